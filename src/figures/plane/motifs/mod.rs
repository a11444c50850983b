//! The sorts of entry. A new one is a [`Sort`] with a [`Motif`](super::entry::Motif), and a place in this list.

mod convergents;
mod folding;
mod geodesics;
mod points;
mod polygons;
mod rounds;

pub(super) use points::Point;

use super::entry::Sort;

/// In the order of painting.
pub(super) const SORTS: [Sort; 8] = [
    polygons::TILES,
    polygons::POLYGONS,
    rounds::CIRCLES,
    rounds::HOROCYCLES,
    convergents::CONVERGENTS,
    geodesics::GEODESICS,
    points::ARROWS,
    points::POINTS,
];
