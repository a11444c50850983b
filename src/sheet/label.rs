//! A label that wants a place, and the spots that would do.

use infomod_canvas::{Colour, Data, Text};
use kurbo::{Point, Rect, Size, Vec2};

use super::Extent;
use crate::document::{Key, Keys, Located, Shape, Table, Value};
use crate::error::Result;
use crate::geometry::curve::{direction, times, unit};
use crate::limits;
use crate::text::Line;
use crate::theme::Role;

/// A user's own label.
#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub text: Located<String>,
    /// On the page, with y down.
    pub nudge: Vec2,
}

impl Note {
    pub const KEYS: &[Key] = &[Key::new("label", Shape::Text, "Text, with TeX between dollars."), Self::NUDGE];

    pub const NUDGE: Key =
        Key::new("nudge", Shape::Pair, "Moves the label right and up from where it would be, in points or as lengths.");

    const ANNOTATION: Keys = Keys(&[&[Key::new("at", Shape::Place, "What the label belongs to.")], Self::KEYS]);

    pub const ANNOTATE: Key = Key::new("annotate", Shape::List(&Shape::Table(Self::ANNOTATION)), "Labels of your own.");

    pub fn read(table: &Table) -> Option<Self> {
        let nudge = Self::nudge(table);
        Some(Self { text: table.located("label", Value::text)?, nudge })
    }

    pub fn nudge(table: &Table) -> Vec2 {
        let [right, up] = table.get("nudge", |value| value.array("`[right, up]`", Value::offset)).unwrap_or_default();
        Vec2::new(right, -up)
    }

    /// The entries of a figure's `annotate`.
    pub fn annotations<T>(figure: &Table, read: impl Fn(&Value) -> Result<T>) -> Vec<(Located<T>, Self)> {
        let entry = |value: &Value| {
            let table = Table::open(value, Self::ANNOTATION, figure.faults)?;
            table.require("label", |_| Ok(()))?;
            Ok((table.require("at", &read)?, Self::read(&table)))
        };
        let entries = figure.list("annotate", limits::MOVES, entry).into_iter();
        entries.filter_map(|entry| Some((entry.value.0, entry.value.1?))).collect()
    }
}

/// A kind of label that a reader can't do without. Any other is left out in silence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Need {
    /// The labels, as in "the numbers of the faces".
    pub what: &'static str,
    /// What would make room for them.
    pub remedy: &'static str,
}

/// One way to set a label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub at: Point,
    /// From there to the label's nearest side; zero to centre the label there.
    pub away: Vec2,
    /// The direction of the baseline.
    pub along: Vec2,
    /// The point that a line from the label leads to.
    pub leader: Option<Point>,
}

impl Spot {
    pub fn on(at: Point) -> Self {
        Self::beside(at, Vec2::ZERO)
    }

    pub fn beside(at: Point, away: Vec2) -> Self {
        Self { at, away, along: Vec2::new(1.0, 0.0), leader: None }
    }

    /// Eight spots round a point, the upper right one first.
    pub fn around(at: Point, gap: f64) -> impl Iterator<Item = Self> {
        let eighths = [-1.0, -3.0, -2.0, 0.0, 4.0, 1.0, 3.0, 2.0].into_iter();
        eighths.map(move |eighths| Self::beside(at, direction(eighths * std::f64::consts::FRAC_PI_4) * gap))
    }

    /// The same spot with the baseline along a line, so that it reads from the left.
    pub fn along(self, line: Vec2) -> Self {
        Self { along: unit(if line.x < -1e-9 || (line.x < 1e-9 && line.y > 0.0) { -line } else { line }), ..self }
    }

    pub fn led_from(self, from: Point) -> Self {
        Self { leader: Some(from), ..self }
    }

    /// The centre of a box whose nearest side or corner touches the spot.
    pub fn centre(&self, size: Size) -> Point {
        if self.away == Vec2::ZERO {
            return self.at;
        }
        let away = times(unit(self.away), Vec2::new(self.along.x, -self.along.y));
        let lean = |part: f64, length: f64| (2.0 * part).clamp(-1.0, 1.0) * length / 2.0;
        let offset = Vec2::new(lean(away.x, size.width), lean(away.y, size.height));
        let reach = (away.x.abs() * size.width + away.y.abs() * size.height) / 2.0;
        self.at + self.away + times(offset + away * (reach - offset.dot(away)), self.along)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub line: Line,
    pub role: Role,
    pub size: f64,
    /// Without one, the label is not drawn.
    pub colour: Option<Colour>,
    /// The best first.
    pub spots: Vec<Spot>,
    /// Lower ranks are placed first.
    pub rank: i32,
    /// Whether it may stand further away, with a line to its first spot, if no spot is free.
    pub insists: bool,
    pub note: Option<Note>,
    pub need: Option<Need>,
    /// The role and the data of a text that is itself a part of the figure.
    pub item: Option<(&'static str, Option<Data>)>,
}

impl Label {
    pub(super) fn new(line: Line, role: Role, size: f64, colour: Option<Colour>) -> Self {
        Self {
            line,
            role,
            size,
            colour,
            spots: Vec::new(),
            rank: 0,
            insists: false,
            note: None,
            need: None,
            item: None,
        }
    }

    pub fn at(self, spots: impl IntoIterator<Item = Spot>) -> Self {
        Self { spots: spots.into_iter().collect(), ..self }
    }

    pub fn ranked(self, rank: i32) -> Self {
        Self { rank, ..self }
    }

    pub fn coloured(self, colour: Option<Colour>) -> Self {
        Self { colour, ..self }
    }

    pub fn insistent(self) -> Self {
        Self { insists: true, ..self }
    }

    pub fn at_most(self, size: f64) -> Self {
        Self { size: self.size.min(size), ..self }
    }

    pub fn needed(self, need: Need) -> Self {
        Self { need: Some(need), ..self }
    }

    pub fn standing_for(self, role: &'static str, data: Option<Data>) -> Self {
        Self { item: Some((role, data)), ..self }
    }

    /// The size of the ink.
    pub fn ink(&self) -> Size {
        self.line.ink.size() * self.size
    }

    pub fn nudge(&self) -> Vec2 {
        self.note.as_ref().map_or(Vec2::ZERO, |note| note.nudge)
    }

    /// The room that the first spot takes, for a figure that was laid out at `scale`.
    pub fn extent(&self, scale: f64) -> Option<Extent> {
        let spot = self.spots.first()?;
        let (size, Vec2 { x, y }) = (self.ink(), spot.along);
        let turned = (x.abs() * size.width + y.abs() * size.height, y.abs() * size.width + x.abs() * size.height);
        let around = Rect::from_center_size((spot.centre(size) - spot.at + self.nudge()).to_point(), turned);
        Some(Extent { at: (spot.at.to_vec2() / scale).to_point(), around: around.inflate(0.01, 0.01) })
    }

    /// The label with the start of its baseline at a point.
    pub fn text(&self, origin: Point, opacity: f64) -> Option<Text> {
        let role = if matches!(self.role, Role::Caption | Role::Legend) { self.role } else { Role::Label };
        let (role, data) = self.item.clone().unwrap_or((role.name(), None));
        let mut text = Text::new(role, self.line.typeset.clone(), self.size, self.colour?);
        (text.origin, text.opacity, text.data) = (origin, opacity, data);
        Some(text)
    }
}
