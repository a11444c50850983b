//! Labels a plan's branches deeper, level by level, for as long as the whole still fits.
//!
//! Those that the scene is about come first. To keep the picture symmetric, a branch gets a level only together with
//! its *orbit*, its images under the graph's symmetries.

use std::collections::BTreeMap;

use super::branch_shape::LabelDepth;
use super::content::Scope;
use super::label_plan::LabelPlan;
use super::placed_branch::PlacedBranch;
use super::plan::Plan;
use super::skeleton::Skeleton;
use super::{Ribbon, Root};
use crate::arithmetic::runs::Turn;
use crate::error::Result;

/// Orbits are tried one at a time only while there are at most this many.
const MOST_ORBITS: usize = 60;
/// A graph of at most this many nodes is first tried with every level labelled.
const SMALL: usize = 1500;
/// Labels on the other branches and even spacing may shrink the subject to this share of its size.
const GIVEN_UP: f64 = 0.86;
/// The lengths that the stops are given if they have the room, as shares of the full one.
const LONG_STOPS: [f64; 2] = [1.5, 1.25];
/// The lengths that a river's links with arrowheads are given if they have the room, in dots.
const ARROW_LINKS: [f64; 3] = [8.0, 6.5, 5.0];
/// The evenness that a ring is given at last, if it has the room.
const EVENNESS: [f64; 5] = [1.0, 0.92, 0.8, 0.6, 0.4];
/// The sizes that are tried for the miniatures on a ring, over their least, and the share of its size that the ring
/// keeps.
const SPARES: [f64; 4] = [1.2, 0.9, 0.6, 0.3];
const RING_KEPT: f64 = 0.82;

/// The indices of the branches in one orbit.
type Orbit = Vec<usize>;

impl LabelDepth {
    fn with_faces(self, level: usize) -> Self {
        Self { faces: self.faces.max(level), ..self }
    }

    /// Adds the faces of a level and, if all earlier links have tags, the tags on the links round those faces.
    fn with_level(self, level: usize) -> Self {
        Self { tags: self.tags + usize::from(self.tags == level), ..self.with_faces(level) }
    }
}

impl Plan<'_> {
    pub fn deepen_labels(&mut self) -> Result<()> {
        let (tree, marks, has_tags) = (self.ribbon.tree, self.ribbon.marks, self.has_tags());
        if self.room.label_plan.orientation.is_none() {
            return Ok(());
        }
        // A search has the faces beyond its last edges too.
        let beyond = usize::from(marks.is_focused && marks.arrows.is_empty());
        let own = |top: usize| if marks.is_subject(top) { marks.depth(top) + beyond } else { 0 };
        // The disc inside a ring is the reduction's.
        let is_entered =
            tree.root == Root::Ring && !marks.arrows.is_empty() && self.room.label_plan.inside == Turn::Left;
        let is_entered =
            is_entered && self.spine.branches.iter().any(|own| own.side == Turn::Left && marks.is_focus(own.top));
        let most = |branch: usize| match self.spine.branches.get(branch)? {
            own if is_entered && own.side == Turn::Left && !marks.is_focus(own.top) => Some(0),
            own => Some(marks.limit?.levels[own.side as usize]),
        };
        let deepest = |branch, top| tree.whole_levels(top).min(most(branch).unwrap_or(usize::MAX)).max(own(top));
        let limits = Vec::from_iter(self.tops.iter().zip(0..).map(|(top, at)| top.map_or(0, |top| deepest(at, top))));
        let everything = |branch: usize, _| LabelDepth {
            faces: limits[branch],
            tags: if has_tags { limits[branch] + 1 } else { 0 },
            spare: 0.0,
        };
        let [subjects, others] = self.orbits();
        let is_small = self.levels_below.is_some() && !marks.is_focused && tree.nodes.len() <= SMALL;
        if !(is_small && self.attempt(&[subjects.concat(), others.concat()].concat(), everything)?) {
            self.deepen(subjects, &limits)?;
            self.enlarge_subject()?;
            self.least_prominence = GIVEN_UP * self.prominence(&self.skeleton);
            self.deepen(others, &limits)?;
        }
        Ok(())
    }

    /// The size on the page of the branches that the others give way to, without their stems. If the subject
    /// lies on a ring alone, it is the size of that.
    fn prominence(&self, skeleton: &Skeleton) -> f64 {
        let branches = self.tops.iter().zip(&skeleton.branches).filter(|(top, _)| self.ribbon.marks.is_focus(**top));
        let area = |placed: &PlacedBranch| {
            let width = placed.reach().iter().sum::<f64>() * placed.rows.breadth(placed.height());
            width * (placed.height() - placed.heights[1])
        };
        let ring = if self.ribbon.marks.is_focused { skeleton.radius } else { 0.0 };
        branches.map(|(_, placed)| area(placed)).reduce(|sum, own| sum + own).map_or(ring, f64::sqrt)
            * skeleton.scale(self.page)
    }

    fn fits(&self, skeleton: &Skeleton) -> bool {
        let scale = skeleton.scale(self.page);
        scale >= 1.0
            && skeleton.radius * scale >= self.least_radius
            && self.prominence(skeleton) >= self.least_prominence
    }

    /// Takes the first of some label plans that fits in no more rows, or else keeps its own.
    fn afford(&mut self, plans: impl IntoIterator<Item = LabelPlan>) -> Result<()> {
        let bends = self.skeleton.bends;
        for label_plan in plans.into_iter().chain([self.room.label_plan]) {
            self.room.label_plan = label_plan;
            self.lay_out(|plan, branch| plan.shapes[branch].label_depth)?;
            if self.scale() >= 1.0 && self.skeleton.bends <= bends {
                break;
            }
        }
        Ok(())
    }

    /// Makes a reduction's stops longer than they must be, and a search's faces wide enough for their vectors, before the
    /// other branches take the room.
    fn enlarge_subject(&mut self) -> Result<()> {
        let (own, marks) = (self.room.label_plan, self.ribbon.marks);
        match marks.arrows.is_empty() {
            true if marks.is_focused => self.afford([LabelPlan { has_trailers: true, ..own }]),
            false if own.stop_scale >= 1.0 => self.afford(LONG_STOPS.map(|stop_scale| LabelPlan { stop_scale, ..own })),
            _ => Ok(()),
        }
    }

    /// Gives the arrowheads on a river what room is left, between the ○ and the ● of their links.
    pub fn lengthen_arrow_links(&mut self) -> Result<()> {
        let (ribbon, own) = (self.ribbon, self.room.label_plan);
        let mut nodes = self.spine.vertices.iter().map(|vertex| vertex.node);
        match ribbon.tree.is_river() && ribbon.has_dots && nodes.any(|node| ribbon.content.arrow(node).is_ne()) {
            true => self.afford(ARROW_LINKS.map(|arrow_link| LabelPlan { arrow_link, ..own })),
            false => Ok(()),
        }
    }

    /// Spaces a ring as evenly as its labels allow.
    pub fn even_out(&mut self) {
        let before = self.room.label_plan.evenness;
        let is_free = self.ribbon.tree.root == Root::Ring && self.ribbon.marks.places().is_none();
        for evenness in EVENNESS.into_iter().filter(|&evenness| is_free && evenness > before) {
            self.room.label_plan.evenness = evenness;
            let skeleton = self.arrange();
            if self.fits(&skeleton) {
                return self.skeleton = skeleton;
            }
        }
        self.room.label_plan.evenness = before;
    }

    /// Gives what room is left to a ring's branches that have no numbers: first to those outside it.
    pub fn enlarge_miniatures(&mut self) -> Result<()> {
        let Ribbon { tree, marks, has_rims, .. } = self.ribbon;
        if tree.root != Root::Ring || *has_rims || marks.is_focused || tree.nodes.len() > SMALL || self.scale() < 1.0 {
            return Ok(());
        }
        self.least_radius = RING_KEPT * self.skeleton.radius * self.scale();
        for side in [Turn::Right, Turn::Left] {
            let is_miniature = |&branch: &usize| {
                self.spine.branches[branch].side == side && self.shapes[branch].nodes[0].levels_below > 0
            };
            let branches = Vec::from_iter((0..self.tops.len()).filter(is_miniature));
            for spare in SPARES {
                if branches.is_empty() || self.attempt(&branches, |_, own| LabelDepth { spare, ..own })? {
                    break;
                }
            }
        }
        Ok(())
    }

    fn has_tags(&self) -> bool {
        self.room.label_plan.tags == Some(Scope::All)
    }

    /// The orbits that the scene is about, and the others.
    fn orbits(&self) -> [Vec<Orbit>; 2] {
        let mut orbits: [BTreeMap<_, Orbit>; 2] = Default::default();
        for (branch, top) in self.tops.iter().enumerate().filter_map(|(branch, top)| Some((branch, (*top)?))) {
            let group = &mut orbits[usize::from(!self.ribbon.marks.is_subject(top))];
            group.entry(self.ribbon.content.orbit_key(top)).or_default().push(branch);
        }
        orbits.map(|group| group.into_values().collect())
    }

    /// Each orbit stops at its limit, or at the first level that has no room.
    fn deepen(&mut self, mut orbits: Vec<Orbit>, limits: &[usize]) -> Result<()> {
        let mut level = usize::from(!self.has_tags());
        loop {
            orbits.iter_mut().for_each(|orbit| orbit.retain(|&branch| limits[branch] >= level));
            orbits.retain(|orbit| !orbit.is_empty());
            if orbits.is_empty() {
                return Ok(());
            }
            orbits = self.label_level(orbits, level)?;
            level += 1;
        }
    }

    /// Labels one level of all orbits together, or else of the outward ones together, and then of each that still fits.
    /// Returns those that got it.
    fn label_level(&mut self, orbits: Vec<Orbit>, level: usize) -> Result<Vec<Orbit>> {
        let has_tags = self.has_tags();
        let whole = |_, own: LabelDepth| if has_tags { own.with_level(level) } else { own.with_faces(level) };
        if self.attempt(&orbits.concat(), whole)? {
            return Ok(orbits);
        }
        let is_outward = |&branch: &usize| self.spine.branches.get(branch).is_some_and(|own| own.side == Turn::Right);
        let (mut done, mut rest): (Vec<Orbit>, Vec<Orbit>) =
            orbits.into_iter().partition(|orbit| orbit.iter().all(is_outward));
        let is_ring_divided = !self.ribbon.tree.is_river() && !done.is_empty() && !rest.is_empty();
        if !(is_ring_divided && self.attempt(&done.concat(), whole)?) {
            rest.splice(..0, done.drain(..));
        }
        // While the depth is being chosen, a level has all its labels or is not drawn.
        let may_lack_tags = has_tags && (level == 0 || self.levels_below.is_some());
        // At a given depth, the values of a whole level count for more than the tags of a part of it.
        if may_lack_tags && level > 0 && self.attempt(&rest.concat(), |_, own| own.with_faces(level))? {
            done.append(&mut rest);
        }
        // Branches that give way are all numbered alike, or they would draw the eye. So are those round a well,
        // along a river, and under a limit.
        let is_well = level > 0
            && self.levels_below.is_some()
            && !self.ribbon.tree.is_spinal(0)
            && !self.ribbon.marks.has_subject();
        let is_river = self.ribbon.tree.is_river() && !self.ribbon.marks.has_subject();
        let are_alike = self.least_prominence > 0.0
            || is_well
            || level > 0 && self.ribbon.marks.limit.is_some()
            || level > 1 && is_river;
        for orbit in if rest.len() <= MOST_ORBITS && !are_alike { rest } else { Vec::new() } {
            if self.attempt(&orbit, whole)? || may_lack_tags && self.attempt(&orbit, |_, own| own.with_faces(level))? {
                done.push(orbit);
            }
        }
        Ok(done)
    }

    /// Where a branch's full levels are all numbered, numbers the faces along a path that goes deeper.
    pub fn follow_paths(&mut self) -> Result<()> {
        let (tree, marks) = (self.ribbon.tree, self.ribbon.marks);
        for branch in 0..self.tops.len() {
            let Some(top) = self.tops[branch].filter(|_| self.room.label_plan.orientation.is_some()) else { continue };
            let (open, depth) = (self.shapes[branch].label_depth.faces, marks.depth(top));
            if depth > open && open == tree.whole_levels(top) {
                self.attempt(&[branch], |_, own| own.with_faces(depth))?;
            }
        }
        Ok(())
    }

    /// Labels some branches deeper, unless that would not fit. A river may take more rows only for the first level.
    fn attempt(&mut self, branches: &[usize], further: impl Fn(usize, LabelDepth) -> LabelDepth) -> Result<bool> {
        let mut before = Vec::new();
        for &branch in branches {
            let shape = self.shape(branch, further(branch, self.shapes[branch].label_depth))?;
            before.push(std::mem::replace(&mut self.shapes[branch], shape));
        }
        let skeleton = self.arrange();
        let may_bend = branches.iter().all(|&branch| self.shapes[branch].label_depth.faces <= 1);
        let fits = self.fits(&skeleton) && (may_bend || skeleton.bends <= self.skeleton.bends);
        if fits {
            self.skeleton = skeleton;
        } else {
            branches.iter().zip(before).for_each(|(&branch, shape)| self.shapes[branch] = shape);
        }
        Ok(fits)
    }
}
