//! The colour of a pixel, as the mean of the colours of the values that it covers.

use std::f64::consts::{LN_2, TAU};

use infomod_canvas::Colour;

use crate::modular::nearest_integer;

/// The table has so many arguments, and so many rates at which the argument turns.
const PHASES: usize = 1024;
const RATES: usize = 64;
/// Between these rates, in radians and in doublings to a pixel, the hue and the contours fade.
const HUE_FADES: [f64; 2] = [0.5, 2.0];
const CONTOURS_FADE: [f64; 2] = [0.12, 0.36];
/// The share by which a band brightens, and by which a contour line darkens.
const CONTRAST: f64 = 0.2;
const LINE: f64 = 0.5;
/// A function that gains fewer doublings in a pixel is taken as constant.
const FLAT: f64 = 1e-6;

/// The channels of an argument's colour, in a cyclic scale.
pub(super) fn of_phase(scale: &[Colour], phase: f64) -> [f64; 3] {
    let position = (phase / TAU).rem_euclid(1.0) * scale.len() as f64;
    let [from, to] = [0, 1].map(|step| scale[(position as usize + step) % scale.len()].0.map(f64::from));
    [0, 1, 2].map(|channel| from[channel] + (to[channel] - from[channel]) * position.fract())
}

pub(super) fn mean(scale: &[Colour]) -> Colour {
    let sum = |channel: usize| scale.iter().map(|colour| usize::from(colour.0[channel])).sum::<usize>();
    Colour([0, 1, 2].map(|channel| (sum(channel) / scale.len()) as u8))
}

/// Whether a scale needs the brightness for itself, so that contours have to be lines.
pub(super) fn is_grey(scale: &[Colour]) -> bool {
    scale.iter().all(|Colour([red, green, blue])| red == green && green == blue)
}

/// 1 below a range and 0 above it, and smooth between.
pub(super) fn fading(at: f64, [low, high]: [f64; 2]) -> f64 {
    let share = ((high - at) * (1.0 / (high - low))).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

pub(super) struct Palette {
    pub mean: [u8; 3],
    /// For each rate and each argument, how far its colour is from the mean.
    table: Vec<[f32; 3]>,
    has_contours: bool,
    is_grey: bool,
}

impl Palette {
    pub fn new(scale: &[Colour], has_contours: bool) -> Self {
        let (Colour(mean), mut sums, mut table) = (mean(scale), vec![[0.0; 3]], Vec::with_capacity(RATES * PHASES));
        for phase in 0..3 * PHASES {
            let own = of_phase(scale, TAU * phase as f64 / PHASES as f64);
            sums.push([0, 1, 2].map(|channel| sums[phase][channel] + own[channel] - f64::from(mean[channel])));
        }
        for rate in (0..RATES).map(|index| HUE_FADES[1] * index as f64 / (RATES - 1) as f64) {
            let reach = (rate / TAU * PHASES as f64 / 2.0) as usize;
            let share = fading(rate, HUE_FADES) / (2 * reach + 1) as f64;
            let blurred =
                |at: usize| [0, 1, 2].map(|own| (share * (sums[at + reach + 1][own] - sums[at - reach][own])) as f32);
            table.extend((PHASES..2 * PHASES).map(blurred));
        }
        Self { mean, table, has_contours, is_grey: is_grey(scale) }
    }

    /// For ln|f| and arg f, each with its change over the pixel. Only a share of its difference from the mean is kept.
    #[inline]
    pub fn colour(&self, [size, growth]: [f64; 2], [phase, rate]: [f64; 2], share: f64) -> [u8; 3] {
        let row = (rate * ((RATES - 1) as f64 / HUE_FADES[1]) + 0.5) as u8;
        let column = nearest_integer(phase * (PHASES as f64 / TAU)) as i64 as usize % PHASES;
        let hue = self.table[usize::from(row).min(RATES - 1) * PHASES + column];
        let light = (1.0 + share * self.contour(size * (1.0 / LN_2), growth * (1.0 / LN_2))) as f32;
        let channel = |index: usize| ((f32::from(self.mean[index]) + share as f32 * hue[index]) * light + 0.5) as u8;
        [channel(0), channel(1), channel(2)]
    }

    /// The mean over a pixel of a line at each whole number of doublings, or of a sawtooth that falls there.
    #[inline]
    fn contour(&self, doublings: f64, width: f64) -> f64 {
        if !self.has_contours || width >= CONTOURS_FADE[1] {
            return 0.0;
        }
        let offset = doublings - nearest_integer(doublings);
        let (pixels, share) = (offset / (width + FLAT), fading(width, CONTOURS_FADE));
        match self.is_grey {
            true => -LINE * share * (1.0 - pixels.abs()).max(0.0) * f64::from(width > FLAT),
            false => CONTRAST * share * (offset - pixels.clamp(-0.5, 0.5)),
        }
    }
}
