//! What is named round a view: the boundary's values and ticks, the heights, ∞ and the imaginary axis.

use std::collections::BTreeSet;

use super::sketch::MarkedPoint;
use super::{Layout, Plane, TICKS, Ticks, heights, names};
use crate::arithmetic::cusp::Cusp;
use crate::document::Located;
use crate::error::Result;
use crate::figures::hyperbolic::boundary;
use crate::sheet::{Axis, Job, Label, Mark};
use crate::theme::Role;

/// The height of a row of ticks' labels, in ems.
const ROW: f64 = 1.4;

/// The labels that are chosen before a view has its size.
pub(super) struct Names<'a> {
    pub marks: Vec<(&'a MarkedPoint, Label)>,
    /// The cusps that are named in their Ford circles.
    pub in_circles: Vec<Cusp>,
    pub axes: Vec<Axis>,
}

impl Plane {
    pub(super) fn names<'a>(&self, job: Job, layout: &Layout<'a>) -> Result<Names<'a>> {
        let (draft, mut axis) = (&layout.draft, boundary::axis(job, &layout.draft));
        let marks = names::marks(layout.sketches, draft, layout.share);
        let in_circles =
            Vec::from_iter(self.in_circles(job, draft, layout, &layout.cusps)?.into_iter().map(|(cusp, _)| cusp));
        // The ends of a geodesic would push out the ticks round which its triangles turn, so they get a row under those.
        let has_triangles = !draft.is_disc()
            && layout.sketches.iter().any(|sketch| !sketch.cuts.is_empty() && sketch.convergents.is_empty());
        let mut lower = axis.clone();
        lower.reach += ROW * job.theme.text_size(Role::Label);
        for (mark, label) in marks.iter().filter(|(mark, _)| draft.has_on_boundary(&mark.site)) {
            let (position, tick) = (draft.position(&mark.site), (!mark.has_dot).then_some(0.0));
            let row = if has_triangles && !mark.has_dot { &mut lower } else { &mut axis };
            row.marks.push(Mark { position, label: label.clone(), tick });
        }
        let lower = Some(lower).filter(|own| !own.marks.is_empty());
        axis.crossings = lower.iter().flat_map(|own| &own.marks).map(|mark| mark.position).collect();
        let mut named = BTreeSet::from_iter(marks.iter().map(|(mark, _)| mark.site.parts()));
        let is_inset = layout.share.inset.is_some();
        for Located { value: point, place } in self.ticks.chosen().iter().filter(|_| !is_inset) {
            let site = self.site(point);
            if !draft.has_on_boundary(&site) && !heights::is_under(draft, &site) {
                job.warn("this tick lies outside the window", place);
            } else if named.insert(site.parts()) {
                let label = job.math(Role::Label, &self.fractions.tex(point))?.needed(TICKS);
                axis.marks.push(Mark { position: draft.position(&site), label, tick: Some(0.0) });
            }
        }
        (axis.has_lines, axis.is_confined) = (!matches!(self.ticks, Ticks::None), is_inset);
        if self.names_cusps() {
            self.name_cusps(job, &mut axis, layout, &in_circles)?;
        } else if matches!(self.ticks, Ticks::Simplest) || is_inset && axis.has_lines {
            boundary::add_simplest(job, &mut axis, draft, self.fractions)?;
        }
        let heights =
            (axis.has_lines && draft.is_true()).then(|| boundary::heights(job, draft, is_inset)).transpose()?.flatten();
        let domain = layout.domain.filter(|_| self.names_cusps() && !is_inset);
        let infinity = domain.map(|domain| domain.infinity(job, draft)).transpose()?.flatten();
        let axes = self.axes.as_ref().filter(|_| !is_inset);
        axes.map(|axes| axes.name(job, 0, &mut axis)).transpose()?;
        let imaginary = axes.map(|axes| axes.imaginary(job, draft, |site| named.insert(site.parts())));
        let imaginary = imaginary.transpose()?.unwrap_or_default();
        Ok(Names {
            marks,
            in_circles,
            axes: [axis].into_iter().chain(lower).chain(heights).chain(infinity).chain(imaginary).collect(),
        })
    }
}
