//! The graph of the interval map.
//!
//! Both axes measure the angle in the disc, counter-clockwise from ∞, in one spacing. `fit` spreads the ends of the
//! intervals if their numbers would crowd on either axis.

use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use kurbo::{BezPath, Point, Rect, Shape};
use num_bigint::BigInt;
use num_traits::Signed;

use super::intervals::{colours, letter, line};
use super::names::{SHORTEST, SPACE, number};
use super::{Flip, SpacingName};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::Piece;
use crate::error::Result;
use crate::figures::hyperbolic::spread::{Marks, RequiredRoom, crowding};
use crate::geometry::{Baseline, Projection, Spacing, curve};
use crate::sheet::{Axis, Frame, Job, Label, Layer, Mark, Sheet, Sort, Target};
use crate::theme::Role;

/// The numbers stand as far out as on ticks of this share of their length.
const PAST_FRAME: f64 = 0.6;
/// The steps in which a part of the graph is sampled, exactly.
const STEPS: f64 = 1e9;

/// The numbers along one side of the plot, with their stops.
struct Side {
    is_image: bool,
    numbers: Vec<(usize, Label)>,
}

impl Side {
    fn new(job: Job, flip: &Flip, marks: &Marks, is_image: bool) -> Result<Self> {
        let ends = flip.history.result.map.pieces().flat_map(|piece| if is_image { piece.to } else { piece.from });
        let mut numbers = vec![(0, job.math(Role::Label, r"-\infty")?)];
        for cusp in ends.filter(|cusp| !cusp.is_infinite()).collect::<BTreeSet<_>>() {
            numbers.push((marks.stop(&cusp), number(job, &cusp)?.needed(flip.need())));
        }
        numbers.push((marks.last(), job.math(Role::Label, r"\infty")?));
        Ok(Self { is_image, numbers })
    }

    fn baseline(&self, side: f64) -> Baseline {
        if self.is_image { Baseline::left(square(side)) } else { Baseline::bottom(square(side)) }
    }

    fn demands(&self, side: f64) -> impl Iterator<Item = RequiredRoom> {
        self.numbers.windows(2).flat_map(move |pair| {
            let (stops, both) = ([pair[0].0, pair[1].0], pair[0].1.ink() + pair[1].1.ink());
            let room = if self.is_image { both.height } else { both.width } / 2.0 + SPACE * pair[0].1.size;
            [(room, false), (SHORTEST, true)].map(|(length, is_firm)| RequiredRoom {
                stops,
                share: length / side,
                is_firm,
            })
        })
    }

    fn axis(&self, job: Job, positions: &[f64], side: f64) -> Axis {
        let mut axis = Axis::new(job, self.baseline(side), side);
        let mark =
            |(stop, label): &(usize, Label)| Mark { position: positions[*stop], label: label.clone(), tick: None };
        (axis.reach, axis.marks) = (axis.reach * PAST_FRAME, self.numbers.iter().map(mark).collect());
        axis
    }

    fn grid(&self, positions: &[f64], side: f64) -> impl Iterator<Item = BezPath> {
        let feet = self.numbers[1..self.numbers.len() - 1]
            .iter()
            .map(move |(stop, _)| self.baseline(side).foot(positions[*stop]));
        feet.map(move |(foot, outward)| curve::line(foot, foot - outward * side))
    }
}

fn square(side: f64) -> Rect {
    Rect::new(0.0, -side, side, 0.0)
}

/// The disc that measures both axes.
fn ruler(flip: &Flip, marks: &Marks, sides: &[Side; 2], side: f64) -> Projection {
    let disc = |spacing: Spacing| Projection::disc(spacing);
    let plain = disc(if flip.spacing == SpacingName::Even { Spacing::Even } else { Spacing::True });
    let (demands, truth): (Vec<_>, _) =
        (sides.iter().flat_map(|own| own.demands(side)).collect(), marks.positions(&plain));
    if flip.spacing != SpacingName::Fit || crowding(&demands, &truth) <= 1.0 {
        return plain;
    }
    disc(marks.spread(&demands, &truth, [Cusp::infinity(), Cusp::infinity()]))
}

/// The share of the circle before a point. ∞ is at both ends.
fn turn(ruler: &Projection, cusp: &Cusp, is_late: bool) -> f64 {
    match ruler.position(&cusp.into()) {
        _ if cusp.is_infinite() => f64::from(u8::from(is_late)),
        0.0 | 1.0 => f64::from(u8::from(cusp.p.is_positive())),
        position => position,
    }
}

/// A piece's graph, in parts between the `cuts`.
fn graph(piece: &Piece, cuts: &BTreeSet<Cusp>, ruler: &Projection, side: f64) -> BezPath {
    let [start, end] = &piece.from;
    let inner = cuts.range((Excluded(start), if end.is_infinite() { Unbounded } else { Excluded(end) }));
    let stops: Vec<&Cusp> = [start].into_iter().chain(inner).chain([end]).collect();
    let part = |ends: &[&Cusp]| {
        let first = if ends[0].is_infinite() { -&ends[0].p } else { ends[0].p.clone() };
        curve::trace(|t| {
            let (later, earlier) = (BigInt::from((t * STEPS) as i64), BigInt::from(((1.0 - t) * STEPS) as i64));
            let point =
                Cusp::coprime([&first * &earlier + &ends[1].p * &later, &ends[0].q * earlier + &ends[1].q * later]);
            Point::new(side * turn(ruler, &point, t > 0.5), -side * turn(ruler, &point.moved(piece.matrix), t > 0.5))
        })
    };
    stops.windows(2).flat_map(part).collect()
}

fn pieces(sheet: &mut Sheet, flip: &Flip, ruler: &Projection, side: f64) -> Result<()> {
    let (job, map) = (sheet.job, &flip.history.result.map);
    // Between two cuts, neither the point nor its image passes 0, ∞ or a pin.
    let (back, pins) = (map.inverse(), ruler.spacing.pins().iter().map(|pin| pin.cusp.clone()));
    let cuts = pins.chain([Cusp::integer(0), Cusp::infinity()]).flat_map(|cusp| [back.apply(&cusp), cusp]).collect();
    let (colours, mut ends) = (colours(job.theme, &flip.history), Vec::new());
    for (index, piece) in map.pieces().enumerate() {
        let (path, label) = (graph(&piece, &cuts, ruler, side), job.math(Role::Label, &letter(index))?);
        sheet.label(
            label
                .of(Target::Line(path.clone(), Sort::Curve), job.theme)
                .allowing_leader()
                .ranked(1)
                .needed(flip.need()),
        );
        ends.extend(curve::along(&path, 0.0).map(|(at, _)| curve::circle(at, dot_radius(job))));
        sheet.draw(Role::Map, line(job.theme, colours[index]), Layer::Solid, [path]);
    }
    sheet.draw(Role::Point, job.theme.area(Role::Point), Layer::Solid, ends);
    Ok(())
}

/// Of the dot at which a piece starts, which tells it from the last without colour.
fn dot_radius(job: Job) -> f64 {
    2.0 * line(job.theme, job.theme.palette[0]).reach()
}

pub(super) fn plot<'s>(job: Job<'s>, frame: Frame, flip: &Flip) -> Result<Sheet<'s>> {
    let ends = flip.history.result.map.pieces().flat_map(|piece| [piece.from, piece.to]).flatten();
    let marks = Marks::new(&ends.filter(|end| !end.is_infinite()).collect(), [Cusp::integer(0)]);
    let sides = [Side::new(job, flip, &marks, false)?, Side::new(job, flip, &marks, true)?];
    let fit = frame.fit_with(square(1.0), dot_radius(job), |side| {
        let positions = marks.positions(&ruler(flip, &marks, &sides, side));
        Ok((square(1.0), sides.iter().flat_map(|own| own.axis(job, &positions, side).extents(side)).collect()))
    })?;
    let (side, mut sheet) = (fit.scale, Sheet::new(job, fit.area));
    let ruler = ruler(flip, &marks, &sides, side);
    let positions = marks.positions(&ruler);
    let grid = sides.iter().flat_map(|own| own.grid(&positions, side));
    sheet.stroke(Role::Guide, Layer::Faint, grid.chain([curve::line(Point::ZERO, Point::new(side, -side))]));
    sheet.stroke(Role::Axis, Layer::Solid, [square(side).to_path(curve::TOLERANCE)]);
    sides.iter().for_each(|own| own.axis(job, &positions, side).draw(&mut sheet, side));
    sheet.confine_labels(square(side), None);
    pieces(&mut sheet, flip, &ruler, side)?;
    Ok(sheet)
}
