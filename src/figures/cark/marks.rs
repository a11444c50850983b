//! What a scene singles out in a graph, and the legend that says so.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::graph::{Edge, Graph, Root};
use super::roots::Seedling;
use super::{Drawing, Mark};
use crate::arithmetic::runs::Turn;
use crate::arithmetic::search::{Search, search};
use crate::arithmetic::{Form, FormKind, Matrix, Method};
use crate::document::Located;
use crate::error::{Error, Result};
use crate::sheet::{Job, Legend, Note, Swatch};
use crate::text::tex;
use crate::theme::Role;

/// Of a longer reduction, this many steps are shown at each end.
const STEPS_SHOWN: usize = 4;

pub(super) struct Marks {
    pub base: Edge,
    /// Edges that take another role's style.
    pub roles: BTreeMap<Edge, Role>,
    /// Edges that lie on a band.
    pub halos: Vec<(Role, Vec<Edge>)>,
    /// Nodes whose ○ is circled.
    pub rings: Vec<(Role, usize)>,
    /// Where a mirror axis meets the spine: at the ○ of a stem, or at the ● of an arrival.
    pub mirrors: Vec<Edge>,
    pub steps: Vec<(usize, Edge)>,
    /// The nodes whose face ahead holds the number sought, each with its equation.
    pub found: Vec<(usize, String)>,
    pub notes: Vec<(Edge, Note)>,
    pub legend: Legend,
}

/// The form, for something that only an indefinite one has.
fn indefinite<'a, T>(form: Option<&'a Form>, key: &str, asked: &Located<T>) -> Result<&'a Form> {
    form.filter(|form| form.kind() == FormKind::Indefinite).ok_or_else(|| {
        let cause = form.map_or_else(|| "the identity has no form".into(), Form::described);
        Error::new(format!("`{key}` needs an indefinite form, and {cause}")).at(&asked.place)
    })
}

/// The numbered stops of a reduction, from 0.
fn stops(form: &Form, method: Method) -> Result<Vec<(usize, Matrix)>> {
    let moves = form.reduce_by(method)?.moves;
    let is_shown = |step: &usize| *step < STEPS_SHOWN || step + STEPS_SHOWN > moves.len();
    Ok((0..=moves.len()).filter(is_shown).map(|step| (step, Matrix::product(moves[..step].iter().cloned()))).collect())
}

impl Drawing {
    /// Grows a graph as far as everything that is marked. `flipped` is an edge at a ○ that is flipped.
    pub(super) fn mark(&self, job: &Job, seedling: Seedling, flipped: Option<&Matrix>) -> Result<(Graph, Marks)> {
        let form = seedling.graph.form.clone();
        let stops = match &self.reduction {
            Some(method) => stops(indefinite(form.as_ref(), "reduction", method)?, method.value)?,
            None => Vec::new(),
        };
        let searched = match &self.represent {
            Some(n) => {
                search(indefinite(form.as_ref(), "represent", n)?, &n.value).map_err(|error| error.at(&n.place))?
            }
            None => Search::default(),
        };
        let groups: [Vec<Matrix>; 7] = [
            vec![Matrix::identity()],
            self.expand.iter().map(|word| word.value.clone()).collect(),
            self.notes.iter().map(|(word, _)| word.value.clone()).collect(),
            flipped.into_iter().cloned().collect(),
            stops.iter().map(|(_, element)| element.clone()).collect(),
            searched.visited,
            searched.found.iter().map(|(element, _)| element.clone()).collect(),
        ];
        let elements = groups.concat();
        let bits = elements.iter().map(Matrix::bits).fold(seedling.graph.bits(), u64::max);
        job.calculate(elements.len(), 3 * bits.min(20_000), bits)?;
        job.foresee(seedling.graph.tops.max(seedling.river.len() * 9).saturating_mul(2 << self.depth))?;
        let (mut graph, edges) = seedling.grow(self.depth, &elements);
        let mut edges = edges.into_iter();
        let [base, expand, notes, flipped, steps, visited, found] =
            groups.map(|group| edges.by_ref().take(group.len()).collect::<Vec<Edge>>());
        for edge in expand {
            job.foresee(4 * (graph.nodes.len() + graph.branch(edge.node).len()))?;
            graph.expand(edge.node);
        }
        job.spend(4 * graph.nodes.len())?;
        let mut marks = Marks::new(&graph, base[0]);
        marks.notes = notes.into_iter().zip(self.notes.iter().map(|(_, note)| note.clone())).collect();
        if let Some((n, form)) = self.represent.as_ref().zip(form.as_ref()) {
            marks.search(
                &graph,
                form,
                &n.value,
                &visited,
                found.into_iter().zip(searched.found.into_iter().map(|(_, pair)| pair)),
            );
        }
        self.marks
            .iter()
            .for_each(|mark| if *mark == Mark::Reduced { marks.reduced(&graph) } else { marks.symmetry(&graph) });
        if let Some(method) = &self.reduction {
            marks.reduction(&graph, method.value, stops.iter().map(|(step, _)| *step).zip(steps).collect());
        }
        flipped.into_iter().for_each(|edge| marks.flip(&graph, edge.node));
        if !marks.legend.entries.is_empty() {
            marks.legend.entries.insert(0, (Swatch::Line(Role::Base), "base edge".into()));
        }
        Ok((graph, marks))
    }
}

impl Marks {
    fn new(graph: &Graph, base: Edge) -> Self {
        let roles = graph.way_back(base).map(|edge| (edge, Role::Path)).collect();
        let (halos, rings, mirrors, steps, found, notes) = Default::default();
        Self { base, roles, halos, rings, mirrors, steps, found, notes, legend: Legend::default() }
    }

    fn flip(&mut self, graph: &Graph, node: usize) {
        let twin = (graph.root == Root::Hollow && graph.tops == 2 && node < 2).then(|| 1 - node);
        self.roles.extend(
            [node].into_iter().chain(twin).flat_map(|node| graph.edges_to(node)).map(|edge| (edge, Role::Flipped)),
        );
        self.rings.push((Role::Flipped, node));
    }

    fn reduced(&mut self, graph: &Graph) {
        let method = graph.form.as_ref().map_or(Method::Gauss, Form::default_method);
        let near = graph.edges().filter(|edge| graph.nodes[edge.node].level <= 1);
        let edges: Vec<Edge> =
            near.filter(|&edge| graph.form_on(edge).is_some_and(|form| form.satisfies(method))).collect();
        match edges.is_empty() {
            true => self.legend.push(Swatch::Blank, "no reduced form"),
            false => self.legend.push(Swatch::Line(Role::Reduced), format!("{method}-reduced")),
        }
        self.halos.push((Role::Reduced, edges));
    }

    /// A mirror passes through a ○ with `b = 0`, or a ● between two equal faces. A half turn is about a ○ with `a = −c`.
    fn symmetry(&mut self, graph: &Graph) {
        let rings = self.rings.len();
        for (node, form) in graph.seeds.iter().enumerate() {
            let beside = if graph.spine_turn(node) == Some(Turn::Left) { &form.c } else { &form.a };
            let (at_hollow, at_solid) = match graph.root {
                Root::Ring => (form.b.is_zero(), *beside == form.ahead()),
                _ => (false, form.a == form.c),
            };
            self.mirrors.extend(
                [(true, at_hollow), (false, at_solid)]
                    .into_iter()
                    .filter(|(_, holds)| *holds)
                    .map(|(is_stem, _)| Edge { node, is_stem }),
            );
            self.rings.extend((graph.root == Root::Ring && form.a == -&form.c).then_some((Role::Pivot, node)));
        }
        if !self.mirrors.is_empty() {
            self.legend.push(Swatch::Line(Role::Mirror), "mirror axis (ambiguous)");
        }
        if self.rings.len() > rings {
            self.legend.push(Swatch::Ring(Role::Pivot), "centre of a half turn (reciprocal)");
        } else if self.mirrors.is_empty() && graph.root == Root::Ring {
            self.legend.push(Swatch::Blank, "neither ambiguous nor reciprocal");
        }
    }

    fn reduction(&mut self, graph: &Graph, method: Method, steps: Vec<(usize, Edge)>) {
        let count = steps.last().map_or(0, |(step, _)| *step);
        self.legend.push(
            Swatch::Line(Role::Step),
            format!("{method} reduction, {count} step{}:", if count == 1 { "" } else { "s" }),
        );
        for (step, edge) in &steps {
            self.legend.push(
                Swatch::Blank,
                format!("$f_{{{step}}}={}$", graph.form_on(*edge).as_ref().map(tex::form).unwrap_or_default()),
            );
        }
        self.halos.push((Role::Step, steps.iter().map(|(_, edge)| *edge).collect()));
        self.steps = steps;
    }

    fn search(
        &mut self,
        graph: &Graph,
        form: &Form,
        n: &BigInt,
        visited: &[Edge],
        found: impl Iterator<Item = (Edge, [BigInt; 2])>,
    ) {
        if !visited.is_empty() {
            self.halos.push((Role::Searched, visited.iter().flat_map(|edge| graph.edges_to(edge.node)).collect()));
            self.legend.push(Swatch::Line(Role::Searched), "searched");
        }
        for (edge, [x, y]) in found {
            let Some(node) = graph.parent(edge.node) else { continue };
            self.roles.extend(graph.way_back(Edge { node, is_stem: false }).map(|edge| (edge, Role::Found)));
            // Any member of the orbit would do, so the first is shown.
            let [x, y] = crate::arithmetic::first_in_orbit([x, y], graph.generator.as_ref());
            debug_assert_eq!(&form.evaluate(x.clone(), y.clone()), n);
            self.found.push((node, format!("f({},{})={}", tex::integer(&x), tex::integer(&y), tex::integer(n))));
        }
        match self.found.is_empty() {
            true => self.legend.push(Swatch::Blank, format!("no face holds ${}$", tex::integer(n))),
            false => self.legend.push(Swatch::Line(Role::Found), format!("way to a face ${}$", tex::integer(n))),
        }
    }
}
