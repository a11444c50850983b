//! The colours and the letters of the pieces of the interval map.
//!
//! On the boundary a piece is a pale band that holds its letter, so the letter is no tick and the flips stay strongest.

use infomod_canvas::{Cap, Colour, Paint};

use super::history::History;
use crate::arithmetic::Matrix;
use crate::arithmetic::flip::Piece;
use crate::theme::{Role, Theme};

/// The share of its colour that a band has.
const PALLOR: f64 = 0.24;
/// The least thickness of a band, in ems of its letter.
const THICKNESS: f64 = 1.9;

/// The colour of each piece. One that stays in place is grey. The last touches the first, so it never repeats that colour.
pub(super) fn colours(theme: &Theme, history: &History) -> Vec<Colour> {
    let (pieces, palette) = (Vec::from_iter(history.result.map.pieces()), &theme.palette);
    let (grey, mut count) = (theme.style(Role::Connector).stroke, 0_usize);
    let colour = |(index, piece): (usize, &Piece)| {
        grey.filter(|_| *piece.matrix == Matrix::identity()).unwrap_or_else(|| {
            let is_last = count > 0 && index + 1 == pieces.len() && count.is_multiple_of(palette.len());
            count += 1;
            palette[(count - 1 + usize::from(is_last)) % palette.len()]
        })
    };
    pieces.iter().enumerate().map(colour).collect()
}

/// A piece's line in the plot.
pub(super) fn line(theme: &Theme, colour: Colour) -> Paint {
    let ink = if theme.inks().contains(&colour) { colour } else { theme.deepened(colour) };
    theme.line_in(Role::Map, theme.style(Role::Map).stroke.or(Some(ink)))
}

/// The colour of a piece's band, as an area.
pub(super) fn tint(theme: &Theme, colour: Colour) -> Paint {
    Paint::new(theme.style(Role::Interval).stroke.or(Some(theme.mixed(colour, PALLOR))), None)
}

pub(super) fn band(theme: &Theme, colour: Colour) -> Paint {
    let mut paint = theme.line_in(Role::Interval, tint(theme, colour).fill);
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
