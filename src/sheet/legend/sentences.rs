//! The sentences of a legend, flush left beside their swatches. The last ones stand in two columns if that saves lines.

use kurbo::Point;

use super::{ENTRIES, Legend, Swatch, is_sentence};
use crate::error::Result;
use crate::sheet::{Job, Label, Sheet};
use crate::text;
use crate::theme::Role;

/// In ems: the width of the column of swatches, the distance between two lines of a sentence, and the space between the
/// two columns.
const SWATCH: f64 = 2.1;
const LEADING: f64 = 1.2;
const BETWEEN_COLUMNS: f64 = 1.2;

struct Sentence<'a> {
    swatch: &'a Swatch,
    text: &'a str,
    lines: Vec<Label>,
}

impl Legend {
    pub(super) fn sentences<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let (em, mut block, mut all) = (job.theme.text_size(Role::Legend), Sheet::blank(job), Vec::new());
        let sentences = self.entries.iter().filter(|(_, text)| is_sentence(text));
        let has_swatches = sentences.clone().any(|(swatch, _)| !matches!(swatch, Swatch::Blank));
        let indent = if has_swatches { SWATCH * em } else { 0.0 };
        for (swatch, text) in sentences {
            let mut lines = lines(job, text, width - indent)?;
            match lines.iter().any(|line| indent + line.ink().width > width) {
                true => block.label(lines.swap_remove(0).needed(ENTRIES)),
                false => all.push(Sentence { swatch, text, lines }),
            }
        }
        let own_width =
            |own: &Sentence| if let [line] = &own.lines[..] { SWATCH * em + line.ink().width } else { width };
        let widths = Vec::from_iter(all.iter().map(own_width));
        let (head, split) = columns(&widths, if self.is_planned { 0.0 } else { width - BETWEEN_COLUMNS * em });
        let (second, mut baseline) = (widest(&widths[head..split]) + BETWEEN_COLUMNS * em, 0.0);
        for (row, first) in all[..split].iter().enumerate() {
            let beside = row.checked_sub(head).and_then(|row| all.get(split + row));
            for line in 0..first.lines.len() {
                let mut own = Sheet::blank(job);
                self.put_line(&mut own, first, line, [0.0, indent]);
                beside.iter().for_each(|beside| self.put_line(&mut own, beside, line, [second, indent]));
                baseline = f64::max(baseline + LEADING * em, block.bounds().y1 - own.bounds().y0 + 0.3 * em);
                block.put(own, Point::ZERO, Point::new(0.0, baseline));
            }
            baseline += 0.15 * em;
        }
        Ok(block)
    }

    /// Sets a line of a sentence on the baseline 0, and its swatch before the first.
    fn put_line(&self, row: &mut Sheet, sentence: &Sentence, line: usize, [left, indent]: [f64; 2]) {
        let (job, text) = (row.job, Sheet::text(row.job, sentence.lines[line].clone()));
        row.during(self.steps_of(sentence.text), |row| {
            let start = Point::new(text.bounds().x0, 0.0);
            row.put(text, start, Point::new(left + indent, 0.0));
            if line == 0 {
                let swatch = sentence.swatch.draw(job, job.theme.text_size(Role::Legend));
                let middle = Point::new(swatch.bounds().center().x, 0.0);
                row.put(swatch, middle, Point::new(left + 0.42 * indent, 0.0));
            }
        });
    }
}

/// A text broken into lines of some width, unless a word is wider.
fn lines(job: Job, text: &str, width: f64) -> Result<Vec<Label>> {
    let set = |words: &[&str]| job.label(Role::Legend, &words.join(" "));
    let (mut lines, words) = (Vec::new(), text::words(text));
    let mut rest = words.as_slice();
    while !rest.is_empty() {
        let count = text::line_length(rest, |words| set(words).is_ok_and(|line| line.ink().width <= width)).max(1);
        lines.push(set(&rest[..count])?);
        rest = &rest[count..];
    }
    Ok(lines)
}

fn widest(widths: &[f64]) -> f64 {
    widths.iter().copied().fold(0.0, f64::max)
}

/// How many sentences have the whole width, and the first of the second column, which has two at least and no more than the
/// first column.
fn columns(widths: &[f64], room: f64) -> (usize, usize) {
    let count = widths.len();
    let splits = (count.div_ceil(2)..count.saturating_sub(1))
        .flat_map(|split| (0..=2 * split - count).map(move |head| (head, split)));
    let mut fitting = splits.filter(|&(head, split)| widest(&widths[head..split]) + widest(&widths[split..]) <= room);
    fitting.next().unwrap_or((count, count))
}
