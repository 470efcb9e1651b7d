//! Shows an attempt, and turns keys into events for it. It is made from the attempt, and holds none
//! of the work.

use std::sync::Arc;

use super::review::{more_about, replay, review_keymap};
use crate::diagnosis::{Way, describe_mistake};
use crate::explain::{Prose, code};
use crate::question::{Attempt, Event, Form, Judgement, Mark, Phase, Response, TraceTable};
use crate::ui::description::{Message, Outcome, QuestionScreen, TableRow};
use crate::ui::form::keys::{AnswerCommand, HINTING, TABLE, TYPED_ANSWER};
use crate::ui::form::{AnswerForm, Field};
use crate::ui::keys::input::Input;
use crate::ui::keys::keymap::{Keymap, key_for};
use crate::ui::layer::Effect;
use crate::ui::motion::Ride;
use crate::ui::signs::{Caption, Tone};

/// What some input has led to.
#[derive(Default)]
pub(crate) struct Reply {
    /// The event for the attempt. Once it has been handled, [`AttemptPane::follow`] is due.
    pub event: Option<Event>,
    pub effect: Option<Effect>,
}

pub(crate) struct AttemptPane {
    form: AnswerForm,
    /// The move or the row that the form is set up for.
    turn: usize,
    /// What to say at first, to someone who is new to this kind of question.
    introduction: Option<Prose>,
    /// Words about the keys, which stand until the next command.
    advice: Option<Prose>,
}

impl AttemptPane {
    pub fn new(attempt: &Attempt, introduction: Option<Prose>) -> Self {
        let form = AnswerForm::new(attempt.quiz().clone());
        let mut pane = Self {
            form,
            turn: 0,
            introduction,
            advice: None,
        };
        pane.follow(attempt);
        if let Some(draft) = attempt.draft() {
            pane.form.fill_in(draft);
        }
        pane
    }

    /// Goes on to the attempt's next move or row, if it has. Gives the ride that shows a move.
    pub fn follow(&mut self, attempt: &Attempt) -> Option<Effect> {
        if std::mem::replace(&mut self.turn, attempt.turn()) == self.turn {
            return None;
        }
        match &attempt.quiz().form {
            Form::FillTable(table) => self.form.copy_row(&table.right_cells(self.turn - 1)),
            Form::Move(moves) => {
                let (to, _) = moves.steps(self.turn);
                self.form.staged.as_mut()?.seek(to);
                return Some(Effect::Ride { from: to - 1, to });
            }
            Form::Choose(..) | Form::Type(_) | Form::Point(_) => {}
        }
        None
    }

    /// Whether the arrows now belong to the answer.
    pub fn has_begun(&self) -> bool {
        match &self.form.field {
            Field::Choosing => false,
            Field::Typing(line) => !line.text().is_empty(),
            // The way on lies past the last token.
            Field::Pointing(at) => *at != Some(self.form.token_count() - 1),
            Field::Moving => self.turn > 0,
            Field::Filling(row) => self.turn > 0 || row.texts() != ["", ""],
        }
    }

    pub fn keymap(&self, attempt: &Attempt) -> Keymap<AnswerCommand> {
        let quiz = attempt.quiz();
        if attempt.is_over() {
            return review_keymap(quiz, attempt.verdict().map(Arc::as_ref));
        }
        let keymap = self.form.keymap(TYPED_ANSWER);
        if quiz.poll().is_some_and(|poll| poll.asked_step.is_none()) {
            return keymap;
        }
        keymap.with(HINTING)
    }

    pub fn type_in(&mut self, attempt: &Attempt, input: &Input) -> Reply {
        let mut reply = Reply::default();
        if attempt.is_over() {
            return reply;
        }
        let before = self.form.response();
        reply.effect = self.form.type_in(input).map(Effect::Tell);
        if self.form.response() != before {
            reply.event = self.form.response().map(Event::Draft);
        }
        reply
    }

    pub fn handle(&mut self, attempt: &Attempt, command: AnswerCommand) -> Reply {
        let mut reply = Reply::default();
        self.advice = None;
        match (command, self.form.handle(command)) {
            (_, Some(response)) if self.has_missed_the_output_s_cell(attempt, &response) => {
                let other = key_for(TABLE, AnswerCommand::OtherCell);
                let advice = format!(
                    "You typed that in the stack's cell. {other} goes to the output's. That costs \
                     nothing."
                );
                self.advice = Some(advice.into());
            }
            (_, Some(response)) => reply.event = Some(Event::Answer(response)),
            (AnswerCommand::Hint, _) => reply.event = Some(Event::Hint),
            (AnswerCommand::More, _) => {
                reply.effect = attempt.verdict().map(|verdict| more_about(verdict))
            }
            (AnswerCommand::Replay, _) => {
                reply.effect = replay(attempt.quiz(), most_telling_miss(attempt))
            }
            _ => {}
        }
        reply
    }

    /// The cursor starts in the stack's cell, and nobody yet knows that it can leave.
    fn has_missed_the_output_s_cell(&self, attempt: &Attempt, response: &Response) -> bool {
        let Field::Filling(row) = &self.form.field else {
            return false;
        };
        self.turn == 0
            && row.cells.len() == 2
            && row.cells[1].text().is_empty()
            && !row.has_changed_cell
            && attempt
                .quiz()
                .judge(0, response)
                .is_ok_and(|verdict| !verdict.is_right())
    }

    pub fn describe<'a>(&'a self, attempt: &'a Attempt, ride: Option<Ride>) -> QuestionScreen<'a> {
        let mut view = QuestionScreen::new(&self.form);
        view.outcome = match attempt.phase() {
            Phase::Judged(verdict) => Outcome::Judged(verdict),
            Phase::Skipped => Outcome::Unanswered,
            Phase::Open(_) | Phase::Nudged(_) | Phase::Corrected(_) => Outcome::Open,
        };
        view.message = self.message(attempt);
        view.is_second_try = attempt.is_second_try();
        view.turn = self.turn;
        match &attempt.quiz().form {
            Form::Choose(poll, _) => {
                view.chosen = attempt.verdict().and_then(|own| poll.place_of(own));
                view.ruled_out = attempt
                    .misses()
                    .filter_map(|miss| poll.place_of(miss))
                    .collect();
            }
            Form::FillTable(table) => view.rows = table_rows(attempt, table),
            Form::Type(_) | Form::Point(_) | Form::Move(_) => {}
        }
        view.ride = ride;
        view
    }

    fn message(&self, attempt: &Attempt) -> Message {
        if let Some(advice) = &self.advice {
            return Message::Remarks(vec![advice.clone()]);
        }
        let (heading, words) = match attempt.phase() {
            Phase::Open(words) if !words.is_empty() => return Message::Remarks(words.clone()),
            Phase::Open(_) if self.turn == 0 => {
                return Message::HowToAnswer(self.introduction.clone());
            }
            Phase::Open(_) => return Message::HowToAnswer(None),
            Phase::Nudged(words) => (
                Caption::new("Not yet", Tone::Pending).aside("try again"),
                words.clone(),
            ),
            Phase::Corrected(words) => (Caption::new("✗ Not quite", Tone::Bad), words.clone()),
            Phase::Judged(verdict) => (verdict_caption(attempt, verdict), verdict.words.clone()),
            Phase::Skipped => {
                let mut words = format!("The answer is {}.", code(attempt.quiz().answer()));
                if let Some(cause) = cause_of_miss(attempt) {
                    words += &format!(" {cause}");
                }
                (Caption::new("Skipped", Tone::Strong), words.into())
            }
        };
        Message::Headed(heading, vec![words])
    }
}

fn verdict_caption(attempt: &Attempt, verdict: &Judgement) -> Caption {
    if attempt.mark() != Some(Mark::SecondTry) {
        Caption::verdict(verdict)
    } else if attempt.has_missed() {
        Caption::new("✓ Right at the second try", Tone::Pending)
    } else {
        Caption::new("✓ Right this time", Tone::Pending)
    }
}

/// The cause of a miss, for someone who has given up after a wrong try, and so has had only a
/// nudge.
fn cause_of_miss(attempt: &Attempt) -> Option<String> {
    let miss = most_telling_miss(attempt)?;
    if let Form::Type(_) = attempt.quiz().form {
        return Some(miss.words.to_string());
    }
    let expression = attempt.quiz().subject()?.expression();
    let mistake = describe_mistake(miss.wrong_rule()?.mistake, expression, Way::WithStack);
    Some(format!("Your try is what one gets by {mistake}."))
}

/// The first wrong try that a wrong rule accounts for or, failing that, the first of all.
fn most_telling_miss(attempt: &Attempt) -> Option<&Judgement> {
    let by_rule = attempt.misses().find(|miss| miss.wrong_rule().is_some());
    Some(by_rule.or(attempt.misses().next())?)
}

/// A row that is done shows as it should be, since the next is built on it.
fn table_rows(attempt: &Attempt, table: &TraceTable) -> Vec<TableRow> {
    let mut rows = Vec::new();
    for place in 0..table.rows.len() {
        let mut row = TableRow::default();
        if place < attempt.turn() {
            row.sign = Some(attempt.mark_of_turn(place).into());
        }
        if place < attempt.turn() || attempt.is_over() {
            row.cells = Some(table.right_cells(place));
        }
        rows.push(row);
    }
    rows
}
