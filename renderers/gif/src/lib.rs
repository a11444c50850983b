//! A GIF that loops through the steps.
//!
//! All steps have one palette, so nothing flickers, and a frame holds only the box of what has changed. Each step is
//! drawn twice, first for the palette, so that no more than two are in memory at a time.

mod palette;

use std::io::{self, Write};

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use infomod_canvas::{Canvas, Options, Renderer};

use palette::{Histogram, Palette};

/// An animation is for a screen.
const DPI: f64 = 150.0;
const PIXEL_LIMIT: u64 = 50_000_000;

/// The GIF renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Gif;

impl Renderer for Gif {
    fn render(&self, canvas: &Canvas, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let [width, height] = size(canvas, options.dpi)?;
        let steps = || (1..=canvas.steps).map(|step| infomod_png::colours(&canvas.step(step), options.dpi));
        let mut histogram = Histogram::default();
        steps().try_for_each(|colours| colours.map(|colours| histogram.add(&colours)))?;
        let (palette, mut before) = (Palette::new(histogram), Vec::new());
        let mut encoder = Encoder::new(out, width, height, palette.colours.as_flattened()).map_err(to_io)?;
        encoder.set_repeat(Repeat::Infinite).map_err(to_io)?;
        let delay = (100.0 * canvas.pause).round() as u16;
        for colours in steps() {
            let now = palette.indices(&colours?);
            let frame = Frame { delay, dispose: DisposalMethod::Keep, ..change(&before, &now, width.into()) };
            encoder.write_frame(&frame).map_err(to_io)?;
            before = now;
        }
        encoder.into_inner().map(drop).map_err(to_io)
    }

    fn shows_steps(&self) -> bool {
        true
    }

    fn options(&self) -> Options {
        Options::default().with_dpi(DPI)
    }

    fn paints_images(&self) -> bool {
        true
    }
}

fn size(canvas: &Canvas, dpi: f64) -> io::Result<[u16; 2]> {
    let [width, height] = infomod_png::pixels(canvas, dpi)?;
    match (width.try_into(), height.try_into()) {
        (Ok(across), Ok(down)) if u64::from(width) * u64::from(height) <= PIXEL_LIMIT => Ok([across, down]),
        _ => Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            format!(
                "a GIF of {width} × {height} pixels is past the limit of 50,000,000 pixels, 65,535 to a side; \
                 lower the resolution"
            ),
        )),
    }
}

/// The least box that takes one picture to the next. It has at least one pixel.
fn change(before: &[u8], now: &[u8], width: usize) -> Frame<'static> {
    let changed = (0..now.len()).filter(|&pixel| before.get(pixel) != Some(&now[pixel]));
    let boxes = changed.map(|pixel| [pixel % width, pixel / width, pixel % width, pixel / width]);
    let union = |[left, top, right, _]: [usize; 4], [x, y, ..]: [usize; 4]| [left.min(x), top, right.max(x), y];
    let [left, top, right, bottom] = boxes.reduce(union).unwrap_or_default();
    let rows = Vec::from_iter(now.chunks(width).take(bottom + 1).skip(top).map(|row| &row[left..=right]));
    let [left, top, width, height] = [left, top, right + 1 - left, rows.len()].map(|length| length as u16);
    Frame { left, top, width, height, buffer: rows.concat().into(), ..Frame::default() }
}

/// Keeps the kind of a failed write, by which a closed pipe is known.
fn to_io(error: EncodingError) -> io::Error {
    if let EncodingError::Io(error) = error { error } else { io::Error::other(error) }
}
