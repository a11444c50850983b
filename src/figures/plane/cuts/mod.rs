//! The Farey triangles that geodesics cross, shaded by the side on which each has its lone vertex.

mod letters;

use infomod_canvas::{Paint, Steps};
use kurbo::BezPath;

use super::runs::Runs;
use super::share::Share;
use super::sketch::Sketch;
use crate::arithmetic::Matrix;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::figures::hyperbolic::{OUTLINE, triangle_data};
use crate::geometry::triangles::Walk;
use crate::geometry::{Cutting, Projection, Site};
use crate::sheet::{Legend, Sheet, Swatch, When};
use crate::theme::Role;

/// Triangles are shaded until their sides are this near, in points, so that no fan ends in a blank that can be seen.
const GRAIN: f64 = 1e-4;
/// The share of a given fill that the triangles on the right keep. In the palette's colours they keep its root, for grey print.
const PALER: f64 = 0.4;

const LEFT: &str = "L: the triangle has just one vertex on the geodesic’s left.";

fn paint(sketch: &Sketch, turn: Turn) -> Paint {
    let (theme, look) = (sketch.context.job.theme, &sketch.entry.look);
    if sketch.has_bare_fans() {
        return Paint::new(None, None);
    }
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
        let shaded = sketches.iter().filter(|own| !own.cuts.is_empty());
        let steps = shaded.fold(Steps::NONE, |steps, own| steps | own.entry.steps);
        if sketch.has_bare_fans() {
            return legend.push_on(
                steps,
                Swatch::Line(Role::Farey),
                "The thin arcs are the Farey edges along the path.",
            );
        }
        let [left, right] = match sketch.captions.is_empty() {
            true => [LEFT, "R: it has just one on the right."],
            false => [
                "This fan turns left, and its number counts its triangles.",
                "This fan turns right. The integer part has no fan.",
            ],
        };
        legend.push_on(steps, Swatch::Area(paint(sketch, Turn::Left)), left);
        legend.push_on(steps, Swatch::Area(paint(sketch, Turn::Right)), right);
    }
}

/// A Farey triangle that a geodesic cuts.
struct Cut {
    turn: Turn,
    corners: [Cusp; 3],
    outline: BezPath,
    when: When,
}

/// Adds a sketch's triangles, and their sides unless a layer has those. Each gets its letter, unless its fan is counted.
pub(super) fn shade(
    sheet: &mut Sheet,
    sketch: &Sketch,
    (view, share): (&Projection, Share),
    has_sides: bool,
    [areas, sides]: &mut [Runs; 2],
) -> Result<()> {
    let (job, mut cuts) = (sketch.context.job, Vec::new());
    for (cutting, when) in sketch.cuts.iter().map(|(ends, when)| (Cutting(ends), *when)) {
        let bits = cutting.0.iter().map(|end| end.scale.bits()).max().unwrap_or(0);
        let is_wanted = |triangle: &Matrix| cutting.passes(triangle);
        Walk { view, depth: None, grain: GRAIN, is_wanted: &is_wanted }.visit(|triangle, _| {
            let own = triangle.element.bits();
            job.calculate(1, 200 + own * own / 64, bits.max(own))?;
            let Some(turn) = cutting.turn(&triangle.element) else { return Ok(()) };
            let corners = triangle.element.farey_triangle();
            cuts.push(Cut { turn, outline: view.polygon(&corners.each_ref().map(Site::from)), corners, when });
            job.spend(2)
        })?;
    }
    cuts.sort_by_key(|cut| cut.turn);
    if sketch.convergents.is_empty() {
        letters::letters(sketch, view, share, &cuts)?.into_iter().for_each(|letter| sheet.label(letter));
    }
    for Cut { turn, corners, outline, when } in &cuts {
        let (area, data) = (view.confine(outline.clone()), triangle_data(job, corners)?);
        areas.push(Role::Triangle.name(), paint(sketch, *turn), &area, data, *when);
    }
    for Cut { outline, when, .. } in cuts.into_iter().filter(|_| !has_sides) {
        sides.push(OUTLINE, job.theme.line(Role::Farey), &view.clip(outline), None, when);
    }
    Ok(())
}
