//! Reads numbers, words, matrices and forms as people type them and as PARI and Sage print them.

mod expression;
mod number;
mod polynomial;
mod reader;
mod word;

use std::str::FromStr;

use num_bigint::BigInt;

pub use number::parse_integer;
pub(crate) use number::{below_axis, parse_cusp, parse_number, parse_point, parse_rational};

use super::{Element, Form, Matrix, Surd};
use crate::error::{Error, Result, brief};
use crate::limits;
use crate::source::{Place, plain};

const LIST_NAMES: [&str; 5] = ["qfb", "binaryqf", "binaryquadraticform", "matrix", "mat"];

/// Reads an element or a form. An error marks its bytes in `text`, but has no place yet.
pub(crate) fn parse_element(text: &str) -> Result<Element> {
    let clean: String = text.chars().map(plain).flat_map(char::to_lowercase).collect();
    let clean = clean.trim().trim_matches('$');
    let is_continued =
        clean.starts_with('[') && clean.split_once(';').is_some_and(|(whole, _)| is_one_term(&whole[1..]));
    match LIST_NAMES.iter().find_map(|name| clean.strip_prefix(name)) {
        Some(list) => parse_list(list, clean.starts_with("qfb")),
        None if is_continued || expression::has_name(clean) && !clean.contains(',') => form_of_number(text),
        None if clean.contains(['x', 'y']) && !clean.contains(['s', 'l']) => {
            polynomial::parse(clean).map(Element::Form)
        }
        None if clean.chars().any(|own| own.is_alphabetic() && (own != 'e' || !clean.contains(',')))
            || clean.is_empty() =>
        {
            // `i` is the word I, but `2i` is no word.
            word::parse(text)
                .map(Element::Matrix)
                .or_else(|error| parse_number(text).map_or(Err(error), |_| form_of_number(text)))
        }
        None => {
            parse_list(clean, false).or_else(|error| parse_number(text).map_or(Err(error), |_| form_of_number(text)))
        }
    }
}

fn is_one_term(text: &str) -> bool {
    !text.trim().contains([',', ' ', '[', '('])
}

/// A quadratic irrational stands for the form whose attracting point it is, and a point of H for its definite form.
fn form_of_number(text: &str) -> Result<Element> {
    let number = parse_point(text)?;
    number.form().map(Element::Form).ok_or_else(|| {
        let number = brief(&number);
        Error::new(format!("{number} is rational, so it stands for no one form")).with_help(format!(
            "`infomod-render fraction {number}` gives its continued fraction, and a form is written `-14,2,1`"
        ))
    })
}

/// Three integers, or two rows of two.
fn parse_list(text: &str, is_pari: bool) -> Result<Element> {
    let depths = text.chars().scan(0_usize, |depth, character| {
        *depth = (*depth + usize::from("([{".contains(character))).saturating_sub(")]}".contains(character).into());
        Some(*depth)
    });
    limits::WORD_NESTING.check(depths.max().unwrap_or(0), || "the nesting of these brackets")?;
    let mut pieces: Vec<&str> = text.split([',', ';']).take(5).collect();
    if is_pari && pieces.len() > 3 && pieces[3].contains('.') {
        // Older PARI prints a distance after an indefinite form.
        pieces.truncate(3);
    }
    let is_separated = pieces.len() > 2;
    let entries = pieces.into_iter().map(|piece| entries(piece, is_separated)).collect::<Result<Vec<_>>>()?.concat();
    let has_rows = text.contains(';') || text.matches(['[', '(', '{']).count() > 1;
    match entries.as_slice() {
        [a, b, c] if !text.contains(';') => Ok(Element::Form(Form::new(a.clone(), b.clone(), c.clone()))),
        [p, q, r, s] if has_rows => Matrix::new(p.clone(), q.clone(), r.clone(), s.clone()).map(Element::Matrix),
        _ => Err(Error::new("this is neither a form, a matrix nor a word")
            .with_help("write a form as `-14,2,1`, a matrix as `[[3,-1],[-14,5]]`, or a word as `LSL^2S`")),
    }
}

/// The integers in a piece of a list: one formula if commas part the entries, or else as many as spaces part.
fn entries(piece: &str, is_separated: bool) -> Result<Vec<BigInt>> {
    let mut formula = piece.trim_matches(|own: char| own.is_whitespace() || "[]{}".contains(own));
    let excess = |text: &str, of: char, over: char| text.matches(of).count() > text.matches(over).count();
    while let Some(inner) = formula.strip_prefix('(').filter(|_| excess(formula, '(', ')')) {
        formula = inner.trim_start();
    }
    while let Some(inner) = formula.strip_suffix(')').filter(|_| excess(formula, ')', '(')) {
        formula = inner.trim_end();
    }
    let words = piece.split(|own: char| own.is_whitespace() || "()[]{}".contains(own)).filter(|word| !word.is_empty());
    match is_separated.then(|| parse_integer(formula)) {
        Some(Ok(integer)) => Ok(vec![integer]),
        _ => words.take(5).map(parse_integer).collect(),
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

impl FromStr for Surd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        shown(text, parse_number)
    }
}

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        shown(text, parse_form)
    }
}
