//! How the arrows of a reduction bend, so that each keeps clear of the other arrows and of the stops that it passes.

use kurbo::{BezPath, Point, Rect};
use num_traits::Zero;

use crate::arithmetic::{Matrix, Surd};
use crate::geometry::curve;

/// The degrees by which an arrow may set out upwards, the usual first. That of S arches and that of a shift sags, so that
/// the way there and the way back stay apart.
const INVERSION: [f64; 5] = [30.0, 45.0, 15.0, 60.0, -15.0];
const SHIFT: [f64; 5] = [-10.0, 0.0, 30.0, -30.0, 45.0];
/// Things are near within this share of the extent of all stops.
const NEAR: f64 = 0.03;
/// The first stop and the next higher one are too low for a true scale under these shares of the width of all.
const LOW: (f64, f64) = (0.012, 0.08);
/// What it costs to pass near a stop, to go under half the height of the lower end, and to take the next of the bends.
/// Each sample near another arrow costs 1.
const COSTS: [f64; 3] = [24.0, 200.0, 1.0];
/// No scale is chosen for a stop that is lower than this, or further out than its inverse.
const LOWEST: f64 = 1e-30;
/// The arrows of a longer reduction are not kept apart, nor those of one among many.
const MOST_MOVES: usize = 12;

/// An arrow with one of its bends, in degrees to the left.
struct Choice {
    bend: f64,
    samples: Vec<Point>,
    cost: f64,
}

/// Whether the stops of two levels would lie together along the real axis, if heights were to scale.
pub(super) fn is_steep(stops: &[Surd]) -> bool {
    let stops = Vec::from_iter(stops.iter().map(Surd::to_complex));
    let (left, right) = stops.iter().fold((-1.0, 1.0), |(left, right), (x, _)| (x.min(left), x.max(right)));
    let second = stops.iter().map(|(_, y)| *y).find(|y| *y > stops[0].1 * 1.001);
    let width = right - left;
    stops[0].1 > LOWEST
        && width < 1.0 / LOWEST
        && second.is_some_and(|y| y < LOW.1 * width || stops.len() > 3 && stops[0].1 < LOW.0 * width)
}

/// The bend of the arrow of each move, if it is not the usual one of the view. A move is a shift or S.
pub(super) fn choose(stops: &[Surd], moves: &[Matrix], is_alone: bool) -> Vec<Option<f64>> {
    let stops = Vec::from_iter(stops.iter().take(MOST_MOVES + 1).map(Surd::to_complex).map(|(x, y)| Point::new(x, -y)));
    let are_shifts = Vec::from_iter(moves.iter().map(|element| element.r.is_zero()));
    let extent = stops.iter().fold(Rect::from_points(stops[0], stops[0]), |all, stop| all.union_pt(*stop));
    let near = NEAR * extent.size().max_side().max(1.0);
    if !is_alone || !near.is_finite() || are_shifts.len() > MOST_MOVES {
        return are_shifts.iter().map(|is_shift| is_shift.then_some(0.0)).collect();
    }
    let stops = Vec::from_iter(stops.iter().map(|stop| (stop.to_vec2() / near).to_point()));
    let choices = Vec::from_iter((0..are_shifts.len()).map(|index| choices(&stops, index, are_shifts[index])));
    let mut chosen = vec![0; choices.len()];
    // Each arrow in turn takes its best bend beside the others, twice over.
    for index in (0..2).flat_map(|_| (0..choices.len()).rev()) {
        let others = (0..choices.len()).filter(|other| *other != index);
        let others = Vec::from_iter(others.flat_map(|other| &choices[other][chosen[other]].samples));
        let is_crowded = |at: &&Point| others.iter().any(|other| other.distance(**at) < 0.7);
        let costs =
            choices[index].each_ref().map(|own| own.cost + own.samples.iter().filter(is_crowded).count() as f64);
        chosen[index] = (0..costs.len()).min_by(|a, b| costs[*a].total_cmp(&costs[*b])).unwrap_or(0);
    }
    let bend = |index: usize| (are_shifts[index] || chosen[index] > 0).then_some(choices[index][chosen[index]].bend);
    (0..choices.len()).map(bend).collect()
}

/// For the arrow from one stop to the next. Lengths are in units of nearness, and y runs downwards.
fn choices(stops: &[Point], index: usize, is_shift: bool) -> [Choice; 5] {
    let (from, to) = (stops[index], stops[index + 1]);
    let is_apart = |at: &Point| at.distance(from).min(at.distance(to)) > 0.6;
    std::array::from_fn(|rank| {
        let bend = if is_shift { SHIFT[rank] } else { INVERSION[rank] } * (to.x - from.x).signum();
        let mut path = BezPath::new();
        path.move_to(from);
        curve::arc_to(&mut path, from, to, 2.0 * bend.to_radians());
        let samples = Vec::from_iter(curve::samples(&path, 0.25).filter(is_apart));
        let is_passed = |stop: &&Point| is_apart(stop) && samples.iter().any(|at| at.distance(**stop) < 1.0);
        let is_low = samples.iter().any(|at| at.y > from.y.max(to.y) / 2.0);
        let faults = [stops.iter().filter(is_passed).count(), usize::from(is_low), rank];
        Choice { bend, samples, cost: (0..3).map(|fault| COSTS[fault] * faults[fault] as f64).sum() }
    })
}
