//! Joins separately compressed bands into the one zlib stream that a PNG holds.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;
use infomod_canvas::Canvas;
use png::chunk::IDAT;
use tiny_skia::Pixmap;
use zlib_rs::adler32::{adler32, adler32_combine};

const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
const FINAL_EMPTY_BLOCK: [u8; 2] = [0x03, 0x00];
const FILTER_UP: u8 = 2;
const METRES_IN_AN_INCH: f64 = 0.0254;

/// A band's rows as deflate blocks that end on a byte, so that another band can follow.
pub(crate) struct Deflated {
    blocks: Vec<u8>,
    checksum: u32,
    length: u64,
}

impl Deflated {
    /// Rows are filtered only if their colours are smooth. On flat colour, no filter is both the quickest and the smallest.
    pub(crate) fn new(band: &Pixmap, opaque: bool, is_smooth: bool) -> io::Result<Self> {
        let stride = 1 + band.width() as usize * if opaque { 3 } else { 4 };
        let mut rows = vec![0; stride * band.height() as usize];
        for (row, pixels) in rows.chunks_exact_mut(stride).zip(band.pixels().chunks_exact(band.width() as usize)) {
            if opaque {
                for (bytes, pixel) in row[1..].as_chunks_mut().0.iter_mut().zip(pixels) {
                    *bytes = [pixel.red(), pixel.green(), pixel.blue()];
                }
            } else {
                for (bytes, pixel) in row[1..].as_chunks_mut().0.iter_mut().zip(pixels) {
                    let pixel = pixel.demultiply();
                    *bytes = [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()];
                }
            }
        }
        for row in (1..band.height() as usize).rev().filter(|_| is_smooth) {
            let (above, own) = rows[(row - 1) * stride..][..2 * stride].split_at_mut(stride);
            own.iter_mut().zip(above).for_each(|(byte, above)| *byte = byte.wrapping_sub(*above));
            own[0] = FILTER_UP;
        }
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(2));
        encoder.write_all(&rows)?;
        encoder.flush()?;
        Ok(Self { blocks: std::mem::take(encoder.get_mut()), checksum: adler32(1, &rows), length: rows.len() as u64 })
    }
}

pub(crate) struct Stream<'a> {
    writer: png::Writer<&'a mut dyn Write>,
    checksum: u32,
}

impl<'a> Stream<'a> {
    pub(crate) fn start(out: &'a mut dyn Write, canvas: &Canvas, size: [u32; 2], dpi: f64) -> io::Result<Self> {
        let mut encoder = png::Encoder::new(out, size[0], size[1]);
        encoder.set_color(if canvas.background.is_some() { png::ColorType::Rgb } else { png::ColorType::Rgba });
        encoder.set_source_srgb(png::SrgbRenderingIntent::RelativeColorimetric);
        let density = (dpi / METRES_IN_AN_INCH).round() as u32;
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: density, yppu: density, unit: png::Unit::Meter }));
        encoder.add_text_chunk("Software".into(), "infomod-render".into()).map_err(to_io)?;
        if let Some(title) = &canvas.title {
            encoder.add_itxt_chunk("Title".into(), title.replace('\0', " ")).map_err(to_io)?;
        }
        let mut writer = encoder.write_header().map_err(to_io)?;
        writer.write_chunk(IDAT, &ZLIB_HEADER).map_err(to_io)?;
        Ok(Self { writer, checksum: 1 })
    }

    pub(crate) fn push(&mut self, band: Deflated) -> io::Result<()> {
        self.checksum = adler32_combine(self.checksum, band.checksum, band.length);
        self.writer.write_chunk(IDAT, &band.blocks).map_err(to_io)
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        let end = [FINAL_EMPTY_BLOCK.as_slice(), &self.checksum.to_be_bytes()].concat();
        self.writer.write_chunk(IDAT, &end).map_err(to_io)?;
        self.writer.finish().map_err(to_io)
    }
}

/// Keeps the kind of a failed write, by which a closed pipe is known.
fn to_io(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
