//! One image of an entry in exact terms, before there is a window or a page.

use std::fmt::Debug;

use infomod_canvas::{Colour, Data};
use num_bigint::BigInt;
use num_traits::One;
use serde_json::Value;

use super::domain::CosetColours;
use super::entry::{Entry, Names};
use super::folding::Folding;
use super::shape::ExactShape;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Form, Matrix, Rational, Surd, Transformation};
use crate::error::Result;
use crate::figures::hyperbolic::Fractions;
use crate::figures::hyperbolic::window::{Reach, is_near_domain};
use crate::geometry::{Heights, Projection, Site};
use crate::sheet::{Annotation, Detail, Job, Label, Need, Sequence, When};
use crate::text::tex;
use crate::theme::Role;

/// The window holds a vertical side whose distance from a geodesic's end goes so many times into its span.
const NEAR_SIDE: i32 = 5;

const NAMES: Need =
    Need { what: "the `labels` of the entries", remedy: "make the page wider, or choose a smaller `window`" };

/// The curves, regions and points of an entry.
pub(super) trait Geometry: Debug + Send + Sync {
    /// Sketches one image.
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()>;
}

/// What the sketches of one figure share.
pub(super) struct Context<'a> {
    pub job: Job<'a>,
    /// The binary places that irrational points need.
    pub precision: u64,
    pub fractions: Fractions,
    /// The colours of tiles, if they go by coset.
    pub cosets: Option<CosetColours<'a>>,
    pub folding: Folding<'a>,
    /// How many the plane has.
    pub entries: usize,
    /// Whether the Ford circles are drawn.
    pub has_circles: bool,
    /// The scale of heights, unless the entries may choose it.
    pub heights: Option<Heights>,
}

pub(super) struct Piece {
    pub role: Role,
    pub shape: ExactShape,
    pub data: Option<Data>,
    /// An automatic one.
    pub label: Option<Label>,
    /// Whether it only runs back along a numbered one, and so has no arrowhead.
    pub is_return: bool,
    pub when: When,
}

/// A point with a dot, a label or both.
pub(super) struct MarkedPoint {
    pub site: Site,
    pub has_dot: bool,
    /// Whether the entry is about this point, so that it is missed aloud.
    pub is_subject: bool,
    pub label: Option<Label>,
    /// The mark is left out if it can't be told from this point.
    pub after: Option<Site>,
    pub data: Option<Data>,
    pub when: When,
}

impl MarkedPoint {
    fn named(site: Site, label: Option<Label>, when: When) -> Self {
        let label = label.map(|label| label.during(when));
        Self { site, has_dot: false, is_subject: false, label, after: None, data: None, when }
    }
}

/// Which of its labels an image gets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Naming {
    /// None, and no data.
    Bare,
    /// None.
    Unnamed,
    /// Those of `labels`, where they have room.
    Asked,
    All,
}

pub(super) struct Sketch<'a> {
    pub context: &'a Context<'a>,
    pub entry: &'a Entry,
    pub geometry: &'a dyn Geometry,
    /// The number of its class or genus, and the colour of that.
    pub part: Option<(usize, Colour)>,
    /// The dashes by which that reads in grey, or lets the line of another show through.
    pub dash: Option<&'static [f64]>,
    pub naming: Naming,
    /// For an image under a group, about how far it is from the next, in points.
    pub room: Option<f64>,
    /// The user's label, until a point takes it.
    pub annotation: Option<&'a Annotation>,
    pub pieces: Vec<Piece>,
    pub marks: Vec<MarkedPoint>,
    /// The geodesics whose Farey triangles are shaded.
    pub cuts: Vec<([Site; 2], When)>,
    /// Labels that stand in a region, if it has room.
    pub captions: Vec<(ExactShape, Label)>,
    /// The tiles among the pieces.
    pub tiles: Vec<Matrix>,
    /// The convergents that it is about.
    pub convergents: Vec<Cusp>,
    /// A sentence for the legend, which is said if no other sketch has one.
    pub remark: Option<String>,
    /// The number of triangles in the period of a cutting sequence, if the remark gives that.
    pub period: Option<usize>,
    /// What happens in it in order, and a line for each event.
    pub sequence: Sequence,
    pub narration: Vec<String>,
    /// The time of whatever is added next.
    pub now: When,
    /// The colour of its tile's coset.
    pub tint: Option<Colour>,
    /// Whether the pieces are those of one curve, folded into the fundamental domain.
    pub is_folded: bool,
    /// Whether the fundamental domain should fill the page for it.
    pub fills_domain: bool,
    /// Whether only a logarithmic scale keeps its heights apart.
    pub is_steep: bool,
    /// Whether the pieces go on for ever, so that those too small to see are left out.
    pub is_endless: bool,
    /// How many of the pieces the window must be seen to hold. The rest lie under those.
    pub outer: usize,
}

impl<'a> Sketch<'a> {
    pub fn new(context: &'a Context<'a>, entry: &'a Entry, geometry: &'a dyn Geometry) -> Self {
        let (pieces, marks, cuts, captions, tiles) = Default::default();
        Self {
            context,
            entry,
            geometry,
            part: None,
            dash: None,
            naming: Naming::All,
            room: None,
            annotation: None,
            pieces,
            marks,
            cuts,
            captions,
            tiles,
            convergents: Vec::new(),
            remark: None,
            period: None,
            sequence: Sequence::default(),
            narration: Vec::new(),
            now: entry.steps.into(),
            tint: None,
            is_folded: false,
            fills_domain: false,
            is_steep: false,
            is_endless: false,
            outer: usize::MAX,
        }
    }

    /// Another image of the same member, without the user's labels.
    pub fn image(&self, by: Matrix, naming: Naming) -> Result<Self> {
        let mut image =
            Self { naming, part: self.part, dash: self.dash, ..Self::new(self.context, self.entry, self.geometry) };
        image.draw(&by.into()).map(|()| image)
    }

    /// Sketches the image under a transformation.
    pub fn draw(&mut self, by: &Transformation) -> Result<()> {
        self.context.job.calculate(1, by.bits(), by.bits())?;
        self.geometry.sketch(by, self)?;
        let word = self.name(Names::Words, || {
            let [p, q, r, s] = &by.entries();
            by.element().map_or_else(|| tex::rows([[p, q], [r, s]]), |element| tex::shifts(&element.word()))
        })?;
        match (self.marks.iter_mut().find(|mark| mark.is_subject), self.pieces.first_mut()) {
            (Some(MarkedPoint { label, when, .. }), _) | (None, Some(Piece { label, when, .. })) => {
                *label = label.take().or(word.map(|word| word.during(*when)));
            }
            (None, None) => {}
        }
        Ok(())
    }

    /// Gives so many events their steps, from the entry's first.
    pub fn unfold(&mut self, count: usize) -> Result<()> {
        let Entry { steps, place, .. } = self.entry;
        self.sequence = self.context.job.sequence(count, *steps)?;
        if (0..count).any(|event| !self.sequence.at(event).meets(*steps)) {
            self.context
                .job
                .warn(&format!("this unfolds in {count} steps, and its `on` leaves some of them out"), place);
        }
        Ok(())
    }

    /// The time of what an event adds.
    pub fn added(&self, event: usize) -> When {
        self.sequence.added(event).and(self.entry.steps)
    }

    /// The points that fix it, in order.
    pub fn points(&self) -> impl Iterator<Item = Site> {
        let subjects = self.marks.iter().filter(|mark| mark.is_subject).map(|mark| mark.site.clone());
        self.pieces.iter().flat_map(|piece| piece.shape.points()).chain(subjects)
    }

    /// Whether it is all that the plane lists.
    pub fn is_alone(&self) -> bool {
        self.context.entries == 1 && self.entry.by.listed.len() == 1
    }

    pub fn is_reduction(&self) -> bool {
        self.pieces.iter().any(|piece| piece.role == Role::Move)
    }

    /// Whether its triangles are only outlined, since shading them would hide the circles of its convergents.
    pub fn has_bare_fans(&self) -> bool {
        self.context.has_circles && !self.convergents.is_empty() && self.entry.look.fill.is_none()
    }

    /// Whether it runs back along its own first curve.
    pub fn turns_back(&self) -> bool {
        let ends = |piece: &Piece| Vec::from_iter(piece.shape.sites().iter().map(Site::parts));
        let back = self.pieces.first().map(|first| Vec::from_iter(ends(first).into_iter().rev()));
        self.pieces.iter().skip(1).any(|piece| Some(ends(piece)) == back)
    }

    pub fn site(&self, point: &Surd) -> Site {
        Site::near(point, self.context.precision)
    }

    /// Adds a curve or a region, and counts its arithmetic.
    pub fn add(&mut self, role: Role, shape: ExactShape, describe: impl FnOnce() -> Value) -> Result<()> {
        let (job, count, bits) = (self.context.job, shape.sites().len().max(1), shape.bits());
        job.spend(count)?;
        job.calculate(count, bits, bits)?;
        self.pieces.push(Piece {
            role,
            shape,
            data: self.data(describe)?,
            label: None,
            is_return: false,
            when: self.now,
        });
        Ok(())
    }

    fn data(&self, describe: impl FnOnce() -> Value) -> Result<Option<Data>> {
        if self.naming == Naming::Bare { Ok(None) } else { self.context.job.data(Detail::Data, describe) }
    }

    /// A label in TeX, if the entry's `labels` asks for such names.
    pub fn name(&self, names: Names, tex: impl FnOnce() -> String) -> Result<Option<Label>> {
        if self.naming < Naming::Asked || self.entry.names != Some(names) {
            return Ok(None);
        }
        let (job, tex) = (self.context.job, tex());
        let label = job.math(Role::Label, &tex)?.shrinking_to(job.theme.text_size(Role::Detail));
        Ok(Some(if self.entry.by.group.is_some() { label } else { label.allowing_leader().needed(NAMES) }))
    }

    /// The name of a point, if `labels` asks for its value or its form.
    pub fn name_of(&self, point: &Surd, form: Option<&Form>) -> Result<Option<Label>> {
        let form = || form.cloned().or_else(|| point.form()).as_ref().map(tex::form).unwrap_or_default();
        Ok(self.name(Names::Values, || self.context.fractions.tex(point))?.or(self.name(Names::Forms, form)?))
    }

    /// Gives the piece that was added last an automatic label.
    pub fn name_piece(&mut self, label: Option<Label>) {
        self.pieces.last_mut().into_iter().zip(label).for_each(|(piece, label)| piece.label = Some(label));
    }

    /// Starts a folded image. A matrix of determinant 1 moves what is folded, and any other acts first. Returns the two
    /// in the order in which they act.
    pub fn fold(&mut self, by: &Transformation) -> (Transformation, Matrix) {
        (self.is_folded, self.fills_domain) = (true, true);
        by.element().map_or_else(|| (by.clone(), Matrix::identity()), |last| (Matrix::identity().into(), last.clone()))
    }

    /// A point's exact value as a label.
    pub fn value(&self, point: &Surd) -> Result<Label> {
        self.context.job.math(Role::Label, &self.context.fractions.tex(point))
    }

    /// Marks a point that the entry is about. The user's label takes the place of any other.
    pub fn subject(&mut self, point: &Surd, label: Option<Label>) -> Result<()> {
        let label =
            self.annotation.take().map(|annotation| self.context.job.written(annotation)).transpose()?.or(label);
        self.marks.push(MarkedPoint { is_subject: true, ..MarkedPoint::named(self.site(point), label, self.now) });
        self.context.job.spend(1)
    }

    /// Likewise, with a dot. Its data has any form that gives it, and any step of a reduction that it is.
    pub fn dot(&mut self, point: &Surd, form: Option<&Form>, step: Option<usize>, label: Option<Label>) -> Result<()> {
        self.subject(point, label.or(self.name_of(point, form)?))?;
        let data = self.data(|| {
            let fields = [
                ("at", Some(point.to_string().into())),
                ("form", form.map(Form::to_json)),
                ("step", step.map(Value::from)),
            ];
            fields.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
        })?;
        self.marks.last_mut().into_iter().for_each(|mark| (mark.has_dot, mark.data) = (true, data.clone()));
        Ok(())
    }

    /// Names a point that has no dot, if that is in view.
    pub fn name_point(&mut self, point: &Surd, label: Option<Label>, after: Option<Site>) {
        let mark = label.map(|label| MarkedPoint::named(self.site(point), Some(label), self.now));
        self.marks.extend(mark.map(|mark| MarkedPoint { after, ..mark }));
    }

    /// About how many items it has.
    pub fn size(&self) -> usize {
        self.pieces.iter().map(|piece| piece.shape.sites().len()).sum()
    }

    /// Whether it has a place in a spacing that moves the boundary alone.
    pub fn is_ideal(&self) -> bool {
        self.pieces.iter().all(|piece| piece.shape.is_ideal()) && self.marks.iter().all(|mark| mark.site.is_ideal())
    }

    pub fn is_near_domain(&self) -> bool {
        self.cuts.is_empty()
            && self.entry.by.group.is_none()
            && self.pieces.iter().all(|piece| piece.shape.is_near_domain())
            && self.marks.iter().all(|mark| is_near_domain(&mark.site))
    }

    /// Widens a reach to hold it, with the triangles at ∞ that it shades.
    pub fn widen(&self, reach: &mut Reach, view: &Projection) {
        let shapes = self
            .pieces
            .iter()
            .take(self.outer)
            .map(|piece| &piece.shape)
            .chain(self.captions.iter().map(|(region, _)| region));
        shapes.for_each(|shape| shape.widen(reach, view));
        self.marks.iter().filter(|mark| mark.is_subject).for_each(|mark| reach.hold_arc([&view.spaced(&mark.site); 2]));
        for (cut, _) in self.cuts.iter().filter(|(cut, _)| cut.iter().all(Site::is_ideal)) {
            let ends = cut.each_ref().map(|end| end.parts().map(|[x, _]| x));
            if ends[0].as_ref().map(|x| x.floor()) != ends[1].as_ref().map(|x| x.floor()) {
                // The far side of a triangle is left out if a geodesic would be small beside it.
                let span = ends[0].as_ref().zip(ends[1].as_ref()).filter(|_| self.captions.is_empty());
                let near = span.map_or(Rational::one(), |(from, to)| (to - from).abs() / BigInt::from(NEAR_SIDE));
                let sides =
                    |x: &Rational| [x.floor(), x.ceil()].map(|side| ((&side - x).abs() <= near).then_some(side));
                let integers = ends.iter().flatten().flat_map(sides).flatten();
                let integers = Vec::from_iter(integers.map(|x| Site::from(&Cusp::integer(x.to_integer()))));
                // A fan's number needs room high in its triangles, and a letter only beside the geodesic.
                let infinity = Some(Site::from(&Cusp::infinity())).filter(|_| !self.captions.is_empty());
                integers.iter().for_each(|x| reach.hold_arc([x, infinity.as_ref().unwrap_or(x)]));
                if infinity.is_some() {
                    reach.hold_level(&Rational::new(1.into(), 2.into()));
                }
            }
        }
    }
}
