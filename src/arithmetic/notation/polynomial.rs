//! Forms written out: `-14x^2 + 2xy + y^2`.

use num_bigint::BigInt;

use super::parse_integer;
use crate::arithmetic::Form;
use crate::error::{Error, Result, brief};

/// `text` is in lower case, with plain signs.
pub(super) fn parse(text: &str) -> Result<Form> {
    let text: String = text.chars().filter(|c| !c.is_whitespace() && !"{}·".contains(*c)).collect();
    let text = text.replace("**", "^").replace('²', "^2").replace('*', "").replace("+-", "-").replace('-', "+-");
    let mut coefficients = [BigInt::ZERO; 3];
    for term in text.strip_prefix('+').unwrap_or(&text).split('+') {
        let (factor, monomial) = term.split_at(term.find(['x', 'y']).unwrap_or(term.len()));
        let index = match monomial {
            "x^2" | "x2" | "xx" => 0,
            "xy" | "yx" => 1,
            "y^2" | "y2" | "yy" => 2,
            _ => {
                return Err(Error::new(format!("`{}` is not a term of a binary quadratic form", brief(term)))
                    .with_help("each term is an integer times `x^2`, `xy` or `y^2`"));
            }
        };
        coefficients[index] += match factor {
            "" => 1.into(),
            "-" => (-1).into(),
            number => parse_integer(number)?,
        };
    }
    let [a, b, c] = coefficients;
    Ok(Form::new(a, b, c))
}
