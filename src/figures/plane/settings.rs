//! The keys of `[plane]`. Those of its entries are in `entries`.

use num_bigint::BigInt;
use num_traits::Signed;

use super::axis::{self, Axes};
use super::domain::{self, DomainSettings};
use super::entries::{self, ENTRY_TYPES};
use super::entry::Entry;
use super::heights::{self, Scale};
use super::insets::{self, Insets};
use super::labels::Labels;
use super::members::Members;
use super::portrait::{self, Portrait};
use super::{Plane, SpacingName, Ticks};
use crate::arithmetic::{Matrix, Surd};
use crate::document::{Choice, Key, Keys, Located, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::figures::hyperbolic::window::{Reach, Sides, WINDOW};
use crate::figures::hyperbolic::{ColourBy, Fractions, MODEL, ModelName, Pattern};
use crate::figures::{Drawable, Kind, depth};
use crate::geometry::{Disc, Model, Projection, Spacing, ratio};
use crate::sheet::Annotation;

const LAYERS: &[Key] = &[
    Key::new(
        "layers",
        Shape::List(&Shape::Choice(&["farey-tree", "farey", "tiles", "dedekind", "ford", "domain", "none"])),
        "What is drawn behind the entries.",
    )
    .or("farey"),
    Key::new("depth", Shape::Count, "How many triangles deep the layers go; without it, as deep as can be seen."),
    Key::new("denominator", Shape::Count, "The greatest denominator in the layers `farey` and `ford`."),
    Key::new(
        "colour-by",
        Shape::Choice(ColourBy::NAMES),
        "What colours the Ford circles, or else the Farey triangles; or `coset`, for the tiles.",
    ),
    Key::new("labels", Shape::List(&Shape::Choice(&["cusps", "circles", "tiles", "none"])), "What is named."),
    Key::new("fractions", Shape::Choice(Fractions::NAMES), "How fractions are written.").or("inline"),
];

const VIEW: &[Key] = &[
    MODEL.or("H"),
    Key::new("window", Shape::Table(WINDOW), "The part of H that is shown; without it, what holds every entry.")
        .of_subject(),
    heights::KEY,
    insets::KEY,
    Key::new("centre", Shape::Place, "The point of H in the middle of the disc; without it, i."),
    Key::new("turn", Shape::Number, "How many degrees the disc is turned, counter-clockwise."),
    Key::new(
        "spacing",
        Shape::Choice(SpacingName::NAMES),
        "Where the points of the boundary stand. `fit` spreads the named ones apart.",
    )
    .or("true"),
    Key::new(
        "ticks",
        Shape::Either(&[Shape::Flag, Shape::List(&Shape::Number)]),
        "Whether the boundary has ticks, or the points of it and of the imaginary axis that have them.",
    )
    .or("true"),
    Key::new(
        "axes",
        Shape::Either(&[Shape::Flag, Shape::List(&Shape::Text)]),
        "Whether the imaginary axis is drawn, or the names of the real axis and the imaginary one.",
    )
    .or("false"),
];

const LISTS: [Key; ENTRY_TYPES.len()] = {
    let (mut keys, mut index) = ([Annotation::ANNOTATE; ENTRY_TYPES.len()], 0);
    while index < ENTRY_TYPES.len() {
        keys[index] = ENTRY_TYPES[index].list;
        index += 1;
    }
    keys
};

pub(crate) const KIND: Kind = Kind {
    name: "plane",
    about: "The half-plane or the disc, with tessellations, regions, geodesics and points.",
    keys: Keys(&[VIEW, portrait::KEYS, LAYERS, domain::KEYS, &LISTS, &[Annotation::ANNOTATE]]),
    starter: "model = \"H\"\nlayers = [\"farey\"]\ngeodesics = [{ form = [1, 1, -1], label = '$\\gamma$' }]",
    operand: &["group", "geodesics.word", "convergents.of", "geodesics.matrix", "geodesics.form"],
    read,
};

/// What a label of `annotate` belongs to.
enum Anchor {
    Point(Surd),
    Edge(Matrix),
}

fn read(table: &Table) -> Result<Box<dyn Drawable>> {
    let window = table.raw("window").and_then(|value| table.faults.keep(Table::open(value, WINDOW, table.faults)));
    let view = view(table);
    let window = window.and_then(|window| {
        table.faults.keep(Sides::read(&window).spaced(&view).map_err(|error| error.at(window.place)))
    });
    let (ticks, imaginary) = ticks(table);
    let mut plane = Plane {
        axes: Axes::read(table, &view, imaginary),
        heights: Scale::read(table, &view),
        view,
        spacing: table.choice("spacing"),
        insets: Insets::read(table),
        window: window.unwrap_or_default(),
        window_place: table.raw("window").map(|window| window.place.clone()),
        portrait: Portrait::read(table),
        patterns: if instead_of_layers(table).is_some() { Vec::new() } else { table.choices("layers") },
        layers_place: table.raw("layers").map_or(table.place, |layers| &layers.place).clone(),
        group: DomainSettings::read(table),
        depth: depth(table, 0),
        denominator: table.get("denominator", denominator),
        colour_by: table.get("colour-by", Value::choice),
        labels: table.choices("labels"),
        fractions: table.choice("fractions"),
        ticks,
        entries: entries::read_all(table),
        edges: Vec::new(),
    };
    for (anchor, annotation) in Annotation::annotations(table, anchor) {
        match anchor.value {
            Anchor::Edge(value) => plane.edges.push((Located { value, place: anchor.place }, annotation)),
            Anchor::Point(at) => {
                plane
                    .entries
                    .push((Entry::plain("point", annotation, anchor.place), Members::one(entries::Anchor(at))));
            }
        }
    }
    refuse_idle_keys(table, &plane);
    Ok(Box::new(plane))
}

/// The key that leaves the scene without layers, unless it lists some.
fn instead_of_layers(table: &Table) -> Option<&'static str> {
    ["group", "function"].into_iter().find(|key| table.raw(key).is_some() && table.raw("layers").is_none())
}

/// A word comes before a point inside, so `i` is the word I.
fn anchor(value: &Value) -> Result<Anchor> {
    if value.is_list() || value.cusp().is_ok() {
        return value.point().map(Anchor::Point);
    }
    value.matrix().map(Anchor::Edge).or_else(|error| value.point().map(Anchor::Point).map_err(|_| error))
}

fn view(table: &Table) -> Projection {
    let spacing =
        if table.choice::<SpacingName>("spacing") == SpacingName::Even { Spacing::Even } else { Spacing::True };
    if table.choice::<ModelName>("model") == ModelName::Half {
        ["centre", "turn"].iter().for_each(|key| table.refuse(key, "in the half-plane", "add `model = \"D\"`"));
        return Projection::half_plane(Sides::default().or(|reach| reach, || Reach::default().with_border()), spacing);
    }
    table.idle(&["window", "heights"]);
    let centre = table.get("centre", |value| value.inner_point("give a point such as \"rho\" or \"2i\""));
    let turn =
        table.get("turn", Value::rational).map(|turn| ratio(&(turn.numer() % (360 * turn.denom())), turn.denom()));
    Projection::new(Model::Disc(Disc::new(centre, turn.unwrap_or(0.0))), spacing)
}

fn denominator(value: &Value) -> Result<BigInt> {
    Some(value.integer()?).filter(Signed::is_positive).ok_or_else(|| Error::new("a denominator must be at least 1"))
}

/// Those of the boundary, and the listed points of the imaginary axis.
fn ticks(table: &Table) -> (Ticks, Vec<Located<Surd>>) {
    let is_point = |value: &Value| value.boundary_point().is_ok() || value.point().is_ok();
    match table.raw("ticks").map(|value| (value.flag(), value.is_list() || is_point(value))) {
        None | Some((Ok(true), _)) => (Ticks::Simplest, Vec::new()),
        Some((Ok(false), _)) => (Ticks::None, Vec::new()),
        Some((_, true)) => {
            let (real, imaginary) = axis::listed_ticks(table);
            (Ticks::At(real), imaginary)
        }
        Some((Err(error), false)) => {
            table.faults.push(error.with_help("or list the points that get ticks, as in `ticks = [0, \"1/2\", 1]`"));
            (Ticks::None, Vec::new())
        }
    }
}

/// Refuses the keys that the rest of the scene leaves nothing to do for.
fn refuse_idle_keys(table: &Table, plane: &Plane) {
    let has = |patterns: &[Pattern]| patterns.iter().any(|pattern| plane.patterns.contains(pattern));
    if !has(&[Pattern::Farey, Pattern::Ford]) {
        let has_cosets = plane.colour_by.map_or(table.raw("group").is_some(), |by| by == ColourBy::Coset);
        for key in ["denominator"].into_iter().chain((!has_cosets).then_some("colour-by")) {
            table.refuse(key, "without Farey edges or Ford circles", "add \"farey\" or \"ford\" to `layers`");
        }
    }
    // A group that could not be read has its own error.
    let has_group = table.raw("group").is_some();
    let lists_tiles = table.raw("tiles").is_some() || plane.group.as_ref().map_or(has_group, DomainSettings::has_tiles);
    if plane.colour_by == Some(ColourBy::Coset) {
        refuse_idle_cosets(table, plane, lists_tiles || has(&[Pattern::Tiles]));
    }
    if let Some(key) = instead_of_layers(table) {
        let reason = format!("without layers, and with a `{key}` there are none by default");
        table.refuse("depth", &reason, "list some in `layers`");
    }
    if plane.patterns.iter().all(|pattern| *pattern == Pattern::Domain) && !plane.names_layers() {
        table.ignore(&["depth"], "without a layer that has triangles, tiles or circles");
    }
    if matches!(plane.ticks, Ticks::None) && plane.labels.is_empty() && plane.entries.is_empty() {
        table.ignore(&["fractions"], "without ticks, labels or entries");
    }
    let idle = |labels: &Labels| match labels {
        Labels::Cusps => {
            (!has_group && plane.patterns.iter().all(|pattern| *pattern == Pattern::Domain)).then_some("farey")
        }
        Labels::Circles => (!has(&[Pattern::Ford])).then_some("ford"),
        Labels::Tiles => {
            (!has(&[Pattern::Tiles, Pattern::Dedekind, Pattern::Domain]) && !lists_tiles).then_some("tiles")
        }
    };
    for (labels, layer) in plane.labels.iter().filter_map(|labels| Some((labels, idle(labels)?))) {
        let reason = format!("for {}, since none are drawn", Labels::NAMES[*labels as usize]);
        table.refuse("labels", &reason, &format!("add \"{layer}\" to `layers`"));
    }
    if plane.moves_boundary() {
        let [reason, help] = &plane.spacing.refusal("leave it out");
        let inner = [
            ("centre", plane.view.is_disc()),
            ("axes", plane.axes.is_some()),
            ("function", plane.portrait.is_some()),
            ("insets", !plane.insets.listed().is_empty()),
            ("heights", plane.view.is_true() && plane.heights.as_ref().is_some_and(|scale| !scale.is_true())),
        ];
        table.idle(
            &["axes", "function", "heights"].into_iter().filter(|key| table.raw(key).is_none()).collect::<Vec<_>>(),
        );
        inner.iter().filter(|(_, is_set)| *is_set).for_each(|(key, _)| table.refuse(key, reason, help));
        let is_inner = |pattern: &&Pattern| !matches!(pattern, Pattern::Farey | Pattern::Tree);
        if let (Some(pattern), Some(layers)) = (plane.patterns.iter().find(is_inner), table.raw("layers")) {
            let error = Error::new(format!("the layer `{}` has no place {reason}", Pattern::NAMES[*pattern as usize]));
            table.faults.push(error.with_help(help).at(&layers.place));
        }
    }
}

fn refuse_idle_cosets(table: &Table, plane: &Plane, has_tiles: bool) {
    if table.raw("group").is_none() {
        table.refuse("colour-by", "by coset without a `group`", DomainSettings::HELP);
    } else if plane.group.as_ref().is_some_and(|settings| settings.group.value.index().is_none()) {
        table.refuse("colour-by", "by coset at infinite index", "leave it out, or give a group of finite index");
    } else if !has_tiles {
        table.refuse("colour-by", "by coset, since no tiles are drawn", "add \"tiles\" to `layers`");
    }
}
