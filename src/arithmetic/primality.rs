//! The Baillie–PSW test for primes, which no composite number is known to pass.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::form::exact_root;

/// For an odd number greater than 3.
pub(super) fn is_prime(number: &BigInt) -> bool {
    is_strong(number) && exact_root(number).is_none() && is_lucas(number)
}

/// The odd part of a number, and its count of twos.
fn odd_part(number: BigInt) -> (BigInt, u64) {
    let twos = number.trailing_zeros().unwrap_or(0);
    (number >> twos, twos)
}

/// Miller's test to the base 2.
fn is_strong(number: &BigInt) -> bool {
    let last = number - 1_u8;
    let (odd, twos) = odd_part(last.clone());
    let first = BigInt::from(2).modpow(&odd, number);
    let squares = std::iter::successors(Some(first.clone()), |own| Some(own * own % number));
    first.is_one() || squares.take(twos as usize).any(|own| own == last)
}

/// Whether the Jacobi symbol of a small number over an odd one is −1.
fn is_no_square(mut top: u64, bottom: &BigInt) -> bool {
    let mut bottom = (bottom % (8 * top)).to_u64().unwrap_or(1);
    let mut is_negative = false;
    while top != 0 {
        is_negative ^= top.trailing_zeros().is_odd() && matches!(bottom % 8, 3 | 5);
        top >>= top.trailing_zeros();
        is_negative ^= top % 4 == 3 && bottom % 4 == 3;
        (top, bottom) = (bottom % top, top);
    }
    is_negative && bottom == 1
}

/// The extra strong Lucas test, with Q = 1 and the least P for which P² − 4 is no square.
fn is_lucas(number: &BigInt) -> bool {
    let trace = (3..).find(|own: &u64| is_no_square(own * own - 4, number)).unwrap_or(3);
    let (odd, twos) = odd_part(number + 1_u8);
    let doubled = |own: &BigInt| (own * own - 2_u8).mod_floor(number);
    let (mut own, mut next) = (BigInt::from(2), BigInt::from(trace));
    for bit in (0..odd.bits()).rev() {
        let between = (&own * &next - trace).mod_floor(number);
        (own, next) = if odd.bit(bit) { (between, doubled(&next)) } else { (doubled(&own), between) };
    }
    let is_unit = (own == 2.into() || own == number - 2_u8) && (&own * trace - next * 2_u8).is_multiple_of(number);
    is_unit
        || std::iter::successors(Some(own), |own| Some(doubled(own))).take(twos as usize - 1).any(|own| own.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_trial_division_where_each_half_alone_is_fooled() {
        let is_truly = |own: u32| (2..=own.isqrt()).all(|divisor| !own.is_multiple_of(divisor));
        let odd = || (7..20_000_u32).step_by(2);
        odd().for_each(|own| assert_eq!(is_prime(&own.into()), is_truly(own), "{own}"));
        let liars = |test: fn(&BigInt) -> bool| {
            Vec::from_iter(
                odd()
                    .filter(|&own| {
                        own.isqrt().pow(2) != own && own.gcd(&105) == 1 && !is_truly(own) && test(&own.into())
                    })
                    .take(3),
            )
        };
        // OEIS A001262 and A217719.
        assert_eq!([liars(is_strong), liars(is_lucas)], [[2047, 3277, 4033], [989, 3239, 5777]]);
    }
}
