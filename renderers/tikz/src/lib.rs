//! A `tikzpicture` for `\input`. Labels are left to LaTeX, so they take the document's fonts.

mod beamer;
mod label;
mod overlay;

use std::collections::BTreeSet;
use std::io::{self, Write};

use infomod_canvas::kurbo::Point;
use infomod_canvas::{Canvas, Colour, Decimal, Item, Options, Paint, Renderer, Segment, Shapes, Text};

/// Segments after which a path is painted. PGF copies the path at each segment, so long ones take quadratic time.
const PATH_SEGMENTS: usize = 400;

/// Segments that pdflatex's default memory holds with room to spare for the document.
const SEGMENT_LIMIT: usize = 100_000;

/// Labels that it holds.
const LABEL_LIMIT: usize = 2_000;

/// Labels that get a warning of their own.
const WARNING_LIMIT: usize = 20;

/// The punctuation that one of babel's languages, or a package like it, may turn into a command.
const SHORTHANDS: &str = "!\"'*+,-./:;<=>?`|";

/// The TikZ renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Tikz;

impl Renderer for Tikz {
    fn render(&self, canvas: &Canvas, _: &Options, out: &mut dyn Write) -> io::Result<()> {
        if canvas.has_images() {
            let message = "TikZ can't hold the pixels of a portrait; write this figure as PDF, for \\includegraphics";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        writeln!(
            out,
            "% Made by infomod-render. Needs \\usepackage{{tikz}}, and amsmath and amssymb if labels use them."
        )?;
        if let Some(title) = &canvas.title {
            let line: String = title.chars().map(|c| if c.is_control() { ' ' } else { c }).take(1000).collect();
            writeln!(out, "% {}", line.replace("^^", "^ ^"))?;
        }
        let corner = format!("({},{})", Decimal(canvas.width, 3), Decimal(canvas.height, 3));
        writeln!(out, "\\begingroup{}%", without_shorthands())?;
        writeln!(out, "\\begin{{tikzpicture}}[x=1bp,y=-1bp,line join=round]")?;
        writeln!(out, "\\useasboundingbox (0,0) rectangle {corner};")?;
        // Quick paths ignore TikZ's transformations, so a document's `scale` is handed to the page, where it moves all.
        writeln!(out, "\\pgflowlevelsynccm")?;
        if let Some(colour) = canvas.background {
            writeln!(out, "{}\\fill[infomodfill] (0,0) rectangle {corner};", define("infomodfill", colour))?;
        }
        beamer::write(canvas, out, |item, out| match item {
            Item::Shapes(shapes) if shapes.paint.is_visible() => write_shapes(shapes, out),
            Item::Shapes(_) => Ok(()),
            Item::Text(text) if text.typeset.beyond_latex.is_some() => write_shapes(&text.outlines(), out),
            Item::Text(text) => write_text(text, out),
        })?;
        overlay::write(canvas, out)?;
        writeln!(out, "\\end{{tikzpicture}}\\endgroup%")
    }

    /// It refuses them, so no warning is needed.
    fn paints_images(&self) -> bool {
        true
    }

    fn shows_steps(&self) -> bool {
        true
    }

    fn warnings(&self, canvas: &Canvas) -> Vec<String> {
        let segments: usize = canvas.shapes().flat_map(Shapes::paths).map(|path| path.segments().count()).sum();
        let labels = canvas.texts().count();
        let warning = format!(
            "this figure is too large for TeX: with {segments} path segments and {labels} labels, \
             pdflatex may run out of memory; lower the depth, or include a PDF"
        );
        let too_large = (segments > SEGMENT_LIMIT || labels > LABEL_LIMIT).then_some(warning);
        let outlined: BTreeSet<String> = canvas.texts().filter_map(outline_warning).collect();
        let rest = outlined.len().saturating_sub(WARNING_LIMIT);
        let rest = (rest > 0).then(|| format!("further labels are drawn as outlines, {rest} in all"));
        too_large.into_iter().chain(outlined.into_iter().take(WARNING_LIMIT)).chain(rest).collect()
    }
}

fn outline_warning(text: &Text) -> Option<String> {
    let (label, cause) = (&text.typeset.source, text.typeset.beyond_latex.as_ref()?);
    Some(format!(
        "the label `{label}` is drawn as outlines, not in the document's fonts: \
         LaTeX with amsmath and amssymb can't set {cause} in every engine"
    ))
}

/// Gives characters their usual meaning. It is written with numbers alone, since even `=` may be a shorthand.
fn without_shorthands() -> String {
    const SUPERSCRIPT: u8 = 7;
    const OTHER: u8 = 12;
    let categories = SHORTHANDS.bytes().map(|code| (code, OTHER)).chain([(b'^', SUPERSCRIPT)]);
    categories.map(|(code, category)| format!("\\catcode{code} {category} ")).collect()
}

fn define(name: &str, Colour([red, green, blue]): Colour) -> String {
    format!("\\definecolor{{{name}}}{{RGB}}{{{red},{green},{blue}}}")
}

/// Paths use PGF's quick commands, which skip TikZ's slow parser.
fn write_shapes(shapes: &Shapes, out: &mut dyn Write) -> io::Result<()> {
    let finish = open_scope(&shapes.paint, out)?;
    let point =
        |at: Point| format!("{{{}bp}}{{{}bp}}", Decimal(at.x, shapes.decimals), Decimal(-at.y, shapes.decimals));
    for batch in shapes.batches() {
        let mut pending = 0;
        for index in batch.clone() {
            for segment in shapes.path(index).segments() {
                match segment {
                    Segment::Move(to) => writeln!(out, "\\pgfpathqmoveto{}", point(to))?,
                    Segment::Line(to) => writeln!(out, "\\pgfpathqlineto{}", point(to))?,
                    Segment::Curve(a, b, to) => {
                        writeln!(out, "\\pgfpathqcurveto{}{}{}", point(a), point(b), point(to))?
                    }
                    Segment::Close => writeln!(out, "\\pgfpathclose")?,
                }
                pending += 1;
            }
            if pending >= PATH_SEGMENTS || index + 1 == batch.end {
                writeln!(out, "{finish}")?;
                pending = 0;
            }
        }
    }
    writeln!(out, "\\end{{pgfscope}}")
}

/// Sets the paint, and returns the command that uses it.
fn open_scope(paint: &Paint, out: &mut dyn Write) -> io::Result<&'static str> {
    writeln!(out, "\\begin{{pgfscope}}")?;
    if let Some(colour) = paint.fill {
        writeln!(out, "{}\\pgfsetfillcolor{{infomodfill}}", define("infomodfill", colour))?;
    }
    if let Some(stroke) = &paint.stroke {
        let dash: String = stroke.dash.iter().map(|&length| format!("{{{}bp}}", Decimal(length, 3))).collect();
        let (width, cap) = (Decimal(stroke.width, 3), stroke.cap.name());
        writeln!(out, "{}\\pgfsetstrokecolor{{infomodline}}", define("infomodline", stroke.colour))?;
        writeln!(out, "\\pgfsetlinewidth{{{width}bp}}\\pgfset{cap}cap\\pgfsetdash{{{dash}}}{{0bp}}")?;
    }
    if paint.opacity < 1.0 {
        writeln!(out, "\\pgfsetfillopacity{{{0}}}\\pgfsetstrokeopacity{{{0}}}", Decimal(paint.opacity, 3))?;
    }
    Ok(match (&paint.fill, &paint.stroke) {
        (Some(_), Some(_)) => "\\pgfusepathqfillstroke",
        (Some(_), None) => "\\pgfusepathqfill",
        (None, _) => "\\pgfusepathqstroke",
    })
}

/// A label hangs from the middle of its baseline, so that a wider or narrower font leaves it centred. The lines of a
/// legend hang from their start, so that they keep their margin.
fn write_text(text: &Text, out: &mut dyn Write) -> io::Result<()> {
    let (anchor, share) = if text.role == "legend" { ("base west", 0.0) } else { ("base", 0.5) };
    let at = text.transform() * Point::new(share * text.typeset.advance, 0.0);
    // The 10 pt design is scaled, since the room was measured with it. TeX's smaller designs are wider.
    let scale = Decimal(text.size / 10.0, 4);
    let mut options =
        format!("anchor={anchor},inner sep=0,text=infomodtext,font=\\fontsize{{10}}{{12}}\\selectfont,scale={scale}");
    if text.angle != 0.0 {
        options += &format!(",rotate={}", Decimal(-text.angle, 2));
    }
    if text.opacity < 1.0 {
        options += &format!(",text opacity={}", Decimal(text.opacity, 3));
    }
    let (x, y, source) = (Decimal(at.x, 2), Decimal(at.y, 2), label::latex(&text.typeset.pieces));
    writeln!(out, "{}\\node[{options}] at ({x},{y}) {{{source}}};", define("infomodtext", text.colour))
}
