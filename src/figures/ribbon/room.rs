//! The room that labels and dots need, in points. Every length of a layout follows from these.

use kurbo::Size;

use super::content::{Block, Tag};
use super::label_plan::{LabelPlan, Orientation};
use crate::figures::taper::LINK_DOTS;
use crate::theme::{Role, Theme};

/// The space between a label and a line, in ems.
const CLEARANCE: f64 = 0.27;
/// Each level's dots are this much smaller than the last's, down to a floor.
const TAPER: f64 = 0.82;
const FINEST: f64 = 0.58;
/// A fork's height is at least this share of its width, so that its arms pass a number's lower corners.
const FORK_DEPTH: f64 = 0.62;
/// A fork has this share of its width half way up, and its ○ lie at this share of its height.
const FORK_MID_WIDTH: f64 = 0.86;
const FORK_HOLLOWS: f64 = 0.36;
/// The width of the stubs on a tip, in dots, and how much wider each further level makes a miniature, up to a bound.
const STUBS: f64 = 1.9;
const MINIATURE_GROWTH: f64 = 1.3;
const WIDEST_MINIATURE: f64 = 2.3;
/// A miniature's height as a share of its width: with stubs alone, and with edges.
const MINIATURE_HEIGHT: [f64; 2] = [0.48, 0.9];
/// A user's label gets at most this many ems in the plan. A longer one finds its own place.
const LONGEST_NOTE: f64 = 3.0;
/// Short vectors all get this many ems, so that their faces look alike.
const TRAILER: f64 = 3.2;
/// A label this many times as wide as high gains by being turned.
const OBLONG: f64 = 1.2;
/// The length of a link that has no ○, in dots.
const PLAIN_LINK: f64 = 1.9;
/// In ems: the length of an edge that a reduction stops at, and the size of a fork whose arms have such edges.
const STOP: f64 = 2.3;
const STOP_FORK: Size = Size::new(5.9, 3.85);
/// The space between the band under a stop and the middle of an arrow, in the lengths of its head.
const ARROW_GAP: f64 = 0.7;

#[derive(Clone, Copy, Debug)]
pub(super) struct RequiredRoom {
    pub label_plan: LabelPlan,
    pub em: f64,
    dot: f64,
    /// The width of the band under a marked edge.
    band: f64,
    /// How far an arrow runs from its edges, and half the width of its head.
    arrow: (f64, f64),
    /// Whether the spine is level on the page. If not, a label may meet it at any angle.
    is_level: bool,
}

/// The size of a level's lines and dots, as a share of the spine's.
pub(super) fn taper(level: usize) -> f64 {
    (0..level.min(4)).fold(1.0, |taper, _| taper * TAPER).max(FINEST)
}

impl RequiredRoom {
    pub fn new(theme: &Theme, label_plan: LabelPlan, is_level: bool) -> Self {
        let dot = theme.style(Role::Vertex).size.max(theme.style(Role::Hollow).size) * label_plan.dot_scale;
        let band = theme.style(Role::Searched).width.max(theme.style(Role::Step).width) * label_plan.dot_scale;
        let head = theme.style(Role::Reduction).size;
        let arrow = (theme.style(Role::Step).width / 2.0 + ARROW_GAP * head, head / 3.0);
        Self { label_plan, em: theme.text_size(Role::Detail), dot, band, arrow, is_level }
    }

    pub fn arrow_distance(&self) -> f64 {
        self.arrow.0
    }

    /// The room that an arrow takes beside a link.
    pub fn lane(&self) -> f64 {
        self.arrow.0 + self.arrow.1
    }

    /// The least length of a link with a stop on it.
    pub fn stop(&self) -> f64 {
        2.0 * STOP * self.em * self.label_plan.stop_scale
    }

    /// The least size of a fork with a stop on an arm.
    pub fn stop_fork(&self) -> Size {
        STOP_FORK * (self.em * self.label_plan.stop_scale)
    }

    pub fn clearance(&self) -> f64 {
        CLEARANCE * self.em
    }

    pub fn dot(&self, level: usize) -> f64 {
        self.dot * taper(level)
    }

    /// The least length of a link.
    pub fn link(&self, level: usize) -> f64 {
        self.dot(level) * if self.label_plan.is_plain { PLAIN_LINK } else { LINK_DOTS }
    }

    /// The room that an upright block needs across a branch and along it.
    pub fn upright(&self, block: &Block) -> Size {
        let longest = if block.is_written() { LONGEST_NOTE * self.em } else { f64::INFINITY };
        self.at_any_angle(Size::new(block.size().width.min(longest), block.size().height))
    }

    fn at_any_angle(&self, size: Size) -> Size {
        let diagonal = size.to_vec2().length();
        if self.is_level { size } else { Size::new(diagonal, diagonal) }
    }

    pub fn is_turned(&self, block: &Block) -> bool {
        let size = block.size();
        self.label_plan.orientation != Some(Orientation::Upright)
            && size.width > OBLONG * size.height
            && !block.is_written()
    }

    /// The room that a face's number needs along the spine and away from it, with its margins.
    pub fn beside_spine(&self, number: &Block) -> Size {
        if number.is_empty() {
            return Size::ZERO;
        }
        let size = if self.is_turned(number) { transposed(number.size()) } else { self.upright(number) };
        size + self.margins()
    }

    /// The space between a number on the spine and the lines and dots round it.
    pub fn margins(&self) -> Size {
        Size::new(
            2.0 * self.clearance() + if self.label_plan.is_plain { 0.0 } else { self.dot(1) },
            if self.is_level { 4.0 } else { 2.0 } * self.clearance() + self.dot(0) / 2.0,
        )
    }

    /// The width of the band under a marked edge.
    pub fn band(&self, level: usize) -> f64 {
        self.band * taper(level)
    }

    /// The least width and height of the fork at a level, with a number in it and with arms of some width.
    pub fn fork(&self, number: &Block, level: usize, band: f64) -> Size {
        if number.is_empty() {
            return Size::ZERO;
        }
        let frame = if number.frame.is_some() { self.clearance() } else { 0.0 };
        let own = match number.trailer.as_deref().filter(|_| self.label_plan.has_trailers) {
            Some(trailer) => {
                let (own, ink) = (number.size(), trailer.ink());
                self.at_any_angle(Size::new(
                    own.width.max(ink.width).max(TRAILER * self.em),
                    own.height + ink.height + 2.0 * self.clearance(),
                ))
            }
            None => self.upright(number),
        };
        let size = own + Size::new(frame + band, frame + band / 2.0);
        let width = (size.width + 2.0 * self.clearance()) / FORK_MID_WIDTH;
        // A number that lies across its fork clears the ○ on the arms, and one along it the ● at its foot.
        let over_dots = size.height + self.dot(level) / 2.0;
        let height = match self.is_level {
            true => (over_dots + self.clearance()) / (1.0 - FORK_HOLLOWS),
            false => over_dots + 2.5 * self.clearance(),
        };
        Size::new(width, height.max(FORK_DEPTH * width))
    }

    /// The width and the height of a miniature of so many levels, with its stubs.
    pub fn miniature(&self, levels: usize) -> Size {
        if self.label_plan.is_plain && levels == 0 {
            return Size::new(self.dot, self.dot / 2.0);
        }
        let growth = (0..levels.min(4)).fold(1.0, |growth, _| growth * MINIATURE_GROWTH).min(WIDEST_MINIATURE);
        let width = STUBS * self.dot * growth;
        Size::new(width, width * MINIATURE_HEIGHT[usize::from(levels > 0)])
    }

    /// The room that a tag needs along its link and beside it. A slender one runs along the link, unless it is turned.
    pub fn tag(&self, tag: &Tag, level: usize) -> Size {
        let size = match tag.block.is_slender() {
            true if level == 0 && self.is_turned(&tag.block) => transposed(tag.block.size()),
            true => tag.block.size(),
            false if level > 0 && self.is_level => transposed(self.upright(&tag.block)),
            false => self.upright(&tag.block),
        };
        let beside = if tag.is_banded { self.arrow_distance() } else { self.dot(level) / 2.0 };
        size + Size::new(1.5 * self.clearance(), self.clearance() + beside)
    }

    /// The length of a link that holds its tags, each by its own edge, and how far they reach to its side.
    pub fn tags<'a>(&self, tags: impl Iterator<Item = &'a Tag>, level: usize) -> Size {
        let (mut widest, mut count) = (Size::ZERO, 0_u8);
        for tag in tags.filter(|_| self.label_plan.tags.is_some()) {
            (widest, count) = (widest.max(self.tag(tag, level)), count + 1);
        }
        // Three tags stand a quarter of the link apart.
        Size::new(widest.width * f64::from(if count > 2 { 4 } else { count }), widest.height)
    }
}

fn transposed(size: Size) -> Size {
    Size::new(size.height, size.width)
}
