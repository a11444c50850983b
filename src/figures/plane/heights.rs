//! The key `heights`, and the window of a scale that can't show the real axis.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::arithmetic::Rational;
use crate::document::{Choice, Key, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::figures::hyperbolic::window::{Reach, Sides, fraction};
use crate::geometry::{Heights, Projection, Site, Window, decade, exact, to_float};
use crate::sheet::Frame;
use crate::source::Place;

choices!(ScaleName { Auto = "auto", True = "true", Logarithmic = "logarithmic", Inverse = "inverse" });

pub(super) const KEY: Key =
    Key::new("heights", Shape::Choice(ScaleName::NAMES), "The scale on which heights y are drawn; `inverse` is 1/y.")
        .or("auto");

/// With true heights, F fills the width of a window that is at most this many widths high.
pub(super) const TALLEST_TRUE: f64 = 5.0;
/// The least and the greatest height of a window on the page, in widths, unless the page has a height.
const ASPECTS: [f64; 2] = [0.62, 1.25];
/// The border beside the entries, as a share of their width.
const BESIDE: [i32; 2] = [1, 10];
/// The border under and over them: at least this factor, and on a logarithmic scale this share of their height.
const BEYOND: (f64, f64) = (1.1, 0.08);
/// The top is at least so many times the lower side, so that round heights lie between them.
const LEAST_GROWTH: [i32; 2] = [5, 2];
/// The heights that are shown if no entry has one, and those that are shown of F.
const OPEN: [[i32; 2]; 2] = [[1, 9], [9, 5]];
const DOMAIN: [[i32; 2]; 2] = [[6, 7], [9, 5]];
/// The top of the scale of 1/y is this many times the highest entry, which no eye tells from ∞.
const ENDLESS: i32 = 10_000;
/// Floats place what lies in a window whose top is at most so many times its lower side, and so many widths.
const MOST_GROWTH: f64 = 1e100;

/// The scale that a scene asks for.
#[derive(Debug)]
pub(super) struct Scale {
    heights: Heights,
    place: Place,
}

impl Scale {
    pub fn read(table: &Table, view: &Projection) -> Option<Self> {
        let name = table.located("heights", Value::choice)?;
        let heights = match name.value {
            ScaleName::Auto => return None,
            ScaleName::True => Heights::True,
            ScaleName::Logarithmic => Heights::Logarithmic,
            ScaleName::Inverse => Heights::Inverse,
        };
        if view.is_disc() {
            table.ignore(&["heights"], "in the disc");
            return None;
        } else if !view.is_true() && heights != Heights::True {
            let help = "leave it out, or `spacing = \"even\"`";
            table.refuse("heights", "in even spacing, which places only the boundary", help);
        }
        Some(Self { heights, place: name.place })
    }

    pub fn logarithmic(place: &Place) -> Self {
        Self { heights: Heights::Logarithmic, place: place.clone() }
    }

    pub fn heights(&self) -> Heights {
        self.heights
    }

    pub fn is_true(&self) -> bool {
        self.heights == Heights::True
    }

    /// The window on a scale that is not true. It has the sides that the scene gives, but for a lower side of 0, and
    /// the others lie just beyond a reach, and perhaps F.
    pub fn window(&self, given: &Sides, mut reach: Reach, shows_domain: bool, frame: Frame) -> Result<Window> {
        for (x, y) in [[-1, 2], [1, 2]].into_iter().zip(DOMAIN).filter(|_| shows_domain) {
            reach.hold_arc([&Site::new(&fraction(x), &fraction(y).pow(2)); 2]);
        }
        let [floor, top] = self.around(reach.heights().unwrap_or(OPEN.map(fraction)));
        let y = match given.y.clone() {
            Some([low, high]) if low.is_zero() => [if floor < high { floor } else { &high / BigInt::from(10) }, high],
            y => y.unwrap_or([floor, top]),
        };
        let x = given.x.clone().unwrap_or_else(|| beside(reach.range(), &y[0]));
        let (growth, width) = (to_float(&(&y[1] / &y[0])), to_float(&((&x[1] - &x[0]) / &y[0])));
        if !(growth <= MOST_GROWTH && growth / width <= MOST_GROWTH && width <= MOST_GROWTH) {
            return Err(Error::new("this scale can't show lengths that differ by a factor of more than 10^100")
                .with_help("choose a smaller `window`, or leave out `heights`")
                .at(&self.place));
        }
        // This would keep shapes true along the lower side.
        let natural = if self.heights == Heights::Inverse { 1.0 - 1.0 / growth } else { libm::log(growth) } / width;
        let aspect = frame.height.map_or(natural.clamp(ASPECTS[0], ASPECTS[1]), |height| height / frame.width);
        Ok(Window::new(x, y).rescaled(self.heights, aspect))
    }

    /// The lower side and the top that hold a range of heights, in round numbers.
    fn around(&self, [low, high]: [Rational; 2]) -> [Rational; 2] {
        let is_inverse = self.heights == Heights::Inverse;
        let growth = if is_inverse { 1.0 } else { to_float(&(&high / &low)).min(MOST_GROWTH) };
        let border = exact(libm::pow(growth, BEYOND.1).max(BEYOND.0));
        let [floor, top] = [low / &border, if is_inverse { high * BigInt::from(ENDLESS) } else { high * &border }];
        let top = top.max(&floor * fraction(LEAST_GROWTH));
        let [fine, coarse] = [&floor, &top].map(|side| decade(side) / BigInt::from(20));
        [(floor / &fine).floor() * fine, (top / &coarse).ceil() * coarse]
    }
}

/// The sides beside a range of x, in round numbers. The range counts as at least as wide as the window's floor is high.
fn beside(range: Option<&[Rational; 2]>, floor: &Rational) -> [Rational; 2] {
    let Some([low, high]) = range else { return [-Rational::one(), Rational::one()] };
    let width = (high - low).max(floor.clone());
    let (middle, half) = ((low + high) / BigInt::from(2), &width / BigInt::from(2) + &width * fraction(BESIDE));
    let step = decade(&width) / BigInt::from(20);
    [((&middle - &half) / &step).floor() * &step, ((middle + half) / &step).ceil() * &step]
}

/// Whether a point of the real axis lies under a window whose scale can't show it. The lower side then has its tick.
pub(super) fn is_under(view: &Projection, site: &Site) -> bool {
    view.heights() != Heights::True && !site.is_infinite() && (0.0..=1.0).contains(&view.position(site))
}
