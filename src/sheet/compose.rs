//! Ways to set sheets beside each other, as one sheet whose labels are still to be placed.

use kurbo::{Point, Rect, Vec2};

use super::{Annotation, Frame, Job, Label, Layer, Legend, Need, Sequence, Sheet, widen};
use crate::document::Located;
use crate::error::Result;
use crate::geometry::curve;
use crate::source::Place;
use crate::text;
use crate::theme::Role;

const CAPTIONS: Need = Need { what: "the words of the captions", remedy: "make the page wider" };
/// The space between before and after, in lengths of the arrow's head.
const STAGE_GAP: f64 = 4.6;
/// The share of its line's colour that fills that arrow.
const ARROW_TINT: f64 = 0.15;
/// In ems of a caption: the space between the cells of a grid, and between a figure and its caption.
const BETWEEN_CELLS: f64 = 1.3;
const OVER_CAPTION: f64 = 0.7;

impl<'a> Sheet<'a> {
    /// Adds another sheet, moved so that its point `from` comes to `to`.
    pub fn put(&mut self, mut other: Self, from: Point, to: Point) {
        let by = to - from;
        other.runs.append(&mut other.top);
        other.runs.iter_mut().for_each(|(shapes, _)| shapes.translate(by));
        other.labels.iter_mut().for_each(|label| label.translate(by));
        other.ink.into_iter().for_each(|ink| widen(&mut self.ink, ink + by));
        other.text.into_iter().for_each(|text| widen(&mut self.text, text + by));
        self.runs.append(&mut other.runs);
        self.labels.append(&mut other.labels);
        self.pending.append(&mut other.pending);
    }

    /// The point by which it is set level with others.
    fn middle(&self) -> Point {
        let centre = self.bounds().center();
        Point::new(centre.x, self.level.unwrap_or(centre.y))
    }

    /// This sheet with another centred under it.
    pub fn over(mut self, other: Self, gap: f64) -> Self {
        let (upper, lower) = (self.bounds(), other.bounds());
        self.put(other, Point::new(lower.center().x, lower.y0), Point::new(upper.center().x, upper.y1 + gap));
        Self { level: None, ..self }
    }

    /// Likewise for a legend or a name, which does not count when sheets are set level.
    pub fn with_footer(self, footer: Self, gap: f64) -> Self {
        Self { level: Some(self.middle().y), ..self.over(footer, gap) }
    }

    /// The height that a sheet adds when it is set under another.
    pub fn rise(&self, gap: f64) -> f64 {
        if self.is_empty() { 0.0 } else { self.bounds().height() + gap }
    }

    /// A label with the start of its baseline at the origin.
    pub fn text(job: Job<'a>, label: Label) -> Self {
        let (mut sheet, centre) = (Self::blank(job), label.line.ink.scale_from_origin(label.size).center());
        sheet.label(label.fixed_at(centre));
        sheet
    }

    /// Text in centred lines. A word wider than `width` is left out, with a warning if it is the user's.
    pub fn paragraph(job: Job<'a>, source: &str, width: f64, place: Option<&Place>) -> Result<Self> {
        let set = |words: &[&str]| job.label(Role::Caption, &words.join(" "));
        job.label(Role::Caption, source)?;
        let (words, mut paragraph) = (text::words(source), Self::blank(job));
        let (mut rest, mut baseline) = (words.as_slice(), 0.0);
        while !rest.is_empty() {
            let count = text::line_length(rest, |words| set(words).is_ok_and(|line| line.ink().width <= width));
            match place {
                _ if count > 0 => {
                    let mut label = set(&rest[..count])?;
                    let text = |place: &Place| Located { value: source.into(), place: place.clone() };
                    label.annotation = place.map(|place| Annotation::new(text(place)));
                    let (em, line) = (label.size, Self::text(job, label));
                    baseline = f64::max(baseline + 1.25 * em, paragraph.bounds().y1 - line.bounds().y0 + 0.25 * em);
                    let middle = Point::new(line.bounds().center().x, 0.0);
                    paragraph.put(line, middle, Point::new(0.0, baseline));
                }
                Some(place) => job.warn("a word of this caption was left out, since it is wider than its panel", place),
                None => job.miss(CAPTIONS, 1),
            }
            rest = &rest[count.max(1)..];
        }
        Ok(paragraph)
    }

    /// The room for one of so many figures in a grid, with its caption.
    pub fn cell(job: Job, frame: Frame, columns: usize, count: usize) -> Frame {
        frame.divided(columns, count.div_ceil(columns), BETWEEN_CELLS * job.theme.text_size(Role::Caption))
    }

    /// Figures in rows, each over its legend and its caption. A short last row is centred. What all their legends
    /// say is said once, in the legend of the grid.
    pub fn grid(
        job: Job<'a>,
        frame: Frame,
        columns: usize,
        captions: &[(String, Option<&Place>)],
        mut draw: impl FnMut(Job<'a>, usize, Frame) -> Result<Self>,
    ) -> Result<Self> {
        let em = job.theme.text_size(Role::Caption);
        let (gap, under) = (BETWEEN_CELLS * em, OVER_CAPTION * em);
        let cell = Self::cell(job, frame, columns, captions.len());
        cell.check()?;
        let (mut rows, mut figures) = (Vec::new(), Vec::new());
        for (row, captions) in captions.chunks(columns).enumerate() {
            let set = |(text, place): &(String, Option<&Place>)| {
                Self::paragraph(job, text, cell.width, *place)
                    .map_err(|error| place.iter().fold(error, |error, place| error.at(place)))
            };
            let captions: Vec<Self> = captions.iter().map(set).collect::<Result<_>>()?;
            // Captions share their first baseline, which each has at the same height.
            let lines = captions.iter().filter(|caption| !caption.is_empty()).map(Self::bounds);
            let lines: Option<Rect> = lines.reduce(|a, b| a.union(b));
            let rise = lines.map_or(0.0, |lines| lines.height() + under);
            for index in row * columns..row * columns + captions.len() {
                figures.push(draw(job.in_panel(index), index, cell.lowered(rise))?);
            }
            rows.push((captions, lines, rise));
        }
        let (mut grid, mut top) = (Self::blank(job), 0.0);
        grid.legend = Legend::take_common(figures.iter_mut().map(|figure| &mut figure.legend).collect());
        let mut figures = figures.into_iter().map(|figure| figure.with_legend(cell.width));
        for (captions, lines, rise) in rows {
            let figures: Vec<Self> = figures.by_ref().take(captions.len()).collect::<Result<_>>()?;
            let most = |length: fn(&Self) -> f64| figures.iter().map(length).fold(0.0, f64::max);
            let above = most(|figure| figure.middle().y - figure.bounds().y0);
            let below = most(|figure| figure.bounds().y1 - figure.middle().y);
            // Setting figures level may take more room than a fixed height has.
            let is_level = cell.height.is_none_or(|height| above + below + rise <= height);
            let height = if is_level { above + below } else { most(|figure| figure.bounds().height()) };
            let left = -(figures.len() as f64 - 1.0) / 2.0;
            for (column, (figure, caption)) in figures.into_iter().zip(captions).enumerate() {
                let x = (left + column as f64) * (cell.width + gap);
                let (from, y) =
                    if is_level { (figure.middle(), above) } else { (figure.bounds().center(), height / 2.0) };
                grid.put(figure, from, Point::new(x, top + y));
                grid.put(caption, Point::new(0.0, lines.unwrap_or_default().y0), Point::new(x, top + height + under));
            }
            top += height + rise + gap;
        }
        Ok(grid)
    }

    /// The job and the room of each side of [`before_and_after`](Self::before_and_after).
    pub fn stages(job: Job<'a>, frame: Frame, in_row: bool) -> ([Job<'a>; 2], Frame) {
        let gap = STAGE_GAP * job.theme.style(Role::Arrow).size;
        let cell = if in_row { frame.divided(2, 1, gap) } else { frame.divided(1, 2, gap) };
        ([0, 1].map(|stage| Self::stage(job, stage, 2)), cell)
    }

    /// The job of one of so many stages, which names it in the data.
    pub fn stage(job: Job<'a>, index: usize, count: usize) -> Job<'a> {
        job.with_data(
            "stage",
            if index == 0 {
                "before"
            } else if index + 1 == count {
                "after"
            } else {
                "between"
            },
        )
    }

    /// Sheets that take turns in one place. Their origins coincide if a frame holds them so, and else their middles.
    pub fn in_turn(job: Job<'a>, frame: Frame, sequence: Sequence, sheets: Vec<Self>) -> Self {
        let size = sheets.iter().map(Self::bounds).reduce(|all, own| all.union(own)).unwrap_or_default().size();
        let is_held = size.width <= frame.width + 0.1 && frame.height.is_none_or(|height| size.height <= height + 0.1);
        let mut all = Self::blank(job);
        for (event, sheet) in sheets.into_iter().enumerate() {
            let from = if is_held { Point::ZERO } else { sheet.bounds().center() };
            all.during(sequence.at(event), |all| all.put(sheet, from, Point::ZERO));
        }
        all
    }

    /// Two stages, each over its legend, with an arrow between them, in a row or in a column.
    pub fn before_and_after(job: Job<'a>, frame: Frame, in_row: bool, stages: [Self; 2]) -> Result<Self> {
        let head = job.theme.style(Role::Arrow).size;
        let (heading, gap) = (if in_row { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, 1.0) }, STAGE_GAP * head);
        let (mut both, (_, cell)) = (Self::blank(job), Self::stages(job, frame, in_row));
        for (stage, sign) in stages.into_iter().zip([-1.0, 1.0]) {
            let stage = stage.with_legend(cell.width)?;
            let reach = (stage.bounds().size().to_vec2().dot(heading) + gap) / 2.0;
            let from = if in_row && frame.height.is_none() { stage.middle() } else { stage.bounds().center() };
            both.put(stage, from, (heading * (sign * reach)).to_point());
        }
        // A thin arrow between two numbers would read as a formula.
        let corner = |(along, across): (f64, f64)| ((heading * along + heading.turn_90() * across) * head).to_point();
        let half = [(-1.2, 0.3), (0.2, 0.3), (0.2, 0.8), (1.3, 0.0)];
        let outline = half.into_iter().chain(half[..3].iter().rev().map(|&(along, across)| (along, -across)));
        let mut paint = job.theme.line(Role::Arrow);
        paint.fill = paint.stroke.as_ref().map(|stroke| job.theme.mixed(stroke.colour, ARROW_TINT));
        both.draw(Role::Arrow, paint, Layer::Solid, [curve::polygon(outline.map(corner))]);
        Ok(both)
    }
}
