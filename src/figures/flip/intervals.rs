//! The pieces of the interval map as coloured bands along the boundary, each with a letter.

use std::f64::consts::TAU;

use infomod_canvas::{Cap, Paint};
use kurbo::{BezPath, Point};
use serde_json::json;

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::IntervalMap;
use crate::error::Result;
use crate::figures::plane::boundary::Boundary;
use crate::geometry::{Chart, curve};
use crate::sheet::{Detail, Job, Layer, Sheet};
use crate::theme::{Role, Theme};

/// A piece's line. The last piece touches the first, so it never repeats that colour.
pub(super) fn paint(theme: &Theme, role: Role, index: usize, count: usize) -> Paint {
    let colours = theme.palette.len();
    let turn = if index > 0 && index + 1 == count && index.is_multiple_of(colours) { index + 1 } else { index };
    theme.line_in(role, theme.style(role).stroke.or(Some(theme.palette[turn % colours])))
}

pub(super) fn letter(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{letter}_{{{}}}", index / 26) }
}

/// The stretches of the boundary that an interval covers, as fractions. In H, one through ∞ has two.
fn stretches(boundary: &Boundary, is_disc: bool, [from, to]: &[Cusp; 2]) -> Vec<[f64; 2]> {
    let start = if from.is_infinite() { 0.0 } else { boundary.position(&from.into()) };
    let end = if to.is_infinite() { 1.0 } else { boundary.position(&to.into()) };
    match from < to || to.is_infinite() {
        true => vec![[start, end]],
        false if is_disc => vec![[start, end + 1.0]],
        false => vec![[start, 1.0], [0.0, end]],
    }
}

/// Makes room for the bands, and adds their letters.
pub(super) fn name(job: &Job, boundary: &mut Boundary, map: &IntervalMap, is_image: bool) -> Result<()> {
    boundary.band = 2.0 * paint(job.theme, Role::Interval, 0, 1).reach();
    let is_disc = boundary.has(&(&Cusp::infinity()).into());
    for (index, piece) in map.pieces().enumerate() {
        let label = job.math(Role::Label, &(letter(index) + if is_image { "'" } else { "" }))?.ranked(1).insistent();
        for [start, end] in stretches(boundary, is_disc, if is_image { &piece.to } else { &piece.from }) {
            boundary.captions.push(((start + end) / 2.0, label.clone()));
        }
    }
    Ok(())
}

pub(super) fn draw(
    sheet: &mut Sheet,
    chart: &Chart,
    boundary: &Boundary,
    map: &IntervalMap,
    is_image: bool,
) -> Result<()> {
    let (job, count) = (sheet.job, map.pieces().count());
    let band = |[start, end]: [f64; 2]| match chart {
        Chart::Disc { radius } => {
            curve::arc(Point::ZERO, radius + boundary.band / 2.0, -TAU * start, TAU * (start - end))
        }
        Chart::Half { rect, .. } => curve::line(
            Point::new(start * rect.x1, boundary.band / 2.0),
            Point::new(end * rect.x1, boundary.band / 2.0),
        ),
    };
    for (index, piece) in map.pieces().enumerate() {
        let mut paint = paint(job.theme, Role::Interval, index, count);
        paint.stroke.iter_mut().for_each(|stroke| stroke.cap = Cap::Butt);
        let path: BezPath =
            stretches(boundary, chart.window().is_none(), if is_image { &piece.to } else { &piece.from })
                .into_iter()
                .flat_map(band)
                .collect();
        let [from, to] = [&piece.from, &piece.to].map(|ends| ends.each_ref().map(Cusp::to_string));
        let describe = || json!({"side": if is_image { "image" } else { "source" }, "from": from, "to": to, "matrix": piece.matrix.to_json()});
        sheet.item("interval", paint, Layer::Solid, path, job.data(Detail::Data, describe)?);
    }
    Ok(())
}
