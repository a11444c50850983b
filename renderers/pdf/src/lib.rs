//! Vector PDF, written with printpdf: the page is the figure, and fonts are embedded as subsets.
//!
//! Each step is a page. The items are written once, in parts that show on the same steps, and a page lists its parts.

mod finish;
mod fonts;
mod image;
mod pages;
mod paths;

use std::io::{self, Write};

use infomod_canvas::kurbo::{Affine, Rect, Shape};
use infomod_canvas::{Canvas, Decimal, Item, Options, Paint, Renderer, Shapes, Steps, Text};
use printpdf::{
    Color, ExtendedGraphicsState, ExtendedGraphicsStateId, ExternalXObject, Mm, Op, PdfDocument, PdfPage,
    PdfSaveOptions, Rgb, XObject, XObjectId, XObjectTransform,
};

use fonts::Fonts;

/// The PDF renderer.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Pdf;

impl Renderer for Pdf {
    fn render(&self, canvas: &Canvas, _: &Options, out: &mut dyn Write) -> io::Result<()> {
        let mut page = Page { document: PdfDocument::new(""), ops: Vec::new(), canvas };
        let fonts = Fonts::embed(canvas, &mut page.document);
        let mut background = Shapes::new("background", Paint::new(canvas.background, None));
        background.push(Rect::new(-1.0, -1.0, canvas.width + 1.0, canvas.height + 1.0).path_elements(0.1), None);
        let (mut ground, mut parts) = (vec![&background], Vec::new());
        let is_covered = canvas.items.first().is_some_and(|first| first.steps() == Steps::ALL);
        let empty = (!is_covered).then_some(&canvas.items[..0]);
        for items in empty.into_iter().chain(canvas.items.chunk_by(|a, b| a.steps() == b.steps())) {
            page.paint(std::mem::take(&mut ground), items, &fonts)?;
            // The exact size is set afterwards: printpdf's own would be rounded through millimetres.
            page.document.pages.push(PdfPage::new(Mm(1.0), Mm(1.0), std::mem::take(&mut page.ops)));
            parts.push(items.first().map_or(Steps::ALL, Item::steps));
        }
        let options = PdfSaveOptions { optimize: false, ..Default::default() };
        let mut document = page.document.to_lopdf_document(&options, &mut Vec::new());
        if canvas.steps > 1 || parts.len() > 1 {
            pages::assemble(&mut document, &parts, canvas.steps).map_err(io::Error::other)?;
        }
        finish::write(document, canvas, out)
    }

    fn shows_steps(&self) -> bool {
        true
    }

    fn warnings(&self, canvas: &Canvas) -> Vec<String> {
        fonts::warnings(canvas)
    }

    fn paints_images(&self) -> bool {
        true
    }
}

/// Resource names are chosen here, since printpdf's come from a global counter and differ from call to call.
struct Page<'a> {
    document: PdfDocument,
    ops: Vec<Op>,
    canvas: &'a Canvas,
}

impl Page<'_> {
    /// Paints some items over some runs.
    fn paint<'a>(&mut self, mut runs: Vec<&'a Shapes>, items: &'a [Item], fonts: &Fonts) -> io::Result<()> {
        for stretch in items.chunk_by(|a, b| matches!(a, Item::Text(_)) == matches!(b, Item::Text(_))) {
            let mut texts = Vec::new();
            for item in stretch {
                match item {
                    Item::Shapes(shapes @ Shapes { image: Some(image), .. }) => {
                        self.draw(&std::mem::take(&mut runs))?;
                        self.place(image::form(shapes, image, self.canvas)?);
                    }
                    Item::Shapes(shapes) => runs.push(shapes),
                    Item::Text(text) => texts.push(text),
                }
            }
            self.draw(&std::mem::take(&mut runs))?;
            texts.iter().for_each(|text| self.show(text, fonts));
            let rest: Vec<Shapes> = texts.iter().map(|text| fonts.unshown(text)).collect();
            self.draw(&rest.iter().collect::<Vec<_>>())?;
        }
        self.draw(&runs)
    }

    fn draw(&mut self, runs: &[&Shapes]) -> io::Result<()> {
        paths::forms(runs, self.canvas)?.into_iter().for_each(|form| self.place(form));
        Ok(())
    }

    fn place(&mut self, form: ExternalXObject) {
        let forms = &mut self.document.resources.xobjects.map;
        let id = XObjectId(format!("X{}", forms.len()));
        forms.insert(id.clone(), XObject::External(form));
        self.ops.push(Op::UseXobject { id, transform: XObjectTransform::default() });
    }

    fn show(&mut self, text: &Text, fonts: &Fonts) {
        self.ops.push(Op::SaveGraphicsState);
        if text.opacity < 1.0 {
            let gs = ExtendedGraphicsStateId(format!("A{}", Decimal(text.opacity, 3).units()));
            let state = ExtendedGraphicsState::default().with_current_fill_alpha(text.opacity as f32);
            self.document.resources.extgstates.map.insert(gs.clone(), state);
            self.ops.push(Op::LoadGraphicsState { gs });
        }
        let [red, green, blue] = text.colour.fractions().map(|channel| channel as f32);
        self.ops.extend([Op::SetFillColor { col: Color::Rgb(Rgb::new(red, green, blue, None)) }, Op::StartTextSection]);
        fonts.show(text, Affine::new([1.0, 0.0, 0.0, -1.0, 0.0, self.canvas.height]), &mut self.ops);
        self.ops.extend([Op::EndTextSection, Op::RestoreGraphicsState]);
    }
}
