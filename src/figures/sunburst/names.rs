//! What the cells say by themselves: their words, matrices or forms, and the numbers of their colours.
//!
//! Each cell has a long text and a short one. A ring of equal cells takes the first that all of them can hold.

use infomod_canvas::Steps;
use kurbo::{Size, Vec2};

use super::cells::{Cell, Cells};
use super::colours::CellColours;
use super::labels::{in_cell, numbered, on_cell};
use super::rings::Rings;
use super::{Angles, Labels, Sunburst};
use crate::arithmetic::Matrix;
use crate::error::Result;
use crate::sheet::{Job, Label, Need, Position};
use crate::text::tex;
use crate::theme::Role;

/// The space between a label and the middle of a path, in ems.
const FROM_PATH: f64 = 0.3;
/// No label fits a cell that is lower or narrower than this, in ems.
const SMALLEST: Size = Size::new(0.7, 0.8);
/// A centre's word of more syllables is called `C`.
const LONGEST_CENTRE: usize = 3;

/// Without these, a reader can't tell what the other cells are.
const INNERMOST: Need =
    Need { what: "those of the innermost cells", remedy: "make the page wider, or choose other `labels`" };

/// Whether the centre's word is so long that cells call it `C`, however large they are.
fn is_long(centre: &Matrix) -> bool {
    let syllables = centre.word().syllables();
    syllables.len() > LONGEST_CENTRE || syllables.iter().any(|(_, count)| count.is_some())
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

/// What a cell appends to the one inside it.
fn last_letter(cell: Cell) -> Option<String> {
    Some(format!(r"{{\cdot}}{}", tex::word(&(&cell.parent()?.place().inverse() * &cell.place()).word())))
}

fn is_upright(position: &Position) -> bool {
    position.along.y == 0.0
}

/// The label with just those positions that pass a test, if there are any.
fn only(label: &Label, test: impl Fn(&Position) -> bool) -> Option<Label> {
    let positions = Vec::from_iter(label.positions.iter().copied().filter(test));
    (!positions.is_empty()).then(|| label.clone().at(positions))
}

/// The label where it stands beside the rays with some headings.
fn beside(label: &Label, rays: &[Vec2]) -> Option<Label> {
    let reach = |own: &Position, ray: &Vec2| {
        let (half, across) = (label.ink() / 2.0, own.along.cross(*ray).abs());
        half.width * across + half.height * own.along.dot(*ray).abs() + FROM_PATH * label.size
    };
    only(label, |own| rays.iter().all(|ray| ray.cross(own.at.to_vec2()).abs() >= reach(own, ray)))
}

pub(super) struct Names<'a> {
    pub job: Job<'a>,
    pub sunburst: &'a Sunburst,
    pub cells: &'a Cells<'a>,
    pub rings: &'a Rings,
    pub colours: &'a CellColours,
    /// The end of an outlined path, which has its word even if the other cells of its ring have no room.
    pub end: Option<Cell>,
}

impl Names<'_> {
    /// The labels of the cells, but for the steps on which they are `taken`. They give way to the paths to some `ends`.
    pub fn labels(
        &self,
        taken: &[(Cell, Steps)],
        ends: &[(Cell, bool)],
    ) -> Result<(Vec<(Cell, Label)>, Abbreviations)> {
        let Self { job, sunburst, rings, colours, .. } = *self;
        let (used, em, mut labels) = (self.abbreviations(), job.theme.text_size(Role::Detail), Vec::new());
        let ways = Vec::from_iter(ends.iter().map(|(end, _)| (end.way(), rings.polar(*end).0)));
        let is_high = |ring: &usize| sunburst.labels != Labels::None && rings.width(*ring) >= SMALLEST.height * em;
        for ring in (0..rings.count()).filter(is_high) {
            for (cell, choices) in self.choices(ring, used)? {
                let free = taken.iter().filter(|own| own.0 == cell).fold(Steps::ALL, |free, own| free & !own.1);
                let crossing = ways.iter().filter(|(way, _)| way[..way.len() - 1].contains(&cell));
                let rays = Vec::from_iter(crossing.map(|(_, heading)| *heading));
                let behind = choices.first().filter(|_| ring == 0);
                let label = choices.iter().take(if ring == 0 { 1 } else { 2 }).find_map(|own| beside(own, &rays));
                let label = label.or_else(|| behind.cloned()).filter(|_| free != Steps::NONE);
                job.miss(INNERMOST, usize::from(ring == 0 && label.is_none() && free != Steps::NONE));
                labels
                    .extend(label.map(|own| (cell, on_cell(job, own.during(free), colours, cell).ranked(ring as i32))));
            }
        }
        Ok((labels, used))
    }

    fn in_full(&self, cell: Cell) -> Option<String> {
        match self.sunburst.labels {
            Labels::Words => Some(tex::word(&self.cells.element(cell).word())),
            Labels::Matrices => Some(tex::matrix(&self.cells.element(cell))),
            Labels::Forms => self.cells.element(cell).form().as_ref().map(tex::form),
            Labels::None => None,
        }
    }

    /// The centre is called `C` if its cell can't hold its label, and words start with `C` if an innermost one could not
    /// stand upright. Letters stand for words only if the outermost cells hold them, or they would be noise.
    fn abbreviations(&self) -> Abbreviations {
        let Self { job, sunburst, cells, rings, .. } = *self;
        let has_words = sunburst.labels == Labels::Words;
        let set = |cell: Cell, tex: Option<String>| Some(in_cell(job, rings, cell, &tex?).ok().flatten());
        let is_tight = |cell: Cell| match set(cell, self.in_full(cell)) {
            Some(Some(label)) => has_words && !is_upright(&label.positions[0]),
            Some(None) => has_words || cell == Cell::CENTRE,
            None => false,
        };
        let holds_letter = |cell: Cell| set(cell, last_letter(cell)).flatten().is_some();
        Abbreviations {
            has_c: sunburst.has_own_centre() && (has_words && is_long(cells.centre) || Cell::all_in(0).any(is_tight)),
            has_letters: has_words
                && !sunburst.colouring.is_numbered()
                && (1..rings.count()).rev().flat_map(Cell::all_in).all(holds_letter),
        }
    }

    /// A cell's long text and its short one.
    fn texts(&self, cell: Cell, used: Abbreviations) -> [Option<String>; 2] {
        let text = match self.sunburst.labels {
            Labels::Words if used.has_c && self.cells.element(cell) != Matrix::identity() => Some(relative_word(cell)),
            Labels::Matrices | Labels::Forms if used.has_c && cell == Cell::CENTRE => Some("C".into()),
            _ => self.in_full(cell),
        };
        match (text, self.colours.number(self.cells, cell)) {
            (Some(text), Some(number)) => {
                [Some(numbered(&text, Some(number.clone()))), Some(if cell.ring == 0 { text } else { number })]
            }
            (text, _) => [text, used.has_letters.then(|| last_letter(cell)).flatten()],
        }
    }

    /// The labels that each cell of a ring may have, the best first. The identity keeps its name in any case.
    fn choices(&self, ring: usize, used: Abbreviations) -> Result<Vec<(Cell, Vec<Label>)>> {
        let Self { job, sunburst, cells, rings, .. } = *self;
        let is_uniform = ring > 0 && sunburst.angles == Angles::Equal && sunburst.labels == Labels::Words;
        let least = SMALLEST.width * job.theme.text_size(Role::Detail);
        let is_free = |cell: Cell| !is_uniform || self.end == Some(cell) || cells.element(cell) == Matrix::identity();
        // Whether all cells so far hold their long texts and their short ones, and whether the short ones stand upright.
        let (mut all, mut is_held, mut stands) = (Vec::new(), [true; 2], true);
        for cell in Cell::all_in(ring).filter(|cell| rings.breadth(*cell) >= least) {
            let (mut own, texts) = ([None, None], self.texts(cell, used));
            for (index, text) in texts.iter().enumerate() {
                let Some(text) = text.as_ref().filter(|_| is_held[index] || is_free(cell)) else { continue };
                own[index] = in_cell(job, rings, cell, text)?;
                is_held[index] &= own[index].is_some();
            }
            stands &= own[1].iter().all(|label| is_upright(&label.positions[0]));
            all.extend(texts[0].is_some().then_some((cell, own)));
        }
        let kept = |cell: Cell, index: usize, label: Label| match index {
            _ if is_free(cell) => Some(label),
            _ if !is_held[index] => None,
            1 if !stands => only(&label, |own| !is_upright(own)).or(Some(label)),
            _ => Some(label),
        };
        let of_cell = |(cell, own): (Cell, [Option<Label>; 2])| {
            (cell, Vec::from_iter(own.into_iter().zip(0..).filter_map(|(label, index)| kept(cell, index, label?))))
        };
        Ok(all.into_iter().map(of_cell).collect())
    }
}
