//! One question of a marked exam, with the student's own answer.

use crate::exam::{MarkedQuestion, RowMark};
use crate::explain::{Prose, code};
use crate::question::{Form, Response, TraceTable};
use crate::ui::description::{Message, Outcome, QuestionScreen, TableRow};
use crate::ui::form::AnswerForm;
use crate::ui::signs::{Caption, Sign, Tone};

pub(super) struct Review {
    pub form: AnswerForm,
    /// The row that is being explained, if the question is a table.
    pub row: usize,
}

impl Review {
    /// A table opens at the first row that earned nothing.
    pub fn new(question: &MarkedQuestion) -> Self {
        let mut form = AnswerForm::new(question.quiz.clone());
        if let Some(verdict) = &question.verdict {
            form.fill_in(&Response::Text(verdict.answer.clone()));
        }
        let first_miss = question
            .rows
            .iter()
            .position(|(_, mark)| !mark.earns_its_share());
        Self {
            form,
            row: first_miss.unwrap_or(0),
        }
    }

    pub fn describe<'a>(&'a self, question: &'a MarkedQuestion) -> QuestionScreen<'a> {
        let mut view = QuestionScreen::new(&self.form);
        match &question.verdict {
            Some(verdict) => view.show_verdict(verdict),
            None => {
                let answer = format!("The answer is {}.", code(question.quiz.answer()));
                view.outcome = Outcome::Unanswered;
                view.message = Message::Headed(
                    Caption::new("Not answered", Tone::Strong),
                    vec![answer.into()],
                );
            }
        }
        if let Form::FillTable(table) = &question.quiz.form {
            let (caption, words) = about_row(table, self.row, &question.rows[self.row].1);
            view.message =
                Message::Headed(caption.aside(format!("row {}", self.row + 1)), vec![words]);
            for (row, (cells, mark)) in question.rows.iter().enumerate() {
                view.rows.push(marked_row(table, row, cells, mark));
            }
            view.turn = self.row;
            view.has_free_rows = true;
        }
        view
    }
}

fn marked_row(table: &TraceTable, row: usize, cells: &[String; 2], mark: &RowMark) -> TableRow {
    let sign = match mark {
        RowMark::Right => Sign::Right,
        RowMark::Follows => Sign::Follows,
        RowMark::Wrong(_) => Sign::Wrong,
        RowMark::Blank => Sign::Blank,
    };
    let (_, words) = about_row(table, row, mark);
    TableRow {
        sign: Some(sign),
        cells: Some(cells.clone()),
        remark: if sign != Sign::Right {
            Some(words)
        } else {
            None
        },
    }
}

fn about_row(table: &TraceTable, row: usize, mark: &RowMark) -> (Caption, Prose) {
    let right = table.describe_row(row);
    match mark {
        RowMark::Right => (Caption::right(), "This row is right.".into()),
        RowMark::Follows => (
            Caption::new("✓ It follows", Tone::Pending),
            format!(
                "This row follows from your row above, so it earns its share. With no slip before \
                 it, {right}."
            )
            .into(),
        ),
        RowMark::Wrong(verdict) => (Caption::wrong(), verdict.words.clone()),
        RowMark::Blank => (
            Caption::new("Left blank", Tone::Strong),
            format!("Here {right}.").into(),
        ),
    }
}
