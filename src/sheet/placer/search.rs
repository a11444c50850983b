//! What is taken on the page, and the search for one label's place.

use std::f64::consts::TAU;

use infomod_canvas::{Shapes, Steps};
use kurbo::{Line, Point, Rect, Vec2};

use super::clarity::{Clarity, Objects};
use super::mask::{Mask, RotatedBox};
use crate::geometry::clip;
use crate::geometry::curve::{self, direction, unit};
use crate::sheet::label::Freedom;
use crate::sheet::{Label, Layer, Position, Sort};

/// In ems: the least space between a label and a line, and between two labels.
const CLEARANCE: f64 = 0.09;
const SPACING: f64 = 0.24;
/// How far a faint line or a leader stops short of a label, in ems.
pub(super) const HOLE: f64 = 0.2;
/// How far a label slips inwards to stay in its area, and how far it may yield from what it stands beside, in ems.
const SLIP: f64 = 0.1;
const PUSHES: [f64; 3] = [0.0, 0.15, 0.4];
/// A label with a leader is tried on rings this many ems apart, in so many directions.
const RING: f64 = 0.55;
const DIRECTIONS: u8 = 20;
/// It would rather keep this many ems from every line.
const ROOMY: f64 = 0.35;
/// Labels that are closer than this many ems may be read as one.
const APART: f64 = 0.6;
/// The cost of a place that is clear but not beyond doubt. All lesser faults are those of crowding.
const CLEAR_COST: u8 = 8;
/// How many labels may search the page for room. More would make a crowded page slow.
const SEARCHES: usize = 600;

/// Where a label stands.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub ink: RotatedBox,
    /// The point that its leader starts from.
    leader: Option<Point>,
    /// The way from its position to the label.
    away: Vec2,
    size: f64,
}

impl Placement {
    /// The leader, which stops just short of the label.
    pub fn leader(&self) -> Option<Line> {
        let (from, away, centre) = (self.leader?, self.away, self.ink.centre);
        let (bounds, nearest) = (self.ink.padded(HOLE * self.size).bounds(), clip::clamp(from, self.ink.bounds()));
        // The corners of a tall label may be empty, so a leader from the side aims at the height of its middle.
        let aim = match away {
            Vec2::ZERO => centre,
            _ if away.x.abs() > away.y.abs() => Point::new(nearest.x, centre.y),
            _ => nearest,
        };
        let (back, exit) = (from - aim, clip::clamp(from, bounds) - aim);
        let share = |part: f64, whole: f64| if whole == 0.0 { 1.0 } else { part / whole };
        let to = aim + back * share(exit.x, back.x).min(share(exit.y, back.y));
        (from.distance(to) > HOLE * self.size).then_some(Line::new(from, to))
    }

    /// The same, moved up to its position unless it has a leader.
    pub fn touching(mut self) -> Self {
        self.ink.centre -= if self.leader.is_none() { self.away } else { Vec2::ZERO };
        self
    }

    /// The same, moved as far towards a place as keeps it in an area.
    pub fn moved_within(mut self, area: Rect, wanted: Point) -> Self {
        let half = self.ink.bounds().size() / 2.0;
        self.ink.centre = clip::clamp(wanted, area.inflate(-half.width - 1e-9, -half.height - 1e-9).abs());
        self
    }
}

pub(super) struct Occupied<'a> {
    labels: Mask,
    solid: Mask,
    pub faint: Mask,
    leaders: Vec<(Line, Steps)>,
    objects: Objects<'a>,
    searches: usize,
}

impl<'a> Occupied<'a> {
    pub fn new(runs: &'a [(Shapes, Layer)], area: Rect) -> Self {
        let [labels, mut solid, mut faint] = [(); 3].map(|()| Mask::new(area));
        for (shapes, layer) in runs.iter().filter(|_| !area.is_zero_area()) {
            match layer {
                Layer::Solid => solid.trace(shapes),
                Layer::Faint => faint.trace(shapes),
                Layer::Ground => {}
            }
        }
        Self { labels, solid, faint, leaders: Vec::new(), objects: Objects::new(runs), searches: 0 }
    }

    pub fn take(&mut self, placement: &Placement) {
        self.labels.take(&placement.ink);
        if let Some(leader) = placement.leader() {
            self.solid.take(&RotatedBox::over(leader.p0, leader.p1, 0.2, placement.ink.steps));
            self.leaders.push((leader, placement.ink.steps));
        }
    }

    pub fn is_taken(&self, ink: &RotatedBox) -> bool {
        self.solid.touches(ink) || self.labels.touches(ink)
    }

    /// The best place for a label, clear of some that are not taken yet.
    pub fn find(&mut self, label: &Label, pending: &[Placement]) -> Option<Placement> {
        if label.freedom == Freedom::Fixed {
            return label.positions.first().map(|position| placement(label, position));
        }
        let offered = self.best_offered(label, pending);
        if offered.is_some() || label.freedom != Freedom::Leader || self.searches >= SEARCHES {
            return offered;
        }
        self.searches += 1;
        self.nearest_with_leader(label, pending)
    }

    /// The first free position that is beyond doubt and off the faint lines, or else the first that comes nearest to that.
    fn best_offered(&self, label: &Label, pending: &[Placement]) -> Option<Placement> {
        let pushed = |position: &Position| {
            let (position, count) =
                (*position, if position.away == Vec2::ZERO || label.is_tab { 1 } else { PUSHES.len() });
            PUSHES[..count].iter().map(move |push| Position {
                away: position.away + unit(position.away) * (push * label.size),
                ..position
            })
        };
        let (mut best, mut rivals) = (None::<(u8, Placement)>, None);
        for (foot, free) in label
            .positions
            .iter()
            .flat_map(pushed)
            .filter_map(|position| Some((position.at, self.if_free(label, &position, pending)?)))
        {
            let owner = label.owner.as_ref().filter(|_| free.leader.is_none());
            let clarity =
                owner.map(|owner| rivals.get_or_insert_with(|| self.objects.rivals_of(owner)).clarity(&free.ink));
            let faults = [
                free.leader.is_some(),
                clarity == Some(Clarity::Clear),
                owner.is_some_and(|owner| owner.sort != Sort::Point && self.is_parted(foot, &free)),
                self.faint.touches(&free.ink.padded(CLEARANCE * label.size)),
                self.is_close(label, &free, pending),
            ];
            let cost = faults.into_iter().fold(0, |cost, fault| 2 * cost + u8::from(fault));
            if clarity != Some(Clarity::Ambiguous) && best.is_none_or(|(least, _)| cost < least) {
                best = Some((cost, free));
                if cost == 0 {
                    break;
                }
            }
        }
        best.filter(|(cost, _)| label.freedom != Freedom::Spare || cost % CLEAR_COST == 0)
            .map(|(_, placement)| placement)
    }

    /// Whether the label of a side or a region would read as one with another label, or that of a region as a mark's.
    fn is_close(&self, label: &Label, placement: &Placement, pending: &[Placement]) -> bool {
        let around = placement.ink.padded(APART * label.size);
        let is_side = label.owner.as_ref().is_some_and(|owner| owner.sort == Sort::Side);
        (is_side || label.is_of_region)
            && (self.labels.touches(&around) || pending.iter().any(|own| own.ink.overlaps(&around)))
            || label.is_of_region && self.solid.touches(&placement.ink.padded(ROOMY * label.size))
    }

    /// Whether a faint line runs between the middle of a label and the point of a line that it stands beside.
    fn is_parted(&self, foot: Point, placement: &Placement) -> bool {
        let centre = placement.ink.centre;
        self.faint.touches(&RotatedBox::over(foot.lerp(centre, 0.25), centre, 0.1, placement.ink.steps))
    }

    /// A somewhat longer leader is better than one that crosses a line, or that leads to a tight place or onto a faint line.
    fn nearest_with_leader(&self, label: &Label, pending: &[Placement]) -> Option<Placement> {
        let first = label.positions.first()?;
        let on_owner = label.owner.iter().flat_map(|owner| curve::samples(&owner.path, 0.5));
        let nearest = on_owner.min_by(|a, b| a.distance(first.at).total_cmp(&b.distance(first.at)));
        let anchor = first.leader.or(nearest).unwrap_or(first.at);
        let ring = |ring: u8| {
            let way = |step: u8| direction(TAU * (f64::from(step) + 0.5) / f64::from(DIRECTIONS));
            let position =
                |step: u8| Position::beside(anchor, way(step) * (RING * f64::from(ring) * label.size)).led_from(anchor);
            let free = (0..DIRECTIONS).filter_map(|step| self.if_free(label, &position(step), pending));
            let is_tight = |free: &Placement| self.solid.touches(&free.ink.padded(ROOMY * label.size));
            // A level or upright leader from a ring would seem a line of the picture.
            let is_square = |line: Line| label.radius > 0.0 && (line.p0.x == line.p1.x || line.p0.y == line.p1.y);
            let faults = |free: &Placement| {
                [is_tight(free), self.faint.touches(&free.ink), free.leader().is_some_and(is_square)]
                    .map(usize::from)
                    .iter()
                    .sum::<usize>()
            };
            free.map(|free| (self.ink_under(&free) + faults(&free), free)).min_by_key(|(ink, _)| *ink)
        };
        let rings: Vec<_> = (2..16).filter_map(ring).take(6).collect();
        let far = || (16..48).step_by(3).find_map(ring);
        rings.into_iter().min_by_key(|(ink, _)| *ink).or_else(far).map(|(_, found)| found)
    }

    /// Roughly how much ink a leader runs over, once it has left what it starts from.
    fn ink_under(&self, placement: &Placement) -> usize {
        let Some(Line { p0, p1 }) = placement.leader() else { return 0 };
        let start = p0 + unit(p1 - p0) * (0.4 * placement.size);
        let at = |step: u8| start.lerp(p1, f64::from(step) / 16.0);
        let part = |step: u8| RotatedBox::over(at(step), at(step + 1), 0.2, placement.ink.steps);
        (0..16).filter(|&step| self.solid.touches(&part(step))).count()
    }

    fn if_free(&self, label: &Label, position: &Position, pending: &[Placement]) -> Option<Placement> {
        let wanted = placement(label, position);
        let slipped = wanted.moved_within(label.area, wanted.ink.centre);
        let own = if slipped.ink.centre.distance(wanted.ink.centre) < SLIP * label.size { slipped } else { wanted };
        let (ink, spaced) = (own.ink, own.ink.padded(SPACING * label.size));
        let is_in_disc = |disc: kurbo::Circle| ink.corners().iter().all(|at| at.distance(disc.center) < disc.radius);
        let is_free = label.area.contains_rect(ink.bounds())
            && (own.leader.is_some() || label.disc.is_none_or(is_in_disc))
            && !self.solid.touches(&ink.padded(CLEARANCE * label.size))
            && !self.labels.touches(&spaced)
            && pending.iter().all(|other| !other.ink.overlaps(&spaced));
        // A way that was meant to be free may not be, once it has left the lines that it starts between.
        let is_barred = |line: Line| {
            let others = pending.iter().filter_map(|other| Some((other.leader()?, other.ink.steps)));
            let mut leaders = self.leaders.iter().copied().chain(others);
            self.labels.touches(&RotatedBox::over(line.p0, line.p1, 0.5, ink.steps))
                || position.away == Vec2::ZERO
                    && self.solid.touches(&RotatedBox::over(line.midpoint(), line.p1, 0.1, ink.steps))
                || leaders.any(|(other, steps)| steps.meets(ink.steps) && cross(line, other))
        };
        (is_free && !own.leader().is_some_and(is_barred)).then_some(own)
    }
}

fn placement(label: &Label, position: &Position) -> Placement {
    let upright = RotatedBox::upright_at(position.centre(label.ink()), label.ink(), label.when.steps);
    let ink = RotatedBox { along: position.along, ..upright };
    let start = |from: Point| if label.radius > 0.0 { from + unit(position.away) * label.radius } else { from };
    Placement { ink, leader: position.leader.map(start), away: position.away, size: label.size }
}

/// Whether two lines cross between their ends.
fn cross(first: Line, second: Line) -> bool {
    let parts = |line: Line, other: Line| {
        let side = |at: Point| (line.p1 - line.p0).cross(at - line.p0);
        side(other.p0) * side(other.p1) < 0.0
    };
    parts(first, second) && parts(second, first)
}
