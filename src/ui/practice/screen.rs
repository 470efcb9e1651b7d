//! The practice screen: its header, and whichever page is open.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::attempt::{Mark, Work};
use super::moves::Moves;
use super::{Page, Practice, Purpose, ROUND_LENGTH, messages, question, report, table_page};
use crate::choice::Choice;
use crate::explain::Prose;
use crate::explain::text::{capitalised, clip_end};
use crate::ui::Canvas;
use crate::ui::keymap::{Binding, MOVES, key_for};
use crate::ui::motion::Ride;
use crate::ui::stage::{Floor, Stage, Surroundings};
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, STRONG};
use crate::ui::widgets::heading::Heading;

/// Enough for what is said about a wrong move.
const MOVE_MESSAGE_CHARS: u16 = 260;

pub(crate) fn draw(practice: &Practice, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) {
    let warning_rows = if practice.warning.is_some() { 1 } else { 0 };
    let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(warning_rows)];
    let [header, body, warning] = Layout::vertical(rows).areas(area);
    draw_header(practice, canvas, header);
    if let Some(words) = &practice.warning {
        canvas.render(Span::styled(clip_end(words, warning.width.into()), BAD), warning);
    }
    match (&practice.attempt.work, practice.page) {
        _ if practice.shows_progress => report::draw_progress(practice, canvas, body),
        (_, Page::Summary) => report::draw_summary(practice, canvas, body),
        (Work::Moving(moves), _) => draw_moves(practice, moves, canvas, body, ride),
        (Work::Filling(table), _) => table_page::draw(practice, table, canvas, body),
        _ => question::draw(practice, canvas, body),
    }
}

fn draw_header(practice: &Practice, canvas: &mut Canvas, area: Rect) {
    let problem = &practice.attempt.problem;
    if practice.purpose == Purpose::OwnExpression {
        let title = [Span::styled("shunt ", STRONG), Span::styled(" Try it yourself ", CHOSEN)];
        return canvas.render(Line::from_iter(title), area);
    }
    let mut left = Line::from(Span::styled("shunt practice ", STRONG));
    if practice.page == Page::Problem {
        left.push_span(Span::styled(format!(" {} ", capitalised(problem.exercise.drill().name())), CHOSEN));
        left.push_span(Span::styled(format!(" level {}", problem.level), FAINT));
    }
    let number = (practice.round.len() + 1).min(ROUND_LENGTH);
    let symbol = |(index, mark): (usize, Option<Mark>)| match mark {
        Some(Mark::Right) => Span::styled("✓ ", GOOD),
        Some(Mark::Wrong) => Span::styled("✗ ", BAD),
        Some(Mark::Skipped) => Span::styled("- ", FAINT),
        None if index + 1 == number => Span::styled("● ", STRONG),
        None => Span::styled("○ ", FAINT),
    };
    let place = Span::raw(format!(" {number}/{ROUND_LENGTH}"));
    let with_marks: Line<'_> = practice.marks().into_iter().enumerate().map(symbol).chain([place.clone()]).collect();
    let right = if left.width() + with_marks.width() < area.width.into() { with_marks } else { place.into() };
    canvas.render(left, area);
    canvas.render(right.right_aligned(), area);
}

fn draw_moves(practice: &Practice, moves: &Moves, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) {
    let attempt = &practice.attempt;
    let choice = |binding: &Binding| format!("{} to {}", key_for(MOVES, binding.command), binding.help);
    let choices: Vec<_> = MOVES.iter().map(choice).collect();
    let ask = Prose::from(format!("You are the algorithm. Press {}.", choices.join(", ")));
    let asks = !attempt.is_over && !attempt.corrects;
    let introduction = attempt.introduction().filter(|_| attempt.messages.is_empty());
    let all: Vec<_> =
        introduction.into_iter().chain(attempt.messages.iter().cloned()).chain(asks.then_some(ask)).collect();
    let heading = match (attempt.is_over, attempt.corrects) {
        (false, false) => Heading::new("Your move"),
        (false, true) => Heading::styled("Try again", BAD),
        (true, _) => messages::verdict(attempt),
    };
    let notes_rows = |columns: u16| 1 + MOVE_MESSAGE_CHARS.div_ceil(columns.max(1));
    let scene = moves.scene();
    let floor = Floor::new(
        area,
        &scene,
        canvas.theme,
        Surroundings { source: true, notes_rows: &notes_rows, notes_least_width: 40 },
    );
    canvas.render(Stage { scene: &scene, floor: &floor, ride }, area);
    let rest = messages::draw(practice, canvas, floor.notes, heading, &all);
    report::draw_round_and_skills(
        practice,
        canvas,
        rest,
        notes_rows(floor.notes.width).saturating_sub(rest.y - floor.notes.y),
    );
}
