//! What a scene singles out in a graph.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::graph::Graph;
use super::requests::{RequestedEdges, Requests, method};
use super::{Labels, Mark};
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Form, Matrix, Method, first_in_orbit};
use crate::figures::ribbon::{DetailLimit, Edge, Marks, Root};
use crate::sheet::{Annotation, Sequence, When};
use crate::theme::Role;

/// The most reduced edges that get names.
const MOST_NUMBERED: usize = 10;

#[derive(Default)]
pub(super) struct Marked {
    pub marks: Marks,
    pub expanded: Vec<Edge>,
    /// The edges whose forms or words matter most.
    pub named: BTreeSet<Edge>,
    /// The reduced edges that are called r₁, r₂, …, in the order of the spine.
    pub numbered: Vec<Edge>,
    pub steps: Vec<(usize, Edge)>,
    pub method: Option<Method>,
    /// Those stops as events, and the move from each to the next.
    pub sequence: Sequence,
    pub moves: Vec<Matrix>,
    /// The number that is sought, and the `(x, y)` of the faces that hold it.
    pub sought: Option<BigInt>,
    pub found: Vec<[BigInt; 2]>,
    /// Each flip's number, and the node whose ○ it is at.
    pub flips: Vec<(usize, usize)>,
    /// If the flips unfold, how many have been made.
    pub done: Option<usize>,
    /// Whether the scene has just one flip, which needs no name.
    pub has_one_flip: bool,
    /// Whether the picture leaves out the ○ that no mark needs. That is known once it is painted.
    pub is_plain: bool,
    pub annotations: Vec<(Edge, Annotation)>,
}

impl Marked {
    pub fn new(graph: &Graph, requests: &Requests, named: RequestedEdges) -> Self {
        let (drawing, tree) = (requests.drawing, &graph.tree);
        let mut marked = Self {
            expanded: named.expanded,
            sequence: requests.sequence,
            done: requests.flips.done,
            ..Self::default()
        };
        named.base.iter().for_each(|&base| marked.base(graph, base, drawing.has_dots));
        named.annotations.iter().for_each(|edge| marked.marks.keep_visible(tree, edge.node));
        let annotations = drawing.annotations.iter().map(|(_, annotation)| annotation.clone());
        marked.annotations = named.annotations.into_iter().zip(annotations).collect();
        if drawing.marks_jimm {
            marked.jimm(graph);
        }
        if let Some(n) = &drawing.represent {
            marked.search(graph, &named.visited, &named.found);
            // Any member of the orbit would do, so the first is shown.
            let first = |(_, pair): &(_, [BigInt; 2])| first_in_orbit(pair.clone(), graph.generator.as_ref());
            (marked.sought, marked.found) = (Some(n.value.clone()), requests.search.found.iter().map(first).collect());
        }
        for mark in &drawing.marks {
            match mark {
                Mark::Reduced => marked.reduced(graph, !drawing.labels.contains(&Labels::Differences)),
                Mark::Symmetry => marked.symmetry(graph),
            }
        }
        if let (Some(asked), Some(form)) = (&drawing.reduction, &graph.form) {
            marked.method = Some(method(asked.value, form));
            marked.moves = requests.stops.windows(2).map(|pair| &pair[0].1.inverse() * &pair[1].1).collect();
            marked.reduction(graph, requests.stops.iter().map(|(step, _)| *step).zip(named.stops).collect());
        }
        for ((number, _), edge) in requests.flips.edges.iter().zip(named.flipped) {
            marked.flip(graph, *number, edge.node);
        }
        let has_tags =
            [Labels::Forms, Labels::Words, Labels::Differences].iter().any(|own| drawing.labels.contains(own));
        if tree.root == Root::Ring && !drawing.marks.is_empty() && !has_tags {
            marked.attend_to_spine(graph, requests);
        }
        if let ([(_, node)], None) = (&marked.flips[..], marked.done) {
            marked.moved_branches(graph, *node);
        }
        let is_definite = graph.form.as_ref().is_some_and(|form| form.discriminant().is_negative());
        marked.marks.has_well =
            is_definite && graph.generator.is_none() && (drawing.has_base || marked.marks.is_focused);
        marked
    }

    fn base(&mut self, graph: &Graph, base: Edge, has_dots: bool) {
        self.marks.base = Some(base);
        let way =
            graph.tree.way_back(base).filter(|edge| if has_dots { *edge != base } else { edge.node != base.node });
        // A path of one edge would only part the base edge's link into two colours.
        let way = Some(Vec::from_iter(way)).filter(|way| way.len() > 1 || !has_dots);
        self.marks.roles.extend(way.into_iter().flatten().map(|edge| (edge, Role::Path)));
        self.marks.keep_visible(&graph.tree, base.node);
        self.named.insert(base);
    }

    /// Every second branch changes sides. On an odd spine that depends on the lap, so none is marked.
    fn jimm(&mut self, graph: &Graph) {
        let (tree, is_even) = (&graph.tree, graph.generator.as_ref().is_some_and(|own| !own.is_odd()));
        let tops = (0..tree.nodes.len()).filter(|&node| is_even && tree.level(node) == 1);
        let turned = tops.filter(|&top| !graph.element(Edge::arrival(top)).is_odd());
        let edges: Vec<Edge> = turned.flat_map(|top| tree.edges_to(top)).collect();
        self.marks.moved.extend(edges.iter().map(|edge| edge.node));
        self.marks.halos.extend((!edges.is_empty()).then_some((Role::Changed, edges, When::ALWAYS)));
    }

    /// Flips before the last one that has been made are quiet.
    pub fn time_of_flip(&self, number: usize) -> When {
        if self.done.is_some_and(|done| number < done) { When::QUIET } else { When::ALWAYS }
    }

    fn flip(&mut self, graph: &Graph, number: usize, node: usize) {
        let tree = &graph.tree;
        let nodes = if tree.has_stem(node) { node..node + 1 } else { 0..tree.tops };
        let edges = || nodes.clone().flat_map(|node| tree.edges_to(node)).collect();
        let is_new = self.flips.iter().all(|(_, own)| *own != nodes.start);
        let (has_band, has_ring) = self.done.map_or((is_new, is_new), |done| (number <= done, number == done + 1));
        let band = has_band.then(|| (Role::Changed, edges(), self.time_of_flip(number)));
        self.marks.halos.extend(band);
        self.marks.rings.extend(has_ring.then_some((Role::Flipped, nodes.start)));
        self.flips.push((number, nodes.start));
        self.marks.keep_visible(tree, node);
    }

    /// Gives the branches at the ends of a flipped link its colour, since the link looks the same before and after.
    fn moved_branches(&mut self, graph: &Graph, node: usize) {
        let tree = &graph.tree;
        let ends = [Some(node), tree.parent(node)].into_iter().flatten().filter(|_| tree.root == Root::Ring);
        let links = ends.flat_map(|end| tree.children(end)).filter(|own| *own != node && !tree.is_spinal(*own));
        let edges = Vec::from_iter(links.flat_map(|link| tree.edges_to(link)));
        edges.iter().for_each(|edge| self.marks.keep_visible(tree, edge.node));
        self.marks.moved.extend(edges.iter().map(|edge| edge.node));
        let link = tree.edges_to(node).filter(|_| !edges.is_empty());
        self.marks.roles.extend(link.chain(edges.iter().copied()).map(|edge| (edge, Role::Flipped)));
    }

    /// `suffices` says whether a reader needs no labels but those of the reduced edges.
    fn reduced(&mut self, graph: &Graph, suffices: bool) {
        let method = graph.form.as_ref().map_or(Method::Gauss, Form::default_method);
        let near = graph.tree.edges().filter(|edge| graph.tree.level(edge.node) <= 1);
        let edges: Vec<Edge> =
            near.filter(|&edge| graph.form_on(edge).is_some_and(|form| form.satisfies(method))).collect();
        if edges.is_empty() {
            return;
        }
        (self.named, self.marks.names_edges) = (edges.iter().copied().collect(), suffices);
        self.marks.halos.push((Role::Reduced, edges, When::ALWAYS));
    }

    /// Where the marks on a spine are the subject, the branches are drawn alike, or they would draw the eye. The reduced
    /// edges are numbered from the base edge on.
    fn attend_to_spine(&mut self, graph: &Graph, requests: &Requests) {
        self.marks.limit = (!requests.drawing.has_rims && !self.marks.has_subject()).then_some(DetailLimit::NONE);
        let mut edges = Vec::from_iter(self.marks.banded(Role::Reduced).copied());
        let has_others = self.marks.is_focused || !self.steps.is_empty() || !graph.skips.is_empty();
        if requests.lists_forms && !has_others && edges.len() <= MOST_NUMBERED {
            let place = |edge: Edge| (edge.node, !edge.is_stem);
            let first = self.marks.base.map_or(0, |base| edges.partition_point(|own| place(*own) < place(base)));
            edges.rotate_left(first);
            self.numbered = edges;
        }
    }

    /// A mirror passes through a ○ with `b = 0`, or a ● between two equal faces.
    /// A half turn is about a ○ with `a = −c`.
    fn symmetry(&mut self, graph: &Graph) {
        let tree = &graph.tree;
        for (node, form) in graph.first_forms.iter().enumerate() {
            let turn = tree.spine_turn(node).unwrap_or(Turn::Right);
            let beside = if turn == Turn::Left { &form.c } else { &form.a };
            let (at_hollow, at_solid) = match tree.root {
                Root::Ring if tree.nodes[node].gap.is_some() => {
                    (form.act(&turn.times(1)) == graph.first_forms[node - 1].mirrored(), *beside == form.ahead())
                }
                Root::Ring => (form.b.is_zero(), *beside == form.ahead()),
                _ => (false, form.a == form.c),
            };
            self.marks.mirrors.extend(at_hollow.then_some(Edge { node, is_stem: true }));
            self.marks.mirrors.extend(at_solid.then_some(Edge::arrival(node)));
            self.marks.rings.extend((tree.root == Root::Ring && form.a == -&form.c).then_some((Role::Pivot, node)));
        }
    }

    /// The arrows take the place of the base edge's path.
    fn reduction(&mut self, graph: &Graph, steps: Vec<(usize, Edge)>) {
        let (tree, marks) = (&graph.tree, &mut self.marks);
        marks.roles.retain(|_, role| *role != Role::Path);
        for (_, edge) in &steps {
            marks.add_to_subject(tree, edge.node);
            marks.stops.insert(edge.node);
        }
        marks.base_time = self.sequence.added(0);
        marks.add_arrows(tree, &steps, self.sequence);
        let stops = Vec::from_iter(steps.iter().zip(0..).map(|((_, edge), stop)| (*edge, self.sequence.added(stop))));
        for together in stops.chunk_by(|a, b| a.1 == b.1) {
            marks.halos.push((Role::Step, together.iter().map(|(edge, _)| *edge).collect(), together[0].1));
        }
        marks.is_focused |= steps.len() > 1;
        self.steps = steps;
    }

    fn search(&mut self, graph: &Graph, visited: &[Edge], found: &[Edge]) {
        let (tree, marks) = (&graph.tree, &mut self.marks);
        visited.iter().chain(found).for_each(|edge| marks.add_to_subject(tree, edge.node));
        if !visited.is_empty() {
            let edges = visited.iter().flat_map(|edge| tree.edges_to(edge.node));
            marks.halos.push((Role::Searched, edges.collect(), When::ALWAYS));
        }
        marks.is_focused |= !(visited.is_empty() && found.is_empty());
        for node in found.iter().filter_map(|edge| tree.parent(edge.node)) {
            let arms = tree.children(node).filter(|_| !tree.is_spinal(node)).flat_map(|arm| tree.edges_to(arm));
            marks.roles.extend(tree.way_back(Edge::arrival(node)).chain(arms).map(|edge| (edge, Role::Found)));
        }
    }
}
