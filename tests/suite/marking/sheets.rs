//! Sheets with a row for each student, as learning platforms export them.

use std::io::Write;

use serde_json::Value;

use crate::run::{Ran, piped, shunt_on};

pub fn grade(sheet: &str) -> Ran {
    piped(&["grade", "-", "--format", "json"], sheet)
}

fn text_of(row: &Value, field: &str) -> String {
    row[field].as_str().unwrap().to_owned()
}

pub fn marks(ran: &Ran) -> Vec<String> {
    ran.json()
        .iter()
        .map(|row| {
            ["student", "expression", "status"]
                .map(|field| text_of(row, field))
                .join(" | ")
        })
        .collect()
}

#[test]
fn moodle_gives_each_student_their_own_questions() {
    let sheet = "\u{feff}\"Last name\",\"First name\",\"Email address\",Grade/10.00,\"Question \
         1\",\"Response 1\",\"Right answer 1\",\"Question 2\",\"Response 2\"\n\
         01,s,a@example.edu,5,Convert a - b to prefix.,'-ab,- a b,Why is it linear?,It is.\n\
         01,s,b@example.edu,0,Convert a * b to prefix.,-,* a b,Why is it linear?,-\n\
         02,s,c@example.edu,-,-,-,-,-,-\n";
    let ran = grade(sheet);
    assert_eq!(
        marks(&ran),
        [
            "s 01 (a@example.edu) | a - b | right",
            "s 01 (b@example.edu) | a * b | blank"
        ]
    );
    for said in [
        "named by \"First name\", \"Last name\"",
        "(infix to prefix), and 1 more question",
        "\"Response 2\"",
    ] {
        ran.assert_fails(0, said);
    }
    let german = "Nachname;Vorname;Begonnen;Frage 1;Antwort 1\nEins;s;1. Mai;a + b;ab+\n";
    assert_eq!(marks(&grade(german)), ["Eins s | a + b | right"]);
    grade("Last name,Response 1,Right answer 1\ns,a b +,a b +\n")
        .assert_fails(2, "tick \"question text\"");
}

#[test]
fn a_heading_can_be_the_question() {
    let canvas = "name,id,attempt,\"7: a - b - c\",1.0,\"8: Evaluate:\n\
         8 2 /\",1.0,n correct\n\
         s01,1,1,abc--,0,4,1,1\n";
    assert_eq!(
        marks(&grade(canvas)),
        ["s01 | a - b - c | wrong", "s01 | 8 2 / | right"]
    );
    let form = "Week 3\tQuiz\n\
         Timestamp\tE-mail\tDate/Time\ta*b\ta*b [Score]\tPoints - Convert a*b\n\
         1/1\ts@example.edu\t2\t\t0\t0\n\
         Total\n";
    assert_eq!(marks(&grade(form)), ["s@example.edu | a*b | blank"]);
    grade("time,expression,step,question,student,answer,correct,mistake\nt,a,0,q,ann,a,maybe,\n")
        .assert_fails(2, "line 2: the column correct");
    assert_eq!(
        marks(&grade("Timestamp,a*b\n2026/01/01,ab*\n")),
        ["line 2 | a*b | right"]
    );
    grade("name,score\ns01,1+2\ns02,3\n").assert_fails(2, "a column for each question");
}

/// The marks of one question's answers, and the notes.
pub fn column(question: &str, answers: &[&str]) -> (Vec<String>, Ran) {
    let rows: String = (1..)
        .zip(answers)
        .map(|(student, answer)| format!("s{student},\"{answer}\"\n"))
        .collect();
    let ran = grade(&format!(
        "name,\"{}\"\n{rows}",
        question.replace('"', "\"\"")
    ));
    (
        ran.json()
            .iter()
            .map(|row| row["status"].as_str().unwrap().to_owned())
            .collect(),
        ran,
    )
}

#[test]
fn a_right_answer_is_right_however_the_question_is_worded() {
    let questions = [
        ("Q1. Convert to postfix -a + b", "a ~ b +"),
        ("Q2 - a + b in postfix?", "a b +"),
        ("Question 3 - a + b * c", "abc*+"),
        ("Question 3 Part 1 - Convert p OR q to postfix", "p q OR"),
        (
            "Please rewrite (price + tax) * count neatly in Polish notation.",
            "* + price tax count",
        ),
        ("What is the reverse Polish form of a+b*c?", "a b c * +"),
        (
            "The expression a b + c * is in postfix. Convert it into infix",
            "(a + b) * c",
        ),
        (
            "Give the postfix equivalent of the prefix expression - + a b c",
            "a b + c -",
        ),
        (
            "Evaluate the RPN expression d a b + *, where a = 6, b = 12 and d = 5.",
            "90",
        ),
        ("Evaluate price * count if price = 2 and count = 7", "14"),
        (
            "What is the value of 7 / 2? Use integer division, as in C and Java.",
            "3",
        ),
        ("Evaluate 9 2 /, without integer division", "4.5"),
        ("Evaluate 7 + 9 mod 2", "8"),
        ("Convert p OR q AND NOT r to postfix", "p q r NOT AND OR"),
        ("Evaluate the postfix expression: TRUE, FALSE, OR", "TRUE"),
        ("Convert \"x^2\" to postfix. (2 marks)", "x 2 ^"),
        ("Into postfix - x * y - z", "xy*z-"),
        ("Into postfix - x * y - z", "x y * z -"),
        ("Convert - x * y to postfix", "x neg y *"),
        ("x * y - z - write it in prefix", "-*xyz"),
        ("Postfix -> infix: x y + z *", "(x+y)*z"),
        ("Convert the prefix -a+bc to infix", "a-(b+c)"),
        (
            "Calculate the prefix form of 1 + 2 * 5 [3 marks]",
            "+ 1 * 2 5",
        ),
        ("What is 6 * 7 - 2?", "40"),
        ("Evaluate 8 2 / 1 - [2]", "3"),
        ("(a) x - y ⇒ prefix", "-xy"),
        (
            "Do not evaluate. Convert 1 + 2 to postfix; ^ is the power.",
            "1 2 +",
        ),
        ("6 * 7 - 2 = ?", "40"),
        ("n1 - n2 - n3", "n1 n2 - n3 -"),
        ("Convierta a - b * c + d a notación postfija", "abc*-d+"),
        ("Convierte x * (y + z) a prefijo", "*x+yz"),
        ("Écrire en notation postfixée : x - y / z", "xyz/-"),
        ("Berechne a * b + 1 für a = 2 und b = 4", "9"),
        ("Переведите x + y * z в обратную польскую запись", "xyz*+"),
        ("将x+y*z转换为前缀表达式。", "+x*yz"),
        ("Laske lausekkeen 8 2 / 1 - arvo", "3"),
    ];
    for (question, answer) in questions {
        let (marks, ran) = column(question, &[answer]);
        assert_eq!(marks, ["right"], "{question}: {ran:?}");
    }
    // No part of a malformed expression passes for the whole.
    column("Convert a + b * (c to postfix", &["ab+"])
        .1
        .assert_fails(1, "never closed");
}

#[test]
fn a_class_that_is_mostly_wrong_does_not_change_the_task() {
    let questions: [(&str, &[&str]); 7] = [
        ("Convert a - b - c to postfix", &["abc--", "ab-", "bc-"]),
        ("Convert -a + b to postfix", &["ab+", "ab+", "+ab"]),
        ("Convert a + b * c to prefix", &["*+abc", "*+abc", "abc*+"]),
        ("a + b * c", &["ab+c*", "ab+c*", "+a*bc"]),
        ("Evaluate 2 + 3 * 4 (2 points)", &["20", "20", "12"]),
        ("Evaluate 8 - 2 - 1", &["7", "7", "6"]),
        ("Evaluate 7 / 2", &["3", "3", "3"]),
    ];
    for (question, answers) in questions {
        let (marks, ran) = column(question, answers);
        assert_eq!(marks, ["wrong"; 3], "{question}: {ran:?}");
    }
}

#[test]
fn a_column_in_doubt_is_left_unmarked_with_the_reason() {
    let questions: [(&str, &[&str], &str); 12] = [
        (
            "Convert a ^ b ^ c to postfix, where ^ groups to the left",
            &["ab^c^"],
            "the usual rules",
        ),
        ("Question 2 9 3 - 2 / 1 -", &["2"], "could be"),
        (
            "Write x + y * z in prefix, not in postfix",
            &["xyz*+"],
            "most answers give the postfix",
        ),
        (
            "Convert a + b * c to prefix",
            &["abc*+", "abc*+", "+a*bc"],
            "most answers give the postfix",
        ),
        (
            "Muunna a + b * c",
            &["abc*+", "abc*+", "+a*bc"],
            "neither its words nor its answers",
        ),
        (
            "Convert 2 + 3 to postfix and evaluate it",
            &["5", "2 3 +"],
            "neither its words nor its answers",
        ),
        (
            "Wie tief wird der Stapel bei 2 + 3 * 4?",
            &["2", "2"],
            "neither its words nor its answers",
        ),
        (
            "How many pops does it take to evaluate 8 2 /?",
            &["2"],
            "neither a conversion nor a value",
        ),
        (
            "Which is the postfix of x + y * z?",
            &["B", "C"],
            "no answer looks like the postfix",
        ),
        (
            "Convert to postfix - a + b",
            &["ab+", "a~b+"],
            "could be `- a + b` or `a + b`",
        ),
        (
            "Convert a + b * c or (a + b) * c. Or a - b",
            &["ab-"],
            "could be",
        ),
        (
            "Evaluate 7 / 2 with integer division",
            &["3.5", "3.5", "3"],
            "divide",
        ),
    ];
    for (question, answers, reason) in questions {
        let (marks, ran) = column(question, answers);
        assert!(marks.is_empty(), "{question}: {ran:?}");
        ran.assert_fails(1, reason);
        ran.assert_fails(1, "--key");
    }
}

#[test]
fn in_moodle_no_one_student_decides_their_own_task() {
    let row = |(student, name): (usize, char)| format!("s{student},Muunna {name} + z,{name}z+\n");
    let sheet = format!(
        "Name,Kysymys 1,Vastaus 1\n{}odd,Muunna y + z,+zy\n",
        ('a'..='j').enumerate().map(row).collect::<String>()
    );
    let marks = marks(&grade(&sheet));
    assert_eq!(
        marks.iter().filter(|mark| mark.ends_with("right")).count(),
        10
    );
    assert_eq!(marks[10], "odd | y + z | wrong");
}

fn grade_with_key(key: &std::path::Path, sheet: &str) -> Ran {
    piped(
        &[
            "grade",
            "-",
            "--format",
            "json",
            "--key",
            key.to_str().unwrap(),
        ],
        sheet,
    )
}

#[test]
fn a_key_gives_the_questions_and_no_wording_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let key = folder.path().join("key.csv");
    std::fs::write(
        &key,
        "student,expression,answer,from,to\n,a + b * c,,infix,prefix\n,8 2 /,,postfix,value\n",
    )
    .unwrap();
    for sheet in [
        "Name,One,Two\ns1,abc*+,4\n",
        "name,attempt,7: Convert a + b * c,1.0,8: Evaluate 8 2 /,1.0\ns1,4,abc*+,0,4,4\n",
        "Timestamp,Name,Convert x - y to postfix,Two,Two [Score],Comments\n\
         9:05,s1,abc*+,4,1,Too hard\n",
        "Name,Grade,Response 1,Right answer 1,Response 2,Right answer 2\ns1,4,abc*+,+a*bc,4,4\n",
        "Name,Frage 1,Antwort 1,Richtige Antwort 1,Frage 2,Antwort 2,Richtige Antwort 2\n\
         s1,Was?,abc*+,+a*bc,Wie?,4,4\n",
    ] {
        let ran = grade_with_key(&key, sheet);
        assert_eq!(
            marks(&ran),
            ["s1 | a + b * c | wrong", "s1 | 8 2 / | right"],
            "{ran:?}"
        );
    }
    grade_with_key(&key, "Name,One\ns1,+a*bc\n")
        .assert_fails(2, "the key has 2 questions, but the sheet has 1 column");
    let swapped = grade_with_key(&key, "Name,One,Two\ns1,4,+a*bc\ns2,4,+a*bc\n");
    swapped.assert_fails(1, "but answers question 2");
    assert_eq!(swapped.out, "");
    grade_with_key(&key, "student,expression,answer\ns1,a+b,ab+\n")
        .assert_fails(2, "leave out --key");
}

#[test]
fn scores_and_feedback_are_told_by_their_cells() {
    let sheet = "Nom;Evaluate 3 2 -;Note – Evaluate 3 2 -;Evaluate 3 2 - [Avis];a+b;a+b (again)\n\
         s1;1;1,00 / 1;Bien;ab+;ba+\n";
    assert_eq!(
        marks(&grade(sheet)),
        ["s1 | 3 2 - | right", "s1 | a+b | right", "s1 | a+b | wrong"]
    );
    let quoting = "Name,a-b,a-b [Feedback]\ns1,ba-,ab-\n";
    assert_eq!(marks(&grade(quoting)), ["s1 | a-b | wrong"]);
}

fn students_in(sheet: &str) -> Vec<Value> {
    grade(sheet)
        .json()
        .iter()
        .map(|row| row["student"].clone())
        .collect()
}

#[test]
fn no_two_rows_become_one_student_in_silence() {
    assert_eq!(
        students_in("ID,Email,Name,a+b\n1,anonymous,,ab+\n2,anonymous,,ab+\n"),
        ["1", "2"]
    );
    assert_eq!(
        students_in("Email,What is your name?,a+b\nanonymous,s1,ab+\nanonymous,s2,ab+\n"),
        ["s1", "s2"]
    );
    let namesakes = "Name,a+b\ns1,ab+\nS1,ab+\n,ab+\n,ab+\n";
    assert_eq!(
        students_in(namesakes),
        ["s1 (line 2)", "S1 (line 3)", "line 4", "line 5"]
    );
    grade(namesakes).assert_fails(0, "kept apart");
    grade("student,expression,answer\ns1,a+b,ab+\nS1,a+b,ba+\n")
        .assert_fails(0, "lines 2 and 3 answer one question");
}

#[test]
fn rows_that_are_not_marked_are_noted() {
    for sheet in [
        "Name,a+b\ns1,ab+\nAverage,0.5\n",
        "student,expression,answer\ns1,a+b,ab+\nTotal:,,1\n",
    ] {
        assert_eq!(marks(&grade(sheet)), ["s1 | a+b | right"]);
        grade(sheet).assert_fails(0, "line 3, ");
    }
    assert_eq!(marks(&grade("Name,a+b\nSum,ab+\n")), ["Sum | a+b | right"]);
    let stray = "student,expression,answer\ns1,a+b,\"ab+\ns2,a+b,ab+\ns3,a+b,ab+\"\n";
    grade(stray).assert_fails(0, "on line 2 makes one cell of the rows up to line 4");
}

#[test]
fn a_huge_cell_is_one_unreadable_answer() {
    let huge = "a b + ".repeat(100_000);
    assert_eq!(column("a+b", &[&huge, "ab+"]).0, ["unreadable", "right"]);
}

#[test]
fn a_workbook_is_read_as_its_csv_would_be() {
    for file in ["tests/data/answers.xlsx", "tests/data/answers.ods"] {
        let ran = shunt_on("grade --format json", file);
        let wanted = [
            "s1 | a - b - c | right",
            "s1 | 3 4 / | right",
            "s2 | a - b - c | wrong",
            "s2 | 3 4 / | unreadable",
        ];
        assert_eq!(marks(&ran), wanted, "{ran:?}");
        assert!(ran.out.contains("for a date"));
        ran.assert_fails(0, "sheet \"Answers\"");
    }
}

fn archive_of(content: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive
        .start_file(
            "content.xml",
            zip::write::SimpleFileOptions::default().compression_level(Some(1)),
        )
        .unwrap();
    archive.write_all(content.as_bytes()).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_that_unpacks_to_too_much_is_refused() {
    let repeated = r#"<table:table-row table:number-rows-repeated="90000">
        <table:table-cell table:number-columns-repeated="1000" office:value="1"/></table:table-row>"#;
    for content in [&" ".repeat(65 << 20), repeated] {
        piped(&["grade", "-"], archive_of(content)).assert_fails(2, "the limit of 64 MiB");
    }
    piped(&["grade", "-"], &archive_of("")[..40])
        .assert_fails(2, "does not open as an .xlsx or .ods workbook");
}

#[test]
fn our_own_questions_come_back_from_moodle() {
    for task in [
        "--to postfix",
        "--to prefix",
        "--to infix",
        "--to value",
        "--drill errors",
        "--drill moves",
    ] {
        let worksheet = |format| {
            shunt_on(
                &format!("worksheet --level 5 --seed 3 {task} --format"),
                format,
            )
        };
        let gift = worksheet("gift").out;
        let problems = worksheet("json").json();
        let texts = gift
            .lines()
            .filter_map(|line| line.split_once("[plain]")?.1.rsplit_once(" {"));
        let row = |(student, ((text, _), problem)): (usize, ((&str, _), &Value))| {
            format!(
                "s{student},\"{}\",\"{}\"\n",
                text.replace('\\', ""),
                problem["answer"].as_str().unwrap()
            )
        };
        let ran = grade(&format!(
            "Name,Question 1,Response 1\n{}",
            texts
                .zip(&problems)
                .enumerate()
                .map(row)
                .collect::<String>()
        ));
        let wanted: Vec<_> = problems
            .iter()
            .enumerate()
            .map(|(student, it)| {
                format!(
                    "s{student} | {} | right",
                    it["expression"].as_str().unwrap()
                )
            })
            .collect();
        assert_eq!(marks(&ran), wanted, "{task}");
    }
}

#[test]
fn a_cell_may_have_several_lines() {
    let sheet = "student,expression,answer,drill\n\
         s01,a+b,\"output a\n\
         push +, output b, pop +, done\",moves\n\
         s02,a+b,ab+\n";
    assert_eq!(
        marks(&grade(sheet)),
        ["s01 | a+b | right", "s02 | a+b | right"]
    );
    grade("student,expression,answer\ns01,a+b,\"ab+\ns02,a+b,\"ab+\"\n")
        .assert_fails(2, "line 2: a quotation mark");
}

#[test]
fn a_cell_that_was_taken_for_a_formula_is_reported_as_that() {
    let ran = grade("student,expression,answer\ns01,a+b,#NOM?\ns02,#NAME?,ab+\n");
    assert_eq!(
        marks(&ran),
        ["s01 | a+b | unreadable", "s02 | #NAME? | bad-expression"]
    );
    assert!(
        ran.json()
            .iter()
            .all(|row| row["feedback"].as_str().unwrap().contains("for a formula"))
    );
    grade("name,#NAME?\ns01,a~\n").assert_fails(1, "for a formula");
}

/// Whether the answer on a line of GIFT gets full marks, and its text.
fn short_answer(line: &str) -> Option<(bool, String)> {
    let (credit, rest) = line.strip_prefix("=%")?.split_once('%')?;
    let pattern = rest
        .split_once('#')?
        .0
        .replace(r"\~", "~")
        .replace(r"\\", r"\");
    assert!(
        !pattern.replace(r"\*", "").contains('*'),
        "{pattern} has a wildcard"
    );
    Some((credit == "100", pattern.replace(r"\*", "*")))
}

/// The credit and the literal text of each answer to each question, as Moodle has them after an
/// import.
fn short_answers(gift: &str) -> Vec<Vec<(bool, String)>> {
    gift.trim_end()
        .split("\n\n")
        .map(|question| question.lines().filter_map(short_answer).collect())
        .collect()
}

#[test]
fn moodle_gives_credit_for_the_usual_right_forms_and_for_no_others() {
    for (from, to) in [
        ("infix", "postfix"),
        ("infix", "prefix"),
        ("postfix", "infix"),
    ] {
        let worksheet = |format| {
            shunt_on(
                &format!("worksheet --level 5 --count 4 --seed 2 --to {to} --format"),
                format,
            )
        };
        let mut sheet = "student;expression;answer;from;to\n".to_owned();
        let mut credits = Vec::new();
        for (answers, problem) in short_answers(&worksheet("gift").out)
            .iter()
            .zip(worksheet("json").json())
        {
            for (credit, answer) in answers {
                sheet += &format!(
                    "s;{};{answer};{from};{to}\n",
                    problem["expression"].as_str().unwrap()
                );
                credits.push(*credit);
            }
        }
        assert_eq!(
            grade(&sheet)
                .json()
                .iter()
                .map(|row| row["correct"] == true)
                .collect::<Vec<_>>(),
            credits
        );
        assert!(credits.contains(&true) && credits.contains(&false));
    }
    let infix = short_answers(
        &shunt_on(
            "worksheet --level 1 --count 40 --seed 2 --to infix --format",
            "gift",
        )
        .out,
    );
    let forms = infix
        .iter()
        .find(|answers| answers[0].1 == "a / b + c")
        .expect("a likely problem");
    for form in ["a/b+c", "(a/b)+c", "(a / b) + c", "((a/b)+c)", "(a/b+c)"] {
        assert!(forms.contains(&(true, form.to_owned())), "{form}");
    }
}

#[test]
fn the_results_of_a_class_keep_their_marks_whatever_the_order_of_the_columns() {
    let sheet = "student,correct,answer,mistake,time,expression,step,question\n\
        s1,false,push -,tie-stays,t,9 - 4 - 2,3,What happens next?\n\
        s2,TRUE,pop - to the output,,t,9 - 4 - 2,3,What happens next?\n";
    let marks = piped(&["grade", "-", "--format", "csv"], sheet).out;
    assert!(
        marks.contains("s1,9 - 4 - 2,push -,false,pop - to the output,tie-stays,wrong"),
        "{marks}"
    );
    assert!(
        marks.contains("s2,9 - 4 - 2,pop - to the output,true,"),
        "{marks}"
    );
}
