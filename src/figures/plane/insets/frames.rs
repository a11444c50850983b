//! What ties an inset to the place that it shows: a frame there, a letter on both, and lines between their corners.

use infomod_canvas::Paint;
use kurbo::{BezPath, Point, Rect, Shape, Vec2};
use num_bigint::BigInt;
use serde_json::json;

use crate::document::Located;
use crate::error::Result;
use crate::figures::hyperbolic::window_data;
use crate::figures::plane::share::{Inset, Views};
use crate::geometry::{Path, Projection, Site, Window, curve};
use crate::sheet::{Detail, Job, Label, Layer, Need, Position, Sheet};
use crate::theme::Role;

/// The least size of a frame, in points.
const SMALLEST: f64 = 3.0;
/// The letter of a frame comes before those of a domain's sides, which can move to an inset.
const RANK: i32 = 4;
/// It is tried at so many places round the frame.
const PLACES: u8 = 28;
/// The space beside a letter, in ems.
const GAP: f64 = 0.35;
/// The role of an inset's border, and of the blank behind it.
const ENLARGEMENT: &str = "enlargement";

const LETTERS: Need = Need { what: "the letters of the frames", remedy: "make the page larger" };

fn letter(job: Job, index: usize) -> Result<Label> {
    job.math(Role::Label, &format!(r"\mathsf{{{}}}", char::from(b'A' + index as u8)))
}

/// The part of a window's border that is in view.
fn outline(view: &Projection, Window { x, y, .. }: &Window) -> BezPath {
    let middle = (&x[0] + &x[1]) / BigInt::from(2);
    let site = |x, side: usize| Site::new(x, &y[side].pow(2));
    let path = Path {
        vias: vec![Some(site(&middle, 0)), None, Some(site(&middle, 1))],
        ..Path::polygon([site(&x[0], 0), site(&x[1], 0), site(&x[1], 1), site(&x[0], 1)])
    };
    let (whole, centre) = (view.clip(view.sides(path.sides())), view.visible(&site(&middle, 0)));
    match centre.filter(|_| whole.bounding_box().size().max_side() < SMALLEST) {
        Some(centre) => Rect::from_center_size(centre, (SMALLEST, SMALLEST)).to_path(curve::TOLERANCE),
        None => whole,
    }
}

/// A frame's letter stands outside it, as near to the middle of its top as it can.
fn beside(name: Label, frame: &BezPath) -> Label {
    let bounds = frame.bounding_box();
    let position = |(at, heading): (Point, Vec2)| {
        let across = heading.turn_90();
        Position::beside(at, across * (across.dot(at - bounds.center()).signum() * GAP * name.size))
    };
    let places = (0..PLACES).filter_map(|step| curve::along(frame, (f64::from(step) + 0.5) / f64::from(PLACES)));
    let (mut positions, top) = (Vec::from_iter(places.map(position)), Point::new(bounds.center().x, bounds.y0));
    positions.sort_by(|a, b| a.at.distance(top).total_cmp(&b.at.distance(top)));
    name.ranked(RANK).needed(LETTERS).allowing_leader().at(positions)
}

/// Draws the frames that belong on the main view or on an inset, and returns the box of each.
pub(super) fn draw(
    job: Job,
    sheet: &mut Sheet,
    view: &Projection,
    views: &Views,
    on: Option<usize>,
    listed: &[Located<Window>],
) -> Result<Vec<(usize, Rect)>> {
    let mut boxes = Vec::new();
    for (index, inset @ Inset { window, .. }) in views.insets.iter().enumerate() {
        if views.parent(inset) != on {
            continue;
        }
        let line = outline(view, window);
        if line.is_empty() {
            listed.get(index).iter().for_each(|own| job.warn("this inset's frame lies outside the window", &own.place));
            continue;
        }
        let (bounds, data) = (line.bounding_box(), job.data(Detail::Data, || json!({"window": window_data(window)}))?);
        sheet.label(letter(job, index).map(|name| beside(name, &line))?);
        sheet.item(Role::Inset.name(), job.theme.line(Role::Inset), Layer::Solid, line, data);
        boxes.push((index, bounds));
    }
    Ok(boxes)
}

/// An inset's sheet on a blank, with a border round its window, and its letter over that.
pub(super) fn enlargement(mut inset: Sheet, border: Rect, index: usize) -> Result<Sheet> {
    let (job, name) = (inset.job, letter(inset.job, index)?);
    let over = Position::beside(Point::new(border.center().x, border.y0), Vec2::new(0.0, -GAP * name.size));
    let (mut whole, centre) = (Sheet::blank(job), over.centre(name.ink()));
    let (page, outline) = (job.theme.page(), border.to_path(curve::TOLERANCE));
    whole.item(ENLARGEMENT, Paint::new(Some(page), None), Layer::Ground, outline.clone(), None);
    inset.item(ENLARGEMENT, job.theme.line(Role::Inset), Layer::Solid, outline, None);
    whole.label(name.fixed_at(centre));
    whole.put(inset, Point::ZERO, Point::ZERO);
    Ok(whole)
}

/// Joins the corners of a frame to those of its inset, under it or on its right, if they are at most some distance apart.
/// The lines start on the side that faces the inset, so that they cross little of the view.
pub(super) fn connect(sheet: &mut Sheet, frame: Rect, border: Rect, farthest: f64) {
    let ends = match border.y0 > frame.y1 {
        true => [[(frame.x0, frame.y1), (border.x0, border.y0)], [(frame.x1, frame.y1), (border.x1, border.y0)]],
        false => [[(frame.x1, frame.y0), (border.x0, border.y0)], [(frame.x1, frame.y1), (border.x0, border.y1)]],
    };
    if frame.inflate(farthest, farthest).overlaps(border) {
        sheet.stroke(Role::Connector, Layer::Faint, ends.map(|[from, to]| curve::line(from.into(), to.into())));
    }
}
