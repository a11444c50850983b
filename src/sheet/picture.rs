//! Finished pictures, and ways to set them beside each other.

use infomod_canvas::Item;
use kurbo::{Point, Rect, Vec2};

use super::{Frame, Job, Label, Layer, Need, Sheet};
use crate::error::Result;
use crate::geometry::curve;
use crate::source::Place;
use crate::text;
use crate::theme::Role;

const CAPTIONS: Need = Need { what: "the words of the captions", remedy: "make the page wider" };
/// The space between before and after, in lengths of the arrow's head.
const STAGE_GAP: f64 = 4.6;

/// In ems of a caption: the space between the cells of a grid, and between a picture and its caption.
const BETWEEN_CELLS: f64 = 1.3;
const OVER_CAPTION: f64 = 0.7;

/// Items with their box. Where they lie does not matter until the page is made.
#[derive(Debug, Default)]
pub(crate) struct Picture {
    pub items: Vec<Item>,
    pub bounds: Rect,
    /// The height at its bottom, such as a legend's, that does not count when pictures are set level.
    pub foot: f64,
}

impl Picture {
    /// Adds another picture, moved so that its point `from` comes to `to`.
    pub fn put(&mut self, mut other: Self, from: Point, to: Point) {
        if other.items.is_empty() {
            return;
        }
        other.items.iter_mut().for_each(|item| item.translate(to - from));
        let bounds = other.bounds + (to - from);
        self.bounds = if self.items.is_empty() { bounds } else { self.bounds.union(bounds) };
        self.items.append(&mut other.items);
    }

    pub fn centre_at(&mut self, other: Self, centre: Point) {
        let from = other.bounds.center();
        self.put(other, from, centre);
    }

    /// The middle of the picture without its legend.
    fn middle(&self) -> Point {
        self.bounds.center() - Vec2::new(0.0, self.foot / 2.0)
    }

    /// Adds another picture with the middle of its top at a point.
    pub fn hang(&mut self, other: Self, top: Point) {
        let centre = top + Vec2::new(0.0, other.bounds.height() / 2.0);
        self.centre_at(other, centre);
    }

    /// This picture with another centred under it.
    pub fn over(mut self, other: Self, gap: f64) -> Self {
        self.hang(other, Point::new(self.bounds.center().x, self.bounds.y1 + gap));
        self
    }

    /// The height that a picture adds when it is set under another.
    pub fn rise(&self, gap: f64) -> f64 {
        if self.items.is_empty() { 0.0 } else { self.bounds.height() + gap }
    }

    /// A label with the start of its baseline at the origin.
    pub fn text(job: &Job, label: &Label) -> Self {
        let text = label.text(Point::ZERO, job.theme.style(label.role).opacity);
        Self {
            items: text.map(Item::Text).into_iter().collect(),
            bounds: label.line.ink.scale_from_origin(label.size),
            foot: 0.0,
        }
    }

    /// Text in centred lines. A word wider than `width` is left out, with a warning if it is the user's.
    pub fn paragraph(job: &Job, source: &str, width: f64, place: Option<&Place>) -> Result<Self> {
        let set = |words: &[&str]| job.label(Role::Caption, &words.join(" "));
        job.label(Role::Caption, source)?;
        let (words, mut paragraph) = (text::words(source), Self::default());
        let mut rest = words.as_slice();
        let mut baseline = 0.0;
        while !rest.is_empty() {
            let mut count = 0;
            while count < rest.len() && set(&rest[..=count])?.ink().width <= width {
                count += 1;
            }
            // The last line starts with a clause where it can, so that it is no stray word.
            let clause = rest[..count].iter().rposition(|word| word.ends_with([',', ':', ';']));
            if let Some(end) = clause.filter(|_| count < rest.len())
                && set(&rest[end + 1..])?.ink().width <= width
            {
                count = end + 1;
            }
            match place {
                _ if count > 0 => {
                    let label = set(&rest[..count])?;
                    let line = Self::text(job, &label);
                    baseline = f64::max(
                        baseline + 1.25 * label.size,
                        paragraph.bounds.y1 - line.bounds.y0 + 0.25 * label.size,
                    );
                    let middle = Point::new(line.bounds.center().x, 0.0);
                    paragraph.put(line, middle, Point::new(0.0, baseline));
                }
                Some(place) => job.warn("a word of this caption was left out, since it is wider than its panel", place),
                None => job.miss(CAPTIONS, 1),
            }
            rest = &rest[count.max(1)..];
        }
        Ok(paragraph)
    }

    /// The room for one of so many pictures in a grid, with its caption.
    pub fn cell(job: &Job, frame: Frame, columns: usize, count: usize) -> Frame {
        frame.divided(columns, count.div_ceil(columns), BETWEEN_CELLS * job.theme.text_size(Role::Caption))
    }

    /// Pictures in rows, each over its caption. A short last row is centred.
    pub fn grid(
        job: &Job,
        frame: Frame,
        columns: usize,
        captions: &[(String, Option<&Place>)],
        mut draw: impl FnMut(usize, Frame) -> Result<Self>,
    ) -> Result<Self> {
        let em = job.theme.text_size(Role::Caption);
        let (gap, under) = (BETWEEN_CELLS * em, OVER_CAPTION * em);
        let cell = Self::cell(job, frame, columns, captions.len());
        cell.check()?;
        let (mut grid, mut top) = (Self::default(), 0.0);
        for (row, captions) in captions.chunks(columns).enumerate() {
            let set = |(text, place): &(String, Option<&Place>)| {
                Self::paragraph(job, text, cell.width, *place)
                    .map_err(|error| place.iter().fold(error, |error, place| error.at(place)))
            };
            let captions: Vec<Self> = captions.iter().map(set).collect::<Result<_>>()?;
            // Captions share their first baseline, which each has at the same height.
            let lines = captions.iter().filter(|caption| !caption.items.is_empty()).map(|caption| caption.bounds);
            let lines = lines.reduce(|a, b| a.union(b));
            let rise = lines.map_or(0.0, |lines| lines.height() + under);
            let pictures: Vec<Self> = (0..captions.len())
                .map(|column| draw(row * columns + column, cell.lowered(rise)))
                .collect::<Result<_>>()?;
            let most = |length: fn(&Self) -> f64| pictures.iter().map(length).fold(0.0, f64::max);
            let (above, below) = (
                most(|picture| picture.middle().y - picture.bounds.y0),
                most(|picture| picture.bounds.y1 - picture.middle().y),
            );
            // Setting pictures level may take more room than a fixed height has.
            let is_level = cell.height.is_none_or(|height| above + below + rise <= height);
            let height = if is_level { above + below } else { most(|picture| picture.bounds.height()) };
            let left = -(pictures.len() as f64 - 1.0) / 2.0;
            for (column, (picture, caption)) in pictures.into_iter().zip(captions).enumerate() {
                let x = (left + column as f64) * (cell.width + gap);
                let (from, y) =
                    if is_level { (picture.middle(), above) } else { (picture.bounds.center(), height / 2.0) };
                grid.put(picture, from, Point::new(x, top + y));
                grid.put(caption, Point::new(0.0, lines.unwrap_or_default().y0), Point::new(x, top + height + under));
            }
            top += height + rise + gap;
        }
        Ok(grid)
    }

    /// The room for each side of [`before_and_after`](Self::before_and_after).
    pub fn stage_frame(job: &Job, frame: Frame, in_row: bool) -> Frame {
        let gap = STAGE_GAP * job.theme.style(Role::Arrow).size;
        if in_row { frame.divided(2, 1, gap) } else { frame.divided(1, 2, gap) }
    }

    /// The two sides of a flip with an arrow between them, in a row or in a column.
    pub fn before_and_after(
        job: &Job,
        frame: Frame,
        in_row: bool,
        mut draw: impl FnMut(bool, Frame) -> Result<Self>,
    ) -> Result<Self> {
        let head = job.theme.style(Role::Arrow).size;
        let (heading, gap) = (if in_row { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, 1.0) }, STAGE_GAP * head);
        let cell = Self::stage_frame(job, frame, in_row);
        let mut both = Self::default();
        for (stage, sign) in [("before", -1.0), ("after", 1.0)] {
            job.stage.set(Some(stage));
            let picture = draw(sign > 0.0, cell)?;
            let reach = (picture.bounds.size().to_vec2().dot(heading) + gap) / 2.0;
            let from = if in_row && frame.height.is_none() { picture.middle() } else { picture.bounds.center() };
            both.put(picture, from, (heading * (sign * reach)).to_point());
        }
        job.stage.set(None);
        let at = |heads: f64| (heading * (heads * head)).to_point();
        let mut sheet = Sheet::new(job, Rect::ZERO);
        sheet.stroke(Role::Arrow, Layer::Solid, [curve::line(at(-1.3), at(0.8))]);
        sheet.arrows(&job.theme.line(Role::Arrow), [curve::arrowhead(at(0.8), heading, head)]);
        both.put(sheet.finish(), Point::ZERO, Point::ZERO);
        Ok(both)
    }
}
