//! The bounds that keep any input from running long or filling the memory. `docs/limits.md` lists them.

use crate::error::{Error, Result};

/// A bound and its unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub value: usize,
    pub unit: &'static str,
}

pub(crate) const ITEMS: Limit = Limit { value: 5_000_000, unit: "items" };
pub(crate) const DATA_BYTES: Limit = Limit { value: 1_000_000_000, unit: "bytes" };
pub(crate) const DEPTH: Limit = Limit { value: 40, unit: "levels" };
pub(crate) const PAGE: Limit = Limit { value: 14_400, unit: "pt" };
pub(crate) const PANELS: Limit = Limit { value: 200, unit: "panels" };
pub(crate) const STEPS: Limit = Limit { value: 100, unit: "steps" };
pub(crate) const DIGITS: Limit = Limit { value: 30_000, unit: "digits" };
pub(crate) const SPINE_EDGES: Limit = Limit { value: 5_000_000, unit: "edges" };
pub(crate) const CYCLE: Limit = Limit { value: 2_000_000, unit: "reduced forms" };
pub(crate) const SOLUTIONS: Limit = Limit { value: 100_000, unit: "solutions" };
pub(crate) const SOLUTION_DIGITS: Limit = Limit { value: 100_000_000, unit: "digits" };
pub(crate) const CONVERGENTS: Limit = Limit { value: 10_000, unit: "convergents" };
pub(crate) const CONVERGENT_DIGITS: Limit = Limit { value: 10_000_000, unit: "digits" };
pub(crate) const SEARCH: Limit = Limit { value: 20_000, unit: "edges" };
pub(crate) const DISCRIMINANT_DIGITS: Limit = Limit { value: 14, unit: "digits" };
pub(crate) const DRAWN_DISCRIMINANT: Limit = Limit { value: 11, unit: "digits" };
pub(crate) const ORDER: Limit = Limit { value: 1_000, unit: "products" };
pub(crate) const SIEVE_DIGITS: Limit = Limit { value: 70, unit: "digits" };
pub(crate) const PRIME_DIGITS: Limit = Limit { value: 1_000, unit: "digits" };
pub(crate) const INDEX: Limit = Limit { value: 2_000_000, unit: "cosets" };
pub(crate) const MODULUS: Limit = Limit { value: 2_000, unit: "residues" };
pub(crate) const CENSUS: Limit = Limit { value: 24, unit: "cosets" };
pub(crate) const INTERSECTED: Limit = Limit { value: 16, unit: "groups" };
pub(crate) const GENERATOR_LETTERS: Limit = Limit { value: 1_000_000, unit: "letters" };
pub(crate) const COSET_DIGITS: Limit = Limit { value: 20_000_000, unit: "digits" };
pub(crate) const WALK: Limit = Limit { value: 20_000_000, unit: "steps" };
pub(crate) const BIRD_WAY: Limit = Limit { value: 20_000, unit: "rows" };
pub(crate) const DESSIN: Limit = Limit { value: 400, unit: "edges" };
pub(crate) const LIST: Limit = Limit { value: 100_000, unit: "entries" };
pub(crate) const INSETS: Limit = Limit { value: 26, unit: "windows" };
pub(crate) const IMAGES: Limit = Limit { value: 100_000, unit: "images" };
pub(crate) const RADIUS: Limit = Limit { value: 100, unit: "units of length" };
pub(crate) const LATTICE: Limit = Limit { value: 100_000, unit: "points" };
pub(crate) const LATTICE_ASPECT: Limit = Limit { value: 1_000, unit: "times the shorter" };
pub(crate) const MOVES: Limit = Limit { value: 500, unit: "entries" };
pub(crate) const WORK: Limit = Limit { value: 4_000_000_000, unit: "operations" };
pub(crate) const PIXELS: Limit = Limit { value: 100_000_000, unit: "pixels" };
pub(crate) const PIXEL_WORK: Limit = Limit { value: 1_000_000_000, unit: "operations" };
/// A scene from the explorer gets one part in so many of those two.
pub(crate) const UNTRUSTED_PIXELS: usize = 10;
pub(crate) const EXPONENT: Limit = Limit { value: 10_000, unit: "factors" };
pub(crate) const UNTRUSTED_ITEMS: Limit = Limit { value: 200_000, unit: "items" };
pub(crate) const TOML_NESTING: Limit = Limit { value: 32, unit: "levels" };
pub(crate) const WORD_NESTING: Limit = Limit { value: 100, unit: "levels" };
pub(crate) const OPERATIONS: Limit = Limit { value: 1_000, unit: "operations" };
pub(crate) const LABEL_NESTING: Limit = Limit { value: 12, unit: "levels" };
pub(crate) const LABEL_LENGTH: Limit = Limit { value: 2_000, unit: "characters" };
pub(crate) const FILE_BYTES: Limit = Limit { value: 8_000_000, unit: "bytes" };
pub(crate) const FONT_BYTES: Limit = Limit { value: 64_000_000, unit: "bytes" };
pub(crate) const EXTENDS: Limit = Limit { value: 16, unit: "themes" };

impl Limit {
    /// The error for `what`, which has gone past this limit.
    pub fn error(self, what: &str) -> Error {
        Error::new(format!("{what} is past the limit of {} {}", grouped(self.value), self.unit))
    }

    pub fn check<S: AsRef<str>>(self, amount: usize, what: impl FnOnce() -> S) -> Result<()> {
        if amount > self.value { Err(self.error(what().as_ref())) } else { Ok(()) }
    }

    /// Whether a number of `bits` may be within a limit in decimal digits.
    pub fn admits_bits(self, bits: u64) -> bool {
        bits.saturating_sub(1).saturating_mul(30_102) / 100_000 < self.value as u64
    }

    pub fn check_bits(self, bits: u64, what: &str) -> Result<()> {
        if self.admits_bits(bits) { Ok(()) } else { Err(self.error(what)) }
    }
}

/// A count that is doubled so many times, or else the greatest. In WebAssembly a count has only 32 bits.
pub(crate) fn doubled(count: usize, times: usize) -> usize {
    count.saturating_mul(2_usize.saturating_pow(times as u32))
}

/// A count with commas between its thousands.
pub(crate) fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_states_every_limit() {
        let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/limits.md")).unwrap();
        let sizes = [ITEMS, DATA_BYTES, DEPTH, PAGE, PANELS, STEPS, LIST, FILE_BYTES, FONT_BYTES, EXTENDS];
        let arithmetic = [DIGITS, SPINE_EDGES, CYCLE, SOLUTIONS, SEARCH, DISCRIMINANT_DIGITS, PRIME_DIGITS];
        for limit in sizes.iter().chain(&arithmetic).chain(&[
            ORDER,
            DRAWN_DISCRIMINANT,
            SIEVE_DIGITS,
            CONVERGENTS,
            CONVERGENT_DIGITS,
            INDEX,
            MODULUS,
            SOLUTION_DIGITS,
            CENSUS,
            INTERSECTED,
            GENERATOR_LETTERS,
            COSET_DIGITS,
            WALK,
            BIRD_WAY,
            DESSIN,
            MOVES,
            IMAGES,
            INSETS,
            RADIUS,
            LATTICE,
            LATTICE_ASPECT,
            WORK,
            UNTRUSTED_ITEMS,
            TOML_NESTING,
            WORD_NESTING,
            OPERATIONS,
            LABEL_NESTING,
            LABEL_LENGTH,
        ]) {
            assert!(manual.contains(&format!("| {} {}", grouped(limit.value), limit.unit)), "{limit:?}");
        }
    }
}
