//! What every figure is drawn with: a sheet that collects shapes and labels, and places the labels last.

mod fit;
mod job;
mod label;
mod legend;
mod mask;
mod picture;
mod placement;

use infomod_canvas::{Cap, Data, Item, Paint, Shapes};
use kurbo::{BezPath, Rect};

pub(crate) use fit::{Extent, Frame};
pub use job::Detail;
pub(crate) use job::Job;
pub(crate) use label::{Label, Need, Note, Spot};
pub(crate) use legend::{Bar, Legend, Swatch};
pub(crate) use picture::Picture;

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
    pub job: &'a Job<'a>,
    /// Where labels may lie.
    area: Rect,
    ink: Option<Rect>,
    runs: Vec<(Shapes, Layer)>,
    /// Runs that are painted after all others.
    top: Vec<(Shapes, Layer)>,
    labels: Vec<Label>,
}

impl<'a> Sheet<'a> {
    pub fn new(job: &'a Job<'a>, area: Rect) -> Self {
        Self { job, area, ink: None, runs: Vec::new(), top: Vec::new(), labels: Vec::new() }
    }

    /// Counts a rectangle as part of the picture.
    pub fn cover(&mut self, rect: Rect) {
        self.ink = Some(self.ink.map_or(rect, |ink| ink.union(rect)));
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

    /// Whatever `draw` adds is painted over all that is added later.
    pub fn on_top(&mut self, draw: impl FnOnce(&mut Self)) {
        let start = self.runs.len();
        draw(self);
        self.top.extend(self.runs.drain(start..));
    }

    pub fn label(&mut self, label: Label) {
        self.labels.push(label);
    }

    /// How many of the labels so far would find no room.
    pub fn unplaced(&self) -> usize {
        placement::unplaced(self)
    }

    pub fn finish(mut self) -> Picture {
        self.runs.append(&mut self.top);
        let texts = placement::place(&mut self);
        let shapes = self.runs.into_iter().map(|(shapes, _)| Item::Shapes(shapes));
        Picture {
            items: shapes.chain(texts.into_iter().map(Item::Text)).collect(),
            bounds: self.ink.unwrap_or_default(),
            foot: 0.0,
        }
    }
}
