//! The Farey triangles that geodesics cross, shaded by the side on which each has its lone vertex.

use infomod_canvas::{Paint, Steps};
use kurbo::{BezPath, Point, Rect, Shape};

use super::labels::RANK;
use super::runs::Runs;
use super::sketch::Sketch;
use crate::arithmetic::Matrix;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::figures::hyperbolic::{OUTLINE, triangle_data};
use crate::geometry::triangles::Walk;
use crate::geometry::{Cutting, Projection, Site, clip, curve};
use crate::sheet::{Legend, Sheet, Swatch, Target};
use crate::theme::Role;

/// Triangles are shaded until their sides are this near, in points, so that no fan ends in a blank that can be seen.
const GRAIN: f64 = 1e-4;
/// A letter stands within about so many ems of the geodesic.
const NEAR: f64 = 2.5;
/// The share of a given fill that the triangles on the right keep. In the palette's colours they keep its root, for grey print.
const PALER: f64 = 0.4;

fn paint(sketch: &Sketch, turn: Turn) -> Paint {
    let (theme, look) = (sketch.context.job.theme, &sketch.entry.look);
    let own = look.fill.or(theme.style(Role::Triangle).fill.map(|fill| Some(theme.washed(Role::Triangle, fill))));
    let colour = match own {
        Some(fill) => fill.map(|fill| if turn == Turn::Left { fill } else { theme.mixed(fill, PALER) }),
        None => Some(theme.washed(Role::Triangle, theme.palette[turn as usize % theme.palette.len()]))
            .map(|fill| if turn == Turn::Left { fill } else { theme.mixed(fill, PALER.sqrt()) }),
    };
    let mut paint = Paint::new(colour, None);
    paint.opacity = look.opacity.unwrap_or(1.0);
    paint
}

pub(super) fn explain(sketches: &[Sketch], legend: &mut Legend) {
    if let Some(sketch) = sketches.iter().find(|sketch| !sketch.cuts.is_empty()) {
        let [left, right] = match sketch.captions.is_empty() {
            true => ["L: the triangle has one vertex on the geodesic’s left.", "R: it has one on the right."],
            false => [
                "This fan turns left, and its number counts its triangles.",
                "This fan turns right. The first term has no fan.",
            ],
        };
        let shaded = sketches.iter().filter(|own| !own.cuts.is_empty());
        let steps = shaded.fold(Steps::NONE, |steps, own| steps | own.entry.steps);
        legend.push_on(steps, Swatch::Area(paint(sketch, Turn::Left)), left);
        legend.push_on(steps, Swatch::Area(paint(sketch, Turn::Right)), right);
    }
}

/// Adds a sketch's triangles, and their sides unless a layer has those. Each gets its letter, unless its fan is counted.
pub(super) fn shade(
    sheet: &mut Sheet,
    sketch: &Sketch,
    view: &Projection,
    has_sides: bool,
    areas: &mut Runs,
) -> Result<()> {
    let (job, mut shaded) = (sketch.context.job, Vec::new());
    for (cutting, when) in sketch.cuts.iter().map(|(ends, when)| (Cutting(ends), *when)) {
        let bits = cutting.0.iter().map(|end| end.scale.bits()).max().unwrap_or(0);
        let is_wanted = |triangle: &Matrix| cutting.passes(triangle);
        Walk { view, depth: None, grain: GRAIN, is_wanted: &is_wanted }.visit(|triangle, _| {
            let own = triangle.element.bits();
            job.calculate(1, 200 + own * own / 64, bits.max(own))?;
            let Some(turn) = cutting.turn(&triangle.element) else { return Ok(()) };
            let corners = triangle.element.farey_triangle();
            let outline: BezPath = view.polygon(&corners.each_ref().map(Site::from));
            shaded.push((turn, outline, triangle_data(job, &corners)?, when));
            job.spend(2)
        })?;
    }
    let letters = [job.label(Role::Label, "L")?, job.label(Role::Label, "R")?].map(|letter| letter.ranked(RANK));
    let lines = sketch.cuts.iter().map(|([from, to], _)| view.geodesic(from, to));
    let lines = Vec::from_iter(lines.flat_map(|line| Vec::from_iter(curve::samples(&line, letters[0].size / 2.0))));
    shaded.sort_by_key(|(turn, ..)| *turn);
    for (turn, outline, data, when) in &shaded {
        let (area, paint) = (view.confine(outline.clone()), paint(sketch, *turn));
        if sketch.captions.is_empty() {
            let letter = |region| {
                letters[*turn as usize].clone().during(*when).of(Target::Region(region, paint.fill), job.theme)
            };
            let near =
                crossing(&area, &lines, NEAR * letters[0].size).map(|near| letter(clip::confine(area.clone(), near)));
            sheet.label(near.filter(|own| !own.positions.is_empty()).unwrap_or_else(|| letter(area.clone())));
        }
        areas.push(Role::Triangle.name(), paint, &area, data.clone(), *when);
    }
    for (_, outline, _, when) in shaded.into_iter().filter(|_| !has_sides) {
        areas.push(OUTLINE, job.theme.line(Role::Farey), &view.clip(outline), None, when);
    }
    Ok(())
}

/// The box round the points of a line that lie in a triangle, with a margin, if the triangle is higher than that box must be.
fn crossing(triangle: &BezPath, line: &[Point], margin: f64) -> Option<Rect> {
    let bounds = Some(triangle.control_box()).filter(|bounds| bounds.height() > 2.0 * margin)?;
    let inside = line.iter().filter(|at| bounds.contains(**at) && triangle.contains(**at));
    inside.map(|at| Rect::from_center_size(*at, (2.0 * margin, 2.0 * margin))).reduce(|all, own| all.union(own))
}
