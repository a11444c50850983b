//! The dots of the points. They are smaller where there are many.

use std::collections::HashMap;

use infomod_canvas::Paint;
use kurbo::{BezPath, Point, Vec2};

use super::runs::Runs;
use super::sketch::{MarkedPoint, Sketch};
use crate::geometry::{PointGrid, Projection, curve};
use crate::sheet::{Layer, Sheet};
use crate::theme::Role;

/// How many shapes the dots of classes and genera take in turn.
pub(super) const SHAPES: usize = 5;
/// Fewer dots than this keep their size.
const MANY: usize = 40;
/// The shares of its size that a dot may have. Many take the first at which only this share of them touch another.
const SCALES: [f64; 6] = [1.0, 0.8, 0.65, 0.5, 0.4, 0.3];
const TOUCHING: f64 = 0.3;
/// The dot of an image under a group is at most this share of the way to the next.
const OF_ROOM: f64 = 0.17;

/// The dots of an entry that stands for many are sized together, and so are all single ones without a label.
fn crowd(sketch: &Sketch, mark: &MarkedPoint, is_single: bool) -> Option<*const ()> {
    let is_written = mark.label.as_ref().is_some_and(|label| label.annotation.is_some());
    let own = if is_single { std::ptr::null() } else { std::ptr::from_ref(sketch.entry).cast() };
    (!is_written && sketch.entry.by.group.is_none()).then_some(own)
}

pub(super) fn draw(sheet: &mut Sheet, view: &Projection, sketches: &[Sketch]) {
    let (size, mut dots, mut crowds) =
        (sheet.job.theme.style(Role::Point).size, Vec::new(), HashMap::<_, Vec<_>>::new());
    for entry in sketches.chunk_by(|a, b| std::ptr::eq(a.entry, b.entry)) {
        for (sketch, mark) in entry.iter().flat_map(|sketch| sketch.marks.iter().map(move |mark| (sketch, mark))) {
            if let Some(at) = mark.has_dot.then(|| view.visible(&mark.site)).flatten() {
                let crowd = crowd(sketch, mark, entry.len() == 1);
                crowd.into_iter().for_each(|crowd| crowds.entry(crowd).or_default().push(at));
                dots.push((sketch, mark, at, crowd));
            }
        }
    }
    let scales: HashMap<_, f64> = crowds.into_iter().map(|(crowd, points)| (crowd, scale(&points, size))).collect();
    let mut runs = Runs::default();
    for (sketch, mark, at, crowd) in dots {
        let fitting = |room: f64| SCALES.into_iter().find(|scale| scale * size <= OF_ROOM * room).unwrap_or(0.2);
        let scale = crowd.map(|crowd| scales[&crowd]).or(sketch.room.map(fitting)).unwrap_or(1.0);
        let dot = shape(sketch, at, scale * size);
        runs.push(Role::Point.name(), paint(sketch, scale), &dot, mark.data.clone(), mark.when);
    }
    runs.add_to(sheet, Layer::Solid);
}

fn scale(points: &[Point], size: f64) -> f64 {
    let is_readable = |scale: &f64| {
        let mut grid = PointGrid::new((scale * size).max(0.01));
        points.iter().for_each(|at| grid.add(*at, ()));
        let touching = points.iter().filter(|at| grid.near(**at, scale * size).nth(1).is_some()).count();
        touching as f64 <= TOUCHING * points.len() as f64
    };
    if points.len() < MANY { 1.0 } else { SCALES.into_iter().find(is_readable).unwrap_or(SCALES[SCALES.len() - 1]) }
}

/// Classes and genera that follow each other differ in shape too, since a reader can't tell many colours apart.
pub(super) fn shape(sketch: &Sketch, at: Point, size: f64) -> BezPath {
    let corners: &[(f64, f64)] = match sketch.part.map_or(0, |(part, _)| part % SHAPES) {
        0 => return curve::circle(at, size / 2.0),
        1 => &[(-0.45, -0.45), (0.45, -0.45), (0.45, 0.45), (-0.45, 0.45)],
        2 => &[(0.0, -0.55), (0.62, 0.55), (-0.62, 0.55)],
        3 => &[(0.0, -0.65), (0.55, 0.0), (0.0, 0.65), (-0.55, 0.0)],
        _ => &[(0.0, 0.55), (-0.62, -0.55), (0.62, -0.55)],
    };
    curve::polygon(corners.iter().map(|corner| at + Vec2::from(*corner) * size))
}

/// A dot is all of its `colour`, unless it has a `fill` inside a ring of that.
pub(super) fn paint(sketch: &Sketch, scale: f64) -> Paint {
    let (theme, look) = (sketch.context.job.theme, &sketch.entry.look);
    let (mut style, plain) = (sketch.entry.style(theme, Role::Point, false), theme.style(Role::Point));
    let colour = sketch.part.map(|(_, colour)| colour).or(look.stroke.unwrap_or(plain.fill));
    match look.fill {
        Some(_) => (style.stroke, style.width) = (colour, theme.style(Role::Hollow).width),
        None => (style.fill, style.stroke, style.width) = (colour, plain.stroke, plain.width),
    }
    style.paint_at((scale * style.width).max(theme.min_stroke))
}
