//! What a table may hold. The reader, the JSON Schema, the explorer's controls and the manual's test go by these lists.

/// A table's keys, in groups that tables can share.
#[derive(Clone, Copy)]
pub(crate) struct Keys(pub &'static [&'static [Key]]);

#[derive(Clone, Copy)]
pub(crate) struct Key {
    pub name: &'static str,
    pub shape: Shape,
    /// As it would be written, without quotes.
    pub default: Option<&'static str>,
    /// What `draw` writes for it unless it is told otherwise, as TOML.
    pub quick: Option<&'static str>,
    pub about: &'static str,
    /// Whether its value is about the figure's subject, and would be wrong for another.
    #[cfg_attr(not(feature = "explorer-engine"), allow(dead_code))]
    pub is_of_subject: bool,
    /// Values that are often wanted, each with what it is for.
    pub usual: fn() -> Vec<(&'static str, &'static str)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Text,
    Flag,
    Count,
    /// An integer, a fraction or a length: a number, or a string where TOML has no such number.
    Number,
    Form,
    Matrix,
    /// A word or a boundary point, or two numbers.
    Place,
    Pair,
    Choice(&'static [&'static str]),
    /// A list, for which one entry may stand.
    List(&'static Shape),
    Either(&'static [Shape]),
    Table(Keys),
    /// A table with a table for each role of the theme.
    Roles,
}

/// A key's possible values, as an enum. [`choices`] implements it.
pub(crate) trait Choice: Copy + PartialEq + 'static {
    const NAMES: &'static [&'static str];
    const ALL: &'static [Self];
}

macro_rules! choices {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant),+ }

        impl $crate::document::Choice for $name {
            const NAMES: &'static [&'static str] = &[$($text),+];
            const ALL: &'static [Self] = &[$(Self::$variant),+];
        }
    };
}
pub(crate) use choices;

impl Key {
    pub const fn new(name: &'static str, shape: Shape, about: &'static str) -> Self {
        Self { name, shape, default: None, quick: None, about, is_of_subject: false, usual: Vec::new }
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    pub const fn of_subject(self) -> Self {
        Self { is_of_subject: true, ..self }
    }

    pub const fn quickly(self, value: &'static str) -> Self {
        Self { quick: Some(value), ..self }
    }

    pub const fn usually(self, usual: fn() -> Vec<(&'static str, &'static str)>) -> Self {
        Self { usual, ..self }
    }
}

impl Keys {
    pub fn iter(self) -> impl Iterator<Item = &'static Key> {
        self.0.iter().copied().flatten()
    }
}
