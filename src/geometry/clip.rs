//! Cuts paths at a rectangle, so that no file holds anything outside its window.

use kurbo::{BezPath, ParamCurve, ParamCurveExtrema, PathSeg, Point, Rect};

/// Lets a curve that runs along a side count as inside.
const SLACK: f64 = 1e-6;

pub(crate) fn clamp(point: Point, rect: Rect) -> Point {
    Point::new(point.x.max(rect.x0).min(rect.x1), point.y.max(rect.y0).min(rect.y1))
}

fn holds(rect: Rect, path: &BezPath) -> bool {
    rect.inflate(SLACK, SLACK).contains_rect(path.control_box())
}

/// A segment in pieces that cross none of the lines of the rectangle's sides, each with whether it is inside.
fn pieces(segment: PathSeg, rect: Rect) -> impl Iterator<Item = (PathSeg, bool)> {
    let mut cuts = vec![0.0, 1.0];
    for monotone in segment.extrema_ranges() {
        for (axis, level) in [(0, rect.x0), (0, rect.x1), (1, rect.y0), (1, rect.y1)] {
            let offset = |t: f64| <[f64; 2]>::from(<(f64, f64)>::from(segment.eval(t)))[axis] - level;
            let range = [monotone.start, monotone.end];
            let [first, last] = range.map(offset);
            if first.min(last) < -SLACK && first.max(last) > SLACK {
                cuts.push(super::bisect(range, 44, |t| (offset(t) < 0.0) == (first < 0.0))[1]);
            } else if monotone.start > 0.0 && first.abs() <= SLACK {
                // It may cross a side just where it turns, as an arc does whose top lies on that side.
                cuts.push(monotone.start);
            }
        }
    }
    cuts.sort_by(f64::total_cmp);
    (1..cuts.len()).map(move |index| {
        let piece = segment.subsegment(cuts[index - 1]..cuts[index]);
        (piece, rect.inflate(SLACK, SLACK).contains(piece.eval(0.5)))
    })
}

fn keep(path: &BezPath, rect: Rect, wanted: bool) -> BezPath {
    let mut kept = BezPath::new();
    let mut pen = None;
    for (piece, _) in path.segments().flat_map(|segment| pieces(segment, rect)).filter(|(_, inside)| *inside == wanted)
    {
        if pen.is_none_or(|pen: Point| pen.distance(piece.start()) > 1e-4) {
            kept.move_to(piece.start());
        }
        kept.push(piece.as_path_el());
        pen = Some(piece.end());
    }
    kept
}

/// The part of a line inside a rectangle.
pub(crate) fn inside(path: BezPath, rect: Rect) -> BezPath {
    if holds(rect, &path) { path } else { keep(&path, rect, true) }
}

/// The part of a line outside a rectangle.
pub(crate) fn outside(path: BezPath, rect: Rect) -> BezPath {
    if path.control_box().overlaps(rect) { keep(&path, rect, false) } else { path }
}

/// The part of one closed shape inside a rectangle: what lies outside is pressed onto the sides.
pub(crate) fn confine(shape: BezPath, rect: Rect) -> BezPath {
    if holds(rect, &shape) {
        return shape;
    }
    let mut confined = BezPath::new();
    for (piece, inside) in shape.segments().flat_map(|segment| pieces(segment, rect)) {
        if confined.elements().is_empty() {
            confined.move_to(clamp(piece.start(), rect));
        }
        confined.push(if inside { piece.as_path_el() } else { kurbo::PathEl::LineTo(clamp(piece.end(), rect)) });
    }
    if kurbo::Shape::area(&confined).abs() < SLACK {
        return BezPath::new();
    }
    confined.close_path();
    confined
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arc_whose_top_lies_on_a_side_is_cut_there() {
        let arc = BezPath::from_svg("M-30 50C-10 30 10 30 30 50").unwrap();
        assert!(inside(arc, Rect::new(0.0, 0.0, 100.0, 100.0)).control_box().x0.abs() < SLACK);
    }
}
