//! Legends and colour bars, which go under a figure.

use std::collections::HashMap;

use infomod_canvas::{Colour, Paint, Steps};
use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};

use super::{Axis, Frame, Job, Label, Layer, Need, Position, Sequence, Sheet};
use crate::error::Result;
use crate::geometry::{Baseline, curve};
use crate::text;
use crate::theme::Role;

const ENTRIES: Need = Need { what: "the entries of the legend", remedy: "make the page wider" };
const SENTENCES: Need = Need { remedy: "give a greater `height`, or write `legend = false`", ..ENTRIES };
/// In ems: the space between a figure and its legend, and between the numbers of a bar.
const GAP: f64 = 1.2;
const TICK_SPACE: f64 = 0.6;
/// In ems: the width of the column of swatches, and the distance between two lines of a sentence.
const SWATCH: f64 = 2.1;
const LEADING: f64 = 1.2;
/// The space between two entries of a row, in ems.
const BETWEEN: f64 = 1.3;
/// The share of a given height that sentences may take.
const MOST_HEIGHT: f64 = 0.35;
/// The most things of one figure whose steps are told.
const MOST_NARRATED: usize = 3;

pub(crate) enum Swatch {
    Area(Paint),
    Line(Role),
    /// A ring round a ○.
    Ring(Role),
    /// A shape about the origin.
    Mark(Paint, BezPath),
    /// What the figure writes for short.
    Text(Box<Label>),
    Blank,
}

pub(crate) struct Bar {
    pub title: &'static str,
    pub colours: Vec<Colour>,
    /// A fraction of the bar's length and some TeX, the most important first.
    pub ticks: Vec<(f64, String)>,
}

#[derive(Default)]
pub(crate) struct Legend {
    pub bars: Vec<Bar>,
    pub entries: Vec<(Swatch, String)>,
    /// The steps of the entries that do not show on all, by their texts.
    timed: HashMap<String, Steps>,
    /// Rows that say what each step does. They stay even if the scene has no legend.
    narrations: Vec<Vec<(Steps, String)>>,
}

impl Legend {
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

    /// The sentences, flush left beside their swatches and broken into lines.
    fn sentences<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let (em, mut block) = (job.theme.text_size(Role::Legend), Sheet::blank(job));
        let sentences = self.entries.iter().filter(|(_, text)| is_sentence(text));
        let has_swatches = sentences.clone().any(|(swatch, _)| !matches!(swatch, Swatch::Blank));
        let (indent, mut baseline) = (if has_swatches { SWATCH * em } else { 0.0 }, 0.0);
        let set = |words: &[&str]| job.label(Role::Legend, &words.join(" "));
        for (swatch, text) in sentences {
            let (mut lines, words) = (Vec::new(), text::words(text));
            let mut rest = words.as_slice();
            while !rest.is_empty() {
                let fits = |words: &[&str]| set(words).is_ok_and(|line| indent + line.ink().width <= width);
                let count = text::line_length(rest, fits).max(1);
                lines.push(set(&rest[..count])?);
                rest = &rest[count..];
            }
            if lines.iter().any(|line| indent + line.ink().width > width) {
                block.label(lines.swap_remove(0).needed(ENTRIES));
                continue;
            }
            let (mut swatch, steps) = (Some(swatch.draw(job, em)), self.steps_of(text));
            for line in lines.into_iter().map(|line| Sheet::text(job, line)) {
                baseline = f64::max(baseline + LEADING * em, block.bounds().y1 - line.bounds().y0 + 0.3 * em);
                let start = Point::new(line.bounds().x0, 0.0);
                block.during(steps, |block| block.put(line, start, Point::new(indent, baseline)));
                if let Some(swatch) = swatch.take() {
                    let middle = Point::new(swatch.bounds().center().x, 0.0);
                    block.during(steps, |block| block.put(swatch, middle, Point::new(0.42 * indent, baseline)));
                }
            }
            baseline += 0.15 * em;
        }
        Ok(block)
    }

    fn draw<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let entries = self.draw_entries(job, width)?;
        match self.narrations.is_empty() {
            true => Ok(entries),
            false => Ok(self.narration(job, width)?.over(entries, GAP * job.theme.text_size(Role::Legend))),
        }
    }

    /// Short entries flow in centred rows of about the same length, over the sentences.
    fn draw_entries<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let (em, mut legend) = (job.theme.text_size(Role::Legend), Sheet::blank(job));
        if !job.legend {
            return Ok(legend);
        }
        let mut entries: Vec<Sheet> = self.bars.iter().map(|bar| bar.draw(job, width)).collect::<Result<_>>()?;
        for (swatch, text) in self.entries.iter().filter(|(_, text)| !is_sentence(text)) {
            let (mut entry, steps) = (Sheet::blank(job), self.steps_of(text));
            let label = job.label(Role::Legend, text)?.during(steps);
            entry.during(steps, |entry| entry.put(swatch.draw(job, em), Point::ZERO, Point::ZERO));
            entry.put(Sheet::text(job, label.clone()), Point::ZERO, Point::new(entry.bounds().x1 + 0.45 * em, 0.0));
            if entry.bounds().width() <= width { entries.push(entry) } else { legend.label(label.needed(ENTRIES)) }
        }
        let widths: Vec<f64> = entries.iter().map(|entry| entry.bounds().width()).collect();
        let (gap, mut entries) = (BETWEEN * em, entries.into_iter());
        let (counts, mut block) = (even_rows(&widths, width, gap), Sheet::blank(job));
        // Many entries read better as a table.
        let columns = (counts.len() > 1 && self.bars.is_empty()).then(|| columns(&widths, width, gap)).flatten();
        for count in columns.as_ref().map_or(counts, |own| Vec::from_iter(widths.chunks(own.len()).map(<[f64]>::len))) {
            let (mut row, mut left) = (Sheet::blank(job), 0.0);
            for (column, entry) in entries.by_ref().take(count).enumerate() {
                let bounds = entry.bounds();
                row.put(entry, Point::new(bounds.x0, 0.0), Point::new(left, 0.0));
                left += gap + columns.as_ref().map_or(bounds.width(), |columns| columns[column]);
            }
            let from = Point::new(if columns.is_some() { 0.0 } else { row.bounds().center().x }, row.bounds().y0);
            block.put(row, from, Point::new(0.0, block.bounds().y1 + 0.4 * em));
        }
        let legend = legend.over(block, 0.0);
        Ok(legend.over(self.sentences(job, width)?, 0.8 * em))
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

/// How many things each of the fewest rows takes, if the rows have about the same length.
pub(crate) fn even_rows(widths: &[f64], room: f64, gap: f64) -> Vec<usize> {
    let fewest = rows(widths, room, gap).len();
    let mut narrower = (10..=40).map(|share| rows(widths, room * f64::from(share) / 40.0, gap));
    narrower.find(|rows| rows.len() <= fewest).unwrap_or_default()
}

/// The widths of the most columns in which some things fit, row by row, if there are several and they fill two rows.
fn columns(widths: &[f64], room: f64, gap: f64) -> Option<Vec<f64>> {
    let widest = |count: usize, column: usize| widths[column..].iter().step_by(count).copied().fold(0.0, f64::max);
    let counts = (2..=widths.len().div_ceil(2)).map(|rows| widths.len().div_ceil(rows));
    let mut tables = counts.map(|count| Vec::from_iter((0..count).map(|column| widest(count, column))));
    tables.find(|columns| columns.iter().map(|width| width + gap).sum::<f64>() - gap <= room)
}

fn rows(widths: &[f64], room: f64, gap: f64) -> Vec<usize> {
    let (mut rows, mut used) = (Vec::new(), f64::INFINITY);
    for width in widths {
        used += gap + width;
        match rows.last_mut() {
            Some(count) if used <= room => *count += 1,
            _ => {
                rows.push(1);
                used = *width;
            }
        }
    }
    rows
}

impl Swatch {
    fn draw<'a>(&self, job: Job<'a>, em: f64) -> Sheet<'a> {
        let (mut sheet, middle) = (Sheet::blank(job), Point::new(0.0, -0.3 * em));
        match self {
            Self::Area(paint) => {
                let mut paint = paint.clone();
                paint.stroke = job.theme.line(Role::Guide).stroke;
                sheet.draw(
                    Role::Legend,
                    paint,
                    Layer::Solid,
                    [Rect::from_center_size(middle, (0.9 * em, 0.9 * em)).to_path(0.1)],
                );
            }
            Self::Line(role) => {
                let line = curve::line(middle, middle + Vec2::new(1.6 * em, 0.0));
                sheet.draw(Role::Legend, job.theme.line(*role), Layer::Solid, [line]);
            }
            Self::Ring(role) => {
                sheet.draw(Role::Legend, job.theme.line(*role), Layer::Solid, [curve::circle(middle, 0.52 * em)]);
                sheet.draw(
                    Role::Legend,
                    job.theme.paint(Role::Hollow),
                    Layer::Solid,
                    [curve::circle(middle, 0.22 * em)],
                );
            }
            Self::Mark(paint, shape) => {
                let shape = Affine::translate(middle.to_vec2()) * shape;
                sheet.draw(Role::Legend, paint.clone(), Layer::Solid, [shape]);
            }
            Self::Text(label) => {
                let text = Sheet::text(job, (**label).clone());
                let end = Point::new(text.bounds().x1, 0.0);
                sheet.put(text, end, Point::ZERO);
                sheet.cover(Rect::new(-1.2 * em, middle.y, 0.0, 0.0));
            }
            Self::Blank => {}
        }
        sheet
    }
}

impl Bar {
    fn draw<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let title = job.label(Role::Legend, self.title)?;
        let em = title.size;
        let length = (0.55 * width).min(22.0 * em);
        let bar = Rect::new(0.0, -0.72 * em, length, 0.12 * em);
        let mut sheet =
            Sheet::new(job, Rect::from_center_size(bar.center() - Vec2::new(0.1 * width, 0.0), (width, 9.0 * em)));
        for (index, &colour) in self.colours.iter().enumerate() {
            // Each colour runs on under the next, so that no seam shows.
            let step = length / self.colours.len() as f64;
            let band = Rect { x0: index as f64 * step, x1: length.min((index as f64 + 2.0) * step), ..bar };
            sheet.draw(Role::Legend, Paint::new(Some(colour), None), Layer::Ground, [band.to_path(0.1)]);
        }
        sheet.draw(Role::Legend, job.theme.line(Role::Guide), Layer::Solid, [bar.to_path(0.1)]);
        let mut axis = Axis::new(job, Baseline::bottom(bar), 1.0);
        for (share, tex) in &self.ticks {
            axis.add_ticks([(*share, job.math(Role::Legend, tex)?)], TICK_SPACE);
        }
        axis.draw(&mut sheet, 1.0);
        sheet.label(title.at([Position::beside(Point::new(0.0, bar.center().y), Vec2::new(-0.6 * em, 0.0))]));
        Ok(sheet)
    }
}
