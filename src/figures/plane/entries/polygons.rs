//! Tiles, and other regions and lines that have corners.

use serde_json::json;

use super::keys::{ARROW, EntryType, FILL, LINE, SHARED};
use super::{detours, sides};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{BigInt, Form, Matrix, Surd, Transformation};
use crate::document::{Key, Keys, Shape, Table, Value};
use crate::error::{Error, Result};
use crate::figures::hyperbolic::tile;
use crate::figures::plane::entry::Names;
use crate::figures::plane::members::Members;
use crate::figures::plane::shape::ExactShape;
use crate::figures::plane::sketch::{Geometry, Naming, Sketch};
use crate::geometry::Path;
use crate::limits;
use crate::sheet::Annotation;
use crate::theme::Role;

const TILE: Keys = Keys(&[
    &[
        Key::new("word", Shape::Text, "The element g of the tile g·F, as a word in S, L and T."),
        Key::new("matrix", Shape::Matrix, "Or as a matrix `[[p, q], [r, s]]`."),
        FILL,
    ],
    LINE,
    SHARED,
]);

pub(super) const TILES: EntryType = EntryType {
    list: Key::new(
        "tiles",
        Shape::List(&Shape::Either(&[Shape::Table(TILE), Shape::Matrix])),
        "Translates of the fundamental domain.",
    ),
    noun: "tile",
    keys: TILE,
    bare: Some("matrix"),
    names: &[],
    read: |table| {
        let missing =
            || Error::new("a tile needs a `word` or a `matrix`").with_help("write `word = \"I\"` for F itself");
        Ok(Members::one(Tile(
            table.element()?.map(|element| element.value.matrix()).transpose()?.flatten().ok_or_else(missing)?,
        )))
    },
};

#[derive(Debug)]
struct Tile(Matrix);

impl Geometry for Tile {
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        let Some(element) = by.element().map(|by| by * &self.0) else {
            let rho = |x: i32| Surd::root_with(&Form::new(1, -x, 1), &Surd::root_of(&BigInt::from(-3).into()));
            let vertices = Vec::from([rho(-1), rho(1), Cusp::infinity().into()].map(|own| own.moved(&self.0)));
            return Polygon { path: Path::polygon(vertices.clone()), vertices, corners: Vec::new() }.sketch(by, sketch);
        };
        let describe = || json!({"word": element.word().to_string(), "matrix": element.to_json()});
        sketch.add(Role::Tile, ExactShape::Path(Path::polygon(tile(&element))), describe)?;
        sketch.tint = sketch.context.cosets.map(|colours| colours.of_tile(&element)).transpose()?.flatten();
        sketch.tiles.push(element);
        Ok(())
    }
}

const POLYGON: Keys = Keys(&[
    &[
        Key::new("vertices", Shape::List(&Shape::Place), "Its corners in order, inside or on the boundary."),
        Key::new("closed", Shape::Flag, "Whether the last corner is joined to the first.").or("true"),
        sides::KEY,
        detours::KEY,
        Key::new("corners", Shape::List(&Shape::Text), "A label for each corner as it is drawn, detours included."),
        FILL,
        ARROW,
    ],
    LINE,
    SHARED,
]);

pub(super) const POLYGONS: EntryType = EntryType {
    list: Key::new(
        "polygons",
        Shape::List(&Shape::Table(POLYGON)),
        "Regions or lines, whose sides are geodesics or other arcs.",
    ),
    noun: "polygon",
    keys: POLYGON,
    bare: None,
    names: &[Names::Values],
    read: polygon,
};

#[derive(Debug)]
struct Polygon {
    vertices: Vec<Surd>,
    /// With its detours.
    path: Path<Surd>,
    /// None, or one for each corner of the path.
    corners: Vec<Annotation>,
}

fn polygon(table: &Table) -> Result<Members> {
    let is_closed = table.get("closed", Value::flag).unwrap_or(true);
    if !is_closed {
        table.refuse("fill", "for a polygon that is not closed", "leave out `closed = false`, or `fill`");
    }
    let may_bulge = table.raw("sides").is_some();
    let vertices = table.require("vertices", |value| vertices(value, is_closed, may_bulge))?.value;
    let mut path = Path { is_closed, ..Path::chain(vertices.clone()) };
    if let Some(value) = table.raw("sides") {
        path.vias = value.located(|value| sides::read(value, &path, table))?.value;
    }
    detours::add_all(table, &mut path)?;
    let corners = table.get("corners", |value| corners(value, path.corners.len())).unwrap_or_default();
    Ok(Members::one(Polygon { vertices, path, corners }))
}

fn corners(value: &Value, count: usize) -> Result<Vec<Annotation>> {
    if value.items().len() != count {
        return Err(Error::new(format!(
            "there are {} labels here, but the path has {count} corners",
            value.items().len()
        ))
        .with_help("a detour has two corners, in place of any vertex that it passes; \"\" leaves a corner bare"));
    }
    value.items().iter().map(|text| text.located(Value::text).map(Annotation::new)).collect()
}

/// With sides that `may_bulge`, two vertices close a region.
fn vertices(value: &Value, is_closed: bool, may_bulge: bool) -> Result<Vec<Surd>> {
    limits::LIST.check(value.items().len(), || "the length of `vertices`")?;
    let mut vertices: Vec<Surd> = Vec::new();
    for vertex in value.items() {
        let point = vertex.located(Value::point)?.value;
        if vertices.last().is_some_and(|last| last.is_same(&point)) {
            let error = Error::new("this vertex is the same as the one before it");
            return Err(error.with_help("leave one of them out").at(&vertex.place));
        }
        vertices.push(point);
    }
    if is_closed && vertices.len() > 1 && vertices[0].is_same(&vertices[vertices.len() - 1]) {
        vertices.pop();
    }
    match vertices.len() {
        count @ 0..=1 => {
            Err(Error::new(format!("a polygon needs three vertices, or two if it is open, but this has {count}"))
                .with_help("write `vertices = [0, 1, \"inf\"]`; for a single point use `points`"))
        }
        2 if is_closed && !may_bulge => Err(Error::new("a closed polygon needs three vertices, but this has 2")
            .with_help("add a vertex, or write `closed = false`")),
        _ => Ok(vertices),
    }
}

impl Geometry for Polygon {
    fn sketch(&self, by: &Transformation, sketch: &mut Sketch) -> Result<()> {
        let (path, is_named) = (self.path.map(|point| by.point(point)), sketch.naming == Naming::All);
        for (corner, annotation) in path.corners.iter().zip(self.corners.iter().filter(|_| is_named)) {
            sketch.name_point(corner, Some(sketch.context.job.written(annotation)?), None);
        }
        for vertex in self.vertices.iter().filter(|_| sketch.entry.names.is_some()).map(|vertex| by.point(vertex)) {
            sketch.name_point(&vertex, sketch.name_of(&vertex, None)?, None);
        }
        let vertices = || Vec::from_iter(self.vertices.iter().map(|vertex| by.point(vertex).to_string()));
        sketch.add(
            Role::Polygon,
            ExactShape::Path(path.map(|point| sketch.site(point))),
            || json!({"vertices": vertices()}),
        )
    }
}
