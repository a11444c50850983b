//! The `draw` command: a picture with no scene file.

use crate::harness::{CARK, Folder, render, run};

#[track_caller]
fn printed(arguments: &[&str]) -> String {
    run(&[&["draw"], arguments, &["--print-scene"]].concat()).done().text()
}

#[test]
fn the_printed_scene_gives_the_same_bytes() {
    let drawings: [&[&str]; 7] = [
        &["cark", "-14,2,1", "width=84mm", "labels=faces,forms"],
        &["çark", "depth=1", "LR:RLLR", "--theme", "mono", "--set", "cark.dots=false"],
        &["topograph", "-x^2+3y^2", r#"title=Conway's "river" \ 1"#, "style.edge.stroke=#0072b2"],
        &["classes", "-2^4-7"],
        &["sunburst", "[2,1;1,1]", "depth=2", "Color_By=trace"],
        &["flip", "-1,0", "depth=2"],
        &["plane", "sqrt(2)", "depth=2", "window.x=-2,2", r"points={at=1/2, label=$\alpha$}"],
    ];
    for arguments in drawings {
        let folder = Folder::new();
        folder.run(&[&["draw"], arguments, &["-o", "a.pdf", "-o", "a.svg"]].concat()).done();
        folder.write("scene.toml", printed(arguments));
        folder.run(&["scene.toml", "-o", "b.pdf", "-o", "b.svg"]).done();
        assert!(folder.read("a.pdf") == folder.read("b.pdf"), "{arguments:?}");
        assert!(folder.read("a.svg") == folder.read("b.svg"), "{arguments:?}");
    }
}

#[test]
fn flags_may_stand_anywhere_round_a_negative_operand() {
    let picture = render(&format!("{CARK}depth = 1"), "svg");
    for line in
        ["draw cark -14,2,1 depth=1 -o -", "-q draw -o - cark depth=1 -14,2,1", "draw cark -o - -- -14,2,1 depth=1"]
    {
        assert!(run(&line.split(' ').collect::<Vec<_>>()).done().out == picture, "{line}");
    }
}

#[test]
fn an_operand_fills_the_key_for_what_it_is() {
    let lines = [
        ("cark", "LSL^2S", r#"word = "LSL^2S""#),
        ("cark", "[[2,1],[1,1]]", "matrix = [[2,1],[1,1]]"),
        ("cark", "[1;(2)]", r#"form = "[1;(2)]""#),
        ("topograph", "1,0,-10^20", r#"form = "1,0,-10^20""#),
        ("classes", "-23", "discriminant = -23"),
        ("sunburst", "LS", r#"centre = "LS""#),
        ("flip", "0,1/2", r#"edges = [[0, "1/2"]]"#),
        ("flip", "[0, 1/2]", r#"edges = [[0, "1/2"]]"#),
        ("flip", "[[0,1],[1/2,1]]", r#"edges = [[0,1], ["1/2", 1]]"#),
        ("plane", "1,1,-1", "geodesics.form = [1, 1, -1]"),
    ];
    for (kind, operand, line) in lines {
        let scene = infomod_render::scene_text(kind, &[operand]).unwrap();
        assert_eq!(scene.lines().nth(1), Some(line));
    }
}

#[test]
fn a_key_that_only_a_geodesic_has_goes_to_the_operand() {
    assert_eq!(
        printed(&["plane", "1,1,-1", "show=spine", "color=teal", "width=84mm"]),
        "width = \"84mm\"\n\n[plane]\ngeodesics.form = [1, 1, -1]\ngeodesics.show = \"spine\"\ngeodesics.colour = \"teal\"\n"
    );
}

#[test]
fn a_fraction_gives_the_plane_its_convergents() {
    let scene = printed(&["plane", "terms=3", "19/8"]);
    assert_eq!(render(&scene, "svg"), render("[plane]\nconvergents = { of = '19/8', terms = 3 }", "svg"));
    assert!(printed(&["plane", "[2;2,1,2]"]).contains("convergents.of"));
    run(&["draw", "plane", "1/2+i/9", "show=reduction", "-o", "-"]).refused(&["only one of `points`"]);
}

#[test]
fn a_matrix_alone_does_for_a_list_of_elements() {
    for keys in ["[sunburst]\npath", "[cark]\nform = [1, 0, -6]\nflips", "[topograph]\nform = [2, 1, 3]\nexpand"] {
        let [alone, listed] =
            ["[[2, 1], [1, 1]]", "[[[2, 1], [1, 1]]]"].map(|own| render(&format!("{keys} = {own}"), "svg"));
        assert!(alone == listed, "{keys}");
    }
}

#[test]
fn the_depth_is_automatic_where_a_kind_takes_that() {
    for (kind, operand) in [("cark", "LS"), ("topograph", "i"), ("classes", "60")] {
        assert!(printed(&[kind, operand]).ends_with("depth = \"auto\"\n"), "{kind}");
        assert!(run(&["init", kind]).done().text().contains("depth = \"auto\"\n"), "{kind}");
        assert!(!printed(&[kind, operand, "depth=2"]).contains("auto"), "{kind}");
    }
    assert_eq!(printed(&["sunburst"]), "[sunburst]\n");
}

#[test]
fn a_bad_argument_is_named_with_the_way_out() {
    let faults: [(&[&str], &[&str]); 9] = [
        (&["crak", "LS"], &["did you mean `cark`?"]),
        (&["cark", "LS", "depht=3"], &["depht=3", "did you mean `depth`?"]),
        (&["cark", "LS", "widht=84mm"], &["widht=84mm", "did you mean `width`?"]),
        (&["cark", "LS", "width=84"], &["width = ", "no unit"]),
        (&["cark", "LS", "fig.pdf"], &["`fig.pdf` is a second operand", "-o"]),
        (&["cark", "LS", "depth=1", "depth=2"], &["`depth=1` and `depth=2`"]),
        (&["cark", "RLLR"], &["LR:RLLR"]),
        (&["cark", "[[2,0],[0,1]]"], &["determinant 2"]),
        (&["cark", "LS", "depth=1\n[flip]"], &["not a number"]),
    ];
    for (arguments, words) in faults {
        let folder = Folder::new();
        folder.run(&[&["draw"], arguments, &["-o", "a.svg"]].concat()).refused(words);
        assert_eq!(folder.names(""), Vec::<String>::new());
    }
    assert_eq!(run(&["draw", "cark", "LS"]).said(&["--output"]).status, Some(2));
}

#[test]
fn a_kind_in_place_of_a_scene_gets_the_command() {
    assert_eq!(run(&["cark", "-14,2,1"]).said(&["infomod-render draw cark -14,2,1 -o cark.pdf"]).status, Some(2));
    run(&["topograph", "sqrt(2)"]).said(&["draw topograph 'sqrt(2)' -o"]);
    run(&["classes", "60", "-o", "a.svg"]).said(&["draw classes 60 -o a.svg\n"]);
    let folder = Folder::new();
    folder.write("cark", CARK);
    folder.run(&["cark", "-o", "-"]).done();
}

#[test]
fn a_missing_kind_gets_the_list() {
    let kinds: Vec<&str> = infomod_render::kinds().collect();
    for command in ["init", "draw"] {
        assert_eq!(run(&[command]).said(&kinds).status, Some(2));
    }
}

#[test]
fn the_fractions_of_an_inset_need_no_quotes() {
    for insets in ["insets={x=[1/5,1/4]}", "insets=[{x=[1/5,1/4]}]"] {
        assert!(printed(&["plane", "Gamma0(18)", insets]).contains(r#"{ x = ["1/5", "1/4"] }"#), "{insets}");
    }
}
