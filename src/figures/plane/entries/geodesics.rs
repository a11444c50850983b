//! Geodesics: between two points or of an element, alone, as a whole spine or cycle, or folded into the domain.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};
use serde_json::{Value as Json, json};

use super::classes;
use super::keys::{ARROW, EntryType, FEW, FILL, LINE, SHARED, refuse_with_group};
use crate::arithmetic::{Form, FormKind, Matrix, Rational, Surd, Transformation};
use crate::document::{Choice, Key, Keys, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::figures::ELEMENT;
use crate::figures::plane::entry::Names;
use crate::figures::plane::folding;
use crate::figures::plane::members::Members;
use crate::figures::plane::shape::ExactShape;
use crate::figures::plane::sketch::{Geometry, Naming, Sketch};
use crate::geometry::{Path, Site};
use crate::sheet::{Label, Need};
use crate::text::tex;
use crate::theme::Role;

choices!(Show { Itself = "self", Spine = "spine", Reduced = "reduced", Folded = "folded" });

/// The passes over a form's coefficients, for each of their bits, that find its geodesic.
const PASSES: u64 = 56;
/// A cutting sequence is written out if the discriminant has at most so many bits, and the period so many runs.
const SHORT_BITS: u64 = 32;
const MOST_RUNS: usize = 20;
/// The most arcs of a folded geodesic that are numbered.
const MOST_NUMBERS: usize = 16;

const ENDS: Need = Need {
    what: "the fixed points and the ends of the geodesics",
    remedy: "make the page wider, choose a smaller `window`, or give a geodesic `ends = false`",
};

const GEODESIC: Keys = Keys(&[
    ELEMENT,
    classes::KEYS,
    &[
        Key::new("from", Shape::Place, "Where it starts, inside or on the boundary."),
        Key::new("to", Shape::Place, "Where it ends."),
        Key::new(
            "show",
            Shape::Choice(Show::NAMES),
            "Itself, its spine's or cycle's geodesics, or its closed geodesic.",
        )
        .or("self"),
        Key::new("ends", Shape::Flag, "Whether its ends on the boundary are labelled.").or("true"),
        Key::new("triangles", Shape::Flag, "Whether the Farey triangles that it crosses are shaded.").or("false"),
        FILL,
        ARROW.or("true"),
    ],
    LINE,
    SHARED,
]);

pub(super) const GEODESICS: EntryType = EntryType {
    list: Key::new("geodesics", Shape::List(&Shape::Table(GEODESIC)), "Geodesics of elements, or between two points."),
    noun: "geodesic",
    keys: GEODESIC,
    bare: None,
    names: &[Names::Values, Names::Forms],
    read,
};

#[derive(Debug)]
struct Geodesic {
    given: Given,
    show: Show,
    labels_ends: bool,
    cuts: bool,
    /// Whether it is one of the classes of a discriminant.
    is_class: bool,
}

#[derive(Debug)]
enum Given {
    Form(Form),
    Between(Box<[End; 2]>),
}

#[derive(Debug)]
struct End {
    point: Surd,
    /// Whether it was written as `[x, y]`. Its data is then such a pair too, if both are rational.
    is_pair: bool,
}

fn read(table: &Table) -> Result<Members> {
    let show = |value: &Value| match value.is_word("reduction") {
        true => Err(Error::new("only one of `points` has a reduction")
            .with_help("write `points = { at = \"3/7+i/10\", show = \"reduction\" }`")),
        false => value.choice(),
    };
    let (show, cuts) =
        (table.get("show", show).unwrap_or(Show::Itself), table.get("triangles", Value::flag).unwrap_or(false));
    if !cuts {
        table.refuse("fill", "for a geodesic without its triangles", "add `triangles = true`, or set its `colour`");
    } else if show == Show::Folded {
        table.refuse("triangles", "for a folded geodesic", "leave out `show = \"folded\"`");
    }
    for (key, _) in [("show", show != Show::Itself), ("triangles", cuts)].into_iter().filter(|(_, is_set)| *is_set) {
        refuse_with_group(table, key, "leave out one of the two");
    }
    let labels_ends = table.get("ends", Value::flag).unwrap_or(true);
    if let Some(classes) = classes::read(table, &["word", "matrix", "form", "from", "to"])? {
        classes.iter().take(1).try_for_each(|form| check_keys(table, &Given::Form(form), show))?;
        let labels_ends = labels_ends && (table.raw("ends").is_some() || classes.iter().len() <= FEW);
        return Ok(classes::members(table, &classes, |form| Geodesic {
            given: Given::Form(form),
            show,
            cuts,
            labels_ends,
            is_class: true,
        }));
    }
    let has_ends = table.raw("from").or(table.raw("to")).is_some();
    let given = match (table.element()?, has_ends) {
        (Some(element), false) => Given::Form(element.value.form().map_err(|error| error.at(&element.place))?),
        (None, true) if show == Show::Itself => {
            if table.raw("labels").is_some_and(|labels| labels.is_word("forms")) {
                table.refuse("labels", "for a geodesic that has no form", "write `labels = \"values\"`");
            }
            let end = |value: &Value| Ok(End { point: value.point()?, is_pair: value.is_list() });
            let (from, to) = (table.require("from", end)?, table.require("to", end)?);
            if from.value.point.is_same(&to.value.point) {
                return Err(Error::new("a geodesic needs two different points").at(&to.place));
            }
            Given::Between(Box::new([from.value, to.value]))
        }
        (None, true) => return Err(Error::new("only the geodesic of an element has a spine, a cycle or a folding")),
        _ => {
            return Err(Error::new("a geodesic needs either an element, or `from` and `to`")
                .with_help("write `{ form = [1, 1, -1] }` or `{ from = 0, to = \"inf\" }`"));
        }
    };
    check_keys(table, &given, show)?;
    Ok(Members::one(Geodesic { given, show, cuts, labels_ends, is_class: false }))
}

/// Only an indefinite form has a family, a form without two real roots gives a point, and not every geodesic has ends.
fn check_keys(table: &Table, given: &Given, show: Show) -> Result<()> {
    match given {
        Given::Form(form) if show != Show::Itself && form.kind() != FormKind::Indefinite => {
            let (name, cause) = (Show::NAMES[show as usize], form.described());
            let error = Error::new(format!("`show = \"{name}\"` needs an indefinite form, and {cause}"));
            return Err(error
                .with_help("leave out `show`")
                .at(table.raw("show").map_or(table.place, |own| &own.place)));
        }
        Given::Form(form) if !form.discriminant().is_positive() => {
            table.ignore(&["width", "dash", "arrow", "triangles"], "here, since this form gives a point");
        }
        Given::Form(_) if show == Show::Folded => table.ignore(&["ends"], "for a folded geodesic"),
        Given::Between(ends) if ends.iter().all(|end| !end.point.is_real()) => {
            table.ignore(&["ends"], "here, since neither end is on the boundary");
        }
        _ => {}
    }
    Ok(())
}

impl End {
    fn describe(&self) -> Json {
        let Surd { p, m, d, q } = &self.point;
        match self.is_pair && !q.is_zero() && (m.is_zero() || *d == (-1).into()) {
            true => json!([p, m].map(|part| Rational::new(part.clone(), q.clone()).to_string())),
            false => self.point.to_string().into(),
        }
    }
}

impl Geometry for Geodesic {
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        match &self.given {
            Given::Form(form) if form.is_zero() => Err(Error::new("the zero form has no geodesic")),
            Given::Form(form) => self.family(form, by, sketch),
            Given::Between(ends) => {
                let [from, to] = ends.each_ref().map(|end| End { point: by.point(&end.point), is_pair: end.is_pair });
                let describe = || json!({"from": from.describe(), "to": to.describe()});
                self.add(sketch, Role::Geodesic, [&from, &to].map(|end| sketch.site(&end.point)), describe)?;
                self.name(sketch, [&from.point, &to.point], true)
            }
        }
    }
}

impl Geodesic {
    fn family(&self, form: &Form, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        let (first, last) = if self.show == Show::Folded { sketch.fold(by) } else { (by.clone(), Matrix::identity()) };
        let forms: Box<dyn ExactSizeIterator<Item = Form>> = match self.show {
            Show::Itself => Box::new([form.clone()].into_iter()),
            Show::Reduced => Box::new(form.cycle()?.forms()),
            Show::Spine => Box::new(form.cycle()?.spine()?),
            Show::Folded => Box::new(first.form(form).cycle()?.spine()?),
        };
        let (job, count) = (sketch.context.job, forms.len());
        let bits = form.coefficients().iter().map(|part| part.bits()).max().unwrap_or(0) + sketch.context.precision;
        job.foresee(2 * count)?;
        job.calculate(count, PASSES * bits, bits)?;
        let describe = |image: &Form| json!({"form": image.to_json()});
        if self.show == Show::Folded {
            return self.fold(&first.form(form), &last, sketch);
        }
        if self.cuts && count == 1 && form.kind() == FormKind::Indefinite {
            let period = period(form);
            sketch.period = period.as_ref().and_then(|(_, length)| length.to_usize());
            sketch.remark = period.map(|(word, _)| {
                let power =
                    if word.contains('^') { " A power counts the triangles in a run of one shade." } else { "" };
                format!("The geodesic’s cutting sequence repeats {word}.{power}")
            });
        }
        for member in forms {
            let (image, leads) = (by.form(&member), count <= FEW || member == *form);
            match image.fixed_points().as_slice() {
                [attracting, repelling] => {
                    let ends = [repelling, attracting].map(|end| sketch.site(end));
                    self.add(sketch, if leads { Role::Geodesic } else { Role::Family }, ends, || describe(&image))?;
                    sketch.name_piece(sketch.name(Names::Forms, || tex::form(&image))?);
                    self.name(sketch, [attracting, repelling], leads)?;
                }
                points => points.iter().try_for_each(|point| {
                    let label = self.end(sketch, point)?.map(Label::allowing_leader);
                    sketch.dot(point, Some(&image), None, label)
                })?,
            }
        }
        Ok(())
    }

    /// The pieces of a closed geodesic, moved by an element. A few in F are numbered, if nothing else is drawn or named.
    fn fold(&self, form: &Form, by: &Matrix, sketch: &mut Sketch) -> Result<()> {
        let (job, entry, folding) = (sketch.context.job, sketch.entry, sketch.context.folding);
        let pieces = folding.geodesic(job, form)?;
        let is_numbered = sketch.is_alone()
            && !self.is_class
            && entry.is_unnamed()
            && folding.group.is_none()
            && pieces.len() <= 2 * MOST_NUMBERS;
        let order = is_numbered.then(|| folding::order(&pieces)).flatten();
        let (order, turns_back) =
            order.filter(|(order, _)| (2..=MOST_NUMBERS).contains(&order.len())).unwrap_or_default();
        let turns_at_i = turns_back && *by == Matrix::identity();
        let remark = match turns_back {
            true if turns_at_i => {
                "The geodesic runs from $i$ along the arcs as numbered, comes to $i$ again, and retraces them."
            }
            true => "The geodesic runs along the arcs as numbered, and retraces them.",
            false => "The geodesic runs along the arcs as numbered.",
        };
        sketch.remark = (!order.is_empty()).then(|| remark.into());
        if turns_at_i {
            let turn = "i".parse()?;
            sketch.name_point(&turn, Some(sketch.value(&turn)?), None);
        }
        for (index, (ends, piece)) in pieces.into_iter().enumerate() {
            let (image, number) = (piece.act(&by.inverse()), order.iter().position(|own| *own == index));
            self.add(sketch, Role::Geodesic, ends.map(|end| end.moved(by)), || json!({"form": image.to_json()}))?;
            sketch.pieces.last_mut().into_iter().for_each(|own| own.is_return = turns_back && number.is_none());
            let number = number.map(|own| job.math(Role::Detail, &(own + 1).to_string())).transpose()?;
            sketch.name_piece(sketch.name(Names::Forms, || tex::form(&image))?.or(number.map(Label::allowing_leader)));
        }
        Ok(())
    }

    fn add(&self, sketch: &mut Sketch, role: Role, ends: [Site; 2], describe: impl FnOnce() -> Json) -> Result<()> {
        sketch.cuts.extend(self.cuts.then(|| (ends.clone(), sketch.now)));
        sketch.add(role, ExactShape::Path(Path::chain(ends)), describe)
    }

    /// The label that an end has unless `labels` says otherwise.
    fn end(&self, sketch: &Sketch, end: &Surd) -> Result<Option<Label>> {
        let is_named = self.labels_ends && sketch.naming == Naming::All && sketch.entry.names != Some(Names::None);
        is_named.then(|| Ok(sketch.value(end)?.needed(ENDS))).transpose()
    }

    fn name(&self, sketch: &mut Sketch, ends: [&Surd; 2], leads: bool) -> Result<()> {
        for end in ends {
            let asked = sketch.name(Names::Values, || sketch.context.fractions.tex(end))?;
            let usual = if leads && end.is_real() { self.end(sketch, end)? } else { None };
            sketch.name_point(end, usual.or(asked), None);
        }
        Ok(())
    }
}

/// The letters of the triangles that a form's geodesic cuts in one period, if they are few.
fn period(form: &Form) -> Option<(String, BigInt)> {
    let runs = (form.discriminant().bits() <= SHORT_BITS).then(|| form.cycle().ok())??.signature();
    let power = |(count, letter): (&BigInt, char)| match count.is_one() {
        true => format!("{letter}"),
        false => format!("{letter}^{{{count}}}"),
    };
    let word: String = runs.iter().zip("LR".chars().cycle()).map(power).collect();
    (runs.len() <= MOST_RUNS).then(|| (format!(r"$\mathrm{{{word}}}$"), runs.iter().sum()))
}
