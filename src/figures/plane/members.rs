//! The things that one entry stands for, and their images under what `by` lists.

use std::collections::BTreeSet;

use super::entry::Entry;
use super::shape::ExactShape;
use super::sketch::{Context, Geometry, Sketch};
use crate::arithmetic::Form;
use crate::error::Result;

/// What an entry stands for: one thing, or one for each class of a discriminant.
#[derive(Debug)]
pub(super) struct Members {
    pub all: Vec<Box<dyn Geometry>>,
    pub colouring: Option<Colouring>,
}

/// The members sorted into parts, each of which has a colour.
#[derive(Debug)]
pub(super) struct Colouring {
    /// What a part is.
    pub what: &'static str,
    pub of_members: Vec<usize>,
    /// The first form of each part.
    pub firsts: Vec<Form>,
}

impl Members {
    pub fn one(geometry: impl Geometry + 'static) -> Self {
        Self { all: vec![Box::new(geometry)], colouring: None }
    }

    /// One of each image. Of a member's images that coincide, only the first is drawn.
    pub fn sketches<'a>(&'a self, context: &'a Context<'a>, entry: &'a Entry) -> Result<Vec<Sketch<'a>>> {
        let (count, mut sketches) = (self.all.len() * entry.by.listed.len(), Vec::new());
        let colours = if self.colouring.is_some() { context.job.theme.inks() } else { Vec::new() };
        for (member, geometry) in self.all.iter().enumerate() {
            let part = self.colouring.as_ref().map(|colouring| colouring.of_members[member]);
            let (part, mut seen) = (part.map(|part| (part, colours[part % colours.len()])), BTreeSet::new());
            for (index, by) in entry.by.listed.iter().enumerate() {
                let annotation = entry.annotations.get(index).filter(|_| member == 0);
                let mut sketch = Sketch { annotation, part, ..Sketch::new(context, entry, &**geometry) };
                sketch.draw(by)?;
                context.job.foresee(sketch.size().saturating_mul(count - 1 - sketches.len()))?;
                if entry.by.listed.len() == 1 || entry.has_several_labels() || seen.insert(key(&sketch)) {
                    sketches.push(sketch);
                }
            }
        }
        Ok(sketches)
    }
}

/// What two images of one member share just if they coincide.
fn key(sketch: &Sketch) -> impl Ord + use<> {
    let heights = sketch.pieces.iter().filter_map(|piece| match &piece.shape {
        ExactShape::Horocycle(_, height) => Some(height.clone()),
        _ => None,
    });
    (Vec::from_iter(sketch.points().map(|site| site.parts())), Vec::from_iter(heights))
}
