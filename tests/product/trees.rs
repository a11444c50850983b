//! Trees in rows: their nodes against the definitions, and their edges against their nodes.

use std::collections::HashMap;

use infomod_render::arithmetic::BigInt;
use kurbo::{BezPath, Point, Rect};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::harness::{data, draw, items, render, seeded, texts};

pub fn bbox(item: &Value) -> Rect {
    let [x0, y0, x1, y1] = [0, 1, 2, 3].map(|side| item["bbox"][side].as_f64().unwrap());
    Rect::new(x0, y0, x1, y1)
}

pub fn corners(item: &Value) -> Vec<Point> {
    BezPath::from_svg(item["d"].as_str().unwrap()).unwrap().iter().filter_map(|step| step.end_point()).collect()
}

fn printed(p: u64, q: u64) -> Value {
    if q == 1 { json!(p.to_string()) } else { json!(format!("{p}/{q}")) }
}

/// A node by its definition: two bounds, a fraction, or a triple.
fn root(kind: &str) -> Vec<u64> {
    match kind {
        "stern-brocot" => vec![0, 1, 1, 0],
        "farey" => vec![0, 1, 1, 1],
        "calkin-wilf" => vec![1, 1],
        _ => vec![1, 5, 2],
    }
}

fn children(node: &[u64]) -> [Vec<u64>; 2] {
    match *node {
        [a, b, c, d] => [vec![a, b, a + c, b + d], vec![a + c, b + d, c, d]],
        [a, b, c] => [vec![a, 3 * a * b - c, b], vec![b, 3 * b * c - a, c]],
        [a, b] => [vec![a, a + b], vec![a + b, b]],
        _ => unreachable!(),
    }
}

fn value(node: &[u64]) -> Value {
    match *node {
        [a, b, c, d] => printed(a + c, b + d),
        [a, b] => printed(a, b),
        _ => node.iter().map(u64::to_string).collect(),
    }
}

fn described(node: &[u64], row: usize) -> Value {
    json!({"value": value(node), "row": row.to_string()})
}

/// The values at the two ends of each line of a role.
fn joined(scene: &str, role: &str) -> Vec<[Value; 2]> {
    let nodes = items(scene, "node");
    let nearest = |at: Point| {
        let distance = |node: &&Value| {
            let own = bbox(node);
            Point::new(at.x.clamp(own.x0, own.x1), at.y.clamp(own.y0, own.y1)).distance(at)
        };
        nodes.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap()["data"]["value"].clone()
    };
    let lines = items(scene, role).into_iter().filter(|line| line["role"] == role);
    lines.map(|line| [0, 1].map(|end| nearest(corners(&line)[end]))).collect()
}

const KINDS: [&str; 4] = ["stern-brocot", "farey", "calkin-wilf", "markov"];

#[test]
fn every_kind_has_its_rows_in_order_and_joins_each_node_to_its_children() {
    for (kind, width) in KINDS.into_iter().flat_map(|kind| [(kind, 120), (kind, 400)]) {
        let scene = format!("width = '{width}mm'\n[tree]\nkind = '{kind}'\ndepth = 5");
        let (mut row, mut nodes, mut edges) = (vec![root(kind)], Vec::new(), Vec::new());
        for number in 1..=5 {
            nodes.extend(row.iter().map(|node| described(node, number)));
            for node in row.iter().filter(|_| number < 5) {
                edges.extend(children(node).map(|child| [value(node), value(&child)]));
            }
            row = row.iter().flat_map(|node| children(node)).collect();
        }
        assert_eq!(data(&scene, "node"), nodes, "{scene}");
        assert_eq!(joined(&scene, "tree"), edges, "{scene}");
    }
}

#[test]
fn the_stern_brocot_tree_increases_to_the_right_and_on_its_side_downwards() {
    for (width, is_upright) in [(174, true), (84, false)] {
        let mut nodes = items(&format!("width = '{width}mm'\n[tree]\ndepth = 6"), "node");
        let along = |node: &Value| if is_upright { bbox(node).center().x } else { bbox(node).center().y };
        nodes.sort_by(|a, b| along(a).total_cmp(&along(b)));
        let size = |node: &Value| {
            let parts = node["data"]["value"].as_str().unwrap().split('/').map(|part| part.parse::<f64>().unwrap());
            parts.reduce(|p, q| p / q).unwrap()
        };
        assert_eq!(nodes.len(), 63);
        assert!(nodes.iter().map(size).is_sorted(), "{width}");
    }
}

#[test]
fn a_long_way_counts_the_rows_that_it_skips() {
    let scene = "[tree]\ndepth = 2\npath = '1/10^30'";
    let (nodes, far) = (data(scene, "node"), BigInt::from(10).pow(30));
    let end = |back: u32| json!({"value": format!("1/{}", &far - back), "row": (&far - back).to_string()});
    assert_eq!(nodes[5..], [end(2), end(1), end(0)]);
    assert!(texts("[tree]\npath = '355/113'").contains(&"$17$ rows".into()));
    assert_eq!(items(scene, "ellipsis").len(), 1);
}

#[test]
fn the_path_to_an_irrational_number_runs_on() {
    let scene = "[tree]\ndepth = 3\npath = 'sqrt(2)'";
    let way: Vec<Value> = joined(scene, "path").into_iter().map(|[_, child]| child).collect();
    assert_eq!(way, ["2", "3/2", "4/3", "7/5", "10/7"]);
    assert_eq!(items(scene, "ellipsis").len(), 1);
    assert!(texts(scene).contains(&r"$\sqrt{2}$".into()));
}

#[test]
fn a_markov_triple_is_named_in_any_order_or_by_its_greatest_number() {
    let page = |path: &str| render(&format!("[tree]\nkind = 'markov'\npath = {path}"), "json");
    for path in ["[5, 433, 29]", "[433, 29, 5]", "[[29, 5, 433]]", "'(5,29,433)'", "[29, 433]"] {
        assert_eq!(page(path) == page("433"), path != "[29, 433]", "{path}");
    }
}

#[test]
fn rows_without_room_are_dots_but_for_the_path() {
    let scene = "width = '84mm'\nheight = '60mm'\n[tree]\ndepth = 7\npath = '13/21'";
    draw(scene).done().said(&["among the nodes of the tree", "smaller `depth`"]);
    let nodes = data(scene, "node");
    assert_eq!(nodes.len() + items(scene, "point").len(), 127);
    assert_eq!(nodes.last(), Some(&json!({"value": "13/21", "row": "7"})));
    draw("[tree]\ndepth = 20").done().said(&["too dense"]);
}

#[test]
fn a_label_on_a_node_that_is_hemmed_in_stands_at_the_end_of_a_leader() {
    let scene = "width = '84mm'\n[tree]\ndepth = 5\nannotate = { at = '3/5', label = 'a very long remark' }";
    assert_eq!(draw(scene).done().messages, "");
    assert_eq!(items(scene, "leader").len(), items("[tree]", "leader").len() + 1);
}

#[test]
fn a_web_page_has_the_data_of_the_nodes() {
    let page = String::from_utf8(render("[tree]", "html")).unwrap();
    assert!(page.contains(r#"data-role="node""#) && page.contains(r#"data-value="3/5""#));
}

#[test]
fn a_value_that_is_not_in_the_tree_is_refused_at_its_place() {
    for (kind, path, help) in [
        ("stern-brocot", "'-1/2'", "positive fractions"),
        ("stern-brocot", "'inf'", "positive fractions"),
        ("farey", "1", "between 0 and 1"),
        ("calkin-wilf", "'phi'", "give a fraction"),
        ("markov", "30", "5, 13, 29"),
        ("markov", "[1, 1, 2]", "from [1, 5, 2] on"),
        ("markov", "[1, 5, 3]", "a² + b² + c² = 3abc"),
    ] {
        draw(format!("[tree]\nkind = '{kind}'\npath = {path}")).refused(&["is not in this tree", ":3:8", help]);
    }
    draw("[tree]\ndepth = 30").refused(&["past the limit"]);
    draw("[tree]\nkind = 'markov'\npath = '10^9999'").refused(&["past the limit", "whole triple"]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_path_leads_to_its_value_along_the_true_way(kind in 0..4_usize, sides in prop::collection::vec(0..2_usize, 1..11)) {
        // Markov's numbers soon leave 64 bits.
        let sides = &sides[..sides.len().min(if KINDS[kind] == "markov" { 5 } else { 10 })];
        let mut way = vec![root(KINDS[kind])];
        sides.iter().for_each(|&side| way.push(children(&way[way.len() - 1])[side].clone()));
        let goal = value(&way[way.len() - 1]);
        let scene = format!("width = '174mm'\n[tree]\nkind = '{}'\ndepth = 2\npath = [{goal}]", KINDS[kind]);
        let steps: Vec<[Value; 2]> = way.windows(2).map(|pair| [value(&pair[0]), value(&pair[1])]).collect();
        prop_assert_eq!(joined(&scene, "path"), steps);
        let rows: HashMap<String, Value> =
            data(&scene, "node").iter().map(|node| (node["value"].to_string(), node["row"].clone())).collect();
        prop_assert_eq!(rows.len(), sides.len() + 2);
        prop_assert_eq!(&rows[&goal.to_string()], &json!(way.len().to_string()));
    }
}
