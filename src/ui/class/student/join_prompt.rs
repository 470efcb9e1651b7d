//! What a student is shown while their name has not got them a seat.

use crate::class::{Event, LinkId, MAX_NAME_CHARS, SeatId, Standing, Token, as_one_word};
use crate::explain::code;
use crate::ui::class::live::SharedClass;
use crate::ui::description::{Description, JoiningScreen};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::line_edit::LineEdit;

/// The most seats of one name that are listed. The rest are only counted.
const MAX_SEATS_NAMED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    /// Sends what has been typed.
    Join,
    Rejoin,
    JoinAsNew,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Join => "join",
            Self::Rejoin => "rejoin",
            Self::JoinAsNew => "join-as-new",
        }
    }
}

const TYPING: &[Binding<Command>] =
    &[bind(&[Enter], Command::Join, "join", "join the class").button(Slot::Inline, "Join")];
const REJOINING: &[Binding<Command>] = &[
    bind(&[Char('y')], Command::Rejoin, "yes", "take your seat back"),
    bind(
        &[Enter, Char('n')],
        Command::JoinAsNew,
        "no, I am new",
        "join under a name of your own",
    ),
];

pub(super) struct JoinPrompt {
    class: SharedClass,
    link: LinkId,
    token: Option<Token>,
    pub standing: Standing,
    /// The empty seats of their name, with the name that each has.
    offered: Vec<(SeatId, String)>,
    line: LineEdit,
}

impl JoinPrompt {
    pub fn new(class: SharedClass, link: LinkId, token: Option<Token>, standing: Standing) -> Self {
        let mut offered = Vec::new();
        if let Standing::Choosing { seats, .. } = &standing {
            let state = class.state();
            for &seat in seats {
                offered.extend(state.roster().owner(seat).map(|it| (seat, it.name.clone())));
            }
        }
        Self {
            class,
            link,
            token,
            standing,
            offered,
            line: LineEdit::new("", MAX_NAME_CHARS),
        }
    }

    fn asks_for_a_name(&self) -> bool {
        matches!(self.standing, Standing::NeedsName | Standing::Full) || self.offered.len() > 1
    }

    /// What is typed is a name to join with or, among several seats, the name of their own.
    fn send_name(&self) -> Vec<Effect> {
        let name = as_one_word(self.line.text());
        if self.offered.is_empty() {
            self.class
                .send(Event::Join(self.link, name, self.token.clone()));
            return Vec::new();
        }
        let mut offered = self.offered.iter();
        let own = offered.find(|(_, seat)| seat.to_lowercase() == name.to_lowercase());
        if own.is_none() && !name.is_empty() {
            let words = format!("No empty seat is called {}.", code(&name));
            return vec![Effect::tell(words)];
        }
        self.choose(own.map(|&(seat, _)| seat))
    }

    fn choose(&self, seat: Option<SeatId>) -> Vec<Effect> {
        self.class.send(Event::ChooseSeat(self.link, seat));
        Vec::new()
    }

    fn words(&self) -> String {
        match &self.standing {
            Standing::NeedsName => format!(
                "{} Your answers are saved under it.",
                code("What is your name?")
            ),
            Standing::Full => {
                "The list of names is full. Only someone who has been here can join. Type your \
                 name."
                    .to_owned()
            }
            Standing::Checking { name, .. } => format!(
                "Someone has joined as {}. Checking whether they are still connected.",
                code(name)
            ),
            Standing::Choosing { .. } => self.words_on_empty_seats(),
            Standing::Replaced | Standing::Seated(_) => String::new(),
        }
    }

    fn words_on_empty_seats(&self) -> String {
        let question = code("Is that you, rejoining?");
        let new = key_for(REJOINING, Command::JoinAsNew);
        if let [(_, name)] = &self.offered[..] {
            let yes = key_for(REJOINING, Command::Rejoin);
            return format!(
                "{} has answered in this class, and is not connected now. {question} {yes} takes \
                 that seat back. {new} gives you a seat of your own.",
                code(name)
            );
        }
        let named = self.offered.iter().take(MAX_SEATS_NAMED);
        let mut names: Vec<_> = named.map(|(_, name)| code(name)).collect();
        if self.offered.len() > MAX_SEATS_NAMED {
            names.push(format!("and {} more", self.offered.len() - MAX_SEATS_NAMED));
        }
        format!(
            "These seats are empty: {}. {} Type the name that your screen gave you. If it gave \
             none, you had no number. If you are new, press {new} alone.",
            names.join(", "),
            code("Is one of them yours?")
        )
    }
}

impl Layer for JoinPrompt {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let keys = match self.standing {
            Standing::NeedsName | Standing::Full => TYPING,
            Standing::Choosing { .. } if self.asks_for_a_name() => TYPING,
            Standing::Choosing { .. } => REJOINING,
            Standing::Checking { .. } | Standing::Replaced | Standing::Seated(_) => &[],
        };
        Keymap::new(keys).with_common(WHILE_TYPING)
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Join => self.send_name(),
            Command::Rejoin => self.choose(self.offered.first().map(|&(seat, _)| seat)),
            Command::JoinAsNew => self.choose(None),
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if !self.asks_for_a_name() {
            return Vec::new();
        }
        Effect::tell_if_any(self.line.handle(input))
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::Joining(JoiningScreen {
            words: self.words().into(),
            line: if self.asks_for_a_name() {
                Some(&self.line)
            } else {
                None
            },
        })
    }
}
