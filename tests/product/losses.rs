//! Nothing that a scene asks for is lost in silence: not a label, an entry, a layer or a key.

use infomod_render::{Detail, Diagnostic, Scene, Severity};
use kurbo::{Point, Shape};

use crate::flips::path;
use crate::harness::{data, draw, items, texts};

fn notes(scene: &str) -> Vec<Diagnostic> {
    scene.parse::<Scene>().unwrap().draw(Detail::Plain).unwrap().notes().to_vec()
}

#[track_caller]
fn only_note(scene: &str) -> Diagnostic {
    let all = notes(scene);
    assert_eq!(all.len(), 1, "{scene}: {all:?}");
    all[0].clone()
}

#[test]
fn a_label_that_is_not_drawn_gets_a_warning_at_its_place() {
    let window = "[plane]\nwindow.x = [-1, 1]\n";
    for scene in [
        format!("{window}points = {{ at = 'i', by = ['T^5', 'I'], label = ['A', 'B'] }}"),
        format!("{window}points = {{ at = 0, by = ['I', 'T^5'], label = ['B', 'A'] }}"),
        format!("{window}circles = {{ centre = 'i', radius = 0.2, by = ['T^5', 'I'], label = ['A', 'B'] }}"),
        "[flip]\nedges = [[0, 1]]\nshow = 'map'\nannotate = { at = [0, 1], label = 'A' }".into(),
        "[sunburst]\ndepth = 1\nannotate = { at = 'T^9', label = 'A' }".into(),
    ] {
        let (note, (line, text)) = (only_note(&scene), (1..).zip(scene.lines()).last().unwrap());
        assert!(note.message().contains("left out") && !texts(&scene).contains(&"A".into()), "{scene}");
        assert_eq!(note.position(), Some((line, 1 + text.find("'A'").unwrap())), "{scene}");
    }
    assert!(notes(&format!("{window}points = {{ at = 'i', by = ['T^5', 'I'], label = 'A' }}")).is_empty());
}

#[test]
fn many_warnings_of_one_kind_are_one_with_a_count() {
    let points = Vec::from_iter((10..261).map(|x| format!("{{ at = [{x}, 1] }}")));
    let note = only_note(&format!("[plane]\nwindow.x = [0, 1]\npoints = [{}]", points.join(",\n")));
    assert!(note.message().contains("251") && note.position().unwrap().0 == 3, "{note}");
}

#[test]
fn a_bare_axis_says_why() {
    for (keys, cause) in [
        ("window.x = [0, 300]", "too fine"),
        ("window.x = [0, 3000]\nlayers = 'ford'", "`ford`"),
        ("window.x = [0, 3000]\nlayers = 'farey-tree'", "`farey-tree`"),
        ("window.x = [5, 6]\nlayers = 'domain'", "outside the window"),
        ("window.x = [5, 6]\ngroup = 'Gamma0(11)'", "outside the window"),
        ("window.x = [5, 6]\ngroup = 'Gamma0(11)'\nshape = 'polygon'", "outside the window"),
    ] {
        let note = only_note(&format!("[plane]\n{keys}"));
        assert!(note.severity() == Severity::Note && note.message().contains(cause), "{keys}: {note}");
    }
}

#[test]
fn a_key_that_does_nothing_gets_a_warning() {
    for (scene, key) in [
        ("plane.geodesics = { form = [1, 0, 1], width = 5 }", "width"),
        ("plane.geodesics = { word = 'STS', dash = [1, 1] }", "dash"),
        ("plane.geodesics = { form = [1, 1, -1], show = 'folded', ends = false }", "ends"),
        ("plane.geodesics = { from = 'i', to = '2i', ends = true }", "ends"),
        ("plane.points = { at = 'i', nudge = [1, 1] }", "nudge"),
        ("plane = { layers = 'domain', depth = 1 }", "depth"),
        ("plane = { ticks = false, fractions = 'stacked' }", "fractions"),
        ("dessin = { group = 'Gamma0(6)', depth = 5 }", "depth"),
        ("classes = { discriminant = -23, depth = 3 }", "depth"),
        ("classes = { discriminant = -23, dots = false }", "dots"),
        ("classes = { discriminant = -23, labels = 'words' }", "labels"),
        ("cark = { word = 'LS', stages = 'row' }", "stages"),
        ("cark = { form = [0, 5, 1], layout = 'annulus' }", "layout"),
        ("flip = { edges = 'I', show = 'map', model = 'H' }", "model"),
        ("flip = { edges = 'I', show = 'move' }", "edges"),
        ("sunburst = {}\ncolumns = 2", "columns"),
    ] {
        let note = only_note(scene);
        assert!(note.severity() == Severity::Warning && note.message().starts_with(&format!("`{key}` does nothing")));
    }
    assert_eq!(draw("classes = { discriminant = -23, depth = 'auto' }").done().messages.matches("warning").count(), 0);
}

#[test]
fn the_classes_do_without_their_names_and_their_legend() {
    let has = |keys: &str, start: &str| texts(&format!("classes.discriminant = -71\n{keys}")).concat().contains(start);
    assert!(has("", "$(2,1,9)$") && !has("classes.labels = 'none'", "$(2,1,9)$"));
    assert!(has("", "class group") && !has("legend = false", "class group"));
}

#[test]
fn a_free_range_of_y_holds_every_entry() {
    for (entry, least) in [
        ("points.at = '5i'", 5.0),
        ("circles = { centre = '3i', radius = 0.5 }", 4.9),
        ("geodesics = { from = -2, to = 9 }", 3.6),
        ("horocycles = { at = 'inf', through = '2i' }", 2.0),
    ] {
        let scene = format!("[plane]\nwindow.x = [-0.6, 0.6]\n{entry}");
        assert!(notes(&scene).is_empty() && data(&scene, "viewport")[0]["window"]["y"][1].as_f64().unwrap() > least);
    }
    let beside = "[plane]\nwindow.x = [0, 1]\npoints.at = '3+5i'";
    assert_eq!(data(beside, "viewport")[0]["window"]["y"][1], 0.75);
}

#[test]
fn a_folded_reciprocal_geodesic_has_arrows_both_ways_unless_its_arcs_are_numbered() {
    for form in ["1, 1, -1", "1, 39, -25"] {
        let scene =
            format!("[plane]\nlayers = 'domain'\ngeodesics = {{ form = [{form}], show = 'folded', labels = 'none' }}");
        // A head's first corner is its tip.
        let heading = |head| {
            let head = path(head);
            head.elements()[0].end_point().unwrap_or(Point::ZERO) - head.bounding_box().center()
        };
        let (right, left): (Vec<_>, Vec<_>) = items(&scene, "arrow").iter().map(heading).partition(|way| way.x > 0.0);
        assert!(!right.is_empty() && right.len() == left.len(), "{form}: {} and {}", right.len(), left.len());
    }
    let numbered = "[plane]\nlayers = 'domain'\ngeodesics = { form = [1, 1, -1], show = 'folded' }";
    assert_eq!(items(numbered, "arrow").len(), 2, "only the way out has heads");
}
