//! One student's go at one question, as a state machine: an event goes in, and effects come out.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::first_answer::FirstAnswer;
use super::forms::form::Form;
use super::hints::hints_for;
use super::judgement::{Cause, Judgement};
use super::mark::Mark;
use super::quiz::Quiz;
use super::response::Response;
use crate::diagnosis::{Mistake, Way, describe_mistake};
use crate::explain::{Prose, code};

/// The longest table takes fewer. Any more are acted on, but not kept.
pub(crate) const MAX_EVENTS: usize = 600;
/// The newest hint matters most, and there is room for few.
const MAX_HINTS_SHOWN: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Policy {
    /// A first wrong answer gets a nudge, and a second gets the right one.
    Learning,
    /// The right answer is never shown, so there is always another try.
    Checking,
}

/// What the student did with this question before this attempt, or in a part of it that is being
/// resumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Earlier {
    Nothing,
    /// A wrong try, in an attempt that was not finished.
    Missed,
    /// The best mark of the attempts that were finished.
    Marked(Mark),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Event {
    /// What is being typed has changed.
    Draft(Response),
    Answer(Response),
    Hint,
    Skip,
}

/// What is to be saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// [`Attempt::resume`] needs this event at this place in its list, and none after it.
    Keep { index: usize, event: Event },
    /// The first try, which is the one that counts towards a skill. A question has only one.
    FirstTry {
        is_right: bool,
        hints: usize,
        mistakes: Vec<Mistake>,
    },
    /// Mistakes that have first shown since then.
    FurtherMistakes(Vec<Mistake>),
    /// The whole answer has been given.
    Finished(Mark),
}

#[derive(Clone, Debug)]
pub(crate) enum Phase {
    /// The question is open, with what has been said about the work so far, if anything has.
    Open(Vec<Prose>),
    /// The last answer, move or row was wrong, and is to be tried again.
    Nudged(Prose),
    /// A move or a row was wrong twice, and has been explained.
    Corrected(Prose),
    Judged(Arc<Judgement>),
    Skipped,
}

#[derive(Clone, Debug)]
struct Miss {
    turn: usize,
    judgement: Arc<Judgement>,
}

#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    quiz: Arc<Quiz>,
    policy: Policy,
    earlier: Earlier,
    phase: Phase,
    /// Which move or row is due.
    turn: usize,
    /// What was last typed in this turn.
    draft: Option<Response>,
    /// The first and the latest wrong try of each turn.
    misses: Vec<Miss>,
    /// The responses so far, up to the first that was wrong.
    first_responses: Vec<Response>,
    /// Each mistake that has been made, once.
    mistakes: Vec<Mistake>,
    /// This turn's hints, the newest first. They stay as they were when the typing changes.
    hints: Vec<Prose>,
    hints_used: usize,
    /// How many events have been kept, and whether the last is a draft, which the next one
    /// replaces.
    kept: usize,
    ends_with_draft: bool,
}

impl Attempt {
    pub fn new(quiz: Arc<Quiz>, policy: Policy) -> Self {
        Self {
            quiz,
            policy,
            earlier: Earlier::Nothing,
            phase: Phase::Open(Vec::new()),
            turn: 0,
            draft: None,
            misses: Vec::new(),
            first_responses: Vec::new(),
            mistakes: Vec::new(),
            hints: Vec::new(),
            hints_used: 0,
            kept: 0,
            ends_with_draft: false,
        }
    }

    /// The attempt as it stood after the events that it had kept.
    pub fn resume(quiz: Arc<Quiz>, earlier: Earlier, events: &[Event]) -> Self {
        let mut attempt = Self::new(quiz.clone(), Policy::Learning);
        for event in events {
            attempt.handle(event.clone());
        }
        // The question has been changed since, so that the events no longer fit it.
        if attempt.is_over() || attempt.kept != events.len() {
            attempt = Self::new(quiz, Policy::Learning);
        }
        // A miss that has been played again is this attempt's own.
        if earlier != Earlier::Missed || !attempt.has_missed() {
            attempt.earlier = earlier;
        }
        attempt
    }

    pub fn handle(&mut self, event: Event) -> Vec<Effect> {
        if self.is_over() {
            return Vec::new();
        }
        match event {
            Event::Draft(response) => self.write(response),
            Event::Answer(response) => self.answer(response),
            Event::Hint => self.hint(),
            Event::Skip => {
                self.phase = Phase::Skipped;
                Vec::new()
            }
        }
    }

    fn keep(&mut self, event: Event) -> Vec<Effect> {
        let replaces_draft = self.ends_with_draft && event != Event::Hint;
        let index = self.kept - usize::from(replaces_draft);
        if index >= MAX_EVENTS {
            return Vec::new();
        }
        self.kept = index + 1;
        self.ends_with_draft = matches!(event, Event::Draft(_));
        vec![Effect::Keep { index, event }]
    }

    fn write(&mut self, response: Response) -> Vec<Effect> {
        if !matches!(response, Response::Text(_) | Response::Row(_)) {
            return Vec::new();
        }
        self.draft = Some(response.clone());
        self.keep(Event::Draft(response))
    }

    /// An answer that does not count is still what stands in the question.
    fn leave_as_draft(&mut self, response: Response) -> Vec<Effect> {
        if self.draft.as_ref() == Some(&response) {
            return Vec::new();
        }
        self.write(response)
    }

    fn answer(&mut self, response: Response) -> Vec<Effect> {
        let judgement = match self.quiz.judge(self.turn, &response) {
            Ok(judgement) => judgement,
            Err(reason) => {
                let mut words = vec![format!("{reason} That costs nothing.").into()];
                words.extend(self.hints_shown());
                self.phase = Phase::Open(words);
                return self.leave_as_draft(response);
            }
        };
        // A key that is pressed twice must not use up the second try.
        if self
            .last_miss()
            .is_some_and(|last| last.answer == judgement.answer)
        {
            self.phase =
                Phase::Nudged(format!("That is the same again. {}", judgement.nudge).into());
            return self.leave_as_draft(response);
        }
        self.draft = Some(response.clone());
        if !self.has_missed() {
            self.first_responses.push(response.clone());
        }
        let counted = if judgement.is_right() {
            self.take_right(judgement)
        } else {
            self.take_wrong(judgement)
        };
        let mut effects = match self.mark() {
            Some(mark) if self.is_over() => vec![Effect::Finished(mark)],
            _ => self.keep(Event::Answer(response)),
        };
        if self.earlier == Earlier::Nothing {
            effects.extend(counted);
        }
        effects
    }

    /// Takes a right answer, and gives what it counts for if it is the student's first attempt.
    fn take_right(&mut self, judgement: Arc<Judgement>) -> Option<Effect> {
        let mut words = Vec::new();
        if judgement.words != Prose::default() {
            words.push(judgement.words.clone());
        }
        self.end_turn(judgement, Phase::Open(words));
        if self.is_over() && !self.has_missed() {
            Some(self.first_try(true))
        } else {
            None
        }
    }

    /// Takes a wrong answer, and gives what it counts for if it is the student's first attempt.
    fn take_wrong(&mut self, judgement: Arc<Judgement>) -> Option<Effect> {
        let is_first_miss = !self.has_missed();
        let was_second_try = self.is_second_try();
        let new_mistakes = self.note_miss(&judgement);
        let words = judgement.words.clone();
        if !was_second_try {
            self.phase = Phase::Nudged(judgement.nudge.clone());
        } else if self.policy == Policy::Checking {
            // A wrong rule can be named without giving the answer away, but a slip cannot.
            let names_rule = judgement.wrong_rule().is_some();
            self.phase = Phase::Nudged(if names_rule {
                words
            } else {
                judgement.nudge.clone()
            });
        } else if let Form::Move(_) = self.quiz.form {
            // The student still makes the move, now that they have been told it.
            self.phase = Phase::Corrected(words);
        } else {
            self.end_turn(judgement, Phase::Corrected(words));
        }
        if is_first_miss {
            return Some(self.first_try(false));
        }
        if !new_mistakes.is_empty() {
            Some(Effect::FurtherMistakes(new_mistakes))
        } else {
            None
        }
    }

    /// Remembers a wrong try, and gives those of its mistakes that have not been made before.
    fn note_miss(&mut self, judgement: &Arc<Judgement>) -> Vec<Mistake> {
        if self.mark_of_turn(self.turn) == Mark::Wrong {
            self.misses.pop();
        }
        self.misses.push(Miss {
            turn: self.turn,
            judgement: judgement.clone(),
        });
        let mut new_mistakes = judgement.mistakes();
        new_mistakes.retain(|mistake| !self.mistakes.contains(mistake));
        self.mistakes.extend(&new_mistakes);
        new_mistakes
    }

    fn first_try(&self, is_right: bool) -> Effect {
        Effect::FirstTry {
            is_right,
            hints: self.hints_used,
            mistakes: self.mistakes.clone(),
        }
    }

    /// Goes on to the next move or row in this phase or, after the last, to the verdict on the
    /// whole.
    fn end_turn(&mut self, judgement: Arc<Judgement>, next: Phase) {
        self.turn += 1;
        self.draft = None;
        self.hints.clear();
        self.phase = if self.turn < self.quiz.form.turns() {
            next
        } else {
            Phase::Judged(match self.quiz.form {
                Form::Move(_) => Arc::new(self.judge_all_turns("move", &judgement)),
                Form::FillTable(_) => Arc::new(self.judge_all_turns("row", &judgement)),
                Form::Choose(..) | Form::Type(_) | Form::Point(_) => judgement,
            })
        };
    }

    fn judge_all_turns(&self, piece: &str, last: &Judgement) -> Judgement {
        if !self.has_missed() {
            return Judgement::new(
                "",
                Cause::Right,
                format!("Correct: every {piece} was right."),
            );
        }
        let right = (0..self.turn).filter(|&turn| self.mark_of_turn(turn) == Mark::Right);
        let mut words = format!(
            "You had {} of {} {piece}s right at the first try.",
            right.count(),
            self.turn
        );
        if !last.is_right() {
            words = last.words.to_string();
        } else if let (Some(&mistake), Some(subject)) = (self.mistakes.first(), self.quiz.subject())
        {
            let mistake = describe_mistake(mistake, subject.expression(), Way::WithStack);
            words += &format!(" One miss is what one gets by {mistake}.");
        }
        let rules = self.misses().filter_map(|miss| miss.wrong_rule());
        Judgement {
            more: self.misses().map(|miss| miss.words.clone()).collect(),
            ..Judgement::new("", Cause::blaming(rules), words)
        }
    }

    fn hint(&mut self) -> Vec<Effect> {
        let typed = match &self.draft {
            Some(Response::Text(text)) => text,
            _ => "",
        };
        let mut hints = hints_for(&self.quiz, self.turn, typed).into_iter();
        let mut effects = Vec::new();
        if let Some(new) = hints.find(|hint| !self.hints.contains(hint))
            && self.hints_used < MAX_EVENTS
        {
            self.hints.insert(0, new);
            self.hints_used += 1;
            effects = self.keep(Event::Hint);
        }
        self.phase = Phase::Open(self.hints_shown());
        effects
    }

    fn hints_shown(&self) -> Vec<Prose> {
        // Beside a stage or a table there is room for only one.
        let count = if self.quiz.form.turns() > 1 {
            1
        } else {
            MAX_HINTS_SHOWN
        };
        let newest = self.hints.iter().take(count);
        newest
            .map(|hint| format!("{} {hint}", code("Hint:")).into())
            .collect()
    }

    pub fn quiz(&self) -> &Arc<Quiz> {
        &self.quiz
    }

    pub fn phase(&self) -> &Phase {
        &self.phase
    }

    pub fn turn(&self) -> usize {
        self.turn
    }

    pub fn draft(&self) -> Option<&Response> {
        self.draft.as_ref()
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::Judged(_) | Phase::Skipped)
    }

    pub fn verdict(&self) -> Option<&Arc<Judgement>> {
        match &self.phase {
            Phase::Judged(verdict) => Some(verdict),
            _ => None,
        }
    }

    pub fn has_missed(&self) -> bool {
        !self.misses.is_empty()
    }

    pub fn misses(&self) -> impl Iterator<Item = &Arc<Judgement>> {
        self.misses.iter().map(|miss| &miss.judgement)
    }

    /// The student's first try, or `None` until there has been a whole answer or a wrong try.
    pub fn first_answer(&self) -> Option<FirstAnswer> {
        let first_miss = self.misses().next();
        Some(FirstAnswer {
            responses: self.first_responses.clone(),
            verdict: first_miss.or(self.verdict())?.clone(),
        })
    }

    #[cfg(test)]
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }

    /// The latest wrong try of this turn.
    fn last_miss(&self) -> Option<&Judgement> {
        let last = self.misses.last()?;
        if last.turn == self.turn {
            Some(&last.judgement)
        } else {
            None
        }
    }

    pub fn is_second_try(&self) -> bool {
        self.last_miss().is_some()
    }

    /// How a move or a row went, once it is done.
    pub fn mark_of_turn(&self, turn: usize) -> Mark {
        match self.misses.iter().filter(|miss| miss.turn == turn).count() {
            0 => Mark::Right,
            1 => Mark::SecondTry,
            _ => Mark::Wrong,
        }
    }

    /// What it has earned. `None` until there has been a whole answer or a wrong try.
    pub fn mark(&self) -> Option<Mark> {
        if self.verdict().is_none() {
            return if self.has_missed() {
                Some(Mark::Wrong)
            } else {
                None
            };
        }
        let best_possible = match self.earlier {
            Earlier::Nothing | Earlier::Marked(Mark::Right) => Mark::Right,
            Earlier::Missed | Earlier::Marked(_) => Mark::SecondTry,
        };
        let marks = (0..self.turn).map(|turn| self.mark_of_turn(turn));
        marks.chain([best_possible]).min()
    }
}
