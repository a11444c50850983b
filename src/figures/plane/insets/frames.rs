//! What ties an inset to the place that it shows: a frame there, and lines between their corners or a letter on both.

use infomod_canvas::Paint;
use kurbo::{Affine, BezPath, Line, Point, Rect, Shape, Vec2};
use num_bigint::BigInt;
use num_traits::Zero;
use serde_json::json;

use crate::document::Located;
use crate::error::Result;
use crate::figures::hyperbolic::window_data;
use crate::figures::plane::share::{Inset, Share, Views};
use crate::figures::taper;
use crate::geometry::{Path, Projection, Site, Window, clip, curve};
use crate::sheet::{Detail, Job, Label, Layer, Need, Position, Sheet};
use crate::theme::{Role, Theme};

/// The least size of a frame, in points: on the boundary, and inside, where it must show round a dot.
const SMALLEST: [f64; 2] = [4.0, 11.0];
/// The letter of a frame comes before those of a domain's sides, which can move to an inset; or else after all others, if
/// the frame is so many ems wide and so has room to spare.
const RANKS: [i32; 2] = [4, 11];
const WIDE: f64 = 5.0;
/// One under so many ems would be lost in dashes.
const DASHED: f64 = 1.5;
/// Its letter is tried at so many places round the frame.
const PLACES: u8 = 28;
/// The space beside a letter, in ems.
const GAP: f64 = 0.2;
/// Lines join a frame and an inset if they are at most this many ems long.
const JOINED: f64 = 14.0;
/// The blank behind an inset is this many points larger than its border, so that no line seems to go on into it.
const RIM: f64 = 2.5;
/// The role of an inset's border, and of the blank behind it.
const ENLARGEMENT: &str = "enlargement";

const LETTERS: Need = Need { what: "the letters of the frames", remedy: "make the page larger" };

/// The frame of an inset, on the main view or on another inset.
pub(super) struct Outline {
    pub inset: usize,
    pub parent: Option<usize>,
    pub line: BezPath,
}

/// As TeX.
fn letter(index: usize) -> String {
    /// Last come those that name tiles and moves. In its box, a letter is not taken for a word.
    const ALPHABET: &[u8; 26] = b"ABCDEGHJKMNPQUVWXYZOFILRST";
    format!(r"\boxed{{\mathsf{{{}}}}}", char::from(ALPHABET[index % ALPHABET.len()]))
}

/// Whether some frame is drawn larger than its window. `main` is the main view.
pub(crate) fn has_oversized(main: &Projection, views: &Views) -> bool {
    views.insets.iter().any(|inset| {
        let view = views.parent(inset).map_or(main.clone(), |own| views.insets[own].view(views.insets[own].width));
        border(&view, &inset.window).bounding_box().size().max_side() < least_size(&inset.window)
    })
}

/// The lines of the frames that a view will have.
pub(crate) fn frames_on(view: &Projection, Share { views, inset }: Share) -> BezPath {
    views.insets.iter().filter(|own| views.parent(own) == inset).flat_map(|own| outline(view, &own.window)).collect()
}

fn least_size(window: &Window) -> f64 {
    SMALLEST[usize::from(!window.y[0].is_zero())]
}

/// The part of a window's border that is in view.
fn border(view: &Projection, Window { x, y, .. }: &Window) -> BezPath {
    let middle = (&x[0] + &x[1]) / BigInt::from(2);
    let site = |x, side: usize| Site::new(x, &y[side].pow(2));
    let path = Path {
        vias: vec![Some(site(&middle, 0)), None, Some(site(&middle, 1))],
        ..Path::polygon([site(&x[0], 0), site(&x[1], 0), site(&x[1], 1), site(&x[0], 1)])
    };
    view.clip(view.sides(path.sides()))
}

/// That border, at the least size that can be seen.
fn outline(view: &Projection, window @ Window { x, y, .. }: &Window) -> BezPath {
    let (whole, least) = (border(view, window), least_size(window));
    let (bounds, foot) = (whole.bounding_box(), Site::new(&((&x[0] + &x[1]) / BigInt::from(2)), &y[0].pow(2)));
    let Some(foot) = view.visible(&foot).filter(|_| bounds.size().max_side() < least) else { return whole };
    match bounds.size().max_side() {
        ..curve::TOLERANCE => Rect::from_center_size(foot, (least, least)).to_path(curve::TOLERANCE),
        own => Affine::scale_about(least / own, if y[0].is_zero() { foot } else { bounds.center() }) * whole,
    }
}

/// The window of a strip, without its half of what it shares with each neighbour. Their frames then meet in one line.
fn abutting(inset: &Inset, views: &Views) -> Window {
    let (Window { x, y, .. }, mut sides) = (&inset.window, inset.window.x.clone());
    for other in
        views.insets.iter().filter(|own| own.scale == inset.scale && own.window.y == *y).map(|own| &own.window.x)
    {
        if x[0] < other[0] && other[0] < x[1] && x[1] < other[1] {
            sides[1] = (&x[1] + &other[0]) / BigInt::from(2);
        } else if other[0] < x[0] && x[0] < other[1] && other[1] < x[1] {
            sides[0] = (&x[0] + &other[1]) / BigInt::from(2);
        }
    }
    Window::new(if sides[0] < sides[1] { sides } else { x.clone() }, y.clone())
}

/// The positions of a tab on a box: along its top from the left, and then at the top of each side.
fn tabs(name: &Label, frame: Rect) -> Vec<Position> {
    let (half, gap) = (name.ink() / 2.0, GAP * name.size);
    let (left, right) = (frame.x0 + half.width, frame.x1 - half.width);
    let count = if left < right { PLACES } else { 1 };
    let along = |step: u8| left + (right - left) * if count > 1 { f64::from(step) / f64::from(count - 1) } else { 0.5 };
    let over = (0..count).map(|step| Position::beside(Point::new(along(step), frame.y0), Vec2::new(0.0, -gap)));
    let aside =
        |(x, way): (f64, f64)| Position::beside(Point::new(x, frame.y0 + half.height), Vec2::new(way * gap, 0.0));
    over.chain([(frame.x0, -1.0), (frame.x1, 1.0)].map(aside)).collect()
}

/// A frame's letter is a tab on it, outside the other frames. In a disc a frame is no box, and the letter stands
/// beside it.
fn beside(name: Label, frame: &BezPath, others: &[Rect]) -> Label {
    let bounds = frame.bounding_box();
    let is_box = curve::samples(frame, name.size).all(|at| !bounds.inset(-0.1).contains(at));
    let position = |(at, heading): (Point, Vec2)| {
        let across = heading.turn_90();
        Position::beside(at, across * (across.dot(at - bounds.center()).signum() * GAP * name.size))
    };
    let places = (0..PLACES).filter_map(|step| curve::along(frame, (f64::from(step) + 0.5) / f64::from(PLACES)));
    let mut positions = if is_box { tabs(&name, bounds) } else { places.map(position).collect() };
    let is_foreign = |at: Point| others.iter().any(|other| *other != bounds && other.contains(at));
    if let Some(first) = positions.first().copied() {
        positions.retain(|position| !is_foreign(position.centre(name.ink())));
        positions.extend(positions.is_empty().then_some(first));
    }
    positions.sort_by_key(|position| if is_box { 0 } else { position.at.y as i64 });
    let rank = RANKS[usize::from(bounds.width() > WIDE * name.size)];
    let name = name.ranked(rank).needed(LETTERS).allowing_leader().at(positions);
    if is_box { name.into_tab() } else { name }
}

/// A frame is dashed, or it would be taken for a cut or a geodesic.
pub(crate) fn frame_paint(theme: &Theme) -> Paint {
    taper::dashed(theme.line(Role::Inset))
}

/// Draws the frames that belong on the main view or on an inset, and returns them.
pub(super) fn draw(
    job: Job,
    sheet: &mut Sheet,
    view: &Projection,
    views: &Views,
    on: Option<usize>,
    listed: &[Located<Window>],
) -> Result<Vec<Outline>> {
    let mut frames = Vec::new();
    for (index, inset @ Inset { window, .. }) in views.insets.iter().enumerate() {
        if views.parent(inset) != on {
            continue;
        }
        let line = outline(view, &if listed.is_empty() { abutting(inset, views) } else { window.clone() });
        if line.is_empty() {
            listed.get(index).iter().for_each(|own| job.warn("this inset's frame lies outside the window", &own.place));
            continue;
        }
        let data = job.data(Detail::Data, || json!({"window": window_data(window)}))?;
        let is_small = line.bounding_box().size().max_side() < DASHED * job.theme.text_size(Role::Label);
        let paint = if is_small { job.theme.line(Role::Inset) } else { frame_paint(job.theme) };
        sheet.item(Role::Inset.name(), paint, Layer::Solid, line.clone(), data);
        frames.push(Outline { inset: index, parent: on, line });
    }
    Ok(frames)
}

/// An inset's sheet on a blank, with a border.
pub(super) fn enlargement(mut inset: Sheet, border: Rect) -> Sheet {
    let (job, outline) = (inset.job, border.to_path(curve::TOLERANCE));
    let mut whole = Sheet::blank(job);
    whole.item(
        ENLARGEMENT,
        Paint::new(Some(job.theme.page()), None),
        Layer::Ground,
        border.inflate(RIM, RIM).to_path(curve::TOLERANCE),
        None,
    );
    inset.item(ENLARGEMENT, job.theme.line(Role::Inset), Layer::Solid, outline, None);
    whole.put(inset, Point::ZERO, Point::ZERO);
    whole
}

/// The lines between the corners of a frame and of its inset, on the sides that face each other.
fn connectors(frame: Rect, border: Rect) -> Option<[Line; 2]> {
    let level = |own: f64, other: f64| {
        [Line::new((frame.x0, own), (border.x0, other)), Line::new((frame.x1, own), (border.x1, other))]
    };
    let upright = |own: f64, other: f64| {
        [Line::new((own, frame.y0), (other, border.y0)), Line::new((own, frame.y1), (other, border.y1))]
    };
    match () {
        () if border.y0 > frame.y1 => Some(level(frame.y1, border.y0)),
        () if border.y1 < frame.y0 => Some(level(frame.y0, border.y1)),
        () => (border.x0 > frame.x1).then(|| upright(frame.x1, border.x0)),
    }
}

/// Ties each frame to its inset by a letter. The only frame of the main view has lines instead, if it is near its inset, and
/// they pass through no other. The lines of several would cross the picture.
pub(super) fn tie(sheet: &mut Sheet, frames: &[Outline], borders: &[Rect], may_connect: bool) -> Result<()> {
    let (job, main) = (sheet.job, Vec::from_iter(frames.iter().filter(|frame| frame.parent.is_none())));
    let farthest = JOINED * job.theme.text_size(Role::Label);
    let is_short = |line: &Line| line.p0.distance(line.p1) <= farthest;
    let is_clear = |line: &Line| {
        is_short(line) && borders.iter().all(|own| clip::inside(line.to_path(0.1), own.inset(-1.0)).is_empty())
    };
    let lines = <[_; 1]>::try_from(main).ok().filter(|_| may_connect).and_then(|[only]| {
        let (frame, border) = (only.line.bounding_box(), borders[only.inset]);
        connectors(frame, border).filter(|lines| lines.iter().all(is_clear))
    });
    let mut lettered = Vec::from_iter(frames.iter().filter(|frame| frame.parent.is_some() || lines.is_none()));
    lettered.sort_by_key(|frame| frame.inset);
    sheet.stroke(Role::Connector, Layer::Faint, lines.into_iter().flatten().map(|line| curve::line(line.p0, line.p1)));
    for (index, Outline { inset, parent, line }) in lettered.iter().enumerate() {
        let (name, border, mut letters) = (job.math(Role::Detail, &letter(index))?, borders[*inset], Sheet::blank(job));
        // An inset that comes before the one that holds its frame says which that is.
        let is_later = |other: usize| other > *inset || borders[other].y0 > border.y1;
        let later = lettered.iter().position(|own| Some(own.inset) == *parent && is_later(own.inset));
        let heading =
            later.map(|own| job.math(Role::Detail, &format!(r"{}\text{{ from }}{}", letter(index), letter(own))));
        let heading = heading.transpose()?.unwrap_or_else(|| name.clone());
        let over = tabs(&heading, border)[0];
        let lift = if later.is_some() { Vec2::ZERO } else { over.away };
        let others =
            Vec::from_iter(frames.iter().filter(|own| own.parent == *parent).map(|own| own.line.bounding_box()));
        letters.label(heading.clone().fixed_at(over.centre(heading.ink()) - lift));
        parent.iter().for_each(|parent| letters.confine_labels(borders[*parent], None));
        if parent.is_some() { &mut letters } else { &mut *sheet }.label(beside(name, line, &others));
        sheet.put(letters, Point::ZERO, Point::ZERO);
    }
    Ok(())
}
