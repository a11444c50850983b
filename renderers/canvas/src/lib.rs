//! The display list that figures are drawn on, and the trait that turns it into a file.
//!
//! Everything is resolved: lengths are in points (1/72 inch) with y down, colours are sRGB, and text is glyphs.
//! A renderer only transcribes the items, in order, filling by the non-zero rule.

mod data;
mod font;
mod image;
mod notation;
mod paint;
mod renderer;
mod shapes;
mod steps;
mod text;

pub use data::Data;
pub use font::Font;
pub use image::Image;
pub use kurbo;
pub use notation::{Decimal, Notation};
pub use paint::{Cap, Colour, Paint, Stroke};
pub use renderer::{Options, Renderer};
pub use shapes::{Path, Segment, Shapes};
pub use steps::Steps;
pub use text::{Glyph, Piece, Reading, Text, Typeset};

/// One page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Canvas {
    /// The page's width.
    pub width: f64,
    /// The page's height.
    pub height: f64,
    /// Metadata and alternative text, which is not drawn.
    pub title: Option<String>,
    /// The page's colour, if it is not transparent.
    pub background: Option<Colour>,
    /// What is drawn, from back to front.
    pub items: Vec<Item>,
    /// How many steps it has. Only a renderer that [shows steps](Renderer::shows_steps) gets more than one.
    pub steps: usize,
    /// How many seconds each step of an animation lasts.
    pub pause: f64,
}

impl Canvas {
    /// An empty, transparent page.
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, title: None, background: None, items: Vec::new(), steps: 1, pause: 1.0 }
    }

    /// What one step shows, as a page of its own.
    #[must_use]
    pub fn step(&self, step: usize) -> Self {
        let mut items = Vec::from_iter(self.items.iter().filter(|item| item.steps().contains(step)).cloned());
        for item in &mut items {
            let (Item::Shapes(Shapes { steps, .. }) | Item::Text(Text { steps, .. })) = item;
            *steps = Steps::ALL;
        }
        Self { items, steps: 1, title: self.title.clone(), ..*self }
    }

    /// The runs of paths, from back to front.
    pub fn shapes(&self) -> impl Iterator<Item = &Shapes> {
        self.items.iter().filter_map(|item| match item {
            Item::Shapes(shapes) => Some(shapes),
            Item::Text(_) => None,
        })
    }

    /// Whether any run holds an [`Image`].
    pub fn has_images(&self) -> bool {
        self.shapes().any(|run| run.image.is_some())
    }

    /// The labels, from back to front.
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.items.iter().filter_map(|item| match item {
            Item::Shapes(_) => None,
            Item::Text(text) => Some(text),
        })
    }
}

/// Something drawn. A renderer must handle every kind, so this list is closed.
#[derive(Clone, Debug)]
pub enum Item {
    /// Paths of one role and paint.
    Shapes(Shapes),
    /// One label.
    Text(Text),
}

impl Item {
    /// The steps on which it shows.
    pub fn steps(&self) -> Steps {
        let (Self::Shapes(Shapes { steps, .. }) | Self::Text(Text { steps, .. })) = self;
        *steps
    }

    /// Moves the item across the page.
    pub fn translate(&mut self, by: kurbo::Vec2) {
        match self {
            Self::Shapes(shapes) => shapes.translate(by),
            Self::Text(text) => text.origin += by,
        }
    }
}
