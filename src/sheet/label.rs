//! A label that is yet to be placed: what it belongs to, which others it stands or falls with, and where it may go.

use infomod_canvas::{Colour, Data, Text};
use kurbo::{Affine, BezPath, Circle, Point, Rect, Size, Vec2};

use super::annotation::Annotation;
use super::fit::Extent;
use super::position::Position;
use super::timing::When;
use crate::geometry::curve::{angle_of, times};
use crate::text::Line;
use crate::theme::Role;

/// A kind of label that a reader can't do without. Any other is left out in silence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Need {
    /// The labels, as in "the numbers of the faces".
    pub what: &'static str,
    /// What would make room for them.
    pub remedy: &'static str,
}

/// Things that a reader could take for one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sort {
    /// Marked points.
    Point,
    /// The lines of a plane's entries, or of a graph of a function.
    Curve,
    /// The sides of a subgroup's domain.
    Side,
    /// The edges of a graph.
    Edge,
    /// The edges of a tessellation.
    FareyEdge,
    /// The edges that flips remove or add.
    Flipped,
    /// The faces that have the value of `represent`, by their frames.
    Found,
}

/// What a label belongs to: a line, or a path of one point.
#[derive(Clone, Debug)]
pub(super) struct Owner {
    pub sort: Sort,
    pub path: BezPath,
}

/// How freely a label may leave its positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Freedom {
    /// It has one position, which the layout has kept free.
    Fixed,
    /// It is a copy, which takes one only if it stands well there.
    Spare,
    /// It takes one of them, or is left out.
    Offered,
    /// If none will do, it may stand further away with a leader.
    Leader,
}

/// How some labels go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bond {
    /// All are placed, or none.
    AllOrNone,
    /// They are the lines of one block, and each takes the same of its positions if they all can.
    Stacked,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub line: Line,
    pub role: Role,
    pub size: f64,
    /// Without one, the label is not drawn.
    pub colour: Option<Colour>,
    /// The best first.
    pub positions: Vec<Position>,
    /// Lower ranks are placed first.
    pub rank: i32,
    pub when: When,
    pub annotation: Option<Annotation>,
    pub need: Option<Need>,
    /// The number by which a [`Trial`](super::Trial) reports its loss.
    pub key: Option<usize>,
    /// It stands or falls with the others of this number, once the sheet has [joined](super::Sheet::join_ties) them.
    pub tie: Option<usize>,
    pub(super) owner: Option<Owner>,
    pub(super) freedom: Freedom,
    /// Whether it names a region, so that its leader would start at nothing but for a dot.
    pub(super) is_of_region: bool,
    /// Whether it moves up to the line that it stands beside once it has its place, on a blank of its own.
    pub(super) is_tab: bool,
    /// That of the ring that it names, from whose rim a leader starts.
    pub(super) radius: f64,
    /// The size that it may take if it has no room at its own.
    pub(super) smallest: f64,
    /// To the label before it on the sheet.
    pub(super) bond: Option<Bond>,
    /// What it must lie in; and a disc that it must lie in too, unless it has a leader.
    pub(super) area: Rect,
    pub(super) disc: Option<Circle>,
    /// The role and the data of a text that is itself a part of the figure.
    pub(super) item: Option<(&'static str, Option<Data>)>,
}

impl Label {
    pub(super) fn new(line: Line, role: Role, size: f64, colour: Option<Colour>) -> Self {
        Self {
            line,
            role,
            size,
            colour,
            positions: Vec::new(),
            rank: 0,
            when: When::ALWAYS,
            annotation: None,
            need: None,
            key: None,
            tie: None,
            owner: None,
            freedom: Freedom::Offered,
            is_of_region: false,
            is_tab: false,
            radius: 0.0,
            smallest: size,
            bond: None,
            area: Rect::ZERO.inflate(f64::INFINITY, f64::INFINITY),
            disc: None,
            item: None,
        }
    }

    pub fn at(self, positions: impl IntoIterator<Item = Position>) -> Self {
        Self { positions: positions.into_iter().collect(), ..self }
    }

    /// Centred on a point, whatever else is there. Other labels keep clear of it.
    pub fn fixed_at(self, centre: Point) -> Self {
        Self { freedom: Freedom::Fixed, ..self.at([Position::on(centre)]) }
    }

    /// It must stand clearly nearer to this line than to any other of its sort, or have a leader.
    pub fn belonging_to(self, sort: Sort, path: BezPath) -> Self {
        Self { owner: Some(Owner { sort, path }), ..self }
    }

    /// Likewise for a point.
    pub fn belonging_to_point(self, sort: Sort, at: Point) -> Self {
        self.belonging_to(sort, BezPath::from_vec(vec![kurbo::PathEl::MoveTo(at)]))
    }

    /// It names the region that its positions lie in, and would rather keep apart from all else there.
    pub fn naming_region(self) -> Self {
        Self { is_of_region: true, ..self }
    }

    pub fn naming_ring(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    /// For a boxed label: it will touch the line that it stands beside, unless it would then hide another.
    pub fn into_tab(self) -> Self {
        Self { is_tab: true, ..self }
    }

    pub fn ranked(self, rank: i32) -> Self {
        Self { rank, ..self }
    }

    pub fn during(self, when: impl Into<When>) -> Self {
        Self { when: self.when.and(when), ..self }
    }

    pub fn coloured(self, colour: Option<Colour>) -> Self {
        Self { colour, ..self }
    }

    /// In a colour if there is one, unless the theme hides it.
    pub fn tinted(self, colour: Option<Colour>) -> Self {
        Self { colour: self.colour.and(colour).or(self.colour), ..self }
    }

    pub fn allowing_leader(self) -> Self {
        Self { freedom: Freedom::Leader, ..self }
    }

    /// Only its own positions will do, whoever wrote it.
    pub(super) fn without_search(self) -> Self {
        Self { freedom: Freedom::Offered, ..self }
    }

    pub fn at_most(self, size: f64) -> Self {
        Self { size: self.size.min(size), ..self }
    }

    pub fn shrinking_to(self, smallest: f64) -> Self {
        Self { smallest, ..self }
    }

    pub fn needed(self, need: Need) -> Self {
        Self { need: Some(need), ..self }
    }

    /// A copy that nobody misses.
    pub fn optional(self) -> Self {
        Self { need: None, annotation: None, tie: None, ..self.without_search() }
    }

    /// Likewise, and left out where it would crowd.
    pub fn spare(self) -> Self {
        Self { freedom: Freedom::Spare, ..self.optional() }
    }

    pub fn standing_for(self, role: &'static str, data: Option<Data>) -> Self {
        Self { item: Some((role, data)), ..self }
    }

    /// The size of the ink.
    pub fn ink(&self) -> Size {
        self.line.ink.size() * self.size
    }

    pub(super) fn is_visible(&self) -> bool {
        self.colour.is_some() && !self.line.ink.is_zero_area()
    }

    /// The room that the first position takes, for a figure that was laid out at `scale`.
    pub fn extent(&self, scale: f64) -> Option<Extent> {
        let (position, nudge) =
            (self.positions.first()?, self.annotation.as_ref().map_or(Vec2::ZERO, |annotation| annotation.nudge));
        let around = Rect::from_center_size(
            (position.centre(self.ink()) - position.at + nudge).to_point(),
            position.size(self.ink()),
        );
        Some(Extent { at: (position.at.to_vec2() / scale).to_point(), around: around.inflate(0.01, 0.01) })
    }

    pub(super) fn translate(&mut self, by: Vec2) {
        for position in &mut self.positions {
            (position.at, position.leader) = (position.at + by, position.leader.map(|from| from + by));
        }
        self.owner.iter_mut().for_each(|owner| owner.path.apply_affine(Affine::translate(by)));
        (self.area, self.disc) = (self.area + by, self.disc.map(|disc| disc + by));
    }

    /// The text with the middle of its ink at a point, and its baseline in a direction.
    pub(super) fn text(&self, centre: Point, along: Vec2, opacity: f64) -> Option<Text> {
        let role = if matches!(self.role, Role::Caption | Role::Legend) { self.role } else { Role::Label };
        let (role, data) = self.item.clone().unwrap_or((role.name(), None));
        let mut text = Text::new(role, self.line.typeset.clone(), self.size, self.colour?);
        text.origin = centre - times(self.line.ink.center().to_vec2() * self.size, along);
        (text.angle, text.opacity, text.data) = ((angle_of(along).to_degrees() * 1e3).round() / 1e3, opacity, data);
        Some(text)
    }
}
