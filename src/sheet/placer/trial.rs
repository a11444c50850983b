//! A trial of the labels that a sheet has so far, by which a layout may choose.

use infomod_canvas::Steps;
use kurbo::{Point, Rect, Size, Vec2};

use super::mask::RotatedBox;
use super::search::Occupied;
use super::{bonded, find_all, groups, searched_area};
use crate::sheet::{Label, Position, Sheet};

/// Empty room is sought at places this far apart, in points, and at no more than so many each way.
const STEP: f64 = 5.0;
const MOST_STEPS: f64 = 12.0;
/// Room that is as far away as the opposite corner is as bad as room that hides this much more.
const PULL: f64 = 5.0;

pub(crate) struct Trial<'a> {
    occupied: Occupied<'a>,
    /// The labels of regions, if those are left to make way.
    yielding: Vec<&'a Label>,
    /// How many labels would be left out or need leaders.
    pub crowded: usize,
    /// The keys of those that find no room, whatever becomes of their partners.
    pub lost: Vec<usize>,
}

impl<'a> Trial<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        Self::of(sheet, groups(&sheet.labels), Vec::new())
    }

    /// A trial in which to seek empty room. The label of a region needs only one of its positions.
    pub fn for_room(sheet: &'a Sheet) -> Self {
        let (yielding, others) = groups(&sheet.labels).into_iter().partition::<Vec<_>, _>(|own| own[0].is_of_region);
        Self::of(sheet, others, yielding.into_iter().flatten().filter(|own| !own.positions.is_empty()).collect())
    }

    fn of(sheet: &'a Sheet, groups: Vec<&[Label]>, yielding: Vec<&'a Label>) -> Self {
        let occupied = Occupied::new(&sheet.runs, searched_area(sheet));
        let mut trial = Self { occupied, yielding, crowded: 0, lost: Vec::new() };
        for group in groups {
            let found = find_all(&mut trial.occupied, group);
            trial.lost.extend(found.iter().filter_map(|(label, placement)| label.key.filter(|_| placement.is_none())));
            for (_, placement) in bonded(found) {
                placement.iter().for_each(|placement| trial.occupied.take(placement));
                trial.crowded += usize::from(placement.is_none_or(|placement| placement.leader().is_some()));
            }
        }
        trial
    }

    /// A rectangle within another that has no label and no solid line, hides little and is near a point. What it hides is
    /// the length of its faint lines, over its width and height together.
    pub fn room(&self, size: Size, within: Rect, near: Point) -> Option<(f64, Rect)> {
        let slack = (within.size() - size).to_vec2() / 2.0;
        let offsets = |slack: f64| {
            let count = (slack / STEP).floor().min(MOST_STEPS) as i32;
            (-count..=count).map(move |step| slack * f64::from(step) / f64::from(count.max(1)))
        };
        let centres = offsets(slack.x).flat_map(|x| offsets(slack.y).map(move |y| within.center() + Vec2::new(x, y)));
        let boxes = centres.map(|centre| RotatedBox::upright_at(centre, size, Steps::ALL));
        let spares = |label: &Label, room: Rect| label.positions.iter().any(|position| !is_in(label, position, room));
        let free = boxes.filter(|room| self.yielding.iter().all(|label| spares(label, room.bounds())));
        let free = free.filter(|room| !self.occupied.is_taken(room));
        let cost = |(hidden, room): &(f64, Rect)| {
            hidden
                + PULL * ((room.center().x - near.x).abs() + (room.center().y - near.y).abs())
                    / (within.width() + within.height())
        };
        free.map(|room| (self.occupied.faint.length_in(&room) / (size.width + size.height), room.bounds()))
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }
}

/// Just over or under the room, a label would seem to name what is put there.
fn is_in(label: &Label, position: &Position, room: Rect) -> bool {
    Rect::from_center_size(position.centre(label.ink()), position.size(label.ink()))
        .overlaps(room.inflate(0.0, label.size))
}

impl Sheet<'_> {
    /// Keeps the labels so far out of some room.
    pub fn vacate(&mut self, room: Rect) {
        for label in &mut self.labels {
            label.positions = label.positions.iter().filter(|own| !is_in(label, own, room)).copied().collect();
        }
    }
}
