//! A place in a text, which reads pasted signs as the plain ones that they stand for.

use crate::error::Error;
use crate::source::plain;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone)]
pub(super) struct Reader<'a> {
    rest: &'a str,
    whole: &'a str,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, whole: text }
    }

    pub fn whole(&self) -> &'a str {
        self.whole
    }

    /// How many bytes have been read.
    pub fn offset(&self) -> usize {
        self.whole.len() - self.rest.len()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next().map(plain)
    }

    pub fn eat(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.rest.chars().next().filter(|&next| wanted(plain(next)))?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(plain(next))
    }

    /// Reads a word that is given in lower case, in either case.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let is_there = word.chars().all(|letter| ahead.eat(|next| next.to_ascii_lowercase() == letter).is_some());
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Passes over spaces and some other characters.
    pub fn skip(&mut self, separators: &str) {
        while self.eat(|character| character.is_whitespace() || separators.contains(character)).is_some() {}
    }

    pub fn digits(&mut self) -> String {
        std::iter::from_fn(|| self.eat(|character| character.is_ascii_digit())).collect()
    }

    /// Raised digits and signs, as plain ones.
    pub fn superscript(&mut self) -> String {
        let lowered =
            |raised: char| (b'0'..).zip(SUPERSCRIPTS).find(|own| own.1 == raised).map_or('-', |own| own.0.into());
        std::iter::from_fn(|| self.eat(|next| next == '⁻' || SUPERSCRIPTS.contains(&next))).map(lowered).collect()
    }

    /// An error at the next character.
    pub fn fail(&self, message: impl Into<String>) -> Error {
        Error::new(message).within(self.offset()..self.whole.len().min(self.offset() + 1))
    }
}
