//! Cuts the row of a domain's sides into strips, each of which can be drawn at the page's width.

use kurbo::Rect;

/// No strip takes less than this share of the width.
const NARROWEST: f64 = 0.55;
/// Nor is any higher than this share of it.
const HIGHEST: f64 = 0.37;

/// So many boxes of one height and about one width that hold the boxes of some sides, and the scale at which the widest fills a width.
/// No cut goes through a side.
pub(super) fn cut(sides: &[Rect], count: usize, width: f64) -> Option<(Vec<Rect>, f64)> {
    let whole = sides.iter().copied().reduce(|all, own| all.union(own))?;
    let slack = 1e-9 * whole.width();
    let is_between = |x: &f64| sides.iter().all(|side| *x < side.x0 + slack || side.x1 - slack < *x);
    let places = Vec::from_iter(sides.iter().flat_map(|side| [side.x0, side.x1]).filter(is_between));
    let nearest = |index: usize| {
        let even = whole.x0 + whole.width() * index as f64 / count as f64;
        places.iter().copied().min_by(|a, b| (a - even).abs().total_cmp(&(b - even).abs()))
    };
    let cuts = (0..=count).map(nearest).collect::<Option<Vec<f64>>>()?;
    let widths = cuts.windows(2).map(|ends| ends[1] - ends[0]);
    let scale = width / widths.clone().fold(0.0, f64::max);
    let strip = |ends: &[f64]| Rect::new(ends[0], whole.y0, ends[1], whole.y1);
    (scale > 0.0
        && whole.height() * scale <= HIGHEST * width
        && widths.into_iter().all(|own| own * scale >= NARROWEST * width))
    .then(|| (cuts.windows(2).map(strip).collect(), scale))
}
