//! Reads a table key by key, and keeps going after a fault so that all are reported together.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};

use super::{Choice, ELEMENT_KEYS, Entry, Keys, Kind, Located, Value};
use crate::arithmetic::{Element, Matrix};
use crate::error::{Diagnostic, Error, Result, Severity, brief};
use crate::limits::Limit;
use crate::source::Place;

/// The errors and the warnings found so far in one file.
#[derive(Default)]
pub(crate) struct Faults {
    errors: RefCell<Vec<Error>>,
    warnings: RefCell<Vec<Diagnostic>>,
    /// For the place of each table, its keys that would do nothing, whether they are given or not.
    pub idle: RefCell<HashMap<Place, BTreeSet<String>>>,
}

impl Faults {
    pub fn push(&self, error: Error) {
        self.errors.borrow_mut().push(error);
    }

    /// The value, or nothing once its error is noted.
    pub fn keep<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// The warnings, if there are no errors.
    pub fn check(&self) -> Result<Vec<Diagnostic>> {
        Error::gather(self.errors.take()).map(|()| self.warnings.take())
    }
}

pub(crate) struct Table<'a> {
    entries: &'a [Entry],
    keys: Keys,
    pub place: &'a Place,
    pub faults: &'a Faults,
}

impl<'a> Table<'a> {
    /// Notes each key that is unknown or given twice.
    pub fn open(value: &'a Value, keys: Keys, faults: &'a Faults) -> Result<Self> {
        Self::open_with(value, keys, faults, |_| None)
    }

    /// Like [`open`](Self::open). `elsewhere` may know where an unknown key belongs.
    pub fn open_with(
        value: &'a Value,
        keys: Keys,
        faults: &'a Faults,
        elsewhere: fn(&str) -> Option<String>,
    ) -> Result<Self> {
        let entries = value.entries()?;
        let names = || keys.iter().map(|key| key.name);
        let mut seen = Vec::new();
        for Entry { key, place, .. } in entries.iter().take(100) {
            if !names().any(|name| name == key) {
                let error = Error::new(format!("unknown key `{}`", brief(key)));
                let error = match elsewhere(key) {
                    Some(help) => error.with_help(help),
                    None => error.suggest(key, names()),
                };
                faults.push(error.at(place));
            } else if seen.contains(&key) {
                faults.push(Error::new(format!("`{key}` is given twice, in two spellings")).at(place));
            }
            seen.push(key);
        }
        Ok(Self { entries, keys, place: &value.place, faults })
    }

    /// The value as written, without a default.
    pub fn raw(&self, name: &str) -> Option<&'a Value> {
        assert!(self.keys.iter().any(|key| key.name == name), "`{name}` is not listed");
        self.entries.iter().find(|entry| entry.key == name).map(|entry| &entry.value)
    }

    fn default(&self, name: &str) -> Option<Value> {
        let text = self.keys.iter().find(|key| key.name == name)?.default?;
        Some(Value { kind: Kind::Text(text.into()), place: self.place.clone() })
    }

    /// A key's value or its default. After a fault the default stands in, if there is one.
    pub fn get<T>(&self, name: &str, read: impl Fn(&Value) -> Result<T>) -> Option<T> {
        let written =
            self.raw(name).and_then(|value| self.faults.keep(read(value).map_err(|error| error.at(&value.place))));
        written.or_else(|| read(&self.default(name)?).ok())
    }

    /// Like [`get`](Self::get), for a reader that serves tables with different keys.
    pub fn get_if_listed<T>(&self, name: &str, read: impl Fn(&Value) -> Result<T>) -> Option<T> {
        self.keys.iter().any(|key| key.name == name).then(|| self.get(name, read)).flatten()
    }

    /// Records that some keys would do nothing here. Whoever calls this tells the user, if one is given.
    pub fn idle(&self, names: &[&str]) {
        self.faults
            .idle
            .borrow_mut()
            .entry(self.place.clone())
            .or_default()
            .extend(names.iter().map(|&name| name.into()));
    }

    /// Notes that a key, if it is given, does nothing here.
    pub fn refuse(&self, name: &str, reason: &str, help: &str) {
        self.idle(&[name]);
        if let Some(entry) = self.entries.iter().find(|entry| entry.key == name) {
            self.faults.push(Error::new(format!("`{name}` does nothing {reason}")).with_help(help).at(&entry.place));
        }
    }

    /// Like [`refuse`](Self::refuse), but a warning, for keys that a released scene may have.
    pub fn ignore(&self, names: &[&str], reason: &str) {
        self.idle(names);
        for entry in self.entries.iter().filter(|entry| names.contains(&entry.key.as_str())) {
            let message = format!("`{}` does nothing {reason}", entry.key);
            let warning = Diagnostic::new(Severity::Warning, message, Some(&entry.place));
            self.faults.warnings.borrow_mut().push(warning.with_help("leave it out"));
        }
    }

    pub fn located<T>(&self, name: &str, read: impl Fn(&Value) -> Result<T>) -> Option<Located<T>> {
        self.get(name, |value| value.located(&read))
    }

    /// A key without which the table means nothing.
    pub fn require<T>(&self, name: &str, read: impl Fn(&Value) -> Result<T>) -> Result<Located<T>> {
        let value = self.raw(name).ok_or_else(|| Error::new(format!("this table needs `{name}`")).at(self.place))?;
        value.located(read)
    }

    /// A list, for which one entry may stand.
    pub fn list<T>(&self, name: &str, limit: Limit, read: impl Fn(&Value) -> Result<T>) -> Vec<Located<T>> {
        self.listed(name, limit, Value::items, read)
    }

    /// A list of words or matrices, for which one of those may stand.
    pub fn matrices(&self, name: &str, limit: Limit) -> Vec<Located<Matrix>> {
        self.listed(name, limit, Value::elements, Value::matrix)
    }

    fn listed<T>(
        &self,
        name: &str,
        limit: Limit,
        entries: fn(&Value) -> &[Value],
        read: impl Fn(&Value) -> Result<T>,
    ) -> Vec<Located<T>> {
        let all = |value: &Value| {
            limit.check(entries(value).len(), || format!("the length of `{name}`"))?;
            Ok(entries(value).iter().filter_map(|item| self.faults.keep(item.located(&read))).collect())
        };
        self.get(name, all).unwrap_or_default()
    }

    /// One of some choices; without a default, the first.
    pub fn choice<T: Choice>(&self, name: &str) -> T {
        self.get(name, Value::choice).unwrap_or(T::ALL[0])
    }

    /// Any of some choices, in the order of their definition. `"none"` is none of them.
    pub fn choices<T: Choice>(&self, name: &str) -> Vec<T> {
        let read = |value: &Value| if value.is_none() { Ok(None) } else { value.choice().map(Some) };
        let chosen = self.list(name, crate::limits::LIST, read);
        T::ALL.iter().copied().filter(|&choice| chosen.iter().any(|entry| entry.value == Some(choice))).collect()
    }

    /// The one of `word`, `matrix` and `form` that is given, if any.
    pub fn element(&self) -> Result<Option<Located<Element>>> {
        let mut given = self.entries.iter().filter(|entry| ELEMENT_KEYS.contains(&entry.key.as_str()));
        let Some(entry) = given.next() else { return Ok(None) };
        if let Some(second) = given.next() {
            let error = Error::new(format!("`{}` and `{}` both give the element", entry.key, second.key));
            return Err(error.with_help("keep just one of `word`, `matrix` and `form`").at(&second.place));
        }
        let read = |value: &Value| match entry.key.as_str() {
            "form" => value.form().map(Element::Form),
            _ if value.is_list() && self.keys.iter().any(|key| key.name == "form") => {
                let help = "to give a quadratic form, write `form = [a, b, c]`";
                value.matrix().map(Element::Matrix).map_err(|error| error.with_help(help))
            }
            _ => value.matrix().map(Element::Matrix),
        };
        entry.value.located(read).map(Some)
    }
}
