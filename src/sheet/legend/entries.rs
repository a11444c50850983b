//! The short entries of a legend, in a row or in a table.

use kurbo::Point;

use super::{ENTRIES, Legend, is_sentence};
use crate::error::Result;
use crate::sheet::{Job, Sheet};
use crate::theme::Role;

/// The space between two entries of a row, in ems.
const BETWEEN: f64 = 1.3;

impl Legend {
    /// The bars and the short entries, over the sentences.
    pub(super) fn draw_entries<'a>(&self, job: Job<'a>, width: f64) -> Result<Sheet<'a>> {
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
