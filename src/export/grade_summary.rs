//! The marks as text: each row, then sums by student and by mistake.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::marks::{Marked, MarkedRow, Status};
use crate::choice::Choice;
use crate::diagnosis::Mistake;
use crate::explain::in_symbols_of;
use crate::explain::text::{align_columns, capitalised, clip_end};
use crate::syntax::{Table, TableChoice};

pub(crate) fn write_grade_summary(
    out: &mut impl Write,
    rows: &[MarkedRow<'_>],
    table: &TableChoice,
) -> io::Result<()> {
    let short = |text: &str| clip_end(text, 40);
    let name = |row: &MarkedRow<'_>| {
        if row.student.is_empty() {
            "(no name)".to_owned()
        } else {
            short(row.student)
        }
    };
    let mut marks = vec![
        [
            "Student",
            "Expression",
            "Answer",
            "Mark",
            "Expected",
            "Mistakes",
        ]
        .map(str::to_owned),
    ];
    let mut students: BTreeMap<String, Vec<&MarkedRow<'_>>> = BTreeMap::new();
    let mut mistakes: BTreeMap<Mistake, Vec<String>> = BTreeMap::new();
    for row in rows {
        let Marked {
            expected,
            status,
            together,
            ..
        } = &row.marked;
        let expected = if row.marked.correct {
            String::new()
        } else {
            short(expected)
        };
        let named = match status {
            Status::Unreadable => clip_end(&row.marked.feedback, 100),
            _ if row.marked.mistakes.is_empty() => row.marked.slips.join(" and "),
            _ => row
                .marked
                .mistakes
                .join(if *together { " and " } else { " or " }),
        };
        marks.push([
            name(row),
            short(row.expression),
            short(row.answer),
            status.about().to_owned(),
            expected,
            named,
        ]);
        students
            .entry(row.student.to_lowercase())
            .or_default()
            .push(row);
        for mistake in blamed(row) {
            mistakes
                .entry(mistake)
                .or_default()
                .push(row.student.to_lowercase());
        }
    }
    let mut by_student = vec![
        [
            "Student",
            "Right",
            "Wrong",
            "Blank",
            "Unreadable",
            "Mistakes",
        ]
        .map(str::to_owned),
    ];
    by_student.extend(students.values().map(|rows| {
        let count = |status| {
            rows.iter()
                .filter(|row| row.marked.status == status)
                .count()
        };
        let own: BTreeSet<_> = rows.iter().flat_map(|row| blamed(row)).collect();
        let right = format!(
            "{} of {}",
            count(Status::Right),
            rows.len() - count(Status::BadExpression)
        );
        let [wrong, blank, unreadable] = [Status::Wrong, Status::Blank, Status::Unreadable]
            .map(|status| count(status).to_string());
        [
            name(rows[0]),
            right,
            wrong,
            blank,
            unreadable,
            own.into_iter()
                .map(Choice::name)
                .collect::<Vec<_>>()
                .join(", "),
        ]
    }));
    let mut commonest: Vec<_> = mistakes.into_iter().collect();
    commonest.sort_by_key(|(_, makers)| std::cmp::Reverse(makers.len()));
    let mut by_mistake = vec![["Mistake", "Answers", "Students", "What it is"].map(str::to_owned)];
    by_mistake.extend(commonest.iter().map(|(mistake, makers)| {
        let distinct = makers.iter().collect::<BTreeSet<_>>().len();
        let about = in_symbols_of(
            if let TableChoice::Fixed(own) = table {
                own
            } else {
                Table::classic()
            },
            mistake.about(),
        );
        [
            mistake.to_string(),
            makers.len().to_string(),
            distinct.to_string(),
            capitalised(&about),
        ]
    }));
    let mut lines: Vec<_> = align_columns(&marks)
        .chain(["\nBy student".to_owned()])
        .chain(align_columns(&by_student))
        .collect();
    if !commonest.is_empty() {
        lines.extend(
            ["\nCommonest mistakes, counting each answer's likeliest cause".to_owned()]
                .into_iter()
                .chain(align_columns(&by_mistake)),
        );
    }
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn blamed(row: &MarkedRow<'_>) -> impl Iterator<Item = Mistake> {
    let count = if row.marked.together { 2 } else { 1 };
    row.marked
        .mistakes
        .iter()
        .take(count)
        .filter_map(|name| Mistake::from_name(name))
}
