//! A continued fraction as a straight strip of triangles, as in Hatcher's Topology of Numbers.
//!
//! A fraction shows all its terms, as far as a page holds them. An irrational number shows its first few, and as many
//! more as fit in their last row without crowding.

mod fan;
mod layout;
mod legend;
mod paint;

use std::collections::HashMap;

use infomod_canvas::Steps;
use kurbo::{Point, Rect, Vec2};
use num_traits::Signed;

use super::{Drawable, Kind};
use crate::arithmetic::Surd;
use crate::arithmetic::cusp::Cusp;
use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::limits;
use crate::sheet::{Annotated, Annotation, Frame, Job, Need, Sheet, Target, When};
use crate::theme::Role;
use fan::{Fan, Term};
use layout::{Plan, Row};
use paint::{Painter, STAND_OFF};

pub(super) const KIND: Kind = Kind {
    name: "strip",
    about: "The fans of a continued fraction, as a strip of triangles.",
    keys: Keys(&[&[
        Key::new("of", Shape::Number, "A fraction, a quadratic irrational or a continued fraction."),
        Key::new("terms", Shape::Count, "How many partial quotients, the whole part among them."),
        Annotation::ANNOTATE.of_subject(),
    ]]),
    starter: "of = \"67/24\"",
    operand: &["of"],
    read,
};

const TERMS: Need = Need {
    what: "the quotients of the strip, which ends in dots",
    remedy: "give `terms` and no `height`, or make the page larger",
};
/// Without `terms`, an irrational number shows at least the first count of fans, and no number more than the second.
const DEFAULT_FANS: [usize; 2] = [5, 200];
/// In ems: the height of a strip on a low page, at least, and at most. Between those it is a share of the width.
const LOWEST: f64 = 2.8;
const HEIGHT: [f64; 2] = [6.0, 8.0];
const ASPECT: f64 = 0.18;
/// In ems: the height of a stacked fraction, and the space between two rows.
const FRACTION: f64 = 2.2;
const BETWEEN_ROWS: f64 = 1.4;
/// The further fans of an irrational number fill this share of their row before it is stretched.
const ROW_FILL: f64 = 0.66;

#[derive(Debug)]
struct Strip {
    number: Surd,
    terms: Option<Located<usize>>,
    annotations: Vec<Annotated<Cusp>>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let terms = table.located("terms", |value| value.count("the number of terms", 1, limits::MOVES));
    let finite = |value: &Value| {
        let error = || Error::new("∞ has no continued fraction").with_help("give a real number, such as \"67/24\"");
        Some(value.boundary_point()?).filter(|number| !number.is_infinite()).ok_or_else(error)
    };
    Ok(Box::new(Strip {
        number: table.require("of", finite)?.value,
        terms,
        annotations: Annotation::annotations(table, Value::cusp),
    }))
}

impl Drawable for Strip {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        let em = job.theme.text_size(Role::Label);
        let heights =
            self.annotations.iter().map(|(_, annotation)| Ok(job.written(annotation)?.ink().height + STAND_OFF * em));
        let page =
            Page { frame, em, annotations: heights.collect::<Result<Vec<_>>>()?.into_iter().fold(0.0, f64::max) };
        if page.rows_of(LOWEST * page.em, frame.height) == 0 {
            return Err(
                Error::new("the page is too low for a strip").with_help("give it more `height`, or leave that out")
            );
        }
        let (terms, has_more) = self.terms(job)?;
        let fans = terms.iter().enumerate().filter(|(_, term)| term.quotient.is_positive());
        let fans: Vec<Fan> = fans.map(|(index, term)| Fan::new(job, index, term)).collect::<Result<_>>()?;
        let count = self.count_shown(&fans, page);
        // A whole part of 0 is a term without a fan.
        let terms_shown = count + terms.len() - fans.len();
        job.miss(TERMS, self.count_wanted(job, &terms)?.saturating_sub(terms_shown));
        let plan = Plan::new(&fans[..count], frame.width, page.em);
        Frame { width: plan.room, ..frame }.check()?;
        let (rows, goes_on) = (plan.rows(), has_more || count < fans.len());
        let (sequence, whole_parts) = (job.sequence(count, Steps::ALL)?, terms.len() - fans.len());
        let mut legend = legend::legend(job.theme, &self.number, &terms[..terms_shown], &rows, goes_on);
        let lines = (whole_parts..terms_shown).filter(|_| sequence.unfolds());
        legend.narrate(
            sequence,
            Steps::ALL,
            lines.map(|last| legend::convergent(&self.number, &terms[..=last])).collect(),
        );
        let legend = legend.shortened(job, frame)?;
        // On a page of a given height, the legend stays only if it costs no row.
        let room = legend.room(job, frame)?;
        let (page, legend) = match page.rows_of(LOWEST * em, room.height) >= rows.len().max(1) {
            true => (Page { frame: room, ..page }, legend),
            false => {
                let legend = legend.omitted(job);
                (Page { frame: legend.room(job, frame)?, ..page }, legend)
            }
        };
        let time = |fan: usize| sequence.added(fan - whole_parts);
        let mut sheet = page.paint(job, (&rows, plan.room), (&terms[0], goes_on), &time, self.annotations.clone())?;
        sheet.legend = legend;
        Ok(sheet)
    }
}

#[derive(Clone, Copy)]
struct Page {
    frame: Frame,
    em: f64,
    /// The height that the user's labels take beyond the fractions.
    annotations: f64,
}

impl Page {
    /// The height of the fractions over and under a row.
    fn labels(self) -> f64 {
        2.0 * ((STAND_OFF + FRACTION) * self.em + self.annotations)
    }

    fn usual_height(self) -> f64 {
        (ASPECT * self.frame.width).clamp(HEIGHT[0] * self.em, HEIGHT[1] * self.em)
    }

    /// How many rows of some height a page holds.
    fn rows_of(self, height: f64, page: Option<f64>) -> usize {
        let gap = BETWEEN_ROWS * self.em;
        page.map_or(usize::MAX, |page| ((page + gap) / (height + self.labels() + gap)) as usize)
    }

    fn paint<'s>(
        self,
        job: Job<'s>,
        (rows, length): (&[Row], f64),
        (first, goes_on): (&Term, bool),
        time: &dyn Fn(usize) -> When,
        mut annotations: Vec<Annotated<Cusp>>,
    ) -> Result<Sheet<'s>> {
        let gap = BETWEEN_ROWS * self.em;
        let cell = self.frame.divided(1, rows.len().max(1), gap).lowered(self.labels());
        let height = self.usual_height().min(cell.height.unwrap_or(f64::MAX));
        let margin = (self.frame.width - length) / 2.0;
        let area = Rect::new(0.0, 0.0, length, height).inflate(margin, self.labels() / 2.0);
        let mut strip = Sheet::blank(job);
        for index in 0..rows.len().max(1) {
            let mut sheet = Sheet::new(job, area);
            let mut painter = Painter { sheet: &mut sheet, height, time, vertices: HashMap::new() };
            match rows.get(index) {
                Some(row) => painter.row(row, [index > 0, goes_on || index + 1 < rows.len()])?,
                None => painter.edge(&first.first_edge(job)?, goes_on),
            }
            // A vertex that two rows share is labelled in the first.
            let vertices = painter.vertices;
            for (own, &(fraction, way, steps)) in
                annotations.chunks(1).filter_map(|own| Some((own, vertices.get(&own[0].0.value)?)))
            {
                sheet.during(steps, |sheet| sheet.annotate(own, |_| Some(beyond(fraction, way))))?;
            }
            annotations.retain(|(cusp, _)| !vertices.contains_key(&cusp.value));
            strip.put(sheet, Point::ZERO, Point::new(0.0, index as f64 * (area.height() + gap)));
        }
        Ok(strip)
    }
}

/// At the end of a row, a wide label stands to one side.
fn beyond(fraction: Rect, outward: Vec2) -> Target {
    Target::Text(fraction, [0.0, 1.0, -1.0].map(|side| outward + Vec2::new(side / 2.0, 0.0)).into())
}

impl Strip {
    /// The terms that may be drawn, and whether more follow.
    fn terms(&self, job: Job) -> Result<(Vec<Term>, bool)> {
        let most = self.terms.as_ref().map_or(DEFAULT_FANS[1], |terms| terms.value);
        let mut terms = Vec::new();
        for term in fan::terms(&self.number) {
            let (bits, vertices) = (term.bits(), term.steps().len());
            let size = limits::DIGITS.check_bits(bits, "the last convergent");
            if terms.len() == most || size.is_err() && self.terms.is_none() && !terms.is_empty() {
                return Ok((terms, true));
            }
            let work = size.and_then(|()| job.calculate(vertices, bits / 64, bits));
            if let Err(error) = work.map_err(|error| error.with_help("give fewer `terms`")) {
                return Err(if let Some(asked) = &self.terms { error.at(&asked.place) } else { error });
            }
            job.spend(vertices)?;
            terms.push(term);
        }
        Ok((terms, false))
    }

    /// How many terms a reader expects.
    fn count_wanted(&self, job: Job, terms: &[Term]) -> Result<usize> {
        match (&self.terms, self.number.cusp()) {
            (Some(_), _) => Ok(terms.len()),
            (None, None) => Ok(0),
            (None, Some(_)) => {
                job.calculate(1, self.number.bits(), self.number.bits())?;
                Ok(fan::quotients(&self.number).count())
            }
        }
    }

    /// How many fans are drawn.
    fn count_shown(&self, fans: &[Fan], page: Page) -> usize {
        let (width, counts) = (page.frame.width, Vec::from_iter(1..=fans.len()));
        let rows = |count: usize, width: f64| Plan::new(&fans[..count], width, page.em).count_rows(fan::SHORTEST);
        let fitting = |most: usize, width: f64| counts.partition_point(|&count| rows(count, width) <= most);
        let most = match (page.frame.height, &self.terms) {
            (None, None) => page.rows_of(page.usual_height(), Some(Frame::TALLEST)).max(1),
            (height, _) => page.rows_of(LOWEST * page.em, height),
        };
        if self.terms.is_some() || self.number.cusp().is_some() {
            return fitting(most, width);
        }
        let least = DEFAULT_FANS[0].min(fans.len());
        fitting(rows(least, width), ROW_FILL * width).max(least).min(fitting(most, width))
    }
}
