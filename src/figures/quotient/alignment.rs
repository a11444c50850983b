//! Spaces the spines of a çark before and after a change, so that what does not change stays in place.
//!
//! A flip can add its own link to the spine or take it away, but the other links stay on it in their order. Jimm keeps
//! every link. So the links that are *kept* are matched round the two spines, and get the same angles on both.

use std::f64::consts::TAU;

use super::graph::Graph;
use super::marks::Marked;
use crate::arithmetic::runs::Turn;
use crate::figures::ribbon::{Alignment, Root};

/// Longer spines are not matched, since nobody could follow their links.
const LONGEST: usize = 400;
/// The branches of an odd spine are matched with those of its double if they are at most so many.
const LETTERED: usize = 9;
/// A flipped link takes at least about one part in so many of the ring.
const FLIPPED_PARTS: f64 = 16.0;

/// A link that is kept, with the flipped links that come after it.
struct Stretch {
    /// The ● that it starts from.
    start: usize,
    flipped: usize,
    /// The turn of the spine at its end. For a branch that Jimm moves, the turn after the move.
    turn: Turn,
    is_moved: bool,
    /// The first flip on the way to the next kept link, or in a branch there.
    flip: Option<usize>,
    has_base: bool,
}

fn stretches(graph: &Graph, marked: &Marked, is_before: bool) -> Vec<Stretch> {
    let (tree, count) = (&graph.tree, graph.tree.tops);
    let is_flipped = |node: usize| marked.flips.iter().any(|(_, own)| *own == node % count);
    let foot = |node: usize| tree.ancestry(node).last().and_then(|top| tree.parent(top)).unwrap_or(node);
    let stretch = |start: usize| {
        let (end, flipped) = ((start + 1) % count, (start + 2..).take_while(|&node| is_flipped(node)).count());
        let holds = |node: usize| (foot(node) + count - end) % count <= flipped;
        let is_changed = |top: usize| marked.marks.moved.contains(&top);
        let is_moved = marked.flips.is_empty() && tree.children(end).any(is_changed);
        let turn = tree.spine_turn(end).unwrap_or(Turn::Left);
        Stretch {
            start,
            flipped,
            turn: if is_moved && is_before { turn.other() } else { turn },
            is_moved,
            flip: marked.flips.iter().find(|(_, node)| holds(*node)).map(|(number, _)| *number),
            has_base: marked.marks.base.is_some_and(|base| holds(base.node)),
        }
    };
    (0..count).filter(|start| !is_flipped(start + 1)).map(stretch).collect()
}

fn likeness(before: &Stretch, after: &Stretch) -> usize {
    4 * usize::from(before.flip.is_some() && before.flip == after.flip)
        + 2 * (usize::from(before.turn == after.turn) + usize::from(before.is_moved == after.is_moved))
        + usize::from(before.has_base && after.has_base)
}

/// The places of the ● in all stages, if all have spines. The first flip is at the top, or else the base edge.
pub(super) fn align(stages: &[(&Graph, &Marked)]) -> Option<Vec<Alignment>> {
    if stages.iter().any(|(graph, _)| graph.tree.root != Root::Ring || graph.tree.tops > LONGEST) {
        return None;
    }
    let mut all = Vec::from_iter(stages.iter().zip(0..).map(|((graph, marked), at)| stretches(graph, marked, at == 0)));
    let counts = Vec::from_iter(stages.iter().map(|(graph, _)| graph.tree.tops));
    if all.iter().any(Vec::is_empty) {
        return Some(counts.into_iter().map(|count| even(count, 0)).collect());
    }
    let top = all[0].iter().position(|own| own.flip == Some(1)).or_else(|| all[0].iter().position(|own| own.has_base));
    all[0].rotate_left(top.unwrap_or(0));
    for stage in 1..all.len() {
        let (before, after) = (&all[stage - 1], &all[stage]);
        let score =
            |shift: &usize| before.iter().zip(after.iter().cycle().skip(*shift)).map(|(a, b)| likeness(a, b)).sum();
        let shift = (0..after.len()).rev().max_by_key::<usize, _>(score).unwrap_or(0);
        all[stage].rotate_left(shift);
    }
    if all.iter().any(|own| own.len() != all[0].len()) {
        return Some(all.iter().zip(counts).map(|(own, count)| even(count, own[0].start)).collect());
    }
    let weight = (*counts.iter().max()? as f64 / FLIPPED_PARTS).max(1.0);
    let room = |link: usize| weight * all.iter().map(|own| own[link].flipped).max().unwrap_or(0) as f64;
    let rooms = Vec::from_iter((0..all[0].len()).map(room));
    Some(all.iter().zip(counts).map(|(own, count)| spaced(own, &rooms, count)).collect())
}

/// Equal links, with the one from the ● `top` at the top.
fn even(count: usize, top: usize) -> Alignment {
    let angle = TAU / count as f64;
    Alignment { angles: vec![angle; count], start: -angle * (top as f64 + 0.5), share: None }
}

/// Each kept link has the length 1, and the flipped links after it share a room. If there are none, its ● stands in
/// the middle of that room.
fn spaced(stretches: &[Stretch], rooms: &[f64], count: usize) -> Alignment {
    let unit = TAU / (stretches.len() as f64 + rooms.iter().sum::<f64>());
    let (mut bearings, mut reached) = (vec![0.0; count], -1.0 - rooms[0] / 2.0);
    if stretches[0].flip.is_none() {
        reached = -0.5;
    }
    for (stretch, room) in stretches.iter().zip(rooms) {
        for index in 0..=stretch.flipped {
            let share = if stretch.flipped == 0 { 0.5 } else { index as f64 / stretch.flipped as f64 };
            bearings[(stretch.start + 1 + index) % count] = unit * (reached + 1.0 + share * room);
        }
        reached += 1.0 + room;
    }
    let angle = |vertex: usize| TAU - (bearings[vertex] - bearings[(vertex + 1) % count]).rem_euclid(TAU);
    Alignment { angles: (0..count).map(angle).collect(), start: bearings[0], share: None }
}

/// For an odd spine and its double under Jimm, in either order: the first nodes of the branches, in an order in which the
/// double has those of the odd one twice.
pub(super) fn match_branches(stages: [(&Graph, &Marked); 2]) -> Option<[Vec<usize>; 2]> {
    let is_whole =
        |graph: &Graph| graph.tree.root == Root::Ring && graph.skips.is_empty() && graph.tree.tops <= 2 * LETTERED;
    let mut all =
        stages.map(|(graph, marked)| if is_whole(graph) { stretches(graph, marked, true) } else { Vec::new() });
    let short = usize::from(all[1].len() < all[0].len());
    let count = Some(all[short].len()).filter(|count| *count > 0 && all[1 - short].len() == 2 * count)?;
    all.iter_mut().for_each(|own| {
        let base = own.iter().position(|own| own.has_base);
        own.rotate_left(base.unwrap_or(0));
    });
    let is_match =
        |shift: &usize| (0..2 * count).all(|at| all[1 - short][at].turn == all[short][(at + shift) % count].turn);
    let shift = (0..count).find(is_match)?;
    all[short].rotate_left(shift);
    let tops = |stage: usize| {
        let tree = &stages[stage].0.tree;
        let top = |own: &Stretch| tree.children((own.start + 1) % tree.tops).find(|node| !tree.is_spinal(*node));
        all[stage].iter().map(top).collect::<Option<Vec<_>>>()
    };
    Some([tops(0)?, tops(1)?])
}
