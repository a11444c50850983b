//! The dessin of a subgroup: the Farey tree divided by it.

mod graph;

use super::quotient::{Depth, Drawing, FirstNodes, Labels, Naming, VERTICES};
use super::ribbon::{Block, LabelledNet, dessin_legend};
use super::{Drawable, Kind};
use crate::arithmetic::Matrix;
use crate::document::{Key, Keys, Located, Shape, Table, Value, choices};
use crate::error::Result;
use crate::sheet::{Annotation, Frame, Job, Sheet, Swatch};
use crate::text::tex;
use crate::theme::Role;
use graph::Graph;

choices!(Names { Cusps = "cusps", Cosets = "cosets", Words = "words" });

const DEPTH: usize = 2;

pub(super) const KIND: Kind = Kind {
    name: "dessin",
    about: "The Farey tree divided by a subgroup.",
    keys: Keys(&[
        &[
            Key::new("group", Shape::Text, "A subgroup, such as \"Gamma0(11)\"."),
            Key::new(
                "labels",
                Shape::List(&Shape::Choice(&["cusps", "cosets", "words", "none"])),
                "Each face's cusp and width, and the numbers or the words of the edges' cosets.",
            )
            .or("cusps"),
            Key::new("depth", Shape::Count, "How many ● deep each branch is drawn, at infinite index.").or("2"),
        ],
        VERTICES,
        &[Annotation::ANNOTATE.of_subject()],
    ]),
    starter: "group = \"Gamma0(6)\"",
    operand: &["group"],
    read,
};

#[derive(Debug)]
struct Dessin {
    /// How it is drawn as a çark, which it is if one element generates the group.
    drawing: Drawing,
    naming: Located<Naming>,
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let names: Vec<Names> = table.choices("labels");
    let drawing = Drawing {
        labels: Vec::from_iter(names.contains(&Names::Words).then_some(Labels::Words)),
        annotations: Annotation::annotations(table, Value::matrix),
        ..Drawing::bare(table, Depth::Fixed(super::depth(table, 0).unwrap_or(DEPTH)))
    };
    let Located { value: group, place } = table.require("group", Value::group)?;
    if group.index().is_some() {
        table.ignore(&["depth"], "at finite index, where a dessin has no branches");
    }
    let naming =
        Naming { group, has_cusps: names.contains(&Names::Cusps), has_numbers: names.contains(&Names::Cosets) };
    Ok(Box::new(Dessin { drawing, naming: Located { value: naming, place } }))
}

impl Drawable for Dessin {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        let Located { value: naming, place } = &self.naming;
        let sheet = match naming.group.generators() {
            generators @ ([] | [_]) => {
                let generator = generators.first().cloned().unwrap_or_else(Matrix::identity);
                self.draw_cark(job, frame, &generator)
            }
            _ => self.draw_net(job, frame),
        };
        sheet.map_err(|error| error.at(place))
    }
}

impl Dessin {
    /// The width of every face, if there are several and they have only one. The legend then says it.
    fn common_width(&self, job: Job) -> Option<usize> {
        let group = &self.naming.value.group;
        let [first, others @ ..] = group.faces() else { return None };
        let is_common = !others.is_empty() && others.iter().all(|face| face.len() == first.len());
        (is_common && job.legend && group.index().is_some()).then_some(first.len())
    }

    /// What the labels say.
    fn captions(&self, job: Job) -> Vec<String> {
        let naming = &self.naming.value;
        let faces = (naming.has_cusps && !naming.group.faces().is_empty()).then(|| match self.common_width(job) {
            Some(width) => format!("A face shows its cusp in brackets; all widths are {width}."),
            None => "A face shows its cusp in brackets, over its width $w$.".into(),
        });
        let edges = match (naming.has_numbers, self.drawing.labels.contains(&Labels::Words)) {
            (true, true) => Some("An edge shows its coset's number, over a word in it."),
            (true, false) => Some("An edge shows the number of its coset."),
            (false, true) => Some("An edge shows a word in its coset."),
            (false, false) => None,
        };
        faces.into_iter().chain(edges.map(String::from)).collect()
    }

    fn draw_cark<'s>(&self, job: Job<'s>, frame: Frame, generator: &Matrix) -> Result<Sheet<'s>> {
        let start = FirstNodes::cark(generator, generator.form())?;
        let mut legend = dessin_legend(job.theme, self.drawing.has_dots, self.drawing.has_base);
        self.captions(job).into_iter().for_each(|caption| legend.push(Swatch::Blank, caption));
        let legend = legend.shortened(job, frame)?;
        let mut sheet = self.drawing.draw_dessin(job, legend.room(job, frame)?, &start, &self.naming.value)?;
        sheet.legend.entries.extend(legend.entries);
        Ok(sheet)
    }

    fn draw_net<'s>(&self, job: Job<'s>, frame: Frame) -> Result<Sheet<'s>> {
        let (naming, drawing) = (&self.naming.value, &self.drawing);
        let mut graph = Graph::core(&naming.group)?;
        let reach =
            |(word, _): &(Located<Matrix>, Annotation)| graph.reach(&word.value).map_err(|error| error.at(&word.place));
        let noted: Vec<usize> = drawing.annotations.iter().map(reach).collect::<Result<_>>()?;
        let base = drawing.has_base.then(|| graph.reach(&Matrix::identity())).transpose()?;
        graph.grow(drawing.depth.least())?;
        let tag = |edge: usize| {
            let annotations = noted.iter().zip(&drawing.annotations).filter(|(own, _)| **own == edge);
            let mut lines: Vec<_> =
                annotations.map(|(_, (_, annotation))| job.written(annotation)).collect::<Result<_>>()?;
            if graph.net.across[edge].is_some() {
                lines.extend(naming.number(job, graph.coset(edge))?);
                let word = drawing.labels.contains(&Labels::Words).then(|| tex::word(&graph.elements[edge].word()));
                lines.extend(word.map(|word| job.math(Role::Detail, &word)).transpose()?.map(|label| label.ranked(2)));
            }
            Ok(Block::new(lines))
        };
        let classes = naming.group.faces().iter().zip(naming.group.cusps()).filter(|_| naming.has_cusps);
        let lines = if self.common_width(job).is_some() { 1 } else { 2 };
        let name = |class| naming.face(job, &class).map(|block| Block::new(block.lines.into_iter().take(lines)));
        let labelled = LabelledNet {
            net: &graph.net,
            place: &self.naming.place,
            faces: classes.map(|(face, class)| Ok((face[0], name(class)?))).collect::<Result<_>>()?,
            tags: (0..graph.net.len()).map(tag).collect::<Result<_>>()?,
            base,
            has_dots: drawing.has_dots,
            captions: self.captions(job),
            data: &|edge| Naming::data(&graph.elements[edge].word(), graph.coset(edge)),
        };
        labelled.draw(job, frame)
    }
}
