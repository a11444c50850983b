//! How strained a drawing is, as if it were made of elastic wire. Lengths are in edges.

use kurbo::Vec2;

use crate::geometry::curve::times;

/// How hard a point pushes what comes into its room, against the pull of a stretched piece.
const PUSH: f64 = 3.0;
/// Points on one wire keep apart by at most this share of their distance along it.
const SLACK: f64 = 0.62;

/// A straight piece, which pulls with a force that never passes 1, so that it may be as long as it must.
#[derive(Clone, Copy)]
pub(super) struct Spring {
    pub ends: [usize; 2],
    pub rest: f64,
}

/// The angle at a point, clockwise from one neighbour to another.
#[derive(Clone, Copy)]
pub(super) struct Hinge {
    pub at: usize,
    pub arms: [usize; 2],
    /// The direction of the angle at rest.
    pub rest: Vec2,
    pub stiffness: f64,
    /// How hard it keeps its arms in the proportion that they have at rest, and that proportion.
    pub evenness: (f64, f64),
}

/// A point and a bar that may come near each other, and the distance from which they push.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    pub point: usize,
    pub bar: [usize; 2],
    pub range: f64,
}

#[derive(Default)]
pub(super) struct Wire {
    pub springs: Vec<Spring>,
    pub hinges: Vec<Hinge>,
    /// What no point may pass through. Each is as thick as its first end.
    pub bars: Vec<[usize; 2]>,
    /// The radius that each point keeps clear.
    pub rooms: Vec<f64>,
    /// For each point, those that are near it along the wire, and how near.
    pub kin: Vec<Vec<(usize, f64)>>,
}

/// How far along a bar its nearest point lies, and the way from there to a point.
pub(super) fn offset(point: Vec2, [from, to]: [Vec2; 2]) -> (f64, Vec2) {
    let along = ((point - from).dot(to - from) / (to - from).length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (along, point - from.lerp(to, along))
}

impl Contact {
    pub fn offset(&self, places: &[Vec2]) -> (f64, Vec2) {
        offset(places[self.point], [places[self.bar[0]], places[self.bar[1]]])
    }

    fn strain(&self, places: &[Vec2], slope: &mut [Vec2]) -> f64 {
        let (along, away) = self.offset(places);
        if away.length_squared() >= self.range * self.range {
            return 0.0;
        }
        let crowding = self.range / away.length();
        let push = away * (2.0 * PUSH * (crowding - 1.0) * crowding / away.length_squared());
        slope[self.point] -= push;
        slope[self.bar[0]] += push * (1.0 - along);
        slope[self.bar[1]] += push * along;
        PUSH * (crowding - 1.0) * (crowding - 1.0)
    }
}

impl Spring {
    fn strain(&self, places: &[Vec2], slope: &mut [Vec2]) -> f64 {
        let span = places[self.ends[1]] - places[self.ends[0]];
        let (length, slack) = (span.length(), self.rest * self.rest / span.length_squared());
        let pull = span * ((1.0 - slack) / length);
        slope[self.ends[0]] -= pull;
        slope[self.ends[1]] += pull;
        length * (1.0 + slack) - 2.0 * self.rest
    }
}

impl Hinge {
    fn strain(&self, places: &[Vec2], slope: &mut [Vec2]) -> f64 {
        let [first, second] = [places[self.arms[0]] - places[self.at], places[self.arms[1]] - places[self.at]];
        let (at_rest, lengths) = (times(first, self.rest), [first.length(), second.length()]);
        let [cos, sin] = [at_rest.dot(second), at_rest.cross(second)].map(|part| part / (lengths[0] * lengths[1]));
        let (evenness, ratio) = (self.evenness.0, lengths[1] / lengths[0] / self.evenness.1);
        let (turn, stretch) = (2.0 * self.stiffness * sin, evenness * (ratio - ratio.recip()));
        for (arm, span, sign) in [(self.arms[0], first, -1.0), (self.arms[1], second, 1.0)] {
            let change = (span.turn_90() * turn + span * stretch) * (sign / span.length_squared());
            slope[arm] += change;
            slope[self.at] -= change;
        }
        2.0 * self.stiffness * (1.0 - cos) + evenness * (ratio + ratio.recip() - 2.0)
    }
}

impl Wire {
    /// The strain, and its gradient.
    pub fn strain(&self, places: &[Vec2], contacts: &[Contact]) -> (f64, Vec<Vec2>) {
        let mut slope = vec![Vec2::ZERO; places.len()];
        let springs: f64 = self.springs.iter().map(|spring| spring.strain(places, &mut slope)).sum();
        let hinges: f64 = self.hinges.iter().map(|hinge| hinge.strain(places, &mut slope)).sum();
        let contacts: f64 = contacts.iter().map(|contact| contact.strain(places, &mut slope)).sum();
        (springs + hinges + contacts, slope)
    }

    /// Finds each point's kin, once the springs of the wire itself are all there.
    pub fn relate(&mut self) {
        let mut neighbours = vec![Vec::new(); self.rooms.len()];
        for &Spring { ends: [from, to], rest } in &self.springs {
            neighbours[from].push((to, rest));
            neighbours[to].push((from, rest));
        }
        let farthest = 2.0 * self.rooms.iter().copied().fold(0.0, f64::max) / SLACK;
        let kin_of = |point: usize| {
            let (mut kin, mut done) = (vec![(point, 0.0)], 0);
            while let Some(&(own, distance)) = kin.get(done) {
                for &(next, rest) in neighbours[own].iter().filter(|(_, rest)| distance + rest < farthest) {
                    if kin.iter().all(|(known, _)| *known != next) {
                        kin.push((next, distance + rest));
                    }
                }
                done += 1;
            }
            kin
        };
        self.kin = (0..self.rooms.len()).map(kin_of).collect();
    }

    /// All that are within a margin of pushing.
    pub fn contacts(&self, places: &[Vec2], margin: f64) -> Vec<Contact> {
        let mut order = Vec::from_iter(0..places.len());
        order.sort_by(|first, second| places[*first].x.total_cmp(&places[*second].x));
        let (widest, mut contacts) = (self.rooms.iter().copied().fold(0.0, f64::max), Vec::new());
        for &bar in &self.bars {
            let ([from, to], reach) = (bar.map(|end| places[end].x), widest + self.rooms[bar[0]] + margin);
            let [first, end] = [from.min(to) - reach, from.max(to) + reach]
                .map(|x| order.partition_point(|&point| places[point].x < x));
            for &point in order[first..end].iter().filter(|point| !bar.contains(point)) {
                let mut contact = Contact { point, bar, range: self.rooms[point] + self.rooms[bar[0]] };
                if contact.offset(places).1.length() < contact.range + margin {
                    let kin = self.kin.get(point).into_iter().flatten().filter(|(own, _)| bar.contains(own));
                    contact.range = kin.fold(contact.range, |range, (_, distance)| range.min(SLACK * distance));
                    contacts.push(contact);
                }
            }
        }
        contacts
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::curve::direction;

    #[test]
    fn the_slope_is_the_derivative_of_the_strain() {
        let wire = Wire {
            springs: vec![Spring { ends: [0, 1], rest: 0.7 }],
            hinges: vec![Hinge { at: 1, arms: [0, 2], rest: direction(2.0), stiffness: 1.3, evenness: (0.8, 1.5) }],
            ..Wire::default()
        };
        let contacts = [Contact { point: 2, bar: [0, 1], range: 2.0 }];
        let places = [Vec2::new(0.0, 0.1), Vec2::new(1.2, 0.0), Vec2::new(0.8, 0.9)];
        let (strain, slope) = wire.strain(&places, &contacts);
        for (point, nudge) in (0..3).flat_map(|point| [(point, Vec2::new(1e-7, 0.0)), (point, Vec2::new(0.0, 1e-7))]) {
            let mut moved = places;
            moved[point] += nudge;
            assert!((wire.strain(&moved, &contacts).0 - strain - slope[point].dot(nudge)).abs() < 1e-11);
        }
    }
}
