//! What a çark or a topograph is about can be seen, and is right: reductions, searches, flips and Jimm.

use std::collections::BTreeSet;

use infomod_render::arithmetic::{BigInt, Form, FormKind};
use infomod_render::canvas::{Canvas, Text};
use infomod_render::{Detail, Figure, Scene};
use kurbo::{BezPath, ParamCurve, ParamCurveNearest, Point, Shape};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::harness::{draw, form, forms as listed, query, seeded, texts, word};
use crate::laws::{forms, indefinite};
use crate::layout::{collisions, crossings};

/// The least length of an edge that a reduction stops at, in points.
const SHORTEST_STOP: f64 = 15.0;

struct Page(Figure);

impl Page {
    fn new(width: usize, keys: &str) -> Self {
        Self(format!("width = '{width}mm'\n{keys}").parse::<Scene>().unwrap().draw(Detail::Data).unwrap())
    }

    fn canvas(&self) -> &Canvas {
        self.0.canvas()
    }

    fn paths(&self, role: &str) -> Vec<(BezPath, Value)> {
        let paths = self.canvas().shapes().filter(|shapes| shapes.role == role).flat_map(|shapes| shapes.paths());
        paths.map(|path| (path.to_bez_path(), path.data().map_or(Value::Null, |data| data.to_value()))).collect()
    }

    fn labels(&self, source: &str) -> Vec<&Text> {
        self.canvas().texts().filter(|text| text.role == "label" && text.typeset.source == source).collect()
    }

    fn legend(&self) -> String {
        let lines = self.canvas().texts().filter(|text| text.role == "legend");
        Vec::from_iter(lines.map(|text| text.typeset.source.to_string())).join(" ")
    }

    /// Each stop's number, edge and form, in order.
    fn stops(&self) -> Vec<(usize, BezPath, Form)> {
        let stop =
            |(path, data): (BezPath, Value)| Some((data["step"].as_str()?.parse().ok()?, path, form(&data["form"])));
        let mut stops = Vec::from_iter(self.paths("edge").into_iter().filter_map(stop));
        stops.sort_by_key(|(step, ..)| *step);
        stops
    }

    /// The edges of a spine, in one stage or with none.
    fn spine(&self, stage: Option<&str>) -> Vec<BezPath> {
        let is_own = |data: &Value| data["spine"] == true && data["stage"].as_str() == stage;
        self.paths("edge").into_iter().filter(|(_, data)| is_own(data)).map(|(path, _)| path).collect()
    }

    /// The radius of a stage's ring, and its ● as seen from its centre.
    fn ring(&self, stage: &str) -> (f64, Vec<Point>) {
        let spine = self.spine(Some(stage));
        let bounds = spine.iter().map(Shape::bounding_box).reduce(|all, own| all.union(own)).unwrap();
        (bounds.width() / 2.0, spine.iter().map(|edge| (ends(edge)[1] - bounds.center()).to_point()).collect())
    }

    #[track_caller]
    fn assert_clean(&self) {
        assert_eq!([collisions(self.canvas()), crossings(self.canvas())].concat(), [""; 0]);
    }
}

fn ends(path: &BezPath) -> [Point; 2] {
    [path.segments().next().unwrap().start(), path.segments().last().unwrap().end()]
}

fn distance(path: &BezPath, to: Point) -> f64 {
    path.segments().map(|segment| segment.nearest(to, 1e-6).distance_sq.sqrt()).fold(f64::MAX, f64::min)
}

fn is_definite(form: &Form) -> bool {
    form.discriminant() < BigInt::ZERO
}

/// A small form, moved a few runs away.
fn moved(small: impl Strategy<Value = Form>) -> impl Strategy<Value = Form> {
    (small, prop::collection::vec((0..4_u8, 0..4_u8), 0..3), any::<bool>()).prop_map(|(form, runs, is_turned)| {
        let way: String = runs.iter().map(|(left, right)| format!("(LS)^{left}(L^2S)^{right}")).collect();
        form.act(&word(&format!("I{way}{}", if is_turned { "S" } else { "" })))
    })
}

/// A kind, a form and a method that suits both.
fn reductions() -> impl Strategy<Value = (&'static str, Form, &'static str)> {
    prop_oneof![
        2 => (select(&["cark", "topograph"][..]), moved(indefinite(6)), select(&["gauss", "cark"][..])),
        1 => (Just("topograph"), moved(forms(6).prop_filter("indefinite", is_definite)), Just("lagrange")),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(300) })]

    #[test]
    fn stops_are_long_and_named_and_arrows_join_them_in_order(
        (kind, form, method) in reductions(), width in select(&[84, 119][..]),
    ) {
        let page = Page::new(width, &format!("[{kind}]\nform = '{form}'\nreduction = '{method}'\ndepth = 2"));
        let (stops, arrows, heads) = (page.stops(), page.paths("reduction"), page.paths("arrow"));
        page.assert_clean();
        for (step, edge, _) in &stops {
            prop_assert!(edge.perimeter(1e-3) >= SHORTEST_STOP, "stop {} has {}", step, edge.perimeter(1e-3));
            let name = page.labels(&format!("$f_{{{step}}}$"));
            prop_assert!(name.len() == 1 && distance(edge, name[0].bounds().center()) < 20.0, "the name of {}", step);
        }
        prop_assert_eq!((arrows.len(), heads.len()), (stops.len() - 1, stops.len() - 1));
        for (pair, ((line, _), (head, _))) in stops.windows(2).zip(arrows.iter().zip(&heads)) {
            let (start, tip) = (ends(line)[0], ends(head)[0]);
            prop_assert!(distance(&pair[0].1, start) < 9.0 && distance(&pair[1].1, tip) < 9.0, "from {}", pair[0].0);
        }
    }

    #[test]
    fn a_topographs_reduction_is_that_of_the_query((_, own, method) in reductions()) {
        let stops = Page::new(119, &format!("[topograph]\nform = '{own}'\nreduction = '{method}'\ndepth = 1")).stops();
        let answer = query(&["reduce", &own.to_string(), "--method", method]);
        let expected = [vec![own], listed(&answer["steps"])].concat();
        prop_assert!(stops.iter().all(|(step, _, form)| expected[*step] == *form));
        let (last, _, end) = stops.last().unwrap();
        prop_assert!(*last + 1 == expected.len() && stops.len() == expected.len().min(8));
        prop_assert_eq!(end.is_reduced_by(method.parse().unwrap()), Some(true));
    }

    #[test]
    fn a_topographs_search_finds_the_primitive_solutions(
        own in forms(6).prop_filter("degenerate", |form| is_definite(form) || form.kind() == FormKind::Indefinite),
        (x, y, offset) in (-3..4, 1..4, select(&[0, 0, 0, 1][..])),
    ) {
        let n: BigInt = own.evaluate(x, y) + offset;
        let page = Page::new(174, &format!("[topograph]\nform = '{own}'\nrepresent = {n}\ndepth = 1"));
        let (legend, solutions) = (page.legend(), own.solve_primitive(n.clone()).unwrap());
        let pair = |text: &str| {
            let (x, y) = text.split_once(')')?.0.split_once(',')?;
            Some([x.parse::<i64>().ok()?, y.parse().ok()?])
        };
        let found: BTreeSet<[i64; 2]> = legend.split("$f(").skip(1).filter_map(pair).collect();
        prop_assert!(found.iter().all(|&[x, y]| own.evaluate(x, y) == n));
        let orbits = solutions.orbits().unwrap().len();
        prop_assert!(found.len() >= orbits.min(8) && found.is_empty() == (orbits == 0), "{}", legend);
        let framed = page.labels(&format!(r"$\mathbf{{{n}}}$")).len();
        prop_assert!(framed >= found.len());
        if is_definite(&own) {
            let pairs = (-40..=40_i64).flat_map(|x| (-40..=40_i64).map(move |y| (x, y)));
            let all = pairs.filter(|&(x, y)| num_integer::gcd(x, y) == 1 && own.evaluate(x, y) == n).count();
            prop_assert_eq!(found.len(), (all / 2).min(8));
        }
        page.assert_clean();
    }

    #[test]
    fn a_short_spine_is_even_and_its_numbers_are_upright(own in indefinite(9), depth in select(&["3", "'auto'"][..])) {
        prop_assume!(own.cycle().unwrap().spine_edges() <= 44.into());
        let page = Page::new(84, &format!("[cark]\nform = '{own}'\ndepth = {depth}"));
        let lengths = Vec::from_iter(page.spine(None).iter().map(|edge| edge.perimeter(1e-3)));
        let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
        prop_assert!(lengths.iter().all(|length| *length > 0.8 * mean), "{:?}", lengths);
        prop_assert!(page.canvas().texts().all(|text| text.angle == 0.0));
    }

    #[test]
    fn flips_are_numbered_in_both_stages_on_rings_of_one_size(
        (left, right) in (2..5, 2..5),
        flips in prop::collection::vec(select(&["I", "LS", "L^2", "LSLS", "SL", "SL^2S"][..]), 1..4),
    ) {
        let keys = format!("[cark]\nword = '(LS)^{left}(L^2S)^{right}LSL^2S'\ndepth = 2\nflips = {flips:?}");
        let page = Page::new(174, &keys);
        let ((radius, before), (other, after)) = (page.ring("before"), page.ring("after"));
        prop_assert!((radius - other).abs() < 0.01 * radius, "{} and {}", radius, other);
        // A ● is the end of two edges, and a flip moves at most the two ● of its own link.
        let moved = before.iter().filter(|own| after.iter().all(|other| other.distance(**own) > 0.02 * radius));
        prop_assert!(moved.count() <= 4 * flips.len());
        for number in 1..=flips.len() {
            let is_its = |text: &&Text| text.role == "label" && text.typeset.source.contains(&format!("e_{{{number}}}"));
            prop_assert_eq!(page.canvas().texts().filter(is_its).count(), if flips.len() == 1 { 0 } else { 2 });
        }
        page.assert_clean();
    }
}

#[test]
fn a_reduction_inside_the_ring_fills_its_disc() {
    let page = Page::new(119, "[cark]\nform = [31, -47, 17]\nreduction = 'gauss'\ndepth = 2");
    let stops = page.stops();
    assert!(stops.len() == 3 && stops[..2].iter().all(|(_, edge, _)| edge.perimeter(1e-3) > 2.0 * SHORTEST_STOP));
}

#[test]
fn jimm_leaves_every_vertex_of_an_even_spine_in_place() {
    for own in ["1,0,-6", "1,0,-12", "1,1,-5", "3,9,5"] {
        let page = Page::new(174, &format!("[cark]\nform = [{own}]\ndepth = 1\njimm = true"));
        let ((radius, before), (other, after)) = (page.ring("before"), page.ring("after"));
        assert!((radius - other).abs() < 0.01 * radius, "{own}");
        let stays = |own: &Point| after.iter().any(|other| other.distance(*own) < 0.02 * radius);
        assert!(before.len() != after.len() || before.iter().all(stays), "{own}");
    }
}

#[test]
fn the_hollow_vertices_and_the_stubs_go_before_a_number_turns() {
    let page = Page::new(119, "[cark]\nform = [1, 0, -61]");
    assert!(page.canvas().texts().all(|text| text.angle == 0.0));
    assert_eq!((page.paths("hollow").len(), page.paths("stub").len()), (1, 0));
    assert!(page.legend().contains("are left out") && page.legend().contains("goes on"));
}

#[test]
fn values_and_differences_differ_in_size_and_type() {
    let page =
        Page::new(84, "theme = 'mono'\n[topograph]\nform = [2, 1, 3]\ndepth = 2\nlabels = ['faces', 'differences']");
    assert!(page.labels(r"$\mathbf{3}$")[0].size > 1.2 * page.labels("$3$")[0].size);
}

#[test]
fn a_face_has_its_value_on_each_row_of_a_river_and_arrowheads_have_room() {
    let page = Page::new(119, "[topograph]\nform = [1, 0, -11]\ndepth = 2\nlabels = ['faces', 'differences']");
    assert_eq!(page.labels(r"$\mathbf{1}$").len(), 2);
    assert!(page.spine(None).iter().all(|edge| edge.perimeter(1e-3) > 14.0));
    page.assert_clean();
}

#[test]
fn a_long_face_has_its_value_near_the_stops() {
    let page = Page::new(119, "[cark]\nform = [43, -59, 19]\nreduction = 'gauss'\ndepth = 2");
    assert!(distance(&page.stops()[2].1, page.labels("$1$")[0].bounds().center()) < 45.0);
    assert!(page.stops()[0].1.perimeter(1e-3) > 2.5 * SHORTEST_STOP);
}

#[test]
fn the_branches_round_a_well_have_values_and_the_legend_names_it() {
    let page = Page::new(119, "[topograph]\nform = [13, 17, 6]\nreduction = 'gauss'");
    assert!(page.labels("$9$").len() == 1 && page.legend().contains("faces $2$, $3$ and $4$ meet"));
}

#[test]
fn a_well_is_ringed_and_a_search_that_fails_says_so_first() {
    let page = Page::new(119, "[topograph]\nform = [2, 1, 5]\nrepresent = 22");
    assert_eq!(page.paths("ring").len(), 1);
    assert!(page.legend().starts_with("No face holds") && !page.legend().contains("path"));
}

#[test]
fn a_value_stands_once_at_a_stop_and_a_fork_that_is_not_entered_stays_small() {
    let page = Page::new(119, "[cark]\nform = [23, -39, 15]\nreduction = 'gauss'\ndepth = 2");
    let [value] = page.labels("$-1$")[..] else { panic!("the face has its value once") };
    assert!(page.stops().iter().any(|(_, stop, _)| distance(stop, value.bounds().center()) < 30.0));
    assert!(page.paths("edge").iter().all(|(edge, _)| edge.perimeter(1e-3) < 45.0));
}

#[test]
fn the_arrow_to_an_image_under_jimm_is_named() {
    for width in [84, 119] {
        assert_eq!(Page::new(width, "[cark]\nform = [2, 4, -3]\ndepth = 2\njimm = true").labels("$J$").len(), 1);
    }
}

#[test]
fn the_legend_explains_just_the_marks_that_are_drawn() {
    let legend = |keys: &str| Page::new(119, keys).legend();
    assert!(legend("[cark]\nform = [3, 8, -7]").contains("The base edge carries $f=(3,8,-7)$."));
    assert!(legend("[cark]\nform = [31, -47, 17]").contains("path joins it to the spine"));
    let bare = legend("[topograph]\nform = [2, 1, 3]\nbase = false\ndots = false");
    assert!(["base", "path", "vertex", "shaded", "lake"].iter().all(|mark| !bare.contains(mark)), "{bare}");
    let classes = texts("[classes]\ndiscriminant = 60");
    assert_eq!(classes.iter().filter(|text| text.contains("base edge")).count(), 1);
}

#[test]
fn a_river_is_followed_to_a_stop_any_distance_away() {
    let page =
        Page::new(119, "[topograph]\nform = [1, 0, '-1000000000000000000000001']\nreduction = 'gauss'\ndepth = 1");
    let (_, _, end) = page.stops().pop().unwrap();
    assert!(end.is_reduced() && page.paths("edge").len() < 1000);
}

#[test]
fn a_topograph_refuses_what_does_not_suit_its_form() {
    draw("[topograph]\nform = [3, 7, 0]\nrepresent = 5").refused(&["scene.toml:3", "definite or an indefinite"]);
    draw("[topograph]\nform = [2, 1, 3]\nreduction = 'cark'").refused(&["scene.toml:3", "indefinite"]);
    draw("[topograph]\nform = [1, 0, -3]\nreduction = 'lagrange'").refused(&["scene.toml:3", "Gauss"]);
    draw("[topograph]\nform = [2, 1, 3]\nrepresent = 1000000007").refused(&["scene.toml:3", "search"]);
    draw("[topograph]\nform = [33, -47, 17]\nreduction = 'gauss'").done();
}

#[test]
fn a_search_shows_the_first_value_that_is_too_large() {
    // 45 = f(5, 2) lies beyond the edge between 9 = f(2, 1) and 14 = f(3, 1).
    assert_eq!(Page::new(119, "[topograph]\nform = [1, 0, 5]\nrepresent = 21").labels("$45$").len(), 2);
}
