//! The radial layout: the spine is the unit circle, with congruent fans outside it and inside it.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, TAU};

use kurbo::{Point, Vec2};

use super::fans::{Fan, Fans};
use super::graph::{Graph, Root};
use crate::arithmetic::runs::Turn;
use crate::geometry::bisect;
use crate::geometry::curve::{direction, unit};

/// The share of its sector that a fan fills.
const FILL: f64 = 0.93;
/// How far a branch with a long path may reach, in lengths of a full one.
pub(super) const LONGEST: f64 = 2.6;

/// Shallow branches are shorter.
pub(super) fn fullness(depth: usize) -> f64 {
    [0.5, 0.5, 0.72, 0.92, 1.0][depth.min(4)]
}

pub(super) fn ring(graph: &Graph, depth: usize) -> Fans<'_> {
    let mut layout = Fans::new(graph, depth, 0.8);
    let size = graph.tops;
    let is_inward = |node: usize| graph.spine_turn(node % size) == Some(Turn::Right);
    // Inward branches close in on each other, and those on opposite sides never meet.
    let gap = |node: usize| {
        [0.8, 1.0, 1.5][if is_inward(node) == is_inward(node + 1) { 1 + usize::from(is_inward(node)) } else { 0 }]
    };
    let scale = TAU / (0..size).map(gap).sum::<f64>();
    layout.angles = vec![0.0];
    for node in 0..size {
        layout.angles.push(layout.angles[node] + scale * gap(node));
        layout.points[node] = direction(layout.angles[node]).to_point();
    }
    let (inward, outward): (Vec<usize>, Vec<usize>) = (0..size).partition(|&node| is_inward(node));
    let sector = |side: &[usize]| {
        let gaps = side
            .iter()
            .zip(side.iter().cycle().skip(1))
            .map(|(&a, &b)| (layout.angles[b] - layout.angles[a]).rem_euclid(TAU));
        gaps.map(|gap| if gap == 0.0 { TAU } else { gap }).fold(TAU, f64::min) / 2.0
    };
    let (inner_sector, outer_sector) = (sector(&inward), sector(&outward));
    let tips =
        [-1.0, -0.5, 0.0, 0.5, 1.0].map(|across| (across * (1.0 - 1.0 / (1_u64 << (depth.max(1) - 1)) as f64), 1.0));
    let inner = inward_fan(&tips, inner_sector, fullness(depth) * 1.2);
    let outer = outward_fan(outer_sector, Some(inner.length).filter(|_| !inward.is_empty()), size, depth);
    let inner = inward_fan(&tips, inner_sector, outer.length.min(inner.length));
    let mut longest = (1.5, None);
    for node in 0..size {
        let Some(top) = graph.children(node).find(|&child| !graph.is_spinal(child)) else { continue };
        let (root, reach) = (layout.points[node], layout.reach(top));
        if reach > longest.0 && !is_inward(node) {
            longest = (reach, Some(root.to_vec2()));
        }
        let fan = match is_inward(node) {
            false => Fan { heading: root.to_vec2(), ..outer },
            true if reach < 1.001 => Fan { heading: -root.to_vec2(), ..inner },
            true => {
                let slots =
                    graph.branch(top).into_iter().map(|node| (layout.slots[node].across, layout.slots[node].out));
                Fan { heading: -root.to_vec2(), ..inward_fan(&slots.collect::<Vec<_>>(), inner_sector, inner.length) }
            }
        };
        layout.plant(
            top,
            Fan { root, ..fan },
            if is_inward(node) { f64::MAX } else { LONGEST.max(2.2 / outer.length) },
        );
    }
    // The sum lies on the mirror axis, if there is one.
    let weight: Vec2 = outward.iter().map(|&node| layout.points[node].to_vec2()).fold(Vec2::ZERO, |sum, one| sum + one);
    // A long path leads to the right, where a page has room for it.
    layout.up =
        longest.1.map(Vec2::turn_90).or(Some(if weight.length() > 1e-6 { unit(weight) } else { direction(0.0) }));
    layout
}

/// A fan about the ring's centre, neither too slim nor out of proportion with the inward ones.
fn outward_fan(sector: f64, inward: Option<f64>, size: usize, depth: usize) -> Fan {
    let longest = inward.map_or(2.4 * fullness(depth), |inward| {
        (1.9 * inward).clamp(0.16, (0.8 + 1.4 / size as f64) * fullness(depth))
    });
    let length = (5.5 * sector * fullness(depth)).clamp(0.16 * fullness(depth), longest.max(0.16));
    let spread = (FILL * sector).min(0.95 * length / (1.0 + length));
    Fan { focus: 1.0, spread, length, ..Fan::default() }
}

/// The fan that spreads some slots furthest while they stay inside the ring and inside their sector.
fn inward_fan(slots: &[(f64, f64)], sector: f64, longest: f64) -> Fan {
    let fits = |fan: &Fan| {
        slots.iter().all(|&(across, out)| {
            let Point { x, y } = fan.at(across, out);
            let is_in_sector = sector > 3.0 || (libm::atan2(y.abs(), x - 0.1) < FILL * sector.min(FRAC_PI_2));
            is_in_sector && x * x + y * y < (1.0 - 0.2 * (out * fan.length).min(0.7)).powi(2)
        })
    };
    let candidate = |step: i32| {
        let spread = 0.72 * libm::pow(0.8, step.into());
        let fan = |length: f64| Fan {
            root: Point::new(1.0, 0.0),
            heading: Vec2::new(-1.0, 0.0),
            focus: 0.12 * length,
            spread,
            length,
        };
        fan(bisect([0.0, longest], 30, |length| fits(&fan(length)))[0])
    };
    // Length counts for more while a fan is short, so that branches on a long spine can be seen.
    let merit = |fan: &Fan| fan.length * fan.length.min(0.14) * libm::pow(fan.spread, 0.45);
    (0..36).map(candidate).max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default()
}

/// A tree round its root.
pub(super) fn rooted(graph: &Graph, depth: usize) -> Fans<'_> {
    let mut layout = Fans::new(graph, depth, if graph.root == Root::Hollow { 0.45 } else { 0.8 });
    let spread = [1.12, FRAC_PI_2, FRAC_PI_3][graph.tops - 1];
    for top in 0..graph.tops {
        let heading = direction([FRAC_PI_2, 0.0, FRAC_PI_2][graph.tops - 1] - TAU * top as f64 / graph.tops as f64);
        layout.plant(top, Fan { root: Point::ZERO, heading, focus: 0.0, spread, length: 1.0 }, LONGEST);
    }
    layout.up = Some(Vec2::new(0.0, 1.0));
    layout
}
