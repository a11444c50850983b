//! A trial of the labels that a sheet has so far, by which a layout may choose.

use infomod_canvas::Steps;
use kurbo::{Point, Rect, Size, Vec2};

use super::mask::RotatedBox;
use super::search::Occupied;
use super::{bonded, find_all, groups, searched_area};
use crate::sheet::Sheet;

/// Empty room is sought at places this far apart, in points, and at no more than so many each way.
const STEP: f64 = 4.0;
const MOST_STEPS: f64 = 60.0;

pub(crate) struct Trial<'a> {
    occupied: Occupied<'a>,
    /// How many labels would be left out or need leaders.
    pub crowded: usize,
    /// The keys of those that find no room, whatever becomes of their partners.
    pub lost: Vec<usize>,
}

impl<'a> Trial<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        let mut trial =
            Self { occupied: Occupied::new(&sheet.runs, searched_area(sheet)), crowded: 0, lost: Vec::new() };
        for group in groups(&sheet.labels) {
            let found = find_all(&mut trial.occupied, group);
            trial.lost.extend(found.iter().filter_map(|(label, placement)| label.key.filter(|_| placement.is_none())));
            for (_, placement) in bonded(found) {
                placement.iter().for_each(|placement| trial.occupied.take(placement));
                trial.crowded += usize::from(placement.is_none_or(|placement| placement.leader().is_some()));
            }
        }
        trial
    }

    /// A rectangle within another that has no label and no solid line, as near to a point as may be. Its faint lines are at
    /// most `faint` times as long as its width and height together.
    pub fn rooms(&self, size: Size, within: Rect, near: Point, faint: f64) -> impl Iterator<Item = Rect> {
        let slack = (within.size() - size).to_vec2() / 2.0;
        let offsets = |slack: f64| {
            let count = (slack / STEP).floor().min(MOST_STEPS) as i32;
            (-count..=count).map(move |step| slack * f64::from(step) / f64::from(count.max(1)))
        };
        let centres = offsets(slack.x).flat_map(|x| offsets(slack.y).map(move |y| within.center() + Vec2::new(x, y)));
        let mut centres = Vec::from_iter(centres);
        centres.sort_by(|a, b| a.distance(near).total_cmp(&b.distance(near)));
        let boxes = centres.into_iter().map(move |centre| RotatedBox::upright_at(centre, size, Steps::ALL));
        let free = boxes.filter(|room| !self.occupied.is_taken(room));
        free.filter(move |room| self.occupied.faint.length_in(room) <= faint * (size.width + size.height))
            .map(|room| room.bounds())
    }
}
