//! Reads a formula in modular functions, as operations on a stack and as TeX.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{One, ToPrimitive, Zero};

use super::series::Function;
use super::value::Value;
use crate::arithmetic::Rational;
use crate::arithmetic::float::{log, to_float};
use crate::arithmetic::notation::parse_rational;
use crate::error::{Error, Result, brief};
use crate::limits;

const EXAMPLE: &str = "write a formula such as \"j-1728\" or \"eta(z)^2*eta(11z)^2\"";
const ARGUMENT: &str = "the argument is a positive rational multiple of z, such as `2z`, `z/2` or `3z/2`";

/// Each function's spellings, its TeX, and the same as a constant times powers of functions at so many halves of its argument.
type Definition = (&'static [&'static str], &'static str, u8, &'static [(Function, u8, i32)]);
const FUNCTIONS: [Definition; 7] = [
    (&["j"], "j", 1, &[(Function::J, 2, 1)]),
    (&["lambda", "λ"], r"\lambda", 16, &[(Function::Eta, 1, 8), (Function::Eta, 4, 16), (Function::Eta, 2, -24)]),
    (&["Delta", "delta", "Δ"], r"\Delta", 1, &[(Function::Delta, 2, 1)]),
    (&["E4", "E_4", "E₄"], "E_4", 1, &[(Function::E4, 2, 1)]),
    (&["E6", "E_6", "E₆"], "E_6", 1, &[(Function::E6, 2, 1)]),
    (&["eta", "η"], r"\eta", 1, &[(Function::Eta, 2, 1)]),
    (&["theta", "θ"], r"\theta", 1, &[(Function::Eta, 4, 5), (Function::Eta, 2, -2), (Function::Eta, 8, -2)]),
];

#[derive(Clone, Copy, Debug)]
pub(super) enum Operation {
    Constant(Value),
    /// With the index of its multiple of z.
    Function(Function, usize),
    Power(i32),
    Product,
    Sum,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Formula {
    pub(super) operations: Vec<Operation>,
    pub(super) multiples: Vec<Rational>,
    pub tex: String,
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self> {
        limits::LABEL_LENGTH.check(text.chars().count(), || "the length of this formula")?;
        let mut parser = Parser { text, rest: text.trim_start(), formula: Self::default() };
        parser.sum(0)?;
        match parser.rest.is_empty() {
            true if parser.formula.multiples.is_empty() => {
                Err(Error::new("this formula has no function").with_help(EXAMPLE))
            }
            true => Ok(parser.formula),
            false => Err(parser.expected("`+`, `-`, `*`, `/` or `^`")),
        }
    }

    /// The operations that one value takes.
    pub fn length(&self) -> usize {
        self.operations.len()
    }

    /// Whether digits can cancel in it.
    pub fn has_sum(&self) -> bool {
        self.operations.iter().any(|operation| matches!(operation, Operation::Sum))
    }

    /// The bits of each multiple of z.
    pub fn multiples(&self) -> impl Iterator<Item = u64> {
        self.multiples.iter().map(|multiple| multiple.numer().bits() + multiple.denom().bits())
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    formula: Formula,
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn expected(&self, wanted: &str) -> Error {
        let (found, length) = match self.rest.chars().next() {
            Some(next) => (format!("this is `{next}`"), next.len_utf8()),
            None => ("the formula ends".into(), 0),
        };
        Error::new(format!("expected {wanted}, but {found}"))
            .with_help(EXAMPLE)
            .within(self.offset()..self.offset() + length)
    }

    /// Takes one of some spellings, if it comes next, and writes some TeX for it.
    fn take(&mut self, spellings: &[&str], tex: &str) -> bool {
        let Some(rest) = spellings.iter().find_map(|own| self.rest.strip_prefix(own)) else { return false };
        self.rest = rest.trim_start();
        self.formula.tex += tex;
        true
    }

    fn push<const N: usize>(&mut self, operations: [Operation; N]) {
        self.formula.operations.extend(operations);
    }

    fn constant(&mut self, number: &Rational) {
        let value = match to_float(number) {
            float if float.is_normal() || number.is_zero() => Value::new(float.into(), Complex64::ZERO),
            _ => Value::new(Complex64::ONE, (log(number.numer()) - log(number.denom())).into()),
        };
        self.push([Operation::Constant(value)]);
    }

    fn sum(&mut self, depth: usize) -> Result<()> {
        for term in 0.. {
            let is_negative = self.take(&["-", "−"], "-");
            if !is_negative && !self.take(&["+"], "+") && term > 0 {
                break;
            }
            self.product(depth)?;
            if is_negative {
                self.constant(&-Rational::one());
                self.push([Operation::Product]);
            }
            self.formula.operations.extend((term > 0).then_some(Operation::Sum));
        }
        Ok(())
    }

    fn product(&mut self, depth: usize) -> Result<()> {
        self.power(depth)?;
        loop {
            let (is_divisor, start) = (self.take(&["/"], "/"), self.offset());
            let is_times = !is_divisor && self.take(&["*", "·"], "");
            if !is_divisor && !is_times && !self.rest.starts_with(|next: char| next.is_alphabetic() || next == '(') {
                return Ok(());
            }
            if !is_divisor {
                self.formula.tex +=
                    if self.rest.starts_with(|next: char| next.is_ascii_digit()) { r"\cdot " } else { r"\," };
            }
            self.power(depth)?;
            if is_divisor && parse_rational(&self.text[start..self.offset()]).is_ok_and(|own| own.is_zero()) {
                return Err(Error::new("this divides by 0").within(start..self.offset()));
            }
            self.formula.operations.extend(is_divisor.then_some(Operation::Power(-1)));
            self.push([Operation::Product]);
        }
    }

    fn power(&mut self, depth: usize) -> Result<()> {
        self.atom(depth)?;
        if !self.take(&["^", "**"], "^{") {
            return Ok(());
        }
        let (start, is_bracketed, is_negative) =
            (self.offset(), self.take(&["(", "{"], ""), self.take(&["-", "−"], "-"));
        let number = self.number()?.filter(|own| own.is_integer() && (!is_bracketed || self.take(&[")", "}"], "")));
        let here = |error: Error| error.within(start..self.offset());
        let number = number.ok_or_else(|| here(Error::new("a power must be an integer")))?;
        let size = number.numer().to_usize().unwrap_or(usize::MAX);
        limits::EXPONENT.check(size, || "this power").map_err(here)?;
        self.formula.tex += "}";
        self.push([Operation::Power(if is_negative { -(size as i32) } else { size as i32 })]);
        Ok(())
    }

    /// An integer or a decimal.
    fn number(&mut self) -> Result<Option<Rational>> {
        let length = self.rest.find(|own: char| !own.is_ascii_digit() && own != '.').unwrap_or(self.rest.len());
        let (digits, start) = (&self.rest[..length], self.offset());
        let number = (length > 0).then(|| parse_rational(digits).map_err(|error| error.within(start..start + length)));
        self.take(&[digits], digits);
        number.transpose()
    }

    fn atom(&mut self, depth: usize) -> Result<()> {
        if let Some(number) = self.number()? {
            self.constant(&number);
        } else if self.take(&["("], "(") {
            limits::WORD_NESTING.check(depth + 1, || "the nesting of this formula")?;
            self.sum(depth + 1)?;
            self.take(&[")"], ")").then_some(()).ok_or_else(|| self.expected("`)`"))?;
        } else {
            self.function()?;
        }
        Ok(())
    }

    fn function(&mut self) -> Result<()> {
        let length = self.rest.find(|own: char| !own.is_alphanumeric() && own != '_').unwrap_or(self.rest.len());
        let (name, start) = (&self.rest[..length], self.offset());
        let Some((_, tex, constant, factors)) = FUNCTIONS.iter().find(|(spellings, ..)| spellings.contains(&name))
        else {
            let names = FUNCTIONS.map(|(spellings, ..)| spellings[0]);
            let error = Error::new(format!("there is no function `{}`", brief(name))).within(start..start + length);
            let help = format!("a formula has rational numbers, and the functions {}", names.join(", "));
            // `E2` and `q` are no slips of the finger.
            let error = if length > 2 { error.suggest(name, names) } else { error.with_help(help) };
            return Err(if length == 0 { self.expected("a function, a number or `(`") } else { error });
        };
        self.take(&[name], &format!("{tex} "));
        let multiple = if self.take(&["("], "(") { self.argument()? } else { Rational::one() };
        for (index, &(function, halves, power)) in factors.iter().enumerate() {
            let (own, multiples) = (&multiple * Rational::new(halves.into(), 2.into()), &mut self.formula.multiples);
            let known = multiples.iter().position(|other| *other == own).unwrap_or(multiples.len());
            multiples.extend((known == multiples.len()).then_some(own));
            self.push([Operation::Function(function, known)]);
            self.formula.operations.extend((power != 1).then_some(Operation::Power(power)));
            self.formula.operations.extend((index > 0).then_some(Operation::Product));
        }
        if *constant != 1 {
            self.constant(&Rational::from_integer(BigInt::from(*constant)));
            self.push([Operation::Product]);
        }
        Ok(())
    }

    /// Numbers and one z, multiplied or divided, and the closing bracket.
    fn argument(&mut self) -> Result<Rational> {
        let (start, mut multiple, mut variables) = (self.offset(), Rational::one(), 0);
        let unclosed = || Error::new("this argument's bracket is not closed").within(start..self.text.len());
        let end = start + self.rest.find(')').ok_or_else(unclosed)?;
        let wrong = || Error::new("this is no argument of a function").with_help(ARGUMENT).within(start..end);
        while !self.take(&[")"], ")") {
            let is_first = self.offset() == start;
            let is_divisor = !is_first && self.take(&["/"], "/");
            let is_joined = is_first || is_divisor || self.take(&["*", "·"], r"\cdot ");
            match self.number()?.map(|own| Some(own).filter(|own| is_joined && !own.is_zero()).ok_or_else(wrong)) {
                Some(number) => multiple = if is_divisor { multiple / number? } else { multiple * number? },
                None if !is_divisor && self.take(&["z", "tau", "τ"], "z") => variables += 1,
                None => return Err(wrong()),
            }
        }
        self.formula.tex = self.formula.tex.replace(r"\cdot z", "z");
        (variables == 1).then_some(multiple).ok_or_else(wrong)
    }
}
