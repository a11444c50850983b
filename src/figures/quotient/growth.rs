//! Grows a graph as far as the edges that a scene names. A long stretch without a fork is left out.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::graph::Graph;
use super::lap::Lap;
use super::roots::Seedling;
use crate::arithmetic::runs::Run;
use crate::arithmetic::{Matrix, orbit};
use crate::figures::ribbon::{Edge, Gap, Root};

/// The nodes shown after a gap in a branch, and on either side of one in a river between lakes.
const AFTER_GAP: usize = 2;
const BESIDE_RIVER_GAP: usize = 6;
/// A gap stands for more turns than this in a branch, and in a river between lakes.
const SHORTEST_GAP: usize = 3;
const SHORTEST_RIVER_GAP: usize = 28;

/// How much of a graph is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub depth: usize,
    /// On the spine, runs of this many branches or more are shortened to their first and their last.
    pub long: Option<usize>,
}

/// The way on to one edge.
struct Route {
    target: usize,
    runs: VecDeque<Run>,
    ends_on_stem: bool,
    is_river: bool,
}

struct Grower {
    graph: Graph,
    extent: Extent,
    /// Whether the river ends in lakes, and so may be of any length.
    is_finite: bool,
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

/// The number of turns that two ways share.
fn shared<'a>(first: impl IntoIterator<Item = &'a Run>, second: impl IntoIterator<Item = &'a Run>) -> BigInt {
    let mut count = BigInt::ZERO;
    for (ours, theirs) in first.into_iter().zip(second).take_while(|(ours, theirs)| ours.turn == theirs.turn) {
        count += (&ours.count).min(&theirs.count);
        if ours.count != theirs.count {
            break;
        }
    }
    count
}

impl Seedling {
    /// The graph to an extent and as far as each of `elements`, and their edges.
    pub(super) fn grow(&self, extent: Extent, elements: &[Matrix]) -> (Graph, Vec<Edge>) {
        let mut graph = self.graph.clone();
        let all = elements.iter().chain(self.river.iter().map(|(end, _)| end)).enumerate();
        let routes = all.map(|(target, element)| graph.route(element, target, target >= elements.len()));
        let mut starts: Vec<(usize, Route)> = routes.collect();
        if let Some(lap) = &self.lap {
            close_ring(&mut graph, lap, extent.long, &mut starts);
        }
        graph.sow();
        let mut grower = Grower { graph, extent, is_finite: self.river.len() == 1 };
        let mut edges = grower.follow_all(starts);
        let (mut graph, ends) = (grower.graph, edges.split_off(elements.len()));
        graph.tree.loose =
            ends.iter().zip(&self.river).filter_map(|(end, (_, turn))| Some((end.node, (*turn)?))).collect();
        graph.tree.fill(extent.depth);
        (graph, edges)
    }
}

/// Makes the ring, with a node wherever a route leaves it, and starts each route from there.
fn close_ring(graph: &mut Graph, lap: &Lap, long: Option<usize>, routes: &mut [(usize, Route)]) {
    let (size, mut stops) = (lap.size(), BTreeSet::new());
    let exit = |(_, route): &mut (usize, Route)| {
        let mut place = size.clone();
        while place == size {
            place = shared(&route.runs, &lap.0);
            take(&mut route.runs, place.clone());
        }
        // A route that ends on the ring needs the whole of its last link.
        stops
            .extend(route.runs.is_empty().then(|| (&place - 1_u8).mod_floor(&size)).into_iter().chain([place.clone()]));
        place
    };
    let exits: Vec<BigInt> = routes.iter_mut().map(exit).collect();
    let places = lap.build(graph, &stops, long);
    routes.iter_mut().zip(exits).for_each(|((top, _), exit)| *top = places.partition_point(|place| *place < exit));
}

impl Graph {
    /// One of the first nodes, and the way from there to an edge. On a ring that is node 0.
    fn route(&self, element: &Matrix, target: usize, is_river: bool) -> (usize, Route) {
        let mut word = (&self.anchor.inverse() * element).word();
        if let (Root::Ring, Some(generator)) = (self.tree.root, &self.generator) {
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
        let (top, ends_on_stem) = match self.tree.root {
            Root::Solid if !word.starts_with_s => match take(&mut runs, 1.into()).first() {
                Some(run) => (1 + run.turn as usize, word.open),
                None => (0, true),
            },
            Root::Hollow => (usize::from(word.starts_with_s), word.open),
            _ => (0, word.open),
        };
        (top % self.tree.tops, Route { target, runs, ends_on_stem, is_river })
    }
}

impl Grower {
    /// Grows every route from its first node, and returns the edges that they end on.
    fn follow_all(&mut self, routes: Vec<(usize, Route)>) -> Vec<Edge> {
        let mut edges = vec![Edge::arrival(0); routes.len()];
        let mut starts = BTreeMap::<usize, Vec<Route>>::new();
        routes.into_iter().for_each(|(top, route)| starts.entry(top).or_default().push(route));
        let mut pending = Vec::from_iter(starts);
        while let Some((node, routes)) = pending.pop() {
            let mut groups: [Vec<Route>; 2] = Default::default();
            for route in routes {
                match route.runs.front() {
                    Some(run) => groups[run.turn as usize].push(route),
                    None => edges[route.target] = Edge { node, is_stem: route.ends_on_stem },
                }
            }
            for mut group in groups.into_iter().filter(|group| !group.is_empty()) {
                pending.push((self.follow(node, &mut group), group));
            }
        }
        edges
    }

    /// Takes routes that start alike as far as they go together. Returns the node reached.
    fn follow(&mut self, node: usize, routes: &mut [Route]) -> usize {
        let length = routes.iter().map(|route| shared(&routes[0].runs, &route.runs)).min().unwrap_or_default();
        let mut stretch = VecDeque::new();
        routes.iter_mut().for_each(|route| stretch = take(&mut route.runs, length.clone()).into());
        let is_river = routes.iter().any(|route| route.is_river);
        let (head, tail, shortest) = match is_river {
            true => (BESIDE_RIVER_GAP, BESIDE_RIVER_GAP, SHORTEST_RIVER_GAP),
            false => {
                ((self.extent.depth + 1).saturating_sub(self.graph.tree.level(node)).max(1), AFTER_GAP, SHORTEST_GAP)
            }
        };
        let mut node = node;
        if length > (head + tail + shortest).into() && (self.is_finite || !is_river) {
            node = self.walk(node, take(&mut stretch, head.into()), is_river);
            node = self.leap(node, &take(&mut stretch, length - head - tail), is_river, Gap::Winding);
        }
        self.walk(node, stretch, is_river)
    }

    fn leap(&mut self, node: usize, runs: &[Run], is_river: bool, gap: Gap) -> usize {
        let next = self.graph.tree.sprout(node, runs[0].turn, is_river);
        self.graph.skip(next, runs, gap);
        next
    }

    fn walk(&mut self, mut node: usize, runs: impl IntoIterator<Item = Run>, is_river: bool) -> usize {
        for mut run in runs {
            if is_river && self.extent.long.is_some_and(|long| run.count >= long.into()) {
                let count = std::mem::replace(&mut run.count, 1.into()) - 1;
                node = self.leap(node, &[Run { count, ..run }], true, Gap::Run);
            }
            node = run.turns().fold(node, |node, turn| self.graph.tree.sprout(node, turn, is_river));
        }
        node
    }
}
