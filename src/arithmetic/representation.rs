//! The solutions of `f(x, y) = N`, by square roots modulo `4N`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::equivalence::walk;
use super::factor::{Target, factor};
use super::form::gcd;
use super::{Form, FormKind, Matrix, orbit, square_roots};
use crate::error::{Error, Result};
use crate::limits;

type Pair = [BigInt; 2];

/// The solutions of one equation, in orbits under the form's automorphs and `−I`.
///
/// Solutions are ordered by `x² + y²`, then by the greater `x`, then by the greater `y`.
///
/// ```
/// use infomod_render::arithmetic::Form;
///
/// let solutions = Form::new(1, -1, -1).solve(1)?;
/// assert_eq!(solutions.orbits()?, [[1.into(), 0.into()]]);
/// assert!(solutions.first(40)?.contains(&[13.into(), 8.into()]));
/// # Ok::<(), infomod_render::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solutions {
    orbits: Vec<Pair>,
    automorph: Option<Matrix>,
    /// Whether every multiple of a solution is one too, as for the zeros of a degenerate form.
    multiples: bool,
}

fn order([x, y]: &Pair) -> (BigInt, Reverse<Pair>) {
    (x * x + y * y, Reverse([x.clone(), y.clone()]))
}

fn negative([x, y]: &Pair) -> Pair {
    [-x, -y]
}

/// The earlier of a pair and its negative.
fn upright(pair: Pair) -> Pair {
    negative(&pair).max(pair)
}

/// The first of the images of a pair under an automorph and `−I`.
pub(crate) fn first_in_orbit(pair: Pair, automorph: Option<&Matrix>) -> Pair {
    match automorph {
        Some(step) => orbit::least(upright(pair), step, |step, pair| upright(step.apply(pair)), order).0,
        None => upright(pair),
    }
}

impl Solutions {
    fn new(members: Vec<Pair>, automorph: Option<Matrix>, multiples: bool) -> Self {
        let first = |pair: Pair| first_in_orbit(pair, automorph.as_ref());
        let mut orbits: Vec<Pair> = members.into_iter().map(first).collect();
        orbits.sort_by_cached_key(order);
        Self { orbits, automorph, multiples }
    }

    /// The first solution of each orbit. It is an error if there are infinitely many orbits.
    pub fn orbits(&self) -> Result<&[[BigInt; 2]]> {
        if self.multiples {
            return Err(Error::new("a degenerate form vanishes along whole lines, which hold infinitely many orbits")
                .with_help("ask for the `primitive` solutions, or for a `count` of solutions"));
        }
        Ok(&self.orbits)
    }

    /// The element that generates each orbit, with `−I`, if the form has one.
    pub fn automorph(&self) -> Option<&Matrix> {
        self.automorph.as_ref()
    }

    /// The first `count` of all solutions, or all if there are fewer.
    pub fn first(&self, count: usize) -> Result<Vec<[BigInt; 2]>> {
        limits::SOLUTIONS.check(count, || format!("a count of {count}"))?;
        let mut frontier: BTreeSet<_> = self.orbits.iter().map(order).collect();
        if self.multiples {
            frontier.insert(order(&[BigInt::ZERO, BigInt::ZERO]));
        }
        let mut found = Vec::new();
        while found.len() < count
            && let Some(next) = frontier.pop_first()
        {
            let pair = next.1.0.clone();
            limits::DIGITS.check_bits(next.0.bits() / 2, &format!("solution {}", found.len() + 1))?;
            // Orbits only rise from their first members, so whatever comes earlier has been listed.
            frontier.extend(self.neighbours(&pair).iter().map(order).filter(|key| *key > next));
            found.push(pair);
        }
        Ok(found)
    }

    fn neighbours(&self, pair: &Pair) -> Vec<Pair> {
        let mut near = vec![pair.clone()];
        near.extend(self.automorph.iter().flat_map(|step| [step.apply(pair), step.inverse().apply(pair)]));
        let common = gcd(&pair[0], &pair[1]);
        if self.multiples && !common.is_zero() {
            near.push(pair.each_ref().map(|entry| entry + entry / &common));
        }
        near.into_iter().flat_map(|pair| [negative(&pair), pair]).collect()
    }
}

impl Form {
    /// Every solution of `f(x, y) = n`. It is an error if `n` can't be factored, or the cycle is too long to walk.
    pub fn solve(&self, n: impl Into<BigInt>) -> Result<Solutions> {
        self.solve_watched(&n.into().into(), false, |_| true)
    }

    /// Like [`solve`](Self::solve), for the solutions with `gcd(x, y) = 1`.
    pub fn solve_primitive(&self, n: impl Into<BigInt>) -> Result<Solutions> {
        self.solve_watched(&n.into().into(), true, |_| true)
    }

    /// Either of those. While the number is factored, `watch` is told the share of the present stage that is done.
    /// It stops the work, with an error, by returning `false`.
    pub fn solve_watched(
        &self,
        target: &Target,
        primitive: bool,
        mut watch: impl FnMut(f64) -> bool,
    ) -> Result<Solutions> {
        let n = &target.value;
        if n.is_zero() {
            // The zeros need no automorph, so one that is out of reach is left out.
            return self.zeros(self.stabiliser().unwrap_or_default(), primitive);
        }
        let (automorph, form, content) = (self.stabiliser()?, self.primitive_part(), self.content());
        let wrong_sign = !form.discriminant().is_positive() && (&form.a + &form.c).sign() != n.sign();
        if self.is_zero() || !n.is_multiple_of(&content) || wrong_sign {
            return Ok(Solutions::new(Vec::new(), automorph, false));
        }
        let n = n / content;
        let candidates = candidates(&form.discriminant(), &n, &factor(&n, &target.hints, &mut watch)?, primitive)?;
        Ok(Solutions::new(form.columns(candidates)?, automorph, false))
    }

    fn zeros(&self, automorph: Option<Matrix>, primitive: bool) -> Result<Solutions> {
        if self.is_zero() {
            return Err(Error::new("the zero form vanishes everywhere, so every pair is a solution"));
        }
        if self.kind() != FormKind::Degenerate {
            let origin = (!primitive).then_some([BigInt::ZERO, BigInt::ZERO]);
            return Ok(Solutions::new(Vec::from_iter(origin), automorph, false));
        }
        let lines = self.fixed_points().into_iter().map(|point| [point.p, point.q]).collect();
        Ok(Solutions::new(lines, automorph, !primitive))
    }

    /// For each candidate in this form's class, its factor times the first column of a matrix that leads to it.
    fn columns(&self, candidates: Vec<(Form, BigInt)>) -> Result<Vec<Pair>> {
        let mut wanted: HashMap<Form, Vec<Pair>> = HashMap::new();
        for (candidate, scale) in candidates {
            let reduction = candidate.reduce();
            let column = reduction.matrix().inverse().apply(&[scale, BigInt::ZERO]);
            wanted.entry(reduction.form().clone()).or_default().push(column);
        }
        let reduction = self.reduce();
        let reduced: Box<dyn Iterator<Item = Form>> = match self.kind() {
            FormKind::Indefinite => Box::new(self.cycle()?.forms()),
            _ => Box::new(std::iter::once(reduction.form().clone())),
        };
        let (mut matrix, mut last) = (reduction.matrix(), (0, reduction.form().clone()));
        let mut columns = Vec::new();
        for (index, form) in reduced.enumerate() {
            if let Some(here) = wanted.remove(&form) {
                matrix = &matrix * &walk(&last.1, index - last.0);
                columns.extend(here.iter().map(|column| matrix.apply(column)));
                last = (index, form);
            }
        }
        Ok(columns)
    }
}

/// The forms `(n/g², b, ·)` of a discriminant, one for each `b` modulo `2n/g²`, each with its `g`.
fn candidates(
    discriminant: &BigInt,
    n: &BigInt,
    factors: &BTreeMap<BigInt, u32>,
    primitive: bool,
) -> Result<Vec<(Form, BigInt)>> {
    let mut divisors: Vec<(BigInt, BTreeMap<BigInt, u32>)> = vec![(BigInt::one(), factors.clone())];
    for (prime, &exponent) in factors.iter().filter(|_| !primitive) {
        limits::SOLUTIONS.check(divisors.len() * (1 + exponent as usize / 2), || "the number of possible orbits")?;
        for index in 0..divisors.len() {
            for half in 1..=exponent / 2 {
                let (scale, mut rest) = divisors[index].clone();
                rest.insert(prime.clone(), exponent - 2 * half);
                divisors.push((scale * prime.pow(half), rest));
            }
        }
    }
    let mut forms = Vec::new();
    for (scale, factors) in divisors {
        let value = n / (&scale * &scale);
        let roots = square_roots::modulo_4n(discriminant, &factors)?;
        forms.extend(roots.into_iter().map(|b| (Form::completed(value.clone(), b, discriminant), scale.clone())));
        limits::SOLUTIONS.check(forms.len(), || "the number of possible orbits")?;
        limits::PRIME_DIGITS
            .check_bits(n.bits() * forms.len() as u64 / 20_000, "the size of N, for so many orbits,")?;
    }
    Ok(forms)
}
