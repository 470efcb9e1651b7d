//! Draws what is said under a question.

use ratatui::layout::Rect;

use crate::explain::Prose;
use crate::ui::canvas::Canvas;
use crate::ui::description::{Message, QuestionScreen};
use crate::ui::widgets::heading::Heading;

/// The rows to keep for the message at this width.
pub(super) fn message_rows(view: &QuestionScreen<'_>, columns: u16) -> u16 {
    /// Three lines at 80 columns.
    const MESSAGE_CHARS: u16 = 3 * 76;
    match view.message {
        #[cfg(feature = "classroom")]
        Message::None => 0,
        _ => 1 + MESSAGE_CHARS.div_ceil(columns.max(1)).max(3),
    }
}

/// Draws the message under a question. It scrolls where it does not fit.
pub(super) fn draw_message(
    view: &QuestionScreen<'_>,
    how_to_answer: Prose,
    canvas: &mut Canvas,
    area: Rect,
) {
    let (heading, words) = match &view.message {
        Message::HowToAnswer(None) => (Heading::new(""), vec![how_to_answer]),
        Message::HowToAnswer(Some(introduction)) => (
            Heading::new(Message::OVER_INTRODUCTION),
            vec![introduction.clone(), how_to_answer],
        ),
        Message::Remarks(words) => (Heading::new(""), words.clone()),
        Message::Headed(caption, words) => (Heading::of_caption(caption), words.clone()),
        #[cfg(feature = "classroom")]
        Message::Receipt(words) => (Heading::new(Message::OVER_RECEIPT), vec![words.clone()]),
        #[cfg(feature = "classroom")]
        Message::None => return,
    };
    view.form.scroll.draw(canvas, area, heading, &words);
}
