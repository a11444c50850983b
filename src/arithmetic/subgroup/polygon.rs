//! Kulkarni's special polygon: one Farey triangle for each 3-cycle of L, and a third of one for each coset that L fixes.
//!
//! It grows from the edge 0–∞, always across the side with the simplest mediant, so that its entries stay small.
//! The elements that pair its sides are independent generators.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use num_traits::Signed;

use super::cosets::Cosets;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Matrix, Surd};
use crate::error::Result;
use crate::limits;

/// What becomes of a side of the special polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pairing {
    /// An element of order 2 folds it in half.
    Even,
    /// An element of order 3 turns about the centre of the triangle beyond it.
    Odd,
    /// It is glued to the other side of this number, which counts from 1.
    Free(usize),
    /// It is glued to nothing, since the index is infinite.
    Open,
}

/// The boundary of the special polygon.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FareySymbol {
    /// Its corners other than ∞, from left to right.
    pub fractions: Vec<Surd>,
    /// One for each side, from the one that comes down from ∞ to the one that goes back.
    pub pairings: Vec<Pairing>,
}

/// A generator by its index, and whether it is inverted.
pub(super) type Letter = (usize, bool);

#[derive(Clone, Debug, Default)]
pub(super) struct Polygon {
    /// An element of each coset.
    pub elements: Vec<Matrix>,
    pub generators: Vec<Matrix>,
    pub symbol: FareySymbol,
    /// For the cosets that have one, the `γ` in `element·S = γ·element′`, and likewise for L.
    pub across: HashMap<usize, Letter>,
    pub round: HashMap<usize, Letter>,
}

/// The edge `g·(0, ∞)`, with the triangle `g·(0, 1, ∞)` outside the polygon, and the coset of `g`.
struct Side {
    element: Matrix,
    coset: Option<usize>,
}

impl Polygon {
    pub fn of(cosets: &Cosets) -> Result<Self> {
        let mut polygon = Self { elements: vec![Matrix::identity(); cosets.len()], ..Self::default() };
        let mut sides = polygon.grow(cosets)?;
        sides.sort_by_cached_key(|side| side.element.farey_edge()[0].clone());
        polygon.symbol.fractions =
            sides[1..].iter().map(|side| Surd::from(side.element.farey_edge()[0].clone())).collect();
        let mut numbers = HashMap::new();
        for side in &sides {
            let pairing = polygon.pair(cosets, side, &mut numbers);
            polygon.symbol.pairings.push(pairing);
        }
        Ok(polygon)
    }

    /// Finds an element of each coset, and returns the sides.
    fn grow(&mut self, cosets: &Cosets) -> Result<Vec<Side>> {
        let mut found = vec![
            Some(Side { element: Matrix::identity(), coset: Some(0) }),
            Some(Side { element: Matrix::half_turn(), coset: cosets.across(0) }),
        ];
        let first = |index: usize| Reverse((0.into(), 0.into(), index));
        let (mut pending, mut is_inside, mut bits) =
            (BinaryHeap::from([first(0), first(1)]), vec![false; cosets.len()], 0);
        while let Some(Reverse((_, _, index))) = pending.pop() {
            let Some(Side { element, coset: Some(coset) }) = &found[index] else { continue };
            let (element, mut coset) = (element.clone(), *coset);
            if is_inside[coset] {
                continue;
            }
            bits += element.bits();
            limits::COSET_DIGITS.check_bits(bits, "the length of this group's coset representatives")?;
            for third in 0..if cosets.round(coset) == coset { 1 } else { 3 } {
                (self.elements[coset], is_inside[coset]) = (&element * &Matrix::third_turns(third), true);
                coset = cosets.round(coset);
            }
            for turn in Turn::BOTH.into_iter().filter(|_| cosets.round(coset) != coset) {
                let side = Side { element: &element * &turn.times(1), coset: cosets.turned(coset, turn) };
                let mediant = Cusp::integer(1).moved(&side.element);
                pending.push(Reverse((mediant.q, mediant.p.abs(), found.len())));
                found.push(Some(side));
                found[index] = None;
            }
        }
        Ok(found.into_iter().flatten().collect())
    }

    /// Adds the generator of a side, unless its partner has. `numbers` has the pairs so far, by their first sides' cosets.
    fn pair(
        &mut self,
        cosets: &Cosets,
        Side { element, coset }: &Side,
        numbers: &mut HashMap<usize, usize>,
    ) -> Pairing {
        let Some(outer) = *coset else { return Pairing::Open };
        let (next, back) = (self.generators.len(), element.inverse());
        if cosets.round(outer) == outer && self.elements[outer] == *element {
            self.generators.push(&(element * &Matrix::third_turns(1)) * &back);
            self.round.insert(outer, (next, false));
            return Pairing::Odd;
        }
        let inner = cosets.across(outer).unwrap_or(outer);
        if let Some(number) = numbers.get(&inner) {
            return Pairing::Free(*number);
        }
        self.generators.push(&self.elements[outer] * &back);
        self.across.insert(inner, (next, true));
        self.across.insert(outer, (next, false));
        if inner == outer {
            return Pairing::Even;
        }
        numbers.insert(outer, numbers.len() + 1);
        Pairing::Free(numbers.len())
    }
}
