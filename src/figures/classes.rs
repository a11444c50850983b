//! Every class of a discriminant, under the structure of their group.

use infomod_canvas::Shapes;
use kurbo::{Point, Rect, Vec2};
use num_bigint::BigInt;
use num_traits::Signed;
use serde_json::json;

use super::cark::Drawing;
use super::{Kind, Subject};
use crate::arithmetic::{Classes, Form};
use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::Result;
use crate::geometry::{clip, curve, ratio};
use crate::limits;
use crate::sheet::{Detail, Frame, Job, Label, Layer, Need, Picture, Sheet, Spot};
use crate::text::tex;
use crate::theme::Role;

pub(super) const KIND: Kind = Kind {
    name: "classes",
    about: "A çark for each class of a discriminant or, if that is negative, a point.",
    keys: Keys(&[&[
        Key::new("discriminant", Shape::Number, "An integer that is 0 or 1 modulo 4, and not 0."),
        Key::new("depth", Shape::Count, "How many ● deep each branch is drawn.").or("2"),
    ]]),
    starter: "discriminant = 60\ndepth = 2",
    read,
};

const NAMES: Need = Need { what: "the names of the classes", remedy: "make the page larger" };

#[derive(Debug)]
struct ClassFigure {
    discriminant: Located<BigInt>,
    depth: usize,
}

fn read(table: &Table) -> Result<Box<dyn Subject>> {
    let depth = super::depth(table, 0).unwrap_or(0);
    Ok(Box::new(ClassFigure { discriminant: table.require("discriminant", Value::integer)?, depth }))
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
        if discriminant.is_negative() {
            return Ok(heading.over(points(job, frame, forms)?, gap));
        }
        limits::PANELS.check(forms.len(), || format!("a çark for each of {} classes", forms.len()))?;
        let columns =
            if forms.len() == 4 { 2 } else { forms.len().min(3).max((forms.len() as f64).sqrt().ceil() as usize) };
        let captions: Vec<_> = forms.iter().map(|form| (format!("${}$", tex::form(form)), None)).collect();
        let drawing = Drawing::plain(self.depth);
        Ok(heading.over(
            Picture::grid(job, frame, columns, &captions, |index, cell| drawing.form(job, cell, &forms[index]))?,
            gap,
        ))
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

/// The roots of the reduced forms. The domain is narrow and they reach up to `√|Δ|/2`, so heights are logarithmic.
fn points(job: &Job, frame: Frame, forms: &[Form]) -> Result<Picture> {
    /// Half the width of the picture, of which the domain takes ½.
    const SIDE: f64 = 0.85;
    job.spend(forms.len())?;
    let root =
        |form: &Form| (ratio(&-&form.b, &(2 * &form.a)), ratio(&-form.discriminant(), &(4 * &form.a * &form.a)).sqrt());
    let (bottom, top) = (libm::log(0.8), libm::log(root(&forms[0]).1.max(1.4)) * 1.12);
    let height = (top - bottom).min(1.25);
    let place = |(x, y): (f64, f64), scale: f64| {
        Point::new(x * scale, (bottom - libm::log(y)) * height / (top - bottom) * scale)
    };
    let round = (0..7).flat_map(|power| [1, 2, 5].map(|digit| f64::from(digit * 10_i32.pow(power))));
    let heights = round.filter(|&y| libm::log(y) < top).map(|y| ((-SIDE, y), Vec2::new(-1.0, 0.0), y.to_string()));
    let sides =
        [(-0.5, "-1/2"), (0.0, "0"), (0.5, "1/2")].map(|(x, text)| ((x, 0.8), Vec2::new(0.0, 1.0), text.into()));
    let ticks: Vec<((f64, f64), Vec2, String)> = heights.chain(sides).collect();
    let length = job.theme.style(Role::Axis).size;
    let labels = |scale: f64| -> Result<Vec<Label>> {
        let label = |(at, outward, text): &(_, Vec2, String)| {
            Ok(job.math(Role::Label, text)?.at([Spot::beside(place(*at, scale), *outward * (2.0 * length))]))
        };
        ticks.iter().map(label).collect()
    };
    let extents: Vec<_> = labels(1.0)?.iter().filter_map(|label| label.extent(1.0)).collect();
    let fit = frame.fit(Rect::new(-SIDE, -height, SIDE, 0.0), job.theme.line(Role::Domain).reach(), &extents)?;
    let (mut sheet, at) = (Sheet::new(job, fit.area), |point: (f64, f64)| place(point, fit.scale));
    let mut outline = curve::line(at((-0.5, libm::exp(top))), at((-0.5, 0.75_f64.sqrt())));
    outline.extend(curve::trace(|t| at((t - 0.5, (1.0 - (t - 0.5) * (t - 0.5)).sqrt()))).into_iter().skip(1));
    outline.line_to(at((0.5, libm::exp(top))));
    sheet.draw(Role::Domain, job.theme.area(Role::Domain), Layer::Ground, [outline.clone()]);
    sheet.stroke(Role::Domain, Layer::Solid, [outline]);
    let axes = [(SIDE, 0.8), (-SIDE, libm::exp(top))].map(|end| curve::line(at((-SIDE, 0.8)), at(end)));
    let marks = ticks.iter().map(|(foot, outward, _)| curve::line(at(*foot), at(*foot) + *outward * length));
    sheet.stroke(Role::Axis, Layer::Solid, axes.into_iter().chain(marks));
    labels(fit.scale)?.into_iter().for_each(|label| sheet.label(label));
    mark(&mut sheet, &forms.iter().map(|form| (form, at(root(form)))).collect::<Vec<_>>())?;
    Ok(sheet.finish())
}

fn mark(sheet: &mut Sheet, points: &[(&Form, Point)]) -> Result<()> {
    /// Past this many points, dots shrink and only the first are labelled.
    const MANY: usize = 150;
    let (job, count) = (sheet.job, points.len());
    let radius = job.theme.style(Role::Point).size / 2.0 * (MANY as f64 / count as f64).sqrt().clamp(0.25, 1.0);
    let mut dots = Shapes::new(Role::Point.name(), job.theme.paint(Role::Point));
    for (index, &(form, at)) in points.iter().enumerate() {
        dots.push(curve::circle(at, radius), job.data(Detail::Data, || json!({"form": form.to_json()}))?);
        if index < MANY {
            let label = job.math(Role::Label, &tex::form(form))?;
            let outward = Vec2::new(if at.x < 0.0 { -1.0 } else { 1.0 }, 0.0) * (radius + 0.3 * label.size);
            let beside = [outward, -outward].map(|away| Spot::beside(at, away));
            let spots = beside.into_iter().chain(Spot::around(at, outward.length()));
            // A label must be clearly nearer to its own point than to any other.
            let is_unmistakable = |spot: &Spot| {
                let ink = Rect::from_center_size(spot.centre(label.ink()), label.ink());
                let is_near = |point: Point| clip::clamp(point, ink).distance(point) < 1.4 * outward.length();
                !points.iter().any(|&(other, point)| other != form && is_near(point))
            };
            let spots: Vec<Spot> = spots.filter(is_unmistakable).collect();
            sheet.label(label.at(spots).ranked(1).needed(NAMES));
        }
    }
    job.miss(NAMES, count.saturating_sub(MANY));
    sheet.add(dots, Layer::Solid);
    Ok(())
}
