//! The rules of a sunburst's paths, held against the page's geometry.

use std::collections::BTreeSet;

use kurbo::Shape;
use proptest::prelude::*;

use crate::flips::{Page, ends, path};
use crate::harness::{draw, seeded, word};
use crate::laws::words;

fn assert_clean_path(keys: &str, end: &str) {
    let (plain, page) = (Page::of(keys), Page::of(&format!("{keys}\npath = '{end}'")));
    let names = |page: &Page| page.labels().into_iter().map(|(text, _)| text.to_owned()).collect::<BTreeSet<_>>();
    assert_eq!(names(&page), names(&plain), "{end}");
    let centre = page.boxes("underlay")[0].center();
    let cell = page.items("cell").into_iter().find(|cell| word(cell["data"]["word"].as_str().unwrap()) == word(end));
    let (line, cell) = (&page.paths("path")[0], path(cell.unwrap()));
    let heading = (ends(line)[1] - centre).normalize();
    let points = line.iter().filter_map(|element| element.end_point());
    assert!(points.into_iter().all(|at| heading.cross(at - centre).abs() < 0.05), "{end}");
    assert!((1..500).any(|step| cell.contains(centre + heading * (0.25 * f64::from(step)))), "{end}");
}

#[test]
fn a_path_from_another_centre_is_straight_and_costs_no_label() {
    assert_clean_path("[sunburst]\ncentre = 'LSL^2SLSLS'\ndepth = 8", "LSL^2SLSLSLSL^2SL");
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(40) })]

    #[test]
    fn any_path_is_straight_and_costs_no_label(end in words(5)) {
        prop_assume!(word(&end.to_string()).word().length() <= 11.into());
        assert_clean_path("[sunburst]\ndepth = 6", &end.to_string());
    }
}

#[test]
fn only_the_innermost_labels_are_missed_aloud() {
    assert_eq!(draw("width = '84mm'\n[sunburst]\ndepth = 8").done().messages, "");
    draw("width = '30mm'\n[sunburst]\nlabels = 'matrices'").done().said(&["note", "innermost", "wider"]);
}
