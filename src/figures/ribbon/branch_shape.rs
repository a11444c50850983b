//! The shape of one branch, from the room that its numbers need.
//!
//! A branch rises in rows: its stem, then one row of U-shaped forks for each labelled level. Each fork is as wide as
//! its number, or as the subtrees on its two arms need in a tidy tree. The way to anything that the scene is about is
//! drawn like that too. The other subtrees are *miniatures*: small, unlabelled, and with levels that halve.

use kurbo::Size;

use super::Ribbon;
use super::content::{Block, Face, Scope, Tag};
use super::room::RequiredRoom;
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::geometry::{TidyNode, TidyTree};

/// A row's height is at least this share of the width of its widest fork, so that no fork is flat.
const FLATTEST: f64 = 0.3;
/// The least size of a fork on a path, which has a stub for one arm, in links.
const PATH_STEP: f64 = 1.45;
/// The least length of a stem that has an arrow beside it, in the widths of that arrow's room.
const STEM_LANES: f64 = 3.5;
/// What a node keeps free to either side, in dots.
const NODE_MARGIN: f64 = 0.9;

/// How many levels of a branch have labels: in the faces ahead of their nodes, and on the links to them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct LabelDepth {
    pub faces: usize,
    pub tags: usize,
    /// How much larger than they must be the levels beyond those are drawn, as a share of that size.
    pub spare: f64,
}

/// A node whose place is planned.
#[derive(Clone, Debug, Default)]
pub(super) struct PlannedNode {
    /// `None` for the stub of a branch that is not drawn.
    pub node: Option<usize>,
    pub level: usize,
    /// If it is a fork, the index of the planned node on its left arm. That on its right arm comes next.
    pub arms: Option<usize>,
    pub number: Block,
    pub tags: Vec<Tag>,
    /// The least size of its fork, or the size of its miniature.
    pub size: Size,
    /// The number of levels in its miniature.
    pub levels_below: usize,
    /// The room that its tags take beside its link.
    beside: f64,
    margin: f64,
}

#[derive(Clone, Debug)]
pub(super) struct BranchShape {
    pub label_depth: LabelDepth,
    /// How many levels are drawn.
    pub depth: usize,
    /// Whether it holds something that must be seen.
    pub must_show: bool,
    /// Level by level.
    pub nodes: Vec<PlannedNode>,
    /// How far each level lies from the spine. The last is the top of the miniatures.
    pub heights: Vec<f64>,
    /// Its layout if the rows are straight.
    pub flat: TidyTree,
}

/// What the branches of one plan are shaped from.
pub(super) struct ShapeBuilder<'a> {
    pub ribbon: &'a Ribbon<'a>,
    pub room: RequiredRoom,
    /// For each node, how many levels hang from it. `None` while the depth is being chosen.
    pub levels_below: Option<&'a [u32]>,
}

impl ShapeBuilder<'_> {
    /// The shape of the branch that starts at the node `top`, with a stem at least `stem` long.
    pub fn build(&self, top: Option<usize>, label_depth: LabelDepth, stem: f64) -> Result<BranchShape> {
        let mut nodes = vec![PlannedNode { node: top, level: 1, ..PlannedNode::default() }];
        let mut rows = vec![stem];
        let mut next = 0;
        while next < nodes.len() {
            let (level, first_arm) = (nodes[next].level, nodes.len());
            let (length, arms) = self.measure(&mut nodes[next], label_depth)?;
            nodes[next].arms = arms.map(|_| first_arm);
            nodes.extend(arms.into_iter().flatten().map(|node| PlannedNode {
                node,
                level: level + 1,
                ..PlannedNode::default()
            }));
            rows.resize(level + 1, 0.0);
            rows[level - 1] = rows[level - 1].max(length);
            rows[level] = rows[level].max(nodes[next].size.height);
            next += 1;
        }
        let depth = nodes.iter().map(|planned| planned.level + planned.levels_below).max().unwrap_or(0);
        let must_show = top.is_some_and(|top| self.ribbon.marks.must_show(top));
        let (heights, flat) = (vec![0.0; rows.len() + 1], TidyTree::default());
        let mut shape = BranchShape { label_depth, depth, must_show, nodes, heights, flat };
        shape.flat = shape.tidy(&shape.heights, |_| 1.0);
        for (planned, left) in shape.nodes.iter().filter_map(|planned| Some((planned, planned.arms?))) {
            let width = shape.flat.offsets[left + 1] - shape.flat.offsets[left];
            rows[planned.level] = rows[planned.level].max(FLATTEST * width);
        }
        (0..rows.len()).for_each(|row| shape.heights[row + 1] = shape.heights[row] + rows[row]);
        Ok(shape)
    }

    /// Sets a node's labels and sizes. Returns the length of its link, and the nodes on its arms if it forks.
    fn measure(&self, planned: &mut PlannedNode, label_depth: LabelDepth) -> Result<(f64, Option<[Option<usize>; 2]>)> {
        let (room, level, Ribbon { tree, content, marks, .. }) = (&self.room, planned.level, self.ribbon);
        planned.margin = NODE_MARGIN * room.dot(level);
        let Some(node) = planned.node else { return Ok((room.miniature(0).height, None)) };
        let scope = |open: usize| if level <= open { Scope::All } else { Scope::Subject };
        planned.tags = content.tags(node, scope(label_depth.tags))?;
        let tags = room.tags(planned.tags.iter(), level);
        let lane = if marks.has_arrow(node) { room.lane() } else { 0.0 };
        planned.beside = tags.height + if level == 1 || tags.height > 0.0 { lane / 2.0 } else { 0.0 };
        if level == 1 && planned.tags.iter().all(|tag| tag.is_banded) {
            // A flip's number may stand on either side of a stem, so each keeps only a part of its room.
            planned.beside /= 3.0;
        }
        planned.margin = planned.margin.max(lane);
        // The length of an arm comes from the size of its fork.
        let stop = if level == 1 { (room.stop() * marks.length(node)).max(STEM_LANES * lane) } else { 0.0 };
        let length = room.link(level).max(tags.width).max(stop) * if tree.has_stem(node) { 1.0 } else { 0.6 };
        if !tree.children(node).any(|child| level <= label_depth.faces || marks.must_show(child)) {
            planned.levels_below = self.levels_below.map_or(0, |levels_below| levels_below[node] as usize);
            planned.size = room.miniature(planned.levels_below) * (1.0 + label_depth.spare);
            return Ok((length, None));
        }
        // The faces that a reduction passes have their numbers, even where the spine has none.
        let is_passed =
            tree.children(node).any(|child| marks.has_arrow(child)) && room.label_plan.orientation.is_none();
        planned.number =
            content.face(Face::Ahead(node), if is_passed { Scope::All } else { scope(label_depth.faces) })?;
        planned.size = self.fork(node, planned, level <= label_depth.faces || room.label_plan.tags.is_some());
        Ok((length, Some(Turn::BOTH.map(|turn| tree.child(node, turn)))))
    }

    /// The least size of a node's fork.
    fn fork(&self, node: usize, planned: &PlannedNode, holds_number: bool) -> Size {
        let (room, level, Ribbon { tree, marks, .. }) = (&self.room, planned.level, self.ribbon);
        let band = match tree.children(node).filter(|&child| marks.has_arrow(child)).count() {
            2 => 2.0 * room.lane(),
            _ if marks.must_show(node) && !marks.halos.is_empty() => room.band(level + 1),
            _ => 0.0,
        };
        let mut size = if holds_number { room.fork(&planned.number, level, band) } else { Size::ZERO };
        if tree.children(node).count() == 1 {
            size = size.max(Size::new(PATH_STEP, PATH_STEP) * room.link(level));
        }
        tree.children(node).fold(size, |size, child| size.max(room.stop_fork() * marks.length(child)))
    }
}

impl BranchShape {
    pub fn height(&self) -> f64 {
        self.heights[self.heights.len() - 1]
    }

    /// The room that the tags of the stem take from the faces beside it.
    pub fn stem_tags(&self) -> f64 {
        self.nodes[0].beside
    }

    /// The heights, with the rows above the stem stretched so that they end at `top`.
    pub fn raised(&self, top: f64) -> Vec<f64> {
        let (stem, above) = (self.heights[1], self.height() - self.heights[1]);
        // If there are only stubs above the stem, the stem is stretched too.
        if above < stem / 2.0 {
            return self.heights.iter().map(|height| height * (top / self.height()).max(1.0)).collect();
        }
        let factor = ((top - stem) / above).max(1.0);
        self.heights.iter().map(|&height| height.min(stem) + (height - stem).max(0.0) * factor).collect()
    }

    /// The narrowest layout, in units that are `breadth(height)` points long.
    pub fn tidy(&self, heights: &[f64], breadth: impl Fn(f64) -> f64) -> TidyTree {
        let node = |(index, planned): (usize, &PlannedNode)| {
            let (foot, top, width) = (heights[planned.level], heights[planned.level + 1], planned.size.width);
            // Tags stand outside the fork, and the nodes on left arms have odd indices.
            let mut reach = [planned.margin; 2];
            reach[usize::from(index > 0 && index % 2 == 0)] += planned.beside;
            TidyNode {
                children: [planned.arms, planned.arms.map(|left| left + 1)],
                reach: reach.map(|length| length / breadth(foot)),
                least_distance: width / breadth(top).min(breadth((foot + top) / 2.0)),
                width_beyond: planned.arms.is_none().then(|| width / breadth(foot + planned.size.height)),
            }
        };
        TidyTree::new(&Vec::from_iter(self.nodes.iter().enumerate().map(node)))
    }
}
