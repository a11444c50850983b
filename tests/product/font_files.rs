//! A theme's font in each kind of file, all made from one of the built-in fonts.

use infomod_render::canvas::Font;
use infomod_render::canvas::kurbo::{PathEl, Point};

use crate::harness::{CARK, Folder, project};
use crate::raster::{self, DPI, assert_alike};

type Table = ([u8; 4], Vec<u8>);

const TRUE_TYPE: &[u8; 4] = b"\0\x01\0\0";

fn original() -> Vec<u8> {
    std::fs::read(project("themes/fonts/KaTeX_Main-Bold.ttf")).unwrap()
}

fn word(number: usize) -> [u8; 4] {
    u32::try_from(number).unwrap().to_be_bytes()
}

fn number(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |number, &byte| 256 * number + usize::from(byte))
}

fn tables(keep: impl Fn(&[u8; 4]) -> bool) -> Vec<Table> {
    let font = original();
    let table = |record: &[u8]| {
        (*record.first_chunk().unwrap(), font[number(&record[8..12])..][..number(&record[12..])].to_vec())
    };
    font[12..].chunks(16).take(number(&font[4..6])).map(table).filter(|(tag, _)| keep(tag)).collect()
}

/// A font after `header`. Offsets count from the start of the whole file.
fn assembled(header: &[u8], version: &[u8; 4], mut tables: Vec<Table>) -> Vec<u8> {
    tables.sort();
    let mut file = [header, version, &word(tables.len())[2..], &[0; 6]].concat();
    let (start, mut bodies) = (file.len() + 16 * tables.len(), Vec::new());
    for (tag, body) in tables {
        file.extend([tag, [0; 4], word(start + bodies.len()), word(body.len())].concat());
        bodies.extend(body);
        bodies.resize(bodies.len().next_multiple_of(4), 0);
    }
    [file, bodies].concat()
}

fn collection() -> Vec<u8> {
    assembled(&[*b"ttcf", *TRUE_TYPE, word(1), word(16)].concat(), TRUE_TYPE, tables(|_| true))
}

fn without_outlines() -> Vec<Table> {
    tables(|tag| ![b"glyf", b"loca"].contains(&tag))
}

/// A CFF2 INDEX.
fn index(entries: &[Vec<u8>]) -> Vec<u8> {
    let offsets = (0..=entries.len()).flat_map(|count| word(1 + entries[..count].iter().map(Vec::len).sum::<usize>()));
    word(entries.len()).into_iter().chain([4]).chain(offsets).chain(entries.concat()).collect()
}

/// The polygon through a glyph's points, as a charstring.
fn polygon(font: &Font, id: u16) -> Vec<u8> {
    const SHORT: u8 = 28;
    const MOVE: u8 = 21;
    const LINE: u8 = 5;
    let (mut code, mut pen) = (Vec::new(), Point::ZERO);
    for element in font.outline(id).iter() {
        let Some(end) = element.end_point() else { continue };
        let end = Point::new(1000.0 * end.x, -1000.0 * end.y).round();
        for step in [end.x - pen.x, end.y - pen.y] {
            code.push(SHORT);
            code.extend((step as i16).to_be_bytes());
        }
        code.push(if matches!(element, PathEl::MoveTo(_)) { MOVE } else { LINE });
        pen = end;
    }
    code
}

fn cff2() -> Vec<u8> {
    /// The lengths of the header, the top dictionary and the empty list of subroutines.
    const PRIVATE_AT: usize = 5 + 13 + 4;
    let font = Font::new(original()).unwrap();
    let count = number(&tables(|tag| tag == b"maxp")[0].1[4..6]) as u16;
    let glyphs = index(&(0..count).map(|id| polygon(&font, id)).collect::<Vec<_>>());
    let entry = |value: usize, operator: &[u8]| [&[29], &word(value)[..], operator].concat();
    let private = entry(50, &[10]);
    let dictionaries = index(&[[entry(private.len(), &[]), entry(PRIVATE_AT, &[18])].concat()]);
    let dictionaries_at = PRIVATE_AT + private.len();
    let top = [entry(dictionaries_at + dictionaries.len(), &[17]), entry(dictionaries_at, &[12, 36])].concat();
    let table = [vec![2, 0, 5, 0, 13], top, vec![0; 4], private, dictionaries, glyphs].concat();
    assembled(&[], b"OTTO", [without_outlines(), vec![(*b"CFF2", table)]].concat())
}

fn themed(font: &[u8]) -> Folder {
    let folder = Folder::with(format!("theme = 'own.toml'\n{CARK}annotate = {{ at = 'I', label = 'base $x$' }}"));
    folder.write("own.toml", "font = 'own.font'");
    folder.write("own.font", font);
    folder
}

#[test]
fn a_collection_draws_as_its_first_font() {
    let (single, collected) = (themed(&original()), themed(&collection()));
    for format in ["svg", "pdf"] {
        let drawn = |folder: &Folder| folder.run(&["scene.toml", "--format", format, "-o", "-"]).done().out;
        assert!(drawn(&single) == drawn(&collected), "{format}");
    }
}

#[test]
fn a_cff2_font_is_drawn_and_only_pdf_warns() {
    let folder = themed(&cff2());
    assert!(!folder.run(&["scene.toml", "-oa.svg"]).done().messages.contains("warning"));
    assert!(folder.text("a.svg").contains(r#"<path id="Main-Bold-"#));
    folder.run(&["scene.toml", "-oa.pdf"]).done().said(&["warning", "Main-Bold", "CFF2"]);
}

#[test]
#[ignore = "needs poppler"]
fn a_pdf_shows_the_text_of_a_cff2_font() {
    let folder = themed(&cff2());
    folder.run(&["scene.toml", "-oa.pdf", "-oa.png", "--dpi", DPI]).done();
    folder.outside("pdftocairo", &["-png", "-singlefile", "-r", DPI, "a.pdf", "poppler"]);
    assert_alike(&raster::png(&folder, "poppler.png"), &raster::png(&folder, "a.png"), "CFF2");
}

#[test]
fn an_unusable_font_is_refused_in_the_theme_with_its_cause() {
    let cases = [
        (assembled(&[], b"wOF2", tables(|_| true)), "WOFF"),
        (b"%!PS-AdobeFont-1.0".to_vec(), "Type 1"),
        (assembled(&[], TRUE_TYPE, without_outlines()), "no outlines"),
        (collection()[..14].to_vec(), "damaged"),
        (Vec::new(), "not a TrueType or OpenType font"),
    ];
    for (font, cause) in cases {
        themed(&font).run(&["scene.toml", "-oa.svg"]).refused(&["own.toml:1:", cause]);
    }
}
