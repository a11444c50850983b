//! The translates of the fundamental domain F, and the Dedekind tessellation, which halves each of them.

use infomod_canvas::Paint;

use super::layers::{Cost, Layers, Painted};
use crate::arithmetic::Matrix;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::geometry::{Fan, Site};
use crate::sheet::Job;
use crate::theme::{Role, Theme};

const TILES: Cost = Cost { items: 4, grain: 1.0 };
const DEDEKIND: Cost = Cost { items: 8, grain: 2.0 };
/// No word fits in a triangle whose edges are closer than this many thinnest lines.
const WORDS: Cost = Cost { items: 3, grain: 4.0 };

/// The corners of the tile `g·F`, which are the images of ρ, ρ + 1 and ∞.
pub(crate) fn tile(element: &Matrix) -> [Site; 3] {
    [Site::solid(&(element * &Matrix::half_turn())), Site::solid(element), (&Cusp::infinity().moved(element)).into()]
}

/// The share of its colour that F keeps when it is pale.
const PALE: f64 = 0.22;
/// The other tiles then fade where they are this many times as large as usual, or labels would cut holes in a mesh.
const PALE_GRAIN: f64 = 5.0;

impl Layers<'_> {
    /// Three tiles meet at each ●. Their sides run to the corners of its triangle, and to the next three ●.
    pub(super) fn tiles(&self, job: Job) -> Result<Painted> {
        let (view, mut painted) = (self.view, Painted::new(job, Role::Tiling));
        painted.lines.fade_sooner(if self.is_pale { PALE_GRAIN } else { 1.0 });
        self.walk(job, TILES, |walk, triangle| {
            let (element, entry) = (&triangle.element, triangle.element.farey_edge());
            if !triangle.is_whole && !walk.is_wide(&entry) {
                return Ok(());
            }
            let ([behind, solid, _], gap) = (tile(element), view.gap(&entry));
            if !triangle.is_centre {
                painted.lines.push(view.geodesic(&behind, &solid), gap, None, None);
            }
            // A triangle on the fringe only closes the two tiles across its entry.
            let corners = element.farey_triangle();
            for (index, corner) in corners.iter().enumerate().filter(|(index, _)| triangle.is_whole || *index != 1) {
                let others = [1, 2].map(|step| corners[(index + step) % 3].clone());
                let fan = view.fan(corner, view.simpler_first(&others)[1]);
                painted.lines.push(view.geodesic(&solid, &corner.into()), gap, fan, None);
            }
            Ok(())
        })?;
        Ok(painted)
    }

    /// The tiles that may have room for their words.
    pub fn large_tiles(&self, job: Job) -> Result<Vec<Matrix>> {
        self.tiles_down_to(job, WORDS)
    }

    /// The tiles that the layer `tiles` draws.
    pub fn all_tiles(&self, job: Job) -> Result<Vec<Matrix>> {
        Self { denominator: None, ..*self }.tiles_down_to(job, TILES)
    }

    fn tiles_down_to(&self, job: Job, cost: Cost) -> Result<Vec<Matrix>> {
        let mut tiles = Vec::new();
        self.walk(job, cost, |_, triangle| {
            let thirds = 0..if triangle.is_whole { 3 } else { 1 };
            tiles.extend(thirds.map(|third| &triangle.element * &Matrix::third_turns(third)));
            Ok(())
        })?;
        Ok(tiles)
    }

    /// Each Farey triangle is cut into six by its three axes of symmetry, so its fans are twice as dense.
    pub(super) fn dedekind(&self, job: Job) -> Result<Painted> {
        let (view, mut painted) = (self.view, Painted::new(job, Role::Dedekind));
        let fan = |cusp: &Cusp, neighbour: &Cusp| {
            view.fan(cusp, neighbour).map(|fan| Fan { horocycle: 2.0 * fan.horocycle, ..fan })
        };
        self.walk(job, DEDEKIND, |walk, triangle| {
            let entry = triangle.element.farey_edge();
            let gap = view.gap(&entry) / 2.0;
            if !triangle.is_centre && (entry[1].is_infinite() || walk.is_wide(&entry)) {
                let [simple, other] = view.simpler_first(&entry);
                painted.lines.push(view.edge(&entry), gap, fan(simple, other), None);
            }
            for third in (0..3).filter(|_| triangle.is_whole) {
                let side = &triangle.element * &Matrix::third_turns(third);
                let (ends, apex) = (side.farey_edge(), Cusp::integer(1).moved(&side));
                let hollow = view.hollow(&side);
                let axis = view.geodesic(&hollow, &Site::from(&apex));
                painted.lines.push(axis, gap, fan(&apex, view.simpler_first(&ends)[1]), None);
                let half = view.polygon(&[hollow, view.solid(&side), Site::from(&ends[1])]);
                painted.areas.push(view.confine(half), None);
            }
            Ok(())
        })?;
        Ok(painted)
    }

    pub fn domain_paint(&self, theme: &Theme) -> Paint {
        let mut paint = theme.area(Role::Domain);
        paint.fill = paint.fill.map(|fill| theme.mixed(fill, if self.is_pale { PALE } else { 1.0 }));
        paint
    }

    pub(super) fn domain(&self, job: Job) -> Painted {
        let (mut painted, outline) = (Painted::new(job, Role::Domain), self.view.polygon(&tile(&Matrix::identity())));
        painted.areas.paint = self.domain_paint(job.theme);
        painted.areas.push(self.view.confine(outline.clone()), None);
        painted.lines.plain(self.view.clip(outline));
        painted
    }
}
