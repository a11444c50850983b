//! The steps on which an item shows.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

/// A set of steps, which count from 1. It prints as beamer writes it: `1,3-4,6-`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Steps(u128);

/// The highest bit stands for this step and all later ones.
const LAST: usize = u128::BITS as usize;

impl Steps {
    /// Every step.
    pub const ALL: Self = Self(u128::MAX);
    /// No step.
    #[doc(hidden)]
    pub const NONE: Self = Self(0);

    /// A step and all after it.
    #[doc(hidden)]
    pub fn starting(first: usize) -> Self {
        Self(u128::MAX << (first.clamp(1, LAST) - 1))
    }

    /// Whether a step is one of them.
    pub fn contains(self, step: usize) -> bool {
        step > 0 && self.0 >> (step.min(LAST) - 1) & 1 == 1
    }

    /// Whether two sets have a step in common.
    #[doc(hidden)]
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitAnd for Steps {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Steps {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Steps {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = Vec::from_iter((1..=LAST).filter(|&step| self.contains(step)));
        let range = |run: &[usize]| match [run[0], run[run.len() - 1]] {
            [first, LAST] => format!("{first}-"),
            [first, last] if first == last => first.to_string(),
            [first, last] => format!("{first}-{last}"),
        };
        f.write_str(&Vec::from_iter(steps.chunk_by(|step, next| step + 1 == *next).map(range)).join(","))
    }
}
