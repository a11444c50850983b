//! The Farey triangles that a geodesic cuts, and the side on which it leaves the lone vertex of each.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Site;
use crate::arithmetic::Matrix;
use crate::arithmetic::runs::Turn;

/// A geodesic, from its first end to its second.
pub(crate) struct Cutting<'a>(pub &'a [Site; 2]);

/// The sign of `Re g⁻¹z`, which is positive on the side of the edge `g·(0, ∞)` where the triangle `g·(0, 1, ∞)` lies.
fn side(Matrix { p, q, r, s }: &Matrix, Site { x, yy, scale }: &Site) -> Ordering {
    let real: BigInt = (s * x - q * scale) * (p * scale - r * x) - s * r * yy;
    real.cmp(&BigInt::ZERO)
}

impl Cutting<'_> {
    /// Whether it gets past the edge by which a triangle is entered.
    pub fn passes(&self, triangle: &Matrix) -> bool {
        self.0.iter().any(|end| side(triangle, end).is_gt())
    }

    /// The side of the triangle's lone vertex, if it is cut. Where the geodesic ends in it or at one of its corners,
    /// the triangle goes on with the fan of its neighbour.
    pub fn turn(&self, triangle: &Matrix) -> Option<Turn> {
        let sides = sides(triangle);
        let beyond = |side: &Matrix| self.crossing(&self::sides(&(side * &Matrix::half_turn())));
        let turn = || self.crossing(&sides).or_else(|| sides.iter().find_map(beyond)).unwrap_or(Turn::Left);
        sides.iter().all(|side| self.passes(side)).then(turn)
    }

    /// The turn in a triangle that it comes into by one side and leaves by another.
    fn crossing(&self, sides: &[Matrix; 3]) -> Option<Turn> {
        let is_behind = |edge: &Matrix, end: &Site| {
            side(edge, end).then(if end.is_ideal() { Ordering::Greater } else { Ordering::Less }).is_lt()
        };
        let [entry, exit] = self.0.each_ref().map(|end| sides.iter().position(|edge| is_behind(edge, end)));
        [None, Some(Turn::Left), Some(Turn::Right)][(exit? + 3 - entry?) % 3]
    }
}

fn sides(triangle: &Matrix) -> [Matrix; 3] {
    [0, 1, 2].map(|third| triangle * &Matrix::third_turns(third))
}
