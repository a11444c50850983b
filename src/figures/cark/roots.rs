//! What a graph grows from: a spine, an elliptic root, a well, or a river.

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::graph::{Graph, Node, Root};
use crate::arithmetic::runs::{Run, Turn};
use crate::arithmetic::{Element, Form, FormKind, Matrix, MatrixKind, Method, orbit};
use crate::error::Result;
use crate::limits;
use crate::sheet::Job;

/// A periodic river shows one period and one ● more, within these bounds.
const RIVER: (usize, usize) = (6, 18);

/// The arrivals at the ends of a river, each with the turn by which it runs on, unless it ends in a lake.
type River = Vec<(Matrix, Option<Turn>)>;

/// A graph without its branches, and the arrivals at the ends of its river.
pub(super) struct Seedling {
    pub graph: Graph,
    pub river: River,
}

impl Seedling {
    fn new(root: Root, tops: usize, anchor: Matrix, form: Option<Form>, generator: Option<Matrix>) -> Self {
        let nodes = vec![Node { parent: None, turn: Turn::Left, children: [None; 2], level: 1, skip: None }; tops];
        let (seeds, loose, elements) = (Vec::new(), Vec::new(), OnceCell::new());
        Self { graph: Graph { root, tops, nodes, form, generator, anchor, seeds, loose, elements }, river: Vec::new() }
    }

    /// The element that a çark is divided by, once it is known that its spine can be drawn.
    pub fn generator(job: &Job, element: &Element, depth: usize) -> Result<Option<Matrix>> {
        match element {
            Element::Form(form) if form.kind() == FormKind::Indefinite => {
                let cycle = form.cycle()?;
                check_spine(job, &(cycle.spine_edges() / 2), depth, form)?;
                Ok(Some(cycle.automorph()))
            }
            _ => element.matrix(),
        }
    }

    pub fn cark(job: &Job, generator: &Matrix, form: Option<Form>, depth: usize) -> Result<Self> {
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
        let runs = lap.word().runs;
        let size = check_spine(job, &runs.iter().map(|run| &run.count).sum(), depth, &own)?;
        let mut ring = Self::new(Root::Ring, size, anchor, form, Some(generator.clone()));
        let turns = runs.iter().flat_map(Run::turns);
        for (node, turn) in turns.enumerate() {
            let next = (node + 1) % size;
            ring.graph.nodes[node].children[turn as usize] = Some(next as u32);
            let next = &mut ring.graph.nodes[next];
            (next.parent, next.turn, next.level) = (Some(node as u32), turn, 0);
        }
        Ok(ring)
    }

    /// Conway's picture: the whole tree.
    pub fn topograph(form: &Form) -> Result<Self> {
        let rooted = |root: Root, anchor: Matrix| {
            Self::new(root, if root == Root::Solid { 3 } else { 2 }, anchor, Some(form.clone()), None)
        };
        let (anchor, river) = match form.kind() {
            _ if form.is_zero() => return Ok(rooted(Root::Solid, Matrix::identity())),
            FormKind::Indefinite => periodic_river(form)?,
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
        let mut seedling = Self { river, ..rooted(Root::Hollow, anchor) };
        seedling.graph.nodes.iter_mut().for_each(|node| node.level = 0);
        Ok(seedling)
    }
}

/// The number of ● on a spine, if it and its branches can be drawn.
fn check_spine(job: &Job, size: &BigInt, depth: usize, form: &Form) -> Result<usize> {
    let size = size.to_usize().unwrap_or(usize::MAX);
    limits::SPINE_EDGES.check(size.saturating_mul(2), || "the length of this spine")?;
    job.foresee(size.saturating_mul(4 << depth))?;
    job.calculate(size, 200, form.discriminant().bits())?;
    Ok(size)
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

fn periodic_river(form: &Form) -> Result<(Matrix, River)> {
    let anchor = on_river(form)?;
    let onward = |form: &Form| if form.ahead().sign() == form.a.sign() { Turn::Right } else { Turn::Left };
    let start = form.act(&anchor);
    let downstream = std::iter::successors(Some(start.clone()), |form| Some(form.act(&onward(form).times(1))));
    let period = 1 + downstream.skip(1).take(RIVER.1).take_while(|form| *form != start).count();
    let shown = (period + 1).clamp(RIVER.0, RIVER.1);
    let end = |mut edge: Matrix, steps: usize| {
        for _ in 1..steps {
            edge = &edge * &onward(&form.act(&edge)).times(1);
        }
        let turn = onward(&form.act(&edge));
        (edge, Some(turn))
    };
    let ends = vec![end(anchor.clone(), shown.div_ceil(2)), end(&anchor * &Matrix::half_turn(), shown / 2)];
    Ok((anchor, ends))
}
