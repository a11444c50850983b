//! Renderers that are outside programs.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use crate::harness::{BINARY, CARK, Folder, Run, project, render};

fn with_plugin(scene: &str, script: &str) -> Folder {
    let folder = Folder::with(scene);
    folder.write("script", script);
    // A file that this process had open for writing may still be busy in another test's child.
    fs::create_dir(folder.path("bin")).unwrap();
    folder.outside("cp", &["script", "bin/infomod-render-own"]);
    fs::set_permissions(folder.path("bin/infomod-render-own"), Permissions::from_mode(0o755)).unwrap();
    folder
}

fn run(folder: &Folder, arguments: &[&str]) -> Run {
    let mut command = folder.command(BINARY, arguments);
    command.env("PATH", format!("{}:{}", folder.path("bin").display(), std::env::var("PATH").unwrap()));
    Run::of(command)
}

#[test]
fn a_plugin_is_listed_and_gets_the_json() {
    let folder = with_plugin(CARK, "#!/bin/sh\ncat");
    let backends = run(&folder, &["backends"]).done().text();
    assert!(["svg", "tikz", "own"].iter().all(|name| backends.lines().any(|line| line.starts_with(name))));
    run(&folder, &["scene.toml", "-o", "a.own"]).done();
    assert!(folder.read("a.own") == render(CARK, "json"));
}

#[test]
fn a_plugin_that_fails_is_quoted_and_leaves_no_file() {
    let failures = [
        ("cat >/dev/null; echo half; echo 'out of ink' >&2; exit 3", "out of ink"),
        ("echo 'not today' >&2; exit 1", "not today"),
        ("echo early", "stopped reading"),
        ("cat >/dev/null", "wrote nothing"),
        ("kill -9 $$", "signal"),
    ];
    for (script, words) in failures {
        let folder = with_plugin("[sunburst]\ndepth = 8", &format!("#!/bin/sh\n{script}"));
        run(&folder, &["scene.toml", "-o", "a.own"]).refused(&["infomod-render-own", words]);
        assert_eq!(folder.names(""), ["bin", "scene.toml", "script"]);
    }
}

#[test]
fn a_format_is_a_name_and_never_a_path() {
    let folder = with_plugin(CARK, "#!/bin/sh\ncat");
    for format in ["../bin/infomod-render-own", "own; true"] {
        run(&folder, &["scene.toml", "--format", format, "-o", "-"]).refused(&["format"]);
    }
}

#[test]
#[ignore = "needs Python"]
fn the_example_lists_a_figure_as_a_table() {
    let folder = with_plugin(CARK, &fs::read_to_string(project("examples/infomod-render-csv")).unwrap());
    let table = run(&folder, &["scene.toml", "--format", "own", "-o", "-"]).done().text();
    assert_eq!(table.lines().count(), 1 + 112);
    assert!(table.lines().any(|line| line == "edge,I,-14,2,1"));
}
