//! The dots of a graph, where they have room.

use kurbo::Point;

use super::{Painter, SMALLEST_DOT};
use crate::error::Result;
use crate::figures::ribbon::room::taper;
use crate::figures::ribbon::{Edge, Ribbon, Root};
use crate::figures::taper::Tapered;
use crate::sheet::{Detail, Sheet};
use crate::theme::Role;

/// A ● is at most this many times as large as the dots after it, or it would swallow their edges.
const STEP_DOWN: f64 = 1.5;
/// In a branch that gives way or stands on a spine, an unlabelled link has dots only if it is so many ems long.
const SHORTEST_DOTTED: f64 = 1.9;

impl Painter<'_> {
    fn is_roomy(&self, node: usize) -> bool {
        self.ribbon.tree.is_spinal(node) || self.dot_scale(node) >= SMALLEST_DOT
    }

    pub(super) fn has_dots(&self, node: usize) -> bool {
        let Ribbon { tree, marks, .. } = self.ribbon;
        let is_minor = self.is_faded(node) || tree.is_spinal(0) && !marks.must_show(node);
        // Branches that should look alike would differ in which of their miniatures have room.
        let is_short = || {
            marks.limit.is_some() || self.layout.courses[node].length() * self.scale < SHORTEST_DOTTED * self.room.em
        };
        let gives_way = is_minor && self.layout.small.contains(&node) && is_short();
        self.ribbon.has_dots && self.is_roomy(node) && !gives_way
    }

    /// Whether its link is too small for dots. It is then as faint as a stub.
    pub(super) fn is_twig(&self, node: usize) -> bool {
        self.ribbon.has_dots && !self.ribbon.has_rims && self.layout.small.contains(&node) && !self.has_dots(node)
    }

    pub(super) fn dots(&self, sheet: &mut Sheet) -> Result<()> {
        let Ribbon { tree, content, marks, .. } = self.ribbon;
        let mut layers = [Tapered::faded(self.theme), Tapered::new(self.theme)];
        for node in (0..tree.nodes.len()).filter(|&node| self.has_dots(node)) {
            let (own, is_dark) = (self.dot_scale(node), !self.is_faded(node));
            let dots = &mut layers[usize::from(is_dark && !marks.is_beyond(tree, Edge::arrival(node)))];
            let solid = tree.children(node).map(|child| STEP_DOWN * self.dot_scale(child)).fold(own, f64::min);
            dots.dot(Role::Vertex, self.at(node, 1.0), solid.max(SMALLEST_DOT.min(own)), None);
            if tree.has_hollow(node) && (!self.room.label_plan.is_plain || marks.needs_hollow(node)) {
                let data = sheet.job.data(Detail::Interactive, || content.hollow_data(node))?;
                layers[usize::from(is_dark)].dot(Role::Hollow, self.at(node, 0.5), own, data);
            }
        }
        let stubs = self.layout.stub_dots.iter().filter(|_| self.ribbon.has_dots && !self.room.label_plan.is_plain);
        for (role, at) in stubs.flat_map(|own| [Role::Hollow, Role::Vertex].into_iter().zip(own)) {
            layers[0].dot(role, (at.to_vec2() * self.scale).to_point(), SMALLEST_DOT, None);
        }
        if tree.root == Root::Solid && self.has_dots(0) {
            layers[1].dot(Role::Vertex, Point::ZERO, self.dot_scale(0) / taper(1), None);
        }
        layers.into_iter().for_each(|layer| layer.finish(sheet));
        Ok(())
    }
}
