//! The least member of an orbit under a cyclic group.

use super::{Matrix, Word};

/// Descends from `start` by powers of `generator`, for a `key` that falls and then rises along the orbit.
/// Strides double, so a minimum 10¹² steps away is found at once.
pub(crate) fn least<T, K: Ord>(
    start: T,
    generator: &Matrix,
    act: impl Fn(&Matrix, &T) -> T,
    key: impl Fn(&T) -> K,
) -> (T, K) {
    let mut best = (key(&start), start);
    loop {
        let mut moved = false;
        for direction in [generator.clone(), generator.inverse()] {
            let mut strides = vec![direction];
            let mut growing = true;
            while let Some(stride) = strides.last() {
                let next = act(stride, &best.1);
                let next = (key(&next), next);
                let better = next.0 < best.0;
                if better {
                    (best, moved) = (next, true);
                }
                growing &= better;
                if growing {
                    strides.push(stride * stride);
                } else {
                    strides.pop();
                }
            }
        }
        if !moved {
            return (best.1, best.0);
        }
    }
}

/// The member of the coset `⟨generator⟩·element` with the first of the shortest words, and that word.
pub(crate) fn shortest(element: Matrix, generator: Option<&Matrix>) -> (Matrix, Word) {
    match generator {
        Some(generator) => least(element, generator, |step, element| step * element, Matrix::word),
        None => {
            let word = element.word();
            (element, word)
        }
    }
}
