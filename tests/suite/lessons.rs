//! Lessons on the command line: checking a file, its handout, and the revision sheet.

use crate::run::{piped, shunt};

fn list(lesson: &str) -> crate::run::Ran {
    piped(&["lesson", "--list", "-"], lesson)
}

#[test]
fn every_error_of_a_file_is_reported_at_once_with_its_line() {
    let lesson = r#"methd = "dual"
[[slide]]
expression = "a+b
[[slide]]
expresion = "a"
[[slide]]
ask = "choice"
question = "Which?"
choices = [
  { text = "a", rigth = true },
  { text = 3 },
]
[[slide]]
ask = "result"
[[slide]]
expression = "a"
text = "words"
step = "3"
view = "treee"
"#;
    let ran = list(lesson);
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
    insta::assert_snapshot!(ran.err);
}

#[test]
fn a_file_of_a_later_format_is_refused_for_that_alone() {
    let ran = list("format = 2\nnew_key = 1\n[[slide]]\nother = 2");
    ran.assert_fails(2, "format 2 needs a newer shunt");
    assert_eq!(ran.err.lines().count(), 1);
}

fn list_of(count: usize) -> String {
    "- a line\n".repeat(count)
}

#[test]
fn checking_warns_of_text_that_will_scroll() {
    let lesson = format!(
        "introduction = '''{}'''\n[[slide]]\ntext = '''{}'''\n[[slide]]\ntext = '''{}'''\n\
         [[slide]]\nexpression = 'a'\nnote = '''{}'''",
        list_of(40),
        list_of(21),
        list_of(22),
        list_of(30)
    );
    insta::assert_snapshot!(list(&lesson).err);
}

#[test]
fn a_lesson_or_a_table_over_the_limit_is_refused_before_it_is_parsed() {
    let folder = tempfile::tempdir().unwrap();
    let slide = "[[slide]]\nexpression = 'a'\n";
    for (name, option) in [
        ("a.toml", "--list"),
        ("a.txt", "--list"),
        ("b.toml", "--table"),
    ] {
        let path = folder.path().join(name);
        std::fs::write(&path, slide.repeat((1 << 20) / slide.len() + 1)).unwrap();
        shunt(&["lesson", option, path.to_str().unwrap()]).assert_fails(2, "limit of 1 MiB");
    }
    list(&"1\n".repeat(100_002)).assert_fails(2, "more than the 100,000 expressions");
}

#[test]
fn a_handout_has_all_the_words_and_none_of_the_answers() {
    let lesson = r#"title = "Week <3>"
introduction = "Prefix:\n+ a b\n  - 9 4"
summary = "Pop on a tie."
[[slide]]
title = "Why"
text = """
a*b+c*d is **infix**, and <b>this</b> is text.

1. one
   - `a b +`

```
while top:
    pop()
```
"""
[[slide]]
expression = "7 - 3 + 1"
ask = "next"
step = 3
[[slide]]
ask = "choice"
question = "How long?"
choices = [{ text = "O(n)", right = true, why = "Secret." }, { text = "O(1)" }]
"#;
    let ran = piped(&["lesson", "--list", "-", "--format", "markdown"], lesson);
    insta::assert_snapshot!(ran.out);
    shunt(&["lesson", "--list", "--format", "markdown"]).assert_fails(2, "of one lesson");
}

#[test]
fn the_revision_sheet_fits_one_page() {
    let sheet = shunt(&["lesson", "--revision"]).out;
    assert!(sheet.is_ascii() && sheet.lines().count() <= 90);
    assert!(sheet.lines().all(|line| line.len() < 80));
    insta::assert_snapshot!(sheet);
}

#[test]
fn the_lecture_and_the_course_fit_a_small_terminal() {
    assert_eq!(shunt(&["lesson", "--list", "demos/lecture.toml"]).err, "");
    for row in shunt(&["lesson", "--list"]).out.lines() {
        let notes = shunt(&["lesson", "--list", row.split(' ').next().unwrap()]).err;
        assert!(
            notes.lines().all(|note| note.contains("stops at an error")),
            "{notes}"
        );
    }
}
