//! Modular functions and forms, in floats: j, λ, Δ, E₄, E₆, η and θ, and formulas in them.
//!
//! Each is found in F, where a few terms of its q-series are enough, and carried back by its transformation law.

mod formula;
#[cfg(test)]
mod laws;
mod reduction;
mod series;
mod value;

use num_complex::Complex64;

pub(crate) use formula::Formula;
use formula::Operation;
use reduction::{Anchor, Reduced};
use value::Value;

use crate::arithmetic::Rational;

/// Evaluates a formula at the points x + yw, for an exact point x + iy and floats w. The way from that point to F is found
/// exactly, so a deep window is as accurate as a plain one.
pub(crate) struct Evaluator<'a> {
    formula: &'a Formula,
    /// One for each multiple of z.
    anchors: Vec<Anchor>,
    reduced: Vec<Reduced>,
    stack: Vec<Value>,
}

impl<'a> Evaluator<'a> {
    pub fn new(formula: &'a Formula, [x, y]: &[Rational; 2]) -> Self {
        let anchors = formula.multiples.iter().map(|multiple| Anchor::new(&(x * multiple), &(y * multiple))).collect();
        Self { formula, anchors, reduced: Vec::new(), stack: Vec::new() }
    }

    /// ln|f| + i arg f, unless a sum has cancelled all its digits. The argument may be off by whole turns.
    pub fn logarithm(&mut self, w: Complex64) -> Option<Complex64> {
        let Self { formula, anchors, reduced, stack } = self;
        reduced.clear();
        reduced.extend(anchors.iter().map(|anchor| anchor.reduce(w)));
        for operation in &formula.operations {
            let value = match *operation {
                Operation::Constant(value) => value,
                Operation::Function(function, multiple) => function.at(&reduced[multiple]),
                Operation::Power(exponent) => stack.pop()?.power(exponent),
                Operation::Product => stack.pop()? * stack.pop()?,
                Operation::Sum => stack.pop()? + stack.pop()?,
            };
            stack.push(value);
        }
        stack.pop()?.logarithm()
    }
}
