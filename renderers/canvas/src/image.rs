//! Pictures in pixels, such as the portrait of a function.

use std::io;
use std::sync::{Arc, OnceLock};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// Opaque pixels in sRGB. A clone shares them.
#[derive(Clone, Debug)]
pub struct Image {
    size: [u32; 2],
    pixels: Arc<OnceLock<Vec<[u8; 3]>>>,
}

impl Image {
    /// One that is [filled](Self::fill) later, once it is known to be on the page.
    #[doc(hidden)]
    pub fn blank(size: [u32; 2]) -> Self {
        Self { size, pixels: Arc::default() }
    }

    #[doc(hidden)]
    pub fn fill(&self, pixels: Vec<[u8; 3]>) {
        self.pixels.get_or_init(|| pixels);
    }

    /// Its width and its height, in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// The red, green and blue of each pixel, row by row from the top left.
    pub fn pixels(&self) -> &[[u8; 3]] {
        self.pixels.get().map_or(&[], Vec::as_slice)
    }

    /// The bytes of a PNG file.
    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.size[0], self.size[1]);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_deflate_compression(png::DeflateCompression::Level(4));
        encoder.set_filter(png::Filter::Paeth);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels().as_flattened())?;
        writer.finish()?;
        Ok(bytes)
    }

    /// That file in base64.
    pub fn to_base64(&self) -> io::Result<String> {
        self.to_png().map(|bytes| STANDARD.encode(bytes))
    }
}
