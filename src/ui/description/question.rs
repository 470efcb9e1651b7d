//! The screens of a question. Whoever asks the question fills them in.

use crate::diagnosis::Shape;
use crate::explain::{Ink, Prose};
use crate::machine::Task;
use crate::question::{Form, Judgement, Poll, Quiz, Subject, TraceTable};
use crate::syntax::Expression;
use crate::ui::form::AnswerForm;
use crate::ui::form::keys::letter;
use crate::ui::motion::Ride;
use crate::ui::signs::{Caption, Sign};
use crate::ui::stage::Scene;
use crate::ui::state::Staged;
use crate::ui::theme::Paint;
use crate::ui::title_bar::TitleBar;
use crate::ui::widgets::car_row::{Tokens, tokens_as_written};
#[cfg(feature = "classroom")]
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::prose::messages::Scroll;

#[derive(Clone, Copy)]
pub(crate) enum Outcome<'a> {
    Open,
    Judged(&'a Judgement),
    /// The right answer is shown, though the student gave none.
    Unanswered,
}

/// What is said under the question.
pub(crate) enum Message {
    /// How to answer, with an introduction for someone who is new to this kind of question.
    HowToAnswer(Option<Prose>),
    /// Hints, and other words about an answer that is still being given.
    Remarks(Vec<Prose>),
    Headed(Caption, Vec<Prose>),
    /// The class has the very answer that is on show.
    #[cfg(feature = "classroom")]
    Receipt(Prose),
    /// Nothing, and no room is kept for it.
    #[cfg(feature = "classroom")]
    None,
}

impl Message {
    pub const OVER_INTRODUCTION: &str = "A new kind of problem";
    #[cfg(feature = "classroom")]
    pub const OVER_RECEIPT: &str = "Sent.";
}

#[derive(Default)]
pub(crate) struct TableRow {
    pub sign: Option<Sign>,
    /// The row's stack and output, or `None` while it is blank.
    pub cells: Option<[String; 2]>,
    /// What was wrong with it, once it has been marked.
    pub remark: Option<Prose>,
}

pub(crate) struct QuestionScreen<'a> {
    pub title_bar: Option<TitleBar>,
    /// The words of the question's slide.
    pub note: Option<Prose>,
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
    pub ride: Option<Ride>,
}

impl<'a> QuestionScreen<'a> {
    /// The screen of a question that has only just been asked.
    pub fn new(form: &'a AnswerForm) -> Self {
        Self {
            title_bar: None,
            note: None,
            form,
            outcome: Outcome::Open,
            message: Message::HowToAnswer(None),
            is_second_try: false,
            chosen: None,
            ruled_out: Vec::new(),
            turn: 0,
            rows: Vec::new(),
            has_free_rows: false,
            ride: None,
        }
    }

    /// Ends the question with this verdict, and says it.
    pub fn show_verdict(&mut self, verdict: &'a Judgement) {
        self.outcome = Outcome::Judged(verdict);
        self.message = Message::Headed(Caption::verdict(verdict), vec![verdict.words.clone()]);
    }

    pub fn quiz(&self) -> &'a Quiz {
        &self.form.quiz
    }

    pub fn is_over(&self) -> bool {
        !matches!(self.outcome, Outcome::Open)
    }

    pub fn verdict(&self) -> Option<&'a Judgement> {
        match self.outcome {
            Outcome::Judged(verdict) => Some(verdict),
            Outcome::Open | Outcome::Unanswered => None,
        }
    }

    pub fn shows_right_answer(&self) -> bool {
        self.is_over() && !self.verdict().is_some_and(Judgement::is_right)
    }

    /// The stage, if the question is asked beside it.
    pub fn scene(&self) -> Option<Scene<'a>> {
        let staged = self.form.staged.as_ref();
        let Form::Move(moves) = &self.quiz().form else {
            return scene_of_poll(self.quiz(), staged);
        };
        // It shows the last move, with the cursor already on the token of the next.
        let (_, next_step) = moves.steps(self.turn);
        Some(staged?.scene().asking_about(next_step))
    }

    pub fn option_rows(&self, poll: &Poll) -> Vec<OptionRow> {
        let mut rows = Vec::new();
        for (place, option) in poll.options.iter().enumerate() {
            let is_right = option.judgement.is_right();
            let is_shown = self.ruled_out.contains(&place) || (self.is_over() && is_right);
            rows.push(OptionRow {
                letter: Some(letter(place).to_string()),
                text: option.text.clone(),
                is_right: if is_shown { Some(is_right) } else { None },
                is_chosen: self.chosen == Some(place),
                tally: None,
            });
        }
        rows
    }
}

/// The stage, if a poll is about a step.
pub(crate) fn scene_of_poll<'a>(quiz: &Quiz, staged: Option<&'a Staged>) -> Option<Scene<'a>> {
    let step = quiz.poll()?.asked_step?;
    Some(staged?.scene().before_move(step))
}

pub(crate) fn how_to_type(subject: &Subject) -> Prose {
    Prose::from(match subject.shape() {
        Shape::Pieces(_) => "Type your answer, with a comma between each two pieces.",
        Shape::Tokens | Shape::Values => "Type your answer, with a space between each two items.",
        Shape::Value => "Type your answer, which is a number.",
        Shape::Expression(_) => "Type your answer, with or without spaces between the tokens.",
    })
}

/// `is_copy` says that the row has started as a copy of the one above.
pub(crate) fn how_to_fill_in(table: &TraceTable, is_copy: bool) -> String {
    let start = if is_copy {
        "The row above is copied in: change it."
    } else {
        "Fill in the row."
    };
    let spacing = match table.task() {
        Task::Rebuild(_) => " Put a comma between pieces.",
        Task::Evaluate => " Put a space between values.",
        Task::Convert(_) | Task::TwoStack(_) => "",
    };
    format!("{start}{spacing}")
}

/// One of a list of answers.
pub(crate) struct OptionRow {
    pub letter: Option<String>,
    pub text: Prose,
    /// Whether it is right, once that is shown.
    pub is_right: Option<bool>,
    /// Whether it is the viewer's own.
    pub is_chosen: bool,
    pub tally: Option<Tally>,
}

impl OptionRow {
    /// Exactly the tokens that the option is written with, if it is nothing but an expression.
    /// `asked` says how to read it.
    pub fn tokens(&self, asked: Option<&Expression>) -> Option<Tokens> {
        let [(Ink::Code, text)] = self.text.runs().collect::<Vec<_>>()[..] else {
            return None;
        };
        let mut tokens = Tokens::new();
        for word in text.split_whitespace() {
            let is_number = word
                .trim_start_matches('-')
                .starts_with(|c: char| c.is_ascii_digit());
            if is_number && !word.ends_with(')') {
                tokens.push((word.to_owned(), Paint::Operand));
            } else {
                tokens.extend(tokens_as_written(word, asked?));
            }
        }
        Some(tokens)
    }
}

pub(crate) struct Tally {
    pub count: usize,
    /// The count in the first round, if the question was asked twice.
    pub at_first: Option<usize>,
    pub caption: String,
}

impl Tally {
    pub fn about(&self) -> String {
        match self.at_first {
            Some(count) => format!("({count} at first) {}", self.caption),
            None => self.caption.clone(),
        }
    }
}

/// All that is known about a wrong answer.
pub(crate) struct ExplanationScreen<'a> {
    pub title: &'static str,
    pub paragraphs: &'a [Prose],
    pub scroll: &'a Scroll,
}

/// How a class has answered.
#[cfg(feature = "classroom")]
pub(crate) struct ChartScreen<'a> {
    pub quiz: &'a Quiz,
    pub staged: Option<Staged>,
    pub rows: Vec<OptionRow>,
    /// Why the viewer's own vote is right or wrong or, with none, why the right one is. Then how
    /// many answered.
    pub words: Prose,
}

/// The screen of a student whose name has not got them a seat.
#[cfg(feature = "classroom")]
pub(crate) struct JoiningScreen<'a> {
    pub words: Prose,
    /// The line being typed, if the student is to type a name.
    pub line: Option<&'a LineEdit>,
}
