//! A spine or a river as a row of ●, and the distances that its labels and branches need between them.
//!
//! Left and right are those of someone who walks it: a ring counter-clockwise, a river from its node 1 to its node 0.

use std::ops::Range;

use kurbo::Size;

use super::content::{Block, Face, Scope, Tag};
use super::label_plan::AMPLE_DOTS;
use super::room::RequiredRoom;
use super::{Gap, Ribbon, Root, Tree};
use crate::arithmetic::runs::Turn;
use crate::error::Result;

/// The least length of a gap, in links.
const GAP: f64 = 1.6;

#[derive(Clone, Copy, Debug)]
pub(super) struct SpineVertex {
    pub node: usize,
    /// Whether the walk reaches it from its parent.
    pub is_forward: bool,
    /// The branch on each side, by its number.
    pub branches: [Option<usize>; 2],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    /// Its first node, unless it is only a stub.
    pub top: Option<usize>,
    pub vertex: usize,
    pub side: Turn,
}

/// The two edges from one ● to the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Link {
    /// The node that it leads to, forwards and backwards. Only the link through a ○ root has both.
    pub owners: [Option<usize>; 2],
    pub tags: Vec<(Tag, Turn)>,
    pub least: f64,
    /// The room that an arrow takes beside it.
    pub lane: f64,
}

/// The part of the spine that borders one face.
#[derive(Clone, Debug)]
pub(super) struct FaceSpan {
    pub side: Turn,
    /// On a ring these may run past the last link, and on from the first.
    pub links: Range<usize>,
    /// The branches at its start and at its end.
    pub between: [Option<usize>; 2],
    pub face: Option<Face>,
    pub number: Block,
    /// The room that the number needs along the spine and away from it.
    pub room: Size,
}

/// The band along one side that is kept for labels.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LabelBand {
    pub tags: f64,
    /// The whole width: of the tags, and of the numbers beyond them.
    pub depth: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Spine {
    pub vertices: Vec<SpineVertex>,
    pub branches: Vec<Branch>,
    pub links: Vec<Link>,
    pub spans: Vec<FaceSpan>,
    pub bands: [LabelBand; 2],
}

impl Spine {
    /// The spine of a tree, with no labels yet.
    pub fn new(tree: &Tree) -> Self {
        let mut spine = Self::default();
        for (node, is_forward) in walk(tree) {
            let mut vertex = SpineVertex { node, is_forward, branches: [None; 2] };
            for turn in Turn::BOTH.into_iter().filter(|&turn| tree.spine_turn(node) != Some(turn)) {
                let side = if is_forward { turn } else { turn.other() };
                vertex.branches[side as usize] = Some(spine.branches.len());
                spine.branches.push(Branch { top: tree.child(node, turn), vertex: spine.vertices.len(), side });
            }
            spine.vertices.push(vertex);
        }
        for index in 0..spine.vertices.len() - usize::from(tree.root != Root::Ring) {
            let (from, to) = (spine.vertex(index), spine.vertex(index + 1));
            let owners = [to.is_forward.then_some(to.node), (!from.is_forward).then_some(from.node)];
            spine.links.push(Link { owners, ..Link::default() });
        }
        spine.spans = Turn::BOTH.into_iter().flat_map(|side| spine.spans_on(tree, side)).collect();
        spine
    }

    pub fn vertex(&self, index: usize) -> SpineVertex {
        self.vertices[index % self.vertices.len()]
    }

    fn gap(&self, tree: &Tree, link: usize) -> Option<(usize, Gap)> {
        let mut owners = self.links[link % self.links.len()].owners.into_iter().flatten();
        owners.find_map(|node| Some((node, tree.nodes[node].gap?)))
    }

    fn spans_on(&self, tree: &Tree, side: Turn) -> Vec<FaceSpan> {
        let count = self.links.len();
        let is_winding = |link: usize| link < count && self.gap(tree, link).is_some_and(|gap| gap.1 == Gap::Winding);
        let is_cut = |&vertex: &usize| {
            let is_end = tree.root != Root::Ring && (vertex == 0 || vertex == count);
            is_end
                || self.vertices[vertex].branches[side as usize].is_some()
                || (vertex.saturating_sub(1)..=vertex).any(is_winding)
        };
        let mut cuts: Vec<usize> = (0..self.vertices.len()).filter(is_cut).collect();
        if tree.root == Root::Ring {
            let first = *cuts.first().unwrap_or(&0);
            cuts.extend(cuts.is_empty().then_some(0).into_iter().chain([first + count]));
        }
        let span = |ends: &[usize]| FaceSpan {
            side,
            links: ends[0]..ends[1],
            between: [ends[0], ends[1]].map(|end| self.vertex(end).branches[side as usize]),
            face: self.face(tree, side, ends[0]..ends[1]),
            number: Block::default(),
            room: Size::ZERO,
        };
        cuts.windows(2).map(span).collect()
    }

    /// The face beside some links. A winding gap is counted on its left only.
    fn face(&self, tree: &Tree, side: Turn, links: Range<usize>) -> Option<Face> {
        let start = self.vertex(links.start);
        match (self.gap(tree, links.start).filter(|_| links.len() == 1), self.links[links.start].owners) {
            (Some((node, gap)), _) => (gap == Gap::Run || side == Turn::Left).then_some(Face::Missing(node)),
            _ if start.is_forward && start.branches[side as usize].is_some() => Some(Face::Ahead(start.node)),
            (_, [Some(forward), _]) => Some(Face::Beside(forward, side)),
            (_, [None, backward]) => backward.map(|node| Face::Beside(node, side.other())),
        }
    }

    /// Makes the labels that are to get room, and measures them.
    pub fn measure(&mut self, ribbon: &Ribbon, room: &RequiredRoom) -> Result<()> {
        self.bands = Default::default();
        for index in 0..self.links.len() {
            let tags = self.tags(ribbon, index, room.label_plan.tags.unwrap_or(Scope::Subject))?;
            let mut least = room.link(0) * if self.gap(ribbon.tree, index).is_some() { GAP } else { 1.0 };
            let owners = Vec::from_iter(self.links[index].owners.into_iter().flatten());
            // A ring gives its other marked links an angle instead.
            for node in owners.iter().filter(|node| ribbon.tree.is_river() || ribbon.marks.stops.contains(node)) {
                least = least.max(room.stop() * ribbon.marks.length(*node));
            }
            if owners.iter().any(|&node| room.label_plan.arrow_link > 0.0 && ribbon.content.arrow(node).is_ne()) {
                least = least.max(room.label_plan.arrow_link * room.dot(0));
            }
            let lane = if owners.iter().any(|&node| ribbon.marks.has_arrow(node)) { room.lane() } else { 0.0 };
            for side in Turn::BOTH {
                let size = room.tags(tags.iter().filter(|tag| tag.1 == side).map(|tag| &tag.0), 0);
                let is_halved = size.width > 0.0 && tags.len() > 1 && tags.iter().any(|tag| tag.1 != side);
                least = least.max(if is_halved { 2.0 * size.width } else { size.width });
                // A flip's number stands alone in a wide face, so the other faces need no room for it.
                let is_alone =
                    !tags.is_empty() && tags.iter().all(|(tag, _)| tag.is_banded) && self.face_length(index, side) > 1;
                let band = &mut self.bands[side as usize];
                band.tags = band.tags.max(if is_alone { 0.0 } else { size.height }).max(lane);
            }
            self.links[index] = Link { tags, least, lane, ..self.links[index] };
        }
        self.bands.iter_mut().for_each(|band| band.depth = band.tags);
        for span in &mut self.spans {
            span.number = match span.face.filter(|_| room.label_plan.orientation.is_some()) {
                Some(face) => number(ribbon, room, face)?,
                None => Block::default(),
            };
            span.room = room.beside_spine(&span.number);
            let band = &mut self.bands[span.side as usize];
            band.depth = band.depth.max(band.tags + span.room.height);
        }
        Ok(())
    }

    /// The number of links along the face on one side of a link.
    fn face_length(&self, link: usize, side: Turn) -> usize {
        let holds = |span: &&FaceSpan| [link, link + self.links.len()].iter().any(|own| span.links.contains(own));
        self.spans.iter().filter(|span| span.side == side).find(holds).map_or(0, |span| span.links.len())
    }

    /// A link's tags. Each stands on the side where the nearer ● has no branch.
    fn tags(&self, ribbon: &Ribbon, link: usize, scope: Scope) -> Result<Vec<(Tag, Turn)>> {
        let mut tags = Vec::new();
        for (is_backward, node) in [false, true].into_iter().zip(self.links[link].owners) {
            for mut tag in node.map(|node| ribbon.content.tags(node, scope)).transpose()?.unwrap_or_default() {
                tag.at = if is_backward { 1.0 - tag.at } else { tag.at };
                let nearer = self.vertex(link + usize::from(tag.at >= 0.5));
                let side = if nearer.branches[Turn::Right as usize].is_some() { Turn::Left } else { Turn::Right };
                let is_narrow = |side: Turn| self.face_length(link, side) <= 1;
                let side =
                    if tag.is_banded && is_narrow(side) && !is_narrow(side.other()) { side.other() } else { side };
                tags.push((tag, side));
            }
        }
        Ok(tags)
    }

    /// The lengths of the links, in any unit: each at least `own`, and those of a face together at least `need`. What a
    /// face lacks is shared evenly, whatever the order of the faces, so a symmetric spine is spaced symmetrically.
    pub fn space(&self, own: impl Fn(&Link) -> f64, need: impl Fn(&FaceSpan) -> f64) -> Vec<f64> {
        let mut lengths: Vec<f64> = self.links.iter().map(own).collect();
        for is_single in [true, false] {
            let before = lengths.clone();
            for span in self.spans.iter().filter(|span| (span.links.len() == 1) == is_single) {
                let share = (need(span) - span.length(&before)) / span.links.len() as f64;
                for link in span.links.clone().map(|link| link % before.len()) {
                    lengths[link] = lengths[link].max(before[link] + share);
                }
            }
        }
        lengths
    }
}

impl FaceSpan {
    pub fn length(&self, links: &[f64]) -> f64 {
        self.links.clone().map(|link| links[link % links.len()]).sum()
    }

    /// How far the branches at its two ends reach over it together, given each one's reach to its left and right.
    pub fn overhang(&self, reach: impl Fn(usize) -> [f64; 2]) -> f64 {
        // The right side of a branch on the left faces forward along the spine.
        let forward = self.side.other() as usize;
        let [start, end] = self.between;
        start.map_or(0.0, |branch| reach(branch)[forward]) + end.map_or(0.0, |branch| reach(branch)[1 - forward])
    }
}

/// The label of a face on the spine or at the root. Where dots must shrink, it takes the smaller size of text.
pub(super) fn number(ribbon: &Ribbon, room: &RequiredRoom, face: Face) -> Result<Block> {
    let largest = if room.label_plan.dot_scale < AMPLE_DOTS { room.em } else { f64::INFINITY };
    Ok(ribbon.content.face(face, Scope::All)?.map(|label| label.at_most(largest)))
}

/// The nodes in order, each with whether it is reached from its parent.
fn walk(tree: &Tree) -> Vec<(usize, bool)> {
    if tree.root == Root::Ring {
        return (0..tree.tops).map(|node| (node, true)).collect();
    }
    let course =
        |top: usize| std::iter::successors(Some(top), |&node| tree.children(node).find(|&child| tree.is_spinal(child)));
    let mut nodes: Vec<(usize, bool)> = course(1).map(|node| (node, false)).collect();
    nodes.reverse();
    nodes.extend(course(0).map(|node| (node, true)));
    nodes
}
