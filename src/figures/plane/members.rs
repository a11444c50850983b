//! The things that one entry stands for, and their images under what `by` lists.

use std::collections::{BTreeMap, BTreeSet};

use super::entry::Entry;
use super::shape::ExactShape;
use super::sketch::{Context, Geometry, Piece, Sketch};
use crate::arithmetic::Form;
use crate::error::Result;
use crate::geometry::Site;

/// Those of the parts after the first, in points.
const DASHES: [&[f64]; 4] = [&[3.2, 2.2], &[1.3, 1.8], &[8.0, 2.2, 1.3, 2.2], &[12.0, 3.0]];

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
        if let Some(colouring) = self.colouring.as_ref().filter(|own| own.firsts.len() > 1) {
            set_dashes(&mut sketches, colouring.firsts.len());
        }
        Ok(sketches)
    }
}

/// Pairs of sketches of different colours, the later of which runs back along the earlier.
pub(super) fn shared_lines<'a>(sketches: impl Iterator<Item = &'a Sketch<'a>>) -> Vec<[usize; 2]> {
    let ends = |piece: &Piece| Vec::from_iter(piece.shape.sites().iter().map(Site::parts));
    let (mut backwards, mut pairs) = (BTreeMap::new(), Vec::new());
    for (index, sketch) in sketches.enumerate().filter(|(_, own)| own.part.is_some()) {
        let earlier = sketch.pieces.iter().find_map(|piece| backwards.get(&ends(piece)).copied());
        pairs.extend(earlier.filter(|(_, part)| *part != sketch.part).map(|(earlier, _)| [earlier, index]));
        let first = sketch.pieces.first().map(|first| Vec::from_iter(ends(first).into_iter().rev()));
        backwards.extend(first.map(|first| (first, (index, sketch.part))));
    }
    pairs
}

/// A few parts each have their own dashes. Where two share a line, the first is solid and shows through the second.
fn set_dashes(sketches: &mut [Sketch], parts: usize) {
    let own = |sketch: &Sketch| sketch.part.map_or(0, |(part, _)| part);
    for sketch in sketches.iter_mut().filter(|_| parts <= DASHES.len() + 1) {
        sketch.dash = own(sketch).checked_sub(1).map(|index| DASHES[index]);
    }
    for [under, over] in shared_lines(sketches.iter()) {
        sketches[over].dash = sketches[under].dash.take().or(sketches[over].dash).or(Some(DASHES[0]));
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
