//! The marked exam. Each question leads to its verdict, its replay and its lesson.

use std::sync::Arc;

use super::review::Review;
use crate::exam::{EXAM_LENGTH, MarkedQuestion, Results};
use crate::explain::{Prose, code};
use crate::lesson::{built_in, title_of};
use crate::question::Quiz;
use crate::ui::address::Address;
use crate::ui::description::{Description, ExamResultsScreen, QuestionScreen, ResultRow};
use crate::ui::form::AnswerCommand;
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{more_about, replay, review_keymap};
use crate::ui::signs::{Score, Sign};
use crate::ui::state::Shared;
use crate::ui::title_bar::{Aside, TitleBar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Down,
    Up,
    Open,
    Close,
    Answer(AnswerCommand),
    Lesson,
    Again,
    Leave,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Open => "open",
            Self::Close => "close",
            Self::Answer(command) => command.name(),
            Self::Lesson => "lesson",
            Self::Again => "again",
            Self::Leave => "leave",
        }
    }
}

const LIST: &[Binding<Command>] = &[
    bind(&[Enter, Right], Command::Open, "look", "see your answer"),
    bind(
        &[Char('r')],
        Command::Answer(AnswerCommand::Replay),
        "replay",
        "watch it worked out",
    ),
    LESSON,
    bind(&[Down, PageDown], Command::Down, "next", "next question"),
    bind(&[Up, PageUp], Command::Up, "", "previous question"),
    bind(&[Esc], Command::Leave, "course", "the course's map").button(Slot::Middle, "Course"),
    bind(&[Char('n')], Command::Again, "new exam", "sit another exam")
        .button(Slot::Under, "Sit another exam"),
];
const LESSON: Binding<Command> = bind(&[Char('l')], Command::Lesson, "lesson", "go to its lesson");
const ONE_QUESTION: &[Binding<Command>] = &[
    bind(
        &[Esc, Enter, Left],
        Command::Close,
        "results",
        "back to the results",
    )
    .button(Slot::Middle, "All results"),
    LESSON.button(Slot::Under, "Its lesson"),
];
const ROWS: &[Binding<Command>] = &[
    bind(&[Down], Command::Down, "next row", "the row below"),
    bind(&[Up], Command::Up, "", "the row above"),
];

pub(super) struct ResultsScreen {
    results: Arc<Results>,
    selected: usize,
    /// The selected question, while it is on show in place of the list.
    review: Option<Review>,
}

impl ResultsScreen {
    pub fn new(results: Arc<Results>) -> Self {
        let first_miss = results
            .questions
            .iter()
            .position(|question| !question.is_right());
        Self {
            results,
            selected: first_miss.unwrap_or(0),
            review: None,
        }
    }

    fn question(&self) -> &MarkedQuestion {
        &self.results.questions[self.selected]
    }

    /// Through the rows of a table that is on show, or else round the list.
    fn move_by(&mut self, step: isize) {
        let last_row = self.question().rows.len().saturating_sub(1);
        match &mut self.review {
            Some(review) => review.row = review.row.saturating_add_signed(step).min(last_row),
            None => {
                self.selected =
                    (self.selected + EXAM_LENGTH).saturating_add_signed(step) % EXAM_LENGTH
            }
        }
    }

    fn look_into(&mut self, command: AnswerCommand) -> Option<Effect> {
        if let Some(review) = &mut self.review {
            review.form.handle(command);
        }
        let verdict = self.question().verdict.as_deref();
        match command {
            AnswerCommand::More => verdict.map(more_about),
            AnswerCommand::Replay => replay(&self.question().quiz, verdict),
            _ => None,
        }
    }

    fn title_bar(&self) -> TitleBar {
        let signs = self.results.questions.iter().map(sign_for).collect();
        let mut asides = vec![Aside::Signs(signs, None)];
        if self.review.is_some() {
            asides.push(Aside::Words(format!("question {}", self.selected + 1)));
        }
        TitleBar::new("Mock exam", asides)
    }

    fn score(&self) -> Score {
        let figure = self.results.score().with_one_decimal();
        let amount = format!("{figure} of {EXAM_LENGTH}");
        let mut words = vec![code(format!("You scored {amount}")).into()];
        words.extend(words_on_costliest_rule(&self.results));
        Score {
            words,
            figure,
            amount,
        }
    }
}

fn sign_for(question: &MarkedQuestion) -> Sign {
    if question.is_right() {
        Sign::Right
    } else if question.thousandths() > 0 {
        Sign::PartlyRight
    } else if question.verdict.is_some() {
        Sign::Wrong
    } else {
        Sign::Missed
    }
}

fn words_on_costliest_rule(results: &Results) -> Option<Prose> {
    let finding = results.findings.first()?;
    let cost = results.cost_of(finding).with_one_decimal();
    let marks = if cost == "1.0" { "mark" } else { "marks" };
    let cost = cost.trim_end_matches(".0");
    Some(format!("One rule cost you {cost} {marks}.").into())
}

/// The verdict on one answer, with its cause as the whole paper shows it.
fn cause_of(results: &Results, index: usize) -> String {
    let Some(verdict) = &results.questions[index].verdict else {
        return "You gave no answer.".to_owned();
    };
    let mut findings = results.findings.iter();
    let Some(finding) = findings.find(|it| it.answers.contains(&index)) else {
        return verdict.words.to_string();
    };
    let mut numbers: Vec<_> = finding
        .answers
        .iter()
        .map(|it| (it + 1).to_string())
        .collect();
    let last = numbers.pop().unwrap_or_default();
    format!(
        "Answers {} and {last} went wrong by {}. {}",
        numbers.join(", "),
        finding.deed(),
        finding.rule
    )
}

fn words_on(results: &Results, index: usize) -> Prose {
    let question = &results.questions[index];
    let mut words = cause_of(results, index);
    if !question.is_right() {
        words += &format!(
            " {} opens the lesson {}.",
            key_for(LIST, Command::Lesson),
            code(title_of(question.lesson))
        );
    }
    words.into()
}

fn row_for(question: &MarkedQuestion) -> ResultRow<'_> {
    let lesson = if question.is_right() {
        ""
    } else {
        title_of(question.lesson)
    };
    ResultRow {
        sign: sign_for(question),
        expression: question.quiz.source(),
        question: question.quiz.gist(),
        lesson,
    }
}

impl Layer for ResultsScreen {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        if self.review.is_none() {
            return Keymap::new(LIST);
        }
        let question = self.question();
        let mut keymap =
            review_keymap(&question.quiz, question.verdict.as_deref()).map(Command::Answer);
        if !question.rows.is_empty() {
            keymap = keymap
                .without(|command| matches!(command, Command::Answer(AnswerCommand::Scroll(_))))
                .overridden_by(ROWS);
        }
        keymap.overridden_by(ONE_QUESTION)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Down => self.move_by(1),
            Command::Up => self.move_by(-1),
            Command::Open => self.review = Some(Review::new(self.question())),
            Command::Close => self.review = None,
            Command::Answer(command) => {
                if let Some(effect) = self.look_into(command) {
                    return vec![effect];
                }
            }
            Command::Lesson => {
                if let Some(lesson) = built_in(self.question().lesson) {
                    shared.leave_expression().open_lesson(lesson.clone());
                }
                return vec![
                    Effect::Close,
                    Effect::tell("The exam on the map brings your results back."),
                ];
            }
            Command::Again => {
                shared.learner.exam_results = None;
                shared.learner.wants_new_exam = true;
                return vec![Effect::Close, Effect::Exam];
            }
            Command::Leave => return vec![Effect::Close, Effect::Map],
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if self.review.is_none()
            && let Some(place) = input.pick_among(EXAM_LENGTH)
        {
            self.selected = place;
            self.review = Some(Review::new(self.question()));
        }
        Vec::new()
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question().quiz)
    }

    fn address(&self, _: &Shared) -> Option<Address> {
        match self.review {
            Some(_) => Some(Address::ExamQuestion(self.selected + 1)),
            None => Some(Address::Exam),
        }
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        if let Some(review) = &self.review {
            return Description::Question(QuestionScreen {
                title_bar: Some(self.title_bar()),
                ..review.describe(self.question())
            });
        }
        Description::ExamResults(ExamResultsScreen {
            title_bar: self.title_bar(),
            score: self.score(),
            rows: self.results.questions.iter().map(row_for).collect(),
            selected: self.selected,
            about: words_on(&self.results, self.selected),
        })
    }
}
