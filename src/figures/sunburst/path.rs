//! The paths from the centre.
//!
//! A cell lies within the angle of all the cells before it, so its path is one straight ray. A label in the way moves
//! aside if its cell has the room, and otherwise gives way. Only in the innermost cells does the ray pass behind it.
//! A single path through large cells is shown by their outlines instead, which cross no label.

use infomod_canvas::{Paint, Stroke};
use kurbo::BezPath;

use super::cells::{Cell, Cells};
use super::paint::outline;
use super::rings::Rings;
use crate::arithmetic::Matrix;
use crate::geometry::curve;
use crate::sheet::{Label, Layer, Position, Sequence, Sheet, When};
use crate::text::tex;
use crate::theme::{Role, Theme, mix};

/// The width of the outline that keeps a path visible on any colour of cell, in widths of the path.
const CASING: f64 = 2.1;
/// That of a dot and of a leader reaches this far beyond them, in widths of the path.
const RIM: f64 = 0.45;
/// The outlines of a cell on the way and of the last have these shares of that width. Each must be so many widths across.
const OUTLINES: [f64; 2] = [0.7, 1.35];
const OUTLINED: f64 = 7.0;
const TOWARDS_TEXT: f64 = 0.7;

/// Whether the way to some ends is shown by outlines.
pub(super) fn is_outlined(theme: &Theme, rings: &Rings, ends: &[(Cell, bool)], sequence: Sequence) -> bool {
    let is_roomy =
        |cell: &Cell| rings.breadth(*cell).min(rings.width(cell.ring)) >= OUTLINED * theme.style(Role::Path).width;
    matches!(ends, [(end, true)] if end.ring > 0 && end.way().iter().all(is_roomy)) && !sequence.unfolds()
}

/// The path's line, so near the colour of text that it stands out from any cell.
pub(super) fn outline_paint(theme: &Theme) -> Paint {
    let (own, text) = (theme.style(Role::Path).stroke, theme.style(Role::Label).fill);
    theme.line_in(Role::Path, own.map(|own| mix(own, text.unwrap_or(own), TOWARDS_TEXT)))
}

/// Outlines some cells, and the last more heavily.
pub(super) fn draw_outlines(sheet: &mut Sheet, rings: &Rings, way: &[Cell]) {
    let (theme, frames) =
        (sheet.job.theme, Vec::from_iter(way.iter().map(|cell| frame(sheet.job.theme, rings, *cell))));
    let (Some((last, others)), Some(stroke)) = (frames.split_last(), outline_paint(theme).stroke) else { return };
    let line =
        |colour, share: f64| Paint::new(None, Some(Stroke::new(colour, (share * stroke.width).max(theme.min_stroke))));
    sheet.draw(Role::Border, line(theme.page(), OUTLINES[0] + 2.0 * RIM), Layer::Ground, frames.clone());
    sheet.draw(Role::Path, line(stroke.colour, OUTLINES[0]), Layer::Ground, others.to_vec());
    sheet.draw(Role::Path, line(stroke.colour, OUTLINES[1]), Layer::Ground, [last.clone()]);
}

fn frame(theme: &Theme, rings: &Rings, cell: Cell) -> BezPath {
    let (mut frame, rim) = (BezPath::new(), rings.radius - theme.line(Role::Path).reach() * (OUTLINES[0] + 2.0 * RIM));
    outline(&mut frame, rings.sides(cell), rings.inner(cell.ring), rings.outer(cell.ring).min(rim));
    frame
}

/// Draws the paths to some cells, each with whether it stops there. It ends in a dot, or in an outline of the cell if
/// that holds a label.
pub(super) fn draw(
    sheet: &mut Sheet,
    rings: &Rings,
    ends: &[(Cell, bool)],
    labels: &[(Cell, Label)],
    sequence: Sequence,
) {
    let (theme, style) = (sheet.job.theme, sheet.job.theme.style(Role::Path));
    let (mut lines, mut frames, mut dots) = (Vec::new(), Vec::new(), Vec::new());
    let frame = |cell: Cell| frame(theme, rings, cell);
    for &(cell, stops) in ends.iter().filter(|_| theme.line(Role::Path).is_visible()) {
        let fills_cell = |(own, label): &(Cell, Label)| {
            let reach = label.ink().to_vec2().length() / 2.0 + style.size;
            let is_in_way =
                |position: &Position| position.leader.is_none() && position.at.distance(rings.middle(cell)) < reach;
            *own == cell && cell.ring > 0 && label.positions.iter().any(is_in_way)
        };
        let ((heading, distance), is_framed) = (rings.polar(cell), stops && labels.iter().any(fills_cell));
        let ray = |from: f64, to: f64| curve::line((heading * from).to_point(), (heading * to).to_point());
        let (arrival, mut start) = (When::from(sequence.since(cell.ring)), 0.0);
        for own in cell.way().into_iter().filter(|own| sequence.unfolds() && *own != cell) {
            let end = rings.polar(own).1;
            lines.push((sequence.added(own.ring), ray(std::mem::replace(&mut start, end), end)));
            frames.push((sequence.at(own.ring).into(), frame(own)));
        }
        lines.push((arrival, ray(start, if is_framed { rings.inner(cell.ring) } else { distance })));
        frames.extend((is_framed || sequence.unfolds()).then(|| (arrival, frame(cell))));
        let radius = (style.size / 2.0).min(rings.radius - distance);
        dots.extend((stops && !is_framed).then(|| (arrival, curve::circle(rings.middle(cell), radius))));
    }
    let casing = theme.line(Role::Path).stroke.map(|path| Stroke::new(theme.page(), CASING * path.width));
    let casing = Paint::new(None, casing);
    sheet.draw_timed(Role::Border, &casing, Layer::Faint, &lines);
    let disc = rings.radius - RIM * style.width - style.size / 2.0;
    let inside = dots.iter().filter(|(_, dot)| dot.control_box().center().to_vec2().length() < disc);
    sheet.draw_timed(Role::Border, &rim(theme), Layer::Ground, &Vec::from_iter(inside.cloned()));
    sheet.draw_timed(Role::Path, &theme.line(Role::Path), Layer::Faint, &lines);
    sheet.draw_timed(Role::Path, &theme.line(Role::Path), Layer::Ground, &frames);
    sheet.draw_timed(Role::Point, &Paint::new(style.stroke, None), Layer::Ground, &dots);
}

/// For each cell on the way to one, the letter that leads to it.
pub(super) fn narration(cells: &Cells, end: Cell) -> Vec<String> {
    let word = |element: &Matrix| tex::word(&element.word());
    let line = |cell: Cell| {
        let (from, to) = (cells.element(cell.parent().unwrap_or(Cell::CENTRE)), cells.element(cell));
        match cell {
            Cell::CENTRE => format!("${}$", word(&to)),
            _ => tex::step(&format!("${}$", word(&(&from.inverse() * &to))), &word(&from), &word(&to)),
        }
    };
    end.way().into_iter().map(line).collect()
}

fn rim(theme: &Theme) -> Paint {
    let width = (2.0 * RIM * theme.style(Role::Path).width).max(theme.min_stroke);
    Paint::new(None, Some(Stroke::new(theme.page(), width)))
}

/// A pale line under the leader of each label outside the rim, which would be lost on dark cells.
pub(super) fn under_leaders(sheet: &mut Sheet, labels: &[(Cell, Label)]) {
    let firsts = labels.iter().filter_map(|(_, label)| Some((label.when, label.positions.first()?)));
    let lines = firsts.filter_map(|(when, position)| Some((when, curve::line(position.leader?, position.at))));
    sheet.draw_timed(Role::Border, &rim(sheet.job.theme), Layer::Ground, &Vec::from_iter(lines));
}
