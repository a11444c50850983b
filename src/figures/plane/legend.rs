//! What the legend says: of the marks that the figure adds by itself, the entries' own `legend`, and the colours of classes.

use infomod_canvas::{Paint, Steps};
use kurbo::{Point, Rect, Shape};
use num_integer::Integer;
use num_traits::One;

use super::members::{Members, shared_lines};
use super::sketch::Sketch;
use super::{Layout, Plane, cuts, dots, insets, tile_words};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Matrix, Rational};
use crate::error::Result;
use crate::figures::hyperbolic::{Layers, Pattern, boundary, picked_colours};
use crate::geometry::{Heights, Projection, curve};
use crate::sheet::{Job, Legend, Swatch};
use crate::text::tex;
use crate::theme::{Role, Style, Theme};

/// The lines that an entry adds to what the scene lists.
const LINES: [(Role, &str); 3] = [
    (Role::Convergent, r"The path from $\infty$ joins the convergents, in bold."),
    (Role::Move, r"Each arrow is one move, by $S\colon z\mapsto -1/z$ or a power of $T\colon z\mapsto z+1$."),
    (Role::Family, "The thin geodesics are those of the other forms."),
];

const GLUED: &str = "$T$ glues the left side of $F$ to the right, and $S$ the halves of its arc.";

impl Plane {
    pub(super) fn legend(&self, job: Job, layout: &Layout) -> Result<Legend> {
        let (Layout { sketches, draft, .. }, mut legend) = (layout, Legend::default());
        self.portrait.iter().for_each(|portrait| portrait.explain(job, &mut legend));
        layout.shading.iter().for_each(|shading| shading.explain(&mut legend));
        layout.domain.iter().for_each(|domain| domain.explain(job.theme, draft, &mut legend));
        tile_words::explain(job, &layout.share.views.numbered.borrow(), &mut legend)?;
        if self.patterns(sketches).contains(&Pattern::Domain) && self.is_pale(sketches) && self.portrait.is_none() {
            let paint = Layers { is_pale: true, ..self.layers(draft) }.domain_paint(job.theme);
            legend.push(Swatch::Area(paint), "The fundamental domain $F$ is shaded.");
        }
        if self.patterns.contains(&Pattern::Tree) {
            explain_tree(job.theme, draft, &mut legend);
        }
        for (role, text) in LINES {
            let unexplained = sketches.iter().filter(|sketch| sketch.entry.legend.is_none() && sketch.part.is_none());
            let own =
                unexplained.filter_map(|sketch| Some((sketch, sketch.pieces.iter().find(|own| own.role == role)?)));
            let own = Vec::from_iter(own);
            let steps = own.iter().fold(Steps::NONE, |steps, (sketch, _)| steps | sketch.entry.steps);
            if let Some((sketch, piece)) = own.first() {
                let style = sketch.style(piece);
                let swatch =
                    if role == Role::Move { Swatch::arrow(job.theme, stroke(job, &style)) } else { line(job, &style) };
                legend.push_on(steps, swatch, text);
            }
        }
        if self.patterns.contains(&Pattern::Ford) && layout.shading.is_none() && !layout.picked.is_empty() {
            explain_circles(job.theme, draft, &mut legend);
        }
        cuts::explain(sketches, &mut legend);
        let mut remarks = sketches.iter().filter_map(|sketch| Some((sketch, sketch.remark.as_ref()?)));
        if let (Some((sketch, only)), None) = (remarks.next(), remarks.next()) {
            // A remark on a geodesic is its key too.
            let piece = sketch.pieces.first().filter(|own| own.role == Role::Geodesic && sketch.entry.legend.is_none());
            legend.push_on(sketch.entry.steps, piece.map_or(Swatch::Blank, |own| line(job, &sketch.style(own))), only);
        }
        let is_glued = |own: &&Sketch| own.is_folded && own.pieces.len() > 1 && own.is_alone() && own.part.is_none();
        if let Some(sketch) = sketches.iter().find(is_glued).filter(|_| self.group.is_none()) {
            legend.push_on(sketch.entry.steps, Swatch::Blank, GLUED);
        }
        let has_heads = |own: &&Sketch| own.is_folded && own.entry.has_arrow && own.remark.is_none();
        if let Some(sketch) = sketches.iter().filter(has_heads).find(|own| own.turns_back()) {
            legend.push_on(sketch.entry.steps, Swatch::Blank, "A geodesic with opposite arrowheads is run both ways.");
        }
        for sketch in sketches.iter().filter(|sketch| !sketch.narration.is_empty()) {
            legend.narrate(sketch.sequence, sketch.entry.steps, sketch.narration.clone());
        }
        for (own, (_, members)) in sketches.chunk_by(|a, b| std::ptr::eq(a.entry, b.entry)).zip(&self.entries) {
            explain(members, &Vec::from_iter(own.iter().filter(|sketch| sketch.room.is_none())), &mut legend)?;
        }
        if !layout.share.views.insets.is_empty() {
            let how = match draft.heights() {
                _ if draft.is_disc() => ", in the upper half-plane",
                Heights::True => "",
                _ => ", to scale",
            };
            let is_tiny = insets::has_oversized(draft, layout.share.views);
            let tiny = if is_tiny { " The smallest frames are drawn larger than they are." } else { "" };
            let em = job.theme.text_size(Role::Legend);
            let frame = Rect::from_center_size(Point::ZERO, (1.3 * em, 0.75 * em)).to_path(curve::TOLERANCE);
            legend.push(
                Swatch::Mark(insets::frame_paint(job.theme), frame),
                format!("An inset enlarges what lies in its frame{how}.{tiny}"),
            );
        }
        boundary::explain_heights(draft, &mut legend);
        if !draft.spacing.pins().is_empty() {
            legend.push(Swatch::Blank, "The points of the boundary are spread apart, in their order.");
        }
        Ok(legend)
    }
}

fn explain_tree(theme: &Theme, view: &Projection, legend: &mut Legend) {
    let base = Matrix::identity();
    if !view.geodesic(&view.hollow(&base), &view.solid(&base)).is_empty() {
        legend.push(Swatch::Line(Role::Base), "The base edge has the word $I$.");
    }
    for (role, point) in [(Role::Hollow, "i"), (Role::Vertex, r"\rho")] {
        let dot = curve::circle(Point::ZERO, theme.style(role).size / 2.0);
        legend.push(Swatch::Mark(theme.paint(role), dot), format!("These vertices are the images of ${point}$."));
    }
}

fn explain_circles(theme: &Theme, view: &Projection, legend: &mut Legend) {
    let Some((_, fill)) = picked_colours(theme) else { return };
    legend.push(Swatch::Area(Paint::new(Some(fill), None)), "The Ford circles of the convergents are shaded.");
    if !view.is_disc() && !view.clip(view.horocycle(&Cusp::infinity(), &Rational::one()).0).is_empty() {
        legend.push(Swatch::Blank, r"The line over the circles is the Ford circle of $\infty$.");
    }
}

/// `sketches` are the listed ones of one entry.
fn explain(members: &Members, sketches: &[&Sketch], legend: &mut Legend) -> Result<()> {
    let Some(first) = sketches.first() else { return Ok(()) };
    let (job, steps) = (first.context.job, first.entry.steps);
    if let Some(text) = &first.entry.legend {
        job.label(Role::Legend, &text.value).map_err(|error| error.at(&text.place))?;
        legend.push_on(steps, if members.colouring.is_some() { Swatch::Blank } else { swatch(first) }, &text.value);
    }
    let Some(colouring) = &members.colouring else { return Ok(()) };
    let (count, colours) = (colouring.firsts.len(), job.theme.inks().len());
    let is_dot = first.marks.iter().any(|mark| mark.has_dot);
    if count > if is_dot { colours.lcm(&dots::SHAPES) } else { colours } {
        let message = format!("the theme has {colours} colours for {count}, so they repeat and have no legend");
        job.note(&message, "colour by `genus`, or give the theme a longer `palette`", &first.entry.place);
        return Ok(());
    }
    legend.push_on(steps, Swatch::Blank, format!("one form of each {}:", colouring.what));
    for (part, form) in colouring.firsts.iter().enumerate() {
        let sketch = sketches.iter().find(|sketch| sketch.part.is_some_and(|(own, _)| own == part));
        sketch.into_iter().for_each(|sketch| legend.push_on(steps, swatch(sketch), format!("${}$", tex::form(form))));
    }
    if !shared_lines(sketches.iter().copied()).is_empty() {
        legend.push_on(
            steps,
            Swatch::Blank,
            "A line of two colours is that of $f$ and of $-f$, which run opposite ways.",
        );
    }
    Ok(())
}

fn swatch(sketch: &Sketch) -> Swatch {
    let theme = sketch.context.job.theme;
    let piece = sketch.pieces.first().filter(|_| !sketch.marks.iter().any(|mark| mark.has_dot));
    match piece.map(|piece| (piece.shape.is_region(), sketch.style(piece))) {
        Some((true, style)) if style.fill.is_some() => {
            Swatch::Area(Paint::new(style.fill.map(|fill| theme.mixed(fill, style.opacity)), None))
        }
        Some((_, style)) => line(sketch.context.job, &style),
        None => Swatch::Mark(
            dots::paint(sketch, 1.0),
            dots::shape(sketch, Point::ZERO, 1.3 * theme.style(Role::Point).size),
        ),
    }
}

fn stroke(job: Job, style: &Style) -> Paint {
    Style { fill: None, ..style.clone() }.paint_at(style.width.max(job.theme.min_stroke))
}

fn line(job: Job, style: &Style) -> Swatch {
    Swatch::Mark(stroke(job, style), curve::line(Point::ZERO, Point::new(1.6 * job.theme.text_size(Role::Legend), 0.0)))
}
