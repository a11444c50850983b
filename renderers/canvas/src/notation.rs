//! Fixed-point numbers and paths as text, shared by the vector formats. No number has an exponent.

use std::fmt;

use kurbo::Point;

use crate::Segment;

/// Prints a number with at most the given decimal places, and without trailing zeros.
#[derive(Clone, Copy, Debug)]
pub struct Decimal(pub f64, pub u8);

impl Decimal {
    /// The number in units of its last decimal place.
    #[inline]
    pub fn units(self) -> i64 {
        // Casting truncates, and is far quicker than `round` on plain x86-64.
        let scaled = self.0 * power(self.1) as f64;
        (scaled + 0.5_f64.copysign(scaled)) as i64
    }

    /// Appends a number that is given in units of its last decimal place.
    #[inline]
    pub fn write_units(out: &mut Vec<u8>, units: i64, decimals: u8) {
        if units < 0 {
            out.push(b'-');
        }
        let (mut rest, mut places) = (units.unsigned_abs(), usize::from(decimals));
        while places > 0 && rest.is_multiple_of(10) {
            (rest, places) = (rest / 10, places - 1);
        }
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(rest).as_bytes();
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
        out.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
        if places > 0 {
            out.push(b'.');
            out.resize(out.len() + places - fraction.len(), b'0');
            out.extend_from_slice(fraction);
        }
    }
}

fn power(decimals: u8) -> u64 {
    10_u64.pow(decimals.min(18).into())
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = Vec::new();
        Self::write_units(&mut digits, self.units(), self.1);
        f.write_str(&String::from_utf8_lossy(&digits))
    }
}

/// A way to write paths with absolute coordinates.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Notation {
    /// `M1 2L3 4Z`, as in SVG.
    Prefix,
    /// `100 200 m 300 400 l h`, as in PDF and PostScript, in units of the last decimal place.
    Postfix,
}

impl Notation {
    /// Appends a path.
    pub fn write(self, out: &mut Vec<u8>, segments: impl Iterator<Item = Segment>, decimals: u8) {
        for segment in segments {
            match segment {
                Segment::Move(to) => self.step(out, *b"Mm", &[to], decimals),
                Segment::Line(to) => self.step(out, *b"Ll", &[to], decimals),
                Segment::Curve(first, second, to) => self.step(out, *b"Cc", &[first, second, to], decimals),
                Segment::Close => self.step(out, *b"Zh", &[], decimals),
            }
        }
    }

    #[inline]
    fn step(self, out: &mut Vec<u8>, [prefix, postfix]: [u8; 2], points: &[Point], decimals: u8) {
        let units = points.iter().flat_map(|point| [point.x, point.y]).map(|value| Decimal(value, decimals).units());
        match self {
            Self::Prefix => {
                out.push(prefix);
                for (index, value) in units.enumerate() {
                    if index > 0 {
                        out.push(b' ');
                    }
                    Decimal::write_units(out, value, decimals);
                }
            }
            Self::Postfix => {
                for value in units {
                    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
                    out.push(b' ');
                }
                out.extend_from_slice(&[postfix, b'\n']);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_and_trimmed() {
        let cases = [(1.5, "1.5"), (-0.004, "0"), (0.05, "0.05"), (-12.0, "-12"), (99.996, "100"), (1e-6, "0")];
        for (value, text) in cases {
            assert_eq!(Decimal(value, 2).to_string(), text);
        }
    }
}
