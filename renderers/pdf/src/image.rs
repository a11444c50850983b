//! An image, whose data is that of a PNG, since PDF knows PNG's filters.

use std::io;

use infomod_canvas::{Canvas, Decimal, Image, Notation, Path, Shapes};
use printpdf::{DictItem, ExternalStream, ExternalXObject};

use crate::paths::{dictionary, enclose, name};

/// A PNG's bytes before its first chunk, and those of a chunk other than its data.
const SIGNATURE: usize = 8;
const ENVELOPE: usize = 12;

/// A form that paints the image inside the run's path.
pub(crate) fn form(shapes: &Shapes, image: &Image, canvas: &Canvas) -> io::Result<ExternalXObject> {
    let bounds = shapes.bounds().unwrap_or_default();
    let [x, y, width, height] =
        [bounds.x0, bounds.y1, bounds.width(), -bounds.height()].map(|length| Decimal(length, 3));
    let mut content = format!("0.001 0 0 -0.001 0 {} cm\n", Decimal(canvas.height, 3)).into_bytes();
    Notation::Postfix.write(&mut content, shapes.paths().flat_map(Path::segments), 3);
    content.extend(format!("W n 1000 0 0 1000 0 0 cm {width} 0 0 {height} {x} {y} cm /I Do\n").bytes());
    let [columns, rows] = image.size().map(|count| DictItem::Int(count.into()));
    let filter = [("Predictor", DictItem::Int(15)), ("Colors", DictItem::Int(3)), ("Columns", columns.clone())];
    let dict = dictionary([
        ("Type", name("XObject")),
        ("Subtype", name("Image")),
        ("Width", columns),
        ("Height", rows),
        ("ColorSpace", name("DeviceRGB")),
        ("BitsPerComponent", DictItem::Int(8)),
        ("Filter", name("FlateDecode")),
        ("DecodeParms", DictItem::Dict { map: dictionary(filter) }),
    ]);
    let stream = ExternalStream { dict, content: compressed(&image.to_png()?), compress: false };
    let images = DictItem::Dict { map: dictionary([("I", DictItem::Stream { stream })]) };
    enclose(&content, dictionary([("XObject", images)]), canvas)
}

fn compressed(png: &[u8]) -> Vec<u8> {
    let (mut rest, mut data) = (&png[SIGNATURE..], Vec::new());
    while let Some((length, chunk)) = rest.split_first_chunk() {
        let length = u32::from_be_bytes(*length) as usize;
        data.extend(chunk.strip_prefix(b"IDAT").map_or(&[][..], |own| &own[..length]));
        rest = &rest[length + ENVELOPE..];
    }
    data
}
