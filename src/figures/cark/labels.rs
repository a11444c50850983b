//! The labels of a graph's faces and edges, and where each may stand.

use kurbo::Point;
use num_bigint::{BigInt, Sign};

use super::Labels;
use super::graph::{Edge, Root};
use super::marks::Marks;
use super::view::View;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::sheet::{Job, Label, Need, Spot};
use crate::text::tex;
use crate::theme::Role;

const SPINE: Need = Need { what: "the labels of the spine", remedy: "make the page wider" };

pub(super) struct Labeller<'a> {
    pub job: &'a Job<'a>,
    pub view: &'a View<'a>,
    pub marks: &'a Marks,
    pub wanted: &'a [Labels],
}

impl Labeller<'_> {
    /// Next to a link, clear of its dots.
    fn beside(&self, node: usize, t: f64, side: Turn) -> Spot {
        let theme = self.job.theme;
        let gap = theme.style(Role::Hollow).size / 2.0 * self.view.fineness(node) + 0.22 * theme.text_size(Role::Label);
        let right = self.view.heading(node, t).turn_90() * gap;
        Spot::beside(self.view.link(node, t), if side == Turn::Right { right } else { -right })
    }

    /// Beside some links, from the middle of them outwards.
    fn beside_links(&self, links: &[usize], side: Turn) -> Vec<Spot> {
        let spot = |offset: f64| {
            let position = links.len() as f64 / 2.0 + offset * (links.len() as f64).min(3.0);
            self.beside(links[position as usize], position.fract(), side)
        };
        [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3, -0.4, 0.4].map(spot).into()
    }

    /// The spots of the face ahead of a node, and about how wide it is.
    fn face(&self, node: usize) -> (Vec<Spot>, f64) {
        let (view, graph) = (self.view, self.view.graph);
        let onward = match graph.is_spinal(node) {
            true => graph.spine_turn(node),
            false => graph
                .children(node)
                .map(|child| graph.nodes[child].turn)
                .next()
                .filter(|_| graph.children(node).count() == 1),
        };
        let Some(turn) = onward else {
            let spots = (0..14).map(|step| Spot::on(view.page(view.layout.face(node, 0.5 + 0.11 * f64::from(step)))));
            return (spots.collect(), view.room(node));
        };
        // The face runs along the spine as far as the next branch on its side.
        let next = |&link: &usize| {
            graph.child(link, turn.other()).filter(|&next| graph.is_spinal(next) && graph.nodes[next].skip.is_none())
        };
        let links: Vec<usize> = std::iter::successors(graph.child(node, turn), next).take(graph.nodes.len()).collect();
        match links.first() {
            Some(&first) if graph.nodes[first].skip.is_none() => {
                (self.beside_links(&links, turn.other()), view.length(first) * links.len() as f64)
            }
            _ => (Vec::new(), 0.0),
        }
    }

    fn number(&self, role: Role, value: &BigInt) -> Result<Label> {
        let colour = match value.sign() {
            Sign::Plus => Role::Positive,
            Sign::Minus => Role::Negative,
            Sign::NoSign => Role::Label,
        };
        Ok(self.job.math(role, &tex::integer(value))?.coloured(self.job.theme.style(colour).fill))
    }

    fn faces(&self, nodes: impl Iterator<Item = usize>, omit: bool, labels: &mut Vec<Label>) -> Result<()> {
        let graph = self.view.graph;
        let is_bounded = |node: &usize| {
            graph.children(*node).any(|child| {
                graph.nodes[child].skip.is_none()
                    && (graph.is_spinal(child) || !graph.loose.iter().any(|end| end.0 == *node))
            })
        };
        let is_wanted = self.wanted.contains(&Labels::Faces) && graph.form.is_some();
        for node in nodes
            .filter(|_| is_wanted)
            .filter(is_bounded)
            .filter(|node| self.marks.found.iter().all(|(found, _)| found != node))
        {
            let role = if graph.is_spinal(node) { Role::Label } else { Role::Detail };
            let least = 0.8 * self.job.theme.text_size(role);
            let face = (graph.is_spinal(node) || self.view.room(node) >= least).then(|| self.face(node));
            match face.filter(|(_, width)| *width >= least).and_then(|face| Some((face.0, graph.form_at(node)?))) {
                Some((spots, form)) => {
                    labels.push(self.number(role, &form.ahead())?.at(spots).ranked(10 * graph.nodes[node].level as i32))
                }
                None => self.job.miss(SPINE, usize::from(omit && graph.is_spinal(node))),
            }
        }
        Ok(())
    }

    /// The faces that lie ahead of no node: those at the root, and the one inside a parabolic spine.
    fn first_faces(&self, labels: &mut Vec<Label>) -> Result<()> {
        let graph = self.view.graph;
        for (top, form) in graph.seeds.iter().enumerate().take(if graph.root == Root::Ring { 1 } else { 3 }) {
            let spots = match graph.root {
                Root::Ring if form.a.sign() != Sign::NoSign => continue,
                Root::Ring => vec![Spot::on(Point::ZERO)],
                Root::Hollow => [0.5, 0.6, 0.4, 0.7].map(|t| self.beside(top, t, Turn::Left)).into(),
                Root::Solid if graph.tops == 1 => self.beside_links(&[top], Turn::Left),
                Root::Solid => {
                    let between = crate::geometry::curve::unit(
                        self.view.heading(top, 0.0) + self.view.heading((top + 2) % 3, 0.0),
                    );
                    [0.3, 0.4, 0.5, 0.6]
                        .map(|share| Spot::on(self.view.link(top, 0.0) + between * (share * self.view.length(top))))
                        .into()
                }
            };
            labels.push(self.number(Role::Label, &form.a)?.at(spots));
        }
        Ok(())
    }

    fn edge(&self, edge: Edge, label: Label) -> Label {
        let at = |fraction: f64, side: Turn| self.beside(edge.node, View::parameter(edge, fraction), side);
        let upright =
            [0.5, 0.35, 0.65].into_iter().flat_map(|fraction| [Turn::Right, Turn::Left].map(|side| at(fraction, side)));
        let heading = self.view.heading(edge.node, View::parameter(edge, 0.5));
        let is_long =
            self.view.length(edge.node) / 2.0 > 0.85 * label.ink().width && label.ink().width > 2.0 * label.size;
        let along = [Turn::Right, Turn::Left].into_iter().filter(|_| is_long).map(|side| at(0.5, side).along(heading));
        // Upright beside a level edge, a label wider than the edge would seem to belong to its neighbours too.
        let is_clear = label.note.is_some()
            || label.insists
            || heading.x.abs() * label.ink().width < 0.75 * self.view.length(edge.node);
        let spots: Vec<Spot> = along.chain(upright.filter(|_| is_clear)).collect();
        label.at(spots)
    }

    fn edges(&self, edges: impl Iterator<Item = Edge>, omit: bool, labels: &mut Vec<Label>) -> Result<()> {
        let (job, graph) = (self.job, self.view.graph);
        let kinds: Vec<Labels> = self
            .wanted
            .iter()
            .copied()
            .filter(|&kind| kind == Labels::Words || kind == Labels::Forms && graph.form.is_some())
            .collect();
        for edge in edges.filter(|_| !kinds.is_empty()) {
            if self.view.length(edge.node) < 1.6 * job.theme.text_size(Role::Detail) {
                job.miss(SPINE, if omit && graph.is_spinal(edge.node) { kinds.len() } else { 0 });
                continue;
            }
            for &kind in &kinds {
                let text = match graph.form_on(edge).filter(|_| kind == Labels::Forms) {
                    Some(form) => tex::form(&form),
                    None => job
                        .calculate(graph.tops.div_ceil(64), 30 * graph.bits(), graph.bits())
                        .map(|()| tex::word(&graph.word(edge)))?,
                };
                let rank = if edge == self.marks.base { -1 } else { 10 * graph.nodes[edge.node].level as i32 + 5 };
                labels.push(self.edge(edge, job.math(Role::Detail, &text)?).ranked(rank));
            }
        }
        Ok(())
    }

    /// The labels that the figure makes room for: those on the spine and those asked for.
    /// Only with `omit` are those counted that have no chance.
    pub fn principal(&self, omit: bool) -> Result<Vec<Label>> {
        let (job, graph, mut labels) = (self.job, self.view.graph, Vec::new());
        for (edge, note) in &self.marks.notes {
            labels.push(self.edge(*edge, job.written(note)?));
        }
        for (step, edge) in &self.marks.steps {
            labels.push(self.edge(*edge, job.math(Role::Label, &format!("f_{{{step}}}"))?.insistent().ranked(-3)));
        }
        for (node, equation) in &self.marks.found {
            // A narrow face opens out beyond the tips of the branches.
            let way = |steps: f64| self.view.page(self.view.layout.face(*node, steps));
            let forks = !graph.is_spinal(*node) && graph.children(*node).count() == 2;
            let beyond = (4..24).filter(|_| forks).map(|step| Spot::on(way(0.4 * f64::from(step))).led_from(way(0.3)));
            labels.push(
                job.math(Role::Found, equation)?
                    .at(self.face(*node).0.into_iter().chain(beyond))
                    .insistent()
                    .ranked(-4),
            );
        }
        for (node, skip) in
            graph.nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.skip.as_ref()?)))
        {
            let ends = [graph.parent(node).unwrap_or(node), node].map(|end| self.view.solid(end));
            let label = job.label(Role::Detail, &format!("${}$ edges", tex::integer(&skip.edges)))?;
            let away = crate::geometry::curve::unit(ends[1] - ends[0]).turn_90() * (0.45 * label.size);
            labels.push(
                label
                    .at([-away, away].map(|away| Spot::beside(ends[0].midpoint(ends[1]), away)))
                    .insistent()
                    .ranked(-2),
            );
        }
        if self.wanted.contains(&Labels::Faces) {
            self.first_faces(&mut labels)?;
        }
        self.faces((0..graph.nodes.len()).filter(|&node| graph.is_spinal(node)), omit, &mut labels)?;
        self.edges(graph.edges().filter(|edge| graph.is_spinal(edge.node)), omit, &mut labels)?;
        Ok(labels)
    }

    pub fn all(&self) -> Result<Vec<Label>> {
        let (graph, mut labels) = (self.view.graph, self.principal(true)?);
        self.faces((0..graph.nodes.len()).filter(|&node| !graph.is_spinal(node)), true, &mut labels)?;
        self.edges(graph.edges().filter(|edge| !graph.is_spinal(edge.node)), true, &mut labels)?;
        Ok(labels)
    }
}
