//! No output destroys an input, or an earlier output that a failed run does not replace.

use std::fs::{self, File};
use std::path::Path;

use crate::run::{Ran, command, finish, piped};

const SHEET: &str = "student,expression,answer\ns1,a+b,ab+\n";

fn shunt_in(folder: &Path, words: &str, input: &str) -> Ran {
    let mut command = command(&words.split(' ').collect::<Vec<_>>());
    finish(
        command.current_dir(folder).env("SHUNT_DATA_DIR", folder),
        input.as_bytes(),
    )
}

#[test]
fn an_input_is_never_written_over_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let table = include_str!("../../demos/tables/dollar-power.toml");
    fs::write(path("t.toml"), table).unwrap();
    fs::write(path("f.csv"), SHEET).unwrap();
    fs::hard_link(path("f.csv"), path("link.csv")).unwrap();
    for words in [
        "convert a+b --table t.toml --output t.toml",
        "worksheet --table t.toml --output ./t.toml",
        "grade f.csv --table t.toml --output t.toml",
        "grade f.csv --output link.csv",
    ] {
        shunt_in(folder.path(), words, "").assert_fails(2, "would write over");
    }
    for words in [&["convert"][..], &["grade", "-"]] {
        let mut redirected = command(words);
        redirected
            .arg("--output")
            .arg(path("f.csv"))
            .stdin(File::open(path("f.csv")).unwrap());
        assert_eq!(redirected.output().unwrap().status.code(), Some(2));
    }
    assert_eq!(
        ["t.toml", "f.csv"].map(|name| fs::read_to_string(path(name)).unwrap()),
        [table, SHEET]
    );
}

#[test]
fn a_run_that_fails_leaves_the_old_output_and_no_draft() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old");
    fs::write(&old, "earlier").unwrap();
    for (words, input) in [
        ("convert a+", ""),
        ("eval", "%PDF-1.7"),
        ("eval --file .", ""),
        ("grade -", "no sheet"),
    ] {
        assert_ne!(
            shunt_in(folder.path(), &format!("{words} --output old"), input).status,
            0
        );
        assert_eq!(fs::read_to_string(&old).unwrap(), "earlier", "{words}");
    }
    assert_eq!(
        shunt_in(folder.path(), "eval --output old", "1+1\n1+\n").status,
        1
    );
    assert!(fs::read_to_string(&old).unwrap().starts_with("2\nerror: "));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_replaced_output_keeps_its_link_and_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let marks = folder.path().join("marks");
    fs::write(&marks, "").unwrap();
    fs::set_permissions(&marks, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&marks, folder.path().join("link")).unwrap();
    assert_eq!(
        shunt_in(folder.path(), "eval 1+1 --output link", "").status,
        0
    );
    assert_eq!(fs::read_to_string(&marks).unwrap(), "2\n");
    assert_eq!(
        fs::metadata(&marks).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_second_reset_keeps_the_first_backup() {
    let folder = tempfile::tempdir().unwrap();
    for text in ["first\n", "second\n"] {
        fs::write(folder.path().join("progress.jsonl"), text).unwrap();
        shunt_in(folder.path(), "progress --reset", "yes\n").assert_fails(0, "Progress is reset.");
    }
    let backups = ["progress.old", "progress.2.old"]
        .map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!(backups, ["first\n", "second\n"]);
}

#[test]
fn no_part_of_a_cell_starts_a_formula_and_the_cell_reads_back() {
    let marks = piped(
        &["grade", "-", "--format", "csv"],
        "student,expression,answer\ns1,a+b,x;=1+1; @y;z\n",
    )
    .out;
    assert!(marks.contains(",x;'=1+1;' @y;z,"), "{marks}");
    assert_eq!(
        piped(&["grade", "-", "--format", "json"], marks).json()[0]["answer"],
        "x;=1+1; @y;z"
    );
}
