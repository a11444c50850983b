//! What gets room on a page. The spine comes first: the plan takes the highest ambition at which its labels fit.

use kurbo::Size;

use super::ambition::{Ambition, Wishes};
use super::content::{Face, Scope};
use super::crown::{Crown, Nursery, Opening};
use super::room::Room;
use super::skeleton::{Parts, Skeleton};
use super::spine::{self, Spine};
use super::{Ribbon, Root, ring, river, star};
use crate::error::Result;
use crate::sheet::Frame;
use crate::theme::{Role, Theme};

/// A spine with more ● than this many to an em of the page's width has no room for labels in any pose.
const DENSEST: f64 = 10.0;
/// On a page of any height, a figure is at most this many times as high as wide. In a narrow column it may be higher,
/// up to some ems. A river is higher still only for the sake of its own numbers.
const HIGHEST: f64 = 1.1;
const HIGHEST_IN_A_COLUMN: (f64, f64) = (1.35, 46.0);
const HIGHEST_RIVER: f64 = 2.5;

pub(super) struct Plan<'a> {
    pub ribbon: &'a Ribbon<'a>,
    pub room: Room,
    pub spine: Spine,
    /// The first node of each branch, unless it is only a stub.
    pub tops: Vec<Option<usize>>,
    pub crowns: Vec<Crown>,
    pub skeleton: Skeleton,
    /// The size that the figure may take.
    pub page: Size,
    /// For each node, how many levels hang from it. Without them, each branch ends where its numbers do.
    pub tufts: Option<Vec<u32>>,
    corner: Size,
}

/// What a plan came to when it chose the depths, which holds for the graph that is then cut to them.
pub(crate) struct Choice {
    room: Room,
    page: Size,
    tops: Vec<Option<usize>>,
    openings: Vec<Opening>,
}

impl Choice {
    /// The first node of each branch, and the depth to which all its faces are labelled.
    pub fn depths(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tops.iter().zip(&self.openings).filter_map(|(top, opening)| Some(((*top)?, opening.faces + 1)))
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
    fn empty(ribbon: &'a Ribbon<'a>, room: Room, has_tufts: bool) -> Self {
        let tree = ribbon.tree;
        let spine = if tree.is_spinal(0) { Spine::new(tree) } else { Spine::default() };
        let tops = match tree.is_spinal(0) {
            true => spine.branches.iter().map(|branch| branch.top).collect(),
            false => (0..tree.tops).map(Some).collect(),
        };
        let (crowns, skeleton, page, corner) = Default::default();
        Self { ribbon, room, spine, tops, crowns, skeleton, page, tufts: has_tufts.then(|| tree.heights()), corner }
    }

    /// The plan for the spine, with the branches closed.
    pub fn new(ribbon: &'a Ribbon<'a>, theme: &Theme, frame: Frame, has_tufts: bool) -> Result<Self> {
        let tree = ribbon.tree;
        let mut plan = Self::empty(ribbon, Room::new(theme, Ambition::BARE, tree.is_river()), has_tufts);
        let is_hopeless = plan.spine.stations.len() as f64 > DENSEST * frame.width / plan.room.em;
        let wishes = Wishes {
            has_tags: ribbon.content.labels_links(),
            has_subject: ribbon.marks.has_subject(),
            may_be_tall: tree.is_river() && frame.height.is_none(),
        };
        for ambition in Ambition::ladder(wishes).filter(|_| !is_hopeless).chain([Ambition::BARE]) {
            (plan.room, plan.page) =
                (Room::new(theme, ambition, tree.is_river()), page(theme, frame, ambition.is_tall));
            plan.furnish(Self::first_opening)?;
            if plan.scale() >= 1.0 {
                break;
            }
        }
        // The branches may not make a tall figure taller.
        let taken = plan.skeleton.bounds.height() * plan.scale();
        plan.page.height = plan.page.height.min(taken.max(page(theme, frame, false).height));
        Ok(plan)
    }

    pub fn resume(ribbon: &'a Ribbon<'a>, choice: &Choice) -> Result<Self> {
        let mut plan = Self { page: choice.page, ..Self::empty(ribbon, choice.room, true) };
        plan.furnish(|_, branch| choice.openings[branch])?;
        Ok(plan)
    }

    pub fn into_choice(self) -> Choice {
        let openings = self.crowns.iter().map(|crown| crown.opening).collect();
        Choice { room: self.room, page: self.page, tops: self.tops, openings }
    }

    /// How much the figure is enlarged on the page. Below 1, its labels lack room.
    pub fn scale(&self) -> f64 {
        self.skeleton.scale(self.page)
    }

    /// Sets the labels that the ambition has room for, and arranges the whole round them.
    fn furnish(&mut self, opening: impl Fn(&Self, usize) -> Opening) -> Result<()> {
        self.spine.furnish(self.ribbon, &self.room)?;
        self.corner = self.corner()?;
        let crowns = (0..self.tops.len()).map(|branch| self.crown(branch, opening(self, branch)));
        self.crowns = crowns.collect::<Result<_>>()?;
        self.skeleton = self.arrange();
        Ok(())
    }

    /// The room for the largest label in a lake or at the root.
    fn corner(&self) -> Result<Size> {
        let (ribbon, room) = (self.ribbon, &self.room);
        let mouths = self.spine.stations.iter().filter(|station| station.branches.iter().all(Option::is_some));
        let faces: Vec<Face> = match ribbon.tree.is_spinal(0) {
            true => mouths.map(|station| Face::Ahead(station.node)).collect(),
            false => star::faces(ribbon.tree).collect(),
        };
        let widen =
            |most: Size, face: Face| Ok(most.max(room.upright(&spine::number(ribbon, room, face)?) + room.margins()));
        faces.into_iter().filter(|_| room.ambition.pose.is_some()).try_fold(Size::ZERO, widen)
    }

    /// With no spine, it is the tags round the root that a reader needs.
    fn first_opening(&self, branch: usize) -> Opening {
        let (Ribbon { tree, marks, .. }, ambition) = (self.ribbon, self.room.ambition);
        let subject = self.tops[branch].filter(|&top| ambition.opens_subject && marks.is_subject(top));
        let is_tagged = !tree.is_spinal(0) && ambition.tags == Some(Scope::All);
        Opening { faces: subject.map_or(0, |top| marks.depth(top)), tags: is_tagged.into() }
    }

    pub fn crown(&self, branch: usize, opening: Opening) -> Result<Crown> {
        let stem = match self.spine.branches.get(branch) {
            Some(own) => self.spine.verges[own.side as usize].depth,
            None => star::stem(self.corner.width / 2.0),
        };
        let nursery = Nursery { ribbon: self.ribbon, room: self.room, tufts: self.tufts.as_deref() };
        nursery.grow(self.tops[branch], opening, stem)
    }

    pub fn arrange(&self) -> Skeleton {
        let Self { ribbon, room, spine, crowns, corner, page, .. } = self;
        let parts = Parts { ribbon, room, spine, crowns, corner: *corner, page: *page };
        match ribbon.tree.root {
            Root::Ring => ring::arrange(&parts),
            _ if ribbon.tree.is_river() => river::arrange(&parts),
            _ => star::arrange(&parts),
        }
    }
}
