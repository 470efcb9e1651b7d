//! A question, which is answered by tapping or in a real text field.

use super::painter::Painter;
use super::token_pad::token_pad;
use crate::diagnosis::Alignment;
use crate::explain::Prose;
use crate::page::parts::{Button, Card, Field, Part, Tap, Tile};
use crate::page::phrase::{Meaning, Phrase};
use crate::question::{Form, Moves, Quiz, Subject};
use crate::syntax::TokenId;
use crate::ui::Ride;
use crate::ui::description::{Message, OptionRow, QuestionScreen, how_to_type};
use crate::ui::form::keys::moves_on_offer;
use crate::ui::form::tokens::{
    answer_tokens, expression_tokens, right_answer_tokens, tokens_with_fault,
};
use crate::ui::form::{self, AnswerCommand};
use crate::ui::keys::keymap::Named;
use crate::ui::signs::{Sign, Tone};
use crate::ui::stage::Scene;
use crate::ui::widgets::car::Presence;
use crate::ui::widgets::car_row::Tokens;
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::line_edit::LineEdit;

const HOW_TO_POINT: &str =
    "Tap a token. If something is missing, the token on either side of the gap will do.";
/// This leaves an upright phone the room for the answers under the stage.
const MAX_STAGE_ROWS: u16 = 11;

/// Whether a tap on an option chooses it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Voting {
    Open,
    Closed,
}

impl Painter<'_> {
    pub(super) fn paint_question(&mut self, screen: &QuestionScreen<'_>) {
        let quiz = screen.quiz();
        if let Some(title_bar) = &screen.title_bar {
            self.set_title_bar(title_bar);
        }
        self.screen.is_asking = !screen.is_over();
        if let Some(note) = &screen.note {
            self.screen.lead.push(Part::Words {
                text: self.phrase(note),
            });
        }
        if let Message::HowToAnswer(introduction) = &screen.message {
            self.say(&quiz.text.plain());
            self.say(quiz.source());
            if let Some(introduction) = introduction {
                let heading = Phrase::words(Message::OVER_INTRODUCTION);
                let message =
                    self.message(heading, Tone::Plain, std::slice::from_ref(introduction));
                self.screen.lead.push(Part::Message(message));
            }
        }
        self.screen.lead.push(Part::Heading {
            text: self.phrase(&quiz.text),
        });
        let mut message = self.message_under(screen);
        let is_marked_by_row = screen.has_free_rows && matches!(quiz.form, Form::FillTable(_));
        // What there is to learn comes first.
        if screen.is_over()
            && let Some(verdict) = message.take()
            && !is_marked_by_row
        {
            self.screen.lead.push(verdict);
        }
        match (&quiz.form, &screen.form.field) {
            (Form::Choose(poll, _), _) => {
                self.add_subject(quiz, screen.scene().as_ref(), None);
                let voting = if screen.is_over() {
                    Voting::Closed
                } else {
                    Voting::Open
                };
                self.add_options(quiz, &screen.option_rows(poll), voting);
            }
            (Form::Type(subject), form::Field::Typing(line)) => {
                self.add_subject(quiz, None, None);
                if screen.is_over() {
                    self.add_answers(screen, subject);
                } else {
                    self.add_typing(subject, line, message.take());
                }
            }
            (Form::Point(subject), &form::Field::Pointing(at)) => {
                self.add_pointing(screen, subject, at)
            }
            (Form::Move(moves), _) => self.add_moves(screen, moves),
            (Form::FillTable(table), form::Field::Filling(editor)) => {
                self.add_table(screen, table, editor, message.take());
            }
            _ => {}
        }
        self.screen.body.extend(message);
    }

    fn message_under(&mut self, screen: &QuestionScreen<'_>) -> Option<Part> {
        let message = match &screen.message {
            Message::Remarks(words) if !words.is_empty() => {
                self.message(Phrase::default(), Tone::Plain, words)
            }
            Message::Headed(caption, words) => {
                let mut heading = Phrase::words(caption.text);
                if !caption.aside.is_empty() {
                    heading.push(&format!(": {}", caption.aside), Meaning::Words);
                }
                self.message(heading, caption.tone, words)
            }
            #[cfg(feature = "classroom")]
            Message::Receipt(words) => {
                let heading = Phrase::words(Message::OVER_RECEIPT);
                let mut message = self.message(heading, Tone::Plain, std::slice::from_ref(words));
                message.is_receipt = true;
                message
            }
            _ => return None,
        };
        Some(Part::Message(message))
    }

    /// What the question is about: the stage if there is a `scene`, or else its expression, if it
    /// has one.
    pub(super) fn add_subject(
        &mut self,
        quiz: &Quiz,
        scene: Option<&Scene<'_>>,
        ride: Option<Ride>,
    ) {
        if let Some(scene) = scene {
            self.room.height = self.room.height.min(MAX_STAGE_ROWS);
            self.screen.lead.push(self.source(scene, None));
            self.add_givens(scene);
            let stage = self.stage(scene, ride);
            self.screen.figure.push(stage);
        } else if let Some(subject) = quiz.subject() {
            let tiles = marked_tiles(&expression_tokens(subject), subject.marked_token());
            self.screen.lead.push(Part::Tiles { label: "", tiles });
        }
    }

    pub(super) fn add_options(&mut self, quiz: &Quiz, rows: &[OptionRow], voting: Voting) {
        let counts = rows
            .iter()
            .filter_map(|row| Some(row.tally.as_ref()?.count));
        let most = counts.max().unwrap_or(0);
        let mut cards = Vec::new();
        for (place, row) in rows.iter().enumerate() {
            let mut card = Card {
                letter: row.letter.clone(),
                is_chosen: row.is_chosen,
                ..Card::default()
            };
            match row.tokens(quiz.subject().map(Subject::expression)) {
                Some(tokens) => card.tiles = Tile::row(&tokens),
                None => card.text = self.phrase(&row.text),
            }
            if let Some(is_right) = row.is_right {
                card.badges.push(Sign::of_answer(is_right).into());
            }
            if let Some(tally) = &row.tally {
                card.tally = Some((tally.count, most));
                card.notes.push(self.phrase(&Prose::from(tally.about())));
            }
            if voting == Voting::Open {
                card.tap = Some(Tap::Answer(AnswerCommand::Choose(place).name()));
            }
            cards.push(card);
        }
        self.add(Part::Cards { cards });
    }

    /// The message stands under the tokens, so that they stay where they are when it comes.
    fn add_typing(&mut self, subject: &Subject, line: &LineEdit, message: Option<Part>) {
        let button = self.sending_button(AnswerCommand::Accept.name());
        let field = Field::of_line("Your answer", line, button.as_ref());
        self.add(Part::Field { field, button });
        self.add(token_pad(subject, subject.shape(), line.text()));
        let text = self.phrase(&how_to_type(subject));
        self.add(message.unwrap_or(Part::Aside { text }));
    }

    fn add_answers(&mut self, screen: &QuestionScreen<'_>, subject: &Subject) {
        let verdict = screen.verdict();
        if let Some(alignment) = verdict.and_then(|it| it.alignment.as_ref()) {
            self.add(lined_up("Your answer", alignment, Whose::Student));
            return self.add(lined_up("Right answer", alignment, Whose::Right));
        }
        if let Some(verdict) = verdict {
            let tiles = Tile::row(&answer_tokens(subject, &verdict.answer));
            self.add(Part::Tiles {
                label: "Your answer",
                tiles,
            });
        }
        if screen.shows_right_answer() {
            let tiles = Tile::row(&right_answer_tokens(screen.quiz()));
            self.add(Part::Tiles {
                label: "Right answer",
                tiles,
            });
        }
    }

    fn add_pointing(
        &mut self,
        screen: &QuestionScreen<'_>,
        subject: &Subject,
        at: Option<TokenId>,
    ) {
        if screen.is_over() {
            let tiles = marked_tiles(&tokens_with_fault(subject), at);
            return self.add(Part::Tiles { label: "", tiles });
        }
        let mut tiles = marked_tiles(&expression_tokens(subject), at);
        for (place, tile) in tiles.iter_mut().enumerate() {
            tile.tap = Some(Tap::Pick(place));
        }
        self.add(Part::Tiles { label: "", tiles });
        self.add(Part::Aside {
            text: Phrase::words(HOW_TO_POINT),
        });
        if at.is_some() {
            let mut buttons = Vec::new();
            if let Some(button) = self.sending_button(AnswerCommand::Accept.name()) {
                buttons.push(button);
            }
            self.add(Part::Buttons { buttons });
        }
    }

    fn add_moves(&mut self, screen: &QuestionScreen<'_>, moves: &Moves) {
        self.add_subject(screen.quiz(), screen.scene().as_ref(), screen.ride);
        if screen.is_over() {
            return;
        }
        let mut buttons = Vec::new();
        for binding in moves_on_offer(moves) {
            if let Some(button) = binding.button {
                buttons.push(Button::new(
                    button.label,
                    Tap::Answer(binding.command.name()),
                ));
            }
        }
        self.add(Part::Buttons { buttons });
        if let Some(numbers) = moves.precedences(screen.turn) {
            self.add_words(&numbers);
        }
        if let Some(scene) = screen.scene()
            && let Some(token) = scene.cursor()
        {
            self.say(&format!(
                "The token is {}",
                scene.run.expression.lexeme(token)
            ));
        }
    }
}

/// The expression, with the token that is being asked about marked.
fn marked_tiles(tokens: &Tokens, marked: Option<TokenId>) -> Vec<Tile> {
    let mut tiles = Tile::row(tokens);
    if let Some(tile) = marked.and_then(|id| tiles.get_mut(id as usize)) {
        tile.is_marked = true;
    }
    tiles
}

fn lined_up(label: &'static str, alignment: &Alignment, whose: Whose) -> Part {
    let cars = compared::cars(alignment, whose, CarSize::SMALL);
    let mut tiles = Vec::new();
    for (car, column) in cars.into_iter().zip(&alignment.columns) {
        let mut tile = Tile::new(car.label, car.paint);
        if car.presence != Presence::Solid {
            tile.meaning = Meaning::Gap;
        }
        tile.is_marked = whose == Whose::Student && column.differs();
        tiles.push(tile);
    }
    Part::Tiles { label, tiles }
}
