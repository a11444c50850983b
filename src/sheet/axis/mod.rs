//! The one axis: ticks and their labels along a straight line or round a circle.
//!
//! A **mark** is a value that the figure is about. Marks that crowd move apart in their order, with leaders. A **tick**
//! only gives the scale, and is offered where the marks and the ticks before it leave room.

mod fractions;
mod row;
mod spread;

use kurbo::{BezPath, Point, Rect, Vec2};

pub(crate) use fractions::round_multiples;
pub(crate) use row::Row;

use super::{Extent, Job, Label, Layer, Position, Sheet, When};
use crate::geometry::{Baseline, curve};
use crate::theme::Role;
use row::{breadth, distance, room};

/// In ems: the space between a tick and its label, between two marks, and between a mark and a tick.
const GAP: f64 = 0.27;
const BETWEEN_MARKS: f64 = 0.7;
const BESIDE_MARK: f64 = 0.8;
/// Long marks keep this share of their breadth apart, or they would be read as one formula.
const BETWEEN_LONG_MARKS: f64 = 0.28;
/// In ems: the space between the end of an axis and its name, and how far a label may move to clear another axis.
const NAME_GAP: f64 = 0.95;
const CORNER_SHIFT: f64 = 0.4;
/// In ems: the length of an arrow beyond the end, that of its head, and the space between its tip and the name.
const ARROW: f64 = 1.3;
const HEAD: f64 = 0.55;
const TIP_GAP: f64 = 0.3;
/// A needed label of a two-sided axis may stand this many ems along it from its tick, to clear a line that crosses there.
const ASIDE: f64 = 0.65;
/// A label may slide this share of its breadth from its tick without a leader.
const SLIDE: f64 = 0.25;
/// A tick is left out if its label would slide further from a crossing line than this share of the room that it needs.
const CROSSED: f64 = 0.45;
/// With leaders, labels stand this many ems further out, or this share of the longest way that one has moved.
const LED: (f64, f64) = (0.8, 0.2);
/// Ticks give way to every other label.
const TICK_RANK: i32 = 100;

/// A label at a position of the ruler.
#[derive(Clone)]
pub(crate) struct Mark {
    pub position: f64,
    pub label: Label,
    /// How far outside the baseline its tick starts, if it has one.
    pub tick: Option<f64>,
}

#[derive(Clone)]
pub(crate) struct Axis {
    /// At the scale 1.
    baseline: Baseline,
    /// The scale at which it is judged whether ticks have room.
    draft: f64,
    /// How far outside the baseline the ticks end.
    pub reach: f64,
    /// Whether the labels of its ticks stand on lines.
    pub has_lines: bool,
    /// Whether they may stand on the other side of the baseline.
    pub is_two_sided: bool,
    /// Where the ticks of a further row pass between its labels, which may then slide aside.
    pub crossings: Vec<f64>,
    /// Whether its labels stay between its ends.
    pub is_confined: bool,
    /// What stands beyond its end.
    pub name: Option<Label>,
    /// Whether that keeps to the outer side, out of the way of another axis that starts there.
    pub has_name_aside: bool,
    /// How far an arrow goes on beyond its end, before the name.
    arrow: f64,
    /// The user's first.
    pub marks: Vec<Mark>,
    ticks: Row<Label>,
}

/// An axis at one scale.
#[derive(Default)]
struct Laid {
    labels: Vec<Label>,
    lines: Vec<(When, BezPath)>,
}

impl Axis {
    /// The axis along a baseline of a draft of the figure, which is drawn at some scale.
    pub fn new(job: Job, baseline: Baseline, draft: f64) -> Self {
        let (reach, ticks) = (job.theme.style(Role::Axis).size, Row::new(baseline));
        let baseline = baseline.scaled(1.0 / draft);
        let marks = Vec::new();
        Self {
            baseline,
            draft,
            reach,
            has_lines: true,
            is_two_sided: false,
            crossings: Vec::new(),
            is_confined: false,
            name: None,
            has_name_aside: false,
            arrow: 0.0,
            marks,
            ticks,
        }
    }

    /// Lets it go on in an arrow, which points to a name.
    pub fn point_to(&mut self, name: Label) {
        (self.arrow, self.name) = (ARROW * name.size, Some(name));
    }

    /// The end of a straight one at a scale, and its direction.
    fn end(&self, scale: f64) -> (Point, Vec2) {
        let [start, end] = [0.0, 1.0].map(|position| self.baseline.scaled(scale).foot(position).0);
        (end, curve::unit(end - start))
    }

    /// Adds some ticks if each keeps a space, in ems, from the next; or else none. Returns whether it did.
    pub fn add_ticks(&mut self, ticks: impl IntoIterator<Item = (f64, Label)>, space: f64) -> bool {
        let mut added = Vec::new();
        for (at, label) in ticks {
            if !self.ticks.has_room(self.baseline.scaled(self.draft), at, &label, space) {
                added.into_iter().for_each(|at| self.ticks.remove(at));
                return false;
            }
            self.ticks.insert(at, label.ranked(TICK_RANK));
            added.push(at);
        }
        true
    }

    /// The room that the labels and the ticks take at a scale.
    pub fn extents(&self, scale: f64) -> Vec<Extent> {
        let tip = |at: f64| {
            let (at, outward) = self.baseline.foot(at);
            Extent { at, around: Rect::from_points(Point::ZERO, (outward * self.reach).to_point()) }
        };
        let labels = self.lay_out(scale).labels;
        let tips = [0.0, 0.25, 0.5, 0.75].into_iter().filter(|_| !labels.is_empty()).map(tip);
        let arrow = (self.arrow > 0.0).then(|| {
            let (at, along) = self.end(1.0);
            Extent { at, around: Rect::from_points(Point::ZERO, (along * self.arrow).to_point()) }
        });
        labels.iter().filter_map(|label| label.extent(scale)).chain(tips).chain(arrow).collect()
    }

    pub fn draw(&self, sheet: &mut Sheet, scale: f64) {
        let Laid { labels, mut lines } = self.lay_out(scale);
        if self.arrow > 0.0 {
            let ((end, along), head) = (self.end(scale), self.arrow * HEAD / ARROW);
            let middle = end + along * (self.arrow - 0.55 * head);
            lines.push((When::ALWAYS, curve::line(end, middle)));
            sheet.arrows(&sheet.job.theme.line(Role::Axis), [curve::arrowhead(middle, along, head)]);
        }
        sheet.draw_timed(Role::Axis, &sheet.job.theme.line(Role::Axis), Layer::Solid, &lines);
        labels.into_iter().for_each(|label| sheet.label(label));
    }

    /// A label that has no room is passed on without a position, so that the placer reports it.
    fn lay_out(&self, scale: f64) -> Laid {
        let (baseline, mut laid) = (self.baseline.scaled(scale), Laid::default());
        let line = |at: f64, start: f64| {
            let (foot, outward) = baseline.foot(at);
            curve::line(foot + outward * start, foot + outward * self.reach)
        };
        let (mut feet, mut row) = (Row::new(baseline), Row::<&Label>::new(baseline));
        self.marks.iter().for_each(|mark| feet.insert(mark.position, ()));
        let tick = |mark: &Mark| Some((mark.label.when.steps.into(), line(mark.position, mark.tick?)));
        laid.lines.extend(self.marks.iter().filter_map(tick));
        // If not all marks can be moved apart, the user's may be. The rest stay where they are, if they have room.
        let written = self.marks.iter().take_while(|mark| mark.label.annotation.is_some()).count();
        let spread = [self.marks.len(), written]
            .into_iter()
            .find_map(|count| spread(baseline, &self.marks[..count], self.is_confined));
        let spread = spread.unwrap_or_default();
        let moves = self.marks.iter().zip(&spread).map(|(mark, shown)| distance(baseline, mark.position, *shown));
        let longest = moves.fold(0.0, f64::max) * baseline.length(0.0);
        for (index, Mark { position: at, label, .. }) in self.marks.iter().enumerate() {
            let staying = || row.has_room(baseline, *at, label, BETWEEN_MARKS).then_some(*at);
            let shown = spread.get(index).copied().or_else(staying);
            shown.into_iter().for_each(|shown| row.insert(shown, label));
            let positions = shown.map(|shown| match needs_leader(baseline, &feet, [*at, shown], label) {
                true => {
                    let ((foot, outward), further) = (baseline.foot(*at), (LED.0 * label.size).max(LED.1 * longest));
                    vec![self.positions(baseline, shown, label, further)[0].led_from(foot + outward * self.reach)]
                }
                false => self.positions(baseline, shown, label, 0.0),
            });
            laid.labels.push(label.clone().at(positions.unwrap_or_default()).without_search());
        }
        for (at, label) in self.ticks.iter().filter(|(at, _)| (-1e-9..=1.0 + 1e-9).contains(at)) {
            let Some(shown) = self.clear_of_crossings(baseline, *at, label) else { continue };
            if row.has_room(baseline, *at, label, BESIDE_MARK) {
                laid.labels.push(label.clone().at(self.positions(baseline, shown, label, 0.0)));
                laid.lines.extend(self.has_lines.then(|| (When::ALWAYS, line(*at, 0.0))));
            } else if feet.beside(*at).all(|(foot, ())| distance(baseline, *foot, *at) > 1e-9) {
                laid.labels.push(label.clone());
            }
        }
        if let Some(name) = &self.name {
            let (end, along) = self.end(scale);
            let gap = if self.arrow > 0.0 { self.arrow + TIP_GAP * name.size } else { NAME_GAP * name.size };
            let aside = if self.has_name_aside { name.ink().width / 2.0 + GAP * name.size } else { 0.0 };
            laid.labels.push(name.clone().at([Position::beside(end + baseline.foot(1.0).1 * aside, along * gap)]));
        }
        laid
    }

    /// Where a tick's label keeps off the ticks of a further row, if it need not slide far for that.
    fn clear_of_crossings(&self, baseline: Baseline, at: f64, label: &Label) -> Option<f64> {
        let half = from_end(baseline, label) + GAP * label.size / baseline.length(0.0);
        let Some(other) = self.crossings.iter().find(|other| (*other - at).abs() < half) else { return Some(at) };
        Some(other + half.copysign(at - other)).filter(|shown| (shown - at).abs() <= CROSSED * half)
    }

    /// At a corner of a frame a label may move inwards a little, to clear the other axis's.
    fn positions(&self, baseline: Baseline, at: f64, label: &Label, further: f64) -> Vec<Position> {
        let on = |at: f64, side: f64| {
            let (foot, outward) = baseline.foot(at);
            Position::beside(foot, outward * (side * (self.reach + further + GAP * label.size)))
        };
        let half = from_end(baseline, label);
        let at = if self.is_confined { at.max(half).min(1.0 - half) } else { at };
        let inwards = (0.5 - at).signum() * CORNER_SHIFT * label.size / baseline.length(0.0);
        let other = if self.is_two_sided { on(at, -1.0) } else { on(at + inwards, 1.0) };
        let aside = ASIDE * label.size / baseline.length(0.0);
        let diagonal = [aside, -aside].into_iter().flat_map(|aside| [1.0, -1.0].map(|side| on(at + aside, side)));
        let diagonal = diagonal.filter(|_| self.is_two_sided && label.need.is_some());
        let slides = [0.5, -0.5, 0.85, -0.85]
            .into_iter()
            .filter(|_| !self.crossings.is_empty())
            .map(|share| on(at + share * half, 1.0));
        [on(at, 1.0), other].into_iter().chain(diagonal).chain(slides).collect()
    }
}

/// The share of the ruler that a label keeps from each end, if it is confined.
fn from_end(baseline: Baseline, label: &Label) -> f64 {
    (breadth(baseline, 0.0, label.ink()) / 2.0 + GAP * label.size) / baseline.length(0.0)
}

/// Whether a label has slid off its own mark, or has another mark under it.
fn needs_leader(baseline: Baseline, feet: &Row<()>, [own, shown]: [f64; 2], label: &Label) -> bool {
    let across = (breadth(baseline, shown, label.ink()) + BETWEEN_MARKS * label.size) / baseline.length(label.size);
    distance(baseline, own, shown) > SLIDE * across
        || feet.others_beside(own).any(|(other, ())| distance(baseline, *other, shown) < across / 2.0)
}

/// The positions at which the labels of some marks are clear of each other, if the baseline is long enough.
fn spread(baseline: Baseline, marks: &[Mark], is_confined: bool) -> Option<Vec<f64>> {
    let mut order = Vec::from_iter(marks.iter().map(|mark| mark.position).zip(0..));
    order.sort_by(|a: &(f64, usize), b| a.0.total_cmp(&b.0));
    let gap = |ends: [(f64, usize); 2]| {
        let [first, second] = ends.map(|(_, index)| &marks[index]);
        let take_turns = first.position == second.position && !first.label.when.steps.meets(second.label.when.steps);
        let ems = |mark: &Mark| breadth(baseline, mark.position, mark.label.ink()) / mark.label.size;
        let space = BETWEEN_MARKS.max(BETWEEN_LONG_MARKS * ems(first).min(ems(second)));
        if take_turns { 0.0 } else { room(baseline, ends.map(|(at, index)| (at, &marks[index].label)), space) }
    };
    let half = |end: Option<&(f64, usize)>| {
        end.filter(|_| is_confined).map_or(0.0, |(_, index)| from_end(baseline, &marks[*index].label))
    };
    let mut range = [half(order.first()), 1.0 - half(order.last())];
    if baseline.is_closed() && !order.is_empty() {
        // The circle is cut open in its widest gap.
        let before = |index: usize| {
            order[index].0 - index.checked_sub(1).map_or(order[order.len() - 1].0 - 1.0, |last| order[last].0)
        };
        let cut = (0..order.len()).max_by(|a, b| before(*a).total_cmp(&before(*b)))?;
        let start = order[cut].0 - before(cut) / 2.0;
        order[..cut].iter_mut().for_each(|(at, _)| *at += 1.0);
        order.rotate_left(cut);
        let closing = gap([order[0], order[order.len() - 1]]).min(1.0) / 2.0;
        range = [start + closing, start + 1.0 - closing];
    }
    let (wanted, mut shown) = (Vec::from_iter(order.iter().map(|(at, _)| *at)), vec![0.0; marks.len()]);
    // Round a circle, what a label takes depends on where it comes to stand.
    let mut gaps = vec![0.0_f64; order.len().saturating_sub(1)];
    for _ in 0..if baseline.is_closed() { 3 } else { 1 } {
        gaps.iter_mut().zip(order.windows(2)).for_each(|(own, pair)| *own = own.max(gap([pair[0], pair[1]])));
        order.iter_mut().zip(spread::spread(&wanted, &gaps, range)?).for_each(|((at, _), place)| *at = place);
    }
    order.into_iter().for_each(|(at, index)| shown[index] = if baseline.is_closed() { at.rem_euclid(1.0) } else { at });
    Some(shown)
}
