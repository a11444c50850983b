//! Exact values as JSON, in which every integer is a decimal string.

use serde_json::{Value, json};

use super::{Form, Matrix};

impl Form {
    /// `["a", "b", "c"]`, as the queries and the JSON renderer write a form.
    pub fn to_json(&self) -> Value {
        json!(self.coefficients().map(ToString::to_string))
    }
}

impl Matrix {
    /// `[["p", "q"], ["r", "s"]]`, as the queries and the JSON renderer write a matrix.
    pub fn to_json(&self) -> Value {
        json!(self.rows().map(|row| row.map(ToString::to_string)))
    }
}
