//! The çark: the Farey tree divided by an element.

use infomod_canvas::Steps;
use num_traits::Signed;

use super::quotient::{DEPTH, Drawing, EDGES, FirstNodes, Flips, LABELS, Mark, REPRESENT, Stage, VERTICES};
use super::{Drawable, ELEMENT, Kind, STAGES, Stages};
use crate::arithmetic::cark_flip::Flipped;
use crate::arithmetic::{Element, Form, FormKind, Matrix, Method};
use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::limits;
use crate::sheet::{Frame, Job, Legend, Sheet, Swatch};
use crate::text::tex;
use crate::theme::Role;

/// A çark and its image stand side by side on a page of so many ems.
const SIDE_BY_SIDE: f64 = 36.0;
/// Of more flips than this, only the first is marked before, and only the last after.
const MOST_NUMBERED: usize = 12;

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
            REPRESENT,
            Key::new("flips", Shape::List(&Shape::Text), "Words of edges, at whose ○ the çark is flipped in turn.")
                .of_subject(),
            Key::new("jimm", Shape::Flag, "Whether the çark of its image under Jimm stands beside it.").or("false"),
            STAGES,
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
    stages: Option<Located<Stages>>,
    drawing: Drawing,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let method = |value: &Value| {
        value.choice().map(|choice| if let Reduction::Gauss = choice { Method::Gauss } else { Method::Cark })
    };
    let drawing = Drawing {
        has_rims: table.choice::<Layout>("layout") == Layout::Annulus,
        marks: table.choices("mark"),
        reduction: table.located("reduction", method),
        represent: table.located("represent", Value::integer),
        marks_jimm: table.get("jimm", Value::flag).unwrap_or(false),
        ..Drawing::read_with_edges(table)
    };
    let flips = table.matrices("flips", limits::MOVES);
    if !flips.is_empty() && (drawing.marks_jimm || table.raw("jimm").is_none()) {
        table.refuse("jimm", "together with `flips`", "draw each in a panel of its own");
    }
    if !drawing.marks_jimm && table.raw("flips").is_none_or(|flips| flips.items().is_empty()) {
        table.ignore(&["stages"], "without `flips` or `jimm`");
    }
    let missing =
        || Error::new("a çark needs an element").with_help("give one of `word`, `matrix` and `form`").at(table.place);
    let element = table.element()?.ok_or_else(missing)?;
    if drawing.has_rims && matches!(&element.value, Element::Form(form) if has_two_lakes(form)) {
        table.ignore(&["layout"], "here, since this form has a topograph with two lakes, and no çark");
    }
    if !element.value.form().is_ok_and(|form| form.kind() == FormKind::Indefinite || form.discriminant().is_negative())
    {
        table.idle(&["reduction", "represent"]);
    }
    Ok(Box::new(Cark { element, flips, stages: table.located("stages", Value::choice), drawing }))
}

fn has_two_lakes(form: &Form) -> bool {
    form.kind() == FormKind::Degenerate && form.discriminant().is_positive()
}

impl Drawable for Cark {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        let (element, drawing) = (&self.element.value, &self.drawing);
        let here = |error: Error| error.at(&self.element.place);
        let generator = FirstNodes::generator(job, element, drawing.depth).map_err(here)?;
        let before = FirstNodes::of(element, generator.as_ref()).map_err(here)?;
        let mut legend = Legend::default();
        let stages = match self.flips.first() {
            _ if drawing.marks_jimm => self.beside_image(job, before, &mut legend).map_err(here)?,
            Some(first) => {
                let rigid = || Error::new("only the identity fixes this form, so it has no çark to flip");
                let generator = generator.ok_or_else(|| rigid().at(&first.place))?;
                if job.unfolds {
                    Stages::check_unfolded(&self.stages, job);
                    return drawing.draw_sequence(job, frame, &self.one_by_one(job, before, generator)?).map_err(here);
                }
                self.before_and_after(job, before, generator)?
            }
            None => return drawing.draw(job, frame, &before).map_err(here),
        };
        let is_wide = frame.width >= SIDE_BY_SIDE * job.theme.text_size(Role::Label);
        let is_low = frame.height.is_some_and(|height| height < frame.width);
        drawing
            .draw_stages(job, frame, Stages::are_in_row(&self.stages, is_wide || is_low), &stages, legend)
            .map_err(here)
    }
}

impl Cark {
    fn beside_image(&self, job: Job, own: FirstNodes, legend: &mut Legend) -> Result<[Stage; 2]> {
        let form = self.element.value.form()?;
        let image = form.jimm()?;
        let other = self.drawing.first_nodes(job, &image)?;
        // Jimm doubles an odd spine and is its own inverse, so at most one of the two is odd.
        if own.is_odd() {
            let text = "The spine of $f$ has an odd number of branches, so $J(f)$ has each twice, once on either side.";
            legend.push(Swatch::Blank, text);
        } else if other.is_odd() {
            let text = "After the moves the two halves of the spine are alike, so that of $J(f)$ is just one half.";
            legend.push(Swatch::Blank, text);
        }
        Ok([stage(own, "f", Some(form), Vec::new()), stage(other, "J(f)", Some(image), Vec::new())])
    }

    /// The çark after all flips, with the edge of each, or of the last alone.
    fn flipped(&self, job: Job, generator: Matrix, keeps_all: bool) -> Result<Flipped> {
        let mut last = Flipped { generator, edges: Vec::new() };
        for edge in &self.flips {
            let bits = last.generator.bits().max(edge.value.bits());
            job.calculate(60, 3 * bits, bits).map_err(|error| error.at(&edge.place))?;
            if !keeps_all {
                last.edges.clear();
            }
            last.edges.push(edge.value.clone());
            last = last.flip(last.edges.len() - 1).map_err(|error| error.at(&edge.place))?;
        }
        Ok(last)
    }

    /// The çark before the flips and after each, always with the edges of all.
    fn one_by_one(&self, job: Job, before: FirstNodes, generator: Matrix) -> Result<Vec<Stage>> {
        job.sequence(self.flips.len() + 1, Steps::ALL)?;
        let (mut later, mut stages) = (self.flipped(job, generator, true)?, Vec::new());
        let first = self.element.value.form().ok();
        let named = |form: Option<Form>| form.as_ref().map_or_else(|| "I".into(), tex::form);
        let flips =
            |own: &Flipped, done: usize| Flips { edges: (1..).zip(own.edges.clone()).collect(), done: Some(done) };
        for done in (1..=self.flips.len()).rev() {
            job.calculate(60 * self.flips.len(), 3 * later.generator.bits(), later.generator.bits())?;
            let (earlier, form) = (later.unflip(done - 1)?, later.generator.form());
            let from = if done == 1 { first.clone() } else { earlier.generator.form() };
            let subject = if self.flips.len() == 1 { "Flip".into() } else { format!("Flip at $e_{{{done}}}$") };
            let name = tex::step(&subject, &named(from), &named(form.clone()));
            stages.push(Stage { start: FirstNodes::cark(&later.generator, form)?, flips: flips(&later, done), name });
            later = earlier;
        }
        stages.push(Stage { start: before, flips: flips(&later, 0), name: format!("${}$", named(first)) });
        Ok(stages.into_iter().rev().collect())
    }

    /// The çark before the flips and after them, each with the edges of all.
    fn before_and_after(&self, job: Job, before: FirstNodes, generator: Matrix) -> Result<[Stage; 2]> {
        let count = self.flips.len();
        let last = self.flipped(job, generator, count <= MOST_NUMBERED)?;
        let first = match count > MOST_NUMBERED {
            true => vec![self.flips[0].value.clone()],
            false => (0..count).rev().try_fold(last.clone(), |later, index| later.unflip(index))?.edges,
        };
        let (form, after) = (last.generator.form(), FirstNodes::cark(&last.generator, last.generator.form())?);
        Ok([
            stage(before, "f", self.element.value.form().ok(), (1..).zip(first).collect()),
            stage(after, "g", form, (count + 1 - last.edges.len()..).zip(last.edges).collect()),
        ])
    }
}

fn stage(start: FirstNodes, letter: &str, form: Option<Form>, edges: Vec<(usize, Matrix)>) -> Stage {
    let name = form.map(|form| format!("${letter}={}$", tex::form(&form))).unwrap_or_default();
    Stage { start, flips: Flips { edges, done: None }, name }
}
