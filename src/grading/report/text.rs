//! The marks as tables to read.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use super::answers::for_each_answer;
use crate::choice::Choice;
use crate::diagnosis::Mistake;
use crate::explain::in_symbols_of;
use crate::explain::text::{align_columns, capitalised, clip_end};
use crate::export::{Status, mistakes_in_words};
use crate::grading::by_question::QuestionResult;
use crate::grading::by_student::StudentResult;
use crate::grading::class_work::ClassWork;
use crate::grading::marker::Marker;
use crate::profile::RuleTally;
use crate::syntax::{Table, TableChoice};

/// Columns are lined up in blocks of so many rows, so that a table of millions need not be kept.
const ROWS_PER_BLOCK: usize = 10_000;

struct TextTable<'a, W> {
    out: &'a mut W,
    rows: Vec<Vec<String>>,
}

impl<'a, W: Write> TextTable<'a, W> {
    fn new(out: &'a mut W, headings: &[&str]) -> Self {
        let rows = vec![headings.iter().map(|&it| it.to_owned()).collect()];
        Self { out, rows }
    }

    fn push(&mut self, row: Vec<String>) -> io::Result<()> {
        self.rows.push(row);
        if self.rows.len() == ROWS_PER_BLOCK {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        align_columns(&self.rows).try_for_each(|line| writeln!(self.out, "{line}"))?;
        self.rows.clear();
        Ok(())
    }
}

fn short(text: &str) -> String {
    clip_end(text, 40)
}

fn shown_name(name: &str) -> String {
    if name.is_empty() {
        "(no name)".to_owned()
    } else {
        short(name)
    }
}

pub(super) fn write_answers(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> io::Result<()> {
    let mut table = TextTable::new(
        out,
        &[
            "Student",
            "Expression",
            "Answer",
            "Mark",
            "Expected",
            "Mistakes",
        ],
    );
    for_each_answer(class, marker, |row| {
        let marked = row.marked;
        let cause = if marked.status == Status::Unreadable {
            clip_end(&marked.feedback, 100)
        } else if marked.mistakes.is_empty() {
            marked.slips.join(" and ")
        } else {
            mistakes_in_words(&marked.mistakes, marked.together)
        };
        table.push(vec![
            shown_name(row.student),
            short(row.expression),
            short(row.answer),
            marked.status.about().to_owned(),
            short(if marked.correct { "" } else { &marked.expected }),
            cause,
        ])
    })?;
    table.flush()
}

/// Each student, and then the wrong rules that they hold.
pub(super) fn write_students(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> io::Result<()> {
    let mut table = TextTable::new(
        out,
        &[
            "Student",
            "Right",
            "Wrong",
            "Blank",
            "Unreadable",
            "Mistakes",
        ],
    );
    let mut tally = RuleTally::default();
    let mut costs: BTreeMap<Mistake, Cost> = BTreeMap::new();
    for student in class.students.all() {
        let result = StudentResult::of(student, class, marker);
        let mut row = vec![shown_name(&class.name_in(student))];
        if result.is_handed_in {
            let counts = result.counts;
            row.push(format!("{} of {}", counts.right, counts.total()));
            row.extend([counts.wrong, counts.blank, counts.unreadable].map(|it| it.to_string()));
            row.push(result.rules_in_words());
        } else {
            row.push("not handed in".to_owned());
        }
        table.push(row)?;
        for finding in &result.profile.findings {
            tally.add(finding);
            let cost = costs.entry(finding.mistakes[0]).or_default();
            cost.students += 1;
            cost.answers += finding.answers.len();
        }
    }
    table.flush()?;
    write_rules(out, costs, &tally, &marker.settings.table)
}

#[derive(Default)]
struct Cost {
    students: usize,
    answers: usize,
}

fn write_rules(
    out: &mut impl Write,
    costs: BTreeMap<Mistake, Cost>,
    tally: &RuleTally,
    table: &TableChoice,
) -> io::Result<()> {
    if costs.is_empty() {
        return Ok(());
    }
    let operators = match table {
        TableChoice::Fixed(own) => own,
        TableChoice::Automatic => Table::classic(),
    };
    let mut commonest = Vec::from_iter(costs);
    commonest.sort_by_key(|(_, cost)| Reverse((cost.students, cost.answers)));
    writeln!(out, "\nWrong rules, going by all of each student's answers")?;
    let mut lines = TextTable::new(out, &["Mistake", "Answers", "Students", "What it is"]);
    for (mistake, cost) in commonest {
        let rivals = tally.with_rivals(mistake);
        let names: Vec<_> = rivals.iter().map(|it| it.name()).collect();
        let deeds: Vec<_> = rivals
            .iter()
            .map(|it| in_symbols_of(operators, it.about()))
            .collect();
        lines.push(vec![
            names.join(" or "),
            cost.answers.to_string(),
            cost.students.to_string(),
            capitalised(&deeds.join(", or ")),
        ])?;
    }
    lines.flush()
}

/// The question that the smallest share of the class got right comes first.
pub(super) fn write_questions(
    out: &mut impl Write,
    mut results: Vec<QuestionResult>,
) -> io::Result<()> {
    results.sort_by_key(|it| {
        (it.counts.right * 1000)
            .checked_div(it.counts.total())
            .unwrap_or(usize::MAX)
    });
    let mut table = TextTable::new(
        out,
        &[
            "Question",
            "Task",
            "Right",
            "Commonest wrong",
            "Given by",
            "Mistakes",
            "Lesson",
        ],
    );
    for result in &results {
        let right = format!("{} of {}", result.counts.right, result.counts.total());
        let mut row = vec![short(&result.question), short(&result.task), right];
        row.extend(match result.commonest_wrong() {
            Some(wrong) => [short(&wrong.text), wrong.count.to_string(), wrong.cause()],
            None => Default::default(),
        });
        row.push(result.lesson().unwrap_or_default().to_owned());
        table.push(row)?;
    }
    table.flush()
}
