//! Ways down a binary tree, as runs of steps to one side, so that a way of any length is short to hold.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn sign(self) -> f64 {
        if self == Self::Left { -1.0 } else { 1.0 }
    }
}

/// Its runs are maximal, and none is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Way(VecDeque<(Side, BigInt)>);

impl FromIterator<(Side, BigInt)> for Way {
    fn from_iter<I: IntoIterator<Item = (Side, BigInt)>>(runs: I) -> Self {
        let mut way = VecDeque::<(Side, BigInt)>::new();
        for (side, count) in runs.into_iter().filter(|(_, count)| count.is_positive()) {
            match way.back_mut() {
                Some(last) if last.0 == side => last.1 += count,
                _ => way.push_back((side, count)),
            }
        }
        Self(way)
    }
}

impl Way {
    pub fn step(side: Side) -> Self {
        Self([(side, 1.into())].into())
    }

    pub fn runs(&self) -> impl DoubleEndedIterator<Item = &(Side, BigInt)> {
        self.0.iter()
    }

    /// The side of the first step, if there is one.
    pub fn heading(&self) -> Option<Side> {
        self.0.front().map(|(side, _)| *side)
    }

    pub fn reversed(self) -> Self {
        Self(self.0.into_iter().rev().collect())
    }

    /// For a way that is short enough to take step by step.
    pub fn with_every_second_reversed(&self, reverses_first: bool) -> Self {
        let steps = self.runs().flat_map(|(side, count)| std::iter::repeat_n(*side, count.try_into().unwrap_or(0)));
        let sides =
            steps.zip(usize::from(reverses_first)..).map(|(side, index)| Side::BOTH[(side as usize + index) % 2]);
        sides.map(|side| (side, 1.into())).collect()
    }

    /// How many steps two ways take together.
    pub fn shared(&self, other: &Self) -> BigInt {
        let mut steps = BigInt::ZERO;
        for (own, other) in self.runs().zip(other.runs()).take_while(|(own, other)| own.0 == other.0) {
            steps += (&own.1).min(&other.1);
            if own.1 != other.1 {
                break;
            }
        }
        steps
    }

    /// Takes off the first steps, or all if there are fewer, and returns them.
    pub fn advance(&mut self, mut steps: BigInt) -> Self {
        let mut taken = VecDeque::new();
        while let Some((side, count)) = self.0.front_mut().filter(|_| steps.is_positive()) {
            let part = (&*count).min(&steps).clone();
            *count -= &part;
            steps -= &part;
            taken.push_back((*side, part));
            if count.is_zero() {
                self.0.pop_front();
            }
        }
        Self(taken)
    }
}
