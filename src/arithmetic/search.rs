//! How the paper arXiv:1704.00902 represents a number: by a breadth-first search on one side of the spine.
//! A definite form is searched likewise, from its well.
//!
//! Faces only grow away from the spine, so a branch is left where a face passes `N`. The paper prunes when a face
//! reaches `N`, which misses solutions. The search finds primitive solutions only, and visits about `N` edges.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_traits::Signed;

use super::runs::Turn;
use super::{Form, Matrix, Method};
use crate::error::Result;
use crate::limits;

/// What the search saw. Each edge is given by its element, and runs from its ○ to its ● away from the spine.
#[derive(Debug, Default)]
pub(crate) struct Search {
    /// The branch edges whose two faces are at most `N` in size.
    pub visited: Vec<Matrix>,
    /// An edge beside each face `N`, with the `(x, y)` of that face.
    pub found: Vec<(Matrix, [BigInt; 2])>,
}

/// The search beside one lap of an indefinite form's spine.
pub(crate) fn search(form: &Form, n: &BigInt) -> Result<Search> {
    let mut edge = form.reduce_by(Method::Cark)?.matrix();
    if form.act(&edge).a.is_negative() {
        edge = &edge * &Matrix::half_turn();
    }
    Ok(along_river(form, n, edge, 0)?.0)
}

/// The search beside one period of a river, or beside `least` ● if that is more, from an edge with `a > 0` on.
/// Also returns the edge before the last ●.
pub(crate) fn along_river(form: &Form, n: &BigInt, mut edge: Matrix, least: usize) -> Result<(Search, Matrix)> {
    let edges = form.cycle()?.spine()?.len();
    limits::SEARCH.check(edges, || "the spine to be searched")?;
    let (mut queue, mut last) = (VecDeque::new(), edge.clone());
    for _ in 0..least.max(edges / 2) {
        let turn = form.act(&edge).spine_turn();
        if (turn == Turn::Left) == n.is_negative() {
            // Each face along the spine lies ahead of just one ●, where it begins.
            queue.push_back((&edge * &turn.other().times(1), turn.other(), true));
        }
        (edge, last) = (&edge * &turn.times(1), edge);
    }
    Ok((climb(form, n, queue)?, last))
}

/// The search for a definite form, whose faces grow both ways from the ○ of its reduced edge.
pub(crate) fn from_well(form: &Form, n: &BigInt) -> Result<Search> {
    let edge = form.reduce().matrix();
    let starts = [&edge * &Matrix::half_turn(), edge].map(|edge| (edge, Turn::Right, true));
    climb(form, n, starts.into_iter().filter(|_| form.a.sign() == n.sign()).collect())
}

/// Each edge comes with the turn that led to it, and with whether it is the first of its branch.
fn climb(form: &Form, n: &BigInt, mut queue: VecDeque<(Matrix, Turn, bool)>) -> Result<Search> {
    let mut search = Search::default();
    while let Some((edge, turn, first)) = queue.pop_front() {
        let Form { a, c, .. } = form.act(&edge);
        let (newest, column) = if turn == Turn::Left { (&c, [&edge.q, &edge.s]) } else { (&a, [&edge.p, &edge.r]) };
        // A face that begins off the spine lies beside two edges, and is counted at the left one.
        if newest == n && (first || turn == Turn::Left) {
            search.found.push((edge.clone(), column.map(BigInt::clone)));
        }
        if a.magnitude().max(c.magnitude()) <= n.magnitude() {
            queue.extend([Turn::Left, Turn::Right].map(|turn| (&edge * &turn.times(1), turn, false)));
            search.visited.push(edge);
            limits::SEARCH.check(2 * search.visited.len(), || "the search for this number")?;
        }
    }
    Ok(search)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::arithmetic::FormKind;

    #[test]
    fn the_numbers_that_the_printed_algorithm_misses_are_found() {
        for n in [10, 21, 34, 49, -35, -51, -59] {
            assert!(!search(&Form::new(-14, 2, 1), &n.into()).unwrap().found.is_empty(), "{n}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_search_and_the_square_roots_find_the_same_orbits(
            (a, b, c) in (-12..12, -12..12, -12..12), (x, y) in (-4..5, -4..5), offset in 0..2,
        ) {
            let form = Form::new(a, b, c);
            let n = form.evaluate(x, y) + offset;
            prop_assume!(form.kind() == FormKind::Indefinite && n != BigInt::ZERO);
            let found = search(&form, &n).unwrap().found;
            prop_assert_eq!(found.len(), form.solve_primitive(n.clone()).unwrap().orbits().unwrap().len());
            for (_, [x, y]) in found {
                prop_assert_eq!(form.evaluate(x, y), n.clone());
            }
        }
    }
}
