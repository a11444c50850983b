//! Arcs and other smooth curves as Bézier paths. Angles go through `libm`, so that every system gives the same bytes.

use std::f64::consts::{FRAC_PI_4, TAU};

use kurbo::{BezPath, CubicBez, ParamCurve, PathEl, Point, Vec2};

/// How far a drawn curve may lie from the true one, in points.
pub(crate) const TOLERANCE: f64 = 0.01;

/// The unit vector at an angle from the x-axis towards the y-axis.
pub(crate) fn direction(angle: f64) -> Vec2 {
    let (sin, cos) = libm::sincos(angle);
    Vec2::new(cos, sin)
}

pub(crate) fn angle_of(vector: Vec2) -> f64 {
    libm::atan2(vector.y, vector.x)
}

/// The product of two vectors as complex numbers.
pub(crate) fn times(a: Vec2, b: Vec2) -> Vec2 {
    Vec2::new(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x)
}

/// The unit vector along another, or along the x-axis if that has no length.
pub(crate) fn unit(vector: Vec2) -> Vec2 {
    let length = vector.length();
    if length > 1e-12 { vector / length } else { Vec2::new(1.0, 0.0) }
}

/// Continues a path along a circular arc that turns by `sweep`, clockwise on the page.
/// No centre or radius is computed, so a nearly straight arc is as exact as any other.
pub(crate) fn arc_to(path: &mut BezPath, from: Point, to: Point, sweep: f64) {
    let (chord, length) = (to - from, from.distance(to));
    if length * sweep.abs() < 8.0 * TOLERANCE {
        return path.line_to(to);
    }
    // A cubic misses an arc by about chord · sweep⁵ / 55,000.
    let square = sweep * sweep;
    if sweep.abs() > 2.01 * FRAC_PI_4 || length * square * square * sweep.abs() > 50_000.0 * TOLERANCE {
        let middle = from.midpoint(to) - chord.turn_90() * (libm::tan(sweep / 4.0) / 2.0);
        arc_to(path, from, middle, sweep / 2.0);
        return arc_to(path, middle, to, sweep / 2.0);
    }
    let turn = direction(sweep / 2.0);
    let handle = chord * (2.0 / (3.0 * (1.0 + turn.x)));
    path.curve_to(from + times(handle, Vec2::new(turn.x, -turn.y)), to - times(handle, turn), to);
}

/// Goes on to a point, or starts there.
pub(crate) fn join(path: &mut BezPath, point: Point) {
    match path.elements().last().and_then(PathEl::end_point) {
        Some(pen) if pen == point => {}
        Some(_) => path.line_to(point),
        None => path.move_to(point),
    }
}

pub(crate) fn line(from: Point, to: Point) -> BezPath {
    BezPath::from_vec(vec![PathEl::MoveTo(from), PathEl::LineTo(to)])
}

pub(crate) fn polygon(corners: impl IntoIterator<Item = Point>) -> BezPath {
    let step = |(index, corner)| if index == 0 { PathEl::MoveTo(corner) } else { PathEl::LineTo(corner) };
    corners.into_iter().enumerate().map(step).chain([PathEl::ClosePath]).collect()
}

/// An arc about a centre, clockwise on the page from the angle `start`, of up to a full turn.
pub(crate) fn arc(centre: Point, radius: f64, start: f64, sweep: f64) -> BezPath {
    let at = |fraction: f64| centre + direction(start + fraction * sweep) * radius;
    let mut path = BezPath::from_vec(vec![PathEl::MoveTo(at(0.0))]);
    arc_to(&mut path, at(0.0), at(0.5), sweep / 2.0);
    arc_to(&mut path, at(0.5), at(1.0), sweep / 2.0);
    path
}

pub(crate) fn circle(centre: Point, radius: f64) -> BezPath {
    /// The handle of a quarter circle, which is within the tolerance up to this radius.
    const QUARTER: (f64, f64) = (0.552_284_749_830_793_4, 35.0);
    let mut path = BezPath::with_capacity(6);
    if radius > QUARTER.1 {
        path = arc(centre, radius, 0.0, TAU);
    } else {
        let mut spoke = Vec2::new(radius, 0.0);
        path.move_to(centre + spoke);
        for _ in 0..4 {
            let next = spoke.turn_90();
            path.curve_to(centre + spoke + next * QUARTER.0, centre + next + spoke * QUARTER.0, centre + next);
            spoke = next;
        }
    }
    path.close_path();
    path
}

/// The path of a smooth curve from parameter 0 to 1.
pub(crate) fn trace(curve: impl Fn(f64) -> Point) -> BezPath {
    let (from, to) = (curve(0.0), curve(1.0));
    let mut path = BezPath::with_capacity(2);
    path.move_to(from);
    refine(&curve, (0.0, from), (1.0, to), 9, &mut path);
    path
}

fn refine(
    curve: &impl Fn(f64) -> Point,
    (start, from): (f64, Point),
    (end, to): (f64, Point),
    splits: u8,
    path: &mut BezPath,
) {
    let at = |fraction: f64| curve(start + (end - start) * fraction);
    let (first, second, along) = (at(1.0 / 3.0), at(2.0 / 3.0), unit(to - from));
    if [first, second].iter().all(|&point| along.cross(point - from).abs() < TOLERANCE) {
        return path.line_to(to);
    }
    // The cubic through all four points.
    let handle = |end: Point, near: Point, far: Point, other: Point| {
        end + (near - end) * 3.0 - (far - end) * 1.5 + (other - end) / 3.0
    };
    let cubic = CubicBez::new(from, handle(from, first, second, to), handle(to, second, first, from), to);
    if splits == 0 || [0.14, 0.86].iter().all(|&t| cubic.eval(t).distance(at(t)) < TOLERANCE) {
        return path.curve_to(cubic.p1, cubic.p2, to);
    }
    let middle = ((start + end) / 2.0, at(0.5));
    refine(curve, (start, from), middle, splits - 1, path);
    refine(curve, middle, (end, to), splits - 1, path);
}

/// A path's length, to within a few per cent.
pub(crate) fn length(path: &BezPath) -> f64 {
    path.segments().map(|segment| rough_length(&segment)).sum()
}

fn rough_length(segment: &kurbo::PathSeg) -> f64 {
    let middle = segment.eval(0.5);
    segment.start().distance(middle) + middle.distance(segment.end())
}

/// Points along a path, about a step apart, with its ends.
pub(crate) fn samples(path: &BezPath, step: f64) -> impl Iterator<Item = Point> {
    path.segments().flat_map(move |segment| {
        let count = (rough_length(&segment) / step).ceil().max(1.0);
        (0..=count as usize).map(move |index| segment.eval(index as f64 / count))
    })
}

/// The point at about a fraction of a path's length, and the direction there.
pub(crate) fn along(path: &BezPath, fraction: f64) -> Option<(Point, Vec2)> {
    let mut left = fraction * length(path);
    path.segments().find_map(|segment| {
        let own = rough_length(&segment);
        let t = left / own;
        left -= own;
        (t <= 1.0 + 1e-9).then(|| (segment.eval(t), unit(segment.eval(t + 1e-3) - segment.eval(t - 1e-3))))
    })
}

/// An arrowhead of some length, centred at a point.
pub(crate) fn arrowhead(at: Point, heading: Vec2, length: f64) -> BezPath {
    polygon(
        [(0.55, 0.0), (-0.45, 0.33), (-0.24, 0.0), (-0.45, -0.33)]
            .map(|corner| at + times(corner.into(), heading) * length),
    )
}
