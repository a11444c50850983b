//! The continued fraction of a real number, and its convergents.

use super::answer::{Answer, Field};
use crate::arithmetic::Surd;
use crate::{Error, Result};

/// The convergents of an irrational number that are given unasked.
const USUAL_TERMS: usize = 10;

/// Where a period is too long to walk, the convergents are still given and `omitted` says what is not.
pub fn fraction(number: &Surd, terms: Option<usize>) -> Result<Answer<'static>> {
    let expansion = number.continued_fraction();
    let is_rational = expansion.as_ref().is_ok_and(|fraction| fraction.period.is_empty());
    let count = terms.unwrap_or(if is_rational { usize::MAX } else { USUAL_TERMS });
    let convergents: Vec<String> =
        number.convergents(count).map_err(with_way_out)?.iter().map(Surd::to_string).collect();
    let lines = if convergents.is_empty() { "none asked for".into() } else { convergents.join("\n") };
    let known = expansion.as_ref().ok();
    let mut answer = Answer::default()
        .with("value", Field::text(number))
        .with("expansion", known.map(Field::text))
        .with("head", known.map(|fraction| Field::Numbers(fraction.head.clone())))
        .with("period", known.map(|fraction| Field::Numbers(fraction.period.clone())))
        .with("convergents", Field::new(convergents.into(), lines));
    if let Err(error) = expansion {
        answer = answer.with("omitted", Field::omitted("the expansion, its head and its period", &error));
    }
    answer.is_summary = true;
    Ok(answer)
}

fn with_way_out(error: Error) -> Error {
    if error.message().contains("past the limit") { error.with_help("ask for fewer, with --terms") } else { error }
}
