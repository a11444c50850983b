//! The graph of Jimm, as nested boxes.

mod boxes;
mod paint;
mod points;

use num_traits::{One, Zero};

use super::{Drawable, Kind};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Rational, Surd};
use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::Result;
use crate::limits;
use crate::sheet::{Annotation, Frame, Job, Sheet};
use boxes::Range;

pub(super) const KIND: Kind = Kind {
    name: "jimm",
    about: "The graph of Jimm, the involution of the outer automorphism.",
    keys: Keys(&[&[
        Key::new("x", Shape::Pair, "The range `[low, high]` that the graph is drawn over; `[0, 1]` by default."),
        Key::new("y", Shape::Pair, "The range of the values; by default, that which holds the graph."),
        Key::new("depth", Shape::Count, "How many turns deep the boxes go; by default, as deep as can be seen."),
        Key::new("points", Shape::List(&Shape::Number), "Numbers that are marked on the graph, with their images."),
        Annotation::ANNOTATE,
    ]]),
    starter: "x = [0, 1]\npoints = [\"sqrt(2)-1\"]",
    operand: &["points"],
    read,
};

#[derive(Debug)]
struct Graph {
    x: Option<Located<Range>>,
    y: Option<Range>,
    depth: Option<usize>,
    /// Each with its image, and any label of the user's.
    points: Vec<(Located<[Surd; 2]>, Option<Annotation>)>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let point = |value: &Value| value.boundary_point().and_then(|x| Ok([x.clone(), x.jimm()?]));
    let annotations = Annotation::annotations(table, point);
    let mut plain = table.list("points", limits::MOVES, point);
    plain.retain(|own| annotations.iter().all(|(noted, _)| !noted.value[0].is_same(&own.value[0])));
    let noted = annotations.into_iter().map(|(point, annotation)| (point, Some(annotation)));
    Ok(Box::new(Graph {
        x: table.located("x", Value::range),
        y: table.get("y", Value::range),
        depth: super::depth(table, 1),
        points: noted.chain(plain.into_iter().map(|point| (point, None))).collect(),
    }))
}

impl Graph {
    /// A range, widened to the whole numbers round the points that it misses, or on the second axis round their images.
    fn widened(&self, [mut low, mut high]: Range, axis: usize) -> Range {
        let ends = [&low, &high].map(|end| Cusp::from(end.clone()));
        let is_missed = |own: &&Surd| {
            axis == 0 || !own.is_infinite() && (own.compare(&ends[0]).is_lt() || own.compare(&ends[1]).is_gt())
        };
        let wholes = self
            .points
            .iter()
            .map(|(point, _)| &point.value[axis])
            .filter(is_missed)
            .filter_map(|own| own.terms().next());
        for whole in wholes.map(Rational::from_integer) {
            (low, high) = (low.min(whole.clone()), high.max(whole + Rational::one()));
        }
        [low, high]
    }
}

impl Drawable for Graph {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        frame.check()?;
        let x =
            self.x.as_ref().map_or_else(|| self.widened([Rational::zero(), Rational::one()], 0), |x| x.value.clone());
        let y = self.y.clone().map_or_else(|| boxes::image(job, &x).map(|y| self.widened(y, 1)), Ok);
        let sheet = y.and_then(|y| paint::plot(job, frame, self, [x, y]));
        sheet.map_err(|error| self.x.iter().fold(error, |error, x| error.at(&x.place)))
    }
}
