//! A tree round its root: the branches fan out from it, as little drawn out as lets each keep to its share of the angle.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::{Point, Rect, Shape, Vec2};

use super::Tree;
use super::content::Face;
use super::plant::{Plant, Rows};
use super::skeleton::{Bay, Parts, Skeleton, least_that};
use crate::arithmetic::runs::Turn;
use crate::geometry::curve::direction;
use crate::theme::Role;

/// The angle that a branch spreads to either side, if it is alone, one of two, or one of three.
const SPREADS: [f64; 3] = [1.15, 1.4, PI / 3.0];
/// The label of a face at the root lies this share of a stem's length from it.
const CORNER: f64 = 0.66;
/// The least width of a lake beyond its shores, and the space round the tips beside it, in ems.
const LAKE: f64 = 3.0;
const MARGIN: f64 = 0.55;

/// The faces at a root. Each lies on the left of one branch.
pub(super) fn faces(tree: &Tree) -> impl Iterator<Item = Face> + use<> {
    (0..tree.tops).map(|top| Face::Beside(top, Turn::Left))
}

/// The least stem at which a label that reaches so far to each side fits between two of them.
pub(super) fn stem(reach: f64) -> f64 {
    reach / (CORNER * direction(SPREADS[2]).y)
}

pub(super) fn arrange(parts: &Parts) -> Skeleton {
    if parts.ribbon.left_side == Some(Role::Tint) {
        return weir(parts);
    }
    let (count, has_rims) = (parts.crowns.len(), parts.ribbon.has_rims);
    let (rows, spread) =
        if has_rims { (Rows::Wound(0.0), PI / count as f64) } else { (Rows::Round(0.0), SPREADS[count - 1]) };
    let tops = parts.level_tops(|branch| if has_rims { 0 } else { parts.crowns[branch].depth });
    let plant = |branch: usize, factor: f64| {
        let heights = parts.crowns[branch].raised(tops[branch]).iter().map(|height| height * factor).collect();
        Plant::new(&parts.crowns[branch], rows, heights)
    };
    let holds = |plant: Plant, branch: usize| {
        let corner = parts.corner.width / 2.0 + parts.crowns[branch].stem_tags();
        plant.reach().iter().all(|&reach| reach <= spread) && plant.heights[1] >= stem(corner)
    };
    let factor = least_that(1.0, |factor| (0..count).all(|branch| holds(plant(branch, factor), branch)));
    let first = if count == 2 { 0.0 } else { -FRAC_PI_2 };
    let placed = |branch: usize| {
        let plant = plant(branch, factor);
        let room = spread / plant.reach()[0].max(plant.reach()[1]);
        // Stubs alone stay slim.
        let widening = if parts.crowns[branch].depth > 1 { room.max(1.0) } else { 1.0 };
        Plant { heading: direction(first + TAU * branch as f64 / count as f64), widening, ..plant }
    };
    let plants: Vec<Plant> = (0..count).map(placed).collect();
    let rim = plants.iter().map(Plant::height).fold(0.0, f64::max) + parts.room.clearance() / 2.0;
    let corners = corners(parts, &plants);
    let bounds = if has_rims { Rect::ZERO.inflate(rim, rim) } else { bounds(parts, &plants, &corners) };
    Skeleton { plants, corners, bounds, rims: Vec::from_iter(has_rims.then_some(rim)), ..Skeleton::default() }
}

/// Each face's label lies between two branches, or beside the stem of a lone one.
fn corners(parts: &Parts, plants: &[Plant]) -> Vec<(Face, Point)> {
    let stem = plants.iter().map(|plant| plant.heights[1]).fold(f64::MAX, f64::min);
    let corner = |(face, plant): (Face, &Plant)| {
        let angle = if plants.len() == 1 { 1.1 } else { PI / plants.len() as f64 };
        (face, (crate::geometry::curve::times(plant.heading, direction(-angle)) * (CORNER * stem)).to_point())
    };
    faces(parts.ribbon.tree).zip(plants).map(corner).collect()
}

fn bounds(parts: &Parts, plants: &[Plant], corners: &[(Face, Point)]) -> Rect {
    let labels = corners.iter().map(|(_, at)| Rect::from_center_size(*at, parts.corner));
    plants.iter().map(Plant::bounds).chain(labels).fold(Rect::ZERO, |all, one| all.union(one))
}

/// Two lakes that share an edge, with the positive branch above it and the negative one below.
fn weir(parts: &Parts) -> Skeleton {
    let tops = parts.level_tops(|branch| parts.crowns[branch].depth);
    let plant = |(branch, y): (usize, f64)| Plant {
        heading: Vec2::new(0.0, y),
        ..Plant::new(&parts.crowns[branch], Rows::Straight, parts.crowns[branch].raised(tops[branch]))
    };
    let plants = [(0, -1.0), (1, 1.0)].map(plant);
    let bounds = plants[0].bounds().union(plants[1].bounds()).inflate(LAKE * parts.room.em, MARGIN * parts.room.em);
    let range = [bounds.y0, bounds.y1];
    let beside = parts.corner.width.max(LAKE * parts.room.em) / 2.0 + parts.crowns[0].stem_tags();
    Skeleton {
        plants: plants.into(),
        corners: faces(parts.ribbon.tree).zip([-beside, beside].map(|x| Point::new(x, 0.0))).collect(),
        left_side: Rect { y1: 0.0, ..bounds }.to_path(0.1),
        bays: vec![Bay { shores: [1, 0], edge: bounds.x0, range }, Bay { shores: [0, 1], edge: bounds.x1, range }],
        bounds,
        ..Skeleton::default()
    }
}
