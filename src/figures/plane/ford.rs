//! The fractions in the Ford circles, and the insets that the circles of convergents ask for.

use std::f64::consts::SQRT_2;

use kurbo::{BezPath, Point, Rect, Shape};
use num_traits::One;

use super::labels::{LED, Labels, RANK};
use super::shape::ExactShape;
use super::share::Subject;
use super::{Layout, Plane, insets};
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::figures::hyperbolic::Pattern;
use crate::geometry::{Projection, clip, curve};
use crate::sheet::{Job, Label, Layer, Position, Sheet, Target, When};
use crate::text::tex;
use crate::theme::Role;

/// Beside a smaller one, circles of convergents are enlarged up to this diameter in ems: the smaller ones to this, and the
/// others to this.
const CIRCLES: (f64, f64, f64) = (3.2, 2.0, 7.0);
/// So many circles of an endless list show how it goes on.
const FIRST_CIRCLES: usize = 5;
/// A convergent in its circle keeps so many ems from the path and the frames, if it can. Any other fraction is left out
/// within so many ems of a frame, whose inset has more room.
const FROM_PATH: f64 = 2.2;
const FROM_FRAME: f64 = 0.6;
/// None is enlarged to more than so many ems.
const LARGEST_CIRCLE: f64 = 10.0;

impl Plane {
    /// Asks for insets where the circle of a convergent is too small to see. Of endless ones it asks only for the first such,
    /// if that comes early and the circles are to be named.
    pub(super) fn want_circles(&self, job: Job, view: &Projection, layout: &Layout) {
        let em = job.theme.text_size(Role::Label);
        let want = |cusp: &Cusp, ems: f64| {
            layout.share.want(Subject::new(ExactShape::Horocycle(cusp.clone(), Rational::one()), ems * em));
        };
        for sketch in layout.sketches.iter().filter(|_| self.patterns.contains(&Pattern::Ford)) {
            let first = sketch.convergents.iter().take(if sketch.is_endless { FIRST_CIRCLES } else { usize::MAX });
            let seen = first.filter(|cusp| view.has_on_boundary(&(*cusp).into()));
            let circles = Vec::from_iter(seen.map(|cusp| (cusp, view.horocycle(cusp, &Rational::one()).1 / em)));
            let Some(speck) = circles.iter().position(|(_, ems)| *ems < LED) else { continue };
            if !sketch.is_endless {
                // The next larger ones are enlarged too, so that each is seen whole somewhere.
                let small = circles.iter().filter(|(_, ems)| *ems < CIRCLES.0);
                small.for_each(|(cusp, ems)| want(cusp, if *ems < LED { CIRCLES.1 } else { CIRCLES.2 }));
            } else if self.labels.contains(&Labels::Circles) && layout.share.inset.is_none() {
                // The one before it is shown whole too, unless the speck would then stay one.
                let (own, before) = (circles[speck].1, circles[speck.saturating_sub(1)].1);
                let zoom = (CIRCLES.1 / own).min(LARGEST_CIRCLE / before).max(LED / own);
                let pair = circles[speck.saturating_sub(1)..=speck]
                    .iter()
                    .filter(|(_, ems)| zoom * ems <= LARGEST_CIRCLE + 0.1);
                pair.for_each(|(cusp, ems)| want(cusp, SQRT_2 * zoom * ems));
            }
        }
    }

    /// Frames a main view whose top cuts the circle of a convergent, which would look like a background.
    pub(super) fn frame_cut_circles(&self, sheet: &mut Sheet, view: &Projection, layout: &Layout) {
        let is_cut = |cusp: &&Cusp| view.horocycle(cusp, &Rational::one()).1 > view.rect().height();
        let is_open = self.patterns.contains(&Pattern::Ford) && layout.share.inset.is_none() && !view.is_disc();
        if is_open && layout.picked.keys().any(is_cut) {
            sheet.stroke(Role::Axis, Layer::Solid, [view.rect().to_path(curve::TOLERANCE)]);
        }
    }

    /// Those of some cusps whose Ford circles have room for them, with their labels.
    pub(super) fn in_circles(
        &self,
        job: Job,
        view: &Projection,
        layout: &Layout,
        cusps: &[Cusp],
    ) -> Result<Vec<(Cusp, Label)>> {
        let (frames, mut named) = (insets::frames_on(view, layout.share), Vec::new());
        for cusp in cusps.iter().filter(|_| self.labels.contains(&Labels::Circles)) {
            named.extend(self.in_circle(job, view, layout, &frames, cusp)?.map(|label| (cusp.clone(), label)));
        }
        Ok(named)
    }

    fn in_circle(
        &self,
        job: Job,
        view: &Projection,
        layout: &Layout,
        frames: &BezPath,
        cusp: &Cusp,
    ) -> Result<Option<Label>> {
        let (circle, diameter) = view.horocycle(cusp, &Rational::one());
        let reached = layout.picked.get(cusp);
        // The path comes down through the middle of the first circle, whose fraction keeps to the left of that.
        let is_halved = !view.is_disc()
            && view.has_on_boundary(&cusp.into())
            && layout.sketches.iter().any(|own| own.convergents.first() == Some(cusp));
        if diameter < job.theme.text_size(Role::Detail) {
            return Ok(None);
        }
        let name = self.fractions.tex(&cusp.clone().into());
        let label = job.math(Role::Label, &if reached.is_some() { tex::bold(&name) } else { name })?;
        let label = label.during(reached.copied().unwrap_or(When::ALWAYS));
        let left = Rect { x1: circle.bounding_box().center().x, ..view.rect() };
        let region = if is_halved { clip::confine(circle, left) } else { view.confine(circle) };
        let mut label = label.ranked(RANK).of(Target::Region(region, None), job.theme);
        let (ink, em) = (label.ink(), label.size);
        let clearance = |lines: &[Point], position: &Position| {
            let own = Rect::from_center_size(position.at, ink);
            lines.iter().map(|at| clip::clamp(*at, own).distance(*at) / em).fold(FROM_PATH, f64::min)
        };
        let sampled = |lines: &BezPath| Vec::from_iter(curve::samples(lines, em / 4.0));
        if reached.is_none() {
            let frames = sampled(frames);
            label.positions.retain(|position| clearance(&frames, position) >= FROM_FRAME);
        } else {
            // Beside the path of the convergents, a fraction would seem to name a step of that.
            let steps =
                layout.sketches.iter().flat_map(|own| own.convergents.windows(2)).filter(|own| own.contains(cusp));
            let path = steps.flat_map(|ends| view.clip(view.geodesic(&(&ends[0]).into(), &(&ends[1]).into())));
            let lines = sampled(&path.chain(frames).collect());
            label.positions.sort_by_cached_key(|position| -(clearance(&lines, position) * em) as i64);
        }
        Ok(Some(label).filter(|own| !own.positions.is_empty()))
    }
}
