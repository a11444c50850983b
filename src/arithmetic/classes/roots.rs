//! Every primitive form of a discriminant whose `a` is at most a bound, up to the shift `b ↦ b + 2a`.
//!
//! With `b = 2x + δ`, those are the roots modulo `a` of `x² + δx + (δ − Δ)/4`. The roots modulo a prime power are found
//! directly, and all others from two smaller `a` by the Chinese remainder theorem.

use std::ops::Range;

pub(super) struct Roots {
    pub discriminant: i64,
    /// `⌊√|Δ|⌋`.
    pub root: i64,
    /// Where the `b` of each `a` start.
    starts: Vec<u32>,
    /// Each as it would be in a reduced form, and in order for each `a`.
    middles: Vec<i32>,
}

/// `gcd(a, b)`, and `x` and `y` with `ax + by` equal to it.
pub(super) fn bezout(a: i64, b: i64) -> [i64; 3] {
    let (mut last, mut next) = ([a, 1, 0], [b, 0, 1]);
    while next[0] != 0 {
        let quotient = last[0] / next[0];
        (last, next) = (next, [0, 1, 2].map(|index| last[index] - quotient * next[index]));
    }
    if last[0] < 0 { last.map(|entry| -entry) } else { last }
}

/// Among the least factors: a prime, and a multiple of an inert prime. Most `a` are such multiples, and have no roots.
const PRIME: u16 = 0;
const BARREN: u16 = 1;

/// For each number its least prime factor, unless it is prime.
fn least_factors(bound: usize) -> Vec<u16> {
    let mut least = vec![PRIME; bound + 1];
    for divisor in (2..=bound.isqrt()).rev().filter(|&own| (2..=own.isqrt()).all(|smaller| own % smaller != 0)) {
        least[divisor * divisor..].iter_mut().step_by(divisor).for_each(|own| *own = divisor as u16);
    }
    least
}

/// A square root modulo an odd prime, by Tonelli and Shanks.
fn square_root(square: u64, prime: u64) -> Option<u64> {
    let times = |a: u64, b: u64| a * b % prime;
    let power = |base: u64, exponent: u64| {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(1, |own, bit| if exponent >> bit & 1 == 1 { times(times(own, own), base) } else { times(own, own) })
    };
    let mut twos = (prime - 1).trailing_zeros();
    let (odd, mut unity) = ((prime - 1) >> twos, None);
    let half = power(square, odd / 2);
    let (mut root, mut error) = (times(half, square), times(times(half, half), square));
    while error > 1 {
        let order =
            std::iter::successors(Some(error), |&own| Some(times(own, own))).take_while(|&own| own != 1).count();
        let spare = (twos - 1).checked_sub(order as u32)?;
        let first = || (2..).map(|own| power(own, odd)).find(|&own| power(own, 1 << (twos - 1)) != 1);
        let step = power(unity.or_else(first)?, 1 << spare);
        (twos, unity) = (order as u32, Some(times(step, step)));
        (root, error) = (times(root, step), times(error, times(step, step)));
    }
    Some(root)
}

impl Roots {
    /// As far as reduced forms go.
    pub fn new(discriminant: i64) -> Self {
        let root = discriminant.abs().isqrt();
        let bound = if discriminant < 0 { (-discriminant / 3).isqrt() } else { root };
        let mut roots = Self { discriminant, root, starts: vec![0, 0], middles: Vec::new() };
        let (mut least, mut found) = (least_factors(bound as usize), vec![0]);
        for a in 1..=bound {
            match least[a as usize] {
                _ if a == 1 => {}
                BARREN => {}
                PRIME => {
                    roots.modulo_power(a, a, &mut found);
                    if found.is_empty() && discriminant % a != 0 {
                        least.iter_mut().step_by(a as usize).for_each(|multiple| *multiple = BARREN);
                    }
                }
                prime => roots.find(a, prime.into(), &mut found),
            }
            found.iter_mut().for_each(|x| *x = roots.normal(a, 2 * *x + (discriminant & 1)));
            found.sort_unstable();
            roots.middles.extend(found.drain(..).map(|b| b as i32));
            roots.starts.push(roots.middles.len() as u32);
        }
        roots
    }

    pub fn len(&self) -> usize {
        self.middles.len()
    }

    fn range(&self, a: i64) -> Range<usize> {
        self.starts[a as usize] as usize..self.starts[a as usize + 1] as usize
    }

    /// Each `[a, b]` in order, with its index.
    pub fn all(&self) -> impl Iterator<Item = (usize, [i64; 2])> {
        let firsts = 1..self.starts.len() as i64 - 1;
        firsts.flat_map(move |a| self.range(a).map(move |index| (index, [a, self.middles[index].into()])))
    }

    /// The index of a reduced form.
    pub fn index(&self, [a, b]: [i64; 2]) -> usize {
        let range = self.range(a);
        range.start + self.middles[range].partition_point(|&own| i64::from(own) < b)
    }

    /// The shift of `b` that a reduced form would have.
    fn normal(&self, a: i64, b: i64) -> i64 {
        let greatest = if self.discriminant < 0 { a } else { self.root };
        greatest - (greatest - b).rem_euclid(2 * a)
    }

    fn find(&self, a: i64, prime: i64, found: &mut Vec<i64>) {
        let mut power = prime;
        while a % (power * prime) == 0 {
            power *= prime;
        }
        let [own, others] = [power, a / power].map(|part| if part < a { &self.middles[self.range(part)] } else { &[] });
        if power == a {
            self.modulo_power(prime, power, found);
        } else if !own.is_empty() && !others.is_empty() {
            let [_, inverse, _] = bezout(a / power, power);
            for (x, y) in own.iter().flat_map(|x| others.iter().map(move |y| (i64::from(x >> 1), i64::from(y >> 1)))) {
                found.push(y + a / power * ((x - y) * inverse % power));
            }
        }
    }

    /// The roots modulo a prime's power that give primitive forms.
    fn modulo_power(&self, prime: i64, power: i64, roots: &mut Vec<i64>) {
        let parity = self.discriminant & 1;
        let value = |x: i64| x * x + parity * x + (parity - self.discriminant) / 4;
        let mut modulus = if prime == 2 { 1 } else { prime };
        if prime == 2 {
            roots.push(0);
        } else if let Some(b) = square_root(self.discriminant.rem_euclid(prime) as u64, prime as u64) {
            let halved = |b: i64| ((b - parity) * ((prime + 1) / 2)).rem_euclid(prime);
            roots.extend([halved(b as i64), halved(-(b as i64))]);
            roots.dedup();
        }
        while modulus < power {
            let lifts = roots.iter().flat_map(|x| (0..prime).map(move |step| x + step * modulus));
            *roots = lifts.filter(|&x| value(x) % (modulus * prime) == 0).collect();
            modulus *= prime;
        }
        roots.retain(|&x| (2 * x + parity) % prime != 0 || value(x) / power % prime != 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_roots_are_those_that_a_search_finds() {
        for discriminant in [-3, -4, -23, -9999, -65_536, -3 * 81 * 49, 5, 12, 7_776, 18_225 * 5, 100_049] {
            let roots = Roots::new(discriminant);
            for a in 1..roots.starts.len() as i64 - 1 {
                let is_form = |b: &i64| {
                    let rest = b * b - discriminant;
                    rest % (4 * a) == 0 && bezout(bezout(a, *b)[0], rest / (4 * a))[0] == 1
                };
                let mut expected = Vec::from_iter((0..2 * a).filter(is_form).map(|b| roots.normal(a, b) as i32));
                expected.sort_unstable();
                assert_eq!(roots.middles[roots.range(a)], expected, "{discriminant}, {a}");
            }
        }
    }
}
