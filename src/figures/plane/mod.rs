//! The half-plane or the disc, with its layers and a scene's entries.
//!
//! Each listed image of an entry is sketched exactly, and the window is chosen to hold those. Images under a group
//! are then found from the window. Last, the sketches are traced, painted and labelled.

mod axis;
mod cuts;
mod domain;
mod dots;
mod entries;
mod entry;
mod folding;
mod ford;
mod heads;
mod heights;
mod insets;
mod labels;
mod legend;
mod members;
mod names;
mod orbit;
mod paint;
mod portrait;
mod runs;
mod settings;
mod shape;
mod share;
mod sketch;
mod spread;
mod ticks;
mod tile_words;
mod view;

use std::collections::BTreeMap;

use num_bigint::BigInt;
pub(super) use settings::KIND;

use super::Drawable;
use super::hyperbolic::window::Sides;
use super::hyperbolic::{ColourBy, Fractions, Layers, Pattern, Shading, boundary, viewport};
use crate::arithmetic::cusp::Cusp;
use crate::arithmetic::{Matrix, Surd};
use crate::document::{Choice, Located, choices};
use crate::error::{Error, Result};
use crate::geometry::{Heights, Projection, Site};
use crate::sheet::{Annotated, Frame, Job, Layer, Need, Sheet, When};
use crate::source::Place;
use crate::theme::Role;
use axis::Axes;
use domain::{Domain, DomainSettings};
use entry::Entry;
use folding::Folding;
use heights::Scale;
use insets::Insets;
use labels::Labels;
use members::Members;
use paint::Image;
use portrait::Portrait;
use runs::Runs;
use share::Share;
use sketch::{Context, Sketch};
use ticks::Names;

const TICKS: Need = Need { what: "the `ticks`", remedy: "make the page wider, or choose a smaller `window`" };

choices!(SpacingName { True = "true", Even = "even", Fit = "fit" });

impl SpacingName {
    /// Where something inside H has no place, and the way out.
    fn refusal(self, remedy: &str) -> [String; 2] {
        let name = Self::NAMES[self as usize];
        [
            format!("in {name} spacing, which places only the boundary"),
            format!("{remedy}, or leave out `spacing = \"{name}\"`"),
        ]
    }
}

#[derive(Debug)]
struct Plane {
    /// In H its window is yet to be chosen, and so are the pins of the spacing `fit`.
    view: Projection,
    spacing: SpacingName,
    insets: Insets,
    /// The sides that the scene gives, where its spacing puts them.
    window: Sides,
    window_place: Option<Place>,
    /// None leaves the scale of heights to the figure.
    heights: Option<Scale>,
    portrait: Option<Portrait>,
    patterns: Vec<Pattern>,
    layers_place: Place,
    group: Option<DomainSettings>,
    depth: Option<usize>,
    denominator: Option<BigInt>,
    colour_by: Option<ColourBy>,
    labels: Vec<Labels>,
    fractions: Fractions,
    ticks: Ticks,
    axes: Option<Axes>,
    entries: Vec<(Entry, Members)>,
    /// The user's labels on edges of the Farey tree.
    edges: Vec<Annotated<Matrix>>,
}

#[derive(Debug)]
enum Ticks {
    None,
    Simplest,
    At(Vec<Located<Surd>>),
}

impl Ticks {
    fn chosen(&self) -> &[Located<Surd>] {
        if let Self::At(points) = self { points } else { &[] }
    }
}

/// What is settled before the size of a view is.
struct Layout<'a> {
    sketches: &'a [Sketch<'a>],
    domain: Option<&'a Domain<'a>>,
    draft: Projection,
    /// The vertices of the layers, if anything goes by them.
    cusps: Vec<Cusp>,
    shading: Option<Shading<'a>>,
    /// The convergents, each with the time at which it is reached.
    picked: BTreeMap<&'a Cusp, When>,
    share: Share<'a>,
}

impl Drawable for Plane {
    fn draw<'a>(&self, job: Job<'a>, frame: Frame) -> Result<Sheet<'a>> {
        if let Some(place) = self.window_place.as_ref().filter(|_| self.view.is_disc()) {
            job.warn("the disc has no window, so all of it is drawn", place);
        }
        let by_coset = self.colour_by == Some(ColourBy::Coset);
        let domain = self.group.as_ref().map(|settings| Domain::new(job, settings, by_coset)).transpose()?;
        if let Some((settings, _)) =
            self.group.as_ref().zip(domain.as_ref()).filter(|(_, domain)| self.moves_boundary() && !domain.is_ideal())
        {
            let [reason, help] =
                self.spacing.refusal("choose a group that has no elliptic points and write `shape = \"polygon\"`");
            return Err(Error::new(format!("this domain has no place {reason}"))
                .with_help(help)
                .at(&settings.group.place));
        }
        self.with_insets(job, frame, domain.as_ref())
    }
}

impl Plane {
    /// The main view on a sheet, with its legend.
    fn picture<'a>(
        &self,
        job: Job<'a>,
        frame: Frame,
        domain: Option<&Domain>,
        share: Share,
    ) -> Result<(Sheet<'a>, Projection)> {
        let context = self.context(job, self.precision(), domain);
        let sketches = self.sketches(&context)?;
        let view = self.view(job, frame, &sketches, domain)?;
        // A top that the scene does not give makes the figure no taller than a page.
        let aspect = if self.window.y.is_none() { view.rect().height() } else { 0.0 };
        let is_tall = (self.window.x.is_some() || self.heights.is_some())
            && aspect > 1.0
            && aspect * frame.width > Frame::TALLEST;
        let frame = Frame { height: frame.height.or(is_tall.then_some(Frame::TALLEST.max(frame.width))), ..frame };
        let draft = boundary::draft(job, &view, frame);
        let sketches = orbit::with_images(sketches, &draft)?;
        share.views.numbered.replace(self.numbered_tiles(job, frame, domain, &draft, share.views)?);
        let layout = self.layout(job, &sketches, domain, draft, share)?;
        let (legend, names) = (self.legend(job, &layout)?.shortened(job, frame)?, self.names(job, &layout)?);
        let body = layout.draft.at_width(1.0).rect();
        let fit = legend.room(job, frame)?.fit_with(body, self.overhang(job, &sketches), |width| {
            Ok((body, names.axes.iter().flat_map(|axis| axis.extents(width)).collect()))
        })?;
        let (view, mut sheet) = (layout.draft.at_width(fit.scale), Sheet::new(job, fit.area));
        viewport(&mut sheet, &view)?;
        self.paint(&mut sheet, &view, &layout, &names)?;
        sheet.legend = legend;
        Ok((sheet, view))
    }

    /// The same things in the view of an inset.
    fn inset<'a>(&self, job: Job<'a>, view: &Projection, domain: Option<&Domain>, share: Share) -> Result<Sheet<'a>> {
        let context = self.context(job, self.precision().max(64 + view.zoom()), domain);
        let sketches = orbit::with_images(self.sketches(&context)?, view)?;
        let layout = self.layout(job, &sketches, domain, view.clone(), share)?;
        let mut sheet = Sheet::blank(job);
        sheet.cover(view.rect());
        self.paint(&mut sheet, view, &layout, &self.names(job, &layout)?).map(|()| sheet)
    }

    fn context<'a>(&'a self, job: Job<'a>, precision: u64, domain: Option<&'a Domain>) -> Context<'a> {
        let group = self.group.as_ref().map(|settings| &settings.group.value).filter(|group| group.index().is_some());
        let folding = Folding { group, tiles: domain.map_or(&[], |domain| &domain.tiles) };
        let is_open =
            !self.view.is_disc() && self.window_place.is_none() && self.group.is_none() && self.axes.is_none();
        Context {
            job,
            precision,
            fractions: self.fractions,
            cosets: domain.and_then(|domain| domain.colours),
            folding,
            entries: self.entries.len(),
            has_circles: self.patterns.contains(&Pattern::Ford),
            heights: self.heights.as_ref().map(Scale::heights).or((!is_open).then_some(Heights::True)),
        }
    }

    fn layout<'a>(
        &self,
        job: Job<'a>,
        sketches: &'a [Sketch<'a>],
        domain: Option<&'a Domain<'a>>,
        draft: Projection,
        share: Share<'a>,
    ) -> Result<Layout<'a>> {
        let colour_by = self.colour_by.filter(|by| *by != ColourBy::Coset);
        let needs_cusps = self.names_layers() || self.labels.contains(&Labels::Circles) || colour_by.is_some();
        let cusps = if needs_cusps { self.layers(&draft).cusps(job)? } else { Vec::new() };
        let shading = colour_by.map(|by| Shading::new(job.theme, by, &draft, &cusps));
        let reached = |sketch: &'a Sketch| sketch.convergents.iter().zip((0..).map(|index| sketch.added(index)));
        let picked = sketches.iter().rev().flat_map(reached).collect();
        Ok(Layout { sketches, domain, draft, cusps, shading, picked, share })
    }

    /// Whether F is only the ground of what the scene is about.
    fn is_pale(&self, sketches: &[Sketch]) -> bool {
        let is_about_domain = |own: &Sketch| own.fills_domain || own.is_reduction();
        self.entries.iter().any(|(_, members)| members.colouring.is_some()) || sketches.iter().any(is_about_domain)
    }

    /// The layers, and with any of those F too, if a reduction leads into it or something is folded into it.
    fn patterns(&self, sketches: &[Sketch]) -> Vec<Pattern> {
        let leads_in = sketches.iter().any(|own| own.is_reduction() || own.is_folded);
        let is_goal = self.group.is_none() && !self.patterns.is_empty() && leads_in;
        let is_drawn = |own: &Pattern| self.patterns.contains(own) || is_goal && *own == Pattern::Domain;
        Pattern::ALL.iter().copied().filter(is_drawn).collect()
    }

    fn moves_boundary(&self) -> bool {
        self.spacing != SpacingName::True
    }

    /// The binary places that irrational points need.
    fn precision(&self) -> u64 {
        self.window.precision() + self.view.zoom()
    }

    fn site(&self, point: &Surd) -> Site {
        Site::near(point, self.precision())
    }

    fn layers<'a>(&'a self, view: &'a Projection) -> Layers<'a> {
        let (denominator, is_on_portrait) = (self.denominator.as_ref(), self.portrait.is_some());
        Layers { denominator, is_on_portrait, ..Layers::new(view, self.depth, &self.patterns) }
    }

    fn sketches<'a>(&'a self, context: &'a Context<'a>) -> Result<Vec<Sketch<'a>>> {
        let mut sketches = Vec::new();
        for (entry, members) in &self.entries {
            let own = members.sketches(context, entry).map_err(|error| error.at(&entry.place))?;
            if self.group.is_some() && context.folding.group.is_none() && own.iter().any(|sketch| sketch.is_folded) {
                context.job.warn("the group has infinite index, so this is folded into F", &entry.place);
            }
            sketches.extend(own);
        }
        match sketches.iter().find(|sketch| self.moves_boundary() && !sketch.is_ideal()) {
            Some(Sketch { entry, .. }) => {
                let [reason, help] = self.spacing.refusal("give it points of the boundary");
                Err(Error::new(format!("this {} has no place {reason}", entry.noun)).with_help(help).at(&entry.place))
            }
            None => Ok(sketches),
        }
    }

    fn paint(&self, sheet: &mut Sheet, view: &Projection, layout: &Layout, names: &Names) -> Result<()> {
        let draw = |sheet: &mut Sheet| self.paint_lines(sheet, view, layout, names);
        match &self.portrait {
            Some(portrait) => portrait.under(sheet, view, draw),
            None => draw(sheet),
        }
    }

    /// All but the portrait.
    fn paint_lines(&self, sheet: &mut Sheet, view: &Projection, layout: &Layout, names: &Names) -> Result<()> {
        let (job, Layout { sketches, domain, shading, picked, share, .. }) = (sheet.job, layout);
        let images = Vec::from_iter(sketches.iter().map(|sketch| Image::new(sketch, view)));
        let (is_pale, patterns) = (self.is_pale(sketches), &self.patterns(sketches));
        let layers = Layers { shading: shading.as_ref(), is_pale, patterns, picked: Some(picked), ..self.layers(view) };
        let [areas, sides] = self.areas(sheet, view, &images, layout.share)?;
        domain.map(|domain| domain.fill(sheet, &layers)).transpose()?;
        let unseen = layers.draw(sheet, areas.finish(job.theme).collect())?;
        sides.add_to(sheet, Layer::Faint);
        unseen.into_iter().filter(|own| self.patterns.contains(own)).for_each(|own| self.note_unseen(job, own));
        if let Some(Axes { place, .. }) = &self.axes {
            let line = view.edge(&[Cusp::integer(0), Cusp::infinity()]);
            if line.is_empty() {
                job.warn("the imaginary axis lies outside the window", place);
            }
            sheet.stroke(Role::Axis, Layer::Solid, [line]);
        }
        boundary::draw(sheet, view, &names.axes);
        self.frame_cut_circles(sheet, view, layout);
        share.inset.iter().for_each(|_| sheet.confine_labels(view.rect(), None));
        domain.map(|domain| domain.outline(sheet, &layers, *share)).transpose()?;
        paint::lines(sheet, view, &images);
        dots::draw(sheet, view, sketches);
        self.want_circles(job, view, layout);
        names::images(sheet, view, &images, *share)?;
        names::points(sheet, view, &names.marks, &images);
        self.label(sheet, &layers, layout, &images, &names.in_circles)
    }

    fn note_unseen(&self, job: Job, pattern: Pattern) {
        let (cause, help) = match (pattern, self.depth.is_some() || self.denominator.is_some()) {
            (Pattern::Domain, _) => {
                ("it lies outside the window", "choose a `window` that meets −1/2 ≤ x ≤ 1/2 above y = 1")
            }
            (_, true) => {
                ("the window has none of it down to this depth", "let it go deeper, or choose another `window`")
            }
            (_, false) => (
                "it is too fine to be seen here, or has no line in view",
                "choose a smaller `window`, or give a `depth`",
            ),
        };
        let message = format!("the layer `{}` is not drawn, since {cause}", Pattern::NAMES[pattern as usize]);
        job.note(&message, help, self.window_place.as_ref().unwrap_or(&self.layers_place));
    }

    /// The areas of the entries, and the sides of their triangles.
    fn areas(&self, sheet: &mut Sheet, view: &Projection, images: &[Image], share: Share) -> Result<[Runs; 2]> {
        // Between spread points the layer's edges may fade, though their triangles are large.
        let is_whole = self.depth.is_none() && self.denominator.is_none() && view.spacing.pins().is_empty();
        let (has_sides, mut areas) = (is_whole && self.patterns.contains(&Pattern::Farey), <[Runs; 2]>::default());
        for image in images {
            image.fill(&mut areas[0]);
            cuts::shade(sheet, image.sketch, (view, share), has_sides, &mut areas)
                .map_err(|error| error.at(&image.sketch.entry.place))?;
        }
        Ok(areas)
    }

    /// How far dots and lines at the edge of the view stand out of it.
    fn overhang(&self, job: Job, sketches: &[Sketch]) -> f64 {
        let dots = [
            (Role::Point, sketches.iter().flat_map(|sketch| &sketch.marks).any(|mark| mark.has_dot)),
            (Role::Side, self.group.is_some()),
            (Role::Vertex, self.patterns.contains(&Pattern::Tree) && !self.view.is_disc()),
        ];
        let sizes = dots.into_iter().filter(|(_, is_drawn)| *is_drawn).map(|(role, _)| job.theme.style(role).size);
        let widths = self.entries.iter().filter_map(|(entry, _)| entry.look.width);
        sizes.chain(widths).map(|size| size / 2.0).fold(job.theme.line(Role::Geodesic).reach(), f64::max)
    }
}
