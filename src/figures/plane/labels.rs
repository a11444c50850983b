//! The automatic labels of the layers: which of them a view has, and the fractions at the cusps.

use std::collections::HashSet;

use num_traits::One;

use super::paint::Image;
use super::shape::ExactShape;
use super::share::Subject;
use super::{Layout, Plane, SpacingName, Ticks, heights, spread};
use crate::arithmetic::Matrix;
use crate::arithmetic::cusp::Cusp;
use crate::document::choices;
use crate::error::Result;
use crate::figures::hyperbolic::{Layers, add_cusps, boundary};
use crate::geometry::{Model, Path, Site};
use crate::sheet::{Axis, Job, Mark, Need, Sheet, Sort, Target};
use crate::theme::Role;

choices!(Labels { Cusps = "cusps", Circles = "circles", Tiles = "tiles" });

/// The least space between two fractions in ems: where they are asked for, and where they only serve as ticks.
const CLOSE: f64 = 0.3;
const SPARSE: f64 = 2.0;
/// The same in an inset, where they are long.
const IN_INSET: f64 = 0.7;
/// Fractions move apart only if at most so many have no room.
const MOST_MOVED: usize = 4;
/// These labels give way to those of the entries.
pub(super) const RANK: i32 = 10;

const FRACTIONS: Need = Need {
    what: "the fractions of the cusps",
    remedy: "make the page wider or the `depth` smaller; stacked `fractions` and even `spacing` make room too",
};

/// A tile may have its word on a leader, and a circle can be seen, if it is this many ems wide.
pub(super) const LED: f64 = 1.0;

impl Plane {
    /// Labels the tree's edges, the Ford circles and the tiles.
    pub(super) fn label(
        &self,
        sheet: &mut Sheet,
        layers: &Layers,
        layout: &Layout,
        images: &[Image],
        in_circles: &[Cusp],
    ) -> Result<()> {
        let (job, view) = (sheet.job, layers.view);
        let edge = |edge: &Matrix| Some(Target::Line(view.geodesic(&view.hollow(edge), &view.solid(edge)), Sort::Edge));
        sheet.annotate(&self.edges, edge)?;
        self.in_circles(job, view, layout, in_circles)?.into_iter().for_each(|(_, label)| sheet.label(label));
        match &layout.domain {
            _ if self.labels.contains(&Labels::Tiles) => self.name_tiles(sheet, layers, layout, images),
            Some(domain) if job.legend && images.is_empty() && layout.share.inset.is_none() => {
                domain.name_standard_tile(sheet, view)
            }
            _ => Ok(()),
        }
    }

    /// Whether the boundary is named by cusps. Ordinary ticks suit neither a moved centre nor even spacing, and under
    /// a subgroup's domain they would be taken for its cusps.
    pub(super) fn names_cusps(&self) -> bool {
        let is_plain = self.has_plain_boundary() && self.group.is_none();
        self.labels.contains(&Labels::Cusps) || matches!(self.ticks, Ticks::Simplest) && !is_plain
    }

    /// Whether the vertices of the layers are among those cusps.
    pub(super) fn names_layers(&self) -> bool {
        let is_asked = [Labels::Cusps, Labels::Circles].iter().any(|labels| self.labels.contains(labels));
        let has_own = self.group.is_some() || self.spacing == SpacingName::Fit && !self.entries.is_empty();
        self.names_cusps() && (!has_own || is_asked && !self.patterns.is_empty())
    }

    fn has_plain_boundary(&self) -> bool {
        !self.moves_boundary()
            && !matches!(&self.view.model, Model::Disc(disc) if disc.centre().is_some())
            && !self.labels.contains(&Labels::Circles)
    }

    /// Names the cusps along the boundary, but for those that only their circles should name.
    pub(super) fn name_cusps(&self, job: Job, axis: &mut Axis, layout: &Layout, in_circles: &[Cusp]) -> Result<()> {
        let (draft, names_all) = (&layout.draft, self.labels.contains(&Labels::Cusps));
        let is_asked = names_all || self.labels.contains(&Labels::Circles);
        let is_needed = is_asked && (self.layers(draft).is_bounded() || self.patterns.is_empty());
        // Those of a domain come first.
        let own = layout.domain.as_ref().map(|domain| domain.cusps(draft));
        let spread = || [Cusp::infinity()].into_iter().chain(spread::fan_corners(layout.sketches)).collect();
        let own = own.unwrap_or_else(|| if self.names_layers() { Vec::new() } else { spread() });
        let mut seen: HashSet<&Cusp> = in_circles.iter().filter(|_| !names_all).collect();
        // Beside convergents, other fractions stay in their circles.
        let is_wanted = self.names_layers() && (names_all || in_circles.is_empty() || layout.picked.is_empty());
        let all = own.iter().chain(layout.cusps.iter().filter(|_| is_wanted));
        let cusps = Vec::from_iter(all.filter(|cusp| seen.insert(cusp)));
        let label = |cusp: &Cusp| {
            let mut label = job.math(Role::Label, &self.fractions.tex(&cusp.clone().into()))?;
            label.need = (is_needed && layout.share.views.insets.is_empty()).then_some(FRACTIONS);
            Ok(label)
        };
        let (space, bare) = (if is_asked || !self.names_layers() { CLOSE } else { SPARSE }, axis.clone());
        let space = if layout.share.inset.is_some() { space.max(IN_INSET) } else { space };
        let mut missed = add_cusps(axis, draft, &cusps, (space, !names_all && !in_circles.is_empty()), label)?;
        // A view names all the cusps of a domain that no stronger one has, even if they must move apart.
        let holder = |cusp: &Cusp| {
            layout.share.views.holder(&Subject::new(ExactShape::Path(Path::chain([Site::from(cusp)])), 0.0))
        };
        let is_owed = |cusp: &Cusp| layout.domain.is_some() && own.contains(cusp) && holder(cusp) == layout.share.inset;
        if (layout.share.inset.is_some() || !self.names_layers() && axis.marks.is_empty())
            && axis.has_lines
            && missed.len() <= MOST_MOVED
            && missed.iter().any(|cusp| is_owed(cusp))
        {
            missed.retain(|cusp| !is_owed(cusp));
            *axis = bare.clone();
            for cusp in own.iter().filter(|cusp| draft.has_on_boundary(&(*cusp).into()) && !missed.contains(cusp)) {
                axis.marks.push(Mark { position: draft.position(&cusp.into()), label: label(cusp)?, tick: Some(0.0) });
            }
        }
        // A long axis has no room for all its integers, and round ones serve it better than the first that fit.
        let is_long = missed.iter().filter(|cusp| cusp.q.is_one()).count() > 2;
        let is_bare = in_circles.is_empty()
            && cusps
                .iter()
                .map(|cusp| Site::from(*cusp))
                .filter(|site| draft.has_on_boundary(site) || heights::is_under(draft, site))
                .count()
                == missed.len();
        missed.retain(|cusp| axis.marks.iter().all(|mark| mark.position != draft.position(&(*cusp).into())));
        for cusp in missed.into_iter().filter(|_| is_needed) {
            // It needs room beside the nearer of its parents.
            let parent = cusp.triangle().farey_edge().into_iter().max_by(|a, b| a.q.cmp(&b.q));
            let shape = ExactShape::Path(Path::chain(Vec::from_iter(parent.iter().chain([cusp]).map(Site::from))));
            let ems = 0.5 * cusp.to_string().len() as f64 + 1.0;
            layout.share.miss(job, FRACTIONS, Subject::new(shape, ems * job.theme.text_size(Role::Label)));
        }
        if !draft.is_disc() && (is_long || is_bare) && draft.spacing.pins().len() <= 2 {
            *axis = bare;
            boundary::add_simplest(job, axis, draft, self.fractions)?;
        }
        Ok(())
    }
}
