//! The keys of `[plane]` that ask for a subgroup's domain.

use std::sync::OnceLock;

use super::cosets;
use crate::arithmetic::{Matrix, Subgroup};
use crate::document::{Choice, Key, Located, Shape, Table, Value, choices};
use crate::error::Error;

choices!(DomainShape { Tiles = "tiles", Polygon = "polygon" });

pub(crate) const KEYS: &[Key] = &[
    Key::new(
        "group",
        Shape::Text,
        "A subgroup, whose fundamental domain is drawn. With it there are no `layers` unless you list some.",
    ),
    Key::new("shape", Shape::Choice(DomainShape::NAMES), "The domain: a tile for each coset, or the special polygon.")
        .or("tiles"),
    Key::new(
        "cosets",
        Shape::List(&Shape::Either(&[Shape::Text, Shape::Matrix])),
        "A word or a matrix g for each right coset of the group. The domain is then the union of the tiles g·F.",
    )
    .of_subject(),
    Key::new("pairings", Shape::Flag, "Whether paired sides share a colour, a letter and an arrow.").or("true"),
];

#[derive(Debug)]
pub(crate) struct DomainSettings {
    pub group: Located<Subgroup>,
    shape: DomainShape,
    pub(super) has_pairings: bool,
    /// The scene's own representatives, in the order of the group's cosets.
    pub(super) cosets: Option<Vec<Matrix>>,
    /// Without those, the elements whose tiles are drawn. They are found when they are first needed.
    highest: OnceLock<Vec<Matrix>>,
}

impl DomainSettings {
    pub const HELP: &str = "add a group, as in `group = \"Gamma0(11)\"`";

    pub fn read(table: &Table) -> Option<Self> {
        if table.raw("group").is_none() {
            ["shape", "cosets", "pairings"].iter().for_each(|key| table.refuse(key, "without a `group`", Self::HELP));
            return None;
        }
        let (shape, has_pairings) = (table.choice("shape"), table.get("pairings", Value::flag).unwrap_or(true));
        let group = table.located("group", Value::group)?;
        let cosets = cosets::read(table, &group.value, shape == DomainShape::Tiles);
        if shape == DomainShape::Tiles && table.raw("cosets").is_none() && group.value.index().is_none() {
            let error = Error::new("this group has infinite index, so its domain has infinitely many tiles");
            let help = "`shape = \"polygon\"` draws the domain's core, and `[dessin]` the group's graph";
            table.faults.push(error.with_help(help).at(&group.place));
        }
        Some(Self { group, shape, has_pairings, cosets, highest: OnceLock::new() })
    }

    /// The g whose tile g·F is drawn for a coset, as [`Subgroup::coset`] numbers them. The polygon has no tiles.
    pub fn tile(&self, coset: usize) -> Option<&Matrix> {
        let highest = || self.highest.get_or_init(|| self.group.value.highest_tiles().unwrap_or_default());
        self.has_tiles().then(|| self.cosets.as_ref().unwrap_or_else(highest))?.get(coset)
    }

    pub fn has_tiles(&self) -> bool {
        self.shape == DomainShape::Tiles
    }
}
