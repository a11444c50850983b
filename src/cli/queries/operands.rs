//! What the queries are asked about, read as the library reads it.

use infomod_render::arithmetic::{BigInt, Element, Form, parse_integer};
use infomod_render::{Error, Result};
use num_traits::{Signed, ToPrimitive};

pub fn form(text: &str) -> Result<Form> {
    text.parse::<Element>()?.form()
}

/// The value of a flag that counts, if it is given. One too large for the machine is past every limit too.
pub fn count(flag: &str, text: Option<&str>) -> Result<Option<usize>> {
    let Some(text) = text else { return Ok(None) };
    let count = parse_integer(text)?;
    if count.is_negative() {
        return Err(Error::new(format!("`{flag} {text}` is negative")).with_help("give a count of 0 or more"));
    }
    Ok(Some(count.to_usize().unwrap_or(usize::MAX)))
}

/// An integer. A form in its place gets the command that was meant.
pub fn discriminant(text: &str) -> Result<BigInt> {
    parse_integer(text).map_err(|error| {
        let Ok(form) = form(text) else { return error };
        let discriminant = form.discriminant();
        Error::new(format!("`classes` takes a discriminant, but this is the form {form}"))
            .with_help(format!("its discriminant is {discriminant}, so write `infomod-render classes {discriminant}`"))
    })
}
