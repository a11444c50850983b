//! The 256 colours of an animation, by farthest-point sampling that is weighted by frequency.
//!
//! They are all colours of the picture, so the page and the flat fills stay exact, as they would not with means.

use std::collections::BTreeMap;

const SIZE: usize = 256;

type Rgb = [u8; 3];

/// How many pixels have each colour.
#[derive(Default)]
pub(crate) struct Histogram(BTreeMap<Rgb, usize>);

impl Histogram {
    pub fn add(&mut self, pixels: &[Rgb]) {
        pixels.chunk_by(|a, b| a == b).for_each(|run| *self.0.entry(run[0]).or_default() += run.len());
    }
}

pub(crate) struct Palette {
    pub colours: Vec<Rgb>,
    /// The index of the nearest of those, for each colour of the histogram.
    nearest: BTreeMap<Rgb, u8>,
}

fn squared_distance(first: Rgb, second: Rgb) -> u64 {
    first.into_iter().zip(second).map(|(a, b)| u64::from(a.abs_diff(b)).pow(2)).sum()
}

impl Palette {
    pub fn new(Histogram(counts): Histogram) -> Self {
        // For each colour, the distance to its nearest in the palette so far, and the index of that.
        let (mut nearest, mut colours) = (vec![(1 << 20, 0); counts.len()], Vec::new());
        while colours.len() < SIZE {
            let costs = counts.iter().zip(&nearest).map(|((colour, count), (gap, _))| (gap * *count as u64, *colour));
            let Some((1.., worst)) = costs.max() else { break };
            for (colour, own) in counts.keys().zip(&mut nearest) {
                *own = (squared_distance(*colour, worst), colours.len() as u8).min(*own);
            }
            colours.push(worst);
        }
        Self { colours, nearest: counts.into_keys().zip(nearest).map(|(colour, (_, index))| (colour, index)).collect() }
    }

    /// For pixels that the histogram has counted.
    pub fn indices(&self, pixels: &[Rgb]) -> Vec<u8> {
        let run = |run: &[Rgb]| std::iter::repeat_n(self.nearest[&run[0]], run.len());
        pixels.chunk_by(|a, b| a == b).flat_map(run).collect()
    }
}
