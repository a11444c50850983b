//! Çarks and topographs: the Farey tree, divided by an element or whole, with a form's values on its faces.

mod annulus;
mod fans;
mod graph;
mod growth;
mod labels;
mod lakes;
mod marks;
mod paint;
mod radial;
mod river;
mod roots;
mod settings;
mod view;

use num_bigint::BigInt;

pub(super) use settings::{KIND, TOPOGRAPH};

use super::Subject;
use crate::arithmetic::{Element, Form, Matrix, Method, cark_flip};
use crate::document::{Located, choices};
use crate::error::{Error, Result};
use crate::sheet::{Frame, Job, Note, Picture, Sheet};
use crate::theme::Role;
use graph::{Graph, Root};
use labels::Labeller;
use marks::Marks;
use roots::Seedling;
use view::{Layout, View};

choices!(Arrangement { Radial = "radial", Annulus = "annulus" });
choices!(Labels { Faces = "faces", Forms = "forms", Words = "words" });
choices!(Mark { Reduced = "reduced", Symmetry = "symmetry" });

/// How a graph is drawn.
#[derive(Debug)]
pub(super) struct Drawing {
    depth: usize,
    arrangement: Arrangement,
    labels: Vec<Labels>,
    expand: Vec<Located<Matrix>>,
    marks: Vec<Mark>,
    reduction: Option<Located<Method>>,
    represent: Option<Located<BigInt>>,
    notes: Vec<(Located<Matrix>, Note)>,
}

#[derive(Debug)]
struct Cark {
    element: Located<Element>,
    flips: Vec<Located<Matrix>>,
    drawing: Drawing,
}

#[derive(Debug)]
struct Topograph {
    form: Form,
    drawing: Drawing,
}

impl Drawing {
    /// The radial layout with face labels, and nothing marked.
    pub fn plain(depth: usize) -> Self {
        let (expand, marks, reduction, represent, notes) = Default::default();
        Self {
            depth,
            arrangement: Arrangement::Radial,
            labels: vec![Labels::Faces],
            expand,
            marks,
            reduction,
            represent,
            notes,
        }
    }

    /// The çark of a form, or its topograph if only the identity fixes it.
    pub fn form(&self, job: &Job, frame: Frame, form: &Form) -> Result<Picture> {
        let element = Element::Form(form.clone());
        let generator = Seedling::generator(job, &element, self.depth)?;
        self.draw(job, frame, self.seedling(job, &element, generator.as_ref())?)
    }

    fn seedling(&self, job: &Job, element: &Element, generator: Option<&Matrix>) -> Result<Seedling> {
        match generator {
            Some(generator) => Seedling::cark(job, generator, element.form().ok(), self.depth),
            None => Seedling::topograph(&element.form()?),
        }
    }

    fn draw(&self, job: &Job, frame: Frame, seedling: Seedling) -> Result<Picture> {
        let (graph, marks) = self.mark(job, seedling, None)?;
        marks.legend.under(job, frame, |frame| self.picture(job, frame, &graph, &marks))
    }

    fn picture(&self, job: &Job, frame: Frame, graph: &Graph, marks: &Marks) -> Result<Picture> {
        let layout: Box<dyn Layout> = match (self.arrangement, graph.root) {
            (Arrangement::Annulus, _) => Box::new(annulus::Annulus::new(graph)),
            (_, Root::Ring) => Box::new(radial::ring(graph, self.depth)),
            _ if graph.is_spinal(0) => Box::new(river::river(graph, self.depth)),
            _ => Box::new(radial::rooted(graph, self.depth)),
        };
        let mut view = View::new(graph, layout.as_ref(), job.theme);
        let body =
            lakes::lakes(&view).iter().map(kurbo::Shape::bounding_box).fold(view.body, |all, lake| all.union(lake));
        let fit = frame.fit_with(body, job.theme.line(Role::Spine).reach(), |scale| {
            view.scale = scale;
            let labels = Labeller { job, view: &view, marks, wanted: &self.labels }.principal(false)?;
            Ok(labels
                .iter()
                .filter_map(|label| label.extent(scale))
                .chain(paint::overhangs(job.theme, &view, marks))
                .collect())
        })?;
        view.scale = fit.scale;
        let mut sheet = Sheet::new(job, fit.area);
        paint::graph(&mut sheet, &view, marks)?;
        Labeller { job, view: &view, marks, wanted: &self.labels }
            .all()?
            .into_iter()
            .for_each(|label| sheet.label(label));
        Ok(sheet.finish())
    }
}

impl Subject for Cark {
    fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        let (element, drawing) = (&self.element.value, &self.drawing);
        let here = |error: Error| error.at(&self.element.place);
        let generator = Seedling::generator(job, element, drawing.depth).map_err(here)?;
        let before = drawing.seedling(job, element, generator.as_ref()).map_err(here)?;
        let Some(first) = self.flips.first() else { return drawing.draw(job, frame, before) };
        let generator = generator.ok_or_else(|| {
            Error::new("only the identity fixes this form, so it has no çark to flip").at(&first.place)
        })?;
        let mut flipped = cark_flip::Flipped { generator, edge: first.value.clone() };
        for edge in &self.flips {
            let bits = flipped.generator.bits().max(edge.value.bits());
            job.calculate(60, 3 * bits, bits).map_err(|error| error.at(&edge.place))?;
            flipped = cark_flip::flip(&flipped.generator, &edge.value).map_err(|error| error.at(&edge.place))?;
        }
        let after = Seedling::cark(job, &flipped.generator, flipped.generator.form(), drawing.depth)?;
        let stages = [drawing.mark(job, before, Some(&first.value))?, drawing.mark(job, after, Some(&flipped.edge))?];
        Picture::before_and_after(job, frame, true, |is_after, frame| {
            let (graph, marks) = &stages[usize::from(is_after)];
            marks.legend.under(job, frame, |frame| drawing.picture(job, frame, graph, marks))
        })
    }
}

impl Subject for Topograph {
    fn draw(&self, job: &Job, frame: Frame) -> Result<Picture> {
        self.drawing.draw(job, frame, Seedling::topograph(&self.form)?)
    }
}
