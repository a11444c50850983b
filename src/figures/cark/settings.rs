//! The keys of `[cark]` and `[topograph]`.

use super::{Arrangement, Cark, Drawing, Labels, Mark, Topograph};
use crate::arithmetic::Method;
use crate::document::{Choice, Key, Keys, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::figures::{ELEMENT, Kind, Subject, depth};
use crate::limits;
use crate::sheet::Note;

choices!(Reduction { Gauss = "gauss", Cark = "cark" });

const LABELS: Shape = Shape::List(&Shape::Choice(&["faces", "forms", "words", "none"]));

const GRAPH: &[Key] = &[
    Key::new("labels", LABELS, "The numbers on the faces, and the forms or words of the edges.").or("faces"),
    Key::new("expand", Shape::List(&Shape::Text), "Words of edges, beyond each of which one more level is drawn."),
    Note::ANNOTATE,
];

pub(crate) const KIND: Kind = Kind {
    name: "cark",
    about: "The Farey tree divided by an element.",
    keys: Keys(&[
        ELEMENT,
        &[
            Key::new("depth", Shape::Count, "How many ● deep each branch is drawn.").or("3"),
            Key::new("layout", Shape::Choice(Arrangement::NAMES), "A round spine, or the quotient of the half-plane.")
                .or("radial"),
            Key::new("mark", Shape::List(&Shape::Choice(Mark::NAMES)), "The reduced edges, and the symmetries."),
            Key::new("reduction", Shape::Choice(Reduction::NAMES), "The numbered steps of a reduction."),
            Key::new("represent", Shape::Number, "An integer whose search among the faces is shown."),
            Key::new("flips", Shape::List(&Shape::Text), "Words of edges, at whose ○ the çark is flipped in turn."),
        ],
        GRAPH,
    ]),
    starter: "form = [-14, 2, 1]\ndepth = 3\nlayout = \"radial\"\nlabels = [\"faces\"]",
    read: read_cark,
};

pub(crate) const TOPOGRAPH: Kind = Kind {
    name: "topograph",
    about: "Conway's picture of a form, with its river, well or lakes.",
    keys: Keys(&[
        &[
            Key::new("form", Shape::Form, "A form `[a, b, c]` of any discriminant."),
            Key::new("depth", Shape::Count, "How many ● deep each branch is drawn.").or("4"),
        ],
        GRAPH,
    ]),
    starter: "form = [1, 0, -3]\ndepth = 3",
    read: read_topograph,
};

fn drawing(table: &Table) -> Drawing {
    Drawing {
        labels: table.choices::<Labels>("labels"),
        expand: table.list("expand", limits::MOVES, Value::matrix),
        notes: Note::annotations(table, Value::matrix),
        ..Drawing::plain(depth(table, 0).unwrap_or(1))
    }
}

fn read_cark(table: &Table) -> Result<Box<dyn Subject>> {
    let method = |value: &Value| {
        value.choice().map(|choice| if let Reduction::Gauss = choice { Method::Gauss } else { Method::Cark })
    };
    let drawing = Drawing {
        arrangement: table.choice("layout"),
        marks: table.choices("mark"),
        reduction: table.located("reduction", method),
        represent: table.located("represent", Value::integer),
        ..drawing(table)
    };
    let flips = table.list("flips", limits::MOVES, Value::matrix);
    let missing =
        || Error::new("a çark needs an element").with_help("give one of `word`, `matrix` and `form`").at(table.place);
    Ok(Box::new(Cark { element: table.element()?.ok_or_else(missing)?, flips, drawing }))
}

fn read_topograph(table: &Table) -> Result<Box<dyn Subject>> {
    let drawing = drawing(table);
    Ok(Box::new(Topograph { form: table.require("form", Value::form)?.value, drawing }))
}
