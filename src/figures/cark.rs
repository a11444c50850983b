//! The çark: the Farey tree divided by an element.

use super::quotient::{DEPTH, Drawing, EDGES, LABELS, Mark, Seedling, VERTICES};
use super::{ELEMENT, Kind, Subject};
use crate::arithmetic::{Element, Matrix, Method, cark_flip};
use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::limits;
use crate::sheet::{Frame, Job, Picture};

choices!(Layout { Radial = "radial", Annulus = "annulus" });
choices!(Reduction { Gauss = "gauss", Cark = "cark" });

pub(super) const KIND: Kind = Kind {
    name: "cark",
    about: "The Farey tree divided by an element.",
    keys: Keys(&[
        ELEMENT,
        &[
            DEPTH.or("3"),
            Key::new("layout", Shape::Choice(Layout::NAMES), "Branches that stand free, or that fill an annulus.")
                .or("radial"),
            Key::new("mark", Shape::List(&Shape::Choice(Mark::NAMES)), "The reduced edges, and the symmetries."),
            Key::new("reduction", Shape::Choice(Reduction::NAMES), "The numbered steps of a reduction."),
            Key::new("represent", Shape::Number, "An integer whose search among the faces is shown."),
            Key::new("flips", Shape::List(&Shape::Text), "Words of edges, at whose ○ the çark is flipped in turn."),
        ],
        &[LABELS],
        VERTICES,
        EDGES,
    ]),
    starter: "form = [-14, 2, 1]\ndepth = \"auto\"\nlayout = \"radial\"\nlabels = [\"faces\"]",
    operand: &["word", "matrix", "form"],
    read,
};

#[derive(Debug)]
struct Cark {
    element: Located<Element>,
    flips: Vec<Located<Matrix>>,
    drawing: Drawing,
}

fn read(table: &Table) -> Result<Box<dyn Subject>> {
    let method = |value: &Value| {
        value.choice().map(|choice| if let Reduction::Gauss = choice { Method::Gauss } else { Method::Cark })
    };
    let drawing = Drawing {
        has_rims: table.choice::<Layout>("layout") == Layout::Annulus,
        marks: table.choices("mark"),
        reduction: table.located("reduction", method),
        represent: table.located("represent", Value::integer),
        ..Drawing::read_with_edges(table)
    };
    let flips = table.list("flips", limits::MOVES, Value::matrix);
    let missing =
        || Error::new("a çark needs an element").with_help("give one of `word`, `matrix` and `form`").at(table.place);
    Ok(Box::new(Cark { element: table.element()?.ok_or_else(missing)?, flips, drawing }))
}

impl Subject for Cark {
    fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        let (element, drawing) = (&self.element.value, &self.drawing);
        let here = |error: Error| error.at(&self.element.place);
        let generator = Seedling::generator(job, element, drawing.depth).map_err(here)?;
        let before = Seedling::of(element, generator.as_ref()).map_err(here)?;
        let Some(first) = self.flips.first() else { return drawing.draw(job, frame, &before, None).map_err(here) };
        let generator = generator.ok_or_else(|| {
            Error::new("only the identity fixes this form, so it has no çark to flip").at(&first.place)
        })?;
        let mut flipped = cark_flip::Flipped { generator, edge: first.value.clone() };
        for edge in &self.flips {
            let bits = flipped.generator.bits().max(edge.value.bits());
            job.calculate(60, 3 * bits, bits).map_err(|error| error.at(&edge.place))?;
            flipped = cark_flip::flip(&flipped.generator, &edge.value).map_err(|error| error.at(&edge.place))?;
        }
        let after = Seedling::cark(&flipped.generator, flipped.generator.form())?;
        Picture::before_and_after(job, frame, true, |is_after, frame| {
            let (seedling, edge) = if is_after { (&after, &flipped.edge) } else { (&before, &first.value) };
            drawing.draw(job, frame, seedling, Some(edge))
        })
    }
}
