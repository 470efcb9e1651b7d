//! Asks the teacher before something that the class would notice at once.

use ratatui::layout::{Rect, Size};

use crate::explain::Prose;
use crate::explain::text::counted;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::words::Words;
use crate::ui::{Canvas, Input};

const GOING_ON: Binding<bool> = bind(&[Char('n')], false, "go on", "go on as before");
const ENDING: &[Binding<bool>] = &[
    bind(
        &[Char('y'), Char('q'), Ctrl('c')],
        true,
        "end the class",
        "end the class",
    ),
    GOING_ON,
];
const CLOSING: &[Binding<bool>] = &[bind(&[Char('y')], true, "close it", "close it"), GOING_ON];
/// A clicker has no `y`.
const GOING_BACK: &[Binding<bool>] = &[
    bind(&[Left, PageUp, Up, Char('y')], true, "go back", "go back"),
    GOING_ON,
];

/// Its command is the teacher's answer.
pub(super) struct Confirming {
    title: &'static str,
    words: Prose,
    keys: &'static [Binding<bool>],
    /// What a yes does, once this has closed.
    then: Option<Effect>,
}

impl Confirming {
    pub fn ending(students: usize, then: Effect) -> Self {
        let words = format!(
            "That disconnects {}. {} ends it",
            counted(students, "student"),
            key_for(ENDING, true)
        );
        Self::new("End the class?", &words, ENDING, then)
    }

    pub fn closing(answers: usize, goes_back: bool, then: Effect) -> Self {
        let keys = if goes_back { GOING_BACK } else { CLOSING };
        let words = format!(
            "It has {}. {} closes it with no chart",
            counted(answers, "answer"),
            key_for(keys, true)
        );
        Self::new("Close the question?", &words, keys, then)
    }

    fn new(title: &'static str, words: &str, keys: &'static [Binding<bool>], then: Effect) -> Self {
        Self {
            title,
            words: format!("{words}, and any other key goes on.").into(),
            keys,
            then: Some(then),
        }
    }

    pub fn is_about_ending(&self) -> bool {
        self.keys[0].keys == ENDING[0].keys
    }
}

impl Layer for Confirming {
    type Command = bool;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<bool> {
        Keymap::new(self.keys).with_common(&[])
    }

    fn handle(&mut self, is_meant: bool, _: &mut Shared) -> Vec<Effect> {
        [Effect::Close]
            .into_iter()
            .chain(self.then.take().filter(|_| is_meant))
            .collect()
    }

    fn type_in(&mut self, _: &Input, _: &mut Shared) -> Vec<Effect> {
        vec![Effect::Close]
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let (words, columns) = (
            Words::new(&self.words, canvas.theme),
            Popup::room_in(area).width.min(44),
        );
        let inside = Popup {
            title: self.title,
            aside: "",
            inside: Size::new(columns, words.rows(columns)),
        };
        let inside = inside.draw(canvas, area);
        canvas.render(words, inside);
    }
}
