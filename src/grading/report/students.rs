//! A row of CSV or JSON for each student, as a gradebook takes it.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::export::escape::{CsvRows, json_line};
use crate::grading::by_student::StudentResult;
use crate::grading::class_work::ClassWork;
use crate::grading::feedback::feedback;
use crate::grading::marker::Marker;

/// Canvas's gradebook wants just these columns after the name, in this order. Each has its heading
/// in a quiz's report.
const CANVAS_COLUMNS: [(&str, &str); 4] = [
    ("ID", "id"),
    ("SIS User ID", "sis_id"),
    ("SIS Login ID", "sis login id"),
    ("Section", "section"),
];

/// A student who has handed nothing in has no score. A gradebook takes that for no grade, and not
/// for 0.
#[derive(Serialize)]
struct StudentRow<'a> {
    student: String,
    #[serde(flatten)]
    identifying: BTreeMap<&'a str, &'a str>,
    handed_in: bool,
    score: Option<usize>,
    out_of: Option<usize>,
    mistakes: Vec<&'static str>,
    rules: Vec<Vec<&'static str>>,
    feedback: String,
    lesson: Option<&'a str>,
}

pub(super) fn write_json(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> io::Result<()> {
    let headings = class.identifying_headings();
    for student in class.students.all() {
        let result = StudentResult::of(student, class, marker);
        let (score, out_of) = result.score().unzip();
        let row = StudentRow {
            student: class.name_in(student),
            identifying: headings
                .iter()
                .map(|&it| (it, class.identifying_cell(student, it)))
                .collect(),
            handed_in: result.is_handed_in,
            score,
            out_of,
            mistakes: result.rules().concat(),
            rules: result.rules(),
            feedback: feedback(&result),
            lesson: result.lesson(),
        };
        json_line(out, &row)?;
    }
    Ok(())
}

pub(super) fn write_csv(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> io::Result<()> {
    let mut header = vec!["student"];
    let mut columns = Vec::new();
    if class.is_from_canvas() {
        header = vec!["Student"];
        columns.extend(CANVAS_COLUMNS);
    }
    for heading in class.identifying_headings() {
        if !columns
            .iter()
            .any(|(_, own)| own.eq_ignore_ascii_case(heading))
        {
            columns.push((heading, heading));
        }
    }
    header.extend(columns.iter().map(|(written, _)| written));
    header.extend(["score", "out_of", "mistakes", "feedback", "lesson"]);
    let mut csv = CsvRows::new(out);
    csv.write(&header)?;
    for student in class.students.all() {
        let result = StudentResult::of(student, class, marker);
        let mut cells = vec![class.name_in(student)];
        cells.extend(
            columns
                .iter()
                .map(|(_, own)| class.identifying_cell(student, own).to_owned()),
        );
        let (score, out_of) = result.score().unzip();
        cells.extend([score, out_of].map(|it| it.map(|it| it.to_string()).unwrap_or_default()));
        cells.push(result.rules_in_words());
        cells.push(feedback(&result));
        cells.push(result.lesson().unwrap_or_default().to_owned());
        csv.write(&cells)?;
    }
    csv.finish()
}
