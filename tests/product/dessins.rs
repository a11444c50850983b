//! Dessins: their data against the group, and their drawing against the data.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::f64::consts::TAU;

use infomod_render::arithmetic::{Matrix, Subgroup};
use infomod_render::{Detail, Figure, Scene};
use kurbo::{BezPath, Line, ParamCurve, ParamCurveArclen, ParamCurveNearest, Point, Shape, Vec2};
use num_integer::Integer;
use proptest::prelude::*;
use rayon::prelude::*;

use crate::harness::{data, draw, items, list, query, seeded, texts, word};
use crate::layout::{collisions, cross, crossings, lines};

/// Points this near count as one.
const SAME: f64 = 0.02;

struct Page {
    name: String,
    group: Subgroup,
    figure: Figure,
    /// For each edge, an element and the path from its ○ to its ●.
    edges: Vec<(Matrix, BezPath)>,
    /// The two sides of each pair, in the direction of their arrows.
    pairs: Vec<Vec<BezPath>>,
}

fn scene(group: &str, millimetres: u32) -> String {
    format!("width = '{millimetres}mm'\n[dessin]\ngroup = '{group}'\n")
}

/// So many classes of an index, at even steps through their list.
fn classes(index: usize, count: usize) -> Vec<String> {
    let all = query(&["subgroups", &index.to_string()]);
    let all = list(&all["classes"]);
    all.iter().step_by(all.len().div_ceil(count)).map(|class| class["group"].as_str().unwrap().into()).collect()
}

/// Groups with the width of the page that they must read at.
fn pages() -> impl ParallelIterator<Item = Page> {
    let mut groups = [3, 4, 6, 7, 8, 9, 12, 18].map(|index| classes(index, 6)).concat();
    groups.extend([11, 12, 14, 16, 22, 23, 25, 30, 36, 37, 101].map(|level| format!("Gamma0({level})")));
    groups.extend(
        [
            "Gamma(3)",
            "Gamma(4)",
            "Gamma(5)",
            "Gamma(6)",
            "Gamma(7)",
            "Gamma1(7)",
            "Gamma1(10)",
            "Gamma1(11)",
            "Gamma1(13)",
        ]
        .map(String::from),
    );
    groups.into_par_iter().map(|group| Page::new(&group))
}

fn ends(path: &BezPath) -> [Point; 2] {
    [path.segments().next().unwrap().start(), path.segments().last().unwrap().end()]
}

/// The direction in which a path starts.
fn heading(path: &BezPath) -> Vec2 {
    let first = path.segments().next().unwrap();
    (first.eval(0.02) - first.start()).normalize()
}

/// If a point is on a side, how far along it, and the side's direction there.
fn place_on(side: &BezPath, at: Point) -> Option<(f64, Vec2)> {
    let mut before = 0.0;
    side.segments().find_map(|segment| {
        let (nearest, own) = (segment.nearest(at, 1e-6), before);
        before += segment.arclen(1e-4);
        let along = (segment.eval(nearest.t + 1e-3) - segment.eval(nearest.t - 1e-3)).normalize();
        (nearest.distance_sq.sqrt() < 2.0 * SAME)
            .then(|| (own + segment.subsegment(0.0..nearest.t).arclen(1e-4), along))
    })
}

/// An element that takes ∞ to the cusp which a label names.
fn named_cusp(source: &str) -> Option<Matrix> {
    let name = source.strip_prefix("$[")?.strip_suffix("]$")?.replace(r"\infty", "1/0").replace(['{', '}'], "");
    let (p, q) = name.split_once('/').unwrap_or((&name, "1"));
    let [p, q] = [p, q].map(|part| part.parse::<i64>().unwrap());
    let found = p.extended_gcd(&q);
    Some(word(&format!("[[{p},{}],[{q},{}]]", -found.y * found.gcd, found.x * found.gcd)))
}

impl Page {
    fn new(name: &str) -> Self {
        let group: Subgroup = name.parse().unwrap();
        let width = if group.index().is_some_and(|index| index <= 24) { 84 } else { 174 };
        let figure = scene(name, width).parse::<Scene>().unwrap().draw(Detail::Data).unwrap();
        let paths = |role| figure.canvas().shapes().filter(move |own| own.role == role).flat_map(|own| own.paths());
        let (mut edges, mut pairs, mut cosets) = (Vec::new(), BTreeMap::<String, Vec<BezPath>>::new(), Vec::new());
        for path in paths("edge") {
            let data = path.data().unwrap().to_value();
            let element = word(data["word"].as_str().unwrap());
            if group.index().is_some() {
                let coset = group.coset(&element).unwrap().unwrap();
                assert_eq!(data["coset"], (coset + 1).to_string().as_str(), "{name}");
                cosets.push(coset);
            }
            edges.push((element, path.to_bez_path()));
        }
        for path in paths("cut") {
            pairs.entry(path.data().unwrap().to_value()["pair"].to_string()).or_default().push(path.to_bez_path());
        }
        cosets.sort_unstable();
        assert!(cosets.into_iter().eq(0..group.index().unwrap_or(0)), "{name}");
        Self { name: name.into(), group, figure, edges, pairs: pairs.into_values().collect() }
    }

    /// An element's edge, if that is drawn.
    fn edge(&self, element: &Matrix) -> Option<usize> {
        let inverse = element.inverse();
        self.edges.iter().position(|(own, _)| self.group.word(&(own * &inverse)).unwrap().is_some())
    }

    /// For each edge, the one that a step leads to.
    fn permutation(&self, step: &str) -> Vec<Option<usize>> {
        self.edges.iter().map(|(element, _)| self.edge(&(element * &word(step)))).collect()
    }

    /// An element whose edge has the same face on its left as holds a point, by the nearest edge in sight.
    fn face_at(&self, at: Point) -> Matrix {
        let own = self
            .edges
            .iter()
            .flat_map(|(element, path)| lines(path.clone()).into_iter().map(move |line| (element, line)));
        let mut own = Vec::from_iter(own);
        own.sort_by(|first, second| first.1.midpoint().distance(at).total_cmp(&second.1.midpoint().distance(at)));
        let walls =
            Vec::from_iter(own.iter().map(|(_, line)| *line).chain(self.pairs.concat().into_iter().flat_map(lines)));
        let is_seen =
            |line: Line| walls.iter().all(|&wall| wall == line || !cross(wall, Line::new(at, line.midpoint())));
        let &(element, line) = own.iter().find(|(_, line)| is_seen(*line)).unwrap();
        element * &word(if (line.p1 - line.p0).cross(at - line.p0) < 0.0 { "I" } else { "L^2" })
    }

    /// The edges that have an element's face on their left.
    fn face(&self, element: &Matrix, shift: &[Option<usize>]) -> BTreeSet<usize> {
        std::iter::successors(self.edge(element), |&edge| shift[edge]).take(shift.len()).collect()
    }

    /// What holds however small the page is. Returns the number of faces that are named.
    fn assert_right(&self) -> usize {
        assert_eq!(crossings(self.figure.canvas()), [""; 0], "{}", self.name);
        assert_eq!(collisions(self.figure.canvas()), [""; 0], "{}", self.name);
        assert_joined_in_order(self);
        assert_genus(self);
        assert_names_in_their_faces(self)
    }
}

#[test]
fn dessins_are_right_and_readable() {
    pages().for_each(|page| {
        assert_eq!(page.assert_right(), page.group.cusps().len(), "{}", page.name);
        assert!(page.figure.notes().is_empty(), "{}: {}", page.name, page.figure.notes()[0]);
        let dot = page.figure.canvas().shapes().find(|shapes| shapes.role == "vertex").unwrap();
        let dot = dot.paths().next().unwrap().bounds().width();
        let dots = Vec::from_iter(page.edges.iter().flat_map(|(_, path)| ends(path)));
        let are_apart = |own: &Point| dots.iter().all(|other| !(SAME..1.2 * dot).contains(&own.distance(*other)));
        assert!(dots.iter().all(are_apart), "{}", page.name);
    });
}

/// Permutations of order 2 and 3 with a few fixed points, which need not be transitive.
fn permutations() -> impl Strategy<Value = String> {
    let points = (3..24_usize).prop_flat_map(|count| Just(Vec::from_iter(1..=3 * count + count % 2)).prop_shuffle());
    (points, 0..3_usize).prop_map(|(points, fixed)| {
        let pairs = points.chunks_exact(2).skip(fixed).map(|pair| format!("({},{})", pair[0], pair[1]));
        let triples = (0..points.len() / 3).map(|own| format!("({},{},{})", 3 * own + 1, 3 * own + 2, 3 * own + 3));
        format!("S={}; L={}", String::from_iter(pairs), String::from_iter(triples))
    })
}

fn generated() -> impl Strategy<Value = String> {
    prop::collection::vec("(LS|LLS){1,5}", 2..4).prop_map(|words| format!("<{}>", words.join(", ")))
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_dessin_lies_on_its_surface(name in prop_oneof![permutations(), generated()]) {
        prop_assume!(name.parse::<Subgroup>().is_ok_and(|group| group.generators().len() > 1));
        Page::new(&name).assert_right();
    }
}

#[test]
fn concentric_rings_are_drawn_from_a_middle_face() {
    for rings in [6, 8, 20] {
        // A loop at each end of a chain of double edges, each of which goes round those before it.
        let chain = (0..rings).flat_map(|ring| [[1, 2], [1, 2], [2, 3]].map(|ends| ends.map(|end| 2 * ring + end)));
        let ends = Vec::from_iter([[0, 0], [0, 1]].into_iter().chain(chain).chain([[2 * rings + 1; 2]]).flatten());
        let next =
            |dart: usize| (1..=ends.len()).map(|step| (dart + step) % ends.len()).find(|own| ends[*own] == ends[dart]);
        let across = Vec::from_iter((0..ends.len()).map(|dart| (dart ^ 1) + 1));
        let round = Vec::from_iter((0..ends.len()).map(|dart| next(dart).unwrap() + 1));
        let run =
            crate::harness::draw(format!("[dessin]\ngroup = 'S={across:?}; L={round:?}'\nlabels = 'none'")).done();
        assert_eq!(run.messages.contains("nested too deeply"), rings == 20, "{rings}");
    }
}

/// Γg and ΓgS share a ○, if need be by the gluing, and go straight on there. Γg, ΓgL and ΓgL² share a ●, clockwise.
fn assert_joined_in_order(page: &Page) {
    let (across, round) = (page.permutation("S"), page.permutation("L"));
    let path = |edge: usize| &page.edges[edge].1;
    for edge in 0..page.edges.len() {
        let ([hollow, solid], other) = (ends(path(edge)), across[edge].unwrap());
        let on_side = |edge: usize, side: &BezPath| {
            let (length, along) = place_on(side, ends(path(edge))[0])?;
            assert!(along.dot(heading(path(edge))).abs() < 0.1, "{}", page.name);
            Some(length)
        };
        let is_glued = |sides: [&BezPath; 2]| {
            on_side(edge, sides[0]).zip(on_side(other, sides[1])).is_some_and(|(own, other)| (own - other).abs() < 0.1)
        };
        if hollow.distance(ends(path(other))[0]) < SAME {
            assert!(edge == other || heading(path(edge)).dot(heading(path(other))) < -0.95, "{}", page.name);
        } else {
            let mut pairs = page.pairs.iter().flat_map(|pair| [[&pair[0], &pair[1]], [&pair[1], &pair[0]]]);
            assert!(pairs.any(is_glued), "{}", page.name);
        }
        if let Some((next, third)) = round[edge].and_then(|next| Some((next, round[next]?))) {
            let angle = |edge: usize| heading(&path(edge).reverse_subpaths()).atan2();
            assert!(ends(path(next))[1].distance(solid) < SAME, "{}", page.name);
            let [next, third] = [next, third].map(|own| (angle(own) - angle(edge)).rem_euclid(TAU));
            assert!(next == 0.0 || (0.2 < next && next + 0.2 < third), "{}: {next}, {third}", page.name);
        }
    }
}

/// The glued polygon has the group's genus, by Euler's formula. Each side has an arrowhead that points its way.
fn assert_genus(page: &Page) {
    let mut classes: Vec<Vec<Point>> = Vec::new();
    for glued in page.pairs.iter().flat_map(|pair| [0, 1].map(|end| [0, 1].map(|side| ends(&pair[side])[end]))) {
        let meets = |class: &Vec<Point>| class.iter().any(|own| glued.iter().any(|at| at.distance(*own) < SAME));
        let (met, others): (Vec<_>, Vec<_>) = classes.into_iter().partition(meets);
        classes = others.into_iter().chain([[met.concat(), glued.into()].concat()]).collect();
    }
    let genus = (1 + page.pairs.len() - classes.len()) / 2;
    assert!(page.group.genus().is_none_or(|own| own == genus), "{}", page.name);
    let heads = page.figure.canvas().shapes().filter(|shapes| shapes.role == "arrow").flat_map(|shapes| shapes.paths());
    let heads = Vec::from_iter(heads.map(|head| Vec::from_iter(head.to_bez_path().segments().map(|own| own.start()))));
    for side in page.pairs.concat() {
        let points_along = |head: &Vec<Point>| {
            let middle = head[2].lerp(head[0], 0.24 / 0.79);
            place_on(&side, middle).is_some_and(|(_, along)| along.dot(head[0] - head[2]) > 0.0)
        };
        assert!(heads.iter().any(points_along), "{}", page.name);
    }
}

/// Each cusp and each width stands in a face that has it. Returns the number of faces whose cusp is there.
fn assert_names_in_their_faces(page: &Page) -> usize {
    let (shift, mut named) = (page.permutation("T"), BTreeSet::new());
    for text in page.figure.canvas().texts().filter(|text| text.role == "label") {
        let (source, face) = (&text.typeset.source, || page.face(&page.face_at(text.bounds().center()), &shift));
        if let Some(element) = named_cusp(source) {
            assert_eq!(face(), page.face(&element, &shift), "{}: {source}", page.name);
            named.insert(face());
        } else if source.starts_with("$w{=}") {
            assert_eq!(format!("$w{{=}}{}$", face().len()), source.to_string(), "{}", page.name);
        }
    }
    named.len()
}

#[test]
fn the_textbook_surfaces_have_their_polygons() {
    for (group, sides) in [("Gamma0(11)", 4), ("Gamma(6)", 6), ("Gamma(7)", 14), ("<LSL^2SLSL^2S, L^2SLS>", 4)] {
        assert_eq!(Page::new(group).pairs.concat().len(), sides, "{group}");
    }
    let lengths = Vec::from_iter(Page::new("Gamma(6)").edges.iter().map(|(_, path)| path.perimeter(1e-3)));
    assert!(lengths.iter().all(|length| (length / lengths[0] - 1.0).abs() < 0.1), "{lengths:?}");
    let texts = texts(&scene("Gamma(6)", 84));
    assert_eq!(Vec::from_iter(texts.iter().filter(|text| text.contains("width") || text.contains("w{=}"))).len(), 1);
}

#[test]
fn without_dots_the_base_edge_keeps_its_own() {
    let scene = scene("Gamma0(14)", 84) + "dots = false\n";
    assert_eq!(["vertex", "hollow"].map(|role| items(&scene, role).len()), [1, 1]);
    assert!(items(&(scene + "base = false"), "vertex").is_empty());
}

#[test]
fn the_regular_dessins_show_their_turns() {
    for order in [3, 4, 5, 6, 7] {
        let page = Page::new(&format!("Gamma({order})"));
        let solids = Vec::from_iter(page.edges.iter().map(|(_, path)| ends(path)[1].to_vec2()));
        let centre = solids.iter().copied().sum::<Vec2>() / solids.len() as f64;
        let turn = kurbo::Affine::rotate_about(TAU / f64::from(order), centre.to_point());
        let is_solid = |at: Point| solids.iter().any(|solid| solid.to_point().distance(at) < 0.1);
        assert!(solids.iter().all(|solid| is_solid(turn * solid.to_point())), "Γ({order})");
    }
}

#[test]
fn one_generator_gives_the_cark() {
    let paths = |scene: &str| Vec::from_iter(items(scene, "edge").iter().map(|edge| edge["d"].clone()));
    let cark = paths("legend = false\n[cark]\nword = '(LS)^3L^2S'\ndepth = 2\nlabels = 'none'");
    assert_eq!(paths("legend = false\n[dessin]\ngroup = '<(LS)^3L^2S>'"), cark);
    assert!(cark.len() > 8);
}

#[test]
fn at_infinite_index_each_level_doubles_the_branches() {
    let name = "<T^3, [[1,0],[3,1]]>";
    let group: Subgroup = name.parse().unwrap();
    let edges = |depth: usize| data(&format!("[dessin]\ngroup = '{name}'\ndepth = {depth}"), "edge");
    let [core, one, two, three] = [0, 1, 2, 3].map(|depth| edges(depth).len());
    assert!(core < one && two - one == 2 * (one - core) && three - two == 2 * (two - one));
    let elements = Vec::from_iter(edges(2).iter().map(|edge| word(edge["word"].as_str().unwrap())));
    for (index, own) in elements.iter().enumerate() {
        assert!(elements[..index].iter().all(|other| group.word(&(own * &other.inverse())).unwrap().is_none()));
    }
}

#[test]
fn edges_take_their_cosets_their_words_and_the_users_labels() {
    let scene = scene("Gamma0(4)", 84) + "labels = ['cosets', 'words']\nannotate = { at = 'T^9', label = 'mine' }";
    let mut counts = HashMap::<String, usize>::new();
    texts(&scene).into_iter().for_each(|text| *counts.entry(text).or_default() += 1);
    assert!((1..=6).all(|coset| counts[&format!(r"$\mathsf{{{coset}}}$")] == 1), "{counts:?}");
    assert_eq!([counts["mine"], counts["$I$"], counts["$L$"]], [1, 1, 1]);
}

#[test]
fn a_dessin_past_its_limits_is_refused_with_the_way_out() {
    draw(scene("Gamma0(30011)", 84)).refused(&["400 edges", "scene.toml:3", "`[plane]`"]);
    draw(scene("<T^3, [[1,0],[3,1]]>", 84) + "depth = 20").refused(&["400 edges", "`depth`"]);
}
