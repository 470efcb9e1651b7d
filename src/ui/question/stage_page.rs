//! Draws a question that stands under the stage.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::attempt::{Attempt, Phase};
use super::keys::{AnswerCommand, MOVES, TYPED_ANSWER};
use super::moves::Moves;
use super::poll_pane::PollPane;
use crate::explain::Prose;
use crate::practice::Judgement;
use crate::ui::Canvas;
use crate::ui::keymap::{Binding, key_for};
use crate::ui::motion::Ride;
use crate::ui::stage::{FEWEST_ROWS, Floor, RowDemand, Scene, SourceLine, Stage, Surroundings};
use crate::ui::theme::{BAD, STRONG};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::words::{Words, rows_with_heading};

/// Enough for why an answer cannot be read, so that the stage does not jump when that is said.
const ADVICE_CHARS: u16 = 120;
/// Enough for what is said about a wrong move.
const MOVE_MESSAGE_CHARS: u16 = 260;
/// Beside the stack, a question needs this many columns.
const LEAST_COLUMNS: u16 = 56;

/// Gives the room for the question, which needs `rows` at a given width. If the stage cannot fit too, it gives way.
pub(crate) fn draw_stage_over(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, rows: &dyn Fn(u16) -> u16) -> Rect {
    if rows(area.width) + FEWEST_ROWS > area.height {
        let source_rows = if rows(area.width) < area.height { 1 } else { 0 };
        let [source, rest] = Layout::vertical([Constraint::Length(source_rows), Constraint::Fill(1)]).areas(area);
        canvas.render(SourceLine(scene), source);
        return rest;
    }
    let surroundings = Surroundings { source: true, notes_rows: rows, notes_least_width: LEAST_COLUMNS };
    let floor = Floor::new(area, scene, canvas.theme, surroundings);
    canvas.render(Stage { scene, floor: &floor, ride: None }, area);
    floor.notes
}

pub(super) fn draw_choosing(attempt: &Attempt, canvas: &mut Canvas, area: Rect) {
    let (quiz, scene) = (attempt.quiz(), attempt.staged.scene());
    let Some(poll) = quiz.poll() else { return };
    if let Some(verdict) = attempt.verdict() {
        return draw_verdict(&poll.asked_step.map_or(scene, |step| scene.before_move(step)), canvas, area, verdict);
    }
    let vote = if let Phase::Sent(sent) = &attempt.phase { poll.place_of(sent) } else { None };
    let aside = if vote.is_some() { "" } else { "press a letter" };
    PollPane { scene, question: &quiz.words.plain(), poll, tally: None, vote, aside }.draw(canvas, area);
}

pub(super) fn draw_typing(attempt: &Attempt, line: &LineEdit, canvas: &mut Canvas, area: Rect) {
    let scene = &attempt.staged.scene();
    if let Some(verdict) = attempt.verdict() {
        return draw_marked_answer(scene, canvas, area, verdict);
    }
    let advice = Prose::from(match &attempt.messages()[..] {
        [] => format!("Type your answer, and press {}.", key_for(TYPED_ANSWER, AnswerCommand::Accept)),
        told => told.iter().map(Prose::to_string).collect::<Vec<_>>().join(" "),
    });
    let notes = draw_stage_over(scene, canvas, area, &|columns| 2 + ADVICE_CHARS.div_ceil(columns.max(1)));
    let [heading, typing, advice_area] =
        Layout::vertical([Constraint::Length(1), Constraint::Length(1), Constraint::Fill(1)]).areas(notes);
    let [mark, text] = Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(typing);
    canvas.render(&Heading::new(attempt.quiz().words.plain()), heading);
    canvas.render(Span::styled("›", STRONG), mark);
    line.draw(canvas, text, None);
    canvas.render(Words::new(&advice, canvas.theme), advice_area);
}

fn draw_verdict(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, verdict: &Judgement) {
    let (theme, words) = (canvas.theme, &verdict.words);
    let notes = draw_stage_over(scene, canvas, area, &|columns| rows_with_heading(words, theme, columns));
    draw_words(canvas, notes, verdict.is_right(), words);
}

/// A wrong expression stands over the right one, in place of the stage.
fn draw_marked_answer(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, answer: &Judgement) {
    let Some(alignment) = &answer.alignment else {
        return draw_verdict(scene, canvas, area, answer);
    };
    let demand = RowDemand::of(compared::widest_labels(alignment).iter());
    let spare = area.height.saturating_sub(4 + rows_with_heading(&answer.words, canvas.theme, area.width));
    let fits = |size: &CarSize| demand.width(*size) <= area.width && 2 * size.rows <= spare.max(2);
    let size = CarSize::MEDIUM.and_smaller().find(fits).unwrap_or(CarSize::SNUG);
    let rows = [1, 1, size.rows, 1, 1, size.rows].map(Constraint::Length);
    let [source, own_heading, own, marks, right_heading, right, rest] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
    canvas.render(SourceLine(scene), source);
    canvas.render(&Heading::new("Your answer"), own_heading);
    let row = compared::draw_row(canvas, own, alignment, Whose::Student, size);
    compared::mark_differences(canvas, marks, alignment, &row);
    canvas.render(&Heading::new("Right answer"), right_heading);
    compared::draw_row(canvas, right, alignment, Whose::Right, size);
    // The first sentence only gives the right answer, which the cars have done.
    draw_words(canvas, rest, false, &answer.words[1..]);
}

/// The sentences that matter most come first, and one that has no room is left out whole.
fn draw_words(canvas: &mut Canvas, area: Rect, is_right: bool, words: &[Prose]) {
    let [heading, mut rest] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
    canvas.render(&Heading::verdict(is_right), heading);
    for (place, sentence) in words.iter().enumerate() {
        let sentence = Words::new(sentence, canvas.theme);
        let rows = sentence.rows(rest.width);
        if place > 0 && rows > rest.height {
            break;
        }
        let [own, below] = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(rest);
        canvas.render(sentence, own);
        rest = below;
    }
}

/// Gives the room that it has no use for.
pub(super) fn draw_moves(
    attempt: &Attempt,
    moves: &Moves,
    canvas: &mut Canvas,
    area: Rect,
    ride: Option<Ride>,
) -> Rect {
    let choice = |binding: &Binding<AnswerCommand>| format!("{} to {}", key_for(MOVES, binding.command), binding.help);
    let choices: Vec<_> = MOVES.iter().map(choice).collect();
    let mut messages = attempt.messages();
    let heading = match attempt.phase {
        Phase::Open(_) => {
            messages.extend(attempt.introduction.clone().filter(|_| messages.is_empty()));
            messages.push(format!("You are the algorithm. Press {}.", choices.join(", ")).into());
            Heading::new("Your move")
        }
        Phase::Corrected(_) => Heading::styled("Try again", BAD),
        _ => attempt.heading(),
    };
    let notes_rows = |columns: u16| 1 + MOVE_MESSAGE_CHARS.div_ceil(columns.max(1));
    // The last move, with the cursor already on the token of the next.
    let scene = attempt.staged.scene().asking_about(moves.steps().1);
    let surroundings = Surroundings { source: true, notes_rows: &notes_rows, notes_least_width: 40 };
    let floor = Floor::new(area, &scene, canvas.theme, surroundings);
    canvas.render(Stage { scene: &scene, floor: &floor, ride }, area);
    let rest = attempt.scroll.draw(canvas, floor.notes, heading, &messages);
    rest.intersection(Rect { y: floor.notes.y + notes_rows(floor.notes.width), ..floor.notes })
}
