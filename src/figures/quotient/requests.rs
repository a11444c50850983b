//! The edges that a scene asks to see: those that it names, the steps of a reduction, and those of a search.

use std::borrow::Cow;

use infomod_canvas::Steps;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Drawing;
use super::first_nodes::{FirstNodes, check_spine};
use super::graph::Graph;
use super::growth::Truncation;
use crate::arithmetic::search::{self, Search};
use crate::arithmetic::{Form, FormKind, Matrix, Method};
use crate::document::Located;
use crate::error::{Error, Result};
use crate::figures::ribbon::Edge;
use crate::limits;
use crate::sheet::{Job, Sequence};

/// Of a longer reduction, this many stops are shown at each end: in a still figure, and where it unfolds.
const STOPS_SHOWN: [usize; 2] = [4, 10];
/// A river that they lengthen to more ● than this has its runs of so many shortened.
const LONG_RIVER: (usize, usize) = (60, 8);

/// The flips of a scene, as one of its stages has them.
#[derive(Default)]
pub(crate) struct Flips {
    /// Each flip's number, and an edge at its ○.
    pub edges: Vec<(usize, Matrix)>,
    /// If they unfold, how many have been made.
    pub done: Option<usize>,
}

pub(super) struct Requests<'a> {
    pub drawing: &'a Drawing,
    /// The numbered stops of the reduction, from 0.
    pub stops: Vec<(usize, Matrix)>,
    pub sequence: Sequence,
    pub search: Search,
    pub flips: &'a Flips,
    /// Whether a legend will give the forms that the picture only names.
    pub lists_forms: bool,
    /// The edges that a river must reach.
    reached: Vec<Matrix>,
}

/// Where each request is in a graph.
pub(super) struct RequestedEdges {
    pub base: Vec<Edge>,
    pub expanded: Vec<Edge>,
    pub annotations: Vec<Edge>,
    pub flipped: Vec<Edge>,
    pub stops: Vec<Edge>,
    pub visited: Vec<Edge>,
    pub found: Vec<Edge>,
}

/// The form, or an error if `key` can't be used with it. A çark needs an indefinite one.
fn suitable<'a, T>(start: &'a FirstNodes, key: &str, asked: &Located<T>) -> Result<&'a Form> {
    let (form, is_cark) = (start.graph.form.as_ref(), start.graph.generator.is_some());
    let suits = |form: &&Form| form.kind() == FormKind::Indefinite || !is_cark && form.discriminant().is_negative();
    form.filter(suits).ok_or_else(|| {
        let cause = form.map_or_else(|| "the identity has no form".into(), Form::described);
        let kinds = if is_cark { "an indefinite" } else { "a definite or an indefinite" };
        let error = Error::new(format!("`{key}` needs {kinds} form, and {cause}")).at(&asked.place);
        let is_definite = form.is_some_and(|form| form.discriminant().is_negative());
        if is_definite { error.with_help("for a definite form, draw a `[topograph]`") } else { error }
    })
}

/// The search among the faces of a graph, and the edge before the last ● of a river that it passes.
fn search(start: &FirstNodes, n: &Located<BigInt>) -> Result<(Search, Option<Matrix>)> {
    let form = suitable(start, "represent", n)?;
    let result = match start.source() {
        Some((edge, least)) => search::along_river(form, &n.value, edge, least).map(|(own, end)| (own, Some(end))),
        None if form.kind() == FormKind::Indefinite => search::search(form, &n.value).map(|own| (own, None)),
        None => search::from_well(form, &n.value).map(|own| (own, None)),
    };
    result.map_err(|error| error.at(&n.place))
}

/// For a definite form, Gauss's reduction is Lagrange's.
pub(super) fn method(asked: Method, form: &Form) -> Method {
    if asked == Method::Gauss { form.default_method() } else { asked }
}

fn stops(form: &Form, method: Method, shown: usize) -> Result<Vec<(usize, Matrix)>> {
    let moves = form.reduce_by(method)?.moves;
    let is_shown = |step: &usize| *step < shown || step + shown > moves.len();
    Ok((0..=moves.len()).filter(is_shown).map(|step| (step, Matrix::product(moves[..step].iter().cloned()))).collect())
}

impl<'a> Requests<'a> {
    pub fn new(job: Job, drawing: &'a Drawing, start: &FirstNodes, flips: &'a Flips) -> Result<Self> {
        let stops = match &drawing.reduction {
            Some(asked) => {
                let form = suitable(start, "reduction", asked)?;
                stops(form, method(asked.value, form), STOPS_SHOWN[usize::from(job.unfolds)])
                    .map_err(|error| error.at(&asked.place))?
            }
            None => Vec::new(),
        };
        let (search, end) = drawing.represent.as_ref().map(|n| search(start, n)).transpose()?.unwrap_or_default();
        let reached = stops.iter().map(|(_, stop)| stop.clone()).chain(end).filter(|_| !start.river.is_empty());
        let sequence = job.sequence(stops.len(), Steps::ALL)?;
        let lists_forms = job.legend && flips.edges.is_empty() && !drawing.marks_jimm;
        Ok(Self { drawing, reached: reached.collect(), stops, sequence, search, flips, lists_forms })
    }

    /// Grows a graph until it has all requested edges, and returns those too.
    pub fn grow(&self, job: Job, start: &FirstNodes, mut truncation: Truncation) -> Result<(Graph, RequestedEdges)> {
        let drawing = self.drawing;
        let groups: [Vec<Matrix>; 7] = [
            Vec::from_iter(drawing.has_base.then(Matrix::identity)),
            drawing.expand.iter().map(|word| word.value.clone()).collect(),
            drawing.annotations.iter().map(|(word, _)| word.value.clone()).collect(),
            self.flips.edges.iter().map(|(_, edge)| edge.clone()).collect(),
            self.stops.iter().map(|(_, element)| element.clone()).collect(),
            self.search.visited.clone(),
            self.search.found.iter().map(|(element, _)| element.clone()).collect(),
        ];
        let elements = groups.concat();
        let bits = elements.iter().map(Matrix::bits).fold(start.graph.bits(), u64::max);
        job.calculate(elements.len(), 3 * bits.min(20_000), bits)?;
        let mut start = Cow::Borrowed(start);
        if !self.reached.is_empty() {
            job.calculate(self.reached.len() + groups[1].len() + groups[2].len(), 3 * bits, bits)?;
            // The river is only as long as the reduction or the search, which have the room instead.
            start.to_mut().shorten_river(drawing.represent.is_some());
            self.reached
                .iter()
                .chain(&groups[1])
                .chain(&groups[2])
                .for_each(|edge| start.to_mut().lengthen_river(edge));
            if start.river_length(None) > LONG_RIVER.0 {
                truncation.long_run = Some(truncation.long_run.map_or(LONG_RIVER.1, |own| own.min(LONG_RIVER.1)));
            }
            let size = start.river_length(truncation.long_run).saturating_add(self.search.visited.len());
            job.foresee(limits::doubled(size, truncation.depth + 1))?;
        }
        match (&start.lap, &start.graph.form) {
            (Some(lap), Some(form)) => check_spine(job, lap.drawn(truncation.long_run), truncation.depth, form)?,
            _ => {
                job.foresee(limits::doubled(start.graph.tree.tops.max(start.river.len() * 9), truncation.depth + 1))?
            }
        }
        let (graph, edges) = start.grow(truncation, &elements);
        let mut edges = edges.into_iter();
        let [base, expanded, annotations, flipped, stops, visited, found] =
            groups.map(|group| edges.by_ref().take(group.len()).collect());
        Ok((graph, RequestedEdges { base, expanded, annotations, flipped, stops, visited, found }))
    }
}
