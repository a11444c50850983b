//! Chooses what the scene leaves open of the window. It holds the sketches, and if a folded one lies in the
//! fundamental domain with all the rest, that fills the page.

use num_traits::One;

use super::domain::Domain;
use super::heights::Scale;
use super::sketch::Sketch;
use super::{Plane, SpacingName, heights};
use crate::arithmetic::Rational;
use crate::error::Result;
use crate::figures::hyperbolic::Pattern;
use crate::figures::hyperbolic::window::Reach;
use crate::geometry::{EuclideanCircle, Heights, Projection, Window};
use crate::sheet::{Frame, Job};
use crate::theme::Role;

/// The window of a folded curve is at most this many widths high, unless the page has a height.
const TALLEST: f64 = 1.5;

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
            let convergents = sketches.iter().flat_map(|sketch| &sketch.convergents);
            let circles = convergents.filter_map(|cusp| EuclideanCircle::touching(cusp, &Rational::one()));
            circles
                .take_while(|_| self.patterns.contains(&Pattern::Ford))
                .for_each(|circle| reach.hold_circle(&circle));
            reach
        };
        let has_domain = self.patterns.contains(&Pattern::Domain);
        let chosen = sketches.iter().find(|sketch| sketch.is_steep).map(|own| Scale::logarithmic(&own.entry.place));
        if let Some(scale) = self.heights.as_ref().or(chosen.as_ref()).filter(|scale| !scale.is_true()) {
            let shows_domain = has_domain || domain.is_none() && sketches.iter().any(|sketch| sketch.fills_domain);
            let window = scale.window(&self.window, all(self.window.reach()), shows_domain, frame)?;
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
