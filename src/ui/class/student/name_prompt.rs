//! Asks a student who is to hand work in for their name, if ssh gave none.

use std::sync::Arc;

use crate::class::{MAX_NAME_CHARS, as_one_word, is_a_name};
use crate::explain::code;
use crate::ui::app::App;
use crate::ui::description::{Description, JoiningScreen};
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::Enter;
use crate::ui::keys::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{DropBox, Homework, Shared};
use crate::ui::widgets::line_edit::LineEdit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Begin;

impl Named for Begin {
    fn name(self) -> &'static str {
        "begin"
    }
}

const KEYS: &[Binding<Begin>] = &[bind(&[Enter], Begin, "begin", "begin the lesson")];

struct NamePrompt {
    line: LineEdit,
}

impl App {
    /// The program for work that is handed in on a server. It first asks for the student's name, if
    /// `name` could be anyone's.
    pub fn with_homework(mut shared: Shared, name: String, drop_box: Arc<dyn DropBox>) -> Self {
        let is_named = is_a_name(&name);
        shared.learner.homework = Some(Homework {
            student: name,
            drop_box,
        });
        let mut app = Self::new(shared);
        if !is_named {
            app.tell(None);
            let line = LineEdit::new("", MAX_NAME_CHARS);
            app.push(Box::new(NamePrompt { line }));
        }
        app
    }
}

impl Layer for NamePrompt {
    type Command = Begin;

    fn keymap(&self, _: &Shared) -> Keymap<Begin> {
        Keymap::new(KEYS).with_common(WHILE_TYPING)
    }

    fn handle(&mut self, _: Begin, shared: &mut Shared) -> Vec<Effect> {
        let name = as_one_word(self.line.text());
        if !is_a_name(&name) {
            return vec![Effect::tell(
                "Give a name that your teacher will know you by.",
            )];
        }
        let mut effects = vec![Effect::Close];
        if let Some(homework) = &mut shared.learner.homework {
            homework.student = name;
            effects.push(Effect::Tell(homework.greeting()));
        }
        effects
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        Effect::tell_if_any(self.line.handle(input))
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        let question = code("What is your name?");
        Description::Joining(JoiningScreen {
            words: format!(
                "{question} Your first answer to each question goes to your teacher under it."
            )
            .into(),
            line: Some(&self.line),
        })
    }
}
