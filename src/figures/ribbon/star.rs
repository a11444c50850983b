//! Lays out a tree round its root. The branches fan out, just long enough for each to keep within its share of the
//! angle.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::{Point, Rect, Shape, Vec2};

use super::Tree;
use super::branch_shape::BranchShape;
use super::content::Face;
use super::placed_branch::{PlacedBranch, Rows};
use super::skeleton::{Lake, Parts, Skeleton, least_that};
use crate::arithmetic::runs::Turn;
use crate::geometry::curve::direction;
use crate::theme::Role;

/// The angle that a branch spreads to either side, if it is alone, one of two, or one of three.
const SPREADS: [f64; 3] = [1.15, 1.4, PI / 3.0];
/// A reduction spreads over that angle unless it could be this many times as large without.
const SPREAD_WORTH: f64 = 1.15;
/// The label of a face at the root lies this share of a stem's length from it.
const CORNER: f64 = 0.66;
/// The least length of a stem that a search leaves the well by, in ems. A shorter one would be lost under the well's ring.
const SEARCHED_STEM: f64 = 4.6;
/// The least width of a lake beyond its shores, and the space round the tips beside it, in ems.
const LAKE: f64 = 3.0;
const MARGIN: f64 = 0.55;

/// The faces at a root. Each lies on the left of one branch.
pub(super) fn faces(tree: &Tree) -> impl Iterator<Item = Face> + use<> {
    (0..tree.tops).map(|top| Face::Beside(top, Turn::Left))
}

/// The least length of the stems at which a label that reaches so far to each side fits between two of them.
pub(super) fn stem(reach: f64) -> f64 {
    reach / (CORNER * direction(SPREADS[2]).y)
}

pub(super) fn arrange(parts: &Parts) -> Skeleton {
    if parts.ribbon.left_side == Some(Role::Tint) {
        return two_lakes(parts);
    }
    let (count, has_rims) = (parts.shapes.len(), parts.ribbon.has_rims);
    let (rows, spread) =
        if has_rims { (Rows::Annular(0.0), PI / count as f64) } else { (Rows::Round(0.0), SPREADS[count - 1]) };
    let focus = (0..count).filter(|&branch| parts.is_focus(branch) && !parts.ribbon.marks.arrows.is_empty());
    let Some(main) = focus.max_by_key(|&branch| parts.shapes[branch].heights.len()) else {
        let first = if count == 2 { 0.0 } else { -FRAC_PI_2 };
        let skeleton =
            |is_stretched: bool| assemble(parts, &fanned(parts, rows, spread, is_stretched), first, [spread; 3]);
        let stretched = skeleton(true);
        let fits = |own: &Skeleton| own.scale(parts.page) >= 1.0;
        return if fits(&stretched) { stretched } else { Some(skeleton(false)).filter(fits).unwrap_or(stretched) };
    };
    let branches = fanned(parts, rows, spread, false);
    // A reduction points up or to the right, and spreads if that costs little.
    let way = |(heading, own, worth): (f64, f64, f64)| {
        let spreads = [0, 1, 2].map(|branch| if branch == main { own } else { spread });
        let skeleton = assemble(parts, &branches, heading - TAU * main as f64 / count as f64, spreads);
        let scale = skeleton.scale(parts.page);
        (if scale >= 1.0 { worth * scale } else { scale }, skeleton)
    };
    let ways =
        [(0.0, 0.0, 1.0), (-FRAC_PI_2, 0.0, 1.0), (0.0, spread, SPREAD_WORTH), (-FRAC_PI_2, spread, SPREAD_WORTH)];
    ways.map(way).into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, skeleton)| skeleton).unwrap_or_default()
}

/// The branches, long enough to keep within their spread and to hold the labels at the root. They are stretched whole,
/// or where there is no length to spare only their stems grow. They grow alike, but beside a reduction each grows least.
fn fanned(parts: &Parts, rows: Rows, spread: f64, is_stretched: bool) -> Vec<PlacedBranch> {
    let (shapes, are_alike) = (parts.shapes, parts.ribbon.marks.arrows.is_empty());
    let tops = parts.level_tops(|branch| if parts.ribbon.has_rims { 0 } else { shapes[branch].depth });
    let least = stem(parts.corner.width / 2.0 + shapes.iter().map(BranchShape::stem_tags).fold(0.0, f64::max));
    let marks = parts.ribbon.marks;
    let least =
        least.max(if marks.has_well && marks.is_focused && are_alike { SEARCHED_STEM * parts.room.em } else { 0.0 });
    let least = |branch: usize| match are_alike || parts.is_focus(branch) {
        true => least,
        false => least.min(stem(parts.corner.width / 2.0 + parts.room.lane().max(shapes[branch].stem_tags()))),
    };
    let placed = |branch: usize, factor: f64| {
        let mut heights = shapes[branch].raised(tops[branch]);
        let lift = heights[1].max(least(branch)) * factor - heights[1];
        heights[1..]
            .iter_mut()
            .for_each(|height| *height = if is_stretched && are_alike { *height * factor } else { *height + lift });
        PlacedBranch::new(&shapes[branch], rows, heights)
    };
    let holds = |branch: usize, factor: f64| {
        let placed = placed(branch, factor);
        placed.reach().iter().all(|&reach| reach <= spread) && placed.heights[1] >= least(branch) * (1.0 - 1e-9)
    };
    let common = are_alike.then(|| least_that(1.0, |factor| (0..shapes.len()).all(|branch| holds(branch, factor))));
    let factor = |branch: usize| common.unwrap_or_else(|| least_that(1.0, |factor| holds(branch, factor)));
    (0..shapes.len()).map(|branch| placed(branch, factor(branch))).collect()
}

/// Sets the branches round the root, from the heading `first` on, and widens each to its spread.
fn assemble(parts: &Parts, branches: &[PlacedBranch], first: f64, spreads: [f64; 3]) -> Skeleton {
    let turned = |(branch, placed): (usize, &PlacedBranch)| {
        let room = spreads[branch] / placed.reach()[0].max(placed.reach()[1]);
        let room = if parts.ribbon.marks.arrows.is_empty() { room } else { room.min(placed.widest()) };
        // Stubs alone stay slim.
        let widening = if parts.shapes[branch].depth > 1 { room.max(1.0) } else { 1.0 };
        let heading = direction(first + TAU * branch as f64 / branches.len() as f64);
        PlacedBranch { heading, widening, ..placed.clone() }
    };
    let (branches, has_rims) = (Vec::from_iter(branches.iter().enumerate().map(turned)), parts.ribbon.has_rims);
    let rim = branches.iter().map(PlacedBranch::height).fold(0.0, f64::max) + parts.room.clearance() / 2.0;
    let corners = corners(parts, &branches);
    let bounds = if has_rims { Rect::ZERO.inflate(rim, rim) } else { bounds(parts, &branches, &corners) };
    Skeleton { branches, corners, bounds, rims: Vec::from_iter(has_rims.then_some(rim)), ..Skeleton::default() }
}

/// Each face's label lies between two branches, or beside the stem of a lone one.
fn corners(parts: &Parts, branches: &[PlacedBranch]) -> Vec<(Face, Point)> {
    let stem = branches.iter().map(|placed| placed.heights[1]).fold(f64::MAX, f64::min);
    let corner = |(face, placed): (Face, &PlacedBranch)| {
        let angle = if branches.len() == 1 { 1.1 } else { PI / branches.len() as f64 };
        (face, (crate::geometry::curve::times(placed.heading, direction(-angle)) * (CORNER * stem)).to_point())
    };
    faces(parts.ribbon.tree).zip(branches).map(corner).collect()
}

fn bounds(parts: &Parts, branches: &[PlacedBranch], corners: &[(Face, Point)]) -> Rect {
    let labels = corners.iter().map(|(_, at)| Rect::from_center_size(*at, parts.corner));
    branches.iter().map(PlacedBranch::bounds).chain(labels).fold(Rect::ZERO, |all, one| all.union(one))
}

/// Two lakes that share an edge, with the positive branch above it and the negative one below.
fn two_lakes(parts: &Parts) -> Skeleton {
    let tops = parts.level_tops(|branch| parts.shapes[branch].depth);
    let placed = |(branch, y): (usize, f64)| PlacedBranch {
        heading: Vec2::new(0.0, y),
        ..PlacedBranch::new(&parts.shapes[branch], Rows::Straight, parts.shapes[branch].raised(tops[branch]))
    };
    let branches = [(0, -1.0), (1, 1.0)].map(placed);
    let bounds = branches[0].bounds().union(branches[1].bounds()).inflate(LAKE * parts.room.em, MARGIN * parts.room.em);
    let range = [bounds.y0, bounds.y1];
    let beside = parts.corner.width.max(LAKE * parts.room.em) / 2.0 + parts.shapes[0].stem_tags();
    Skeleton {
        branches: branches.into(),
        corners: faces(parts.ribbon.tree).zip([-beside, beside].map(|x| Point::new(x, 0.0))).collect(),
        left_side: Rect { y1: 0.0, ..bounds }.to_path(0.1),
        lakes: vec![Lake { shores: [1, 0], edge: bounds.x0, range }, Lake { shores: [0, 1], edge: bounds.x1, range }],
        bounds,
        ..Skeleton::default()
    }
}
