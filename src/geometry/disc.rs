//! The map to the disc: `z ↦ (z − c)/(z − c̄)` for a centre `c`, and then a turn.

use std::f64::consts::TAU;

use kurbo::Vec2;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::curve::{angle_of, direction, times};
use super::{Site, exact, ratio};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Matrix, Rational, Surd};

/// A point whose square is greater than this is at ∞.
const ENDLESS: f64 = 1e200;

#[derive(Clone, Debug, Default)]
pub(crate) struct Disc {
    /// Without one, `i`.
    centre: Option<Box<Centre>>,
    /// In degrees, counter-clockwise.
    pub turn: f64,
}

#[derive(Clone, Debug)]
struct Centre {
    point: Surd,
    site: Site,
    tile: Matrix,
}

impl Centre {
    fn new(point: Surd) -> Option<Box<Self>> {
        let tile = point.form()?.reduce().matrix();
        Some(Box::new(Self { site: Site::near(&point, 0), tile, point }))
    }
}

/// The point i(1 + w)/(1 − w) of H, and what a short length at w becomes there.
#[inline]
pub(super) fn from_unit_disc(w: Vec2, length: f64) -> ([f64; 2], f64) {
    let stretch = 1.0 / (Vec2::new(1.0, 0.0) - w).length_squared();
    ([-2.0 * w.y * stretch, (1.0 - w.length_squared()) * stretch], 2.0 * length * stretch)
}

impl Disc {
    /// The centre must lie inside H.
    pub fn new(centre: Option<Surd>, turn: f64) -> Self {
        Self { centre: centre.and_then(Centre::new), turn }
    }

    /// The centre, if one was chosen.
    pub fn centre(&self) -> Option<&Surd> {
        self.centre.as_ref().map(|centre| &centre.point)
    }

    /// A tile that holds the centre.
    pub fn tile(&self) -> Matrix {
        self.centre.as_ref().map_or_else(Matrix::identity, |centre| centre.tile.clone())
    }

    /// The binary places that the centre magnifies by, at most.
    pub fn zoom(&self) -> u64 {
        2 * self.centre().map_or(0, Surd::bits)
    }

    /// A point's place `w` in the unit disc, with y down, and `1 − |w|²`.
    pub(super) fn place(&self, site: &Site) -> (Vec2, f64) {
        let [x, y] = self.centred(site);
        let divisor = x * x + (y + 1.0) * (y + 1.0);
        let (at, room) = match divisor < ENDLESS {
            true => (Vec2::new(x * x + y * y - 1.0, 2.0 * x) / divisor, 4.0 * y / divisor),
            false => (Vec2::new(1.0, 0.0), 0.0),
        };
        (if self.turn == 0.0 { at } else { times(at, direction(-self.turn.to_radians())) }, room)
    }

    /// The real and the imaginary part of the point at a place in the unit disc, and the length in H of a unit there.
    pub(super) fn at(&self, place: Vec2) -> ([Rational; 2], Rational) {
        let (([right, up], length), [x, y]) = (from_unit_disc(self.unturned(place), 1.0), self.parts());
        let [right, up, length] = [right, up, length].map(|part| &y * exact(part));
        ([right + x, up], length)
    }

    /// The share of a turn from ∞ to a place, counter-clockwise.
    pub(super) fn turn_of(&self, place: Vec2) -> f64 {
        (angle_of(self.unturned(place)) / TAU).rem_euclid(1.0)
    }

    /// The real number at such a share, which lies strictly between 0 and 1.
    pub(super) fn at_turn(&self, turn: f64) -> Rational {
        let [x, y] = self.parts();
        x - y * exact(1.0 / libm::tan(turn * TAU / 2.0))
    }

    /// A place before the disc was turned, with y up.
    pub(super) fn unturned(&self, place: Vec2) -> Vec2 {
        times(Vec2::new(place.x, -place.y), direction(-self.turn.to_radians()))
    }

    /// Of the centre.
    fn parts(&self) -> [Rational; 2] {
        let own = self.centre().and_then(|centre| centre.approximate(64 + self.zoom()));
        own.unwrap_or([Rational::zero(), Rational::one()])
    }

    /// `(z − Re c)/Im c`, which takes the centre to `i`.
    fn centred(&self, Site { x, yy, scale }: &Site) -> [f64; 2] {
        let Some(Centre { site: centre, .. }) = self.centre.as_deref() else {
            return [ratio(x, scale), ratio(yy, &(scale * scale)).sqrt()];
        };
        let (offset, divisor) = (x * &centre.scale - &centre.x * scale, scale * scale * &centre.yy);
        let [x, y] = [&offset * &offset, yy * &centre.scale * &centre.scale].map(|part| ratio(&part, &divisor).sqrt());
        [if offset.is_negative() { -x } else { x }, y]
    }

    /// `|p − qc|²`, times a constant. The greater it is, the smaller is the cusp's Ford circle.
    pub(super) fn weight(&self, Cusp { p, q }: &Cusp) -> BigInt {
        let Some(Centre { site: centre, .. }) = self.centre.as_deref() else { return p * p + q * q };
        (p * &centre.scale - &centre.x * q).pow(2) + &centre.yy * q * q
    }

    /// `Im c / |p − qc|²` for a cusp of some weight.
    pub(super) fn nearness(&self, weight: &BigInt) -> f64 {
        let Some(Centre { site: centre, .. }) = self.centre.as_deref() else { return ratio(&1.into(), weight) };
        ratio(&(&centre.scale * &centre.scale * &centre.yy), &(weight * weight)).sqrt()
    }
}
