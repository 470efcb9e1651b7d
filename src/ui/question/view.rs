//! What the screen of a question shows, as plain data. Whoever asks the question fills it in.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::form::AnswerForm;
use crate::explain::Prose;
use crate::question::{Judgement, Quiz};
use crate::ui::Canvas;
use crate::ui::widgets::heading::Heading;

#[derive(Clone, Copy)]
pub(crate) enum Outcome<'a> {
    Open,
    Judged(&'a Judgement),
    /// The right answer is shown, though the student gave none.
    Unanswered,
}

/// What is said under the question.
pub(crate) enum Message {
    /// With an introduction, for someone who is new to this kind of question.
    HowToAnswer(Option<Prose>),
    /// Hints, and other words about an answer that is still being given.
    Remarks(Vec<Prose>),
    Headed(Heading, Vec<Prose>),
    /// Nothing, and no room is kept for it.
    #[cfg(feature = "classroom")]
    None,
}

pub(crate) struct TableRow {
    pub sign: Span<'static>,
    /// `None` while it is blank.
    pub cells: Option<[String; 2]>,
}

pub(crate) struct QuestionView<'a> {
    pub form: &'a AnswerForm,
    pub outcome: Outcome<'a>,
    pub message: Message,
    pub is_second_try: bool,
    /// The place in a poll of the student's own option.
    pub chosen: Option<usize>,
    /// The places of the options that are shown to be wrong.
    pub ruled_out: Vec<usize>,
    /// The move or the row that is due. Once a table is over, it is the row to keep in sight.
    pub turn: usize,
    pub rows: Vec<TableRow>,
    /// Whether the student may go to any row of a table.
    pub has_free_rows: bool,
}

impl<'a> QuestionView<'a> {
    /// Of a question that has only just been asked.
    pub fn new(form: &'a AnswerForm) -> Self {
        Self {
            form,
            outcome: Outcome::Open,
            message: Message::HowToAnswer(None),
            is_second_try: false,
            chosen: None,
            ruled_out: Vec::new(),
            turn: 0,
            rows: Vec::new(),
            has_free_rows: false,
        }
    }

    /// Ends the question with this verdict, and says it.
    pub fn show_verdict(&mut self, verdict: &'a Judgement) {
        self.outcome = Outcome::Judged(verdict);
        self.message = Message::Headed(
            Heading::verdict(verdict.is_right()),
            vec![verdict.words.clone()],
        );
    }

    pub(super) fn quiz(&self) -> &'a Quiz {
        &self.form.quiz
    }

    pub(super) fn is_over(&self) -> bool {
        !matches!(self.outcome, Outcome::Open)
    }

    pub(super) fn verdict(&self) -> Option<&'a Judgement> {
        match self.outcome {
            Outcome::Judged(verdict) => Some(verdict),
            Outcome::Open | Outcome::Unanswered => None,
        }
    }

    pub(super) fn shows_right_answer(&self) -> bool {
        self.is_over() && !self.verdict().is_some_and(Judgement::is_right)
    }

    /// Whether the message only says how to answer.
    pub(super) fn has_nothing_to_say(&self) -> bool {
        matches!(self.message, Message::HowToAnswer(None))
    }

    /// The rows to keep for the message at this width.
    pub(super) fn message_rows(&self, columns: u16) -> u16 {
        /// Three lines at 80 columns.
        const MESSAGE_CHARS: u16 = 3 * 76;
        #[cfg(feature = "classroom")]
        if let Message::None = self.message {
            return 0;
        }
        1 + MESSAGE_CHARS.div_ceil(columns.max(1)).max(3)
    }

    /// It scrolls where it does not fit.
    pub(super) fn draw_message(&self, how_to_answer: Prose, canvas: &mut Canvas, area: Rect) {
        let (heading, words) = match &self.message {
            Message::HowToAnswer(None) => (Heading::new(""), vec![how_to_answer]),
            Message::HowToAnswer(Some(introduction)) => (
                Heading::new("A new kind of problem"),
                vec![introduction.clone(), how_to_answer],
            ),
            Message::Remarks(words) => (Heading::new(""), words.clone()),
            Message::Headed(heading, words) => (heading.clone(), words.clone()),
            #[cfg(feature = "classroom")]
            Message::None => return,
        };
        self.form.scroll.draw(canvas, area, heading, &words);
    }
}
