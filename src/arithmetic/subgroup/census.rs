//! Every subgroup of an index, up to conjugacy.
//!
//! Each subgroup is built once, numbered as [`Cosets::seen_from`] would number it. Of its conjugates the least is kept.

use super::Subgroup;
use super::cosets::Cosets;
use crate::error::{Error, Result};
use crate::limits;

impl Subgroup {
    /// One subgroup of each conjugacy class of an index, with the number of its conjugates.
    ///
    /// ```
    /// let classes = infomod_render::arithmetic::Subgroup::classes(7)?;
    /// assert_eq!(classes.map(|(_, conjugates)| conjugates).collect::<Vec<_>>(), [7; 6]);
    /// # Ok::<(), infomod_render::Error>(())
    /// ```
    pub fn classes(index: usize) -> Result<impl Iterator<Item = (Self, usize)>> {
        if index == 0 {
            return Err(Error::new("an index must be at least 1"));
        }
        limits::CENSUS.check(index, || "this index")?;
        let mut census = Census { index, cosets: Cosets::default(), classes: Vec::new() };
        for size in [1, 3] {
            census.with_cycle(size, |census, _| census.complete(0));
        }
        Ok(census
            .classes
            .into_iter()
            .filter_map(|(cosets, conjugates)| Some((Self::new(cosets, false).ok()?, conjugates))))
    }
}

struct Census {
    index: usize,
    cosets: Cosets,
    classes: Vec<(Cosets, usize)>,
}

impl Census {
    /// Goes on with one more cycle of L, if there is room for it.
    fn with_cycle(&mut self, size: usize, go_on: impl FnOnce(&mut Self, usize)) {
        let first = self.cosets.len();
        if first + size <= self.index {
            self.cosets.l.extend((1..=size).map(|step| (first + step % size) as u32));
            self.cosets.s.resize(first + size, None);
            go_on(self, first);
            self.cosets.l.truncate(first);
            self.cosets.s.truncate(first);
        }
    }

    /// Tries every image under S for the first coset that has none.
    fn complete(&mut self, from: usize) {
        let Some(open) = (from..self.cosets.len()).find(|coset| self.cosets.s[*coset].is_none()) else {
            return self.record();
        };
        let join = |census: &mut Self, other: usize| {
            (census.cosets.s[open], census.cosets.s[other]) = (Some(other as u32), Some(open as u32));
            census.complete(open + 1);
            (census.cosets.s[open], census.cosets.s[other]) = (None, None);
        };
        for other in open..self.cosets.len() {
            if self.cosets.s[other].is_none() {
                join(self, other);
            }
        }
        [1, 3].into_iter().for_each(|size| self.with_cycle(size, join));
    }

    fn record(&mut self) {
        let conjugates = || (0..self.index).map(|root| self.cosets.seen_from(root));
        if self.cosets.len() == self.index && conjugates().all(|conjugate| conjugate >= self.cosets) {
            let symmetries = conjugates().filter(|conjugate| *conjugate == self.cosets).count();
            self.classes.push((self.cosets.clone(), self.index / symmetries));
        }
    }
}
