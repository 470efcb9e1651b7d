//! A worksheet with a row of CSV or JSON for each problem.

use std::io::{self, Write};

use serde_json::json;

use super::options::AnswerKey;
use crate::diagnosis::Skill;
use crate::export::escape::{CsvRows, json_line};
use crate::practice::Worksheet;

const COLUMNS: [&str; 15] = [
    "student",
    "expression",
    "answer",
    "from",
    "to",
    "drill",
    "task",
    "id",
    "method",
    "numbers",
    "values",
    "table",
    "step",
    "until",
    "expected",
];
/// A plain worksheet needs only so many.
const PLAIN_COLUMN_COUNT: usize = 7;

pub(super) fn write_csv(sheet: &Worksheet, out: &mut impl Write, key: AnswerKey) -> io::Result<()> {
    let width = if sheet.is_plain {
        PLAIN_COLUMN_COUNT
    } else {
        COLUMNS.len()
    };
    let mut csv = CsvRows::new(out);
    if !sheet.is_plain {
        // A teacher's own `3/4` must not come back as a date.
        csv = csv.guarding_dates();
    }
    csv.write(&COLUMNS[..width])?;
    for item in &sheet.items {
        let cells = item.particulars();
        let (student, answer) = if key == AnswerKey::Included {
            ("key", cells.expected.as_str())
        } else {
            ("", "")
        };
        let task = [vec![item.typed_task()], item.options()].concat().join(" ");
        let row = [
            student,
            &cells.expression,
            answer,
            &cells.from,
            &cells.to,
            &cells.ask,
            &task,
            &item.id,
            &cells.method,
            &cells.numbers,
            &cells.values,
            &cells.table,
            &cells.step,
            &cells.until,
            answer,
        ];
        csv.write(&row[..width])?;
    }
    csv.finish()
}

pub(super) fn write_json(sheet: &Worksheet, out: &mut impl Write) -> io::Result<()> {
    for item in &sheet.items {
        let cells = item.particulars();
        let mut object = json!({
            "expression": cells.expression,
            "answer": cells.expected,
            "from": cells.from,
            "to": cells.to,
            "tests": item.skill.map(Skill::name),
        });
        if !sheet.is_plain {
            object["id"] = if item.id.is_empty() {
                json!(null)
            } else {
                json!(item.id)
            };
            object["drill"] = json!(if item.has_table { "trace" } else { item.kind() });
            object["task"] = json!(item.typed_task());
            object["options"] = json!(item.options());
        }
        json_line(out, &object)?;
    }
    Ok(())
}
