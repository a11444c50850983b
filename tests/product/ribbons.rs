//! Çarks and topographs can be read: the rules for their numbers and dots, checked from the page's geometry.

use std::collections::{BTreeMap, BTreeSet};

use infomod_render::arithmetic::{BigInt, Form, FormKind, Matrix};
use infomod_render::{Detail, Figure, Scene};
use kurbo::{BezPath, ParamCurve, ParamCurveNearest, Point, Shape};
use proptest::prelude::*;

use crate::harness::{data, form, items, seeded, texts, word};
use crate::laws::{forms, indefinite};

/// The longest spine whose faces all have their numbers in a column.
const LONGEST: usize = 36;
/// Points this near count as one.
const SAME: f64 = 0.02;

struct Edge {
    element: Matrix,
    form: Form,
    is_spinal: bool,
    /// From its ○ to its ●.
    path: BezPath,
}

struct Page {
    figure: Figure,
    edges: Vec<Edge>,
    /// Each number of a face, and its centre.
    numbers: Vec<(BigInt, Point)>,
}

/// A face, by its `±(x, y)`.
type Face = [BigInt; 2];

fn face(x: BigInt, y: BigInt) -> Face {
    [x.clone(), y.clone()].max([-x, -y])
}

/// The integer that a label shows, in any type.
fn number(source: &str) -> Option<BigInt> {
    let tex = source.trim_matches('$');
    let styled = tex.strip_prefix(r"\mathbf{").and_then(|rest| rest.strip_suffix('}'));
    styled.unwrap_or(tex).parse().ok()
}

impl Edge {
    fn faces(&self) -> [(&BigInt, Face); 2] {
        let ([[p, q], [r, s]], [a, _, c]) = (self.element.rows(), self.form.coefficients());
        [(a, face(p.clone(), r.clone())), (c, face(q.clone(), s.clone()))]
    }

    fn ahead(&self) -> Face {
        let [[p, q], [r, s]] = self.element.rows();
        face(p + q, r + s)
    }

    fn solid(&self) -> Point {
        self.path.segments().last().unwrap().end()
    }

    fn nearest(&self, to: Point) -> Point {
        let points = self.path.segments().map(|segment| segment.eval(segment.nearest(to, 1e-6).t));
        points.min_by(|a, b| a.distance(to).total_cmp(&b.distance(to))).unwrap()
    }
}

/// Whether an edge leads away from the spine or the well, towards a face greater than the one behind it.
fn climbs(form: &Form) -> bool {
    let [a, b, c] = form.coefficients();
    a.sign() == c.sign() && b.sign() == a.sign()
}

impl Page {
    fn new(keys: &str) -> Self {
        let scene = if keys.starts_with("width") { keys.into() } else { format!("width = '84mm'\n{keys}") };
        let figure = scene.parse::<Scene>().unwrap().draw(Detail::Data).unwrap();
        let paths = figure.canvas().shapes().filter(|shapes| shapes.role == "edge").flat_map(|shapes| shapes.paths());
        let edge = |path: infomod_render::canvas::Path| {
            let data = path.data().unwrap().to_value();
            let (element, is_spinal) = (word(data["word"].as_str().unwrap()), data["spine"] == true);
            Edge { element, form: form(&data["form"]), is_spinal, path: path.to_bez_path() }
        };
        let edges = paths.map(edge).collect();
        let labels = figure.canvas().texts().filter(|text| text.role == "label");
        let numbers = labels.filter_map(|text| Some((number(&text.typeset.source)?, text.bounds().center()))).collect();
        Self { figure, edges, numbers }
    }

    fn is_tip(&self, point: Point) -> bool {
        self.edges.iter().filter(|edge| edge.solid().distance(point) < SAME).count() == 1
    }

    /// The face of each number: the nearest edge borders it, and is nearest at no tip.
    fn numbered(&self) -> BTreeSet<Face> {
        let own = |(value, at): &(BigInt, Point)| {
            let distances: Vec<f64> = self.edges.iter().map(|edge| edge.nearest(*at).distance(*at)).collect();
            let least = distances.iter().copied().fold(f64::MAX, f64::min);
            let nearest = self.edges.iter().zip(distances).filter(|(_, distance)| *distance < least + SAME);
            let mut faces = nearest.flat_map(|(edge, _)| {
                assert!(!self.is_tip(edge.nearest(*at)), "{value} stands past a tip");
                edge.faces().map(|face| (face, edge.nearest(*at) - *at, edge))
            });
            let is_its = |((own, face), towards, edge): &((&BigInt, Face), kurbo::Vec2, &Edge)| {
                // Where both faces have the value, the one on the left is `a`.
                let start = edge.path.segments().next().unwrap().start();
                let is_left = (edge.solid() - start).cross(*towards) > 0.0;
                *own == value && (edge.faces()[0].0 != edge.faces()[1].0 || is_left == (edge.faces()[0].1 == *face))
            };
            faces.find(is_its).unwrap_or_else(|| panic!("the edge nearest to {value} has no such face")).0.1
        };
        self.numbers.iter().map(own).collect()
    }

    /// For each branch, by the form on its first edge: for each level, whether each of its forks has a number.
    fn levels(&self) -> Vec<(Form, Vec<Vec<bool>>)> {
        let (numbered, mut branches) = (self.numbered(), BTreeMap::<_, (Form, Vec<Vec<bool>>)>::new());
        let turns = [word("LS").inverse(), word("L^2S").inverse()];
        for edge in self.edges.iter().filter(|edge| !edge.is_spinal && climbs(&edge.form) && !self.is_tip(edge.solid()))
        {
            let back = |(element, form): &(Matrix, Form)| {
                turns.iter().map(|turn| (element * turn, form.act(turn))).find(|(_, form)| climbs(form))
            };
            let way: Vec<_> = std::iter::successors(Some((edge.element.clone(), edge.form.clone())), back).collect();
            let (top, form) = way[way.len() - 1].clone();
            let levels = &mut branches.entry(top.word()).or_insert((form, Vec::new())).1;
            levels.resize(levels.len().max(way.len()), Vec::new());
            levels[way.len() - 1].push(numbered.contains(&edge.ahead()));
        }
        branches.into_values().collect()
    }

    #[track_caller]
    fn assert_readable(&self) {
        assert_eq!(self.figure.notes().iter().map(ToString::to_string).collect::<Vec<_>>(), [""; 0]);
        let values: BTreeSet<&BigInt> = self.numbers.iter().map(|(value, _)| value).collect();
        for (value, _) in self.edges.iter().filter(|edge| edge.is_spinal).flat_map(Edge::faces) {
            assert!(values.contains(value), "the spine's {value} is missing");
        }
        for (form, levels) in self.levels() {
            let whole = levels.iter().take_while(|level| level.iter().all(|&is_numbered| is_numbered)).count();
            assert!(levels[whole..].concat().iter().all(|is_numbered| !is_numbered), "{form}: {levels:?}");
        }
        self.assert_dots_apart();
    }

    fn assert_dots_apart(&self) {
        let runs = self.figure.canvas().shapes().filter(|shapes| ["vertex", "hollow"].contains(&shapes.role));
        let dots: Vec<(Point, f64)> = runs
            .flat_map(|run| {
                run.paths().map(|path| (path.bounds().center(), path.bounds().width() / 2.0 + run.paint.reach()))
            })
            .collect();
        for (index, (centre, radius)) in dots.iter().enumerate() {
            assert!(
                dots[..index].iter().all(|(other, own)| other.distance(*centre) > radius + own),
                "dots touch at {centre}"
            );
        }
    }

    /// A mirror takes the branch over `(a, b, c)` to the one over `(c, b, a)`, and a half turn to `(−a, −b, −c)`.
    fn assert_symmetric(&self) {
        let count = |levels: &[Vec<bool>]| levels.iter().filter(|level| level.first() == Some(&true)).count();
        let counts: BTreeMap<Form, usize> =
            self.levels().into_iter().map(|(form, levels)| (form, count(&levels))).collect();
        for (form, own) in &counts {
            let [a, b, c] = form.coefficients().map(BigInt::clone);
            assert!(
                [Form::new(c, b, a), -form].iter().filter_map(|image| counts.get(image)).all(|other| other == own),
                "{form}"
            );
        }
    }
}

fn is_short(form: &Form) -> bool {
    form.kind() != FormKind::Indefinite || form.cycle().unwrap().spine_edges() <= (2 * LONGEST).into()
}

/// A form on a spine of up to the longest size, with runs of any length.
fn spines() -> impl Strategy<Value = Form> {
    let runs = prop::collection::vec((1..12_usize, 1..12_usize), 1..8);
    runs.prop_map(|runs| {
        let mut size = 0;
        let fitting = runs.into_iter().take_while(|(left, right)| {
            size += left + right;
            size <= LONGEST
        });
        word(&fitting.map(|(left, right)| format!("(LS)^{left}(L^2S)^{right}")).collect::<String>()).form().unwrap()
    })
}

fn subjects() -> impl Strategy<Value = Form> {
    prop_oneof![indefinite(20).prop_filter("long", is_short), spines()]
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(60) })]

    #[test]
    fn a_cark_reads_in_a_column(form in subjects(), layout in prop::sample::select(&["radial", "annulus"][..])) {
        let page = Page::new(&format!("[cark]\nform = '{form}'\nlayout = '{layout}'"));
        page.assert_readable();
        page.assert_symmetric();
    }

    #[test]
    fn a_topograph_reads_in_a_column(form in prop_oneof![forms(12).prop_filter("long", is_short), spines()]) {
        let page = Page::new(&format!("[topograph]\nform = '{form}'"));
        page.assert_readable();
        if form.kind() == FormKind::Indefinite {
            let river: BTreeSet<&Form> = page.edges.iter().filter(|edge| edge.is_spinal).map(|edge| &edge.form).collect();
            prop_assert!(form.cycle().unwrap().spine().unwrap().all(|own| river.contains(&own)));
        }
    }

    #[test]
    fn at_the_depth_that_is_chosen_every_face_has_its_number(
        form in subjects(), kind in prop::sample::select(&["cark", "topograph"][..]), width in 84..175,
    ) {
        let page = Page::new(&format!("width = '{width}mm'\n[{kind}]\nform = '{form}'\ndepth = 'auto'\nbase = false"));
        prop_assert!(page.levels().iter().all(|(_, levels)| levels.concat().iter().all(|&is_numbered| is_numbered)));
        prop_assert!(page.figure.notes().is_empty());
        page.assert_dots_apart();
        page.assert_symmetric();
    }
}

#[test]
fn the_hardest_spines_read_in_a_column() {
    let words =
        ["(LS)^35L^2S", "LS(L^2S)^35", "(LS)^18(L^2S)^18", "(LSL^2S)^17(L^2S)^2", "((LS)^2(L^2S)^2)^8LS(L^2S)^3"];
    let forms = words.map(|own| word(own).form().unwrap().to_string());
    for form in forms.iter().map(String::as_str).chain(["7,33,-15", "1,0,-46", "1,0,-94", "1,0,-13", "1,0,-2"]) {
        for figure in ["[cark]", "[cark]\nlayout = 'annulus'", "[topograph]"] {
            println!("{figure} {form}");
            Page::new(&format!("{figure}\nform = '{form}'")).assert_readable();
        }
    }
}

#[test]
#[should_panic(expected = "has no such face")]
fn a_number_on_the_wrong_face_is_seen_by_this_check() {
    Page::new("[cark]\nform = [-14, 2, 1]\nannotate = { at = 'I', label = '$5$' }").assert_readable();
}

#[test]
fn nearer_faces_are_numbered_first() {
    let numbers = texts("width = '84mm'\n[topograph]\nform = [1, 0, -2]");
    assert!(["$14$", "$17$", "$-14$", "$-17$"].iter().all(|number| numbers.contains(&number.to_string())));
}

#[test]
fn the_tint_holds_just_the_positive_numbers() {
    for figure in ["[cark]\nform = [7, 33, -15]", "[topograph]\nform = [1, 0, -13]", "[topograph]\nform = [1, 0, -46]"]
    {
        let page = Page::new(figure);
        let tint = page.figure.canvas().shapes().find(|shapes| shapes.role == "tint").unwrap().path(0).to_bez_path();
        assert!(page.numbers.iter().all(|(value, at)| tint.contains(*at) == (*value > BigInt::ZERO)), "{figure}");
    }
}

#[test]
fn a_lake_holds_its_zero_and_no_other_number() {
    for (form, count) in [("3,7,0", 2), ("0,5,0", 2), ("0,0,1", 1), ("-7,100,0", 2), ("1,30,0", 2)] {
        let page = Page::new(&format!("[topograph]\nform = '{form}'"));
        let runs = page.figure.canvas().shapes().filter(|shapes| shapes.role == "lake");
        let lakes: Vec<BezPath> = runs.flat_map(|run| run.paths().map(|path| path.to_bez_path())).collect();
        let wet = page.numbers.iter().filter(|(_, at)| lakes.iter().any(|lake| lake.contains(*at)));
        assert_eq!(wet.map(|(value, _)| value.clone()).collect::<Vec<_>>(), vec![BigInt::ZERO; count], "{form}");
    }
}

#[test]
fn a_river_in_rows_is_one_line() {
    let page = Page::new("[topograph]\nform = [1, 0, -46]");
    let river: Vec<&Edge> = page.edges.iter().filter(|edge| edge.is_spinal).collect();
    let ends: Vec<Point> =
        river.iter().flat_map(|edge| [edge.path.segments().next().unwrap().start(), edge.solid()]).collect();
    let loose = ends.iter().filter(|end| ends.iter().filter(|other| other.distance(**end) < SAME).count() == 1);
    let rows: BTreeSet<i64> = river.iter().map(|edge| edge.solid().y as i64).collect();
    assert!(loose.count() == 2 && rows.len() > 2);
}

#[test]
fn long_runs_shrink_to_their_ends_and_a_count() {
    let page = Page::new("width = '174mm'\n[cark]\nform = [1, 0, -991]\ndepth = 'auto'");
    page.assert_readable();
    let counts =
        page.figure.canvas().texts().filter_map(|text| text.typeset.source.strip_prefix(r"$\times")?.strip_suffix('$'));
    let left_out: usize = counts.map(|count| count.parse::<usize>().unwrap() - 1).sum();
    let drawn = page.edges.iter().filter(|edge| edge.is_spinal).count();
    assert_eq!(BigInt::from(drawn + 2 * left_out), Form::new(1, 0, -991).cycle().unwrap().spine_edges());
    assert!(page.edges.iter().all(|edge| Form::new(1, 0, -991).act(&edge.element) == edge.form));
    assert!(texts("[cark]\nword = 'T^1000000000000'\ndepth = 'auto'").iter().any(|text| text.contains("times1000")));
}

#[test]
fn conways_well_has_arrows_and_differences_but_no_dots() {
    let scene = "[topograph]\nform = [2, 1, 3]\ndepth = 2\nlabels = 'differences'\ndots = false\nbase = false";
    let page = Page::new(scene);
    for (value, at) in &page.numbers {
        let nearest =
            page.edges.iter().min_by(|a, b| a.nearest(*at).distance(*at).total_cmp(&b.nearest(*at).distance(*at)));
        assert_eq!(nearest.unwrap().form.coefficients()[1].magnitude(), value.magnitude());
    }
    let heads = page.figure.canvas().shapes().find(|shapes| shapes.role == "arrow").unwrap();
    for head in heads.paths() {
        let tip = head.to_bez_path().segments().next().unwrap().start();
        assert!(page.edges.iter().any(|edge| climbs(&edge.form) && edge.nearest(tip).distance(tip) < 0.3));
    }
    assert_eq!((page.numbers.len(), heads.len()), (9, 9));
    assert!(items(scene, "hollow").is_empty() && items(scene, "vertex").is_empty());
    assert!(items(scene, "edge").iter().all(|edge| edge["stroke"]["colour"] == "#1d2733"));
    assert_eq!(data(scene, "edge").iter().filter(|edge| edge["base"] == true).count(), 1);
}

#[test]
fn a_vector_stands_under_its_value() {
    for figure in ["[topograph]\nform = [1, 0, -3]", "[topograph]\nform = [2, 1, 3]", "[cark]\nform = [1, 0, -3]"] {
        let page = Page::new(&format!("{figure}\ndepth = 'auto'\nlabels = ['faces', 'vectors']"));
        let base = &page.edges.iter().find(|edge| edge.element == Matrix::identity()).unwrap().form;
        let vectors = page.figure.canvas().texts().filter_map(|text| {
            let (x, y) = text.typeset.source.strip_prefix(r"$\pm(")?.strip_suffix(")$")?.split_once(',')?;
            Some((base.evaluate(x.parse::<i64>().ok()?, y.parse::<i64>().ok()?), text.bounds().center()))
        });
        let is_under =
            |(value, at): (BigInt, Point)| page.numbers.iter().any(|own| own.0 == value && own.1.distance(at) < 10.0);
        assert_eq!(vectors.map(is_under).collect::<Vec<_>>(), vec![true; page.numbers.len()], "{figure}");
    }
}

#[test]
fn a_search_is_numbered_whole_and_fills_the_page() {
    let page = Page::new("[cark]\nform = [1, 0, -7]\nrepresent = 57");
    page.assert_readable();
    let positive = page.levels().into_iter().filter(|(form, _)| *form.coefficients()[0] > BigInt::ZERO);
    assert!(positive.flat_map(|(_, levels)| levels.concat()).all(|is_numbered| is_numbered));
    let bands = page.figure.canvas().shapes().filter(|shapes| shapes.role == "searched").filter_map(|run| run.bounds());
    assert!(bands.reduce(|all, own| all.union(own)).unwrap().size().max_side() > 0.7 * page.figure.canvas().width);
}

#[test]
fn the_reduced_forms_of_a_long_spine_are_named() {
    let scene = "width = '84mm'\n[cark]\nform = [1, 0, -61]\ndepth = 1\nlabels = 'forms'\nmark = 'reduced'";
    let named: BTreeSet<Form> = texts(scene).iter().filter_map(|text| text.trim_matches('$').parse().ok()).collect();
    assert_eq!(named, Form::new(1, 0, -61).cycle().unwrap().forms().collect());
    assert!(Page::new(scene).figure.notes().is_empty());
}

#[test]
fn every_class_of_a_negative_discriminant_has_its_name() {
    for (discriminant, count) in [(-3299, 27), (-71, 7), (-3, 1), (-1151, 41), (-420, 8)] {
        let names = texts(&format!("width = '84mm'\n[classes]\ndiscriminant = {discriminant}"));
        assert_eq!(names.iter().filter(|name| name.starts_with("$(")).count(), count, "{discriminant}");
    }
}

#[test]
fn a_reduction_has_its_faces_even_where_the_spine_has_no_room_for_numbers() {
    let page = Page::new("width = '84mm'\n[cark]\nform = [47, -67, 22]\nreduction = 'gauss'\ndepth = 2");
    assert_eq!(page.figure.notes().len(), 1);
    assert!([47, 22, 1, -16].iter().all(|value| page.numbers.iter().any(|(own, _)| *own == (*value).into())));
}

#[test]
fn a_well_in_a_column_has_all_its_values_and_differences() {
    let page = Page::new("[topograph]\nform = [3, 2, 5]\ndepth = 3\nlabels = ['faces', 'differences']");
    let texts = Vec::from_iter(page.figure.canvas().texts().filter(|text| text.role == "label"));
    let values = texts.iter().filter(|text| text.typeset.source.contains("mathbf")).count();
    assert_eq!((values, texts.len() - values), (3 + 3 + 6, 3 + 6 + 12));
}

#[test]
fn a_search_along_a_river_has_one_period_and_names_each_solution_and_both_ends() {
    let scene = "width = '119mm'\n[topograph]\nform = [1, 0, -6]\nrepresent = 10";
    let (page, texts) = (Page::new(scene), texts(scene));
    assert_eq!(page.edges.iter().filter(|edge| edge.is_spinal).count(), 2 * (6 - 1));
    assert!(["$(4,1)$", "$(4,-1)$", "$f$"].iter().all(|text| texts.contains(&text.to_string())), "{texts:?}");
    assert_eq!(page.numbers.iter().filter(|(value, _)| *value == 3.into()).count(), 2);
    assert!(
        crate::flips::Page::wide(119, "[topograph]\nform = [1, 0, -6]").legend().contains("repeats after 6 vertices")
    );
}

#[test]
fn the_legend_counts_the_periods_of_a_power() {
    let legend = |word: &str| crate::flips::Page::wide(119, &format!("[cark]\nword = '{word}'")).legend();
    assert!(legend("(LSL^2S)^3").contains("has 3 of its periods") && !legend("LSL^2S").contains("periods"));
}
