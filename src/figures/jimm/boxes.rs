//! The boxes that hold the graph of Jimm: each Farey interval, times the interval that it is taken to.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::{self, Run, Turn};
use crate::arithmetic::{Matrix, Rational, Surd, jimm};
use crate::error::Result;
use crate::geometry::{LinearScale, ratio, to_float};
use crate::limits;
use crate::sheet::Job;

/// A graph that goes on to ∞ is shown for so far past 0, or past its other end.
const TOWARDS_INFINITY: i32 = 4;
/// The range of the values is found until its ends have so many more bits than those of the box that holds it all.
const PRECISION: u64 = 128;
/// The passes over its numbers that make a box.
const PASSES: u64 = 40;

pub(super) type Range = [Rational; 2];

/// An interval from `g·0` to `g·∞`.
#[derive(Clone)]
struct Interval {
    element: Matrix,
    /// Where those ends lie in the range of their axis, from 0 to 1, as a numerator and a denominator each.
    shares: [[BigInt; 2]; 2],
}

impl Interval {
    fn new(element: Matrix, range: &Range) -> Self {
        let (scale, Matrix { p, q, r, s }) = (LinearScale::new(range), &element);
        Self { shares: [scale.apply(q, s), scale.apply(p, r)], element }
    }

    fn after(&self, turns: &Matrix) -> Self {
        let [low, high] = &self.shares;
        let sum = |highs: &BigInt, lows: &BigInt| [0, 1].map(|part| highs * &high[part] + lows * &low[part]);
        Self { element: &self.element * turns, shares: [sum(&turns.q, &turns.s), sum(&turns.p, &turns.r)] }
    }

    /// An infinite end lies beyond all numbers.
    fn ends_in_range(&self) -> [Option<Rational>; 2] {
        self.shares.clone().map(|share| Cusp::coprime(share).finite())
    }

    fn covers_range(&self) -> bool {
        let [low, high] = self.ends_in_range();
        low.is_none_or(|low| !low.is_positive()) && high.is_none_or(|high| high.numer() >= high.denom())
    }

    fn meets_range(&self) -> bool {
        let [low, high] = self.ends_in_range();
        low.is_none_or(|low| low.numer() < low.denom()) && high.is_none_or(|high| high.is_positive())
    }

    fn lies_in_range(&self) -> bool {
        let [low, high] = self.ends_in_range();
        low.is_some_and(|low| !low.is_negative()) && high.is_some_and(|high| high.numer() <= high.denom())
    }
}

#[derive(Clone)]
pub(super) struct Cell {
    /// An interval and its image.
    sides: [Interval; 2],
    /// The number of turns that lead to it.
    pub depth: usize,
}

impl Cell {
    /// The negative numbers and the positive ones.
    fn roots(ranges: [&Range; 2]) -> [Self; 2] {
        [Matrix::half_turn(), Matrix::identity()]
            .map(|root| Self { sides: ranges.map(|range| Interval::new(root.clone(), range)), depth: 0 })
    }

    /// Where the drawing starts: at the roots, or at the last box down to a depth that covers the whole frame.
    pub fn first(job: Job, ranges: &[Range; 2], depth: Option<usize>) -> Result<Vec<Self>> {
        let step = |cell: &Self, run: &Run| {
            let is_covering = cell.sides[1].covers_range() && cell.sides[0].after(&run.matrix()).covers_range();
            let next = is_covering.then(|| cell.after(job, run)).transpose()?;
            Ok(next.filter(|next| next.sides[1].covers_range() && depth.is_none_or(|depth| next.depth <= depth)))
        };
        Self::roots(ranges.each_ref()).into_iter().map(|root| runs::descend(root, step)).collect()
    }

    fn after(&self, job: Job, run: &Run) -> Result<Self> {
        let [own, image] = &self.sides;
        let turns = own.element.jimm_of(run)?;
        let bits = self.sides.iter().flat_map(|side| side.shares.as_flattened()).map(BigInt::bits).max();
        job.calculate(1, PASSES * (1 + turns.bits() / 64), bits.unwrap_or(0))?;
        let depth = self.depth.saturating_add(usize::try_from(&run.count).unwrap_or(usize::MAX));
        Ok(Self { sides: [own.after(&run.matrix()), image.after(&turns)], depth })
    }

    pub fn halves(&self, job: Job) -> Result<[Self; 2]> {
        job.spend(2)?;
        let [left, right] = Turn::BOTH.map(|turn| self.after(job, &Run { turn, count: 1.into() }));
        Ok([left?, right?])
    }

    /// How many boxes down to a depth are sure to be drawn inside this one.
    pub fn count_inside(&self, depth: usize) -> usize {
        if self.sides.iter().all(Interval::lies_in_range) { limits::doubled(2, depth - self.depth) - 2 } else { 0 }
    }

    /// Its ends along an axis, the lower first. Either may be infinite.
    pub fn ends(&self, axis: usize) -> [Cusp; 2] {
        self.sides[axis].element.farey_edge()
    }

    /// Where those lie in the range, from 0 to 1 inside it.
    pub fn shares(&self, axis: usize) -> [f64; 2] {
        let [low, high] = &self.sides[axis].shares;
        [(low, f64::MIN), (high, f64::MAX)].map(|([p, q], far)| if q.is_zero() { far } else { ratio(p, q) })
    }

    pub fn bits(&self) -> u64 {
        self.sides[0].element.bits().max(self.sides[1].element.bits())
    }
}

/// The range of the values over a range.
pub(super) fn image(job: Job, range: &Range) -> Result<Range> {
    let step = |cell: &Cell, run: &Run| {
        let next = cell.sides[0].after(&run.matrix()).covers_range().then(|| cell.after(job, run)).transpose()?;
        next.iter().try_for_each(|next| limits::DIGITS.check_bits(next.sides[1].element.bits(), jimm::IMAGE))?;
        Ok(next)
    };
    let (mut pending, mut lows, mut highs) = (Vec::new(), Vec::new(), Vec::new());
    for root in Cell::roots([range, &[0, 1].map(|end| BigInt::from(end).into())]) {
        pending.push(runs::descend(root, step)?);
    }
    let finest = PRECISION + pending.iter().map(|cell| cell.sides[1].element.bits()).max().unwrap_or(0);
    while let Some(cell) = pending.pop() {
        if !cell.sides[0].meets_range() {
            continue;
        }
        if cell.sides[0].lies_in_range() || cell.sides[1].element.bits() > finest {
            let [first, last] = cell.ends(1);
            lows.push(first.finite());
            highs.push(last.finite().map(|end| -end));
        } else {
            pending.extend(cell.halves(job)?);
        }
    }
    let (least, greatest) = (lows.into_iter().min().flatten(), highs.into_iter().min().flatten().map(|end| -end));
    let far = |other: Option<Rational>| {
        other.filter(Rational::is_positive).unwrap_or_default() + BigInt::from(TOWARDS_INFINITY)
    };
    Ok([
        least.clone().unwrap_or_else(|| -far(greatest.clone().map(|end| -end))),
        greatest.unwrap_or_else(|| far(least)),
    ])
}

/// Where a number lies in a range, if it does.
pub(super) fn share(number: &Surd, [low, high]: &Range) -> Option<f64> {
    let [value, _] = number.approximate(64 + (high - low).denom().bits())?;
    Some(to_float(&((value - low) / (high - low)))).filter(|share| (0.0..=1.0).contains(share))
}
