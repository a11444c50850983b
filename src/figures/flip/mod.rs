//! Flips of the Farey tessellation: before and after, the intervals that they exchange, and their map.

mod intervals;
mod map;
mod stage;

use std::collections::BTreeSet;

use super::plane::window::Sides;
use super::plane::{MODEL, Model};
use super::{Kind, Subject};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, Tessellation};
use crate::document::{Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::geometry::{Site, Window};
use crate::limits;
use crate::sheet::{Frame, Job, Note, Picture};
use crate::theme::Role;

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
        let window = (self.model == Model::Half).then(|| self.window());
        let draw = |is_after: bool, frame: Frame| {
            stage::Stage { flip: self, window: window.as_ref(), is_after }.draw(job, frame)
        };
        Ok(Picture::before_and_after(job, frame.lowered(map.rise(gap)), window.is_none(), draw)?.over(map, gap))
    }
}

impl Flip {
    /// One window for both sides, which holds every edge that changes and the ends of every interval.
    fn window(&self) -> Window {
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
        let window = Sides::default().holding(finite, false);
        let top = window.y[1].clone().min(window.width() * crate::arithmetic::Rational::new(12.into(), 25.into()));
        Window::new(window.x, [window.y[0].clone(), top])
    }
}
