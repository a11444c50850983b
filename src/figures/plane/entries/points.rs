//! Marked points: as they are, folded into the domain, or with their way into F.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::keys::{EntryType, FILL, SHARED, refuse_with_group};
use super::{arrows, bends, classes};
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Form, FormKind, Matrix, Surd, Transformation};
use crate::document::{Choice, Key, Keys, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::figures::plane::entry::Names;
use crate::figures::plane::members::Members;
use crate::figures::plane::sketch::{Geometry, Sketch};
use crate::geometry::Heights;
use crate::sheet::Need;
use crate::text::tex;
use crate::theme::Role;

choices!(Show { Itself = "self", Folded = "folded", Reduction = "reduction" });

/// Among more, the arrows of a reduction would cross others however they bend.
const FEW_ENTRIES: usize = 12;
/// The legend lists so many stops. Values that are wider than so many ems stand only there.
const MOST_LISTED: usize = 8;
const LONG_VALUE: f64 = 5.0;

const MOVES: Need =
    Need { what: "the moves of a reduction", remedy: "make the page wider, or choose a smaller `window`" };

const KEYS: Keys = Keys(&[
    &[
        Key::new(
            "at",
            Shape::Either(&[Shape::Place, Shape::Form]),
            "A point inside or on the boundary, or a definite form.",
        ),
        Key::new("show", Shape::Choice(Show::NAMES), "Itself, its image in the domain, or its way into F.").or("self"),
        FILL,
    ],
    classes::KEYS,
    SHARED,
]);

pub(super) const POINTS: EntryType = EntryType {
    list: Key::new("points", Shape::List(&Shape::Table(KEYS)), "Marked points."),
    noun: "point",
    keys: KEYS,
    bare: None,
    names: &[Names::Values, Names::Forms],
    read,
};

/// The place of a label of `annotate`.
#[derive(Debug)]
pub(crate) struct Anchor(pub Surd);

impl Geometry for Anchor {
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        sketch.subject(&by.point(&self.0), None)
    }
}

#[derive(Debug)]
struct Point {
    at: Surd,
    /// The form that gave it.
    form: Option<Form>,
    show: Show,
    /// Whether it is one of the reduced forms of a discriminant, which fill F.
    is_class: bool,
}

fn read(table: &Table) -> Result<Members> {
    let show = table.choice("show");
    if show != Show::Itself {
        refuse_with_group(table, "show", "leave out one of the two");
    }
    let fault = |key: &str, error: Error| error.at(table.raw(key).map_or(table.place, |value| &value.place));
    if let Some(classes) = classes::read(table, &["at"])? {
        let discriminant = classes.iter().next().map(|form| form.discriminant()).unwrap_or_default();
        if !discriminant.is_negative() {
            let error = Error::new("the forms of a positive discriminant have geodesics, and no points");
            return Err(fault("discriminant", error.with_help("list it under `geodesics`")));
        }
        let root = Surd::root_of(&discriminant.into());
        let point = |form: Form| Point { at: Surd::root_with(&form, &root), form: Some(form), show, is_class: true };
        return Ok(classes::members(table, &classes, point));
    }
    let (at, form) = table.require("at", point_or_form)?.value;
    if show != Show::Itself && at.is_real() {
        let error = Error::new("this point lies on the boundary, so it has no image in the domain");
        return Err(fault("at", error.with_help("leave out `show`")));
    }
    Ok(Members::one(Point { at, form, show, is_class: false }))
}

fn point_or_form(value: &Value) -> Result<(Surd, Option<Form>)> {
    let error = match value.point() {
        Ok(point) => return Ok((point, None)),
        Err(error) => error,
    };
    let is_several = value.is_list() && value.items().len() > 1 && value.items().iter().all(|own| own.point().is_ok());
    let several =
        || Error::new("`at` is one point, or its coordinates `[x, y]`").with_help("write a table for each point");
    let is_pair = value.items().len() == 2 && value.items().iter().all(|own| own.boundary_point().is_ok());
    let form = value.form().map_err(|_| if is_several && !is_pair { several() } else { error })?;
    match (form.kind(), form.fixed_points().pop()) {
        (FormKind::PositiveDefinite | FormKind::NegativeDefinite, Some(point)) => Ok((point, Some(form))),
        _ => Err(Error::new(format!("only a definite form has a point, and {}", form.described()))
            .with_help("list it under `geodesics`")),
    }
}

impl Geometry for Point {
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        let (first, last) = if self.show == Show::Folded { sketch.fold(by) } else { (by.clone(), Matrix::identity()) };
        let (at, form) = image(&self.at, &self.form, &first);
        let (job, bits) = (sketch.context.job, at.bits());
        sketch.fills_domain = self.is_class;
        match (self.show, at.form().filter(|_| self.show != Show::Itself)) {
            (Show::Reduction, Some(own)) => self.reduce((at, form), own, sketch),
            (_, Some(own)) => {
                job.calculate(1, 200 + bits * bits / 8, bits)?;
                let (at, form) = image(&at, &form, &(&last * &sketch.context.folding.point(&own)?).into());
                sketch.dot(&at, form.as_ref(), None, None)
            }
            (_, None) => sketch.dot(&at, form.as_ref(), None, None),
        }
    }
}

fn image(at: &Surd, form: &Option<Form>, by: &Transformation) -> (Surd, Option<Form>) {
    (by.point(at), form.as_ref().map(|own| by.form(own)))
}

impl Point {
    /// The way into F of a point with any form that gave it. `own` is the point's positive form.
    fn reduce(&self, (at, mut form): (Surd, Option<Form>), mut own: Form, sketch: &mut Sketch) -> Result<()> {
        let (job, entry, start) = (sketch.context.job, sketch.entry, tex::surd(&at));
        let is_single = entry.by.listed.len() == 1 && !self.is_class;
        let named = |tex: &str| job.math(Role::Label, tex).map(|label| label.allowing_leader().needed(MOVES));
        let (mut moves, mut stops) = (Vec::new(), vec![at.clone()]);
        while let Some(element) = next_move(&own) {
            job.calculate(1, at.bits(), at.bits())?;
            own = own.act(&element.inverse());
            stops.push(Transformation::from(element.clone()).point(&stops[moves.len()]));
            moves.push(element);
        }
        let heights = sketch.context.heights;
        sketch.is_steep = heights.is_none() && is_single && sketch.is_alone() && bends::is_steep(&stops);
        // Where each S climbs visibly, straight arrows make a staircase.
        let bends = match sketch.is_steep || heights == Some(Heights::Logarithmic) {
            true => vec![Some(0.0); moves.len()],
            false => bends::choose(&stops, &moves, is_single && sketch.context.entries <= FEW_ENTRIES),
        };
        sketch.unfold(moves.len() + 1)?;
        let is_listed = job.legend && sketch.is_alone() && !sketch.sequence.unfolds() && stops.len() <= MOST_LISTED;
        let is_long = |stop: &Surd| sketch.value(stop).is_ok_and(|own| own.ink().width > LONG_VALUE * own.size);
        let has_long_values = entry.names == Some(Names::Values) && is_listed && stops.iter().any(is_long);
        let is_counted = is_single && (entry.is_unnamed() || has_long_values && entry.annotations.is_empty());
        sketch.now = sketch.added(0);
        sketch.dot(&at, form.as_ref(), Some(0), is_counted.then(|| named("z_{0}")).transpose()?)?;
        let mut lines = vec![format!("${}{start}$", if is_counted { "z_0=" } else { "" })];
        for (step, element) in (1..).zip(&moves) {
            let (from, to, name) = (&stops[step - 1], &stops[step], tex::shifts(&element.word()));
            (form, sketch.now) = (form.map(|own| Transformation::from(element.clone()).form(&own)), sketch.added(step));
            arrows::add(sketch, Role::Move, [from, to], bends[step - 1])?;
            let label = (entry.names != Some(Names::None)).then(|| named(&name)).transpose()?;
            // In the arrow's colour, its name is not taken for a stop's or a tile's.
            let colour = entry.style(job.theme, Role::Move, false).stroke;
            sketch.name_piece(label.map(|own| own.tinted(colour)));
            let label = is_counted.then(|| named(&format!("z_{{{step}}}"))).transpose()?;
            sketch.dot(to, form.as_ref(), Some(step), label)?;
            let line = || tex::step(&format!("${name}$"), &tex::surd(from), &tex::surd(to));
            lines.extend(sketch.sequence.unfolds().then(line));
        }
        let stop = |step: usize| format!("$z_{{{step}}}={}$", tex::in_line(&stops[step]));
        let remark = || match is_listed {
            true => format!("The stops are {}.", tex::listed((0..stops.len()).map(stop))),
            false => format!("It takes {} to {}.", stop(0), stop(moves.len())),
        };
        sketch.remark =
            (is_counted && (has_long_values || !moves.is_empty()) && !sketch.sequence.unfolds()).then(remark);
        sketch.narration = if is_single { lines } else { Vec::new() };
        Ok(())
    }
}

/// The next move of a positive definite form's point towards F.
fn next_move(form: &Form) -> Option<Matrix> {
    let shift: BigInt = -(&form.a - &form.b).div_floor(&(2 * &form.a));
    let element = if shift.is_zero() { Matrix::half_turn() } else { Turn::Left.times(shift) };
    (!form.is_reduced()).then_some(element)
}
