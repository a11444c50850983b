//! Folds points, closed geodesics and closed horocycles into F, or into the domain of a subgroup.
//!
//! Each is folded into F, and keeps the coset of the element that took it there. The domain has a tile for that coset.
//! The special polygon has a triangle in its place: the right half of F, and S times the left half.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::{PI, TAU};

use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::runs::Turn;
use crate::arithmetic::{Form, Matrix, Rational, Subgroup};
use crate::error::{Error, Result};
use crate::geometry::{Site, exact};
use crate::sheet::Job;

/// The height of F's lower corners.
const CORNER: f64 = 0.866_025_403_784_438_6;
/// A shorter arc only touches F.
const SHORTEST: f64 = 1e-7;

/// The domain that entries are folded into.
#[derive(Clone, Copy, Default)]
pub(super) struct Folding<'a> {
    /// Of finite index. Without one, the domain is F.
    pub group: Option<&'a Subgroup>,
    /// The tile of each coset, unless the domain is the special polygon.
    pub tiles: &'a [Matrix],
}

impl Folding<'_> {
    /// The parts of F that go into the domain whole, by their ranges of `2x`.
    fn parts(&self) -> &'static [[i32; 2]] {
        if self.group.is_some() && self.tiles.is_empty() { &[[-1, 0], [0, 1]] } else { &[[-1, 1]] }
    }

    fn coset(&self, element: &Matrix) -> Result<usize> {
        Ok(self.group.map(|group| group.coset(element)).transpose()?.flatten().unwrap_or(0))
    }

    /// The coset after S, and after a power of L.
    fn across(&self, coset: usize) -> usize {
        self.group.and_then(|group| group.cosets().across(coset)).unwrap_or(0)
    }

    fn round(&self, coset: usize, thirds: usize) -> usize {
        self.group.map_or(0, |group| (0..thirds).fold(coset, |coset, _| group.cosets().round(coset)))
    }

    /// The element that takes a coset's left or right half of F into the domain.
    fn tile(&self, coset: usize, is_left: bool) -> Matrix {
        match (self.tiles.get(coset), self.group) {
            (Some(tile), _) => tile.clone(),
            (None, Some(group)) if is_left => &group.elements()[self.across(coset)] * &Matrix::half_turn(),
            (None, Some(group)) => group.elements()[coset].clone(),
            (None, None) => Matrix::identity(),
        }
    }

    /// The element that takes the point of a positive definite form into the domain.
    pub fn point(&self, form: &Form) -> Result<Matrix> {
        let reduction = form.reduce();
        let back = reduction.matrix();
        Ok(&self.tile(self.coset(&back)?, reduction.form().b.is_positive()) * &back.inverse())
    }

    /// The pieces of an indefinite form's closed geodesic, each with its own form.
    ///
    /// F lies in the triangles `(0, 1, ∞)` and `(−1, 0, ∞)`. A class's geodesics through the first are those of the
    /// three forms at each ● of its spine. The spine is followed until the form and the coset both come again.
    pub fn geodesic(&self, job: Job, form: &Form) -> Result<Vec<([Site; 2], Form)>> {
        let (reduction, mut forms) = (form.reduce(), BTreeSet::new());
        let start = (reduction.form().clone(), self.coset(&reduction.matrix())?);
        let (mut form, mut coset) = start.clone();
        loop {
            for third in (0..3).filter(|_| form.a.is_positive()) {
                let (form, coset) = (form.act(&Matrix::third_turns(third)), self.round(coset, third));
                forms.extend([(form.act(&Turn::Left.times(1)), self.across(self.round(coset, 1))), (form, coset)]);
            }
            job.foresee(2 * forms.len()).map_err(|error| error.with_help("fold a shorter geodesic"))?;
            coset = if form.a.is_negative() {
                self.across(coset)
            } else {
                self.round(coset, 1 + form.spine_turn() as usize)
            };
            form = form.next_on_spine();
            if (&form, coset) == (&start.0, start.1) {
                break;
            }
        }
        let pieces = forms.iter().flat_map(|(form, coset)| {
            self.parts().iter().filter_map(move |part| {
                let tile = self.tile(*coset, part[1] == 0);
                Some((in_domain(form, *part)?.map(|end| end.moved(&tile)), form.act(&tile.inverse())))
            })
        });
        Ok(if self.group.is_some() { joined(pieces) } else { pieces.collect() })
    }

    /// The arcs of the horocycle at a cusp that is `y = height` once that is taken to ∞, each by its ends and its middle.
    ///
    /// The images of that line are itself, and the circles of diameter `1/(q²·height)` at the cusps `p/q`.
    pub fn horocycle(&self, job: Job, cusp: &Cusp, height: f64) -> Result<Vec<[Site; 3]>> {
        if height > f64::from(f32::MAX) {
            return Err(Error::new("this horocycle is too high to fold").with_help("leave out `show = \"folded\"`"));
        }
        // The elements that take the line to the horocycle, one for each step of the cusp's width.
        let mut lifts = vec![Matrix::with_column(&cusp.p, &cusp.q)];
        let width = self
            .group
            .map(|group| group.class_of(&cusp.clone().into()))
            .transpose()?
            .map_or(1, |(class, _)| class.width);
        lifts.extend(Vec::from_iter((1..width).map(|step| &lifts[0] * &Turn::Left.times(step))));
        job.foresee((3.0 * width as f64 * (1.0 - libm::log(height)).max(height) / height) as usize)
            .map_err(|error| error.with_help("fold a horocycle that lies further from the boundary"))?;
        let mut images = vec![(1, 0)];
        for q in (1_i64..).take_while(|q| 1.0 / ((q * q) as f64 * height) > CORNER) {
            let most = (q as f64 * (0.5 / ((q * q) as f64 * height) + 0.5)) as i64;
            images.extend((-most..=most).filter(|p| p.gcd(&q) == 1).map(|p| (p, q)));
        }
        let mut arcs = Vec::new();
        for ((p, q), part) in images.into_iter().flat_map(|image| self.parts().iter().map(move |part| (image, part))) {
            let (range, radius) = (part.map(|side| f64::from(side) / 2.0), 0.5 / ((q * q) as f64 * height));
            for arc in if q == 0 { level(height, range) } else { circle(p as f64 / q as f64, radius, range) } {
                let (arc, back) =
                    (arc.map(|at| Site::from(&at.map(exact))), Matrix::with_column(&p.into(), &q.into()).inverse());
                for lift in &lifts {
                    let tile = self.tile(self.coset(&(lift * &back))?, part[1] == 0);
                    arcs.push(arc.each_ref().map(|site| site.moved(&tile)));
                }
            }
        }
        Ok(arcs)
    }
}

/// Joins the pieces of one geodesic that follow each other.
fn joined(pieces: impl Iterator<Item = ([Site; 2], Form)>) -> Vec<([Site; 2], Form)> {
    // A geodesic runs to the right if its form has a positive first coefficient.
    let along = |form: &Form, site: &Site| Rational::new(&site.x * form.a.signum(), site.scale.clone());
    let sorted: BTreeMap<_, _> = pieces.map(|(ends, form)| ((form.clone(), along(&form, &ends[0])), ends)).collect();
    let mut joined: Vec<([Site; 2], Form)> = Vec::new();
    for ((form, start), [from, to]) in sorted {
        match joined.last_mut() {
            Some(([_, end], last)) if *last == form && along(&form, end) == start => *end = to,
            _ => joined.push(([from, to], form)),
        }
    }
    joined
}

/// On a form's geodesic `a|z|² + bx + c = 0`, so `|z| ≥ 1` is a condition on `x` alone.
fn in_domain(Form { a, b, c }: &Form, part: [i32; 2]) -> Option<[Site; 2]> {
    let mut range = part.map(|side| Rational::new(side.into(), 2.into()));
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

type Arc = [[f64; 2]; 3];

fn level(height: f64, [left, right]: [f64; 2]) -> Vec<Arc> {
    let gap = (1.0 - height * height).max(0.0).sqrt();
    let ranges = if gap > 0.0 { vec![[left, -gap], [gap, right]] } else { vec![[left, right]] };
    let ranges = ranges.into_iter().filter(|[from, to]| to - from > SHORTEST);
    ranges.map(|[from, to]| [from, (from + to) / 2.0, to].map(|x| [x, height])).collect()
}

/// The circle that touches the axis at `foot`, cut at the angles from there at which it meets the sides of a part of F.
fn circle(foot: f64, radius: f64, range: [f64; 2]) -> Vec<Arc> {
    let at = |angle: f64| [foot + radius * libm::sin(angle), radius * (1.0 - libm::cos(angle))];
    // The two angles at which `sin(angle − shift)` has a value, which are no numbers if it has none.
    let solve =
        |sine: f64, shift: f64| [libm::asin(sine), PI - libm::asin(sine)].map(|angle| (angle + shift).rem_euclid(TAU));
    let on_circle = (1.0 - foot * foot - 2.0 * radius * radius) / (2.0 * radius * libm::hypot(foot, radius));
    let sides = range.map(|side| solve((side - foot) / radius, 0.0));
    let mut cuts: Vec<f64> = sides.into_iter().flatten().chain(solve(on_circle, libm::atan2(radius, foot))).collect();
    cuts.retain(|angle| angle.is_finite());
    cuts.sort_by(f64::total_cmp);
    let arcs = cuts.windows(2).filter(|ends| (ends[1] - ends[0]) * radius > SHORTEST);
    let arcs = arcs.map(|ends| [ends[0], (ends[0] + ends[1]) / 2.0, ends[1]].map(at));
    arcs.filter(|[_, [x, y], _]| range[0] < *x && *x < range[1] && x * x + y * y > 1.0).collect()
}

/// The order in which a geodesic runs along its pieces in F, and whether it then turns back and runs along them in reverse.
pub(super) fn order(pieces: &[([Site; 2], Form)]) -> Option<(Vec<usize>, bool)> {
    // These lead to each tile that meets F, also at a corner.
    let steps = [Matrix::identity(), Turn::Left.times(1), Turn::Left.times(-1), Matrix::half_turn()];
    let longer =
        |words: Vec<Matrix>| Vec::from_iter(words.iter().flat_map(|word| steps.iter().map(move |step| word * step)));
    let neighbours = longer(longer(steps.to_vec()));
    let next = |index: usize| {
        let ([_, end], form) = &pieces[index];
        neighbours.iter().find_map(|tile| {
            let own = form.act(tile);
            let other = pieces.iter().position(|(_, other)| *other == own)?;
            (pieces[other].0[0].parts() == end.moved(&tile.inverse()).parts()).then_some(other)
        })
    };
    let nexts = (0..pieces.len()).map(next).collect::<Option<Vec<_>>>()?;
    let turn = (0..pieces.len()).find(|index| pieces[nexts[*index]].1 == -&pieces[*index].1);
    let way = std::iter::successors(Some(*nexts.get(turn.unwrap_or(0))?), |index| Some(nexts[*index]));
    Some((way.take(pieces.len() / if turn.is_some() { 2 } else { 1 }).collect(), turn.is_some()))
}
