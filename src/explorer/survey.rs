//! What the page needs to know about a scene's tables: where its labels are written, and which keys would do nothing.

use serde_json::{Map, Value as Json};

use crate::document::{Kind, Value};
use crate::error::Result;
use crate::source::Source;

/// Keys and the numbers of entries, from the top of a scene. One table that stands for a list has no number.
pub type Path = Vec<Json>;

pub fn parse(text: &str) -> Result<Value> {
    Value::parse(&Source { name: "scene".into(), text: text.into() })
}

/// Every value with its path.
fn walk<'a>(value: &'a Value, path: &mut Path, visit: &mut impl FnMut(&Path, &'a Value)) {
    visit(path, value);
    let inner: Vec<(Json, _)> = match &value.kind {
        Kind::List(items) => items.iter().enumerate().map(|(index, item)| (index.into(), item)).collect(),
        Kind::Table(entries) => entries.iter().map(|entry| (entry.key.as_str().into(), &entry.value)).collect(),
        _ => Vec::new(),
    };
    for (step, value) in inner {
        path.push(step);
        walk(value, path, visit);
        path.pop();
    }
}

/// The path of the table that holds each label, by the place where the label is written.
pub fn labels(settings: &Value) -> Map<String, Json> {
    let mut found = Map::new();
    walk(settings, &mut Path::new(), &mut |path, value| {
        if let Some((_, table)) = path.split_last().filter(|(key, _)| *key == "label") {
            found.extend(value.items().iter().map(|label| (label.place.offset().to_string(), table.into())));
        }
    });
    found
}

/// The path of each key that would do nothing, with whether it is given.
fn idle(settings: &Value) -> Vec<(Path, bool)> {
    let (idle, mut found) = (crate::scene::idle_keys(settings), Vec::new());
    walk(settings, &mut Path::new(), &mut |path, table| {
        let given = table.entries().unwrap_or_default();
        for key in idle.get(&table.place).into_iter().flatten() {
            found.push(([path.as_slice(), &[key.as_str().into()]].concat(), given.iter().any(|own| own.key == *key)));
        }
    });
    found
}

/// The keys that need no control.
pub fn idle_keys(settings: &Value) -> Vec<Path> {
    idle(settings).into_iter().filter(|(_, is_given)| !is_given).map(|(path, _)| path).collect()
}

/// The given keys that a change has left with nothing to do.
pub fn newly_idle(before: &Value, after: &Value) -> Vec<Path> {
    let known = idle(before);
    idle(after).into_iter().filter(|own| own.1 && !known.contains(own)).map(|(path, _)| path).collect()
}
