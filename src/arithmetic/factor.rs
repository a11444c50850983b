//! Factoring, with a bound on the effort.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_bigint_prime::BigUint;
use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_prime::factor::pollard_rho;
use num_prime::nt_funcs::{factorize64, is_prime, primes};
use num_traits::{One, ToPrimitive, Zero};

use crate::error::{Error, Result, brief};
use crate::limits;

/// Steps of Pollard's rho on a number of two machine words: a few seconds. Counting steps, not seconds, gives every
/// machine the same answer.
const EFFORT: usize = 12_000_000;

/// The primes of a number other than zero, with their exponents.
pub(super) fn factor(number: &BigInt) -> Result<BTreeMap<BigInt, u32>> {
    let mut rest = BigUint::from_bytes_le(&number.magnitude().to_bytes_le());
    let mut found: BTreeMap<BigInt, u32> = BTreeMap::new();
    let mut record = |prime: BigInt, exponent: u32| *found.entry(prime).or_default() += exponent;
    for prime in if rest.bits() > 64 { primes(10_000) } else { Vec::new() } {
        while (&rest % prime).is_zero() {
            rest /= prime;
            record(prime.into(), 1);
        }
    }
    let (mut pending, mut effort) = (vec![(rest, 1)], EFFORT);
    while let Some((part, times)) = pending.pop() {
        if let Some(small) = part.to_u64() {
            factorize64(small).into_iter().for_each(|(prime, exponent)| record(prime.into(), times * exponent as u32));
            continue;
        }
        limits::PRIME_DIGITS
            .check_bits(part.bits(), "the part of N that has no small factor, and could not be factored,")?;
        if is_prime(&part, Some(PrimalityTestConfig::bpsw())).probably() {
            record(BigInt::from_bytes_le(num_bigint::Sign::Plus, &part.to_bytes_le()), times);
        } else if let Some((base, exponent)) = perfect_power(&part) {
            pending.push((base, times * exponent));
        } else if let Some(divisor) = split(&part, &mut effort) {
            pending.extend([(&part / &divisor, times), (divisor, times)]);
        } else {
            return Err(Error::new(format!("{} could not be factored in a few seconds", brief(number)))
                .with_help("solving needs the prime factors of N, so it is not known whether N is represented"));
        }
    }
    Ok(found)
}

/// For a number without prime factors below 2¹³.
fn perfect_power(number: &BigUint) -> Option<(BigUint, u32)> {
    let roots = (2..=number.bits() as u32 / 13).map(|exponent| (number.nth_root(exponent), exponent));
    roots.into_iter().find(|(root, exponent)| root.pow(*exponent) == *number)
}

fn split(number: &BigUint, effort: &mut usize) -> Option<BigUint> {
    let words = Integer::div_ceil(&(number.bits() as usize), &64);
    let cost = if words <= 2 { 1 } else { 2 + words * words / 8 };
    let mut offset = BigUint::one();
    while *effort >= cost {
        let (divisor, steps) = match (number.to_u128(), offset.to_u128()) {
            (Some(small), Some(offset)) => {
                let (divisor, steps) = pollard_rho(&small, 2, offset, *effort);
                (divisor.map(BigUint::from), steps)
            }
            _ => pollard_rho(number, 2_u8.into(), offset.clone(), *effort / cost),
        };
        *effort = effort.saturating_sub(steps.max(1) * cost);
        if divisor.is_some() {
            return divisor;
        }
        offset += 1_u8;
    }
    None
}
