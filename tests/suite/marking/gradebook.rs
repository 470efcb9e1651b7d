//! `grade` by student and by question: who is who, which attempt counts, and what each student is
//! told.

use std::fs;

use serde_json::{Value, json};

use super::sheets::{grade, marks};
use crate::run::{Ran, piped, shunt};

const MOODLE: &str = "Last name,First name,Email address,Status,Started,Grade/2.00,Question 1,Response 1,Question 2,Response 2
01,s,a@example.edu,Finished,9 May 2027  1:05 PM,1.00,Convert a - b - c to postfix.,ab-c-,Convert a / b * c to postfix.,abc*/
01,s,a@example.edu,Finished,9 May 2027  9:05 AM,0.00,Convert a - b - c to postfix.,abc--,Convert a / b * c to postfix.,abc*/
01,s,A@example.edu,Finished,9 May 2027  11:05 AM,2.00,Convert a - b - c to postfix.,ab-c-,Convert a / b * c to postfix.,ab/c*
01,s,a@example.edu,In progress,10 May 2027  9:05 AM,-,Convert a - b - c to postfix.,-,Convert a / b * c to postfix.,-
01,s,b@example.edu,In progress,9 May 2027  9:05 AM,-,Convert a - b - c to postfix.,ab-c-,Convert a / b * c to postfix.,-
02,s,c@example.edu,-,-,-,-,-,-,-
";

fn by(what: &str, more: &[&str], sheet: &str) -> Ran {
    piped(&[&["grade", "-", "--by", what], more].concat(), sheet)
}

fn students(sheet: &str) -> Vec<Value> {
    by("student", &["--format", "json"], sheet).json()
}

fn score(row: &Value) -> String {
    format!(
        "{} {}/{}",
        row["student"].as_str().unwrap(),
        row["score"],
        row["out_of"]
    )
}

fn scores(rows: &[Value]) -> Vec<String> {
    rows.iter().map(score).collect()
}

#[test]
fn one_finished_attempt_counts_for_each_address() {
    for (attempt, score) in [("last", 1), ("first", 0), ("best", 2)] {
        let ran = by(
            "student",
            &["--format", "json", "--attempt", attempt],
            MOODLE,
        );
        let own = format!("s 01 (a@example.edu) {score}/2");
        assert_eq!(
            scores(&ran.json()),
            [&own, "s 01 (b@example.edu) null/null", "s 02 null/null"]
        );
        ran.assert_fails(0, "not handed in: s 01 (b@example.edu), s 02");
    }
    assert_eq!(grade(MOODLE).json().len(), 6);
    let counted = by("question", &["--format", "json"], MOODLE).json();
    assert_eq!(
        [
            &counted[0]["right"],
            &counted[1]["wrong"],
            &counted[1]["blank"]
        ],
        [1, 1, 0]
    );
    // With no word that is known, the missing grade shows that an attempt is not finished.
    let finnish = "Sukunimi,Etunimi,Sähköposti,Tila,Arvosana/1.00,Kysymys 1,Vastaus 1\n\
         A,s,a@example.edu,Palautettu,0.00,a - b,ba-\n\
         A,s,a@example.edu,Palautettu,1.00,a - b,ab-\n\
         B,s,b@example.edu,Kesken,-,a - b,-\n";
    assert_eq!(scores(&students(finnish)), ["A s 1/1", "B s null/null"]);
}

#[test]
fn the_csv_has_the_columns_that_a_gradebook_wants() {
    let moodle = by("student", &["--format", "csv"], MOODLE).out;
    let lines: Vec<_> = moodle.lines().collect();
    assert_eq!(
        lines[0],
        "student,Last name,First name,Email address,score,out_of,mistakes,feedback,lesson"
    );
    assert_eq!(lines[3], "s 02,02,s,c@example.edu,,,,Not handed in.,");
    let canvas = "name,id,sis_id,section,submitted,attempt,7: a - b,1.0\n\
         s1,11,007,S1,2027-05-09,2,ab-,1\n\
         s1,11,007,S1,2027-05-09,1,ba-,0\n";
    assert_eq!(
        by("student", &["--format", "csv"], canvas).out,
        "Student,ID,SIS User ID,SIS Login ID,Section,score,out_of,mistakes,feedback,lesson\n\
         s1,11,007,,S1,1,1,,You got 1 of 1 right. Well done.,\n"
    );
    let listed = students(
        "student,email,expression,answer\ns1,a@example.edu,a-b,ab-\ns1,b@example.edu,a-b,ba-\n",
    );
    assert_eq!(
        [&listed[0]["email"], &listed[1]["email"]],
        ["a@example.edu", "b@example.edu"]
    );
}

#[test]
fn feedback_has_one_cause_one_example_and_the_lesson() {
    let row = &students(
        "student,expression,answer\n\
         s,a - b - c,abc--\n\
         s,a * b + c,ab*c+\n\
         s,a / b * c,abc*/\n\
         s,a + b,\n",
    )[0];
    assert_eq!(
        (&row["mistakes"], &row["lesson"]),
        (&json!(["tie-stays"]), &json!("ties"))
    );
    let feedback = row["feedback"].as_str().unwrap();
    for said in [
        "You got 1 of 4 right (1 had no answer).",
        "2 wrong answers",
        "\"a - b - c\" you gave \"abc--\"",
        "shunt lesson ties",
    ] {
        assert!(feedback.contains(said), "{feedback}");
    }
    let unclear = &students("student,expression,answer\ns,a - b - c,abc--\n")[0];
    assert_eq!(unclear["rules"], json!([["tie-stays", "never-pop"]]));
}

#[test]
fn feedback_is_short_however_long_the_work() {
    for name in ["a", "total"] {
        let operands = vec![name; 60];
        let answer = operands.join(" ") + &" -".repeat(59);
        let row = &students(&format!(
            "student,expression,answer\ns,{},{answer}\n",
            operands.join(" - ")
        ))[0];
        let feedback = row["feedback"].as_str().unwrap();
        assert!(
            feedback.split_whitespace().count() <= 80 && feedback.contains("shunt lesson"),
            "{feedback}"
        );
    }
}

#[test]
fn each_question_has_its_counts_and_its_commonest_wrong_answer() {
    let sheet = "student,expression,answer,to\n\
         s1,a-b-c,ab-c+,\n\
         s2,a - b - c,abc--,\n\
         s3,a-b-c,A B C - -,\n\
         s4,a-b-c,,\n\
         s5,a-b-c,ab-c-,\n\
         s6,a-b-c,#NAME?,\n\
         s1,a-b-c,-a-bc,prefix\n\
         s1,3/4,4/3,value\n";
    let csv = by("question", &["--format", "csv"], sheet).out;
    let rows: Vec<_> = csv.lines().collect();
    assert_eq!(
        rows[0],
        "question,expected,right,wrong,blank,unreadable,commonest_wrong,mistakes,given_by,task,lesson"
    );
    assert_eq!(
        rows[1],
        "a-b-c,a b - c -,1,3,1,1,abc--,tie-stays or never-pop,2,infix to postfix,ties"
    );
    assert!(
        rows[2].starts_with("a-b-c,'- - a b c,0,1,0,0,'-a-bc,"),
        "{csv}"
    );
    assert!(rows[3].starts_with("'3/4,0.75,0,1,0,0,'4/3,"), "{csv}");
}

#[test]
fn a_folder_is_one_class_and_one_bad_file_holds_up_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("s2")).unwrap();
    fs::write(path("one.csv"), "Name,Email,a-b\ns1,a@example.edu,ba-\n").unwrap();
    fs::write(
        path("one again.csv"),
        "Name,Email,a-b\ns1,a@example.edu,ba-\n",
    )
    .unwrap();
    fs::write(path("two.csv"), "Name,Email,a+b\ns1,a@example.edu,ab+\n").unwrap();
    fs::write(path("s2/own.csv"), "student,expression,answer\n,a-b,ab-\n").unwrap();
    fs::write(path("essay.pdf"), "%PDF-").unwrap();
    let graded = || {
        let [whole, part] = [path(""), path("two.csv")].map(|it| it.display().to_string());
        shunt(&[
            "grade", &whole, &part, "--by", "student", "--format", "json",
        ])
    };
    let wanted = [
        "s1 1/2".to_owned(),
        format!("{} 1/1", path("s2").join("own.csv").display()),
    ];
    assert_eq!(scores(&graded().json()), wanted);
    graded().assert_fails(0, "essay.pdf");
    fs::write(path("shopping.csv"), "eggs,milk\n").unwrap();
    assert_eq!(scores(&graded().json()), wanted);
    graded().assert_fails(2, "shopping.csv");
}

#[test]
fn an_answer_that_moodle_may_have_cut_is_not_called_wrong() {
    let sheet = "Name,Question 1,Response 1\n\
         s1,Convert a < b to postfix,a b\n\
         s2,Convert a < b to postfix,a b >\n";
    let ran = grade(sheet);
    assert_eq!(
        marks(&ran),
        ["s1 | a < b | unreadable", "s2 | a < b | wrong"]
    );
    ran.assert_fails(0, "HTML table");
    assert_eq!(
        marks(&grade("student,expression,answer\ns1,a < b,a b\n")),
        ["s1 | a < b | wrong"]
    );
}

#[test]
fn a_date_puts_attempts_in_order_unless_it_could_be_read_in_two_ways() {
    for (newer, older, score) in [
        ("12/03/2027 09:00", "28/02/2027 09:00", "s 1/1"),
        ("3/12/2027 9:00:00", "2/28/2027 9:00:00", "s 1/1"),
        ("3.4.2027 14:00", "3.4.2027 9:00", "s 1/1"),
        ("2/3/2027", "3/2/2027", "s 0/1"),
    ] {
        let sheet = format!(
            "Timestamp,Name,Email,a-b\n{newer},s,a@example.edu,ab-\n{older},s,a@example.edu,ba-\n"
        );
        let ran = by("student", &["--format", "json"], &sheet);
        assert_eq!(scores(&ran.json()), [score], "{newer}");
        assert_eq!(ran.err.contains("the order of the rows"), score == "s 0/1");
    }
}

#[test]
fn a_cell_that_two_students_share_does_not_make_them_one() {
    for (heading, shared) in [
        ("Tutor email", "t@example.edu"),
        ("Student ID", "tbc"),
        ("Student ID", "123"),
    ] {
        let sheet = format!("Name,{heading},a-b\ns one,{shared},ab-\ns two,{shared},ba-\n");
        assert_eq!(scores(&students(&sheet)), ["s one 1/1", "s two 0/1"]);
    }
    assert_eq!(
        scores(&students("Name,Student ID,a-b\ns one,7,ba-\nOne,7,ab-\n")),
        ["s one 1/1"]
    );
}

#[test]
fn a_name_that_is_written_once_stands_for_its_block() {
    let blocks = "student,expression,answer\n\
         s1,a-b,ab-\n\
         ,a+b,ab+\n\
         s2,a-b,ba-\n\
         ,a+b,ab+\n\n\
         Marked on Friday\n";
    assert_eq!(scores(&students(blocks)), ["s1 2/2", "s2 1/2"]);
    let forgotten = "student,expression,answer\ns1,a-b,ab-\n,a-b,ba-\n";
    assert_eq!(scores(&students(forgotten)), ["s1 1/1", " 0/1"]);
}

#[test]
fn rules_that_give_different_answers_are_no_rivals() {
    let sheet = "student,expression,answer,from,to\n\
         s,7 2 /,3,postfix,value\n\
         s,9 4 /,2,postfix,value\n\
         s,6 2 -,-4,postfix,value\n\
         s,8 3 -,-5,postfix,value\n";
    assert_eq!(students(sheet)[0]["rules"], json!([["operands-swapped"]]));
}

#[test]
fn a_question_whose_right_answer_in_moodle_is_not_ours_is_left_unmarked() {
    let ran = grade(
        "Name,Question 1,Response 1,Right answer 1\n\
         s,What does a simple calculator show for 2 + 3 * 4?,20,20\n",
    );
    ran.assert_fails(
        1,
        "the sheet's right answer is `20`, but shunt's would be `14`",
    );
    assert_eq!(ran.out, "");
}
