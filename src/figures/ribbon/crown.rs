//! The shape of one branch, from the room that its numbers need.
//!
//! A branch rises in rows: its stem, then one row of cups for each level that is *open*. Each cup is as wide as its
//! number, or as what stands on its two arms (Reingold and Tilford's rule). The way to anything that the scene is
//! about is open too. Whatever else hangs beyond is a small tuft, whose levels halve.

use kurbo::Size;

use super::Ribbon;
use super::content::{Block, Face, Scope, Tag};
use super::room::Room;
use crate::arithmetic::runs::Turn;
use crate::error::Result;

/// A row is at least this high for the width of its widest cup, so that no cup is flat.
const FLATTEST: f64 = 0.3;
/// The least size of a cup on a path, which has a stub for one arm, in links.
const PATH_STEP: f64 = 1.45;
/// What a node keeps free to either side, in dots.
const ELBOW: f64 = 0.9;

/// How many levels of a branch have labels: in the faces ahead of their nodes, and on the links to them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Opening {
    pub faces: usize,
    pub tags: usize,
}

/// A node whose place is planned.
#[derive(Clone, Debug, Default)]
pub(super) struct Twig {
    /// Without one, it is the stub of a branch that is not drawn.
    pub node: Option<usize>,
    pub level: usize,
    /// The left one of the two twigs on its arms, if it is a fork. The right one comes next.
    pub arms: Option<usize>,
    pub number: Block,
    pub tags: Vec<Tag>,
    /// The least size of its cup, or the size of its tuft.
    pub head: Size,
    /// The number of levels in its tuft.
    pub tuft: usize,
    /// What its tags take to the side of its link.
    beside: f64,
    elbow: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Crown {
    pub opening: Opening,
    /// How many levels are drawn.
    pub depth: usize,
    /// Whether it holds something that must be seen.
    pub is_held: bool,
    /// Level by level.
    pub twigs: Vec<Twig>,
    /// How far each level lies from the spine. The last is the top of the tufts.
    pub heights: Vec<f64>,
    /// Its spread where the rows are straight.
    pub flat: Spread,
}

/// Places across a branch, to the left of its stem.
#[derive(Clone, Debug, Default)]
pub(super) struct Spread {
    pub places: Vec<f64>,
    /// For each level from the first, how far the branch reaches to the left and to the right.
    pub contour: Vec<[f64; 2]>,
}

impl Spread {
    pub fn reach(&self) -> [f64; 2] {
        self.contour.iter().fold([0.0; 2], |most, own| [most[0].max(own[0]), most[1].max(own[1])])
    }
}

/// What the crowns of one plan are grown from.
pub(super) struct Nursery<'a> {
    pub ribbon: &'a Ribbon<'a>,
    pub room: Room,
    /// For each node, the levels of its tuft. There are none while the depth is being chosen.
    pub tufts: Option<&'a [u32]>,
}

impl Nursery<'_> {
    /// The crown over a stem of at least some height.
    pub fn grow(&self, top: Option<usize>, opening: Opening, stem: f64) -> Result<Crown> {
        let mut twigs = vec![Twig { node: top, level: 1, ..Twig::default() }];
        let mut rows = vec![stem];
        let mut next = 0;
        while next < twigs.len() {
            let (level, first_arm) = (twigs[next].level, twigs.len());
            let (length, arms) = self.furnish(&mut twigs[next], opening)?;
            twigs[next].arms = arms.map(|_| first_arm);
            twigs.extend(arms.into_iter().flatten().map(|node| Twig { node, level: level + 1, ..Twig::default() }));
            rows.resize(level + 1, 0.0);
            rows[level - 1] = rows[level - 1].max(length);
            rows[level] = rows[level].max(twigs[next].head.height);
            next += 1;
        }
        let depth = twigs.iter().map(|twig| twig.level + twig.tuft).max().unwrap_or(0);
        let is_held = top.is_some_and(|top| self.ribbon.marks.is_held(top));
        let (heights, flat) = (vec![0.0; rows.len() + 1], Spread::default());
        let mut crown = Crown { opening, depth, is_held, twigs, heights, flat };
        crown.flat = crown.spread(&crown.heights, |_| 1.0);
        for (twig, left) in crown.twigs.iter().filter_map(|twig| Some((twig, twig.arms?))) {
            let width = crown.flat.places[left] - crown.flat.places[left + 1];
            rows[twig.level] = rows[twig.level].max(FLATTEST * width);
        }
        (0..rows.len()).for_each(|row| crown.heights[row + 1] = crown.heights[row] + rows[row]);
        Ok(crown)
    }

    /// Gives a twig its labels and sizes. Returns the length of its link, and the nodes on its arms if it forks.
    fn furnish(&self, twig: &mut Twig, opening: Opening) -> Result<(f64, Option<[Option<usize>; 2]>)> {
        let (room, level, Ribbon { tree, content, marks, .. }) = (&self.room, twig.level, self.ribbon);
        twig.elbow = ELBOW * room.dot(level);
        let Some(node) = twig.node else { return Ok((room.tuft(0).height, None)) };
        let scope = |open: usize| if level <= open { Scope::All } else { Scope::Subject };
        twig.tags = content.tags(node, scope(opening.tags))?;
        let tags = room.tags(twig.tags.iter(), level);
        twig.beside = tags.height;
        let length = room.link(level).max(tags.width) * if tree.has_stem(node) { 1.0 } else { 0.6 };
        if !tree.children(node).any(|child| level <= opening.faces || marks.is_held(child)) {
            twig.tuft = self.tufts.map_or(0, |tufts| tufts[node] as usize);
            twig.head = room.tuft(twig.tuft);
            return Ok((length, None));
        }
        twig.number = content.face(Face::Ahead(node), scope(opening.faces))?;
        if level <= opening.faces || room.ambition.tags.is_some() {
            twig.head = room.cup(&twig.number, level, marks.is_held(node) && !marks.halos.is_empty());
        }
        if tree.children(node).count() == 1 {
            twig.head = twig.head.max(Size::new(PATH_STEP, PATH_STEP) * room.link(level));
        }
        Ok((length, Some(Turn::BOTH.map(|turn| tree.child(node, turn)))))
    }
}

impl Crown {
    pub fn height(&self) -> f64 {
        self.heights[self.heights.len() - 1]
    }

    /// What the tags of the stem take from the faces beside it.
    pub fn stem_tags(&self) -> f64 {
        self.twigs[0].beside
    }

    /// The heights, with the rows above the stem drawn out so that they end at `top`.
    pub fn raised(&self, top: f64) -> Vec<f64> {
        let (stem, above) = (self.heights[1], self.height() - self.heights[1]);
        // Stubs alone are not worth drawing out.
        if above < stem / 2.0 {
            return self.heights.iter().map(|height| height * (top / self.height()).max(1.0)).collect();
        }
        let factor = ((top - stem) / above).max(1.0);
        self.heights.iter().map(|&height| height.min(stem) + (height - stem).max(0.0) * factor).collect()
    }

    /// The narrowest places, in units that are `breadth(height)` points long.
    pub fn spread(&self, heights: &[f64], breadth: impl Fn(f64) -> f64) -> Spread {
        let mut places = vec![0.0; self.twigs.len()];
        // The contour of each twig's subtree, from its top down.
        let mut contours: Vec<Vec<[f64; 2]>> = vec![Vec::new(); self.twigs.len()];
        for (index, twig) in self.twigs.iter().enumerate().rev() {
            let (foot, top) = (heights[twig.level], heights[twig.level + 1]);
            let mut contour = match twig.arms {
                Some(left) => {
                    let least = twig.head.width / breadth(top).min(breadth((foot + top) / 2.0));
                    let arms = [left, left + 1].map(|arm| std::mem::take(&mut contours[arm]));
                    let (half, contour) = side_by_side(arms, least);
                    (places[left], places[left + 1]) = (half, -half);
                    contour
                }
                None => vec![[twig.head.width / 2.0 / breadth(foot + twig.head.height); 2]],
            };
            // Tags stand outside the cup, and the twigs on left arms have odd numbers.
            let mut own = [twig.elbow; 2];
            own[usize::from(index > 0 && index % 2 == 0)] += twig.beside;
            contour.push(own.map(|length| length / breadth(foot)));
            contours[index] = contour;
        }
        for (index, left) in self.twigs.iter().enumerate().filter_map(|(index, twig)| Some((index, twig.arms?))) {
            (places[left], places[left + 1]) = (places[index] + places[left], places[index] + places[left + 1]);
        }
        Spread { places, contour: contours.swap_remove(0).into_iter().rev().collect() }
    }
}

/// Sets two subtrees as close as they go, and at least `least` apart. Returns half their distance, and their contour.
fn side_by_side([left, right]: [Vec<[f64; 2]>; 2], least: f64) -> (f64, Vec<[f64; 2]>) {
    let facing = left.iter().rev().zip(right.iter().rev()).map(|(left, right)| left[1] + right[0]);
    let half = facing.fold(least, f64::max) / 2.0;
    let moved = |contour: &[[f64; 2]], level: usize, by: f64| match contour.len().checked_sub(level) {
        Some(index) => [contour[index][0] + by, contour[index][1] - by],
        None => [f64::MIN; 2],
    };
    let both = |level: usize| {
        let (left, right) = (moved(&left, level, half), moved(&right, level, -half));
        [left[0].max(right[0]), left[1].max(right[1])]
    };
    (half, (1..=left.len().max(right.len())).rev().map(both).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_low_subtree_tucks_under_a_wide_one() {
        let (wide, low) = (vec![[10.0, 10.0], [1.0, 1.0]], vec![[2.0, 2.0]]);
        assert_eq!(side_by_side([wide.clone(), low.clone()], 0.0), (1.5, vec![[11.5, 8.5], [2.5, 3.5]]));
        assert_eq!(side_by_side([wide.clone(), low], 8.0).0, 4.0);
        assert_eq!(side_by_side([wide.clone(), wide], 8.0).0, 10.0);
    }
}
