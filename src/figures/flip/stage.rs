//! The tessellation at one stage of the flips, and the points and edges that its picture is about.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::Link;
use super::history::History;
use super::{Flip, Show, intervals};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation, edge};
use crate::figures::hyperbolic::ModelName;
use crate::sheet::Job;
use crate::theme::Role;

pub(super) struct Stage<'a> {
    pub flip: &'a Flip,
    /// Its place among the stages, from 0. The letters of its intervals have so many primes.
    pub index: usize,
    pub tessellation: &'a Tessellation,
    /// The corners of the quadrilaterals, or of the polygons that several make together.
    pub polygons: &'a [Vec<Cusp>],
    /// The edges inside those: each with the index of the flip that has made it or, if none has, that is yet to remove it.
    pub changed: BTreeMap<Edge, usize>,
    /// The dual graph where it changes, if it is shown.
    pub links: Vec<Link>,
}

impl<'a> Stage<'a> {
    /// The stage after the first flips, whose history is `past`.
    pub fn new(flip: &'a Flip, past: &'a History, polygons: &'a [Vec<Cusp>], index: usize) -> Self {
        let coming = flip.history.edges[0].iter().filter(|(_, own)| **own >= past.steps.len());
        let changed = coming.chain(&past.edges[1]).map(|(ends, own)| (ends.clone(), *own)).collect();
        let mut stage = Self { flip, index, tessellation: &past.result, polygons, changed, links: Vec::new() };
        if flip.shows(Show::Graph) {
            stage.links = Link::all(stage.tessellation, &stage.changed, stage.sides());
        }
        stage
    }

    /// The sides of the polygons.
    pub fn sides(&self) -> impl Iterator<Item = Edge> {
        let pairs = self.polygons.iter().flat_map(|corners| corners.iter().zip(corners.iter().cycle().skip(1)));
        pairs.map(|(from, to)| edge([from.clone(), to.clone()]))
    }

    /// The ends of this stage's intervals, if they are shown.
    pub fn intervals(&self) -> impl Iterator<Item = [Cusp; 2]> {
        let pieces = self.flip.history.result.map.pieces().filter(|_| self.flip.shows(Show::Intervals));
        pieces.map(|piece| piece.from.map(|end| self.tessellation.map.apply(&end)))
    }

    /// The points that the picture is about.
    pub fn subject(&self) -> impl Iterator<Item = Cusp> {
        self.polygons.iter().flatten().cloned().chain(self.intervals().flatten())
    }

    /// The points that have their numbers, if they are in view.
    pub fn numbered(&self) -> BTreeSet<Cusp> {
        let marked = self.marked().into_iter().filter(|_| !self.flip.shows(Show::Graph));
        self.subject().chain(marked).chain([Cusp::infinity()]).collect()
    }

    /// The ends of the marked edge.
    pub fn marked(&self) -> [Cusp; 2] {
        [Cusp::integer(0), Cusp::infinity()].map(|end| self.tessellation.map.apply(&end))
    }

    /// How far dots and lines stand out of the view.
    pub fn overhang(&self, job: Job) -> f64 {
        let has_dots = self.flip.shows(Show::Graph) && self.flip.model == ModelName::Half;
        let dots = if has_dots { job.theme.style(Role::Vertex).size / 2.0 } else { 0.0 };
        let share = if self.flip.model == ModelName::Half { 0.5 } else { 1.0 };
        let bands = if self.flip.shows(Show::Intervals) { share * intervals::thickness(job.theme) } else { 0.0 };
        dots.max(bands).max(job.theme.line(Role::Flipped).reach())
    }
}
