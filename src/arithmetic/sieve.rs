//! The quadratic sieve, which WebAssembly does not have.

use num_bigint::{BigInt, Sign};
use rusqsieve::{FactorConfig, FactorError, Natural, Parallelism, ProgressAction, ProgressPhase};

use crate::error::{Error, Result, brief};

/// The bounds of the factor bases that the sieve tries after its own has failed. At some sizes, such as 114 bits, that
/// one may give only trivial congruences of squares.
const OTHER_BASES: [u32; 3] = [50_000, 150_000, 450_000];
/// The relations that it then gathers, for each 100 primes.
const RELATIONS: usize = 110;

/// The primes of a number, by the self-initialising quadratic sieve where nothing simpler finds them. There are none
/// if `watch` stops it.
pub(super) fn sieve(number: &BigInt, watch: &mut dyn FnMut(f64) -> bool) -> Result<Option<Vec<BigInt>>> {
    let failed =
        |cause: &dyn std::fmt::Display| Error::new(format!("{} could not be factored: {cause}", brief(number)));
    let threads = if number.bits() > 64 { rayon::current_num_threads() } else { 1 };
    let config = FactorConfig::default().with_parallelism(Parallelism::threads(threads).unwrap_or(Parallelism::Auto));
    let input = Natural::<4>::from_le_bytes(&number.to_bytes_le().1).map_err(|error| failed(&error))?;
    let mut attempt = |config: FactorConfig| {
        let mut share = 0.0;
        rusqsieve::factor_with_progress(input.clone(), config, |state| {
            share = state.amount().fraction().filter(|_| state.phase() == ProgressPhase::Sieving).unwrap_or(share);
            if watch(share.min(1.0)) { ProgressAction::Continue } else { ProgressAction::Cancel }
        })
    };
    let mut primes = attempt(config.clone());
    for bound in OTHER_BASES.map(Some) {
        if primes.as_ref().is_err_and(|error| *error != FactorError::Cancelled) {
            let own = config.clone();
            primes = attempt(own.with_tuning_overrides(
                Some(RELATIONS),
                None,
                None,
                None,
                bound,
                None,
                None,
                None,
                None,
                false,
            ));
        }
    }
    let primes = match primes {
        Err(FactorError::Cancelled) => return Ok(None),
        primes => primes.map_err(|error| failed(&error))?,
    };
    let exact = |prime: &Natural<4>| {
        let mut bytes = [0; 32];
        prime.write_le_bytes(&mut bytes).map(|_| BigInt::from_bytes_le(Sign::Plus, &bytes))
    };
    primes.expanded().map(|prime| exact(prime).map_err(|error| failed(&error))).collect::<Result<_>>().map(Some)
}
