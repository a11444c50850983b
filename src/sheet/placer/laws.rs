//! The placer's laws, on random sheets, by geometry that shares nothing with its masks.

use infomod_canvas::Item;
use kurbo::{Line, ParamCurveNearest, PathSeg, Point, Rect};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::geometry::{Baseline, clip, curve};
use crate::limits;
use crate::sheet::{Axis, Bond, Detail, Frame, Job, Label, Layer, Mark, Need, Position, Sheet, Sort, Tally, Target};
use crate::theme::{Files, Role};

const AREA: Rect = Rect::new(0.0, 0.0, 240.0, 160.0);
const RADIUS: f64 = 1.8;
const NEED: Need = Need { what: "these", remedy: "" };

/// The box of each placed label by its number, the leaders, and whether any label was reported missing.
struct Placed {
    labels: Vec<(usize, Rect)>,
    leaders: Vec<Line>,
    has_note: bool,
}

fn place(draw: impl FnOnce(&mut Sheet, &dyn Fn(usize) -> Label)) -> Placed {
    let (theme, tally) = (Files::default().theme("paper").unwrap(), Tally::new(limits::ITEMS));
    let job = Job::new(&theme, Detail::Plain, true, &tally);
    let mut sheet = Sheet::new(job, AREA);
    sheet.cover(AREA);
    let label = |number: usize| job.label(Role::Label, &format!("{number} {}", "m".repeat(number % 4))).unwrap();
    draw(&mut sheet, &|number| label(number).needed(NEED));
    let (mut labels, mut leaders) = (Vec::new(), Vec::new());
    for item in sheet.finish(Frame { width: AREA.width(), height: None }).items {
        match item {
            Item::Text(text) => {
                labels.push((text.typeset.source.split(' ').next().unwrap().parse().unwrap(), text.bounds()))
            }
            Item::Shapes(shapes) if shapes.role == "leader" => {
                let segments = shapes.paths().flat_map(|path| Vec::from_iter(path.to_bez_path().segments()));
                leaders
                    .extend(segments.filter_map(|own| if let PathSeg::Line(line) = own { Some(line) } else { None }));
            }
            Item::Shapes(_) => {}
        }
    }
    Placed { labels, leaders, has_note: !tally.into_notes().is_empty() }
}

fn distance(from: Point, to: Rect) -> f64 {
    clip::clamp(from, to).distance(from)
}

impl Placed {
    fn leader_to(&self, ink: Rect, is_start: impl Fn(Point) -> bool) -> bool {
        self.leaders.iter().any(|leader| is_start(leader.p0) && distance(leader.p1, ink) < 3.0)
    }

    fn assert_tidy(&self, count: usize) {
        assert_eq!(self.has_note, self.labels.len() < count);
        for (index, (_, ink)) in self.labels.iter().enumerate() {
            assert!(AREA.inflate(0.1, 0.1).contains_rect(*ink));
            assert!(self.labels[..index].iter().all(|(_, other)| !other.overlaps(*ink)));
            assert!(self.leaders.iter().all(|line| clip::inside(curve::line(line.p0, line.p1), *ink).is_empty()));
        }
        for (index, first) in self.leaders.iter().enumerate() {
            let is_inner =
                |line: &Line, at: Point| line.nearest(at, 1e-9).distance_sq < 1e-6 && at.distance(line.p0) > 0.01;
            let meet = |second: &Line| {
                first.crossing_point(*second).is_some_and(|at| is_inner(first, at) && is_inner(second, at))
            };
            assert!(!self.leaders[..index].iter().any(meet));
        }
    }
}

fn points(most: usize) -> impl Strategy<Value = Vec<Point>> {
    prop::collection::vec((20.0..220.0, 20.0..140.0).prop_map(|(x, y)| Point::new(x, y)), 2..most)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1704), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_label_is_clearly_nearest_to_its_dot_or_has_a_leader_from_it(dots in points(40)) {
        let placed = place(|sheet, label| {
            let (theme, circles) = (sheet.job.theme, dots.iter().map(|at| curve::circle(*at, RADIUS)));
            sheet.draw(Role::Point, theme.paint(Role::Point), Layer::Solid, circles);
            for (number, at) in dots.iter().enumerate() {
                sheet.label(label(number).allowing_leader().of(Target::Point(*at, RADIUS), theme));
            }
        });
        placed.assert_tidy(dots.len());
        prop_assert!(dots.len() > 15 || placed.labels.len() == dots.len());
        for &(number, ink) in &placed.labels {
            let own = dots[number];
            let is_further = |other: &Point| other.distance(own) < 1.0 || distance(*other, ink) > 1.4 * distance(own, ink);
            prop_assert!(dots.iter().all(|dot| distance(*dot, ink) > RADIUS));
            prop_assert!(dots.iter().all(is_further) || placed.leader_to(ink, |start| start.distance(own) < 0.01));
        }
    }

    #[test]
    fn a_label_is_clearly_nearest_to_its_line_or_has_a_leader_from_it(ends in points(16)) {
        let lines = Vec::from_iter(ends.chunks_exact(2).map(|ends| Line::new(ends[0], ends[1])));
        let placed = place(|sheet, label| {
            let paths = Vec::from_iter(lines.iter().map(|line| curve::line(line.p0, line.p1)));
            sheet.stroke(Role::Geodesic, Layer::Solid, paths.clone());
            for (number, path) in paths.into_iter().enumerate() {
                sheet.label(label(number).allowing_leader().of(Target::Line(path, Sort::Curve), sheet.job.theme));
            }
        });
        placed.assert_tidy(lines.len());
        for &(number, ink) in &placed.labels {
            let along = |line: Line| (0..=999).map(move |step| line.p0.lerp(line.p1, f64::from(step) / 999.0));
            let own = along(lines[number]).map(|at| distance(at, ink)).fold(f64::MAX, f64::min);
            // Where two lines are within a point of each other, they are one to the eye.
            let is_apart = |at: &Point| lines[number].nearest(*at, 1e-9).distance_sq > 1.5;
            let is_further = |line: &Line| along(*line).filter(is_apart).all(|at| distance(at, ink) > 1.3 * own);
            let is_on_own = |start: Point| lines[number].nearest(start, 1e-9).distance_sq < 0.01;
            prop_assert!(lines.iter().all(is_further) || placed.leader_to(ink, is_on_own));
        }
    }

    #[test]
    fn a_pair_stands_or_falls_together_and_a_lower_rank_goes_first(at in points(80)) {
        let placed = place(|sheet, label| {
            for (pair, both) in at.chunks_exact(2).enumerate() {
                let one = |side: usize| label(2 * pair + side).at([Position::on(both[side])]).ranked(-(pair as i32));
                sheet.label_together(Bond::AllOrNone, [one(0), one(1)]);
            }
        });
        placed.assert_tidy(at.len() / 2 * 2);
        let has = |number: usize| placed.labels.iter().any(|(own, _)| *own == number);
        prop_assert!((0..at.len()).all(|number| has(number) == has(number ^ 1)));
        let last = at.len() / 2 * 2 - 1;
        prop_assert!(has(last) || (at[last].x - at[last - 1].x).abs() < 45.0);
    }

    #[test]
    fn values_along_an_axis_keep_their_order(positions in prop::collection::vec(0.3..0.7_f64, 1..14)) {
        let placed = place(|sheet, label| {
            let mut axis = Axis::new(sheet.job, Baseline::bottom(Rect::new(20.0, 0.0, 220.0, 50.0)), 1.0);
            let mark = |(number, position): (usize, &f64)| Mark { position: *position, label: label(number), tick: Some(0.0) };
            axis.marks = positions.iter().enumerate().map(mark).collect();
            axis.draw(sheet, 1.0);
        });
        placed.assert_tidy(positions.len());
        prop_assert!(positions.len() > 7 || placed.labels.len() == positions.len());
        for ((first, ink), (second, other)) in placed.labels.iter().flat_map(|own| placed.labels.iter().map(move |other| (own, other))) {
            prop_assert_eq!(positions[*first] < positions[*second], ink.x0 < other.x0);
        }
    }
}
