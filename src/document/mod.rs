//! TOML files as trees in which every value knows its place, and the tables of keys that they are read by.

mod keys;
pub(crate) mod repair;
mod steps;
mod table;
mod values;

use std::sync::Arc;

use num_bigint::BigInt;
use toml::de::{DeTable, DeValue};
use unicode_normalization::UnicodeNormalization;

pub(crate) use keys::{Choice, Key, Keys, Shape, choices};
pub(crate) use table::{Faults, Table};

use crate::error::{Error, Result};
use crate::limits;
use crate::source::{Place, Source, plain};

/// The keys of which a table takes just one.
pub(crate) const ELEMENT_KEYS: [&str; 3] = ["word", "matrix", "form"];

/// A checked value with its place, for errors that only drawing can find.
#[derive(Clone, Debug)]
pub(crate) struct Located<T> {
    pub value: T,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub kind: Kind,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Text(String),
    /// As written, so that it can be read exactly.
    Number(String),
    Bool(bool),
    Date,
    List(Vec<Value>),
    Table(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// In its [`canonical`] spelling.
    pub key: String,
    pub place: Place,
    pub value: Value,
}

/// The one spelling of a key or a choice.
pub(crate) fn canonical(name: &str) -> String {
    let name: String = name.nfc().map(plain).flat_map(char::to_lowercase).collect();
    match name.trim().replace(['_', ' '], "-").as_str() {
        "center" => "centre".into(),
        "color" => "colour".into(),
        "color-by" => "colour-by".into(),
        "çark" => "cark".into(),
        other => other.into(),
    }
}

impl Value {
    /// Reads a whole file. Values that lack their quotes get them, if that is what stands in the way.
    pub fn parse(source: &Source) -> Result<Self> {
        let tidy = repair::tidy(source)?;
        Self::from_toml(&tidy).or_else(|error| {
            let quoted = Arc::new(Source { name: tidy.name.clone(), text: repair::quote_bare_values(&tidy.text) });
            if quoted.text == tidy.text { Err(error) } else { Self::from_toml(&quoted) }
        })
    }

    fn from_toml(source: &Arc<Source>) -> Result<Self> {
        let table = DeTable::parse(&source.text).map_err(|error| syntax_error(source, &error))?;
        Ok(Self::convert(DeValue::Table(table.into_inner()), Place::new(source, 0..0), source))
    }

    fn convert(value: DeValue, place: Place, source: &Arc<Source>) -> Self {
        let child = |value: toml::Spanned<DeValue>| {
            let place = Place::new(source, value.span());
            Self::convert(value.into_inner(), place, source)
        };
        let kind = match value {
            DeValue::String(text) => Kind::Text(text.into_owned()),
            DeValue::Integer(integer) if integer.radix() == 10 => Kind::Number(integer.as_str().into()),
            DeValue::Integer(integer) => {
                let digits = &integer.as_str().as_bytes()[..integer.as_str().len().min(4 * limits::DIGITS.value)];
                Kind::Number(BigInt::parse_bytes(digits, integer.radix()).unwrap_or_default().to_string())
            }
            DeValue::Float(float) => Kind::Number(float.as_str().into()),
            DeValue::Boolean(flag) => Kind::Bool(flag),
            DeValue::Datetime(_) => Kind::Date,
            DeValue::Array(items) => Kind::List(items.into_iter().map(child).collect()),
            DeValue::Table(table) => {
                let entry = |(key, value): (toml::Spanned<toml::de::DeString>, _)| Entry {
                    key: canonical(key.get_ref()),
                    place: Place::new(source, key.span()),
                    value: child(value),
                };
                Kind::Table(table.into_iter().map(entry).collect())
            }
        };
        Self { kind, place }
    }

    /// Applies `key.key = value`. A number as a key picks an entry of a list, from 1.
    pub fn set(&mut self, assignment: &str) -> Result<()> {
        let Some((key, value)) = assignment.split_once('=') else {
            let error = Error::new("a setting needs a key and a value").with_help("write it as `cark.depth=5`");
            return Err(error.at(&Place::whole("--set", assignment)));
        };
        let source = |value: &str| Source { name: "--set".into(), text: format!("{}={value}", key.trim()) };
        let as_text = || Self::parse(&source(&serde_json::Value::from(value.trim()).to_string()));
        self.merge(Self::parse(&source(value)).or_else(|error| as_text().map_err(|_| error))?)
    }

    fn merge(&mut self, other: Self) -> Result<()> {
        match (&mut self.kind, other.kind) {
            (Kind::Table(entries), Kind::Table(changes)) => {
                for change in changes {
                    if ELEMENT_KEYS.contains(&change.key.as_str()) {
                        entries.retain(|entry| !ELEMENT_KEYS.contains(&entry.key.as_str()));
                    }
                    match entries.iter_mut().find(|entry| entry.key == change.key) {
                        Some(entry) => entry.value.merge(change.value)?,
                        None => entries.push(change),
                    }
                }
            }
            (Kind::List(items), Kind::Table(changes)) if changes.iter().all(|c| c.key.parse::<usize>().is_ok()) => {
                let missing = format!("the entries of this list are numbered from 1 to {}", items.len());
                for change in changes {
                    let item =
                        change.key.parse::<usize>().ok().and_then(|number| items.get_mut(number.checked_sub(1)?));
                    item.ok_or_else(|| Error::new(&missing).at(&change.place))?.merge(change.value)?;
                }
            }
            (_, kind) => *self = Self { kind, place: other.place },
        }
        Ok(())
    }

    /// The values of some keys at any depth, those of a list one by one.
    pub fn find_all<'a>(&'a self, keys: &[&str], found: &mut Vec<&'a Self>) {
        match &self.kind {
            Kind::List(items) => items.iter().for_each(|item| item.find_all(keys, found)),
            Kind::Table(entries) => entries.iter().for_each(|entry| match keys.contains(&entry.key.as_str()) {
                true => found.extend(entry.value.items()),
                false => entry.value.find_all(keys, found),
            }),
            _ => {}
        }
    }

    /// The tree as JSON, with canonical keys and with numbers as strings, so that none is rounded.
    pub fn to_json(&self) -> serde_json::Value {
        match &self.kind {
            Kind::Text(text) | Kind::Number(text) => text.as_str().into(),
            Kind::Bool(flag) => (*flag).into(),
            Kind::Date => serde_json::Value::Null,
            Kind::List(items) => items.iter().map(Self::to_json).collect(),
            Kind::Table(entries) => entries.iter().map(|entry| (entry.key.as_str(), entry.value.to_json())).collect(),
        }
    }
}

fn syntax_error(source: &Arc<Source>, error: &toml::de::Error) -> Error {
    let place = Place::new(source, error.span().unwrap_or(0..0));
    match error.message() {
        message if message.contains("recurs") => limits::TOML_NESTING.error("the nesting of this key"),
        message if message.contains("escape") || message.contains("unicode") => {
            Error::new("a backslash between double quotes starts an escape, and this is none")
                .with_help(r"put TeX and Windows paths between single quotes: '$\alpha$'")
        }
        _ if source.text.trim_start().starts_with("```") => {
            Error::new("this is a Markdown fence, and no part of the TOML").with_help("remove the lines with ```")
        }
        message => Error::new(format!("this is not valid TOML: {message}")),
    }
    .at(&place)
}
