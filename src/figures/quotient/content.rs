//! The labels of a graph's faces and edges, and the data of its items.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use serde_json::{Value, json};

use super::graph::Graph;
use super::marks::Marked;
use super::{Labels, Naming};
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Form, Matrix, first_in_orbit};
use crate::error::Result;
use crate::figures::ribbon::{Block, Content, Edge, Face, Gap, Scope, Tag};
use crate::sheet::{Detail, Job, Label, When};
use crate::text::tex;
use crate::theme::Role;

/// The ranks of labels. Those of what the scene is about are placed before the faces', and the edges' after.
const SUBJECT: i32 = -1;
const EDGES: i32 = 1;

pub(super) struct GraphContent<'a> {
    job: Job<'a>,
    graph: &'a Graph,
    marked: &'a Marked,
    wanted: &'a [Labels],
    /// If the graph is drawn as a dessin.
    naming: Option<&'a Naming>,
    /// A plan asks for the same labels many times.
    labels: RefCell<HashMap<(Role, String), Label>>,
    forms: RefCell<HashMap<usize, Form>>,
}

impl<'a> GraphContent<'a> {
    pub fn new(job: Job<'a>, graph: &'a Graph, marked: &'a Marked, wanted: &'a [Labels]) -> Self {
        Self { job, graph, marked, wanted, naming: None, labels: RefCell::default(), forms: RefCell::default() }
    }

    pub fn named_by(self, naming: &'a Naming) -> Self {
        Self { naming: Some(naming), ..self }
    }

    /// An edge's coset in a dessin, if that has a number.
    fn coset(&self, edge: Edge) -> Option<usize> {
        self.naming?.group.kept_coset(&self.graph.element(edge)).ok()?
    }

    fn wants(&self, kind: Labels) -> bool {
        self.wanted.contains(&kind) && self.graph.can_show(kind)
    }

    fn math(&self, role: Role, tex: String) -> Result<Label> {
        let key = (role, tex);
        if let Some(label) = self.labels.borrow().get(&key) {
            return Ok(label.clone());
        }
        let label = self.job.math(role, &key.1)?;
        self.labels.borrow_mut().insert(key, label.clone());
        Ok(label)
    }

    /// The form on a node's arrival.
    fn form(&self, node: usize) -> Option<Form> {
        let known = self.graph.first_forms.get(node).cloned().or_else(|| self.forms.borrow().get(&node).cloned());
        known.or_else(|| {
            let form = self.form(self.graph.tree.parent(node).filter(|_| self.graph.form.is_some())?)?;
            Some(self.forms.borrow_mut().entry(node).or_insert(form.act(&self.graph.step(node))).clone())
        })
    }

    /// Counts the work of finding an edge's element among those of its coset.
    fn count_element(&self) -> Result<()> {
        self.job.calculate(self.graph.tree.tops.div_ceil(64), 30 * self.graph.bits(), self.graph.bits())
    }

    fn number(&self, role: Role, value: &BigInt) -> Result<Label> {
        let colour = match value.sign() {
            Sign::Plus => Role::Positive,
            Sign::Minus => Role::Negative,
            Sign::NoSign => Role::Label,
        };
        let label = match self.wants(Labels::Differences) {
            true => self.math(Role::Value, bold(value))?,
            false => self.math(role, tex::integer(value))?,
        };
        Ok(label.coloured(self.job.theme.style(colour).fill))
    }

    /// The `(x, y)` of a face, from its vector `own` in the basis of a node's arrival.
    fn vector(&self, node: usize, own: [u8; 2]) -> Result<String> {
        self.count_element()?;
        let element: Matrix = self.graph.element(Edge::arrival(node));
        Ok(tex::pair(&first_in_orbit(element.apply(&own.map(BigInt::from)), self.graph.generator.as_ref())))
    }

    /// The label of a face that holds the number sought.
    fn found(&self, value: &BigInt, vector: String) -> Result<Block> {
        let colour = self.job.theme.style(Role::Found).fill;
        let trailer = self.math(Role::Detail, vector)?.coloured(colour).ranked(EDGES);
        let block = Block::new([self.math(Role::Found, bold(value))?.allowing_leader().ranked(SUBJECT)]);
        Ok(Block { frame: Some(Role::Found), trailer: Some(trailer.into()), ..block })
    }

    /// The label that says how much a gap leaves out.
    fn count(&self, node: usize) -> Result<Block> {
        let turns = &self.graph.skips[&node].turns;
        let label = match self.graph.tree.nodes[node].gap {
            Some(Gap::Run) => self.math(Role::Detail, format!(r"\times{}", tex::integer(&(turns + 1))))?,
            _ => self.job.label(Role::Detail, &format!("${}$ edges", tex::integer(&(2 * turns))))?.allowing_leader(),
        };
        Ok(Block::new([label.ranked(SUBJECT)]))
    }

    /// The names of the flips at a node's ○.
    fn flips(&self, node: usize) -> Result<Option<Label>> {
        let is_due = |number: usize| self.marked.done.is_none_or(|done| number <= done + 1);
        let own = self.marked.flips.iter().filter(|(number, own)| *own == node && is_due(*number));
        let when = own.clone().next_back().map_or(When::ALWAYS, |(number, _)| self.marked.time_of_flip(*number));
        let tex = Vec::from_iter(own.map(|(number, _)| format!("e_{{{number}}}"))).join(",");
        if tex.is_empty() || self.marked.has_one_flip {
            return Ok(None);
        }
        let label = self.math(Role::Label, tex)?.during(when);
        let label = label.coloured(self.job.theme.style(Role::Flipped).stroke);
        Ok(Some(label.allowing_leader().ranked(SUBJECT)))
    }

    fn edge(&self, edge: Edge, scope: Scope) -> Result<Block> {
        let (marked, mut lines) = (self.marked, Vec::new());
        for (_, annotation) in marked.annotations.iter().filter(|(own, _)| *own == edge) {
            lines.push(self.job.written(annotation)?);
        }
        for (stop, (step, _)) in marked.steps.iter().enumerate().filter(|(_, (_, own))| *own == edge) {
            let name = self.math(Role::Label, format!("f_{{{step}}}"))?.during(marked.sequence.added(stop));
            lines.push(name.allowing_leader().ranked(SUBJECT));
        }
        let is_labelled = scope == Scope::All || marked.named.contains(&edge);
        if let Some(form) = (is_labelled && self.wants(Labels::Forms)).then(|| self.form(edge.node)).flatten() {
            let form = if edge.is_stem { form.across() } else { form };
            lines.push(self.math(Role::Detail, tex::form(&form))?.ranked(EDGES));
        }
        if let Some(naming) = self.naming.filter(|naming| is_labelled && naming.has_numbers) {
            self.count_element()?;
            lines.extend(naming.number(self.job, self.coset(edge))?);
        }
        if is_labelled && self.wants(Labels::Words) {
            self.count_element()?;
            lines.push(self.math(Role::Detail, tex::word(&self.graph.word(edge)))?.ranked(EDGES));
        }
        Ok(Block::new(lines))
    }
}

fn bold(number: &BigInt) -> String {
    format!(r"\mathbf{{{}}}", tex::integer(number))
}

impl Content for GraphContent<'_> {
    fn labels_faces(&self) -> bool {
        [Labels::Faces, Labels::Vectors].into_iter().any(|kind| self.wants(kind))
    }

    fn labels_links(&self) -> bool {
        [Labels::Forms, Labels::Words, Labels::Differences].into_iter().any(|kind| self.wants(kind))
            || self.naming.is_some_and(|naming| naming.has_numbers)
    }

    fn face(&self, face: Face, scope: Scope) -> Result<Block> {
        if let (Some(naming), Face::Beside(node, Turn::Left)) = (self.naming, face)
            && let [class] = naming.group.cusps().as_slice()
            && naming.has_cusps
            && self.graph.tree.is_spinal(node)
        {
            return naming.face(self.job, class);
        }
        let (node, vector) = match face {
            Face::Missing(node) => return self.count(node),
            _ if scope == Scope::Subject && self.marked.found.is_empty() => return Ok(Block::default()),
            Face::Ahead(node) => (node, [1, 1]),
            Face::Beside(node, side) => (node, if side == Turn::Left { [1, 0] } else { [0, 1] }),
        };
        let is_minor = face == Face::Ahead(node) && !self.graph.tree.is_spinal(node);
        let value = self.form(node).map(|form| form.evaluate(vector[0], vector[1]));
        if let Some(value) = value.as_ref().filter(|_| value == self.marked.sought) {
            return self.found(value, self.vector(node, vector)?);
        }
        if scope == Scope::Subject {
            return Ok(Block::default());
        }
        let role = if is_minor { Role::Detail } else { Role::Label };
        let number = value.filter(|_| self.wants(Labels::Faces)).map(|value| self.number(role, &value));
        let vector = || self.math(Role::Detail, format!(r"\pm{}", self.vector(node, vector)?));
        let lines = number.into_iter().chain(self.wants(Labels::Vectors).then(vector));
        Ok(Block::new(lines.collect::<Result<Vec<_>>>()?))
    }

    fn tags(&self, node: usize, scope: Scope) -> Result<Vec<Tag>> {
        let (tree, mut tags) = (&self.graph.tree, Vec::new());
        for edge in tree.edges_to(node) {
            tags.push(Tag { at: edge.middle(), is_banded: false, block: self.edge(edge, scope)? });
        }
        for (edge, number) in self.marked.numbered.iter().zip(1..).filter(|(edge, _)| edge.node == node) {
            let name = self.math(Role::Label, format!("r_{{{number}}}"))?.allowing_leader().ranked(SUBJECT);
            tags.push(Tag { at: edge.middle(), is_banded: true, block: Block::new([name]) });
        }
        tags.push(Tag { at: 0.5, is_banded: true, block: Block::new(self.flips(node)?) });
        if tree.nodes[node].gap.is_some() && !tree.is_spinal(node) {
            tags.push(Tag { at: 0.5, is_banded: false, block: self.count(node)? });
        }
        let has_difference = scope == Scope::All && self.wants(Labels::Differences) && tree.has_hollow(node);
        if let Some(form) = has_difference.then(|| self.form(node)).flatten() {
            let label = self.math(Role::Difference, tex::integer(&form.b.abs()))?.ranked(EDGES);
            tags.push(Tag { at: 0.5, is_banded: false, block: Block::new([label]) });
        }
        tags.retain(|tag| !tag.block.is_empty());
        Ok(tags)
    }

    /// Among the bands of a search or of the reduced edges, the base edge would be lost in grey.
    fn base_name(&self) -> Result<Option<Label>> {
        let marks = &self.marked.marks;
        let is_lost = marks.is_focused || marks.halos.iter().any(|(role, ..)| *role == Role::Reduced);
        let is_named = is_lost && self.marked.steps.is_empty() && !self.labels_links() && marks.alignment.is_none();
        let is_named = is_named && marks.base != self.marked.numbered.first().copied();
        is_named.then(|| Ok(self.math(Role::Label, "f".into())?.ranked(EDGES))).transpose()
    }

    /// The face ahead of an edge `(a, b, c)` is `2b` more than the one behind it.
    fn arrow(&self, node: usize) -> Ordering {
        let form = self.wants(Labels::Differences).then(|| self.form(node)).flatten();
        form.map_or(Ordering::Equal, |form| form.b.cmp(&BigInt::ZERO))
    }

    /// A mirror swaps the two faces beside a branch, and a half turn changes their signs.
    fn orbit_key(&self, top: usize) -> Vec<BigInt> {
        self.form(top).map_or(Vec::new(), |form| vec![form.ahead().abs(), form.b.abs(), form.a.abs().min(form.c.abs())])
    }

    fn edge_data(&self, edge: Edge) -> Value {
        let (graph, marked) = (self.graph, self.marked);
        if self.naming.is_some() {
            return Naming::data(&graph.word(edge), self.coset(edge));
        }
        let (word, form) = (graph.word(edge).to_string(), graph.form_on(edge).map(|form| form.to_json()));
        let (is_spinal, is_base) = (graph.tree.is_spinal(edge.node), word == "I");
        let mut data = json!({"word": word, "form": form, "spine": is_spinal, "base": is_base});
        if let Some((step, _)) = marked.steps.iter().rfind(|(_, stop)| *stop == edge) {
            data["step"] = step.to_string().into();
        }
        if self.job.detail >= Detail::Explorer {
            data["depth"] = graph.tree.level(edge.node).into();
        }
        data
    }

    fn hollow_data(&self, node: usize) -> Value {
        json!({"word": self.graph.word(Edge::arrival(node)).to_string()})
    }
}
