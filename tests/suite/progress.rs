//! `shunt progress --load`, on the files of real data folders.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::files::saved_forms;
use crate::run::{Ran, command, finish};

const OLD_ANSWERS: &str = include_str!("../data/progress-1.jsonl");
const OLD_COURSE: &str = include_str!("../data/course-1.jsonl");

fn progress(folder: &Path, arguments: &[&str]) -> Ran {
    let mut command = command(&[&["progress"], arguments].concat());
    finish(
        command.env("SHUNT_DATA_DIR", folder).current_dir(folder),
        b"",
    )
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn loading_gives_what_the_files_gave_where_they_were_however_often_and_in_whatever_form() {
    let home = folder_with(&[
        ("progress.jsonl", OLD_ANSWERS),
        ("course.jsonl", OLD_COURSE),
    ]);
    let report = progress(home.path(), &[]).out;
    let (half, _) = OLD_ANSWERS.split_at(OLD_ANSWERS.match_indices('\n').nth(4).unwrap().0);
    let other = folder_with(&[
        ("first", half),
        ("second (1)", OLD_ANSWERS),
        ("third", OLD_COURSE),
    ]);
    assert_eq!(
        progress(other.path(), &["--load", "third", "first", "second (1)"]).out,
        report
    );
    let saved = fs::read(other.path().join("progress.jsonl")).unwrap();
    for (form, bytes) in saved_forms(&[OLD_ANSWERS, OLD_COURSE].concat()) {
        fs::write(other.path().join("both"), bytes).unwrap();
        let ran = progress(other.path(), &["--load", "both", "progress.jsonl"]);
        assert_eq!(
            (&*ran.err, &ran.out),
            ("New lines loaded: 0.\n", &report),
            "{form}"
        );
    }
    assert_eq!(
        fs::read(other.path().join("progress.jsonl")).unwrap(),
        saved
    );
}

#[test]
fn a_file_that_is_not_progress_loads_nothing_and_damaged_lines_are_counted() {
    let damaged = format!("{OLD_ANSWERS}{{\"format\":1,\"ti\n{{\"format\":9}}");
    let folder = folder_with(&[
        ("good", OLD_ANSWERS),
        ("notes", "Dear diary"),
        ("damaged", &damaged),
    ]);
    progress(folder.path(), &["--load", "good", "notes"])
        .assert_fails(2, "no line of notes is progress");
    progress(folder.path(), &["--load", "good", "missing"]).assert_fails(2, "cannot read missing");
    assert!(!folder.path().join("progress.jsonl").exists());
    progress(folder.path(), &["--load", "damaged"])
        .assert_fails(0, "left out: 1 damaged, 1 from a newer shunt");
    progress(folder.path(), &["--load", "good"]).assert_fails(0, "loaded: 0.");
}

/// A limit on the size of files makes writing fail part way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_is_named_and_spoils_nothing() {
    let more: String = (0..40)
        .map(|time| OLD_ANSWERS.replace("\"time\":", &format!("\"time\":{}", time + 1)))
        .collect();
    let folder = folder_with(&[("progress.jsonl", OLD_ANSWERS), ("more", &more)]);
    let script = format!(
        "trap '' XFSZ; ulimit -f 8; exec '{}' progress --load more",
        crate::run::SHUNT
    );
    let mut limited = std::process::Command::new("sh");
    limited
        .args(["-c", &script])
        .env("SHUNT_DATA_DIR", folder.path())
        .current_dir(folder.path());
    finish(&mut limited, b"").assert_fails(2, "What was saved before is safe");
    assert!(
        fs::read_to_string(folder.path().join("progress.jsonl"))
            .unwrap()
            .starts_with(OLD_ANSWERS)
    );

    let roomy = folder_with(&[("progress.jsonl", OLD_ANSWERS), ("more", &more)]);
    let reports = [folder, roomy].map(|it| progress(it.path(), &["--load", "more"]).out);
    assert_eq!(reports[0], reports[1]);
}
