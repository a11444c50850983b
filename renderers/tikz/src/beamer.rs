//! Steps as beamer's overlays. Any other document, and beamer's own handout, gets the last step.

use std::io::{self, Write};

use infomod_canvas::{Canvas, Item, Steps};

/// `\infomodon{SLIDES}{0 or 1}` sets `\infomodshown` to 1 on some slides, and elsewhere to its second argument.
const DEFINITION: &str = r"\ifcsname beamer@slideinframe\endcsname
\def\infomodon#1#2{\alt<#1|handout:#2|trans:#2|article:#2>{\def\infomodshown{1}}{\def\infomodshown{0}}}
\else\def\infomodon#1#2{\def\infomodshown{#2}}\fi";

/// Writes each item under the condition of its steps. The last step stays on any later slides of the frame.
pub(crate) fn write(
    canvas: &Canvas,
    out: &mut dyn Write,
    write_item: impl Fn(&Item, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let last = Steps::starting(canvas.steps);
    if canvas.steps > 1 {
        // Beamer makes as many slides as the greatest number that it meets.
        writeln!(out, "{DEFINITION}\n\\infomodon{{{last}}}{{1}}")?;
    }
    for items in canvas.items.chunk_by(|a, b| a.steps() == b.steps()) {
        let is_last = items[0].steps().contains(canvas.steps);
        let steps = if is_last { items[0].steps() | last } else { items[0].steps() & !last };
        if steps == Steps::ALL {
            items.iter().try_for_each(|item| write_item(item, out))?;
        } else if steps != Steps::NONE {
            writeln!(out, "\\infomodon{{{steps}}}{{{}}}\\ifnum\\infomodshown=1\\relax", u8::from(is_last))?;
            items.iter().try_for_each(|item| write_item(item, out))?;
            writeln!(out, "\\fi")?;
        }
    }
    Ok(())
}
