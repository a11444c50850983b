//! The dual ribbon graph where flips change it.
//!
//! A ● is the centre of its triangle, and the link between two of them is one geodesic with its ○ in the middle. So
//! the ○ on a side of the quadrilateral slides along that side, and no link has a kink.

use std::collections::{BTreeMap, BTreeSet};

use infomod_canvas::Paint;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation, edge};
use crate::figures::taper::{self, Tapered};
use crate::geometry::{Projection, Site};
use crate::sheet::{Layer, Sheet};
use crate::theme::{Role, Theme};

/// The two edges of the graph across an edge of the tessellation.
pub(super) struct Link {
    pub across: Edge,
    pub apexes: [Cusp; 2],
    is_changed: bool,
    /// For each apex, whether its triangle changes.
    is_inside: [bool; 2],
}

impl Link {
    /// Those across some changed edges, and across the sides of the polygons that hold them.
    pub fn all(
        tessellation: &Tessellation,
        changed: &BTreeMap<Edge, usize>,
        sides: impl Iterator<Item = Edge>,
    ) -> Vec<Self> {
        let link = |across: Edge| {
            let (apexes, is_changed) = (tessellation.apexes(&across)?, changed.contains_key(&across));
            let joins = |apex: &Cusp, end: &Cusp| changed.contains_key(&edge([apex.clone(), end.clone()]));
            let is_inside = apexes.each_ref().map(|apex| is_changed || across.iter().any(|end| joins(apex, end)));
            Some(Self { across, apexes, is_changed, is_inside })
        };
        sides.chain(changed.keys().cloned()).collect::<BTreeSet<_>>().into_iter().filter_map(link).collect()
    }

    fn corners(&self, side: usize) -> [&Cusp; 3] {
        let mut corners = [&self.across[0], &self.across[1], &self.apexes[side]];
        corners.sort();
        corners
    }

    /// The fineness of the edges that go on from a ● outside the polygon.
    fn beyond(&self, view: &Projection, theme: &Theme, side: usize) -> f64 {
        let centre = view.point(&view.centre(self.corners(side)));
        let onward = self.across.iter().filter_map(|end| end.edge_to(&self.apexes[side]));
        let lengths = onward.map(|element| view.point(&view.hollow(&element)).distance(centre));
        taper::dot_scale(theme, 2.0 * lengths.fold(f64::MAX, f64::min))
    }

    /// The ends of its edges in the triangles that change.
    pub fn legs(&self, view: &Projection) -> Vec<[Site; 2]> {
        let hollow = view.crossing(&self.across, &self.apexes);
        (0..2)
            .filter(|side| self.is_inside[*side])
            .map(|side| [hollow.clone(), view.centre(self.corners(side))])
            .collect()
    }
}

/// The line of a link that changes. In the colour of the flipped edge, it would seem to have that edge's name.
pub(super) fn heavy(theme: &Theme, fineness: f64) -> Paint {
    let mut paint = taper::line(theme, Role::Flipped, fineness);
    paint.stroke.iter_mut().for_each(|stroke| stroke.colour = theme.style(Role::Tree).stroke.unwrap_or(stroke.colour));
    paint
}

/// A link that changes is heavy if it `stands_out`.
pub(super) fn draw(sheet: &mut Sheet, view: &Projection, links: &[Link], stands_out: impl Fn(&Link) -> bool) {
    let theme = sheet.job.theme;
    let [mut edges, mut dots] = [(); 2].map(|()| Tapered::new(theme));
    let mut solids = BTreeMap::new();
    for link in links {
        let hollow = view.crossing(&link.across, &link.apexes);
        let centres = [0, 1].map(|side| view.centre(link.corners(side)));
        let own = centres
            .each_ref()
            .map(|centre| taper::dot_scale(theme, 2.0 * view.point(centre).distance(view.point(&hollow))));
        for (side, centre) in centres.iter().enumerate() {
            let line = view.geodesic(&hollow, centre);
            if link.is_changed && stands_out(link) {
                sheet.item(Role::Flipped.name(), heavy(theme, own[side]), Layer::Solid, line, None);
            } else {
                edges.line(Role::Tree.name(), Role::Tree, own[side], line, None);
            }
            let fineness = if link.is_inside[side] { own[side] } else { link.beyond(view, theme, side).min(own[side]) };
            let (_, finest) = solids.entry(link.corners(side)).or_insert((view.visible(centre), fineness));
            *finest = fineness.min(*finest);
        }
        view.visible(&hollow).into_iter().for_each(|at| dots.dot(Role::Hollow, at, own[0].min(own[1]), None));
    }
    for (at, fineness) in solids.into_values() {
        at.into_iter().for_each(|at| dots.dot(Role::Vertex, at, fineness, None));
    }
    edges.finish(sheet);
    sheet.on_top(|sheet| dots.finish(sheet));
}
