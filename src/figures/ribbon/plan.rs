//! Decides what gets room on a page. The spine comes first, with the best `LabelPlan` at which its labels fit.

use kurbo::Size;

use super::branch_shape::{BranchShape, LabelDepth, ShapeBuilder};
use super::content::{Face, Scope};
use super::label_plan::{AMPLE_DOTS, LabelPlan, SMALL_DOTS, Wanted};
use super::room::RequiredRoom;
use super::skeleton::{Parts, Skeleton};
use super::spine::{self, Spine};
use super::{Ribbon, Root, ring, river, star};
use crate::arithmetic::runs::Turn;
use crate::error::Result;
use crate::sheet::Frame;
use crate::theme::{Role, Theme};

/// A spine with more ● than this for each em of the page's width has no room for labels, even turned ones.
const DENSEST: f64 = 10.0;
/// On a page of any height, a figure is at most this many times as high as wide. In a narrow column it may be higher,
/// up to some ems. A river may be higher still if the labels of its own faces need that.
const HIGHEST: f64 = 1.1;
const HIGHEST_IN_A_COLUMN: (f64, f64) = (1.35, 46.0);
const HIGHEST_RIVER: f64 = 2.5;
/// A long reduction may make any other figure this many ems high.
const HIGHEST_REDUCTION: f64 = 72.0;

pub(super) struct Plan<'a> {
    pub ribbon: &'a Ribbon<'a>,
    pub room: RequiredRoom,
    pub spine: Spine,
    /// The first node of each branch, unless it is only a stub.
    pub tops: Vec<Option<usize>>,
    pub shapes: Vec<BranchShape>,
    pub skeleton: Skeleton,
    /// The size that the figure may take.
    pub page: Size,
    /// For each node, how many levels hang from it. `None` if each branch stops at its last face that has room for a label.
    pub levels_below: Option<Vec<u32>>,
    /// The size on the page that the subject must keep while other branches get labels.
    pub least_prominence: f64,
    /// The radius on the page that a ring must keep while its miniatures grow.
    pub least_radius: f64,
    /// The size of the label that stands in a corner of the page.
    corner: Size,
}

/// The result of choosing the depths. It still holds once the graph has been cut to them.
pub(crate) struct DepthChoice {
    room: RequiredRoom,
    page: Size,
    tops: Vec<Option<usize>>,
    label_depths: Vec<LabelDepth>,
}

impl DepthChoice {
    /// The first node of each branch, and the depth to which all its faces are labelled.
    pub fn depths(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tops.iter().zip(&self.label_depths).filter_map(|(top, label_depth)| Some(((*top)?, label_depth.faces + 1)))
    }
}

/// How far lines stand out of a figure's box.
pub(super) fn pad(theme: &Theme) -> f64 {
    theme.line(Role::Spine).reach()
}

pub(super) fn page(theme: &Theme, frame: Frame, is_tall: bool) -> Size {
    let (ratio, ems) = HIGHEST_IN_A_COLUMN;
    let usual = (HIGHEST * frame.width).max((ratio * frame.width).min(ems * theme.text_size(Role::Detail)));
    let height = frame.height.unwrap_or(if is_tall { HIGHEST_RIVER * frame.width } else { usual });
    Size::new(frame.width - 2.0 * pad(theme), height - 2.0 * pad(theme)).max(Size::new(1.0, 1.0))
}

impl<'a> Plan<'a> {
    fn empty(ribbon: &'a Ribbon<'a>, room: RequiredRoom, has_miniatures: bool) -> Self {
        let tree = ribbon.tree;
        let spine = if tree.is_spinal(0) { Spine::new(tree) } else { Spine::default() };
        let tops = match tree.is_spinal(0) {
            true => spine.branches.iter().map(|branch| branch.top).collect(),
            false => (0..tree.tops).map(Some).collect(),
        };
        let (shapes, skeleton, page, corner) = Default::default();
        Self {
            ribbon,
            room,
            spine,
            tops,
            shapes,
            skeleton,
            page,
            levels_below: has_miniatures.then(|| tree.heights()),
            least_prominence: 0.0,
            least_radius: 0.0,
            corner,
        }
    }

    /// The plan for the spine. The branches have no labels yet, but for those that come with the spine's.
    pub fn new(ribbon: &'a Ribbon<'a>, theme: &Theme, frame: Frame, has_miniatures: bool) -> Result<Self> {
        Self::with_dots_up_to(ribbon, theme, frame, has_miniatures, 1.0)
    }

    /// The plan for a graph of a given depth, with its branches labelled. Its dots are smaller if only then the first forks
    /// all have their numbers.
    pub fn labelled(ribbon: &'a Ribbon<'a>, theme: &Theme, frame: Frame) -> Result<Self> {
        let mut plan = Self::new(ribbon, theme, frame, true)?;
        plan.deepen_labels()?;
        let own = plan.room.label_plan;
        if own.dot_scale == AMPLE_DOTS && !ribbon.marks.is_focused && plan.has_blank_fork() {
            let mut finer = Self::with_dots_up_to(ribbon, theme, frame, true, SMALL_DOTS)?;
            finer.deepen_labels()?;
            if finer.room.label_plan.tags == own.tags && !finer.room.label_plan.is_plain && !finer.has_blank_fork() {
                return Ok(finer);
            }
        }
        Ok(plan)
    }

    fn has_blank_fork(&self) -> bool {
        let (tree, mut branches) = (self.ribbon.tree, self.tops.iter().zip(&self.shapes));
        branches.any(|(top, shape)| shape.label_depth.faces == 0 && top.is_some_and(|top| tree.whole_levels(top) > 0))
    }

    fn with_dots_up_to(
        ribbon: &'a Ribbon<'a>,
        theme: &Theme,
        frame: Frame,
        has_miniatures: bool,
        most: f64,
    ) -> Result<Self> {
        let tree = ribbon.tree;
        let mut plan = Self::empty(ribbon, RequiredRoom::new(theme, LabelPlan::BARE, tree.is_river()), has_miniatures);
        let usual = page(theme, frame, false).height;
        let is_hopeless = plan.spine.vertices.len() as f64 > DENSEST * frame.width / plan.room.em;
        for label_plan in LabelPlan::candidates(plan.wanted(frame))
            .filter(|own| {
                !is_hopeless && own.dot_scale <= most && ribbon.marks.limit.is_none_or(|limit| limit.allows(own))
            })
            .chain([LabelPlan::BARE])
        {
            (plan.room, plan.page) =
                (RequiredRoom::new(theme, label_plan, tree.is_river()), page(theme, frame, label_plan.is_tall));
            if label_plan.is_tall && !tree.is_river() {
                plan.page.height = plan.page.height.min(usual.max(HIGHEST_REDUCTION * plan.room.em));
            }
            plan.lay_out(Self::first_label_depth)?;
            if plan.scale() >= 1.0 {
                break;
            }
        }
        // The branches may not make a tall figure taller.
        let scale = if ribbon.marks.arrows.is_empty() { plan.scale() } else { plan.scale().min(1.001) };
        plan.page.height = plan.page.height.min(usual.max(plan.skeleton.bounds.height() * scale));
        Ok(plan)
    }

    fn wanted(&self, frame: Frame) -> Wanted {
        let Ribbon { tree, marks, content, has_rims, .. } = self.ribbon;
        let (is_ring, has_stops) = (tree.root == Root::Ring, !marks.arrows.is_empty());
        let is_free = is_ring && !has_rims && marks.alignment.is_none();
        let subjects = self.spine.branches.iter().filter(|branch| marks.is_focus(branch.top));
        let deepest = subjects.max_by_key(|branch| branch.top.map(|top| marks.depth(top)));
        Wanted {
            is_ring,
            has_tags: content.labels_links(),
            has_subject: marks.has_subject(),
            is_focused: marks.is_focused,
            has_stops,
            may_be_tall: (tree.is_river() || has_stops && (is_free || !is_ring)) && frame.height.is_none(),
            may_evert: is_free && deepest.is_some_and(|branch| branch.side == Turn::Left),
        }
    }

    pub fn resume(ribbon: &'a Ribbon<'a>, choice: &DepthChoice) -> Result<Self> {
        let mut plan = Self { page: choice.page, ..Self::empty(ribbon, choice.room, true) };
        plan.lay_out(|_, branch| choice.label_depths[branch])?;
        Ok(plan)
    }

    pub fn into_choice(self) -> DepthChoice {
        let label_depths = self.shapes.iter().map(|shape| shape.label_depth).collect();
        DepthChoice { room: self.room, page: self.page, tops: self.tops, label_depths }
    }

    /// How much the figure is enlarged on the page. Below 1, its labels lack room.
    pub fn scale(&self) -> f64 {
        self.skeleton.scale(self.page)
    }

    /// Measures the labels that are to get room, and arranges the spine and the branches round them.
    pub fn lay_out(&mut self, label_depth: impl Fn(&Self, usize) -> LabelDepth) -> Result<()> {
        self.spine.measure(self.ribbon, &self.room)?;
        self.corner = self.corner()?;
        let shapes = (0..self.tops.len()).map(|branch| self.shape(branch, label_depth(self, branch)));
        self.shapes = shapes.collect::<Result<_>>()?;
        self.skeleton = self.arrange();
        Ok(())
    }

    /// The room for the largest label in a lake or at the root.
    fn corner(&self) -> Result<Size> {
        let (ribbon, room) = (self.ribbon, &self.room);
        let ends = self.spine.vertices.iter().filter(|vertex| vertex.branches.iter().all(Option::is_some));
        let faces: Vec<Face> = match ribbon.tree.is_spinal(0) {
            true => ends.map(|vertex| Face::Ahead(vertex.node)).collect(),
            false => star::faces(ribbon.tree).collect(),
        };
        let widen =
            |most: Size, face: Face| Ok(most.max(room.upright(&spine::number(ribbon, room, face)?) + room.margins()));
        faces.into_iter().filter(|_| room.label_plan.orientation.is_some()).try_fold(Size::ZERO, widen)
    }

    /// How deep a branch is labelled from the start. With no spine, a reader needs the tags round the root.
    fn first_label_depth(&self, branch: usize) -> LabelDepth {
        let (Ribbon { tree, marks, .. }, label_plan) = (self.ribbon, self.room.label_plan);
        let subject = self.tops[branch].filter(|&top| label_plan.labels_subject && marks.is_subject(top));
        let is_tagged = !tree.is_spinal(0) && label_plan.tags == Some(Scope::All);
        LabelDepth { faces: subject.map_or(0, |top| marks.depth(top)), tags: is_tagged.into(), spare: 0.0 }
    }

    pub fn shape(&self, branch: usize, label_depth: LabelDepth) -> Result<BranchShape> {
        let stem = match self.spine.branches.get(branch) {
            Some(own) => self.spine.bands[own.side as usize].depth,
            None => star::stem(self.corner.width / 2.0),
        };
        let builder = ShapeBuilder { ribbon: self.ribbon, room: self.room, levels_below: self.levels_below.as_deref() };
        builder.build(self.tops[branch], label_depth, stem)
    }

    pub fn arrange(&self) -> Skeleton {
        let Self { ribbon, room, spine, shapes, corner, page, .. } = self;
        let parts = Parts { ribbon, room, spine, shapes, corner: *corner, page: *page };
        match ribbon.tree.root {
            Root::Ring => ring::arrange(&parts),
            _ if ribbon.tree.is_river() => river::arrange(&parts),
            _ => star::arrange(&parts),
        }
    }
}
