//! The keys that `[cark]`, `[topograph]` and `[classes]` share.

use super::{Depth, Drawing};
use crate::document::{Key, Shape, Table, Value};
use crate::error::Result;
use crate::limits;
use crate::sheet::Annotation;

/// Each kind has its own default.
pub(crate) const DEPTH: Key = Key::new(
    "depth",
    Shape::Count,
    "How many ● deep each branch is drawn, or \"auto\" for as deep as can be labelled.",
)
.quickly("\"auto\"");

pub(crate) const LABELS: Key = Key::new(
    "labels",
    Shape::List(&Shape::Choice(&["faces", "forms", "words", "differences", "vectors", "none"])),
    "The faces' numbers or vectors, and the edges' forms, words or differences.",
)
.or("faces");

pub(crate) const REPRESENT: Key =
    Key::new("represent", Shape::Number, "An integer whose search among the faces is shown.");

/// A dessin has these too.
pub(crate) const VERTICES: &[Key] = &[
    Key::new("dots", Shape::Flag, "Whether the ● and ○ vertices are drawn.").or("true"),
    Key::new("base", Shape::Flag, "Whether the base edge and the way to it are marked.").or("true"),
];

/// The keys that name edges.
pub(crate) const EDGES: &[Key] = &[
    Key::new("expand", Shape::List(&Shape::Text), "Words of edges, beyond each of which one more level is drawn.")
        .of_subject(),
    Annotation::ANNOTATE.of_subject(),
];

fn depth(value: &Value) -> Result<Depth> {
    if value.is_word("auto") {
        return Ok(Depth::Auto);
    }
    let hint = |error: crate::Error| {
        if value.integer().is_ok() { error } else { error.with_help("write a number, or \"auto\"") }
    };
    value.count("the depth", 0, limits::DEPTH).map(Depth::Fixed).map_err(hint)
}

impl Drawing {
    /// From [`VERTICES`].
    pub fn bare(table: &Table, depth: Depth) -> Self {
        Self {
            depth,
            labels: Vec::new(),
            has_dots: table.get("dots", Value::flag).unwrap_or(true),
            has_base: table.get("base", Value::flag).unwrap_or(true),
            has_rims: false,
            marks_jimm: false,
            marks: Vec::new(),
            reduction: None,
            represent: None,
            expand: Vec::new(),
            annotations: Vec::new(),
        }
    }

    /// From [`DEPTH`] and [`LABELS`] too.
    pub fn read(table: &Table) -> Self {
        Self { labels: table.choices("labels"), ..Self::bare(table, table.get("depth", depth).unwrap_or(Depth::Auto)) }
    }

    /// And from [`EDGES`].
    pub fn read_with_edges(table: &Table) -> Self {
        let expand = table.matrices("expand", limits::MOVES);
        Self { expand, annotations: Annotation::annotations(table, Value::matrix), ..Self::read(table) }
    }
}
