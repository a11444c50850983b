//! The canvas as JSON, and the renderer that hands that JSON to an outside program.

mod plugin;

use std::io::{self, Write};

use infomod_canvas::{
    Canvas, Colour, Data, Decimal, Image, Item, Notation, Options, Path, Renderer, Shapes, Stroke, Text,
};
use serde_json::Value;

pub use plugin::Plugin;

/// The version of the JSON format.
const FORMAT: u32 = 1;

/// The JSON renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Json;

impl Renderer for Json {
    fn render(&self, canvas: &Canvas, _: &Options, out: &mut dyn Write) -> io::Result<()> {
        let (width, height) = (Decimal(canvas.width, 3), Decimal(canvas.height, 3));
        write!(out, r#"{{"format": {FORMAT}, "width": {width}, "height": {height}"#)?;
        if let Some(title) = &canvas.title {
            write!(out, r#", "title": {}"#, Value::from(title.as_str()))?;
        }
        if let Some(colour) = canvas.background {
            write!(out, r#", "background": "{colour}""#)?;
        }
        write!(out, r#", "items": ["#)?;
        let mut separator = "\n";
        let (mut line, mut images, mut count) = (Vec::new(), Vec::new(), 0);
        let mut emit = |line: &mut Vec<u8>| {
            out.write_all(std::mem::replace(&mut separator, ",\n").as_bytes())?;
            out.write_all(line).map(|()| line.clear())
        };
        for item in &canvas.items {
            match item {
                Item::Shapes(shapes @ Shapes { image: Some(image), .. }) => {
                    images.push(describe(shapes, image, count)?)
                }
                Item::Shapes(shapes) => {
                    let paint = paint(shapes);
                    count += shapes.len();
                    for path in shapes.paths() {
                        write_path(shapes, path, &paint, &mut line)?;
                        emit(&mut line)?;
                    }
                }
                Item::Text(text) => {
                    count += 1;
                    write_text(text, &mut line)?;
                    emit(&mut line)?;
                }
            }
        }
        if !images.is_empty() {
            write!(out, "\n], \"images\": [\n{}", images.join(",\n"))?;
        }
        writeln!(out, "\n]}}")
    }

    fn needs_data(&self) -> bool {
        true
    }

    fn paints_images(&self) -> bool {
        true
    }
}

/// An image that is painted before the item with some index.
fn describe(shapes: &Shapes, image: &Image, before: usize) -> io::Result<String> {
    let (bounds, mut clip) = (shapes.bounds().unwrap_or_default(), Vec::new());
    Notation::Prefix.write(&mut clip, shapes.paths().flat_map(Path::segments), 3);
    let (bbox, clip) = (list(&[bounds.x0, bounds.y0, bounds.x1, bounds.y1]), String::from_utf8_lossy(&clip));
    Ok(format!(r#"{{"bbox": {bbox}, "before": {before}, "clip": "{clip}", "png": "{}"}}"#, image.to_base64()?))
}

fn write_path(shapes: &Shapes, path: Path, paint: &str, out: &mut Vec<u8>) -> io::Result<()> {
    write!(out, r#"{{"type": "path", "role": {}, "d": ""#, Value::from(shapes.role))?;
    Notation::Prefix.write(out, path.segments(), shapes.decimals.max(3));
    write!(out, r#"", {paint}"#)?;
    close_item(path.data(), out)
}

fn close_item(data: Option<&Data>, out: &mut Vec<u8>) -> io::Result<()> {
    if let Some(data) = data {
        write!(out, r#", "data": {}"#, data.as_json())?;
    }
    write!(out, "}}")
}

fn write_text(text: &Text, out: &mut Vec<u8>) -> io::Result<()> {
    let (role, source) = (Value::from(text.role), Value::from(text.typeset.source.as_str()));
    let bounds = text.bounds();
    let (bbox, origin) = (list(&[bounds.x0, bounds.y0, bounds.x1, bounds.y1]), list(&[text.origin.x, text.origin.y]));
    write!(out, r#"{{"type": "text", "role": {role}, "text": {source}, "size": {}"#, Decimal(text.size, 3))?;
    write!(out, r#", "bbox": {bbox}, "origin": {origin}"#)?;
    if text.angle != 0.0 {
        write!(out, r#", "angle": {}"#, Decimal(text.angle, 3))?;
    }
    write!(out, r#", "d": ""#)?;
    Notation::Prefix.write(out, text.outlines().paths().flat_map(Path::segments), 3);
    write!(out, r#"", "fill": "{}"{}"#, text.colour, opacity(text.opacity))?;
    close_item(text.data.as_ref(), out)
}

fn paint(shapes: &Shapes) -> String {
    let fill = shapes.paint.fill.map_or_else(|| "null".into(), |colour: Colour| format!(r#""{colour}""#));
    let stroke = shapes.paint.stroke.as_ref().map_or_else(|| "null".into(), stroke);
    format!(r#""fill": {fill}, "stroke": {stroke}{}"#, opacity(shapes.paint.opacity))
}

fn stroke(stroke: &Stroke) -> String {
    let (colour, width, cap) = (stroke.colour, Decimal(stroke.width, 3), stroke.cap.name());
    let dash = if stroke.dash.is_empty() { String::new() } else { format!(r#", "dash": {}"#, list(&stroke.dash)) };
    format!(r#"{{"colour": "{colour}", "width": {width}, "cap": "{cap}", "join": "round"{dash}}}"#)
}

fn opacity(opacity: f64) -> String {
    if opacity < 1.0 { format!(r#", "opacity": {}"#, Decimal(opacity, 3)) } else { String::new() }
}

fn list(numbers: &[f64]) -> String {
    let numbers: Vec<String> = numbers.iter().map(|&number| Decimal(number, 3).to_string()).collect();
    format!("[{}]", numbers.join(", "))
}
