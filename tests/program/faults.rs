//! The machine fails us, or the user loses patience.

use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

use crate::support::{Scratch, endless, pattern_count};

#[test]
fn ctrl_c_writes_what_was_found() {
    let scratch = Scratch::new();
    scratch.write("endless.txt", endless());
    let mut command = scratch.command("mine endless.txt -s 2 --unsorted");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (mut out, mut text) = (child.stdout.take().unwrap(), String::new());
    out.read_exact(&mut [0; 100]).unwrap();
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    out.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(3));
    assert!(pattern_count(&text) > 0 && text.ends_with("# incomplete: the search was stopped\n"));
}

#[test]
fn a_full_disk_is_named_by_every_command() {
    let scratch = Scratch::new();
    for command in ["mine", "convert", "check", "match --template people.txt"] {
        scratch.fails(
            &format!("{command} people.txt -o /dev/full"),
            1,
            "the disk is full",
        );
    }
    for command in ["mine people.txt", "info people.txt", "completions bash"] {
        let output = scratch
            .command(command)
            .stdout(std::fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains("disk is full")
        );
    }
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_litter() {
    let scratch = Scratch::new();
    scratch.write("out/old.txt", "precious");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" mine --example ontouml -o \"$1\"";
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_leitmotif")])
        .arg(scratch.path("out/old.txt"))
        .output();
    assert_eq!(output.unwrap().status.code(), Some(1));
    assert_eq!(scratch.read("out/old.txt"), "precious");
    assert_eq!(std::fs::read_dir(scratch.path("out")).unwrap().count(), 1);
}

#[test]
fn places_that_cannot_be_written_are_refused() {
    let scratch = Scratch::new();
    scratch.write("out/old.txt", "precious");
    std::fs::set_permissions(
        scratch.path("out/old.txt"),
        PermissionsExt::from_mode(0o444),
    )
    .unwrap();
    scratch.fails("mine people.txt -o out/old.txt", 1, "not allowed to write");
    scratch.fails("mine people.txt -o out", 1, "it is a folder");
    scratch.fails(
        "mine people.txt -o nowhere/new.txt",
        1,
        "folder does not exist",
    );
    assert_eq!(scratch.read("out/old.txt"), "precious");
    // Permissions do not hold back the superuser.
    std::fs::set_permissions(scratch.path("out"), PermissionsExt::from_mode(0o555)).unwrap();
    if std::fs::write(scratch.path("out/probe"), "").is_err() {
        scratch.fails("mine people.txt -o out/new.txt", 1, "not allowed to write");
    }
    std::fs::set_permissions(scratch.path("out"), PermissionsExt::from_mode(0o755)).unwrap();
}

#[test]
fn no_path_leads_to_overwriting_a_source() {
    let scratch = Scratch::new();
    scratch.write("models/a.txt", "v 0 kind\n");
    scratch.write("broken.txt", "v 0 kind\ne 0 1 p\n");
    std::os::unix::fs::symlink("models/a.txt", scratch.path("link.txt")).unwrap();
    for target in [
        "models/a.txt",
        "link.txt",
        "models/../models/a.txt",
        "broken.txt",
    ] {
        scratch.fails(
            &format!("mine models broken.txt -o {target}"),
            1,
            "never overwritten",
        );
    }
    scratch.write("tree.txt", "kind < Sortal\n");
    for command in ["mine", "match --template people.txt"] {
        scratch.fails(
            &format!("{command} models --taxonomy tree.txt -o tree.txt"),
            1,
            "never overwritten",
        );
    }
}
