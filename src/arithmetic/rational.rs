//! Exact fractions.
//!
//! `num_rational` compares two fractions by a recursion as deep as their continued fractions agree, which long ratios
//! of Fibonacci numbers overflow. These are compared by their cross products.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::gcd::gcd;

static ONE: BigInt = BigInt::ONE;

/// Its denominator is positive. The result of any arithmetic is in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Rational {
    numer: BigInt,
    denom: BigInt,
}

impl Rational {
    /// The denominator must not be 0.
    pub fn new(numer: BigInt, denom: BigInt) -> Self {
        let common = gcd(&numer, &denom) * denom.signum();
        if common.is_one() { Self { numer, denom } } else { Self { numer: numer / &common, denom: denom / common } }
    }

    /// Without cancelling. The denominator must be positive.
    pub fn new_raw(numer: BigInt, denom: BigInt) -> Self {
        Self { numer, denom }
    }

    pub fn from_integer(numer: BigInt) -> Self {
        Self { numer, denom: BigInt::one() }
    }

    pub fn numer(&self) -> &BigInt {
        &self.numer
    }

    pub fn denom(&self) -> &BigInt {
        &self.denom
    }

    fn parts(&self) -> [&BigInt; 2] {
        [&self.numer, &self.denom]
    }

    pub fn into_raw(self) -> (BigInt, BigInt) {
        (self.numer, self.denom)
    }

    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    pub fn is_positive(&self) -> bool {
        self.numer.is_positive()
    }

    pub fn is_negative(&self) -> bool {
        self.numer.is_negative()
    }

    /// Rounded towards 0.
    pub fn to_integer(&self) -> BigInt {
        &self.numer / &self.denom
    }

    pub fn floor(&self) -> Self {
        self.numer.div_floor(&self.denom).into()
    }

    pub fn ceil(&self) -> Self {
        Integer::div_ceil(&self.numer, &self.denom).into()
    }

    /// A half goes away from 0.
    pub fn round(&self) -> Self {
        ((2_u8 * &self.numer + &self.denom * self.numer.signum()) / (2_u8 * &self.denom)).into()
    }

    pub fn abs(&self) -> Self {
        Self::new_raw(self.numer.abs(), self.denom.clone())
    }

    pub fn signum(&self) -> Self {
        self.numer.signum().into()
    }

    /// It must not be 0.
    pub fn recip(&self) -> Self {
        Self::new_raw(&self.denom * self.numer.signum(), self.numer.abs())
    }

    pub fn pow(&self, exponent: i32) -> Self {
        let power = Self::new_raw(self.numer.pow(exponent.unsigned_abs()), self.denom.pow(exponent.unsigned_abs()));
        if exponent < 0 { power.recip() } else { power }
    }
}

/// An operator between fractions and integers, owned or borrowed, from its rule for `a/b` and `c/d`.
macro_rules! operator {
    ($name:ident, $method:ident, $rule:expr) => {
        operator!($name, $method, $rule, [Rational, &Rational], |own: &Rational| own.parts(), Rational);
        operator!($name, $method, $rule, [Rational, &Rational], |own: &BigInt| [own, &ONE], BigInt);
    };
    ($name:ident, $method:ident, $rule:expr, [$($left:ty),+], $parts:expr, $right:ty) => {$(
        impl $name<&$right> for $left {
            type Output = Rational;

            fn $method(self, other: &$right) -> Rational {
                let (rule, parts): (fn([&BigInt; 2], [&BigInt; 2]) -> Rational, fn(&$right) -> [&BigInt; 2]) =
                    ($rule, $parts);
                rule(self.parts(), parts(other))
            }
        }

        impl $name<$right> for $left {
            type Output = Rational;

            fn $method(self, other: $right) -> Rational {
                self.$method(&other)
            }
        }
    )+};
}

operator!(Add, add, |[a, b], [c, d]| Rational::new(a * d + c * b, b * d));
operator!(Sub, sub, |[a, b], [c, d]| Rational::new(a * d - c * b, b * d));
operator!(Mul, mul, |[a, b], [c, d]| Rational::new(a * c, b * d));
operator!(Div, div, |[a, b], [c, d]| Rational::new(a * d, b * c));

impl Neg for Rational {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numer: -self.numer, ..self }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl Zero for Rational {
    fn zero() -> Self {
        BigInt::ZERO.into()
    }

    fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }
}

impl One for Rational {
    fn one() -> Self {
        BigInt::one().into()
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<BigInt> for Rational {
    fn from(integer: BigInt) -> Self {
        Self::from_integer(integer)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numer * &other.denom).cmp(&(&other.numer * &self.denom))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Rational {}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() { write!(f, "{}", self.numer) } else { write!(f, "{}/{}", self.numer, self.denom) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_and_arithmetic_agree_with_floats() {
        let all = || (-9..=9).flat_map(|p| [-4, -1, 2, 8].map(|q| (Rational::new(p.into(), q.into()), p, q)));
        let float = |own: Rational| crate::arithmetic::float::to_float(&own);
        for (own, p, q) in all() {
            let x = f64::from(p) / f64::from(q);
            assert_eq!([own.floor(), own.ceil(), own.round()].map(float), [x.floor(), x.ceil(), x.round()]);
            for (other, y) in all().filter(|(_, p, _)| *p != 0).map(|(own, p, q)| (own, f64::from(p) / f64::from(q))) {
                let results = [&own + &other, &own - &other, &own * &other, &own / &other, other.pow(-2)];
                assert_eq!(results.map(float), [x + y, x - y, x * y, x / y, 1.0 / (y * y)]);
                assert_eq!(Some(own.cmp(&other)), x.partial_cmp(&y));
            }
        }
    }
}
