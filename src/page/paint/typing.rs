//! The screens on which an expression, values or a step are typed.

use super::painter::Painter;
use crate::page::parts::{Button, Field, Part};
use crate::page::phrase::Phrase;
use crate::ui::description::{EditorScreen, PromptScreen};
use crate::ui::signs::Tone;
use crate::ui::widgets::line_edit::LineEdit;

const ACCEPT: &str = "accept";

impl Field {
    /// Enter does what the button does.
    pub(super) fn of_line(label: &str, line: &LineEdit, button: Option<&Button>) -> Self {
        Self {
            number: 0,
            label: label.to_owned(),
            text: line.text().to_owned(),
            max_chars: line.max_chars(),
            enter: button.map(|button| button.tap.clone()),
            grows_left: false,
        }
    }
}

impl Painter<'_> {
    pub(super) fn paint_editor(&mut self, screen: &EditorScreen<'_>) {
        self.screen.title = "Edit".to_owned();
        let button = self.sending_button(ACCEPT);
        let field = Field::of_line("Expression", screen.line, button.as_ref());
        self.add(Part::Field { field, button });
        let tone = if screen.fault.is_some() {
            Tone::Pending
        } else {
            Tone::Plain
        };
        let status = self.message(
            Phrase::default(),
            tone,
            std::slice::from_ref(&screen.status),
        );
        self.add(Part::Message(status));
    }

    pub(super) fn paint_prompt(&mut self, screen: &PromptScreen<'_>) {
        self.screen.title = screen.title.to_owned();
        let source = self.source(&screen.slideshow.visualizer.staged().scene(), None);
        self.add(source);
        let advice = self.message(
            Phrase::default(),
            Tone::Plain,
            std::slice::from_ref(&screen.advice),
        );
        self.add(Part::Message(advice));
        for (number, (label, text)) in screen.fields.iter().enumerate() {
            let mut button = None;
            if number + 1 == screen.fields.len() {
                button = self.sending_button(ACCEPT);
            }
            let field = Field {
                number,
                text: text.clone(),
                max_chars: PromptScreen::MAX_FIELD_CHARS,
                ..Field::of_line(label, screen.line, button.as_ref())
            };
            self.add(Part::Field { field, button });
        }
    }
}
