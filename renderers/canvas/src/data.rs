//! What a path or a text stands for.

use serde_json::Value;

/// A JSON object that describes an item. It is kept as text, since a figure may hold millions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data(Box<str>);

impl Data {
    /// Stores a value.
    pub fn new(value: &Value) -> Self {
        Self(value.to_string().into())
    }

    /// The value as JSON text.
    pub fn as_json(&self) -> &str {
        &self.0
    }

    /// The value, parsed.
    pub fn to_value(&self) -> Value {
        serde_json::from_str(&self.0).unwrap_or_default()
    }
}
