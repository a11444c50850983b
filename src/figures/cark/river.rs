//! A topograph with a straight river: positive branches above it, and negative ones below.

use kurbo::{Point, Vec2};

use super::fans::{Fan, Fans};
use super::graph::Graph;
use super::radial::{LONGEST, fullness};
use crate::arithmetic::runs::Turn;
use crate::geometry::curve::{direction, times};

/// The angle between a river and the shores of the lake that it ends in.
const SHORE: f64 = 1.0;

pub(super) fn river(graph: &Graph, depth: usize) -> Fans<'_> {
    let mut layout = Fans::new(graph, depth, 0.75);
    let course = |top: usize| {
        std::iter::successors(Some(top), |&node| graph.children(node).find(|&child| graph.is_spinal(child)))
    };
    // Each node from left to right, with the direction in which the river reaches it.
    let mut nodes: Vec<(usize, f64)> = course(1).map(|node| (node, -1.0)).collect();
    nodes.reverse();
    nodes.extend(course(0).map(|node| (node, 1.0)));
    let is_up =
        |&(node, heading): &(usize, f64)| graph.spine_turn(node).map(|turn| (turn == Turn::Right) == (heading > 0.0));
    for pair in nodes.windows(2) {
        let is_alternating = is_up(&pair[0]).zip(is_up(&pair[1])).is_some_and(|(first, second)| first != second);
        let is_skip = pair.iter().any(|&(node, _)| graph.nodes[node].skip.is_some());
        layout.points[pair[1].0].x = layout.points[pair[0].0].x + if is_alternating && !is_skip { 0.62 } else { 1.0 };
    }
    let length = fullness(depth) * (nodes.len() as f64 / 6.0).clamp(1.25, 2.4);
    let focus = 0.3 * length;
    let fan = Fan { focus, length, spread: libm::asin((0.48 / (focus + length)).min(0.7)), ..Fan::default() };
    for &(node, heading) in &nodes {
        let angle = if graph.spine_turn(node).is_some() { std::f64::consts::FRAC_PI_2 } else { SHORE };
        for top in graph.children(node).filter(|&child| !graph.is_spinal(child)) {
            let side = if graph.nodes[top].turn == Turn::Left { angle } else { -angle };
            let placed =
                Fan { root: layout.points[node], heading: times(Vec2::new(heading, 0.0), direction(side)), ..fan };
            // A long branch is slimmer, so that it stays clear of its neighbours.
            let spread = fan.spread * (focus + length) / (focus + length * layout.reach(top).clamp(1.0, LONGEST));
            layout.plant(top, Fan { spread, ..placed }, LONGEST);
        }
    }
    debug_assert_eq!(layout.points[nodes[0].0], Point::ZERO);
    layout
}
