//! Integers, fractions and decimals, read exactly.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::error::{Error, Result, brief};
use crate::limits;
use crate::source::plain;

/// Reads an integer of any size up to the limit on digits: `-14`, a pasted `−14`, `3.0` or `1e6`.
pub fn parse_integer(text: &str) -> Result<BigInt> {
    let number = parse_rational(text)?;
    if !number.is_integer() {
        return Err(Error::new(format!("`{}` is not an integer", brief(text))));
    }
    Ok(number.to_integer())
}

pub(crate) fn parse_rational(text: &str) -> Result<Rational> {
    let clean: String = text.chars().map(plain).collect();
    let (top, bottom) = clean.split_once('/').map_or((clean.as_str(), None), |(top, bottom)| (top, Some(bottom)));
    let top = decimal(top.trim(), text)?;
    match bottom.map(|bottom| decimal(bottom.trim(), text)).transpose()? {
        Some(bottom) if bottom.is_zero() => Err(Error::new(format!("`{}` divides by zero", brief(text)))),
        Some(bottom) => Ok(top / bottom),
        None => Ok(top),
    }
}

pub(crate) fn parse_cusp(text: &str) -> Result<Cusp> {
    let name = text.chars().map(plain).collect::<String>().trim().trim_start_matches(['+', '-']).to_lowercase();
    if ["inf", "infinity", "infty", "\\infty", "oo", "∞", "1/0"].contains(&name.as_str()) {
        return Ok(Cusp::infinity());
    }
    parse_rational(text).map(|number| Cusp::coprime(number.into_raw().into()))
}

fn decimal(text: &str, whole: &str) -> Result<Rational> {
    let invalid = || {
        let error = Error::new(format!("`{}` is not a number", brief(whole)));
        match text.contains([',', ' ', '\'']) {
            true => error.with_help("write decimals with a point, and nothing between the digits"),
            false => error,
        }
    };
    let too_long = || limits::DIGITS.error("the length of this number");
    let is_digits = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = |text: &'_ str| text.strip_prefix(['+', '-']).unwrap_or(text).trim_start().to_owned();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let size = unsigned(mantissa);
    let (integer, fraction) = size.split_once('.').unwrap_or((&size, ""));
    let digits = [integer, fraction].concat();
    if !is_digits(&digits) || !is_digits(&unsigned(exponent)) {
        return Err(invalid());
    }
    let shift = i64::from(exponent.parse::<i32>().map_err(|_| too_long())?) - fraction.len() as i64;
    if (digits.len() as i64 + shift.max(0)).max(-shift) > limits::DIGITS.value as i64 {
        return Err(too_long());
    }
    let size: BigInt = digits.parse().map_err(|_| invalid())?;
    let (value, scale) =
        (if mantissa.starts_with('-') { -size } else { size }, BigInt::from(10).pow(shift.unsigned_abs() as u32));
    Ok(if shift < 0 { Rational::new(value, scale) } else { Rational::from_integer(value * scale) })
}
