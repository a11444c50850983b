//! The windows that show some things large enough, in little room.
//!
//! Each thing starts with a window of its own, and the two whose union saves the most room are joined, as long as any do.

use std::ops::RangeInclusive;

use kurbo::{Rect, Size};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::rows::{self, LEAST_ZOOM, OVER, Plan, Row, UNDER, WIDEST};
use super::strips;
use crate::arithmetic::Rational;
use crate::figures::plane::share::{Bounds, Inset, Views};
use crate::geometry::{Model, Projection, Window, decade, exact, to_float};
use crate::sheet::{Frame, Job};
use crate::theme::Role;

/// In ems: the room round the things in a window, and its least size.
const PADDING: f64 = 1.5;
const LEAST: Size = Size::new(7.0, 4.0);
/// Two windows are joined even if that takes more room, up to each of these areas in turn, in square ems.
const WASTE: [f64; 6] = [0.0, 10.0, 40.0, 80.0, 160.0, 400.0];
/// Two frames that cross are joined if that keeps this share of the greater scale, at a height of this share of the width,
/// and in so many times their room.
const KEPT_SCALE: f64 = 0.72;
const JOINED_HEIGHT: f64 = 0.6;
const JOINED_AREA: f64 = 1.5;
/// A window grows to at most this many times its height for an arc that it would cut in two.
const RAISED: f64 = 1.8;
/// A window that would start fewer ems above the real axis goes down to it.
const NEAR_AXIS: f64 = 6.0;
/// What has no label in an inset asks for this many times that scale.
const GROWTH: f64 = 1.2;
/// A domain is shown in strips if it needs more insets than this, or if sides under so many ems are over this share of all.
const FEW: usize = 1;
const SHORT: (f64, f64) = (2.0, 0.4);
/// There are so many strips. One will do for a part if it has this share of the scale that the part asks for.
const STRIPS: RangeInclusive<usize> = 2..=4;
const IN_STRIP: f64 = 0.8;
/// The room beside the sides in a strip, in ems.
const STRIP_PADDING: f64 = 1.0;
/// Floats place a window up to this magnification.
const MOST_ZOOM: f64 = 1e10;
/// There are at most so many windows, whose rows are together at most so many times as high as the figure is wide.
const MOST: usize = 10;
const TALLEST: f64 = 1.25;

/// A part of H, with y upwards, and the least scale for it.
#[derive(Clone, Copy)]
struct Part {
    rect: Rect,
    scale: f64,
}

impl Part {
    fn union(self, other: Self) -> Self {
        Self { rect: self.rect.union(other.rect), scale: self.scale.max(other.scale) }
    }
}

/// What the insets should show. Lengths are multiples of `unit`, and places are counted from `origin`.
pub(super) struct Wanted {
    origin: [Rational; 2],
    unit: Rational,
    /// The main view's scale, if it has one.
    scale: f64,
    /// The width that the main view would have as an overview, if it may become one.
    overview: Option<f64>,
    /// The stretches of the real axis, if it is one.
    strips: Vec<Part>,
    parts: Vec<Part>,
}

impl Wanted {
    pub fn new(view: &Projection, overview: Option<f64>) -> Self {
        let (origin, unit, scale) = match &view.model {
            Model::HalfPlane(window) => {
                ([&window.x, &window.y].map(|sides| sides[0].clone()), window.width(), view.rect().width())
            }
            Model::Disc(_) => (Default::default(), Rational::one(), 0.0),
        };
        Self { origin, unit, scale, overview, strips: Vec::new(), parts: Vec::new() }
    }

    fn rect(&self, bounds: &Bounds) -> Rect {
        let at = |axis: usize, side: usize| to_float(&((&bounds[axis][side] - &self.origin[axis]) / &self.unit));
        Rect::new(at(0, 0), at(1, 0), at(0, 1), at(1, 1))
    }

    fn axis(&self) -> f64 {
        -to_float(&(&self.origin[1] / &self.unit))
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
        if !sides.is_empty() && (plan.views.insets.len() > FEW || short as f64 > SHORT.1 * sides.len() as f64) {
            let cut = STRIPS.filter_map(|count| self.in_strips(job, frame, &sides, count));
            let plans = cut.map(|own| (own.best(job, frame, &things), own)).filter(|(plan, _)| is_modest(plan));
            if let Some(best) = plans.min_by(|a, b| a.0.cost(job, frame).total_cmp(&b.0.cost(job, frame))) {
                (plan, *self) = best;
            }
        }
        Some(plan).filter(|plan| is_new && is_modest(plan))
    }

    /// The plan that takes the least room. `things` are the boxes of all that has a label.
    fn best(&self, job: Job, frame: Frame, things: &[Rect]) -> Plan {
        let (em, room) = (job.theme.text_size(Role::Label), WIDEST * frame.width);
        let parts =
            |waste: f64| self.joined(em, room, waste).into_iter().map(|part| self.raised(part, things, em)).collect();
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
        let sides = subjects.iter().filter(|own| own.shape.sites().len() == 2);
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
        let (em, mut plan) = (job.theme.text_size(Role::Label), Plan::default());
        for (index, strip) in self.strips.iter().enumerate() {
            let height = self.padded(*strip, em).height() * strip.scale;
            plan.views.insets.push(self.inset(*strip, em, height));
            plan.rows.push(Row { insets: index..index + 1, height });
        }
        (plan.strips, plan.overview) = (self.strips.len(), self.overview.filter(|_| !self.strips.is_empty()));
        parts.sort_by(|a, b| a.rect.x0.total_cmp(&b.rect.x0));
        for insets in rows::pack(&Vec::from_iter(parts.iter().map(|part| self.size(*part, em).width)), room) {
            let own = &parts[insets.clone()];
            let height = own.iter().map(|part| self.padded(*part, em).height() * part.scale).fold(0.0, f64::max);
            plan.views.insets.extend(own.iter().map(|part| self.inset(*part, em, height)));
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

    fn padded(&self, Part { rect, scale }: Part, em: f64) -> Rect {
        let (em, axis) = (em / scale, self.axis());
        let rect = rect.inflate((PADDING * em).max((LEAST.width * em - rect.width()) / 2.0), PADDING * em);
        let y0 = if rect.y0 - axis < NEAR_AXIS * em { axis } else { rect.y0 };
        Rect { y0, y1: rect.y1.max(y0 + LEAST.height * em), ..rect }
    }

    /// The part with the tops of the things that stand within its sides, if those are not much higher.
    fn raised(&self, part: Part, things: &[Rect], em: f64) -> Part {
        let (frame, padding) = (self.padded(part, em), PADDING * em / part.scale);
        let is_within = |own: &&Rect| part.rect.x0 <= own.x0 && own.x1 <= part.rect.x1 && own.y0 < frame.y1;
        let tops = things.iter().filter(is_within).map(|own| own.y1 - padding / 2.0);
        let top = tops.filter(|top| top + padding - frame.y0 <= RAISED * frame.height()).fold(part.rect.y1, f64::max);
        Part { rect: Rect { y1: top, ..part.rect }, ..part }
    }

    /// The room that a part's inset takes on the page.
    fn size(&self, part: Part, em: f64) -> Size {
        let rect = self.padded(part, em);
        rect.size() * part.scale + Size::new(rows::margins(rect.y0 > self.axis()).iter().sum(), OVER + UNDER) * em
    }

    fn joined(&self, em: f64, room: f64, waste: f64) -> Vec<Part> {
        let cost = |part: Part| {
            let size = self.size(part, em);
            if size.max_side() > room + 1e-6 { f64::INFINITY } else { size.area() + waste * em * em }
        };
        let mut parts =
            Vec::from_iter(self.parts.iter().map(|part| (*part, cost(*part))).filter(|own| own.1.is_finite()));
        loop {
            let pairs = (0..parts.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
            let saving = |[a, b]: [usize; 2]| (parts[a].1 + parts[b].1 - cost(parts[a].0.union(parts[b].0)), [a, b]);
            let best = pairs.map(saving).filter(|own| own.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
            let Some((_, [first, second])) = best else {
                return self.parted(parts.into_iter().map(|(part, _)| part).collect(), em, room);
            };
            let union = parts[first].0.union(parts.swap_remove(second).0);
            parts[first] = (union, cost(union));
        }
    }

    /// Frames that cross can't be told apart. Two such become one if that loses little of their scale, and else the weaker
    /// takes the stronger in.
    fn parted(&self, mut parts: Vec<Part>, em: f64, room: f64) -> Vec<Part> {
        let frame = |part: &Part| self.padded(*part, em);
        for _ in 0..parts.len() * parts.len() {
            parts.sort_by(|a, b| a.scale.total_cmp(&b.scale));
            let mut pairs = (0..parts.len()).flat_map(|strong| (0..strong).map(move |weak| [weak, strong]));
            let cross = |&[weak, strong]: &[usize; 2]| {
                let is_nested = frame(&parts[weak]).contains_rect(frame(&parts[strong]));
                frame(&parts[weak]).overlaps(frame(&parts[strong])) && !is_nested
            };
            let Some([weak, strong]) = pairs.find(cross) else { break };
            let union = parts[weak].union(parts[strong]);
            let size = union.rect.size() + Size::new(0.0, union.rect.y0 - frame(&union).y0);
            let margins = self.size(union, em) - size * union.scale;
            let fitting =
                ((room - margins.width) / size.width).min((JOINED_HEIGHT * room - margins.height) / size.height);
            let apart = self.size(parts[weak], em).area() + self.size(parts[strong], em).area();
            let joined = Part { scale: union.scale.min(fitting), ..union };
            if fitting >= KEPT_SCALE * union.scale && self.size(joined, em).area() <= JOINED_AREA * apart {
                parts[weak] = joined;
                parts.remove(strong);
            } else {
                let rect = parts[weak].rect.union(frame(&parts[strong]));
                let widest = (room - margins.width) / rect.width();
                parts[weak] = Part { rect, scale: parts[weak].scale.min(widest) };
            }
        }
        parts
    }

    /// The inset of a part, at some height on the page. Its sides are decimals, to a hundredth of a point or better.
    fn inset(&self, part: Part, em: f64, height: f64) -> Inset {
        let rect = self.padded(part, em);
        let step = decade(&(exact(1.0 / part.scale) * &self.unit)) / BigInt::from(100);
        let side = |axis: usize, at: f64| ((&self.origin[axis] + exact(at) * &self.unit) / &step).ceil() * &step;
        let floor = if rect.y0 > self.axis() { side(1, rect.y0) } else { Rational::zero() };
        let window = Window::new([side(0, rect.x0), side(0, rect.x1)], [floor, side(1, rect.y0 + height / part.scale)]);
        Inset { window, scale: part.scale, width: rect.width() * part.scale }
    }
}
