//! A sheet with one row for each student and a column for each question, as Moodle, Canvas and web
//! forms export it.

use super::answer_cells::{split_label, without_dash};
use super::attempts::AttemptColumns;
use super::body::Body;
use super::cells::{MAX_TITLE_ROWS, Record, Table, heading_of};
use super::notes::Notes;
use super::questions::{Finder, QuestionColumn};
use super::row::{Circumstances, Edge, Origin, SheetAnswer, Source};
use super::student_columns::{StudentColumns, names_a_student};

/// What a row that has the right answers has in place of a name.
const MODEL_NAMES: [&str; 14] = [
    "answers",
    "correct",
    "model",
    "mark scheme",
    "marking scheme",
    "key",
    "answer key",
    "model answer",
    "model answers",
    "correct answer",
    "correct answers",
    "right answer",
    "solution",
    "solutions",
];

const CUT_AT_LESS_THAN: &str = "Moodle's CSV, Excel and ODS downloads drop what follows a `<`, so \
    some questions and answers may be cut short; its download as an HTML table keeps them, so \
    open that in a spreadsheet and save it as CSV";

pub(super) struct QuizColumns {
    questions: Vec<QuestionColumn>,
    attempts: AttemptColumns,
    source: Source,
    edge: Edge,
}

/// The header is the first row above `end` under which there are questions. `None` if there is
/// none.
pub(super) fn find_header<'a>(
    table: &'a Table,
    end: usize,
    finder: Finder<'_>,
) -> Result<Option<(Body<'a>, Vec<QuestionColumn>)>, String> {
    // There may be a title above the header, or a row that groups its columns.
    let mut places = 0..end.min(MAX_TITLE_ROWS);
    let naming = places
        .clone()
        .find(|&place| names_a_student(&table.row(place)));
    if let Some(naming) = naming {
        // Below a header that has no questions, an answer could pass for one.
        let is_alone = finder.key.is_some();
        places = if is_alone { naming } else { 0 }..naming + 1;
    }
    for place in places {
        if table.row(place).filled_cells().count() < 2 {
            continue;
        }
        let body = Body::under(table, place);
        let columns = finder.columns(&body, &StudentColumns::find(&body, 1).columns())?;
        if !columns.is_empty() {
            return Ok(Some((body, columns)));
        }
        if body.header.column_called("response 1").is_some() {
            return Err(
                "it has Moodle's responses, but no question with an expression; tick \"question \
                 text\" in the Responses report and download it again, or give the questions with \
                 --key"
                    .to_owned(),
            );
        }
    }
    Ok(None)
}

impl QuizColumns {
    /// Reads the columns of a quiz. It gives the entries too: the places in the table of the rows
    /// that are anyone's.
    pub fn read(
        body: &Body<'_>,
        mut questions: Vec<QuestionColumn>,
        finder: Finder<'_>,
        notes: &mut Notes,
    ) -> (Self, StudentColumns, Vec<u32>) {
        let first_question = questions[0].texts.unwrap_or(questions[0].answers);
        let students = StudentColumns::find(body, first_question);
        let named_by = match &students.name[..] {
            [] => "line".to_owned(),
            columns => body.header.listed(columns),
        };
        notes.add(format!(
            "read as one row for each student, named by {named_by}"
        ));
        let mut entries = body.entries(notes);
        entries.retain(|&place| {
            is_anyone_s(
                &body.table.row(place as usize),
                &students,
                &questions,
                notes,
            )
        });
        for column in &mut questions {
            finder.complete(column, body, &entries);
            column.tell(&body.header, finder.settings, notes);
        }
        let has_texts = questions.iter().any(|column| column.texts.is_some());
        let is_moodle = has_texts || body.header.column_called("response 1").is_some();
        let quiz = Self {
            questions,
            attempts: AttemptColumns::find(body, first_question),
            source: if is_moodle {
                Source::Moodle
            } else {
                Source::Other
            },
            edge: Edge::of(body),
        };
        quiz.note_unused(body, &students, notes);
        if is_moodle && quiz.questions.iter().any(|it| it.has_less_than) {
            notes.add(CUT_AT_LESS_THAN.to_owned());
        }
        (quiz, students, entries)
    }

    fn note_unused(&self, body: &Body<'_>, students: &StudentColumns, notes: &mut Notes) {
        let header = body.lowest_headings();
        let mut used = students.columns();
        used.extend(self.attempts.columns());
        for column in &self.questions {
            used.extend(column.texts.into_iter().chain([column.answers]));
        }
        let mut unused: Vec<_> = (0..header.width()).collect();
        unused.retain(|&column| !used.contains(&column) && !header.cell(column).is_empty());
        if !unused.is_empty() {
            notes.add(format!("not marked: {}", header.listed(&unused)));
        }
    }

    pub fn has_doubts(&self) -> bool {
        self.questions.iter().any(QuestionColumn::has_doubts)
    }

    pub fn origin_of(&self, row: &Record<'_>) -> Origin<'static> {
        Origin::Attempt {
            is_finished: self.attempts.is_finished(row)
                && !self.questions.iter().all(|column| is_left_out(row, column)),
            order: self.attempts.order_of(row),
        }
    }

    pub fn answers_in<'a>(&self, row: &Record<'a>, entry: usize) -> Vec<SheetAnswer<'a>> {
        let mut answers = Vec::new();
        for column in &self.questions {
            let Some(asked) = column.question_of(row, entry) else {
                continue;
            };
            let cell = row.cell(column.answers);
            // A stack may hold nothing but a minus, and so may an option.
            let right = &asked.particulars.expected;
            let text = if split_label(right).map_or(right.as_str(), |it| it.1) == "-" {
                cell
            } else {
                without_dash(cell)
            };
            answers.push(SheetAnswer {
                asked,
                text,
                circumstances: Circumstances {
                    held: row.held(column.answers),
                    overflows: self.edge.is_passed_by(row),
                    source: self.source,
                    class_mark: None,
                },
            });
        }
        answers
    }
}

fn is_anyone_s(
    row: &Record<'_>,
    students: &StudentColumns,
    questions: &[QuestionColumn],
    notes: &mut Notes,
) -> bool {
    let name = students.name_in(row);
    if MODEL_NAMES.contains(&heading_of(&name).as_str()) {
        notes.on_row(format!(
            "line {}, \"{name}\", is left out, since it is not a student",
            row.line
        ));
        return false;
    }
    let has_answer = questions
        .iter()
        .any(|column| !without_dash(row.cell(column.answers)).is_empty());
    !name.is_empty() || students.identifier_in(row).is_some() || has_answer
}

/// Whether a row has neither the text of a question nor an answer to it.
fn is_left_out(row: &Record<'_>, column: &QuestionColumn) -> bool {
    column
        .texts
        .is_some_and(|texts| without_dash(row.cell(texts)).is_empty())
        && without_dash(row.cell(column.answers)).is_empty()
}
