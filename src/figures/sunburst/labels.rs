//! Labels in the cells, along their rings. A user's label that its cell can't hold stands outside the rim.
//!
//! A label stands in the middle of its cell, or as little to one side as it must.

use infomod_canvas::Steps;
use kurbo::{Rect, Size};

use super::cells::{Cell, Cells};
use super::colours::CellColours;
use super::rings::{Rings, sweep};
use super::{Labels, Sunburst};
use crate::arithmetic::Matrix;
use crate::error::Result;
use crate::geometry::curve::{direction, times};
use crate::sheet::{Frame, Job, Label, Need, Position};
use crate::text::tex;
use crate::theme::Role;

/// The space between a label and the sides of its cell, in ems.
const INSET: f64 = 0.11;
/// That space is this much greater at the ends of a label, unless it is narrower than so many ems.
const AT_ENDS: f64 = 2.6;
const DIGIT: f64 = 0.6;
/// A label of at most so many ems stands upright if it can. A ring has such numbers only if all of them can.
const UPRIGHT: f64 = 1.1;
/// The space between a label and the middle of a path, in ems.
const FROM_PATH: f64 = 0.3;
/// Where a label may stand, as shares of its cell's angle from the middle.
const SHARES: [f64; 15] = [0.0, -0.05, 0.05, -0.1, 0.1, -0.15, 0.15, -0.2, 0.2, -0.25, 0.25, -0.3, 0.3, -0.35, 0.35];
/// Where a label may lie across an innermost cell, as shares of its radius.
const ACROSS: [f64; 5] = [0.55, 0.5, 0.6, 0.45, 0.65];
/// No label fits a cell that is lower or narrower than this, in ems.
const SMALLEST: Size = Size::new(0.7, 0.8);
/// A centre's word of more syllables is called `C`.
const LONGEST_CENTRE: usize = 7;
/// How far outside the rim a label stands, and how far it may go along it, in ems.
const OUTSIDE: f64 = 0.8;
const ALONG_RIM: [f64; 7] = [0.0, -1.0, 1.0, -2.0, 2.0, -3.5, 3.5];

/// Without these, a reader can't tell what the other cells are.
const INNERMOST: Need =
    Need { what: "those of the innermost cells", remedy: "make the page wider, or choose other `labels`" };

pub(super) const ENDS: Need = Need { what: "the names of the paths' ends", remedy: "make the page wider" };

/// Whether the centre's word is so long that cells call it `C`, however large they are.
fn is_long(centre: &Matrix) -> bool {
    let syllables = centre.word().syllables();
    syllables.len() > LONGEST_CENTRE || syllables.iter().any(|(_, count)| count.is_some())
}

/// The positions at which a label lies wholly in its cell: the middle, then to either side. In an innermost cell it
/// stands upright if it can.
fn positions(rings: &Rings, cell: Cell, ink: Size, em: f64) -> Vec<Position> {
    let half =
        ink.to_vec2() / 2.0 + kurbo::Vec2::new(if ink.width < DIGIT * em { 1.0 } else { AT_ENDS }, 1.0) * (INSET * em);
    let ([from, to], (heading, distance)) = (rings.sides(cell), rings.polar(cell));
    let (inner, outer) = (rings.inner(cell.ring), rings.outer(cell.ring));
    let turned = |share: f64| times(heading, direction(share * sweep(from, to)));
    let shares = SHARES.into_iter();
    let holds = |position: &Position| {
        let corner = |(x, y): (f64, f64)| {
            position.at.to_vec2() + times(kurbo::Vec2::new(x * half.x, y * half.y), position.along)
        };
        let is_inside =
            |point: kurbo::Vec2| point.length() <= outer && from.cross(point) >= 0.0 && point.cross(to) >= 0.0;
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
    let upright = (ink.width <= UPRIGHT * em).then(|| Position::on(rings.middle(cell)));
    let is_clear =
        |own: &Position| libm::hypot((own.at.x.abs() - half.x).max(0.0), (own.at.y.abs() - half.y).max(0.0)) >= inner;
    let along = shares.filter(|_| lowest <= highest).map(position);
    upright.filter(is_clear).into_iter().chain(along).filter(holds).collect()
}

fn on_cell(job: Job, label: Label, colours: &CellColours, cell: Cell) -> Label {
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
    let inside = |rings: &Rings, cell: Cell, label: &Label| positions(rings, cell, label.ink(), label.size);
    let (square, mut is_outside) = (Rect::new(-1.0, -1.0, 1.0, 1.0), vec![false; annotations.len()]);
    let fit = frame.fit_with(square, 0.0, |radius| {
        rings.radius = radius;
        // The room outside never shrinks between tries, or the radius would not converge.
        is_outside
            .iter_mut()
            .zip(&annotations)
            .for_each(|(is, (cell, label))| *is |= inside(rings, *cell, label).is_empty());
        let outsiders = annotations.iter().zip(&is_outside).filter(|(_, is_outside)| **is_outside);
        Ok((square, outsiders.filter_map(|((cell, label), _)| outside(rings, *cell, label).extent(radius)).collect()))
    })?;
    rings.radius = fit.scale;
    let place = |(cell, label): (Cell, Label)| match inside(rings, cell, &label) {
        positions if positions.is_empty() => (cell, outside(rings, cell, &label)),
        positions => (cell, on_cell(job, label, colours, cell).at(positions)),
    };
    Ok((fit.area, annotations.into_iter().map(place).collect()))
}

/// A cell's word as the centre `C` times its place.
fn relative_word(cell: Cell) -> String {
    format!("C{}", tex::word(&cell.place().word()).replace('I', ""))
}

/// What the labels use, and the legend has to explain: `C` for the centre, and a letter for a word.
#[derive(Clone, Copy)]
pub(super) struct Abbreviations {
    pub has_c: bool,
    pub has_letters: bool,
}

/// Some TeX with its positions in a cell, if it has any.
fn in_cell(job: Job, rings: &Rings, cell: Cell, tex: &str) -> Result<Option<Label>> {
    let label = job.math(Role::Detail, tex)?;
    let positions = positions(rings, cell, label.ink(), label.size);
    Ok((!positions.is_empty()).then(|| label.at(positions)))
}

/// Some TeX, and then any number.
pub(super) fn numbered(tex: &str, number: Option<String>) -> String {
    number.map_or_else(|| tex.into(), |number| format!(r"{tex}\colon{{{number}}}"))
}

/// Whether a cell is too small for its word, and has room for a short name.
pub(super) fn needs_name(job: Job, cells: &Cells, rings: &Rings, cell: Cell, number: Option<String>) -> bool {
    let holds_name = job
        .math(Role::Label, &numbered("W", number.clone()))
        .is_ok_and(|own| !positions(rings, cell, own.ink(), own.size).is_empty());
    holds_name
        && matches!(in_cell(job, rings, cell, &numbered(&tex::word(&cells.element(cell).word()), number)), Ok(None))
}

/// Whether a label can stand beside the rays with some headings.
fn is_clear_of(label: &Label, rays: &[kurbo::Vec2]) -> bool {
    let reach = label.ink().width / 2.0 + FROM_PATH * label.size;
    label.positions.iter().any(|own| rays.iter().all(|ray| ray.cross(own.at.to_vec2()).abs() >= reach))
}

/// What a cell appends to the one inside it.
fn last_letter(cell: Cell) -> Option<String> {
    Some(format!(r"{{\cdot}}{}", tex::word(&(&cell.parent()?.place().inverse() * &cell.place()).word())))
}

/// The labels of the cells that can hold theirs, but for the steps on which they are `taken`. If the colours show a
/// number, that follows the word or takes its place. Otherwise a cell may have the letter that it appends in place of a word.
///
/// The centre is called `C` if its cell can't hold its label, and words start with `C` if an innermost one could not stand upright.
pub(super) fn automatic(
    job: Job,
    cells: &Cells,
    rings: &Rings,
    colours: &CellColours,
    Sunburst { labels, colouring, .. }: &Sunburst,
    taken: &[(Cell, Steps)],
    ends: &[(Cell, bool)],
) -> Result<(Vec<(Cell, Label)>, Abbreviations)> {
    let labels = *labels;
    let in_full = |cell: Cell| match labels {
        Labels::Words => Some(tex::word(&cells.element(cell).word())),
        Labels::Matrices => Some(tex::matrix(&cells.element(cell))),
        Labels::Forms => cells.element(cell).form().as_ref().map(tex::form),
        Labels::None => None,
    };
    let first_position = |cell: Cell| {
        let label = in_full(cell).filter(|_| *cells.centre != Matrix::identity())?;
        let label = job.math(Role::Detail, &label).ok()?;
        Some(positions(rings, cell, label.ink(), label.size).first().copied())
    };
    let is_lost = |cell: Cell| first_position(cell).is_some_and(|first| first.is_none());
    let is_tight = |cell: Cell| first_position(cell).is_some_and(|first| first.is_none_or(|own| own.along.y != 0.0));
    let is_relative = labels == Labels::Words && (is_long(cells.centre) || Cell::all_in(0).any(is_tight));
    let text = |cell: Cell| match cell {
        _ if labels == Labels::Words && cells.element(cell) == Matrix::identity() => in_full(cell),
        _ if is_relative => Some(relative_word(cell)),
        Cell::CENTRE if is_lost(cell) => Some("C".into()),
        _ => in_full(cell),
    };
    // In a sunburst that goes on beyond them, such letters would only be noise.
    let holds_letter =
        |cell: Cell| last_letter(cell).is_some_and(|own| matches!(in_cell(job, rings, cell, &own), Ok(Some(_))));
    let number = |cell: Cell| colours.number(cells, cell);
    let is_numbered = |ring: usize| {
        let is_upright = |label: &Label| label.positions[0].along.y == 0.0 || label.ink().width > UPRIGHT * label.size;
        let holds = |cell: Cell| {
            number(cell).is_none_or(|own| matches!(in_cell(job, rings, cell, &own), Ok(Some(own)) if is_upright(&own)))
        };
        Cell::all_in(ring).all(holds)
    };
    let has_letters = labels == Labels::Words
        && !colouring.is_numbered()
        && (1..rings.count()).rev().flat_map(Cell::all_in).all(holds_letter);
    // The cells that each path crosses between the innermost and its end, and its heading.
    let crossed = |end: Cell| Vec::from_iter(end.way().into_iter().filter(|own| own.ring > 0 && *own != end));
    let ways = Vec::from_iter(ends.iter().map(|(end, _)| (crossed(*end), rings.polar(*end).0)));
    let (em, mut fitting) = (job.theme.text_size(Role::Detail), Vec::new());
    let wide = (0..rings.count()).filter(|ring| labels != Labels::None && rings.width(*ring) >= SMALLEST.height * em);
    let wide = wide.flat_map(|ring| Cell::all_in(ring).zip(std::iter::repeat(is_numbered(ring))));
    for (cell, is_numbered) in wide.filter(|(cell, _)| rings.breadth(*cell) >= SMALLEST.width * em) {
        let free = taken.iter().filter(|(own, _)| *own == cell).fold(Steps::ALL, |free, (_, steps)| free & !*steps);
        let Some(text) = (free != Steps::NONE).then(|| text(cell)).flatten() else { continue };
        let choices = match is_numbered.then(|| number(cell)).flatten() {
            Some(number) => {
                [Some(numbered(&text, Some(number.clone()))), Some(if cell.ring == 0 { text } else { number })]
            }
            None => [Some(text), has_letters.then(|| last_letter(cell)).flatten()],
        };
        let mut held = choices.iter().flatten().filter_map(|own| in_cell(job, rings, cell, own).transpose());
        let passing = ways.iter().filter(|(way, _)| way.contains(&cell));
        let rays = Vec::from_iter(passing.map(|(_, heading)| *heading));
        let label = held.find(|own| own.as_ref().map_or(true, |own| is_clear_of(own, &rays))).transpose()?;
        job.miss(INNERMOST, usize::from(cell.ring == 0 && label.is_none()));
        fitting.extend(label.map(|own| (cell, on_cell(job, own.during(free), colours, cell).ranked(cell.ring as i32))));
    }
    Ok((fitting, Abbreviations { has_c: is_relative || is_lost(Cell::CENTRE), has_letters }))
}
