//! Runs of paths as groups of `<path>` elements, in relative coordinates, which are short.

use std::io::{self, Write};
use std::ops::Range;

use infomod_canvas::kurbo::Point;
use infomod_canvas::{Data, Decimal, Image, Paint, Segment, Shapes};
use rayon::prelude::*;

use crate::escape;

/// Paths that one thread prints at a time.
const SHARE: usize = 2048;

pub(crate) fn write(shapes: &Shapes, annotated: bool, out: &mut dyn Write) -> io::Result<()> {
    if let Some(image) = &shapes.image {
        return write_image(shapes, image, out);
    } else if !shapes.paint.is_visible() && !annotated {
        return Ok(());
    }
    writeln!(out, "<g{}>", attributes(&shapes.paint))?;
    let batches: Vec<Range<usize>> = match annotated && shapes.paths().any(|path| path.data().is_some()) {
        true => (0..shapes.len()).map(|index| index..index + 1).collect(),
        false => shapes.batches().collect(),
    };
    let share = (SHARE / batches.first().map_or(1, Range::len)).max(1);
    let print = |batches: &[Range<usize>]| elements(shapes, batches, annotated);
    if batches.len() <= share {
        out.write_all(&print(&batches))?;
    } else {
        for wave in batches.chunks(32 * share) {
            let printed: Vec<Vec<u8>> = wave.par_chunks(share).map(print).collect();
            printed.iter().try_for_each(|bytes| out.write_all(bytes))?;
        }
    }
    writeln!(out, "</g>")
}

/// The clip is named for its box and its outline, so that figures in one web page may share a name.
fn write_image(shapes: &Shapes, image: &Image, out: &mut dyn Write) -> io::Result<()> {
    let (bounds, outline) =
        (shapes.bounds().unwrap_or_default(), elements(shapes, &Vec::from_iter(shapes.batches()), false));
    let [x, y, width, height] =
        [bounds.x0, bounds.y0, bounds.width(), bounds.height()].map(|length| Decimal(length, 3));
    let id = format!("clip-{x}-{y}-{width}-{height}-{}", outline.len());
    writeln!(out, r#"<clipPath id="{id}">{}</clipPath>"#, String::from_utf8_lossy(&outline).trim_end())?;
    write!(out, r#"<image x="{x}" y="{y}" width="{width}" height="{height}" preserveAspectRatio="none" "#)?;
    writeln!(out, r#"clip-path="url(#{id})" xlink:href="data:image/png;base64,{}"/>"#, image.to_base64()?)
}

fn elements(shapes: &Shapes, batches: &[Range<usize>], annotated: bool) -> Vec<u8> {
    let mut out = Vec::with_capacity(64 * batches.iter().map(Range::len).sum::<usize>());
    for batch in batches {
        out.extend_from_slice(b"<path");
        if annotated {
            out.extend_from_slice(annotations(shapes.role, shapes.path(batch.start).data()).as_bytes());
        }
        out.extend_from_slice(b" d=\"");
        let mut pen = Pen { out: &mut out, decimals: shapes.decimals, at: [0, 0], start: [0, 0], command: 0 };
        batch.clone().flat_map(|index| shapes.path(index).segments()).for_each(|segment| pen.draw(segment));
        out.extend_from_slice(b"\"/>\n");
    }
    out
}

/// `data-role`, and an attribute for each field of the data. Lists are written as JSON.
pub(crate) fn annotations(role: &str, data: Option<&Data>) -> String {
    let mut text = format!(r#" data-role="{}""#, escape(role));
    let value = data.map(Data::to_value).unwrap_or_default();
    for (key, field) in value.as_object().into_iter().flatten().filter(|(_, field)| !field.is_null()) {
        let field = field.as_str().map_or_else(|| field.to_string(), str::to_owned);
        text += &format!(r#" data-{}="{}""#, escape(key), escape(&field));
    }
    text
}

fn attributes(paint: &Paint) -> String {
    let mut text = paint.fill.map_or_else(|| r#" fill="none""#.into(), |colour| format!(r#" fill="{colour}""#));
    if let Some(stroke) = &paint.stroke {
        let (colour, width, cap) = (stroke.colour, Decimal(stroke.width, 3), stroke.cap.name());
        // The join is not inherited from the root, whose attributes are dropped by tools that combine figures.
        text += &format!(r#" stroke="{colour}" stroke-width="{width}" stroke-linecap="{cap}" stroke-linejoin="round""#);
        if !stroke.dash.is_empty() {
            let lengths: Vec<String> = stroke.dash.iter().map(|&length| Decimal(length, 3).to_string()).collect();
            text += &format!(r#" stroke-dasharray="{}""#, lengths.join(" "));
        }
    }
    if paint.opacity < 1.0 {
        text += &format!(r#" fill-opacity="{0}" stroke-opacity="{0}""#, Decimal(paint.opacity, 3));
    }
    text
}

/// Points are rounded before they are subtracted, so rounding errors do not add up.
struct Pen<'a> {
    out: &'a mut Vec<u8>,
    decimals: u8,
    at: [i64; 2],
    start: [i64; 2],
    /// The command that SVG repeats if more numbers follow.
    command: u8,
}

impl Pen<'_> {
    fn draw(&mut self, segment: Segment) {
        match segment {
            Segment::Move(to) => {
                // Moves are absolute: viewers add in single precision, and would drift over a long batch.
                (self.at, self.command) = ([0, 0], 0);
                self.step(b'M', &[to]);
                self.start = self.at;
            }
            Segment::Line(to) => self.step(b'l', &[to]),
            Segment::Curve(first, second, to) => self.step(b'c', &[first, second, to]),
            Segment::Close => {
                self.out.push(b'z');
                (self.at, self.command) = (self.start, 0);
            }
        }
    }

    #[inline]
    fn step(&mut self, command: u8, points: &[Point]) {
        let mut separate = command == self.command;
        if !separate {
            self.out.push(command);
            self.command = command;
        }
        let from = self.at;
        for point in points {
            self.at = [point.x, point.y].map(|value| Decimal(value, self.decimals).units());
            for offset in [self.at[0] - from[0], self.at[1] - from[1]] {
                if separate && offset >= 0 {
                    self.out.push(b' ');
                }
                Decimal::write_units(self.out, offset, self.decimals);
                separate = true;
            }
        }
    }
}
