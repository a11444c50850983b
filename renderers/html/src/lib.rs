//! A single web page in which hovering over a cell or an edge shows its word and its form, and which plays steps.

use std::io::{self, Write};

use infomod_canvas::{Canvas, Options, Renderer};
use infomod_svg::{Svg, escape};

/// The HTML renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Html;

impl Renderer for Html {
    fn render(&self, canvas: &Canvas, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let title = escape(canvas.title.as_deref().unwrap_or("Figure"));
        let page = canvas.background.map_or_else(|| "transparent".into(), |colour| colour.to_string());
        writeln!(
            out,
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <link rel=\"icon\" href=\"data:,\">\n<title>{title}</title>\n\
             <style>\nbody {{ background: {page}; }}\n{}</style>",
            include_str!("figure.css")
        )?;
        Svg::annotated().render(canvas, options, out)?;
        writeln!(out, "<output hidden></output>\n<script type=\"module\">\n{}</script>", include_str!("figure.js"))?;
        if canvas.steps > 1 {
            writeln!(
                out,
                "<style>\n{}</style>\n<nav aria-label=\"Steps\" data-count=\"{}\">\
                 <button aria-label=\"Previous step\">‹</button><span aria-live=\"polite\"></span>\
                 <button aria-label=\"Next step\">›</button></nav>\n<script type=\"module\">\n{}</script>",
                include_str!("player.css"),
                canvas.steps,
                include_str!("player.js")
            )?;
        }
        writeln!(out, "</html>")
    }

    fn shows_steps(&self) -> bool {
        true
    }

    fn needs_data(&self) -> bool {
        true
    }

    fn paints_images(&self) -> bool {
        true
    }
}
