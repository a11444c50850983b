//! The colours and the letters of the pieces of the interval map.
//!
//! On the boundary a piece is a pale band that holds its letter, so the letter is no tick and the flips stay strongest.

use infomod_canvas::{Cap, Colour, Paint};

use crate::theme::{Role, Theme};

/// The share of its colour that a band has.
const PALLOR: f64 = 0.24;
/// The least thickness of a band, in ems of its letter.
const THICKNESS: f64 = 1.7;

/// The last piece touches the first, so it never repeats that colour.
fn colour(theme: &Theme, index: usize, count: usize) -> Colour {
    let colours = theme.palette.len();
    let turn = if index > 0 && index + 1 == count && index.is_multiple_of(colours) { index + 1 } else { index };
    theme.palette[turn % colours]
}

/// A piece's line in the plot.
pub(super) fn line(theme: &Theme, index: usize, count: usize) -> Paint {
    let own = colour(theme, index, count);
    let ink = if theme.inks().contains(&own) { own } else { theme.deepened(own) };
    theme.line_in(Role::Map, theme.style(Role::Map).stroke.or(Some(ink)))
}

/// The colour of a piece's band, as an area.
pub(super) fn tint(theme: &Theme, index: usize, count: usize) -> Paint {
    Paint::new(theme.style(Role::Interval).stroke.or(Some(theme.mixed(colour(theme, index, count), PALLOR))), None)
}

pub(super) fn band(theme: &Theme, index: usize, count: usize) -> Paint {
    let mut paint = theme.line_in(Role::Interval, tint(theme, index, count).fill);
    paint.stroke.iter_mut().for_each(|stroke| (stroke.width, stroke.cap) = (thickness(theme), Cap::Butt));
    paint
}

pub(super) fn thickness(theme: &Theme) -> f64 {
    theme.style(Role::Interval).width.max(THICKNESS * theme.text_size(Role::Detail))
}

pub(super) fn letter(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{letter}_{{{}}}", index / 26) }
}
