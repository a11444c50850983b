//! The files in other people's readers: poppler, qpdf, librsvg, Ghostscript and pdflatex.

use crate::harness::{CARK, Folder};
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
    // Ghostscript paints every pixel that a shape touches, so it works at four times the resolution.
    let device = ["-sDEVICE=png16m", "-r1152", "-dDownScaleFactor=4", "-sOutputFile=ghostscript.png"];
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
