//! A sheet with one row for each student and a column for each question, as Moodle, Canvas and web forms export it.

use std::collections::{BTreeSet, HashMap};

use super::question_text::read_question;
use super::records::Record;
use super::student_columns::{StudentColumns, names_a_student};
use super::{MOST_TITLE_ROWS, Sheet, SheetAnswer, SheetQuestion, is_formula_error};
use crate::choice::Choice;
use crate::explain::text::{clip_end, counted};
use crate::machine::{Settings, Target};

/// Forms put a question's marks beside it, under a heading that repeats its text.
const MARKS_BEFORE: [&str; 2] = ["points -", "feedback -"];
const MARKS_AFTER: [&str; 2] = ["[score]", "[feedback]"];

struct QuestionColumn {
    answers: usize,
    /// The column with each student's own question, as in Moodle. Without one, the heading is the question.
    texts: Option<usize>,
}

/// Reads each different text once.
struct Questions<'a> {
    settings: &'a Settings,
    known: HashMap<&'a str, Option<SheetQuestion>>,
}

impl<'a> Questions<'a> {
    fn read(&mut self, text: &'a str) -> Option<SheetQuestion> {
        if is_formula_error(text) {
            return Some(SheetQuestion { expression: text.to_owned(), ..SheetQuestion::default() });
        }
        self.known.entry(text).or_insert_with(|| read_question(text, self.settings)).clone()
    }
}

/// `None` if it is not such a sheet.
pub(super) fn read(records: &[Record], settings: &Settings) -> Result<Option<Sheet>, String> {
    let mut questions = Questions { settings, known: HashMap::new() };
    // There may be a title above the header, or a row that groups its columns.
    for (place, header) in records.iter().enumerate().take(MOST_TITLE_ROWS) {
        let rows: Vec<_> = records[place + 1..].iter().filter(|row| row.is_entry_under(header)).collect();
        let columns = question_columns(header, &rows, &mut questions);
        if !columns.is_empty() && header.cells.iter().filter(|cell| !cell.is_empty()).count() > 1 {
            return Ok(Some(read_rows(header, &rows, &columns, &mut questions)));
        }
        if header.headings().iter().any(|heading| heading == "response 1") {
            return Err(
                "it has Moodle's responses, but no question with an expression; tick \"question text\" in the \
                        Responses report, and download it again"
                    .to_owned(),
            );
        }
        // Below a header that has no questions, an answer could pass for one.
        if names_a_student(header) {
            break;
        }
    }
    Ok(None)
}

fn read_rows<'a>(
    header: &'a Record,
    rows: &[&'a Record],
    columns: &[QuestionColumn],
    questions: &mut Questions<'a>,
) -> Sheet {
    let first = &columns[0];
    let students = StudentColumns::find(header, rows, first.texts.unwrap_or(first.answers));
    let mut answers = Vec::new();
    let is_anyone = |row: &&&Record| {
        !students.student_in(row).is_empty() || columns.iter().any(|column| !row.cell(column.answers).is_empty())
    };
    for row in rows.iter().filter(is_anyone) {
        for column in columns {
            let text = column.texts.map_or(header.cell(column.answers), |texts| row.cell(texts));
            let answer = row.cell(column.answers);
            // Moodle writes a dash for nothing, be it an answer or the question of an attempt that is not finished.
            let is_nothing = |cell: &str| column.texts.is_some() && matches!(cell, "" | "-");
            if is_nothing(text) && is_nothing(answer) {
                continue;
            }
            answers.push(SheetAnswer {
                line: row.line,
                student: students.student_in(row),
                asked: questions
                    .read(text)
                    .unwrap_or_else(|| SheetQuestion { expression: text.to_owned(), ..SheetQuestion::default() }),
                answer: if is_nothing(answer) { String::new() } else { answer.to_owned() },
                class_mark: None,
                overflows: row.is_wider_than(header),
            });
        }
    }
    Sheet { answers, notes: notes(header, rows, &students, columns, questions) }
}

fn question_columns<'a>(header: &'a Record, rows: &[&'a Record], questions: &mut Questions<'a>) -> Vec<QuestionColumn> {
    let mut columns: Vec<QuestionColumn> = Vec::new();
    for (column, heading) in header.cells.iter().enumerate() {
        let lower = heading.to_lowercase();
        let holds_marks = MARKS_BEFORE.iter().any(|start| lower.starts_with(start))
            || MARKS_AFTER.iter().any(|end| lower.ends_with(end));
        if !holds_marks && questions.read(heading).is_some() {
            columns.push(QuestionColumn { answers: column, texts: None });
        } else if let Some(answers) = response_column(header, column)
            && (rows.is_empty() || rows.iter().any(|row| questions.read(row.cell(column)).is_some()))
        {
            columns.push(QuestionColumn { answers, texts: Some(column) });
        }
    }
    columns
}

/// Moodle heads each question's columns `Question 3`, `Response 3` and `Right answer 3`. In any other language, only
/// their order and their number tell.
fn response_column(header: &Record, question: usize) -> Option<usize> {
    let number = |column: usize| header.cell(column).rsplit_once(' ').and_then(|(_, last)| last.parse::<u32>().ok());
    let own = number(question)?;
    let called = |word: &str| header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(&format!("{word} {own}")));
    match called("response") {
        Some(response) => (called("question") == Some(question)).then_some(response),
        None => {
            let is_first = question.checked_sub(1).and_then(number) != Some(own);
            (is_first && number(question + 1) == Some(own)).then_some(question + 1)
        }
    }
}

fn notes<'a>(
    header: &'a Record,
    rows: &[&'a Record],
    students: &StudentColumns,
    columns: &[QuestionColumn],
    questions: &mut Questions<'a>,
) -> Vec<String> {
    let heading = |column: usize| format!("\"{}\"", clip_end(&header.cell(column).replace('\n', " "), 30));
    let listed = |columns: &[usize]| columns.iter().map(|&column| heading(column)).collect::<Vec<_>>().join(", ");
    let named_by = if students.name.is_empty() { "line".to_owned() } else { listed(&students.name) };
    let mut notes = vec![format!("read as one row for each student, named by {named_by}")];
    for column in columns {
        let texts: BTreeSet<_> = match column.texts {
            Some(texts) => rows.iter().map(|row| row.cell(texts)).collect(),
            None => [header.cell(column.answers)].into(),
        };
        let asked: Vec<_> = texts.into_iter().filter_map(|text| questions.read(text)).collect();
        let Some(first) = asked.first() else { continue };
        let others = if asked.len() > 1 {
            format!(", or one of {}", counted(asked.len() - 1, "other question"))
        } else {
            String::new()
        };
        notes.push(format!("{} answers {}{others}", heading(column.answers), describe(first, questions.settings)));
    }
    let is_used = |&column: &usize| {
        students.name.contains(&column)
            || columns.iter().any(|used| used.answers == column || used.texts == Some(column))
    };
    let unused: Vec<_> =
        (0..header.cells.len()).filter(|column| !is_used(column) && !header.cell(*column).is_empty()).collect();
    if !unused.is_empty() {
        notes.push(format!("not marked: {}", listed(&unused)));
    }
    notes
}

fn describe(asked: &SheetQuestion, settings: &Settings) -> String {
    let from = Choice::from_name(&asked.from).unwrap_or(settings.from);
    let to = Target::from_name(&asked.to).or(settings.to).unwrap_or(Target::usual(from));
    let task = if asked.drill.is_empty() { format!("{from} to {to}") } else { asked.drill.clone() };
    format!("`{}` ({task})", clip_end(&asked.expression, 60))
}
