//! What a user names: an element of the group, or a form that stands for one.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Form, FormKind, Matrix};
use crate::error::{Error, Result, brief};

/// A word or a matrix, or a form. It parses from any of their notations.
///
/// ```
/// use infomod_render::arithmetic::{Element, Form};
///
/// for text in ["-14,2,1", "Qfb(-14, 2, 1)", "[3,-1;-14,5]", "S(LS)^4L²SLSL"] {
///     assert_eq!(text.parse::<Element>()?.form()?, Form::new(-14, 2, 1));
/// }
/// # Ok::<(), infomod_render::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element {
    /// An element of the group.
    Matrix(Matrix),
    /// A form.
    Form(Form),
}

impl Element {
    /// The form itself, or the element's. The identity has none.
    pub fn form(&self) -> Result<Form> {
        match self {
            Self::Form(form) => Ok(form.clone()),
            Self::Matrix(matrix) => matrix.form().ok_or_else(|| Error::new("the identity has no form")),
        }
    }

    /// The element itself, or the one that the form stands for: see [`Form::stabiliser`].
    pub fn matrix(&self) -> Result<Option<Matrix>> {
        match self {
            Self::Form(form) => form.stabiliser(),
            Self::Matrix(matrix) => Ok(Some(matrix.clone())),
        }
    }
}

impl Form {
    /// The generator of the form's stabiliser whose own form is this one's primitive part.
    ///
    /// There is one for an indefinite form, and where the primitive part has discriminant −3, −4 or 0. It is an error
    /// if the Gauss cycle is too long to walk.
    pub fn stabiliser(&self) -> Result<Option<Matrix>> {
        if self.kind() == FormKind::Indefinite {
            return Ok(Some(self.cycle()?.automorph()));
        }
        let primitive = self.primitive_part();
        let trace: BigInt = match primitive.discriminant().to_i8() {
            Some(-4) => 0.into(),
            Some(-3) => 1.into(),
            Some(0) if !self.is_zero() => 2.into(),
            _ => return Ok(None),
        };
        let Self { a, b, c } = primitive;
        Ok(Some(Matrix::unimodular((&trace - &b) / 2, -c, a, (trace + b) / 2)))
    }

    /// Like [`stabiliser`](Self::stabiliser), but an error for a form that only the identity fixes.
    pub fn automorph(&self) -> Result<Matrix> {
        self.stabiliser()?.ok_or_else(|| match self.is_zero() {
            true => Error::new(format!("every element fixes {}, so it has no automorph", brief(self))),
            false => Error::new(format!("{}, and only the identity fixes it", self.described())),
        })
    }
}
