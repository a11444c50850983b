//! Words in `S`, `L`, `T` and `I`, with groups and powers.

use std::iter::Peekable;
use std::str::CharIndices;

use num_bigint::BigInt;

use super::parse_integer;
use crate::arithmetic::Matrix;
use crate::arithmetic::runs::Turn;
use crate::error::{Error, Result};
use crate::limits;
use crate::source::plain;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Factors may cancel, so together they may be this many times as long as the longest matrix.
const SLACK: u64 = 16;

pub(super) fn parse(text: &str) -> Result<Matrix> {
    let mut parser = Parser { characters: text.char_indices().peekable(), len: text.len(), spent: 0 };
    let matrix = parser.product(0)?;
    match parser.peek() {
        Some(_) => Err(parser.fail("this bracket closes nothing")),
        None => Ok(matrix),
    }
}

struct Parser<'a> {
    characters: Peekable<CharIndices<'a>>,
    len: usize,
    /// The bits of all powers so far.
    spent: u64,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        self.characters.peek().map(|&(_, character)| plain(character))
    }

    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.characters.next_if(|&(_, character)| wanted(plain(character))).map(|(_, character)| plain(character))
    }

    fn skip(&mut self, separators: &str) {
        while self.eat(|character| character.is_whitespace() || separators.contains(character)).is_some() {}
    }

    fn offset(&mut self) -> usize {
        self.characters.peek().map_or(self.len, |&(offset, _)| offset)
    }

    fn fail(&mut self, message: &str) -> Error {
        let start = self.offset();
        Error::new(message).within(start..self.len.min(start + 1))
    }

    fn product(&mut self, nesting: usize) -> Result<Matrix> {
        let mut factors = Vec::new();
        loop {
            self.skip("*·⋅$");
            if matches!(self.peek(), None | Some(')')) {
                break;
            }
            factors.push(self.power(nesting)?);
            if factors.len() == 4096 {
                factors = vec![checked(Matrix::product(factors))?];
            }
        }
        if factors.is_empty() {
            return Err(self.fail("a word needs at least one letter").with_help("the identity is `I`"));
        }
        checked(Matrix::product(factors))
    }

    fn power(&mut self, nesting: usize) -> Result<Matrix> {
        let start = self.offset();
        let base = self.base(nesting)?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        let span = start..self.offset();
        let power = base.power(&exponent).map_err(|error| error.within(span.clone()))?;
        self.spent += power.bits().saturating_sub(64);
        limits::DIGITS.check_bits(self.spent / SLACK, "this word's matrix").map_err(|error| error.within(span))?;
        Ok(power)
    }

    fn base(&mut self, nesting: usize) -> Result<Matrix> {
        let start = self.offset();
        let Some(letter) = self.eat(|_| true) else { return Err(self.fail("a letter is missing")) };
        let fail = |error: Error| Err(error.within(start..start + 1));
        match letter.to_ascii_uppercase() {
            'S' => Ok(Matrix::half_turn()),
            'L' => Ok(Matrix::third_turns(1)),
            'T' => Ok(Turn::Left.times(1)),
            'I' => Ok(Matrix::identity()),
            '(' if nesting == limits::WORD_NESTING.value => {
                fail(limits::WORD_NESTING.error("the nesting of this word"))
            }
            '(' => {
                let group = self.product(nesting + 1)?;
                self.eat(|c| c == ')').map_or_else(|| fail(Error::new("this bracket is never closed")), |_| Ok(group))
            }
            _ => fail(
                Error::new(format!("`{}` is not a letter of a word", letter.escape_debug()))
                    .with_help("words are made of `S`, `L`, `T` and `I`, with groups and powers: `(LS)^3 L^2`"),
            ),
        }
    }

    fn exponent(&mut self) -> Result<Option<BigInt>> {
        let mut digits = String::new();
        while let Some(raised) = self.eat(|c| c == '⁻' || SUPERSCRIPTS.contains(&c)) {
            digits += &SUPERSCRIPTS.iter().position(|&c| c == raised).map_or("-".into(), |digit| digit.to_string());
        }
        if digits.is_empty() {
            self.take_digits(&mut digits);
        }
        if digits.is_empty() {
            self.skip("");
            if self.eat(|c| c == '^').is_none() {
                return Ok(None);
            }
            self.skip("");
            let opening = self.eat(|c| c == '{' || c == '(');
            self.skip("");
            digits.extend(self.eat(|c| c == '-' || c == '+'));
            self.take_digits(&mut digits);
            self.skip("");
            let closed =
                opening.is_none_or(|opening| self.eat(|c| c == if opening == '{' { '}' } else { ')' }).is_some());
            if !closed || !digits.ends_with(|c: char| c.is_ascii_digit()) {
                return Err(self.fail("an exponent is an integer, as in `L^2` or `(LS)^{-3}`"));
            }
        }
        parse_integer(&digits).map(Some)
    }

    fn take_digits(&mut self, digits: &mut String) {
        digits.extend(std::iter::from_fn(|| self.eat(|c| c.is_ascii_digit())));
    }
}

fn checked(matrix: Matrix) -> Result<Matrix> {
    limits::DIGITS.check_bits(matrix.bits(), "this word's matrix").map(|()| matrix)
}
