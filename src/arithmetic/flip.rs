//! Flips of the Farey tessellation, and the map of the circle that they give.

use std::collections::BTreeSet;

use super::Matrix;
use super::cusp::Cusp;
use crate::error::{Error, Result, brief};

/// An edge by its ends, the lesser first.
pub(crate) type Edge = [Cusp; 2];

pub(crate) fn edge(mut ends: [Cusp; 2]) -> Edge {
    ends.sort();
    ends
}

/// A homeomorphism of the circle that is piecewise in the modular group: each piece's start and matrix, from ∞ on.
#[derive(Clone, Debug)]
pub(crate) struct IntervalMap(Vec<(Cusp, Matrix)>);

/// An arc of the circle, counter-clockwise, and the element that moves it.
pub(crate) struct Piece<'a> {
    pub from: [Cusp; 2],
    pub to: [Cusp; 2],
    pub matrix: &'a Matrix,
}

impl IntervalMap {
    fn constant(matrix: Matrix) -> Self {
        Self(vec![(Cusp::infinity(), matrix)])
    }

    /// The flip of `0–∞`, which moves each of ∞, −1, 0 and 1 on to the next.
    fn quarter_turn() -> Self {
        let starts = [Cusp::infinity(), Cusp::integer(-1), Cusp::integer(0), Cusp::integer(1)];
        let matrices = [[1, 1, -1, 0], [1, 1, 0, 1], [0, 1, -1, 1], [1, 0, -1, 1]];
        Self(starts.into_iter().zip(matrices.map(|[p, q, r, s]| Matrix::unimodular(p, q, r, s))).collect())
    }

    /// Maximal pieces, from a set of points that holds every break, and the matrix that applies just after each.
    fn from_breaks(breaks: impl Iterator<Item = Cusp>, matrix_after: impl Fn(&Cusp) -> Matrix) -> Self {
        let breaks: BTreeSet<Cusp> = breaks.chain([Cusp::infinity()]).collect();
        let mut pieces: Vec<_> = breaks.into_iter().map(|start| (matrix_after(&start), start)).collect();
        pieces.dedup_by(|later, earlier| later.0 == earlier.0);
        Self(pieces.into_iter().map(|(matrix, start)| (start, matrix)).collect())
    }

    fn matrix_after(&self, point: &Cusp) -> &Matrix {
        &self.0[self.0.partition_point(|(start, _)| start <= point) - 1].1
    }

    pub fn apply(&self, point: &Cusp) -> Cusp {
        point.moved(self.matrix_after(point))
    }

    pub fn inverse(&self) -> Self {
        let mut pieces: Vec<_> = self.0.iter().map(|(start, matrix)| (start.moved(matrix), matrix.inverse())).collect();
        pieces.sort_by(|a, b| a.0.cmp(&b.0));
        if !pieces[0].0.is_infinite() {
            pieces.insert(0, (Cusp::infinity(), pieces[pieces.len() - 1].1.clone()));
        }
        Self(pieces)
    }

    /// `self ∘ inner`.
    fn after(&self, inner: &Self) -> Self {
        let back = inner.inverse();
        let breaks =
            inner.0.iter().map(|(start, _)| start.clone()).chain(self.0.iter().map(|(start, _)| back.apply(start)));
        Self::from_breaks(breaks, |point| self.matrix_after(&inner.apply(point)) * inner.matrix_after(point))
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        self.0.iter().zip(self.0.iter().cycle().skip(1)).map(|((start, matrix), (end, _))| Piece {
            from: [start.clone(), end.clone()],
            to: [start.moved(matrix), end.moved(matrix)],
            matrix,
        })
    }
}

/// The Farey tessellation after some flips.
#[derive(Clone, Debug)]
pub(crate) struct Tessellation {
    /// Takes the Farey tessellation to this one, and `0 → ∞` to the marked edge.
    pub map: IntervalMap,
    /// The Farey edges that are gone.
    pub removed: BTreeSet<Edge>,
    /// The edges that stand in their place.
    pub added: BTreeSet<Edge>,
}

impl Tessellation {
    pub fn farey() -> Self {
        Self { map: IntervalMap::constant(Matrix::identity()), removed: BTreeSet::new(), added: BTreeSet::new() }
    }

    /// The third corners of the two triangles at an edge, if it is one.
    pub fn apexes(&self, ends: &[Cusp; 2]) -> Option<[Cusp; 2]> {
        let back = self.map.inverse();
        let element = back.apply(&ends[0]).edge_to(&back.apply(&ends[1]))?;
        Some(self.across(&element))
    }

    /// The corners, in order, of each polygon whose diagonals have changed. One flip gives its quadrilateral.
    pub fn polygons(&self) -> Vec<Vec<Cusp>> {
        let (farey, mut left, mut polygons) = (Self::farey(), self.removed.clone(), Vec::new());
        while let Some(first) = left.pop_first() {
            let (mut corners, mut diagonals) = (BTreeSet::new(), vec![first]);
            while let Some(ends) = diagonals.pop() {
                for apex in farey.apexes(&ends).into_iter().flatten() {
                    diagonals.extend(ends.iter().filter_map(|end| left.take(&edge([end.clone(), apex.clone()]))));
                    corners.insert(apex);
                }
                corners.extend(ends);
            }
            polygons.push(corners.into_iter().collect());
        }
        polygons
    }

    /// The other diagonal of the image of the quadrilateral round `element·(0, ∞)`.
    fn across(&self, element: &Matrix) -> Edge {
        edge([-1, 1].map(|apex| self.map.apply(&Cusp::integer(apex).moved(element))))
    }

    /// The flip is pulled back to the Farey tessellation, where it is a conjugate of the flip of `0–∞`.
    pub fn flip(&mut self, ends: &[Cusp; 2]) -> Result<()> {
        let back = self.map.inverse();
        let Some(element) = back.apply(&ends[0]).edge_to(&back.apply(&ends[1])) else {
            let help = match self.removed.contains(&edge(ends.clone())) {
                true => "an earlier flip has replaced it",
                false => "p/q and r/s are joined when ps − qr = ±1, or when an earlier flip joined them",
            };
            let message = format!("{} – {} is not an edge of the tessellation", brief(&ends[0]), brief(&ends[1]));
            return Err(Error::new(message).with_help(help));
        };
        let new = self.across(&element);
        let turned = IntervalMap::constant(element.clone()).after(&IntervalMap::quarter_turn());
        let mut flip = turned.after(&IntervalMap::constant(element.inverse()));
        let marked = [Cusp::infinity(), Cusp::integer(0)];
        if edge(element.farey_edge()) != marked {
            // The mark must stay where it is.
            let back = flip.inverse();
            let correction = back.apply(&marked[1]).edge_to(&back.apply(&marked[0])).unwrap_or_else(Matrix::identity);
            flip = flip.after(&IntervalMap::constant(correction));
        }
        self.map = self.map.after(&flip);
        let old = edge(ends.clone());
        if !self.added.remove(&old) {
            self.removed.insert(old);
        }
        if !self.removed.remove(&new) {
            self.added.insert(new);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flips_in_one_triangle_share_a_polygon() {
        let mut flipped = Tessellation::farey();
        for ends in [[0, 1], [5, 6]].map(|ends| ends.map(Cusp::integer)) {
            flipped.flip(&ends).unwrap();
        }
        flipped.flip(&[Cusp::integer(1), Cusp::infinity()]).unwrap();
        let names = |corners: &Vec<Cusp>| corners.iter().map(Cusp::to_string).collect::<Vec<_>>().join(" ");
        assert_eq!(flipped.polygons().iter().map(names).collect::<Vec<_>>(), ["inf 0 1/2 1 2", "inf 5 11/2 6"]);
    }
}
