//! What a student is asked when their name does not get them a seat at once.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::seat::{MAX_NAME_CHARS, Refusal, as_one_word};
use crate::explain::{Prose, code};
use crate::ui::Key::*;
use crate::ui::host::Claim;
use crate::ui::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::panel::Part;
use crate::ui::state::Shared;
use crate::ui::theme::STRONG;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::words::Words;
use crate::ui::{Canvas, Input, Request};

impl Named for Claim {
    fn name(self) -> &'static str {
        match self {
            Self::None => "join",
            Self::Rejoining => "rejoin",
            Self::Namesake => "join-as-new",
        }
    }
}

const NAMING: &[Binding<Claim>] = &[bind(&[Enter], Claim::None, "join", "join under this name")];
const REJOINING: &[Binding<Claim>] = &[
    bind(
        &[Enter, Char('n')],
        Claim::Namesake,
        "no, I am new",
        "join under a name of your own",
    ),
    bind(&[Char('y')], Claim::Rejoining, "yes", "take your seat back"),
];

pub(super) struct JoinPrompt {
    name: String,
    refusal: Refusal,
    line: LineEdit,
}

impl JoinPrompt {
    pub fn new(name: String, refusal: Refusal) -> Self {
        Self {
            name,
            refusal,
            line: LineEdit::new("", MAX_NAME_CHARS),
        }
    }

    fn asks_for_a_name(&self) -> bool {
        self.refusal != Refusal::InUse
    }
}

impl Layer for JoinPrompt {
    type Command = Claim;

    fn keymap(&self, _: &Shared) -> Keymap<Claim> {
        Keymap::new(if self.asks_for_a_name() {
            NAMING
        } else {
            REJOINING
        })
        .with_common(WHILE_TYPING)
    }

    fn handle(&mut self, claim: Claim, _: &mut Shared) -> Vec<Effect> {
        let name = if self.asks_for_a_name() {
            as_one_word(self.line.text())
        } else {
            self.name.clone()
        };
        vec![Effect::Close, Effect::Host(Request::Join(name, claim))]
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        Vec::from_iter(
            self.line
                .handle(input)
                .filter(|_| self.asks_for_a_name())
                .map(Effect::Tell),
        )
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let (name, [yes, no]) = (
            code(&self.name),
            [Claim::Rejoining, Claim::Namesake].map(|it| key_for(REJOINING, it)),
        );
        let words = Prose::from(match self.refusal {
            Refusal::NotAName => format!("{} Your answers are saved under it.", code("What is your name?")),
            Refusal::Full => {
                "The list of names is full. Only someone who has been here can join. Type your name.".into()
            }
            Refusal::InUse => format!(
                "Someone called {name} has joined this class. {} {yes} takes that seat, with its answers. {no} gives you a seat of your own.",
                code("Is that you, rejoining?")
            ),
        });
        if canvas.is_page() {
            canvas.add(Part::words(&words));
            if self.asks_for_a_name() {
                canvas.add(Part::field("Your name", &self.line, Some("Join")));
            }
            return canvas.say(|| words.plain());
        }
        let words = Words::new(&words, canvas.theme);
        let rows = [0, words.rows(area.width), 1].map(Constraint::Length);
        let [_, question, answer] = Layout::vertical(rows).spacing(1).areas(area);
        canvas.render(words, question);
        if self.asks_for_a_name() {
            let [mark, text] =
                Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(answer);
            canvas.render(Span::styled("›", STRONG), mark);
            self.line.draw(canvas, text, None);
        }
    }
}
