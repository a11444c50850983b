//! Whether a reader can tell what a label belongs to, from how near it is to that and to other things of the sort.
//!
//! Distances are taken from the label's box, and also from its middle, since a long label reaches far from its end.

use std::cell::OnceCell;

use infomod_canvas::{Shapes, Steps};
use kurbo::{BezPath, Point, Rect};

use super::mask::RotatedBox;
use crate::geometry::{PointGrid, curve};
use crate::sheet::Layer;
use crate::sheet::label::{Owner, Sort};

/// How many times as far as its own object any other must be from a label's box and from its middle: for the label to
/// be clear, and for it to be beyond doubt.
const CLEAR: [f64; 2] = [1.5, 1.1];
const BEYOND_DOUBT: [f64; 2] = [3.0, 1.6];
/// A point that is so many times as far from the box as the label's own is no rival, wherever the middle is.
const REMOTE: f64 = 4.0;
/// Lines are sampled at this distance, in points, unless that gives more than so many samples.
const STEP: f64 = 1.0;
const MOST_SAMPLES: f64 = 200_000.0;
/// The side of the cells that hold the samples, in points.
const CELL: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Clarity {
    BeyondDoubt,
    Clear,
    Ambiguous,
}

impl Sort {
    fn has(self, shapes: &Shapes, layer: Layer) -> bool {
        const CURVES: [&str; 9] =
            ["map", "geodesic", "outline", "polygon", "circle", "horocycle", "convergent", "arrow", "vector"];
        match self {
            Self::Point => ["point", "lattice"].contains(&shapes.role),
            Self::Curve => layer == Layer::Solid && shapes.paint.stroke.is_some() && CURVES.contains(&shapes.role),
            Self::Side => shapes.role == "side",
            Self::Edge => shapes.role == "edge",
            Self::FareyEdge => ["farey", "flipped", "marked"].contains(&shapes.role),
            Self::Flipped => shapes.role == "flipped",
            Self::Found => shapes.role == "found",
        }
    }
}

/// The things of each sort on a page, as points. They are found when a label first asks for them.
pub(super) struct Objects<'a> {
    runs: &'a [(Shapes, Layer)],
    sorts: [OnceCell<PointGrid<Steps>>; Sort::Found as usize + 1],
}

/// What one label must be told apart from.
pub(super) struct Rivals<'a> {
    all: &'a PointGrid<Steps>,
    own: Vec<Point>,
    near_own: PointGrid<()>,
}

impl<'a> Objects<'a> {
    pub fn new(runs: &'a [(Shapes, Layer)]) -> Self {
        Self { runs, sorts: Default::default() }
    }

    pub fn rivals_of(&self, Owner { sort, path }: &Owner) -> Rivals<'_> {
        let start = path.elements().first().and_then(|start| start.end_point());
        let own: Vec<Point> = start.into_iter().chain(curve::samples(path, STEP)).collect();
        let near_own = point_grid(own.iter().map(|at| (*at, ())));
        Rivals { all: self.sorts[*sort as usize].get_or_init(|| self.sample(*sort)), own, near_own }
    }

    fn sample(&self, sort: Sort) -> PointGrid<Steps> {
        let runs = self.runs.iter().filter(|(shapes, layer)| sort.has(shapes, *layer));
        let paths = runs.flat_map(|(shapes, _)| shapes.paths().map(|path| (path, shapes.steps)));
        if matches!(sort, Sort::Point | Sort::Found) {
            return point_grid(paths.map(|(path, steps)| (path.hull().center(), steps)));
        }
        let lines: Vec<(BezPath, Steps)> = paths.map(|(path, steps)| (path.to_bez_path(), steps)).collect();
        let spacing = STEP.max(lines.iter().map(|(line, _)| curve::length(line)).sum::<f64>() / MOST_SAMPLES);
        point_grid(lines.iter().flat_map(|(line, steps)| curve::samples(line, spacing).map(|at| (at, *steps))))
    }
}

fn point_grid<T>(points: impl Iterator<Item = (Point, T)>) -> PointGrid<T> {
    let mut point_grid = PointGrid::new(CELL);
    points.for_each(|(at, thing)| point_grid.add(at, thing));
    point_grid
}

impl Rivals<'_> {
    pub fn clarity(&self, ink: &RotatedBox) -> Clarity {
        let distances = |at: Point| [ink.distance(at), ink.centre.distance(at)];
        let nearest = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a.min(c), b.min(d)];
        let own = self.own.iter().map(|at| distances(*at)).fold([f64::MAX; 2], nearest);
        let is_within = |other: [f64; 2], factors: [f64; 2]| (0..2).any(|part| other[part] < factors[part] * own[part]);
        let [from_box, from_middle] = [0, 1].map(|part| BEYOND_DOUBT[part] * own[part]);
        let round_middle = Rect::from_points(ink.centre, ink.centre).inflate(from_middle, from_middle);
        let mut clarity = Clarity::BeyondDoubt;
        let near = self.all.around(ink.padded(from_box).bounds().union(round_middle));
        for (at, _) in near.filter(|(_, steps)| steps.meets(ink.steps)) {
            let other = distances(*at);
            let factors = if clarity == Clarity::Clear { CLEAR } else { BEYOND_DOUBT };
            let is_remote = self.own.len() == 1 && own[0] > 0.0 && other[0] >= REMOTE * own[0];
            if !is_remote && is_within(other, factors) && self.near_own.near(*at, 0.75 * STEP).next().is_none() {
                if is_within(other, CLEAR) {
                    return Clarity::Ambiguous;
                }
                clarity = Clarity::Clear;
            }
        }
        clarity
    }
}
