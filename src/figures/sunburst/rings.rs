//! Where the cells lie.

use std::f64::consts::FRAC_PI_3;

use kurbo::{Point, Vec2};

use super::Angles;
use super::cells::Cell;
use crate::geometry::bisect;
use crate::geometry::curve::{angle_of, direction, times, unit};

/// Each ring is this much narrower than the last, which makes the outer cells of depth 8 about square.
const NARROWING: f64 = 0.885;
const LEAST_NARROWING: f64 = 0.98;
/// The radius of the three innermost cells, in widths of a ring before it narrows.
const CORE: f64 = 1.75;

pub(super) struct Rings {
    pub radius: f64,
    /// The inner radius of each ring, then the rim, as fractions of the radius.
    radii: Vec<f64>,
    /// The directions of the sides of the outermost cells, with the first again at the end.
    sides: Vec<Vec2>,
}

impl Rings {
    pub fn new(depth: usize, angles: Angles) -> Self {
        // At half its angle, the cusp p/q is the vector p − q·e^{πi/3}, so a mediant is a sum.
        let mut halves: Vec<Vec2> = (0..4).map(|third| direction(f64::from(third) * FRAC_PI_3)).collect();
        for _ in 1..depth {
            let between =
                |pair: &[Vec2]| if angles == Angles::Farey { pair[0] + pair[1] } else { unit(pair[0] + pair[1]) };
            halves =
                halves.windows(2).flat_map(|pair| [pair[0], between(pair)]).chain(halves.last().copied()).collect();
        }
        let sides = halves.into_iter().map(|half| -(times(half, half) / half.length_squared()).turn_90()).collect();
        Self { radius: 1.0, radii: radii(2 * depth, NARROWING), sides }
    }

    /// Lets the rings narrow less, until the outermost has some width, if that can be done.
    pub fn widen_outermost(&mut self, width: f64) {
        let (count, wanted) = (self.count(), width / self.radius);
        let is_narrow = |narrowing: f64| 1.0 - radii(count, narrowing)[count - 1] < wanted;
        if is_narrow(NARROWING) && !is_narrow(LEAST_NARROWING) {
            self.radii = radii(count, bisect([NARROWING, LEAST_NARROWING], 8, is_narrow)[1]);
        }
    }

    pub fn count(&self) -> usize {
        self.radii.len() - 1
    }

    pub fn inner(&self, ring: usize) -> f64 {
        self.radii[ring] * self.radius
    }

    pub fn outer(&self, ring: usize) -> f64 {
        self.inner(ring + 1)
    }

    pub fn width(&self, ring: usize) -> f64 {
        self.outer(ring) - self.inner(ring)
    }

    /// The directions of a cell's two sides, clockwise.
    pub fn sides(&self, cell: Cell) -> [Vec2; 2] {
        let shift = (self.count() - 1) / 2 - cell.ring / 2;
        [self.sides[cell.index << shift], self.sides[(cell.index + 1) << shift]]
    }

    /// The distance between a cell's outer corners.
    pub fn breadth(&self, cell: Cell) -> f64 {
        let [from, to] = self.sides(cell);
        (to - from).length() * self.outer(cell.ring)
    }

    /// The direction and the distance of a cell's middle.
    pub fn polar(&self, cell: Cell) -> (Vec2, f64) {
        let [from, to] = self.sides(cell);
        (unit(from + to), self.inner(cell.ring) + self.width(cell.ring) * if cell.ring == 0 { 0.55 } else { 0.5 })
    }

    pub fn middle(&self, cell: Cell) -> Point {
        let (heading, distance) = self.polar(cell);
        (heading * distance).to_point()
    }
}

/// The inner radius of each of some rings, then the rim, as fractions of that.
fn radii(count: usize, narrowing: f64) -> Vec<f64> {
    let (mut radii, mut width) = (vec![0.0, CORE], 1.0);
    for ring in 1..count {
        width *= narrowing;
        radii.push(radii[ring] + width);
    }
    radii.iter().map(|radius| radius / radii[count]).collect()
}

/// The angle from one direction to another, clockwise.
pub(super) fn sweep(from: Vec2, to: Vec2) -> f64 {
    angle_of(Vec2::new(from.dot(to), from.cross(to)))
}
