//! The geodesics that a scene asks for: alone, a whole spine or cycle of them, or folded into the domain.

use std::collections::BTreeSet;

use infomod_canvas::Colour;
use num_traits::{Signed, Zero};
use serde_json::{Value, json};

use super::Spotlight;
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Form, Matrix, Rational, Surd};
use crate::document::{Located, choices};
use crate::error::{Error, Result};
use crate::figures::hyperbolic::Post;
use crate::geometry::Site;
use crate::sheet::{Job, Need, Note};
use crate::text::tex;
use crate::theme::Role;

choices!(Show { Itself = "self", Spine = "spine", Reduced = "reduced", Folded = "folded" });

/// In a family of at most this many, every geodesic's ends are labelled.
const FEW: usize = 2;

const ENDS: Need = Need {
    what: "the fixed points and the ends of the geodesics",
    remedy: "make the page wider, choose a smaller `window`, or give a geodesic `ends = false`",
};

#[derive(Debug)]
pub(super) enum Course {
    Form(Form),
    /// The two ends, and their data.
    Between(Box<[Site; 2]>, Value),
}

#[derive(Debug)]
pub(super) struct Geodesic {
    pub course: Course,
    pub show: Show,
    pub colour: Option<Colour>,
    pub note: Option<Note>,
    pub labels_ends: bool,
}

pub(super) struct Member {
    pub ends: [Site; 2],
    form: Option<Form>,
    /// Whether it is drawn in full weight.
    pub leads: bool,
}

/// What one entry of `geodesics` comes to.
pub(super) struct Family<'a> {
    pub entry: &'a Located<Geodesic>,
    pub members: Vec<Member>,
    /// The ends that are labelled.
    ends: Vec<Surd>,
    /// The one fixed point of a definite form, or of one with Δ = 0.
    pub point: Option<Surd>,
    precision: u64,
}

impl<'a> Family<'a> {
    pub fn new(job: &Job, entry: &'a Located<Geodesic>, precision: u64) -> Result<Self> {
        let mut family = Self { entry, members: Vec::new(), ends: Vec::new(), point: None, precision };
        let form = match &entry.value.course {
            Course::Form(form) if form.is_zero() => return Err(Error::new("the zero form has no geodesic")),
            Course::Form(form) => form,
            Course::Between(ends, _) => {
                let cusp = |end: &Site| end.is_ideal().then(|| Cusp::new(end.x.clone(), end.scale.clone()).into());
                family.ends = ends.iter().filter_map(cusp).collect();
                family.members.push(Member { ends: (**ends).clone(), form: None, leads: true });
                return Ok(family);
            }
        };
        let forms: Box<dyn ExactSizeIterator<Item = Form>> = match entry.value.show {
            Show::Itself => Box::new([form.clone()].into_iter()),
            Show::Reduced => Box::new(form.cycle()?.forms()),
            Show::Spine | Show::Folded => Box::new(form.cycle()?.spine()?),
        };
        let (count, bits) =
            (forms.len(), form.coefficients().iter().map(|part| part.bits()).max().unwrap_or(0) + precision);
        job.spend(2 * count)?;
        job.calculate(count, 60 * bits, bits)?;
        if entry.value.show == Show::Folded {
            family.members = folded(forms);
            return Ok(family);
        }
        for member in forms {
            let (points, leads) = (member.fixed_points(), count <= FEW || member == *form);
            let [attracting, repelling] = points.as_slice() else {
                family.point = points.into_iter().next();
                break;
            };
            let ends = [repelling, attracting].map(|end| Site::near(end, precision));
            family.members.push(Member { ends, form: Some(member), leads });
            family.ends.extend(points.into_iter().filter(|_| leads));
        }
        Ok(family)
    }

    pub fn arcs(&self) -> impl Iterator<Item = [&Site; 2]> {
        self.members.iter().map(|member| member.ends.each_ref())
    }

    pub fn posts(&self, job: &Job) -> Result<Vec<Post>> {
        let post = |end: &Surd| {
            let label = job.math(Role::Label, &tex::surd(end))?.insistent().needed(ENDS);
            Ok(Post { site: Site::near(end, self.precision), label, has_tick: true })
        };
        self.ends.iter().filter(|_| self.entry.value.labels_ends).map(post).collect()
    }

    pub fn point(&self, job: &Job) -> Result<Option<Spotlight>> {
        let Some(point) = &self.point else { return Ok(None) };
        let label = match &self.entry.value.note {
            Some(note) => Some(job.written(note)?),
            None if self.entry.value.labels_ends => Some(job.math(Role::Label, &tex::surd(point))?.needed(ENDS)),
            None => None,
        };
        Ok(Some(Spotlight {
            site: Site::near(point, self.precision),
            has_dot: true,
            label,
            place: self.entry.place.clone(),
        }))
    }

    pub fn describe(&self, member: &Member) -> Value {
        match (&member.form, &self.entry.value.course) {
            (None, Course::Between(_, data)) => data.clone(),
            (form, _) => json!({"form": form.as_ref().map(Form::to_json)}),
        }
    }
}

/// The domain lies in the triangles `(0, 1, ∞)` and `(−1, 0, ∞)`. The class's geodesics through the first are those
/// of the three forms at each ● of the spine.
fn folded(spine: impl Iterator<Item = Form>) -> Vec<Member> {
    let around = |form: Form| (0..3).map(move |third| form.act(&Matrix::third_turns(third)));
    let shifted = |form: Form| [form.act(&Turn::Left.times(1)), form];
    let forms: BTreeSet<Form> = spine.filter(|form| form.a.is_positive()).flat_map(around).flat_map(shifted).collect();
    forms
        .into_iter()
        .filter_map(|form| Some(Member { ends: in_domain(&form)?, form: Some(form), leads: true }))
        .collect()
}

/// On a form's geodesic `a|z|² + bx + c = 0`, so `|z| ≥ 1` is a condition on `x` alone.
fn in_domain(Form { a, b, c }: &Form) -> Option<[Site; 2]> {
    let mut range = [-1, 1].map(|side| Rational::new(side.into(), 2.into()));
    if !b.is_zero() {
        let bound = Rational::new(-(a + c), b.clone());
        let [low, high] = range;
        range = if a.sign() == b.sign() { [low, high.min(bound)] } else { [low.max(bound), high] };
    } else if ((a + c) * a).is_positive() {
        return None;
    }
    if range[0] >= range[1] {
        return None;
    }
    if a.is_negative() {
        range.reverse();
    }
    Some(range.map(|x| Site::new(&x, &(-(&x * b + c) / a - &x * &x))))
}
