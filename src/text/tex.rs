//! Exact values as TeX, without the dollars. What is too long for a figure loses its middle, visibly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Form, Matrix, Rational, Surd, Word};

const LONGEST_NUMBER: usize = 12;
const KEPT_DIGITS: usize = 4;
const LONGEST_WORD: usize = 17;
const KEPT_SYLLABLES: usize = 5;
/// Squares of numbers up to this are taken out of a root.
const SQUARES: u32 = 1000;

pub(crate) fn integer(number: &BigInt) -> String {
    let (sign, digits) = (if number.is_negative() { "-" } else { "" }, number.magnitude().to_string());
    match digits.len() {
        0..=LONGEST_NUMBER => format!("{sign}{digits}"),
        len => format!(r"{sign}{}{{\ldots}}{}", &digits[..KEPT_DIGITS], &digits[len - KEPT_DIGITS..]),
    }
}

/// Whether [`integer`] writes all its digits.
pub(crate) fn is_in_full(number: &BigInt) -> bool {
    *number.magnitude() < 10_u64.pow(LONGEST_NUMBER as u32).into()
}

pub(crate) fn form(form: &Form) -> String {
    format!("({})", form.coefficients().map(integer).join(","))
}

pub(crate) fn pair([x, y]: &[BigInt; 2]) -> String {
    format!("({},{})", integer(x), integer(y))
}

/// A numerator over a denominator, both in digits of full size.
pub(crate) fn quotient([p, q]: &[BigInt; 2]) -> String {
    format!(r"\dfrac{{{}}}{{{}}}", integer(p), integer(q))
}

pub(crate) fn matrix(matrix: &Matrix) -> String {
    rows(matrix.rows())
}

pub(crate) fn rows(rows: [[&BigInt; 2]; 2]) -> String {
    format!(r"\begin{{pmatrix}}{}\end{{pmatrix}}", rows.map(|row| row.map(integer).join("&")).join(r"\\"))
}

/// The image of x under a matrix, as in `-(4x+1)/(5x+1)`.
pub(crate) fn function(Matrix { p, q, r, s }: &Matrix) -> String {
    // With its first coefficient made positive, whether that was negative, and whether it is a sum.
    let linear = |slope: &BigInt, shift: &BigInt| {
        let is_negative = if slope.is_zero() { shift } else { slope }.is_negative();
        let term = if slope.abs().is_one() { "x".into() } else { format!("{}x", integer(&slope.abs())) };
        let sign = if shift.is_negative() == is_negative { '+' } else { '-' };
        match (slope.is_zero(), shift.is_zero()) {
            (true, _) => (integer(&shift.abs()), is_negative, false),
            (_, true) => (term, is_negative, false),
            _ => (format!("{term}{sign}{}", integer(&shift.abs())), is_negative, true),
        }
    };
    let ((top, over, is_sum), (bottom, under, _)) = (linear(p, q), linear(r, s));
    let minus = if over == under { "" } else { "-" };
    let bracketed = |own: String, does: bool| if does { format!("({own})") } else { own };
    if r.is_zero() { top } else { format!("{minus}{}/{}", bracketed(top, is_sum), bracketed(bottom, !s.is_zero())) }
}

pub(crate) fn word(word: &Word) -> String {
    product(&word.syllables())
}

/// A shortest word in S and T.
pub(crate) fn shifts(word: &Word) -> String {
    product(&word.shifts())
}

fn product(syllables: &[(&str, Option<BigInt>)]) -> String {
    let syllable = |(letters, count): &(&str, Option<BigInt>)| match count {
        Some(count) => format!("{letters}^{{{}}}", integer(count)),
        None => (*letters).to_owned(),
    };
    let join = |syllables: &[_]| syllables.iter().map(syllable).collect::<String>();
    match syllables.len() {
        0..=LONGEST_WORD => join(syllables),
        len => format!(r"{}\cdots {}", join(&syllables[..KEPT_SYLLABLES]), join(&syllables[len - KEPT_SYLLABLES..])),
    }
}

/// A number, and as much of its continued fraction as about half a line holds, as text. The terms may be those of its negative.
pub(crate) fn expansion<'a>(
    number: &Surd,
    is_negated: bool,
    terms: impl ExactSizeIterator<Item = &'a BigInt>,
    goes_on: bool,
) -> String {
    const MOST_CHARACTERS: usize = 28;
    let (mut length, count) = (0, terms.len());
    let is_short = |quotient: &String| {
        length += 1 + quotient.len();
        length <= MOST_CHARACTERS
    };
    let mut quotients = Vec::from_iter(terms.map(integer).take_while(is_short));
    quotients.extend((goes_on || quotients.len() < count).then(|| r"\ldots".into()));
    let list = quotients.join(",").replacen(',', ";", 1);
    let (number, sign) = (in_line(number), if is_negated { "-" } else { "" });
    let space = if number.len() + list.len() > MOST_CHARACTERS { "$ $" } else { "" };
    format!("${number}{space}={sign}[{list}]$")
}

/// What a move does, as text that may be broken before its arrow.
pub(crate) fn step(name: &str, from: &str, to: &str) -> String {
    if from == to { format!("{name}: ${from}$ is unchanged") } else { format!(r"{name}: ${from}$ $\to$ ${to}$") }
}

/// "a, b and c".
pub(crate) fn listed(items: impl Iterator<Item = String>) -> String {
    match Vec::from_iter(items).as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        few => few.concat(),
    }
}

pub(crate) fn bold(tex: &str) -> String {
    format!(r"\mathbf{{{tex}}}")
}

/// The name of a pair of sides: a, b, …, z, a₁, b₁, …
pub(crate) fn letter(pair: usize) -> String {
    /// Without i, l and o, which look like the point i and like digits.
    const ALPHABET: &[u8] = b"abcdefghjkmnpqrstuvwxyz";
    let (letter, round) = (char::from(ALPHABET[pair % ALPHABET.len()]), pair / ALPHABET.len());
    if round == 0 { letter.into() } else { format!("{letter}_{{{round}}}") }
}

pub(crate) fn cusp(cusp: &Cusp) -> String {
    surd(&cusp.clone().into())
}

pub(crate) fn surd(surd: &Surd) -> String {
    let Surd { p, m, d, q } = surd;
    let is_negative = if p.is_zero() { m.is_negative() } else { m.is_zero() && p.is_negative() };
    let factor = if m.abs().is_one() { String::new() } else { integer(&m.abs()) };
    let root = if *d == BigInt::from(-1) { format!("{factor}i") } else { format!(r"{factor}\sqrt{{{}}}", integer(d)) };
    let top = match (p.is_zero(), m.is_zero()) {
        _ if q.is_zero() => return r"\infty".into(),
        (_, true) => integer(&p.abs()),
        (true, false) => root,
        (false, false) if q.is_one() && p.is_negative() && m.is_positive() && d.is_positive() => root + &integer(p),
        (false, false) => format!("{}{}{root}", integer(p), if m.is_negative() { '-' } else { '+' }),
    };
    let sign = if is_negative { "-" } else { "" };
    match (q.is_one(), m.is_zero()) {
        (true, _) => format!("{sign}{top}"),
        (false, true) => format!("{sign}{top}/{}", integer(q)),
        (false, false) => format!(r"{sign}\frac{{{top}}}{{{}}}", integer(q)),
    }
}

/// The same without a stacked fraction, for a sentence.
pub(crate) fn in_line(point: &Surd) -> String {
    let Surd { p, m, d, q } = point;
    if m.is_zero() || q.is_zero() {
        return surd(point);
    } else if d.is_negative() && !((-d).is_one() && p.gcd(q).is_one() && m.gcd(q).is_one()) {
        return complex(&Rational::new(p.clone(), q.clone()), &Rational::new(-d * m * m, q * q));
    }
    let top = surd(&Surd { q: BigInt::one(), ..point.clone() });
    match (q.is_one(), p.is_zero()) {
        (true, _) => top,
        (false, true) => format!("{top}/{}", integer(q)),
        (false, false) => format!("({top})/{}", integer(q)),
    }
}

/// `x + iy`, from x and y².
pub(crate) fn complex(x: &Rational, yy: &Rational) -> String {
    let (mut radicand, mut factor) = (yy.numer() * yy.denom(), BigInt::one());
    let root = radicand.sqrt();
    if &root * &root == radicand {
        (radicand, factor) = (BigInt::one(), root);
    }
    for divisor in (2..SQUARES).filter(|_| yy.numer().bits().max(yy.denom().bits()) <= 256) {
        while !radicand.is_zero() && (&radicand % (divisor * divisor)).is_zero() {
            (radicand, factor) = (radicand / (divisor * divisor), factor * divisor);
        }
    }
    let y = Rational::new(factor, yy.denom().clone());
    let unless_one = |before: &str, number: &BigInt, after: &str| {
        if number.is_one() { String::new() } else { format!("{before}{}{after}", integer(number)) }
    };
    let real = if x.is_zero() { String::new() } else { cusp(&x.clone().into()) + "+" };
    let [top, root, bottom] =
        [unless_one("", y.numer(), ""), unless_one(r"\sqrt{", &radicand, "}"), unless_one("/", y.denom(), "")];
    format!("{real}{top}i{root}{bottom}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn surds_are_written_as_in_a_book() {
        let ends = |a: i32, b: i32, c: i32| Form::new(a, b, c).fixed_points().iter().map(surd).collect::<Vec<_>>();
        assert_eq!(ends(-14, 2, 1), [r"\frac{1-\sqrt{15}}{14}", r"\frac{1+\sqrt{15}}{14}"]);
        assert_eq!(ends(1, 0, -8), [r"2\sqrt{2}", r"-2\sqrt{2}"]);
        assert_eq!(ends(0, 2, 1), ["-1/2", r"\infty"]);
        assert_eq!(ends(1, 0, 1), ["i"]);
        let point = |a: i32, b: i32, c: i32| in_line(&Form::new(a, b, c).fixed_points()[0]);
        assert_eq!([point(36, -24, 13), point(4, 0, 9), point(4, 4, 5)], ["1/3+i/2", "3i/2", "-1/2+i"]);
        assert_eq!([point(3, 1, -1), point(5, 0, -2)], [r"(\sqrt{13}-1)/6", r"\sqrt{10}/5"]);
    }

    #[test]
    fn functions_are_written_as_in_a_book() {
        let words = ["I", "S", "L", "T^-2", "TS", "ST^-3", "ST^-1S"]
            .map(|word| crate::arithmetic::notation::parse_matrix(word).unwrap());
        let written = words.each_ref().map(function);
        assert_eq!(written, ["x", "-1/x", "(x-1)/x", "x-2", "(x-1)/x", "-1/(x-3)", "x/(x+1)"]);
    }

    #[test]
    fn long_numbers_keep_their_ends() {
        assert_eq!(integer(&(-123_456_789_012_345_i64).into()), r"-1234{\ldots}2345");
    }
}
