//! The kinds of value that scenes and themes hold, each read as leniently as is unambiguous.

use infomod_canvas::Colour;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Choice, Entry, Kind, Located, Value, canonical};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Form, Matrix, Rational, Subgroup, Surd, Transformation, notation, parse_group, remark};
use crate::error::{Diagnostic, Error, Result, brief};
use crate::geometry::to_float;
use crate::limits::{self, Limit};
use crate::source::plain;

const UNITS: [(&str, f64); 4] = [("mm", 72.0 / 25.4), ("cm", 72.0 / 2.54), ("in", 72.0), ("pt", 1.0)];

impl Value {
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match &self.kind {
            Kind::Text(_) => "a string".into(),
            Kind::Number(_) => "a number".into(),
            Kind::Bool(flag) => format!("`{flag}`"),
            Kind::Date => "a date".into(),
            Kind::List(items) => format!("a list of {}", items.len()),
            Kind::Table(_) => "a table".into(),
        };
        Error::new(format!("expected {wanted}, but this is {found}")).at(&self.place)
    }

    pub fn located<T>(&self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Located<T>> {
        Ok(Located { value: read(self).map_err(|error| error.at(&self.place))?, place: self.place.clone() })
    }

    pub fn entries(&self) -> Result<&[Entry]> {
        if let Kind::Table(entries) = &self.kind { Ok(entries) } else { Err(self.expected("a table")) }
    }

    /// The entries of a list, or the value as a list of one.
    pub fn items(&self) -> &[Self] {
        if let Kind::List(items) = &self.kind { items } else { std::slice::from_ref(self) }
    }

    /// Like [`items`](Self::items), but a matrix is one entry.
    pub fn elements(&self) -> &[Self] {
        let is_row = |item: &Self| item.is_list() && item.items().len() != 4 && !item.items().iter().any(Self::is_list);
        if self.items().first().is_some_and(is_row) { std::slice::from_ref(self) } else { self.items() }
    }

    /// The table whose one key has this value.
    pub fn under(&self, key: &str) -> Self {
        let entry = Entry { key: key.into(), place: self.place.clone(), value: self.clone() };
        Self { kind: Kind::Table(vec![entry]), place: self.place.clone() }
    }

    pub fn is_list(&self) -> bool {
        matches!(self.kind, Kind::List(_))
    }

    pub fn is_none(&self) -> bool {
        self.is_word("none") || self.is_word("transparent")
    }

    /// Whether this is a certain word, in any spelling.
    pub fn is_word(&self, word: &str) -> bool {
        matches!(&self.kind, Kind::Text(text) if canonical(text) == word)
    }

    pub fn array<T, const N: usize>(&self, wanted: &str, read: impl Fn(&Self) -> Result<T>) -> Result<[T; N]> {
        let items = Some(self.items()).filter(|items| items.len() == N).ok_or_else(|| self.expected(wanted))?;
        let read: Vec<T> =
            items.iter().map(|item| item.located(&read).map(|item| item.value)).collect::<Result<_>>()?;
        read.try_into().map_err(|_| self.expected(wanted))
    }

    /// Parses a string or a number. An error points into it.
    pub fn parsed<T>(&self, wanted: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let (Kind::Text(text) | Kind::Number(text)) = &self.kind else { return Err(self.expected(wanted)) };
        parse(text).map_err(|error| error.inside(&self.place, text))
    }

    pub fn text(&self) -> Result<String> {
        self.parsed("a string", |text| Ok(text.into()))
    }

    pub fn flag(&self) -> Result<bool> {
        match &self.kind {
            Kind::Bool(flag) => Some(*flag),
            Kind::Text(text) => canonical(text).parse().ok(),
            _ => None,
        }
        .ok_or_else(|| self.expected("`true` or `false`"))
    }

    pub fn choice<T: Choice>(&self) -> Result<T> {
        // TOML reads a bare `true` as a boolean.
        if let (Kind::Bool(true), Some(index)) = (&self.kind, T::NAMES.iter().position(|name| *name == "true")) {
            return Ok(T::ALL[index]);
        }
        self.parsed(&format!("one of `{}`", T::NAMES.join("`, `")), |text| {
            let name = canonical(text);
            let index = T::NAMES.iter().position(|known| known.eq_ignore_ascii_case(&name));
            index.map(|index| T::ALL[index]).ok_or_else(|| {
                Error::new(format!("`{}` is not a choice here", brief(text))).suggest(&name, T::NAMES.iter().copied())
            })
        })
    }

    pub fn integer(&self) -> Result<BigInt> {
        self.parsed("an integer", notation::parse_whole)
    }

    pub fn rational(&self) -> Result<Rational> {
        self.parsed("a number", notation::parse_rational)
    }

    pub fn range(&self) -> Result<[Rational; 2]> {
        match self.array("two numbers `[low, high]`", Self::rational)? {
            [low, high] if low < high => Ok([low, high]),
            _ => Err(Error::new("this range is empty: its first number must be less than its second")),
        }
    }

    pub fn cusp(&self) -> Result<Cusp> {
        self.parsed("a boundary point, such as `0`, `\"-3/7\"` or `\"inf\"`", notation::parse_cusp)
    }

    pub fn group(&self) -> Result<Subgroup> {
        if self.is_list() {
            return parse_group(&self.spelt()?);
        }
        self.parsed("a group, such as `\"Gamma0(11)\"`", parse_group)
    }

    /// A list as text, without the quotes round its strings.
    fn spelt(&self) -> Result<String> {
        let Kind::List(items) = &self.kind else { return self.text() };
        Ok(format!("[{}]", items.iter().map(Self::spelt).collect::<Result<Vec<_>>>()?.join(",")))
    }

    /// What should be known about how the groups and elements at any depth are read.
    pub fn remarks(&self) -> Vec<Diagnostic> {
        let mut values = Vec::new();
        self.find_all(&["group", "form", "matrix", "word"], &mut values);
        let remark = |value: &Self| match &value.kind {
            Kind::Text(text) => Some(remark(text)?.at(&value.place)),
            _ => None,
        };
        values.into_iter().filter_map(remark).collect()
    }

    /// A fraction, a quadratic irrational or ∞.
    pub fn boundary_point(&self) -> Result<Surd> {
        let wanted = "a boundary point, such as `\"3/7\"` or `\"sqrt(2)\"`";
        if self.is_list() {
            return Err(self.expected(wanted).with_help("a continued fraction goes between quotes: \"[3, 7, 16]\""));
        }
        let point = self.parsed(wanted, notation::parse_number)?;
        let inside = || Error::new("this point is not on the boundary").with_help("give a real number, or \"inf\"");
        Some(point).filter(Surd::is_real).ok_or_else(inside)
    }

    /// A point of H or of its boundary, as one number or as `[x, y]`.
    pub fn point(&self) -> Result<Surd> {
        if !self.is_list() {
            return self.parsed("a point, such as `\"1/2\"`, `\"rho\"` or `[0, 2]`", notation::parse_point);
        }
        let finite = |part: &Self| {
            let part = part.boundary_point()?;
            Some(part).filter(|part| !part.is_infinite()).ok_or_else(|| Error::new("a coordinate must be finite"))
        };
        let [x, y] = self.array("a point `[x, y]`", finite)?;
        if y.compare(&Cusp::integer(0)).is_lt() {
            return Err(notation::below_axis());
        }
        let i = Surd::root_of(&Rational::from_integer((-1).into()));
        y.times(&i).and_then(|height| x.plus(&height)).ok_or_else(|| {
            Error::new("this point mixes different square roots")
                .with_help("x must be rational, and y the square root of a rational; write a decimal for the rest")
        })
    }

    /// A point of H that is not on its boundary.
    pub fn inner_point(&self, help: &str) -> Result<Surd> {
        let outside = || Error::new("this point lies on the boundary, but it must lie inside H").with_help(help);
        Some(self.point()?).filter(|point| !point.is_real()).ok_or_else(outside)
    }

    /// A whole number from `least` up to a limit. `what` names it in an error.
    pub fn count(&self, what: &str, least: usize, limit: Limit) -> Result<usize> {
        let count = self.integer()?;
        if count < least.into() {
            return Err(Error::new(format!("{what} must be at least {least}, not {}", brief(count))));
        }
        let small = count.to_usize().unwrap_or(usize::MAX);
        limit.check(small, || format!("{what} {}", brief(&count))).map(|()| small)
    }

    pub fn form(&self) -> Result<Form> {
        if !self.is_list() {
            return self.parsed("a form", notation::parse_form);
        }
        self.array("a form `[a, b, c]`", Self::integer).map(|[a, b, c]| Form::new(a, b, c))
    }

    /// A word, or a matrix as two rows or as its four entries.
    pub fn matrix(&self) -> Result<Matrix> {
        if !self.is_list() {
            return self.parsed("a word or a matrix", notation::parse_matrix);
        }
        self.four_entries().and_then(|[p, q, r, s]| Matrix::new(p, q, r, s))
    }

    /// Likewise, but of any positive determinant.
    pub fn transformation(&self) -> Result<Transformation> {
        if self.is_list() {
            return Transformation::new(self.four_entries()?);
        }
        self.parsed("a word or a matrix", |text| match notation::parse_matrix(text) {
            Ok(element) => Ok(element.into()),
            Err(error) => Transformation::new(notation::parse_entries(text).ok_or(error)?),
        })
    }

    /// The entries of a list that is a matrix, row by row.
    fn four_entries(&self) -> Result<[BigInt; 4]> {
        let (wanted, row) =
            ("a matrix `[[p, q], [r, s]]`", |row: &Self| row.array("a row of two integers", Self::integer));
        if self.items().len() == 4 {
            return self.array(wanted, Self::integer);
        }
        self.array(wanted, row).map(|[[p, q], [r, s]]| [p, q, r, s])
    }

    /// A length in points, of either sign. A bare number is in points.
    pub fn offset(&self) -> Result<f64> {
        self.parsed("a length", |text| length(text, Some(1.0)))
    }

    /// A length in points that is not negative.
    pub fn size(&self) -> Result<f64> {
        Some(self.offset()?).filter(|size| *size >= 0.0).ok_or_else(|| Error::new("this length can't be negative"))
    }

    /// A side of the page, which needs its unit.
    pub fn side(&self) -> Result<f64> {
        let side = self.parsed("a length such as `\"84mm\"`", |text| length(text, None))?;
        if side > 0.0 { Ok(side) } else { Err(Error::new("a side of the page must be positive")) }
    }

    pub fn fraction(&self) -> Result<f64> {
        let number = self.rational()?;
        match number.is_negative() || number > BigInt::from(1).into() {
            true => Err(Error::new("this must lie between 0 and 1")),
            false => Ok(to_float(&number)),
        }
    }

    /// A CSS colour.
    pub fn colour(&self) -> Result<Colour> {
        self.parsed("a colour", |text| {
            let name = text.chars().map(plain).collect::<String>().trim().to_lowercase();
            // The parser would read a word such as `bad` as hexadecimal.
            let parsed =
                name.parse::<csscolorparser::Color>().ok().filter(|_| !name.bytes().all(|b| b.is_ascii_hexdigit()));
            match parsed.map(|colour| colour.to_rgba8()) {
                Some([red, green, blue, 255]) => Ok(Colour([red, green, blue])),
                Some(_) => Err(Error::new("a colour can't be transparent").with_help("set the role's `opacity`")),
                None => Err(Error::new(format!("`{}` is not a colour", brief(text)))
                    .with_help("write a colour as \"#0072b2\" or by its CSS name")),
            }
        })
    }

    /// A colour, or `"none"`.
    pub fn paint(&self) -> Result<Option<Colour>> {
        if self.is_none() { Ok(None) } else { self.colour().map(Some) }
    }
}

fn length(text: &str, bare: Option<f64>) -> Result<f64> {
    let clean = text.chars().map(plain).collect::<String>().trim().to_lowercase();
    let with_unit = UNITS.iter().find_map(|&(unit, points)| Some((clean.strip_suffix(unit)?, Some(points))));
    let (number, unit) = with_unit.unwrap_or((&clean, bare));
    let help = "write a number and one of mm, cm, in and pt, as in \"84mm\"";
    let is_grouped = |(whole, rest): (&str, &str)| rest.len() == 3 && !whole.starts_with('0');
    if number.trim().split_once(',').is_some_and(is_grouped) {
        let error = Error::new(format!("the comma in `{}` may mark thousands or decimals", brief(text)));
        return Err(error.with_help("leave it out, or write a point"));
    }
    let number = notation::parse_rational(&number.replace(',', "."))
        .map_err(|_| Error::new(format!("`{}` is not a length", brief(text))).with_help(help))?;
    let unit = unit.ok_or_else(|| Error::new(format!("`{}` has no unit", brief(text))).with_help(help))?;
    // Rounding makes 8.4 cm and 84 mm the same float.
    let points = (to_float(&number) * unit * 1e6).round() / 1e6;
    limits::PAGE.check(points.abs().ceil() as usize, || format!("the length {}", brief(text))).map(|()| points)
}
