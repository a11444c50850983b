//! The dual ribbon graph in the triangles that flips change.

use std::collections::BTreeSet;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation};
use crate::figures::taper::{self, Tapered};
use crate::geometry::{Chart, Site};
use crate::sheet::Sheet;
use crate::theme::Role;

/// The ● of a triangle, and the ○ of each side with whether that side changes.
pub(super) struct Tripod {
    centre: Site,
    hollows: Vec<(Site, bool)>,
}

impl Tripod {
    /// Those of the triangles beside some changed edges. A ○ stays where it was, unless its edge changes too.
    pub fn beside(changed: &BTreeSet<Edge>, tessellation: &Tessellation) -> Vec<Self> {
        let mut triangles = BTreeSet::new();
        for (ends, apexes) in changed.iter().filter_map(|ends| Some((ends, tessellation.apexes(ends)?))) {
            triangles.extend(apexes.map(|apex| BTreeSet::from([ends[0].clone(), ends[1].clone(), apex])));
        }
        let hollow = |side: Edge| match tessellation.apexes(&side).filter(|_| changed.contains(&side)) {
            Some(apexes) => Some((Site::crossing(&side, &apexes), true)),
            None => Some((Site::hollow(&side[0].edge_to(&side[1])?), false)),
        };
        let tripod = |corners: &BTreeSet<Cusp>| {
            let corners: Vec<&Cusp> = corners.iter().collect();
            let sides = [[0, 1], [1, 2], [0, 2]].map(|ends| ends.map(|end| corners[end].clone()));
            Self {
                centre: Site::centre([corners[0], corners[1], corners[2]]),
                hollows: sides.into_iter().filter_map(hollow).collect(),
            }
        };
        triangles.iter().map(tripod).collect()
    }

    /// The ends of the three edges.
    pub fn legs(&self) -> impl Iterator<Item = [&Site; 2]> {
        self.hollows.iter().map(|(hollow, _)| [hollow, &self.centre])
    }
}

pub(super) fn draw(sheet: &mut Sheet, chart: &Chart, tripods: &[Tripod]) {
    let theme = sheet.job.theme;
    let [mut edges, mut dots] = [(); 2].map(|()| Tapered::new(theme));
    for Tripod { centre, hollows } in tripods {
        let mut finest = 1.0_f64;
        for (hollow, is_changed) in hollows {
            let fineness = taper::fineness(theme, 2.0 * chart.point(centre).distance(chart.point(hollow)));
            let role = if *is_changed { Role::Flipped } else { Role::Tree };
            edges.line(role.name(), role, fineness, chart.geodesic(hollow, centre), None);
            if let Some(at) = chart.visible(hollow).filter(|_| *is_changed) {
                dots.dot(Role::Hollow, at, fineness, None);
            }
            finest = finest.min(fineness);
        }
        if let Some(at) = chart.visible(centre) {
            dots.dot(Role::Vertex, at, finest, None);
        }
    }
    edges.finish(sheet);
    dots.finish(sheet);
}
