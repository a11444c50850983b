//! The positions of the labels, each in the room that the plan kept for it.

use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};

use super::Ribbon;
use super::branch_shape::{BranchShape, PlannedNode};
use super::content::{Block, Face, Scope, Tag};
use super::course::{Course, sideways};
use super::layout::Layout;
use super::placed_branch::{BranchPoint, PlacedBranch};
use super::plan::Plan;
use super::skeleton::SpineCourse;
use super::spine::{self, FaceSpan};
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::geometry::curve::unit;
use crate::sheet::{Job, Label, Need, Position, Sort};

const NUMBERS: Need = Need { what: "the faces on the spine, the river or the well", remedy: "make the page wider" };
const NUMBERS_OF_RUNS: Need =
    Need { remedy: "make the page wider, or let `depth = \"auto\"` shorten the long runs", ..NUMBERS };
const TAGS: Need = Need {
    what: "the edges on the spine, the river or the well",
    remedy: "make the page wider; or, to name only the reduced forms of a çark, write `mark = \"reduced\"`",
};
/// As shares of a fork's height: where a number's middle is if there is room, and the least height of its lower side.
const IN_FORK: f64 = 0.6;
const OVER_ARMS: f64 = 0.47;
/// A number stays within this many ems of the spine, however tall its face is.
const FURTHEST: f64 = 1.25;
/// In a long face it keeps at least so many.
const IN_OPEN_FACE: f64 = 1.2;
/// There it is this many times as far out as an arrow.
const PAST_ARROW: f64 = 2.2;

/// A face of more links than this is long.
const FEW_LINKS: usize = 2;
/// Beside a short face's band, a number keeps this many times as far from the spine.
const MARKED: f64 = 1.6;

/// A number that moves towards a reduction stays this many ems from the ends of its face, and from a stop, whose name it
/// would seem to go on.
const FROM_END: f64 = 4.6;
const FROM_STOP: f64 = 2.0;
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

/// The point of the spine that a face's number stands beside, with the direction and the face's length there.
struct Anchor {
    at: Point,
    heading: Vec2,
    length: f64,
    /// The radius of the spine there, which is negative for a face inside it.
    radius: f64,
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
        let tag = Tag { at: base.middle(), is_banded: false, block: Block::new([name]) };
        locator.tag(&tag, &layout.courses[base.node], Turn::Left, plan.ribbon.tree.level(base.node));
    }
    for ((shape, placed), points) in plan.shapes.iter().zip(&plan.skeleton.branches).zip(&layout.points) {
        locator.branch(layout, shape, placed, points);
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
        let block = spine::number(plan.ribbon, &plan.room, face)?.map(|label| label.needed(need));
        let tags = plan.shapes.iter().map(BranchShape::stem_tags).fold(0.0, f64::max);
        let furthest = (block.size().width + 2.0 * (FURTHEST * plan.room.em + tags)) / self.scale;
        let positions = match plan.ribbon.tree.is_spinal(0) {
            true => vec![Position::on(at)],
            false => {
                let share = (furthest / at.to_vec2().length()).min(1.0);
                [share, 1.0, 1.15, 1.4, 1.7].map(|share| Position::on(Point::ZERO.lerp(at, share))).into()
            }
        };
        self.blocks.push(LocatedBlock { block, positions, onward: unit(at.to_vec2()), edge: None });
        Ok(())
    }

    fn numbers(&self) -> Need {
        if self.plan.ribbon.may_shorten { NUMBERS_OF_RUNS } else { NUMBERS }
    }

    /// The parts of a face that no bend breaks, the longest first.
    fn parts(&self, span: &FaceSpan) -> Vec<Vec<&SpineCourse>> {
        let spine_courses = &self.plan.skeleton.spine_courses;
        let own: Vec<_> = span.links.clone().map(|link| &spine_courses[link % spine_courses.len()]).collect();
        let mut parts = Vec::from_iter(own.split_inclusive(|course| course.bend.is_some()).rev().map(<[_]>::to_vec));
        parts.sort_by(|a, b| length(b).total_cmp(&length(a)));
        parts
    }

    /// How far along a face the stops of a reduction lie, and the first branch that is entered.
    fn reduction_along(&self, span: &FaceSpan) -> Vec<f64> {
        let Plan { ribbon: Ribbon { marks, .. }, spine, skeleton, tops, .. } = self.plan;
        let (mut along, mut places) = (0.0, Vec::new());
        for link in span.links.clone().map(|link| link % spine.links.len()) {
            let own = skeleton.spine_courses[link].labelled.length();
            if spine.links[link].owners.iter().flatten().any(|node| marks.stops.contains(node)) {
                places.push(along + own / 2.0);
            }
            along += own;
        }
        let is_entered = |branch: &usize| !marks.arrows.is_empty() && marks.is_focus(tops[*branch]);
        let mut ends = span.between.into_iter().zip([0.0, along]);
        places.extend(ends.find_map(|(branch, along)| branch.filter(is_entered).and(Some(along))));
        places.sort_by(f64::total_cmp);
        places
    }

    /// The point of a long face that is next to a reduction.
    fn anchor_at_reduction(&self, span: &FaceSpan, block: &Block) -> Option<Anchor> {
        let [part] = <[_; 1]>::try_from(self.parts(span)).ok()?;
        let (em, whole, places) = (self.plan.room.em / self.scale, length(&part), self.reduction_along(span));
        let margin = block.size().width / 2.0 / self.scale + FROM_END * em;
        let gap = whole / part.len() as f64 / 2.0 + FROM_STOP * em;
        let first = places.first().filter(|_| whole > 2.0 * margin)?;
        let along = first + gap.copysign(whole / 2.0 - first);
        Some(self.anchor(span, &part, Some(along.max(margin).min(whole - margin))))
    }

    /// The point at some distance along a part of a face, or else its middle.
    fn anchor(&self, span: &FaceSpan, part: &[&SpineCourse], along: Option<f64>) -> Anchor {
        let length = length(part);
        let (mut rest, mut labelled, mut later) = (along.unwrap_or(length / 2.0), &part[0].labelled, part[1..].iter());
        while let Some(next) = later.next().filter(|_| rest > labelled.length()) {
            (rest, labelled) = (rest - labelled.length(), &next.labelled);
        }
        let radius = if let Course::Arc { radius, .. } = labelled { *radius } else { f64::INFINITY };
        let (t, radius) =
            (rest / labelled.length(), if span.side == self.plan.room.label_plan.inside { -radius } else { radius });
        Anchor { at: labelled.at(t), heading: labelled.heading(t), length, radius }
    }

    /// The size of a block along the spine and away from it.
    fn extent(block: &Block, anchor: &Anchor, is_turned: bool) -> Size {
        extent(block.size(), if is_turned { Vec2::new(0.0, 1.0) } else { anchor.heading })
    }

    /// Whether a face holds a block at the page's scale.
    fn holds(&self, span: &FaceSpan, block: &Block, anchor: &Anchor, is_turned: bool) -> bool {
        let room = &self.plan.room;
        let margins =
            Size::new(2.0 * room.clearance(), 2.0 * room.clearance()).max(room.margins() * self.scale.min(1.0));
        let need = Self::extent(block, anchor, is_turned) + margins;
        let narrowing = (1.0 + need.height / (anchor.radius * self.scale)).min(1.0);
        let stems = span.between.into_iter().flatten().map(|branch| self.plan.skeleton.branches[branch].heights[1]);
        let is_open = anchor.length * self.scale > 3.0 * need.width;
        need.width <= anchor.length * self.scale * narrowing
            && (is_open || stems.into_iter().all(|stem| need.height <= stem * self.scale + room.clearance()))
    }

    /// Narrow faces on one side are all upright or all turned. A wide one is upright if it can be.
    fn spine_numbers(&mut self, side: Turn) -> Result<()> {
        let (plan, mut faces) = (self.plan, Vec::new());
        for (span, face) in plan.spine.spans.iter().filter_map(|own| Some((own, own.face?))) {
            let Some(anchor) = (span.side == side).then(|| self.anchor(span, &self.parts(span)[0], None)) else {
                continue;
            };
            match plan.room.label_plan.orientation {
                Some(_) => faces.push((span, span.number.clone(), anchor)),
                None if anchor.length * self.scale > plan.room.em => {
                    faces.push((span, spine::number(plan.ribbon, &plan.room, face)?, anchor));
                }
                None => self.job.miss(self.numbers(), usize::from(plan.ribbon.content.labels_faces())),
            }
        }
        let is_upright = |(span, block, anchor): &(&FaceSpan, Block, Anchor)| {
            !plan.room.is_turned(block) || self.holds(span, block, anchor, false)
        };
        let are_upright = faces.iter().filter(|face| face.0.links.len() == 1).all(is_upright);
        let turns: Vec<bool> = (faces.iter())
            .map(|face| plan.room.is_turned(&face.1) && !(is_upright(face) && (are_upright || face.0.links.len() > 1)))
            .collect();
        for ((span, block, anchor), is_turned) in faces.into_iter().zip(turns) {
            // A crowd of turned numbers would draw the eye from a reduction.
            let gives_way = is_turned && !plan.ribbon.marks.arrows.is_empty() && self.reduction_along(span).is_empty();
            if plan.room.label_plan.orientation.is_some() || !gives_way && self.holds(span, &block, &anchor, is_turned)
            {
                self.spine_number(span, block, anchor, is_turned);
            } else {
                self.job.miss(self.numbers(), usize::from(!block.is_empty()));
            }
        }
        Ok(())
    }

    /// Whether a face is long, and the branches at its ends leave room over its number.
    fn is_open(&self, span: &FaceSpan, number: &Block, anchor: &Anchor) -> bool {
        let open = anchor.length - span.overhang(|branch| self.plan.skeleton.branches[branch].reach());
        span.links.len() > 1 && open * self.scale > 2.0 * (number.size().width + self.plan.room.em)
    }

    /// How far the tags between a face's number and the spine reach.
    fn tags_under(&self, span: &FaceSpan, number: &Block, anchor: &Anchor) -> f64 {
        let Plan { room, spine, skeleton, .. } = self.plan;
        let reach = |link: usize| {
            let own = spine.links[link].tags.iter().filter(|(_, side)| *side == span.side);
            own.filter_map(move |(tag, _)| {
                let (size, apart) =
                    (room.tag(tag, 0), skeleton.spine_courses[link].labelled.at(tag.at).distance(anchor.at));
                (apart * self.scale < (size.width + number.size().width) / 2.0 + room.em).then_some(size.height)
            })
        };
        // Close to an arrow, a number would seem to count its step.
        let past_arrow = if self.is_open(span, number, anchor) { PAST_ARROW } else { 1.0 };
        let links = span.links.clone().map(|link| link % spine.links.len());
        links.flat_map(|link| reach(link).chain([spine.links[link].lane * past_arrow])).fold(0.0, f64::max)
    }

    /// A face has its number next to a reduction, and again in each further row of a river that has room for it.
    fn spine_number(&mut self, span: &FaceSpan, block: Block, middle: Anchor, is_turned: bool) {
        let is_plain = block.frame.is_none() && !matches!(span.face, Some(Face::Missing(_)));
        let gives_way = !self.plan.ribbon.marks.arrows.is_empty() && self.reduction_along(span).is_empty();
        let block = if is_plain && gives_way { self.quiet(block) } else { block };
        let nearer = self.anchor_at_reduction(span, &block).filter(|_| is_plain && !is_turned);
        let anchors = Vec::from_iter(nearer.or_else(|| self.anchor_at_base(span)).into_iter().chain([middle]));
        let mut located =
            vec![self.beside(span, block.clone().map(|own| own.needed(self.numbers())), &anchors, is_turned)];
        let others = self.parts(span).into_iter().skip(1).map(|part| self.anchor(span, &part, None));
        for anchor in others.filter(|anchor| is_plain && self.holds(span, &block, anchor, is_turned)) {
            located.push(self.beside(span, block.clone(), &[anchor], is_turned));
        }
        self.blocks.extend(located);
    }

    /// A number that gives way to the subject is pale, and of the smaller size.
    fn quiet(&self, block: Block) -> Block {
        block.map(|label| {
            let colour = label.colour.map(|colour| self.job.theme.mixed(colour, QUIET));
            label.at_most(self.plan.room.em).coloured(colour)
        })
    }

    /// A face's number, beside the first of some anchors that has room for it.
    fn beside(&self, span: &FaceSpan, block: Block, anchors: &[Anchor], is_turned: bool) -> LocatedBlock {
        let positions = anchors.iter().flat_map(|anchor| self.positions(span, &block, anchor, is_turned)).collect();
        LocatedBlock { block, positions, onward: sideways(anchors[0].heading, span.side), edge: None }
    }

    /// Whether a face borders the base edge or an edge on a band.
    fn is_marked(&self, span: &FaceSpan) -> bool {
        let Plan { ribbon: Ribbon { marks, .. }, spine, .. } = self.plan;
        let mut marked = marks.halos.iter().flat_map(|(_, edges, _)| edges).chain(&marks.base);
        let has = |node: usize, link: usize| spine.links[link % spine.links.len()].owners.contains(&Some(node));
        span.links.len() <= FEW_LINKS && marked.any(|edge| span.links.clone().any(|link| has(edge.node, link)))
    }

    /// The point of a long face that is next to the base edge, so that the form can be read there.
    fn anchor_at_base(&self, span: &FaceSpan) -> Option<Anchor> {
        let Plan { ribbon: Ribbon { marks, .. }, spine, .. } = self.plan;
        let base = marks
            .base
            .filter(|_| marks.arrows.is_empty() && marks.mirrors.is_empty() && span.links.len() > FEW_LINKS)?;
        let [part] = <[_; 1]>::try_from(self.parts(span)).ok()?;
        let is_base = |link: usize| spine.links[link % spine.links.len()].owners.contains(&Some(base.node));
        let index = span.links.clone().position(is_base)?.clamp(1, part.len() - 2);
        Some(self.anchor(span, &part, Some(length(&part[..index]) + part[index].labelled.length() / 2.0)))
    }

    fn positions(&self, span: &FaceSpan, block: &Block, anchor: &Anchor, is_turned: bool) -> [Position; 5] {
        let (room, band) = (&self.plan.room, self.plan.spine.bands[span.side as usize]);
        let own = if self.is_marked(span) { room.band(0).max(room.dot(0)) * MARKED } else { room.dot(0) };
        let lift = self.tags_under(span, block, anchor).max(own * self.scale.min(1.0) / 2.0);
        let half = Self::extent(block, anchor, is_turned).height / 2.0;
        let nearest = lift + room.clearance() + half;
        let middle = (band.depth * self.scale / 2.0).min(half + FURTHEST * room.em).max(nearest);
        // Close to the spine, the number of a long face would seem to name the vertex there.
        let middle = if self.is_open(span, block, anchor) { middle.max(half + IN_OPEN_FACE * room.em) } else { middle };
        let outward = sideways(anchor.heading, span.side);
        let position = |(distance, slide): (f64, f64)| {
            let position = Position::on(anchor.at + (outward * distance + anchor.heading * slide) / self.scale);
            if is_turned { position.along(outward) } else { position }
        };
        let slide = (anchor.length * self.scale / 4.0).min(2.0 * room.em);
        let ways = [(middle, 0.0), (nearest, 0.0), (middle + half, 0.0), (middle, slide), (middle, -slide)];
        ways.map(position)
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

fn length(part: &[&SpineCourse]) -> f64 {
    part.iter().map(|course| course.labelled.length()).sum()
}

/// The size of an upright box along a direction and across it.
fn extent(size: Size, along: Vec2) -> Size {
    Position { along, ..Position::on(Point::ZERO) }.size(size)
}
