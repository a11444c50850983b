//! The labels that users write, and the key `annotate` that every kind has.

use infomod_canvas::Steps;
use kurbo::Vec2;

use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::Result;
use crate::limits;

/// An entry of `annotate`: a place in a kind's own terms, and its label.
pub(crate) type Annotated<T> = (Located<T>, Annotation);

/// A user's own label.
#[derive(Clone, Debug)]
pub(crate) struct Annotation {
    pub text: Located<String>,
    /// On the page, with y down.
    pub nudge: Vec2,
    pub steps: Steps,
    /// For one of several images of an entry: its index, and how many they are.
    pub image: Option<[usize; 2]>,
}

impl Annotation {
    pub const KEYS: &[Key] =
        &[Key::new("label", Shape::Text, "Text, with TeX between dollars."), Self::NUDGE, Self::ON];

    pub const ON: Key =
        Key::new("on", Shape::List(&Shape::Number), "The steps on which it shows, as in 2, \"2-\" or \"1,3-4\".");

    pub const NUDGE: Key =
        Key::new("nudge", Shape::Pair, "Moves the label right and up from where it would be, in points or as lengths.");

    const ANNOTATION: Keys = Keys(&[&[Key::new("at", Shape::Place, "What the label belongs to.")], Self::KEYS]);

    pub const ANNOTATE: Key = Key::new("annotate", Shape::List(&Shape::Table(Self::ANNOTATION)), "Labels of your own.");

    /// One that stands in its own place, on every step.
    pub fn new(text: Located<String>) -> Self {
        Self { text, nudge: Vec2::ZERO, steps: Steps::ALL, image: None }
    }

    pub fn read(table: &Table) -> Option<Self> {
        let (nudge, steps) = (table.get("nudge", Self::nudge).unwrap_or_default(), Self::steps(table));
        Some(Self { nudge, steps, ..Self::new(table.located("label", Value::text)?) })
    }

    pub fn steps(table: &Table) -> Steps {
        table.get("on", Value::steps).map_or(Steps::ALL, |(steps, _)| steps)
    }

    pub fn nudge(value: &Value) -> Result<Vec2> {
        value.array("`[right, up]`", Value::offset).map(|[right, up]| Vec2::new(right, -up))
    }

    /// The entries of a figure's `annotate`.
    pub fn annotations<T>(figure: &Table, read: impl Fn(&Value) -> Result<T>) -> Vec<Annotated<T>> {
        let entry = |value: &Value| {
            let table = Table::open(value, Self::ANNOTATION, figure.faults)?;
            table.require("label", |_| Ok(()))?;
            Ok((table.require("at", &read)?, Self::read(&table)))
        };
        let entries = figure.list("annotate", limits::MOVES, entry).into_iter();
        entries.filter_map(|entry| Some((entry.value.0, entry.value.1?))).collect()
    }
}
