//! Every class of a discriminant, under the structure of their group.

mod points;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::quotient::{DEPTH, Depth, Drawing, FirstNodes, LABELS, Labels, VERTICES};
use super::{Drawable, Kind};
use crate::arithmetic::gcd::gcd;
use crate::arithmetic::{Classes, Form};
use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::{Error, Result, brief};
use crate::limits;
use crate::sheet::{Annotated, Annotation, Frame, Job, Legend, Sheet, Swatch};
use crate::text::tex;
use crate::theme::Role;

/// Çarks take fewer columns until the figure is this many ems of a caption high, which is a journal's page; or, if that
/// gives every spine its numbers, a little more. On a wide page the bounds are so many widths.
const PAGE: (f64, f64) = (76.0, 1.35);
const OVERSIZE: f64 = 1.2;
/// What a caption and the space round it add to a row, in its ems.
const CAPTION: f64 = 1.7;

const ANNOTATION: Keys =
    Keys(&[&[Key::new("at", Shape::Form, "A form, whose point or edge the label belongs to.")], Annotation::KEYS]);

pub(super) const KIND: Kind = Kind {
    name: "classes",
    about: "A çark for each class of a discriminant or, if that is negative, a point.",
    keys: Keys(&[
        &[Key::new("discriminant", Shape::Number, "An integer that is 0 or 1 modulo 4, and not 0."), DEPTH.or("2")],
        &[LABELS],
        VERTICES,
        &[Key { shape: Shape::List(&Shape::Table(ANNOTATION)), ..Annotation::ANNOTATE.of_subject() }],
    ]),
    starter: "discriminant = 60\ndepth = \"auto\"",
    operand: &["discriminant"],
    read,
};

#[derive(Debug)]
struct ClassFigure {
    discriminant: Located<BigInt>,
    drawing: Drawing,
    annotations: Vec<Annotated<Form>>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let drawing = Drawing::read(table);
    let discriminant = table.require("discriminant", Value::integer)?;
    if discriminant.value.is_negative() {
        let reason = "for a negative discriminant, whose classes are points";
        table.ignore(&["dots", "base"], reason);
        if drawing.depth != Depth::Auto {
            table.ignore(&["depth"], reason);
        }
        if drawing.labels.iter().any(|labels| ![Labels::Faces, Labels::Forms].contains(labels)) {
            table.ignore(&["labels"], "but name these points by their forms, or not at all");
        }
    }
    let annotations = Annotation::annotations(table, |value| member(value.form()?, &discriminant.value));
    Ok(Box::new(ClassFigure { discriminant, drawing, annotations }))
}

/// A form, if it lies in one of the classes that are drawn.
fn member(form: Form, discriminant: &BigInt) -> Result<Form> {
    let [a, b, c] = form.coefficients();
    let cause = match form.discriminant() {
        own if own != *discriminant => format!("has discriminant {}", brief(own)),
        _ if !gcd(&gcd(a, b), c).is_one() => "is not primitive".into(),
        own if own.is_negative() && a.is_negative() => "is negative".into(),
        _ => return Ok(form),
    };
    Err(Error::new(format!("{} {cause}, so it is in none of these classes", brief(&form))))
}

impl Drawable for ClassFigure {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        self.sheet(job, frame).map_err(|error| error.at(&self.discriminant.place))
    }
}

impl ClassFigure {
    fn sheet<'s>(&self, job: Job<'s>, frame: Frame) -> Result<Sheet<'s>> {
        let discriminant = &self.discriminant.value;
        job.calculate(discriminant.abs().sqrt().try_into().unwrap_or(0).min(10_000_000), 300, 0)?;
        let classes = Classes::of(discriminant.clone())?;
        job.foresee(classes.iter().len())?;
        let (forms, mut legend) = (classes.forms(), Legend::default());
        legend.push(Swatch::Blank, structure(discriminant, &classes));
        let has_names = !self.drawing.labels.is_empty();
        match discriminant.is_negative() {
            true => points::Points { forms, has_names, annotations: &self.annotations }.draw(job, frame, legend),
            false => self.carks(job, frame, forms, legend),
        }
    }

    fn carks<'s>(&self, job: Job<'s>, frame: Frame, forms: &[Form], mut legend: Legend) -> Result<Sheet<'s>> {
        legend.entries.iter_mut().for_each(|(_, text)| *text += " Each primitive class has its çark.");
        limits::PANELS.check(forms.len(), || format!("a çark for each of {} classes", forms.len()))?;
        let starts: Vec<FirstNodes> =
            forms.iter().map(|form| self.drawing.first_nodes(job, form)).collect::<Result<_>>()?;
        let captions: Vec<_> = forms.iter().map(|form| (format!("${}$", tex::form(form)), None)).collect();
        let carks = forms.iter().zip(&starts).map(|(form, start)| Ok((self.drawing_of(form)?, start)));
        let carks: Vec<_> = carks.collect::<Result<_>>()?;
        Drawing::draw_grid(job, frame, self.columns(job, frame, &starts)?, &carks, &captions, legend)
    }

    /// The drawing of one class, with the user's labels on the edges that carry their forms.
    fn drawing_of(&self, class: &Form) -> Result<Drawing> {
        let mut drawing = self.drawing.clone();
        for (Located { value: form, place }, annotation) in &self.annotations {
            let edge = class.equivalence(form)?.map(|value| Located { value, place: place.clone() });
            drawing.annotations.extend(edge.map(|edge| (edge, annotation.clone())));
        }
        Ok(drawing)
    }

    /// The most columns in which every spine has its numbers, or else the fewest that a page has room for.
    fn columns(&self, job: Job, frame: Frame, starts: &[FirstNodes]) -> Result<usize> {
        let count = starts.len();
        let most = if count == 4 { 2 } else { count.min(3).max((count - 1).isqrt() + 1) };
        if frame.height.is_some() {
            return Ok(most);
        }
        let em = job.theme.text_size(Role::Caption);
        let page = (PAGE.0 * em).max(PAGE.1 * frame.width);
        let height = |columns: usize| (frame.width / columns as f64 + CAPTION * em) * count.div_ceil(columns) as f64;
        for columns in (1..=most).rev().take_while(|&columns| height(columns) <= OVERSIZE * page) {
            if self.are_legible(job, Sheet::cell(job, frame, columns, count), starts)? {
                return Ok(columns);
            }
        }
        Ok((1..most).find(|&columns| height(columns) <= page).unwrap_or(most))
    }

    fn are_legible(&self, job: Job, cell: Frame, starts: &[FirstNodes]) -> Result<bool> {
        starts.iter().try_fold(true, |so_far, start| Ok(so_far && self.drawing.is_legible(job, cell, start)?))
    }
}

/// A sentence on the class group.
fn structure(discriminant: &BigInt, classes: &Classes) -> String {
    let (start, count) = (format!(r"$\Delta={}$ has", tex::integer(discriminant)), classes.forms().len());
    let (Some(structure), Some(number)) = (classes.structure(), classes.class_number()) else {
        return format!("{start} {count} primitive class{}.", if count == 1 { "" } else { "es" });
    };
    let factors: Vec<String> = structure.iter().map(|order| format!(r"\mathbb{{Z}}/{order}")).collect();
    let name = if discriminant.is_negative() { "class group" } else { "narrow class group" };
    let group = if factors.is_empty() {
        format!("a trivial {name}")
    } else {
        format!("the {name} ${}$", factors.join(r"\times"))
    };
    let sense = if number == count { "" } else { "wide " };
    format!("{start} {group}, and the {sense}class number ${number}$.")
}
