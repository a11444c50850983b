//! The arrowheads along lines.
//!
//! A head stands as near the middle of its curve as it can while it keeps clear of other heads and of other curves.
//! Where no place is clear of curves, a whole line takes one that is clear of heads, and a piece of a folded one
//! goes without.

use std::collections::HashMap;

use kurbo::{BezPath, PathEl, Point, Rect, Vec2};

use crate::geometry::{PointGrid, curve};
use crate::theme::{Role, Theme};

/// The shares of the way at which a head may stand. None is the middle, so that opposite geodesics keep both theirs.
const PLACES: [f64; 11] = [0.56, 0.44, 0.63, 0.37, 0.7, 0.3, 0.77, 0.23, 0.84, 0.16, 0.9];
/// In lengths of a head: the shortest curve that has one, and the least distance to the next head and the next curve.
const SHORTEST: f64 = 2.5;
const FROM_HEADS: f64 = 2.0;
const FROM_CURVES: f64 = 0.75;
/// A point this near the line of a head belongs to its own curve, in lengths of the head.
const OWN: f64 = 0.12;
/// Curves are sampled this often in the length of a head, unless that gives more points than the most.
const SAMPLES: f64 = 4.0;
const MOST_SAMPLES: f64 = 100_000.0;

pub(super) struct Heads {
    view: Rect,
    heads: PointGrid<()>,
    curves: PointGrid<()>,
}

impl Heads {
    pub fn new<'a>(view: Rect, theme: &Theme, paths: impl Iterator<Item = &'a BezPath> + Clone) -> Self {
        let size = theme.style(Role::Geodesic).size.max(theme.style(Role::Family).size).max(1.0);
        let [heads, mut curves] = [FROM_HEADS, FROM_CURVES].map(|reach| PointGrid::new(reach * size));
        let step = size / SAMPLES;
        if paths.clone().nth(1).is_some() && paths.clone().map(curve::length).sum::<f64>() <= MOST_SAMPLES * step {
            paths.flat_map(|path| curve::samples(path, step)).for_each(|at| curves.add(at, ()));
        }
        Self { view, heads, curves }
    }

    /// The heads of some curves. If they are the pieces of one, that has at least one head where there is room, and a
    /// piece that it runs along both ways has both heads or neither.
    pub fn on(&mut self, mut paths: Vec<&BezPath>, size: f64, is_one_curve: bool) -> Vec<BezPath> {
        paths.retain(|path| size > 0.0 && curve::length(path) > SHORTEST * size);
        paths.sort_by(|a, b| curve::length(b).total_cmp(&curve::length(a)));
        let mut pending: HashMap<_, _> =
            paths.iter().filter(|_| is_one_curve).map(|path| (ends(path), *path)).collect();
        let mut heads = Vec::new();
        for path in paths {
            let [from, to] = ends(path);
            if is_one_curve && pending.remove(&[from, to]).is_none() {
                continue;
            }
            let back = pending.remove(&[to, from]);
            let Some(first) = self.place(path, size, !is_one_curve || heads.is_empty()) else { continue };
            self.heads.add(first.0, ());
            let second = back.map(|back| self.place(back, size, true));
            second.iter().flatten().for_each(|(at, _)| self.heads.add(*at, ()));
            if second != Some(None) {
                let both = [first].into_iter().chain(second.flatten());
                heads.extend(both.map(|(at, heading)| curve::arrowhead(at, heading, size)));
            }
        }
        heads
    }

    /// The best place on a curve that is clear of the others or, if it must have one, the best that is free.
    fn place(&self, path: &BezPath, size: f64, is_needed: bool) -> Option<(Point, Vec2)> {
        let places = PLACES.iter().filter_map(|share| curve::along(path, *share));
        let mut free = places.filter(|place| self.is_free(*place, size)).peekable();
        let fallback = free.peek().copied().filter(|_| is_needed);
        free.find(|place| self.is_clear(*place, size)).or(fallback)
    }

    fn is_free(&self, (at, heading): (Point, Vec2), size: f64) -> bool {
        self.heads.near(at, FROM_HEADS * size).next().is_none()
            && self.view.contains_rect(curve::arrowhead(at, heading, size).control_box())
    }

    fn is_clear(&self, (at, heading): (Point, Vec2), size: f64) -> bool {
        self.curves.near(at, FROM_CURVES * size).all(|(point, ())| heading.cross(*point - at).abs() < OWN * size)
    }
}

/// A path's first point and its last, in hundredths of a point.
fn ends(path: &BezPath) -> [[i64; 2]; 2] {
    let ends = [path.elements().first(), path.elements().last()].map(|end| end.and_then(PathEl::end_point));
    ends.map(Option::unwrap_or_default).map(|at| [at.x, at.y].map(|part| (100.0 * part).round() as i64))
}
