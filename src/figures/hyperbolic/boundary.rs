//! The real axis or the circle, with the labels that stand outside it.
//!
//! Going outwards there are a band, the ticks, and a row of labels. The chart gets what those leave of the frame.

use std::collections::HashSet;

use kurbo::{BezPath, Point, Rect, Shape, Vec2};
use num_traits::Zero;

use super::ticks::Tick;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::geometry::{Chart, Site, View, clip, curve};
use crate::sheet::{Extent, Frame, Job, Label, Layer, Sheet, Spot};
use crate::theme::Role;

/// The space between a tick and its label, in ems.
const GAP: f64 = 0.27;
/// The share of a tick's length that stands out of a band.
const PAST_BAND: f64 = 0.6;
/// How far a label may slide along the boundary, in its own breadths.
const SLIDES: [f64; 4] = [-0.2, 0.2, -0.4, 0.4];
/// Where a label that insists goes with a leader: so many breadths along and ems out.
const ASIDE: (f64, f64) = (0.9, 0.5);

/// Positions this near are one.
const SAME_POSITION: f64 = 1e-6;

/// A label at a point of the boundary.
pub(crate) struct Post {
    pub site: Site,
    pub label: Label,
    pub has_tick: bool,
}

pub(crate) struct Boundary {
    /// The chart at a width of 1.
    pub unit: Chart,
    /// How far things at the edge of the view stand out of it.
    overhang: f64,
    /// The thickness of what is drawn along the outside of the boundary.
    pub band: f64,
    /// The positions at which a tick cuts through that band. Elsewhere it stands on it.
    pub breaks: Vec<f64>,
    /// How much further out than the captions the posts stand, on longer ticks.
    pub tier: f64,
    pub posts: Vec<Post>,
    /// Labels at positions along the boundary, without a tick.
    pub captions: Vec<(f64, Label)>,
    /// On the boundary, and on the left side.
    pub(super) ticks: [Vec<Tick>; 2],
}

/// Where a label's tick starts, which way it points and how long it is.
struct Stand {
    foot: Point,
    outward: Vec2,
    length: f64,
}

impl Stand {
    fn tip(&self) -> Point {
        self.foot + self.outward * self.length
    }

    /// The spot at the tip, then those beside it.
    fn spots(&self, label: &Label) -> Vec<Spot> {
        let (tip, ink, along) = (self.tip(), label.ink(), self.outward.turn_90());
        let breadth = along.x.abs() * ink.width + along.y.abs() * ink.height;
        let depth = along.y.abs() * ink.width + along.x.abs() * ink.height;
        let spot = |slide: f64, out: f64| {
            Spot::beside(tip + along * (slide * breadth), self.outward * (GAP * label.size + out))
        };
        let further = [(ASIDE.0, ASIDE.1 * label.size), (-ASIDE.0, ASIDE.1 * label.size), (0.0, depth + label.size)];
        let led = further.into_iter().filter(|_| label.insists).map(|(slide, out)| spot(slide, out).led_from(tip));
        [0.0].into_iter().chain(SLIDES).map(|slide| spot(slide, 0.0)).chain(led).collect()
    }
}

impl Boundary {
    pub fn new(view: &View, overhang: f64) -> Self {
        let (breaks, posts, captions, ticks) = Default::default();
        Self { unit: Chart::new(view, 1.0), overhang, band: 0.0, breaks, tier: 0.0, posts, captions, ticks }
    }

    /// Sets the posts. A point that has a label already gets no automatic one, so the user's should come first.
    pub fn set_posts(&mut self, posts: impl IntoIterator<Item = Post>) {
        let mut named = HashSet::new();
        let is_new = |post: &Post| {
            named.insert(Cusp::new(post.site.x.clone(), post.site.scale.clone())) || post.label.note.is_some()
        };
        self.posts = posts.into_iter().filter(|post| self.unit.has_on_rim(&post.site)).filter(is_new).collect();
    }

    /// The posts with their positions.
    pub(super) fn posts_in_view(&self) -> impl Iterator<Item = (f64, &Post)> {
        self.posts.iter().map(|post| (self.unit.position(&post.site), post))
    }

    /// The distance along the boundary that keeps a space between two labels, wherever on it they stand.
    pub fn room(&self, first: &Label, second: &Label, space: f64) -> f64 {
        let both = (first.ink() + second.ink()).to_vec2() / 2.0 + Vec2::new(space, space);
        if self.unit.window().is_some() { both.x } else { both.length() }
    }

    /// How far outside the boundary the captions begin.
    pub fn tick_length(&self, job: &Job) -> f64 {
        self.band + job.theme.style(Role::Axis).size * if self.band > 0.0 { PAST_BAND } else { 1.0 }
    }

    /// Every label with its spots, and every tick.
    fn labels(&self, job: &Job, chart: &Chart) -> (Vec<Label>, Vec<BezPath>) {
        let length = self.tick_length(job);
        let on_rim = |position: f64, length: f64| {
            let (foot, outward) = chart.foot(position);
            Stand { foot, outward, length }
        };
        let on_side = |share: f64| Stand {
            foot: Point::new(0.0, share * chart.rect().y0),
            outward: Vec2::new(-1.0, 0.0),
            length,
        };
        let (mut labels, mut lines) = (Vec::new(), Vec::new());
        for (position, post) in self.posts_in_view() {
            let stand = on_rim(position, length + self.tier);
            labels.push(post.label.clone().at(stand.spots(&post.label)));
            let is_break = self.breaks.iter().any(|at| (at - position).abs() < SAME_POSITION);
            let start = stand.foot + stand.outward * if is_break { 0.0 } else { self.band };
            lines.extend(post.has_tick.then(|| curve::line(start, stand.tip())));
        }
        for (position, label) in &self.captions {
            labels.push(label.clone().at(on_rim(*position, length).spots(label)));
        }
        let lower = self.ticks[0].iter().map(|(position, label)| (on_rim(*position, length), label));
        for (stand, label) in lower.chain(self.ticks[1].iter().map(|(share, label)| (on_side(*share), label))) {
            labels.push(label.clone().at(stand.spots(label).into_iter().take(1)));
            lines.push(curve::line(stand.foot, stand.tip()));
        }
        (labels, lines)
    }

    /// The room that the labels and the ticks take round a chart of some width.
    pub fn extents(&self, job: &Job, width: f64) -> Vec<Extent> {
        let (labels, ticks) = self.labels(job, &Chart::new(&self.unit.view, width));
        let depth = self.tick_length(job) + self.tier + job.theme.line(Role::Axis).reach();
        let has_depth = self.unit.window().is_some() && (self.band > 0.0 || !ticks.is_empty());
        let under = has_depth.then(|| Extent { at: Point::ZERO, around: Rect::new(0.0, 0.0, 0.0, depth) });
        let extents = labels.iter().filter_map(|label| label.extent(width));
        extents.map(|extent| self.at_foot(extent, width)).chain(under).collect()
    }

    /// An extent as seen from the foot of its tick, since a tick does not grow with the chart.
    fn at_foot(&self, Extent { at, around }: Extent, width: f64) -> Extent {
        let rect = self.unit.rect();
        let foot = match self.unit.window() {
            Some(_) => clip::clamp(at, rect),
            None => (curve::unit(at.to_vec2()) * rect.x1).to_point(),
        };
        Extent { at: foot, around: around + (at - foot) * width }
    }

    /// The width of the chart that fills a frame together with some extents, and the area of its sheet.
    pub fn fit(&self, job: &Job, frame: Frame, extents: impl Fn(f64) -> Vec<Extent>) -> Result<(f64, Rect)> {
        let around = if self.unit.window().is_none() { self.tick_length(job) + self.tier } else { 0.0 };
        let pad = self.overhang.max(job.theme.line(Role::Axis).reach() + around);
        frame.fit_with(self.unit.rect(), pad, |width| Ok(extents(width))).map(|fit| (fit.scale, fit.area))
    }

    pub fn draw(&self, sheet: &mut Sheet, chart: &Chart) {
        let (labels, ticks) = self.labels(sheet.job, chart);
        let line = match chart.window() {
            None => curve::circle(Point::ZERO, chart.rect().x1),
            Some(window) if window.y[0].is_zero() => chart.rim([0.0, 1.0], 0.0),
            Some(_) => chart.rect().to_path(curve::TOLERANCE),
        };
        sheet.stroke(Role::Axis, Layer::Solid, [line].into_iter().chain(ticks));
        labels.into_iter().for_each(|label| sheet.label(label));
    }
}
