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
        let scaled = self.0 * power(self.1);
        (scaled + 0.5_f64.copysign(scaled)) as i64
    }

    /// Appends a number that is given in units of its last decimal place.
    #[inline]
    pub fn write_units(out: &mut Vec<u8>, units: i64, decimals: u8) {
        // The last digit is the first to be known, so the number is written backwards and then turned round.
        let (start, mut rest) = (out.len(), units.unsigned_abs());
        for _ in 0..decimals {
            if !rest.is_multiple_of(10) || out.len() > start {
                out.push(b'0' + (rest % 10) as u8);
            }
            rest /= 10;
        }
        if out.len() > start {
            out.push(b'.');
        }
        while rest > 9 {
            out.push(b'0' + (rest % 10) as u8);
            rest /= 10;
        }
        out.push(b'0' + rest as u8);
        if units < 0 {
            out.push(b'-');
        }
        out[start..].reverse();
    }
}

#[inline]
fn power(decimals: u8) -> f64 {
    const USUAL: [f64; 5] = [1.0, 1e1, 1e2, 1e3, 1e4];
    USUAL.get(usize::from(decimals)).copied().unwrap_or_else(|| 10_u64.pow(decimals.min(18).into()) as f64)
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
