//! The spine and the branches at their places, at the least size that holds their labels.

use kurbo::{BezPath, Point, Rect, Size};

use super::Ribbon;
use super::branch_shape::BranchShape;
use super::content::Face;
use super::course::Course;
use super::placed_branch::PlacedBranch;
use super::room::RequiredRoom;
use super::spine::Spine;

/// What a skeleton is made from.
pub(super) struct Parts<'a> {
    pub ribbon: &'a Ribbon<'a>,
    pub room: &'a RequiredRoom,
    pub spine: &'a Spine,
    /// One for each branch of the spine, or for each node at the root.
    pub shapes: &'a [BranchShape],
    /// The size of the largest label in a face at the root, or in a lake.
    pub corner: Size,
    pub page: Size,
}

#[derive(Debug, Default)]
pub(super) struct Skeleton {
    pub branches: Vec<PlacedBranch>,
    /// For each link of the spine.
    pub spine_courses: Vec<SpineCourse>,
    /// Faces that lie along no spine, and where their labels go.
    pub corners: Vec<(Face, Point)>,
    /// Likewise for those beyond the ends of a river, for which no room is kept.
    pub outer_faces: Vec<(Face, Point)>,
    /// The region on the left of the spine.
    pub left_side: BezPath,
    pub lakes: Vec<Lake>,
    /// The dotted lines that show that a river goes on.
    pub onward: Vec<Course>,
    /// The radius of a ring.
    pub radius: f64,
    /// The radii of the circles that bound it.
    pub rims: Vec<f64>,
    pub bounds: Rect,
    /// The number of times that a river turns into a new row.
    pub bends: usize,
}

#[derive(Clone, Debug)]
pub(super) struct SpineCourse {
    /// The part of a link that labels stand beside. It is the whole link, unless that goes round a bend.
    pub labelled: Course,
    /// The whole link, if it goes on round a bend.
    pub bend: Option<Course>,
}

impl SpineCourse {
    pub fn whole(&self) -> &Course {
        self.bend.as_ref().unwrap_or(&self.labelled)
    }
}

/// A lake between two branches that stand up and down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lake {
    /// The branches on the left and on the right of someone who looks out over it.
    pub shores: [usize; 2],
    /// The x of its far side, and the range of y.
    pub edge: f64,
    pub range: [f64; 2],
}

impl Skeleton {
    /// The factor by which it can be enlarged on a page. Below 1, its labels lack room.
    pub fn scale(&self, page: Size) -> f64 {
        scale(self.bounds.size(), page)
    }
}

pub(super) fn scale(size: Size, page: Size) -> f64 {
    (page.width / size.width.max(f64::EPSILON)).min(page.height / size.height.max(f64::EPSILON))
}

impl Parts<'_> {
    /// Whether a branch is one that the others give way to.
    pub fn is_focus(&self, branch: usize) -> bool {
        self.ribbon.marks.is_focus(self.shapes[branch].nodes[0].node)
    }

    /// For each branch, the height of the tallest branch that has the same `likeness`, and gives way if it does.
    pub fn level_tops<K: Ord>(&self, likeness: impl Fn(usize) -> K) -> Vec<f64> {
        let likeness = |branch: usize| (likeness(branch), self.is_focus(branch) && !self.ribbon.has_rims);
        let mut tallest = std::collections::BTreeMap::<(K, bool), f64>::new();
        for (branch, shape) in self.shapes.iter().enumerate() {
            let top = tallest.entry(likeness(branch)).or_default();
            *top = top.max(shape.height());
        }
        (0..self.shapes.len()).map(|branch| tallest[&likeness(branch)]).collect()
    }

    /// The width that a face loses to the tags on the stems at its two ends.
    pub fn stem_tags(&self, between: [Option<usize>; 2]) -> f64 {
        2.0 * between.into_iter().flatten().map(|branch| self.shapes[branch].stem_tags()).fold(0.0, f64::max)
    }
}

/// Roughly the least number from `least` on for which `holds` is true. It must be true for all large numbers.
pub(super) fn least_that(least: f64, holds: impl Fn(f64) -> bool) -> f64 {
    const GROWTH: f64 = 1.5;
    const TRIES: usize = 60;
    let tries = std::iter::successors(Some(least), |number| Some(number * GROWTH)).take(TRIES);
    match tries.into_iter().find(|&number| holds(number)) {
        Some(enough) if enough > least => crate::geometry::bisect([enough / GROWTH, enough], 6, |own| !holds(own))[1],
        _ => least,
    }
}
