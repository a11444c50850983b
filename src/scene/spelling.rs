//! Values as they are typed in a shell, without quotes and with lists as `a,b`, spelt as TOML.

use toml::de::DeValue;

use crate::arithmetic::notation::{is_vector, parse_cusp, parse_matrix, parse_number};
use crate::document::{Shape, canonical};

/// The shape of a key in a table, or in each table of a list.
pub(super) fn shape_of(table: Shape, name: &str) -> Option<Shape> {
    match table {
        Shape::Table(keys) => keys.iter().find(|key| key.name == name).map(|key| key.shape),
        Shape::List(entry) => shape_of(*entry, name),
        Shape::Either(shapes) => shapes.iter().find_map(|shape| shape_of(*shape, name)),
        _ => None,
    }
}

/// The shape of what a dotted key leads to, if the key tables know it.
pub(crate) fn shape_at(shape: Shape, path: &[impl AsRef<str>]) -> Option<Shape> {
    path.iter().try_fold(shape, |shape, name| shape_of(shape, name.as_ref()))
}

pub(super) fn key(name: &str) -> String {
    let is_bare = !name.is_empty() && name.chars().all(|own| own.is_ascii_alphanumeric() || own == '-');
    if is_bare { name.into() } else { string(name) }
}

/// An operand is one subject, so `0,1` is one pair where a key would take it for a list of two.
pub(super) fn operand(text: &str, shape: Option<Shape>) -> String {
    let ends = parts(inside(text.trim(), '[', ']').unwrap_or(text));
    let is_pair = ends.len() == 2 && (parts(text).len() == 2 || ends.iter().all(|end| parse_cusp(end).is_ok()));
    match shape {
        Some(Shape::List(Shape::Place)) if is_pair => format!("[{}]", value(text, Some(Shape::Place))),
        _ => value(text, shape),
    }
}

/// TOML stays as it is. Otherwise the shape says whether commas part a list, and what is left is a string.
pub(crate) fn value(text: &str, shape: Option<Shape>) -> String {
    let text = text.trim();
    if shape.is_some_and(|shape| is_one_value(text, shape)) {
        return string(text);
    }
    if is_toml(text) && (text.starts_with(['"', '\'']) || !matches!(shape, Some(Shape::Text))) {
        return text.into();
    }
    // The brackets of a continued fraction or of PARI's matrix are no list's.
    let bracketed = inside(text, '[', ']').filter(|inner| split(inner, ';').len() == 1);
    let entries = parts(bracketed.unwrap_or(text));
    match shape {
        Some(Shape::List(entry)) if bracketed.is_some() || entries.len() > 1 => list(&entries, Some(*entry)),
        Some(Shape::List(entry)) => value(text, Some(*entry)),
        Some(Shape::Either(shapes)) => {
            let has_table = bracketed.unwrap_or(text).trim_start().starts_with('{');
            let suits = |shape: &&Shape| {
                matches!(shape, Shape::Table(_) | Shape::List(Shape::Table(_))) == has_table
                    && !matches!(shape, Shape::Flag)
            };
            value(text, shapes.iter().find(suits).copied())
        }
        Some(Shape::Table(keys)) => table(text, Shape::Table(keys)).unwrap_or_else(|| string(text)),
        Some(Shape::Form) if entries.len() == 3 && entries.iter().all(|entry| is_toml(entry)) => list(&entries, None),
        Some(Shape::Text | Shape::Form | Shape::Matrix | Shape::Number | Shape::Count) => string(text),
        _ if entries.len() > 1 => list(&entries, Some(Shape::Number)),
        _ => string(text),
    }
}

/// Whether what looks like a list is a continued fraction, or the four entries of a matrix.
fn is_one_value(text: &str, shape: Shape) -> bool {
    let has_period = || text.starts_with('[') && (text[1..].contains('[') || text.ends_with("*]"));
    match shape {
        Shape::Number => text.starts_with('[') && parse_number(text).is_ok(),
        Shape::Form => has_period() && parse_number(text).is_ok(),
        Shape::List(Shape::Matrix) => is_vector(text) && parse_matrix(text).is_ok(),
        // Where a list of numbers may stand, `[3, 7, 16]` is one.
        Shape::List(entry) => has_period() && is_one_value(text, *entry),
        Shape::Either(shapes) => shapes.iter().any(|shape| is_one_value(text, *shape)),
        _ => false,
    }
}

/// TOML's integers have 64 bits, and a date is never what was meant.
fn is_toml(text: &str) -> bool {
    match DeValue::parse(text).map(|value| (value.span().len(), value.into_inner())) {
        Ok((_, DeValue::Integer(_))) => text.parse::<i64>().is_ok(),
        Ok((_, DeValue::Datetime(_))) | Err(_) => false,
        Ok((length, _)) => length == text.len(),
    }
}

fn list(entries: &[&str], shape: Option<Shape>) -> String {
    format!("[{}]", entries.iter().map(|entry| value(entry, shape)).collect::<Vec<_>>().join(", "))
}

/// `{at=1/2, label=A}`.
fn table(text: &str, shape: Shape) -> Option<String> {
    let mut pairs = Vec::new();
    for pair in parts(inside(text, '{', '}')?) {
        let (name, own) = pair.split_once('=')?;
        let name = canonical(name);
        pairs.push(format!("{} = {}", key(&name), value(own, shape_of(shape, &name))));
    }
    Some(format!("{{ {} }}", pairs.join(", ")))
}

/// Single quotes keep TeX readable. JSON's escapes are TOML's too, but TOML also wants DEL escaped.
fn string(text: &str) -> String {
    if text.contains('\\') && !text.contains(|own: char| own == '\'' || own.is_control()) {
        return format!("'{text}'");
    }
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}

/// What a pair of brackets holds, if that is the whole text.
fn inside(text: &str, opening: char, closing: char) -> Option<&str> {
    text.strip_prefix(opening)?.strip_suffix(closing).filter(|_| parts(text).len() == 1)
}

fn parts(text: &str) -> Vec<&str> {
    split(text, ',')
}

/// The stretches between the separators that stand outside all brackets.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0_usize;
    let is_separator = |character: char| {
        depth = (depth + usize::from("([{".contains(character))).saturating_sub(")]}".contains(character).into());
        depth == 0 && character == separator
    };
    text.split(is_separator).map(str::trim).collect()
}
