//! Labels in the cells, along their rings. A user's label that its cell can't hold stands outside the rim.
//!
//! A label stands in the middle of its cell, or as little to one side as it must.

use kurbo::{Rect, Vec2};

use super::cells::{Cell, Cells};
use super::colours::CellColours;
use super::rings::{Rings, sweep};
use crate::error::Result;
use crate::geometry::curve::{direction, times};
use crate::sheet::{Frame, Job, Label, Need, Position};
use crate::text::tex;
use crate::theme::Role;

/// The space between a label and the sides of its cell, in ems: as a rule, at the ends of a long one, and round a short
/// automatic one that is upright, whose box may pass them with its empty corners.
const INSET: f64 = 0.11;
const AT_ENDS: f64 = 0.29;
const AT_CORNERS: f64 = -0.03;
/// A label of at most so many ems stands upright if it can.
const UPRIGHT: f64 = 1.1;
/// Where a label may stand, as shares of its cell's angle from the middle.
const SHARES: [f64; 15] = [0.0, -0.05, 0.05, -0.1, 0.1, -0.15, 0.15, -0.2, 0.2, -0.25, 0.25, -0.3, 0.3, -0.35, 0.35];
/// Where a label may lie across an innermost cell, as shares of its radius.
const ACROSS: [f64; 5] = [0.55, 0.5, 0.6, 0.45, 0.65];
/// How far outside the rim a label stands, and how far it may go along it, in ems.
const OUTSIDE: f64 = 0.8;
const ALONG_RIM: [f64; 7] = [0.0, -1.0, 1.0, -2.0, 2.0, -3.5, 3.5];

pub(super) const ENDS: Need = Need { what: "the names of the paths' ends", remedy: "make the page wider" };

/// The positions at which a label lies wholly in its cell: the middle, then to either side. In an innermost cell it
/// stands upright if it can.
fn positions(rings: &Rings, cell: Cell, label: &Label) -> Vec<Position> {
    let (ink, em) = (label.ink(), label.size);
    let is_short = ink.width <= UPRIGHT * em;
    let padded = |margin: Vec2| ink.to_vec2() / 2.0 + margin * em;
    let (half, tight) = (
        padded(Vec2::new(if is_short { INSET } else { AT_ENDS }, INSET)),
        padded(Vec2::splat(if label.role == Role::Detail { AT_CORNERS } else { INSET })),
    );
    let ([from, to], (heading, distance)) = (rings.sides(cell), rings.polar(cell));
    let (inner, outer) = (rings.inner(cell.ring), rings.outer(cell.ring));
    let turned = |share: f64| times(heading, direction(share * sweep(from, to)));
    let shares = SHARES.into_iter();
    let holds = |position: &Position| {
        let half = if is_short && position.along.y == 0.0 { tight } else { half };
        let corner =
            |(x, y): (f64, f64)| position.at.to_vec2() + times(Vec2::new(x * half.x, y * half.y), position.along);
        let is_inside = |point: Vec2| point.length() <= outer && from.cross(point) >= 0.0 && point.cross(to) >= 0.0;
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(corner).into_iter().all(is_inside)
    };
    if cell.ring == 0 {
        let upright =
            Vec::from_iter(shares.map(|share| Position::on((turned(share) * distance).to_point())).filter(holds));
        let across = |share: f64| Position::on((heading * (share * outer)).to_point()).along(heading.turn_90());
        return if upright.is_empty() { ACROSS.map(across).into_iter().filter(holds).collect() } else { upright };
    }
    // A straight label is nearest to the inner arc at its middle, and to the outer arc at its ends.
    let (lowest, highest) = (inner + half.y, (outer * outer - half.x * half.x).max(0.0).sqrt() - half.y);
    let position = |share: f64| {
        Position::on((turned(share) * ((lowest + highest) / 2.0)).to_point()).along(turned(share).turn_90())
    };
    // On its side, a lone I would read as a dash, and a 6 as a 9.
    let upright = shares.clone().filter(|_| is_short);
    let upright = upright.map(|share| Position::on((turned(share) * distance).to_point()));
    let is_clear =
        |own: &Position| libm::hypot((own.at.x.abs() - tight.x).max(0.0), (own.at.y.abs() - tight.y).max(0.0)) >= inner;
    let along = shares.filter(|_| lowest <= highest).map(position);
    upright.filter(is_clear).chain(along).filter(holds).collect()
}

pub(super) fn on_cell(job: Job, label: Label, colours: &CellColours, cell: Cell) -> Label {
    let colour = colours.colour(cell).map_or(label.colour, |ground| job.theme.ink_on(label.role, ground));
    label.coloured(colour)
}

/// Sets the radius, with room outside for the labels that need it. Returns the area, and the positioned labels.
pub(super) fn fit(
    job: Job,
    frame: Frame,
    rings: &mut Rings,
    colours: &CellColours,
    annotations: Vec<(Cell, Label)>,
) -> Result<(Rect, Vec<(Cell, Label)>)> {
    let outside = |rings: &Rings, cell: Cell, label: &Label| {
        let (heading, _) = rings.polar(cell);
        let position = |turn: f64| {
            let heading = times(heading, direction(turn * label.size / rings.radius));
            Position::beside((heading * rings.radius).to_point(), heading * (OUTSIDE * label.size))
                .led_from(rings.middle(cell))
        };
        label.clone().at(ALONG_RIM.map(position))
    };
    let (square, mut is_outside) = (Rect::new(-1.0, -1.0, 1.0, 1.0), vec![false; annotations.len()]);
    let fit = frame.fit_with(square, 0.0, |radius| {
        rings.radius = radius;
        // The room outside never shrinks between tries, or the radius would not converge.
        is_outside
            .iter_mut()
            .zip(&annotations)
            .for_each(|(is, (cell, label))| *is |= positions(rings, *cell, label).is_empty());
        let outsiders = annotations.iter().zip(&is_outside).filter(|(_, is_outside)| **is_outside);
        Ok((square, outsiders.filter_map(|((cell, label), _)| outside(rings, *cell, label).extent(radius)).collect()))
    })?;
    rings.radius = fit.scale;
    let place = |(cell, label): (Cell, Label)| match positions(rings, cell, &label) {
        positions if positions.is_empty() => (cell, outside(rings, cell, &label)),
        positions => (cell, on_cell(job, label, colours, cell).at(positions)),
    };
    Ok((fit.area, annotations.into_iter().map(place).collect()))
}

/// Some TeX with its positions in a cell, if it has any.
pub(super) fn in_cell(job: Job, rings: &Rings, cell: Cell, tex: &str) -> Result<Option<Label>> {
    let label = job.math(Role::Detail, tex)?;
    let positions = positions(rings, cell, &label);
    Ok((!positions.is_empty()).then(|| label.at(positions)))
}

/// Some TeX, and then any number.
pub(super) fn numbered(tex: &str, number: Option<String>) -> String {
    number.map_or_else(|| tex.into(), |number| format!(r"{tex}\colon{{{number}}}"))
}

/// The short name of a cell that is too small for its word, if it has room for that: with its number, or else in its place.
pub(super) fn short_name(job: Job, cells: &Cells, rings: &Rings, cell: Cell, number: Option<String>) -> Option<Label> {
    let word = in_cell(job, rings, cell, &numbered(&tex::word(&cells.element(cell).word()), number.clone()));
    let bare = number.is_some().then(|| job.math(Role::Detail, "W"));
    let mut names = [job.math(Role::Label, &numbered("W", number))].into_iter().chain(bare).flatten();
    names.find(|own| !positions(rings, cell, own).is_empty()).filter(|_| matches!(word, Ok(None)))
}
