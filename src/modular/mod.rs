//! Modular functions and forms, in floats: j, λ, Δ, E₄, E₆, η and θ, and formulas in them.
//!
//! Each is found in F, where a few terms of its q-series are enough, and carried back by its transformation law.

mod elementary;
mod formula;
#[cfg(test)]
mod laws;
mod reduction;
mod series;
mod value;

use std::iter::zip;

use num_complex::Complex64;

pub(crate) use elementary::nearest_integer;
pub(crate) use formula::Formula;
use formula::Operation;
use reduction::Anchor;
use series::Points;
use value::Value;

use crate::arithmetic::Rational;

/// Each operation is done for so many points in a row, whose work the processor can then overlap.
const BATCH: usize = 128;

/// Evaluates a formula at the points x + yw, for an exact point x + iy and floats w. The way from that point to F is found
/// exactly, so a deep window is as accurate as a plain one.
pub(crate) struct Evaluator<'a> {
    formula: &'a Formula,
    /// One for each multiple of z.
    anchors: Vec<Anchor>,
}

impl<'a> Evaluator<'a> {
    pub fn new(formula: &'a Formula, [x, y]: &[Rational; 2]) -> Self {
        let anchors = formula.multiples.iter().map(|multiple| Anchor::new(&(x * multiple), &(y * multiple))).collect();
        Self { formula, anchors }
    }

    /// Replaces each w by ln|f| + i arg f, or by no number if a sum has cancelled all its digits. The argument may be off
    /// by whole turns.
    pub fn logarithms(&self, points: &mut [Complex64]) {
        for points in points.chunks_mut(BATCH) {
            Value::logarithms(&self.values(points).unwrap_or_default(), points);
        }
    }

    fn values(&self, points: &[Complex64]) -> Option<Vec<Value>> {
        let reduce = |anchor: &Anchor| Points::new(points.iter().map(|w| anchor.reduce(*w)).collect());
        let reduced = Vec::from_iter(self.anchors.iter().map(reduce));
        let mut stack: Vec<Vec<Value>> = Vec::new();
        for operation in &self.formula.operations {
            let values = match *operation {
                Operation::Constant(value) => vec![value; points.len()],
                Operation::Function(function, multiple) => function.at(&reduced[multiple]),
                Operation::Power(exponent) => stack.pop()?.into_iter().map(|own| own.power(exponent)).collect(),
                Operation::Product => zip(stack.pop()?, stack.pop()?).map(|(own, other)| own * other).collect(),
                Operation::Sum => zip(stack.pop()?, stack.pop()?).map(|(own, other)| own + other).collect(),
            };
            stack.push(values);
        }
        stack.pop()
    }
}
