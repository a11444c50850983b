//! The boundary of a fundamental domain, with the members that pair its sides.

use std::collections::HashMap;

use super::{Pairing, Subgroup};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Matrix, Surd};

/// A corner of the boundary, and the side that leaves it with the domain on its left.
#[derive(Clone, Debug)]
pub(crate) struct Corner {
    pub at: Surd,
    /// The order of its stabiliser, if it is an elliptic point.
    pub order: Option<u8>,
    /// None where the side is open.
    pub gluing: Option<Gluing>,
}

/// A member that takes a side to another, whose direction it reverses.
#[derive(Clone, Debug)]
pub(crate) struct Gluing {
    pub matrix: Matrix,
    /// The index of the corner that the other side leaves.
    pub partner: usize,
}

/// A line inside a domain: the image under an element of one of three.
#[derive(Clone, Debug)]
pub(crate) enum Seam {
    /// From ρ to ρ + 1.
    Arc(Matrix),
    /// From ρ + 1 to ∞.
    Spoke(Matrix),
    /// From 0 to ∞.
    Diagonal(Matrix),
}

impl Matrix {
    /// `g·i`.
    pub(super) fn hollow(&self) -> Surd {
        let Self { p, q, r, s } = self;
        Surd { p: p * r + q * s, m: 1.into(), d: (-1).into(), q: r * r + s * s }
    }

    /// `g·e^{πi/3}`.
    pub(super) fn solid(&self) -> Surd {
        let Self { p, q, r, s } = self;
        Surd { p: 2 * (p * r + q * s) + p * s + q * r, m: 1.into(), d: (-3).into(), q: 2 * (r * r + r * s + s * s) }
    }
}

/// The two sides that leave the corner of this index and the next, which an elliptic member turns into each other.
fn folded(index: usize, from: Surd, centre: Surd, order: u8, turn: Matrix) -> [Corner; 2] {
    let back = Gluing { matrix: turn.inverse(), partner: index };
    [
        Corner { at: from, order: None, gluing: Some(Gluing { matrix: turn, partner: index + 1 }) },
        Corner { at: centre, order: Some(order), gluing: Some(back) },
    ]
}

impl Subgroup {
    /// The corners of the special polygon, from ∞. An even side is split at its point of order 2, and an odd one is
    /// bent through its point of order 3.
    pub(crate) fn special_polygon(&self) -> Vec<Corner> {
        let symbol = self.farey_symbol();
        let finite = symbol.fractions.iter().filter_map(Surd::cusp);
        let cusps = Vec::from_iter([Cusp::infinity()].into_iter().chain(finite).chain([Cusp::infinity()]));
        let (mut corners, mut waiting): (Vec<Corner>, HashMap<usize, (usize, Matrix)>) = Default::default();
        for (ends, pairing) in cusps.windows(2).zip(&symbol.pairings) {
            let Some(edge) = ends[0].edge_to(&ends[1]) else { continue };
            let (at, index, back) = (Surd::from(ends[0].clone()), corners.len(), edge.inverse());
            let about = |turn: Matrix| &(&edge * &turn) * &back;
            match pairing {
                Pairing::Even => corners.extend(folded(index, at, edge.hollow(), 2, about(Matrix::half_turn()))),
                Pairing::Odd => corners.extend(folded(index, at, edge.solid(), 3, about(Matrix::third_turns(1)))),
                Pairing::Open => corners.push(Corner { at, order: None, gluing: None }),
                Pairing::Free(number) => {
                    let gluing = waiting.remove(number).map(|(partner, other)| {
                        let matrix = &(&other * &Matrix::half_turn()) * &back;
                        corners[partner].gluing = Some(Gluing { matrix: matrix.inverse(), partner: index });
                        Gluing { matrix, partner }
                    });
                    waiting.extend(gluing.is_none().then_some((*number, (index, edge))));
                    corners.push(Corner { at, order: None, gluing });
                }
            }
        }
        corners
    }

    /// The Farey edges inside the special polygon, with those that its odd sides are bent away from.
    pub(crate) fn diagonals(&self) -> Vec<Seam> {
        let (cosets, elements) = (self.cosets(), self.elements());
        let is_inner = |coset: &usize| {
            let beyond = cosets.across(*coset).filter(|other| other > coset);
            beyond.is_some_and(|other| elements[other] == &elements[*coset] * &Matrix::half_turn())
        };
        (0..cosets.len()).filter(is_inner).map(|coset| Seam::Diagonal(elements[coset].clone())).collect()
    }
}
