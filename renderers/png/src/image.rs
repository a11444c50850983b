//! Paints an image on a band, resampled by a triangle filter. It works in integers, which every machine rounds alike.

use infomod_canvas::Image;
use infomod_canvas::kurbo::Rect;
use tiny_skia::{FillRule, Mask, Path, Pixmap, Transform};

/// The weights of a pixel's samples sum to 2 to this power.
const BITS: u32 = 12;

/// The samples that make one pixel of a row or a column: the first one's index, and the weight of each.
struct Taps(usize, Vec<u32>);

impl Taps {
    /// For a pixel of the band, where `count` samples lie between two places.
    fn new(pixel: usize, [from, to]: [f64; 2], count: usize) -> Self {
        let ratio = count as f64 / (to - from);
        let centre = ((pixel as f64 + 0.5 - from) * ratio - 0.5).clamp(0.0, count as f64 - 1.0);
        let reach = ratio.clamp(1.0, count as f64);
        let (first, last) = ((centre - reach + 1.0).floor().max(0.0) as usize, (centre + reach).ceil() as usize);
        let weights = (first..last.min(count)).map(|index| 1.0 - (index as f64 - centre).abs() / reach);
        let (total, mut sum, mut given) = (weights.clone().sum::<f64>(), 0.0, 0);
        let whole = |weight: f64| {
            sum += weight;
            let upto = (sum / total * f64::from(1 << BITS)).round() as u32;
            upto - std::mem::replace(&mut given, upto)
        };
        Self(first, weights.map(whole).collect())
    }
}

/// `bounds` and `clip` are in the band's pixels.
pub(crate) fn paint(band: &mut Pixmap, image: &Image, bounds: Rect, clip: &Path) {
    let Some(mut mask) = Mask::new(band.width(), band.height()) else { return };
    mask.fill_path(clip, FillRule::Winding, true, Transform::identity());
    let ([columns, rows], width) = (image.size().map(|count| count as usize), band.width() as usize);
    let span = (bounds.x0 as usize).min(width)..(bounds.x1.ceil() as usize).min(width);
    let across = Vec::from_iter(span.clone().map(|x| Taps::new(x, [bounds.x0, bounds.x1], columns)));
    let (samples, mut mixed) = (image.pixels().as_flattened(), vec![0_u32; 3 * columns]);
    let lines = band.data_mut().as_chunks_mut::<4>().0.chunks_mut(width).zip(mask.data().chunks(width));
    for (y, (pixels, cover)) in lines.enumerate().filter(|(_, (_, cover))| cover.iter().any(|share| *share > 0)) {
        let Taps(first, weights) = Taps::new(y, [bounds.y0, bounds.y1], rows);
        mixed.fill(0);
        for (row, weight) in samples.chunks(3 * columns).skip(first).zip(weights) {
            mixed.iter_mut().zip(row).for_each(|(sum, sample)| *sum += weight * u32::from(*sample));
        }
        for ((pixel, cover), Taps(first, weights)) in
            pixels[span.clone()].iter_mut().zip(&cover[span.clone()]).zip(&across)
        {
            let mut sums = [1 << (2 * BITS - 1); 3];
            for (sample, weight) in mixed.as_chunks::<3>().0[*first..].iter().zip(weights) {
                sums = [0, 1, 2].map(|channel| sums[channel] + weight * sample[channel]);
            }
            let ([red, green, blue], cover) = (sums.map(|sum| (sum >> (2 * BITS)) as u8), u32::from(*cover));
            let own = [red, green, blue, 255];
            let blend = |channel: usize| u32::from(own[channel]) * cover + u32::from(pixel[channel]) * (255 - cover);
            *pixel = if cover == 255 { own } else { [0, 1, 2, 3].map(|channel| ((blend(channel) + 127) / 255) as u8) };
        }
    }
}
