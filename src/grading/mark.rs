//! The mark of one answer.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use super::asked::Asked;
use super::damage::{damage, is_huge};
use crate::choice::Choice;
use crate::diagnosis::{Fit, Mistake, Question, Wanted, fit, judge, judge_briefly};
use crate::explain::text::squeezed;
use crate::export::{Marked, Status};
use crate::files::{Circumstances, ClassMark, Source, split_label};
use crate::profile::Evidence;
use crate::question::{Cause, FirstAnswer, Judgement, Quiz, Remade, Response};

pub(super) struct Mark {
    pub asked: Rc<Asked>,
    /// The answer as the sheet has it.
    pub answer: String,
    /// The answer as it was marked: without an option's letter.
    pub read: String,
    pub status: Status,
    /// Whether it is unreadable through no fault of the student's.
    pub is_damaged: bool,
    /// The mark in full. For a wrong answer, this and the evidence are worked out only if they are
    /// wanted.
    marked: OnceCell<Marked>,
    evidence: OnceCell<Option<Arc<Evidence>>>,
}

impl Mark {
    pub fn new(asked: Rc<Asked>, answer: &str, circumstances: &Circumstances) -> Self {
        let read = without_label(&asked, answer, circumstances.source);
        if let Some(mark) = &circumstances.class_mark {
            let marked = as_marked_in_class(mark, answer, &asked.expected);
            let status = marked.status;
            return Self {
                marked: OnceCell::from(marked),
                ..Self::with_status(asked, answer, read, status)
            };
        }
        let (status, marked) = mark_briefly(&asked, &read);
        let Some(words) = damage(&asked, &read, status, circumstances) else {
            return Self {
                marked,
                ..Self::with_status(asked, answer, read, status)
            };
        };
        let marked = Marked::plain(Status::Unreadable, &asked.expected, &words);
        Self {
            is_damaged: true,
            marked: OnceCell::from(marked),
            ..Self::with_status(asked, answer, read, Status::Unreadable)
        }
    }

    fn with_status(asked: Rc<Asked>, answer: &str, read: String, status: Status) -> Self {
        Self {
            asked,
            answer: answer.to_owned(),
            read,
            status,
            is_damaged: false,
            marked: OnceCell::new(),
            evidence: OnceCell::new(),
        }
    }

    pub fn is_right(&self) -> bool {
        self.status == Status::Right
    }

    /// The mark with the answer's own cause, whatever the student's other answers are.
    pub fn marked(&self) -> &Marked {
        self.marked
            .get_or_init(|| mark_again(&self.asked, &self.read))
    }

    /// What the answer shows of the student's rules, or `None` if it shows nothing.
    pub fn evidence(&self) -> Option<&Arc<Evidence>> {
        self.evidence.get_or_init(|| self.new_evidence()).as_ref()
    }

    /// A question that was guessed from its words is believed only if it gives the same mark.
    fn is_marked_alike_again(&self) -> bool {
        let marked = self.marked();
        let again = mark_again(&self.asked, &self.read);
        again.status == marked.status
            && marked.mistakes.iter().all(|it| again.mistakes.contains(it))
    }

    fn new_evidence(&self) -> Option<Arc<Evidence>> {
        if !matches!(self.status, Status::Right | Status::Wrong) {
            return None;
        }
        if let Some(quiz) = self.asked.quiz()
            && (!self.asked.is_marked_already || self.is_marked_alike_again())
        {
            return Some(Evidence::new(quiz.clone(), self.first_answer(quiz)?));
        }
        let marked = self.marked();
        if marked.correct {
            return None;
        }
        let count = if marked.together { 2 } else { 1 };
        let names = marked.mistakes.iter().take(count);
        let blamed = names.filter_map(|name| Mistake::from_name(name)).collect();
        Some(Evidence::blaming(blamed))
    }

    fn first_answer(&self, quiz: &Quiz) -> Option<FirstAnswer> {
        if let Ok(Remade::InTurns(_)) = self.asked.remade {
            return FirstAnswer::from_one_line(quiz, &self.read).ok();
        }
        let cause = if self.is_right() {
            Cause::Right
        } else {
            Cause::Unknown
        };
        Some(FirstAnswer {
            responses: vec![Response::Text(self.read.clone())],
            verdict: Arc::new(Judgement::new(&self.read, cause, "")),
        })
    }
}

/// An option's letter is no part of an answer, and on paper it may stand for the whole of one.
fn without_label(asked: &Asked, answer: &str, source: Source) -> String {
    if source == Source::Shunt {
        return answer.to_owned();
    }
    let rest = split_label(answer).map(|(_, rest)| rest);
    let read = match (&asked.remade, rest) {
        // The `(a)` of `(a) + b` is no label.
        (Ok(Remade::Typed(question)), Some(rest)) if may_have_a_label(question, answer) => rest,
        (Ok(Remade::InTurns(quiz)), rest) => {
            let options = quiz.poll().map_or(&[][..], |poll| &poll.options);
            let mut lettered = ('A'..).zip(options);
            match lettered.find(|(letter, _)| is_letter(answer, *letter)) {
                Some((_, option)) => return option.text.plain(),
                None => rest.unwrap_or(answer),
            }
        }
        _ => answer,
    };
    read.to_owned()
}

fn may_have_a_label(question: &Question, answer: &str) -> bool {
    match question.wanted {
        // These may well start with a number of their own.
        Wanted::Fault | Wanted::Moves => !answer.starts_with(char::is_numeric),
        _ => fit(question, answer) < Fit::WellFormed,
    }
}

fn is_letter(answer: &str, letter: char) -> bool {
    let bare = answer.trim_matches(['(', ')', '.', ' ']);
    bare.eq_ignore_ascii_case(&letter.to_string())
}

/// Gives an answer's status, and its mark in full unless that would take a search for its cause.
fn mark_briefly(asked: &Asked, answer: &str) -> (Status, OnceCell<Marked>) {
    if let Ok(Remade::Typed(question)) = &asked.remade
        && !is_huge(asked, answer)
        && let Ok(verdict) = judge_briefly(question, answer)
    {
        let status = Status::of(&verdict, answer);
        if status == Status::Wrong {
            return (status, OnceCell::new());
        }
        return (status, OnceCell::from(Marked::new(&verdict, answer)));
    }
    let marked = mark_again(asked, answer);
    (marked.status, OnceCell::from(marked))
}

fn mark_again(asked: &Asked, answer: &str) -> Marked {
    let expected = &asked.expected;
    match &asked.remade {
        Err(report) => Marked::plain(Status::BadExpression, "", &report.message),
        Ok(Remade::Typed(question)) => {
            let answer = if is_huge(asked, answer) { "" } else { answer };
            match judge(question, answer) {
                Ok(verdict) => Marked::new(&verdict, answer),
                Err(_) => Marked::plain(Status::BadExpression, "", "The question has no answer."),
            }
        }
        Ok(_) if answer.is_empty() => {
            Marked::plain(Status::Blank, expected, "No answer was given.")
        }
        Ok(Remade::InTurns(quiz)) => match FirstAnswer::from_one_line(quiz, answer) {
            Ok(first) => of_judgement(&first.verdict, expected),
            Err(reason) => Marked::plain(Status::Unreadable, expected, &reason.plain()),
        },
        Ok(Remade::Choice) if is_chosen(expected, answer) => {
            Marked::plain(Status::Right, expected, "Correct.")
        }
        Ok(Remade::Choice) => Marked::plain(
            Status::Wrong,
            expected,
            &format!("Wrong. The right answer is: {expected}"),
        ),
    }
}

/// A worksheet's key has the right option's letter before it.
fn is_chosen(right: &str, answer: &str) -> bool {
    match split_label(right) {
        Some((letter, text)) if right[1..].starts_with(") ") => {
            is_letter(answer, letter)
                || squeezed(answer) == squeezed(text)
                || squeezed(answer) == squeezed(right)
        }
        _ => answer == right,
    }
}

fn of_judgement(verdict: &Judgement, expected: &str) -> Marked {
    if verdict.is_right() {
        return Marked::plain(Status::Right, expected, "Correct.");
    }
    let mut marked = Marked::plain(
        Status::Wrong,
        expected,
        &format!("Wrong. {}", verdict.words.plain()),
    );
    marked.mistakes = verdict.mistakes().into_iter().map(Choice::name).collect();
    marked.together = marked.mistakes.len() > 1;
    if let Cause::Slip(slip) = verdict.cause {
        marked.slips.push(slip.name());
    }
    marked
}

fn as_marked_in_class(mark: &ClassMark, answer: &str, expected: &str) -> Marked {
    let names = mark.mistakes.split_whitespace();
    let mistakes: Vec<_> = names.filter_map(Mistake::from_name).collect();
    let about: Vec<_> = mistakes.iter().map(|mistake| mistake.about()).collect();
    let (status, feedback) = if mark.is_right {
        (Status::Right, "Correct.".to_owned())
    } else if answer.is_empty() {
        (Status::Blank, "No answer was given in class.".to_owned())
    } else if about.is_empty() {
        (Status::Wrong, "It was marked wrong in class.".to_owned())
    } else {
        (
            Status::Wrong,
            format!("It is what one gets by {}.", about.join(", and also ")),
        )
    };
    Marked {
        together: mistakes.len() > 1,
        mistakes: mistakes.into_iter().map(Choice::name).collect(),
        ..Marked::plain(status, expected, &feedback)
    }
}
