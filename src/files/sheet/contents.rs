//! A sheet whose layout is known, and its rows. A row is worked out from the table each time that
//! it is wanted.

use super::body::Body;
use super::by_answer::{AnswerColumns, missing_columns};
use super::by_student::{QuizColumns, find_header};
use super::cells::{MAX_TITLE_ROWS, Record, Table};
use super::notes::Notes;
use super::questions::Finder;
use super::results::{self, ResultColumns};
use super::row::{Origin, SheetAnswer};
use super::student_columns::StudentColumns;

pub(crate) struct Sheet {
    table: Table,
    plan: Plan,
    /// How it was read, if that took any judgement.
    pub notes: Notes,
}

struct Plan {
    layout: Layout,
    students: StudentColumns,
    /// The places in the table of the rows that have something to mark.
    entries: Vec<u32>,
    /// Where a name heads a block of rows, the place of the row that names each entry. Otherwise
    /// empty.
    heads: Vec<u32>,
}

enum Layout {
    ByAnswer(Box<AnswerColumns>),
    ByStudent(QuizColumns),
    Results(Box<ResultColumns>),
}

/// Why a table cannot be marked.
pub(super) enum Refusal {
    /// The sheet has no row of headings. It may be a workbook's page of instructions.
    NoHeader(String),
    Unclear(String),
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self::Unclear(reason)
    }
}

impl Sheet {
    pub(super) fn new(table: Table, finder: Finder<'_>) -> Result<Self, Refusal> {
        let mut notes = Notes::default();
        let plan = Plan::find(&table, finder, &mut notes)?;
        Ok(Self { table, plan, notes })
    }

    pub fn row_count(&self) -> usize {
        self.plan.entries.len()
    }

    pub fn row(&self, entry: usize) -> SheetRow<'_> {
        SheetRow {
            sheet: self,
            record: self.table.row(self.plan.entries[entry] as usize),
            head: self
                .plan
                .heads
                .get(entry)
                .map(|&it| self.table.row(it as usize)),
            entry,
        }
    }

    /// Whether answers are left out because their question is not certain.
    pub fn has_doubts(&self) -> bool {
        matches!(&self.plan.layout, Layout::ByStudent(quiz) if quiz.has_doubts())
    }

    pub fn has_a_row_for_each_student(&self) -> bool {
        matches!(self.plan.layout, Layout::ByStudent(_))
    }

    pub fn is_from_canvas(&self) -> bool {
        self.plan.students.is_from_canvas
    }

    /// The headings of the columns, besides a whole name, that say who a student is.
    pub fn identifying_headings(&self) -> impl Iterator<Item = &str> {
        self.plan.students.kept.iter().map(|it| it.1.as_str())
    }
}

impl Plan {
    fn find(table: &Table, finder: Finder<'_>, notes: &mut Notes) -> Result<Self, Refusal> {
        let first_rows = 0..table.len().min(MAX_TITLE_ROWS);
        let candidates = first_rows.map(|place| (place, missing_columns(&table.row(place))));
        let Some((place, missing)) = candidates.min_by_key(|(_, missing)| missing.len()) else {
            return Err(Refusal::NoHeader("it is empty".to_owned()));
        };
        if missing.is_empty() {
            return Ok(Self::by_answer(&Body::under(table, place), finder, notes)?);
        }
        // A header with two of the three names was surely meant to have the third, unless questions
        // stand over it.
        let is_nearly_right = missing.len() == 1 && finder.key.is_none();
        let end = if is_nearly_right { place } else { table.len() };
        let Some((body, questions)) = find_header(table, end, finder)? else {
            return Err(no_header(&missing));
        };
        let (quiz, students, entries) = QuizColumns::read(&body, questions, finder, notes);
        Ok(Self {
            layout: Layout::ByStudent(quiz),
            students,
            entries,
            heads: Vec::new(),
        })
    }

    fn by_answer(body: &Body<'_>, finder: Finder<'_>, notes: &mut Notes) -> Result<Self, String> {
        let has_ids = body.header.column_called("until").is_some();
        let key_has_ids = finder
            .key
            .is_some_and(|key| key.iter().any(|it| !it.id.is_empty()));
        if finder.key.is_some() && !(has_ids && key_has_ids) {
            return Err("each of its rows has its own expression, so leave out --key".to_owned());
        }
        let mut heads = Vec::new();
        let (layout, entries) = if results::is_header(&body.header) {
            let (columns, entries) = ResultColumns::read(body, notes)?;
            (Layout::Results(Box::new(columns)), entries)
        } else {
            let columns = AnswerColumns::find(body, finder.settings, notes)?;
            let entries = body.entries(notes);
            heads = columns.heads_of_blocks(body, &entries, notes);
            (Layout::ByAnswer(Box::new(columns)), entries)
        };
        Ok(Self {
            layout,
            students: StudentColumns::named_by(body, body.header.column_called("student")),
            entries,
            heads,
        })
    }
}

fn no_header(missing: &[&str]) -> Refusal {
    Refusal::NoHeader(format!(
        "it needs a header row with student, expression and answer (missing: {}), or one row for \
         each student and a column for each question, whose expression is in its text or in a \
         --key",
        missing.join(", ")
    ))
}

pub(crate) struct SheetRow<'a> {
    sheet: &'a Sheet,
    record: Record<'a>,
    /// The row that has its student's name, if that may be another.
    head: Option<Record<'a>>,
    entry: usize,
}

impl<'a> SheetRow<'a> {
    pub fn line(&self) -> u64 {
        self.record.line
    }

    fn naming(&self) -> &Record<'a> {
        self.head.as_ref().unwrap_or(&self.record)
    }

    /// The student's name, which may be empty.
    pub fn name(&self) -> String {
        self.sheet.plan.students.name_in(self.naming())
    }

    /// An address or a number that is its student's own.
    pub fn identifier(&self) -> Option<&'a str> {
        self.sheet.plan.students.identifier_in(self.naming())
    }

    /// What tells its student from others of the same name. It may be empty.
    pub fn bare_id(&self) -> &'a str {
        self.sheet.plan.students.bare_id_in(self.naming())
    }

    /// The row's cell under one of [`Sheet::identifying_headings`], in any letter case.
    pub fn identifying_cell(&self, heading: &str) -> &'a str {
        let mut kept = self.sheet.plan.students.kept.iter();
        let column = kept.find(|(_, own)| own.eq_ignore_ascii_case(heading));
        self.naming().cell_in(column.map(|(column, _)| *column))
    }

    pub fn origin(&self) -> Origin<'a> {
        match &self.sheet.plan.layout {
            Layout::ByAnswer(_) => Origin::Listed,
            Layout::ByStudent(quiz) => quiz.origin_of(&self.record),
            Layout::Results(columns) => columns.origin_of(&self.record),
        }
    }

    pub fn answers(&self) -> Vec<SheetAnswer<'a>> {
        let row = &self.record;
        let entry = self.entry;
        match &self.sheet.plan.layout {
            Layout::ByAnswer(columns) => vec![columns.answer_in(row)],
            Layout::ByStudent(quiz) => quiz.answers_in(row, entry),
            Layout::Results(columns) => vec![columns.answer_in(row, entry, &self.sheet.table)],
        }
    }
}
