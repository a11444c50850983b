//! Factoring, with a bound on the effort. Counting digits and steps, not seconds, gives every machine the same answer.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::gcd::gcd;
use super::primality::is_prime;
use crate::error::{Error, Result};
use crate::limits;

/// Numbers longer than a machine word are first divided by those up to this.
const TRIED: u32 = 10_000;
/// Steps of Pollard's rho, divided by about the square of the number's words; and how many share one gcd.
const EFFORT: u64 = 24_000_000;
const BATCH: u64 = 256;
const HARD_PART: &str = "the part of N that has no small factor, and could not be factored,";
const NO_SIEVE: &str = "N has a part with no small factor, and this build for WebAssembly has no sieve to factor it";
const UNDECIDED: &str = "it is not known whether N is represented; if you know its factors, write it as their product";

/// Is told the share of the work that is done, and says whether to go on.
pub(super) type Watch<'a> = &'a mut dyn FnMut(f64) -> bool;

type Sieve = fn(&BigInt, Watch) -> Result<Option<Vec<BigInt>>>;

#[cfg(not(target_family = "wasm"))]
const SIEVE: Option<Sieve> = Some(super::sieve::sieve);
#[cfg(target_family = "wasm")]
const SIEVE: Option<Sieve> = None;

/// An integer that a form may represent. One that is read from a product keeps the factors, which saves finding them.
///
/// ```
/// use infomod_render::arithmetic::{Form, Target};
///
/// let target: Target = "(10^39+37) * (10^49+9)".parse()?;
/// let solutions = Form::new(1, 0, 1).solve_watched(&target, false, |_| true)?;
/// assert_eq!(solutions.orbits()?.len(), 4);
/// # Ok::<(), infomod_render::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Target {
    pub(super) value: BigInt,
    /// Numbers that may share a factor with it.
    pub(super) hints: Vec<BigInt>,
}

impl From<BigInt> for Target {
    fn from(value: BigInt) -> Self {
        Self { value, hints: Vec::new() }
    }
}

fn interrupted() -> Error {
    Error::new("the factoring of N was interrupted")
}

/// The primes of a number other than zero, with their exponents.
pub(super) fn factor(number: &BigInt, hints: &[BigInt], watch: Watch) -> Result<BTreeMap<BigInt, u32>> {
    factor_with(SIEVE, number, hints, watch)
}

fn factor_with(sieve: Option<Sieve>, number: &BigInt, hints: &[BigInt], watch: Watch) -> Result<BTreeMap<BigInt, u32>> {
    // The sieve's crate is the quickest way with a machine word.
    let short = if sieve.is_some() { 64 } else { 1 };
    let (mut rest, mut found) = (number.abs(), BTreeMap::new());
    let mut record = |prime: BigInt, exponent: u32| *found.entry(prime).or_default() += exponent;
    for divisor in 2..if rest.bits() > short { TRIED } else { 0 } {
        if (&rest % divisor).is_zero() {
            let exponent;
            (exponent, rest) = valuation(&rest, &divisor.into());
            record(divisor.into(), exponent);
        }
    }
    let (mut pending, mut effort) = (vec![(rest, 1)], EFFORT);
    while let Some((part, times)) = pending.pop() {
        let is_long = part.bits() > short;
        let is_proper = |divisor: &BigInt| is_long && !divisor.is_one() && *divisor != part;
        let divisor = if let Some(hinted) = hints.iter().map(|hint| gcd(hint, &part)).find(is_proper) {
            hinted
        } else if !limits::PRIME_DIGITS.admits_bits(part.bits()) {
            let error = limits::PRIME_DIGITS.error("a factor of N that is tested for being prime");
            return Err(error.with_help(UNDECIDED));
        } else if is_long && is_prime(&part) {
            record(part, times);
            continue;
        } else if let Some((base, exponent)) = is_long.then(|| perfect_power(&part)).flatten() {
            pending.push((base, times * exponent));
            continue;
        } else if let Some(sieve) = sieve.filter(|_| limits::SIEVE_DIGITS.admits_bits(part.bits())) {
            sieve(&part, watch)?.ok_or_else(interrupted)?.into_iter().for_each(|prime| record(prime, times));
            continue;
        } else if part.is_one() {
            continue;
        } else {
            let refusal = if sieve.is_some() { limits::SIEVE_DIGITS.error(HARD_PART) } else { Error::new(NO_SIEVE) };
            rho(&part, &mut effort, watch)?.ok_or_else(|| refusal.with_help(UNDECIDED))?
        };
        let (exponent, rest) = valuation(&part, &divisor);
        pending.extend([(rest, times), (divisor, times * exponent)]);
    }
    Ok(found)
}

/// How often a divisor greater than 1 goes into a number other than zero, and what is left. A high power is taken out
/// by the divisor's repeated squares.
pub(super) fn valuation(number: &BigInt, divisor: &BigInt) -> (u32, BigInt) {
    let squares = std::iter::successors(Some(divisor.clone()), |power| Some(power * power));
    let squares = Vec::from_iter(squares.take_while(|power| number.is_multiple_of(power)));
    squares.iter().enumerate().rev().fold((0, number.clone()), |(count, rest), (index, power)| {
        match rest.div_rem(power) {
            (quotient, remainder) if remainder.is_zero() => (count + (1 << index), quotient),
            _ => (count, rest),
        }
    })
}

/// For a number without prime factors below 2¹³.
fn perfect_power(number: &BigInt) -> Option<(BigInt, u32)> {
    let roots = (2..=number.bits() as u32 / 13).map(|exponent| (number.nth_root(exponent), exponent));
    roots.into_iter().find(|(root, exponent)| root.pow(*exponent) == *number)
}

/// A proper divisor of a number that is too long for the sieve, by Brent's form of Pollard's rho, if the effort will do.
fn rho(number: &BigInt, effort: &mut u64, watch: Watch) -> Result<Option<BigInt>> {
    let cost = BATCH * (2 + Integer::div_ceil(&number.bits(), &64).pow(2) / 8);
    let (mut runner, mut resting, mut batches) = (BigInt::from(2), BigInt::from(2), 0_u64);
    while let Some(left) = effort.checked_sub(cost) {
        (*effort, batches) = (left, batches + 1);
        watch(1.0 - left as f64 / EFFORT as f64).then_some(()).ok_or_else(interrupted)?;
        let step = |_| {
            runner = (&runner * &runner + 1_u8) % number;
            &runner - &resting
        };
        let gaps = Vec::from_iter((0..BATCH).map(step));
        if !gcd(&gaps.iter().fold(BigInt::one(), |product, gap| product * gap % number), number).is_one() {
            match gaps.iter().map(|gap| gcd(gap, number)).find(|own| !own.is_one() && own != number) {
                Some(divisor) => return Ok(Some(divisor)),
                None => runner += batches,
            }
        }
        if batches.is_power_of_two() {
            resting = runner.clone();
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_the_sieve_small_factors_are_found_and_the_rest_is_refused_with_the_cause() {
        let without = |number: &BigInt| factor_with(None, number, &[], &mut |_| true);
        for number in [1_u64, 2, 360, 10_007 * 10_009, 10_007 * 10_007 * 3, u64::MAX, 4_294_967_291 * 4_294_967_279] {
            assert_eq!(without(&number.into()).unwrap(), factor(&number.into(), &[], &mut |_| true).unwrap());
        }
        let hard = BigInt::from(103_589_038_587_586_033_u64) * 141_131_979_817_161_413_u64;
        assert_eq!(without(&hard).unwrap_err().message(), NO_SIEVE);
    }
}
