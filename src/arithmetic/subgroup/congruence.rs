//! Hsu's test of whether a subgroup holds the principal congruence subgroup of its level.
//!
//! It does just when its permutations keep the relations of PSL₂(ℤ/N), split into an odd part and a power of two.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::permutation::Permutation;

fn product<const N: usize>(factors: [&Permutation; N]) -> Permutation {
    factors[1..].iter().fold(factors[0].clone(), |product, next| &product * next)
}

pub(super) fn is_congruence([half, third]: &[Permutation; 2], level: &BigInt) -> bool {
    let even = BigInt::one() << level.trailing_zeros().unwrap_or(0);
    let odd = level / &even;
    let inverse = |unit: &BigInt, modulus: &BigInt| unit.extended_gcd(modulus).x;
    // `c` is 0 mod the even part and 1 mod the odd part.
    let c = &even * inverse(&even, &odd);
    let turns = [third * half, product([third, third, half])];
    let [a, b] = turns.each_ref().map(|turn| turn.power(c.clone()));
    let [l, r] = turns.each_ref().map(|turn| turn.power(1 - &c));
    let (x, y) = (product([&a, &b.power(-1), &a]), product([&l, &r.power(-1), &l]));
    let s = product([&l.power(20), &r.power(inverse(&5.into(), &even)), &l.power(-4), &r.power(-1)]);
    let relations = [
        (&a * &r, &r * &a),
        (x.power(4), x.power(0)),
        (x.power(2), (&b.power(-1) * &a).power(3)),
        (x.power(2), (&b.power(2) * &a.power(-inverse(&2.into(), &odd))).power(3)),
        (product([&y.power(-1), &s, &y]), s.power(-1)),
        (product([&s.power(-1), &r, &s]), r.power(25)),
        (y.power(2), product([&s, &r.power(5), &y]).power(3)),
    ];
    relations.iter().all(|(left, right)| left == right)
}
