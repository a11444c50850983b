//! The positions of the numbers in the faces along a spine.

use kurbo::{Point, Size, Vec2};

use super::{FURTHEST, LocatedBlock, Locator, extent};
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::figures::ribbon::content::{Block, Face};
use crate::figures::ribbon::course::{Course, sideways};
use crate::figures::ribbon::plan::Plan;
use crate::figures::ribbon::skeleton::SpineCourse;
use crate::figures::ribbon::spine::{self, FaceSpan};
use crate::figures::ribbon::{Edge, Ribbon};
use crate::sheet::Position;
use crate::theme::Role;

/// In a long face a number keeps at least so many ems from the spine.
const IN_OPEN_FACE: f64 = 1.2;
/// There it is this many times as far out as an arrow.
const PAST_ARROW: f64 = 2.2;

/// A face of more links than this is long.
const FEW_LINKS: usize = 2;
/// Beside a short face's band, a number keeps this many times as far from the spine.
const MARKED: f64 = 1.6;

/// A number that moves towards a reduction stays this many ems from the ends of its face, and from a stop, whose name it
/// would seem to go on.
const FROM_END: f64 = 3.0;
const FROM_STOP: f64 = 2.0;
/// One that moves towards the base edge stays this many ems from them.
const FROM_BRANCH: f64 = 2.0;

/// The point of the spine that a face's number stands beside, with the direction and the face's length there.
struct Anchor {
    at: Point,
    heading: Vec2,
    length: f64,
    /// The radius of the spine there, which is negative for a face inside it.
    radius: f64,
}

impl Locator<'_> {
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
    pub(super) fn spine_numbers(&mut self, side: Turn) -> Result<()> {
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
        let Plan { ribbon, room, spine, skeleton, .. } = self.plan;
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
        let lane = |link: usize| {
            let (course, own) = (&skeleton.spine_courses[link].labelled, &spine.links[link]);
            let ways = own.owners.into_iter().zip([(span.side, 0.0), (span.side.other(), 1.0)]);
            let mut middles = ways.filter_map(|(node, way)| Some((node?, way))).flat_map(|(node, (side, start))| {
                ribbon.marks.beside_arrow(node, side).map(move |edge| course.at((start - edge.middle()).abs()))
            });
            let near = course.length() / 4.0 + (number.size().width / 2.0 + room.em) / self.scale;
            middles.any(|at| at.distance(anchor.at) < near).then_some(own.lane * past_arrow)
        };
        links.flat_map(|link| reach(link).chain(lane(link))).fold(0.0, f64::max)
    }

    /// A face has its number next to what is marked, and again in each further row of a river that has room for it.
    fn spine_number(&mut self, span: &FaceSpan, block: Block, middle: Anchor, is_turned: bool) {
        let is_plain = block.frame.is_none() && !matches!(span.face, Some(Face::Missing(_)));
        let gives_way = !self.plan.ribbon.marks.arrows.is_empty() && self.reduction_along(span).is_empty();
        let block = if is_plain && gives_way { self.quiet(block) } else { block };
        let nearer = self.anchor_at_reduction(span, &block).filter(|_| is_plain && !is_turned);
        let anchors = Vec::from_iter(nearer.or_else(|| self.anchor_at_base(span, &block)).into_iter().chain([middle]));
        let mut located =
            vec![self.beside(span, block.clone().map(|own| own.needed(self.numbers())), &anchors, is_turned)];
        let others = self.parts(span).into_iter().skip(1).map(|part| self.anchor(span, &part, None));
        for anchor in others.filter(|anchor| is_plain && self.holds(span, &block, anchor, is_turned)) {
            located.push(self.beside(span, block.clone(), &[anchor], is_turned));
        }
        self.blocks.extend(located);
    }

    /// A face's number, beside the first of some anchors that has room for it.
    fn beside(&self, span: &FaceSpan, block: Block, anchors: &[Anchor], is_turned: bool) -> LocatedBlock {
        let positions = anchors.iter().flat_map(|anchor| self.positions(span, &block, anchor, is_turned)).collect();
        LocatedBlock { block, positions, onward: sideways(anchors[0].heading, span.side), edge: None }
    }

    /// Whether a face borders the base edge or an edge on a band.
    fn is_marked(&self, span: &FaceSpan) -> bool {
        let marks = self.plan.ribbon.marks;
        let mut marked = marks.halos.iter().flat_map(|(_, edges, _)| edges).chain(&marks.base);
        span.links.len() <= FEW_LINKS && marked.any(|edge| self.link_index(span, edge).is_some())
    }

    /// Which of a face's links has an edge, if any does.
    fn link_index(&self, span: &FaceSpan, edge: &Edge) -> Option<usize> {
        let links = &self.plan.spine.links;
        span.links.clone().position(|link| links[link % links.len()].owners.contains(&Some(edge.node)))
    }

    /// The point of a long face that is next to the base edge, so that the form can be read there, or else next to a
    /// flipped one.
    fn anchor_at_base(&self, span: &FaceSpan, block: &Block) -> Option<Anchor> {
        let marks = self.plan.ribbon.marks;
        let is_free = marks.arrows.is_empty() && marks.mirrors.is_empty() && span.links.len() > 1;
        let flipped =
            marks.rings.iter().filter(|(role, _)| *role == Role::Flipped).map(|(_, node)| Edge::arrival(*node));
        let index =
            marks.base.into_iter().chain(flipped).filter(|_| is_free).find_map(|edge| self.link_index(span, &edge))?;
        let [part] = <[_; 1]>::try_from(self.parts(span)).ok()?;
        let whole = length(&part);
        let margin = ((block.size().width / 2.0 + FROM_BRANCH * self.plan.room.em) / self.scale).min(whole / 2.0);
        let along = length(&part[..index]) + part[index].labelled.length() / 2.0;
        Some(self.anchor(span, &part, Some(along.max(margin).min(whole - margin))))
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
}

fn length(part: &[&SpineCourse]) -> f64 {
    part.iter().map(|course| course.labelled.length()).sum()
}
