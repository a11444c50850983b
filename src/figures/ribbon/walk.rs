//! The way from one edge to another, for an arrow that runs beside the edges and crosses as few branches as it can.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::{Edge, Root, Tree};
use crate::arithmetic::runs::Turn;

/// An edge with a direction. Forwards is from a node's parent to the node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Dart {
    pub edge: Edge,
    pub is_forward: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Walk {
    pub darts: Vec<Dart>,
    /// The side of the edges that it keeps to.
    pub side: Turn,
    /// Whether it only turns from one edge to the next at a ●, and not along a spine.
    pub is_corner: bool,
}

impl Walk {
    /// The number of edges that two walks pass on the same side.
    pub(super) fn shared(&self, other: &Self) -> usize {
        let lane = |walk: &Self, dart: &Dart| (dart.edge, dart.is_forward == (walk.side == Turn::Left));
        let taken = BTreeSet::from_iter(other.darts.iter().map(|dart| lane(other, dart)));
        self.darts.iter().filter(|dart| taken.contains(&lane(self, dart))).count()
    }
}

impl Tree {
    /// The dart after another. At a ● that depends on the turn.
    fn after(&self, Dart { edge: Edge { node, is_stem }, is_forward }: Dart, turn: Turn) -> Option<Dart> {
        let dart = |node: usize, is_stem: bool, is_forward: bool| Dart { edge: Edge { node, is_stem }, is_forward };
        Some(match (is_stem, is_forward, self.parent(node)) {
            (true, true, _) => dart(node, false, true),
            (false, true, _) => dart(self.child(node, turn)?, true, true),
            (false, false, _) if self.has_stem(node) => dart(node, true, false),
            (false, false, _) => dart((node + 1) % self.tops, false, true),
            (true, false, Some(parent)) if turn == self.nodes[node].turn => {
                dart(self.child(parent, turn.other())?, true, true)
            }
            (true, false, Some(parent)) => dart(parent, false, false),
            (true, false, None) => {
                debug_assert_eq!(self.root, Root::Solid);
                dart((node + 1 + turn as usize) % self.tops, true, true)
            }
        })
    }

    /// The walk through nodes that are `open` which crosses the fewest branches, and is the shortest of those. Between
    /// two edges of one face it crosses none. Where either side will do, it takes the one that is less `crowded`.
    pub(super) fn walk(
        &self,
        [from, to]: [Edge; 2],
        open: impl Fn(usize) -> bool,
        crowded: impl Fn(&Walk) -> usize,
    ) -> Option<Walk> {
        let walks = Turn::BOTH.into_iter().filter_map(|side| self.walk_on(side, from, to, &open));
        let cost = |(crossings, walk): &(usize, Walk)| (*crossings > 0, walk.darts.len(), crowded(walk), *crossings);
        walks.min_by_key(cost).map(|(_, walk)| walk)
    }

    /// Dijkstra's algorithm. A turn away from the walk's side crosses a branch.
    fn walk_on(&self, side: Turn, from: Edge, to: Edge, open: impl Fn(usize) -> bool) -> Option<(usize, Walk)> {
        let starts = [true, false].map(|is_forward| Reverse((0, 0, Dart { edge: from, is_forward }, None)));
        let (mut queue, mut before) = (BinaryHeap::from(starts), BTreeMap::<Dart, Option<Dart>>::new());
        while let Some(Reverse((crossings, length, dart, last))) = queue.pop() {
            if before.contains_key(&dart) {
                continue;
            }
            before.insert(dart, last);
            if dart.edge == to {
                let mut darts = Vec::from_iter(std::iter::successors(Some(dart), |dart| before[dart]));
                darts.reverse();
                let is_corner = matches!(darts[..], [first, _] if first.is_forward != first.edge.is_stem)
                    && !darts.iter().all(|own| self.is_spinal(own.edge.node));
                return Some((crossings, Walk { darts, side, is_corner }));
            }
            for turn in Turn::BOTH {
                let next = self.after(dart, turn).filter(|next| open(next.edge.node));
                let crossings = crossings + usize::from(turn != side);
                queue.extend(next.map(|next| Reverse((crossings, length + 1, next, Some(dart)))));
            }
        }
        None
    }
}
