//! What the figures of the half-plane and the disc share: the window, the boundary with its labels, and the layers.

mod boundary;
mod fading;
mod layers;
mod ticks;
mod tree;
pub(super) mod window;

use infomod_canvas::Paint;
use kurbo::{BezPath, Shape as _};
use serde_json::json;

pub(super) use boundary::{Boundary, Post};
pub(super) use layers::{Layers, Pattern, edge_data};

use crate::document::{Choice, Key, Shape, choices};
use crate::error::Result;
use crate::geometry::{Chart, Spacing, curve, to_float};
use crate::sheet::{Detail, Layer, Note, Sheet, Spot};

choices!(Model { Half = "H", Disc = "D" });

pub(super) const MODEL: Key = Key::new("model", Shape::Choice(Model::NAMES), "The upper half-plane or the disc.");

/// The space between a curve and its label, in ems.
const CURVE_GAP: f64 = 0.42;
/// The shares of the way along a curve at which its label may stand, the best first.
const ALONG: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

/// Sets a user's label beside a curve, above it if there is room.
pub(super) fn label_curve(sheet: &mut Sheet, path: &BezPath, note: &Note) -> Result<()> {
    let label = sheet.job.written(note)?;
    let beside = |fraction: f64| {
        let (at, heading) = curve::along(path, fraction)?;
        let away = heading.turn_90() * if heading.x > 0.0 { -CURVE_GAP } else { CURVE_GAP } * label.size;
        Some([Spot::beside(at, away), Spot::beside(at, -away)])
    };
    let pairs: Vec<[Spot; 2]> = ALONG.into_iter().filter_map(beside).collect();
    match pairs.is_empty() {
        true => sheet
            .job
            .warn("this label was left out, since what it belongs to lies outside the window", &note.text.place),
        false => sheet.label(label.at([0, 1].into_iter().flat_map(|side| pairs.iter().map(move |pair| pair[side])))),
    }
    Ok(())
}

/// The unpainted rectangle that tells a reader of the data where the view lies.
pub(super) fn viewport(sheet: &mut Sheet, chart: &Chart) -> Result<()> {
    let spacing = match chart.view.spacing {
        Spacing::True => "true",
        Spacing::Even => "even",
        Spacing::Pinned(_) => "fit",
    };
    let describe = || match chart.window() {
        Some(window) => {
            let [x, y] = [&window.x, &window.y].map(|range| range.each_ref().map(to_float));
            let heights = if window.is_logarithmic() { "logarithmic" } else { "true" };
            json!({"model": "H", "window": {"x": x, "y": y}, "spacing": spacing, "heights": heights})
        }
        None => json!({"model": "D", "window": null, "spacing": spacing}),
    };
    let data = sheet.job.data(Detail::Data, describe)?;
    sheet.cover(chart.rect());
    sheet.item("viewport", Paint::new(None, None), Layer::Ground, chart.rect().to_path(curve::TOLERANCE), data);
    Ok(())
}
