//! The parts of H that insets should show, and how they are joined.
//!
//! Each thing starts with a part of its own, and the two whose union saves the most room are joined, as long as any do.

use kurbo::{Rect, Size};

use super::rows::{self, OVER, UNDER};

/// In ems: the room round the things in a window, and its least size.
pub(super) const PADDING: f64 = 1.5;
pub(super) const LEAST: Size = Size::new(7.0, 4.0);
/// Two frames that cross are joined if that keeps this share of the greater scale, at a height of this share of the width,
/// and in so many times their room.
const KEPT_SCALE: f64 = 0.72;
const JOINED_HEIGHT: f64 = 0.6;
const JOINED_AREA: f64 = 1.5;
/// An inset in another is worth having if it magnifies this many times as much.
const NESTED_ZOOM: f64 = 2.5;
/// A window grows to at most this many times its height for an arc that it would cut in two.
const RAISED: f64 = 1.8;
/// A frame is a speck under so many ems. A step towards it is so many ems wide in the main view, and magnifies this much.
const SPECK: f64 = 0.5;
const STEP: (f64, f64) = (1.7, 7.0);
/// A single inset under the main view is so many times as wide as high.
const ALONE: f64 = 2.2;
/// A window that would start fewer ems above the real axis goes down to it.
const NEAR_AXIS: f64 = 6.0;

/// A part of H, with y upwards, and the least scale for it.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub rect: Rect,
    pub scale: f64,
}

impl Part {
    fn union(self, other: Self) -> Self {
        Self { rect: self.rect.union(other.rect), scale: self.scale.max(other.scale) }
    }
}

/// What turns a part into a window: the size of text in points, and the height of the real axis.
#[derive(Clone, Copy)]
pub(super) struct Framing {
    pub em: f64,
    pub axis: f64,
}

impl Framing {
    /// The window of a part.
    pub fn padded(self, Part { rect, scale }: Part) -> Rect {
        let (em, axis) = (self.em / scale, self.axis);
        let rect = rect.inflate((PADDING * em).max((LEAST.width * em - rect.width()) / 2.0), PADDING * em);
        let y0 = if rect.y0 - axis < NEAR_AXIS * em { axis } else { rect.y0 };
        Rect { y0, y1: rect.y1.max(y0 + LEAST.height * em), ..rect }
    }

    /// The part with the tops of the things that stand within its sides, if those are not much higher.
    pub fn raised(self, part: Part, things: &[Rect]) -> Part {
        let (frame, padding) = (self.padded(part), PADDING * self.em / part.scale);
        let is_within = |own: &&Rect| part.rect.x0 <= own.x0 && own.x1 <= part.rect.x1 && own.y0 < frame.y1;
        let tops = things.iter().filter(is_within).map(|own| own.y1 - padding / 2.0);
        let top = tops.filter(|top| top + padding - frame.y0 <= RAISED * frame.height()).fold(part.rect.y1, f64::max);
        Part { rect: Rect { y1: top, ..part.rect }, ..part }
    }

    /// The part with the things that it would cut at its sides, as far as some width and height hold them.
    pub fn completed(self, mut part: Part, things: &[Rect], most: Size) -> Part {
        let frame = self.padded(part);
        for thing in things.iter().filter(|own| own.overlaps(frame) && own.y1 < frame.y0 + most.height) {
            let Rect { x0, x1, y1, .. } = part.rect.union(*thing);
            let wider =
                Part { rect: Rect { x0, x1, y1: if y1 < frame.y1 { part.rect.y1 } else { y1 }, ..part.rect }, ..part };
            part = if self.padded(wider).width() <= most.width { wider } else { part };
        }
        part
    }

    /// A part between one whose frame would be a speck and the main view, which has a scale, if one step will do.
    pub fn step_to(self, part: Part, main: f64) -> Option<Part> {
        let (frame, side) = (self.padded(part), STEP.0 * self.em / main);
        let step = Part { rect: Rect::from_center_size(frame.center(), (side, 0.8 * side)), scale: STEP.1 * main };
        let is_seen = |scale: f64| frame.size().max_side() * scale >= SPECK * self.em;
        (main > 0.0 && !is_seen(main) && is_seen(step.scale)).then_some(step)
    }

    /// The part widened to fill a row alone, up to some width.
    pub fn widened(self, part: Part, things: &[Rect], most: f64) -> Part {
        let width = (ALONE * self.padded(part).height()).min(most);
        let part = self.completed(part, things, Size::new(width, self.padded(part).height()));
        Part { rect: part.rect.inflate((width - self.padded(part).width()).max(0.0) / 2.0, 0.0), ..part }
    }

    /// The room that a part's inset takes on the page.
    pub fn size(self, part: Part) -> Size {
        let rect = self.padded(part);
        rect.size() * part.scale + Size::new(rows::margins(rect.y0 > self.axis).iter().sum(), OVER + UNDER) * self.em
    }

    /// The parts joined into insets of at most some width. Each inset that is saved is worth `waste` square ems.
    pub fn joined(self, parts: &[Part], room: f64, waste: f64) -> Vec<Part> {
        let cost = |part: Part| {
            let size = self.size(part);
            if size.max_side() > room + 1e-6 { f64::INFINITY } else { size.area() + waste * self.em * self.em }
        };
        let mut parts = Vec::from_iter(parts.iter().map(|part| (*part, cost(*part))).filter(|own| own.1.is_finite()));
        loop {
            let pairs = (0..parts.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
            let saving = |[a, b]: [usize; 2]| (parts[a].1 + parts[b].1 - cost(parts[a].0.union(parts[b].0)), [a, b]);
            let best = pairs.map(saving).filter(|own| own.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
            let Some((_, [first, second])) = best else {
                return self.parted(parts.into_iter().map(|(part, _)| part).collect(), room);
            };
            let union = parts[first].0.union(parts.swap_remove(second).0);
            parts[first] = (union, cost(union));
        }
    }

    /// Frames that cross can't be told apart. Two such become one if that loses little of their scale, and else the weaker
    /// takes the stronger in. An inset in another becomes one with it too, if it would magnify little more.
    fn parted(self, mut parts: Vec<Part>, room: f64) -> Vec<Part> {
        let frame = |part: Part| self.padded(part);
        for _ in 0..parts.len() * parts.len() {
            parts.sort_by(|a, b| a.scale.total_cmp(&b.scale));
            let mut pairs = (0..parts.len()).flat_map(|strong| (0..strong).map(move |weak| [weak, strong]));
            let change = |indices: [usize; 2]| {
                let [weak, strong] = indices.map(|index| parts[index]);
                let (merged, apart) =
                    (self.merged(weak, strong, room), self.size(weak).area() + self.size(strong).area());
                match frame(weak).contains_rect(frame(strong)) {
                    true => merged.filter(|_| strong.scale < NESTED_ZOOM * weak.scale).map(|own| (indices, Some(own))),
                    false => (frame(weak).overlaps(frame(strong)))
                        .then(|| (indices, merged.filter(|own| self.size(*own).area() <= JOINED_AREA * apart))),
                }
            };
            let Some(([weak, strong], merged)) = pairs.find_map(change) else { break };
            if let Some(merged) = merged {
                parts[weak] = merged;
                parts.remove(strong);
            } else {
                let rect = parts[weak].rect.union(frame(parts[strong]));
                let widest = (room - self.margins(parts[weak].union(parts[strong])).width) / rect.width();
                parts[weak] = Part { rect, scale: parts[weak].scale.min(widest) };
            }
        }
        parts
    }

    /// The size of a part down to the foot of its window.
    fn standing(self, part: Part) -> Size {
        part.rect.size() + Size::new(0.0, part.rect.y0 - self.padded(part).y0)
    }

    /// What its inset takes on the page beyond that.
    fn margins(self, part: Part) -> Size {
        self.size(part) - self.standing(part) * part.scale
    }

    /// Two parts as one of at most some width, if that loses little of their scale.
    fn merged(self, weak: Part, strong: Part, room: f64) -> Option<Part> {
        let union = weak.union(strong);
        let (size, free) = (self.standing(union), Size::new(room, JOINED_HEIGHT * room) - self.margins(union));
        let fitting = (free.width / size.width).min(free.height / size.height);
        (fitting >= KEPT_SCALE * union.scale).then_some(Part { scale: union.scale.min(fitting), ..union })
    }
}
