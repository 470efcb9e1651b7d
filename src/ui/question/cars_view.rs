//! Draws a question that is answered by typing or pointing: its tokens as cars, and the answer's too.
//!
//! Every part has its room from the start, so that nothing moves when the verdict comes.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::attempt::{Attempt, Work, message_rows};
use crate::diagnosis::{Meaning, Shape, tokens_so_far};
use crate::explain::{Prose, kind_name};
use crate::machine::Target;
use crate::practice::{Form, Quiz, Wanted};
use crate::ui::Canvas;
use crate::ui::theme::{Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::{CarRow, Tokens, size_for};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::words::Words;

pub(super) fn draw(attempt: &Attempt, canvas: &mut Canvas, area: Rect) {
    let (quiz, ascii) = (attempt.quiz(), canvas.theme.ascii);
    let question = Words::strong(&quiz.words, canvas.theme);
    let tokens = expression_tokens(quiz, attempt.is_over());
    let line = if let Work::Typing(line) = &attempt.work {
        Some(line)
    } else {
        None
    };
    // The expression has a heading and a pointer. An answer has a heading and marks, and the right one a heading.
    let (car_rows, other_rows) = if line.is_some() { (3, 5) } else { (1, 2) };
    let spare = area
        .height
        .saturating_sub(question.rows(area.width) + other_rows + message_rows(area.width));
    let size = size_for(&tokens, area.width, spare / car_rows, ascii);
    let answer_size = match line {
        Some(_) => size_for(
            &answer_tokens(quiz, &quiz.answer()),
            area.width,
            size.rows,
            ascii,
        )
        .no_larger_than(size),
        None => size,
    };
    let gap = ((spare.saturating_sub(car_rows * size.rows + 1)) / 3).min(2);
    let answer_rows = line.map_or(0, |_| 3 + 2 * answer_size.rows + gap);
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
    let title = format!("Problem  {}", quiz.question.expression.source().trim());
    canvas.render(
        &Heading::new(if title.len() < area.width.into() {
            &title
        } else {
            "Problem"
        }),
        heading,
    );
    let marked = if let Work::Pointing(at) = attempt.work {
        at
    } else {
        quiz.marked_token()
    };
    let row = CarRow::of_tokens(cars, &tokens, marked.unwrap_or(0) as usize, size);
    canvas.render(&row, cars);
    if let Some((id, car)) = marked.and_then(|id| Some((id, row.area_of(id as usize)?))) {
        let label = format!(
            "token {}, {}",
            id + 1,
            kind_name(&quiz.question.expression, id)
        );
        canvas.render(
            Pointer {
                column: centre(car).x,
                label: &label,
            },
            pointer,
        );
    }
    if let Some(line) = line {
        draw_answer(attempt, line, answer_size, canvas, answer);
    }
    attempt.draw_message(canvas, message, || how_to_answer(quiz));
}

/// Once a wrong answer is final, the right one takes the place of the line that it was typed on.
fn draw_answer(attempt: &Attempt, line: &LineEdit, size: CarSize, canvas: &mut Canvas, area: Rect) {
    let (quiz, verdict) = (attempt.quiz(), attempt.verdict());
    let [heading, cars, marks, typing, right_cars] =
        Layout::vertical([1, size.rows, 1, 1, size.rows].map(Constraint::Length)).areas(area);
    let aside = if attempt.is_second_try() && !attempt.is_over() {
        "second try"
    } else {
        ""
    };
    canvas.render(&Heading::new("Your answer").aside(aside), heading);
    let shows_right_answer = attempt.is_over() && verdict.is_none_or(|verdict| !verdict.is_right());
    if shows_right_answer {
        canvas.render(&Heading::new("Right answer"), typing);
    } else {
        let [mark, text] =
            Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(typing);
        canvas.render(Span::styled("›", STRONG), mark);
        line.draw(canvas, text, None);
        canvas.cursor = canvas.cursor.filter(|_| !attempt.is_over());
    }
    if let Some(alignment) = verdict.and_then(|verdict| verdict.alignment.as_ref()) {
        // Lined up, the two rows can be longer than either answer.
        let columns = compared::widest_labels(alignment)
            .into_iter()
            .map(|label| (label, Paint::Operand))
            .collect();
        let size =
            size_for(&columns, area.width, size.rows, canvas.theme.ascii).no_larger_than(size);
        let row = compared::draw_row(canvas, cars, alignment, Whose::Student, size);
        compared::mark_differences(canvas, marks, alignment, &row);
        compared::draw_row(canvas, right_cars, alignment, Whose::Right, size);
        return;
    }
    let typed = answer_tokens(quiz, verdict.map_or(line.text(), |verdict| &verdict.answer));
    if typed.is_empty() && !attempt.is_over() {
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
    if shows_right_answer {
        canvas.render(
            &CarRow::of_tokens(right_cars, &answer_tokens(quiz, &quiz.answer()), 0, size),
            right_cars,
        );
    }
}

pub(super) fn how_to_answer(quiz: &Quiz) -> Prose {
    Prose::from(match quiz.form {
        Form::Point => {
            "Press ← or → to point at a token. If something is missing, the token on either side of the gap will do."
        }
        Form::Type(Wanted::Stack(_)) if quiz.question.target() == Target::Infix => {
            "Type your answer, with a comma between each two pieces."
        }
        Form::Type(Wanted::Stack(_)) => "Type your answer, with a space between each two items.",
        _ if is_answered_in_numbers(quiz) => "Type your answer, which is a number.",
        _ => "Type your answer, with or without spaces between the tokens.",
    })
}

pub(super) fn is_answered_in_numbers(quiz: &Quiz) -> bool {
    matches!(quiz.form, Form::Type(Wanted::Depth))
        || (quiz.question.target() == Target::Value
            && !matches!(quiz.form, Form::Type(Wanted::Brackets)))
}

/// A faulty token shows as one only once it has been looked for.
pub(super) fn expression_tokens(quiz: &Quiz, shows_fault: bool) -> Tokens {
    let expression = &quiz.question.expression;
    let culprit = expression
        .error()
        .filter(|_| shows_fault)
        .map(|error| expression.culprit(error));
    let paint = |id| {
        if culprit == Some(id) {
            Paint::Fault
        } else {
            Paint::of(expression.kind(id))
        }
    };
    (0..expression.count())
        .map(|id| (expression.lexeme(id).into_owned(), paint(id)))
        .collect()
}

/// An answer as it is read, even if it is only half typed.
pub(super) fn answer_tokens(quiz: &Quiz, text: &str) -> Tokens {
    let question = quiz.asked();
    let mut tokens = Tokens::new();
    for token in tokens_so_far(&question, Shape::of(&question), text) {
        tokens.push(match token.meaning {
            Meaning::Name(_) => (text[token.span.range()].to_owned(), Paint::Operand),
            Meaning::Number(_) => (token.text, Paint::Operand),
            Meaning::Operator(_) | Meaning::Symbol(_) => (token.text, Paint::Operator),
            Meaning::Opening | Meaning::Closing | Meaning::Other => {
                (token.text, Paint::Punctuation)
            }
        });
    }
    tokens
}
