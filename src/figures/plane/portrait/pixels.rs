//! Samples a function once in each pixel, in bands that are painted in parallel.
//!
//! How fast the argument turns can't be read from its samples, which miss whole turns. But ln|f| has no turns, and by the
//! Cauchy–Riemann equations it changes as fast, at a right angle.

use std::iter::zip;

use num_complex::Complex64;
use rayon::prelude::*;

use super::colours::{Palette, fading};
use crate::geometry::Projection;
use crate::modular::{Evaluator, Formula};

/// The rows of a band. It is fixed, so that any number of threads gives the same bytes.
pub(super) const BAND: usize = 64;
/// Between these hyperbolic widths of a pixel all fades, since its neighbours then tell nothing about it.
const FADES: [f64; 2] = [0.1, 0.35];

const UNKNOWN: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// For each pixel: ln f, which is no number where it is not known, and the share of its colour that is kept.
#[derive(Default)]
struct Row {
    logarithms: Vec<Complex64>,
    shares: Vec<f64>,
}

/// The pixels, and how many of them have no value because it cancels.
pub(super) fn paint(formula: &Formula, view: &Projection, size: [u32; 2], palette: &Palette) -> (Vec<[u8; 3]>, usize) {
    let (rect, [columns, rows]) = (view.rect(), size.map(|count| count as usize));
    let (width, height) = (rect.width() / columns as f64, rect.height() / rows as f64);
    // Rows and columns count from the ones just outside the picture.
    let middle = |row: usize| rect.y0 + (row as f64 - 0.5) * height;
    let mut pixels = vec![palette.mean; columns * rows];
    let band = |(band, pixels): (usize, &mut [[u8; 3]])| {
        let (first, mut lost) = (band * BAND, 0);
        let chart = view.chart(middle(first + pixels.len() / columns));
        let evaluator = Evaluator::new(formula, &chart.origin);
        let mut sample = |row: usize, Row { logarithms, shares }: &mut Row| {
            let at = chart.row(middle(row));
            logarithms.resize(columns + 2, UNKNOWN);
            shares.resize(columns + 2, 0.0);
            for (column, (point, share)) in (0..).zip(zip(logarithms.iter_mut(), shares)) {
                let (w, length) = at(rect.x0 + (f64::from(column) - 0.5) * width).unwrap_or((UNKNOWN, f64::INFINITY));
                *share = fading(length * width, FADES);
                *point = if *share > 0.0 { w } else { UNKNOWN };
            }
            for seen in logarithms.split_mut(|w| w.re.is_nan()) {
                evaluator.logarithms(seen);
                lost += seen.iter().filter(|own| own.re.is_nan()).count();
            }
        };
        let mut near: [Row; 3] = Default::default();
        (0..2).for_each(|row| sample(first + row, &mut near[row + 1]));
        for (row, pixels) in (first + 1..).zip(pixels.chunks_mut(columns)) {
            near.rotate_left(1);
            sample(row + 1, &mut near[2]);
            shade(&near, chart.aspect(middle(row), height) * height / width, palette, pixels);
        }
        lost
    };
    let lost = pixels.par_chunks_mut(BAND * columns).with_max_len(1).enumerate().map(band).sum();
    (pixels, lost)
}

/// Colours the middle one of three rows, whose pixels show parts of H that are `aspect` times as tall as wide.
fn shade([above, own, below]: &[Row; 3], aspect: f64, palette: &Palette, pixels: &mut [[u8; 3]]) {
    let (columns, flatness) = (zip(&above.logarithms[1..], &below.logarithms[1..]), 1.0 / aspect);
    let samples = own.logarithms.windows(3).zip(columns).zip(&own.shares[1..]);
    for (pixel, ((level, (above, below)), share)) in zip(pixels, samples) {
        let Complex64 { re: size, im: phase } = level[1];
        // A neighbour that is no number is passed over.
        let larger =
            |most: f64, other: &Complex64| Some((other.re - size).abs()).filter(|own| *own > most).unwrap_or(most);
        let (across, up) = (larger(larger(0.0, &level[0]), &level[2]), larger(larger(0.0, above), below));
        let length = |first: f64, second: f64| (first * first + second * second).sqrt();
        if !size.is_nan() {
            *pixel =
                palette.colour([size, length(across, up)], [phase, length(across * aspect, up * flatness)], *share);
        }
    }
}
