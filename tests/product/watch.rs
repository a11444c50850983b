//! The `watch` command.

use std::fs;

use crate::harness::{CARK, Folder, project};

#[test]
fn every_save_is_drawn_and_errors_are_survived() {
    let scene = |depth: &str| {
        format!("theme = 'look/own.toml'\n{CARK}depth = {depth}\nannotate = {{ at = 'I', label = 'base' }}")
    };
    let font = |name: &str| fs::read(project("themes/fonts").join(name)).unwrap();
    let folder = Folder::with(scene("1"));
    folder.write("look/own.toml", "font = 'own.ttf'");
    folder.write("look/own.ttf", font("KaTeX_Main-Regular.ttf"));
    let watch = folder.start(&["watch", "scene.toml", "-o", "a.svg"]);
    watch.says("wrote a.svg");
    let save_by_renaming = |name: &str, bytes: &[u8]| {
        folder.write("saving", bytes);
        fs::rename(folder.path("saving"), folder.path(name)).unwrap();
    };
    let assert_redrawn = |name: &str, bytes: &[u8]| {
        let before = folder.read("a.svg");
        save_by_renaming(name, bytes);
        watch.says("wrote a.svg");
        let after = folder.read("a.svg");
        assert!(after != before && after == folder.run(&["scene.toml", "-o", "-"]).out, "{name}");
    };
    assert_redrawn("scene.toml", scene("2").as_bytes());
    save_by_renaming("scene.toml", scene("'deep'").as_bytes());
    watch.says("error");
    assert_redrawn("scene.toml", scene("0").as_bytes());
    assert_redrawn("look/own.toml", b"font = 'own.ttf'\nmargin = 20");
    assert_redrawn("look/own.ttf", &font("KaTeX_Main-Bold.ttf"));
}
