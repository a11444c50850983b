//! The Farey triangles that geodesics cross, shaded by the side on which each has its lone vertex.

use std::collections::BTreeMap;

use infomod_canvas::{Paint, Steps};
use kurbo::{BezPath, Point, Rect, Shape, Size};

use super::labels::RANK;
use super::runs::Runs;
use super::sketch::Sketch;
use crate::arithmetic::Matrix;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::figures::hyperbolic::{OUTLINE, triangle_data};
use crate::geometry::triangles::Walk;
use crate::geometry::{Cutting, Projection, Site, clip, curve};
use crate::sheet::{Label, Legend, Sheet, Swatch, Target, When};
use crate::theme::Role;

/// Triangles are shaded until their sides are this near, in points, so that no fan ends in a blank that can be seen.
const GRAIN: f64 = 1e-4;
/// A letter stands within about so many ems of the geodesic.
const NEAR: f64 = 2.5;
/// The space round a letter on both sides together, in ems.
const CLEAR: f64 = 0.3;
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
    view: &Projection,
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
        letters(sketch, view, &cuts)?.into_iter().for_each(|letter| sheet.label(letter));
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

/// The letter of each triangle. Where the legend gives the cutting sequence, a fan has one letter with its count, as it
/// has there. That stands half way along the fan, if it has room there.
fn letters(sketch: &Sketch, view: &Projection, cuts: &[Cut]) -> Result<Vec<Label>> {
    let (job, em) = (sketch.context.job, sketch.context.job.theme.text_size(Role::Label));
    let lines = sketch.cuts.iter().map(|([from, to], _)| view.geodesic(from, to));
    let lines = Vec::from_iter(lines.flat_map(|line| Vec::from_iter(curve::samples(&line, CLEAR * em))));
    let set = |label: Label, cut: &Cut| {
        let (area, label) = (view.confine(cut.outline.clone()), label.ranked(RANK).during(cut.when));
        let inside = |region| {
            let mut own = label.clone().of(Target::Region(region, paint(sketch, cut.turn).fill), job.theme);
            let size = own.ink() + Size::new(CLEAR, CLEAR) * em;
            own.positions
                .retain(|position| !lines.iter().any(|at| Rect::from_center_size(position.at, size).contains(*at)));
            own
        };
        let near = crossing(&area, &lines, NEAR * em).map(|near| inside(clip::confine(area.clone(), near)));
        near.filter(|own| !own.positions.is_empty()).unwrap_or_else(|| inside(area))
    };
    let plain = [job.label(Role::Label, "L")?, job.label(Role::Label, "R")?];
    let mut labels = Vec::from_iter(cuts.iter().map(|cut| set(plain[cut.turn as usize].clone(), cut)));
    let is_whole = matches!(&sketch.cuts[..], [(ends, _)] if ends.iter().all(|end| view.has_on_boundary(end)));
    if !is_whole || sketch.remark.is_none() {
        return Ok(labels);
    }
    for mut fan in fans(cuts) {
        let letter = ["L", "R"][cuts[fan[0]].turn as usize];
        let power = job.math(Role::Label, &format!(r"\mathrm{{{letter}}}^{{{}}}", fan.len()))?;
        let within =
            Vec::from_iter(lines.iter().filter(|at| fan.iter().any(|index| cuts[*index].outline.contains(**at))));
        let middle = within.get(within.len() / 2).map_or(Point::ZERO, |at| **at);
        fan.retain(|index| !std::mem::take(&mut labels[*index].positions).is_empty());
        fan.sort_by_key(|index| !cuts[*index].outline.contains(middle));
        if let Some(power) =
            fan.iter().map(|index| set(power.clone(), &cuts[*index])).find(|own| !own.positions.is_empty())
        {
            labels[fan[0]] = power;
        }
    }
    Ok(labels)
}

/// The fans of several triangles that lie between two of the other turn, which have their lone vertex as a corner too.
fn fans(cuts: &[Cut]) -> Vec<Vec<usize>> {
    let mut at_corner = BTreeMap::<&Cusp, [Vec<usize>; 2]>::new();
    for (index, cut) in cuts.iter().enumerate() {
        cut.corners.iter().for_each(|corner| at_corner.entry(corner).or_default()[cut.turn as usize].push(index));
    }
    let fan = |[left, right]: [Vec<usize>; 2]| {
        let is_fan =
            |own: &[usize], other: &[usize]| own.len() >= 2 && other.len() == 2 && is_between(cuts, own, other);
        if is_fan(&left, &right) { Some(left) } else { is_fan(&right, &left).then_some(right) }
    };
    at_corner.into_values().filter_map(fan).collect()
}

/// Whether some triangles round one corner make a row, with two others at its ends.
fn is_between(cuts: &[Cut], row: &[usize], ends: &[usize]) -> bool {
    let mut counts = BTreeMap::<&Cusp, usize>::new();
    row.iter()
        .chain(ends)
        .flat_map(|index| &cuts[*index].corners)
        .for_each(|corner| *counts.entry(corner).or_default() += 1);
    row.iter().all(|index| cuts[*index].corners.iter().all(|corner| counts[corner] >= 2))
}

/// The box round the points of a line that lie in a triangle, with a margin, if the triangle is higher than that box must be.
fn crossing(triangle: &BezPath, line: &[Point], margin: f64) -> Option<Rect> {
    let bounds = Some(triangle.control_box()).filter(|bounds| bounds.height() > 2.0 * margin)?;
    let inside = line.iter().filter(|at| bounds.contains(**at) && triangle.contains(**at));
    inside.map(|at| Rect::from_center_size(*at, (2.0 * margin, 2.0 * margin))).reduce(|all, own| all.union(own))
}
