//! What is written round one stage, and the room that it asks for.
//!
//! The ends of the intervals, the corners of the quadrilaterals and the ends of the marked edge have their numbers.
//! An interval's letter stands in its band. Only if that is too short does it join the numbers.

use std::collections::{BTreeMap, BTreeSet};

use infomod_canvas::{Colour, Steps};
use kurbo::{BezPath, Vec2};
use num_traits::Signed;

use super::stage::Stage;
use super::{Show, intervals};
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::figures::hyperbolic::boundary;
use crate::figures::hyperbolic::spread::{Marks, RequiredRoom};
use crate::geometry::{Projection, curve};
use crate::sheet::{Axis, Job, Label, Mark};
use crate::text::tex;
use crate::theme::Role;

/// The shortest interval, in points, with a little to spare.
pub(super) const SHORTEST: f64 = 9.3;
/// A band asks for so many times the room of its letter.
const SPARE: f64 = 1.1;
/// The space between two labels, in ems.
pub(super) const SPACE: f64 = 0.42;
/// How far out of the ticks the middle of a label lies at least, and the least space round a letter, in ems.
const MIDDLE: f64 = 0.7;
const ROUND_LETTER: f64 = 0.15;
/// The share of a tick's length that stands out of a band.
const PAST_BAND: f64 = 0.6;
/// A fraction with more digits than this is stacked, which halves its width.
const INLINE_DIGITS: usize = 7;

pub(super) fn number(job: Job, cusp: &Cusp) -> Result<Label> {
    let [top, bottom] = [&cusp.p.abs(), &cusp.q].map(tex::integer);
    if top.len() + bottom.len() <= INLINE_DIGITS || cusp.q.bits() <= 1 {
        return job.math(Role::Label, &tex::cusp(cusp));
    }
    job.math(Role::Label, &format!(r"{}\frac{{{top}}}{{{bottom}}}", if cusp.p.is_negative() { "-" } else { "" }))
}

/// An interval, or in H one side of an interval through ∞.
struct Interval {
    stretches: Vec<[usize; 2]>,
    letter: Label,
    /// The colour of the letter on the band.
    ink: Option<Colour>,
}

impl Interval {
    /// The least length that holds the letter.
    fn room(&self) -> f64 {
        self.letter.ink().width + 2.0 * ROUND_LETTER * self.letter.size
    }

    /// The position of the middle of some stretches that follow each other, and their share of the ruler.
    fn span(stretches: &[[usize; 2]], positions: &[f64]) -> (f64, f64) {
        let share: f64 = stretches.iter().map(|[from, to]| positions[*to] - positions[*from]).sum();
        ((positions[stretches[0][0]] + share / 2.0).rem_euclid(1.0), share)
    }
}

pub(super) struct Names {
    /// By their stops. In the disc, ∞ is there twice.
    numbers: BTreeMap<usize, Label>,
    values: Vec<(Cusp, Label)>,
    /// The stretches between neighbouring numbers, or between a number and the side of the window.
    gaps: Vec<[usize; 2]>,
    intervals: Vec<Interval>,
    band: f64,
}

impl Names {
    /// `truth` is the view in true spacing, and says what is in view.
    pub fn new(job: Job, stage: &Stage, numbered: &BTreeSet<Cusp>, marks: &Marks, truth: &Projection) -> Result<Self> {
        let mut values = Vec::new();
        for (point, annotation) in stage.flip.annotations.iter().filter(|(ends, _)| ends.value[0] == ends.value[1]) {
            values.push((point.value[0].clone(), job.written(annotation)?));
        }
        for cusp in numbered {
            values.push((cusp.clone(), number(job, cusp)?.needed(stage.flip.need())));
        }
        // A point that the user has labelled gets no number.
        let mut named = BTreeMap::new();
        values.retain_mut(|(cusp, label)| {
            let taken = named.entry(cusp.clone()).or_insert(Steps::NONE);
            label.when = label.when.and(if label.annotation.is_some() { Steps::ALL } else { !*taken });
            *taken = *taken | label.when.steps;
            truth.has_on_boundary(&(&*cusp).into()) && label.when.steps != Steps::NONE
        });
        let mut numbers: BTreeMap<_, _> =
            values.iter().rev().map(|(cusp, label)| (marks.stop(cusp), label.clone())).collect();
        numbers.extend(numbers.get(&0).cloned().map(|infinity| (marks.last(), infinity)));
        let mut stops: Vec<usize> = [0].into_iter().chain(numbers.keys().copied()).chain([marks.last()]).collect();
        stops.dedup();
        let gaps = stops.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        let mut names = Self { numbers, values, gaps, intervals: Vec::new(), band: 0.0 };
        if stage.flip.shows(Show::Intervals) {
            names.add_letters(job, stage, marks, truth)?;
        }
        Ok(names)
    }

    /// In H, an interval through ∞ has its letter on both sides.
    fn add_letters(&mut self, job: Job, stage: &Stage, marks: &Marks, truth: &Projection) -> Result<()> {
        self.band = intervals::thickness(job.theme);
        let colours = intervals::colours(job.theme, &stage.flip.history);
        for (index, ends) in stage.intervals().enumerate() {
            let primes = if stage.index <= 3 { "'".repeat(stage.index) } else { format!("^{{({})}}", stage.index) };
            let text = intervals::letter(index) + &primes;
            let letter = job.math(Role::Detail, &text)?.needed(stage.flip.need());
            let ink =
                intervals::tint(job.theme, colours[index]).fill.and_then(|band| job.theme.ink_on(Role::Detail, band));
            for part in marks.stretches(&ends).chunks(if truth.is_disc() { 2 } else { 1 }) {
                self.intervals.push(Interval { stretches: part.into(), letter: letter.clone(), ink });
            }
        }
        Ok(())
    }

    /// How far outside the boundary the ticks end.
    fn reach(&self, job: Job) -> f64 {
        self.band + job.theme.style(Role::Axis).size * if self.band > 0.0 { PAST_BAND } else { 1.0 }
    }

    /// Each interval with the place of its letter, and whether its band holds that. The letter keeps away from the ticks,
    /// in the widest gap between them, if that has the room.
    fn middles(&self, view: &Projection, positions: &[f64]) -> impl Iterator<Item = (&Interval, f64, bool)> {
        let length = view.boundary().length(self.band / 2.0);
        self.intervals.iter().map(move |interval| {
            let is_within =
                |gap: &&[usize; 2]| interval.stretches.iter().any(|[from, to]| (*from..*to).contains(&gap[0]));
            let gaps = self.gaps.iter().filter(is_within).map(|gap| Interval::span(&[*gap], positions));
            // Rounded, so that of two equal gaps the first is taken.
            let widest = gaps
                .filter(|(_, share)| share * length >= interval.room())
                .min_by_key(|(_, share)| -(share * 1e9).round() as i64);
            let (middle, share) = widest.unwrap_or_else(|| Interval::span(&interval.stretches, positions));
            (interval, middle, share * length >= interval.room())
        })
    }

    /// The axis of a view that has the stops at some positions. A tick at the end of an interval cuts through the band.
    pub fn axis(&self, job: Job, view: &Projection, marks: &Marks, positions: &[f64]) -> Axis {
        let mut axis = boundary::axis(job, view);
        axis.reach = self.reach(job);
        let ends = self.intervals.iter().flat_map(|interval| interval.stretches.as_flattened());
        let ends: BTreeSet<usize> = ends.map(|stop| stop % marks.last()).collect();
        for (cusp, label) in &self.values {
            let tick = Some(if ends.contains(&marks.stop(cusp)) { 0.0 } else { self.band });
            axis.marks.push(Mark { position: view.position(&cusp.into()), label: label.clone(), tick });
        }
        for (interval, position, _) in self.middles(view, positions).filter(|(.., is_held)| !is_held) {
            axis.marks.push(Mark { position, label: interval.letter.clone().ranked(1), tick: None });
        }
        axis
    }

    /// The lines that lead through the band to the ticks that don't cut it.
    pub fn leaders(view: &Projection, axis: &Axis) -> Vec<BezPath> {
        let leader = |mark: &Mark| {
            let ((foot, outward), start) = (view.boundary().foot(mark.position), mark.tick.filter(|own| *own > 0.0)?);
            Some(curve::line(foot, foot + outward * start))
        };
        axis.marks.iter().filter_map(leader).collect()
    }

    /// The letters that stand in their bands.
    pub fn letters(&self, view: &Projection, positions: &[f64]) -> Vec<Label> {
        let letter = |(interval, middle, _): (&Interval, f64, bool)| {
            let (foot, outward) = view.boundary().foot(middle);
            interval.letter.clone().coloured(interval.ink).fixed_at(foot + outward * (self.band / 2.0))
        };
        self.middles(view, positions).filter(|(.., is_held)| *is_held).map(letter).collect()
    }

    pub fn demands(&self, job: Job, view: &Projection) -> Vec<RequiredRoom> {
        let row = view.boundary().length(self.reach(job) + MIDDLE * job.theme.text_size(Role::Label));
        let for_numbers = |&stops: &[usize; 2]| {
            let length = match stops.map(|stop| self.numbers.get(&stop)) {
                [Some(first), Some(second)] => room(view, [first, second], SPACE),
                [first, second] => first.or(second).map_or(0.0, |only| room(view, [only; 2], 0.0) / 2.0),
            };
            RequiredRoom { stops, share: length / row, is_firm: false }
        };
        let mut demands = Vec::from_iter(self.gaps.iter().map(for_numbers));
        for interval in &self.intervals {
            let share = SHORTEST.max(SPARE * interval.room()) / view.boundary().length(0.0);
            demands.extend(interval.stretches.iter().map(|&stops| RequiredRoom { stops, share, is_firm: true }));
        }
        demands
    }
}

/// The distance along the boundary that keeps a space, in ems, between two labels, wherever on it they come to stand.
fn room(view: &Projection, [first, second]: [&Label; 2], space: f64) -> f64 {
    let both = (first.ink() + second.ink()).to_vec2() / 2.0 + Vec2::new(space, space) * first.size;
    if view.is_disc() { both.length() } else { both.x }
}
