//! Which element each cell shows.

use num_traits::ToPrimitive;

use crate::arithmetic::Matrix;
use crate::arithmetic::runs::{Run, Turn};
use crate::limits;

/// A cell by its ring, from the centre, and its number in the ring, clockwise from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub ring: usize,
    pub index: usize,
}

pub(super) fn ring_size(ring: usize) -> usize {
    limits::doubled(3, ring / 2)
}

impl Cell {
    pub const CENTRE: Self = Self { ring: 0, index: 0 };

    pub fn all_in(ring: usize) -> impl Iterator<Item = Self> {
        (0..ring_size(ring)).map(move |index| Self { ring, index })
    }

    pub fn parent(self) -> Option<Self> {
        Some(Self { ring: self.ring.checked_sub(1)?, index: self.index >> (1 - self.ring % 2) })
    }

    /// The cells from the innermost ring to this one.
    pub fn way(self) -> Vec<Self> {
        let mut way = Vec::from_iter(std::iter::successors(Some(self), |cell| cell.parent()));
        way.reverse();
        way
    }

    /// The entries of the element that the cell shows when `I` is at the centre. The limit on depth keeps them small.
    fn entries(self) -> [i64; 4] {
        let level = self.ring / 2;
        // The element with its `S`, to which each level adds `LS` or `L²S`.
        let [mut p, mut q, mut r, mut s] = [[0, -1, 1, 0], [1, 1, 0, 1], [1, 0, 1, 1]][self.index >> level];
        for bit in (0..level).rev() {
            let right = (self.index >> bit & 1) as i64;
            [p, q, r, s] = [p + right * q, q + (1 - right) * p, r + right * s, s + (1 - right) * r];
        }
        if self.ring % 2 == 1 { [p, q, r, s] } else { [q, -p, s, -r] }
    }

    pub fn place(self) -> Matrix {
        let [p, q, r, s] = self.entries();
        Matrix::unimodular(p, q, r, s)
    }
}

pub(super) struct Cells<'a> {
    pub centre: &'a Matrix,
    pub rings: usize,
    small: Option<[i64; 4]>,
}

impl<'a> Cells<'a> {
    pub fn new(centre: &'a Matrix, depth: usize) -> Self {
        let entries = || Some([centre.p.to_i64()?, centre.q.to_i64()?, centre.r.to_i64()?, centre.s.to_i64()?]);
        Self { centre, rings: 2 * depth, small: entries() }
    }

    pub fn count(&self) -> usize {
        ring_size(self.rings + 2) - 6
    }

    pub fn element(&self, cell: Cell) -> Matrix {
        self.centre * &cell.place()
    }

    /// The size of the trace and whether the element is `I`, unless machine integers overflow.
    pub fn small_trace(&self, cell: Cell) -> Option<(u64, bool)> {
        let ([a, b, c, d], [p, q, r, s]) = (self.small?, cell.entries());
        let entry = |a: i64, p: i64, b: i64, r: i64| a.checked_mul(p)?.checked_add(b.checked_mul(r)?);
        let trace = entry(a, p, b, r)?.checked_add(entry(c, q, d, s)?)?.unsigned_abs();
        Some((trace, trace == 2 && entry(a, q, b, s)? == 0 && entry(c, p, d, r)? == 0))
    }

    /// The cell of an element, or the last one on the way to it, and whether it is the element's own.
    pub fn find(&self, element: &Matrix) -> (Cell, bool) {
        let word = (&self.centre.inverse() * element).word();
        let mut turns = word.runs.iter().flat_map(Run::turns);
        let first = if word.starts_with_s { None } else { turns.next() };
        let letters = word.length().to_usize().unwrap_or(usize::MAX);
        let ring = letters - usize::from(first.is_some());
        let last = ring.min(self.rings - 1);
        let start = first.map_or(0, |turn| 1 + turn as usize);
        let index = turns.take(last / 2).fold(start, |index, turn| 2 * index + usize::from(turn == Turn::Right));
        (Cell { ring: last, index }, ring == last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn machine_integers_agree_with_big_ones_up_to_their_overflow() {
        let centre: Matrix = "T^400000000000000000 L^2S".parse().unwrap();
        let cells = Cells::new(&centre, 8);
        let (mut small, mut overflowed) = (0, 0);
        for cell in (0..cells.rings).flat_map(Cell::all_in) {
            assert_eq!(cells.find(&cells.element(cell)), (cell, true));
            match cells.small_trace(cell) {
                Some((trace, _)) => {
                    assert_eq!(cells.element(cell).trace(), trace.into());
                    small += 1;
                }
                None => overflowed += 1,
            }
        }
        assert!(small > 100 && overflowed > 100, "{small} and {overflowed}");
    }
}
