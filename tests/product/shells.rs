//! What shells and make expect of outputs, plugins, signals and `--deps`.

use std::fs::{self, File};
use std::os::unix::fs::{FileTypeExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::time::{Duration, Instant, SystemTime};

use crate::harness::{BINARY, Folder, HANG, Run, render};

/// Its JSON is larger than a pipe.
const LARGE: &str = "[sunburst]\ndepth = 8\nlabels = 'none'";
/// Its JSON fits in a pipe.
const SMALL: &str = "[sunburst]\ndepth = 1\nlabels = 'none'";
/// A plugin's child that lives as long as the test's folder.
const LINGER: &str = "while [ -e scene.toml ]; do sleep 0.1; done";

/// Runs a script in which `draw` is the program on the scene, and plugins lie in the folder.
fn shell(folder: &Folder, script: &str) -> Run {
    let script = format!("PATH=$PWD:$PATH; draw() {{ \"$0\" scene.toml \"$@\"; }}; {script}");
    Run::of(folder.command("sh", &["-c", &script, BINARY]))
}

fn with_plugin(scene: &str, script: &str) -> Folder {
    let folder = Folder::with(scene);
    folder.write("script", format!("#!/bin/sh\n{script}\n"));
    shell(&folder, "cp script infomod-render-own; chmod +x infomod-render-own; rm script").done();
    folder
}

fn svg() -> String {
    String::from_utf8(render(SMALL, "svg")).unwrap()
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let (folder, svg) = (Folder::with(SMALL), svg());
    symlink("/dev/stdout", folder.path("link")).unwrap();
    for (name, number) in [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/1", 1), ("/dev/fd/7", 7), ("link", 1)] {
        folder.write("log", "old\n");
        shell(&folder, &format!("draw -q --format svg -o {name} {number}>> log")).done();
        assert!(folder.text("log") == format!("old\n{svg}"), "{name}");
        let between = format!("echo a >&{number}; draw -q --format svg -o {name}; echo b >&{number}");
        shell(&folder, &format!("{{ {between}; }} {number}> log")).done();
        assert!(folder.text("log") == format!("a\n{svg}b\n"), "{name}");
    }
    assert!(shell(&folder, "draw --format svg -o /dev/fd/7 7>&1").done().text() == svg);
}

#[test]
fn a_descriptor_that_is_not_open_for_writing_is_refused() {
    let folder = Folder::with(SMALL);
    for number in 3..7 {
        let name = format!("/dev/fd/{number}");
        shell(&folder, &format!("draw --format svg -o {name} {number}>&-")).refused(&[&name]);
    }
    folder.write("log", "old");
    shell(&folder, "draw --format svg -o /dev/fd/7 7< log").refused(&["/dev/fd/7"]);
    assert_eq!(folder.text("log"), "old");
}

#[test]
fn links_are_followed_even_if_they_dangle() {
    let folder = Folder::with(SMALL);
    fs::create_dir(folder.path("in")).unwrap();
    for (link, target) in [("a.svg", "in/b"), ("in/b", "c"), ("loop.svg", "loop.svg"), ("lost.svg", "nowhere/a")] {
        symlink(target, folder.path(link)).unwrap();
    }
    for _dangling_then_not in 0..2 {
        folder.run(&["scene.toml", "-o", "a.svg"]).done();
        assert!(folder.text("in/c") == svg());
    }
    for link in ["loop.svg", "lost.svg"] {
        folder.run(&["scene.toml", "-o", link]).refused(&[link]);
    }
    assert!(["a.svg", "in/b", "loop.svg", "lost.svg"].iter().all(|link| folder.path(link).is_symlink()));
}

#[test]
fn fifos_and_devices_are_written_in_place() {
    let folder = Folder::with(SMALL);
    assert!(shell(&folder, "mkfifo a.svg; cat a.svg & draw -o a.svg; wait").done().text() == svg());
    assert!(folder.path("a.svg").metadata().unwrap().file_type().is_fifo());
    shell(&folder, "draw --format svg -o /dev/null").done();
}

#[test]
fn a_closed_pipe_is_quiet_under_any_name_and_costs_no_file() {
    for flags in ["-o -", "-o /dev/stdout", "--deps -", "--deps /dev/stdout"] {
        let folder = with_plugin(LARGE, "cat; true");
        let script = format!("PATH=$PWD:$PATH; exec \"$0\" scene.toml --format own {flags} -o kept");
        let mut command = folder.command("sh", &["-c", &script, BINARY]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0), "{flags}");
        assert!(folder.path("kept").is_file(), "{flags}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_script_that_writes_to_a_full_device_is_an_error() {
    shell(&with_plugin(LARGE, "cat; true"), "draw --format own -o /dev/full").refused(&["can't write /dev/full"]);
}

#[test]
fn a_plugin_that_never_reads_always_fails() {
    for script in ["echo early", "sleep 0.05; echo late"] {
        let folder = with_plugin(SMALL, script);
        for _ in 0..10 {
            assert!(shell(&folder, "draw --format own -o -").refused(&["stopped reading"]).out.is_empty());
        }
    }
}

#[test]
fn children_that_keep_a_pipe_are_not_awaited() {
    let outcome = |script: &str| shell(&with_plugin(LARGE, script), "draw --format own -o -");
    assert!(outcome(&format!("cat; {LINGER} >/dev/null &")).done().out == render(LARGE, "json"));
    outcome(&format!("exec 3<&0; echo early; {LINGER} <&3 >/dev/null 2>&1 &")).refused(&["stopped reading"]);
    outcome(&format!("cat; echo 'so far' >&2; {LINGER} &")).refused(&["holds its standard output", "so far"]);
}

#[test]
fn a_child_may_finish_the_output() {
    let folder = with_plugin(SMALL, "cat >/dev/null; echo first; (sleep 0.2; echo last) &");
    assert_eq!(shell(&folder, "draw --format own -o -").done().text(), "first\nlast\n");
}

/// Starts a script in a group of its own, and waits until a plugin is at work on a draft.
fn started(script: &str) -> (Folder, Child) {
    crate::harness::let_children_hear_signals();
    let folder = with_plugin(SMALL, "cat; : > begun; while [ -e begun ]; do sleep 0.02; done");
    folder.write("a.own", "old");
    let script = format!("PATH=$PWD:$PATH; ulimit -c 0; {script}");
    let child = folder.command("bash", &["-c", &script, BINARY]).process_group(0).spawn().unwrap();
    let start = Instant::now();
    while !folder.path("begun").exists() {
        assert!(start.elapsed() < HANG);
        std::thread::sleep(Duration::from_millis(5));
    }
    (folder, child)
}

fn signal_group(folder: &Folder, child: &Child, signal: i32) {
    folder.outside("bash", &["-c", &format!("kill -{signal} -- -{}", child.id())]);
}

#[test]
fn a_signal_cleans_up_and_then_kills() {
    for signal in [1, 2, 3, 14, 15] {
        let (folder, mut child) = started("exec \"$0\" scene.toml -o a.own");
        signal_group(&folder, &child, signal);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(folder.names(""), ["a.own", "begun", "infomod-render-own", "scene.toml"]);
        assert_eq!(folder.text("a.own"), "old");
    }
}

#[test]
fn an_interrupt_stops_a_loop() {
    let (folder, mut child) = started("for format in own svg; do \"$0\" scene.toml -o a.$format; done");
    signal_group(&folder, &child, 2);
    child.wait().unwrap();
    assert!(!folder.path("a.svg").exists());
}

#[test]
fn an_ignored_hangup_stays_ignored() {
    let (folder, mut child) = started("trap '' HUP; exec \"$0\" scene.toml -o a.own");
    signal_group(&folder, &child, 1);
    fs::remove_file(folder.path("begun")).unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
#[ignore = "needs make"]
fn make_reads_each_name_back() {
    let names = "=%;|*?[]$#: &(\\'\"~ç".chars().map(|special| format!("a{special}b"));
    for name in names.chain(["a[x]b", "a;c%d|e f", "a;b=c"].map(String::from)) {
        let (theme, output) = (format!("{name}.toml"), format!("{name}.svg"));
        let folder = Folder::with(SMALL);
        folder.write(&theme, "");
        folder.run(&["scene.toml", "--theme", &theme, "-o", &output, "--deps", "rule"]).done();
        folder.write("Makefile", "%.svg:\n\t@true\ninclude rule\n");
        // An argument with `=` would be no goal.
        let goal = if name.contains('=') { "--eval=.DEFAULT_GOAL=$(value GOAL)" } else { &output };
        let question = || {
            let mut make = folder.command("make", &["-rq", goal]);
            make.env("GOAL", &output);
            Run::of(make).status
        };
        let postdate = |file: &str| File::open(folder.path(file)).unwrap().set_modified(SystemTime::now() + HANG);
        // A wildcard would match this file.
        folder.write("axb.toml", "");
        postdate("axb.toml").unwrap();
        assert_eq!(question(), Some(0), "{name} is fresh");
        postdate(&theme).unwrap();
        assert_eq!(question(), Some(1), "{name} is stale");
        fs::remove_file(folder.path(&theme)).unwrap();
        assert_eq!(question(), Some(1), "{name} has lost its theme");
    }
}

#[test]
fn a_name_that_make_cannot_read_is_refused_before_anything_is_written() {
    let folder = Folder::with(SMALL);
    for name in ["a\nb", "a\tb", "a(b)", "a&", "a ", "a\\", "a\\ b", "~a", ".PHONY"] {
        let arguments = ["scene.toml", "--format", "svg", "-o", name, "--deps", "rule"];
        folder.run(&arguments).refused(&["make can't read", &format!("{name:?}")]);
        assert_eq!(folder.names(""), ["scene.toml"]);
        folder.run(&arguments[..5]).done();
        fs::remove_file(folder.path(name)).unwrap();
    }
}
