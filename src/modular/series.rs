//! The functions at a point of F, where |q| < 0.0044, and their transformation laws.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::reduction::Reduced;
use super::value::Value;

/// The coefficients that a double can tell from 0.
const TERMS: usize = 10;
const E4: [f64; TERMS] = eisenstein(240.0, 3);
const E6: [f64; TERMS] = eisenstein(-504.0, 5);
/// ∏(1 − qⁿ), by Euler's pentagonal numbers.
const EULER: [f64; 8] = [1.0, -1.0, -1.0, 0.0, 0.0, 1.0, 0.0, 1.0];

/// Those from which the others are made.
#[derive(Clone, Copy, Debug)]
pub(super) enum Function {
    J,
    Delta,
    E4,
    E6,
    Eta,
}

/// 1 + c·Σσₖ(n)qⁿ.
const fn eisenstein(factor: f64, power: u32) -> [f64; TERMS] {
    let (mut coefficients, mut divisor) = ([0.0; TERMS], 1);
    while divisor < TERMS {
        let mut multiple = divisor;
        while multiple < TERMS {
            coefficients[multiple] += factor * divisor.pow(power) as f64;
            multiple += divisor;
        }
        divisor += 1;
    }
    coefficients[0] = 1.0;
    coefficients
}

/// A real polynomial at a complex number, by Goertzel's recurrence, which takes half of Horner's products.
#[inline]
fn sum<const N: usize>(coefficients: &[f64; N], q: Complex64) -> Complex64 {
    let (trace, norm) = (2.0 * q.re, q.norm_sqr());
    let step = |(last, before): (f64, f64), coefficient: &f64| (coefficient - norm * before + trace * last, last);
    let (last, before) = coefficients[1..].iter().rev().fold((0.0, 0.0), step);
    q * last + (coefficients[0] - norm * before)
}

/// Δ/q.
#[inline]
fn discriminant(q: Complex64) -> Complex64 {
    let square = |z: Complex64| z * z;
    let eighth = square(square(square(sum(&EULER, q))));
    square(eighth) * eighth
}

/// The principal one.
fn square_root(z: Complex64) -> Complex64 {
    let larger = ((z.norm_sqr().sqrt() + z.re.abs()) / 2.0).sqrt();
    let smaller = z.im.abs() / (2.0 * larger);
    let (re, im) = if z.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Complex64::new(re, im.copysign(z.im))
}

impl Function {
    /// At the point that was reduced.
    #[inline]
    pub fn at(self, &Reduced { z, q, shifts, inversions, logarithm, product }: &Reduced) -> Value {
        let log_q = Complex64::new(-TAU * z.im, TAU * z.re);
        let weight = |weight: i32| Value::new(product, logarithm).power(-weight);
        match self {
            Self::J => Value::of_series(sum(&E4, q)).power(3) * Value::new(discriminant(q).inv(), -log_q),
            Self::Delta => Value::new(discriminant(q), log_q) * weight(12),
            Self::E4 => Value::of_series(sum(&E4, q)) * weight(4),
            Self::E6 => Value::of_series(sum(&E6, q) * if inversions % 2 == 0 { 1.0 } else { -1.0 }) * weight(6),
            Self::Eta => {
                let exponent = (log_q + Complex64::new(0.0, TAU * shifts)) / 24.0 - logarithm / 2.0;
                Value::new(sum(&EULER, q) / square_root(product), exponent)
            }
        }
    }
}
