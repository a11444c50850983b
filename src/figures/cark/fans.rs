//! Branches as fans. Each subtree keeps to a wedge of its own, so edges can't cross. Here y points up.

use kurbo::{Point, Vec2};

use super::graph::Graph;
use super::view::Layout;
use crate::arithmetic::runs::Turn;
use crate::geometry::curve::{direction, times};

/// A step is this much longer than those of the two subtrees after it.
const GROWTH: f64 = 1.42;
/// The step along a path without forks, as a share of a full branch's length.
const PATH_STEP: f64 = 0.36;

/// A node's place in its branch.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    /// The middle and the half-width of its wedge, between −1 on the right and 1 on the left.
    pub across: f64,
    pub breadth: f64,
    /// Its distance, with 1 at the tips of a full branch.
    pub out: f64,
}

/// Polar coordinates about a focus that lies behind the branch's root.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fan {
    pub root: Point,
    pub heading: Vec2,
    pub focus: f64,
    /// Half of the angle.
    pub spread: f64,
    pub length: f64,
}

impl Fan {
    pub fn at(&self, across: f64, out: f64) -> Point {
        self.root - self.heading * self.focus
            + times(self.heading, direction(across * self.spread)) * (self.focus + out * self.length)
    }
}

/// A layout of straight branches round a ring, a river or a root.
pub(super) struct Fans<'a> {
    pub graph: &'a Graph,
    pub slots: Vec<Slot>,
    pub points: Vec<Point>,
    /// On a ring: the angle of each of its nodes, and of the first again.
    pub angles: Vec<f64>,
    /// The direction that should point up.
    pub up: Option<Vec2>,
    fans: Vec<Fan>,
    fan_of: Vec<u32>,
}

impl<'a> Fans<'a> {
    /// Gives every node off the spine its slot. `stem` is the length of a branch's first step against its usual one.
    pub fn new(graph: &'a Graph, depth: usize, stem: f64) -> Self {
        let count = graph.nodes.len();
        // The leaves under each node, and its Strahler number, which grows only where a branch forks evenly.
        let mut sizes = vec![(1.0, 0); count];
        for node in (0..count).rev().filter(|&node| !graph.is_spinal(node)) {
            sizes[node] = match graph.nodes[node].children.map(|child| child.map(|child| sizes[child as usize])) {
                [Some(left), Some(right)] => (left.0 + right.0, left.1.max(right.1) + i32::from(left.1 == right.1)),
                [Some(only), None] | [None, Some(only)] => only,
                [None, None] => (1.0, 0),
            };
        }
        let steps: Vec<f64> = std::iter::successors(Some(1.0), |step| Some(step * GROWTH)).take(64).collect();
        let last = depth.max(1) - 1;
        let full = steps[..last].iter().sum::<f64>() + stem * steps[last];
        let mut slots = vec![Slot::default(); count];
        for node in (0..count).filter(|&node| !graph.is_spinal(node)) {
            let step = steps[sizes[node].1 as usize] / full;
            let Some(parent) = graph.parent(node).filter(|&parent| !graph.is_spinal(parent)) else {
                slots[node] = Slot { across: 0.0, breadth: 1.0, out: stem * step };
                continue;
            };
            let (above, share) = (slots[parent], sizes[node].0 / sizes[parent].0);
            let side = if graph.nodes[node].turn == Turn::Left { 1.0 } else { -1.0 };
            let step = match graph.nodes[node].skip {
                Some(_) => 1.5 * PATH_STEP,
                None if graph.children(parent).count() == 1 => PATH_STEP,
                None => step,
            };
            slots[node] = Slot {
                across: above.across + side * above.breadth * (1.0 - share),
                breadth: above.breadth * share,
                out: above.out + step,
            };
        }
        Self {
            graph,
            slots,
            points: vec![Point::ZERO; count],
            angles: Vec::new(),
            up: None,
            fans: Vec::new(),
            fan_of: vec![0; count],
        }
    }

    /// The distance of a branch's furthest node.
    pub fn reach(&self, top: usize) -> f64 {
        self.graph.branch(top).into_iter().map(|node| self.slots[node].out).fold(0.0, f64::max)
    }

    /// Lays out the branch from `top`, shortened if it would reach past `most` times the fan's length.
    pub fn plant(&mut self, top: usize, fan: Fan, most: f64) {
        let fan = Fan { length: fan.length * (most / self.reach(top)).min(1.0), ..fan };
        for node in self.graph.branch(top) {
            self.points[node] = fan.at(self.slots[node].across, self.slots[node].out);
            self.fan_of[node] = self.fans.len() as u32;
        }
        self.fans.push(fan);
    }

    /// Where the link to a node starts. Under a ○ root that is beyond the ○.
    fn start(&self, node: usize) -> Point {
        match self.graph.parent(node) {
            Some(parent) => self.points[parent],
            None if self.graph.is_spinal(node) => self.points[1 - node],
            None if self.graph.root == super::graph::Root::Hollow => Point::ZERO - self.points[node].to_vec2(),
            None => Point::ZERO,
        }
    }
}

impl Layout for Fans<'_> {
    fn link(&self, node: usize, t: f64) -> Point {
        if node + 1 >= self.angles.len() {
            return self.start(node).lerp(self.points[node], t);
        }
        let end = if node == 0 { self.angles.len() - 1 } else { node };
        direction(self.angles[end - 1] + (self.angles[end] - self.angles[end - 1]) * t).to_point()
    }

    fn face(&self, node: usize, steps: f64) -> Point {
        let Some(left) = self.graph.child(node, Turn::Left) else { return self.points[node] };
        if self.graph.is_spinal(node) {
            return self.link(node, 1.0 + 0.5 * steps);
        }
        let (own, child) = (self.slots[node], self.slots[left]);
        let step = self.graph.children(node).map(|child| self.slots[child].out - own.out).fold(f64::MAX, f64::min);
        self.fans[self.fan_of[node] as usize].at(child.across - child.breadth, own.out + steps * step)
    }

    fn room(&self, node: usize) -> f64 {
        if self.graph.is_spinal(node) {
            return f64::INFINITY;
        }
        let (fan, slot) = (&self.fans[self.fan_of[node] as usize], self.slots[node]);
        2.0 * slot.breadth * fan.spread * (fan.focus + slot.out * fan.length)
    }

    fn up(&self) -> Option<Vec2> {
        self.up
    }
}
