//! The paths as they unfold, all together, a level at a time.

use infomod_canvas::Steps;

use super::arrangement::Arrangement;
use super::growth::Node;
use crate::error::Result;
use crate::sheet::{Job, Legend, Sequence};
use crate::text::tex;

impl Arrangement<'_> {
    pub fn sequence(&self, job: Job) -> Result<Sequence> {
        let levels = self.nodes.iter().filter(|node| node.is_on_path).map(|node| node.level + 1);
        job.sequence(levels.max().unwrap_or(0), Steps::ALL)
    }

    /// The steps on which a path has reached a node, and those on which that is drawn plain. Below the full rows, a node
    /// of a path is not drawn before it is reached.
    pub fn steps_of(&self, node: &Node, sequence: Sequence) -> [Steps; 2] {
        let reached = if node.is_on_path { sequence.since(node.level) } else { Steps::NONE };
        [reached, if node.is_on_path && node.level >= self.rows { Steps::NONE } else { !reached }]
    }

    /// Gives each path a row that says which edge it has just taken.
    pub fn narrate(&self, legend: &mut Legend, sequence: Sequence) {
        let is_end = |node: &&Node| {
            node.is_on_path && node.children.iter().flatten().all(|&child| !self.nodes[child].is_on_path)
        };
        for end in self.nodes.iter().filter(|_| sequence.unfolds()).filter(is_end) {
            let way = std::iter::successors(Some(end), |node| Some(&self.nodes[node.parent?]));
            let mut lines = Vec::from_iter(way.map(|node| self.line(node)));
            lines.reverse();
            legend.narrate(sequence, Steps::ALL, lines);
        }
    }

    fn line(&self, node: &Node) -> String {
        let name = match node.limit {
            Some(_) => "In the limit".into(),
            None => format!("Row ${}$", tex::integer(&node.row)),
        };
        match node.parent {
            Some(parent) => tex::step(&name, &value(&self.nodes[parent]), &value(node)),
            None => format!("{name}: ${}$", value(node)),
        }
    }
}

fn value(node: &Node) -> String {
    match (&node.limit, Vec::from_iter(node.entry.numbers().iter().map(tex::integer))) {
        (Some(limit), _) => tex::surd(limit),
        (None, fraction) if fraction.len() == 2 => fraction.join("/"),
        (None, triple) => format!("({})", triple.join(",")),
    }
}
