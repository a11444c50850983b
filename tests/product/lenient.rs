//! Files as people really save and type them give the figure of a clean one.

use crate::harness::{Folder, draw};

const CLEAN: &str = "title = 'çark'\nwidth = '84mm'\n[cark]\nform = [-14, 2, 1]\ndepth = 2\nlayout = 'annulus'\n";

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let little = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    vec![marked.into(), little, big, text.replace('\n', "\r\n").into()]
}

#[track_caller]
fn assert_same(clean: &str, changes: &[(&str, &str)]) {
    let expected = draw(clean).done().out;
    for (old, new) in changes {
        assert!(clean.contains(old));
        assert!(draw(clean.replace(old, new)).done().out == expected, "{new}");
    }
}

#[test]
fn encodings_and_line_ends() {
    let expected = draw(CLEAN).done().out;
    encodings(CLEAN).iter().for_each(|bytes| assert!(draw(bytes).done().out == expected));
    let windows: Vec<u8> = CLEAN.chars().map(|character| u8::try_from(character).unwrap()).collect();
    assert!(draw(windows).done().said(&["warning", "Windows-1252"]).out == expected);
}

#[test]
fn one_stray_byte_does_not_turn_utf8_into_a_code_page() {
    draw([CLEAN.as_bytes(), b"# \xe9"].concat()).refused(&["line 7"]);
}

#[test]
fn numbers_lengths_and_letter_case() {
    let numbers = [("depth = 2", "depth = '2'"), ("depth = 2", "depth = 2.0"), ("-14", "−14"), ("-14", "'−14'")];
    let lengths = [("84mm", "8.4 cm"), ("84mm", "8,4cm"), ("84mm", "84\u{a0}MM"), ("depth = ", "depth\u{a0}=\u{a0}")];
    let names = [("depth", "Depth"), ("annulus", "ANNULUS"), ("[cark]", "[\"çark\"]"), ("[cark]", "[Cark]")];
    assert_same(CLEAN, &[numbers, lengths, names].concat());
    let spellings = [("colour-by", "color_by"), ("centre", "center"), ("['LS']", "'ls'"), ("'L^2'", "'L²'")];
    assert_same("[sunburst]\ndepth = 3\ncolour-by = 'trace'\ncentre = 'L^2'\npath = ['LS']", &spellings);
    assert_same(
        "[flip]\ndepth = 3\nedges = [[0, 'inf']]",
        &[("'inf'", "'∞'"), ("'inf'", "inf"), ("[[0, 'inf']]", "'I'")],
    );
}

#[test]
fn forms_and_matrices_as_pari_and_sage_print_them() {
    let forms = ["form = 'Qfb(-14, 2, 1)'", "form = '-14*x^2 + 2*x*y + y^2'", "form = 'Qfb(-14, 2, 1, 0.E-38)'"];
    let matrices = ["matrix = '[3, -1; -14, 5]'", "matrix = '''\n[  3  -1]\n[-14   5]'''"];
    let changes: Vec<_> = forms.iter().chain(&matrices).map(|new| ("form = [-14, 2, 1]", *new)).collect();
    assert_same(CLEAN, &changes);
}

#[test]
fn themes_are_read_in_the_same_way() {
    let folder = Folder::with(CLEAN);
    let with = |theme: &[u8]| {
        folder.write("own.toml", theme);
        folder.run(&["scene.toml", "--theme", "own.toml", "-o", "-"]).done().out
    };
    let clean = "extends = 'mono'\nmin-text = 9\n[style.edge]\nwidth = 2\n";
    let typed = "Extends = 'Mono'\nmin_text = '9 pt'\n[style.Edge]\nWIDTH = '2,0pt'\n";
    let expected = with(clean.as_bytes());
    assert!(expected != with(b"extends = 'mono'"));
    encodings(typed).iter().for_each(|bytes| assert!(with(bytes) == expected));
}
