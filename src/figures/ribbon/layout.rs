//! The geometry of a plan: the line of every link, the stubs, and the regions. Lengths are the plan's, before scaling.

use std::collections::HashSet;

use kurbo::{Affine, BezPath, Point, Rect, Shape, Vec2};

use super::branch_shape::{BranchShape, PlannedNode};
use super::course::{Course, joined};
use super::placed_branch::{BranchPoint, PlacedBranch};
use super::plan::Plan;
use super::room::taper;
use super::skeleton::Lake;
use super::{Root, Tree};
use crate::arithmetic::runs::Turn;
use crate::figures::taper::LINK_DOTS;
use crate::geometry::curve;
use crate::theme::Role;

/// Each level of a miniature is this much lower than the last.
const MINIATURE_DECAY: f64 = 0.6;
/// A dot takes at most this share of the width that its node has in a miniature.
const DOT_SHARE: f64 = 0.45;
/// The shortest stub that is drawn and the longest one on a tip, in dots on the page.
const STUB_LENGTHS: [f64; 2] = [0.3, 1.5];
/// A tip with less room across than so many dots has none, or they would merge into a fringe.
const STUB_ROOM: f64 = 0.95;
/// The longest one that stands for a whole branch, and the longest that bounds a labelled face.
const STUB_OF_STEM: f64 = 3.5;
const STUB_OF_FACE: f64 = 8.0;
/// A stub that is so many times as long as one on a tip has the dots of a link and forks at its end, or it would be taken for a stray line.
const FORKED_STUB: f64 = 3.0;
/// The share of its place that a stub takes where it bounds a labelled face.
const STUB_SHARE: f64 = 0.85;

pub(super) struct Layout {
    /// For each node, the link to it.
    pub courses: Vec<Course>,
    /// For each node, the largest dot that it has room for.
    pub dots: Vec<f64>,
    /// The nodes in miniatures, which have no labels.
    pub small: HashSet<usize>,
    pub stubs: Vec<BezPath>,
    /// The ○ and the ● of each stub that is as long as a link.
    pub stub_dots: Vec<[Point; 2]>,
    pub regions: Vec<(Role, BezPath)>,
    /// For each branch, the place of each of its planned nodes.
    pub points: Vec<Vec<BranchPoint>>,
}

struct BranchTracer<'a> {
    tree: &'a Tree,
    placed: &'a PlacedBranch,
    layout: &'a mut Layout,
    /// The size of a full dot on the page, in the plan's lengths.
    page_dot: f64,
    /// Whether the tips have stubs.
    has_stubs: bool,
}

impl Layout {
    pub fn new(plan: &Plan, dot: f64) -> Self {
        let (tree, skeleton) = (plan.ribbon.tree, &plan.skeleton);
        let mut layout = Self {
            courses: vec![Course::Line(Point::ZERO, Point::ZERO); tree.nodes.len()],
            dots: tree.nodes.iter().map(|node| plan.room.dot(node.level as usize)).collect(),
            small: HashSet::new(),
            stubs: Vec::new(),
            stub_dots: Vec::new(),
            regions: Vec::from_iter(plan.ribbon.left_side.map(|role| (role, skeleton.left_side.clone()))),
            points: Vec::new(),
        };
        for (link, course) in plan.spine.links.iter().zip(&skeleton.spine_courses) {
            let [forward, backward] = link.owners;
            forward.into_iter().for_each(|node| layout.courses[node] = course.whole().clone());
            backward.into_iter().for_each(|node| layout.courses[node] = course.whole().reversed());
        }
        for (shape, placed) in plan.shapes.iter().zip(&skeleton.branches) {
            let has_stubs = !plan.room.label_plan.is_plain || plan.ribbon.marks.is_focus(shape.nodes[0].node);
            BranchTracer { tree, placed, layout: &mut layout, page_dot: dot / plan.scale(), has_stubs }.trace(shape);
        }
        let lakes: Vec<_> = skeleton.lakes.iter().map(|lake| (Role::Lake, layout.lake_outline(plan, lake))).collect();
        layout.regions.extend(lakes);
        layout
    }

    /// The box of everything but the labels and the dots.
    pub fn bounds(&self, plan: &Plan) -> Rect {
        if plan.ribbon.marks.alignment.is_some() {
            return plan.skeleton.bounds;
        }
        if let Some(&rim) = plan.skeleton.rims.first() {
            return Rect::ZERO.inflate(rim, rim);
        }
        let links = self.courses.iter().chain(&plan.skeleton.onward).map(|course| match course {
            Course::Arc { radius, .. } => Rect::ZERO.inflate(*radius, *radius),
            Course::Halves(halves) => halves[0].bounding_box().union(halves[1].bounding_box()),
            Course::Line(_, end) => Rect::from_points(course.at(0.5), *end),
            Course::Cubic(cubic) => Rect::from_points(cubic.p0, cubic.p3).union_pt(course.at(0.5)),
        });
        let others = self.stubs.iter().chain(self.regions.iter().map(|(_, region)| region)).map(Shape::bounding_box);
        let root = (plan.ribbon.tree.root == Root::Solid).then_some(Rect::ZERO);
        links.chain(others).chain(root).reduce(|all, one| all.union(one)).unwrap_or_default()
    }

    /// The outline of a lake: its two shores as far as they are drawn, and from there round the box that it was given.
    fn lake_outline(&self, plan: &Plan, lake: &Lake) -> BezPath {
        let (tree, tops) = (plan.ribbon.tree, &plan.tops);
        let shore = |branch: usize, turn: Turn| {
            let placed = &plan.skeleton.branches[branch];
            let nodes = std::iter::successors(tops[branch], |&node| tree.child(node, turn));
            let link = |node: usize| self.courses[node].part(if tree.has_stem(node) { 0.0 } else { 0.5 }, 1.0, 1.0);
            let mut shore = joined([curve::line(placed.root, placed.root)].into_iter().chain(nodes.map(link)));
            let tip = shore.current_position().unwrap_or(placed.root);
            let side = lake.range[usize::from(placed.heading.y > 0.0)];
            shore.line_to((tip.x, side));
            shore.line_to((lake.edge, side));
            shore
        };
        let mut outline =
            joined([shore(lake.shores[0], Turn::Right), shore(lake.shores[1], Turn::Left).reverse_subpaths()]);
        outline.close_path();
        outline
    }
}

impl BranchTracer<'_> {
    fn trace(&mut self, shape: &BranchShape) {
        let placed = self.placed;
        let points = placed.points(shape);
        let (top, end) = (shape.nodes[0].node, placed.at(points[0]));
        let start =
            if top.is_none_or(|top| self.tree.has_stem(top)) { placed.root } else { Point::ZERO - end.to_vec2() };
        let length = if top.is_some() { 1.0 } else { (STUB_OF_STEM * self.page_dot / start.distance(end)).min(1.0) };
        self.link(top, Course::Line(start, start.lerp(end, length)), true);
        for (planned, &point) in shape.nodes.iter().zip(&points) {
            match (planned.arms, planned.node) {
                (Some(left), _) => [left, left + 1].into_iter().for_each(|arm| {
                    self.link(shape.nodes[arm].node, placed.arm(point, points[arm]), !planned.number.is_empty());
                }),
                (None, Some(node)) => self.miniature(shape, planned, node, point),
                (None, None) => {}
            }
        }
        self.layout.points.push(points);
    }

    /// Records the link to a node, or a stub in its place.
    fn link(&mut self, node: Option<usize>, course: Course, bounds_label: bool) {
        let [shortest, longest] = STUB_LENGTHS.map(|dots| dots * self.page_dot);
        match node {
            Some(node) => self.layout.courses[node] = course,
            None if course.length() < shortest => {}
            None => {
                let (start, share) = (course.at(0.0), (longest / course.length()).min(1.0));
                let shrunk = || Affine::scale_about(share, start) * course.part(0.0, 1.0, 1.0);
                let part = (STUB_OF_FACE * self.page_dot / course.length()).min(STUB_SHARE);
                let mut stub = if bounds_label { course.part(0.0, part, 1.0) } else { shrunk() };
                if bounds_label && part * course.length() > FORKED_STUB * longest {
                    stub.extend(tip(course.at(part), course.heading(part) * (longest / 2.0)));
                    self.layout.stub_dots.push([part / 2.0, part].map(|t| course.at(t)));
                }
                self.layout.stubs.push(stub);
            }
        }
    }

    /// Lays out the miniature on a node, stretched as its row is.
    fn miniature(&mut self, shape: &BranchShape, planned: &PlannedNode, node: usize, point: BranchPoint) {
        let row = |heights: &[f64]| heights[planned.level + 1] - heights[planned.level];
        let height = planned.size.height * row(&self.placed.heights) / row(&shape.heights);
        let width =
            planned.size.width * self.placed.widening / self.placed.rows.breadth(point.height + planned.size.height);
        let shares: f64 = std::iter::successors(Some(1.0), |share| Some(share * MINIATURE_DECAY))
            .take(planned.levels_below + 1)
            .sum();
        // Stubs alone have no neighbours of their own to keep clear of.
        self.fork(node, point, if planned.levels_below == 0 { 1.2 * width } else { width }, height / shares);
    }

    fn fork(&mut self, node: usize, from: BranchPoint, width: f64, height: f64) {
        for (turn, side) in [(Turn::Left, 1.0), (Turn::Right, -1.0)] {
            let to = BranchPoint { across: from.across + side * width / 4.0, height: from.height + height };
            let Some(child) = self.tree.child(node, turn) else {
                let has_room = width * self.placed.rows.breadth(to.height) >= STUB_ROOM * self.page_dot;
                if self.has_stubs && has_room && 2.0 * height >= STUB_LENGTHS[0] * self.page_dot {
                    self.link(None, self.placed.arm(from, to), false);
                }
                continue;
            };
            let course = self.placed.arm(from, to);
            let beside = DOT_SHARE * width / 2.0 * self.placed.rows.breadth(to.height);
            let own = self.layout.dots[node] * taper(self.tree.level(child)) / taper(self.tree.level(node));
            self.layout.dots[child] = own.min(beside).min(course.length() / LINK_DOTS);
            self.layout.courses[child] = course;
            self.layout.small.insert(child);
            self.fork(child, to, width / 2.0, height * MINIATURE_DECAY);
        }
    }
}

/// Two short arms that leave a point and bend forwards.
fn tip(at: Point, forwards: Vec2) -> BezPath {
    let (mut arms, aside) = (BezPath::new(), forwards.turn_90() * 0.6);
    arms.move_to(at + aside + forwards);
    arms.quad_to(at + aside, at);
    arms.quad_to(at - aside, at - aside + forwards);
    arms
}
