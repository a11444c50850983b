//! Reads numbers, words, matrices and forms as people type them and as PARI and Sage print them.

mod number;
mod polynomial;
mod word;

use std::str::FromStr;

use num_bigint::BigInt;

pub use number::parse_integer;
pub(crate) use number::{parse_cusp, parse_rational};

use super::{Element, Form, Matrix};
use crate::error::{Error, Result};
use crate::limits;
use crate::source::{Place, plain};

/// Reads an element or a form. An error marks its bytes in `text`, but has no place yet.
pub(crate) fn parse_element(text: &str) -> Result<Element> {
    let clean: String = text.chars().map(plain).flat_map(char::to_lowercase).collect();
    let clean = clean.trim().trim_matches('$');
    let list =
        ["qfb", "binaryqf", "binaryquadraticform", "matrix", "mat"].iter().find_map(|name| clean.strip_prefix(name));
    if list.is_none() && clean.contains(['x', 'y']) && !clean.contains(['s', 'l']) {
        return polynomial::parse(clean).map(Element::Form);
    }
    if list.is_none() && clean.chars().any(char::is_alphabetic) || clean.is_empty() {
        return word::parse(text).map(Element::Matrix);
    }
    let depths = clean.chars().scan(0_usize, |depth, character| {
        *depth = (*depth + usize::from("([{".contains(character))).saturating_sub(")]}".contains(character).into());
        Some(*depth)
    });
    limits::WORD_NESTING.check(depths.max().unwrap_or(0), || "the nesting of these brackets")?;
    let separator = |character: char| character.is_whitespace() || "()[]{},;".contains(character);
    let mut entries: Vec<&str> = list.unwrap_or(clean).split(separator).filter(|entry| !entry.is_empty()).collect();
    if clean.starts_with("qfb") && entries.len() > 3 && entries[3].contains('.') {
        // Older PARI prints a distance after an indefinite form.
        entries.truncate(3);
    }
    let entries = entries.into_iter().take(5).map(parse_integer).collect::<Result<Vec<BigInt>>>()?;
    let has_rows = clean.contains(';') || clean.matches(['[', '(', '{']).count() > 1;
    match entries.as_slice() {
        [a, b, c] if !clean.contains(';') => Ok(Element::Form(Form::new(a.clone(), b.clone(), c.clone()))),
        [p, q, r, s] if has_rows => Matrix::new(p.clone(), q.clone(), r.clone(), s.clone()).map(Element::Matrix),
        _ => Err(Error::new("this is neither a form, a matrix nor a word")
            .with_help("write a form as `-14,2,1`, a matrix as `[[3,-1],[-14,5]]`, or a word as `LSL^2S`")),
    }
}

pub(crate) fn parse_matrix(text: &str) -> Result<Matrix> {
    match parse_element(text)? {
        Element::Matrix(matrix) => Ok(matrix),
        Element::Form(_) => Err(Error::new("this is a form, but a word or a matrix is needed here")),
    }
}

pub(crate) fn parse_form(text: &str) -> Result<Form> {
    match parse_element(text)? {
        Element::Form(form) => Ok(form),
        Element::Matrix(_) => Err(Error::new("this is an element of the group, but a form is needed here")),
    }
}

/// Shows the text itself as the place of an error.
fn shown<T>(text: &str, parse: fn(&str) -> Result<T>) -> Result<T> {
    parse(text).map_err(|error| error.inside(&Place::whole("input", text), text))
}

impl FromStr for Element {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        shown(text, parse_element)
    }
}

impl FromStr for Matrix {
    type Err = Error;

    /// Reads a word or a matrix.
    fn from_str(text: &str) -> Result<Self> {
        shown(text, parse_matrix)
    }
}

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        shown(text, parse_form)
    }
}
