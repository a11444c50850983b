//! The colour of each cell, and the legend that explains it.

use std::collections::HashMap;

use infomod_canvas::{Colour, Paint};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::cells::{Cell, Cells, ring_size};
use crate::arithmetic::{Form, Matrix};
use crate::document::choices;
use crate::error::Result;
use crate::geometry::log;
use crate::sheet::{Bar, Job, Legend, Swatch};
use crate::text::tex;
use crate::theme::{Role, Theme};

choices!(Colouring {
    Type = "type", Trace = "trace", Discriminant = "discriminant", Class = "class", Symmetry = "symmetry", None = "none",
});

impl Colouring {
    /// Whether it has too many colours to tell apart, so that the cells need numbers.
    pub fn is_numbered(self) -> bool {
        self == Self::Class || self.number().is_some()
    }

    /// The name of the number that a colour shows, if it shows one, and that number of an element.
    fn number(self) -> Option<(&'static str, Number)> {
        match self {
            Self::Trace => Some(("|trace|", |element| Some(element.trace()))),
            Self::Discriminant => Some(("discriminant", |element| Some(element.form()?.discriminant()))),
            _ => None,
        }
    }
}

type Number = fn(&Matrix) -> Option<BigInt>;

/// The steps of a colour bar: too many to see, and few enough to paint cells together.
const STEPS: u8 = 48;
/// The share of its colour that a step keeps if cells have numbers on it.
const UNDER_NUMBERS: f64 = 0.68;
/// The ticks of a bar are chosen among the values of so many cells.
const SAMPLED: usize = 20_000;
const MOST_CLASSES: usize = 21;

pub(super) struct CellColours {
    /// For each ring, each cell's index into `paints`.
    pub rings: Vec<Vec<u8>>,
    pub paints: Vec<Paint>,
    pub legend: Legend,
    numbers: Numbers,
}

/// The number that tells a cell's colour.
#[derive(Clone, Copy)]
enum Numbers {
    None,
    Of(Number),
    /// So many paints are counted from 1 in the legend.
    Counted(usize),
}

fn ring<T: Send>(ring: usize, value: impl Fn(Cell) -> T + Sync) -> Vec<T> {
    /// Fewer cells are not worth waking a thread for.
    const SHARE: usize = 8192;
    match ring_size(ring) {
        ..SHARE => Cell::all_in(ring).map(value).collect(),
        size => (0..size).into_par_iter().with_min_len(SHARE / 2).map(|index| value(Cell { ring, index })).collect(),
    }
}

fn each<T: Send>(cells: &Cells, value: impl Fn(Cell) -> T + Sync) -> Vec<Vec<T>> {
    (0..cells.rings).map(|index| ring(index, &value)).collect()
}

impl CellColours {
    /// `has_numbers` says whether the cells may show the numbers of their colours.
    pub fn new(job: Job, cells: &Cells, colouring: Colouring, has_numbers: bool) -> Result<Self> {
        let (theme, bits) = (job.theme, cells.centre.bits());
        let passes = match colouring {
            Colouring::None => 0,
            Colouring::Type | Colouring::Trace => 8,
            Colouring::Discriminant => 8 + 2 * bits,
            Colouring::Class | Colouring::Symmetry => 20 * (bits + cells.rings as u64),
        };
        job.calculate(cells.count(), passes, bits)?;
        let strength = if has_numbers { UNDER_NUMBERS } else { 1.0 };
        let colours = match (colouring, colouring.number()) {
            (Colouring::Trace, Some(number)) => Ok(by_size(theme, cells, 1, number, strength)),
            (_, Some(number)) => Ok(by_size(theme, cells, 5, number, strength)),
            (Colouring::Type, _) => Ok(by_type(theme, cells)),
            (Colouring::Class, _) => by_class(theme, cells, has_numbers),
            (Colouring::Symmetry, _) => by_symmetry(theme, cells),
            _ => Ok(Self {
                rings: each(cells, |_| 0),
                paints: vec![theme.area(Role::Cell)],
                legend: Legend::default(),
                numbers: Numbers::None,
            }),
        }?;
        Ok(if has_numbers { colours } else { Self { numbers: Numbers::None, ..colours } })
    }

    /// The legend lists the named kinds that occur.
    fn named(rings: Vec<Vec<u8>>, kinds: impl IntoIterator<Item = (Paint, String)>) -> Self {
        let mut result = Self { rings, paints: Vec::new(), legend: Legend::default(), numbers: Numbers::None };
        for (paint_index, (paint, name)) in (0..).zip(kinds) {
            if !name.is_empty() && result.rings.iter().any(|ring| ring.contains(&paint_index)) {
                result.legend.push(Swatch::Area(paint.clone()), name);
            }
            result.paints.push(paint);
        }
        result
    }

    /// As TeX.
    pub fn number(&self, cells: &Cells, cell: Cell) -> Option<String> {
        let index = usize::from(self.rings[cell.ring][cell.index]);
        match self.numbers {
            Numbers::None => None,
            Numbers::Of(number) => number(&cells.element(cell)).as_ref().map(tex::integer),
            Numbers::Counted(count) => (index < count).then(|| (index + 1).to_string()),
        }
    }

    pub fn colour(&self, cell: Cell) -> Option<Colour> {
        self.paints[usize::from(self.rings[cell.ring][cell.index])].fill
    }
}

fn kind(theme: &Theme, role: Role) -> (Paint, String) {
    (theme.area(role), role.name().into())
}

fn by_type(theme: &Theme, cells: &Cells) -> CellColours {
    let paint_index = |cell: Cell| match cells.small_trace(cell) {
        Some((_, true)) => 0,
        Some((trace, _)) => trace.clamp(1, 3) as u8,
        None => cells.element(cell).kind() as u8,
    };
    let kinds = [Role::Identity, Role::Elliptic, Role::Parabolic, Role::Hyperbolic];
    CellColours::named(each(cells, paint_index), kinds.map(|role| kind(theme, role)))
}

fn by_symmetry(theme: &Theme, cells: &Cells) -> Result<CellColours> {
    let paint_index = |cell: Cell| match cells.element(cell).form() {
        Some(form) => Ok([[4, 2], [1, 3]][usize::from(form.is_ambiguous()?)][usize::from(form.is_reciprocal()?)]),
        None => Ok(0),
    };
    let rings = (0..cells.rings).map(|index| ring(index, paint_index).into_iter().collect()).collect::<Result<_>>()?;
    let single = [Role::Identity, Role::Ambiguous, Role::Reciprocal].map(|role| kind(theme, role));
    let others =
        [(Role::Symmetric, "both"), (Role::Other, "neither")].map(|(role, name)| (theme.area(role), name.into()));
    Ok(CellColours::named(rings, single.into_iter().chain(others)))
}

/// The scale is the logarithm of the value plus `offset`, which makes it positive.
fn by_size(
    theme: &Theme,
    cells: &Cells,
    offset: i32,
    (title, value): (&'static str, Number),
    strength: f64,
) -> CellColours {
    let scale = |value: &BigInt| log(&(value + offset));
    let sizes = each(cells, |cell| value(&cells.element(cell)).as_ref().map(scale));
    let all = || (0..cells.rings).flat_map(Cell::all_in).filter_map(|cell| Some((sizes[cell.ring][cell.index]?, cell)));
    let ends = [all().min_by(|a, b| a.0.total_cmp(&b.0)), all().max_by(|a, b| a.0.total_cmp(&b.0))];
    let [least, most] = ends.map(|end| end.and_then(|(_, cell)| value(&cells.element(cell))).unwrap_or_default());
    let (low, span) = (scale(&least), (scale(&most) - scale(&least)).max(1e-9));
    let step =
        |size: &Option<f64>| size.map_or(STEPS, |size| (((size - low) / span * f64::from(STEPS)) as u8).min(STEPS - 1));
    let colours: Vec<Colour> =
        (0..STEPS).map(|step| theme.mixed(theme.ramp(f64::from(step) / f64::from(STEPS - 1)), strength)).collect();
    let shades = colours.iter().map(|&colour| (filled(theme, colour), String::new()));
    let mut result = CellColours::named(
        sizes.iter().map(|ring| ring.iter().map(step).collect()).collect(),
        shades.chain([kind(theme, Role::Identity)]),
    );
    let round =
        [1, 5, 2].into_iter().flat_map(|digit| (0..9).map(move |power| BigInt::from(digit * 10_i64.pow(power))));
    // Not every number is a discriminant, so a tick stands at the nearest that a cell has.
    let nearest = |round: BigInt| {
        let round = scale(&round);
        let gap = |size: f64| (size - round).abs();
        let (_, cell) = all().take(SAMPLED).min_by(|a, b| gap(a.0).total_cmp(&gap(b.0)))?;
        value(&cells.element(cell))
    };
    let is_between = |value: &BigInt| least < *value && *value < most;
    let between = [BigInt::ZERO].into_iter().chain(round).filter(is_between).filter_map(nearest).filter(is_between);
    let tick = |value: BigInt| ((scale(&value) - low) / span, tex::integer(&value));
    result.legend.bars.push(Bar {
        title,
        colours,
        ticks: [least.clone(), most.clone()].into_iter().chain(between).map(tick).collect(),
    });
    CellColours { numbers: Numbers::Of(value), ..result }
}

/// The commonest classes get the palette and its tints, in the order of their discriminants.
fn by_class(theme: &Theme, cells: &Cells, has_numbers: bool) -> Result<CellColours> {
    let mut classes: HashMap<Option<Form>, (usize, usize)> = HashMap::new();
    let mut numbers: Vec<Vec<usize>> = Vec::new();
    for index in 0..cells.rings {
        let forms = ring(index, |cell| cells.element(cell).form().map(|form| form.representative()).transpose());
        let mut count = |form: Option<Form>| {
            let next = classes.len();
            let (number, count) = classes.entry(form).or_insert((next, 0));
            *count += 1;
            *number
        };
        numbers.push(forms.into_iter().map(|form| form.map(&mut count)).collect::<Result<_>>()?);
    }
    let colours = Vec::from_iter(theme.tints().into_iter().take(MOST_CLASSES));
    let mut common: Vec<_> =
        classes.iter().filter_map(|(form, &(number, count))| Some((form.as_ref()?, number, count))).collect();
    common.sort_by_key(|&(_, number, count)| (std::cmp::Reverse(count), number));
    common.truncate(colours.len());
    common.sort_by_cached_key(|&(form, ..)| (form.discriminant(), -form));
    let mut indices = vec![common.len().to_u8().unwrap_or(0) + 1; classes.len()];
    (0..).zip(&common).for_each(|(paint_index, &(_, number, _))| indices[number] = paint_index);
    classes.get(&None).into_iter().for_each(|&(number, _)| indices[number] -= 1);
    let name = |index: usize, form: &Form| match has_numbers {
        true => format!("{}: ${}$", index + 1, tex::form(form)),
        false => format!("${}$", tex::form(form)),
    };
    let kinds = common.iter().zip(colours).enumerate();
    let kinds = kinds.map(|(index, ((form, ..), colour))| (filled(theme, colour), name(index, form)));
    let rings = numbers.iter().map(|ring| ring.iter().map(|&number| indices[number]).collect()).collect();
    let others = [kind(theme, Role::Identity), (theme.area(Role::Other), "other classes".into())];
    Ok(CellColours { numbers: Numbers::Counted(common.len()), ..CellColours::named(rings, kinds.chain(others)) })
}

fn filled(theme: &Theme, colour: Colour) -> Paint {
    let mut paint = theme.area(Role::Cell);
    paint.fill = Some(colour);
    paint
}
