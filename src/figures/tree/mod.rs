//! The binary trees of fractions and of Markov's triples, in rows, with the paths to some values.

mod arrangement;
mod family;
mod growth;
mod layout;
mod legend;
mod markov;
mod paint;
mod steps;

use num_bigint::BigInt;

use super::{Drawable, Kind};
use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value};
use crate::error::Result;
use crate::limits;
use crate::sheet::{Annotation, Frame, Job, Need, Sheet};
use crate::theme::Role;
use arrangement::Candidates;
use family::{Family, Goal};
use growth::Target;

/// A number, or a triple of them.
const VALUE: Shape = Shape::List(&Shape::Number);
const ANNOTATION: Keys = Keys(&[&[Key::new("at", VALUE, "The value that the label belongs to.")], Annotation::KEYS]);

pub(super) const KIND: Kind = Kind {
    name: "tree",
    about: "The Stern–Brocot tree and its relatives, in rows.",
    keys: Keys(&[&[
        Key::new("kind", Shape::Choice(Family::NAMES), "Which tree.").or("stern-brocot"),
        Key::new("depth", Shape::Count, "How many rows are drawn in full.").or("4"),
        Key::new("path", Shape::List(&VALUE), "Values, each joined to the root."),
        Key { shape: Shape::List(&Shape::Table(ANNOTATION)), ..Annotation::ANNOTATE },
    ]]),
    starter: "kind = \"stern-brocot\"\npath = \"5/7\"",
    operand: &["kind", "path"],
    read,
};

const NODES: Need = Need { what: "the nodes of the tree", remedy: "give a smaller `depth`, or make the page larger" };
const ROWS: Need = Need { what: "rows that are too dense even for dots, and are not drawn", ..NODES };
/// A row is drawn if each of its nodes has this many ems of the page's longer side.
const DENSEST: f64 = 0.2;
/// The way to an irrational number shows this many nodes below the full rows.
const BELOW_FULL_ROWS: usize = 3;

#[derive(Debug)]
struct Tree {
    family: Family,
    depth: usize,
    paths: Vec<Located<Goal>>,
    annotations: Vec<(Located<Goal>, Annotation)>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let family: Family = table.choice("kind");
    let goal = |value: &Value| family.read(value);
    let paths = match table.raw("path").is_some_and(|path| family.is_one_triple(path)) {
        true => Vec::from_iter(table.located("path", goal)),
        false => table.list("path", limits::MOVES, goal),
    };
    Ok(Box::new(Tree {
        family,
        depth: super::depth(table, 1).unwrap_or(1),
        paths,
        annotations: Annotation::annotations(table, goal),
    }))
}

impl Drawable for Tree {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        frame.check()?;
        let nodes_in = |rows: usize| 2_usize.saturating_pow(rows as u32) - 1;
        job.spend(nodes_in(self.depth))?;
        let em = job.theme.text_size(Role::Label);
        let most = frame.width.max(frame.height.unwrap_or(0.0)) / (DENSEST * em);
        let rows = self.depth.min(1 + (most as usize).max(1).ilog2() as usize);
        let candidates = Candidates::new(job, self.family, rows, &self.targets(job, rows)?)?;
        let whole = candidates.arrange(frame)?;
        let (mut legend, sequence) = (self.legend(job.theme, &whole), whole.sequence(job)?);
        whole.narrate(&mut legend, sequence);
        let legend = legend.shortened(job, frame)?;
        // On a page of a given height, the legend stays only if it costs the tree nothing that it explains or names.
        let room = legend.room(job, frame)?;
        let (arrangement, frame, legend) = match frame.height.map(|_| candidates.arrange(room)) {
            None => (whole, frame, legend),
            Some(Ok(lower)) if lower.is_like(&whole) => (lower, room, legend),
            Some(_) => {
                let legend = legend.omitted(job);
                let room = legend.room(job, frame)?;
                (if sequence.unfolds() { candidates.arrange(room)? } else { whole }, room, legend)
            }
        };
        let shown = arrangement.nodes.iter().filter(|node| node.row <= self.depth.into() && node.limit.is_none());
        job.miss(ROWS, nodes_in(self.depth) - shown.count());
        let annotations = Vec::from_iter(self.annotations.iter().map(|(_, annotation)| annotation));
        let mut sheet = arrangement.paint(job, frame, &annotations, sequence)?;
        sheet.legend = legend;
        Ok(sheet)
    }
}

impl Tree {
    fn targets(&self, job: Job, rows: usize) -> Result<Vec<Target>> {
        let annotations = self.annotations.iter().enumerate().map(|(index, (goal, _))| (goal, Some(index)));
        let mut whole = Vec::new();
        for (goal, annotation) in self.paths.iter().map(|goal| (goal, None)).chain(annotations) {
            let way = self.family.way_to(&goal.value, job).map_err(|error| error.at(&goal.place))?;
            whole.push(Target { way, limit: goal.value.irrational().cloned(), annotation });
        }
        Ok(whole.iter().map(|target| cut_short(target, &whole, rows)).collect())
    }
}

/// The way to an irrational number is drawn a little below the full rows, and until it has a node that no other has.
fn cut_short(target: &Target, all: &[Target], rows: usize) -> Target {
    let mut own = target.clone();
    if target.limit.is_some() {
        let others = all.iter().filter(|other| other.way != target.way);
        let shared = others.map(|other| other.way.shared(&target.way)).max().unwrap_or_default();
        own.way = own.way.advance(BigInt::from(rows + BELOW_FULL_ROWS).max(shared + 2));
    }
    own
}
