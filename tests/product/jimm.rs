//! Jimm: its values against reference ones and its laws, and its figures against its values.

use std::collections::BTreeSet;

use infomod_render::arithmetic::{BigInt, Form, Surd};
use infomod_render::{Detail, Loader};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::flips::{Page, distance, ends, path};
use crate::harness::{data, draw, form, items, list, query, reference, run, seeded, texts, word};

fn number(text: &str) -> Surd {
    text.parse().unwrap()
}

fn image(text: &str) -> Surd {
    number(text).jimm().unwrap()
}

/// Equal numbers may be written with different square factors, but their difference is 0.
#[track_caller]
fn assert_same(first: &Surd, second: &str) {
    assert_eq!(number(&format!("({first})-({second})")).to_string(), "0", "{first} against {second}");
}

fn real(value: &Value) -> f64 {
    number(value.as_str().unwrap()).to_complex().0
}

#[test]
fn forms_and_fractions_have_the_reference_images() {
    for row in reference("jimm") {
        match row["rational"].as_str() {
            Some(fraction) => assert_eq!(image(fraction).to_string(), row["image"]),
            None => assert_eq!(form(&row["form"]).jimm().unwrap(), form(&row["image"])),
        }
    }
}

#[test]
fn the_query_takes_numbers_and_forms() {
    assert_eq!(query(&["jimm", "sqrt(2)"]), json!({"image": "1+sqrt(2)", "form": ["1", "-2", "-1"], "note": null}));
    assert_eq!(query(&["jimm", "sqrt(11)"])["image"], "(15+sqrt(901))/26");
    assert_eq!(form(&query(&["jimm", "-14,2,1"])["form"]), Form::new(-9, -7, 11));
    let cases = [("355/113", "159797/92702", "convention"), ("phi", "inf", "noble"), ("phi+1", "1", "noble")];
    for (number, image, note) in cases.into_iter().chain([("-phi", "0", "noble"), ("1", "1", "convention")]) {
        let answer = query(&["jimm", number]);
        assert_eq!([&answer["image"], &answer["form"]], [&json!(image), &Value::Null]);
        assert!(answer["note"].as_str().unwrap().contains(note), "{number}");
    }
}

#[test]
fn what_has_no_image_is_refused_with_the_reason() {
    for (operand, reason) in [
        ("0", "no image"),
        ("inf", "no image"),
        ("1,1,-1", "noble"),
        ("1,0,1", "indefinite"),
        ("rho", "not real"),
        ("10^12", "exponentially"),
        ("sqrt(10^40+1)", "exponentially"),
        ("1/(10^29999)", "exponentially"),
    ] {
        run(&["jimm", operand]).refused(&[reason]);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_functional_equations_hold(p in -30..30, d in 0..60_u32, q in 1..12) {
        let x = number(&format!("({p}+sqrt({d}))/{q}"));
        let is_noble = x.form().is_some_and(|form| form.discriminant() == BigInt::from(5));
        prop_assume!(!is_noble && x.to_string() != "0");
        let own = x.jimm().unwrap();
        assert_same(&own.jimm().unwrap(), &x.to_string());
        assert_same(&image(&format!("1/({x})")), &format!("1/({own})"));
        assert_same(&image(&format!("-({x})")), &format!("-1/({own})"));
        if x.to_complex().0 > 0.0 {
            assert_same(&image(&format!("1+({x})")), &format!("1+1/({own})"));
        }
        if x.form().is_some() {
            assert_same(&image(&format!("1-({x})")), &format!("1-({own})"));
        }
    }
}

#[test]
fn the_bird_tree_is_the_image_of_the_stern_brocot_tree() {
    let values = |kind: &str| {
        let nodes = data(&format!("width = '174mm'\n[tree]\nkind = '{kind}'\ndepth = 5"), "node");
        Vec::from_iter(nodes.iter().map(|node| number(node["value"].as_str().unwrap())))
    };
    let images = Vec::from_iter(values("stern-brocot").iter().map(|own| own.jimm().unwrap()));
    assert_eq!((values("bird"), images.len()), (images, 31));
    let far = data("[tree]\nkind = 'bird'\ndepth = 2\npath = '355/113'", "node");
    assert_eq!(far.last().unwrap(), &json!({"value": "355/113", "row": "26"}));
    draw("[tree]\nkind = 'bird'\npath = '10^12'").refused(&["limit"]);
}

#[test]
fn each_box_holds_the_graph_over_its_interval_and_stands_where_its_ends_say() {
    let boxes = items("[jimm]\nx = [-2, 3]\ndepth = 6", "nest");
    let finite = |item: &&Value| !item["data"].to_string().contains("inf");
    let mut scales = BTreeSet::new();
    for item in boxes.iter().filter(finite) {
        let ([low, high], y) = ([0, 1].map(|end| item["data"]["x"][end].as_str().unwrap()), list(&item["data"]["y"]));
        let inside = image(&format!("({low})+(sqrt(2)-1)*(({high})-({low}))")).to_complex().0;
        assert!(real(&y[0]) < inside && inside < real(&y[1]), "{item}");
        let [from, to] = [0, 1].map(|end| real(&item["data"]["x"][end]));
        let width = kurbo::Shape::bounding_box(&crate::flips::path(item)).width();
        scales.insert((width / (to - from)).round() as u32);
    }
    assert!(boxes.len() > 100 && scales.len() <= 2, "{scales:?}");
    assert_eq!(data("[jimm]\ndepth = 4", "nest").len(), 2 + 4 + 8);
}

#[test]
fn long_runs_of_turns_are_drawn_within_a_small_share_of_the_limits() {
    for x in ["0, '0.00003'", "0, '0.0001'", "'0.333333', '0.333334'", "'-10^-900', '10^-900'", "40000, 40001"] {
        let scene = Loader::new().untrusted().read("scene", format!("jimm.x = [{x}]").as_bytes()).unwrap();
        let figure = scene.draw(Detail::Plain).unwrap_or_else(|error| panic!("{error}"));
        assert!(figure.canvas().shapes().any(|shapes| shapes.role == "nest"), "{x}");
    }
    let boxes = data("jimm.x = [0, '0.001']", "nest");
    let [from, to] = [0, 1].map(|end| boxes[boxes.len() / 2]["x"][end].as_str().unwrap());
    let (inside, y) = (image(&format!("({from})+(sqrt(2)-1)*(({to})-({from}))")), list(&boxes[boxes.len() / 2]["y"]));
    let is_above =
        |end: &Value| !number(&format!("({inside})-({})", end.as_str().unwrap())).to_complex().0.is_sign_negative();
    assert!(is_above(&y[0]) && !is_above(&y[1]));
    draw("jimm.x = [0, '10^-9']").refused(&["exponentially", "30,000 digits"]);
    draw("jimm.depth = 23").refused(&["5,000,000 items"]);
}

#[test]
fn a_point_is_marked_with_its_image() {
    assert_eq!(data("[jimm]\npoints = 'sqrt(2)'", "point"), [json!({"at": "sqrt(2)", "image": "1+sqrt(2)"})]);
    assert!(texts("[jimm]\npoints = '1/3'").contains(&r"$1/3 \mapsto 2/3$".into()));
    draw("[jimm]\nx = [0, 1]\npoints = 2").refused(&["outside the frame", "scene.toml:3"]);
    draw("[jimm]\ny = [0, 1]\npoints = 2").refused(&["2 to 2", "`y`"]);
    draw("[jimm]\npoints = 'phi'").refused(&["pole", "scene.toml:2"]);
    draw("[jimm]\ny = [5, 6]").refused(&["does not pass"]);
    draw("[jimm]\npoints = 0").refused(&["no image", "scene.toml:2"]);
}

#[test]
fn the_axes_keep_their_names_and_their_ends() {
    assert!(texts("[jimm]\npoints = 100").contains(&"$J(x)$".into()));
    let ends = texts("[jimm]\nx = [100, 101]");
    assert_eq!(ends.iter().filter(|text| text.contains("dots")).count(), 2, "{ends:?}");
}

#[test]
fn a_pole_is_named_where_the_range_holds_it() {
    let poles = |x: &str| {
        Vec::from_iter(texts(&format!("legend = false\n[jimm]\nx = {x}")).into_iter().filter(|own| own.contains("phi")))
    };
    assert_eq!(poles("[-1, 2]"), [r"$\varphi$", r"$-1/\varphi$"]);
    assert_eq!(poles("[0, 2]"), [r"$\varphi$"]);
    assert_eq!(poles("[0, 1.6]"), [""; 0]);
}

#[test]
fn turning_the_marked_branches_to_the_other_side_gives_the_image() {
    for own in
        ["1,0,-7", "3,1,-3", "1,0,-6", "-1,0,6", "1,0,-12", "1,1,-5", "-1,-1,5", "1,5,1", "3,9,5", "4,1,-1", "1,4,-4"]
    {
        let scene = format!("[cark]\nform = [{own}]\ndepth = 1\nbase = false\njimm = true");
        let page = Page::wide(174, &scene);
        let (edges, bands) = (page.items("edge"), page.paths("changed"));
        let is_marked = |edge: &Value| {
            let [from, to] = ends(&path(edge));
            bands.iter().any(|band| distance(band, from.midpoint(to)) < 0.1)
        };
        // For each stage: the side of each branch, by the edge at its first ●, and whether it is marked.
        let sides = |stage: &str| {
            let is_first = |edge: &&Value| {
                let own = form(&edge["data"]["form"]);
                let [a, b, c] = own.coefficients();
                let is_behind_spinal = own.act(&word("SL")).is_spinal() || own.act(&word("SL^2")).is_spinal();
                edge["data"]["stage"] == stage && a.sign() == c.sign() && a.sign() == b.sign() && is_behind_spinal
            };
            let side = |edge: &Value| (*form(&edge["data"]["form"]).coefficients()[0] > 0.into(), is_marked(edge));
            Vec::from_iter(edges.iter().copied().filter(is_first).map(side))
        };
        let (before, after) = (sides("before"), sides("after"));
        let says = |words: &str| page.legend().contains(words);
        assert_eq!(says("has each twice"), after.len() == 2 * before.len(), "{own}");
        assert_eq!(says("is just one half"), before.len() == 2 * after.len(), "{own}");
        if before.len() == after.len() {
            let outward = before.iter().filter(|(is_outward, is_marked)| is_outward != is_marked).count();
            assert_eq!(after.iter().filter(|(is_outward, _)| *is_outward).count(), outward, "{own}");
        }
        for stage in [before, after] {
            let marked = stage.iter().filter(|(_, is_marked)| *is_marked).count();
            assert!(!stage.is_empty() && marked == if stage.len() % 2 == 0 { stage.len() / 2 } else { 0 }, "{own}");
        }
    }
    draw("[cark]\nform = [1, 1, -1]\njimm = true").refused(&["noble", "scene.toml:2"]);
    draw("[cark]\nform = [1, 0, -7]\njimm = true\nflips = 'I'").refused(&["`jimm`", "`flips`"]);
}

#[test]
fn the_default_frame_holds_the_image_of_each_point() {
    draw("[jimm]\npoints = '20/13'").done();
}

#[test]
fn a_theme_whose_points_are_hollow_still_marks_a_value() {
    let scene = "style.point = { fill = 'none', stroke = 'black' }\n[jimm]\npoints = 'sqrt(2)-1'";
    assert!(items(scene, "point")[0]["fill"].is_string());
}
