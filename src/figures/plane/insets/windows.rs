//! The windows that show some things large enough, in little room.

use std::ops::RangeInclusive;

use kurbo::{Rect, Size};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::parts::{Framing, LEAST, PADDING, Part};
use super::rows::{self, LEAST_ZOOM, Plan, Row, WIDEST};
use super::strips;
use crate::arithmetic::Rational;
use crate::figures::plane::share::{Bounds, Inset, Views};
use crate::geometry::{Model, Projection, Window, decade, exact, to_float};
use crate::sheet::{Frame, Job};
use crate::theme::Role;

/// Two windows are joined even if that takes more room, up to each of these areas in turn, in square ems.
const WASTE: [f64; 6] = [0.0, 10.0, 40.0, 80.0, 160.0, 400.0];
/// What has no label in an inset asks for this many times that scale.
const GROWTH: f64 = 1.2;
/// A domain is shown in strips if it needs more insets than this. A tall one is if it needs more than one, or if sides under
/// so many ems are over this share of all.
const FEW: usize = 2;
const SHORT: (f64, f64) = (3.0, 0.25);
/// There are so many strips. One will do for a part if it has this share of the scale that the part asks for.
const STRIPS: RangeInclusive<usize> = 2..=4;
const IN_STRIP: f64 = 0.8;
/// The room beside the sides in a strip, in ems.
const STRIP_PADDING: f64 = 1.0;
/// A single window grows to this many times its size, to hold what it would cut.
const COMPLETED: Size = Size::new(2.4, 1.5);
/// Floats place a window up to this magnification.
const MOST_ZOOM: f64 = 1e10;
/// There are at most so many windows, whose rows are together at most so many times as high as the figure is wide.
const MOST: usize = 10;
const TALLEST: f64 = 1.25;

/// What the insets should show. Lengths are multiples of `unit`, and places are counted from `origin`.
pub(super) struct Wanted {
    origin: [Rational; 2],
    unit: Rational,
    /// The main view's scale, if it has one.
    scale: f64,
    /// The width that the main view would have as an overview, if it may become one.
    overview: Option<f64>,
    /// Whether the insets are known to stand under it.
    is_under: bool,
    /// The stretches of the real axis, if it is one.
    strips: Vec<Part>,
    parts: Vec<Part>,
}

impl Wanted {
    pub fn new(view: &Projection, overview: Option<f64>, is_under: bool) -> Self {
        let (origin, unit, scale) = match &view.model {
            Model::HalfPlane(window) => {
                ([&window.x, &window.y].map(|sides| sides[0].clone()), window.width(), view.rect().width())
            }
            Model::Disc(_) => (Default::default(), Rational::one(), 0.0),
        };
        Self { origin, unit, scale, overview, is_under, strips: Vec::new(), parts: Vec::new() }
    }

    fn rect(&self, bounds: &Bounds) -> Rect {
        let at = |axis: usize, side: usize| to_float(&((&bounds[axis][side] - &self.origin[axis]) / &self.unit));
        Rect::new(at(0, 0), at(1, 0), at(0, 1), at(1, 1))
    }

    fn framing(&self, job: Job) -> Framing {
        Framing { em: job.theme.text_size(Role::Label), axis: -to_float(&(&self.origin[1] / &self.unit)) }
    }

    /// Adds the subjects of some keys, and plans insets for all so far. There are none if nothing is new, or if they would
    /// take too much room.
    pub fn cover(&mut self, job: Job, frame: Frame, views: &Views, keys: &[usize]) -> Option<Plan> {
        let (em, count) = (job.theme.text_size(Role::Label), self.parts.len());
        let room = WIDEST * frame.width;
        let parts = Vec::from_iter(
            keys.iter().filter_map(|key| self.part(views, *key, room - 2.0 * (PADDING + rows::BESIDE) * em)),
        );
        self.parts.extend(parts);
        let is_new = self.parts.len() > count;
        let things = Vec::from_iter(views.subjects.borrow().iter().filter_map(|own| Some(self.rect(&own.bounds()?))));
        let mut plan = self.best(job, frame, &things);
        let tallest = frame.height.map_or(TALLEST * frame.width, |height| height / 2.0);
        let is_modest = |plan: &Plan| {
            plan.views.insets.len() <= MOST + plan.strips && plan.size(job, plan.under(job, frame)).height <= tallest
        };
        let sides = if self.overview.is_some() && self.strips.is_empty() { self.sides(views) } else { Vec::new() };
        let short = sides.iter().filter(|side| side.size().to_vec2().hypot() * self.scale < SHORT.0 * em).count();
        let is_tall = self.overview.is_some_and(|width| width < frame.width);
        let few = if is_tall { usize::from(short as f64 <= SHORT.1 * sides.len() as f64) } else { FEW };
        if !sides.is_empty() && plan.views.insets.len() > few {
            let cut = STRIPS.filter_map(|count| self.in_strips(job, frame, &sides, count));
            let planned = |own: Self| Some((own.best(job, frame, &things), own)).filter(|(plan, _)| is_modest(plan));
            let plans = cut.clone().filter_map(planned);
            let mut best = plans.min_by(|a, b| a.0.cost(job, frame).total_cmp(&b.0.cost(job, frame)));
            if best.is_none() && !is_modest(&plan) {
                // The shortest sides need too many insets of their own, so the most strips save the others.
                best = cut.rev().find_map(|own| planned(Self { parts: Vec::new(), ..own }));
            }
            if let Some(best) = best {
                (plan, *self) = best;
            }
        }
        Some(plan).filter(|plan| is_new && is_modest(plan))
    }

    /// The plan that takes the least room. `things` are the boxes of all that has a label.
    fn best(&self, job: Job, frame: Frame, things: &[Rect]) -> Plan {
        let (framing @ Framing { em, .. }, room) = (self.framing(job), WIDEST * frame.width);
        let parts = |waste: f64| {
            let joined = framing.joined(&self.parts, room, waste).into_iter();
            let joined = Vec::from_iter(joined.map(|part| framing.raised(part, things)));
            let parts = match joined[..] {
                [only] if self.is_under => {
                    vec![framing.widened(only, things, (room / only.scale).min(1.0 / LEAST_ZOOM))]
                }
                [only] => {
                    let Size { width, height } = framing.padded(only).size();
                    let most = Size::new((COMPLETED.width * width).min(room / only.scale), COMPLETED.height * height);
                    vec![framing.completed(only, things, most)]
                }
                _ => joined.clone(),
            };
            let step = <[Part; 1]>::try_from(&parts[..]).ok().and_then(|[only]| framing.step_to(only, self.scale));
            step.filter(|_| self.strips.is_empty()).map_or(parts, |step| vec![step, joined[0]])
        };
        // Small insets stand beside an overview, if it leaves room for that.
        let beside = self.overview.filter(|_| !self.strips.is_empty()).map(|overview| frame.width - overview - em);
        let rooms = beside.filter(|beside| *beside > LEAST.width * em).into_iter().chain([room]);
        let plans = WASTE
            .iter()
            .map(|waste| parts(*waste))
            .flat_map(|parts: Vec<Part>| Vec::from_iter(rooms.clone().map(|room| self.plan(job, parts.clone(), room))));
        plans
            .map(|plan| (plan.cost(job, frame), plan))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|own| own.1)
            .unwrap_or_default()
    }

    /// The boxes of a domain's sides, but for those that go to ∞.
    fn sides(&self, views: &Views) -> Vec<Rect> {
        let subjects = views.subjects.borrow();
        let sides = subjects.iter().filter(|own| own.shape.sites().len() >= 2 && !own.shape.is_region());
        sides.filter_map(|own| Some(self.rect(&own.bounds()?))).collect()
    }

    /// The same with some strips, and only the parts that are too small even in those.
    fn in_strips(&self, job: Job, frame: Frame, sides: &[Rect], count: usize) -> Option<Self> {
        let em = job.theme.text_size(Role::Label);
        let room = frame.width - 2.0 * (STRIP_PADDING + rows::BESIDE) * em;
        let (rects, scale) = strips::cut(sides, count, room)?;
        let small = self.parts.iter().filter(|part| IN_STRIP * part.scale > scale);
        let parts = small.map(|part| Part { scale: part.scale.max(LEAST_ZOOM * scale), ..*part }).collect();
        let strip = |rect: Rect| Part { rect: rect.inflate((STRIP_PADDING - PADDING) * em / scale, 0.0), scale };
        let strips = rects.into_iter().map(strip).collect();
        Some(Self { origin: self.origin.clone(), unit: self.unit.clone(), scale, strips, parts, ..*self })
    }

    /// A row for each strip, and then an inset for each part, from left to right, in rows of some width.
    fn plan(&self, job: Job, mut parts: Vec<Part>, room: f64) -> Plan {
        let (framing, mut plan) = (self.framing(job), Plan::default());
        for (index, strip) in self.strips.iter().enumerate() {
            let height = framing.padded(*strip).height() * strip.scale;
            plan.views.insets.push(self.inset(*strip, framing, height));
            plan.rows.push(Row { insets: index..index + 1, height });
        }
        (plan.strips, plan.overview) = (self.strips.len(), self.overview.filter(|_| !self.strips.is_empty()));
        parts.sort_by(|a, b| framing.padded(*a).x0.total_cmp(&framing.padded(*b).x0));
        for insets in rows::pack(&Vec::from_iter(parts.iter().map(|part| framing.size(*part).width)), room) {
            let own = &parts[insets.clone()];
            let height = own.iter().map(|part| framing.padded(*part).height() * part.scale).fold(0.0, f64::max);
            plan.views.insets.extend(own.iter().map(|part| self.inset(*part, framing, height)));
            plan.rows.push(Row { insets: insets.start + plan.strips..insets.end + plan.strips, height });
        }
        plan
    }

    /// The part that a subject asks for, if that is at most so many points wide. A point goes with its nearest neighbour.
    fn part(&self, views: &Views, key: usize, widest: f64) -> Option<Part> {
        let subjects = views.subjects.borrow();
        let own = self.rect(&subjects[key].bounds()?);
        let neighbours = subjects.iter().filter(|other| other.shape.sites().len() == 1);
        let unions = neighbours.filter_map(|other| Some(own.union(self.rect(&other.bounds()?))));
        let length = |rect: &Rect| rect.size().to_vec2().hypot();
        let rect = match length(&own) > 0.0 {
            true => own,
            false => unions.filter(|rect| length(rect) > 0.0).min_by(|a, b| length(a).total_cmp(&length(b)))?,
        };
        let now = views.scale(views.holder(&subjects[key])).max(self.scale);
        let scale = (subjects[key].size / length(&rect)).max(GROWTH * now).max(LEAST_ZOOM * self.scale);
        let scale = scale.min(widest / rect.size().max_side());
        let reach = rect.x0.abs().max(rect.y1.abs()).max(1.0);
        (scale > now && scale * reach < MOST_ZOOM * widest).then_some(Part { rect, scale })
    }

    /// The inset of a part, at some height on the page. Its sides are decimals, to a hundredth of a point or better.
    fn inset(&self, part: Part, framing: Framing, height: f64) -> Inset {
        let rect = framing.padded(part);
        let step = decade(&(exact(1.0 / part.scale) * &self.unit)) / BigInt::from(100);
        let side = |axis: usize, at: f64| ((&self.origin[axis] + exact(at) * &self.unit) / &step).ceil() * &step;
        let floor = if rect.y0 > framing.axis { side(1, rect.y0) } else { Rational::zero() };
        let window = Window::new([side(0, rect.x0), side(0, rect.x1)], [floor, side(1, rect.y0 + height / part.scale)]);
        Inset { window, scale: part.scale, width: rect.width() * part.scale }
    }
}
