//! Labels along a baseline, by their positions on its ruler.

use std::collections::BTreeMap;

use kurbo::Size;

use crate::geometry::Baseline;
use crate::sheet::Label;

/// Positions are told apart to this share of the ruler.
const RESOLUTION: f64 = 1e-12;

/// Things along a line or round a circle.
#[derive(Clone)]
pub(crate) struct Row<T> {
    things: BTreeMap<i64, (f64, T)>,
    is_closed: bool,
}

fn key(position: f64) -> i64 {
    (position / RESOLUTION).round() as i64
}

impl<T> Row<T> {
    pub fn new(baseline: Baseline) -> Self {
        Self { things: BTreeMap::new(), is_closed: baseline.is_closed() }
    }

    pub fn insert(&mut self, position: f64, thing: T) {
        self.things.insert(key(position), (position, thing));
    }

    pub fn remove(&mut self, position: f64) {
        self.things.remove(&key(position));
    }

    pub fn iter(&self) -> impl Iterator<Item = &(f64, T)> {
        self.things.values()
    }

    /// The nearest on each side of a position. One that is at the position itself counts as after it.
    pub fn beside(&self, position: f64) -> impl Iterator<Item = &(f64, T)> {
        self.between(key(position), key(position))
    }

    /// The nearest on each side but for one at the position itself.
    pub fn others_beside(&self, position: f64) -> impl Iterator<Item = &(f64, T)> {
        self.between(key(position), key(position).saturating_add(1))
    }

    fn between(&self, before: i64, from: i64) -> impl Iterator<Item = &(f64, T)> {
        let round = || self.things.iter().filter(move |(key, _)| self.is_closed && !(before..from).contains(key));
        let earlier =
            self.things.range(..before).next_back().or_else(|| self.is_closed.then(|| round().next_back())?);
        let later = self.things.range(from..).next().or_else(|| self.is_closed.then(|| round().next())?);
        earlier.into_iter().chain(later).map(|(_, thing)| thing)
    }
}

/// What a box takes along a baseline at a position, in points.
pub(super) fn breadth(baseline: Baseline, position: f64, size: Size) -> f64 {
    let outward = baseline.foot(position).1;
    outward.y.abs() * size.width + outward.x.abs() * size.height
}

/// The share of the ruler that keeps a space, in ems, between the labels at two positions.
pub(super) fn room(baseline: Baseline, labels: [(f64, &Label); 2], space: f64) -> f64 {
    let em = labels[0].1.size;
    let halves: f64 = labels.iter().map(|(position, label)| breadth(baseline, *position, label.ink()) / 2.0).sum();
    (halves + space * em) / baseline.length(em)
}

/// The share of the ruler between two positions.
pub(super) fn distance(baseline: Baseline, first: f64, second: f64) -> f64 {
    let apart = (first - second).abs();
    if baseline.is_closed() { apart.rem_euclid(1.0).min(1.0 - apart.rem_euclid(1.0)) } else { apart }
}

impl<T: AsRef<Label>> Row<T> {
    /// Whether a label at a position keeps a space, in ems, from its neighbours.
    pub fn has_room(&self, baseline: Baseline, position: f64, label: &Label, space: f64) -> bool {
        self.beside(position).all(|(other, thing)| {
            distance(baseline, position, *other) >= room(baseline, [(position, label), (*other, thing.as_ref())], space)
        })
    }
}

impl AsRef<Self> for Label {
    fn as_ref(&self) -> &Self {
        self
    }
}
