//! Where output goes, and that a failure leaves the old file whole.

use std::process::Stdio;

use crate::harness::{BINARY, CARK, Folder, draw, render, run};

#[test]
fn the_output_is_named_after_the_scene() {
    let folder = Folder::with(CARK);
    folder.run(&["scene.toml"]).done();
    folder.run(&["scene.toml", "--format", "pdf"]).done();
    assert_eq!(folder.names(""), ["scene.pdf", "scene.svg", "scene.toml"]);
    assert!(folder.read("scene.pdf") == render(CARK, "pdf"));
}

#[test]
fn a_scene_passes_through_a_pipe() {
    let output = assert_cmd::Command::new(BINARY).args(["-", "-o", "-"]).write_stdin(CARK).output().unwrap();
    assert!(output.stdout == render(CARK, "svg"));
}

#[test]
fn set_changes_a_key() {
    let changed = Folder::with(CARK).run(&["scene.toml", "-o", "-", "--set", "cark.depth=1", "--set", "width=84mm"]);
    assert!(changed.done().out == draw(format!("width = '84mm'\n{CARK}depth = 1")).out);
}

#[test]
fn common_flags_may_come_before_a_command() {
    assert_eq!(run(&["-q", "--threads", "1", "evaluate", "1,0,1", "1", "-2"]).done().text(), "value  5\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with("[sunburst]\ndepth = 12\nlabels = 'none'");
    for arguments in [&["scene.toml", "-o", "-"][..], &["spine", "1,100000,-1"]] {
        let mut child =
            folder.command(BINARY, arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
    }
}

#[test]
fn the_scene_and_its_theme_are_not_overwritten() {
    let folder = Folder::with(format!("theme = 'own.toml'\n{CARK}"));
    folder.write("own.toml", "margin = 3");
    for target in ["./scene.toml", "own.toml"] {
        folder.run(&["scene.toml", "--format", "svg", "-o", target]).refused(&["would overwrite"]);
    }
    assert_eq!(folder.text("own.toml"), "margin = 3");
}

#[test]
fn one_failed_output_leaves_the_others_as_they_were() {
    let folder = Folder::with(CARK);
    folder.write("a.svg", "old");
    folder.run(&["scene.toml", "-o", "a.svg", "-o", "nowhere/a.pdf"]).refused(&["nowhere/a.pdf"]);
    assert_eq!((folder.text("a.svg").as_str(), folder.names("").len()), ("old", 2));
}

#[test]
fn the_make_rule_names_the_scene_and_its_theme() {
    let folder = Folder::with(format!("theme = 'my theme.toml'\n{CARK}"));
    folder.write("my theme.toml", "");
    folder.run(&["scene.toml", "-o", "a.pdf", "--deps", "a.d"]).done();
    assert_eq!(folder.text("a.d"), "a.pdf: scene.toml my\\ theme.toml\nmy\\ theme.toml:\n");
}

#[test]
fn each_starter_draws_and_help_has_examples() {
    for kind in infomod_render::kinds() {
        assert!(draw(run(&["init", kind]).done().out).done().text().contains("<path"), "{kind}");
    }
    assert!(run(&["--help"]).done().text().contains("Examples:"));
    assert!(run(&["completions", "bash"]).done().text().contains("--deps"));
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    use super::*;
    use crate::harness::{HANG, Run};

    fn with_old_output(scene: &str) -> Folder {
        let folder = Folder::with(scene);
        folder.write("a.png", "old");
        folder
    }

    #[track_caller]
    fn assert_untouched(folder: &Folder) {
        assert_eq!(
            (folder.text("a.png").as_str(), folder.names("")),
            ("old", vec!["a.png".into(), "scene.toml".into()])
        );
    }

    /// A limit on the size of files fails a write half-way, as a full disk does.
    #[test]
    fn a_full_disk() {
        let folder = with_old_output(CARK);
        let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" scene.toml -o a.png";
        Run::of(folder.command("sh", &["-c", script, BINARY])).refused(&["can't write a.png"]);
        assert_untouched(&folder);
    }

    #[test]
    fn a_read_only_folder() {
        const NOBODY: u32 = 65534;
        let (folder, programs) = (with_old_output(CARK), Folder::new());
        let permit =
            |folder: &Folder, mode| fs::set_permissions(folder.path(""), Permissions::from_mode(mode)).unwrap();
        let mut command = folder.command(BINARY, &["scene.toml", "-o", "a.png"]);
        // Root may write anywhere, so another user runs a copy that it can reach.
        if folder.path("").metadata().unwrap().uid() == 0 {
            folder.outside("cp", &[BINARY, programs.path("copy").to_str().unwrap()]);
            permit(&programs, 0o755);
            command = folder.command(programs.path("copy").to_str().unwrap(), &["scene.toml", "-o", "a.png"]);
            command.uid(NOBODY);
        }
        permit(&folder, 0o555);
        Run::of(command).refused(&["can't write a.png"]);
        permit(&folder, 0o755);
        assert_untouched(&folder);
    }

    #[test]
    fn an_interrupt() {
        crate::harness::let_children_hear_signals();
        let folder = with_old_output(CARK);
        let mut running = folder.start(&["scene.toml", "-o", "a.png", "--dpi", "6000", "--threads", "1"]);
        let start = std::time::Instant::now();
        while folder.names("").len() < 3 {
            assert!(start.elapsed() < HANG);
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        folder.outside("sh", &["-c", &format!("kill -INT {}", running.child.id())]);
        assert_eq!(running.child.wait().unwrap().signal(), Some(2));
        assert_untouched(&folder);
    }

    #[test]
    fn a_new_file_has_the_usual_permissions() {
        let folder = Folder::with(CARK);
        folder.run(&["scene.toml"]).done();
        let mode = |name| folder.path(name).metadata().unwrap().mode();
        assert_eq!(mode("scene.svg"), mode("scene.toml"));
    }
}
