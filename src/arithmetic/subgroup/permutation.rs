//! Permutations, which multiply from left to right.

use std::fmt;
use std::ops::Mul;

use num_bigint::BigInt;
use num_integer::Integer;

use super::cosets::{Cosets, cycles};
use crate::error::{Error, Result};

/// The image of each point, from 0. It prints as its cycles, from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Permutation(pub Vec<u32>);

impl Permutation {
    fn cycles(&self) -> Vec<Vec<usize>> {
        cycles(self.0.len(), |point| Some(self.0[point] as usize))
    }

    pub fn power(&self, exponent: impl Into<BigInt>) -> Self {
        let (exponent, mut images) = (exponent.into(), self.0.clone());
        for cycle in self.cycles() {
            let shift = usize::try_from(exponent.mod_floor(&cycle.len().into())).unwrap_or(0);
            cycle.iter().zip(cycle.iter().cycle().skip(shift)).for_each(|(from, to)| images[*from] = *to as u32);
        }
        Self(images)
    }

    /// Refuses it, by its name, unless its order divides a prime.
    fn check_order(&self, name: &str, prime: usize) -> Result<()> {
        let Some(cycle) = self.cycles().into_iter().find(|cycle| !prime.is_multiple_of(cycle.len())) else {
            return Ok(());
        };
        let error = Error::new(format!(
            "these permutations break the relation {name}^{prime} = 1: {name} has a cycle of length {} through {}",
            cycle.len(),
            cycle[0] + 1
        ));
        Err(error.with_help("S has order 2, L has order 3, and T = LS, multiplied from left to right"))
    }
}

impl Mul for &Permutation {
    type Output = Permutation;

    fn mul(self, next: Self) -> Permutation {
        Permutation(self.0.iter().map(|point| next.0[*point as usize]).collect())
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cycles = self.cycles();
        cycles.retain(|cycle| cycle.len() > 1);
        for cycle in &cycles {
            write!(f, "({})", Vec::from_iter(cycle.iter().map(|point| (point + 1).to_string())).join(","))?;
        }
        f.write_str(if cycles.is_empty() { "()" } else { "" })
    }
}

impl Cosets {
    /// The cosets that at least two of S, L and T permute, numbered as they are given.
    pub(super) fn permuted_by(given: [Option<Permutation>; 3]) -> Result<Self> {
        let (s, l) = match given {
            [Some(s), Some(l), Some(t)] if &l * &s != t => {
                return Err(Error::new("these permutations break the relation T = LS"));
            }
            [Some(s), Some(l), _] => (s, l),
            [Some(s), None, Some(t)] => (s.clone(), &t * &s.power(-1)),
            [None, Some(l), Some(t)] => (&l.power(-1) * &t, l),
            _ => return Err(Error::new("a group needs two of S, L and T").with_help("write `S=(1,2)(3,4); L=(1,2,3)`")),
        };
        s.check_order("S", 2)?;
        l.check_order("L", 3)?;
        let cosets = Self { s: s.0.into_iter().map(Some).collect(), l: l.0 };
        let (reached, all) = (cosets.seen_from(0).len(), cosets.len());
        if reached < all {
            let error = Error::new(format!(
                "these permutations are not transitive: 1 is taken to only {reached} of the {all} points"
            ));
            return Err(error.with_help("number the cosets from 1, and leave no number out"));
        }
        Ok(cosets)
    }

    /// S and L, unless the index is infinite.
    pub(super) fn permutations(&self) -> Option<[Permutation; 2]> {
        Some([self.s.iter().copied().collect::<Option<_>>()?, self.l.clone()].map(Permutation))
    }
}
