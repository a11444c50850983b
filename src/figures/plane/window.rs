//! The window that holds some geodesics whole.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::arithmetic::Rational;
use crate::geometry::{Site, Window, log, square_root};

/// What a scene says about its window.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sides {
    pub x: Option<[Rational; 2]>,
    pub y: Option<[Rational; 2]>,
}

fn fraction(top: i32, bottom: i32) -> Rational {
    Rational::new(top.into(), bottom.into())
}

/// About the greatest power of ten that is at most a positive number.
pub(super) fn decade(number: &Rational) -> Rational {
    let exponent = ((log(number.numer()) - log(number.denom())) / std::f64::consts::LN_10 + 1e-9).floor();
    let power = Rational::from_integer(BigInt::from(10).pow(exponent.abs() as u32));
    if exponent < 0.0 { power.recip() } else { power }
}

impl Sides {
    /// The binary places that the ends of geodesics need.
    pub fn precision(&self) -> u64 {
        let bits = |[low, high]: &[Rational; 2]| 2 * (high - low).denom().bits();
        64 + self.x.iter().chain(&self.y).map(bits).max().unwrap_or(0)
    }

    /// The window, in which each side that the scene leaves open is chosen to hold some arcs and perhaps the domain.
    pub fn holding<'a>(&self, arcs: impl Iterator<Item = [&'a Site; 2]>, with_domain: bool) -> Window {
        let (x, top) = match (&self.x, &self.y) {
            (Some(x), _) => (x.clone(), (&x[1] - &x[0]) * fraction(3, 4)),
            (None, _) => reach(arcs, with_domain),
        };
        Window::new(x, self.y.clone().unwrap_or([Rational::zero(), top]))
    }
}

/// The range of x, and the height, with a border and in round numbers.
fn reach<'a>(arcs: impl Iterator<Item = [&'a Site; 2]>, with_domain: bool) -> ([Rational; 2], Rational) {
    let (mut range, mut highest): (Option<[Rational; 2]>, Rational) = (None, Rational::zero());
    let mut hold = |x: &Rational, yy: &Rational| {
        let [low, high] = range.take().unwrap_or([x.clone(), x.clone()]);
        range = Some([low.min(x.clone()), high.max(x.clone())]);
        if *yy > highest {
            highest = yy.clone();
        }
    };
    let mut is_endless = false;
    for arc in arcs {
        let ends = arc.map(Site::parts);
        is_endless |= ends.iter().any(Option::is_none);
        ends.iter().flatten().for_each(|[x, yy]| hold(x, yy));
        if let [Some([x0, yy0]), Some([x1, yy1])] = &ends
            && x0 != x1
        {
            let centre = (x1 + x0 + (yy1 - yy0) / (x1 - x0)) / BigInt::from(2);
            if (*x0 < centre) != (*x1 < centre) {
                hold(&centre, &((x0 - &centre) * (x0 - &centre) + yy0));
            }
        }
    }
    if with_domain {
        [-1, 1].into_iter().for_each(|side| hold(&fraction(4 * side, 5), &fraction(9, 4)));
    }
    let Some([low, high]) = range else { return ([fraction(-1, 1), fraction(1, 1)], fraction(3, 2)) };
    let height = square_root(&highest, 32 + highest.denom().bits() / 2);
    let width = (&high - &low).max(&height * fraction(5, 4));
    let width = if width.is_positive() { width } else { Rational::one() + fraction(2, 3) };
    let (middle, half, step) =
        ((low + high) / BigInt::from(2), &width * fraction(3, 5), decade(&width) / BigInt::from(20));
    let top = (height * fraction(9, 8)).max(&width * fraction(if is_endless || highest.is_zero() { 7 } else { 4 }, 10));
    let up = |value: Rational| (value / &step).ceil() * &step;
    ([-up(&half - &middle), up(half + middle)], up(top))
}
