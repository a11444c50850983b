//! The keys that entries share, and what makes a type of entry.

use crate::document::{Choice, Key, Keys, Shape, Table};
use crate::error::Result;
use crate::figures::plane::entry::Names;
use crate::figures::plane::members::Members;
use crate::sheet::Annotation;

/// Of more geodesics than this, only the one that was given has its ends labelled and a heavy arrowhead unasked.
pub(super) const FEW: usize = 2;

pub(super) const SHARED: &[Key] = &[
    Key::new(
        "by",
        Shape::List(&Shape::Matrix),
        "Words, matrices, \"Hecke(n)\" or a group. The entry's images under them are drawn in its place.",
    ),
    Key::new("label", Shape::List(&Shape::Text), "Text, with TeX between dollars; or a text for each image.")
        .of_subject(),
    Key { shape: Shape::Either(&[Shape::Pair, Shape::List(&Shape::Pair)]), ..Annotation::NUDGE.of_subject() },
    Annotation::ON,
    Key::new("labels", Shape::Choice(Names::NAMES), "Automatic names, for an entry that stands for many things."),
    Key::new("legend", Shape::Text, "What the legend says beside the entry's line, dot or fill.").of_subject(),
    Key::new("colour", Shape::Text, "The colour of its line or dot, or \"none\"."),
    Key::new("opacity", Shape::Number, "From 0 to 1."),
];
pub(super) const LINE: &[Key] = &[
    Key::new("width", Shape::Number, "The width of its line."),
    Key::new("dash", Shape::List(&Shape::Number), "Lengths drawn and skipped in turn, or \"none\"."),
];
pub(super) const FILL: Key = Key::new("fill", Shape::Text, "The colour inside it, or \"none\".");
pub(super) const ARROW: Key = Key::new("arrow", Shape::Flag, "Whether it has an arrowhead.").or("false");

/// Refuses a key that has no meaning if `by` is a group.
pub(super) fn refuse_with_group(table: &Table, key: &str, help: &str) {
    if table.raw("by").is_some_and(|by| by.elements().iter().any(super::by::is_group)) {
        table.refuse(key, "with a group in `by`", help);
    }
}

/// One of the lists of entries.
pub(in crate::figures::plane) struct EntryType {
    pub list: Key,
    /// One entry, as a message calls it.
    pub noun: &'static str,
    pub keys: Keys,
    /// The key that a value stands for, if it is written in place of a table.
    pub bare: Option<&'static str>,
    /// The automatic names that it has, besides the words of `by`.
    pub names: &'static [Names],
    pub read: fn(&Table) -> Result<Members>,
}
