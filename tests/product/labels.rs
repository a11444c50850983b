//! Labels that users write, and those that are left out or shortened.

use crate::harness::{CARK, Folder, draw, items, texts};

fn labelled(text: &str) -> String {
    format!("{CARK}annotate = {{ at = 'I', label = '{text}' }}")
}

#[test]
fn every_kind_takes_a_label() {
    let figures = [
        ("[sunburst]\ndepth = 8", "'(LS)^7L'"),
        (CARK, "'SLSL'"),
        ("[topograph]\nform = [2, 1, 3]", "'LS'"),
        ("[plane]\nlayers = 'farey-tree'", "'L'"),
        ("[plane]", "[0.5, 0.5]"),
        ("[flip]\nedges = [[0, 1]]", "[0, 1]"),
        ("[flip]\nedges = [[0, 1]]", "'1/2'"),
        ("[classes]\ndiscriminant = -23", "[2, 1, 3]"),
        ("[classes]\ndiscriminant = 229", "[3, 13, -5]"),
        ("[tree]", "'2/3'"),
        ("[strip]\nof = 'sqrt(7)'", "'5/2'"),
        ("[dessin]\ngroup = 'Gamma0(6)'", "'SL'"),
        ("[jimm]", "'1/3'"),
        ("[lattice]\ntau = 'rho'", "[2, -1]"),
    ];
    for (figure, at) in figures {
        assert!(
            texts(&format!("{figure}\nannotate = {{ at = {at}, label = 'İzmir' }}")).contains(&"İzmir".into()),
            "{figure}"
        );
    }
}

#[test]
fn a_label_that_its_cell_cannot_hold_stands_outside_the_rim() {
    let keys = "depth = 5\npath = 'L^2SLSL^2SL'\nannotate = { at = 'L^2SLSL^2SL', label = '$WWW$' }";
    let scene = format!("theme = 'mono'\nwidth = '84mm'\n[sunburst]\n{keys}");
    let label = items(&scene, "label").into_iter().find(|label| label["text"] == "$WWW$").unwrap();
    assert!(label["fill"] == "#000000" && label["bbox"][0].as_f64().unwrap() < 3.0, "{}", label["bbox"]);
}

#[test]
fn a_nudge_moves_a_label_right_and_up() {
    let origin = |nudge: &str| {
        let scene = format!("[plane]\nwindow.y = [0, 2]\npoints = {{ at = [0, 1], label = 'here', nudge = {nudge} }}");
        let label = items(&scene, "label").into_iter().find(|label| label["text"] == "here").unwrap();
        [0, 1].map(|axis| label["origin"][axis].as_f64().unwrap())
    };
    let ([x, y], [moved_x, moved_y]) = (origin("[0, 0]"), origin("[3, 5]"));
    assert!((moved_x - x - 3.0).abs() < 0.01 && (y - moved_y - 5.0).abs() < 0.01);
}

#[test]
fn what_is_left_out_is_said() {
    assert_eq!(draw(format!("width = '84mm'\n{CARK}depth = 5")).done().messages, "");
    draw("width = '84mm'\n[cark]\nform = [1, 0, -991]").done().said(&["labels were left out", "spine", "help"]);
    let folder = Folder::with(labelled(&"far too long ".repeat(30)));
    folder.run(&["scene.toml"]).done().said(&["warning", "scene.toml:3:", "left out"]);
    assert_eq!(folder.run(&["scene.toml", "--quiet"]).done().messages, "");
}

#[test]
fn a_very_long_number_is_shortened_visibly() {
    let labels = texts(&format!("legend = false\n[topograph]\nform = [1, 0, '1{}7']\ndepth = 1", "0".repeat(100)));
    assert!(
        labels.iter().any(|label| label.contains("dots")) && labels.iter().all(|label| label.len() < 60),
        "{labels:?}"
    );
}

#[test]
fn a_character_without_a_glyph_is_named() {
    for text in ["a 水", "$水$", r"$\text{水}$"] {
        draw(labelled(text)).refused(&["scene.toml:3:", "U+6C34"]);
    }
}

#[test]
fn only_mathematics_passes_to_tex() {
    let commands =
        [r"\input{/etc/hostname}", r"\def\x{1}\x", r"\newcommand{\x}{1}", r"\write18{ls}", r"\csname a\endcsname"];
    for command in commands.iter().chain(&[
        r"\gdef\x{1}",
        r"\let\x=1",
        r"\catcode`a=0",
        r"^^5cinput{a}",
        r"\href{a}{b}",
        r"\ce{H2O}",
    ]) {
        Folder::with(labelled(&format!("${command}$")))
            .run(&["scene.toml", "-o", "a.tikz"])
            .refused(&["scene.toml:3:"]);
    }
}

#[test]
fn tikz_warns_of_a_figure_too_large_for_tex() {
    let run =
        |depth: u8| Folder::with(format!("[sunburst]\ndepth = {depth}")).run(&["scene.toml", "-o", "a.tikz"]).done();
    run(13).said(&["warning", "TeX"]);
    assert!(!run(8).messages.contains("warning"));
}

#[test]
fn the_letter_of_an_outer_interval_stands_apart_from_the_label_of_its_end() {
    let labels = items("width = '66mm'\n[flip]\nedges = [[-1, 0]]\nmodel = 'H'", "label");
    let side = |text: &str, index: usize| {
        labels.iter().find(|label| label["text"] == text).unwrap()["bbox"][index].as_f64().unwrap()
    };
    let gap = side("$-2$", 0) - side("$A$", 2);
    assert!(gap > 5.0, "{gap}");
}
