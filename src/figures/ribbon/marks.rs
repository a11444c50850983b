//! What is singled out in a ribbon graph.

use std::collections::{BTreeMap, HashSet};

use super::label_plan::LabelPlan;
use super::walk::Walk;
use super::{Edge, Tree};
use crate::arithmetic::runs::Turn;
use crate::sheet::{Sequence, When};
use crate::theme::Role;

/// The least length of the base edge and of a flipped one, as a share of a stop's.
const MARKED_LENGTH: f64 = 0.6;
/// And that of a stem that a flip or Jimm moves.
const MOVED_LENGTH: f64 = 0.42;

/// The size of a ring, and where its ● must stand, so that it can be compared with another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alignment {
    /// The angle of the link from each ● to the next. Without any, the ring is spaced and turned as if it were alone.
    pub angles: Vec<f64>,
    /// How far the first ● stands counter-clockwise from the top.
    pub start: f64,
    /// The radius of the ring, as a share of the largest circle on the page. Without one it is as small as it can be.
    pub share: Option<f64>,
}

/// The most detail that a ring may have. Its branches on one side then all get a level's numbers, or none do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DetailLimit {
    pub dot_scale: f64,
    pub has_hollows: bool,
    /// How many levels have numbers, on each side.
    pub levels: [usize; 2],
}

impl DetailLimit {
    pub const NONE: Self = Self { dot_scale: 1.0, has_hollows: true, levels: [usize::MAX; 2] };

    pub fn min(self, other: Self) -> Self {
        Self {
            dot_scale: self.dot_scale.min(other.dot_scale),
            has_hollows: self.has_hollows && other.has_hollows,
            levels: [0, 1].map(|side| self.levels[side].min(other.levels[side])),
        }
    }

    pub(super) fn allows(self, plan: &LabelPlan) -> bool {
        plan.dot_scale <= self.dot_scale && (plan.is_plain || self.has_hollows)
    }
}

#[derive(Default)]
pub(crate) struct Marks {
    pub base: Option<Edge>,
    /// It grows quiet once a reduction has left it.
    pub base_time: When,
    /// Edges that take another role's style.
    pub roles: BTreeMap<Edge, Role>,
    /// Edges that are highlighted by a broad line under them.
    pub halos: Vec<(Role, Vec<Edge>, When)>,
    /// Nodes whose ○ is circled.
    pub rings: Vec<(Role, usize)>,
    /// Whether the root is circled, as the well of a definite form.
    pub has_well: bool,
    /// Where a mirror axis meets the spine: at the ○ of a stem, or at the ● of an arrival.
    pub mirrors: Vec<Edge>,
    pub alignment: Option<Alignment>,
    /// If the branches should look alike, what they all have room for, on this ring and on any other of the figure.
    pub limit: Option<DetailLimit>,
    /// Whether the rest gives way to the subject, in room and in ink.
    pub is_focused: bool,
    /// The nodes whose edges are drawn long and at full weight, as the stops of a reduction are.
    pub stops: HashSet<usize>,
    /// The nodes whose links a flip or Jimm moves.
    pub moved: HashSet<usize>,
    /// The first nodes of the branches that have letters, each with its letter.
    pub lettered: Vec<(usize, char)>,
    /// The arrows from stop to stop, each with whether it passes over stops that are left out.
    pub(super) arrows: Vec<(Walk, bool, When)>,
    /// The nodes whose links have an arrow beside them.
    beside_arrows: HashSet<usize>,
    /// Whether the scene picks the edges whose labels matter, so that no note reports the others as missing.
    pub names_edges: bool,
    /// The nodes whose links must be seen.
    visible: HashSet<usize>,
    /// By the first node of each branch that has such nodes, the level of the deepest fork on the way to them.
    depths: BTreeMap<usize, usize>,
    /// The first nodes of the branches that the scene is about.
    subject: HashSet<usize>,
    /// Those of them that are only opened further.
    pub(super) opened: HashSet<usize>,
}

impl Marks {
    /// Has the way to a node drawn at full size, and not in miniature.
    pub fn keep_visible(&mut self, tree: &Tree, node: usize) {
        self.visible.extend(tree.ancestry(node));
        // Beyond a gap, numbers are huge and tell nothing.
        let last = tree.ancestry(node).filter(|&own| tree.nodes[own].gap.is_some()).last().unwrap_or(node);
        if let Some(top) = tree.ancestry(node).last() {
            let depth = self.depths.entry(top).or_default();
            *depth = (tree.level(last) - 1).max(*depth);
        }
    }

    /// The same, and its branch gets room for labels before any other.
    pub fn add_to_subject(&mut self, tree: &Tree, node: usize) {
        self.keep_visible(tree, node);
        self.subject.extend(tree.ancestry(node).last());
    }

    /// The same, but the figure does not turn for it.
    pub fn open(&mut self, tree: &Tree, node: usize) {
        self.opened.extend(tree.ancestry(node).last().filter(|top| !self.visible.contains(top)));
        self.add_to_subject(tree, node);
    }

    /// Adds the arrows between the numbered stops of a reduction, which must be kept visible. Each is routed twice, so
    /// that it can keep clear of the later ones too.
    pub fn add_arrows(&mut self, tree: &Tree, stops: &[(usize, Edge)], sequence: Sequence) {
        let mut walks: Vec<Option<Walk>> = vec![None; stops.len().saturating_sub(1)];
        for index in (0..walks.len()).chain(0..walks.len()) {
            walks[index] = None;
            let crowded = |walk: &Walk| walks.iter().flatten().map(|other| walk.shared(other)).sum();
            let open = |node: usize| tree.is_spinal(node) || self.must_show(node);
            walks[index] = tree.walk([stops[index].1, stops[index + 1].1], open, crowded);
        }
        let skips = stops.windows(2).map(|pair| pair[1].0 > pair[0].0 + 1);
        let arrows = walks.into_iter().zip(skips).zip(1..);
        self.arrows = arrows.filter_map(|((walk, skips), stop)| Some((walk?, skips, sequence.added(stop)))).collect();
        self.beside_arrows = self.arrows.iter().flat_map(|(walk, ..)| &walk.darts).map(|dart| dart.edge.node).collect();
    }

    /// The alignment, if it says where the ● stand.
    pub(super) fn places(&self) -> Option<&Alignment> {
        self.alignment.as_ref().filter(|own| !own.angles.is_empty())
    }

    /// The edges that lie on the bands of a role.
    pub fn banded(&self, role: Role) -> impl Iterator<Item = &Edge> {
        self.halos.iter().filter(move |(own, ..)| *own == role).flat_map(|(_, edges, _)| edges)
    }

    /// Whether a search passes the base edge. That then has only a bar across it, so that the search's line goes on.
    pub fn searches_base(&self) -> bool {
        self.banded(Role::Searched).any(|edge| Some(*edge) == self.base)
    }

    pub(super) fn has_arrow(&self, node: usize) -> bool {
        self.beside_arrows.contains(&node)
    }

    /// The edges of a node's link that have an arrow on one side, as seen on the way to that node.
    pub(super) fn beside_arrow(&self, node: usize, side: Turn) -> impl Iterator<Item = Edge> {
        let walks = self.arrows.iter().filter(move |_| self.has_arrow(node));
        let darts = walks
            .flat_map(move |(walk, ..)| walk.darts.iter().filter(move |own| own.is_forward == (walk.side == side)));
        darts.map(|dart| dart.edge).filter(move |edge| edge.node == node)
    }

    /// Whether a branch is one that the others give way to.
    pub(super) fn is_focus(&self, top: Option<usize>) -> bool {
        self.is_focused && top.is_some_and(|top| self.is_subject(top))
    }

    /// Whether a mark needs the ○ of a node's link, even where the others are left out.
    pub(super) fn needs_hollow(&self, node: usize) -> bool {
        self.base.is_some_and(|base| base.node == node)
            || self.stops.contains(&node)
            || self.rings.iter().any(|(_, own)| *own == node)
    }

    /// The least length of a node's link, as a share of a stop's.
    pub(super) fn length(&self, node: usize) -> f64 {
        match self.stops.contains(&node) {
            true => 1.0,
            false if self.needs_hollow(node) => MARKED_LENGTH,
            false if self.moved.contains(&node) => MOVED_LENGTH,
            false => 0.0,
        }
    }

    pub(super) fn must_show(&self, node: usize) -> bool {
        self.visible.contains(&node)
    }

    /// Whether a node's link gives way to the subject.
    pub fn is_faded(&self, tree: &Tree, node: usize) -> bool {
        self.is_focused && !tree.is_spinal(node) && !self.must_show(node)
    }

    /// Whether an edge only goes on from a stop of a reduction, which turns back there.
    pub(super) fn is_beyond(&self, tree: &Tree, edge: Edge) -> bool {
        let is_last = || !tree.is_spinal(edge.node) && tree.children(edge.node).all(|child| self.is_faded(tree, child));
        self.is_focused
            && !edge.is_stem
            && self.stops.contains(&edge.node)
            && is_last()
            && self.banded(Role::Step).all(|stop| *stop != edge)
    }

    pub fn is_subject(&self, top: usize) -> bool {
        self.subject.contains(&top)
    }

    pub fn has_subject(&self) -> bool {
        !self.subject.is_empty()
    }

    pub(super) fn depth(&self, top: usize) -> usize {
        self.depths.get(&top).copied().unwrap_or(0)
    }
}
