//! What each step of a figure shows.

use std::collections::{BTreeMap, BTreeSet};

use infomod_canvas::{Canvas, Steps, Text};
use infomod_render::{Detail, Figure, Scene};
use proptest::prelude::*;

use crate::harness::{CARK, draw, seeded};

/// Each thing that unfolds, with its number of steps and its last line.
pub const UNFOLDING: [(&str, usize, &str); 13] = [
    ("cark = { form = [31, -47, 17], reduction = 'gauss', depth = 2 }", 3, r"$ST^{11}$: $(17,13,1)$ $\to$ $(1,9,-5)$"),
    ("topograph = { form = [89, 110, 34], reduction = 'lagrange', depth = 2 }", 5, r"$(2,2,1)$ $\to$ $(1,0,1)$"),
    ("plane.points = { at = '3/7+i/10', show = 'reduction' }", 5, r"$\to$ $\frac{-47+245i}{148}$"),
    ("plane = { model = 'D', points = { at = '3/7+i/10', show = 'reduction' } }", 5, "$T^{-1}$:"),
    ("flip.edges = [[0, 1], [1, 2], ['1/2', 'inf']]", 4, r"Flip $3$: $e'_{1}=(1/2,\infty)$ $\to$ $e'_{3}=(0,1)$"),
    ("flip = { edges = [[0, 1], [1, 2]], model = 'H', show = 'graph' }", 3, r"$e'_{2}=(3/2,\infty)$"),
    ("cark = { form = [1, 0, -7], flips = ['I', 'LS'], depth = 1 }", 3, r"$(-13,29,-13)$ $\to$ $(-29,32,-8)$"),
    ("plane.convergents = '8/11'", 5, "$8/11=[0;1,2,1,2]$"),
    ("plane = { layers = 'ford', convergents = { of = 'sqrt(2)', show = 'path' } }", 6, "$99/70=[1;2,2,2,2,2]$"),
    ("strip.of = '-67/24'", 5, "$-67/24=-[2;1,3,1,4]$"),
    ("strip.of = '24/67'", 5, "$24/67=[0;2,1,3,1,4]$"),
    ("tree = { path = '5/7', depth = 3 }", 5, r"Row $5$: $3/4$ $\to$ $5/7$"),
    ("sunburst = { path = 'LSL^2SL', depth = 4 }", 5, r"$L$: $LSL^2S$ $\to$ $LSL^2SL$"),
];

#[track_caller]
pub fn figure(scene: &str) -> Figure {
    scene.parse::<Scene>().and_then(|scene| scene.draw(Detail::Data)).unwrap_or_else(|error| panic!("{error}"))
}

fn steps(figure: &Figure) -> Vec<Canvas> {
    (1..=figure.steps()).map(|step| figure.step(step).unwrap()).collect()
}

fn line(canvas: &Canvas) -> String {
    let lines = canvas.texts().filter(|text| text.role == "caption");
    Vec::from_iter(lines.map(|text| text.typeset.source.as_str())).join(" ")
}

fn find<'a>(canvas: &'a Canvas, source: &str) -> Option<&'a Text> {
    canvas.texts().find(|text| text.typeset.source == source)
}

fn data(canvas: &Canvas) -> BTreeSet<String> {
    let paths = canvas.shapes().flat_map(|shapes| shapes.paths());
    paths.filter_map(|path| Some(path.data()?.as_json().into())).collect()
}

#[test]
fn whatever_happens_in_order_unfolds_and_each_step_says_what_it_did() {
    for (table, count, last) in UNFOLDING {
        let figure = figure(&format!("steps = true\nlegend = false\n{table}"));
        assert!(figure.notes().is_empty(), "{table}: {}", figure.notes()[0]);
        let lines = Vec::from_iter(steps(&figure).iter().map(line));
        assert_eq!(BTreeSet::from_iter(&lines).len(), count, "{table}: {lines:?}");
        assert!(line(figure.canvas()).contains(last), "{table}: {lines:?}");
    }
}

#[test]
fn a_label_that_stays_keeps_its_place_and_none_overlaps_another() {
    for (table, ..) in UNFOLDING {
        let all = steps(&figure(&format!("steps = true\n{table}")));
        let places = |canvas: &Canvas| {
            let mut places = BTreeMap::<_, Vec<_>>::new();
            for text in canvas.texts().filter(|text| text.role != "caption") {
                places.entry(text.typeset.source.clone()).or_default().push(text.origin);
            }
            places
        };
        // A flipped çark has other numbers on its faces.
        for [before, after] in
            all.windows(2).filter(|_| !table.contains("flips")).map(|pair| [0, 1].map(|at| places(&pair[at])))
        {
            assert!(before.keys().any(|source| after.contains_key(source)), "{table}");
            for (source, own, later) in
                before.iter().filter_map(|(source, own)| Some((source, own, after.get(source)?)))
            {
                let holds = |few: &[_], many: &[_]| few.iter().all(|place| many.contains(place));
                assert!(holds(own, later) || holds(later, own), "{table}: {source}");
            }
        }
        for canvas in &all {
            let boxes = Vec::from_iter(canvas.texts().filter(|text| text.angle == 0.0).map(Text::bounds));
            for (index, own) in boxes.iter().enumerate() {
                assert!(own.x0 >= 0.0 && own.y0 >= 0.0 && own.x1 <= canvas.width && own.y1 <= canvas.height, "{table}");
                assert!(boxes[..index].iter().all(|other| other.intersect(*own).area() < 0.01), "{table}: {own:?}");
            }
        }
    }
}

#[test]
fn the_last_step_has_the_points_and_arrows_of_the_still_figure() {
    for table in
        UNFOLDING.iter().map(|own| own.0).filter(|table| table.starts_with("plane") || table.starts_with("strip"))
    {
        let [still, last] = ["", "steps = true\n"].map(|page| data(figure(&format!("{page}{table}")).canvas()));
        assert!(still.len() > 4);
        assert_eq!(still, last, "{table}");
    }
}

#[test]
fn the_newest_thing_stands_out_and_earlier_ones_are_paler() {
    let all = steps(&figure(&format!("steps = true\n{}", UNFOLDING[2].0)));
    let lightness = |step: usize, name: &str| find(&all[step - 1], name).map(|text| text.colour.0[1]);
    assert_eq!(lightness(2, "$z_{2}$"), None);
    assert_eq!(lightness(3, "$z_{2}$"), lightness(5, "$z_{4}$"));
    assert!(lightness(4, "$z_{2}$") > lightness(3, "$z_{2}$"));
    assert_eq!(lightness(4, "$z_{2}$"), lightness(5, "$z_{2}$"));
}

#[test]
fn panels_step_together_and_one_that_has_ended_stays() {
    let scene = format!("steps = true\nwidth = '240mm'\n[[panel]]\n{}\n[[panel]]\n{}", UNFOLDING[0].0, UNFOLDING[2].0);
    let lines = Vec::from_iter(steps(&figure(&scene)).iter().map(line));
    assert_eq!(Vec::from_iter(lines.iter().map(|line| line.contains("ST^{11}"))), [false, false, true, true, true]);
    assert!(lines[1].contains("$S$:") && lines[4].contains("$T^{-1}$:"));
}

#[test]
fn an_entry_unfolds_from_the_first_of_its_own_steps() {
    let point = |at: &str, on: &str| format!("{{ at = '{at}', show = 'reduction', on = '{on}' }}");
    let figure = figure(&format!("steps = true\nplane.points = [{}, {}]", point("1+2i", "-2"), point("i/2", "3-")));
    let lines = Vec::from_iter(steps(&figure).iter().map(line));
    assert_eq!(
        lines,
        ["$z_0=1+2i$", r"$T^{-1}$: $1+2i$ $\to$ $2i$", r"$z_0=\frac{i}{2}$", r"$S$: $\frac{i}{2}$ $\to$ $2i$"]
    );
}

#[test]
fn every_entry_shows_only_on_its_steps_with_its_labels_and_its_legend() {
    for entry in [
        "tiles = { word = 'T'",
        "polygons = { vertices = [0, 1, '2i'], corners = ['a', 'b', 'c']",
        "circles = { centre = '2i', radius = 0.4",
        "horocycles = { at = 0",
        "convergents = { of = '5/3'",
        "geodesics = { form = [1, 1, -1], triangles = true",
        "geodesics = { form = [1, 1, -1], by = 'Gamma(2)'",
        "arrows = { from = 'i', to = '1+i'",
        "points = { at = '1/2+i'",
    ] {
        let page = "[plane]\nlayers = 'none'\nticks = false\ninsets = 'none'\nwindow = { x = [-2, 3], y = [0, 3] }\n";
        let all = steps(&figure(&format!("{page}{entry}, label = 'own', legend = 'key', on = '2,4' }}")));
        let shown = Vec::from_iter(all.iter().map(|own| [find(own, "own").is_some(), find(own, "key").is_some()]));
        assert_eq!(shown, [[false; 2], [true; 2], [false; 2], [true; 2]], "{entry}");
        assert_eq!(all[0].items.len(), figure(page).canvas().items.len(), "{entry}");
    }
}

#[test]
fn labels_of_every_kind_take_turns_in_one_place() {
    for (table, at) in [
        ("[sunburst]", "'L'"),
        (CARK, "'I'"),
        ("[flip]\nedges = [[0, 1]]", "[0, 'inf']"),
        ("[flip]\nedges = [[0, 1]]", "1"),
        ("[plane]", "'1/2+i'"),
        ("[plane]", "1"),
        ("[topograph]\nform = [1, 0, -3]", "'L'"),
        ("[classes]\ndiscriminant = -23", "[2, 1, 3]"),
        ("[tree]", "'2/3'"),
        ("[strip]\nof = '7/3'", "2"),
        ("[dessin]\ngroup = 'Gamma0(3)'", "'I'"),
        ("[jimm]", "'sqrt(2)-1'"),
        ("[lattice]\ntau = 'rho'", "[1, 1]"),
    ] {
        let label = |step: usize| format!("{{ at = {at}, label = 'x', on = {step} }}");
        let figure = figure(&format!("{table}\nannotate = [{}, {}]", label(1), label(3)));
        let own = |canvas: &Canvas| {
            Vec::from_iter(canvas.texts().filter(|text| text.typeset.source == "x").map(|text| text.origin))
        };
        let [first, second, third] = &Vec::from_iter(steps(&figure).iter().map(own))[..] else { panic!("{table}") };
        assert!(figure.notes().is_empty() && !first.is_empty() && second.is_empty(), "{table}");
        assert_eq!(first, third, "{table}");
    }
}

#[test]
fn a_faint_line_is_cut_round_a_label_only_while_that_shows() {
    let scene = "[plane]\nwindow = { x = [-1, 1], y = [0, 1] }\nlayers = 'dedekind'";
    let lines = |canvas: &Canvas| -> usize {
        let paths = canvas.shapes().filter(|own| own.role == "dedekind").flat_map(|own| own.paths());
        paths.map(|path| path.segments().count()).sum()
    };
    let all = steps(&figure(&format!("{scene}\nannotate = {{ at = '1/4+i/7', label = 'a long label', on = 2 }}")));
    assert_eq!(lines(&all[0]), lines(figure(scene).canvas()));
    assert_ne!(lines(&all[0]), lines(&all[1]));
}

#[test]
fn bad_steps_are_refused_and_idle_ones_are_told() {
    for (on, cause) in [
        ("0", "steps count from 1"),
        ("'3-2'", "run backwards"),
        ("'+-'", "neither a step nor a range"),
        ("'1,,2'", "neither a step nor a range"),
        ("'1-2-3'", "neither a step nor a range"),
        ("1.5", "neither a step nor a range"),
        ("true", "expected steps"),
        ("[]", "no step"),
        ("101", "limit of 100 steps"),
        ("'99999999999999999999999-'", "limit of 100 steps"),
    ] {
        draw(format!("[plane]\npoints = {{ at = 'i', on = {on} }}")).refused(&[cause, "scene.toml:2:"]);
    }
    draw("steps = true\nstrip = { of = 'phi', terms = 101 }").refused(&["101 steps", "limit of 100 steps"]);
    draw(format!("steps = true\npause = '1ms'\n{}", UNFOLDING[0].0)).refused(&["between 20 ms", "scene.toml:2:"]);
    draw(format!("steps = true\npause = 'long'\n{}", UNFOLDING[0].0)).refused(&["is not a time"]);
    draw(format!("steps = true\n{CARK}")).done().said(&["nothing to unfold", "scene.toml:1:"]);
    let cut = "steps = true\nplane.points = { at = '3/7+i/10', show = 'reduction', on = '-3' }";
    assert!(figure(cut).steps() == 3 && figure(cut).notes()[0].message().contains("unfolds in 5 steps"));
    draw("steps = true\nflip = { edges = [[0, 1]], stages = 'row' }").done().said(&["`stages` does nothing"]);
    draw(format!("pause = '2s'\n{CARK}")).done().said(&["`pause` does nothing"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_set_of_steps_is_read_as_it_prints(bits in 1_u32..512, is_open: bool) {
        let only = |step: usize| Steps::starting(step) & !Steps::starting(step + 1);
        let start = if is_open { Steps::starting(10) } else { Steps::NONE };
        let set = (1..10).filter(|step| bits >> (step - 1) & 1 == 1).fold(start, |set, step| set | only(step));
        let labels = format!("{{ at = 'L', label = 'x', on = '{set}' }}, {{ at = 'I', label = 'y', on = 12 }}");
        let all = steps(&figure(&format!("sunburst = {{ depth = 1, annotate = [{labels}] }}")));
        for (canvas, step) in all.iter().zip(1..) {
            let is_listed = if step < 10 { bits >> (step - 1) & 1 == 1 } else { is_open };
            prop_assert_eq!(find(canvas, "x").is_some(), is_listed);
        }
    }
}
