//! The sentences of a legend. Those with a swatch make a list, in two even columns if that saves lines. The others run on
//! as a paragraph under the list, or over a longer one if they come first.

use infomod_canvas::Steps;
use kurbo::Point;

use super::{ENTRIES, Legend, Swatch, is_sentence};
use crate::error::Result;
use crate::sheet::{Job, Label, Sheet};
use crate::text;
use crate::theme::Role;

/// In ems: the width of the column of swatches, the distance between two lines, the space between the two columns, and
/// that between the list and a paragraph.
const SWATCH: f64 = 2.1;
const LEADING: f64 = 1.3;
const BETWEEN_COLUMNS: f64 = 1.4;
const BETWEEN_PARTS: f64 = 0.25;
/// A second column must save so many lines, and no sentence may take more than so many in it.
const SAVED: usize = 2;
const LONGEST: usize = 3;

/// A sentence with its swatch, or a paragraph.
#[derive(Clone)]
struct Item<'a> {
    swatch: Option<&'a Swatch>,
    steps: Steps,
    lines: Vec<Label>,
}

impl Item<'_> {
    /// Where its text starts, in ems.
    fn indent(&self) -> f64 {
        if self.swatch.is_some() { SWATCH } else { 0.0 }
    }

    fn width(&self) -> f64 {
        self.lines.iter().map(|line| self.indent() * line.size + line.ink().width).fold(0.0, f64::max)
    }

    /// Sets one of its lines on the baseline 0, and the swatch before the first.
    fn put_line(&self, row: &mut Sheet, line: usize, left: f64) {
        let (job, text) = (row.job, Sheet::text(row.job, self.lines[line].clone()));
        let em = job.theme.text_size(Role::Legend);
        row.during(self.steps, |row| {
            let start = Point::new(text.bounds().x0, 0.0);
            row.put(text, start, Point::new(left + self.indent() * em, 0.0));
            if let Some(swatch) = self.swatch.filter(|_| line == 0).map(|swatch| swatch.draw(job, em)) {
                let middle = Point::new(swatch.bounds().center().x, 0.0);
                row.put(swatch, middle, Point::new(left + 0.42 * SWATCH * em, 0.0));
            }
        });
    }
}

impl Legend {
    pub(super) fn sentences<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
        let (em, mut block) = (job.theme.text_size(Role::Legend), Sheet::blank(job));
        let all = Vec::from_iter(self.entries.iter().filter(|(_, text)| is_sentence(text)));
        let is_blank = |entry: &&(Swatch, String)| matches!(entry.0, Swatch::Blank);
        let has_list = all.iter().copied().filter(|entry| !is_blank(entry)).count() > 1;
        let (first, rest) = all.split_at(all.iter().copied().take_while(|entry| has_list && is_blank(entry)).count());
        let (last, listed): (Vec<_>, Vec<_>) = rest.iter().copied().partition(is_blank);
        let [left, right] = self.columns(job, &listed, width)?;
        let second = widest(&left) + BETWEEN_COLUMNS * em;
        let paragraphs = |own| Ok::<_, crate::Error>([self.paragraphs(job, own, width)?, Vec::new()]);
        let mut baseline = 0.0;
        for mut columns in [paragraphs(first)?, [left, right], paragraphs(&last)?] {
            for mut item in columns[0].extract_if(.., |item| item.width() > width) {
                block.label(item.lines.swap_remove(0).needed(ENTRIES));
            }
            for row in 0..columns.iter().map(|column| height(column)).max().unwrap_or(0) {
                let mut own = Sheet::blank(job);
                for (column, left) in columns.iter().zip([0.0, second]) {
                    let mut lines = column.iter().flat_map(|item| (0..item.lines.len()).map(move |line| (item, line)));
                    lines.nth(row).into_iter().for_each(|(item, line)| item.put_line(&mut own, line, left));
                }
                baseline += if row == 0 { BETWEEN_PARTS * em } else { 0.0 };
                baseline = f64::max(baseline + LEADING * em, block.bounds().y1 - own.bounds().y0 + 0.3 * em);
                block.put(own, Point::ZERO, Point::new(0.0, baseline));
            }
        }
        Ok(block)
    }

    /// The two columns of the list. The second may be empty.
    fn columns<'a>(&self, job: Job, entries: &[&'a (Swatch, String)], width: f64) -> Result<[Vec<Item<'a>>; 2]> {
        let em = job.theme.text_size(Role::Legend);
        let set = |width: f64| -> Result<Vec<Item<'a>>> {
            let item = |(swatch, text): &'a (Swatch, String)| {
                let lines = lines(job, text, width - SWATCH * em)?;
                Ok(Item { swatch: Some(swatch), steps: self.steps_of(text), lines })
            };
            entries.iter().copied().map(item).collect()
        };
        let (whole, room) = (set(width)?, width - BETWEEN_COLUMNS * em);
        let most = height(&whole).saturating_sub(SAVED);
        let halved = |items: &[Item<'a>]| {
            let is_even = |[left, right]: &[&[Item]; 2]| {
                (height(right)..=most.min(height(right) + 1)).contains(&height(left))
                    && widest(left) + widest(right) <= room
                    && items.iter().all(|item| item.lines.len() <= LONGEST)
            };
            (1..items.len()).map(|split| items.split_at(split).into()).find(is_even).map(|own| own.map(<[_]>::to_vec))
        };
        if self.is_planned || entries.len() <= SAVED + 1 {
            return Ok([whole, Vec::new()]);
        }
        let columns = match halved(&whole) {
            None => halved(&set(room / 2.0)?),
            some => some,
        };
        Ok(columns.unwrap_or([whole, Vec::new()]))
    }

    /// A sentence runs on if it shows on the same steps as the one before, and the line has room for all of it.
    fn paragraphs<'a>(&self, job: Job, entries: &[&(Swatch, String)], width: f64) -> Result<Vec<Item<'a>>> {
        let mut items: Vec<Item> = Vec::new();
        for (_, text) in entries {
            let steps = self.steps_of(text);
            if let Some(last) = items.last_mut().filter(|last| last.steps == steps && !self.is_planned)
                && let Some(line) = last.lines.last_mut()
                && let longer = job.label(Role::Legend, &format!("{} {text}", line.line.typeset.source))?
                && longer.ink().width <= width
            {
                *line = longer;
            } else {
                items.push(Item { swatch: None, steps, lines: lines(job, text, width)? });
            }
        }
        Ok(items)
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

fn widest(items: &[Item]) -> f64 {
    items.iter().map(Item::width).fold(0.0, f64::max)
}

/// In lines.
fn height(items: &[Item]) -> usize {
    items.iter().map(|item| item.lines.len()).sum()
}
