//! SVG that stands alone: plain paths, with glyphs as outlines, so that every viewer draws the same picture.

mod labels;
mod paths;

use std::io::{self, Write};

use infomod_canvas::{Canvas, Decimal, Item, Options, Renderer, Steps};

/// The SVG renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Svg {
    annotated: bool,
}

impl Svg {
    /// SVG for a web page. Each path with data is an element of its own, with `data-role`, `data-word` and so on.
    /// It has all steps: a group lists its own in `data-steps`, and is hidden unless the last is one of them.
    pub fn annotated() -> Self {
        Self { annotated: true }
    }

    /// Inkscape crops to the box of what is drawn, so even a transparent page is drawn, at exactly its size.
    fn write_page(self, canvas: &Canvas, out: &mut dyn Write) -> io::Result<()> {
        let size = format!(r#"width="{}" height="{}""#, Decimal(canvas.width, 3), Decimal(canvas.height, 3));
        match canvas.background {
            None => writeln!(out, r#"<rect {size} fill="none"/>"#),
            // A web page's policy may forbid a style.
            Some(colour) if self.annotated => writeln!(out, r#"<rect {size} fill="{colour}"/>"#),
            // librsvg rounds an image up to whole pixels, and a border colours the rest of the last one. `:root` keeps
            // it from a figure inside another document, where it would lie on the neighbours.
            Some(colour) => {
                let border = format!("stroke:{colour};stroke-width:2;-inkscape-stroke:hairline");
                writeln!(out, "<style>:root>.infomod-page{{{border}}}</style>")?;
                writeln!(out, r#"<rect class="infomod-page" {size} fill="{colour}"/>"#)
            }
        }
    }
}

impl Renderer for Svg {
    fn render(&self, canvas: &Canvas, _: &Options, out: &mut dyn Write) -> io::Result<()> {
        let (width, height) = (Decimal(canvas.width, 3), Decimal(canvas.height, 3));
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{width}pt\" height=\"{height}pt\" viewBox=\"0 0 {width} {height}\" role=\"img\">"
        )?;
        if let Some(title) = &canvas.title {
            writeln!(out, "<title>{}</title>", escape(title))?;
        }
        let glyphs = labels::Glyphs::define(canvas, out)?;
        self.write_page(canvas, out)?;
        for items in canvas.items.chunk_by(|a, b| a.steps() == b.steps()) {
            let steps = Some(items[0].steps()).filter(|steps| *steps != Steps::ALL);
            steps.map(|steps| open_group(steps, canvas.steps, out)).transpose()?;
            for item in items {
                match item {
                    Item::Shapes(shapes) => paths::write(shapes, self.annotated, out)?,
                    Item::Text(text) => glyphs.write(text, self.annotated, out)?,
                }
            }
            steps.map(|_| writeln!(out, "</g>")).transpose()?;
        }
        writeln!(out, "</svg>")
    }

    fn needs_data(&self) -> bool {
        self.annotated
    }

    fn shows_steps(&self) -> bool {
        self.annotated
    }

    fn paints_images(&self) -> bool {
        true
    }
}

fn open_group(steps: Steps, count: usize, out: &mut dyn Write) -> io::Result<()> {
    let listed = Vec::from_iter((1..=count).filter(|&step| steps.contains(step)).map(|step| step.to_string()));
    let hidden = if steps.contains(count) { "" } else { r#" display="none""# };
    writeln!(out, r#"<g data-steps="{}"{hidden}>"#, listed.join(" "))
}

/// Makes text safe inside an XML or HTML element or attribute. Characters that XML forbids become spaces.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            other => escaped.push(other),
        }
    }
    escaped
}
