//! Which way up a ring stands.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Size, Vec2};

use super::placed_branch::PlacedBranch;
use super::sectors::Sectors;
use super::skeleton::scale;
use crate::geometry::curve::{angle_of, direction};

/// A branch that must be seen, and is this many times as tall as the lowest, is turned to point up.
const TALL: f64 = 1.3;

/// The angle by which a ring is turned so that it stands upright, given the bearings of its ●.
///
/// A tall branch that must be seen points up, from outside or from the bottom of the disc. Without one, the mean of the
/// outward branches does, which lies on the mirror axis if there is one.
pub(super) fn upright(sectors: &Sectors, bearings: &[f64], branches: &[PlacedBranch]) -> f64 {
    let Sectors { parts, inside, tops, .. } = sectors;
    if let Some(alignment) = parts.ribbon.marks.places() {
        return -FRAC_PI_2 - alignment.start;
    }
    let lean =
        |branch: usize| branches[branch].outline().last().map_or(0.0, |[left, right]| left.across + right.across) / 2.0;
    let at = |branch: usize| bearings[parts.spine.branches[branch].vertex];
    let outward = || sectors.on(inside.other());
    let lowest = outward().map(|branch| tops[branch]).fold(f64::MAX, f64::min);
    let is_opened =
        |branch: usize| parts.spine.branches[branch].top.is_some_and(|top| parts.ribbon.marks.opened.contains(&top));
    let is_tall =
        |&branch: &usize| tops[branch] > TALL * lowest && parts.shapes[branch].must_show && !is_opened(branch);
    let tall = outward().filter(is_tall).map(|branch| direction(at(branch) - lean(branch)));
    let inner = sectors.on(*inside).filter(|&branch| parts.is_focus(branch)).map(|branch| -direction(at(branch)));
    let up = mean(tall).or_else(|| mean(inner)).or_else(|| mean(outward().map(|branch| direction(at(branch)))));
    -FRAC_PI_2 - up.unwrap_or(0.0)
}

fn mean(directions: impl Iterator<Item = Vec2>) -> Option<f64> {
    let sum = directions.fold(Vec2::ZERO, |sum, one| sum + one);
    (sum.length() > 1e-6).then(|| angle_of(sum))
}

/// Whether a figure that would leave much of the page's width empty fits as well on its side.
pub(super) fn is_better_lying(size: Size, page: Size) -> bool {
    let (standing, lying) = (scale(size, page), scale((size.height, size.width).into(), page));
    standing * size.width < 0.9 * page.width && lying > 0.9 * standing && lying >= 1.0
}
