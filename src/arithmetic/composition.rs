//! Gauss's composition of classes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::runs::Turn;
use super::{Form, FormKind, Matrix};
use crate::error::{Error, Result, brief};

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
        if ours.is_zero() {
            return Err(Error::new("forms of discriminant 0 have no class group, so they do not compose"));
        }
        for form in [self, other] {
            if !form.is_primitive() {
                return Err(Error::new(format!("only primitive forms compose, and {} is not primitive", brief(form))));
            }
            if form.kind() == FormKind::NegativeDefinite {
                return Err(Error::new(format!("the class group holds the positive forms, and {}", form.described()))
                    .with_help(format!("its negative is {}", brief(-form))));
            }
        }
        let [first, second] = [self, other].map(|form| form.reduce().form().with_leading_term());
        first.product(&second, &ours).representative()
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
