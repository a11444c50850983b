//! The Farey tree as a layer. Its lines and dots get finer as its edges get shorter on the page.

use serde_json::json;

use super::layers::{Cost, Layers};
use crate::arithmetic::Matrix;
use crate::arithmetic::flip::edge;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::figures::taper::{self, Tapered};
use crate::geometry::Site;
use crate::sheet::{Detail, Job, Sheet};
use crate::theme::Role;

const TREE: Cost = Cost { items: 4, grain: 1.5 };
/// Behind a flip it stops before its twigs crowd along the boundary, or its dots have less than this share of their size.
const BEHIND_FLIP: Cost = Cost { grain: 5.0, ..TREE };
const FINEST_BEHIND_FLIP: f64 = 0.55;

/// In the order of painting.
struct Parts<'a> {
    edges: Tapered<'a>,
    base: Tapered<'a>,
    dots: Tapered<'a>,
}

impl Layers<'_> {
    /// Returns whether any of it is seen.
    pub(super) fn tree(&self, sheet: &mut Sheet) -> Result<bool> {
        let job = sheet.job;
        let [edges, base, dots] = [(); 3].map(|()| Tapered::new(job.theme));
        let mut parts = Parts { edges, base, dots };
        self.walk(job, if self.flipped.is_some() { BEHIND_FLIP } else { TREE }, |_, triangle| {
            if !triangle.is_whole {
                return Ok(());
            }
            let solid = self.view.solid(&triangle.element);
            self.vertex(job, &mut parts, &triangle.element, &solid);
            if triangle.is_centre { Ok(()) } else { self.link(job, &mut parts, &triangle.element, solid) }
        })?;
        let is_seen = !(parts.edges.is_empty() && parts.base.is_empty());
        parts.edges.finish(sheet);
        parts.base.finish(sheet);
        sheet.on_top(|sheet| parts.dots.finish(sheet));
        Ok(is_seen)
    }

    /// Whether a flip draws the link that an edge is half of.
    fn is_relinked(&self, element: &Matrix) -> bool {
        self.flipped.is_some() && self.is_flipped(&edge(element.farey_edge()))
    }

    fn fineness(&self, job: Job, hollow: &Site, solid: &Site) -> f64 {
        let length = self.view.point(hollow).distance(self.view.point(solid));
        if length.is_finite() { taper::dot_scale(job.theme, 2.0 * length) } else { 1.0 }
    }

    /// Whether the tree stops where its dots would be specks.
    fn is_pruned(&self) -> bool {
        self.flipped.is_some() && self.depth.is_none()
    }

    /// Whether the link that an edge is half of is drawn. A ● has all its links or is a tip.
    fn has_link(&self, job: Job, element: &Matrix) -> bool {
        let halves = |own: &Matrix| [own.clone(), own * &Matrix::half_turn()];
        let is_long =
            |own: &Matrix| self.fineness(job, &self.view.hollow(own), &self.view.solid(own)) >= FINEST_BEHIND_FLIP;
        let forks = |own: &Matrix| (0..3).all(|third| halves(&(own * &Matrix::third_turns(third))).iter().all(is_long));
        !self.is_pruned() || halves(element).iter().any(forks)
    }

    /// The ● that an edge arrives at.
    fn vertex(&self, job: Job, parts: &mut Parts, arrival: &Matrix, solid: &Site) {
        let Some(at) = self.view.visible(solid) else { return };
        let onward = [Turn::Left, Turn::Right].map(|turn| arrival * &turn.letter());
        let mut edges = onward.iter().chain([arrival]);
        if !edges.clone().any(|element| self.is_relinked(element)) && edges.any(|element| self.has_link(job, element)) {
            let [left, right] = onward.each_ref().map(|element| self.fineness(job, &self.view.hollow(element), solid));
            let least = if self.is_pruned() { FINEST_BEHIND_FLIP } else { 0.0 };
            parts.dots.dot(Role::Vertex, at, left.min(right).max(least), None);
        }
    }

    /// The two edges that lead to a ●, and the ○ between them.
    fn link(&self, job: Job, parts: &mut Parts, arrival: &Matrix, solid: Site) -> Result<()> {
        if self.is_relinked(arrival) || !self.has_link(job, arrival) {
            return Ok(());
        }
        let (view, is_plain) = (self.view, self.flipped.is_some());
        let (hollow, departure) = (view.hollow(arrival), arrival * &Matrix::half_turn());
        let fineness = self.fineness(job, &hollow, &solid);
        for (element, end) in [(&departure, view.solid(&departure)), (arrival, solid)] {
            let (path, is_base) = (view.geodesic(&hollow, &end), *element == Matrix::identity());
            let describe =
                || json!({"word": element.word().to_string(), "form": null, "spine": false, "base": is_base});
            match (is_plain, is_base) {
                (true, _) => parts.edges.line(Role::Tree.name(), Role::Tree, fineness, path, None),
                (_, true) => parts.base.line("edge", Role::Base, fineness, path, job.data(Detail::Data, describe)?),
                _ => parts.edges.line("edge", Role::Tree, fineness, path, job.data(Detail::Data, describe)?),
            }
        }
        if let Some(at) = view.visible(&hollow) {
            parts.dots.dot(Role::Hollow, at, fineness, None);
        }
        Ok(())
    }
}
