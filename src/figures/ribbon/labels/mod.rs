//! The positions of the labels, each in the room that the plan kept for it.

mod spine_numbers;

use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};

use super::branch_shape::{BranchShape, PlannedNode};
use super::content::{Block, Face, Scope, Tag};
use super::course::{Course, sideways};
use super::layout::Layout;
use super::placed_branch::{BranchPoint, PlacedBranch};
use super::plan::Plan;
use super::{Ribbon, spine};
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::geometry::curve::unit;
use crate::sheet::{Job, Label, Need, Position, Sort};
use crate::theme::Role;

const NUMBERS: Need = Need { what: "the faces on the spine, the river or the well", remedy: "make the page wider" };
const NUMBERS_OF_RUNS: Need =
    Need { remedy: "make the page wider, or let `depth = \"auto\"` shorten the long runs", ..NUMBERS };
const TAGS: Need = Need {
    what: "the edges on the spine, the river or the well",
    remedy: "make the page wider; or, to name only the reduced forms of a çark, write `mark = \"reduced\"`",
};
const LETTERS: Need = Need { what: "the letters of the branches", ..NUMBERS };
/// As shares of a fork's height: where a number's middle is if there is room, and the least height of its lower side.
const IN_FORK: f64 = 0.6;
const OVER_ARMS: f64 = 0.47;
/// A number stays within this many ems of the spine, however tall its face is.
const FURTHEST: f64 = 1.25;
/// The share of its colour that a number keeps where it gives way to the subject.
const QUIET: f64 = 0.88;

/// The space between a label and its frame, in ems.
pub(super) const FRAME: f64 = 0.27;

/// A block and its positions, whose points are in the plan's lengths.
pub(super) struct LocatedBlock {
    pub block: Block,
    pub positions: Vec<Position>,
    /// The direction that leads further into its face.
    pub onward: Vec2,
    /// The edge that it stands beside.
    pub edge: Option<BezPath>,
}

struct Locator<'a> {
    job: Job<'a>,
    plan: &'a Plan<'a>,
    scale: f64,
    blocks: Vec<LocatedBlock>,
}

pub(super) fn locate(job: Job, plan: &Plan, layout: &Layout) -> Result<Vec<LocatedBlock>> {
    let mut locator = Locator { job, plan, scale: plan.scale(), blocks: Vec::new() };
    Turn::BOTH.into_iter().try_for_each(|side| locator.spine_numbers(side))?;
    plan.skeleton.corners.iter().try_for_each(|&(face, at)| locator.corner(face, at))?;
    for &(face, at) in plan.skeleton.outer_faces.iter().filter(|_| plan.room.label_plan.orientation.is_some()) {
        let block = spine::number(plan.ribbon, &plan.room, face)?;
        // It is left out if it would make the figure wider, or could lose one of several lines.
        if block.lines.len() == 1
            && plan.skeleton.bounds.contains_rect(Rect::from_center_size(at, block.size() / plan.scale()))
        {
            locator.blocks.push(LocatedBlock {
                block,
                positions: vec![Position::on(at)],
                onward: Vec2::ZERO,
                edge: None,
            });
        }
    }
    locator.spine_tags();
    if let Some((base, name)) = plan.ribbon.marks.base.zip(plan.ribbon.content.base_name()?) {
        let tag = Tag { at: base.middle(), is_banded: plan.ribbon.marks.searches_base(), block: Block::new([name]) };
        // The spine turns away from the branch at the edge's ●.
        let tree = plan.ribbon.tree;
        let turn =
            if base.is_stem { tree.parent(base.node) } else { Some(base.node) }.and_then(|at| tree.spine_turn(at));
        locator.tag(&tag, &layout.courses[base.node], turn.unwrap_or(Turn::Left), tree.level(base.node));
    }
    for ((shape, placed), points) in plan.shapes.iter().zip(&plan.skeleton.branches).zip(&layout.points) {
        locator.branch(layout, shape, placed, points);
        let top = shape.nodes.first().and_then(|first| first.node);
        if let Some((_, letter)) = plan.ribbon.marks.lettered.iter().find(|(own, _)| Some(*own) == top) {
            locator.branch_letter(placed, points[0], *letter, shape.nodes[0].number.is_empty())?;
        }
    }
    Ok(locator.blocks.into_iter().filter(|located| !located.block.is_empty()).collect())
}

impl LocatedBlock {
    pub fn labels(&self, scale: f64) -> Vec<Label> {
        let owned = |label: Label| match self.edge.as_ref().filter(|_| label.annotation.is_some()) {
            Some(edge) => label.belonging_to(Sort::Edge, Affine::scale(scale) * edge),
            None => label,
        };
        self.block.labels(&self.positions_at(scale)).into_iter().map(owned).collect()
    }

    /// The label for which no room was kept, just beyond the block.
    pub fn trailer(&self, scale: f64) -> Option<Label> {
        let (label, at) = (self.block.trailer.as_deref()?, self.positions_at(scale)[0].at);
        // Aslant it would read as an exponent, so it stands over or under the block, or level with it, or else on a leader.
        let (across, up) = (Vec2::new(self.onward.x.signum(), 0.0), Vec2::new(0.0, self.onward.y.signum()));
        let edge = |way: Vec2| at + way * (extent(self.block.size(), way).width / 2.0 + FRAME * label.size);
        let beside = |way: Vec2| [FRAME + 0.2, 1.0].map(|ems| Position::beside(edge(way), way * (ems * label.size)));
        let led = [1.5, 2.5, 3.5, 5.0].map(|ems| Position::beside(edge(self.onward), self.onward * (ems * label.size)));
        let positions = beside(up)
            .into_iter()
            .chain([-up, across].map(|way| beside(way)[0]))
            .chain(led.map(|own| own.led_from(own.at)));
        Some(label.clone().at(positions).belonging_to_point(Sort::Found, at))
    }

    pub fn positions_at(&self, scale: f64) -> Vec<Position> {
        Vec::from_iter(self.positions.iter().map(|own| Position { at: (own.at.to_vec2() * scale).to_point(), ..*own }))
    }
}

impl Locator<'_> {
    /// A face at the root has its label near the root, however large the figure is.
    fn corner(&mut self, face: Face, at: Point) -> Result<()> {
        let (plan, need) = (self.plan, self.numbers());
        let block = spine::number(plan.ribbon, &plan.room, face)?.map(|label| label.needed(need).naming_region());
        let tags = plan.shapes.iter().map(BranchShape::stem_tags).fold(0.0, f64::max);
        let furthest = (block.size().width + 2.0 * (FURTHEST * plan.room.em + tags)) / self.scale;
        let positions = match plan.ribbon.tree.is_spinal(0) {
            true => vec![Position::on(at)],
            false => {
                // The name of the base edge stands between the root and the numbers beside it.
                let is_named = plan.ribbon.content.base_name()?.is_some();
                let share = if is_named { 1.0 } else { (furthest / at.to_vec2().length()).min(1.0) };
                [share, 1.0, 1.15, 1.4, 1.7].map(|share| Position::on(Point::ZERO.lerp(at, share))).into()
            }
        };
        self.blocks.push(LocatedBlock { block, positions, onward: unit(at.to_vec2()), edge: None });
        Ok(())
    }

    /// A branch's letter stands in its first fork if that is free, and else beyond its tips or beside them.
    fn branch_letter(&mut self, placed: &PlacedBranch, fork: BranchPoint, letter: char, is_free: bool) -> Result<()> {
        let (colour, top) = (self.job.theme.style(Role::Flipped).stroke, placed.height());
        let label = self.job.math(Role::Detail, &letter.to_string())?.tinted(colour).needed(LETTERS).ranked(1);
        let at = |height: f64| placed.at(BranchPoint { height, ..fork });
        let inside = [0.5, 0.65, 0.8, 1.0].map(|share| Position::on(at(fork.height + share * (top - fork.height))));
        let beyond = Position::beside(at(top), placed.upward(fork.across) * self.plan.room.clearance());
        let across = placed.upward(fork.across).turn_90() * self.plan.room.em;
        let aside = [0.6, 1.0, 1.4, 1.8].into_iter().flat_map(|ems| [ems, -ems]);
        let aside = aside.flat_map(|ems| {
            [0.5, 0.0].map(|share| Position::beside(at(fork.height + share * (top - fork.height)), across * ems))
        });
        let positions = inside.into_iter().filter(|_| is_free).chain([beyond]).chain(aside).collect();
        self.blocks.push(LocatedBlock { block: Block::new([label]), positions, onward: Vec2::ZERO, edge: None });
        Ok(())
    }

    fn numbers(&self) -> Need {
        if self.plan.ribbon.may_shorten { NUMBERS_OF_RUNS } else { NUMBERS }
    }

    /// A number that gives way to the subject is pale, and of the smaller size.
    fn quiet(&self, block: Block) -> Block {
        block.map(|label| {
            let colour = label.colour.map(|colour| self.job.theme.mixed(colour, QUIET));
            label.at_most(self.plan.room.em).coloured(colour)
        })
    }

    fn spine_tags(&mut self) {
        let (plan, room) = (self.plan, &self.plan.room);
        for (link, course) in plan.spine.links.iter().zip(&plan.skeleton.spine_courses) {
            for (tag, side) in &link.tags {
                // A lone tag that fills its link stands in the middle of it.
                let spare = (0.5 - room.tag(tag, 0).width / 2.0 / (course.labelled.length() * self.scale)).max(0.0);
                let at = if link.tags.len() == 1 && !tag.block.is_written() {
                    tag.at.clamp(0.5 - spare, 0.5 + spare)
                } else {
                    tag.at
                };
                self.tag(
                    &Tag { at, block: tag.block.clone().map(|label| label.needed(TAGS)), ..*tag },
                    &course.labelled,
                    *side,
                    0,
                );
            }
        }
        let Ribbon { tree, content, marks, .. } = plan.ribbon;
        if content.labels_links() && room.label_plan.tags != Some(Scope::All) && !marks.names_edges {
            let level = tree.level(0);
            self.job.miss(TAGS, tree.edges().filter(|edge| tree.level(edge.node) == level).count());
        }
    }

    /// On one side of its link if it can be, and otherwise on the other.
    fn tag(&mut self, tag: &Tag, course: &Course, side: Turn, level: usize) {
        let room = &self.plan.room;
        let gap = room.dot(level) * self.scale.min(1.0) / 2.0 + room.clearance() / 2.0;
        // Where arrows run beside the edges, a label stands beside the band under a stop, or else beyond the arrow.
        let gaps = match self.plan.ribbon.marks.arrows.is_empty() {
            true if tag.is_banded => vec![room.arrow_distance(), room.lane()],
            true => vec![gap],
            false => vec![room.arrow_distance() - room.clearance() / 2.0, room.lane() + room.clearance() / 2.0],
        };
        let position = |side: Turn, t: f64, gap: f64| {
            let (heading, outward) = (course.heading(t), sideways(course.heading(t), side));
            let position = Position::beside(course.at(t), outward * gap);
            match tag.block.is_slender() {
                true if level == 0 && room.is_turned(&tag.block) => position.along(outward),
                true => position.along(heading),
                false => position,
            }
        };
        let edge = tag.block.is_written().then(|| course.half(tag.at < 0.5, 1.0));
        let places = [0.0, 0.08, -0.08].map(|slide| tag.at + slide);
        let ways = [side, side.other()].into_iter().flat_map(|side| gaps.iter().map(move |&gap| (side, gap)));
        let mut choices = Vec::from_iter(ways.flat_map(|(side, gap)| places.map(|t| (side, t, gap))));
        // Beside the end of an arrow a label would seem to name that, so it would rather cross its edge than slide along it.
        if !self.plan.ribbon.marks.arrows.is_empty() {
            choices.sort_by_key(|(_, t, gap)| (*t != tag.at, *gap != gaps[0]));
        }
        // A label that yielded from its place would get past an arrow, and seem to name that.
        let held = |own: Position| Position {
            at: own.at + (own.centre(tag.block.size()) - own.at) / self.scale,
            away: Vec2::ZERO,
            ..own
        };
        let positions = choices.into_iter().map(|(side, t, gap)| match position(side, t, gap) {
            own if !self.plan.ribbon.marks.arrows.is_empty() && gap == gaps[0] && !tag.block.is_written() => held(own),
            own => own,
        });
        self.blocks.push(LocatedBlock {
            block: tag.block.clone(),
            positions: positions.collect(),
            onward: Vec2::ZERO,
            edge,
        });
    }

    fn branch(&mut self, layout: &Layout, shape: &BranchShape, placed: &PlacedBranch, points: &[BranchPoint]) {
        for (index, (planned, point)) in shape.nodes.iter().zip(points).enumerate() {
            let Some(node) = planned.node else { continue };
            let side = if index == 0 { Turn::Left } else { self.plan.ribbon.tree.nodes[node].turn };
            planned.tags.iter().for_each(|tag| self.tag(tag, &layout.courses[node], side, planned.level));
            if !planned.number.is_empty() {
                self.fork_number(planned, placed, *point);
            }
        }
    }

    fn fork_number(&mut self, planned: &PlannedNode, placed: &PlacedBranch, fork: BranchPoint) {
        let (row, onward) = (placed.heights[planned.level + 1] - fork.height, placed.upward(fork.across));
        let half = extent(planned.number.size(), onward).width / 2.0 / self.scale;
        let highest = row - half - self.plan.room.clearance() / 3.0 / self.scale;
        let trailer = planned.number.trailer.as_deref().filter(|_| self.plan.room.label_plan.has_trailers);
        let highest = highest - trailer.map_or(0.0, |own| own.ink().height / self.scale);
        let best = (IN_FORK * row).max(OVER_ARMS * row + half).min(highest);
        let position = |(rise, slide): (f64, f64)| {
            let slide = onward.turn_90() * (slide * self.plan.room.clearance() / self.scale);
            Position::on(placed.at(BranchPoint { height: fork.height + rise, ..fork }) + slide)
        };
        let positions =
            [(best, 0.0), (highest, 0.0), (highest, 0.5), (highest, -0.5), (row / 2.0, 0.0)].map(position).into();
        let Ribbon { tree, marks, .. } = self.plan.ribbon;
        let gives_way = planned.number.frame.is_none() && planned.node.is_some_and(|node| marks.is_faded(tree, node));
        let block = if gives_way { self.quiet(planned.number.clone()) } else { planned.number.clone() };
        self.blocks.push(LocatedBlock { block, positions, onward, edge: None });
    }
}

/// The size of an upright box along a direction and across it.
fn extent(size: Size, along: Vec2) -> Size {
    Position { along, ..Position::on(Point::ZERO) }.size(size)
}
