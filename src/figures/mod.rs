//! The figure kinds. Each reads its table of the scene, lays itself out, and paints a picture.

mod cark;
mod classes;
mod dessin;
mod flip;
mod hyperbolic;
mod jimm;
mod lattice;
mod plane;
mod quotient;
mod ribbon;
mod strip;
mod sunburst;
mod taper;
mod topograph;
mod tree;

use std::fmt::Debug;

use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::Result;
use crate::limits;
use crate::sheet::{Frame, Job, Sheet};

pub(crate) const KINDS: [Kind; 11] = [
    sunburst::KIND,
    cark::KIND,
    flip::KIND,
    plane::KIND,
    topograph::KIND,
    classes::KIND,
    tree::KIND,
    strip::KIND,
    dessin::KIND,
    jimm::KIND,
    lattice::KIND,
];

pub(crate) struct Kind {
    /// The name of its table.
    pub name: &'static str,
    pub about: &'static str,
    pub keys: Keys,
    /// The keys of a scene to start from.
    pub starter: &'static str,
    /// The keys that the operand of `draw` may fill. It goes to the first that suits it, or else to the last.
    pub operand: &'static [&'static str],
    pub read: fn(&Table) -> Result<Box<dyn Drawable>>,
}

/// What a figure table asks for, checked.
pub(crate) trait Drawable: Debug + Send + Sync {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>>;
}

/// The keys that give an element, of which a table takes one.
const ELEMENT: &[Key] = &[
    Key::new("word", Shape::Text, "The element as a word in S, L and T."),
    Key::new("matrix", Shape::Matrix, "The element as a matrix `[[p, q], [r, s]]`."),
    Key::new("form", Shape::Form, "A form `[a, b, c]`, which stands for its automorph."),
];

choices!(
    /// Where the stage after a flip stands beside the one before.
    Stages { Auto = "auto", Row = "row", Column = "column" }
);

const STAGES: Key =
    Key::new("stages", Shape::Choice(Stages::NAMES), "Whether before and after stand in a row or a column.").or("auto");

impl Stages {
    /// Warns of an arrangement for stages that take turns in one place.
    fn check_unfolded(given: &Option<Located<Self>>, job: Job) {
        for given in given.iter().filter(|given| given.value != Self::Auto) {
            job.warn("`stages` does nothing with `steps`, which has one picture", &given.place);
        }
    }

    fn are_in_row(given: &Option<Located<Self>>, unasked: bool) -> bool {
        given.as_ref().filter(|given| given.value != Self::Auto).map_or(unasked, |given| given.value == Self::Row)
    }
}

fn depth(table: &Table, least: usize) -> Option<usize> {
    table.get("depth", |value: &Value| value.count("the depth", least, limits::DEPTH))
}
