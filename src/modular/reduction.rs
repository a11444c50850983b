//! Moves a point into F, and keeps what the transformation laws need of the way there.
//!
//! All of them have the shape f(z + 1) = ζ·f(z) and f(−1/z) = ±(−iz)ᵏ·f(z). So it is enough to know the sum of the
//! shifts, the number of inversions, and the logarithm of the product of each −iz that is inverted.

use std::f64::consts::{FRAC_PI_2, TAU};

use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::elementary::{exp, nearest_integer};
use crate::arithmetic::Rational;
use crate::arithmetic::float::{log, ratio};

/// η has this period.
const PERIOD: i32 = 24;
/// Nothing differs from its value at the cusp above this height.
const HIGHEST: f64 = 1e100;
/// A float is in F after far fewer steps, unless it is no number.
const MOST_STEPS: usize = 200;
/// The square of the radius within which a point is inverted. At 1, rounding could invert it for ever.
const INSIDE: f64 = 1.0 - 1e-9;

/// A point of F, and the way to it.
#[derive(Clone, Copy)]
pub(super) struct Reduced {
    pub z: Complex64,
    pub shifts: f64,
    pub inversions: u32,
    /// The logarithm of the product is this plus the principal one of `product`.
    pub logarithm: Complex64,
    pub product: Complex64,
}

/// The way into F of an exact point, with which the floats round it set out.
pub(super) struct Anchor {
    own: Reduced,
    /// The way turns the point's neighbourhood by twice this angle, as a complex number.
    turn: Complex64,
}

impl Reduced {
    pub fn log_q(&self) -> Complex64 {
        Complex64::new(-TAU * self.z.im, TAU * self.z.re)
    }
}

impl Anchor {
    /// The point is (b + ih)/a, and the square of its size is c/a.
    pub fn new(x: &Rational, y: &Rational) -> Self {
        let (unit, re, im) = (x.denom() * y.denom(), x.numer() * y.denom(), y.numer() * x.denom());
        let (mut a, mut b, mut c, h) = (&unit * &unit, &re * &unit, &re * &re + &im * &im, im * unit);
        let (first, mut shifts, mut inversions, mut angle) = (log(&a), BigInt::ZERO, 0, 0.0);
        loop {
            let shift = (&b + &b + &a).div_floor(&(&a + &a));
            let moved = &b - &shift * &a;
            (c, b, shifts) = (c - &shift * (b + &moved), moved, shifts + shift);
            if c >= a {
                break;
            }
            angle -= libm::atan(ratio(&b, &h));
            (a, b, c, inversions) = (c, -b, a, inversions + 1);
        }
        let own = Reduced {
            z: Complex64::new(ratio(&b, &a), ratio(&h, &a).min(HIGHEST)),
            shifts: (shifts % PERIOD).to_f64().unwrap_or_default(),
            inversions,
            logarithm: Complex64::new((log(&a) - first) / 2.0, angle),
            product: Complex64::ONE,
        };
        Self { own, turn: exp(Complex64::new(0.0, angle + f64::from(inversions % 4) * FRAC_PI_2)) }
    }

    /// The point x + yw, where the anchor is x + iy.
    #[inline]
    pub fn reduce(&self, w: Complex64) -> Reduced {
        let (Complex64 { re: cosine, im: sine }, mut own) = (self.turn, self.own);
        let divisor = w * sine + cosine;
        let scale = own.z.im / divisor.norm_sqr();
        let mut z = Complex64::new(own.z.re + scale * ((w * cosine - sine) * divisor.conj()).re, scale * w.im);
        own.product = divisor * self.turn.conj();
        for _ in 0..MOST_STEPS {
            let shift = nearest_integer(z.re);
            (z.re, own.shifts) = (z.re - shift, own.shifts + shift);
            let size = z.norm_sqr();
            if size >= INSIDE {
                break;
            }
            // Each factor turns the product by less than a right angle, so its crossings of the cut can be counted.
            let next = own.product * Complex64::new(z.im, -z.re);
            if next.im.is_sign_negative() != own.product.im.is_sign_negative()
                && next.im.is_sign_negative() == (z.re < 0.0)
            {
                own.logarithm.im += TAU.copysign(-z.re);
            }
            (own.product, own.inversions, z) = (next, own.inversions + 1, Complex64::new(-z.re, z.im) * (1.0 / size));
        }
        Reduced { z, ..own }
    }
}
