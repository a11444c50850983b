//! Where a graph starts: a closed spine, an elliptic root, a well, or a river.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Depth;
use super::graph::Graph;
use super::lap::Lap;
use super::river::{River, follow, onward, period, river_ends};
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Element, Form, FormKind, Matrix, MatrixKind, Method, Way, orbit};
use crate::error::Result;
use crate::figures::ribbon::{Root, Tree};
use crate::limits;
use crate::sheet::Job;

/// A periodic river shows one period and one ● more, within these bounds.
const SHORTEST_RIVER: usize = 6;
const LONGEST_RIVER: usize = 49;
const SHORTEST_SEARCHED: usize = 4;

/// A graph with only its first nodes, and the turns of its closed spine or the ends of its river, if it has either.
#[derive(Clone)]
pub(crate) struct FirstNodes {
    pub(super) graph: Graph,
    pub(super) lap: Option<Lap>,
    pub(super) river: River,
}

impl FirstNodes {
    /// Whether its spine has an odd number of ●.
    pub fn is_odd(&self) -> bool {
        self.graph.generator.as_ref().is_some_and(Matrix::is_odd)
    }

    fn new(root: Root, tops: usize, anchor: Matrix, form: Option<Form>, generator: Option<Matrix>) -> Self {
        Self { graph: Graph::new(Tree::rooted(root, tops), anchor, form, generator), lap: None, river: Vec::new() }
    }

    /// The element that a çark is divided by. It is an error if its spine is too long to draw.
    pub fn generator(job: Job, element: &Element, depth: Depth) -> Result<Option<Matrix>> {
        match element {
            Element::Form(form) if form.kind() == FormKind::Indefinite => {
                let cycle = form.cycle()?;
                let size = (cycle.spine_edges() / 2_u8).to_usize().unwrap_or(usize::MAX);
                let least = if depth == Depth::Auto { cycle.forms().len() } else { size };
                check_spine(job, least, depth.least(), form)?;
                Ok(Some(cycle.automorph()))
            }
            _ => element.matrix(),
        }
    }

    /// The çark of an element, or the topograph of a form that only the identity fixes.
    pub fn of(element: &Element, generator: Option<&Matrix>) -> Result<Self> {
        match generator {
            Some(generator) => Self::cark(generator, element.form().ok()),
            None => Self::topograph(&element.form()?),
        }
    }

    pub fn cark(generator: &Matrix, form: Option<Form>) -> Result<Self> {
        let Some(own) = generator.form() else { return Ok(Self::new(Root::Solid, 3, Matrix::identity(), None, None)) };
        let anchor = match generator.kind() {
            MatrixKind::Hyperbolic => on_river(&own)?,
            MatrixKind::Parabolic => on_shore(&own),
            _ => {
                let (root, anchor) = well(&own);
                return Ok(Self::new(root, 1, anchor, form, Some(generator.clone())));
            }
        };
        let mut lap = &(&anchor.inverse() * generator) * &anchor;
        if lap.q.is_negative() {
            lap = lap.inverse();
        }
        Ok(Self {
            lap: Some(Lap(lap.word().runs.into_iter().collect())),
            ..Self::new(Root::Ring, 1, anchor, form, Some(generator.clone()))
        })
    }

    /// Conway's picture: the whole tree.
    pub fn topograph(form: &Form) -> Result<Self> {
        let rooted = |root: Root, anchor: Matrix| {
            Self::new(root, if root == Root::Solid { 3 } else { 2 }, anchor, Some(form.clone()), None)
        };
        let (anchor, river) = match form.kind() {
            _ if form.is_zero() => return Ok(rooted(Root::Solid, Matrix::identity())),
            FormKind::Indefinite => {
                let anchor = on_river(form)?;
                let period = period(form, &anchor, LONGEST_RIVER).unwrap_or(LONGEST_RIVER);
                let ends = river_ends(form, &anchor, (period + 1).clamp(SHORTEST_RIVER, LONGEST_RIVER));
                (anchor, ends)
            }
            FormKind::Degenerate if form.discriminant().is_zero() => {
                let anchor = orbit::shortest(on_shore(form), form.stabiliser()?.as_ref()).0;
                let back = &anchor * &Matrix::half_turn();
                let ends = [(&anchor, Turn::Left), (&back, Turn::Right)]
                    .map(|(from, turn)| (from * &turn.times(2), Some(turn)));
                (anchor, ends.into())
            }
            FormKind::Degenerate if form.reduce().form().a.is_zero() => {
                return Ok(rooted(Root::Hollow, form.reduce().matrix()));
            }
            FormKind::Degenerate => {
                // A reduced form lies on a lake's shore, one step past the mouth of the river.
                let mouth =
                    |form: &Form| Matrix::product([form.reduce().matrix(), Turn::Right.times(-1), Turn::Left.letter()]);
                (mouth(form), vec![(mouth(&-form), None)])
            }
            _ => {
                let (root, anchor) = well(form);
                return Ok(rooted(root, anchor));
            }
        };
        let mut start = Self { river, ..rooted(Root::Hollow, anchor) };
        start.graph.tree.nodes.iter_mut().for_each(|node| node.level = 0);
        Ok(start)
    }

    /// The same with the whole period of its river, if that is longer than what is shown but has at most so many ●.
    pub(super) fn with_whole_period(&self, most: usize) -> Option<Self> {
        let Graph { form, anchor, .. } = &self.graph;
        let form = form.as_ref().filter(|form| !self.river.is_empty() && form.kind() == FormKind::Indefinite)?;
        let period = period(form, anchor, most).filter(|&period| period >= LONGEST_RIVER)?;
        Some(Self { river: river_ends(form, anchor, period + 1), ..self.clone() })
    }

    /// The edge by which a periodic river enters the picture once it is shortened, and the number of its ● then.
    pub(super) fn source(&self) -> Option<(Matrix, usize)> {
        let form = self.graph.form.as_ref().filter(|_| self.river.len() == 2)?;
        let length = self.least_length(true);
        let (end, turn) = river_ends(form, &self.graph.anchor, length).pop()?;
        Some((Matrix::product([end, turn?.times(1), Matrix::half_turn()]), length))
    }

    /// The least number of ● of a periodic river. For a search, a short one has whole periods.
    fn least_length(&self, is_searched: bool) -> usize {
        let form = self.graph.form.as_ref().filter(|form| is_searched && form.kind() == FormKind::Indefinite);
        let period = form.and_then(|form| period(form, &self.graph.anchor, SHORTEST_RIVER));
        period.map_or(SHORTEST_RIVER, |period| SHORTEST_SEARCHED.next_multiple_of(period))
    }

    /// About how many ● of its river are drawn, if runs of `long_run` or more are shortened.
    pub(super) fn river_length(&self, long_run: Option<usize>) -> usize {
        let half = |(end, _): &(Matrix, _)| Lap(self.way_to(end).1).drawn(long_run).saturating_add(1);
        self.river.iter().map(half).fold(0, usize::saturating_add)
    }

    /// The half of the river that the way to an edge starts on, and that way.
    fn way_to(&self, edge: &Matrix) -> (usize, Way) {
        let word = (&self.graph.anchor.inverse() * edge).word();
        (usize::from(word.starts_with_s), word.runs.into_iter().collect())
    }

    /// Cuts a periodic river to its least length.
    pub(super) fn shorten_river(&mut self, is_searched: bool) {
        if let Some(form) = self.graph.form.as_ref().filter(|_| self.river.len() == 2) {
            self.river = river_ends(form, &self.graph.anchor, self.least_length(is_searched));
        }
    }

    /// Lengthens a periodic river as far as the way to an edge follows it.
    pub(super) fn lengthen_river(&mut self, edge: &Matrix) {
        let Some(form) = self.graph.form.as_ref().filter(|_| self.river.len() == 2) else { return };
        let (half, way) = self.way_to(edge);
        let start = if half == 0 { self.graph.anchor.clone() } else { &self.graph.anchor * &Matrix::half_turn() };
        let (end, length) = follow(form, start, &way);
        if length > self.way_to(&self.river[half].0).1.length() {
            self.river[half] = (end.clone(), Some(onward(&form.act(&end))));
        }
    }
}

/// Refuses a spine of so many ●, unless it and its branches can be drawn.
pub(super) fn check_spine(job: Job, size: usize, depth: usize, form: &Form) -> Result<()> {
    limits::SPINE_EDGES.check(size.saturating_mul(2), || "the length of this spine")?;
    job.foresee(limits::doubled(size, depth + 2))?;
    job.calculate(size, 200, form.discriminant().bits())
}

/// The spine edge with `a > 0` at the ○ nearest to the form.
fn on_river(form: &Form) -> Result<Matrix> {
    let reduction = form.reduce_by(Method::Cark)?;
    Ok(if reduction.form().a.is_negative() { &reduction.matrix() * &Matrix::half_turn() } else { reduction.matrix() })
}

/// An edge with the face 0 on its left, for Δ = 0.
fn on_shore(form: &Form) -> Matrix {
    let cusp = form.rational_root(&BigInt::ZERO);
    Matrix::with_column(&cusp.p, &cusp.q)
}

/// The vertex at which a definite form is least, and an edge there.
fn well(form: &Form) -> (Root, Matrix) {
    let reduction = form.reduce();
    let Form { a, b, .. } = reduction.form();
    match b.is_zero() {
        true => (Root::Hollow, reduction.matrix()),
        false if a.sign() == b.sign() => (Root::Solid, &reduction.matrix() * &Matrix::half_turn()),
        false => (Root::Solid, reduction.matrix()),
    }
}
