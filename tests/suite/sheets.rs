//! Sheets with a row for each student, as learning platforms export them.

use serde_json::Value;

use crate::run::{Ran, piped, shunt_on};

fn grade(sheet: &str) -> Ran {
    piped(&["grade", "-", "--format", "json"], sheet)
}

fn marks(ran: &Ran) -> Vec<String> {
    let text = |row: &Value, field: &str| row[field].as_str().unwrap().to_owned();
    ran.json().iter().map(|row| ["student", "expression", "status"].map(|field| text(row, field)).join(" | ")).collect()
}

#[test]
fn moodle_gives_each_student_their_own_questions() {
    let sheet = "\u{feff}\"Last name\",\"First name\",\"Email address\",Grade/10.00,\"Question 1\",\"Response 1\",\"Right answer 1\",\"Question 2\",\"Response 2\"\n\
        01,s,a@example.edu,5,Convert a - b to prefix.,'-ab,- a b,Why is it linear?,It is.\n\
        01,s,b@example.edu,0,Convert a * b to prefix.,-,* a b,Why is it linear?,-\n\
        02,s,c@example.edu,-,-,-,-,-,-\n";
    let ran = grade(sheet);
    assert_eq!(marks(&ran), ["s 01 (a@example.edu) | a - b | right", "s 01 (b@example.edu) | a * b | blank"]);
    for said in ["named by \"First name\", \"Last name\"", "(infix to prefix), or one of 1 other", "\"Response 2\""] {
        ran.assert_fails(0, said);
    }
    let german = "Nachname;Vorname;Begonnen;Frage 1;Antwort 1\nEins;s;1. Mai;a + b;ab+\n";
    assert_eq!(marks(&grade(german)), ["Eins s | a + b | right"]);
    grade("Last name,Response 1,Right answer 1\ns,a b +,a b +\n").assert_fails(2, "tick \"question text\"");
}

#[test]
fn a_heading_can_be_the_question() {
    let canvas = "name,id,attempt,\"7: a - b - c\",1.0,\"8: Evaluate:\n8 2 /\",1.0,n correct\ns01,1,1,abc--,0,4,1,1\n";
    assert_eq!(marks(&grade(canvas)), ["s01 | a - b - c | wrong", "s01 | 8 2 / | right"]);
    let form = "Week 3\tQuiz\nTimestamp\tE-mail\tDate/Time\ta*b\ta*b [Score]\tPoints - Convert a*b\n1/1\ts@example.edu\t2\t\t0\t0\nTotal\n";
    assert_eq!(marks(&grade(form)), ["s@example.edu | a*b | blank"]);
    grade("time,expression,step,question,student,answer,correct,mistake\nt,a,0,q,ann,a,maybe,\n")
        .assert_fails(2, "line 2: the column correct");
    assert_eq!(marks(&grade("Timestamp,a*b\n2026/01/01,ab*\n")), ["line 2 | a*b | right"]);
    grade("name,score\ns01,1+2\ns02,3\n").assert_fails(2, "a column for each question");
}

#[test]
fn the_task_and_the_expression_come_from_the_words() {
    let questions = [
        ("Q1. Convert to postfix -a + b", "a ~ b +"),
        ("Q2 - a + b in postfix?", "a b +"),
        ("Question 3 Part 1 - Convert p OR q to postfix", "p q OR"),
        ("Please rewrite (price + tax) * count neatly in Polish notation.", "* + price tax count"),
        ("What is the reverse Polish form of a+b*c?", "a b c * +"),
        ("The expression a b + c * is in postfix. Convert it into infix", "(a + b) * c"),
        ("Give the postfix equivalent of the prefix expression - + a b c", "a b + c -"),
        ("Evaluate the RPN expression d a b + *, where a = 6, b = 12 and d = 5.", "90"),
        ("What is the value of 7 / 2? Use integer division, as in C and Java.", "3"),
        ("Convert p OR q AND NOT r to postfix", "p q r NOT AND OR"),
        ("Evaluate the postfix expression: TRUE, FALSE, OR", "TRUE"),
        ("Convert \"\"x^2\"\" to postfix. (2 marks)", "x 2 ^"),
    ];
    for (question, expected) in questions {
        let ran = grade(&format!("name,\"{question}\"\ns01,\n"));
        assert_eq!(ran.json().first().map(|row| row["expected"].clone()), Some(expected.into()), "{question}: {ran:?}");
    }
    // No part of a malformed expression passes for the whole.
    grade("name,Convert a + b * (c to postfix\ns01,ab+\n").assert_fails(1, "never closed");
}

#[test]
fn our_own_questions_come_back_from_moodle() {
    for task in ["--to postfix", "--to prefix", "--to infix", "--to value", "--drill errors", "--drill moves"] {
        let worksheet = |format| shunt_on(&format!("worksheet --level 5 --seed 3 {task} --format"), format);
        let (gift, problems) = (worksheet("gift").out, worksheet("json").json());
        let texts = gift.lines().filter_map(|line| line.split_once("[plain]")?.1.rsplit_once(" {"));
        let row = |((text, _), problem): ((&str, _), &Value)| {
            format!("s,\"{}\",\"{}\"\n", text.replace('\\', ""), problem["answer"].as_str().unwrap())
        };
        let ran = grade(&format!("Name,Question 1,Response 1\n{}", texts.zip(&problems).map(row).collect::<String>()));
        let wanted: Vec<_> =
            problems.iter().map(|it| format!("s | {} | right", it["expression"].as_str().unwrap())).collect();
        assert_eq!(marks(&ran), wanted, "{task}");
    }
}

#[test]
fn a_cell_may_have_several_lines() {
    let sheet =
        "student,expression,answer,drill\ns01,a+b,\"output a\npush +, output b, pop +, done\",moves\ns02,a+b,ab+\n";
    assert_eq!(marks(&grade(sheet)), ["s01 | a+b | right", "s02 | a+b | right"]);
    grade("student,expression,answer\ns01,a+b,\"ab+\ns02,a+b,\"ab+\"\n").assert_fails(2, "line 2: a quotation mark");
}

#[test]
fn a_cell_that_was_taken_for_a_formula_is_reported_as_that() {
    let ran = grade("student,expression,answer\ns01,a+b,#NOM?\ns02,#NAME?,ab+\n");
    assert_eq!(marks(&ran), ["s01 | a+b | unreadable", "s02 | #NAME? | bad-expression"]);
    assert!(ran.json().iter().all(|row| row["feedback"].as_str().unwrap().contains("for a formula")));
    grade("name,#NAME?\ns01,a~\n").assert_fails(1, "for a formula");
}

/// The credit and the literal text of each answer to each question, as Moodle has them after an import.
fn short_answers(gift: &str) -> Vec<Vec<(bool, String)>> {
    let answer = |line: &str| {
        let (credit, rest) = line.strip_prefix("=%")?.split_once('%')?;
        let pattern = rest.split_once('#')?.0.replace(r"\~", "~").replace(r"\\", r"\");
        assert!(!pattern.replace(r"\*", "").contains('*'), "{pattern} has a wildcard");
        Some((credit == "100", pattern.replace(r"\*", "*")))
    };
    gift.trim_end().split("\n\n").map(|question| question.lines().filter_map(answer).collect()).collect()
}

#[test]
fn moodle_gives_credit_for_the_usual_right_forms_and_for_no_others() {
    for (from, to) in [("infix", "postfix"), ("infix", "prefix"), ("postfix", "infix")] {
        let worksheet =
            |format| shunt_on(&format!("worksheet --level 5 --count 4 --seed 2 --to {to} --format"), format);
        let (mut sheet, mut credits) = ("student;expression;answer;from;to\n".to_owned(), Vec::new());
        for (answers, problem) in short_answers(&worksheet("gift").out).iter().zip(worksheet("json").json()) {
            for (credit, answer) in answers {
                sheet += &format!("s;{};{answer};{from};{to}\n", problem["expression"].as_str().unwrap());
                credits.push(*credit);
            }
        }
        assert_eq!(grade(&sheet).json().iter().map(|row| row["correct"] == true).collect::<Vec<_>>(), credits);
        assert!(credits.contains(&true) && credits.contains(&false));
    }
    let infix = short_answers(&shunt_on("worksheet --level 1 --count 40 --seed 2 --to infix --format", "gift").out);
    let forms = infix.iter().find(|answers| answers[0].1 == "a / b + c").expect("a likely problem");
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
    assert!(marks.contains("s1,9 - 4 - 2,push -,false,pop - to the output,tie-stays,wrong"), "{marks}");
    assert!(marks.contains("s2,9 - 4 - 2,pop - to the output,true,"), "{marks}");
}
