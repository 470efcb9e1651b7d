//! Draws a problem that is answered by typing or pointing: its tokens as cars, and the answer's too.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::attempt::{Attempt, Work};
use crate::explain::{Prose, kind_name};
use crate::machine::Target;
use crate::practice::Quiz;
use crate::syntax::TokenId;
use crate::ui::Canvas;
use crate::ui::stage::RowDemand;
use crate::ui::theme::{Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::{CarRow, Tokens};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::words::{Words, rows_with_heading};

/// Room for a hint or two is kept from the start, so that asking for one does not shrink the cars.
const LEAST_MESSAGE_ROWS: u16 = 4;

const MESSAGE_ROWS_UNDER_ANSWERS: u16 = 7;

/// The rows of each part of the page. A part with none is left out.
#[derive(Clone, Copy)]
struct Rows {
    prompt: u16,
    problem: u16,
    pointer: u16,
    /// The heading and the line being typed.
    typing: u16,
    answer: u16,
    /// Under a wrong answer, a mark at each difference.
    marks: u16,
    right_answer: u16,
    messages: u16,
}

impl Rows {
    fn total(self) -> u16 {
        1 + self.prompt
            + self.problem
            + self.pointer
            + self.typing
            + self.answer
            + self.marks
            + self.right_answer
            + self.messages
    }
}

/// Gives the room that it has no use for.
pub(super) fn draw(attempt: &Attempt, canvas: &mut Canvas, area: Rect) -> Rect {
    let (quiz, theme) = (attempt.quiz(), canvas.theme);
    let tokens = problem_tokens(attempt);
    let marked = marked_token(attempt);
    let mut told = attempt.messages();
    if told.is_empty() {
        told.extend(attempt.introduction.iter().cloned().chain([waiting_message(attempt)]));
    }
    let is_typed = matches!(attempt.work, Work::Typing(_));
    let is_right = attempt.verdict().is_some_and(|verdict| verdict.is_right());
    let shows_right_answer = is_typed && attempt.is_over() && !is_right;
    let alignment = attempt.verdict().and_then(|verdict| verdict.alignment.as_ref());

    let rows_with = |size: CarSize| Rows {
        prompt: Words::new(&quiz.words, theme).rows(area.width),
        problem: size.rows,
        pointer: if marked.is_some() || !is_typed { 1 } else { 0 },
        typing: if is_typed { 2 } else { 0 },
        answer: if is_typed { size.rows } else { 0 },
        marks: if alignment.is_some() { 1 } else { 0 },
        right_answer: if shows_right_answer { 1 + size.rows } else { 0 },
        messages: rows_with_heading(&told, theme, area.width).max(LEAST_MESSAGE_ROWS),
    };
    let demand = RowDemand::of(tokens.iter().map(|(label, _)| label));
    let compared_demand =
        RowDemand::of(alignment.into_iter().flat_map(compared::widest_labels).collect::<Vec<_>>().iter());
    let width_at = |size| demand.width(size).max(compared_demand.width(size));
    let largest = CarSize::largest_for(tokens.iter().map(|(label, _)| label), theme.ascii);
    let fits = |size: &CarSize| width_at(*size) <= area.width && rows_with(*size).total() <= area.height;
    let smallest = if width_at(CarSize::SMALL) <= area.width { CarSize::SMALL } else { CarSize::SNUG };
    let size = largest.and_smaller().find(fits).unwrap_or(smallest);
    let rows = make_room(rows_with(size), attempt.is_over(), area.height);

    // Each of the parts stands under a blank row, if there are enough for them all.
    let parts =
        [1 + rows.prompt + rows.problem + rows.pointer, rows.typing + rows.answer + rows.marks, rows.right_answer];
    let gap = if rows.total() + 4 <= area.height { 1 } else { 0 };
    let spaced = parts.map(|rows| Constraint::Length(if rows > 0 { rows + gap } else { 0 }));
    let [_, problem_area, answer_area, right_area, messages_area] =
        Layout::vertical([Constraint::Length(gap), spaced[0], spaced[1], spaced[2], Constraint::Fill(1)]).areas(area);

    let [heading, prompt_area, cars, pointer] =
        Layout::vertical([1, rows.prompt, rows.problem, rows.pointer].map(Constraint::Length)).areas(problem_area);
    // Cars cannot be copied, so the problem stands as text too.
    let title = format!("Problem  {}", quiz.question.expression.source());
    canvas.render(&Heading::new(if title.len() < area.width.into() { &title } else { "Problem" }), heading);
    canvas.render(Words::new(&quiz.words, theme), prompt_area);
    let row = draw_cars(canvas, cars, &tokens, marked.unwrap_or(0) as usize, size);
    if let Some((id, car)) = marked.and_then(|id| Some((id, row.area_of(id as usize)?))) {
        let label = format!("token {}, {}", id + 1, kind_name(&quiz.question.expression, id));
        canvas.render(Pointer { column: centre(car).x, label: &label }, pointer);
    }
    if let Work::Typing(line) = &attempt.work {
        let [heading, typing, cars, marks] =
            Layout::vertical([1, 1, rows.answer, rows.marks].map(Constraint::Length)).areas(answer_area);
        let [mark, text] = Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(typing);
        canvas.render(&Heading::new("Your answer"), heading);
        canvas.render(Span::styled("›", STRONG), mark);
        line.draw(canvas, text, None);
        canvas.cursor = canvas.cursor.filter(|_| !attempt.is_over());
        let typed = answer_tokens(quiz, line.text());
        if typed.is_empty() && !attempt.is_over() {
            let place = Car::new("?", Paint::Operand, size).with(Presence::Outline);
            canvas.render(&place, Rect { width: place.width(), ..cars });
        }
        match alignment {
            Some(alignment) => {
                let row = compared::draw_row(canvas, cars, alignment, Whose::Student, size);
                compared::mark_differences(canvas, marks, alignment, &row);
            }
            None => _ = draw_cars(canvas, cars, &typed, typed.len(), size),
        }
    }
    if rows.right_answer > 0 {
        let [heading, cars] = Layout::vertical([1, size.rows].map(Constraint::Length)).areas(right_area);
        canvas.render(&Heading::new("Right answer"), heading);
        match alignment {
            Some(alignment) => compared::draw_row(canvas, cars, alignment, Whose::Right, size),
            None => draw_cars(canvas, cars, &answer_tokens(quiz, &quiz.answer()), 0, size),
        };
    }
    let rest = attempt.scroll.draw(canvas, messages_area, attempt.heading(), &told);
    rest.intersection(Rect { y: messages_area.y + rows.messages, ..messages_area })
}

/// Where even the smallest cars are too much, parts give way. What is said last about a wrong answer can be scrolled
/// to, so the two rows of cars come before it.
fn make_room(mut rows: Rows, is_over: bool, height: u16) -> Rows {
    if rows.total() > height && is_over {
        rows.prompt = 0;
    }
    if rows.total() > height && rows.marks > 0 {
        rows.problem = 0;
        rows.messages = rows.messages.min(MESSAGE_ROWS_UNDER_ANSWERS);
    }
    if rows.total() > height {
        rows.right_answer = 0;
    }
    if rows.total() > height {
        rows.answer = 0;
        rows.marks = 0;
    }
    rows
}

fn draw_cars(canvas: &mut Canvas, area: Rect, tokens: &Tokens, focus: usize, size: CarSize) -> CarRow {
    let row = CarRow::of_tokens(area, tokens, focus, size);
    canvas.render(&row, area);
    row
}

fn waiting_message(attempt: &Attempt) -> Prose {
    Prose::from(match attempt.work {
        _ if attempt.quiz().question.stack_after.is_some() => "Type the numbers, with a space between each two.",
        _ if attempt.quiz().question.target() == Target::Value => "Work it out to the end, and type the number.",
        Work::Typing(_) => "Type your answer, with or without spaces between the tokens.",
        _ => "Press ← or → to point at a token. If something is missing, the token on either side of the gap will do.",
    })
}

fn marked_token(attempt: &Attempt) -> Option<TokenId> {
    match attempt.work {
        Work::Pointing(at) => at,
        _ => attempt.quiz().question.stack_after.map(|tokens| tokens - 1),
    }
}

/// A faulty token shows as one only when the problem is over.
fn problem_tokens(attempt: &Attempt) -> Tokens {
    let expression = &attempt.quiz().question.expression;
    let culprit = expression.error().filter(|_| attempt.is_over()).map(|error| expression.culprit(error));
    let paint = |id| if culprit == Some(id) { Paint::Fault } else { Paint::of(expression.kind(id)) };
    (0..expression.count()).map(|id| (expression.lexeme(id).into_owned(), paint(id))).collect()
}

/// Cuts a half-typed answer into the problem's own tokens. This is only for show: marking reads the whole answer.
fn answer_tokens(quiz: &Quiz, text: &str) -> Tokens {
    if quiz.question.target() == Target::Value {
        return text.split_whitespace().map(|value| (value.to_owned(), Paint::Operand)).collect();
    }
    let expression = &quiz.question.expression;
    let spellings =
        |id| [expression.lexeme(id), expression.symbol(id)].map(|text| (text, Paint::of(expression.kind(id))));
    let known: Vec<_> = (0..expression.count()).flat_map(spellings).collect();
    let (mut tokens, mut rest) = (Tokens::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let longest =
            known.iter().filter(|(text, _)| rest.starts_with(text.as_ref())).max_by_key(|(text, _)| text.len());
        let (length, paint) = match longest {
            Some((text, paint)) => (text.len(), *paint),
            None if first.is_alphanumeric() => (first.len_utf8(), Paint::Operand),
            None if "()[]{},".contains(first) => (first.len_utf8(), Paint::Punctuation),
            None => (first.len_utf8(), Paint::Operator),
        };
        tokens.push((rest[..length].to_owned(), paint));
        rest = rest[length..].trim_start();
    }
    tokens
}
