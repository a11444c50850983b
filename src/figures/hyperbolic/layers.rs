//! What lies behind a figure of the plane: the walk that all layers share, the Farey edges and the Ford circles.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use infomod_canvas::{Colour, Data, Paint, Shapes};
use num_bigint::BigInt;
use num_traits::One;
use serde_json::json;

use super::fading::Fading;
use super::{OUTLINE, Shading};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::flip::{Edge, edge};
use crate::arithmetic::{Matrix, Rational};
use crate::document::choices;
use crate::error::Result;
use crate::geometry::triangles::{Triangle, Walk};
use crate::geometry::{Heights, Projection, Site};
use crate::sheet::{Detail, Job, Layer, Sheet, When};
use crate::theme::{Role, Theme};

choices!(
    /// In the order of painting.
    Pattern { Dedekind = "dedekind", Ford = "ford", Tiles = "tiles", Domain = "domain", Farey = "farey", Tree = "farey-tree" }
);

/// What a pattern takes of each triangle.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// About how many items.
    pub items: usize,
    /// The least distance between its edges, in thinnest lines.
    pub grain: f64,
}

const FAREY: Cost = Cost { items: 2, grain: 1.0 };
const FORD: Cost = Cost { items: 2, grain: 0.5 };
/// About how many products of long numbers cut an arc that is far larger than the window.
const FAR_PRODUCTS: u64 = 32;
/// No eye resolves more than this, in points, whatever a theme allows.
const FINEST: f64 = 0.1;
/// Up to a given denominator, layers go on until they are this many times finer than what can be seen.
const BEYOND_SIGHT: f64 = 10.0;
/// The diameter of the smallest Ford circle, in thinnest lines.
const SMALLEST_CIRCLE: f64 = 2.0;
/// The share of their colour that pale lines keep: on a true scale, and on one that draws the lowest ones long.
const PALE_LINES: [f64; 2] = [0.6, 0.35];
/// The share of its line's colour that fills one that is picked out.
const PICKED: f64 = 0.2;

#[derive(Clone, Copy)]
pub(crate) struct Layers<'a> {
    pub view: &'a Projection,
    pub depth: Option<usize>,
    pub patterns: &'a [Pattern],
    /// The greatest denominator of the Farey edges' ends and of the Ford circles.
    pub denominator: Option<&'a BigInt>,
    pub shading: Option<&'a Shading<'a>>,
    /// Whether F and the lines are pale, since what lies on them is the subject.
    pub is_pale: bool,
    /// Whether a portrait lies under them, whose hues a fill that tells nothing would falsify.
    pub is_on_portrait: bool,
    /// If there are any, only the Ford circles at these cusps are shaded, each at its time.
    pub picked: Option<&'a BTreeMap<&'a Cusp, When>>,
    /// In a flip's picture, the Farey edges that it sees to itself, with the tree across them. The rest of its tree
    /// has no base edge and no data.
    pub flipped: Option<&'a BTreeSet<Edge>>,
}

/// The fills and the lines of one pattern.
pub(super) struct Painted {
    pub areas: Shapes,
    pub lines: Fading,
    /// Those of each colour.
    shaded: BTreeMap<([u8; 3], When), [Shapes; 2]>,
}

impl Painted {
    pub fn new(job: Job, role: Role) -> Self {
        let (areas, lines) = (Shapes::new(role.name(), job.theme.area(role)), Fading::new(job.theme, role));
        Self { areas, lines, shaded: BTreeMap::new() }
    }

    fn shaded(
        &mut self,
        job: Job,
        name: &'static str,
        (colour, fill): (Colour, Colour),
        when: When,
    ) -> &mut [Shapes; 2] {
        self.shaded.entry((colour.0, when)).or_insert_with(|| {
            let outline = job.theme.line_in(Role::Ford, Some(job.theme.deepened(colour)));
            [Shapes::new(name, Paint::new(Some(fill), None)), Shapes::new(OUTLINE, outline)]
        })
    }
}

/// The colour of the Ford circles that are picked out, and their fill.
pub(crate) fn picked_colours(theme: &Theme) -> Option<(Colour, Colour)> {
    theme.style(Role::Ford).stroke.map(|colour| (colour, theme.mixed(colour, PICKED)))
}

pub(crate) fn triangle_data(job: Job, corners: &[Cusp; 3]) -> Result<Option<Data>> {
    job.data(Detail::Data, || json!({"vertices": corners.each_ref().map(Cusp::to_string)}))
}

/// The ends of an edge, by which a page can flip it.
pub(crate) fn edge_data(job: Job, [from, to]: &Edge) -> Result<Option<Data>> {
    job.data(Detail::Interactive, || json!({"from": from.to_string(), "to": to.to_string()}))
}

impl<'a> Layers<'a> {
    pub fn new(view: &'a Projection, depth: Option<usize>, patterns: &'a [Pattern]) -> Self {
        Self {
            view,
            depth,
            patterns,
            denominator: None,
            shading: None,
            is_pale: false,
            is_on_portrait: false,
            picked: None,
            flipped: None,
        }
    }

    /// Draws the areas, then some others over them, and then the lines. Returns the patterns of which nothing is seen.
    pub fn draw(&self, sheet: &mut Sheet, others: Vec<Shapes>) -> Result<Vec<Pattern>> {
        let (job, whole) = (sheet.job, Self { denominator: None, ..*self });
        let flat = |pattern: &Pattern| match pattern {
            Pattern::Dedekind => Some(whole.dedekind(job)),
            Pattern::Ford => Some(self.ford(job)),
            Pattern::Tiles => Some(whole.tiles(job)),
            Pattern::Domain => Some(Ok(self.domain(job))),
            Pattern::Farey => Some(self.farey(job)),
            Pattern::Tree => None,
        };
        let (mut areas, mut lines, mut solid, mut unseen) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (pattern, painted) in self.patterns.iter().filter_map(|pattern| Some((*pattern, flat(pattern)?))) {
            let mut painted = painted?;
            painted.areas.paint.fill.take_if(|_| self.is_on_portrait);
            if self.is_pale && [Pattern::Tiles, Pattern::Farey].contains(&pattern) {
                let share = PALE_LINES[usize::from(self.view.heights() != Heights::True)];
                let strokes = painted.lines.runs.iter_mut().flat_map(|run| &mut run.paint.stroke);
                strokes.for_each(|stroke| stroke.colour = job.theme.mixed(stroke.colour, share));
            }
            let is_blank = painted.areas.is_empty() && painted.lines.runs.iter().all(Shapes::is_empty);
            unseen.extend((is_blank && painted.shaded.is_empty()).then_some(pattern));
            areas.push(painted.areas);
            // Labels keep off the border of F where it is the goal of what is drawn.
            if pattern == Pattern::Domain && self.is_pale { &mut solid } else { &mut lines }.extend(painted.lines.runs);
            for ((_, when), [area, line]) in painted.shaded {
                areas.extend(when.apply(job.theme, area));
                let own = if self.shading.is_some() { &mut lines } else { &mut solid };
                own.extend(When::from(when.steps).apply(job.theme, line));
            }
        }
        areas.into_iter().chain(others).for_each(|run| sheet.add(run, Layer::Ground));
        lines.into_iter().for_each(|run| sheet.add(run, Layer::Faint));
        solid.into_iter().for_each(|run| sheet.add(run, Layer::Solid));
        if self.patterns.contains(&Pattern::Tree) && !whole.tree(sheet)? {
            unseen.push(Pattern::Tree);
        }
        Ok(unseen)
    }

    /// Whether the scene says where the layers end.
    pub fn is_bounded(&self) -> bool {
        self.depth.is_some() || self.denominator.is_some()
    }

    fn admits(&self, cusp: &Cusp) -> bool {
        self.denominator.is_none_or(|greatest| cusp.q <= *greatest)
    }

    pub(super) fn is_flipped(&self, ends: &Edge) -> bool {
        self.flipped.is_some_and(|edges| edges.contains(ends))
    }

    /// Visits the triangles, and counts their items and their arithmetic.
    pub(super) fn walk(
        &self,
        job: Job,
        Cost { items, grain }: Cost,
        mut visit: impl FnMut(&Walk, &Triangle) -> Result<()>,
    ) -> Result<()> {
        let (zoom, products) = (self.view.zoom(), if self.view.is_disc() { 1 } else { FAR_PRODUCTS });
        let pins = self.view.spacing.pins().iter().map(|pin| pin.cusp.p.bits().max(pin.cusp.q.bits())).max();
        // Denominators only grow past a mediant, whose parents `r` and `s` have one sign.
        let is_wanted = |element: &Matrix| {
            self.denominator.is_none()
                || element.r.sign() != element.s.sign()
                || element.farey_edge().iter().all(|end| self.admits(end))
        };
        let grain = grain * job.theme.min_stroke.max(FINEST) / self.denominator.map_or(1.0, |_| BEYOND_SIGHT);
        let walk = Walk { view: self.view, depth: self.depth, grain, is_wanted: &is_wanted };
        // Up to a denominator N a unit has about 0.3·N² triangles, of which a depth may leave a part.
        let most = self.denominator.and_then(|greatest| usize::try_from(greatest * greatest / 16).ok());
        let foresee = |triangles: usize| job.foresee(triangles.min(most.unwrap_or(usize::MAX)).saturating_mul(items));
        foresee(walk.estimate())?;
        walk.visit(|triangle, below| {
            foresee(if most.is_some() { 0 } else { below })?;
            job.spend(if triangle.is_whole { items } else { 0 })?;
            let bits = triangle.element.bits().max(zoom);
            job.calculate(items, 20 + products * (bits / 64), bits)?;
            // Each end is placed by multiplying pins.
            pins.map_or(Ok(()), |bits| job.calculate(items, 20 + bits / 8, bits))?;
            visit(&walk, triangle)
        })
    }

    fn farey(&self, job: Job) -> Result<Painted> {
        // On coloured triangles the edges need the darker line of the tiling.
        let role =
            if self.shading.is_some() && !self.patterns.contains(&Pattern::Ford) { Role::Tiling } else { Role::Farey };
        let (view, mut painted) = (self.view, Painted::new(job, role));
        painted.lines.runs.iter_mut().for_each(|run| run.role = Role::Farey.name());
        self.walk(job, FAREY, |walk, triangle| {
            let ends = edge(triangle.element.farey_edge());
            let is_ours = !triangle.is_centre && !self.is_flipped(&ends) && ends.iter().all(|end| self.admits(end));
            if is_ours && (ends[0].is_infinite() || walk.is_wide(&ends)) {
                let [simple, other] = view.simpler_first(&ends);
                painted.lines.push(view.edge(&ends), view.gap(&ends), view.fan(simple, other), edge_data(job, &ends)?);
            }
            if triangle.is_whole { self.shade(job, &mut painted, &triangle.element) } else { Ok(()) }
        })?;
        Ok(painted)
    }

    /// Colours a triangle, unless Ford circles take the colours.
    fn shade(&self, job: Job, painted: &mut Painted, triangle: &Matrix) -> Result<()> {
        let Some(shading) = self.shading.filter(|_| !self.patterns.contains(&Pattern::Ford)) else { return Ok(()) };
        let corners = triangle.farey_triangle();
        if let Some(colour) = shading.of(&corners).filter(|_| corners.iter().all(|corner| self.admits(corner))) {
            let area = self.view.confine(self.view.polygon(&corners.each_ref().map(Site::from)));
            painted.shaded(job, Role::Triangle.name(), (colour, shading.fill(colour)), When::ALWAYS)[0]
                .push(area, triangle_data(job, &corners)?);
        }
        Ok(())
    }

    fn ford(&self, job: Job) -> Result<Painted> {
        let (view, mut painted, mut drawn) = (self.view, Painted::new(job, Role::Ford), HashSet::new());
        // Filled, the circles would hide nearly all of the shaded triangles.
        painted
            .areas
            .paint
            .fill
            .take_if(|_| self.patterns.contains(&Pattern::Dedekind) || self.picked.is_some_and(|own| !own.is_empty()));
        painted.lines.runs.iter_mut().for_each(|run| run.role = OUTLINE);
        let least = if self.is_bounded() { 0.0 } else { SMALLEST_CIRCLE * job.theme.min_stroke };
        let height = Rational::one();
        self.walk(job, FORD, |_, triangle| {
            for cusp in self.new_corners(triangle) {
                let (circle, diameter) = view.horocycle(&cusp, &height);
                // Only a circle larger than the window can be met twice.
                if diameter < least || diameter >= view.rect().width() && !drawn.insert(cusp.clone()) {
                    continue;
                }
                let data = job.data(Detail::Data, || json!({"cusp": cusp.to_string()}))?;
                let (area, line) = (view.confine(circle.clone()), view.clip(circle));
                let shade = match self.shading {
                    Some(shading) => shading.of(&[cusp]).map(|colour| ((colour, shading.fill(colour)), When::ALWAYS)),
                    None => picked_colours(job.theme).zip(self.picked.and_then(|picked| picked.get(&cusp)).copied()),
                };
                // A circle that is shaded only at times has its data on the plain one under that.
                let is_plain = shade.is_none_or(|(_, when)| when != When::ALWAYS);
                if let Some((colours, when)) = shade {
                    let [areas, lines] =
                        painted.shaded(job, if is_plain { "fill" } else { Role::Ford.name() }, colours, when);
                    areas.push(&area, data.clone().filter(|_| !is_plain));
                    lines.push(&line, None);
                }
                if is_plain {
                    painted.areas.push(area, data);
                    painted.lines.plain(line);
                }
            }
            Ok(())
        })?;
        Ok(painted)
    }

    /// The corners that a triangle adds to those before it.
    fn new_corners(&self, triangle: &Triangle) -> impl Iterator<Item = Cusp> {
        let older = triangle.element.farey_edge().into_iter().filter(|_| triangle.is_first);
        older
            .chain(triangle.is_whole.then(|| Cusp::integer(1).moved(&triangle.element)))
            .filter(|cusp| self.admits(cusp))
    }

    /// The vertices of the layers in and near the view, the simplest first.
    pub fn cusps(&self, job: Job) -> Result<Vec<Cusp>> {
        let mut cusps = Vec::new();
        self.walk(job, if self.patterns.contains(&Pattern::Ford) { FORD } else { FAREY }, |_, triangle| {
            cusps.extend(self.new_corners(triangle).map(|cusp| (self.view.intricacy(&cusp), cusp)));
            Ok(())
        })?;
        cusps.sort();
        cusps.dedup();
        Ok(cusps.into_iter().map(|(_, cusp)| cusp).collect())
    }
}
