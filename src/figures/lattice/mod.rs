//! The lattice ℤτ + ℤ in ℂ, with bases, a sublattice and torsion points.

mod axes;
mod basis;
mod legend;
mod paint;
mod points;
mod tau;
mod window;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::hyperbolic::window::Sides;
use super::{Drawable, Kind};
use crate::arithmetic::{Form, Rational};
use crate::document::{Key, Keys, Shape, Table, Value};
use crate::error::{Error, Result, brief};
use crate::limits;
use crate::sheet::{Annotated, Annotation, Frame, Job, Sheet};
use crate::source::Place;
use basis::{Basis, Coordinates};
use tau::Tau;
use window::Window;

const WINDOW: Keys = Keys(&[&[
    Key::new("x", Shape::Pair, "The left and the right side."),
    Key::new("y", Shape::Pair, "The lower and the upper side."),
]]);

pub(super) const KIND: Kind = Kind {
    name: "lattice",
    about: "A lattice in the complex plane, with its bases, a sublattice and torsion points.",
    keys: Keys(&[&[
        Key::new("tau", Shape::Either(&[Shape::Place, Shape::Form]), "A point τ of H or a definite form, for ℤτ + ℤ."),
        Key::new("bases", Shape::List(&Shape::Matrix), "Words or matrices, whose rows `[p, q]` are vectors pτ + q.")
            .or("I"),
        Key::new("sublattice", Shape::Matrix, "An integer matrix, whose rows span a sublattice."),
        Key::new("torsion", Shape::Count, "An integer N, for the points (mτ + n)/N with m and n from 0 to N − 1."),
        Key::new("window", Shape::Table(WINDOW), "The part of ℂ that is shown; without it, what holds all the rest.")
            .of_subject(),
        Annotation::ANNOTATE,
    ]]),
    starter: "tau = \"0.3+1.1i\"",
    operand: &["tau"],
    read,
};

#[derive(Debug)]
struct Lattice {
    tau: Tau,
    bases: Vec<Basis>,
    sublattice: Option<Basis>,
    /// 1 if there are no torsion points.
    torsion: usize,
    sides: Sides,
    /// What an error about the size of the window points at.
    window_place: Place,
    annotations: Vec<Annotated<Coordinates>>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let window = table.raw("window").and_then(|value| table.faults.keep(Table::open(value, WINDOW, table.faults)));
    let side = |name: &str| window.as_ref()?.get(name, Value::range);
    let bases = |value: &Value| {
        let all = if value.is_none() { &[] } else { value.elements() };
        limits::MOVES.check(all.len(), || "the length of `bases`")?;
        Ok(all.iter().filter_map(|own| Some(table.faults.keep(own.located(Basis::of_lattice))?.value)).collect())
    };
    let at = |value: &Value| value.array("`[m, n]`, for the point mτ + n", Value::rational);
    Ok(Box::new(Lattice {
        bases: table.get("bases", bases).unwrap_or_default(),
        sublattice: table.get("sublattice", Basis::of_sublattice),
        torsion: table.get("torsion", torsion).unwrap_or(1),
        sides: Sides { x: side("x"), y: side("y") },
        window_place: table.raw("window").map_or(table.place, |window| &window.place).clone(),
        annotations: Annotation::annotations(table, at),
        tau: table
            .require("tau", |value| Ok(Tau::new(&definite_form(value)?).written_as(&value.text().unwrap_or_default())))?
            .value,
    }))
}

/// The definite form whose root is τ.
fn definite_form(value: &Value) -> Result<Form> {
    let point = value.inner_point("give τ a positive imaginary part, as in \"1/2+2i\"");
    if let Some(form) = point.as_ref().ok().and_then(|point| point.form()) {
        return Ok(form);
    }
    match (value.form(), point) {
        (Ok(form), _) if form.discriminant().is_negative() => Ok(form),
        (Ok(form), _) if value.point().is_err() => {
            let error = Error::new(format!("the form {} is not definite, so it has no root in H", brief(form)));
            Err(error.with_help("give a form of negative discriminant, or a point such as \"1/2+2i\""))
        }
        (Err(error), _) if value.items().len() == 3 => Err(error),
        (_, point) => Err(point.err().unwrap_or_else(|| value.expected("a point of H"))),
    }
}

fn torsion(value: &Value) -> Result<usize> {
    let order = value.integer()?;
    if !order.is_positive() {
        return Err(Error::new(format!("the order of the torsion must be at least 1, not {}", brief(order))));
    }
    let small = order.to_usize().unwrap_or(usize::MAX);
    limits::LATTICE.check(small.saturating_mul(small), || format!("the torsion of order {}", brief(&order)))?;
    Ok(small)
}

impl Lattice {
    /// The points that the default window holds.
    fn named_points(&self) -> Vec<Coordinates> {
        let standard = (self.torsion > 1 || self.bases.is_empty()).then(Basis::standard);
        let corners = self.bases.iter().chain(&self.sublattice).chain(&standard).flat_map(Basis::corners);
        corners.chain(self.annotations.iter().map(|(at, _)| at.value.clone())).collect()
    }

    /// What stands at a point, if anything.
    fn dot_at(&self, at: &Coordinates) -> Option<Dot> {
        let order = BigInt::from(self.torsion);
        let is_torsion =
            |own: &Rational| !own.is_negative() && *own < Rational::one() && (&order % own.denom()).is_zero();
        if !at.iter().all(Rational::is_integer) {
            return at.iter().all(is_torsion).then_some(Dot::Torsion);
        }
        let is_spanned = self.sublattice.as_ref().is_some_and(|basis| basis.spans(at.each_ref().map(Rational::numer)));
        Some(if is_spanned { Dot::Sublattice } else { Dot::Lattice })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dot {
    Torsion,
    Lattice,
    Sublattice,
}

impl Drawable for Lattice {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        let here = |error: Error| error.at(&self.window_place);
        let window = Window::new(job, &self.tau, &self.sides, &self.named_points(), self.torsion).map_err(here)?;
        let points = points::in_view(job, &window, self.torsion).map_err(here)?;
        paint::draw(job, frame, self, &window, &points)
    }
}
