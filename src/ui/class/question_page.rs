//! A class's question as the room sees it: while it is open, and as a chart.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::class::{AnswerGroup, GroupLabel, ShownQuestion, Spread};
use crate::explain::text::{capitalised, counted, width};
use crate::explain::{Prose, code};
use crate::question::{Cause, Judgement, Quiz};
use crate::ui::canvas::Canvas;
use crate::ui::description::{ChartScreen, OptionRow, Tally};
use crate::ui::form::keys::letter;
use crate::ui::form::stage_for;
use crate::ui::question::{PollView, draw_note};
use crate::ui::theme::{FAINT, Paint};
use crate::ui::widgets::prose::words::Words;

/// Draws an open question, with how many have answered and how many could and, if it is asked for,
/// how the answers have fallen.
pub(super) fn draw_open(
    question: &ShownQuestion,
    (answered, all): (usize, usize),
    spread: Option<&[Spread]>,
    canvas: &mut Canvas,
    area: Rect,
) {
    let quiz = &question.quiz;
    let area = draw_note(question.note.as_ref(), canvas, area);
    let rows = match spread {
        Some(spread) => spread_rows(quiz, spread),
        None => option_rows(quiz),
    };
    let staged = stage_for(quiz);
    let view = PollView {
        quiz,
        staged: staged.as_ref(),
        rows: &rows,
        rows_under: &|_| 1,
    };
    let under = view.draw(canvas, area);
    let verb = match quiz.poll() {
        Some(_) => "voted",
        None => "answered",
    };
    let again = if question.is_under_discussion {
        " again. Discuss it with a neighbour."
    } else {
        ""
    };
    let words = Prose::from(code(format!("{answered} of {all} {verb}{again}")));
    draw_turnout(answered, all, &words, canvas, under);
}

/// A bar that fills up, with its words beside it.
fn draw_turnout(answered: usize, all: usize, words: &Prose, canvas: &mut Canvas, area: Rect) {
    let gap = (area.height / 2).min(2);
    let [_, area] = Layout::vertical([Constraint::Length(gap), Constraint::Fill(1)]).areas(area);
    let words_columns = (width(&words.plain()) as u16).max(area.width / 4);
    let bar_columns = area.width.saturating_sub(words_columns + 2);
    let [bar, beside] = Layout::horizontal([Constraint::Length(bar_columns), Constraint::Fill(1)])
        .spacing(if bar_columns > 0 { 2 } else { 0 })
        .areas(area);
    let full = (answered * usize::from(bar.width)).div_ceil(all.max(answered).max(1));
    let line = Line::from(vec![
        Span::styled("█".repeat(full), Paint::Operand.edge_style()),
        Span::styled("░".repeat(usize::from(bar.width) - full), FAINT),
    ]);
    canvas.render(line, bar);
    canvas.render(Words::new(words, canvas.theme), beside);
}

pub(super) fn describe_chart<'a>(
    quiz: &'a Quiz,
    chart: &[AnswerGroup],
    own: Option<&Arc<Judgement>>,
) -> ChartScreen<'a> {
    let poll = quiz.poll();
    let vote = poll.zip(own).and_then(|(poll, own)| poll.place_of(own));
    let mut rows = Vec::new();
    for (place, group) in chart.iter().enumerate() {
        rows.push(OptionRow {
            is_right: Some(group.cause == Cause::Right),
            is_chosen: vote == Some(place),
            tally: Some(Tally {
                count: group.count,
                at_first: group.at_first,
                caption: caption_of(group),
            }),
            ..row(quiz, place, &group.label)
        });
    }
    // An author's reason for a wrong option is already under that option.
    let reason = own
        .filter(|own| own.caption.is_empty() || !own.words.plain().starts_with(&own.caption))
        .or(poll.map(|poll| &poll.right().judgement))
        .map(|judgement| judgement.words.to_string());
    let count = counted(chart.iter().map(|group| group.count).sum(), "answer");
    let words = Prose::from(format!("{}\n{count}.", reason.unwrap_or_default()).trim_start());
    ChartScreen {
        quiz,
        staged: stage_for(quiz),
        rows,
        words,
    }
}

/// The right answer has its tick, and needs none.
fn caption_of(group: &AnswerGroup) -> String {
    if group.cause == Cause::Right {
        return String::new();
    }
    capitalised(&group.about)
}

fn option_rows(quiz: &Quiz) -> Vec<OptionRow> {
    let options = quiz.poll().into_iter().flat_map(|poll| &poll.options);
    let mut rows = Vec::new();
    for (place, option) in options.enumerate() {
        rows.push(plain_row(Some(place), option.text.clone()));
    }
    rows
}

fn spread_rows(quiz: &Quiz, spread: &[Spread]) -> Vec<OptionRow> {
    let mut rows = Vec::new();
    for (place, share) in spread.iter().enumerate() {
        rows.push(OptionRow {
            tally: Some(Tally {
                count: share.count,
                at_first: None,
                caption: String::new(),
            }),
            ..row(quiz, place, &share.label)
        });
    }
    rows
}

/// A poll's option in its own words, or else a group of typed answers.
fn row(quiz: &Quiz, place: usize, label: &GroupLabel) -> OptionRow {
    if let Some(option) = quiz.poll().and_then(|poll| poll.options.get(place)) {
        return plain_row(Some(place), option.text.clone());
    }
    match label {
        // That is a word, and not five names.
        GroupLabel::Answer(answer) if answer == "empty" => plain_row(None, "empty".into()),
        GroupLabel::Answer(answer) => plain_row(None, code(answer).into()),
        GroupLabel::Words(words) => plain_row(None, Prose::from(*words)),
    }
}

fn plain_row(option: Option<usize>, text: Prose) -> OptionRow {
    OptionRow {
        letter: option.map(|place| letter(place).to_string()),
        text,
        is_right: None,
        is_chosen: false,
        tally: None,
    }
}
