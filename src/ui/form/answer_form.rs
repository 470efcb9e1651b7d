//! Turns keys into a response to a question. It judges nothing, and counts no tries.

use std::sync::Arc;

use super::keys::{AnswerCommand, MOVES, POINTING, TABLE, VOTING};
use super::row_editor::RowEditor;
use crate::explain::Prose;
use crate::question::{Form, Quiz, Response};
use crate::syntax::TokenId;
use crate::ui::keys::input::Input;
use crate::ui::keys::keymap::{Binding, Keymap, WHILE_TYPING};
use crate::ui::state::Staged;
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::prose::messages::Scroll;

/// The answer, as far as it has been given.
pub(crate) enum Field {
    Choosing,
    Typing(LineEdit),
    /// At no token at first, so that the arrow neither finds the fault nor rules one out.
    Pointing(Option<TokenId>),
    Moving,
    Filling(RowEditor),
}

pub(crate) struct AnswerForm {
    pub quiz: Arc<Quiz>,
    pub field: Field,
    pub staged: Option<Staged>,
    /// How far the message under the question has been scrolled.
    pub scroll: Scroll,
}

/// The stage for a question, or `None` unless the question is asked beside one.
pub(crate) fn stage_for(quiz: &Quiz) -> Option<Staged> {
    match &quiz.form {
        Form::Move(moves) => Some(Staged::new(moves.subject.stepper.clone())),
        Form::Choose(poll, Some(subject)) if poll.asked_step.is_some() => {
            Some(Staged::new(subject.stepper.clone()))
        }
        _ => None,
    }
}

impl AnswerForm {
    pub fn new(quiz: Arc<Quiz>) -> Self {
        let field = match &quiz.form {
            Form::Choose(..) => Field::Choosing,
            Form::Type(_) => Field::Typing(LineEdit::new("", Response::MAX_CHARS)),
            Form::Point(_) => Field::Pointing(None),
            Form::Move(_) => Field::Moving,
            Form::FillTable(table) => Field::Filling(RowEditor::new(table)),
        };
        Self {
            staged: stage_for(&quiz),
            quiz,
            field,
            scroll: Scroll::default(),
        }
    }

    /// What is typed or pointed at.
    pub fn response(&self) -> Option<Response> {
        match &self.field {
            Field::Typing(line) => Some(Response::Text(line.text().to_owned())),
            Field::Pointing(at) => at.map(Response::Token),
            Field::Filling(row) => Some(Response::Row(row.texts())),
            Field::Choosing | Field::Moving => None,
        }
    }

    /// The line, if the answer is typed on one.
    pub fn line(&self) -> Option<&LineEdit> {
        match &self.field {
            Field::Typing(line) => Some(line),
            _ => None,
        }
    }

    /// Puts back a response that was given before.
    pub fn fill_in(&mut self, response: &Response) {
        match (&mut self.field, response) {
            (Field::Typing(line), Response::Text(text)) => line.set(text),
            (Field::Pointing(at), &Response::Token(token)) => *at = Some(token),
            (Field::Filling(row), Response::Row(cells)) => row.set(cells),
            _ => {}
        }
    }

    /// Starts a table's next row as a copy of the one above it.
    pub fn copy_row(&mut self, above: &[String; 2]) {
        if let (Field::Filling(row), Form::FillTable(table)) = (&mut self.field, &self.quiz.form) {
            row.copy(table, above);
        }
    }

    /// `sending` is for a typed line, since those who ask have different words for sending that.
    pub fn keymap(&self, sending: &[Binding<AnswerCommand>]) -> Keymap<AnswerCommand> {
        match &self.field {
            Field::Choosing => {
                Keymap::new(&VOTING[..self.quiz.poll().map_or(0, |poll| poll.options.len())])
            }
            Field::Typing(_) => Keymap::new(sending).with_common(WHILE_TYPING),
            Field::Pointing(_) => Keymap::new(POINTING),
            Field::Moving => Keymap::new(MOVES),
            Field::Filling(row) => Keymap::new(TABLE)
                .without(|command| command == AnswerCommand::OtherCell && row.cells.len() == 1)
                .with_common(WHILE_TYPING),
        }
    }

    /// Takes a typed letter or a paste, and gives a notice if there is one.
    pub fn type_in(&mut self, input: &Input) -> Option<Prose> {
        let token_count = self.token_count();
        match &mut self.field {
            Field::Typing(line) => return line.handle(input),
            Field::Filling(row) => return row.type_in(input),
            Field::Pointing(at) => {
                if let Some(place) = input.pick_among(token_count as usize) {
                    *at = Some(place as TokenId);
                }
            }
            Field::Choosing | Field::Moving => {}
        }
        None
    }

    /// Carries out a command, and gives the response if the command sends one.
    pub fn handle(&mut self, command: AnswerCommand) -> Option<Response> {
        if let AnswerCommand::Scroll(lines) = command {
            self.scroll.by(lines);
            return None;
        }
        self.scroll = Scroll::default();
        let last_token = self.token_count().saturating_sub(1);
        match (command, &mut self.field) {
            (AnswerCommand::Accept, _) => return self.response(),
            (AnswerCommand::Move(kind), _) => return Some(Response::Move(kind)),
            (AnswerCommand::Choose(place), _) => {
                let option = self.quiz.poll()?.options.get(place)?;
                return Some(Response::Choice(option.text.plain()));
            }
            (AnswerCommand::PointLeft, Field::Pointing(at)) => {
                *at = Some(at.map_or(last_token, |at| at.saturating_sub(1)));
            }
            (AnswerCommand::PointRight, Field::Pointing(at)) => {
                *at = Some(at.map_or(0, |at| (at + 1).min(last_token)));
            }
            (AnswerCommand::OtherCell, Field::Filling(row)) => row.go_to_other_cell(),
            _ => {}
        }
        None
    }

    pub fn token_count(&self) -> TokenId {
        self.quiz
            .subject()
            .map_or(0, |subject| subject.expression().count())
    }
}
