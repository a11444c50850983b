//! A finite part of a çark or a topograph.
//!
//! Each node is a ● with the two edges that lead to it: the *stem*, from its parent's ● to a ○, and the *arrival*,
//! from that ○ on. If a node's arrival is `g`, its stem is `gS`, and its children arrive by `gLS` and `gL²S`.

use std::cell::OnceCell;

use num_bigint::BigInt;

use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Form, Matrix, Word, orbit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Root {
    /// The first nodes are a closed spine, counter-clockwise.
    Ring,
    /// The first nodes hang from a ○, and have no stems.
    Hollow,
    /// The first nodes hang from a ●, clockwise.
    Solid,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub parent: Option<u32>,
    /// The turn at the parent that leads here.
    pub turn: Turn,
    pub children: [Option<u32>; 2],
    /// How many ● from the spine or the root. It is 0 just on a spine or a river.
    pub level: u32,
    /// In place of the two edges, a long stretch that is left out.
    pub skip: Option<Box<Skip>>,
}

#[derive(Clone, Debug)]
pub(super) struct Skip {
    pub matrix: Matrix,
    pub edges: BigInt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub node: usize,
    pub is_stem: bool,
}

pub(super) struct Graph {
    pub root: Root,
    /// The number of nodes on the ring or at the root.
    pub tops: usize,
    pub nodes: Vec<Node>,
    /// The form on the base edge. The identity has none.
    pub form: Option<Form>,
    /// What the tree is divided by.
    pub generator: Option<Matrix>,
    /// The arrival of node 0 or, under a ● root, its stem.
    pub anchor: Matrix,
    /// The forms on the arrivals of the first nodes.
    pub seeds: Vec<Form>,
    /// The nodes past which a river runs on, and the turn that it takes there.
    pub loose: Vec<(usize, Turn)>,
    /// The arrivals of the first nodes, which on a long spine are large.
    pub elements: OnceCell<Vec<Matrix>>,
}

impl Graph {
    pub fn child(&self, node: usize, turn: Turn) -> Option<usize> {
        self.nodes[node].children[turn as usize].map(|child| child as usize)
    }

    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + use<> {
        self.nodes[node].children.into_iter().flatten().map(|child| child as usize)
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.nodes[node].parent.map(|parent| parent as usize)
    }

    pub fn is_spinal(&self, node: usize) -> bool {
        self.nodes[node].level == 0
    }

    /// The turn that the spine takes at one of its nodes, unless it ends there.
    pub fn spine_turn(&self, node: usize) -> Option<Turn> {
        let onward = self.children(node).find(|&child| self.is_spinal(child)).map(|child| self.nodes[child].turn);
        onward.or_else(|| self.loose.iter().find(|(end, _)| *end == node).map(|(_, turn)| *turn))
    }

    pub fn sprout(&mut self, parent: usize, turn: Turn, is_spinal: bool) -> usize {
        let (node, level) = (self.nodes.len(), if is_spinal { 0 } else { self.nodes[parent].level + 1 });
        self.nodes.push(Node { parent: Some(parent as u32), turn, children: [None; 2], level, skip: None });
        self.nodes[parent].children[turn as usize] = Some(node as u32);
        node
    }

    /// Gives a node the children that it lacks.
    fn open(&mut self, node: usize) {
        for turn in [Turn::Left, Turn::Right] {
            if self.child(node, turn).is_none() && !self.loose.contains(&(node, turn)) {
                self.sprout(node, turn, false);
            }
        }
    }

    /// Draws every branch `depth` ● deep.
    pub fn fill(&mut self, depth: usize) {
        let mut node = 0;
        while node < self.nodes.len() {
            if (self.nodes[node].level as usize) < depth {
                self.open(node);
            }
            node += 1;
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

    pub fn edges_to(&self, node: usize) -> impl Iterator<Item = Edge> + use<> {
        let is_drawn = self.nodes[node].skip.is_none();
        let has_stem = self.root != Root::Hollow || node >= self.tops;
        [true, false]
            .into_iter()
            .filter(move |&is_stem| is_drawn && (has_stem || !is_stem))
            .map(move |is_stem| Edge { node, is_stem })
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.nodes.len()).flat_map(|node| self.edges_to(node))
    }

    /// The edges between an edge and the spine or the root, with the edge itself unless it is on the spine.
    pub fn way_back(&self, edge: Edge) -> impl Iterator<Item = Edge> {
        let nodes =
            std::iter::successors(Some(edge.node), |&node| self.parent(node)).take_while(|&node| !self.is_spinal(node));
        nodes
            .flat_map(|node| self.edges_to(node))
            .filter(move |other| other.node != edge.node || other.is_stem || !edge.is_stem)
    }

    /// The first node above an edge, and the way from its arrival to the edge.
    fn descent(&self, edge: Edge) -> (usize, Matrix) {
        let (mut node, mut way) = (edge.node, if edge.is_stem { Matrix::half_turn() } else { Matrix::identity() });
        while let Some(parent) = self.parent(node).filter(|_| node >= self.tops) {
            let Node { skip, turn, .. } = &self.nodes[node];
            way = skip.as_ref().map_or_else(|| &turn.times(1) * &way, |skip| &skip.matrix * &way);
            node = parent;
        }
        (node, way)
    }

    pub fn form_on(&self, edge: Edge) -> Option<Form> {
        let (top, way) = self.descent(edge);
        Some(self.seeds.get(top)?.act(&way))
    }

    pub fn form_at(&self, node: usize) -> Option<Form> {
        self.form_on(Edge { node, is_stem: false })
    }

    /// The first of the shortest words that name an edge.
    pub fn word(&self, edge: Edge) -> Word {
        let (top, way) = self.descent(edge);
        let tops = self.elements.get_or_init(|| self.along_tops(self.anchor.clone(), |element, step| element * step));
        orbit::shortest(&tops[top] * &way, self.generator.as_ref()).1
    }

    /// Carries something from the anchor to the arrival of each of the first nodes.
    pub fn along_tops<T: Clone>(&self, start: T, act: impl Fn(&T, &Matrix) -> T) -> Vec<T> {
        let mut last = start.clone();
        let arrival = |top: usize| match self.root {
            Root::Solid => act(&start, &(&Matrix::third_turns(top) * &Matrix::half_turn())),
            _ if top == 0 => start.clone(),
            Root::Hollow => act(&start, &Matrix::half_turn()),
            Root::Ring => {
                last = act(&last, &self.nodes[top].turn.times(1));
                last.clone()
            }
        };
        (0..self.tops).map(arrival).collect()
    }

    /// The size of the numbers in the edges' words.
    pub fn bits(&self) -> u64 {
        self.anchor.bits().max(self.generator.as_ref().map_or(0, Matrix::bits)) + 8
    }
}
