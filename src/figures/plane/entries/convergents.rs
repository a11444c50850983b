//! A continued fraction in the Farey tessellation: the path from ∞ through its convergents, and the fans on the way.
//!
//! The fan of a term `aₖ` has `aₖ` triangles round the convergent before it. The whole part `a₀` only says where the
//! path comes down, so it has no fan.

use num_bigint::BigInt;
use serde_json::json;

use super::keys::{ARROW, EntryType, FILL, LINE, SHARED};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Matrix, Surd, Transformation, fraction};
use crate::document::{Choice, Key, Keys, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::figures::plane::entry::Names;
use crate::figures::plane::members::Members;
use crate::figures::plane::shape::ExactShape;
use crate::figures::plane::sketch::{Geometry, Naming, Sketch};
use crate::geometry::{Path, Site};
use crate::limits;
use crate::sheet::Need;
use crate::text::tex;
use crate::theme::Role;

choices!(Show { Path = "path", Triangles = "triangles" });

/// A term is written in the first so many triangles of its fan.
const LEADING: i32 = 8;
/// The legend lists so many terms.
const TERMS: usize = 8;
/// Of endless convergents, so many take a step each. The rest come with the last.
const UNFOLDED: usize = 6;

const VALUES: Need =
    Need { what: "the convergents", remedy: "give fewer `terms`, or spread them with `spacing = \"fit\"`" };

const KEYS: Keys = Keys(&[
    &[
        Key::new("of", Shape::Number, "A fraction or a quadratic irrational."),
        Key::new("terms", Shape::Count, "How many convergents; without it all, or as many as can be seen."),
        Key::new("show", Shape::List(&Shape::Choice(Show::NAMES)), "The path, the fans, or without it both."),
        FILL,
        ARROW,
    ],
    LINE,
    SHARED,
]);

pub(super) const CONVERGENTS: EntryType = EntryType {
    list: Key::new(
        "convergents",
        Shape::List(&Shape::Either(&[Shape::Table(KEYS), Shape::Number])),
        "Continued fractions, as paths and fans.",
    ),
    noun: "continued fraction",
    keys: KEYS,
    bare: Some("of"),
    names: &[],
    read,
};

#[derive(Debug)]
struct Convergents {
    of: Surd,
    terms: Option<usize>,
    show: Vec<Show>,
}

fn read(table: &Table) -> Result<Members> {
    let show = if table.raw("show").is_some() { table.choices("show") } else { Show::ALL.into() };
    if !show.contains(&Show::Triangles) {
        table.refuse("fill", "without the triangles", "add \"triangles\" to `show`, or set the path's `colour`");
    }
    if !show.contains(&Show::Path) {
        for key in ["colour", "width", "dash", "arrow"] {
            table.refuse(key, "without the path", "add \"path\" to `show`, or set the triangles' `fill`");
        }
    }
    let finite = |value: &Value| {
        let endless = || Error::new("∞ has no continued fraction").with_help("give a real number, such as \"sqrt(2)\"");
        Some(value.boundary_point()?).filter(|point| !point.is_infinite()).ok_or_else(endless)
    };
    let terms = table.get("terms", |value| value.count("the number of terms", 1, limits::CONVERGENTS));
    Ok(Members::one(Convergents { of: table.require("of", finite)?.value, terms, show }))
}

impl Geometry for Convergents {
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        sketch.is_endless = self.terms.is_none() && self.of.cusp().is_none();
        let mut path = vec![Cusp::infinity()];
        // No window shows the convergents past this size, so they get neither a label nor a fan.
        let enough =
            sketch.context.precision / 2 + by.bits() + 2 * self.of.terms().nth(1).map_or(0, |term| term.bits());
        let terms = self.walk(&mut path, enough, sketch)?;
        let seen = path.len().min(1 + path.partition_point(|stop| stop.q.bits() <= enough));
        sketch.outer = seen;
        sketch.unfold(if sketch.is_endless { UNFOLDED.min(seen - 1) } else { path.len() - 1 })?;
        if self.show.contains(&Show::Triangles) {
            let by = by.element().filter(|_| sketch.entry.by.group.is_none()).ok_or_else(|| {
                Error::new("the fans move only under listed elements of the modular group")
                    .with_help("add `show = \"path\"`")
            })?;
            fans(&path[..seen], &terms[..seen - 1], by, sketch)?;
        }
        let (limit, stops) = (by.point(&self.of), Vec::from_iter(path.iter().map(|stop| by.cusp(stop))));
        let is_named = sketch.naming == Naming::All && sketch.entry.names != Some(Names::None);
        // The convergents have the colour of the path, which tells them from the ticks.
        let colour = sketch.entry.style(sketch.context.job.theme, Role::Convergent, false).stroke;
        let bold = |sketch: &Sketch, stop: &Surd| {
            let label = sketch.context.job.math(Role::Label, &tex::bold(&sketch.context.fractions.tex(stop)));
            label.map(|label| label.tinted(colour))
        };
        let is_reached = limit.cusp().as_ref() == stops.last();
        let label = is_named.then(|| if is_reached { bold(sketch, &limit) } else { sketch.value(&limit) });
        let label = label.transpose()?.map(|label| label.needed(VALUES));
        sketch.convergents = stops[1..seen].into();
        if sketch.has_bare_fans() {
            sketch.captions.clear();
        }
        let shown = terms.len().min(TERMS);
        let is_unmoved = is_named && limit.is_same(&self.of);
        let expansion = tex::expansion(&self.of, false, terms[..shown].iter(), shown < terms.len() || !is_reached);
        let rest = if sketch.is_endless { " The later convergents are too close to name." } else { "" };
        sketch.remark = is_unmoved.then(|| format!("The continued fraction is {expansion}.{rest}"));
        let told = (1..path.len()).take(if is_unmoved && sketch.sequence.unfolds() { limits::STEPS.value } else { 0 });
        let line = |count: usize| tex::expansion(&path[count].clone().into(), false, terms[..count].iter(), false);
        sketch.narration = told.map(line).collect();
        sketch.now = if is_reached { sketch.added(stops.len() - 2) } else { sketch.now };
        match self.show.contains(&Show::Path) {
            true => sketch.name_point(&limit, label, is_reached.then(|| (&stops[stops.len() - 2]).into())),
            false => sketch.subject(&limit, label)?,
        }
        for (index, (from, to)) in stops.iter().zip(&stops[1..]).enumerate() {
            sketch.now = sketch.added(index);
            if self.show.contains(&Show::Path) {
                let describe = || json!({"from": from.to_string(), "to": to.to_string()});
                sketch.add(Role::Convergent, ExactShape::Path(Path::chain([from.into(), to.into()])), describe)?;
            }
            if is_named && index + 1 < seen {
                let stop = to.clone().into();
                sketch.name_point(&stop, Some(bold(sketch, &stop)?.needed(VALUES)), Some(from.into()));
            }
        }
        Ok(())
    }
}

impl Convergents {
    /// Adds the convergents to a path, and returns their terms. An endless path stops at a denominator of `enough` bits.
    fn walk(&self, path: &mut Vec<Cusp>, enough: u64, sketch: &Sketch) -> Result<Vec<BigInt>> {
        let mut terms = Vec::new();
        let wanted = self.of.terms().take(self.terms.unwrap_or(usize::MAX)).inspect(|term| terms.push(term.clone()));
        for convergent in fraction::convergents(wanted) {
            let bits = convergent.q.bits();
            sketch.context.job.calculate(2, bits, bits)?;
            path.push(convergent);
            if sketch.is_endless && bits > enough {
                break;
            }
        }
        Ok(terms)
    }
}

/// Shades the triangles between the first step of a path and its last, and writes each term in its fan.
fn fans(path: &[Cusp], terms: &[BigInt], by: &Matrix, sketch: &mut Sketch) -> Result<()> {
    let middle = |step: &[Cusp]| step[0].edge_to(&step[1]).map(|edge| Site::hollow(&(by * &edge)));
    let times = Vec::from_iter((1..path.len() - 1).map(|fan| (fan, sketch.added(fan))));
    for together in times.chunk_by(|a, b| a.1 == b.1) {
        let ((first, when), (last, _)) = (together[0], together[together.len() - 1]);
        sketch.cuts.extend(middle(&path[first - 1..]).zip(middle(&path[last..])).map(|ends| (ends.into(), when)));
    }
    for ((stops, term), (_, when)) in path.windows(2).zip(&terms[1..]).zip(times) {
        let (start, pivot) = (&stops[0], &stops[1]);
        let counts = (0..=LEADING).take_while(|count| BigInt::from(*count) <= *term);
        let rim = counts.map(|count| Cusp::coprime([&start.p + &pivot.p * count, &start.q + &pivot.q * count]));
        let corners: Vec<Site> = rim.chain([pivot.clone()]).map(|corner| Site::from(&corner.moved(by))).collect();
        let label = sketch.context.job.math(Role::Label, &tex::integer(term))?;
        sketch.captions.push((ExactShape::Path(Path::polygon(corners)), label.during(when)));
    }
    Ok(())
}
