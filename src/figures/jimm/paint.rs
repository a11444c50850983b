//! Paints the graph in a square: a box is darker the deeper it lies, so the smallest merge into the graph itself.

use infomod_canvas::Shapes;
use kurbo::{Point, Rect, Shape};
use serde_json::json;

use super::boxes::{Cell, Range, share};
use super::{Graph, points};
use crate::error::{Error, Result};
use crate::geometry::{Baseline, LinearScale, curve};
use crate::sheet::{Axis, Detail, Frame, Job, Layer, Legend, Mark, Sheet, Swatch};
use crate::text::tex;
use crate::theme::Role;

/// A box is halved while both its sides are longer than the thinnest line, by this factor.
const FINEST: f64 = 0.8;
/// Each level leaves this share of the page's colour, of what the last has left.
const DEEPENING: f64 = 0.95;
/// The smallest boxes make the graph itself, so their line is so many times as wide as the others'.
const GRAPH: f64 = 2.4;
const AXIS_NAMES: [&str; 2] = ["x", "J(x)"];
/// What the name of the left axis takes of the top, in ems.
const NAME_ROOM: f64 = 2.0;
/// The two numbers that go to ∞, and their names.
const POLES: [(&str, &str); 2] = [("phi", r"\varphi"), ("-1/phi", r"-1/\varphi")];

fn square(side: f64) -> Rect {
    Rect::new(0.0, -side, side, 0.0)
}

/// The poles in a range, each with its share of that and its name.
fn poles(x: &Range) -> Result<Vec<(f64, &'static str)>> {
    let own = |(value, name): (&str, _)| Ok(share(&value.parse()?, x).map(|position| (position, name)));
    POLES.into_iter().filter_map(|pole| own(pole).transpose()).collect()
}

/// The two axes, and the other two sides with the poles that the range holds and the coordinates of the points.
fn axes(job: Job, graph: &Graph, ranges: &[Range; 2], draft: f64, are_listed: bool) -> Result<Vec<Axis>> {
    let mut axes = Vec::new();
    for ((range, name), side) in ranges.iter().zip(AXIS_NAMES).zip([Baseline::bottom, Baseline::left]) {
        let (mut axis, scale) = (Axis::new(job, side(square(draft)), draft), LinearScale::new(range));
        axis.add_range(job, range, |cusp| Ok((scale.share(cusp), job.math(Role::Label, &tex::cusp(cusp))?)))?;
        axis.name = Some(job.math(Role::Label, name)?);
        axes.push(axis);
    }
    let mut top = Axis::new(job, Baseline::top(square(draft)), draft);
    for (position, name) in poles(&ranges[0])? {
        top.marks.push(Mark { position, label: job.math(Role::Label, name)?, tick: None });
    }
    top.is_confined = are_listed;
    top.marks.extend(points::feet(job, graph, 0, &ranges[0], are_listed)?);
    let reaches_corner =
        |mark: &Mark| mark.position * draft < mark.label.ink().width / 2.0 + NAME_ROOM * mark.label.size;
    axes[1].has_name_aside = top.marks.iter().any(reaches_corner);
    let mut right = Axis::new(job, Baseline::right(square(draft)), draft);
    right.marks = points::feet(job, graph, 1, &ranges[1], false)?;
    axes.extend([top, right]);
    Ok(axes)
}

fn legend(job: Job, graph: &Graph, x: &Range, are_listed: bool) -> Result<Legend> {
    let (theme, mut legend) = (job.theme, Legend::default());
    let mut paint = theme.area(Role::Nest);
    paint.fill = paint.fill.map(|colour| theme.mixed(colour, 1.0 - libm::pow(DEEPENING, 4.0)));
    let text = "Each box is a Farey interval times its image under Jimm, $J$.";
    legend.push(Swatch::Area(paint), text);
    let em = theme.text_size(Role::Legend);
    let thin = Rect::from_center_size(Point::ZERO, (1.3 * em, 0.18 * em)).to_path(curve::TOLERANCE);
    legend.push(
        Swatch::Mark(theme.area(Role::Nest), thin),
        "Deeper boxes are darker. Dark strokes are thin boxes that enclose the graph, which jumps at each fraction.",
    );
    points::explain(job, graph, are_listed, &mut legend);
    let poles = Vec::from_iter(poles(x)?.iter().map(|(_, name)| format!("${name}$")));
    if !poles.is_empty() {
        let text =
            format!(r"The graph runs off to $\infty$ at {}; $\varphi$ is the golden ratio.", poles.join(" and "));
        legend.push(Swatch::Line(Role::Mirror), text);
    }
    Ok(legend)
}

pub(super) fn plot<'a>(job: Job<'a>, frame: Frame, graph: &Graph, ranges: [Range; 2]) -> Result<Sheet<'a>> {
    let are_listed = points::are_listed(job, frame, graph);
    let (mut own, legend) = (Vec::new(), legend(job, graph, &ranges[0], are_listed)?.shortened(job, frame)?);
    let fit = legend.room(job, frame)?.fit_with(square(1.0), job.theme.style(Role::Point).size / 2.0, |side| {
        own = axes(job, graph, &ranges, side, are_listed)?;
        Ok((square(1.0), own.iter().flat_map(|axis| axis.extents(side)).collect()))
    })?;
    let (side, mut sheet) = (fit.scale, Sheet::new(job, fit.area));
    sheet.legend = legend;
    boxes(&mut sheet, graph, &ranges, side)?;
    let poles = poles(&ranges[0])?.into_iter().map(|(position, _)| position * side);
    sheet.stroke(Role::Mirror, Layer::Faint, poles.map(|x| curve::line(Point::new(x, -side), Point::new(x, 0.0))));
    sheet.stroke(Role::Axis, Layer::Solid, [square(side).to_path(curve::TOLERANCE)]);
    own.iter().for_each(|axis| axis.draw(&mut sheet, side));
    sheet.confine_labels(square(side), None);
    points::draw(&mut sheet, graph, &ranges, side, are_listed)?;
    Ok(sheet)
}

fn boxes(sheet: &mut Sheet, graph: &Graph, ranges: &[Range; 2], side: f64) -> Result<()> {
    let (job, theme) = (sheet.job, sheet.job.theme);
    let (mut level, mut paleness, mut is_empty) = (Cell::first(job, ranges, graph.depth)?, 1.0, true);
    while !level.is_empty() {
        let (mut next, mut seen) = (Vec::new(), Vec::new());
        let inside = |depth: usize| level.iter().map(|cell| cell.count_inside(depth)).fold(0, usize::saturating_add);
        job.foresee(graph.depth.map_or(0, inside))?;
        for cell in level {
            let [[left, right], [low, high]] =
                [0, 1].map(|axis| cell.shares(axis).map(|share| side * share.clamp(0.0, 1.0)));
            let rect = Rect::new(left, -high, right, -low);
            let is_last =
                graph.depth.map_or(rect.size().min_side() < FINEST * theme.min_stroke, |own| own == cell.depth);
            if rect.area() > 0.0 {
                next.extend((!is_last).then(|| cell.halves(job)).transpose()?.into_iter().flatten());
                seen.extend((is_last || rect.size().min_side() < side).then_some((cell, rect, is_last)));
            }
        }
        paleness *= if seen.is_empty() { 1.0 } else { DEEPENING };
        let (mut area, mut line) = (theme.area(Role::Nest), theme.line(Role::Nest));
        area.fill = area.fill.map(|colour| theme.mixed(colour, 1.0 - paleness));
        line.stroke.iter_mut().for_each(|line| line.colour = theme.mixed(line.colour, 1.0 - paleness / 2.0));
        let mut innermost = theme.paint(Role::Nest);
        innermost.stroke.iter_mut().for_each(|line| line.width *= if graph.depth.is_none() { GRAPH } else { 1.0 });
        let [mut open, mut last] = [area, innermost].map(|paint| Shapes::new(Role::Nest.name(), paint));
        let mut outlines = Shapes::new("outline", line);
        for (cell, rect, is_last) in seen {
            if job.detail >= Detail::Data {
                job.calculate(4, cell.bits() / 64, cell.bits())?;
            }
            let ends = |axis: usize| cell.ends(axis).map(|end| end.to_string());
            let (path, data) =
                (rect.to_path(curve::TOLERANCE), job.data(Detail::Data, || json!({"x": ends(0), "y": ends(1)}))?);
            if is_last {
                last.push(&path, data);
                is_empty = false;
            } else {
                open.push(&path, data);
                outlines.push(&path, None);
            }
        }
        [(open, Layer::Ground), (outlines, Layer::Solid), (last, Layer::Solid)]
            .into_iter()
            .for_each(|(run, layer)| sheet.add(run, layer));
        level = next;
    }
    if is_empty {
        return Err(Error::new("the graph does not pass through this frame").with_help("leave out `y`, or change `x`"));
    }
    Ok(())
}
