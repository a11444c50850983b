//! The shape of a ribbon graph: a spine or a root, with binary branches on it.
//!
//! Each node is a ● with the *link* that leads to it. A link is two edges: the *stem*, from the parent's ● to a ○, and
//! the *arrival*, from that ○ on. The *first nodes* are those on a ring, or those next to the root.

use crate::arithmetic::runs::Turn;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Root {
    /// The first nodes are a closed spine, counter-clockwise.
    Ring,
    /// The first nodes hang from a ○, and have no stems. If they are spinal, a river runs through them.
    Hollow,
    /// The first nodes hang from a ●, clockwise.
    Solid,
}

/// A stretch that is left out, in the place of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// The stretch turns one way only, so one face runs along all of it.
    Run,
    Winding,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub parent: Option<u32>,
    /// The turn at the parent that leads here.
    pub turn: Turn,
    pub children: [Option<u32>; 2],
    /// How many ● from the spine or the root. It is 0 just on a spine or a river.
    pub level: u32,
    pub gap: Option<Gap>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub node: usize,
    pub is_stem: bool,
}

impl Edge {
    pub fn arrival(node: usize) -> Self {
        Self { node, is_stem: false }
    }

    /// Where the edge's middle lies on its link, which runs from the parent at 0 to the node at 1.
    pub fn middle(self) -> f64 {
        if self.is_stem { 0.25 } else { 0.75 }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub root: Root,
    /// The number of first nodes.
    pub tops: usize,
    /// Off the ring, a node comes after its parent.
    pub nodes: Vec<Node>,
    /// The nodes past which a river runs on, and the turn that it takes there.
    pub open_ends: Vec<(usize, Turn)>,
}

impl Tree {
    pub fn rooted(root: Root, tops: usize) -> Self {
        let top = Node { parent: None, turn: Turn::Left, children: [None; 2], level: 1, gap: None };
        Self { root, tops, nodes: vec![top; tops], open_ends: Vec::new() }
    }

    /// A closed spine, from the turn that it takes at each node.
    pub fn ring(turns: &[Turn]) -> Self {
        let mut ring = Self::rooted(Root::Ring, turns.len());
        for (node, &turn) in turns.iter().enumerate() {
            let next = (node + 1) % turns.len();
            ring.nodes[node].children[turn as usize] = Some(next as u32);
            let next = &mut ring.nodes[next];
            (next.parent, next.turn, next.level) = (Some(node as u32), turn, 0);
        }
        ring
    }

    pub fn child(&self, node: usize, turn: Turn) -> Option<usize> {
        self.nodes[node].children[turn as usize].map(|child| child as usize)
    }

    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + use<> {
        self.nodes[node].children.into_iter().flatten().map(|child| child as usize)
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.nodes[node].parent.map(|parent| parent as usize)
    }

    pub fn level(&self, node: usize) -> usize {
        self.nodes[node].level as usize
    }

    pub fn is_spinal(&self, node: usize) -> bool {
        self.nodes[node].level == 0
    }

    pub fn is_river(&self) -> bool {
        self.root != Root::Ring && self.is_spinal(0)
    }

    /// The turn that the spine takes at one of its nodes, unless it ends there.
    pub fn spine_turn(&self, node: usize) -> Option<Turn> {
        let onward = self.children(node).find(|&child| self.is_spinal(child)).map(|child| self.nodes[child].turn);
        onward.or_else(|| self.open_ends.iter().find(|(end, _)| *end == node).map(|(_, turn)| *turn))
    }

    pub fn add_child(&mut self, parent: usize, turn: Turn, is_spinal: bool) -> usize {
        let (node, level) = (self.nodes.len(), if is_spinal { 0 } else { self.nodes[parent].level + 1 });
        self.nodes.push(Node { parent: Some(parent as u32), turn, children: [None; 2], level, gap: None });
        self.nodes[parent].children[turn as usize] = Some(node as u32);
        node
    }

    /// Gives a node the children that it lacks.
    pub fn open(&mut self, node: usize) {
        for turn in Turn::BOTH {
            if self.child(node, turn).is_none() && !self.open_ends.contains(&(node, turn)) {
                self.add_child(node, turn, false);
            }
        }
    }

    /// Draws every branch `depth` ● deep.
    pub fn fill(&mut self, depth: usize) {
        let mut node = 0;
        while node < self.nodes.len() {
            if self.level(node) < depth {
                self.open(node);
            }
            node += 1;
        }
    }

    /// Draws what lies beyond one node `depth` ● deep.
    pub fn fill_from(&mut self, top: usize, depth: usize) {
        if self.level(top) < depth {
            self.open(top);
            self.children(top).for_each(|child| self.fill_from(child, depth));
        }
    }

    /// A node and all that hangs from it off the spine.
    pub fn branch(&self, node: usize) -> Vec<usize> {
        let mut nodes = vec![node];
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            nodes.extend(self.children(node).filter(|&child| !self.is_spinal(child)));
            next += 1;
        }
        nodes
    }

    /// Draws what lies beyond a node one level deeper.
    pub fn expand(&mut self, node: usize) {
        self.branch(node).into_iter().for_each(|node| self.open(node));
    }

    /// For each node off the spine, how many levels hang from it.
    pub fn heights(&self) -> Vec<u32> {
        let mut heights = vec![0; self.nodes.len()];
        for node in (0..self.nodes.len()).rev().filter(|&node| !self.is_spinal(node)) {
            heights[node] = self.children(node).map(|child| heights[child] + 1).max().unwrap_or(0);
        }
        heights
    }

    /// How many levels hang from a node whole, with no branch missing.
    pub fn whole_levels(&self, node: usize) -> usize {
        let is_whole = |level: &Vec<usize>| level.iter().all(|&node| self.children(node).count() == 2);
        let below =
            |level: &Vec<usize>| is_whole(level).then(|| level.iter().flat_map(|&node| self.children(node)).collect());
        std::iter::successors(Some(vec![node]), below).count() - 1
    }

    pub fn has_stem(&self, node: usize) -> bool {
        self.root != Root::Hollow || node >= self.tops
    }

    /// Whether a node's ○ is its own. Two nodes under a ○ root share theirs, which counts as the first's.
    pub fn has_hollow(&self, node: usize) -> bool {
        self.nodes[node].gap.is_none() && (self.has_stem(node) || node == 0)
    }

    pub fn edges_to(&self, node: usize) -> impl Iterator<Item = Edge> + use<> {
        let (is_drawn, has_stem) = (self.nodes[node].gap.is_none(), self.has_stem(node));
        [true, false]
            .into_iter()
            .filter(move |&is_stem| is_drawn && (has_stem || !is_stem))
            .map(move |is_stem| Edge { node, is_stem })
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.nodes.len()).flat_map(|node| self.edges_to(node))
    }

    /// A node and those between it and the spine or the root.
    pub fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.parent(node)).take_while(|&node| !self.is_spinal(node))
    }

    /// The edges between an edge and the spine or the root, with the edge itself unless it is on the spine.
    pub fn way_back(&self, edge: Edge) -> impl Iterator<Item = Edge> {
        let is_beyond = move |other: &Edge| other.node == edge.node && edge.is_stem && !other.is_stem;
        self.ancestry(edge.node).flat_map(|node| self.edges_to(node)).filter(move |other| !is_beyond(other))
    }
}
