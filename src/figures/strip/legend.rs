//! The sentences under a strip.

use super::fan::{self, Term};
use super::layout::Row;
use crate::arithmetic::Surd;
use crate::sheet::{Legend, Swatch};
use crate::text::tex;
use crate::theme::{Role, Theme};

/// For the terms that some rows show. `goes_on` says whether the number has more.
pub(super) fn legend(theme: &Theme, number: &Surd, terms: &[Term], rows: &[Row], goes_on: bool) -> Legend {
    let mut legend = Legend::default();
    let expansion = tex::expansion(number, fan::is_negative(number), terms.iter().map(|term| &term.quotient), goes_on);
    let text = format!("The heavy zigzag joins the convergents of {expansion}.");
    legend.push(Swatch::Line(Role::Path), text);
    if !rows.is_empty() {
        let mut fans = rows.iter().flat_map(|row| &row.fans);
        let is_shaded = fans.clone().any(|shown| shown.fan.index % 2 == 1);
        let swatch = if is_shaded { Swatch::Area(theme.wash(Role::Fan, Role::Path)) } else { Swatch::Blank };
        let shaded = if is_shaded { ", shaded or not," } else { "" };
        let dots = if fans.any(|shown| shown.gap.is_some()) { " Dots stand for those left out." } else { "" };
        legend.push(
            swatch,
            format!("The number in each fan{shaded} counts its triangles, and is a partial quotient.{dots}"),
        );
    }
    if rows.len() > 1 {
        legend.push(Swatch::Blank, "Each row starts with the last edge of the row above.");
    }
    legend
}

/// The convergent of a number's first terms, with those.
pub(super) fn convergent(number: &Surd, terms: &[Term]) -> String {
    let value = terms.last().map_or_else(|| number.clone(), |last| last.convergent().into());
    tex::expansion(&value, fan::is_negative(number), terms.iter().map(|term| &term.quotient), false)
}
