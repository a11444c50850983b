//! The fractions at the vertices of the layers, which take the place of ticks.
//!
//! They are set in order of simplicity. One that has no room closes the gap between its neighbours, so that nothing
//! less simple stands there in its place. Those just outside the window count too.

use crate::arithmetic::cusp::Cusp;
use crate::error::Result;
use crate::geometry::{Projection, Spacing};
use crate::sheet::{Axis, Label, Row};

/// Cusps count up to this many widths from the window.
const BEYOND: f64 = 1.0;

/// Adds the labels of some cusps, the simplest first, at least a space in ems apart. Returns those that have no room.
/// With `by_levels`, those that are equally simple are all named or none, as they are in even spacing.
pub(crate) fn add_cusps<'a>(
    axis: &mut Axis,
    draft: &Projection,
    cusps: &[&'a Cusp],
    (space, by_levels): (f64, bool),
    label: impl Fn(&Cusp) -> Result<Label>,
) -> Result<Vec<&'a Cusp>> {
    let position = |cusp: &Cusp| (draft.is_disc() || !cusp.is_infinite()).then(|| draft.position(&cusp.into()));
    let near = cusps.iter().filter_map(|cusp| Some((position(cusp)?, *cusp, draft.intricacy(cusp))));
    let near = Vec::from_iter(near.filter(|(at, ..)| (-BEYOND..=1.0 + BEYOND).contains(at)));
    // Where a level's cusps look alike, one with holes would look like a mistake.
    let classes = near.chunk_by(|a, b| (by_levels || matches!(draft.spacing, Spacing::Even)) && a.2 == b.2);
    let (mut is_named, mut missed) = (Row::<bool>::new(draft.boundary()), Vec::new());
    for class in classes {
        let is_open = class.iter().all(|(at, ..)| is_named.beside(*at).all(|(_, is_named)| *is_named));
        let ticks = class.iter().filter(|_| is_open).map(|(at, cusp, _)| Ok((*at, label(cusp)?)));
        let is_set = is_open && axis.add_ticks(ticks.collect::<Result<Vec<_>>>()?, space);
        class.iter().for_each(|(at, ..)| is_named.insert(*at, is_set));
        missed.extend(class.iter().map(|own| own.1).filter(|cusp| !is_set && draft.has_on_boundary(&(*cusp).into())));
    }
    Ok(missed)
}
