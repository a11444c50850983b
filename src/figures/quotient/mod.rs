//! What çarks and topographs share: the Farey tree, divided by an element or whole, with a form's values on its faces.
//!
//! This module knows which edges there are and what they say. `ribbon` draws them.

mod alignment;
mod content;
mod first_nodes;
mod graph;
mod growth;
mod lap;
mod legend;
mod marks;
mod naming;
mod requests;
mod river;
mod settings;
mod stages;

use std::collections::BTreeSet;

use num_bigint::BigInt;

pub(super) use first_nodes::FirstNodes;
pub(super) use naming::Naming;
pub(super) use requests::Flips;
pub(super) use settings::{DEPTH, EDGES, LABELS, REPRESENT, VERTICES};
pub(super) use stages::Stage;

use super::ribbon::{DepthChoice, Ribbon, Root};
use crate::arithmetic::{Element, Form, Matrix, Method};
use crate::document::{Located, choices};
use crate::error::Result;
use crate::sheet::{Annotation, Detail, Frame, Job, Sheet};
use crate::theme::Role;
use content::GraphContent;
use graph::Graph;
use growth::Truncation;
use legend::within;
use marks::Marked;
use requests::Requests;

choices!(Labels {
    Faces = "faces", Forms = "forms", Words = "words", Differences = "differences", Vectors = "vectors",
});
choices!(Mark { Reduced = "reduced", Symmetry = "symmetry" });

/// With `depth = "auto"`, runs of at least each of these lengths are shortened in turn, until the spine can be read.
const LONG_RUNS: [usize; 6] = [64, 24, 12, 8, 5, 4];
/// No spine can be read with more ● than this to a point of the page's width.
const DENSEST: f64 = 0.45;
/// The longest period of a river that is looked for, in ●.
const LONGEST_PERIOD: usize = 2000;
/// Beyond an expanded edge, at most this many nodes are drawn at full size. A search is opened beyond as many edges.
const MOST_EXPANDED: usize = 32;
/// The most ● along a reduction that get their third edge.
const MOST_OPENED: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Depth {
    Fixed(usize),
    /// As deep as every face can be labelled.
    Auto,
}

impl Depth {
    pub fn least(self) -> usize {
        if let Self::Fixed(depth) = self { depth } else { 1 }
    }
}

/// The scene's settings for one çark or topograph.
#[derive(Clone, Debug)]
pub(super) struct Drawing {
    pub depth: Depth,
    pub has_rims: bool,
    pub marks: Vec<Mark>,
    pub reduction: Option<Located<Method>>,
    pub represent: Option<Located<BigInt>>,
    /// Whether the branches are marked that Jimm turns to the other side.
    pub marks_jimm: bool,
    pub has_dots: bool,
    pub has_base: bool,
    pub labels: Vec<Labels>,
    pub expand: Vec<Located<Matrix>>,
    pub annotations: Vec<(Located<Matrix>, Annotation)>,
}

/// A graph with all the edges that a scene asks for, and its marks.
struct Grown {
    graph: Graph,
    marked: Marked,
}

impl Drawing {
    /// The çark of a form, or its topograph if only the identity fixes it.
    pub fn first_nodes(&self, job: Job, form: &Form) -> Result<FirstNodes> {
        let element = Element::Form(form.clone());
        FirstNodes::of(&element, FirstNodes::generator(job, &element, self.depth)?.as_ref())
    }

    pub fn draw<'s>(&self, job: Job<'s>, frame: Frame, start: &FirstNodes) -> Result<Sheet<'s>> {
        let mut grown = self.grow(job, frame, start, &Flips::default())?;
        let planned = self.explainer(job, &grown, true).legend(|_| true).planned().shortened(job, frame)?;
        let mut sheet = self.paint(job, planned.room(job, frame)?, &mut grown)?;
        sheet.legend = within(self.explainer(job, &grown, true).legend(|role| sheet.has(role)), &planned);
        Ok(sheet)
    }

    fn paint<'s>(&self, job: Job<'s>, frame: Frame, grown: &mut Grown) -> Result<Sheet<'s>> {
        self.open_beyond_search(job, frame, grown)?;
        open_along_reduction(grown);
        let choice = (self.depth == Depth::Auto).then(|| self.deepen(job, frame, grown)).transpose()?;
        let choice = choice.filter(|_| grown.marked.expanded.is_empty());
        expand(job, grown)?;
        let (size, bits) = (grown.graph.tree.nodes.len(), grown.graph.bits());
        job.spend(4 * size)?;
        if job.detail >= Detail::Data {
            job.calculate(2 * size, 30 * bits, bits)?;
        }
        let (sheet, is_plain) = self.ribbon(job, grown, |ribbon| ribbon.draw(job, frame, choice.as_ref()))?;
        grown.marked.is_plain = is_plain;
        Ok(sheet)
    }

    /// Draws a çark as the dessin of its cyclic group.
    pub fn draw_dessin<'s>(
        &self,
        job: Job<'s>,
        frame: Frame,
        start: &FirstNodes,
        naming: &Naming,
    ) -> Result<Sheet<'s>> {
        let grown = self.grow(job, frame, start, &Flips::default())?;
        let content = GraphContent::new(job, &grown.graph, &grown.marked, &self.labels).named_by(naming);
        job.spend(4 * grown.graph.tree.nodes.len())?;
        Ok(self.ribbon(job, &grown, |ribbon| Ribbon { content: &content, ..*ribbon }.draw(job, frame, None))?.0)
    }

    /// Whether a frame has room for the labels of a spine.
    pub fn is_legible(&self, job: Job, frame: Frame, start: &FirstNodes) -> Result<bool> {
        self.ribbon(job, &self.grow(job, frame, start, &Flips::default())?, |ribbon| ribbon.labels_spine(job, frame))
    }

    fn ribbon<T>(&self, job: Job, grown: &Grown, with: impl FnOnce(&Ribbon) -> T) -> T {
        self.ribbon_of(job, &grown.graph, &grown.marked, with)
    }

    fn ribbon_of<T>(&self, job: Job, graph: &Graph, marked: &Marked, with: impl FnOnce(&Ribbon) -> T) -> T {
        with(&Ribbon {
            tree: &graph.tree,
            content: &GraphContent::new(job, graph, marked, &self.labels),
            marks: &marked.marks,
            left_side: graph.left_side(),
            has_dots: self.has_dots,
            has_rims: self.has_rims,
            may_shorten: self.depth != Depth::Auto && graph.has_run(LONG_RUNS[LONG_RUNS.len() - 1]),
        })
    }

    fn grow_to(
        &self,
        job: Job,
        requests: &Requests,
        start: &FirstNodes,
        depth: usize,
        long_run: Option<usize>,
    ) -> Result<Grown> {
        let (graph, named) = requests.grow(job, start, Truncation { depth, long_run })?;
        Ok(Grown { marked: Marked::new(&graph, requests, named), graph })
    }

    /// The graph at its depth. With `depth = "auto"` it is one level deep, with as few runs shortened as will do.
    fn grow(&self, job: Job, frame: Frame, start: &FirstNodes, flips: &Flips) -> Result<Grown> {
        let requests = Requests::new(job, self, start, flips)?;
        if let Depth::Fixed(depth) = self.depth {
            return self.grow_to(job, &requests, start, depth, None);
        }
        let (most, whole) = ((DENSEST * frame.width) as usize, start.with_whole_period(LONGEST_PERIOD));
        let lengths = || [None].into_iter().chain(LONG_RUNS.map(Some));
        let mut tried = 0;
        for (start, long_run) in
            whole.iter().chain([start]).flat_map(|own| lengths().map(move |long_run| (own, long_run)))
        {
            if start.lap.as_ref().is_some_and(|lap| lap.drawn(long_run) > most) {
                continue;
            }
            let grown = self.grow_to(job, &requests, start, 1, long_run)?;
            let size = grown.graph.tree.nodes.iter().filter(|node| node.level == 0).count();
            let is_new = std::mem::replace(&mut tried, size) != size && size <= most;
            if is_new && self.ribbon(job, &grown, |ribbon| ribbon.fits_easily(job, frame))? {
                return Ok(grown);
            }
        }
        self.grow_to(job, &requests, start, 1, LONG_RUNS.last().copied())
    }

    /// Adds the face ahead of each searched edge, which shows why the search goes no further, if all have room.
    fn open_beyond_search(&self, job: Job, frame: Frame, Grown { graph, marked }: &mut Grown) -> Result<()> {
        let nodes = marked.marks.banded(Role::Searched).map(|edge| edge.node);
        let tips =
            Vec::from_iter(nodes.filter(|&node| !graph.tree.is_spinal(node) && graph.tree.children(node).count() < 2));
        if (1..=MOST_EXPANDED).contains(&tips.len()) && marked.steps.is_empty() {
            let mut opened = graph.clone();
            tips.into_iter().for_each(|node| opened.tree.open(node));
            if self.ribbon_of(job, &opened, marked, |ribbon| ribbon.labels_beyond_subject(job, frame))? {
                *graph = opened;
            }
        }
        Ok(())
    }

    /// Grows each branch as deep as its faces can be labelled, but for those that the scene is about, which stay as
    /// they are.
    fn deepen(&self, job: Job, frame: Frame, Grown { graph, marked }: &mut Grown) -> Result<DepthChoice> {
        let tops: Vec<usize> = (0..graph.tree.nodes.len()).filter(|&node| graph.tree.level(node) == 1).collect();
        // No page has room for more tips than it has points of width.
        let deepest = 2 + (frame.width as usize / tops.len().max(1)).checked_ilog2().unwrap_or(0) as usize;
        job.foresee(tops.len() << (deepest + 2))?;
        let (mut deep, plain) = (graph.clone(), |top: &usize| !marked.marks.is_subject(*top));
        tops.into_iter().filter(plain).for_each(|top| deep.tree.fill_from(top, deepest));
        let choice = self.ribbon_of(job, &deep, marked, |ribbon| ribbon.choose(job, frame))?;
        choice.depths().filter(|(top, _)| plain(top)).for_each(|(top, depth)| graph.tree.fill_from(top, depth));
        Ok(choice)
    }
}

/// Gives each ● that a reduction passes its third edge. A stub would be as long there, and could have no label.
/// On a ring the stops need that room.
fn open_along_reduction(Grown { graph: Graph { tree, .. }, marked }: &mut Grown) {
    let ways = marked.steps.iter().flat_map(|(_, stop)| tree.way_back(*stop)).map(|edge| edge.node);
    let forks = BTreeSet::from_iter(ways.filter(|node| !tree.is_spinal(*node) && tree.children(*node).count() == 1));
    let is_whole = |node: &usize| tree.children(*node).all(|child| tree.nodes[child].gap.is_none());
    if tree.root != Root::Ring && forks.len() <= MOST_OPENED && forks.iter().all(is_whole) {
        forks.into_iter().for_each(|node| tree.open(node));
    }
}

/// Draws one more level beyond each expanded edge.
fn expand(job: Job, Grown { graph, marked }: &mut Grown) -> Result<()> {
    for edge in &marked.expanded {
        job.foresee(4 * (graph.tree.nodes.len() + graph.tree.branch(edge.node).len()))?;
        graph.tree.expand(edge.node);
        let beyond = Some(graph.tree.branch(edge.node)).filter(|nodes| nodes.len() <= MOST_EXPANDED);
        beyond.unwrap_or(vec![edge.node]).into_iter().for_each(|node| marked.marks.open(&graph.tree, node));
    }
    Ok(())
}
