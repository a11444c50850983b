//! Steps in each format, on the command line, and in a real talk.

use std::collections::BTreeSet;

use infomod_canvas::{Options, Renderer};

use crate::harness::{Folder, project, render};
use crate::latex::{compile, document};
use crate::steps::{UNFOLDING, figure};

const THREE: &str = "width = '60mm'\npause = '250ms'\n[plane]\nlayers = 'domain'\n\
    points = [{ at = '2i', label = 'first', on = 1 }, { at = '1+i', label = 'later', on = '2-' }, { at = 'i', on = 3 }]";

#[test]
fn a_format_without_steps_gets_the_last_and_a_name_can_ask_for_each() {
    let folder = Folder::with(THREE);
    folder.run(&["scene.toml", "-o", "all.json", "-o", "a-{step}.json", "-o", "all.svg", "--deps", "rule"]).done();
    folder.run(&["scene.toml", "-o", "b.json", "-o", "b-{step}.svg", "--step", "3"]).done();
    assert_eq!(folder.text("rule"), "all.json a-1.json a-2.json a-3.json all.svg: scene.toml\n");
    assert_eq!(BTreeSet::from(["a-1.json", "a-2.json", "a-3.json"].map(|name| folder.read(name))).len(), 3);
    assert!(folder.read("all.json") == folder.read("a-3.json") && folder.read("b.json") == folder.read("a-3.json"));
    assert!(folder.read("all.svg") == folder.read("b-3.svg") && !folder.path("b-1.svg").exists());
    assert!(folder.text("a-1.json").contains("first") && !folder.text("all.svg").contains("first"));
}

#[test]
fn a_bad_step_is_refused_and_the_files_of_the_steps_are_written_all_or_none() {
    let folder = Folder::with(THREE);
    folder.run(&["scene.toml", "--step", "4"]).refused(&["there is no step 4", "1 to 3"]);
    for bad in ["0", "-1", "two", "1-2"] {
        assert_eq!(folder.run(&["scene.toml", "--step", bad]).said(&["steps count from 1"]).status, Some(2));
    }
    folder.run(&["draw", "tree", "--step", "2", "-o", "a.svg"]).refused(&["only one", "steps = true"]);
    ["1/old", "2/old"].into_iter().for_each(|name| folder.write(name, ""));
    folder.run(&["scene.toml", "-o", "{step}/a.svg"]).refused(&["can't write"]);
    assert_eq!([folder.names(""), folder.names("1")].concat(), ["1", "2", "scene.toml", "old"]);
}

#[test]
fn a_gallery_keeps_a_picture_for_each_step_of_a_scene_so_named() {
    let folder = Folder::new();
    folder.write("g/a-{step}.toml", THREE);
    folder.write("g/b.toml", THREE);
    let gallery = |more: &[&str]| folder.run(&[&["gallery", "g", "--format", "pdf"], more].concat());
    gallery(&[]).done();
    assert_eq!(folder.names("g/figures")[..4], ["a-1.pdf", "a-2.pdf", "a-3.pdf", "b.pdf"]);
    assert!(folder.text("g/figures/index.md").contains("(a-3.pdf)"));
    folder.write("g/a-{step}.toml", "[nothing]");
    gallery(&[]).refused(&["was not drawn"]);
    folder.write("g/a-{step}.toml", THREE.replace("on = 3", "on = 2"));
    folder.write("g/b.toml", THREE.replace("first", "other"));
    gallery(&["--check"]).refused(&["orphaned: g/figures/a-3.pdf", "stale: g/figures/b.pdf"]);
    gallery(&[]).done().said(&["removed"]);
    gallery(&["--check"]).done();
}

#[test]
fn watching_removes_the_file_of_a_step_that_is_gone() {
    let folder = Folder::with(THREE);
    let watch = folder.start(&["watch", "scene.toml", "-o", "a-{step}.svg"]);
    watch.says("watching");
    assert!(folder.path("a-3.svg").exists());
    folder.write("new", THREE.replace("on = 3", "on = '2'"));
    std::fs::rename(folder.path("new"), folder.path("scene.toml")).unwrap();
    watch.says("watching");
    assert_eq!(folder.names(""), ["a-1.svg", "a-2.svg", "scene.toml"]);
}

#[test]
fn a_gif_loops_through_the_pictures_of_the_steps_on_one_palette() {
    let (bytes, figure) = (render(THREE, "gif"), figure(THREE));
    let mut decoder = gif::DecodeOptions::new().read_info(bytes.as_slice()).unwrap();
    let (palette, width) = (decoder.global_palette().unwrap().to_vec(), usize::from(decoder.width()));
    let (mut screen, mut count) = (vec![0; width * usize::from(decoder.height())], 0);
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        assert!(frame.palette.is_none() && frame.delay == 25);
        for (row, y) in frame.buffer.chunks(frame.width.into()).zip(usize::from(frame.top)..) {
            screen[y * width + usize::from(frame.left)..][..row.len()].copy_from_slice(row);
        }
        count += 1;
        let mut png = Vec::new();
        infomod_png::Png::default()
            .render(&figure.step(count).unwrap(), &Options::default().with_dpi(150.0), &mut png)
            .unwrap();
        let exact = image::load_from_memory(&png).unwrap().into_rgb8().into_raw();
        let shown = screen.iter().flat_map(|&index| &palette[3 * usize::from(index)..][..3]);
        assert!(exact.len() == 3 * screen.len() && shown.zip(exact).all(|(own, exact)| own.abs_diff(exact) <= 24));
    }
    assert_eq!((count, decoder.repeat()), (3, gif::Repeat::Infinite));
}

#[cfg(unix)]
#[test]
fn a_plugin_named_gif_wins_and_gets_the_last_step() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::with(THREE);
    folder.write("bin/infomod-render-gif", "#!/bin/sh\nexec /bin/cat\n");
    std::fs::set_permissions(folder.path("bin/infomod-render-gif"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = folder.command(crate::harness::BINARY, &["scene.toml", "-o", "a.gif"]);
    command.env("PATH", folder.path("bin"));
    crate::harness::Run::of(command).done();
    assert!(folder.read("a.gif") == render(THREE, "json"));
}

fn pages(folder: &Folder, file: &str) -> Vec<String> {
    let text = folder.outside("pdftotext", &[file, "-"]).text();
    text.split_terminator('\u{c}').map(String::from).collect()
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn each_page_of_a_pdf_is_its_step_and_they_share_their_fonts() {
    for (table, count, _) in UNFOLDING {
        let folder = Folder::with(format!("steps = true\n{table}"));
        folder.run(&["scene.toml", "-o", "all.pdf", "-o", "one-{step}.pdf"]).done();
        folder.outside("qpdf", &["--check", "all.pdf"]);
        let fonts = folder.outside("pdffonts", &["all.pdf"]).text();
        let names = Vec::from_iter(fonts.lines().skip(2).filter_map(|line| line.split(['+', ' ']).nth(1)));
        assert_eq!((pages(&folder, "all.pdf").len(), BTreeSet::from_iter(&names).len()), (count, names.len()));
        for step in (1..=count).map(|step| step.to_string()) {
            let page = folder.outside("pdftoppm", &["-r", "60", "-f", &step, "-l", &step, "all.pdf"]).out;
            let alone = folder.outside("pdftoppm", &["-r", "60", &format!("one-{step}.pdf")]).out;
            assert!(
                page.len() == alone.len() && page.iter().zip(alone).all(|(a, b)| a.abs_diff(b) < 40),
                "{table}: {step}"
            );
        }
    }
}

#[test]
#[ignore = "needs pdflatex, beamer and poppler"]
fn tikz_has_overlays_in_beamer_and_the_last_step_elsewhere() {
    let folder = Folder::with(THREE);
    folder.run(&["scene.toml", "-o", "a.tikz"]).done();
    let frame = r"\begin{frame}\input{a.tikz}\end{frame}";
    let talk = |options: &str, body: &str| document("", body).replace("{article}", &format!("[{options}]{{beamer}}"));
    for (source, expected) in [
        (talk("", frame), "FLL"),
        (talk("", &frame.replace(r"\end", r"\only<4>{}\end")), "FLLL"),
        (talk("handout", frame), "L"),
        (document("", r"\input{a.tikz}"), "L"),
    ] {
        compile("pdflatex", &folder, &source);
        let letters = |page: &String| {
            [("rst", "F"), ("later", "L")].map(|(word, letter)| if page.contains(word) { letter } else { "" })
        };
        assert_eq!(String::from_iter(pages(&folder, "paper.pdf").iter().flat_map(letters)), expected, "{source}");
    }
}

#[test]
#[ignore = "needs pdflatex, beamer and poppler"]
fn the_talk_of_the_manual_has_a_slide_for_each_step_in_both_frames() {
    let manual = std::fs::read_to_string(project("docs/talks.md")).unwrap();
    let block = |language: &str| manual.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::with(block("toml"));
    folder.run(&["scene.toml", "-o", "fig.pdf", "-o", "fig.tikz"]).done();
    compile("pdflatex", &folder, block("latex"));
    let reached = Vec::from_iter(pages(&folder, "paper.pdf").iter().map(|page| page.contains("148")));
    assert_eq!(reached, [false, false, false, true, true].repeat(2));
    assert!(!folder.text("paper.log").contains("Overfull"));
}
