//! Draws a ribbon graph: a ring, a river or a root with binary branches, or a `net` of many cycles. It knows no
//! arithmetic.
//!
//! The layout starts from the room that labels and dots need (`room`). A `plan` chooses which labels get that room, and
//! shapes each branch (`branch_shape`) and the spine (`ring`, `river`, `star`) at the least size that holds them. That
//! is then enlarged to fill the page, so whatever was planned still fits.

mod arrows;
mod branch_shape;
mod content;
mod course;
mod deepening;
mod label_plan;
mod labels;
mod layout;
mod marks;
mod net;
mod paint;
mod placed_branch;
mod plan;
mod ring;
mod river;
mod room;
mod rotation;
mod sectors;
mod skeleton;
mod spine;
mod star;
mod tree;
mod walk;

pub(super) use content::{Block, Content, Face, Scope, Tag};
use label_plan::Orientation;
pub(super) use marks::{Alignment, DetailLimit, Marks};
pub(super) use net::{LabelledNet, Net, dessin_legend};
pub(super) use paint::{base_band, base_bar, frame_paint};
pub(super) use plan::DepthChoice;
pub(super) use tree::{Edge, Gap, Root, Tree};

use kurbo::Rect;

use crate::error::Result;
use crate::sheet::{Extent, Frame, Job, Sheet};
use crate::theme::Role;
use label_plan::{LabelPlan, SMALL_DOTS};
use layout::Layout;
use paint::Painter;
use plan::Plan;

pub(super) struct Ribbon<'a> {
    pub tree: &'a Tree,
    pub content: &'a dyn Content,
    pub marks: &'a Marks,
    /// How the region on the left of the spine is filled. With no spine, `Tint` means that two lakes meet.
    pub left_side: Option<Role>,
    pub has_dots: bool,
    /// Whether the branches fill an annulus or a disc.
    pub has_rims: bool,
    /// Whether `depth = "auto"` would shorten the spine, so that a note can suggest it.
    pub may_shorten: bool,
}

/// How well a graph can be read in a frame. The greater is the better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Legibility {
    /// Whether the spine has room for its numbers.
    pub has_numbers: bool,
    pub is_upright: bool,
    pub has_hollows: bool,
    /// How many levels of all branches together have theirs.
    pub levels: usize,
}

impl Ribbon<'_> {
    /// Whether a frame has room for the labels of the spine.
    pub fn labels_spine(&self, job: Job, frame: Frame) -> Result<bool> {
        Ok(Plan::new(self, job.theme, frame, true)?.room.label_plan.orientation.is_some())
    }

    /// Whether it has that room even with dots of a fair size, and unlabelled levels are not drawn.
    pub fn fits_easily(&self, job: Job, frame: Frame) -> Result<bool> {
        Ok(Plan::new(self, job.theme, frame, false)?.room.label_plan.fits_easily())
    }

    /// The detail that a ring has room for. One whose spine has no numbers sets no limit to others.
    pub fn detail(&self, job: Job, frame: Frame) -> Result<DetailLimit> {
        let plan = Plan::labelled(self, job.theme, frame)?;
        let (own, mut levels) = (plan.room.label_plan, DetailLimit::NONE.levels);
        for (branch, shape) in plan.spine.branches.iter().zip(&plan.shapes) {
            if branch.top.is_some_and(|top| shape.label_depth.faces < self.tree.whole_levels(top)) {
                levels[branch.side as usize] = levels[branch.side as usize].min(shape.label_depth.faces);
            }
        }
        let limit = DetailLimit { dot_scale: own.dot_scale.max(SMALL_DOTS), has_hollows: !own.is_plain, levels };
        Ok(if own.orientation.is_some() { limit } else { DetailLimit::NONE })
    }

    /// Whether the faces of the subject have that room, and those one level beyond them too.
    pub fn labels_beyond_subject(&self, job: Job, frame: Frame) -> Result<bool> {
        let plan = Plan::labelled(self, job.theme, frame)?;
        let mut branches = plan.tops.iter().zip(&plan.shapes).filter_map(|(top, shape)| Some(((*top)?, shape)));
        Ok(branches.all(|(top, shape)| !self.marks.is_subject(top) || shape.label_depth.faces > self.marks.depth(top)))
    }

    pub fn legibility(&self, job: Job, frame: Frame) -> Result<Legibility> {
        let plan = Plan::labelled(self, job.theme, frame)?;
        let LabelPlan { orientation, is_plain, .. } = plan.room.label_plan;
        Ok(Legibility {
            has_numbers: orientation.is_some(),
            is_upright: orientation == Some(Orientation::Upright),
            has_hollows: !is_plain,
            levels: plan.shapes.iter().map(|shape| shape.label_depth.faces).sum(),
        })
    }

    /// The least radius of a ring that holds its labels, as a share of the largest circle in a frame.
    pub fn least_ring(&self, job: Job, frame: Frame) -> Result<f64> {
        let plan = Plan::new(self, job.theme, frame, true)?;
        Ok(2.0 * plan.skeleton.radius * plan.scale().min(1.0) / plan.page.min_side())
    }

    /// Chooses how deep each branch can be labelled, in a graph that is deeper than that.
    pub fn choose(&self, job: Job, frame: Frame) -> Result<DepthChoice> {
        let mut plan = Plan::new(self, job.theme, frame, false)?;
        plan.deepen_labels()?;
        Ok(plan.into_choice())
    }

    /// If a choice is given, the graph must already be cut to its depths. Also returns whether the ○ are left out.
    pub fn draw<'s>(&self, job: Job<'s>, frame: Frame, choice: Option<&DepthChoice>) -> Result<(Sheet<'s>, bool)> {
        frame.check()?;
        let mut plan =
            choice.map_or_else(|| Plan::labelled(self, job.theme, frame), |choice| Plan::resume(self, choice))?;
        plan.follow_paths()?;
        plan.lengthen_arrow_links()?;
        plan.even_out();
        plan.enlarge_miniatures()?;
        let layout = Layout::new(&plan, job.theme.style(Role::Vertex).size);
        let (blocks, body) = (labels::locate(job, &plan, &layout)?, layout.bounds(&plan));
        let (skeleton, room) = (&plan.skeleton, &plan.room);
        let mut painter =
            Painter { ribbon: self, theme: job.theme, skeleton, room, layout: &layout, scale: plan.scale() };
        let labels = blocks.iter().flat_map(|located| located.block.labels(&located.positions_at(plan.scale())));
        let extents: Vec<Extent> =
            labels.filter_map(|label| label.extent(plan.scale())).chain(painter.overhangs(body)).collect();
        let pad = plan::pad(job.theme);
        let fit = frame.at_most(plan.page.height + 2.0 * pad).fit(body, pad, &extents)?;
        painter.scale = fit.scale;
        let mut sheet = Sheet::new(job, fit.area_in(frame));
        painter.paint(&mut sheet, body, &blocks)?;
        if self.marks.alignment.is_some() {
            let square = body.scale_from_origin(fit.scale);
            sheet.cover(if frame.height.is_some() { square } else { Rect { y0: 0.0, y1: 0.0, ..square } });
        }
        // Rings that stand side by side are aligned by their centres.
        sheet.level = (self.tree.root == Root::Ring).then_some(0.0);
        Ok((sheet, room.label_plan.is_plain))
    }
}
