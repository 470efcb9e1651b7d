//! What each fuzz target does with its bytes. A panic is a finding.

use super::offscreen::Offscreen;
use crate::choice::Choice;
use crate::diagnosis::{Ids, Question, Shape, Wanted, feedback, judge, tokens_so_far};
use crate::explain::{Report, why};
use crate::files::{Reader, decode, read_lines, read_sheet};
use crate::lesson::{Setup, parse_lesson};
use crate::machine::{Method, Run, Settings, Stepper, Target, rewrite};
use crate::number::{Budget, Numbers};
use crate::progress::{History, Progress};
use crate::syntax::{Expression, Notation, TableChoice, TokenId, parse_table, read_expression};
use crate::ui::{Motion, Slideshow};

/// Settings picked by one byte.
fn settings(choices: u8, table: TableChoice) -> Settings {
    fn pick<C: Choice>(index: usize) -> C {
        C::ALL[index % C::ALL.len()]
    }
    let index = usize::from(choices);
    let (to, method, numbers): (Target, Method, Numbers) =
        (pick(index / 3), pick(index / 12), pick(index / 48));
    Settings {
        from: pick(index),
        to: Some(to),
        method: Some(method),
        numbers,
        table,
        budget: Budget::REMOTE,
        ..Settings::default()
    }
}

/// Explains every step, and checks that a well-formed expression comes back the same from every
/// notation.
fn exercise(text: &str, settings: &Settings) {
    let run = Run::new(text, settings.clone());
    for at in run.positions(0..=run.last_step()) {
        drop(why(&run, &at));
    }
    if let Some(error) = run.error {
        drop(Report::new(&run.expression, error));
    }
    let table = TableChoice::Fixed(run.expression.table().clone());
    let Ok(postfix) = rewrite(&run.expression, Notation::Postfix) else {
        return;
    };
    // Infix has no signed numbers, and a name that is also an operator's word cannot be told from
    // it.
    let expression = &run.expression;
    if (0..expression.count()).any(|id| is_ambiguous(expression, id)) {
        return;
    }
    for &notation in Notation::ALL {
        let written = rewrite(expression, notation).unwrap_or_default();
        assert_eq!(
            rewrite(
                &read_expression(&written, notation, &table),
                Notation::Postfix
            )
            .as_ref(),
            Ok(&postfix),
            "by way of {written:?}"
        );
    }
}

fn is_ambiguous(expression: &Expression, id: TokenId) -> bool {
    let text = expression.plain(id);
    let mut operators = expression.table().operators.iter();
    let is_word = text == "neg" || operators.any(|it| it.polish == text || it.symbol == text);
    expression.kind(id).is_operand() && (text.starts_with('-') || is_word)
}

/// Fuzzes expressions. The first byte picks the notation and the other settings.
pub fn expression(bytes: &[u8]) {
    if let [choices, text @ ..] = bytes {
        exercise(
            &String::from_utf8_lossy(text),
            &settings(*choices, TableChoice::Automatic),
        );
    }
}

/// Fuzzes tables, and runs each pair of operators in one that is accepted.
pub fn table(bytes: &[u8]) {
    let Some(table) = decode(bytes, None)
        .ok()
        .and_then(|(text, _)| parse_table(&text, "fuzz").ok())
    else {
        return;
    };
    let spellings: Vec<_> = table
        .operators
        .iter()
        .take(8)
        .map(|it| (it.polish.clone(), it.computes.is_binary()))
        .collect();
    let settings = settings(1, TableChoice::Fixed(table.into()));
    for ((first, _), (second, _)) in spellings
        .iter()
        .flat_map(|first| spellings.iter().map(move |second| (first, second)))
    {
        for shape in [
            format!("1 2 {first} 3 {second}"),
            format!("1 2 3 {first} {second}"),
            format!("1 {first} 2 {second}"),
            format!("1 2 {first} {second}"),
            format!("1 {first} {second}"),
        ] {
            exercise(&shape, &settings);
        }
    }
}

/// Fuzzes lessons, and opens the first slide of one that is accepted.
pub fn lesson(bytes: &[u8]) {
    if let Some(lesson) = decode(bytes, None)
        .ok()
        .and_then(|(text, _)| parse_lesson(&text, "fuzz", &|_| Err(String::new())).ok())
    {
        Offscreen::showing(Slideshow::new(lesson, Setup::default(), Budget::REMOTE))
            .step_forwards();
    }
}

/// Fuzzes answers. After a byte for the settings come an expression, a line break and an answer.
pub fn answer(bytes: &[u8]) {
    let [choices, text @ ..] = bytes else { return };
    let text = String::from_utf8_lossy(text);
    let settings = settings(*choices, TableChoice::Automatic);
    let (expression, answer) = text.split_once('\n').unwrap_or((&text, ""));
    let question = Question::new(
        read_expression(expression, settings.from, &settings.table),
        settings,
    );
    let mut halfway = Stepper::new(question.right_run());
    halfway.seek(halfway.run().last_step() / 2);
    let kinds = [
        Wanted::Result,
        Wanted::Stack(halfway),
        Wanted::Depth,
        Wanted::Brackets,
        Wanted::Fault,
        Wanted::Moves,
    ];
    for wanted in kinds {
        let question = question.clone().wanting(wanted);
        if let Ok(verdict) = judge(&question, answer) {
            drop(feedback(&verdict, Ids::Shown));
        }
        for token in tokens_so_far(&question, Shape::of(&question), answer) {
            assert!(answer.get(token.span.range()).is_some());
        }
    }
}

/// Fuzzes the progress file.
pub fn saved(bytes: &[u8]) {
    if let Ok((text, _)) = decode(bytes, None) {
        let mut history = History::parse(&text);
        assert!(history.merge(History::parse(&text)).is_empty());
        let progress = Progress::new(history, None, 0);
        progress.next_step(0);
        progress.course.next_lesson();
    }
}

/// Fuzzes spreadsheets of answers, in both layouts and any encoding.
pub fn sheet(bytes: &[u8]) {
    let reader = Reader {
        note: |_| {},
        encoding: None,
    };
    let _ = read_sheet(
        reader,
        bytes.to_vec(),
        std::path::Path::new("sheet"),
        None,
        &settings(0, TableChoice::Automatic),
    );
}

/// Fuzzes lists of expressions, with their comments and labels, as a pipe gives them.
pub fn lines(bytes: &[u8]) {
    let reader = Reader {
        note: |_| {},
        encoding: None,
    };
    let _ = read_lines(reader, bytes, "fuzz", &Settings::default(), &mut Vec::new());
}

/// Fuzzes what a web page sends, with one message on each line.
pub fn page(bytes: &[u8]) {
    let mut session = crate::page::Session::standalone(|| 0, Motion::On, 0);
    for line in bytes.split(|&byte| byte == b'\n') {
        if let Ok(message) = serde_json::from_slice(line) {
            session.receive(message, std::time::Instant::now());
            session.update();
        }
    }
}
