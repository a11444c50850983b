//! The sheet that every kind returns: shapes, and labels that are yet to be placed.
//!
//! Sheets are set beside each other (`compose`) until they are one page. Then one `placer` places all its labels.

mod annotation;
mod axis;
mod compose;
mod fit;
mod images;
mod job;
mod label;
mod legend;
mod placer;
mod position;
mod target;
mod timing;

use infomod_canvas::{Cap, Data, Image, Item, Paint, Shapes, Steps, Text};
use kurbo::{BezPath, Circle, Rect, Shape};

pub(crate) use annotation::{Annotated, Annotation};
pub(crate) use axis::{Axis, Mark, Row, round_multiples};
pub(crate) use fit::{Extent, Frame};
pub(crate) use images::Pending;
pub use job::Detail;
pub(crate) use job::{Job, Tally};
pub(crate) use label::{Bond, Label, Need, Sort};
pub(crate) use legend::{Bar, Legend, Swatch, even_rows};
pub(crate) use placer::Trial;
pub(crate) use position::Position;
pub(crate) use target::Target;
pub(crate) use timing::{Sequence, When};

use crate::error::Result;
use crate::geometry::curve;
use crate::source::Place;
use crate::theme::Role;

/// What labels make of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layer {
    /// They may lie on it. It does not count towards the picture's size.
    Ground,
    /// They avoid it if they can, and otherwise it is cut away round them.
    Faint,
    /// They never touch it.
    Solid,
}

pub(crate) struct Sheet<'a> {
    pub job: Job<'a>,
    /// What explains the figure. Whoever sets the sheet on a page puts that under it.
    pub legend: Legend,
    /// The height at which it is set level with its neighbours, if that is not its middle.
    pub level: Option<f64>,
    /// Where the labels that are added may lie, and a disc that they must lie in too unless they have leaders.
    area: (Rect, Option<Circle>),
    /// The box of the shapes.
    ink: Option<Rect>,
    /// The box of the labels at their first positions.
    text: Option<Rect>,
    runs: Vec<(Shapes, Layer)>,
    /// Runs that are painted after all others.
    top: Vec<(Shapes, Layer)>,
    labels: Vec<Label>,
    pending: Vec<(Image, Pending)>,
}

/// A sheet whose labels are placed.
pub(crate) struct Finished {
    pub items: Vec<Item>,
    pub bounds: Rect,
    /// Each text of the user's, and where it is written.
    pub written: Vec<(Text, Place)>,
}

fn widen(bounds: &mut Option<Rect>, rect: Rect) {
    *bounds = Some(bounds.map_or(rect, |own| own.union(rect)));
}

impl<'a> Sheet<'a> {
    /// A sheet whose labels may lie in an area.
    pub fn new(job: Job<'a>, area: Rect) -> Self {
        let (legend, runs, top, labels, pending) = Default::default();
        Self { job, legend, level: None, area: (area, None), ink: None, text: None, runs, top, labels, pending }
    }

    /// One for shapes, fixed labels and other sheets.
    pub fn blank(job: Job<'a>) -> Self {
        Self::new(job, Rect::ZERO.inflate(f64::INFINITY, f64::INFINITY))
    }

    pub fn is_empty(&self) -> bool {
        self.ink.is_none() && self.text.is_none()
    }

    /// Whether it has shapes of a role, by its name.
    pub fn has(&self, role: &str) -> bool {
        self.runs.iter().any(|(shapes, _)| shapes.role == role)
    }

    /// The room that the figure takes, if each label gets its first position.
    pub fn bounds(&self) -> Rect {
        self.ink.into_iter().chain(self.text).reduce(|ink, text| ink.union(text)).unwrap_or_default()
    }

    /// Counts a rectangle as part of the figure.
    pub fn cover(&mut self, rect: Rect) {
        widen(&mut self.ink, rect);
    }

    pub fn add(&mut self, shapes: Shapes, layer: Layer) {
        if shapes.is_empty() {
            return;
        }
        let layer = if shapes.paint.is_visible() { layer } else { Layer::Ground };
        if let Some(bounds) = (layer != Layer::Ground).then(|| shapes.bounds()).flatten() {
            self.cover(bounds);
        }
        self.runs.push((shapes, layer));
    }

    /// Adds paths that have no data.
    pub fn draw(&mut self, role: Role, paint: Paint, layer: Layer, paths: impl IntoIterator<Item = BezPath>) {
        let mut shapes = Shapes::new(role.name(), paint);
        paths.into_iter().for_each(|path| shapes.push(path, None));
        self.add(shapes, layer);
    }

    /// Adds lines in the style of their role.
    pub fn stroke(&mut self, role: Role, layer: Layer, paths: impl IntoIterator<Item = BezPath>) {
        self.draw(role, self.job.theme.line(role), layer, paths);
    }

    /// Adds rows of dots, in the colour of a role's line, for stretches that are left out.
    pub fn ellipses(&mut self, role: Role, paths: impl IntoIterator<Item = BezPath>) {
        /// In ems: the least diameter of a dot, which is that of a full stop, and the space between two.
        const DOT: f64 = 0.13;
        const SPACE: f64 = 0.22;
        let (mut paint, em) = (self.job.theme.line(role), self.job.theme.text_size(Role::Label));
        if let Some(stroke) = &mut paint.stroke {
            stroke.width = stroke.width.max(DOT * em);
            (stroke.dash, stroke.cap) = (vec![0.0, stroke.width + SPACE * em], Cap::Round);
        }
        let mut shapes = Shapes::new("ellipsis", paint);
        paths.into_iter().for_each(|path| shapes.push(path, None));
        self.add(shapes, Layer::Solid);
    }

    /// Adds arrowheads in the colour of a line.
    pub fn arrows(&mut self, line: &Paint, heads: impl IntoIterator<Item = BezPath>) {
        self.draw(Role::Arrow, Self::head_of(line), Layer::Solid, heads);
    }

    /// The paint of a line's arrowheads.
    pub fn head_of(line: &Paint) -> Paint {
        let mut paint = Paint::new(line.stroke.as_ref().map(|stroke| stroke.colour), None);
        paint.opacity = line.opacity;
        paint
    }

    /// Adds one path with data.
    pub fn item(&mut self, role: &'static str, paint: Paint, layer: Layer, path: BezPath, data: Option<Data>) {
        let mut shapes = Shapes::new(role, paint);
        shapes.push(path, data);
        self.add(shapes, layer);
    }

    /// Adds the unpainted rectangle that says where a view lies. It has its data at every level of detail, so that a
    /// renderer can find the figure's coordinates without paying for the data of all else.
    pub fn viewport(&mut self, rect: Rect, data: serde_json::Value) -> Result<()> {
        let data = self.job.data(Detail::Plain, || data)?;
        self.cover(rect);
        self.item("viewport", Paint::new(None, None), Layer::Ground, rect.to_path(curve::TOLERANCE), data);
        Ok(())
    }

    /// Whatever `draw` adds shows only at some time.
    pub fn during<T>(&mut self, when: impl Into<When>, draw: impl FnOnce(&mut Self) -> T) -> T {
        let (when, theme, starts) = (when.into(), self.job.theme, [self.runs.len(), self.top.len(), self.labels.len()]);
        let result = draw(self);
        for (runs, start) in [&mut self.runs, &mut self.top].into_iter().zip(starts) {
            for (shapes, layer) in runs.split_off(start) {
                runs.extend(when.apply(theme, shapes).into_iter().map(|shapes| (shapes, layer)));
            }
        }
        self.labels[starts[2]..].iter_mut().for_each(|label| label.when = label.when.and(when));
        result
    }

    /// Adds paths that have no data, each at its own time.
    pub fn draw_timed(&mut self, role: Role, paint: &Paint, layer: Layer, paths: &[(When, BezPath)]) {
        for run in paths.chunk_by(|a, b| a.0 == b.0) {
            let paths = run.iter().map(|(_, path)| path.clone());
            self.during(run[0].0, |sheet| sheet.draw(role, paint.clone(), layer, paths));
        }
    }

    /// Whatever `draw` adds is painted over all that is added later.
    pub fn on_top(&mut self, draw: impl FnOnce(&mut Self)) {
        let start = self.runs.len();
        draw(self);
        self.top.extend(self.runs.drain(start..));
    }

    /// The labels that are added from now on stay in a rectangle, and those without leaders in a disc too.
    pub fn confine_labels(&mut self, rect: Rect, disc: Option<Circle>) {
        self.area = (self.area.0.intersect(rect), disc);
    }

    pub fn label(&mut self, label: Label) {
        self.label_together(Bond::AllOrNone, [label]);
    }

    pub fn label_together(&mut self, bond: Bond, labels: impl IntoIterator<Item = Label>) {
        let (start, (area, disc)) = (self.labels.len(), self.area);
        for mut label in labels {
            label.annotation.iter().for_each(|annotation| self.job.account_for(&annotation.text.place));
            if label.is_visible() {
                let first = label.extent(1.0).map(|extent| extent.around + extent.at.to_vec2());
                let held = first.filter(|first| area.inflate(1.0, 1.0).contains_rect(*first));
                held.into_iter().for_each(|first| widen(&mut self.text, first.intersect(area)));
                (label.area, label.disc, label.bond) = (area, disc, (self.labels.len() > start).then_some(bond));
                self.labels.push(label);
            }
        }
    }

    /// Adds the user's labels, given a way from the kind's own places to the page. The page warns of those that have
    /// no place on any sheet.
    pub fn annotate<T>(&mut self, all: &[Annotated<T>], locate: impl Fn(&T) -> Option<Target>) -> Result<()> {
        for (target, annotation) in
            all.iter().filter_map(|(place, annotation)| Some((locate(&place.value)?, annotation)))
        {
            let label = self.job.written(annotation)?.of(target, self.job.theme);
            if !label.positions.is_empty() {
                self.label(label);
            }
        }
        Ok(())
    }

    /// Turns the labels that have some keys into spare copies.
    pub fn make_spare(&mut self, keys: &[usize]) {
        for label in self.labels.iter_mut().filter(|label| label.key.is_some_and(|key| keys.contains(&key))) {
            *label = Label { key: None, ..label.clone().spare() };
        }
    }

    /// Bonds the labels that have one [`Label::tie`], which may have come from several sheets.
    pub fn join_ties(&mut self) {
        let (mut tied, mut last) = (Vec::from_iter(self.labels.extract_if(.., |label| label.tie.is_some())), None);
        tied.sort_by_key(|label| label.tie);
        for label in &mut tied {
            (label.bond, last) = ((label.tie == last).then_some(Bond::AllOrNone), label.tie.take());
        }
        self.labels.append(&mut tied);
    }

    /// How many of the labels so far would be left out or need leaders. A layout may choose by this.
    pub fn count_crowded(&self) -> usize {
        Trial::new(self).crowded
    }

    /// Places all labels, within a frame round the figure.
    pub fn finish(mut self, frame: Frame) -> Finished {
        self.runs.append(&mut self.top);
        let size = (frame.width + 1e-6, frame.height.map_or(f64::MAX, |height| height + 1e-6));
        let page = Rect::from_center_size(self.bounds().center(), size);
        self.labels.iter_mut().for_each(|label| label.area = label.area.intersect(page));
        self.labels.retain(|label| label.when.steps != Steps::NONE);
        let texts = placer::place(&mut self);
        self.add_halos(texts.iter().map(|(text, _)| text));
        let written =
            texts.iter().filter_map(|(text, place)| place.clone().map(|place| (text.clone(), place))).collect();
        let shapes = self.runs.into_iter().map(|(shapes, _)| Item::Shapes(shapes));
        let items = shapes.chain(texts.into_iter().map(|(text, _)| Item::Text(text))).collect();
        Finished { items, bounds: self.ink.unwrap_or_default(), written }
    }
}
