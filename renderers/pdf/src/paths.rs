//! Paths as compressed form objects. printpdf's own operations cost kilobytes a path, so the streams are written here.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use infomod_canvas::{Canvas, Cap, Colour, Decimal, Notation, Shapes};
use printpdf::{DictItem, ExternalStream, ExternalXObject};
use rayon::prelude::*;

/// Paths in one form. Forms are printed and compressed in parallel.
const FORM_PATHS: usize = 4096;

/// Batches of paths, each with its run.
type Share<'a> = Vec<(&'a Shapes, Range<usize>)>;

pub(crate) fn forms(runs: &[&Shapes], canvas: &Canvas) -> io::Result<Vec<ExternalXObject>> {
    let mut shares: Vec<Share> = Vec::new();
    let mut room = 0;
    for &shapes in runs.iter().filter(|shapes| shapes.paint.is_visible()) {
        for batch in shapes.batches() {
            if room < batch.len() {
                shares.push(Vec::new());
                room = FORM_PATHS.max(batch.len());
            }
            room -= batch.len();
            let last = shares.len() - 1;
            shares[last].push((shapes, batch));
        }
    }
    match shares.as_slice() {
        [] => Ok(Vec::new()),
        [only] => Ok(vec![form(only, canvas)?]),
        _ => shares.par_iter().with_max_len(1).map(|share| form(share, canvas)).collect(),
    }
}

fn form(share: &Share, canvas: &Canvas) -> io::Result<ExternalXObject> {
    let mut content = format!("1 0 0 -1 0 {} cm 1 j\n", Decimal(canvas.height, 3)).into_bytes();
    let mut states = BTreeMap::new();
    for run in share.chunk_by(|a, b| std::ptr::eq(a.0, b.0)) {
        let shapes = run[0].0;
        let operator = set_paint(shapes, &mut states, &mut content)?;
        for (_, batch) in run {
            let segments = batch.clone().flat_map(|index| shapes.path(index).segments());
            Notation::Postfix.write(&mut content, segments, shapes.decimals);
            content.extend_from_slice(operator.as_bytes());
        }
        content.extend_from_slice(b"Q\n");
    }
    enclose(&content, dictionary([("ExtGState", DictItem::Dict { map: states })]), canvas)
}

pub(crate) fn name(name: &str) -> DictItem {
    DictItem::Name(name.into())
}

/// A form as large as the page.
pub(crate) fn enclose(
    content: &[u8],
    resources: BTreeMap<String, DictItem>,
    canvas: &Canvas,
) -> io::Result<ExternalXObject> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    encoder.write_all(content)?;
    let bounds = [-1.0, -1.0, canvas.width + 1.0, canvas.height + 1.0].map(|length| DictItem::Real(length as f32));
    let dict = dictionary([
        ("Type", name("XObject")),
        ("Subtype", name("Form")),
        ("Filter", name("FlateDecode")),
        ("BBox", DictItem::Array(bounds.into())),
        ("Resources", DictItem::Dict { map: resources }),
    ]);
    let stream = ExternalStream { dict, content: encoder.finish()?, compress: false };
    Ok(ExternalXObject { stream, width: None, height: None, dpi: None })
}

/// Opens a graphics state whose unit is the run's last decimal place, and returns the operator that paints.
fn set_paint(shapes: &Shapes, states: &mut BTreeMap<String, DictItem>, out: &mut Vec<u8>) -> io::Result<&'static str> {
    let paint = &shapes.paint;
    let scale = Decimal(1.0, shapes.decimals).units() as f64;
    let units = |length: f64| Decimal(length * scale, 2).to_string();
    write!(out, "q {0} 0 0 {0} 0 0 cm ", Decimal(1.0 / scale, shapes.decimals))?;
    if paint.opacity < 1.0 {
        let name = format!("A{}", Decimal(paint.opacity, 3).units());
        write!(out, "/{name} gs ")?;
        let alpha = DictItem::Real(paint.opacity as f32);
        states.insert(name, DictItem::Dict { map: dictionary([("CA", alpha.clone()), ("ca", alpha)]) });
    }
    if let Some(colour) = paint.fill {
        write!(out, "{} rg ", channels(colour))?;
    }
    if let Some(stroke) = &paint.stroke {
        let dash: Vec<String> = stroke.dash.iter().map(|&length| units(length)).collect();
        let (colour, width, cap) = (channels(stroke.colour), units(stroke.width), u8::from(stroke.cap == Cap::Round));
        write!(out, "{colour} RG {width} w {cap} J [{}] 0 d ", dash.join(" "))?;
    }
    Ok(match (&paint.fill, &paint.stroke) {
        (Some(_), Some(_)) => "B\n",
        (Some(_), None) => "f\n",
        (None, _) => "S\n",
    })
}

fn channels(colour: Colour) -> String {
    colour.fractions().map(|channel| Decimal(channel, 4).to_string()).join(" ")
}

pub(crate) fn dictionary<const N: usize>(entries: [(&str, DictItem); N]) -> BTreeMap<String, DictItem> {
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
