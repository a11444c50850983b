//! Paints the sketches: their areas under the lines of the layers, and their lines and arrowheads over those.

use infomod_canvas::Paint;
use kurbo::{BezPath, PathEl};

use super::heads::Heads;
use super::runs::Runs;
use super::shape::{ExactShape, Traced};
use super::sketch::{Piece, Sketch};
use crate::figures::hyperbolic::OUTLINE;
use crate::geometry::{Projection, curve};
use crate::sheet::{Layer, Sheet};
use crate::theme::{Role, Style, Theme};

/// A long folded curve gets thinner, so that it covers at most this share of its part of the domain.
const MOST_INK: f64 = 0.15;
/// If the thinnest line would cover more than this share, it is translucent, down to some opacity.
const MOST_COVERED: f64 = 0.7;
const FAINTEST: f64 = 0.01;
/// The line of an image under a group is at most this share of the way to the next.
const INK_OF_ROOM: f64 = 0.024;
/// The share of its colour that a geodesic keeps if it only goes with the entry's own.
const PALER: f64 = 0.6;
/// A step to a convergent is at least so many times as long as wide.
const SLENDER: f64 = 20.0;
/// The shortest piece of an endless entry, in points.
const SHORTEST: f64 = 0.5;
/// An arrowhead is at least so many widths of its line long.
const HEAD_WIDTHS: f64 = 4.0;
/// An image under a group has one if it is this many of their lengths from the next.
const HEAD_ROOM: f64 = 3.0;
/// A clear stretch keeps so many ems from other lines, and is so many long.
const CLEAR: (f64, f64) = (0.6, 2.2);

/// A sketch on the page.
pub(super) struct Image<'a> {
    pub sketch: &'a Sketch<'a>,
    pub pieces: Vec<(&'a Piece, Traced)>,
}

impl Piece {
    /// Whether its data goes with its area, and not with its line.
    pub fn is_area(&self) -> bool {
        self.shape.is_polygon()
    }

    fn name(&self) -> &'static str {
        self.role.parent().filter(|_| matches!(self.role, Role::Family | Role::Move)).unwrap_or(self.role).name()
    }
}

impl Sketch<'_> {
    /// An image under a group gets thinner where it crowds, and then paler.
    pub fn style(&self, piece: &Piece) -> Style {
        let (theme, look) = (self.context.job.theme, &self.entry.look);
        let mut style = self.entry.style(theme, piece.role, piece.shape.is_region());
        style.fill = self.tint.filter(|_| look.fill.is_none()).or(style.fill);
        style.dash = self.dash.filter(|_| style.dash.is_empty()).map_or(style.dash, Vec::from);
        // Dashes have less ink than a line, so a pale colour is deepened.
        let firm = |colour| if self.dash.is_some() { theme.deepened(colour) } else { colour };
        style.stroke = self.part.map(|(_, colour)| firm(colour)).or(style.stroke);
        style.stroke = style.stroke.map(|own| if piece.role == Role::Family { theme.mixed(own, PALER) } else { own });
        if let Some(room) = self.room {
            // Sizes go in steps of √2, so that many images share each.
            let width = libm::exp2((2.0 * libm::log2(INK_OF_ROOM * room)).round() / 2.0);
            style.width = style.width.min(width);
            style.stroke = style.stroke.map(|colour| theme.mixed(colour, (width / theme.min_stroke).sqrt().min(1.0)));
        }
        style
    }
}

impl<'a> Image<'a> {
    pub fn new(sketch: &'a Sketch<'a>, view: &Projection) -> Self {
        let traced = sketch.pieces.iter().map(|piece| (piece, piece.shape.trace(view)));
        let is_seen = |(_, traced): &(_, Traced)| !sketch.is_endless || curve::length(&traced.line) >= SHORTEST;
        Self { sketch, pieces: traced.filter(is_seen).collect() }
    }

    pub fn fill(&self, areas: &mut Runs) {
        for (piece, traced) in self.pieces.iter().filter(|(piece, _)| piece.shape.is_region()) {
            let paint = Style { stroke: None, ..self.sketch.style(piece) }.paint_at(0.0);
            if piece.is_area() {
                areas.push(piece.name(), paint, &traced.inside, piece.data.clone(), piece.when);
            } else if paint.is_visible() {
                areas.push("fill", paint, &traced.inside, None, piece.when);
            }
        }
    }

    /// The line of a piece. That of a folded curve is at most `widest`, unless the entry gives a width.
    fn line(&self, piece: &Piece, widest: f64) -> Paint {
        let (style, is_free) =
            (self.sketch.style(piece), self.sketch.is_folded && self.sketch.entry.look.width.is_none());
        let width = if is_free { style.width.min(widest) } else { style.width };
        let (theme, is_open) = (self.sketch.context.job.theme, is_free && self.sketch.entry.look.opacity.is_none());
        let opacity = if is_open { style.opacity.min(translucence(theme, widest)) } else { style.opacity };
        Style { fill: None, opacity, ..style }.paint_at(width.max(theme.min_stroke))
    }

    /// Whether it is a folded geodesic whose arcs have numbers.
    pub fn is_numbered(&self) -> bool {
        self.sketch.is_folded && self.sketch.remark.is_some()
    }

    /// The longest stretch of one of its lines that no other comes near, for its number and its arrowhead. If that is
    /// short, it is the whole line.
    pub fn clear_stretch(&self, line: &BezPath) -> BezPath {
        let em = self.sketch.context.job.theme.text_size(Role::Label);
        let others = self.pieces.iter().filter(|(piece, own)| !piece.is_return && own.line != *line);
        let others = Vec::from_iter(others.flat_map(|(_, own)| Vec::from_iter(curve::samples(&own.line, em / 4.0))));
        let own = Vec::from_iter(curve::samples(line, em / 4.0));
        let stretches = own.split(|at| others.iter().any(|other| other.distance(*at) < CLEAR.0 * em));
        let Some([first, rest @ ..]) = stretches.max_by_key(|own| own.len()) else { return line.clone() };
        let stretch =
            BezPath::from_iter([PathEl::MoveTo(*first)].into_iter().chain(rest.iter().copied().map(PathEl::LineTo)));
        if curve::length(&stretch) >= CLEAR.1 * em { stretch } else { line.clone() }
    }

    /// The arrowheads of the pieces of one role.
    fn heads(&self, view: &Projection, heads: &mut Heads, pieces: &[&(&Piece, Traced)]) -> Vec<BezPath> {
        let Sketch { entry, room, marks, .. } = self.sketch;
        // The arrows of a point's reduction always have heads.
        let has_heads = entry.has_arrow || marks.iter().any(|mark| mark.has_dot);
        let Some((first, _)) = pieces.first().filter(|_| has_heads) else { return Vec::new() };
        let role =
            if matches!(first.role, Role::Family | Role::Arrow | Role::Move) { first.role } else { Role::Geodesic };
        let size = self.sketch.context.job.theme.style(role).size;
        let size = size.max(HEAD_WIDTHS * entry.look.width.unwrap_or(0.0));
        if room.is_some_and(|room| room < HEAD_ROOM * size) {
            return Vec::new();
        }
        let lines = pieces.iter().filter(|(piece, _)| !piece.is_return).map(|(_, traced)| &traced.line);
        match (&first.shape, first.shape.legs(view)) {
            (ExactShape::Arrow(..), _) => lines
                .filter_map(|line| curve::along(line, 1.0))
                .map(|(at, way)| curve::arrowhead(at, way, size))
                .collect(),
            (_, Some(legs)) => heads.on(legs.iter().collect(), size, false),
            _ if self.is_numbered() => {
                let stretches = Vec::from_iter(lines.map(|line| self.clear_stretch(line)));
                heads.on(stretches.iter().collect(), size, false)
            }
            (_, None) => heads.on(lines.collect(), size, self.sketch.is_folded),
        }
    }
}

pub(super) fn lines(sheet: &mut Sheet, view: &Projection, images: &[Image]) {
    let all = images.iter().flat_map(|image| &image.pieces).map(|(_, traced)| &traced.line);
    let (mut heads, widest) = (Heads::new(view.rect(), sheet.job.theme, all), widest(images));
    let theme = sheet.job.theme;
    for sort in images.chunk_by(|a, b| a.sketch.entry.noun == b.sketch.entry.noun) {
        // The heavy lines are the first to get their arrowheads, and the last to be painted.
        let [heavy, light] = [false, true].map(|is_light| {
            let [mut lines, mut tips] = [(); 2].map(|()| Runs::default());
            for image in sort {
                let own: Vec<_> =
                    image.pieces.iter().filter(|(piece, _)| (piece.role == Role::Family) == is_light).collect();
                let Some(paint) = own.first().map(|(piece, _)| image.line(piece, widest)) else { continue };
                for together in own.chunk_by(|a, b| a.0.when == b.0.when) {
                    for head in image.heads(view, &mut heads, together) {
                        tips.push(Role::Arrow.name(), Sheet::head_of(&paint), &head, None, together[0].0.when);
                    }
                }
                for (piece, traced) in own {
                    let (name, data) =
                        if piece.is_area() { (OUTLINE, None) } else { (piece.name(), piece.data.clone()) };
                    let mut paint = image.line(piece, widest);
                    // The last steps of a path are finer, or they would end in a blot.
                    let slender = (curve::length(&traced.line) / SLENDER * 10.0).round() / 10.0;
                    let strokes = paint
                        .stroke
                        .iter_mut()
                        .filter(|_| piece.role == Role::Convergent && image.sketch.entry.look.width.is_none());
                    strokes.for_each(|stroke| stroke.width = stroke.width.min(slender).max(theme.min_stroke));
                    let strokes = paint.stroke.iter_mut().filter(|_| image.sketch.dash.is_some());
                    strokes.for_each(|stroke| fit_dashes(&mut stroke.dash, curve::length(&traced.line)));
                    lines.push(name, paint, &traced.line, data, piece.when);
                }
            }
            lines.finish(theme).chain(tips.finish(theme))
        });
        light.chain(heavy).for_each(|run| sheet.add(run, Layer::Solid));
    }
}

/// Stretches some dashes so that a line of some length ends as it starts. They then agree with those of its way back.
fn fit_dashes(dashes: &mut [f64], length: f64) {
    let (first, period) = (dashes.first().copied().unwrap_or(0.0), dashes.iter().sum::<f64>());
    let factor = length / (first + period * ((length - first) / period).round().max(0.0));
    dashes.iter_mut().filter(|_| length > period).for_each(|dash| *dash = (*dash * factor * 1e3).round() / 1e3);
}

/// The opacity of folded curves that should be thinner than the theme's limit. Where more of them pass, they are darker.
fn translucence(theme: &Theme, widest: f64) -> f64 {
    (MOST_COVERED / MOST_INK * widest / theme.min_stroke).clamp(FAINTEST, 1.0)
}

/// The width at which the folded curves would cover too much of the box that holds them.
fn widest(images: &[Image]) -> f64 {
    let folded = images.iter().filter(|image| image.sketch.is_folded).flat_map(|image| &image.pieces);
    let lines: Vec<&BezPath> = folded.map(|(_, traced)| &traced.line).filter(|line| !line.is_empty()).collect();
    let hull = lines.iter().map(|line| line.control_box()).reduce(|all, own| all.union(own));
    let length: f64 = lines.into_iter().map(curve::length).sum();
    hull.map_or(f64::INFINITY, |hull| MOST_INK * hull.width() * hull.width().max(hull.height()) / length)
}
