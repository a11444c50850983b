//! Grows a graph as far as the edges that a scene names. A long stretch without a fork is left out.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_traits::Zero;

use super::graph::{Edge, Graph, Root, Skip};
use super::roots::Seedling;
use crate::arithmetic::runs::Run;
use crate::arithmetic::{Matrix, orbit};

/// The nodes shown on either side of a stretch that is left out: of a branch, and of a river.
const SHOWN: (usize, usize) = (2, 6);

/// The way on to one edge.
struct Route {
    target: usize,
    runs: VecDeque<Run>,
    ends_on_stem: bool,
    is_river: bool,
}

/// Removes the first `count` turns and returns them.
fn take(runs: &mut VecDeque<Run>, mut count: BigInt) -> Vec<Run> {
    let mut taken = Vec::new();
    while let Some(run) = runs.front_mut().filter(|_| !count.is_zero()) {
        let part = (&run.count).min(&count).clone();
        run.count -= &part;
        count -= &part;
        taken.push(Run { turn: run.turn, count: part });
        runs.pop_front_if(|run| run.count.is_zero());
    }
    taken
}

/// The number of turns that two routes share.
fn shared(first: &Route, second: &Route) -> BigInt {
    let mut count = BigInt::ZERO;
    for (ours, theirs) in first.runs.iter().zip(&second.runs).take_while(|(ours, theirs)| ours.turn == theirs.turn) {
        count += (&ours.count).min(&theirs.count);
        if ours.count != theirs.count {
            break;
        }
    }
    count
}

impl Seedling {
    /// The graph to a depth and as far as each of `elements`, and their edges.
    pub fn grow(self, depth: usize, elements: &[Matrix]) -> (Graph, Vec<Edge>) {
        let Self { mut graph, river } = self;
        graph.seeds = graph
            .form
            .as_ref()
            .map_or(Vec::new(), |form| graph.along_tops(form.act(&graph.anchor), |form, step| form.act(step)));
        let all = elements.iter().chain(river.iter().map(|(end, _)| end));
        let mut starts: [Vec<Route>; 3] = Default::default();
        for (target, element) in all.enumerate() {
            let (top, runs, ends_on_stem) = graph.route(element);
            starts[top].push(Route { target, runs, ends_on_stem, is_river: target >= elements.len() });
        }
        let mut edges = vec![Edge { node: 0, is_stem: false }; elements.len() + river.len()];
        let mut pending: Vec<(usize, Vec<Route>)> = starts.into_iter().enumerate().collect();
        while let Some((node, routes)) = pending.pop() {
            let mut groups: [Vec<Route>; 2] = Default::default();
            for route in routes {
                match route.runs.front() {
                    Some(run) => groups[run.turn as usize].push(route),
                    None => edges[route.target] = Edge { node, is_stem: route.ends_on_stem },
                }
            }
            for mut group in groups.into_iter().filter(|group| !group.is_empty()) {
                pending.push((graph.follow(node, &mut group, depth), group));
            }
        }
        let ends = edges.split_off(elements.len());
        graph.loose = ends.iter().zip(&river).filter_map(|(end, (_, turn))| Some((end.node, (*turn)?))).collect();
        graph.fill(depth);
        (graph, edges)
    }
}

impl Graph {
    /// One of the first nodes, the turns from there to an edge's node, and whether the edge is its stem.
    fn route(&self, element: &Matrix) -> (usize, VecDeque<Run>, bool) {
        let mut word = (&self.anchor.inverse() * element).word();
        if let (Root::Ring, Some(generator)) = (self.root, &self.generator) {
            let mut lap = &(&self.anchor.inverse() * generator) * &self.anchor;
            if lap.word().starts_with_s {
                lap = lap.inverse();
            }
            word = orbit::shortest(word.matrix(), Some(&lap)).1;
            while word.starts_with_s {
                word = (&lap * &word.matrix()).word();
            }
        }
        let mut runs = VecDeque::from(word.runs);
        let (top, is_stem) = match self.root {
            Root::Solid if !word.starts_with_s => match take(&mut runs, 1.into()).first() {
                Some(run) => (1 + run.turn as usize, word.open),
                None => (0, true),
            },
            Root::Hollow => (usize::from(word.starts_with_s), word.open),
            _ => (0, word.open),
        };
        (top % self.tops, runs, is_stem)
    }

    /// Takes routes that start alike as far as they go together, or one step along the ring. Returns the node reached.
    fn follow(&mut self, node: usize, routes: &mut [Route], depth: usize) -> usize {
        let existing = self.child(node, routes[0].runs[0].turn);
        let common = || routes.iter().map(|route| shared(&routes[0], route)).min().unwrap_or_default();
        let length = if existing.is_some() { 1.into() } else { common() };
        let mut stretch = VecDeque::new();
        routes.iter_mut().for_each(|route| stretch = take(&mut route.runs, length.clone()).into());
        if let Some(next) = existing {
            return next;
        }
        let is_river = routes.iter().any(|route| route.is_river);
        let tail = if is_river { SHOWN.1 } else { SHOWN.0 };
        let head = if is_river { tail } else { (depth + 1).saturating_sub(self.nodes[node].level as usize).max(1) };
        let mut node = node;
        if length > (head + tail + 3).into() {
            node = self.walk(node, take(&mut stretch, head.into()), is_river);
            let skipped = length - head - tail;
            let runs = take(&mut stretch, skipped.clone());
            node = self.sprout(node, runs[0].turn, is_river);
            self.nodes[node].skip =
                Some(Box::new(Skip { matrix: Matrix::product(runs.iter().map(Run::matrix)), edges: 2 * skipped }));
        }
        self.walk(node, stretch, is_river)
    }

    fn walk(&mut self, node: usize, runs: impl IntoIterator<Item = Run>, is_river: bool) -> usize {
        let turns = runs.into_iter().flat_map(|run| run.turns());
        turns.fold(node, |node, turn| self.sprout(node, turn, is_river))
    }
}
