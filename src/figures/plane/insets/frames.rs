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

/// In points: the least size of a frame, and the blank round an inset and its labels.
const SMALLEST: f64 = 3.0;
const MARGIN: f64 = 1.8;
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
    for (index, Inset { window, scale }) in views.insets.iter().enumerate() {
        if views.strongest(|other| other.scale < *scale && other.holds([&window.x, &window.y])) != on {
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
    let blank = inset.bounds().union(Rect::from_center_size(centre, name.ink())).inflate(MARGIN, MARGIN);
    whole.item(ENLARGEMENT, Paint::new(Some(page), None), Layer::Ground, blank.to_path(curve::TOLERANCE), None);
    inset.item(ENLARGEMENT, job.theme.line(Role::Inset), Layer::Solid, outline, None);
    whole.label(name.fixed_at(centre));
    whole.put(inset, Point::ZERO, Point::ZERO);
    Ok(whole)
}

/// Joins a frame to its inset by the two outer lines between their corners, if they are at most some distance apart.
pub(super) fn connect(sheet: &mut Sheet, frame: Rect, border: Rect, farthest: f64) {
    let corners = |Rect { x0, y0, x1, y1 }: Rect| [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from);
    let (near, far) = (corners(frame), corners(border));
    let is_outer = |(from, to): &(Point, Point)| {
        let sides = near.iter().chain(&far).map(|corner| curve::unit(*to - *from).cross(*corner - *from));
        sides.clone().all(|side| side > -1e-6) || sides.clone().all(|side| side < 1e-6)
    };
    if frame.inflate(farthest, farthest).overlaps(border) {
        let lines = near.into_iter().zip(far).filter(is_outer).map(|(from, to)| curve::line(from, to));
        sheet.stroke(Role::Connector, Layer::Faint, lines);
    }
}
