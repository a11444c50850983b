//! The tessellation on one side of the flips, with its dual graph.

use std::collections::BTreeSet;

use infomod_canvas::Shapes;

use super::graph::{self, Tripod};
use super::{Flip, Show, intervals};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation, edge};
use crate::error::Result;
use crate::figures::plane::boundary::{Boundary, Post};
use crate::figures::plane::label_curve;
use crate::figures::plane::layers::{Layers, Pattern, edge_data};
use crate::geometry::{Chart, Site, Window, curve};
use crate::sheet::{Frame, Job, Layer, Picture, Sheet};
use crate::text::tex;
use crate::theme::Role;

pub(super) struct Stage<'a> {
    pub flip: &'a Flip,
    pub window: Option<&'a Window>,
    pub tripods: &'a [Tripod],
    pub is_after: bool,
}

impl Stage<'_> {
    /// The edges that the other side does not have.
    fn changed(&self) -> &BTreeSet<Edge> {
        if self.is_after { &self.flip.flipped.added } else { &self.flip.flipped.removed }
    }

    fn shows(&self, what: Show) -> bool {
        self.flip.show.contains(&what)
    }

    pub fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        let (flip, farey) = (self.flip, Tessellation::farey());
        let own = if self.is_after { &flip.flipped } else { &farey };
        let overhang = if self.shows(Show::Graph) && self.window.is_some() {
            job.theme.style(Role::Vertex).size / 2.0
        } else {
            0.0
        };
        let mut boundary = Boundary::new(self.window, overhang.max(job.theme.line(Role::Flipped).reach()));
        self.label_boundary(job, &mut boundary)?;
        let (chart, mut sheet) = boundary.open(job, frame)?;
        let patterns = &[Pattern::Farey, Pattern::Tree][..1 + usize::from(self.shows(Show::Graph))];
        Layers { chart: &chart, depth: flip.depth, patterns, removed: &flip.flipped.removed, ribbon: true }
            .draw(&mut sheet)?;
        if self.shows(Show::Intervals) {
            intervals::draw(&mut sheet, &chart, &boundary, &flip.flipped.map, self.is_after)?;
        }
        boundary.draw(&mut sheet, &chart);
        self.edges(&mut sheet, &chart, own)?;
        graph::draw(&mut sheet, &chart, self.tripods);
        for (ends, note) in flip.notes.iter().filter(|(ends, _)| ends.value[0] != ends.value[1]) {
            if own.apexes(&ends.value).is_some() {
                label_curve(&mut sheet, &chart.edge(&ends.value), note)?;
            } else if self.is_after && farey.apexes(&ends.value).is_none() {
                job.warn("this label was left out, since this is an edge neither before nor after", &ends.place);
            }
        }
        Ok(sheet.finish())
    }

    fn label_boundary(&self, job: &Job, boundary: &mut Boundary) -> Result<()> {
        let mut ends: BTreeSet<Cusp> =
            self.flip.flipped.removed.iter().chain(&self.flip.flipped.added).flatten().cloned().collect();
        if self.shows(Show::Intervals) {
            intervals::name(job, boundary, &self.flip.flipped.map, self.is_after)?;
            let starts = self.flip.flipped.map.pieces().map(|piece| if self.is_after { piece.to } else { piece.from });
            ends = starts.flatten().chain(self.changed().iter().flatten().cloned()).collect();
        }
        for (point, note) in self.flip.notes.iter().filter(|(ends, _)| ends.value[0] == ends.value[1]) {
            ends.remove(&point.value[0]);
            let site = Site::from(&point.value[0]);
            if self.is_after && !boundary.has(&site) {
                job.warn("this label was left out, since its point lies outside the window", &point.place);
            }
            boundary.posts.push(Post { site, label: job.written(note)?, has_tick: true });
        }
        for end in &ends {
            boundary.posts.push(Post {
                site: end.into(),
                label: job.math(Role::Label, &tex::cusp(end))?.insistent(),
                has_tick: true,
            });
        }
        Ok(())
    }

    /// The edges that change, and the marked one. Beside the dual graph they stay in the background.
    fn edges(&self, sheet: &mut Sheet, chart: &Chart, own: &Tessellation) -> Result<()> {
        let (job, role) = (sheet.job, if self.shows(Show::Graph) { Role::Farey } else { Role::Flipped });
        let marked_ends = [Cusp::integer(0), Cusp::infinity()].map(|end| own.map.apply(&end));
        let marked = chart.edge(&marked_ends);
        sheet.stroke(Role::Marked, Layer::Faint, [marked.clone()].into_iter().filter(|_| role == Role::Flipped));
        let mut changed =
            Shapes::new(Role::Flipped.name(), job.theme.line_in(role, job.theme.style(Role::Flipped).stroke));
        for ends in self.changed() {
            changed.push(chart.edge(ends), edge_data(job, ends)?);
        }
        sheet.add(changed, Layer::Solid);
        let size = job.theme.style(Role::Marked).size;
        let head = curve::along(&marked, 0.7).filter(|_| role == Role::Flipped && curve::length(&marked) > 3.0 * size);
        let is_changed = self.changed().contains(&edge(marked_ends));
        let (role, size) = if is_changed { (Role::Flipped, 1.4 * size) } else { (Role::Marked, size) };
        let head = head.map(|(at, heading)| curve::arrowhead(at, heading, size));
        sheet.arrows(&job.theme.line(role), head.filter(|head| chart.rect().contains_rect(head.control_box())));
        Ok(())
    }
}
