//! What a table may hold. The reader, the JSON Schema and the test of the manual all go by these lists.

use serde_json::{Value, json};

/// A table's keys, in groups that tables can share.
#[derive(Clone, Copy)]
pub(crate) struct Keys(pub &'static [&'static [Key]]);

#[derive(Clone, Copy)]
pub(crate) struct Key {
    pub name: &'static str,
    pub shape: Shape,
    /// As it would be written, without quotes.
    pub default: Option<&'static str>,
    pub about: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Text,
    Flag,
    Count,
    /// An integer, a fraction or a length: a number, or a string where TOML has no such number.
    Number,
    Form,
    Matrix,
    /// A word or a boundary point, or two numbers.
    Place,
    Pair,
    Choice(&'static [&'static str]),
    /// A list, for which one entry may stand.
    List(&'static Shape),
    Either(&'static [Shape]),
    Table(Keys),
    /// A table with a table for each role of the theme.
    Roles,
}

/// A key's possible values, as an enum. [`choices`] implements it.
pub(crate) trait Choice: Copy + PartialEq + 'static {
    const NAMES: &'static [&'static str];
    const ALL: &'static [Self];
}

macro_rules! choices {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant),+ }

        impl $crate::document::Choice for $name {
            const NAMES: &'static [&'static str] = &[$($text),+];
            const ALL: &'static [Self] = &[$(Self::$variant),+];
        }
    };
}
pub(crate) use choices;

impl Key {
    pub const fn new(name: &'static str, shape: Shape, about: &'static str) -> Self {
        Self { name, shape, default: None, about }
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    fn schema(&self) -> Value {
        let mut schema = self.shape.schema();
        schema["description"] = self.about.into();
        if let Some(default) = self.default {
            schema["default"] = match self.shape {
                Shape::Count | Shape::Flag | Shape::Either([Shape::Flag, ..]) => default.parse().unwrap_or_default(),
                _ => default.into(),
            };
        }
        schema
    }
}

impl Keys {
    pub fn iter(self) -> impl Iterator<Item = &'static Key> {
        self.0.iter().copied().flatten()
    }

    pub fn schema(self) -> Value {
        let spellings = |key: &'static Key| {
            let other = key.name.replace("colour", "color").replace("centre", "center").replace("cark", "çark");
            [key.name.to_owned(), other].map(|name| (name, key.schema()))
        };
        let properties: Value = self.iter().flat_map(spellings).collect();
        json!({"type": "object", "properties": properties, "additionalProperties": false})
    }
}

impl Shape {
    fn schema(self) -> Value {
        let row = |length: usize, entry: Value| json!({"type": "array", "items": entry, "minItems": length, "maxItems": length});
        let number = || json!({"type": ["number", "string"]});
        match self {
            Self::Text => json!({"type": "string"}),
            Self::Flag => json!({"type": "boolean"}),
            Self::Count => json!({"type": ["integer", "string"], "minimum": 0}),
            Self::Number => number(),
            Self::Form => json!({"anyOf": [row(3, number()), {"type": "string"}]}),
            Self::Matrix => json!({"anyOf": [row(2, row(2, number())), {"type": "string"}]}),
            Self::Place => json!({"anyOf": [row(2, number()), number()]}),
            Self::Pair => row(2, number()),
            Self::Choice(names) if names.contains(&"true") => json!({"anyOf": [{"enum": names}, {"const": true}]}),
            Self::Choice(names) => json!({"enum": names}),
            Self::List(entry) => json!({"anyOf": [{"type": "array", "items": entry.schema()}, entry.schema()]}),
            Self::Either(shapes) => json!({"anyOf": shapes.iter().map(|shape| shape.schema()).collect::<Value>()}),
            Self::Table(keys) => keys.schema(),
            Self::Roles => {
                let role = |role: &crate::theme::Role| {
                    (role.name(), json!({"description": role.about(), "allOf": [{"$ref": "#/definitions/style"}]}))
                };
                let properties: Value = crate::theme::Role::ALL.iter().map(role).collect();
                json!({"type": "object", "properties": properties, "additionalProperties": false})
            }
        }
    }
}
