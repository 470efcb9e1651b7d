//! One question of a marked exam, with the student's own answer.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::exam::{MarkedQuestion, RowMark};
use crate::explain::{Prose, code};
use crate::question::{Form, Mark, Response, TraceTable};
use crate::ui::Canvas;
use crate::ui::question::{AnswerForm, Message, Outcome, QuestionView, TableRow, draw_question};
use crate::ui::theme::{FAINT, PENDING};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::title_bar::mark_sign;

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

    pub fn draw(&self, question: &MarkedQuestion, canvas: &mut Canvas, area: Rect) {
        let mut view = QuestionView::new(&self.form);
        match &question.verdict {
            Some(verdict) => view.show_verdict(verdict),
            None => {
                let answer = format!("The answer is {}.", code(question.quiz.answer()));
                view.outcome = Outcome::Unanswered;
                view.message = Message::Headed(Heading::new("Not answered"), vec![answer.into()]);
            }
        }
        if let Form::FillTable(table) = &question.quiz.form {
            view.message = about_row(table, self.row, &question.rows[self.row].1);
            view.rows = question.rows.iter().map(marked_row).collect();
            view.turn = self.row;
            view.has_free_rows = true;
        }
        draw_question(&view, canvas, area, None);
    }
}

fn marked_row((cells, mark): &([String; 2], RowMark)) -> TableRow {
    let sign = match mark {
        RowMark::Right => mark_sign(Mark::Right),
        RowMark::Follows => Span::styled("✓", PENDING),
        RowMark::Wrong(_) => mark_sign(Mark::Wrong),
        RowMark::Blank => Span::styled("○", FAINT),
    };
    TableRow {
        sign,
        cells: Some(cells.clone()),
    }
}

fn about_row(table: &TraceTable, row: usize, mark: &RowMark) -> Message {
    let right = table.describe_row(row);
    let (heading, words): (Heading, Prose) = match mark {
        RowMark::Right => (Heading::verdict(true), "This row is right.".into()),
        RowMark::Follows => (
            Heading::styled("✓ It follows", PENDING),
            format!("This row follows from your row above, so it earns its share. With no slip before it, {right}.").into(),
        ),
        RowMark::Wrong(verdict) => (Heading::verdict(false), verdict.words.clone()),
        RowMark::Blank => (Heading::new("Left blank"), format!("Here {right}.").into()),
    };
    Message::Headed(heading.aside(format!("row {}", row + 1)), vec![words])
}
