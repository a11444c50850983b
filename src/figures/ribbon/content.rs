//! What a ribbon graph says: the labels of its faces and links, and the data of its edges.

use std::cmp::Ordering;

use infomod_canvas::Steps;
use kurbo::{Point, Size, Vec2};
use num_bigint::BigInt;
use serde_json::Value;

use super::Edge;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::geometry::curve::times;
use crate::sheet::{Label, Position};
use crate::theme::Role;

/// The space between the lines of a block, in ems.
const LEADING: f64 = 0.36;
/// A block this many times as wide as high reads better along a line than beside it.
const SLENDER: f64 = 2.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    /// Between a node's two children.
    Ahead(usize),
    /// On one side of the link to a node.
    Beside(usize, Turn),
    /// All the faces that the gap before a node leaves out.
    Missing(usize),
}

/// How much is labelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Only the *subject*: what the scene is about, such as the steps of a reduction or a search.
    Subject,
    All,
}

pub(crate) trait Content {
    /// Whether every face has a label.
    fn labels_faces(&self) -> bool;
    /// Whether every link has a tag.
    fn labels_links(&self) -> bool;
    fn face(&self, face: Face, scope: Scope) -> Result<Block>;
    fn tags(&self, node: usize, scope: Scope) -> Result<Vec<Tag>>;
    /// `Greater` for an arrow towards the node, and `Less` for one towards its parent.
    fn arrow(&self, node: usize) -> Ordering;
    /// The name of the base edge, for which no room is kept.
    fn base_name(&self) -> Result<Option<Label>>;
    /// A key that is the same for a branch and its images under the graph's symmetries. Lower keys get room first.
    fn orbit_key(&self, top: usize) -> Vec<BigInt>;
    fn edge_data(&self, edge: Edge) -> Value;
    fn hollow_data(&self, node: usize) -> Value;
}

/// A label beside a link.
#[derive(Clone, Debug)]
pub(crate) struct Tag {
    /// Its place along the link, from the parent at 0 to the node at 1.
    pub at: f64,
    /// Whether it must clear a band under the link, and a ring round its ○.
    pub is_banded: bool,
    pub block: Block,
}

/// Labels that stand centred above each other, and are placed as one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub lines: Vec<Label>,
    /// A role whose colour frames it.
    pub frame: Option<Role>,
    /// A further label, for which no room is kept. It stands further out in the same face, if it fits.
    pub trailer: Option<Box<Label>>,
}

impl Block {
    pub fn new(lines: impl IntoIterator<Item = Label>) -> Self {
        Self { lines: lines.into_iter().filter(|line| line.colour.is_some()).collect(), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Each row with its size. Neighbouring lines that never show together share one.
    fn rows(&self) -> impl Iterator<Item = (&[Label], Size)> {
        let mut taken = self.lines.first().map_or(Steps::NONE, |first| first.when.steps);
        let rows = self.lines.chunk_by(move |_, next| {
            let is_free = !taken.meets(next.when.steps);
            taken = next.when.steps | if is_free { taken } else { Steps::NONE };
            is_free
        });
        rows.map(|row| (row, row.iter().map(Label::ink).fold(Size::ZERO, Size::max)))
    }

    pub fn size(&self) -> Size {
        self.rows().fold(Size::ZERO, |size, (row, own)| {
            let leading = if size.height > 0.0 { LEADING * row[0].size } else { 0.0 };
            Size::new(size.width.max(own.width), size.height + leading + own.height)
        })
    }

    /// Whether a user wrote part of it, which then stays upright.
    pub fn is_written(&self) -> bool {
        self.lines.iter().any(|line| line.annotation.is_some())
    }

    pub fn is_slender(&self) -> bool {
        let line = |line: &Label| line.ink().width > SLENDER * line.size.min(line.ink().height);
        !self.is_written() && self.lines.iter().any(line)
    }

    pub fn map(self, change: impl Fn(Label) -> Label) -> Self {
        Self { lines: self.lines.into_iter().map(change).collect(), ..self }
    }

    /// Its lines as labels, each at its own place within the block for every position that the block may take.
    pub fn labels(&self, positions: &[Position]) -> Vec<Label> {
        if self.rows().count() == 1 {
            return self.lines.iter().map(|line| line.clone().at(positions.iter().copied())).collect();
        }
        let size = self.size();
        let (mut labels, mut top) = (Vec::new(), -size.height / 2.0);
        for (row, own) in self.rows() {
            top += if labels.is_empty() { 0.0 } else { LEADING * row[0].size };
            let down = Vec2::new(0.0, top + own.height / 2.0);
            let centre = |position: &Position| -> Point { position.centre(size) + times(down, position.along) };
            let places = || positions.iter().map(|position| Position::on(centre(position)).along(position.along));
            labels.extend(row.iter().map(|line| line.clone().at(places())));
            top += own.height;
        }
        labels
    }
}
