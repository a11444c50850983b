//! The JSON Schema of a scene. Keys and choices are listed as the manual writes them, for completion, and patterns
//! admit the other spellings that the reader takes.

use serde_json::{Value, json};

use super::keys::SCENE;
use crate::document::{Key, Keys, Shape};
use crate::theme::{Role, style};

/// The JSON Schema of a scene, for completion in editors.
pub fn schema() -> Value {
    let mut schema = table(SCENE, "#");
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "An infomod-render scene".into();
    schema["definitions"] = json!({"style": table(style::KEYS, "#/definitions/style")});
    schema
}

fn other_spelling(name: &str) -> String {
    name.replace("colour", "color").replace("centre", "center").replace("cark", "çark")
}

/// The pattern of some names in any letter case, and with `_` or a space for `-`.
fn pattern<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let class = |letter: char| match letter {
        '-' => "[-_ ]".into(),
        _ => format!("[{}{}]", letter.to_lowercase(), letter.to_uppercase()),
    };
    let mut spellings: Vec<String> = names.into_iter().flat_map(|name| [name.into(), other_spelling(name)]).collect();
    spellings.dedup();
    let spellings: Vec<String> = spellings.iter().map(|name| name.chars().map(class).collect()).collect();
    format!("^({})$", spellings.join("|"))
}

/// A table with these entries and no others. `at` is its own place in the schema, as it is below.
fn object(entries: Vec<(&str, Value)>, at: &str) -> Value {
    let alias = |(name, _): &(&str, Value)| (pattern([*name]), json!({"$ref": format!("{at}/properties/{name}")}));
    let patterns: Value = entries.iter().map(alias).collect();
    let spellings = |(name, schema): (&str, Value)| [(other_spelling(name), schema.clone()), (name.into(), schema)];
    let properties: Value = entries.into_iter().flat_map(spellings).collect();
    json!({"type": "object", "properties": properties, "patternProperties": patterns, "additionalProperties": false})
}

fn table(keys: Keys, at: &str) -> Value {
    object(keys.iter().map(|key| (key.name, property(key, &format!("{at}/properties/{}", key.name)))).collect(), at)
}

fn property(key: &Key, at: &str) -> Value {
    let mut schema = shape(key.shape, at);
    schema["description"] = key.about.into();
    if let usual @ [_, ..] = &(key.usual)()[..] {
        schema["examples"] = usual.iter().map(|(value, _)| *value).collect();
    }
    if let Some(default) = key.default {
        schema["default"] = match key.shape {
            Shape::Count | Shape::Flag | Shape::Either([Shape::Flag, ..]) => default.parse().unwrap_or_default(),
            _ => default.into(),
        };
    }
    schema
}

fn choice(names: &[&str]) -> Value {
    let spelt = json!({"type": "string", "pattern": pattern(names.iter().copied())});
    let bare = names.contains(&"true").then(|| json!({"const": true}));
    json!({"anyOf": Vec::from_iter([json!({"enum": names}), spelt].into_iter().chain(bare))})
}

fn shape(own: Shape, at: &str) -> Value {
    let row =
        |length: usize, entry: Value| json!({"type": "array", "items": entry, "minItems": length, "maxItems": length});
    let number = || json!({"type": ["number", "string"]});
    let list = |entry: Value, alone: Value| json!({"anyOf": [{"type": "array", "items": entry}, alone]});
    match own {
        Shape::Text => json!({"type": "string"}),
        Shape::Flag => json!({"type": ["boolean", "string"], "pattern": pattern(["true", "false"])}),
        Shape::Count => json!({"type": ["integer", "string"], "minimum": 0}),
        Shape::Number => number(),
        Shape::Form => json!({"anyOf": [row(3, number()), {"type": "string"}]}),
        Shape::Matrix => json!({"anyOf": [row(2, row(2, number())), {"type": "string"}]}),
        Shape::Place => json!({"anyOf": [row(2, number()), number()]}),
        Shape::Pair => row(2, number()),
        Shape::Choice(names) => choice(names),
        Shape::List(Shape::Choice(names)) if !names.contains(&"none") => {
            let entry = choice(&[*names, &["none"]].concat());
            list(entry.clone(), entry)
        }
        Shape::List(entry) => {
            list(shape(*entry, &format!("{at}/anyOf/0/items")), shape(*entry, &format!("{at}/anyOf/1")))
        }
        Shape::Either(shapes) => {
            let each = shapes.iter().enumerate().map(|(index, each)| shape(*each, &format!("{at}/anyOf/{index}")));
            json!({"anyOf": each.collect::<Value>()})
        }
        Shape::Table(keys) => table(keys, at),
        Shape::Roles => {
            let style = |role: &Role| json!({"description": role.about(), "allOf": [{"$ref": "#/definitions/style"}]});
            object(Role::ALL.iter().map(|role| (role.name(), style(role))).collect(), at)
        }
    }
}
