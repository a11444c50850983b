//! The keys of `[plane]`, of its geodesics and of its points.

use num_traits::Signed;
use serde_json::json;

use super::geodesics::{Course, Geodesic, Show};
use super::{Anchor, Plane};
use crate::arithmetic::Rational;
use crate::document::{Choice, Key, Keys, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::figures::hyperbolic::window::Sides;
use crate::figures::hyperbolic::{MODEL, Pattern};
use crate::figures::{ELEMENT, Kind, Subject, depth};
use crate::geometry::Site;
use crate::limits;
use crate::sheet::Note;

const WINDOW: Keys = Keys(&[&[
    Key::new("x", Shape::Pair, "The left and the right side."),
    Key::new("y", Shape::Pair, "The lower and the upper side."),
]]);

const POINT: Keys = Keys(&[&[Key::new("at", Shape::Place, "A boundary point, or `[x, y]` in H.")], Note::KEYS]);

const GEODESIC: Keys = Keys(&[
    ELEMENT,
    &[
        Key::new("from", Shape::Place, "Where it starts: a boundary point, or `[x, y]` in H."),
        Key::new("to", Shape::Place, "Where it ends."),
        Key::new(
            "show",
            Shape::Choice(Show::NAMES),
            "Itself, its spine's or cycle's geodesics, or its closed geodesic.",
        )
        .or("self"),
        Key::new("colour", Shape::Text, "Its colour, in place of the theme's."),
        Key::new("ends", Shape::Flag, "Whether its ends on the boundary are labelled.").or("true"),
    ],
    Note::KEYS,
]);

const LAYERS: Shape = Shape::List(&Shape::Choice(&["farey-tree", "farey", "dedekind", "ford", "domain", "none"]));

pub(crate) const KIND: Kind = Kind {
    name: "plane",
    about: "The half-plane or the disc, with tessellations, geodesics and points.",
    keys: Keys(&[&[
        MODEL.or("H"),
        Key::new("layers", LAYERS, "What is drawn behind the geodesics.").or("farey"),
        Key::new("depth", Shape::Count, "How many triangles deep the layers go; without it, as deep as can be seen."),
        Key::new(
            "window",
            Shape::Table(WINDOW),
            "The part of H that is shown; without it, what holds the geodesics whole.",
        ),
        Key::new("ticks", Shape::Flag, "Whether the boundary has ticks.").or("true"),
        Key::new("geodesics", Shape::List(&Shape::Table(GEODESIC)), "Geodesics of elements, or between two points."),
        Key::new("points", Shape::List(&Shape::Table(POINT)), "Marked points."),
        Note::ANNOTATE,
    ]]),
    starter: "model = \"H\"\nlayers = [\"farey\"]\ngeodesics = [{ form = [1, 1, -1], label = '$\\gamma$' }]",
    operand: &["geodesics.word", "geodesics.matrix", "geodesics.form"],
    read,
};

fn read(table: &Table) -> Result<Box<dyn Subject>> {
    let open = |value, keys| Table::open(value, keys, table.faults);
    let window =
        table.raw("window").and_then(|value| table.faults.keep(open(value, WINDOW))).map(|window| sides(&window));
    let point = |value: &Value| {
        let point = Table::open(value, POINT, table.faults)?;
        Ok((point.require("at", site)?.value, Note::read(&point)))
    };
    let anchor = |value: &Value| match value.is_list() || value.cusp().is_ok() {
        true => site(value).map(Anchor::Point),
        false => value.matrix().map(Anchor::Edge),
    };
    Ok(Box::new(Plane {
        model: table.choice("model"),
        patterns: table.choices::<Pattern>("layers"),
        depth: depth(table, 0),
        window: window.unwrap_or_default(),
        window_place: table.raw("window").map(|window| window.place.clone()),
        ticks: table.get("ticks", Value::flag).unwrap_or(true),
        geodesics: table
            .list("geodesics", limits::LIST, |value| geodesic(&Table::open(value, GEODESIC, table.faults)?)),
        points: table.list("points", limits::LIST, point),
        notes: Note::annotations(table, anchor),
    }))
}

fn sides(table: &Table) -> Sides {
    let range = |value: &Value| match value.array("two numbers `[low, high]`", Value::rational)? {
        [low, high] if low < high => Ok([low, high]),
        _ => Err(Error::new("this range is empty: its first number must be less than its second")),
    };
    let upper = |value: &Value| range(value).and_then(|range| above_axis(&range[0]).map(|()| range));
    Sides { x: table.get("x", range), y: table.get("y", upper) }
}

fn above_axis(y: &Rational) -> Result<()> {
    if y.is_negative() {
        Err(Error::new("this lies below the real axis, outside the upper half-plane"))
    } else {
        Ok(())
    }
}

fn site(value: &Value) -> Result<Site> {
    if !value.is_list() {
        return Ok(Site::from(&value.cusp()?));
    }
    let [x, y] = value.array("a point `[x, y]`", Value::rational)?;
    above_axis(&y).map(|()| Site::new(&x, &(&y * &y)))
}

fn geodesic(table: &Table) -> Result<Geodesic> {
    let (show, colour, note) = (table.choice("show"), table.get("colour", Value::colour), Note::read(table));
    let has_ends = table.raw("from").or(table.raw("to")).is_some();
    let course = match (table.element()?, has_ends) {
        (Some(element), false) => Course::Form(element.value.form().map_err(|error| error.at(&element.place))?),
        (None, true) if show == Show::Itself => {
            let end = |value: &Value| {
                let written = || {
                    value
                        .array("a point", Value::rational)
                        .map(|parts: [_; 2]| json!(parts.map(|part| part.to_string())))
                };
                Ok((site(value)?, if value.is_list() { written()? } else { value.cusp()?.to_string().into() }))
            };
            let (from, to) = (table.require("from", end)?, table.require("to", end)?);
            if from.value.0.parts() == to.value.0.parts() {
                return Err(Error::new("a geodesic needs two different points").at(&to.place));
            }
            Course::Between(Box::new([from.value.0, to.value.0]), json!({"from": from.value.1, "to": to.value.1}))
        }
        (None, true) => return Err(Error::new("only the geodesic of an element has a spine, a cycle or a folding")),
        _ => {
            return Err(Error::new("a geodesic needs either an element, or `from` and `to`")
                .with_help("write `{ form = [1, 1, -1] }` or `{ from = 0, to = \"inf\" }`"));
        }
    };
    Ok(Geodesic { course, show, colour, note, labels_ends: table.get("ends", Value::flag).unwrap_or(true) })
}
