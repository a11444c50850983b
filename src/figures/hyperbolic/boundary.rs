//! The real axis or the circle, and the axes that stand outside the view.

use std::collections::BTreeSet;

use kurbo::{Circle, Point, Rect, Shape};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Fractions;
use crate::arithmetic::Rational;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::geometry::{Baseline, Heights, Model, Projection, Site, Window, curve, decade, to_float};
use crate::sheet::{Axis, Frame, Job, Layer, Legend, Sheet, Swatch, round_multiples};
use crate::text::tex;
use crate::theme::Role;

/// The disc's ticks go no further than this numerator or denominator.
const GREATEST_IN_DISC: i32 = 4;
/// About what the labels take of the frame's width, in ems.
const LABELS_EMS: f64 = 3.0;
/// On a scale of heights that is not true, ticks stand at these multiples of the powers of ten, in this order, and at
/// most at so many of those powers.
const MULTIPLES: [[i32; 2]; 8] = [[1, 1], [2, 1], [5, 1], [3, 1], [3, 2], [4, 1], [7, 1], [6, 1]];
const MOST_DECADES: usize = 400;
/// More than one decade has only the first so many.
const ROUND_MULTIPLES: usize = 5;
/// The least space between two of them, in ems.
const BETWEEN_HEIGHTS: f64 = 1.1;
/// A window whose top is less than this many times its lower side has ordinary ticks on any scale.
const NARROW: i32 = 2;
/// The heights of an inset are parted into at most so many steps.
const INSET_STEPS: i32 = 4;
/// The powers of ten whose multiples are written in full.
const IN_FULL: std::ops::RangeInclusive<i64> = -3..=4;

/// The view at about the size that the labels round it will leave it.
pub(crate) fn draft(job: Job, view: &Projection, frame: Frame) -> Projection {
    let (em, rect) = (job.theme.text_size(Role::Label), view.rect());
    let across = |length: f64| (length - LABELS_EMS * em).max(em);
    let tallest = frame.height.map_or(f64::MAX, |height| across(height) * rect.width() / rect.height());
    view.at_width(across(frame.width).min(tallest))
}

/// The axis along the boundary, with no ticks yet.
pub(crate) fn axis(job: Job, draft: &Projection) -> Axis {
    Axis::new(job, draft.boundary(), draft.rect().width())
}

/// Adds the simplest fractions: by denominator in H, and by the greater of |p| and q in the disc.
pub(crate) fn add_simplest(job: Job, axis: &mut Axis, draft: &Projection, fractions: Fractions) -> Result<()> {
    let tick =
        |cusp: &Cusp| Ok((draft.position(&cusp.into()), job.math(Role::Label, &fractions.tex(&cusp.clone().into()))?));
    let class = |greatest: i32| {
        let others = (-greatest..=greatest).filter(|other| other.gcd(&greatest) == 1);
        let pairs = others.flat_map(|other| [[other, greatest], [greatest, other]]);
        Vec::from_iter(BTreeSet::from_iter(pairs.map(|pair| Cusp::coprime(pair.map(BigInt::from)))))
    };
    match &draft.model {
        Model::HalfPlane(window) => axis.add_range(job, &window.x, tick),
        Model::Disc(_) => axis.add_classes((1..=GREATEST_IN_DISC).map(class), tick),
    }
}

/// The axis of the left side, if the view is a window that lies above the real axis.
pub(crate) fn heights(job: Job, draft: &Projection, is_confined: bool) -> Result<Option<Axis>> {
    let Model::HalfPlane(window) = &draft.model else { return Ok(None) };
    let side = Baseline::left(draft.rect());
    let mut axis = Axis::new(job, side, draft.rect().width());
    axis.is_confined = is_confined;
    let tick = |y: &Cusp| {
        let site = Site::new(&window.x[0], &y.finite().unwrap_or_default().pow(2));
        Ok((side.position(draft.point(&site)), job.math(Role::Label, &height_name(window, y))?))
    };
    if window.y[0].is_zero() {
        return Ok(None);
    } else if is_confined {
        let step = (&window.y[1] - &window.y[0]) / BigInt::from(INSET_STEPS);
        return axis
            .add_classes(round_multiples(&window.y, &step).into_iter().map(|y| vec![y]), tick)
            .map(|()| Some(axis));
    } else if window.heights == Heights::True || is_narrow(window) {
        return axis.add_range(job, &window.y, tick).map(|()| Some(axis));
    }
    if window.heights == Heights::Inverse && side.position(draft.point(&(&Cusp::infinity()).into())) < 1.001 {
        axis.add_ticks([(1.0, job.math(Role::Label, r"\infty")?)], BETWEEN_HEIGHTS);
    }
    for y in round_heights(window) {
        axis.add_ticks([tick(&y.into())?], BETWEEN_HEIGHTS);
    }
    Ok(Some(axis))
}

/// Whether too few multiples of the powers of ten lie among a window's heights.
fn is_narrow(window: &Window) -> bool {
    window.y[1] < &window.y[0] * BigInt::from(NARROW)
}

/// The heights that may have ticks on a scale that is not true, the roundest first.
fn round_heights(window: &Window) -> Vec<Rational> {
    let [low, high] = &window.y;
    let decades = std::iter::successors(Some(decade(low)), |power| Some(power * BigInt::from(10)));
    let decades = Vec::from_iter(decades.take_while(|power| power <= high).take(MOST_DECADES));
    let count = if *high > low * BigInt::from(10) { ROUND_MULTIPLES } else { MULTIPLES.len() };
    let multiples = MULTIPLES[..count].iter().map(|[top, bottom]| Rational::new((*top).into(), (*bottom).into()));
    let heights = multiples.flat_map(|times| decades.iter().map(move |power| power * &times));
    heights.filter(|y| low <= y && y <= high).collect()
}

/// On a scale that is not true, a round height with many zeros is written with a power of ten.
fn height_name(window: &Window, y: &Cusp) -> String {
    let Some(height) = y.finite().filter(|_| window.heights != Heights::True && !is_narrow(window)) else {
        return tex::cusp(y);
    };
    let power = decade(&height);
    let exponent = power.numer().to_string().len() as i64 - power.denom().to_string().len() as i64;
    match to_float(&(height / power)) {
        _ if IN_FULL.contains(&exponent) => tex::cusp(y),
        1.0 => format!("10^{{{exponent}}}"),
        times => format!(r"{times}\cdot 10^{{{exponent}}}"),
    }
}

/// Names a scale of heights that is not true.
pub(crate) fn explain_heights(view: &Projection, legend: &mut Legend) {
    let sentence = match view.heights() {
        Heights::True => return,
        Heights::Logarithmic => "Heights are on a logarithmic scale.",
        Heights::Inverse => "Heights $y$ are on the scale of $1/y$.",
    };
    // A low page drops the last sentences first.
    legend.entries.insert(0, (Swatch::Blank, sentence.into()));
}

/// Draws the boundary, or the frame of a window above it, and some axes. Labels that are added later stay inside.
pub(crate) fn draw<'a>(sheet: &mut Sheet, view: &Projection, axes: impl IntoIterator<Item = &'a Axis>) {
    let line = match &view.model {
        Model::Disc(_) => curve::circle(Point::ZERO, view.rect().x1),
        Model::HalfPlane(window) if window.y[0].is_zero() => view.boundary().path([0.0, 1.0], 0.0),
        Model::HalfPlane(_) => view.rect().to_path(curve::TOLERANCE),
    };
    sheet.stroke(Role::Axis, Layer::Solid, [line]);
    axes.into_iter().for_each(|axis| axis.draw(sheet, view.rect().width()));
    confine_labels(sheet, view);
}

/// Keeps the labels that are added from now on inside the boundary, so that none is taken for a tick.
pub(crate) fn confine_labels(sheet: &mut Sheet, view: &Projection) {
    let (rect, far) = (view.rect(), f64::INFINITY);
    match &view.model {
        Model::Disc(_) => sheet.confine_labels(rect.inflate(far, far), Some(Circle::new(Point::ZERO, rect.x1))),
        Model::HalfPlane(window) => {
            sheet.confine_labels(Rect::new(if window.y[0].is_zero() { -far } else { 0.0 }, -far, far, 0.0), None);
        }
    }
}
