//! A query's answer, for people or as JSON. Long lists are written as they are computed.

use std::borrow::Borrow;
use std::fmt::Display;
use std::io::{self, Write};

use num_traits::ToPrimitive;
use rayon::prelude::*;
use serde_json::Value;

use crate::Error;
use crate::arithmetic::{BigInt, Form, Matrix, Word};

/// People are shown this many entries of a list that is not the point of the query, and lines this long.
const FEW: usize = 24;
const SHORT: usize = 160;

pub(super) enum Field<'a> {
    /// It does not apply: `null`, and no line for people.
    Absent,
    Value(Value, String),
    Numbers(Vec<BigInt>),
    /// The forms, and how many of them people see.
    Forms(Forms<'a>, usize),
    /// Of these two, people see the first few entries.
    Counts(Box<dyn ExactSizeIterator<Item = usize> + 'a>),
    Lists(Vec<Forms<'a>>),
}

type Forms<'a> = Box<dyn ExactSizeIterator<Item = Form> + 'a>;

#[derive(Default)]
pub struct Answer<'a> {
    fields: Vec<(&'static str, Field<'a>)>,
    /// Whether long values are shortened for people.
    pub(super) is_summary: bool,
}

impl<'a> Field<'a> {
    pub fn new(json: Value, text: String) -> Self {
        Self::Value(json, text)
    }

    pub fn text(value: impl ToString) -> Self {
        let text = value.to_string();
        Self::Value(text.as_str().into(), text)
    }

    /// What an answer leaves out, and why.
    pub fn omitted(what: &str, cause: &Error) -> Self {
        let text = format!("left out: {what}\nbecause {}", cause.message());
        Self::new(text.replace('\n', ", ").into(), text)
    }

    pub fn forms(forms: impl ExactSizeIterator<Item = Form> + 'a) -> Self {
        Self::Forms(Box::new(forms), usize::MAX)
    }

    pub fn lists(lists: Vec<impl ExactSizeIterator<Item = Form> + 'a>) -> Self {
        Self::Lists(lists.into_iter().map(|forms| Box::new(forms) as Forms).collect())
    }

    pub fn few_forms(forms: impl ExactSizeIterator<Item = Form> + 'a) -> Self {
        Self::Forms(Box::new(forms), FEW)
    }
}

macro_rules! fields {
    ($($value:ident: $kind:ty => $field:expr;)+) => {
        $(impl From<$kind> for Field<'_> {
            fn from($value: $kind) -> Self {
                $field
            }
        })+
    };
}

fields! {
    flag: bool => Self::new(flag.into(), if flag { "yes" } else { "no" }.into());
    number: BigInt => Self::text(number);
    word: Word => Self::text(word);
    form: &Form => Self::new(form.to_json(), form.to_string());
    matrix: &Matrix => Self::new(matrix.to_json(), matrix.to_string());
}

impl<'a, T: Into<Field<'a>>> From<Option<T>> for Field<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

/// Writes one or more numbers as a JSON list of strings.
fn write_list<N: ToPrimitive + Display>(
    out: &mut impl Write,
    numbers: impl IntoIterator<Item = impl Borrow<N>>,
) -> io::Result<()> {
    for (index, number) in numbers.into_iter().enumerate() {
        out.write_all(if index == 0 { r#"[""# } else { r#"",""# }.as_bytes())?;
        match number.borrow().to_i64() {
            Some(small) => out.write_all(itoa::Buffer::new().format(small).as_bytes())?,
            None => write!(out, "{}", number.borrow())?,
        }
    }
    out.write_all(br#""]"#)
}

/// Printing long numbers takes longer than finding them, so forms that have them are printed in parallel.
fn write_forms(out: &mut impl Write, mut forms: impl Iterator<Item = Form>) -> io::Result<()> {
    let is_long = |form: &Form| form.coefficients().iter().any(|number| number.bits() > 2000);
    let mut comma = "";
    write!(out, "[")?;
    while let Some(form) = forms.next() {
        out.write_all(std::mem::replace(&mut comma, ",").as_bytes())?;
        if is_long(&form) {
            let wave: Vec<Form> = [form].into_iter().chain(forms.by_ref().take(127)).collect();
            let printed: Vec<String> = wave.par_iter().map(|form| form.to_json().to_string()).collect();
            out.write_all(printed.join(",").as_bytes())?;
        } else {
            write_list::<BigInt>(out, form.coefficients())?;
        }
    }
    write!(out, "]")
}

fn in_a_line(entries: impl ExactSizeIterator<Item = impl Display>) -> String {
    let rest = (entries.len() > FEW).then(|| format!("… {} in all; --json has every one", entries.len()));
    Vec::from_iter(entries.take(FEW).map(|entry| entry.to_string()).chain(rest)).join(" ")
}

impl<'a> Answer<'a> {
    pub(super) fn with(mut self, key: &'static str, field: impl Into<Field<'a>>) -> Self {
        self.fields.push((key, field.into()));
        self
    }

    pub fn into_json(self) -> String {
        let mut json = Vec::new();
        self.write_json(&mut json).ok();
        String::from_utf8(json).unwrap_or_default()
    }

    pub fn write_json(self, out: &mut impl Write) -> io::Result<()> {
        for (index, (key, field)) in self.fields.into_iter().enumerate() {
            write!(out, "{}\"{key}\":", if index == 0 { '{' } else { ',' })?;
            match field {
                Field::Absent => write!(out, "null")?,
                Field::Value(json, _) => serde_json::to_writer(&mut *out, &json)?,
                Field::Numbers(numbers) if numbers.is_empty() => write!(out, "[]")?,
                Field::Numbers(numbers) => write_list::<BigInt>(out, &numbers)?,
                Field::Counts(counts) => write_list::<usize>(out, counts)?,
                Field::Lists(lists) => {
                    for (index, forms) in lists.into_iter().enumerate() {
                        write!(out, "{}", if index == 0 { '[' } else { ',' })?;
                        write_forms(out, forms)?;
                    }
                    write!(out, "]")?;
                }
                Field::Forms(forms, _) => write_forms(out, forms)?,
            }
        }
        writeln!(out, "}}")
    }

    pub fn write_text(mut self, out: &mut impl Write) -> io::Result<()> {
        self.fields.retain(|(_, field)| !matches!(field, Field::Absent));
        let width = self.fields.iter().map(|(key, _)| key.len() + 2).max().unwrap_or(0);
        let indent = format!("\n{:width$}", "");
        let shown = |line: &str, is_summary: bool| match line.len() {
            length if is_summary && length > SHORT => {
                let (start, end) = (line.floor_char_boundary(SHORT / 4), line.ceil_char_boundary(length - SHORT / 4));
                format!("{} … {}  ({length} characters; --json has them all)", &line[..start], &line[end..])
            }
            _ => line.to_owned(),
        };
        for (key, field) in self.fields {
            write!(out, "{:width$}", key.replace('_', " "))?;
            let text = match field {
                Field::Absent => continue,
                Field::Value(_, text) => text,
                Field::Numbers(numbers) => {
                    format!("[{}]", numbers.iter().map(BigInt::to_string).collect::<Vec<_>>().join(","))
                }
                Field::Counts(counts) => in_a_line(counts),
                Field::Lists(lists) => Vec::from_iter(lists.into_iter().map(in_a_line)).join("\n"),
                Field::Forms(forms, _) if forms.len() == 0 => "none".into(),
                Field::Forms(forms, few) => {
                    let count = forms.len();
                    for (index, form) in forms.take(few).enumerate() {
                        out.write_all(if index == 0 { &[] } else { indent.as_bytes() })?;
                        write!(out, "{}", shown(&form.to_string(), few == FEW))?;
                    }
                    if count > few { format!("\n… {count} in all; --json has every one") } else { String::new() }
                }
            };
            let lines: Vec<String> = text.split('\n').map(|line| shown(line, self.is_summary)).collect();
            writeln!(out, "{}", lines.join(&indent))?;
        }
        Ok(())
    }
}
