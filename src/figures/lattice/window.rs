//! The rectangle of ℂ that is in view. Places in it are multiples of its width from its lower left corner, with y down.
//!
//! Lines are cut to it before they become floats, so they keep their course however far away their ends lie.

use kurbo::{Point, Rect};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::basis::Coordinates;
use super::tau::{Tau, bits};
use crate::arithmetic::Rational;
use crate::error::Result;
use crate::figures::hyperbolic::window::{Sides, fraction};
use crate::geometry::to_float;
use crate::limits;
use crate::sheet::Job;

pub(super) const SMALLER: &str = "give a smaller `window`, or a τ and bases with smaller numbers";

/// The default window goes this many columns and rows beyond what it holds, or else this share of its longer side.
const BORDER: [i32; 2] = [13, 10];
/// What spans so many columns or rows already shows the lattice, and gets a narrow border.
const ENOUGH: i32 = 3;
/// So does torsion of this order or more, which needs the room.
const FINE_TORSION: usize = 6;
const NARROW_BORDER: [i32; 2] = [1, 4];
const LEAST_BORDER: [i32; 2] = [1, 12];
/// Rows that lie further apart than this get no row of border, which would leave little room for the rest.
const FAR_ROWS: i32 = 2;
const FAR_BORDER: [i32; 2] = [1, 6];
/// Points stand in columns if those lean by at most this much over the window's height.
const COLUMN: [i32; 2] = [3, 4];
/// Its least height as a multiple of its width, and the reverse, as far as that adds at most so many points. With torsion it
/// is narrower, and so has a larger scale.
const LEAST_HEIGHT: [i32; 2] = [2, 5];
const LEAST_WIDTH: [[i32; 2]; 2] = [[1, 1], [4, 5]];
const ADDED_POINTS: i32 = 2_000;

type Pair = [Rational; 2];

pub(super) struct Window<'a> {
    pub tau: &'a Tau,
    pub x: Pair,
    pub y: Pair,
}

fn length([low, high]: &Pair) -> Rational {
    high - low
}

fn widened([low, high]: &Pair, by: &Rational) -> Pair {
    [low - by, high + by]
}

/// Counts some calculations with fractions, each of which cancels a few times.
fn charge(job: Job, count: usize, bits: u64) -> Result<()> {
    job.calculate(count, 8 * (1 + bits / 64), bits)
}

/// The sides round some points and 0, with a border.
fn around(job: Job, tau: &Tau, points: &[Coordinates], torsion: usize) -> Result<[Pair; 2]> {
    let places = 64 + tau.bits();
    points.iter().try_for_each(|point| charge(job, 1, places + bits(point)))?;
    let points = Vec::from_iter(points.iter().map(|point| tau.point(point, places)));
    let [x, y] = [0, 1].map(|axis| {
        let (all, zero) = (points.iter().map(|point| &point[axis]), Rational::zero());
        [all.clone().fold(&zero, Ord::min).clone(), all.fold(&zero, Ord::max).clone()]
    });
    let [_, row] = tau.point(&[Rational::one(), Rational::zero()], places);
    let least = length(&x).max(length(&y)) * fraction(LEAST_BORDER);
    let has_enough =
        |own: &Pair, step: &Rational| torsion >= FINE_TORSION || length(own) >= step * BigInt::from(ENOUGH);
    let border = |own: &Pair, step: Rational| {
        let share = if has_enough(own, &step) { NARROW_BORDER } else { BORDER };
        widened(own, &(step * fraction(share)).max(least.clone()))
    };
    let is_narrow = has_enough(&x, &Rational::one());
    let is_far = row > fraction([FAR_ROWS, 1]);
    let y = if is_far {
        widened(&y, &(&row * fraction(FAR_BORDER)).min(Rational::one()).max(least.clone()))
    } else {
        border(&y, row.clone())
    };
    let x = border(&x, Rational::one());
    let filled = |own: &Pair, other: &Pair, aspect: [i32; 2]| {
        let (wanted, most) = (length(other) * fraction(aspect), &row * BigInt::from(ADDED_POINTS) / length(other));
        widened(own, &((wanted - length(own)).clamp(Rational::zero(), most) / BigInt::from(2)))
    };
    let [wide, high] = [filled(&x, &y, LEAST_WIDTH[usize::from(torsion > 1)]), filled(&y, &x, LEAST_HEIGHT)];
    Ok([if is_narrow { wide } else { between_columns(tau, wide, high.each_ref().map(|side| side / &row)) }, high])
}

/// Where the points of some rows stand in columns, the nearest sides that pass between those. A side that cut a column
/// would seem to leave gaps in the lattice.
fn between_columns(tau: &Tau, sides: Pair, rows: Pair) -> Pair {
    let (drift, half) = (&tau.x - tau.x.round(), fraction([1, 2]));
    if (&drift * length(&rows)).abs() > fraction(COLUMN) {
        return sides;
    }
    let gap = drift * (rows[0].ceil() + rows[1].floor()) * &half + half;
    sides.map(|side| (side - &gap).round() + &gap)
}

impl<'a> Window<'a> {
    /// The sides that the scene gives, and otherwise those that hold some points.
    pub fn new(job: Job, tau: &'a Tau, sides: &Sides, points: &[Coordinates], torsion: usize) -> Result<Self> {
        let [x, y] = if sides.x.is_some() && sides.y.is_some() {
            Default::default()
        } else {
            around(job, tau, points, torsion)?
        };
        let window = Self { tau, x: sides.x.clone().unwrap_or(x), y: sides.y.clone().unwrap_or(y) };
        let aspect = window.rect().height();
        limits::LATTICE_ASPECT
            .check(aspect.max(aspect.recip()).ceil() as usize, || "the longer side of this window")
            .map_err(|error| error.with_help("give a `window` whose `x` and `y` are closer in length"))?;
        Ok(window)
    }

    pub fn width(&self) -> Rational {
        length(&self.x)
    }

    pub fn rect(&self) -> Rect {
        Rect::new(0.0, -to_float(&(length(&self.y) / self.width())), 1.0, 0.0)
    }

    /// The least distance between two points of the lattice.
    pub fn spacing(&self) -> f64 {
        to_float(&(&self.tau.minimum / self.width().pow(2))).sqrt()
    }

    /// Counts the work of placing some points, whose coordinates have `extra` bits beyond those of a point in view.
    pub fn charge(&self, job: Job, count: usize, extra: u64) -> Result<()> {
        charge(job, count, self.tau.bits() + bits(self.x.iter().chain(&self.y)) + extra)
    }

    /// The real and the imaginary part, as exactly as this window needs.
    fn parts(&self, at: &Coordinates) -> Pair {
        let width = self.width();
        self.tau.point(at, 64 + width.denom().bits().saturating_sub(width.numer().bits()))
    }

    fn place_of(&self, [x, y]: &Pair) -> Point {
        let share = |length: Rational| to_float(&(length / self.width()));
        Point::new(share(x - &self.x[0]), -share(y - &self.y[0]))
    }

    /// It is infinite for a point that lies very far outside.
    pub fn place(&self, at: &Coordinates) -> Point {
        self.place_of(&self.parts(at))
    }

    pub fn place_inside(&self, at: &Coordinates) -> Option<Point> {
        Some(self.place(at)).filter(|&place| self.rect().inflate(1e-12, 1e-12).contains(place))
    }

    /// The part of a convex polygon that is in view, by the algorithm of Sutherland and Hodgman.
    pub fn polygon(&self, corners: &[Coordinates]) -> Vec<Point> {
        let mut corners = Vec::from_iter(corners.iter().map(|corner| self.parts(corner)));
        for side in self.sides() {
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            let mut kept =
                Vec::from_iter(edges.filter_map(|(from, to)| side.cut([from.clone(), to.clone()])).flatten());
            kept.dedup();
            corners = kept;
        }
        corners.iter().map(|corner| self.place_of(corner)).collect()
    }

    /// The part of a segment that is in view.
    pub fn segment(&self, ends: [&Coordinates; 2]) -> Option<[Point; 2]> {
        let ends = self.sides().iter().try_fold(ends.map(|end| self.parts(end)), |ends, side| side.cut(ends))?;
        Some(ends.each_ref().map(|end| self.place_of(end))).filter(|[from, to]| from != to)
    }

    fn sides(&self) -> [Side<'_>; 4] {
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(axis, end)| Side {
            axis,
            at: &[&self.x, &self.y][axis][end],
            is_upper: end == 1,
        })
    }
}

/// A bound on one coordinate.
struct Side<'a> {
    axis: usize,
    at: &'a Rational,
    is_upper: bool,
}

impl Side<'_> {
    /// The part of a segment that keeps the bound.
    fn cut(&self, [from, to]: [Pair; 2]) -> Option<[Pair; 2]> {
        let keeps = |end: &Pair| if self.is_upper { end[self.axis] <= *self.at } else { end[self.axis] >= *self.at };
        let crossing = || {
            let share = (self.at - &from[self.axis]) / (&to[self.axis] - &from[self.axis]);
            [0, 1].map(|axis| &from[axis] + (&to[axis] - &from[axis]) * &share)
        };
        match [keeps(&from), keeps(&to)] {
            [true, true] => Some([from, to]),
            [true, false] => Some([from.clone(), crossing()]),
            [false, true] => Some([crossing(), to]),
            [false, false] => None,
        }
    }
}
