//! A sheet with one row for each student and a column for each question, as Moodle, Canvas and web forms export it.

use super::key::keyed_columns;
use super::question_columns::{QuestionColumn, question_columns};
use super::records::{Record, entries_under};
use super::student_columns::{StudentColumns, names_a_student};
use super::{MAX_TITLE_ROWS, Sheet, SheetAnswer, SheetQuestion};
use crate::explain::text::{clip_end, counted};
use crate::machine::Settings;

/// `None` if it is not such a sheet.
pub(super) fn read(
    records: &[Record],
    key: Option<&[SheetQuestion]>,
    settings: &Settings,
) -> Result<Option<Sheet>, String> {
    // There may be a title above the header, or a row that groups its columns.
    let first_rows = &records[..records.len().min(MAX_TITLE_ROWS)];
    let last = first_rows.iter().position(names_a_student);
    for (place, header) in first_rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1)
    {
        // Below a header that has no questions, an answer could pass for one.
        if last.is_some_and(|last| place > last || (place < last && key.is_some())) {
            continue;
        }
        let (rows, notes) = entries_under(header, &records[place + 1..]);
        let columns = match key {
            Some(key) => keyed_columns(
                key,
                header,
                &rows,
                &StudentColumns::find(header, &rows, 1).columns(),
                settings,
            )?,
            None => question_columns(header, &rows, settings),
        };
        if !columns.is_empty() {
            return Ok(Some(read_rows(header, &rows, &columns, notes, settings)));
        }
        if header
            .headings()
            .iter()
            .any(|heading| heading == "response 1")
        {
            return Err(
                "it has Moodle's responses, but no question with an expression; tick \"question text\" in the \
                        Responses report and download it again, or give the questions with --key"
                    .to_owned(),
            );
        }
    }
    Ok(None)
}

fn read_rows(
    header: &Record,
    rows: &[&Record],
    columns: &[QuestionColumn<'_>],
    mut notes: Vec<String>,
    settings: &Settings,
) -> Sheet {
    let students =
        StudentColumns::find(header, rows, columns[0].texts.unwrap_or(columns[0].answers));
    let named_by = if students.name.is_empty() {
        "line".to_owned()
    } else {
        header.listed(&students.name)
    };
    notes.insert(
        0,
        format!("read as one row for each student, named by {named_by}"),
    );
    notes.extend(students.note());
    notes.extend(
        columns
            .iter()
            .flat_map(|column| column_notes(header, column, settings)),
    );
    let is_used = |column: usize| {
        students.name.contains(&column)
            || columns
                .iter()
                .any(|used| used.answers == column || used.texts == Some(column))
    };
    let unused: Vec<_> = (0..header.cells.len())
        .filter(|&column| !is_used(column) && !header.cell(column).is_empty())
        .collect();
    notes.extend((!unused.is_empty()).then(|| format!("not marked: {}", header.listed(&unused))));

    let mut answers = Vec::new();
    let is_anyone = |row: &&&Record| {
        students.is_named(row) || columns.iter().any(|it| !row.answer(it.answers).is_empty())
    };
    for row in rows.iter().filter(is_anyone) {
        for column in columns {
            let text = column
                .texts
                .map_or(header.cell(column.answers), |texts| row.answer(texts));
            let answer = row.answer(column.answers);
            let asked = match column.questions.get(text) {
                Some(Ok(asked)) => asked.clone(),
                None if !text.is_empty() || !answer.is_empty() => SheetQuestion {
                    expression: text.to_owned(),
                    ..SheetQuestion::default()
                },
                _ => continue,
            };
            answers.push(SheetAnswer {
                line: row.line,
                student: students.student_in(row),
                asked,
                answer: answer.to_owned(),
                class_mark: None,
                overflows: row.is_wider_than(header),
            });
        }
    }
    let has_doubts = columns
        .iter()
        .flat_map(|column| column.questions.values())
        .any(Result::is_err);
    Sheet {
        answers,
        notes,
        has_doubts,
    }
}

fn column_notes(header: &Record, column: &QuestionColumn<'_>, settings: &Settings) -> Vec<String> {
    let heading = header.listed(&[column.answers]);
    let asked: Vec<_> = column.questions.values().flatten().collect();
    let settled = asked.first().map(|first| {
        let others = format!(
            ", and {} for other students",
            counted(asked.len() - 1, "more question")
        );
        let task = match first.question(settings) {
            Ok(question) if !first.is_drill() && question.expression.error().is_some() => {
                "malformed".to_owned()
            }
            Ok(question) if !first.is_drill() => {
                format!("{} to {}", question.settings.from, question.target())
            }
            _ => first.drill.clone(),
        };
        format!(
            "{heading} answers `{}` ({task}){}",
            clip_end(&first.expression, 60),
            if asked.len() > 1 { &others } else { "" }
        )
    });
    let doubt = |(text, question): (&&str, &Result<_, String>)| {
        let which = if column.texts.is_some() {
            format!(" where it answers \"{}\"", clip_end(text, 80))
        } else {
            String::new()
        };
        Some(format!(
            "{heading} is left unmarked{which}: {}",
            question.as_ref().err()?
        ))
    };
    settled
        .into_iter()
        .chain(column.questions.iter().filter_map(doubt))
        .collect()
}
