//! The commands that answer a question, and their keys.

use crate::choice::Choice;
use crate::machine::MoveKind;
use crate::question::Moves;
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Key;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Named, bind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AnswerCommand {
    /// An option of a poll.
    Choose(usize),
    Accept,
    PointLeft,
    PointRight,
    OtherCell,
    Move(MoveKind),
    Hint,
    Scroll(isize),
    More,
    Replay,
}

impl Named for AnswerCommand {
    fn name(self) -> &'static str {
        match self {
            Self::Choose(option) => {
                ["choose-a", "choose-b", "choose-c", "choose-d", "choose-e"][option]
            }
            Self::Accept => "accept",
            Self::PointLeft => "point-left",
            Self::PointRight => "point-right",
            Self::OtherCell => "other-cell",
            Self::Move(kind) => kind.name(),
            Self::Hint => "hint",
            Self::Scroll(1..) => "scroll-down",
            Self::Scroll(_) => "scroll-up",
            Self::More => "more",
            Self::Replay => "replay",
        }
    }
}

/// A binding for each option of a poll. They are letters because the options themselves are often
/// numbers.
pub(crate) const VOTING: &[Binding<AnswerCommand>] = &[
    bind(
        &[Char('A'), Char('a')],
        AnswerCommand::Choose(0),
        "",
        "choose A",
    ),
    bind(
        &[Char('B'), Char('b')],
        AnswerCommand::Choose(1),
        "",
        "choose B",
    ),
    bind(
        &[Char('C'), Char('c')],
        AnswerCommand::Choose(2),
        "",
        "choose C",
    ),
    bind(
        &[Char('D'), Char('d')],
        AnswerCommand::Choose(3),
        "",
        "choose D",
    ),
    bind(
        &[Char('E'), Char('e')],
        AnswerCommand::Choose(4),
        "",
        "choose E",
    ),
];

pub(crate) fn letter(option: usize) -> Key {
    VOTING[option].keys[0]
}

pub(crate) const TYPED_ANSWER: &[Binding<AnswerCommand>] =
    &[
        bind(&[Enter], AnswerCommand::Accept, "check", "check the answer")
            .button(Slot::Inline, "Send"),
    ];

pub(crate) const SENDING: &[Binding<AnswerCommand>] =
    &[
        bind(&[Enter], AnswerCommand::Accept, "send", "send your answer")
            .button(Slot::Inline, "Send"),
    ];

pub(crate) const OTHER_CELL: Binding<AnswerCommand> = bind(
    &[Tab, BackTab],
    AnswerCommand::OtherCell,
    "other cell",
    "go to the other cell",
);

pub(crate) const TABLE: &[Binding<AnswerCommand>] = &[
    bind(&[Enter], AnswerCommand::Accept, "check", "check the row").button(Slot::Inline, "Send"),
    OTHER_CELL,
    bind(&[Ctrl('t')], AnswerCommand::Hint, "hint", "the next hint").button(Slot::Under, "Hint"),
    bind(&[Down], AnswerCommand::Scroll(1), "", "scroll down"),
    bind(&[Up], AnswerCommand::Scroll(-1), "", "scroll up"),
];

pub(crate) const POINTING: &[Binding<AnswerCommand>] = &[
    bind(
        &[Enter, Char(' ')],
        AnswerCommand::Accept,
        "this one",
        "choose this token",
    )
    .button(Slot::Inline, "Send"),
    bind(
        &[Left],
        AnswerCommand::PointLeft,
        "left",
        "point further left",
    ),
    bind(
        &[Right],
        AnswerCommand::PointRight,
        "right",
        "point further right",
    ),
];

pub(crate) const MOVES: &[Binding<AnswerCommand>] = &[
    bind(
        &[Char('o'), Char('1')],
        AnswerCommand::Move(MoveKind::Output),
        "output",
        "output the token",
    )
    .button(Slot::Inline, "Output"),
    bind(
        &[Char('u'), Char('2')],
        AnswerCommand::Move(MoveKind::Push),
        "push",
        "push the token",
    )
    .button(Slot::Inline, "Push"),
    bind(
        &[Char('p'), Char('3')],
        AnswerCommand::Move(MoveKind::Pop),
        "pop",
        "pop the top to the output",
    )
    .button(Slot::Inline, "Pop"),
    bind(
        &[Char('d'), Char('4')],
        AnswerCommand::Move(MoveKind::Discard),
        "discard",
        "discard a pair of brackets",
    )
    .button(Slot::Inline, "Discard"),
];

pub(crate) const HINTING: &[Binding<AnswerCommand>] =
    &[bind(&[Tab], AnswerCommand::Hint, "hint", "the next hint").button(Slot::Under, "Hint")];

pub(crate) const READING: &[Binding<AnswerCommand>] = &[
    bind(&[Down], AnswerCommand::Scroll(1), "", "scroll down"),
    bind(&[Up], AnswerCommand::Scroll(-1), "", "scroll up"),
];

pub(crate) const MORE: &[Binding<AnswerCommand>] = &[bind(
    &[Char('m')],
    AnswerCommand::More,
    "more",
    "more about your answer",
)
.button(Slot::Under, "Explain")];

pub(crate) const REPLAYING: &[Binding<AnswerCommand>] = &[bind(
    &[Char('r'), Char('w')],
    AnswerCommand::Replay,
    "replay",
    "watch it worked out",
)
.button(Slot::Under, "Watch it")];

/// Only an expression with brackets has any to discard.
pub(crate) fn moves_on_offer(moves: &Moves) -> &'static [Binding<AnswerCommand>] {
    if moves.subject.expression().has_brackets() {
        MOVES
    } else {
        &MOVES[..MOVES.len() - 1]
    }
}
