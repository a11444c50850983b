//! Chooses what the scene leaves open of the window. It holds the sketches, and if a folded one lies in the
//! fundamental domain with all the rest, that fills the page.

use num_traits::{One, Zero};

use super::domain::Domain;
use super::heights::Scale;
use super::sketch::Sketch;
use super::{Plane, SpacingName, heights};
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::figures::hyperbolic::Pattern;
use crate::figures::hyperbolic::window::{Reach, fraction};
use crate::geometry::{EuclideanCircle, Heights, Projection, Site, Window};
use crate::sheet::{Frame, Job};
use crate::theme::Role;

/// The window of a folded curve is at most this many widths high, unless the page has a height.
const TALLEST: f64 = 1.5;
/// On a scale that is not true, a reduction shows F up to this height at least.
const GOAL: i32 = 3;
/// What is seen of a circle that is cut, beside its cusp and over it, in lengths of the step from there.
const AROUND_STEP: [[i32; 2]; 2] = [[1, 6], [2, 3]];

impl Plane {
    pub(super) fn view(
        &self,
        job: Job,
        frame: Frame,
        sketches: &[Sketch],
        domain: Option<&Domain>,
    ) -> Result<Projection> {
        let plain = self.plain_view(job, frame, sketches, domain)?;
        let reach = |view: &Projection| {
            let mut reach = self.window.reach();
            sketches.iter().for_each(|sketch| sketch.widen(&mut reach, view));
            domain.iter().for_each(|domain| domain.widen(&mut reach, view));
            reach
        };
        if self.spacing == SpacingName::Fit {
            self.spread(job, frame, plain, (sketches, domain), reach)
        } else {
            Ok(plain)
        }
    }

    /// The view before anything is spread.
    fn plain_view(&self, job: Job, frame: Frame, sketches: &[Sketch], domain: Option<&Domain>) -> Result<Projection> {
        let entries = |mut reach: Reach| {
            sketches.iter().for_each(|sketch| sketch.widen(&mut reach, &self.view));
            if sketches.iter().any(|sketch| sketch.entry.by.group.is_some()) { reach.with_domain() } else { reach }
        };
        let all = |reach: Reach| {
            let mut reach = entries(reach);
            self.ticks.chosen().iter().for_each(|tick| reach.hold_arc([&self.view.spaced(&self.site(&tick.value)); 2]));
            domain.iter().for_each(|domain| domain.widen(&mut reach, &self.view));
            self.axes.iter().for_each(|axes| axes.widen(&mut reach));
            self.insets.widen(&mut reach);
            if self.patterns.contains(&Pattern::Ford) {
                sketches.iter().for_each(|sketch| hold_circles(&mut reach, &sketch.convergents));
            }
            reach
        };
        let has_domain = self.patterns(sketches).contains(&Pattern::Domain);
        let chosen = sketches.iter().find(|sketch| sketch.is_steep).map(|own| Scale::logarithmic(&own.entry.place));
        if let Some(scale) = self.heights.as_ref().or(chosen.as_ref()).filter(|scale| !scale.is_true()) {
            let shows_domain = has_domain || domain.is_none() && sketches.iter().any(|sketch| sketch.fills_domain);
            let mut reach = all(self.window.reach());
            if has_domain && sketches.iter().any(Sketch::is_reduction) {
                reach.hold_arc([&Site::new(&Rational::zero(), &Rational::from_integer(GOAL.pow(2).into())); 2]);
            }
            let window = scale.window(&self.window, reach, shows_domain, frame)?;
            return Ok(Projection::half_plane(window, self.view.spacing.clone()));
        }
        let reach = || {
            let reach = all(Reach::default()).under(&self.window);
            if has_domain && domain.is_some() { reach.with_domain() } else { reach }
        };
        let window = || {
            if domain.is_some() {
                return self.window.or(entries, || reach().round_group(job.theme.text_size(Role::Label) / frame.width));
            }
            let is_open = self.window.x.is_none() && self.edges.is_empty();
            if is_open
                && sketches.iter().any(|sketch| sketch.fills_domain)
                && sketches.iter().all(Sketch::is_near_domain)
            {
                let tallest = frame.height.map_or(TALLEST, |height| (height / frame.width).max(1.0));
                let window = reach().round_domain(if self.heights.is_some() { heights::TALLEST_TRUE } else { tallest });
                if let Some(y) = &self.window.y {
                    return Window::new(window.x, y.clone());
                } else if self.heights.is_none() || window.heights == Heights::True {
                    return window;
                }
            }
            if self.patterns.contains(&Pattern::Ford)
                && sketches.iter().any(|sketch| !sketch.convergents.is_empty())
                && !has_domain
            {
                return self.window.or(entries, || reach().tight());
            }
            self.window.or(entries, || if has_domain { reach().with_domain() } else { reach() }.with_border())
        };
        Ok(if self.view.is_disc() {
            self.view.clone()
        } else {
            Projection::half_plane(window(), self.view.spacing.clone())
        })
    }
}

/// Holds the Ford circles of some convergents whole. That of a single whole number would take the page from the others, so
/// it is cut a little beyond the first step of the path.
fn hold_circles(reach: &mut Reach, convergents: &[Cusp]) {
    for (index, cusp) in convergents.iter().enumerate() {
        let Some(circle) = EuclideanCircle::touching(cusp, &Rational::one()) else { continue };
        if let Some(next) = convergents.get(1).filter(|next| index == 0 && cusp.q.is_one() && !next.q.is_one()) {
            let ([aside, top], x) = (AROUND_STEP.map(|share| fraction(share) / &next.q), &circle.centre[0]);
            [x - &aside, x + &aside].iter().for_each(|side| reach.hold_arc([&Site::new(side, &top.pow(2)); 2]));
        } else {
            reach.hold_circle(&circle);
        }
    }
}
