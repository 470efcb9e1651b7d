//! Draws the stage on which the student makes the moves.

use ratatui::layout::Rect;

use super::attempt::{Attempt, Phase, message_rows};
use super::keys::{AnswerCommand, MOVES};
use super::moves::Moves;
use crate::explain::Prose;
use crate::ui::Canvas;
use crate::ui::keymap::{Binding, key_for};
use crate::ui::motion::Ride;
use crate::ui::stage::{Floor, Stage, Surroundings};
use crate::ui::widgets::heading::Heading;

pub(super) fn draw(
    attempt: &Attempt,
    moves: &Moves,
    canvas: &mut Canvas,
    area: Rect,
    ride: Option<Ride>,
) {
    // The last move, with the cursor already on the token of the next.
    let scene = attempt.staged.scene().asking_about(moves.steps().1);
    let floor = Floor::new(
        area,
        &scene,
        canvas.theme,
        Surroundings {
            source: true,
            notes_rows: &message_rows,
            notes_min_width: 40,
            notes_may_shrink: true,
        },
    );
    canvas.render(
        Stage {
            scene: &scene,
            floor: &floor,
            ride,
        },
        area,
    );
    let Phase::Open(told) = &attempt.phase else {
        return attempt.draw_message(canvas, floor.notes, Prose::default);
    };

    let choice = |binding: &Binding<AnswerCommand>| {
        format!("{} to {}", key_for(MOVES, binding.command), binding.help)
    };
    let has_brackets = scene.run.expression.has_brackets();
    let choices: Vec<_> = MOVES
        .iter()
        .take(if has_brackets { 4 } else { 3 })
        .map(choice)
        .collect();
    let introduction = attempt
        .introduction
        .clone()
        .filter(|_| moves.made() == 0 && told.is_empty());
    let keys = format!("You are the algorithm. Press {}.", choices.join(", ")).into();
    let messages: Vec<_> = introduction
        .into_iter()
        .chain(told.iter().cloned())
        .chain([keys])
        .collect();
    attempt
        .scroll
        .draw(canvas, floor.notes, Heading::new("Your move"), &messages);
}
