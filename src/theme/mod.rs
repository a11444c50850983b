//! Themes: from roles to styles. A theme is a stack of TOML layers, with `paper` below and the scene on top.

mod files;
mod role;
pub(crate) mod style;

use std::sync::Arc;

use infomod_canvas::{Colour, Font, Paint};

pub(crate) use files::{BUILT_IN, Files};
pub(crate) use role::Role;
pub(crate) use style::{Patch, Style};

use crate::document::{Key, Shape, Table, Value};
use crate::error::{Error, Result, brief};
use crate::limits;

/// The keys that themes and scenes share.
pub(crate) const LOOK: &[Key] = &[
    Key::new("version", Shape::Count, "The version of the file format.").or("1"),
    Key::new("background", Shape::Text, "The page's colour, or \"none\" for a transparent page."),
    Key::new("font", Shape::Text, "A TrueType or OpenType file for text outside `$…$`, relative to this file."),
    Key::new("margin", Shape::Number, "The space round the figure."),
    Key::new("min-stroke", Shape::Number, "No line is thinner."),
    Key::new("min-text", Shape::Number, "No text is smaller."),
    Key::new("palette", Shape::List(&Shape::Text), "Colours for classes, intervals, cosets and paired sides."),
    Key::new("ramp", Shape::List(&Shape::Text), "Colours for traces and discriminants, from small to large."),
    Key::new("phase", Shape::List(&Shape::Text), "Colours for the argument of a function, once round from 0."),
    Key::new("style", Shape::Roles, "A table for each role that should look different."),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Theme {
    pub background: Option<Colour>,
    pub font: Option<Arc<Font>>,
    pub margin: f64,
    pub min_stroke: f64,
    pub min_text: f64,
    pub palette: Vec<Colour>,
    ramp: Vec<Colour>,
    pub phase: Vec<Colour>,
    styles: Vec<Style>,
}

impl Theme {
    pub fn style(&self, role: Role) -> &Style {
        &self.styles[role as usize]
    }

    /// A role's paint, with its line at most `width` wide but never under the theme's limit.
    pub fn paint_within(&self, role: Role, width: f64) -> Paint {
        let style = self.style(role);
        style.paint_at(style.width.min(width).max(self.min_stroke))
    }

    pub fn paint(&self, role: Role) -> Paint {
        self.paint_within(role, f64::INFINITY)
    }

    /// A role's line alone.
    pub fn line(&self, role: Role) -> Paint {
        let mut paint = self.paint(role);
        paint.fill = None;
        paint
    }

    /// A role's line in another colour.
    pub fn line_in(&self, role: Role, colour: Option<Colour>) -> Paint {
        let style = Style { fill: None, stroke: colour.or(self.style(role).stroke), ..self.style(role).clone() };
        style.paint_at(style.width.max(self.min_stroke))
    }

    /// A role's fill alone.
    pub fn area(&self, role: Role) -> Paint {
        let mut paint = self.paint(role);
        paint.stroke = None;
        paint
    }

    /// A colour mixed with the page by a role's opacity. Unlike true transparency, that prints alike in every format.
    pub fn washed(&self, role: Role, colour: Colour) -> Colour {
        self.mixed(colour, self.style(role).opacity)
    }

    /// The colour of the page, which is taken to be white where it is transparent.
    pub fn page(&self) -> Colour {
        self.background.unwrap_or(Colour([255; 3]))
    }

    /// The page with a share of another colour.
    pub fn mixed(&self, colour: Colour, share: f64) -> Colour {
        mix(self.page(), colour, share)
    }

    /// A colour on its way to that of text, for a line round an area of it.
    pub fn deepened(&self, colour: Colour) -> Colour {
        const SHARE: f64 = 0.4;
        self.style(Role::Label).fill.map_or(colour, |ink| mix(colour, ink, SHARE))
    }

    /// A pale area in a role's fill or, without one, in the colour of another role. So it suits any theme.
    pub fn wash(&self, role: Role, like: Role) -> Paint {
        let colour = self.style(role).fill.or(self.style(like).fill).or(self.style(like).stroke);
        Paint::new(colour.filter(|_| self.style(role).opacity > 0.0).map(|colour| self.washed(role, colour)), None)
    }

    pub fn text_size(&self, role: Role) -> f64 {
        self.style(role).size.max(self.min_text)
    }

    /// The palette, then lighter and darker, without colours that look like an earlier one.
    pub fn tints(&self) -> Vec<Colour> {
        let reserved = [Role::Identity, Role::Other].iter().filter_map(|&role| self.style(role).fill).collect();
        let shades = [(0, 0.0), (255, 0.58), (0, 0.45)]
            .map(|(towards, share)| self.palette.iter().map(move |&colour| mix(colour, Colour([towards; 3]), share)));
        distinct(reserved, shades.into_iter().flatten())
    }

    /// At least one colour for dots and thin lines: the palette, deeper and then blended, if it stands out from the page.
    pub fn inks(&self) -> Vec<Colour> {
        /// The least ratio of its brightness and the page's.
        const CONTRAST: f64 = 1.9;
        let (page, own) = (self.page(), self.palette.iter().copied());
        let blends = own.clone().zip(own.clone().cycle().skip(2)).map(|(first, second)| mix(first, second, 0.5));
        let deep = own.clone().map(|colour| mix(colour, Colour(page.0.map(|channel| 255 - channel)), 0.45));
        let inks = distinct(
            Vec::new(),
            own.chain(deep).chain(blends).filter(|ink| contrast(*ink, page) >= libm::log(CONTRAST)),
        );
        if inks.is_empty() { self.palette.clone() } else { inks }
    }

    /// The colour at a fraction of the way along the ramp.
    pub fn ramp(&self, fraction: f64) -> Colour {
        let position = fraction.clamp(0.0, 1.0) * (self.ramp.len() - 1) as f64;
        mix(self.ramp[position.floor() as usize], self.ramp[position.ceil() as usize], position.fract())
    }

    /// Of the colours of `label` and `inverse`, the one that reads better on `ground`.
    pub fn ink_on(&self, role: Role, ground: Colour) -> Option<Colour> {
        let ink = self.style(role).fill?;
        Some(
            self.style(Role::Inverse)
                .fill
                .filter(|&inverse| contrast(inverse, ground) > contrast(ink, ground))
                .unwrap_or(ink),
        )
    }

    /// Lays the [`LOOK`] keys of a theme or a scene over what is there.
    pub fn overlay(&mut self, table: &Table, files: &mut Files) {
        table.get("version", version);
        self.background = table.get("background", Value::paint).unwrap_or(self.background);
        self.margin = table.get("margin", Value::size).unwrap_or(self.margin);
        self.min_stroke = table.get("min-stroke", style::positive).unwrap_or(self.min_stroke);
        self.min_text = table.get("min-text", style::positive).unwrap_or(self.min_text);
        for (name, colours) in [("palette", &mut self.palette), ("ramp", &mut self.ramp), ("phase", &mut self.phase)] {
            if let Some(list) = table.get(name, colour_list) {
                *colours = list;
            }
        }
        if let Some(path) = table.located("font", Value::text) {
            self.font = table.faults.keep(files.font(&path.value).map_err(|error| error.at(&path.place)));
        }
        let patches = table.get("style", |value| patches(value, table)).unwrap_or_default();
        self.styles.resize_with(Role::ALL.len(), Style::default);
        for &role in Role::ALL {
            for source in role.parent().into_iter().chain([role]) {
                let matching = patches.iter().filter(|(patched, _)| *patched == source);
                matching.for_each(|(_, patch)| patch.apply(&mut self.styles[role as usize]));
            }
        }
    }
}

/// The colours that look like no earlier one, and like none that is `taken`.
fn distinct(mut taken: Vec<Colour>, colours: impl Iterator<Item = Colour>) -> Vec<Colour> {
    let reserved = taken.len();
    for colour in colours {
        if taken.iter().all(|other| (0..3).any(|channel| other.0[channel].abs_diff(colour.0[channel]) > 20)) {
            taken.push(colour);
        }
    }
    taken.split_off(reserved)
}

/// The colour at a share of the way from one to another.
pub(crate) fn mix(from: Colour, to: Colour, share: f64) -> Colour {
    Colour(
        [0, 1, 2].map(|channel| {
            (f64::from(from.0[channel]) * (1.0 - share) + f64::from(to.0[channel]) * share).round() as u8
        }),
    )
}

/// The logarithm of the ratio of two colours' brightness.
pub(crate) fn contrast(first: Colour, second: Colour) -> f64 {
    libm::log((luminance(first) + 0.05) / (luminance(second) + 0.05)).abs()
}

fn luminance(colour: Colour) -> f64 {
    let [red, green, blue] = colour.fractions().map(|channel| libm::pow(channel, 2.2));
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}

fn version(value: &Value) -> Result<()> {
    match value.integer()? {
        version if version == 1.into() => Ok(()),
        version => Err(Error::new(format!("this program reads version 1 of the format, not {}", brief(version)))
            .with_help("a later version needs a later release of infomod-render")),
    }
}

fn colour_list(value: &Value) -> Result<Vec<Colour>> {
    limits::MOVES.check(value.items().len(), || "the number of colours")?;
    if value.items().is_empty() {
        return Err(Error::new("this list needs at least one colour"));
    }
    value.items().iter().map(Value::colour).collect()
}

fn patches(value: &Value, parent: &Table) -> Result<Vec<(Role, Patch)>> {
    let read = |entry: &crate::document::Entry| {
        let role = Role::ALL.iter().find(|role| role.name() == entry.key).ok_or_else(|| {
            let error = Error::new(format!("unknown role `{}`", brief(&entry.key)));
            error.suggest(&entry.key, Role::ALL.iter().map(|role| role.name())).at(&entry.place)
        })?;
        Ok((*role, Patch::read(&Table::open(&entry.value, style::KEYS, parent.faults)?, "stroke")))
    };
    Ok(value.entries()?.iter().take(4 * Role::ALL.len()).filter_map(|entry| parent.faults.keep(read(entry))).collect())
}
