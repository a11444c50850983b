//! The fans of a continued fraction, with their labels.
//!
//! Fan k turns about the convergent k − 1, and its rim runs from the convergent k − 2 to the convergent k in as many
//! triangles as the quotient says. Each vertex of the rim is the mediant of the one before and the pivot.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::arithmetic::Surd;
use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::sheet::{Job, Label};
use crate::text::tex;
use crate::theme::Role;

/// No fan is drawn with more triangles than the first. A *shrunk* fan leaves out its middle ones, and no fan of at most
/// the second is shrunk.
pub(super) const LONGEST: usize = 24;
pub(super) const SHORTEST: usize = 6;
/// A shrunk fan keeps so many triangles at each end, and the wedge between them is as wide as so many.
const KEPT: usize = 2;
const WEDGE: f64 = 1.7;
/// In ems: the space between two fractions, the rim of a triangle with no label, and what a quotient needs beside it.
const BETWEEN: f64 = 0.7;
const BARE: f64 = 0.5;
const QUOTIENT_MARGIN: f64 = 2.0;

/// A numerator and a denominator. The signs matter to the mediants, so −1/0 is not 1/0.
type Fraction = [BigInt; 2];

/// The numbers of one fan.
pub(super) struct Term {
    pub quotient: BigInt,
    pivot: Fraction,
    start: Fraction,
}

pub(super) struct Vertex {
    pub cusp: Cusp,
    pub label: Label,
}

pub(super) struct Fan {
    /// Its place in the continued fraction, from 0. An even fan has its pivot at the top.
    pub index: usize,
    pub quotient: Label,
    pub pivot: Vertex,
    /// All vertices of the rim, or only those at its ends.
    rim: Vec<Vertex>,
    /// The number of its triangles, unless they are too many to draw.
    triangles: Option<usize>,
}

/// A fan as it is drawn.
pub(super) struct DrawnFan<'a> {
    pub fan: &'a Fan,
    /// Each vertex, with how far along the rim it lies, from 0 to 1.
    pub rim: Vec<(&'a Vertex, f64)>,
    /// The vertex after which triangles are left out.
    pub gap: Option<usize>,
    /// Whether the vertices between the convergents have labels.
    pub is_named: bool,
    /// The least length of the rim.
    pub least_rim: f64,
}

pub(super) fn is_negative(number: &Surd) -> bool {
    number.compare(&Cusp::integer(0)).is_lt()
}

/// The partial quotients of a finite number's absolute value.
pub(super) fn quotients(number: &Surd) -> Box<dyn Iterator<Item = BigInt>> {
    if is_negative(number) { number.negated().terms() } else { number.terms() }
}

/// The terms of a finite number. Those of a negative one mirror those of its absolute value.
pub(super) fn terms(number: &Surd) -> impl Iterator<Item = Term> + use<> {
    let sign = if is_negative(number) { -1 } else { 1 };
    let first: [Fraction; 2] = [[0.into(), 1.into()], [sign.into(), 0.into()]];
    quotients(number).scan(first, |[start, pivot], quotient| {
        let term = Term { quotient, pivot: pivot.clone(), start: start.clone() };
        *start = std::mem::replace(pivot, term.vertex(&term.quotient));
        Some(term)
    })
}

impl Term {
    fn vertex(&self, steps: &BigInt) -> Fraction {
        [0, 1].map(|part| &self.start[part] + steps * &self.pivot[part])
    }

    pub fn convergent(&self) -> Cusp {
        Cusp::coprime(self.vertex(&self.quotient))
    }

    /// The size of its convergent.
    pub fn bits(&self) -> u64 {
        self.vertex(&self.quotient).iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The numbers of steps along the rim to the vertices that may be drawn.
    pub fn steps(&self) -> Vec<BigInt> {
        match self.quotient.to_usize().filter(|count| *count <= LONGEST) {
            Some(count) => (0..=count).map(BigInt::from).collect(),
            None => (0..=KEPT).map(BigInt::from).chain((0..=KEPT).rev().map(|back| &self.quotient - back)).collect(),
        }
    }

    /// The two ends of the edge that the fan starts from: its pivot, and the start of its rim.
    pub fn first_edge(&self, job: Job) -> Result<[Vertex; 2]> {
        Ok([Vertex::new(job, Role::Label, self.pivot.clone())?, Vertex::new(job, Role::Label, self.start.clone())?])
    }
}

impl Vertex {
    fn new(job: Job, role: Role, fraction: Fraction) -> Result<Self> {
        Ok(Self { label: job.math(role, &tex::quotient(&fraction))?, cusp: Cusp::coprime(fraction) })
    }
}

impl Fan {
    pub fn new(job: Job, index: usize, term: &Term) -> Result<Self> {
        let vertex = |steps: &BigInt| {
            let role = if steps.is_positive() && *steps < term.quotient { Role::Detail } else { Role::Label };
            Vertex::new(job, role, term.vertex(steps))
        };
        Ok(Self {
            index,
            quotient: job.math(Role::Label, &tex::integer(&term.quotient))?,
            pivot: Vertex::new(job, Role::Label, term.pivot.clone())?,
            rim: term.steps().iter().map(vertex).collect::<Result<_>>()?,
            triangles: term.quotient.to_usize().filter(|count| *count <= LONGEST),
        })
    }

    /// The width of the widest label at its three corners.
    pub fn widest_corner(&self) -> f64 {
        let corners = [&self.pivot, &self.rim[0], &self.rim[self.rim.len() - 1]];
        corners.iter().map(|corner| corner.label.ink().width).fold(0.0, f64::max)
    }

    /// The fan in a row of some length: shrunk if it has more than `longest` triangles or would not fit. If it
    /// still does not fit, only its convergents are named.
    pub fn shown(&self, longest: usize, room: f64) -> DrawnFan<'_> {
        let may_shrink = self.triangles.is_none_or(|count| count > SHORTEST);
        let whole = self.triangles.filter(|count| *count <= longest).map(|_| self.drawn(false, true));
        let named = whole.filter(|whole| whole.least_rim <= room).unwrap_or_else(|| self.drawn(may_shrink, true));
        if named.least_rim <= room { named } else { self.drawn(may_shrink, false) }
    }

    fn drawn(&self, is_shrunk: bool, is_named: bool) -> DrawnFan<'_> {
        let (em, last) = (self.quotient.size, self.rim.len() - 1);
        let is_kept = |step: &usize| !is_shrunk || *step <= KEPT || last - step <= KEPT;
        let vertices: Vec<&Vertex> = (0..=last).filter(is_kept).map(|step| &self.rim[step]).collect();
        let cells = |step: usize| step as f64 + if is_shrunk && step > KEPT { WEDGE - 1.0 } else { 0.0 };
        let all = cells(vertices.len() - 1);
        let apart =
            |one: &Vertex, other: &Vertex| (one.label.ink().width + other.label.ink().width) / 2.0 + BETWEEN * em;
        let labels = match is_named {
            true => all * vertices.windows(2).map(|pair| apart(pair[0], pair[1])).fold(0.0, f64::max),
            false => (all * BARE * em).max(apart(&self.rim[0], &self.rim[last])),
        };
        DrawnFan {
            fan: self,
            rim: vertices.into_iter().enumerate().map(|(step, vertex)| (vertex, cells(step) / all)).collect(),
            gap: is_shrunk.then_some(KEPT),
            is_named,
            // The quotient stands where the fan has over half of its width.
            least_rim: labels.max(2.0 * self.quotient.ink().width + QUOTIENT_MARGIN * em),
        }
    }
}
