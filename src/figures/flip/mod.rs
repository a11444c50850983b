//! Flips of the Farey tessellation: before and after, the intervals that they exchange, and their map.

mod graph;
mod intervals;
mod map;
mod stage;

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::plane::window::Sides;
use super::plane::{MODEL, Model};
use super::{Kind, Subject};
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation};
use crate::document::{Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::geometry::{Site, Window};
use crate::limits;
use crate::sheet::{Frame, Job, Note, Picture};
use crate::theme::Role;
use graph::Tripod;

choices!(Show { Intervals = "intervals", Graph = "graph", Map = "map" });

const SHOW: Shape = Shape::List(&Shape::Choice(&["intervals", "graph", "map", "none"]));

pub(super) const KIND: Kind = Kind {
    name: "flip",
    about: "Flips of the Farey tessellation, before and after.",
    keys: Keys(&[&[
        Key::new(
            "edges",
            Shape::List(&Shape::Place),
            "The edges flipped in turn: each a pair of boundary points, or a word.",
        ),
        Key::new("depth", Shape::Count, "How many triangles deep it is drawn; without it, as deep as can be seen."),
        MODEL.or("D"),
        Key::new("show", SHOW, "The exchanged intervals, the dual ribbon graph, and the plot of the map.")
            .or("intervals"),
        Note::ANNOTATE,
    ]]),
    starter: "edges = [[0, 1]]\nmodel = \"D\"\nshow = [\"intervals\"]",
    read,
};

#[derive(Debug)]
struct Flip {
    edges: Vec<Edge>,
    flipped: Tessellation,
    depth: Option<usize>,
    model: Model,
    show: Vec<Show>,
    /// A label on an edge, or on a boundary point, which is given twice.
    notes: Vec<(Located<Edge>, Note)>,
}

fn ends(value: &Value) -> Result<Edge> {
    if value.is_list() {
        return value.array("an edge `[from, to]`", Value::cusp);
    }
    let not_a_point = |error: Error| match value.cusp() {
        Ok(_) => Error::new("an edge is a pair of boundary points or a word")
            .with_help("write `edges = [[0, 1]]`, with two brackets"),
        Err(_) => error,
    };
    value.matrix().map(|element| element.farey_edge()).map_err(not_a_point)
}

fn read(table: &Table) -> Result<Box<dyn Subject>> {
    let anchor = |value: &Value| value.cusp().map(|cusp| [cusp.clone(), cusp]).or_else(|_| ends(value));
    let mut flip = Flip {
        edges: Vec::new(),
        flipped: Tessellation::farey(),
        depth: super::depth(table, 0),
        model: table.choice("model"),
        show: table.choices("show"),
        notes: Note::annotations(table, anchor),
    };
    let count = table.require("edges", |value| Ok(value.items().len()))?.value;
    let edges = table.list("edges", limits::MOVES, ends);
    let bits: u64 = edges.iter().flat_map(|edge| &edge.value).map(|end| end.p.bits() + end.q.bits()).sum();
    limits::DIGITS.check_bits(bits, "the length of all these edges together").map_err(|error| error.at(table.place))?;
    // After an edge that could not be read, the later ones would be judged in the wrong tessellation.
    for edge in edges.iter().filter(|_| edges.len() == count) {
        flip.flipped.flip(&edge.value).map_err(|error| error.at(&edge.place))?;
        flip.edges.push(edge.value.clone());
    }
    Ok(Box::new(flip))
}

impl Subject for Flip {
    fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        let gap = 1.6 * job.theme.text_size(Role::Label);
        let map = |frame: Frame| map::plot(job, frame, &self.flipped.map);
        let map = match self.show.as_slice() {
            [Show::Map] => return map(frame),
            [.., Show::Map] => {
                map(Frame { width: 0.56 * frame.width, height: frame.height.map(|height| 0.45 * height) })?
            }
            _ => Picture::default(),
        };
        let tripods = self.tripods();
        let window = (self.model == Model::Half).then(|| self.window(job, &tripods)).transpose()?;
        let draw = |is_after: bool, frame: Frame| {
            let tripods = &tripods[usize::from(is_after)];
            stage::Stage { flip: self, window: window.as_ref(), tripods, is_after }.draw(job, frame)
        };
        Ok(Picture::before_and_after(job, frame.lowered(map.rise(gap)), window.is_none(), draw)?.over(map, gap))
    }
}

impl Flip {
    /// One window for both sides, which holds every edge that changes, the ends of every interval and the move on the graph.
    fn window(&self, job: &Job, tripods: &[Vec<Tripod>; 2]) -> Result<Window> {
        let breaks: BTreeSet<Cusp> =
            self.flipped.map.pieces().flat_map(|piece| [piece.from, piece.to]).flatten().collect();
        let points = breaks.into_iter().map(|cusp| [cusp.clone(), cusp]);
        let arcs = self.edges.iter().chain(&self.flipped.added).cloned().chain(points);
        let sites: Vec<[Site; 2]> = arcs.map(|ends| ends.each_ref().map(Site::from)).collect();
        let finite = sites.iter().filter_map(|[from, to]| match (from.is_infinite(), to.is_infinite()) {
            (true, true) => None,
            (true, false) => Some([to, to]),
            (false, true) => Some([from, from]),
            (false, false) => Some([from, to]),
        });
        let legs: Vec<[&Site; 2]> = tripods.iter().flatten().flat_map(Tripod::legs).collect();
        let held: Vec<[&Site; 2]> = finite.chain(legs.iter().copied()).collect();
        for bits in held.iter().flatten().map(|site| site.x.bits().max(site.scale.bits())) {
            // Each site enters several fractions, and each of those is cancelled a bit at a time.
            job.calculate(1, 400 * bits, bits)?;
        }
        let window = Sides::default().holding(held.into_iter(), false);
        let [floor, top] = window.y.clone();
        let top = if legs.is_empty() { top.min(window.width() * Rational::new(12.into(), 25.into())) } else { top };
        // Room for the letters of the outer intervals, which would otherwise read as one with the labels of their ends.
        let border = window.width() / BigInt::from(8);
        Ok(Window::new([&window.x[0] - &border, &window.x[1] + &border], [floor, top]))
    }

    /// The dual graph where it changes, before and after, if it is shown.
    fn tripods(&self) -> [Vec<Tripod>; 2] {
        if !self.show.contains(&Show::Graph) {
            return Default::default();
        }
        [
            Tripod::beside(&self.flipped.removed, &Tessellation::farey()),
            Tripod::beside(&self.flipped.added, &self.flipped),
        ]
    }
}
