//! Words in `S`, `L`, `T` and `I`, with groups and powers. After `LR:`, `L` and `R` are the two turns.

use num_bigint::BigInt;

use super::expression::{self, Budget};
use super::parse_whole;
use super::reader::Reader;
use crate::arithmetic::Matrix;
use crate::arithmetic::runs::Turn;
use crate::error::{Error, Result};
use crate::limits;

/// Factors may cancel, so together they may be this many times as long as the longest matrix.
const SLACK: u64 = 16;

/// The prefix of a word in the two turns.
const TURNS: &str = "lr:";

const EXPONENT: &str = "an exponent is an integer, as in `L^2`, `(LS)^{-3}` or `T^(10^6)`";

/// Whether a text in lower case has a letter that only a word can have.
pub(super) fn has_letter(text: &str) -> bool {
    text.contains(['s', 'l', 't', 'r'])
}

pub(super) fn parse(text: &str) -> Result<Matrix> {
    let mut reader = Reader::new(text);
    reader.skip("$");
    let mut parser = Parser { has_turns: reader.eat_word(TURNS), reader, spent: 0, exponents: Budget::default() };
    let matrix = parser.product(0)?;
    match parser.reader.peek() {
        Some(_) => Err(parser.reader.fail("this bracket closes nothing")),
        None => Ok(matrix),
    }
}

struct Parser<'a> {
    reader: Reader<'a>,
    /// Whether `L` and `R` are the two turns.
    has_turns: bool,
    /// The bits of all powers so far.
    spent: u64,
    exponents: Budget,
}

impl Parser<'_> {
    fn product(&mut self, nesting: usize) -> Result<Matrix> {
        let mut factors = Vec::new();
        loop {
            self.reader.skip("*·⋅$");
            if matches!(self.reader.peek(), None | Some(')')) {
                break;
            }
            factors.push(self.power(nesting)?);
            if factors.len() == 4096 {
                factors = vec![checked(Matrix::product(factors))?];
            }
        }
        if factors.is_empty() {
            return Err(self.reader.fail("a word needs at least one letter").with_help("the identity is `I`"));
        }
        checked(Matrix::product(factors))
    }

    fn power(&mut self, nesting: usize) -> Result<Matrix> {
        let start = self.reader.offset();
        let base = self.base(nesting)?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        let span = start..self.reader.offset();
        let power = base.power(&exponent).map_err(|error| error.within(span.clone()))?;
        self.spent += power.bits().saturating_sub(64);
        limits::DIGITS.check_bits(self.spent / SLACK, "this word's matrix").map_err(|error| error.within(span))?;
        Ok(power)
    }

    fn base(&mut self, nesting: usize) -> Result<Matrix> {
        let start = self.reader.offset();
        let Some(letter) = self.reader.eat(|_| true) else { return Err(self.reader.fail("a letter is missing")) };
        let fail = |error: Error| Err(error.within(start..start + 1));
        match letter.to_ascii_uppercase() {
            'S' => Ok(Matrix::half_turn()),
            'L' if self.has_turns => Ok(Turn::Right.times(1)),
            'R' if self.has_turns => Ok(Turn::Left.times(1)),
            'R' => {
                fail(Error::new("`R` is not a letter of a word in `S` and `L`").with_help(
                    "for R = [[1,1],[0,1]] and L = [[1,0],[1,1]], put `LR:` before the word, as in `LR:RLLR`",
                ))
            }
            'L' => Ok(Matrix::third_turns(1)),
            'T' => Ok(Turn::Left.times(1)),
            'I' => Ok(Matrix::identity()),
            '(' if nesting == limits::WORD_NESTING.value => {
                fail(limits::WORD_NESTING.error("the nesting of this word"))
            }
            '(' => {
                let group = self.product(nesting + 1)?;
                self.reader
                    .eat(|c| c == ')')
                    .map_or_else(|| fail(Error::new("this bracket is never closed")), |_| Ok(group))
            }
            '^' => fail(Error::new(EXPONENT)),
            _ => fail(
                Error::new(format!("`{}` is not a letter of a word", letter.escape_debug()))
                    .with_help("words are made of `S`, `L`, `T` and `I`, with groups and powers: `(LS)^3 L^2`"),
            ),
        }
    }

    fn exponent(&mut self) -> Result<Option<BigInt>> {
        let start = self.reader.offset();
        let mut digits = self.reader.superscript();
        if digits.is_empty() {
            digits = self.reader.digits();
        }
        if digits.is_empty() {
            self.reader.skip("");
            if !self.reader.eat_word("^") {
                return Ok(None);
            }
            self.reader.skip("");
            if let Some(opening) = self.reader.eat(|c| c == '{' || c == '(') {
                return self.formula(if opening == '{' { "}" } else { ")" }).map(Some);
            }
            digits.extend(self.reader.eat(|c| c == '-' || c == '+'));
            digits += &self.reader.digits();
        }
        if !digits.ends_with(|c: char| c.is_ascii_digit()) {
            return Err(self.reader.fail(EXPONENT));
        }
        parse_whole(&digits).map(Some).map_err(|error| error.within(start..self.reader.offset()))
    }

    /// An exponent in brackets, after the first of them.
    fn formula(&mut self, closing: &str) -> Result<BigInt> {
        let exponent = expression::integer(&mut self.reader, &mut self.exponents, "an exponent")?;
        if self.reader.eat_word(closing) { Ok(exponent) } else { Err(self.reader.fail(EXPONENT)) }
    }
}

fn checked(matrix: Matrix) -> Result<Matrix> {
    limits::DIGITS.check_bits(matrix.bits(), "this word's matrix").map(|()| matrix)
}
