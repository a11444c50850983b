//! Lays out a closed spine, on the smallest circle on which every face and every branch has the angle that it needs.

use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{BezPath, Point, Rect, Shape};

use super::course::Course;
use super::placed_branch::PlacedBranch;
use super::rotation;
use super::sectors::{FILLED, SHORTEST_BRANCH, Sectors};
use super::skeleton::{Parts, Skeleton, SpineCourse, least_that, scale};
use super::spine::{FaceSpan, Link};
use crate::arithmetic::runs::Turn;
use crate::geometry::bisect;
use crate::geometry::curve::{self, direction};

/// The ring's radius is at least this share of a branch's height.
const SMALLEST_RING: f64 = 0.42;
/// The hole of an annulus has at least this share of the ring's radius.
const SMALLEST_HOLE: f64 = 0.3;
/// To keep the base edge visible, its link gets the angle that so many ems take on a ring whose radius is the page's
/// width, up to a bound.
const BASE_LINK: f64 = 6.0;
const WIDEST_BASE_LINK: f64 = 0.5;
/// An upright number outside the ring is widest at about this share of its room's height.
const WIDEST_AT: f64 = 0.35;
/// The space round the tips where the tint lies outside, in ems.
const MARGIN: f64 = 0.55;

struct Ring<'a> {
    parts: &'a Parts<'a>,
    sectors: Sectors<'a>,
    inside: Turn,
}

pub(super) fn arrange(parts: &Parts) -> Skeleton {
    let ring = Ring { parts, sectors: Sectors::new(parts), inside: parts.room.label_plan.inside };
    let spaced = |radius: f64| ring.spaced(radius, &ring.sectors.branches(radius));
    let radius = least_that(ring.least_radius(), |radius| spaced(radius).is_some());
    let angles = match parts.ribbon.marks.places() {
        Some(alignment) => alignment.angles.clone(),
        None => filled(spaced(radius).unwrap_or_else(|| vec![0.0; parts.spine.links.len()])),
    };
    let mut branches = ring.sectors.branches(radius);
    ring.sectors.widen(radius, &angles, &mut branches);
    ring.sectors.fill_disc(radius, &angles, &mut branches);
    ring.assemble(radius, &angles, branches)
}

/// Shares out the angle that is left, to the shortest links.
fn filled(angles: Vec<f64>) -> Vec<f64> {
    let total = |floor: f64| angles.iter().map(|angle| angle.max(floor)).sum::<f64>();
    let floor = bisect([0.0, TAU / angles.len() as f64], 10, |floor| total(floor) <= TAU)[0];
    let factor = TAU / total(floor);
    angles.iter().map(|angle| angle.max(floor) * factor).collect()
}

impl Ring<'_> {
    /// The share of the page that an aligned ring must take.
    fn share(&self) -> Option<f64> {
        self.parts.ribbon.marks.alignment.as_ref()?.share
    }

    fn least_radius(&self) -> f64 {
        let (spine, outside) = (self.parts.spine, self.inside.other());
        let heights = |side: Turn| self.sectors.on(side).map(|branch| self.sectors.tops[branch]);
        let hole = if self.parts.ribbon.has_rims { heights(self.inside).fold(0.0, f64::max) } else { 0.0 };
        let round = spine.links.iter().map(|link| link.least).sum::<f64>() / TAU;
        let lowest = heights(outside).reduce(f64::min).unwrap_or(0.0);
        let highest = heights(outside).fold(spine.bands[outside as usize].depth, f64::max);
        let aligned = self.share().map_or(0.0, |share| highest / (FILLED / share - 1.0));
        let band = spine.bands[self.inside as usize].depth;
        [SMALLEST_RING * lowest, band, hole / (1.0 - SMALLEST_HOLE), aligned].into_iter().fold(round, f64::max)
    }

    /// The angle that a face's number needs where it is narrowest.
    fn number_angle(&self, radius: f64, span: &FaceSpan) -> f64 {
        let outward = if self.parts.room.is_turned(&span.number) { 0.0 } else { WIDEST_AT };
        let narrowest = radius + span.room.height * if span.side == self.inside { -1.0 } else { outward };
        let width = span.room.width + self.parts.stem_tags(span.between);
        2.0 * libm::atan2(width / 2.0, narrowest.max(0.0))
    }

    /// The angle that a link needs for its dots and its tags.
    fn link_angle(&self, radius: f64, link: &Link) -> f64 {
        let is_tagged_inside = link.tags.iter().any(|(_, side)| *side == self.inside);
        let inner_end = radius - if is_tagged_inside { self.parts.spine.bands[self.inside as usize].tags } else { 0.0 };
        link.least / inner_end.max(self.parts.room.em)
    }

    /// The least angle of a link on a ring of any size: for the spacing to be even, and for the base edge to be seen.
    fn least_angle(&self, link: &Link) -> f64 {
        let Parts { ribbon, room, spine, page, .. } = self.parts;
        let (base, count) = ((BASE_LINK * room.em / page.width).min(WIDEST_BASE_LINK), spine.links.len() as f64);
        // The base edge's mirror image may get as much as it does.
        let even = room.label_plan.evenness * if base * count > TAU { TAU - 2.0 * base } else { TAU } / count;
        if link.owners[0] == ribbon.marks.base.map(|edge| edge.node) { even.max(base) } else { even }
    }

    /// The least angles of the links, if they go round a ring at most once.
    fn spaced(&self, radius: f64, branches: &[PlacedBranch]) -> Option<Vec<f64>> {
        let Parts { ribbon, spine, .. } = self.parts;
        let wedges = branches.iter().enumerate().map(|(branch, placed)| self.sectors.wedge(radius, branch, placed));
        let wedges: Vec<[f64; 2]> = wedges.collect::<Option<_>>()?;
        let need = |span: &FaceSpan| span.overhang(|branch| wedges[branch]).max(self.number_angle(radius, span));
        if let Some(angles) = ribbon.marks.places().map(|alignment| &alignment.angles) {
            let holds = spine.links.iter().zip(angles).all(|(link, angle)| self.link_angle(radius, link) <= *angle);
            return (holds && spine.spans.iter().all(|span| need(span) <= span.length(angles))).then(|| angles.clone());
        }
        let mut angles = spine.space(|link| self.link_angle(radius, link).max(self.least_angle(link)), need);
        // Mirror images get equal angles, so that a mark on one side does not bend the axis.
        if let Some(mirror) = ribbon.marks.mirrors.first() {
            let (count, place) = (angles.len(), 2 * mirror.node + 2 * angles.len() - usize::from(mirror.is_stem));
            (0..count).for_each(|link| angles[link] = angles[link].max(angles[(place - link - 1) % count]));
        }
        (angles.iter().sum::<f64>() <= TAU * (1.0 + 1e-9)).then_some(angles)
    }

    fn assemble(&self, radius: f64, angles: &[f64], mut branches: Vec<PlacedBranch>) -> Skeleton {
        // On the page angles run clockwise, and a spine with its left side inside runs the other way.
        let (mut bearings, sense) = (vec![0.0], if self.inside == Turn::Left { -1.0 } else { 1.0 });
        angles.iter().for_each(|angle| bearings.push(bearings[bearings.len() - 1] + sense * angle));
        let upright = rotation::upright(&self.sectors, &bearings, &branches);
        let size = self.place(radius, &bearings, upright, &mut branches).size();
        let turn = upright + if rotation::is_better_lying(size, self.parts.page) { FRAC_PI_2 } else { 0.0 };
        let mut bounds = self.place(radius, &bearings, turn, &mut branches);
        if self.inside == Turn::Right {
            // The tint round the ring takes the whole width.
            let width = self.parts.page.width / scale(bounds.size(), self.parts.page);
            bounds = bounds.inflate((0.999 * width - bounds.width()).max(0.0) / 2.0, 0.0);
        }
        let course = |ends: &[f64]| SpineCourse {
            labelled: Course::Arc { radius, angles: [ends[0] + turn, ends[1] + turn] },
            bend: None,
        };
        let rims = self.rims(radius, &branches);
        Skeleton {
            spine_courses: bearings.windows(2).map(course).collect(),
            left_side: self.left_side(radius, &rims, bounds),
            bounds: rims.first().filter(|_| self.share().is_none()).map_or(bounds, |&rim| Rect::ZERO.inflate(rim, rim)),
            branches,
            radius,
            rims,
            ..Skeleton::default()
        }
    }

    /// Puts each branch at its ●, with the ring turned by an angle. Returns the box of it all, which for an aligned ring
    /// is a square about its centre.
    fn place(&self, radius: f64, bearings: &[f64], turn: f64, branches: &mut [PlacedBranch]) -> Rect {
        let Parts { ribbon, spine, room, .. } = self.parts;
        for (placed, branch) in branches.iter_mut().zip(&spine.branches) {
            let outward = direction(bearings[branch.vertex] + turn);
            placed.root = (outward * radius).to_point();
            placed.heading = if branch.side == self.inside { -outward } else { outward };
        }
        let band = radius + spine.bands[self.inside.other() as usize].depth;
        let outer = self.sectors.on(self.inside.other()).map(|branch| &branches[branch]);
        if ribbon.marks.alignment.is_some() {
            let reach = outer.map(|placed| radius + placed.height()).fold(band, f64::max);
            let half = self.share().map_or(reach, |share| reach.max(radius / share));
            return Rect::ZERO.inflate(half, half);
        }
        let margin = if self.inside == Turn::Left { 0.0 } else { MARGIN * room.em };
        outer.fold(Rect::ZERO.inflate(band, band), |all, one| all.union(one.bounds())).inflate(margin, margin)
    }

    fn rims(&self, radius: f64, branches: &[PlacedBranch]) -> Vec<f64> {
        if !self.parts.ribbon.has_rims {
            return Vec::new();
        }
        let reach = |side: Turn| self.sectors.on(side).map(|branch| branches[branch].height()).reduce(f64::max);
        let band = self.parts.spine.bands[self.inside.other() as usize].depth.max(SHORTEST_BRANCH * radius);
        let (outer, margin) = (reach(self.inside.other()).unwrap_or(band), self.parts.room.clearance() / 2.0);
        let rim = self.share().map_or(radius + outer + margin, |share| (radius / share).max(radius + outer));
        [rim].into_iter().chain(reach(self.inside).map(|inner| radius - inner - margin)).collect()
    }

    /// The disc without the hole of an annulus or, if the ring is inside out, the figure's box without the disc.
    fn left_side(&self, radius: f64, rims: &[f64], bounds: Rect) -> BezPath {
        let (whole, hole) = match self.inside {
            Turn::Left => (curve::circle(Point::ZERO, radius), rims.get(1).copied()),
            Turn::Right => (bounds.to_path(0.1), Some(radius)),
        };
        let hole = hole.map(|hole| curve::circle(Point::ZERO, hole).reverse_subpaths());
        whole.into_iter().chain(hole.into_iter().flatten()).collect()
    }
}
