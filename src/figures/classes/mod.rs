//! Every class of a discriminant, under the structure of their group.

mod points;

use num_bigint::BigInt;
use num_traits::Signed;

use super::quotient::{DEPTH, Drawing, LOOK, Seedling};
use super::{Kind, Subject};
use crate::arithmetic::{Classes, Form};
use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::Result;
use crate::limits;
use crate::sheet::{Frame, Job, Picture};
use crate::text::tex;
use crate::theme::Role;

/// For the sake of the numbers on the spines, çarks take fewer columns until the figure is this many ems high, which
/// is about a journal's page, or this many times as high as wide.
const TALLEST: (f64, f64) = (92.0, 1.5);

pub(super) const KIND: Kind = Kind {
    name: "classes",
    about: "A çark for each class of a discriminant or, if that is negative, a point.",
    keys: Keys(&[
        &[Key::new("discriminant", Shape::Number, "An integer that is 0 or 1 modulo 4, and not 0."), DEPTH.or("2")],
        LOOK,
    ]),
    starter: "discriminant = 60\ndepth = \"auto\"",
    read,
};

#[derive(Debug)]
struct ClassFigure {
    discriminant: Located<BigInt>,
    drawing: Drawing,
}

fn read(table: &Table) -> Result<Box<dyn Subject>> {
    let drawing = Drawing::read(table);
    Ok(Box::new(ClassFigure { discriminant: table.require("discriminant", Value::integer)?, drawing }))
}

impl Subject for ClassFigure {
    fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        self.picture(job, frame).map_err(|error| error.at(&self.discriminant.place))
    }
}

impl ClassFigure {
    fn picture(&self, job: &Job, frame: Frame) -> Result<Picture> {
        let discriminant = &self.discriminant.value;
        job.calculate(discriminant.abs().sqrt().try_into().unwrap_or(0).min(400_000), 300, 0)?;
        let classes = Classes::of(discriminant.clone())?;
        let gap = job.theme.text_size(Role::Caption);
        let heading = Picture::paragraph(job, &heading(discriminant, &classes), frame.width, None)?;
        let (frame, forms) = (frame.lowered(heading.rise(gap)), classes.forms());
        let body =
            if discriminant.is_negative() { points::draw(job, frame, forms) } else { self.carks(job, frame, forms) };
        Ok(heading.over(body?, gap))
    }

    fn carks(&self, job: &Job, frame: Frame, forms: &[Form]) -> Result<Picture> {
        limits::PANELS.check(forms.len(), || format!("a çark for each of {} classes", forms.len()))?;
        let seedlings: Vec<Seedling> =
            forms.iter().map(|form| self.drawing.seedling(job, form)).collect::<Result<_>>()?;
        let captions: Vec<_> = forms.iter().map(|form| (format!("${}$", tex::form(form)), None)).collect();
        let draw = |index: usize, cell: Frame| self.drawing.draw(job, cell, &seedlings[index], None);
        Picture::grid(job, frame, self.columns(job, frame, &seedlings)?, &captions, draw)
    }

    /// The most columns in which every spine has its numbers, or else the fewest that a page has room for.
    fn columns(&self, job: &Job, frame: Frame, seedlings: &[Seedling]) -> Result<usize> {
        let count = seedlings.len();
        let mut columns = if count == 4 { 2 } else { count.min(3).max((count - 1).isqrt() + 1) };
        let tallest = (TALLEST.0 * job.theme.text_size(Role::Caption)).max(TALLEST.1 * frame.width);
        let height = |columns: usize| frame.width / columns as f64 * count.div_ceil(columns) as f64;
        while columns > 1 && frame.height.is_none() && height(columns - 1) <= tallest {
            let cell = Picture::cell(job, frame, columns, count);
            let legible = seedlings.iter().map(|seedling| self.drawing.is_legible(job, cell, seedling));
            if legible.into_iter().find(|legible| !matches!(legible, Ok(true))).transpose()?.is_none() {
                break;
            }
            columns -= 1;
        }
        Ok(columns)
    }
}

fn heading(discriminant: &BigInt, classes: &Classes) -> String {
    let start = format!(r"$\Delta={}$:", tex::integer(discriminant));
    let (Some(structure), Some(number)) = (classes.structure(), classes.class_number()) else {
        return format!(
            "{start} {} primitive class{}",
            classes.forms().len(),
            if classes.forms().len() == 1 { "" } else { "es" }
        );
    };
    let factors: Vec<String> = structure.iter().map(|order| format!(r"\mathbb{{Z}}/{order}")).collect();
    let name = if discriminant.is_negative() { "class group" } else { "narrow class group" };
    let group =
        if factors.is_empty() { format!("trivial {name}") } else { format!("{name} ${}$", factors.join(r"\times")) };
    format!("{start} {group}, class number ${number}$")
}
