//! The arrows of a reduction. Each runs from one stop to the next, at an even distance from the edges of its walk.

use kurbo::{BezPath, Point, Vec2};

use super::course::{Course, sideways};
use super::walk::Walk;
use crate::arithmetic::runs::Turn;
use crate::figures::taper::dashed;
use crate::geometry::curve::{self, unit};
use crate::sheet::{Layer, Sheet, When};
use crate::theme::Role;

/// The distance between the points that are traced, as a share of the arrow's distance from the edges.
const STEP: f64 = 0.3;
/// A corner disturbs at most so many points to either side.
const CORNER: usize = 24;
/// The line has a knot at every so many points, and each is averaged with its neighbours so many times.
const KNOTS: usize = 2;
const SMOOTHING: usize = 2;
/// The share of its first and its last edge that an arrow runs along. It is less if the next arrow runs on the same side,
/// and least if that one only cuts a corner, and so needs its whole share.
const OVERLAP: f64 = 0.72;
const SHARED: f64 = 0.47;
const BESIDE_CORNER: f64 = 0.22;
/// A long one starts so late that the name of a stop between two arrows has room beside its middle.
const AFTER_NAME: f64 = 0.25;

/// Each walk comes with whether it passes over stops that are left out.
pub(super) fn paint(sheet: &mut Sheet, walks: &[(Walk, bool, When)], courses: &[Course], scale: f64, distance: f64) {
    let (solid, head) = (sheet.job.theme.line(Role::Reduction), sheet.job.theme.style(Role::Reduction).size);
    for (index, (walk, skips, when)) in walks.iter().enumerate() {
        let neighbours = [index.checked_sub(1), Some(index + 1)].map(|other| Some(&walks.get(other?)?.0));
        let track = track(walk, overlaps(walk, neighbours), courses, scale, STEP * distance);
        let Some([line, head]) = trace(&track, walk.side, distance, head) else { continue };
        let paint = if *skips { dashed(solid.clone()) } else { solid.clone() };
        sheet.during(*when, |sheet| {
            sheet.draw(Role::Reduction, paint, Layer::Solid, [line]);
            sheet.arrows(&solid, [head]);
        });
    }
}

/// The overlaps of an arrow, given the one before it and the one after.
fn overlaps(walk: &Walk, neighbours: [Option<&Walk>; 2]) -> [f64; 2] {
    let [tail, head] = neighbours.map(|other| match other.filter(|other| !walk.is_corner && walk.shared(other) > 0) {
        None => OVERLAP,
        Some(other) if other.is_corner => BESIDE_CORNER,
        Some(_) => SHARED,
    });
    [if !walk.is_corner && neighbours[0].is_some() { tail.min(AFTER_NAME) } else { tail }, head]
}

/// The line of an arrow and its head, at a distance to one side of a track.
fn trace(track: &[(Point, Vec2)], side: Turn, distance: f64, head: f64) -> Option<[BezPath; 2]> {
    let beside = |(index, &(at, heading)): (usize, &(Point, Vec2))| {
        let own = at + sideways(heading, side) * distance;
        let near = &track[index.saturating_sub(CORNER)..track.len().min(index + CORNER)];
        near.iter().all(|(other, _)| other.distance(own) > 0.93 * distance).then_some(own)
    };
    let mut points = smoothed(track.iter().enumerate().filter_map(beside).collect());
    let (start, tip) = (*points.first()?, *points.last()?);
    let head = head.min(0.7 * start.distance(tip).max(STEP * distance * points.len() as f64));
    while points.len() > 1 && points[points.len() - 1].distance(tip) < 0.75 * head {
        points.pop();
    }
    let heading = unit(tip - points[points.len() - 1]);
    points.push(tip - heading * (0.6 * head));
    Some([spline(&points), curve::arrowhead(tip - heading * (0.55 * head), heading, head)])
}

/// Points along the edges of a walk, each with the direction there.
fn track(walk: &Walk, overlaps: [f64; 2], courses: &[Course], scale: f64, step: f64) -> Vec<(Point, Vec2)> {
    let mut track = Vec::new();
    for (index, dart) in walk.darts.iter().enumerate() {
        let mut path = courses[dart.edge.node].half(dart.edge.is_stem, scale);
        if dart.is_forward == dart.edge.is_stem {
            path = path.reverse_subpaths();
        }
        let from = if index == 0 { 1.0 - overlaps[0] } else { 0.0 };
        let to = if index + 1 == walk.darts.len() { overlaps[1] } else { 1.0 };
        let count = ((to - from) * curve::length(&path) / step).ceil().clamp(1.0, 1000.0);
        let share = |point: usize| from + (to - from) * (point as f64 + 0.5) / count;
        track.extend((0..count as usize).filter_map(|point| curve::along(&path, share(point))));
    }
    track
}

/// Rounds the corners, and keeps the ends.
fn smoothed(mut points: Vec<Point>) -> Vec<Point> {
    for _ in 0..SMOOTHING {
        let means = Vec::from_iter(points.windows(3).map(|near| near[0].midpoint(near[2]).midpoint(near[1])));
        points.iter_mut().skip(1).zip(means).for_each(|(point, mean)| *point = mean);
    }
    points
}

/// A quadratic B-spline from the first point to the last.
fn spline(points: &[Point]) -> BezPath {
    let (mut path, mut pen, end) = (BezPath::new(), points[0], points[points.len() - 1]);
    let knots = Vec::from_iter(points[..points.len() - 1].iter().copied().step_by(KNOTS).chain([end]));
    path.move_to(pen);
    for pair in knots.windows(2).skip(1) {
        let to = pair[0].midpoint(pair[1]);
        path.curve_to(pen.lerp(pair[0], 2.0 / 3.0), to.lerp(pair[0], 2.0 / 3.0), to);
        pen = to;
    }
    path.line_to(end);
    path
}
