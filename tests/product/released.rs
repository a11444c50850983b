//! What the first release drew and answered, later ones still do. They may add items and fields.

use std::collections::HashMap;
use std::fs;

use rayon::prelude::*;
use serde_json::Value;

use crate::harness::{data, list, project, query, reference};

/// Whether `new` has every field of `old`, with the same values.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(field, old)| new.get(field).is_some_and(|new| keeps(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        _ => new == old,
    }
}

/// The items of `old` that have no counterpart of their own in `new`.
fn lost<'a>(new: &[Value], old: &'a [Value]) -> Vec<&'a Value> {
    let mut by_word: HashMap<String, Vec<&Value>> = HashMap::new();
    new.iter().for_each(|item| by_word.entry(item["word"].to_string()).or_default().push(item));
    let is_lost = |item: &&Value| {
        let alike = by_word.entry(item["word"].to_string()).or_default();
        alike.iter().position(|new| keeps(new, item)).map(|index| alike.swap_remove(index)).is_none()
    };
    old.iter().filter(is_lost).collect()
}

#[test]
fn released_scenes_keep_their_items() {
    reference("released/items").par_iter().for_each(|row| {
        let (name, role) = (row["scene"].as_str().unwrap(), row["role"].as_str().unwrap());
        let scene = fs::read_to_string(project(&format!("tests/data/released/{name}.toml"))).unwrap();
        assert_eq!(lost(&data(&scene, role), list(&row["data"])), Vec::<&Value>::new(), "{name}: {role}");
    });
}

#[test]
fn released_queries_keep_their_answers() {
    for row in reference("released/queries") {
        let arguments: Vec<&str> = list(&row["arguments"]).iter().filter_map(Value::as_str).collect();
        let answer = query(&arguments);
        assert!(keeps(&answer, &row["answer"]), "{arguments:?}: {answer}");
    }
}

#[test]
fn released_keys_keep_their_defaults() {
    let schema = infomod_render::schema();
    for row in reference("released/defaults") {
        assert_eq!(schema.pointer(row["key"].as_str().unwrap()).unwrap()["default"], row["default"], "{row}");
    }
}

#[test]
fn a_lost_or_changed_item_is_seen() {
    let old = [serde_json::json!({"word": "S", "spine": true}), serde_json::json!({"word": "S", "spine": true})];
    assert_eq!(lost(&[serde_json::json!({"word": "S", "spine": true, "more": 1})], &old).len(), 1);
    assert_eq!(lost(&[serde_json::json!({"word": "S", "spine": false})], &old).len(), 2);
}
