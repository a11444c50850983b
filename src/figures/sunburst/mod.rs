//! The sunburst: the group's elements in rings, by the length of their words.

mod cells;
mod colours;
mod data;
mod labels;
mod legend;
mod names;
mod paint;
mod path;
mod rings;

use infomod_canvas::Steps;
use kurbo::Rect;

use super::{Drawable, Kind};
use crate::arithmetic::Matrix;
use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::Result;
use crate::limits;
use crate::sheet::{Annotation, Frame, Job, Label, Sheet};
use crate::theme::Role;
use cells::{Cell, Cells};
use colours::{CellColours, Colouring};
use names::Names;
use rings::Rings;

choices!(Labels { Words = "words", Matrices = "matrices", Forms = "forms", None = "none" });
choices!(Angles { Equal = "equal", Farey = "farey" });

pub(super) const KIND: Kind = Kind {
    name: "sunburst",
    about: "The elements of the group in rings round a centre.",
    keys: Keys(&[&[
        Key::new("centre", Shape::Matrix, "The word or matrix at the centre.").or("I"),
        Key::new("depth", Shape::Count, "The number of levels, of two rings each.").or("6"),
        Key::new("colour-by", Shape::Choice(Colouring::NAMES), "What a cell's colour shows.").or("type"),
        Key::new("labels", Shape::Choice(Labels::NAMES), "What is written in the cells that can hold it.").or("words"),
        Key::new("path", Shape::List(&Shape::Text), "Words, each joined to the centre by a line."),
        Key::new("angles", Shape::Choice(Angles::NAMES), "Equal angles, or the boundary intervals that cells cover.")
            .or("equal"),
        Annotation::ANNOTATE,
    ]]),
    starter: "centre = \"I\"\ndepth = 6\ncolour-by = \"type\"\npath = [\"LSL^2SLSL\"]",
    operand: &["centre"],
    read,
};

#[derive(Debug)]
struct Sunburst {
    centre: Matrix,
    depth: usize,
    colouring: Colouring,
    labels: Labels,
    paths: Vec<Located<Matrix>>,
    angles: Angles,
    annotations: Vec<(Located<Matrix>, Annotation)>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    Ok(Box::new(Sunburst {
        centre: table.get("centre", Value::matrix).unwrap_or_else(Matrix::identity),
        depth: super::depth(table, 1).unwrap_or(1),
        colouring: table.choice("colour-by"),
        labels: table.choice("labels"),
        paths: table.matrices("path", limits::MOVES),
        angles: table.choice("angles"),
        annotations: Annotation::annotations(table, Value::matrix),
    }))
}

/// If the outermost cells are so many ems broad, their ring is made this wide: for letters, and for upright numbers.
const LABELLED: [(f64, f64); 2] = [(2.6, 1.45), (1.5, 1.62)];

impl Drawable for Sunburst {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        let cells = Cells::new(&self.centre, self.depth);
        job.spend(cells.count())?;
        let mut colours = CellColours::new(job, &cells, self.colouring, self.labels == Labels::Words)?;
        let (mut annotations, ends) = (self.annotated(job, &cells)?, self.path_ends(job, &cells));
        let sequence = job.sequence(ends.iter().map(|(cell, _)| cell.ring + 1).max().unwrap_or(0), Steps::ALL)?;
        let mut rings = Rings::new(self.depth, self.angles);
        rings.radius = frame.width.min(frame.height.unwrap_or(f64::INFINITY)) / 2.0;
        let (em, outermost) = (job.theme.text_size(Role::Detail), Cell { ring: rings.count() - 1, index: 0 });
        let (breadth, width) = LABELLED[usize::from(self.colouring.is_numbered())];
        if self.labels == Labels::Words && self.angles == Angles::Equal && rings.breadth(outermost) >= breadth * em {
            rings.widen_outermost(width * em);
        }
        // A path that ends beyond the depth has only a cell on its way, whose number is not its own.
        let single = match ends[..] {
            [(cell, true)] if self.labels == Labels::Words => Some(cell),
            _ => None,
        };
        let number = single.and_then(|cell| colours.number(&cells, cell));
        let short = single.and_then(|cell| labels::short_name(job, &cells, &rings, cell, number.clone()));
        let names = self.name_ends(job, &ends, short, &mut annotations)?;
        let last = ends.first().filter(|(_, stops)| *stops && !sequence.unfolds()).and_then(|(end, _)| end.parent());
        let way = Vec::from_iter(last.iter().flat_map(|last| last.way()).map(|cell| cells.element(cell)));
        let is_outlined = path::is_outlined(job.theme, &rings, &ends, sequence);
        let mut legend =
            self.legend(job.theme, std::mem::take(&mut colours.legend), (&names, number), (&way, is_outlined));
        for (cell, _) in ends.iter().filter(|_| sequence.unfolds()) {
            legend.narrate(sequence, Steps::ALL, path::narration(&cells, *cell));
        }
        let mut legend = legend.shortened(job, frame)?;
        let (area, mut texts) = labels::fit(job, legend.room(job, frame)?, &mut rings, &colours, annotations)?;
        let mut sheet = Sheet::new(job, area);
        sheet.cover(Rect::new(-1.0, -1.0, 1.0, 1.0).scale_from_origin(rings.radius));
        paint::cells(&mut sheet, &cells, &rings, &colours)?;
        paint::borders(&mut sheet, &rings);
        let taken = Vec::from_iter(texts.iter().map(|(cell, label)| (*cell, label.when.steps)));
        let outlined = &ends.first().filter(|_| is_outlined).map(|(end, _)| end.way()).unwrap_or_default();
        let rays = if is_outlined { &[] } else { &ends[..] };
        let (automatic, used) = Names {
            job,
            sunburst: self,
            cells: &cells,
            rings: &rings,
            colours: &colours,
            end: outlined.last().copied(),
        }
        .labels(&taken, rays)?;
        texts.extend(automatic);
        self.trim(&mut legend, used);
        path::under_leaders(&mut sheet, &texts);
        path::draw(&mut sheet, &rings, rays, &texts, sequence);
        path::draw_outlines(&mut sheet, &rings, outlined);
        // The label of a path's end keeps to the middle of its outline.
        let at_ends = texts.iter_mut().filter(|(cell, _)| cell.ring > 0 && ends.contains(&(*cell, true)));
        at_ends.filter(|(_, own)| own.annotation.is_none()).for_each(|(_, own)| own.positions.truncate(1));
        if self.has_own_centre() {
            paint::centre(&mut sheet, &rings);
        }
        paint::links(&mut sheet, &cells, &rings)?;
        texts.into_iter().for_each(|(_, label)| sheet.label(label));
        sheet.legend = legend;
        Ok(sheet)
    }
}

impl Sunburst {
    fn has_own_centre(&self) -> bool {
        self.centre != Matrix::identity()
    }

    /// Of several paths, each gets a short name at its end, unless the user has labelled that. So does a single one
    /// that has a `short` one.
    fn name_ends(
        &self,
        job: Job,
        ends: &[(Cell, bool)],
        short: Option<Label>,
        labels: &mut Vec<(Cell, Label)>,
    ) -> Result<Vec<Option<String>>> {
        let is_single = short.is_some();
        let are_named = (is_single || (2..=legend::MOST_PATHS).contains(&ends.len())) && job.legend;
        let mut names = Vec::new();
        for (index, &(cell, stops)) in ends.iter().enumerate() {
            let is_free = stops && cell != Cell::CENTRE && labels.iter().all(|(taken, _)| *taken != cell);
            let name = (are_named && is_free && job.theme.line(Role::Path).is_visible())
                .then(|| if is_single { "W".into() } else { format!("W_{}", index + 1) });
            if let Some(name) = &name {
                let label = short.clone().map_or_else(|| job.math(Role::Label, name), Ok)?;
                labels.push((cell, label.ranked(-1).needed(labels::ENDS)));
            }
            names.push(name);
        }
        Ok(names)
    }

    fn annotated(&self, job: Job, cells: &Cells) -> Result<Vec<(Cell, Label)>> {
        let mut labels = Vec::new();
        for (element, annotation) in &self.annotations {
            match cells.find(&element.value) {
                (cell, true) => labels.push((cell, job.written(annotation)?)),
                _ => job.warn("this label was left out, since its cell lies beyond the depth", &annotation.text.place),
            }
        }
        Ok(labels)
    }

    fn path_ends(&self, job: Job, cells: &Cells) -> Vec<(Cell, bool)> {
        let end = |path: &Located<Matrix>| {
            let (cell, is_within) = cells.find(&path.value);
            if !is_within && job.theme.line(Role::Path).is_visible() {
                job.warn("this cell lies beyond the depth, so its path ends at the rim", &path.place);
            }
            (cell, is_within)
        };
        self.paths.iter().map(end).collect()
    }
}
