//! An element's way through the cosets, and the generators that it passes.
//!
//! A long run of one turn only goes round and round one cycle, so it becomes a power.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Subgroup;
use super::polygon::Letter;
use crate::arithmetic::Matrix;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::limits;

/// A product of a subgroup's generators. It prints as `g2*g1^-3*(g1*g2^-1)^50`, with `g1` for the first, or as `1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Product(Vec<(Vec<Letter>, BigInt)>);

impl Product {
    fn push(&mut self, mut letters: Vec<Letter>, mut power: BigInt) {
        if let [(_, is_inverse @ true)] = letters.as_mut_slice() {
            (*is_inverse, power) = (false, -power);
        }
        power += self.0.pop_if(|(last, _)| *last == letters).map_or_else(BigInt::zero, |(_, power)| power);
        self.0.extend((!power.is_zero() && !letters.is_empty()).then_some((letters, power)));
    }

    fn extend(&mut self, letters: Vec<Letter>) {
        letters.into_iter().for_each(|letter| self.push(vec![letter], BigInt::one()));
    }
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = |(index, is_inverse): &Letter| format!("g{}{}", index + 1, if *is_inverse { "^-1" } else { "" });
        let factor = |(letters, power): &(Vec<Letter>, BigInt)| {
            let base = Vec::from_iter(letters.iter().map(letter)).join("*");
            match (power.is_one(), letters.len()) {
                (true, _) => base,
                (false, 1) => format!("{base}^{power}"),
                (false, _) => format!("({base})^{power}"),
            }
        };
        f.write_str(&if self.0.is_empty() { "1".into() } else { Vec::from_iter(self.0.iter().map(factor)).join("*") })
    }
}

struct Walker<'a> {
    group: &'a Subgroup,
    /// None once it has left by a gap, after which a reduced word never comes back.
    coset: Option<usize>,
    passed: Vec<Letter>,
    product: Product,
    steps: usize,
}

impl Subgroup {
    /// The coset of an element, and the member that takes that coset's own element to it.
    pub(super) fn walk(&self, element: &Matrix) -> Result<Option<(usize, Product)>> {
        let word = element.word();
        let mut walker =
            Walker { group: self, coset: Some(0), passed: Vec::new(), product: Product::default(), steps: 0 };
        if word.starts_with_s {
            walker.cross();
        }
        for (index, run) in word.runs.iter().enumerate() {
            let is_open = word.open && index + 1 == word.runs.len();
            walker.run(run.turn, &run.count - u8::from(is_open))?;
            if is_open {
                walker.turn(run.turn);
            }
        }
        walker.product.extend(walker.passed);
        Ok(walker.coset.map(|coset| (coset, walker.product)))
    }
}

impl Walker<'_> {
    fn cross(&mut self) {
        self.passed.extend(self.coset.and_then(|coset| self.group.polygon.across.get(&coset)));
        self.coset = self.coset.and_then(|coset| self.group.cosets.across(coset));
    }

    /// Goes by L or by L², which is its inverse.
    fn turn(&mut self, turn: Turn) {
        let (Some(coset), cosets) = (self.coset, &self.group.cosets) else { return };
        self.passed.extend(self.group.polygon.round.get(&coset).map(|(index, _)| (*index, turn == Turn::Right)));
        self.coset = Some(if turn == Turn::Left { cosets.round(coset) } else { cosets.round(cosets.round(coset)) });
    }

    fn run(&mut self, turn: Turn, mut count: BigInt) -> Result<()> {
        self.product.extend(std::mem::take(&mut self.passed));
        let (start, before) = (self.coset, self.steps);
        while !count.is_zero() && self.coset.is_some() {
            self.turn(turn);
            self.cross();
            (count, self.steps) = (count - 1, self.steps + 1);
            limits::WALK.check(self.steps, || "this element's way through the cosets")?;
            if self.coset == start {
                let (laps, rest) = count.div_rem(&(self.steps - before).into());
                self.product.push(std::mem::take(&mut self.passed), laps + 1);
                count = rest;
            }
        }
        Ok(())
    }
}
