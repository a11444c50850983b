//! Gauss's composition of classes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::runs::Turn;
use super::{Classes, Form, FormKind, Matrix};
use crate::error::{Error, Result, brief};
use crate::limits;

impl Form {
    /// The form that stands for the product of the two classes.
    ///
    /// The forms must be primitive, of one discriminant other than 0, and not negative definite.
    ///
    /// ```
    /// use infomod_render::arithmetic::Form;
    ///
    /// let form = Form::new(2, 1, 3);
    /// assert_eq!(form.compose(&form)?, Form::new(2, -1, 3));
    /// # Ok::<(), infomod_render::Error>(())
    /// ```
    pub fn compose(&self, other: &Self) -> Result<Self> {
        let (ours, theirs) = (self.discriminant(), other.discriminant());
        if ours != theirs {
            let (ours, theirs) = (brief(ours), brief(theirs));
            return Err(Error::new(format!(
                "only forms of one discriminant compose, and these have {ours} and {theirs}"
            )));
        }
        self.check_class()?;
        other.check_class()?;
        self.times(other, &ours).representative()
    }

    /// The form that stands for a power of the class, so the power −1 is its inverse. The form must be one that
    /// [composes](Self::compose).
    ///
    /// ```
    /// use infomod_render::arithmetic::Form;
    ///
    /// assert_eq!(Form::new(2, 1, 3).power(-1)?, Form::new(2, -1, 3));
    /// assert_eq!(Form::new(2, 1, 3).order()?, 3);
    /// # Ok::<(), infomod_render::Error>(())
    /// ```
    pub fn power(&self, exponent: impl Into<BigInt>) -> Result<Self> {
        self.check_class()?;
        let (exponent, discriminant): (BigInt, _) = (exponent.into(), self.discriminant());
        let base = if exponent.is_negative() { self.mirrored() } else { self.clone() };
        let mut power = Self::completed(1.into(), discriminant.mod_floor(&2.into()), &discriminant);
        for bit in (0..exponent.bits()).rev() {
            power = power.times(&power, &discriminant);
            if exponent.magnitude().bit(bit) {
                power = power.times(&base, &discriminant);
            }
        }
        power.representative()
    }

    /// The order of the class in the narrow class group. Where [`Classes`] has no orders, only a small one is found,
    /// and none of an indefinite form.
    pub fn order(&self) -> Result<usize> {
        let (own, discriminant) = (self.power(1)?, self.discriminant());
        let classes = Classes::of(discriminant.clone());
        let listed = |classes: &Classes| classes.iter().zip(classes.orders()?).find(|(form, _)| *form == own);
        if let Some((_, order)) = classes.as_ref().ok().and_then(listed) {
            return Ok(order);
        }
        if self.kind() == FormKind::Indefinite {
            classes?;
        }
        let (principal, mut power) = (self.power(0)?, own.clone());
        for order in 1..=limits::ORDER.value {
            if power == principal {
                return Ok(order);
            }
            power = power.times(&own, &discriminant).representative()?;
        }
        Err(limits::ORDER.error("the order of this class"))
    }

    /// Whether the form stands for a member of a class group.
    fn check_class(&self) -> Result<()> {
        if self.discriminant().is_zero() {
            return Err(Error::new("forms of discriminant 0 have no class group, so they do not compose"));
        }
        if !self.is_primitive() {
            return Err(Error::new(format!("only primitive forms compose, and {} is not primitive", brief(self))));
        }
        if self.kind() == FormKind::NegativeDefinite {
            return Err(Error::new(format!("the class group holds the positive forms, and {}", self.described()))
                .with_help(format!("its negative is {}", brief(-self))));
        }
        Ok(())
    }

    /// Some form of the product of the classes, about as small as two reduced forms together.
    fn times(&self, other: &Self, discriminant: &BigInt) -> Self {
        let [first, second] = [self, other].map(|form| form.reduce().form().with_leading_term());
        first.product(&second, discriminant)
    }

    /// An equivalent form with `a ≠ 0`, for a reduced form.
    fn with_leading_term(&self) -> Self {
        self.act(&if self.a.is_zero() { Turn::Right.times(1) } else { Matrix::identity() })
    }

    /// Dirichlet's united form, not reduced. Neither `a` may be zero.
    fn product(&self, other: &Self, discriminant: &BigInt) -> Self {
        let mean: BigInt = (&self.b + &other.b) / 2;
        let first = self.a.extended_gcd(&other.a);
        let second = first.gcd.extended_gcd(&mean);
        let a = &self.a * &other.a / (&second.gcd * &second.gcd);
        let shift = &second.x * &first.y * (mean - &other.b) - &second.y * &other.c;
        let b: BigInt = &other.b + 2 * (&other.a / &second.gcd) * shift;
        let b = b.mod_floor(&(2 * &a));
        Self::completed(a, b, discriminant)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_are_repeated_products_and_the_order_is_the_first_that_is_principal() {
        for discriminant in [-23, -84, -3299, 60, 229, 3305, 49, 144] {
            let classes = Classes::of(discriminant).unwrap();
            let principal = classes.forms()[0].representative().unwrap();
            for form in classes.forms() {
                let (order, mut product) = (form.order().unwrap(), principal.clone());
                for exponent in 0..=order {
                    assert_eq!(form.power(exponent).unwrap(), product, "{form}^{exponent}");
                    assert_eq!(form.power(-BigInt::from(exponent)).unwrap().compose(&product).unwrap(), principal);
                    assert_eq!(product == principal, exponent % order == 0, "{form}^{exponent}");
                    product = product.compose(form).unwrap();
                }
            }
        }
    }

    #[test]
    fn past_the_limit_of_classes_a_small_order_is_still_found() {
        // (2, 1, 2ⁿ⁻¹) has the powers (2ᵏ, 1, 2ⁿ⁻ᵏ), of which the last is principal.
        let form = |power: u32| Form::new(2, 1, BigInt::from(2).pow(power - 1));
        assert_eq!(form(101).order().unwrap(), 101);
        assert_eq!(form(101).power(BigInt::from(101).pow(30) + 1).unwrap(), form(101));
        assert!(form(1001).order().unwrap_err().message().contains("past the limit"));
    }
}
