//! The real axis or the circle, with its ticks and the labels that stand outside it.

use kurbo::{Point, Rect, Shape, Vec2};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::window::decade;
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::geometry::curve;
use crate::geometry::{Chart, Site, Window};
use crate::sheet::{Extent, Frame, Job, Label, Layer, Sheet, Spot};
use crate::text::tex;
use crate::theme::Role;

/// Ticks are at least this many ems apart, and there are at most about this many.
const TICK_SPACING: (f64, f64) = (4.5, 9.0);

/// A label at a point of the boundary.
pub(crate) struct Post {
    pub site: Site,
    pub label: Label,
    pub has_tick: bool,
}

pub(crate) struct Boundary<'a> {
    window: Option<&'a Window>,
    /// How far things at the edge of the view stand out of it.
    overhang: f64,
    /// The thickness of what is drawn along the outside of the boundary.
    pub band: f64,
    pub posts: Vec<Post>,
    /// Labels at a fraction of the way along the boundary: from the left, or counter-clockwise from ∞.
    pub captions: Vec<(f64, Label)>,
    /// Ticks on the lower and the left side: where, as a fraction, and their labels.
    scale: [Vec<(f64, Label)>; 2],
}

impl<'a> Boundary<'a> {
    pub fn new(window: Option<&'a Window>, overhang: f64) -> Self {
        Self { window, overhang, band: 0.0, posts: Vec::new(), captions: Vec::new(), scale: Default::default() }
    }

    /// Whether a point lies on the part of the boundary that is in view.
    pub fn has(&self, site: &Site) -> bool {
        site.is_ideal() && Chart::new(self.window, 1.0).visible(site).is_some()
    }

    /// The fraction of the way along the boundary at which a point lies. In H it may be below 0 or above 1.
    pub fn position(&self, site: &Site) -> f64 {
        let at = Chart::new(self.window, 1.0).point(site);
        if self.window.is_some() {
            at.x
        } else {
            (-curve::angle_of(at.to_vec2()) / std::f64::consts::TAU).rem_euclid(1.0)
        }
    }

    /// The point at a fraction of the way along the boundary, and the direction out of the view.
    pub fn foot(chart: &Chart, position: f64) -> (Point, Vec2) {
        match chart {
            Chart::Half { rect, .. } => (Point::new(position * rect.x1, 0.0), Vec2::new(0.0, 1.0)),
            Chart::Disc { radius } => {
                let outward = curve::direction(-position * std::f64::consts::TAU);
                ((outward * *radius).to_point(), outward)
            }
        }
    }

    /// Ticks at the simplest fractions. They give way to every other label.
    pub fn add_ticks(&mut self, job: &Job, frame: Frame) -> Result<()> {
        let room = frame.width / (TICK_SPACING.0 * job.theme.text_size(Role::Label));
        let cusps: Vec<Cusp> = match self.window {
            Some(window) => ticks(&window.x, room.min(TICK_SPACING.1))
                .into_iter()
                .map(|x| Cusp::coprime(x.into_raw().into()))
                .collect(),
            None => [(1, 0), (0, 1), (1, 1), (-1, 1)].map(|(p, q)| Cusp::coprime([p.into(), q.into()])).into(),
        };
        let length = frame.width * if self.window.is_some() { 0.95 } else { 2.5 };
        let posts = self.posts.iter().filter(|post| self.has(&post.site));
        let taken: Vec<(f64, f64)> = posts.map(|post| (self.position(&post.site), post.label.ink().width)).collect();
        for cusp in cusps {
            let (position, label) = (self.position(&(&cusp).into()), job.math(Role::Label, &tex::cusp(&cusp))?);
            let is_clear = |&(other, width): &(f64, f64)| {
                let apart = (other - position).abs();
                let apart = if self.window.is_some() { apart } else { apart.min(1.0 - apart) };
                apart * length > (width + label.ink().width) / 2.0 + 0.8 * label.size
            };
            if taken.iter().all(is_clear) {
                self.scale[0].push((position, label.ranked(100)));
            }
        }
        if let Some(window) = self.window.filter(|window| !window.y[0].is_zero()) {
            for y in ticks(&window.y, (room * window.aspect()).min(TICK_SPACING.1)) {
                let position = crate::geometry::to_float(&((&y - &window.y[0]) / (&window.y[1] - &window.y[0])));
                self.scale[1].push((
                    position,
                    job.math(Role::Label, &tex::cusp(&Cusp::coprime(y.into_raw().into())))?.ranked(100),
                ));
            }
        }
        Ok(())
    }

    /// Every label with its spots, and every tick.
    fn labels(&self, job: &Job, chart: &Chart) -> (Vec<Label>, Vec<kurbo::BezPath>) {
        let length = self.band + job.theme.style(Role::Axis).size * if self.band > 0.0 { 0.6 } else { 1.0 };
        let posts = self.posts.iter().filter(|post| self.has(&post.site));
        let posts = posts.map(|post| (Self::foot(chart, self.position(&post.site)), &post.label, post.has_tick, true));
        let captions = self.captions.iter().map(|(position, label)| (Self::foot(chart, *position), label, false, true));
        let lower = self.scale[0].iter().map(|(position, label)| (Self::foot(chart, *position), label, true, false));
        let side = |position: f64| (Point::new(0.0, position * chart.rect().y0), Vec2::new(-1.0, 0.0));
        let left = self.scale[1].iter().map(|(position, label)| (side(*position), label, true, false));
        let (mut labels, mut ticks) = (Vec::new(), Vec::new());
        for ((foot, outward), label, has_tick, may_move) in posts.chain(captions).chain(lower).chain(left) {
            let (tip, ink) = (foot + outward * length, label.ink());
            let (gap, along) = (outward * (0.27 * label.size), outward.turn_90());
            let (breadth, depth) = (
                along.x.abs() * ink.width + along.y.abs() * ink.height,
                along.y.abs() * ink.width + along.x.abs() * ink.height,
            );
            let slid = |share: f64| Spot::beside(tip + along * (share * breadth), gap);
            let led = |&(share, out): &(f64, f64)| Spot { away: gap + outward * out, ..slid(share) }.led_from(tip);
            let further = [(0.9, 0.5 * label.size), (-0.9, 0.5 * label.size), (0.0, depth + label.size)];
            let others =
                [-0.2, 0.2, -0.4, 0.4].map(slid).into_iter().chain(further.iter().map(led).filter(|_| label.insists));
            labels.push(label.clone().at([slid(0.0)].into_iter().chain(others.filter(|_| may_move))));
            ticks.extend(has_tick.then(|| curve::line(foot, tip)));
        }
        (labels, ticks)
    }

    /// The chart that fills a frame together with the labels, and a sheet for it.
    pub fn open<'j>(&self, job: &'j Job<'j>, frame: Frame) -> Result<(Chart, Sheet<'j>)> {
        let body = Chart::new(self.window, 1.0).rect();
        let pad =
            self.overhang.max(job.theme.line(Role::Axis).reach()) + if self.window.is_none() { self.band } else { 0.0 };
        let below = Rect::new(0.0, 0.0, 0.0, self.band + job.theme.style(Role::Axis).size + 1.0);
        let fit = frame.fit_with(body, pad, |scale| {
            let (labels, ticks) = self.labels(job, &Chart::new(self.window, scale));
            let under = self
                .window
                .filter(|_| self.band > 0.0 || !ticks.is_empty())
                .map(|_| Extent { at: Point::ZERO, around: below });
            Ok(labels.iter().filter_map(|label| label.extent(scale)).chain(under).collect())
        })?;
        let (chart, mut sheet) = (Chart::new(self.window, fit.scale), Sheet::new(job, fit.area));
        super::viewport(&mut sheet, &chart)?;
        Ok((chart, sheet))
    }

    pub fn draw(&self, sheet: &mut Sheet, chart: &Chart) {
        let (labels, ticks) = self.labels(sheet.job, chart);
        let line = match chart {
            Chart::Disc { radius } => curve::circle(Point::ZERO, *radius),
            Chart::Half { window, rect } if window.y[0].is_zero() => curve::line(Point::ZERO, Point::new(rect.x1, 0.0)),
            Chart::Half { rect, .. } => rect.to_path(0.1),
        };
        sheet.stroke(Role::Axis, Layer::Solid, [line].into_iter().chain(ticks));
        labels.into_iter().for_each(|label| sheet.label(label));
    }
}

/// About `count` numbers of a range: round integers if it is long, and otherwise its simplest fractions.
fn ticks([low, high]: &[Rational; 2], count: f64) -> Vec<Rational> {
    let gap = (high - low) / BigInt::from((count as u32).max(2));
    if gap > Rational::new(1.into(), 2.into()) {
        let unit = decade(&gap).max(Rational::one());
        let step =
            [1, 2, 5, 10].into_iter().map(|times| &unit * BigInt::from(times)).find(|step| *step >= gap).unwrap_or(gap);
        return std::iter::successors(Some((low / &step).ceil() * &step), |x| Some(x + &step))
            .take_while(|x| x <= high)
            .collect();
    }
    let (mut ticks, mut open) = (Vec::new(), vec![[low.clone(), high.clone()]]);
    while let Some([low, high]) = open.pop() {
        if low <= high {
            let simplest = simplest(&low, &high);
            open.extend([[low, &simplest - &gap], [&simplest + &gap, high]]);
            ticks.push(simplest);
        }
    }
    // A fraction far less simple than the others only fills a gap.
    ticks.sort_by(|a, b| a.denom().cmp(b.denom()));
    let typical = ticks.get(ticks.len().min(3) - 1).map_or(BigInt::one(), |tick| tick.denom() * 2 + 1);
    ticks.retain(|tick| *tick.denom() <= typical);
    ticks
}

/// The fraction of a range with the least denominator, from the continued fractions of its ends.
fn simplest(low: &Rational, high: &Rational) -> Rational {
    let (mut low, mut high) = (low.clone().into_raw(), high.clone().into_raw());
    let (mut last, mut before) = ((BigInt::one(), BigInt::zero()), (BigInt::zero(), BigInt::one()));
    loop {
        let above = num_integer::Integer::div_ceil(&low.0, &low.1);
        let is_found = &above * &high.1 <= high.0;
        let quotient = if is_found { above } else { above - 1 };
        let next = (&quotient * &last.0 + &before.0, &quotient * &last.1 + &before.1);
        if is_found {
            return Rational::new_raw(next.0, next.1);
        }
        before = std::mem::replace(&mut last, next);
        let turned = |(top, bottom): (BigInt, BigInt)| (bottom.clone(), top - &quotient * bottom);
        (low, high) = (turned(high), turned(low));
    }
}
