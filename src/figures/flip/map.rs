//! The graph of the interval map. Both axes measure the angle in the disc, counter-clockwise from ∞.

use std::collections::BTreeSet;

use kurbo::{BezPath, Point, Rect, Shape, Vec2};
use num_bigint::BigInt;

use super::intervals::{letter, paint};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{IntervalMap, Piece};
use crate::error::Result;
use crate::geometry::{curve, ratio};
use crate::sheet::{Frame, Job, Label, Layer, Picture, Sheet, Spot};
use crate::text::tex;
use crate::theme::Role;

/// The fraction of the circle before a point. ∞ is at both ends.
fn turn(cusp: &Cusp, is_end: bool) -> f64 {
    if cusp.is_infinite() {
        f64::from(u8::from(is_end))
    } else {
        0.5 + libm::atan(ratio(&cusp.p, &cusp.q)) / std::f64::consts::PI
    }
}

/// A piece's graph, in parts along which neither the point nor its image passes 0 or ∞.
fn graph(piece: &Piece, side: f64) -> BezPath {
    /// The steps in which a part is sampled, exactly.
    const STEPS: f64 = 1e9;
    let [start, end] = &piece.from;
    let back = piece.matrix.inverse();
    let cuts = [Cusp::integer(0), Cusp::integer(0).moved(&back), Cusp::infinity().moved(&back)];
    let inner: BTreeSet<Cusp> =
        cuts.into_iter().filter(|cut| start < cut && (cut < end || end.is_infinite())).collect();
    let stops: Vec<&Cusp> = [start].into_iter().chain(&inner).chain([end]).collect();
    let part = |ends: &[&Cusp]| {
        let first = if ends[0].is_infinite() { -&ends[0].p } else { ends[0].p.clone() };
        curve::trace(|t| {
            let (later, earlier) = (BigInt::from((t * STEPS) as i64), BigInt::from(((1.0 - t) * STEPS) as i64));
            let point =
                Cusp::coprime([&first * &earlier + &ends[1].p * &later, &ends[0].q * earlier + &ends[1].q * later]);
            Point::new(side * turn(&point, t > 0.5), -side * turn(&point.moved(piece.matrix), t > 0.5))
        })
    };
    stops.windows(2).flat_map(part).collect()
}

/// The labels of the two axes, and the lines of the grid.
fn axes(job: &Job, map: &IntervalMap, side: f64) -> Result<(Vec<Label>, Vec<BezPath>)> {
    let (mut labels, mut lines) = (Vec::new(), Vec::new());
    for (along, outward) in [(Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)), (Vec2::new(0.0, -1.0), Vec2::new(-1.0, 0.0))] {
        let breaks: BTreeSet<Cusp> =
            map.pieces().flat_map(|piece| if along.x > 0.0 { piece.from } else { piece.to }).collect();
        let mut simplest_first: Vec<&Cusp> = breaks.iter().filter(|cusp| !cusp.is_infinite()).collect();
        simplest_first.sort_by_key(|cusp| &cusp.q);
        let finite = simplest_first.into_iter().map(|cusp| (turn(cusp, false), tex::cusp(cusp)));
        for (position, text) in finite.chain([(0.0, r"-\infty".into()), (1.0, r"\infty".into())]) {
            let (foot, label) = ((along * (position * side)).to_point(), job.math(Role::Label, &text)?);
            lines.extend((position > 0.0 && position < 1.0).then(|| curve::line(foot, foot - outward * side)));
            let away = outward * (0.45 * label.size);
            labels.push(
                label
                    .at([0.0, -0.25, 0.25]
                        .map(|slide| Spot::beside(foot + along * (slide * away.length() * 4.0), away))),
            );
        }
    }
    Ok((labels, lines))
}

pub(super) fn plot(job: &Job, frame: Frame, map: &IntervalMap) -> Result<Picture> {
    let extents: Vec<_> = axes(job, map, 1.0)?.0.iter().filter_map(|label| label.extent(1.0)).collect();
    let fit = frame.fit(Rect::new(0.0, -1.0, 1.0, 0.0), paint(job.theme, Role::Map, 0, 1).reach(), &extents)?;
    let (side, mut sheet) = (fit.scale, Sheet::new(job, fit.area));
    let (labels, lines) = axes(job, map, side)?;
    sheet.stroke(
        Role::Guide,
        Layer::Faint,
        lines.into_iter().chain([curve::line(Point::ZERO, Point::new(side, -side))]),
    );
    sheet.stroke(Role::Axis, Layer::Solid, [Rect::new(0.0, -side, side, 0.0).to_path(0.1)]);
    labels.into_iter().for_each(|label| sheet.label(label));
    let count = map.pieces().count();
    for (index, piece) in map.pieces().enumerate() {
        let (path, label) = (graph(&piece, side), job.math(Role::Label, &letter(index))?);
        let beside = |sign: f64| {
            [0.5, 0.35, 0.65].map(|at| {
                curve::along(&path, at)
                    .map(|(at, heading)| Spot::beside(at, heading.turn_90() * (sign * 0.35 * label.size)))
            })
        };
        let spots: Vec<Spot> = [-1.0, 1.0].into_iter().flat_map(beside).flatten().collect();
        sheet.label(label.at(spots).ranked(1));
        sheet.draw(Role::Map, paint(job.theme, Role::Map, index, count), Layer::Solid, [path]);
    }
    Ok(sheet.finish())
}
