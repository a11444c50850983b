//! Flips of the Farey tessellation: before and after, the intervals that they exchange, and their map.
//!
//! From the top, the page has the bare move, the two stages and the plot of the map, as far as they are shown.

mod graph;
mod history;
mod intervals;
mod layout;
mod legend;
mod map;
mod names;
mod paint;
mod sequence;
mod stage;
mod whitehead;
mod window;

use infomod_canvas::Steps;

use super::hyperbolic::{MODEL, ModelName};
use super::{Drawable, Kind, STAGES, Stages};
use crate::arithmetic::flip::Edge;
use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::{Error, Result};
use crate::limits;
use crate::sheet::{Annotation, Frame, Job, Need, Sheet};
use crate::theme::Role;
use history::History;

choices!(Show { Intervals = "intervals", Graph = "graph", Map = "map", Move = "move" });
choices!(
    /// The spacing that the scene asks for.
    SpacingName { Fit = "fit", True = "true", Even = "even" }
);

const SHOW: Shape = Shape::List(&Shape::Choice(&["intervals", "graph", "map", "move", "none"]));

/// The space between the parts of the page, in ems.
const GAP: f64 = 1.6;
/// The height that the figure tries to keep to: in points, or on a wide page in widths.
const TALLEST: (f64, f64) = (560.0, 1.2);
/// The shares of the width, and of a given height, that the plot and the move get beside other parts.
const MAP_SHARE: (f64, f64) = (0.7, 0.4);
const MOVE_SHARE: (f64, f64) = (0.62, 0.22);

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
        Key::new("spacing", Shape::Choice(SpacingName::NAMES), "Where the points of the boundary stand.").or("fit"),
        Key::new(
            "show",
            SHOW,
            "The exchanged intervals, the dual ribbon graph, the plot of the map, and the bare move.",
        )
        .or("intervals"),
        STAGES,
        Annotation::ANNOTATE,
    ]]),
    starter: "edges = [[0, 1]]\nmodel = \"D\"\nshow = [\"intervals\"]",
    operand: &["edges"],
    read,
};

#[derive(Debug)]
struct Flip {
    history: History,
    depth: Option<usize>,
    model: ModelName,
    spacing: SpacingName,
    show: Vec<Show>,
    stages: Option<Located<Stages>>,
    /// A label on an edge, or on a boundary point, which is given twice.
    annotations: Vec<(Located<Edge>, Annotation)>,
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

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let anchor = |value: &Value| value.cusp().map(|cusp| [cusp.clone(), cusp]).or_else(|_| ends(value));
    let mut flip = Flip {
        history: History::new(),
        depth: super::depth(table, 0),
        model: table.choice("model"),
        spacing: table.choice("spacing"),
        show: table.choices("show"),
        stages: table.located("stages", Value::choice),
        annotations: Annotation::annotations(table, anchor),
    };
    if !flip.has_stages() {
        table.ignore(&["depth", "model", "stages"], "without the tessellation, which `intervals` or `graph` shows");
    }
    if flip.show == [Show::Move] {
        table.ignore(&["edges", "spacing"], "for the bare move");
    }
    if flip.show == [Show::Move] && table.raw("edges").is_none() {
        return Ok(Box::new(flip));
    }
    let count = table.require("edges", |value| Ok(value.items().len()))?.value;
    let edges = table.list("edges", limits::MOVES, ends);
    let bits: u64 = edges.iter().flat_map(|edge| &edge.value).map(|end| end.p.bits() + end.q.bits()).sum();
    limits::DIGITS.check_bits(bits, "the length of all these edges together").map_err(|error| error.at(table.place))?;
    // After an edge that could not be read, the later ones would be judged in the wrong tessellation.
    for edge in edges.iter().filter(|_| edges.len() == count) {
        flip.history.flip(&edge.value).map_err(|error| error.at(&edge.place))?;
    }
    Ok(Box::new(flip))
}

impl Drawable for Flip {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        let sequence = job.sequence(if self.has_stages() { self.history.steps.len() + 1 } else { 1 }, Steps::ALL)?;
        let legend = |cases: [bool; 2]| legend::legend(job.theme, frame, self, cases, sequence);
        let (longer, whole) = (legend([false, self.shows(Show::Intervals)]).planned().shortened(job, frame)?, frame);
        let frame = longer.room(job, frame)?;
        let gap = GAP * job.theme.text_size(Role::Label);
        let part = |(across, down): (f64, f64)| match self.show.len() {
            1 => frame,
            _ => Frame { width: across * frame.width, height: frame.height.map(|height| down * height) },
        };
        let bare = self.shows(Show::Move).then(|| whitehead::draw(job, part(MOVE_SHARE))).transpose()?;
        let map = self.shows(Show::Map).then(|| map::plot(job, part(MAP_SHARE), self)).transpose()?;
        let taken = bare.iter().chain(&map).map(|sheet| sheet.rise(gap)).sum();
        // Where the page may be as high as it likes, the stages still leave the figure on one page of a journal.
        let page = longer.room(job, whole.at_most(TALLEST.0.max(TALLEST.1 * frame.width)))?.lowered(taken);
        let room = frame.lowered(taken).at_most(page.height.unwrap_or_default().max(frame.width));
        let stages = || match sequence.unfolds() {
            true => sequence::draw(job, room, self, sequence),
            false => paint::both(job, room, self),
        };
        let (stages, is_true) = self.has_stages().then(stages).transpose()?.unzip();
        let parts = [bare, stages, map].into_iter().flatten();
        let mut sheet = parts.reduce(|above, below| above.over(below, gap)).unwrap_or_else(|| Sheet::blank(job));
        sheet.legend = legend([is_true == Some(true), sheet.has(Role::Connector.name())]);
        sheet.legend.entries.truncate(longer.entries.len());
        Ok(sheet)
    }
}

impl Flip {
    fn shows(&self, what: Show) -> bool {
        self.show.contains(&what)
    }

    fn has_stages(&self) -> bool {
        self.show.is_empty() || self.shows(Show::Intervals) || self.shows(Show::Graph)
    }

    /// Why a reader misses a label of this figure, and what helps.
    fn need(&self) -> Need {
        let remedy = match self.spacing {
            SpacingName::Fit => "make the page wider, or draw fewer flips",
            _ => "write `spacing = \"fit\"`, or make the page wider",
        };
        Need { what: "the names of the flipped edges, the intervals and their ends", remedy }
    }
}
