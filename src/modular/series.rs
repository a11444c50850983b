//! The functions at a point of F, where |q| < 0.0044, and their transformation laws.

use std::f64::consts::TAU;
use std::iter::zip;

use num_complex::Complex64;

use super::elementary::{eighth_power, exp, polynomial, square_root};
use super::reduction::Reduced;
use super::value::Value;

/// Above this height q is under a double's last place, and is taken as 0.
const FLAT: f64 = 7.5;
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

/// Δ/q.
#[inline]
fn discriminant(q: Complex64) -> Complex64 {
    let eighth = eighth_power(polynomial(&EULER, q));
    eighth * eighth * eighth
}

/// Some points that were reduced. Their q stand apart, so that the series can be summed with vector instructions.
pub(super) struct Points {
    reduced: Vec<Reduced>,
    q: Vec<Complex64>,
}

impl Points {
    pub fn new(reduced: Vec<Reduced>) -> Self {
        let log_q = |at: &Reduced| if at.z.im < FLAT { at.log_q() } else { f64::NEG_INFINITY.into() };
        let mut q = Vec::from_iter(reduced.iter().map(log_q));
        q.iter_mut().for_each(|own| *own = exp(*own));
        Self { reduced, q }
    }

    fn values(
        &self,
        series: impl Fn(Complex64) -> Complex64,
        law: impl Fn(Complex64, &Reduced) -> Value,
    ) -> Vec<Value> {
        let sums = Vec::from_iter(self.q.iter().copied().map(series));
        zip(sums, &self.reduced).map(|(sum, at)| law(sum, at)).collect()
    }
}

impl Function {
    pub fn at(self, points: &Points) -> Vec<Value> {
        let weight = |weight: i32, at: &Reduced| Value::new(at.product, at.logarithm).power(-weight);
        let sign = |at: &Reduced| if at.inversions.is_multiple_of(2) { 1.0 } else { -1.0 };
        let (e4, e6) = (|q| polynomial(&E4, q), |q| polynomial(&E6, q));
        match self {
            Self::J => points.values(
                |q| e4(q) / eighth_power(polynomial(&EULER, q)),
                |sum, at| Value::of_series(sum).power(3).times_exp(-at.log_q()),
            ),
            Self::Delta => points.values(discriminant, |sum, at| Value::new(sum, at.log_q()) * weight(12, at)),
            Self::E4 => points.values(e4, |sum, at| Value::of_series(sum) * weight(4, at)),
            Self::E6 => points.values(e6, |sum, at| Value::of_series(sum * sign(at)) * weight(6, at)),
            Self::Eta => points.values(
                |q| polynomial(&EULER, q),
                |sum, at| {
                    let exponent = (at.log_q() + Complex64::new(0.0, TAU * at.shifts)) / 24.0 - at.logarithm / 2.0;
                    Value::new(sum / square_root(at.product), exponent)
                },
            ),
        }
    }
}
