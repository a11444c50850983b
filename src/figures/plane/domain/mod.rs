//! The fundamental domain of a subgroup: its area under the layers, and its sides over them but under the entries.

mod colours;
mod cosets;
mod paint;
mod pairs;
mod seams;
mod settings;
mod sides;

pub(super) use colours::CosetColours;
pub(super) use settings::{DomainSettings, KEYS};

use num_traits::One;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Corner, Matrix, Rational, Seam};
use crate::error::Result;
use crate::figures::hyperbolic::window::Reach;
use crate::geometry::{Projection, Site};
use crate::sheet::Job;

/// About how many items a coset gives, with its share of the sides and seams, and how many products it takes.
const ITEMS: usize = 8;
const PRODUCTS: u64 = 400;
/// A domain this wide has no tick at each integer.
const MOST_INTEGERS: usize = 25;

pub(super) struct Domain<'a> {
    settings: &'a DomainSettings,
    /// Those of the cosets, if the tiles go by them.
    pub colours: Option<CosetColours<'a>>,
    /// The tile of each coset. The special polygon has none.
    pub tiles: Vec<Matrix>,
    /// Those of each piece in turn, counter-clockwise from a cusp.
    corners: Vec<Corner>,
    /// For each corner, the next one of its piece.
    next: Vec<usize>,
    sites: Vec<Site>,
    /// The lines between its tiles, or between its Farey triangles.
    seams: Vec<Seam>,
    /// The two sides of each pair, the longest pair first.
    pairs: Vec<[usize; 2]>,
}

impl<'a> Domain<'a> {
    pub fn new(job: Job<'a>, settings: &'a DomainSettings, is_coloured: bool) -> Result<Self> {
        let group = &settings.group.value;
        let elements = settings.cosets.as_deref().unwrap_or(group.elements());
        let (count, bits) = (elements.len(), elements.iter().map(Matrix::bits).max().unwrap_or(0));
        job.spend(count * ITEMS)
            .and_then(|()| job.calculate(count, PRODUCTS + bits * bits / 8, bits))
            .map_err(|error| error.with_help("choose a group of smaller index").at(&settings.group.place))?;
        let tiles = Vec::from_iter((0..count).map_while(|coset| settings.tile(coset).cloned()));
        let ((corners, next), seams) = if tiles.is_empty() {
            let corners = group.special_polygon();
            let next = (1..corners.len()).chain([0]).collect();
            ((corners, next), group.diagonals())
        } else {
            (group.tiles(&tiles).corners(), group.tiles(&tiles).seams())
        };
        // Cusps and elliptic points need no rounding.
        let sites = Vec::from_iter(corners.iter().map(|corner| Site::near(&corner.at, 0)));
        let colours = is_coloured.then_some(CosetColours { theme: job.theme, group });
        Ok(Self { settings, colours, tiles, pairs: pairs(&corners, &next), corners, next, sites, seams })
    }

    /// Whether all its corners lie on the boundary.
    pub fn is_ideal(&self) -> bool {
        self.sites.iter().all(Site::is_ideal)
    }

    /// The indices of a side's two corners.
    fn ends(&self, side: usize) -> [usize; 2] {
        [side, self.next[side]]
    }

    /// Widens a reach to hold it, but for what goes on to ∞.
    pub fn widen(&self, reach: &mut Reach, view: &Projection) {
        let sides = (0..self.sites.len()).map(|side| self.ends(side).map(|end| self.sites[end].clone()));
        for ends in sides.chain(self.seams.iter().map(seams::ends)) {
            let [from, to] = &ends;
            let ends = [if from.is_infinite() { to } else { from }, if to.is_infinite() { from } else { to }];
            reach.hold_arc(ends.map(|end| view.spaced(end)).each_ref().map(AsRef::as_ref));
        }
    }

    /// Its corners on the boundary, the simplest first.
    pub fn cusps(&self, view: &Projection) -> Vec<Cusp> {
        let cusps = self.corners.iter().filter_map(|corner| corner.at.cusp());
        // A single one gives no scale, so the feet of the vertical sides join it, or the integers between them.
        let is_single = cusps.clone().filter(|cusp| !cusp.is_infinite()).count() < 2 && !view.is_disc();
        let feet = self.feet().filter(|_| is_single).flatten().map(|foot| &self.corners[foot].at);
        let feet = Vec::from_iter(feet.filter(|at| !at.is_real()).map(|at| Rational::new(at.p.clone(), at.q.clone())));
        let first = feet.iter().min().map(|left| left.ceil());
        let integers = std::iter::successors(first, |own| Some(own + Rational::one())).take(MOST_INTEGERS);
        let integers = Vec::from_iter(integers.take_while(|own| Some(own) < feet.iter().max()));
        let feet = if integers.len() > 2 && integers.len() < MOST_INTEGERS { integers } else { feet };
        let cusps = cusps.chain(feet.into_iter().map(Cusp::from));
        let mut cusps = Vec::from_iter(cusps.map(|cusp| (view.intricacy(&cusp), cusp)));
        cusps.sort();
        cusps.dedup();
        cusps.into_iter().map(|(_, cusp)| cusp).collect()
    }

    /// For each corner at ∞, the corners at which its left side and its right one end.
    fn feet(&self) -> impl Iterator<Item = [usize; 2]> {
        let upper = self.next.iter().enumerate().filter(|(_, corner)| self.sites[**corner].is_infinite());
        upper.map(|(before, &corner)| [self.next[corner], before])
    }
}

/// The pairs of sides by the shorter of their two chords in H, so that a pair has one letter in every view, and the
/// letters that have no room are the last. Mirror images, which rounding could part, go from left to right.
fn pairs(corners: &[Corner], next: &[usize]) -> Vec<[usize; 2]> {
    let points = Vec::from_iter(corners.iter().map(|corner| corner.at.to_complex()));
    let chord = |side: usize| {
        let ((x0, y0), (x1, y1)) = (points[side], points[next[side]]);
        libm::hypot(x1 - x0, y1 - y0) as f32
    };
    let partners =
        corners.iter().enumerate().filter_map(|(side, corner)| Some([side, corner.gluing.as_ref()?.partner]));
    let mut pairs = Vec::from_iter(
        partners.filter(|[side, partner]| side < partner).map(|pair| (chord(pair[0]).min(chord(pair[1])), pair)),
    );
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    pairs.into_iter().map(|(_, pair)| pair).collect()
}
