//! Practice: a round of problems, each answered, explained and recorded.

mod attempt;
mod messages;
mod moves;
mod question;
mod report;
mod screen;
mod table;
mod table_page;

use std::cell::Cell;

use self::attempt::{Attempt, Mark, Work};
use super::keymap::{self, ALWAYS, Command, Keymap, WHILE_TYPING};
use super::{Host, Input, Visualizer};
use crate::diagnosis::Skill;
use crate::explain::Prose;
use crate::lesson::{Lesson, Setup};
use crate::machine::Run;
use crate::number::Budget;
use crate::practice::{Coach, Mastery, Plan, Problem, Record};
use crate::ui::host::Flow;

pub(super) use screen::draw;

const ROUND_LENGTH: usize = 8;

/// Who is practising, and how.
#[derive(Clone, Debug, Default)]
pub(crate) struct PracticeSetup {
    pub plan: Plan,
    pub mastery: Mastery,
    pub seed: u64,
    /// Whether the seed was asked for, so that earlier progress must not change the problems.
    pub repeatable: bool,
    /// Why progress is not being saved, or was not all read.
    pub warning: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Problem,
    Summary,
}

/// Why the problems are being set.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// Round after round.
    Rounds,
    /// One round, on what a lesson has just taught.
    Lesson,
    /// One problem, which is the student's own and counts for nothing.
    OwnExpression,
}

pub(crate) struct Practice {
    purpose: Purpose,
    /// The plan to go back to after a lesson's round.
    usual_plan: Plan,
    coach: Coach,
    mastery: Mastery,
    host: Host,
    attempt: Attempt,
    /// How the earlier problems of this round went, each with the skill of its mistake, or else the one it tested.
    round: Vec<(Mark, Skill)>,
    page: Page,
    shows_progress: bool,
    scroll: usize,
    /// How far the last frame could have scrolled.
    hidden_lines: Cell<usize>,
    pub unsaved: Vec<Record>,
    pub warning: Option<String>,
}

impl Practice {
    pub fn new(setup: PracticeSetup, host: Host) -> Self {
        let known = if setup.repeatable { Mastery::default() } else { setup.mastery.clone() };
        let mut coach = Coach::new(setup.plan.clone(), setup.seed, known);
        let problem = coach.next_problem((host.clock)());
        Self::starting_with(problem, coach, setup, host)
    }

    pub fn on_own_expression(problem: Problem, host: Host) -> Self {
        let idle_coach = Coach::new(Plan::default(), 0, Mastery::default());
        let mut practice = Self::starting_with(problem, idle_coach, PracticeSetup::default(), host);
        practice.purpose = Purpose::OwnExpression;
        practice.attempt.is_first_of_drill = false;
        practice
    }

    fn starting_with(problem: Problem, coach: Coach, setup: PracticeSetup, host: Host) -> Self {
        Self {
            purpose: Purpose::Rounds,
            usual_plan: setup.plan,
            coach,
            attempt: attempt_at(problem, &setup.mastery, host),
            mastery: setup.mastery,
            host,
            round: Vec::new(),
            page: Page::Problem,
            shows_progress: false,
            scroll: 0,
            hidden_lines: Cell::new(0),
            unsaved: Vec::new(),
            warning: setup.warning,
        }
    }

    /// Starts a round on what a lesson has taught.
    pub fn follow_lesson(&mut self, plan: Plan) {
        self.purpose = Purpose::Lesson;
        self.coach.plan = plan;
        self.round.clear();
        self.set_next_problem();
    }

    fn set_next_problem(&mut self) {
        self.page = Page::Problem;
        self.shows_progress = false;
        self.attempt = attempt_at(self.coach.next_problem((self.host.clock)()), &self.mastery, self.host);
    }

    fn is_working(&self) -> bool {
        self.page == Page::Problem && !self.shows_progress && !self.attempt.is_over
    }

    pub fn keymap(&self) -> Keymap {
        use keymap::{GOING_ON, MOVES, POINTING, PRACTICE, REVIEW, TABLE, TYPED_ANSWER, UNANSWERED};
        let mut keymap = match &self.attempt.work {
            _ if self.shows_progress || self.page == Page::Summary => vec![GOING_ON, PRACTICE, ALWAYS],
            _ if self.attempt.is_over => vec![GOING_ON, REVIEW, PRACTICE, ALWAYS],
            Work::Typing(_) => vec![TYPED_ANSWER, UNANSWERED, PRACTICE, WHILE_TYPING],
            Work::Filling(_) => vec![TABLE, UNANSWERED, PRACTICE, WHILE_TYPING],
            Work::Pointing(_) => vec![POINTING, UNANSWERED, PRACTICE, ALWAYS],
            Work::Moving(_) if self.attempt.wrong_turn.is_some() => vec![MOVES, REVIEW, UNANSWERED, PRACTICE, ALWAYS],
            Work::Moving(_) => vec![MOVES, UNANSWERED, PRACTICE, ALWAYS],
        };
        if self.purpose == Purpose::OwnExpression {
            // There is no round to skip to, and no progress to show.
            keymap.retain(|table| table.iter().all(|binding| binding.command != Command::Progress));
            keymap.insert(1, keymap::OWN_EXPRESSION);
        }
        keymap
    }

    /// The run and its step, in a drill that has a stage.
    pub fn on_stage(&self) -> Option<(&Run, usize)> {
        match &self.attempt.work {
            Work::Moving(moves) => Some((&moves.run, moves.steps().0)),
            _ => None,
        }
    }

    /// How each problem of the round has gone, as far as they are marked.
    fn marks(&self) -> [Option<Mark>; ROUND_LENGTH] {
        let present = self.attempt.mark.filter(|_| self.page == Page::Problem);
        let mut marks = self.round.iter().map(|&(mark, _)| mark).chain(present);
        std::array::from_fn(|_| marks.next())
    }

    /// How far lines are scrolled in this many rows, and words that say if there are more.
    fn scroll_for(&self, lines: usize, rows: u16) -> (usize, &'static str) {
        let hidden = lines.saturating_sub(rows.into());
        self.hidden_lines.set(hidden);
        (self.scroll.min(hidden), if self.scroll < hidden { "↓ for more" } else { "" })
    }

    pub fn type_in(&mut self, input: &Input) -> Option<Prose> {
        let working = self.is_working();
        match &mut self.attempt.work {
            Work::Typing(line) if working => line.handle(input),
            Work::Filling(table) if working => table.cells[table.focus].handle(input),
            _ => None,
        }
    }

    /// [`Flow::Quit`] says that it has done what it was opened for.
    pub fn obey(&mut self, command: Command) -> Flow {
        let scroll = std::mem::take(&mut self.scroll);
        match command {
            Command::Down => self.scroll = (scroll + 1).min(self.hidden_lines.get()),
            Command::Up => self.scroll = scroll.saturating_sub(1),
            Command::Progress => self.shows_progress = !self.shows_progress,
            _ if self.shows_progress => self.shows_progress = false,
            _ if self.is_working() => self.work(command),
            _ => return self.go_on(),
        }
        Flow::Stay
    }

    fn work(&mut self, command: Command) {
        let Some(mistakes) = self.attempt.obey(command) else { return };
        let Attempt { problem, hints_used, mark, .. } = &self.attempt;
        let record = Record::new(problem, (self.host.clock)(), *mark == Some(Mark::Right), *hints_used, &mistakes);
        self.coach.note(&record);
        self.mastery.note(&record);
        self.unsaved.push(record);
    }

    fn go_on(&mut self) -> Flow {
        let mut flow = Flow::Stay;
        match (self.page, self.purpose) {
            (_, Purpose::OwnExpression) => return Flow::Quit,
            (Page::Problem, _) => {
                let Attempt { problem, mark, wrong_turn, .. } = &self.attempt;
                let skill =
                    wrong_turn.and_then(|wrong_turn| Skill::of(wrong_turn.rule?.mistake)).unwrap_or(problem.skill);
                self.round.push((mark.unwrap_or(Mark::Skipped), skill));
            }
            (Page::Summary, Purpose::Rounds) => self.round.clear(),
            (Page::Summary, Purpose::Lesson) => {
                self.round.clear();
                self.coach.plan = self.usual_plan.clone();
                self.purpose = Purpose::Rounds;
                flow = Flow::Quit;
            }
        }
        if self.round.len() == ROUND_LENGTH {
            self.page = Page::Summary;
        } else {
            self.set_next_problem();
        }
        flow
    }

    /// The problem in a visualizer, at the step that went wrong and with that mistake beside it.
    pub fn replay(&self, budget: Budget) -> Visualizer {
        let Attempt { problem, wrong_turn, .. } = &self.attempt;
        let setup = Setup {
            step: wrong_turn.map(|wrong_turn| wrong_turn.step),
            wrong_rule: wrong_turn.and_then(|wrong_turn| wrong_turn.rule),
            ..Setup::from(&problem.question.settings)
        };
        Visualizer::new(Lesson::single(problem.text().to_owned()), setup, budget)
    }
}

fn attempt_at(problem: Problem, mastery: &Mastery, host: Host) -> Attempt {
    let is_first_of_drill = !mastery.has_met(problem.exercise.drill());
    let mut attempt = Attempt::new(problem, host.most_chars);
    attempt.is_first_of_drill = is_first_of_drill;
    attempt
}
