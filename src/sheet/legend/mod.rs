//! Legends and colour bars, which go under a figure.

mod entries;
mod sentences;
mod swatch;

use std::collections::HashMap;

pub(crate) use entries::even_rows;
use infomod_canvas::Steps;
use kurbo::Point;
pub(crate) use swatch::{Bar, Swatch};

use super::{Frame, Job, Need, Sequence, Sheet};
use crate::error::Result;
use crate::theme::Role;

const ENTRIES: Need = Need { what: "the entries of the legend", remedy: "make the page wider" };
const SENTENCES: Need = Need { remedy: "give a greater `height`, or write `legend = false`", ..ENTRIES };
/// The space between a figure and its legend, in ems.
const GAP: f64 = 1.2;
/// The share of a given height that sentences may take.
const MOST_HEIGHT: f64 = 0.35;
/// The most things of one figure whose steps are told.
const MOST_NARRATED: usize = 3;

#[derive(Default)]
pub(crate) struct Legend {
    pub bars: Vec<Bar>,
    pub entries: Vec<(Swatch, String)>,
    /// The steps of the entries that do not show on all, by their texts.
    timed: HashMap<String, Steps>,
    /// Rows that say what each step does. They stay even if the scene has no legend.
    narrations: Vec<Vec<(Steps, String)>>,
    is_planned: bool,
}

impl Legend {
    /// The same, to keep room for a part of it. It has one column and no sentences run on, so no part is higher.
    pub fn planned(self) -> Self {
        Self { is_planned: true, ..self }
    }

    pub fn push(&mut self, swatch: Swatch, text: impl Into<String>) {
        self.entries.push((swatch, text.into()));
    }

    /// An entry that keeps its place on every step, but shows only on some.
    pub fn push_on(&mut self, steps: Steps, swatch: Swatch, text: impl Into<String>) {
        let text = text.into();
        let own = self.timed.entry(text.clone()).or_insert(Steps::NONE);
        *own = *own | steps;
        self.push(swatch, text);
    }

    fn steps_of(&self, text: &str) -> Steps {
        self.timed.get(text).copied().unwrap_or(Steps::ALL)
    }

    /// Adds a row with a line for each event of a sequence, if that unfolds. It shows within some steps.
    pub fn narrate(&mut self, sequence: Sequence, within: Steps, lines: Vec<String>) {
        // Of several things that unfold together, one may end before the others.
        let own = Sequence { count: sequence.count.min(lines.len()), ..sequence };
        if sequence.unfolds() && self.narrations.len() < MOST_NARRATED {
            let row = (0..own.count).map(|event| own.at(event) & within).zip(lines);
            let row = row.filter(|line| self.narrations.iter().all(|earlier| !earlier.contains(line))).collect();
            self.narrations.push(row);
        }
    }

    /// What it leaves of a frame for the figure.
    pub fn room(&self, job: Job, frame: Frame) -> Result<Frame> {
        frame.check()?;
        let rise = frame.height.map(|_| self.draw(job, frame.width)).transpose()?;
        Ok(frame.lowered(rise.map_or(0.0, |legend| legend.rise(GAP * job.theme.text_size(Role::Legend)))))
    }

    /// The legend without its last sentences, if they would take too much of a given height.
    pub fn shortened(mut self, job: Job, frame: Frame) -> Result<Self> {
        let Some(height) = frame.height else { return Ok(self) };
        while let Some(last) = self.entries.iter().rposition(|(_, text)| is_sentence(text)) {
            if self.draw(job, frame.width)?.bounds().height() <= MOST_HEIGHT * height {
                break;
            }
            self.entries.remove(last);
            job.miss(SENTENCES, 1);
        }
        Ok(self)
    }

    /// Takes the sentences that several legends all have out of them, into a legend of their own.
    pub(super) fn take_common(mut all: Vec<&mut Self>) -> Self {
        let has = |legend: &Self, text: &str| legend.entries.iter().any(|(_, own)| own == text);
        let [first, others @ ..] = all.as_mut_slice() else { return Self::default() };
        let is_common = |text: &str| is_sentence(text) && !others.is_empty() && others.iter().all(|own| has(own, text));
        let entries = first.entries.extract_if(.., |(_, text)| is_common(text)).collect();
        let common = Self { entries, ..Self::default() };
        others.iter_mut().for_each(|own| own.entries.retain(|(_, text)| !has(&common, text)));
        common
    }

    /// No legend, and a note that the page is too low for this one.
    pub fn omitted(self, job: Job) -> Self {
        job.miss(SENTENCES, if job.legend { self.entries.len() } else { 0 });
        Self { narrations: self.narrations, ..Self::default() }
    }

    /// The rows of the narrations. In each, the lines of all steps lie on top of each other.
    fn narration<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let mut rows = Sheet::blank(job);
        for lines in &self.narrations {
            let mut row = Sheet::blank(job);
            for (steps, line) in lines {
                let line = Sheet::paragraph(job, line, width, None)?;
                row.during(*steps, |row| row.put(line, Point::ZERO, Point::ZERO));
            }
            rows = rows.over(row, 0.6 * job.theme.text_size(Role::Caption));
        }
        Ok(rows)
    }

    fn draw<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let entries = self.draw_entries(job, width)?;
        match self.narrations.is_empty() {
            true => Ok(entries),
            false => Ok(self.narration(job, width)?.over(entries, GAP * job.theme.text_size(Role::Legend))),
        }
    }
}

impl Sheet<'_> {
    /// The sheet with its legend set under it, in rows of some width.
    pub fn with_legend(mut self, width: f64) -> Result<Self> {
        let legend = std::mem::take(&mut self.legend).draw(self.job, width)?;
        let gap = GAP * self.job.theme.text_size(Role::Legend);
        Ok(self.with_footer(legend, gap))
    }
}

fn is_sentence(text: &str) -> bool {
    text.ends_with('.')
}
