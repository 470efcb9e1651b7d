//! Draws a question that is answered by typing or pointing: its tokens as cars, and the answer's
//! too.
//!
//! Every part has its room from the start, so that nothing moves when the verdict comes.

use ratatui::layout::{Constraint, Layout, Rect};

use super::message_view::{draw_message, message_rows};
use crate::diagnosis::Alignment;
use crate::explain::kind_name;
use crate::question::Subject;
use crate::ui::canvas::Canvas;
use crate::ui::description::{QuestionScreen, how_to_type};
use crate::ui::form::Field;
use crate::ui::form::tokens::{
    answer_tokens, expression_tokens, right_answer_tokens, tokens_with_fault,
};
use crate::ui::theme::Paint;
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::{CarRow, size_for};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::prose::words::Words;

const HOW_TO_POINT: &str = "Press ← or → to point at a token. If something is missing, the token \
    on either side of the gap will do.";

pub(super) fn draw(view: &QuestionScreen<'_>, subject: &Subject, canvas: &mut Canvas, area: Rect) {
    let ascii = canvas.theme.ascii;
    let question = Words::strong(&view.quiz().text, canvas.theme);
    let tokens = if view.is_over() {
        tokens_with_fault(subject)
    } else {
        expression_tokens(subject)
    };
    let line = view.form.line();
    // The expression has a heading and a pointer. An answer has a heading and marks, and the right
    // one a heading.
    let (car_rows, other_rows) = if line.is_some() { (3, 5) } else { (1, 2) };
    let spare = area
        .height
        .saturating_sub(question.rows(area.width) + other_rows + message_rows(view, area.width));
    let size = size_for(&tokens, area.width, spare / car_rows, ascii);
    let right_tokens = right_answer_tokens(view.quiz());
    let answer_size = size_for(&right_tokens, area.width, size.rows, ascii).no_larger_than(size);
    let gap = ((spare.saturating_sub(car_rows * size.rows + 1)) / 3).min(2);
    let answer_rows = if line.is_some() {
        3 + 2 * answer_size.rows + gap
    } else {
        0
    };
    let margin = u16::from(spare > car_rows * size.rows);
    let rows = [
        margin,
        question.rows(area.width) + gap.min(1),
        1,
        size.rows,
        1 + gap,
        answer_rows,
    ]
    .map(Constraint::Length);
    let [_, question_area, heading, cars, pointer, answer, message] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);

    canvas.render(question, question_area);
    // Cars cannot be copied, so the expression stands as text too.
    let mut title = format!("Problem  {}", view.quiz().source().trim());
    if title.len() >= area.width.into() {
        title = "Problem".to_owned();
    }
    canvas.render(&Heading::new(title), heading);
    let marked = match view.form.field {
        Field::Pointing(at) => at,
        _ => subject.marked_token(),
    };
    let row = CarRow::of_tokens(cars, &tokens, marked.unwrap_or(0) as usize, size);
    canvas.render(&row, cars);
    if let Some(id) = marked
        && let Some(car) = row.area_of(id as usize)
    {
        let label = format!("token {}, {}", id + 1, kind_name(subject.expression(), id));
        canvas.render(
            Pointer {
                column: centre(car).x,
                label: &label,
            },
            pointer,
        );
    }
    match line {
        Some(line) => {
            draw_answer(view, subject, line, answer_size, canvas, answer);
            draw_message(view, how_to_type(subject), canvas, message);
        }
        None => draw_message(view, HOW_TO_POINT.into(), canvas, message),
    }
}

/// Once a wrong answer is final, the right one takes the place of the line that it was typed on.
fn draw_answer(
    view: &QuestionScreen<'_>,
    subject: &Subject,
    line: &LineEdit,
    size: CarSize,
    canvas: &mut Canvas,
    area: Rect,
) {
    let [heading, cars, marks, typing, right_cars] =
        Layout::vertical([1, size.rows, 1, 1, size.rows].map(Constraint::Length)).areas(area);
    let aside = if view.is_second_try && !view.is_over() {
        "second try"
    } else {
        ""
    };
    canvas.render(&Heading::new("Your answer").aside(aside), heading);
    if view.shows_right_answer() {
        canvas.render(&Heading::new("Right answer"), typing);
    } else {
        line.draw_after_prompt(canvas, typing);
        if view.is_over() {
            canvas.cursor = None;
        }
    }
    if let Some(alignment) = view
        .verdict()
        .and_then(|verdict| verdict.alignment.as_ref())
    {
        return draw_lined_up(alignment, size, canvas, [cars, marks, right_cars]);
    }
    let typed = answer_tokens(
        subject,
        view.verdict()
            .map_or(line.text(), |verdict| &verdict.answer),
    );
    if typed.is_empty() && !view.is_over() {
        let place = Car::new("?", Paint::Operand, size).with(Presence::Outline);
        canvas.render(
            &place,
            Rect {
                width: place.width(),
                ..cars
            },
        );
    }
    canvas.render(&CarRow::of_tokens(cars, &typed, typed.len(), size), cars);
    if view.shows_right_answer() {
        let right = right_answer_tokens(view.quiz());
        canvas.render(&CarRow::of_tokens(right_cars, &right, 0, size), right_cars);
    }
}

/// Lined up, the two rows can be longer than either answer.
fn draw_lined_up(
    alignment: &Alignment,
    size: CarSize,
    canvas: &mut Canvas,
    [own, marks, right]: [Rect; 3],
) {
    let labels = compared::widest_labels(alignment).into_iter();
    let columns = labels.map(|label| (label, Paint::Operand)).collect();
    let size = size_for(&columns, own.width, size.rows, canvas.theme.ascii).no_larger_than(size);
    let row = compared::draw_row(canvas, own, alignment, Whose::Student, size);
    compared::mark_differences(canvas, marks, alignment, &row);
    compared::draw_row(canvas, right, alignment, Whose::Right, size);
}
