//! The boxes that hold the graph of Jimm: each Farey interval, times the interval that it is taken to.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Matrix, Rational};
use crate::error::Result;
use crate::geometry::ratio;
use crate::sheet::Job;

/// A graph that goes on to ∞ is shown for so far past 0, or past its other end.
const TOWARDS_INFINITY: i32 = 4;

pub(super) type Range = [Rational; 2];

#[derive(Clone)]
pub(super) struct Cell {
    /// The interval from `g·0` to `g·∞`, and its image.
    sides: [Matrix; 2],
    /// The number of turns that lead to it.
    pub depth: usize,
}

impl Cell {
    /// The negative numbers and the positive ones.
    pub fn roots() -> Vec<Self> {
        [Matrix::half_turn(), Matrix::identity()].map(|side| Self { sides: [side.clone(), side], depth: 0 }).into()
    }

    pub fn halves(&self, job: &Job) -> Result<[Self; 2]> {
        let [own, image] = &self.sides;
        job.spend(2)?;
        job.calculate(2, 200, own.bits().max(image.bits()))?;
        Ok(Turn::BOTH.map(|turn| {
            let reversed = if own.is_odd() { turn.other() } else { turn };
            Self { sides: [own * &turn.times(1), image * &reversed.times(1)], depth: self.depth + 1 }
        }))
    }

    /// Its ends along an axis, the lower first. Either may be infinite.
    pub fn ends(&self, axis: usize) -> [Cusp; 2] {
        self.sides[axis].farey_edge()
    }

    /// Where those lie in a range, from 0 to 1 inside it.
    pub fn shares(&self, axis: usize, [low, high]: &Range) -> [f64; 2] {
        let (length, [first, last]) = (high - low, self.ends(axis));
        let share = |Cusp { p, q }: &Cusp| {
            ratio(&((p * low.denom() - q * low.numer()) * length.denom()), &(q * low.denom() * length.numer()))
        };
        [(first, f64::MIN), (last, f64::MAX)].map(|(end, far)| if end.is_infinite() { far } else { share(&end) })
    }
}

/// The range of the values over a range.
pub(super) fn image(job: &Job, range: &Range) -> Result<Range> {
    let [low, high] = range.clone().map(Cusp::from);
    let (mut pending, mut lows, mut highs) = (Cell::roots(), Vec::new(), Vec::new());
    while let Some(cell) = pending.pop() {
        let [first, last] = cell.ends(0).map(|end| Some(end).filter(|end| !end.is_infinite()));
        if first.as_ref().is_some_and(|first| *first >= low) && last.as_ref().is_some_and(|last| *last <= high) {
            let [first, last] = cell.ends(1);
            lows.push(first.finite());
            highs.push(last.finite().map(|end| -end));
        } else if first.is_none_or(|first| first < high) && last.is_none_or(|last| last > low) {
            pending.extend(cell.halves(job)?);
        }
    }
    let (least, greatest) = (lows.into_iter().min().flatten(), highs.into_iter().min().flatten().map(|end| -end));
    let far = |other: Option<Rational>| {
        other.filter(Signed::is_positive).unwrap_or_default() + BigInt::from(TOWARDS_INFINITY)
    };
    Ok([
        least.clone().unwrap_or_else(|| -far(greatest.clone().map(|end| -end))),
        greatest.unwrap_or_else(|| far(least)),
    ])
}
