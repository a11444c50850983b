//! Polynomials, exp, ln and the square root of complex numbers.
//!
//! Unlike those of `libm`, these have no branch and no call, so a loop over many points can use vector instructions.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, LN_2, PI, SQRT_2, TAU};

use num_complex::Complex64;

/// Adding this pushes the fraction out of a double, and leaves the nearest integer in its last bits.
const SHIFT: f64 = (3_u64 << 51) as f64;
const MANTISSA_BITS: u32 = 52;
/// Taylor's coefficients of exp(z/8).
const EXPONENTIAL: [f64; 14] = {
    let (mut coefficients, mut power) = ([1.0; 14], 1);
    while power < coefficients.len() {
        coefficients[power] = coefficients[power - 1] / (8 * power) as f64;
        power += 1;
    }
    coefficients
};

/// For a number under 2⁵¹.
#[inline]
pub(crate) fn nearest_integer(x: f64) -> f64 {
    (x + SHIFT) - SHIFT
}

/// A real polynomial, by Goertzel's recurrence, which takes half of Horner's products.
#[inline]
pub(super) fn polynomial<const N: usize>(coefficients: &[f64; N], z: Complex64) -> Complex64 {
    let (trace, norm) = (2.0 * z.re, z.norm_sqr());
    let step = |(last, before): (f64, f64), coefficient: &f64| (coefficient - norm * before + trace * last, last);
    let (last, before) = coefficients[1..N - 1].iter().rev().fold((coefficients[N - 1], 0.0), step);
    z * last + (coefficients[0] - norm * before)
}

#[inline]
pub(super) fn eighth_power(z: Complex64) -> Complex64 {
    (0..3).fold(z, |own, _| own * own)
}

/// For a real part up to 700; under −700 it is 0. The relative error is about 10⁻¹⁵, plus the last place of z.
#[inline]
pub(super) fn exp(z: Complex64) -> Complex64 {
    let (doublings, turns) = (nearest_integer(z.re * (1.0 / LN_2)), nearest_integer(z.im * (1.0 / TAU)));
    let rest = z - Complex64::new(doublings * LN_2, turns * TAU);
    let scale = f64::from_bits((doublings + (SHIFT + 1023.0)).to_bits() << MANTISSA_BITS);
    let value = eighth_power(polynomial(&EXPONENTIAL, rest)) * scale;
    if z.re < -700.0 { Complex64::ZERO } else { value }
}

/// The principal logarithm, to 10⁻¹⁰, of a number whose size lies between 10⁻¹⁵⁰ and 10¹⁵⁰. That of 0 is no number.
#[inline]
pub(super) fn ln(z: Complex64) -> Complex64 {
    // artanh x is x times this at x², and arctan x is x times this at −x².
    let series = |square: f64| (0..11).rev().fold(0.0, |sum, term| sum * square + 1.0 / f64::from(2 * term + 1));
    let bits = z.norm_sqr().to_bits();
    let doublings = bits.wrapping_sub(FRAC_1_SQRT_2.to_bits()).cast_signed() >> MANTISSA_BITS;
    let rest = f64::from_bits(bits.wrapping_sub(doublings.cast_unsigned() << MANTISSA_BITS));
    let ratio = (rest - 1.0) / (rest + 1.0);
    let size = f64::from(doublings as i32) * (LN_2 / 2.0) + ratio * series(ratio * ratio);

    // The angle is measured from the nearest axis or diagonal.
    let (x, y) = (z.re.abs(), z.im.abs());
    let (line, across, along) = if y < (SQRT_2 - 1.0) * x { (0.0, y, x) } else { (FRAC_PI_4, y - x, y + x) };
    let (line, across, along) = if x < (SQRT_2 - 1.0) * y { (FRAC_PI_2, -x, y) } else { (line, across, along) };
    let slope = across / along;
    let angle = line + slope * series(-slope * slope);
    Complex64::new(size, if z.re < 0.0 { PI - angle } else { angle }.copysign(z.im))
}

/// The principal one.
#[inline]
pub(super) fn square_root(z: Complex64) -> Complex64 {
    let larger = ((z.norm_sqr().sqrt() + z.re.abs()) / 2.0).sqrt();
    let smaller = z.im.abs() / (2.0 * larger);
    let (re, im) = if z.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Complex64::new(re, im.copysign(z.im))
}
