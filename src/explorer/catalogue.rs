//! What the page offers: the kinds with a control for each key, the formats and the examples. None is listed in the page.

use std::mem::discriminant;

use serde_json::{Value, json};

use super::examples;
use super::export::FORMATS;
use crate::document::{ELEMENT_KEYS, Key, Shape};
use crate::figures::{KINDS, Kind};
use crate::scene::keys::page_keys;

pub fn catalogue() -> Value {
    json!({
        "kinds": Value::from_iter(KINDS.iter().map(kind)),
        "page": Value::from_iter(page_keys().map(control)),
        "formats": Value::from_iter(FORMATS.map(|(name, _)| name)),
        "examples": examples::all(),
    })
}

/// The element has no control, since the box at the top gives it.
fn kind(kind: &Kind) -> Value {
    let controls: Value = kind.keys.iter().filter(|key| !ELEMENT_KEYS.contains(&key.name)).map(control).collect();
    json!({"name": kind.name, "about": kind.about, "operand": kind.operand, "controls": controls})
}

fn control(key: &Key) -> Value {
    let plain = |names: &[&'static str]| names.iter().map(|name| (*name, "")).collect();
    let (field, options) = match (key.shape, (key.usual)()) {
        (_, usual) if !usual.is_empty() => ("choice", usual),
        (Shape::Choice(names), _) => ("choice", plain(names)),
        (Shape::List(Shape::Choice(names)), _) => ("choices", plain(names)),
        (Shape::Flag, none) => ("flag", none),
        (Shape::Either([Shape::Flag, ..]), none) => ("flag-or-list", none),
        (Shape::Count, none) => ("count", none),
        (Shape::List(_) | Shape::Table(_) | Shape::Roles, none) => ("list", none),
        (_, none) => ("text", none),
    };
    let mut control = json!({"key": key.name, "about": key.about, "default": key.default, "field": field});
    (control["options"], control["is_of_subject"]) = (json!(options), key.is_of_subject.into());
    entry(key.shape).into_iter().for_each(|entry| control["entry"] = entry);
    control
}

/// The controls of each table in a list, and the key that a bare value stands for.
fn entry(list: Shape) -> Option<Value> {
    let (keys, bare) = match list {
        Shape::List(Shape::Table(keys)) => (keys, None),
        Shape::List(Shape::Either([Shape::Table(keys), bare])) => (keys, Some(discriminant(bare))),
        _ => return None,
    };
    let bare = keys.iter().find(|key| Some(discriminant(&key.shape)) == bare).map(|key| key.name);
    Some(json!({"bare": bare, "controls": Value::from_iter(keys.iter().map(control))}))
}
