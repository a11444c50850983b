//! Exact arithmetic of the modular group and of binary quadratic forms, for integers of any size.
//!
//! ```
//! use infomod_render::arithmetic::{Form, Matrix};
//!
//! let form: Form = "-14x^2 + 2xy + y^2".parse()?;
//! assert_eq!(form.discriminant(), 60.into());
//! assert_eq!(form.automorph()?, Matrix::new(3, -1, -14, 5)?);
//!
//! let reduction = form.reduce();
//! assert_eq!(reduction.form(), &Form::new(1, 6, -6));
//! assert_eq!(&form.act(&reduction.matrix()), reduction.form());
//! # Ok::<(), infomod_render::Error>(())
//! ```

pub(crate) mod cark_flip;
mod classes;
mod composition;
pub(crate) mod cusp;
mod cycle;
mod element;
mod equivalence;
mod factor;
mod field;
pub(crate) mod flip;
pub(crate) mod float;
mod form;
pub(crate) mod fraction;
pub(crate) mod gcd;
pub(crate) mod jimm;
pub(crate) mod json;
mod matrix;
pub(crate) mod notation;
pub(crate) mod orbit;
mod primality;
mod rational;
mod reduction;
mod representation;
pub(crate) mod runs;
pub(crate) mod search;
#[cfg(not(target_family = "wasm"))]
mod sieve;
mod square_roots;
mod subgroup;
pub(crate) mod surd;
mod transformation;
mod walker;
mod way;
mod word;

pub use classes::Classes;
pub use cycle::Cycle;
pub use element::Element;
pub use factor::Target;
pub use form::{Form, FormKind};
pub use fraction::ContinuedFraction;
pub use matrix::{Matrix, MatrixKind};
pub use notation::parse_integer;
pub use num_bigint::BigInt;
pub(crate) use rational::Rational;
pub use reduction::{Method, Reduction};
pub use representation::Solutions;
pub(crate) use representation::first_in_orbit;
pub(crate) use subgroup::{Corner, Seam, cycles, looks_like_group, parse_group};
pub use subgroup::{CuspClass, FareySymbol, Pairing, Product, Subgroup};
pub use surd::Surd;
pub(crate) use transformation::Transformation;
pub(crate) use way::Way;
pub use word::Word;

/// A note or a warning on how a group or an element is read, if it could be meant otherwise.
pub(crate) fn remark(text: &str) -> Option<crate::Diagnostic> {
    subgroup::note_on_letters(text).or_else(|| notation::second_reading(text))
}
