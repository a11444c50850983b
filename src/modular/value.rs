//! Complex numbers far past the range of a double, which know how many of their digits are right.

use std::iter::zip;
use std::ops::{Add, Mul};

use num_complex::Complex64;

use super::elementary::{exp, ln};

/// A factor is kept between this and its inverse, so that no product overflows.
const RANGE: f64 = 1e60;
/// The relative error of a value that has just been computed.
const ROUNDING: f64 = 4e-16;
/// With a greater one, a value says nothing.
const MOST_ERROR: f64 = 0.1;

/// `factor · exp(exponent)`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Value {
    factor: Complex64,
    exponent: Complex64,
    /// Relative.
    error: f64,
}

/// Out of line, so that a product stays short.
#[cold]
#[inline(never)]
fn rare_log(size: f64) -> f64 {
    libm::log(size)
}

impl Value {
    #[inline]
    pub fn new(factor: Complex64, exponent: Complex64) -> Self {
        Self { factor, exponent, error: ROUNDING }.balanced()
    }

    /// The sum of a series whose greatest term is about 1.
    #[inline]
    pub fn of_series(sum: Complex64) -> Self {
        Self { factor: sum, exponent: Complex64::ZERO, error: ROUNDING * (1.0 + 1.0 / sum.l1_norm()) }
    }

    #[inline]
    fn balanced(self) -> Self {
        let size = self.factor.l1_norm();
        if (1.0 / RANGE..RANGE).contains(&size) || size == 0.0 {
            return self;
        }
        Self { factor: self.factor / size, exponent: self.exponent + rare_log(size), ..self }
    }

    /// By repeated squaring.
    #[inline(always)]
    pub fn power(self, exponent: i32) -> Self {
        let base = match exponent {
            0 => return Self::new(Complex64::ONE, Complex64::ZERO),
            ..0 => Self { factor: self.factor.inv(), exponent: -self.exponent, ..self },
            _ => self,
        };
        let count = exponent.unsigned_abs();
        let mut own = base;
        for bit in (0..count.ilog2()).rev() {
            own = if count >> bit & 1 == 1 { own * own * base } else { own * own };
        }
        own
    }

    pub fn times_exp(self, exponent: Complex64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }
    }

    /// That of each value, or no number if none of its digits is right.
    pub fn logarithms(values: &[Self], logarithms: &mut [Complex64]) {
        zip(&mut *logarithms, values).for_each(|(own, value)| *own = value.factor);
        logarithms.iter_mut().for_each(|own| *own = ln(*own));
        for (own, value) in zip(logarithms, values) {
            let sum = *own + value.exponent;
            *own = if value.error < MOST_ERROR && sum.l1_norm() < f64::INFINITY { sum } else { f64::NAN.into() };
        }
    }
}

impl Mul for Value {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (factor, exponent) = (self.factor * other.factor, self.exponent + other.exponent);
        Self { factor, exponent, error: self.error + other.error }.balanced()
    }
}

impl Add for Value {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let is_first =
            other.factor == Complex64::ZERO || self.factor != Complex64::ZERO && self.exponent.re >= other.exponent.re;
        let (large, small) = if is_first { (self, other) } else { (other, self) };
        let gap = small.exponent - large.exponent;
        let (added, drift) = match gap == Complex64::ZERO || small.factor == Complex64::ZERO {
            true => (small.factor, 0.0),
            false => (small.factor * exp(gap), ROUNDING * (large.exponent.l1_norm() + small.exponent.l1_norm())),
        };
        let factor = large.factor + added;
        let error = large.error * large.factor.l1_norm() + (small.error + drift) * added.l1_norm();
        // A sum that is exactly 0 stays as small as its error, so that a later term can still outweigh it.
        let factor = if factor == Complex64::ZERO { error.into() } else { factor };
        Self { factor, exponent: large.exponent, error: error / factor.l1_norm() }.balanced()
    }
}
