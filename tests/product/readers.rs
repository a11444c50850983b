//! The files in other people's readers: poppler, qpdf, librsvg, Ghostscript and pdflatex.

use crate::harness::{CARK, Folder, render};
use crate::raster::{self, DPI, FLAT, assert_alike, assert_flat_disc};
use crate::scenes;

/// A folder with the scene in every format that these programs read.
fn drawn(scene: &str) -> Folder {
    let folder = Folder::with(scene);
    folder.run(&["scene.toml", "-oa.png", "-oa.svg", "-oa.pdf", "-oa.eps", "-oa.tikz", "--dpi", DPI]).done();
    folder
}

fn rasters(folder: &Folder) -> [(&'static str, image::RgbImage); 3] {
    folder.outside("pdftocairo", &["-png", "-singlefile", "-r", DPI, "a.pdf", "poppler"]);
    folder.outside("rsvg-convert", &["-d", DPI, "-p", DPI, "a.svg", "-o", "librsvg.png"]);
    // Ghostscript paints every pixel that a shape touches, which fattens thin lines. So it works at eight times the resolution.
    let device = ["-sDEVICE=png16m", "-r2304", "-dDownScaleFactor=8", "-sOutputFile=ghostscript.png"];
    folder.outside("gs", &[&["-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-dEPSCrop"], &device[..], &["a.eps"]].concat());
    ["poppler", "librsvg", "ghostscript"].map(|reader| (reader, raster::png(folder, &format!("{reader}.png"))))
}

fn typeset(folder: &Folder) {
    let body = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb,tikz}\begin{document}\noindent\input{a.tikz}\end{document}";
    folder.write("paper.tex", body);
    let log =
        folder.outside("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]);
    assert!(!log.text().contains("Missing character"));
}

#[test]
#[ignore = "needs poppler, librsvg and Ghostscript"]
fn every_reader_sees_the_png() {
    for (name, scene) in scenes::of_each_kind() {
        let folder = drawn(&scene);
        for (reader, image) in rasters(&folder) {
            assert_alike(&image, &raster::png(&folder, "a.png"), &format!("{name} in {reader}"));
        }
    }
}

#[test]
#[ignore = "needs poppler, librsvg and Ghostscript"]
fn no_reader_sees_seams() {
    rasters(&drawn(FLAT)).iter().for_each(|(_, image)| assert_flat_disc(image));
}

#[test]
#[ignore = "needs qpdf and poppler"]
fn every_pdf_is_sound_with_embedded_subset_fonts() {
    for (name, scene) in scenes::of_each_kind() {
        let folder = drawn(&scene);
        folder.outside("qpdf", &["--check", "a.pdf"]);
        let listing = folder.outside("pdffonts", &["a.pdf"]).text();
        let fonts: Vec<&str> = listing.lines().skip(2).collect();
        assert!(!fonts.is_empty(), "{name}");
        assert!(fonts.iter().all(|font| font.contains("yes yes yes") && !font.contains("Type 3")), "{name}: {listing}");
    }
}

#[test]
#[ignore = "needs qpdf, poppler, librsvg, Ghostscript and pdflatex"]
fn users_text_is_searchable_and_harms_no_file() {
    let text = r"Uludağ çark <script> ]]> ) \ % & # _ ^ ~ {";
    let scene = format!(
        "title = '{text}'\nwidth = '400pt'\nheight = '300pt'\n[[panel]]\ncaption = '{text}'\n{}",
        CARK.replace("[cark", "[panel.cark")
    );
    let folder = drawn(&scene);
    folder.outside("qpdf", &["--check", "a.pdf"]);
    let (facts, words) =
        (folder.outside("pdfinfo", &["a.pdf"]).text(), folder.outside("pdftotext", &["a.pdf", "-"]).text());
    assert!(facts.contains(text) && facts.contains("400 x 300 pts"), "{facts}");
    assert!(words.contains(text) && words.contains("−14"), "{words}");
    rasters(&folder).iter().for_each(|(reader, image)| assert_alike(image, &raster::png(&folder, "a.png"), reader));
    typeset(&folder);
    assert!(folder.outside("pdftotext", &["paper.pdf", "-"]).text().contains(r"<script> ]]> ) \ % & #"));
}

#[test]
#[ignore = "needs pdflatex"]
fn tikz_compiles_for_each_kind_and_at_the_edge_of_the_number_range() {
    let extremes = [
        "[plane]\nmodel = 'D'\ngeodesics = { from = -1, to = '1.000000000001' }",
        "[plane]\nwindow = { x = [-1, 1] }\ngeodesics = { from = 0, to = 1000000000 }",
    ];
    for scene in scenes::of_each_kind().iter().map(|(_, scene)| scene.as_str()).chain(extremes) {
        typeset(&drawn(scene));
    }
}

/// A dark page whose sides are whole numbers of points and of pixels.
fn dark_square() -> String {
    format!("theme = 'slides'\nwidth = '216pt'\nheight = '216pt'\n{CARK}depth = 2\nlabels = 'none'")
}

/// The picture is three such pages wide and high, with the figure in the middle and white round it.
#[track_caller]
fn assert_white_round_the_page(image: &image::RgbImage, what: &str) {
    let third = image.width() / 3;
    let inside = |margin: u32, x, y| [x, y].iter().all(|at| (third - margin..2 * third + margin).contains(at));
    // A reader may touch the pixel that the edge lies on.
    let strays = image.enumerate_pixels().filter(|&(x, y, pixel)| !inside(1, x, y) && pixel.0 != [255; 3]).count();
    assert_eq!(strays, 0, "{what}");
    assert!(image[(third + 2, third + 2)].0.iter().all(|&channel| channel < 0x40), "{what}");
}

/// svgutils moves the children of a figure's root into a group, where no viewport cuts them.
fn as_a_group(page: &str) -> String {
    let children = page.split_once("<svg").unwrap().1.split_once('>').unwrap().1.split_once("</svg>").unwrap().0;
    let namespaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    format!(r#"<svg {namespaces} width="648pt" height="648pt" viewBox="-216 -216 648 648"><g>{children}</g></svg>"#)
}

#[test]
fn an_svg_inside_another_looks_the_same_and_paints_nothing_outside_its_page() {
    let [svg, html] = ["svg", "html"].map(|format| String::from_utf8(render(&dark_square(), format)).unwrap());
    for (format, page) in [("svg", &svg), ("html", &html)] {
        assert_white_round_the_page(&raster::through_resvg(as_a_group(page).as_bytes()), format);
    }
    let root = svg.split_once('>').unwrap().0;
    assert!(!root.contains("stroke") && svg.contains("stroke-linejoin"), "{root}");
}

#[test]
#[ignore = "needs librsvg, LaTeX, dvips, Ghostscript and poppler"]
fn no_included_figure_paints_outside_its_page() {
    let folder = drawn(&dark_square());
    folder.write("group.svg", as_a_group(&folder.text("a.svg")));
    folder.outside("rsvg-convert", &["-b", "white", "-d", DPI, "-p", DPI, "group.svg", "-o", "page.png"]);
    assert_white_round_the_page(&raster::png(&folder, "page.png"), "librsvg");
    for body in [r"\includegraphics{a.pdf}", r"\input{a.tikz}", r"\includegraphics{a.eps}"] {
        let page = r"\hoffset\dimexpr216bp-1in \voffset\hoffset \pdfpagewidth648bp \pdfpageheight648bp";
        let ship = format!(r"\begin{{document}}{page}\shipout\hbox{{{body}}}\end{{document}}");
        folder.write("paper.tex", format!(r"\documentclass{{article}}\usepackage{{tikz}}{ship}"));
        if body.contains("eps") {
            folder.outside("latex", &["-halt-on-error", "-interaction=nonstopmode", "paper.tex"]);
            folder.outside("dvips", &["-T", "9in,9in", "paper.dvi", "-o", "paper.ps"]);
            folder.outside("ps2pdf", &["paper.ps"]);
        } else {
            folder.outside("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "paper.tex"]);
        }
        folder.outside("pdftocairo", &["-png", "-singlefile", "-r", DPI, "paper.pdf", "page"]);
        assert_white_round_the_page(&raster::png(&folder, "page.png"), body);
    }
}
