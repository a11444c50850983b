//! The point τ, held exactly as its real part and the square of its imaginary part.

use num_bigint::BigInt;
use num_traits::Signed;

use super::basis::Coordinates;
use crate::arithmetic::{Form, Rational};
use crate::geometry::{Site, square_root};
use crate::text::tex;

/// The most characters of a point in decimals.
const LONGEST: usize = 24;

#[derive(Debug)]
pub(super) struct Tau {
    pub x: Rational,
    yy: Rational,
    /// The square of the least distance between two points of the lattice.
    pub minimum: Rational,
    /// As a reader would write it.
    pub tex: String,
}

/// The length of the longest numerator or denominator.
pub(super) fn bits<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> u64 {
    numbers.into_iter().map(|number| number.numer().bits().max(number.denom().bits())).max().unwrap_or(0)
}

impl Tau {
    /// The root of a definite form.
    pub fn new(form: &Form) -> Self {
        let [x, yy] = Site::root(form).parts().unwrap_or_default();
        // |mτ + n|² is f(n, −m)/a, and the least value of f is the first coefficient of its reduced form.
        Self { tex: tex::complex(&x, &yy), x, yy, minimum: Rational::new(form.reduce().form().a.abs(), form.a.abs()) }
    }

    /// If the scene gives it in short decimals, it is written so.
    pub fn written_as(self, text: &str) -> Self {
        let text = text.replace(' ', "");
        let is_decimal = text.contains('.') && text.chars().all(|own| own.is_ascii_digit() || ".+-i".contains(own));
        if is_decimal && text.len() <= LONGEST { Self { tex: text, ..self } } else { self }
    }

    pub fn bits(&self) -> u64 {
        bits([&self.x, &self.yy])
    }

    /// The real part of mτ + n, and its imaginary part to within `2^−places`.
    pub fn point(&self, [m, n]: &Coordinates, places: u64) -> [Rational; 2] {
        [m * &self.x + n, m.signum() * square_root(&(m * m * &self.yy), places)]
    }

    /// The greatest m for which the imaginary part of mτ is at most a height.
    pub fn row_under(&self, height: &Rational) -> BigInt {
        let square = height * height / &self.yy;
        let root = square.floor().to_integer().sqrt();
        match height.is_negative() {
            false => root,
            true if square == Rational::from_integer(&root * &root) => -root,
            true => -root - 1,
        }
    }
}
