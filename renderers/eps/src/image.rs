//! An image, compressed by LZW, which is the best that level 2 has, and written in hexadecimal.

use std::io::{self, Write};

use infomod_canvas::{Decimal, Image, Notation, Path, Shapes};
use weezl::BitOrder;
use weezl::encode::Encoder;

const BYTES_IN_A_LINE: usize = 64;

pub(crate) fn write(shapes: &Shapes, image: &Image, out: &mut dyn Write) -> io::Result<()> {
    let (bounds, [columns, rows], mut clip) = (shapes.bounds().unwrap_or_default(), image.size(), Vec::new());
    let [x, y, width, height] =
        [bounds.x0, bounds.y0, bounds.width(), bounds.height()].map(|length| Decimal(length, 3));
    Notation::Postfix.write(&mut clip, shapes.paths().flat_map(Path::segments), 3);
    writeln!(out, "gsave 0.001 dup scale\n{}clip newpath", String::from_utf8_lossy(&clip))?;
    writeln!(out, "1000 dup scale {x} {y} translate {width} {height} scale")?;
    // The image may stop reading before the mark that ends its data.
    writeln!(out, "{{currentfile /ASCIIHexDecode filter {columns} {rows} 8 [{columns} 0 0 {rows} 0 0]")?;
    writeln!(out, "4 index /LZWDecode filter false 3 colorimage flushfile}} exec")?;
    let packed = Encoder::with_tiff_size_switch(BitOrder::Msb, 8).encode(image.pixels().as_flattened());
    for line in packed.map_err(io::Error::other)?.chunks(BYTES_IN_A_LINE) {
        let digit = |half: u8| b"0123456789abcdef"[usize::from(half)];
        out.write_all(&Vec::from_iter(line.iter().flat_map(|byte| [byte >> 4, byte & 15].map(digit)).chain(*b"\n")))?;
    }
    writeln!(out, "> grestore")
}
