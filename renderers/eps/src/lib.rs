//! Encapsulated PostScript, level 2, with glyphs as outlines.
//!
//! PostScript has no transparency, so a translucent colour is mixed with the page's. Over an image, such a fill is left out.

mod image;

use std::io::{self, Write};

use infomod_canvas::kurbo::Rect;
use infomod_canvas::{Canvas, Cap, Colour, Decimal, Item, Notation, Options, Renderer, Shapes};

const WHITE: Colour = Colour([255; 3]);
/// A PostScript string holds under 65536 bytes, and a character takes up to four.
const TITLE_CHARACTERS: usize = 16_000;
/// A line holds at most 255 bytes, and a unit of UTF-16 takes four digits.
const UNITS_IN_A_LINE: usize = 48;

/// The EPS renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Eps;

impl Renderer for Eps {
    fn render(&self, canvas: &Canvas, _: &Options, out: &mut dyn Write) -> io::Result<()> {
        let (width, height) = (Decimal(canvas.width, 3), Decimal(canvas.height, 3));
        let (whole_width, whole_height) = (canvas.width.ceil(), canvas.height.ceil());
        writeln!(out, "%!PS-Adobe-3.0 EPSF-3.0")?;
        writeln!(out, "%%BoundingBox: 0 0 {whole_width} {whole_height}")?;
        writeln!(out, "%%HiResBoundingBox: 0 0 {width} {height}\n%%Creator: infomod-render")?;
        if let Some(title) = &canvas.title {
            writeln!(out, "%%Title: ({})", escape(title))?;
        }
        writeln!(out, "%%LanguageLevel: 2\n%%EndComments\nsave 4 dict begin")?;
        writeln!(out, "/m /moveto load def /l /lineto load def /c /curveto load def /h /closepath load def")?;
        describe_to_distiller(canvas, out)?;
        let page = canvas.background.unwrap_or(WHITE);
        if canvas.background.is_some() {
            // Most readers take the box in whole points for the page.
            writeln!(out, "{} 0 0 {whole_width} {whole_height} rectfill", set_colour(page, page, 1.0))?;
        }
        writeln!(out, "0 {height} translate 1 -1 scale 1 setlinejoin")?;
        let mut images = Vec::new();
        for item in &canvas.items {
            match item {
                Item::Shapes(shapes @ Shapes { image: Some(image), .. }) => {
                    images.extend(shapes.bounds());
                    image::write(shapes, image, out)?;
                }
                Item::Shapes(shapes) if images.iter().any(|image| would_hide(shapes, *image)) => {}
                Item::Shapes(shapes) => write_shapes(shapes, page, out)?,
                Item::Text(text) => write_shapes(&text.outlines(), page, out)?,
            }
        }
        writeln!(out, "end restore showpage\n%%EOF")
    }

    fn warnings(&self, canvas: &Canvas) -> Vec<String> {
        let mut opacities = canvas.shapes().map(|s| s.paint.opacity).chain(canvas.texts().map(|text| text.opacity));
        let warning = match canvas.has_images() {
            true => "EPS has no transparency: translucent areas on a portrait are left out",
            false => "EPS has no transparency: translucent colours are mixed with the page's, and hide what is behind",
        };
        opacities.any(|opacity| opacity > 0.0 && opacity < 1.0).then(|| warning.into()).into_iter().collect()
    }

    fn paints_images(&self) -> bool {
        true
    }
}

fn would_hide(shapes: &Shapes, image: Rect) -> bool {
    shapes.paint.opacity < 1.0
        && shapes.paint.stroke.is_none()
        && shapes.bounds().is_some_and(|own| own.overlaps(image))
}

/// Gives a converter to PDF what the header can't: the exact size, and a title in Unicode.
///
/// A document that includes the figure redefines `showpage`, and then keeps its own size and title.
fn describe_to_distiller(canvas: &Canvas, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "/pdfmark where {{pop /showpage where pop systemdict eq}} {{false}} ifelse {{")?;
    writeln!(out, "[/CropBox [0 0 {} {}] /PAGE pdfmark", Decimal(canvas.width, 3), Decimal(canvas.height, 3))?;
    if let Some(title) = &canvas.title {
        let characters = title.chars().take(TITLE_CHARACTERS).collect::<String>();
        let units: Vec<String> = characters.encode_utf16().map(|unit| format!("{unit:04x}")).collect();
        let lines: Vec<String> = units.chunks(UNITS_IN_A_LINE).map(<[String]>::concat).collect();
        writeln!(out, "[/Title <feff{}> /DOCINFO pdfmark", lines.join("\n"))?;
    }
    writeln!(out, "}} if")
}

fn write_shapes(shapes: &Shapes, page: Colour, out: &mut dyn Write) -> io::Result<()> {
    let paint = &shapes.paint;
    if !paint.is_visible() {
        return Ok(());
    }
    let units = |length: f64| Decimal(length * Decimal(1.0, shapes.decimals).units() as f64, 2).to_string();
    let unit = Decimal(1.0 / Decimal(1.0, shapes.decimals).units() as f64, shapes.decimals);
    writeln!(out, "gsave {unit} dup scale")?;
    let mut finish = String::new();
    if let Some(fill) = paint.fill {
        finish += &format!("gsave {} fill grestore ", set_colour(fill, page, paint.opacity));
    }
    if let Some(stroke) = &paint.stroke {
        let dash: Vec<String> = stroke.dash.iter().map(|&length| units(length)).collect();
        let (width, cap) = (units(stroke.width), u8::from(stroke.cap == Cap::Round));
        let colour = set_colour(stroke.colour, page, paint.opacity);
        writeln!(out, "{colour} {width} setlinewidth {cap} setlinecap [{}] 0 setdash", dash.join(" "))?;
        finish += "stroke ";
    }
    let mut text = Vec::new();
    for batch in shapes.batches() {
        text.clear();
        Notation::Postfix.write(&mut text, batch.flat_map(|index| shapes.path(index).segments()), shapes.decimals);
        out.write_all(&text)?;
        writeln!(out, "{finish}newpath")?;
    }
    writeln!(out, "grestore")
}

fn set_colour(colour: Colour, page: Colour, opacity: f64) -> String {
    let (front, back) = (colour.fractions(), page.fractions());
    let [red, green, blue] = [0, 1, 2].map(|i| Decimal(opacity * front[i] + (1.0 - opacity) * back[i], 4));
    format!("{red} {green} {blue} setrgbcolor")
}

/// The inside of a PostScript string, cut to fit a header line, which has at most 255 bytes.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if escaped.len() > 220 {
            break;
        }
        for byte in character.encode_utf8(&mut [0; 4]).bytes() {
            match byte {
                b' '..=b'~' if !b"()\\".contains(&byte) => escaped.push(byte.into()),
                _ => escaped += &format!("\\{byte:03o}"),
            }
        }
    }
    escaped
}
