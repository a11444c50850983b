//! Samples a function once in each pixel, in bands that are painted in parallel.
//!
//! How fast the argument turns can't be read from its samples, which miss whole turns. But ln|f| has no turns, and by the
//! Cauchy–Riemann equations it changes as fast, at a right angle.

use num_complex::Complex64;
use rayon::prelude::*;

use super::colours::{Palette, fading};
use crate::geometry::Projection;
use crate::modular::{Evaluator, Formula};

/// The rows of a band. It is fixed, so that any number of threads gives the same bytes.
pub(super) const BAND: usize = 64;
/// Between these hyperbolic widths of a pixel all fades, since its neighbours then tell nothing about it.
const FADES: [f64; 2] = [0.1, 0.35];

/// ln f, which is no number where it is not known, and the share of its colour that is kept.
#[derive(Clone, Copy)]
struct Sample(Complex64, f64);

const UNKNOWN: Sample = Sample(Complex64::new(f64::NAN, f64::NAN), 0.0);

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
        let mut evaluator = Evaluator::new(formula, &chart.origin);
        let mut sample = |row: usize, samples: &mut Vec<Sample>| {
            let at = chart.row(middle(row));
            let one = |column: usize| {
                let (w, length) = at(rect.x0 + (column as f64 - 0.5) * width)?;
                let share = Some(fading(length * width, FADES)).filter(|share| *share > 0.0)?;
                let logarithm = evaluator.logarithm(w);
                lost += usize::from(logarithm.is_none());
                Some(Sample(logarithm?, share))
            };
            samples.clear();
            samples.extend((0..columns + 2).map(one).map(|own| own.unwrap_or(UNKNOWN)));
        };
        let mut near: [Vec<Sample>; 3] = Default::default();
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
fn shade([above, own, below]: &[Vec<Sample>; 3], aspect: f64, palette: &Palette, pixels: &mut [[u8; 3]]) {
    let neighbours = own.windows(3).zip(above[1..].iter().zip(&below[1..]));
    for (pixel, (level, (above, below))) in pixels.iter_mut().zip(neighbours).filter(|(_, (level, _))| level[1].1 > 0.0)
    {
        let Sample(Complex64 { re: size, im: phase }, share) = level[1];
        // `max` passes over what is no number.
        let change = |[first, second]: [&Sample; 2]| (first.0.re - size).abs().max((second.0.re - size).abs()).max(0.0);
        let (across, up) = (change([&level[0], &level[2]]), change([above, below]));
        let length = |first: f64, second: f64| (first * first + second * second).sqrt();
        *pixel = palette.colour([size, length(across, up)], [phase, length(across * aspect, up / aspect)], share);
    }
}
