//! PNG, rasterised with tiny-skia.
//!
//! The page is cut into bands of a fixed height, each drawn and compressed alone. That bounds the memory, uses every
//! core, and gives the same bytes on any number of them.

mod band;
mod image;
mod stream;

use std::borrow::Cow;
use std::io::{self, Write};

use infomod_canvas::{Canvas, Colour, Item, Options, Renderer, Shapes};
use rayon::prelude::*;

use band::Page;
use stream::{Deflated, Stream};

const PIXEL_LIMIT: f64 = 1e9;
const SIDE_LIMIT: f64 = 100_000.0;

/// The PNG renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Png;

impl Renderer for Png {
    fn render(&self, canvas: &Canvas, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let size = pixels(canvas, options.dpi)?;
        let runs = runs(canvas);
        let page = Page::new(&runs, canvas.background, size, options.dpi / 72.0);
        let mut stream = Stream::start(out, canvas, size, options.dpi)?;
        let bands: Vec<usize> = (0..page.bands()).collect();
        for wave in bands.chunks(32) {
            let deflate =
                |&band: &usize| Deflated::new(&page.draw(band)?, canvas.background.is_some(), page.has_image(band));
            let wave: Vec<Deflated> = wave.par_iter().with_max_len(1).map(deflate).collect::<io::Result<_>>()?;
            wave.into_iter().try_for_each(|band| stream.push(band))?;
        }
        stream.finish()
    }

    fn paints_images(&self) -> bool {
        true
    }
}

fn runs(canvas: &Canvas) -> Vec<Cow<'_, Shapes>> {
    let runs = canvas.items.iter().map(|item| match item {
        Item::Shapes(shapes) => Cow::Borrowed(shapes),
        Item::Text(text) => Cow::Owned(text.outlines()),
    });
    runs.collect()
}

/// The colour of each pixel, row by row, with white for a transparent page. It serves the GIF renderer.
#[doc(hidden)]
pub fn colours(canvas: &Canvas, dpi: f64) -> io::Result<Vec<[u8; 3]>> {
    let (runs, background) = (runs(canvas), canvas.background.or(Some(Colour([255; 3]))));
    let page = Page::new(&runs, background, pixels(canvas, dpi)?, dpi / 72.0);
    let bands: Vec<_> = (0..page.bands()).into_par_iter().map(|band| page.draw(band)).collect::<io::Result<_>>()?;
    Ok(bands.iter().flat_map(|band| band.pixels()).map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]).collect())
}

/// The width and the height of a page in pixels.
#[doc(hidden)]
pub fn pixels(canvas: &Canvas, dpi: f64) -> io::Result<[u32; 2]> {
    let refuse = |message: String| Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    if !(dpi.is_finite() && dpi > 0.0) {
        return refuse(format!("the resolution must be a positive number, not {dpi}"));
    }
    let [width, height] = [canvas.width, canvas.height].map(|length| (length * dpi / 72.0).round().max(1.0));
    if width.max(height) > SIDE_LIMIT || width * height > PIXEL_LIMIT {
        return refuse(format!(
            "a picture of {width} × {height} pixels is past the limit of 1,000,000,000 pixels, 100,000 to a side; \
             lower the resolution"
        ));
    }
    Ok([width as u32, height as u32])
}
