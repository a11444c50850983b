//! The faces of a topograph on which its form vanishes.

use kurbo::{BezPath, Point};
use num_traits::Zero;

use super::graph::Root;
use super::view::View;
use crate::arithmetic::runs::Turn;
use crate::geometry::curve;

/// Each face 0 of a topograph: its shore as far as that is drawn, closed by a curve.
pub(super) fn lakes(view: &View) -> Vec<BezPath> {
    let graph = view.graph;
    let Some(first) =
        graph.seeds.first().filter(|form| graph.generator.is_none() && graph.root == Root::Hollow && !form.is_zero())
    else {
        return Vec::new();
    };
    // Each lake lies to the left of one node and to the right of another.
    let mut mouths: Vec<(Option<usize>, Option<usize>, Option<usize>)> = Vec::new();
    mouths.extend(first.a.is_zero().then_some((Some(0), None, Some(1))));
    mouths.extend(first.c.is_zero().then_some((Some(1), None, Some(0))));
    let ends = (0..graph.nodes.len()).filter(|&node| graph.is_spinal(node) && graph.spine_turn(node).is_none());
    mouths.extend(ends.map(|node| (graph.child(node, Turn::Right), Some(node), graph.child(node, Turn::Left))));
    let shore = |start: Option<usize>, turn: Turn| {
        let nodes: Vec<usize> = std::iter::successors(start, |&node| graph.child(node, turn)).collect();
        let onward = nodes.last().filter(|&&node| graph.is_spinal(node)).map(|&node| view.onward(node));
        nodes.iter().map(|&node| view.solid(node)).chain(onward).collect::<Vec<Point>>()
    };
    let lake = |(right, mouth, left): (Option<usize>, Option<usize>, Option<usize>)| {
        let points: Vec<Point> = shore(left, Turn::Right)
            .into_iter()
            .rev()
            .chain(mouth.map(|node| view.solid(node)))
            .chain(shore(right, Turn::Left))
            .collect();
        let (first, last) = (*points.first()?, *points.last()?);
        let bulge = (first - last).turn_90() * if graph.loose.is_empty() { 0.38 } else { 0.2 };
        let mut outline = curve::polygon(points);
        outline.pop();
        outline.curve_to(last.lerp(first, 0.1) + bulge, first.lerp(last, 0.1) + bulge, first);
        outline.close_path();
        Some(outline)
    };
    mouths.into_iter().filter_map(lake).collect()
}
