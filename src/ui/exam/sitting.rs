//! The mock exam, while it is being sat.

use web_time::Instant;

use crate::exam::{Answered, EXAM_LENGTH, Event, Exam};
use crate::explain::text::{counted, printable};
use crate::explain::{Prose, code};
use crate::question::{Form, Quiz, Response};
use crate::ui::address::Address;
use crate::ui::description::{Description, HandInScreen, Message, QuestionScreen, TableRow};
use crate::ui::form::keys::{OTHER_CELL, SENDING};
use crate::ui::form::{AnswerCommand, AnswerForm};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind, key_for};
use crate::ui::keys::stepping_keys::{Command as VisualizerCommand, VISUALIZER};
use crate::ui::layer::{Effect, Layer};
use crate::ui::signs::{Score, Sign, Suggestion};
use crate::ui::state::Shared;
use crate::ui::title_bar::{Aside, TitleBar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Answer(AnswerCommand),
    RowUp,
    RowDown,
    Next,
    Back,
    HandIn,
    Leave,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Answer(command) => command.name(),
            Self::RowUp => "row-up",
            Self::RowDown => "row-down",
            Self::Next => "next",
            Self::Back => "back",
            Self::HandIn => "hand-in",
            Self::Leave => "leave",
        }
    }
}

const END_ROW: Command = Command::Answer(AnswerCommand::Accept);
const ENDING_A_ROW: &[Binding<Command>] = &[bind(&[Enter], END_ROW, "next row", "end the row")];
const ROWS: &[Binding<Command>] = &[
    bind(&[Up], Command::RowUp, "", "the row above"),
    bind(&[Down], Command::RowDown, "", "the row below"),
];
const TURNING: &[Binding<Command>] = &[
    bind(
        &[PageDown, Ctrl('n')],
        Command::Next,
        "next",
        "next question",
    )
    .button(Slot::Middle, "Next question"),
    bind(&[PageUp], Command::Back, "previous", "previous question").button(Slot::Left, "Previous"),
    bind(&[Esc], Command::Leave, "leave", "leave the exam for now"),
];
const LAST_PAGE: &[Binding<Command>] = &[bind(
    &[Enter],
    Command::HandIn,
    "hand in",
    "hand in, and have it marked",
)];

/// What is said under the question, in place of how to answer it.
enum Remark {
    AnswerIsIn,
    Unreadable(Prose),
    /// Enter was pressed on a row that is still a copy of the one above, which may be a slip of the
    /// finger.
    RowIsUnchanged,
}

pub(super) struct Sitting {
    exam: Exam,
    /// The form for the answer, or `None` on the page for handing in.
    form: Option<AnswerForm>,
    /// The row that is being typed, if the question is a table.
    row: usize,
    remark: Option<Remark>,
    /// When an answer was last sent.
    sent_at: Option<Instant>,
}

impl Sitting {
    pub fn new(exam: Exam) -> Self {
        let mut sitting = Self {
            exam,
            form: None,
            row: 0,
            remark: None,
            sent_at: None,
        };
        sitting.show_question();
        sitting
    }

    fn row_count(&self) -> usize {
        self.exam.quiz().map_or(0, |quiz| quiz.form.turns())
    }

    fn is_on_table(&self) -> bool {
        self.exam
            .quiz()
            .is_some_and(|quiz| matches!(quiz.form, Form::FillTable(_)))
    }

    /// A table opens at its first blank row.
    fn show_question(&mut self) {
        let first_blank = (0..self.row_count()).find(|&row| self.exam.answer(row).is_none());
        self.show_row(first_blank.unwrap_or(0));
    }

    fn show_row(&mut self, row: usize) {
        self.row = row;
        self.remark = None;
        self.form = self.exam.quiz().cloned().map(AnswerForm::new);
        let Some(form) = &mut self.form else { return };
        if let Some(written) = self.exam.answer(row) {
            form.fill_in(written);
            if let Response::Text(_) = written {
                self.remark = Some(Remark::AnswerIsIn);
            }
        } else if row > 0
            && let Some(Response::Row(above)) = self.exam.answer(row - 1)
        {
            form.copy_row(above);
        }
    }

    fn send(&mut self, event: Event, shared: &mut Shared) {
        for line in self.exam.handle(event) {
            shared.learner.wants_new_exam = false;
            shared.save(line);
        }
    }

    /// The cells are counted along the rows, with two places in each.
    fn write_cell(&mut self, cell: usize, text: &str, shared: &mut Shared) {
        let row = cell / 2;
        let side = cell % 2;
        let mut cells = match self.exam.answer(row) {
            Some(Response::Row(cells)) => cells.clone(),
            _ => Default::default(),
        };
        cells[side] = printable(text).into_owned();
        let response = Response::Row(cells);
        if row < self.row_count() && !response.is_too_long() {
            self.send(Event::Write { row, response }, shared);
            self.show_row(row);
        }
    }

    fn turn_to(&mut self, index: usize, shared: &mut Shared) {
        self.send(Event::Turn(index), shared);
        self.show_question();
    }

    /// Goes on to the next row or question, unless what is typed cannot be meant.
    fn accept(&mut self, response: Response, shared: &mut Shared) {
        self.sent_at = shared.input_time;
        let was_warned = matches!(self.remark, Some(Remark::RowIsUnchanged));
        if self.is_on_table() && self.exam.answer(self.row).is_none() && !was_warned {
            self.remark = Some(Remark::RowIsUnchanged);
            return;
        }
        if let Some(reason) = self
            .exam
            .why_unreadable(self.exam.at(), self.row, &response)
        {
            self.remark = Some(Remark::Unreadable(reason));
            return;
        }
        self.send(
            Event::Write {
                row: self.row,
                response,
            },
            shared,
        );
        if self.row + 1 < self.row_count() {
            self.show_row(self.row + 1);
        } else {
            self.turn_to(self.exam.at() + 1, shared);
        }
    }

    fn hand_in(&mut self, shared: &mut Shared) -> Vec<Effect> {
        if shared.is_double_press(self.sent_at) {
            return Vec::new();
        }
        self.send(Event::HandIn, shared);
        shared.learner.exam_results = self.exam.results().cloned();
        shared.learner.next_seed();
        vec![Effect::Close, Effect::Exam]
    }

    fn message(&self) -> Message {
        let words = match &self.remark {
            None => return Message::HowToAnswer(None),
            Some(Remark::AnswerIsIn) => {
                "Your answer is in. You can change it until you hand in.".to_owned()
            }
            Some(Remark::Unreadable(reason)) => format!("{reason} That costs nothing."),
            Some(Remark::RowIsUnchanged) => format!(
                "You have not changed this row. Change it to show what the symbol does, or press \
                 {} again to keep it as it is.",
                key_for(ENDING_A_ROW, END_ROW)
            ),
        };
        Message::Remarks(vec![words.into()])
    }

    fn table_rows(&self) -> Vec<TableRow> {
        let mut rows = Vec::new();
        for row in 0..self.row_count() {
            let cells = match self.exam.answer(row) {
                Some(Response::Row(cells)) => Some(cells.clone()),
                _ => None,
            };
            rows.push(TableRow {
                cells,
                ..TableRow::default()
            });
        }
        rows
    }

    fn title_bar(&self) -> TitleBar {
        let mut signs = Vec::new();
        for index in 0..EXAM_LENGTH {
            signs.push(match self.exam.answered(index) {
                Answered::No => Sign::Blank,
                Answered::Partly => Sign::PartlyAnswered,
                Answered::Yes => Sign::Answered,
            });
        }
        let mut asides = vec![Aside::Signs(signs, Some(self.exam.at()))];
        if self.form.is_some() {
            asides.push(Aside::Words(format!(
                "{} of {EXAM_LENGTH}",
                self.exam.at() + 1
            )));
        }
        TitleBar::new("Mock exam", asides)
    }

    fn last_page(&self) -> HandInScreen {
        let mut blank = Vec::new();
        let mut unfinished = Vec::new();
        let mut unreadable = Vec::new();
        for index in 0..EXAM_LENGTH {
            let number = (index + 1).to_string();
            match self.exam.answered(index) {
                Answered::No => blank.push(number),
                Answered::Partly => unfinished.push(number),
                Answered::Yes if self.exam.has_unreadable_answer(index) => unreadable.push(number),
                Answered::Yes => {}
            }
        }
        let answered = EXAM_LENGTH - blank.len();
        let mut words = vec![Prose::from(code(format!(
            "You have answered {}.",
            counted(answered, "question")
        )))];
        for (label, numbers) in [
            ("Not answered", blank),
            ("Not finished", unfinished),
            ("Cannot be read", unreadable),
        ] {
            if !numbers.is_empty() {
                let noun = if numbers.len() == 1 {
                    "question"
                } else {
                    "questions"
                };
                words.push(format!("{label}: {noun} {}.", numbers.join(", ")).into());
            }
        }
        let hand_in = key_for(LAST_PAGE, Command::HandIn);
        let back = key_for(TURNING, Command::Back);
        HandInScreen {
            title_bar: self.title_bar(),
            answered: Score {
                figure: answered.to_string(),
                amount: counted(answered, "question"),
                words,
            },
            hand_in: Suggestion {
                command: Command::HandIn.name(),
                label: "Hand in".into(),
                sentence: format!("{hand_in} hands it in. {back} goes back."),
            },
        }
    }
}

impl Layer for Sitting {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let Some(form) = &self.form else {
            return Keymap::new(LAST_PAGE).with(&TURNING[1..]);
        };
        if self.is_on_table() {
            let keymap = Keymap::new(&[OTHER_CELL])
                .map(Command::Answer)
                .with_common(WHILE_TYPING);
            return keymap.overridden_by(ENDING_A_ROW).with(TURNING).with(ROWS);
        }
        form.keymap(SENDING).map(Command::Answer).with(TURNING)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Answer(command) => {
                if let Some(response) = self.form.as_mut().and_then(|form| form.handle(command)) {
                    self.accept(response, shared);
                }
            }
            Command::RowUp => self.show_row(self.row.saturating_sub(1)),
            Command::RowDown => self.show_row((self.row + 1).min(self.row_count() - 1)),
            Command::Next => self.turn_to(self.exam.at() + 1, shared),
            Command::Back => self.turn_to(self.exam.at().saturating_sub(1), shared),
            Command::HandIn => return self.hand_in(shared),
            Command::Leave => {
                let exam = key_for(VISUALIZER, VisualizerCommand::Exam);
                return vec![
                    Effect::Close,
                    Effect::tell(format!("{exam} returns to the exam.")),
                ];
            }
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        if let Input::Text { field, text } = input
            && self.is_on_table()
        {
            self.write_cell(*field, text, shared);
            return Vec::new();
        }
        let Some(form) = &mut self.form else {
            return Vec::new();
        };
        let before = form.response();
        let notice = form.type_in(input);
        if let Some(response) = form.response()
            && Some(&response) != before.as_ref()
        {
            self.remark = None;
            self.send(
                Event::Write {
                    row: self.row,
                    response,
                },
                shared,
            );
        }
        Effect::tell_if_any(notice)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.exam.quiz()?)
    }

    fn address(&self, _: &Shared) -> Option<Address> {
        Some(Address::Exam)
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        let Some(form) = &self.form else {
            return Description::HandIn(self.last_page());
        };
        Description::Question(QuestionScreen {
            title_bar: Some(self.title_bar()),
            message: self.message(),
            turn: self.row,
            rows: self.table_rows(),
            has_free_rows: true,
            ..QuestionScreen::new(form)
        })
    }
}
