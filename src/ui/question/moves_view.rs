//! Draws the stage on which the student makes the moves.

use ratatui::layout::Rect;

use super::message_view::{draw_message, message_rows};
use crate::explain::Prose;
use crate::question::Moves;
use crate::ui::canvas::Canvas;
use crate::ui::description::{Message, QuestionScreen};
use crate::ui::form::keys::{MOVES, moves_on_offer};
use crate::ui::keys::keymap::key_for;
use crate::ui::stage::{Floor, Stage, Surroundings};
use crate::ui::widgets::heading::Heading;

pub(super) fn draw(view: &QuestionScreen<'_>, moves: &Moves, canvas: &mut Canvas, area: Rect) {
    let Some(scene) = view.scene() else {
        return;
    };
    let surroundings = Surroundings {
        source: true,
        notes_rows: &|columns| message_rows(view, columns),
        notes_min_width: 40,
        notes_may_shrink: true,
    };
    let floor = Floor::new(area, &scene, canvas.theme, surroundings);
    canvas.render(
        Stage {
            scene: &scene,
            floor: &floor,
            ride: view.ride,
        },
        area,
    );
    let mut messages = match &view.message {
        Message::HowToAnswer(Some(introduction)) => vec![introduction.clone()],
        Message::HowToAnswer(None) => Vec::new(),
        Message::Remarks(words) => words.clone(),
        _ => return draw_message(view, Prose::default(), canvas, floor.notes),
    };
    messages.extend(moves.precedences(view.turn));
    let mut choices = Vec::new();
    for binding in moves_on_offer(moves) {
        choices.push(format!(
            "{} to {}",
            key_for(MOVES, binding.command),
            binding.help
        ));
    }
    messages.push(format!("You are the algorithm. Press {}.", choices.join(", ")).into());
    view.form
        .scroll
        .draw(canvas, floor.notes, Heading::new("Your move"), &messages);
}
