//! A round of problems, each answered, explained and recorded.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::replay;
use super::report::{self, Mark, ProgressPage, ROUND_LENGTH};
use crate::choice::Choice;
use crate::diagnosis::Skill;
use crate::explain::text::{capitalised, clip_end};
use crate::practice::{Coach, Judgement, Mastery, Plan, Problem, Quiz, Record, introduction};
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::Shared;
use crate::ui::stepping_keys::{self, VISUALIZER};
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, STRONG};
use crate::ui::widgets::messages::Scroll;
use crate::ui::{Canvas, Input, Request};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Answer(AnswerCommand),
    Skip,
    Next,
    Scroll(isize),
    Replay,
    Progress,
    Leave,
}

const SKIPPING: &[Binding<Command>] = &[bind(&[Ctrl('n'), PageDown], Command::Skip, "skip", "skip this problem")];
const GOING_ON: &[Binding<Command>] = &[bind(&[Enter, Char(' '), Right, PageDown], Command::Next, "next", "go on")];
const SCROLLING: &[Binding<Command>] =
    &[bind(&[Down], Command::Scroll(1), "", "scroll down"), bind(&[Up], Command::Scroll(-1), "", "scroll up")];
const REVIEW: &[Binding<Command>] = &[bind(&[Char('r')], Command::Replay, "replay", "replay in the visualizer")];
const PRACTICE: &[Binding<Command>] = &[
    bind(&[Esc], Command::Leave, "visualizer", "go to the visualizer"),
    bind(&[Ctrl('p')], Command::Progress, "progress", "show or hide progress"),
];

enum Page {
    Problem(Box<(Problem, Attempt)>),
    Summary(Scroll),
}

pub(crate) struct Round {
    coach: Coach,
    /// Whether it is one round on what a lesson has just taught, and not round after round.
    follows_lesson: bool,
    /// How the earlier problems went, each with the skill of its mistake, or else the one that it tested.
    done: Vec<(Mark, Option<Skill>)>,
    page: Page,
}

impl Round {
    pub fn usual(shared: &Shared) -> Self {
        Self::new(shared.learner.plan.clone(), shared.learner.seed, false, shared)
    }

    pub fn after_lesson(shared: &mut Shared) -> Self {
        let lesson = shared.visualizer.lesson();
        let plan = Plan { drill: lesson.drill, level: None, skills: lesson.skills.clone() };
        shared.learner.seed = shared.learner.seed.wrapping_add(1);
        Self::new(plan, shared.learner.seed, true, shared)
    }

    fn new(plan: Plan, seed: u64, follows_lesson: bool, shared: &Shared) -> Self {
        let known = if shared.learner.repeatable { Mastery::default() } else { shared.learner.mastery.clone() };
        let mut coach = Coach::new(plan, seed, known);
        Self { page: next_problem(&mut coach, shared), coach, follows_lesson, done: Vec::new() }
    }

    /// How each problem has gone, as far as they are marked.
    fn marks(&self) -> Vec<Mark> {
        let present = if let Page::Problem(set) = &self.page { set.1.verdict_so_far() } else { None };
        self.done.iter().map(|&(mark, _)| mark).chain(present.as_deref().map(Mark::of)).collect()
    }

    fn record(&mut self, verdict: Option<Arc<Judgement>>, shared: &mut Shared) -> Option<Effect> {
        let (Page::Problem(set), Some(verdict)) = (&self.page, verdict) else { return None };
        let record = Record::new(&set.0, shared.time(), verdict.is_right(), set.1.hints_used(), &verdict.mistakes());
        self.coach.note(&record);
        shared.learner.mastery.note(&record);
        Some(Effect::Host(Request::SaveAnswer(record)))
    }

    fn go_on(&mut self, shared: &Shared) -> Vec<Effect> {
        match &self.page {
            Page::Problem(set) => {
                let verdict = set.1.verdict_so_far();
                let blamed = verdict.as_ref().and_then(|verdict| Skill::of(verdict.wrong_rule()?.mistake));
                self.done.push((verdict.as_deref().map_or(Mark::Skipped, Mark::of), blamed.or(set.0.skill)));
            }
            Page::Summary(_) if self.follows_lesson => return vec![Effect::Close],
            Page::Summary(_) => self.done.clear(),
        }
        let is_over = self.done.len() == ROUND_LENGTH;
        self.page = if is_over { Page::Summary(Scroll::default()) } else { next_problem(&mut self.coach, shared) };
        Vec::new()
    }

    fn draw_header(&self, canvas: &mut Canvas, area: Rect) {
        let mut left = Line::from(Span::styled("shunt practice ", STRONG));
        if let Page::Problem(set) = &self.page {
            left.push_span(Span::styled(format!(" {} ", capitalised(set.0.exercise.drill().name())), CHOSEN));
            left.push_span(Span::styled(format!(" level {}", set.0.level), FAINT));
        }
        let (marks, number) = (self.marks(), (self.done.len() + 1).min(ROUND_LENGTH));
        let symbol = |index: usize| match marks.get(index) {
            Some(Mark::Right) => Span::styled("✓ ", GOOD),
            Some(Mark::Wrong) => Span::styled("✗ ", BAD),
            Some(Mark::Skipped) => Span::styled("- ", FAINT),
            None if index + 1 == number => Span::styled("● ", STRONG),
            None => Span::styled("○ ", FAINT),
        };
        let place = Span::raw(format!(" {number}/{ROUND_LENGTH}"));
        let with_marks: Line<'_> = (0..ROUND_LENGTH).map(symbol).chain([place.clone()]).collect();
        let right = if left.width() + with_marks.width() < area.width.into() { with_marks } else { place.into() };
        canvas.render(left, area);
        canvas.render(right.right_aligned(), area);
    }
}

fn next_problem(coach: &mut Coach, shared: &Shared) -> Page {
    let problem = coach.next_problem(shared.time());
    let drill = problem.exercise.drill();
    let attempt = Attempt::new(Arc::new(Quiz::of_problem(&problem)), Policy::PRACTICE);
    let attempt = attempt.introduced_by((!shared.learner.mastery.has_met(drill)).then(|| introduction(drill)));
    Page::Problem(Box::new((problem, attempt)))
}

impl Layer for Round {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let Page::Problem(set) = &self.page else { return Keymap::new(GOING_ON).then(SCROLLING).then(PRACTICE) };
        let keymap = set.1.keymap().map(Command::Answer);
        let keymap = if set.1.can_be_replayed() { keymap.then(REVIEW) } else { keymap };
        (if set.1.is_over() { keymap.after(GOING_ON) } else { keymap.then(SKIPPING) }).then(PRACTICE)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match (command, &mut self.page) {
            (Command::Answer(command), Page::Problem(set)) => {
                let reply = set.1.handle(command);
                reply.ride.into_iter().chain(self.record(reply.verdict, shared)).collect()
            }
            (Command::Skip, Page::Problem(set)) => {
                set.1.skip();
                let earned = set.1.verdict_so_far();
                Vec::from_iter(self.record(earned, shared))
            }
            (Command::Replay, Page::Problem(set)) => vec![replay(&set.1, shared)],
            (Command::Scroll(lines), Page::Summary(scroll)) => {
                scroll.by(lines);
                Vec::new()
            }
            (Command::Next, _) => self.go_on(shared),
            (Command::Progress, _) => vec![Effect::open(ProgressPage::default())],
            (Command::Leave, _) => {
                let key = key_for(VISUALIZER, stepping_keys::Command::Practice);
                vec![Effect::Leave, Effect::tell(format!("{key} returns to your round."))]
            }
            (Command::Answer(_) | Command::Skip | Command::Replay | Command::Scroll(_), _) => Vec::new(),
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if let Page::Problem(set) = &mut self.page { set.1.type_in(input) } else { Vec::new() }
    }

    fn quiz(&self) -> Option<&Quiz> {
        if let Page::Problem(set) = &self.page { Some(set.1.quiz()) } else { None }
    }

    fn name(&self) -> Option<String> {
        Some("practice".to_owned())
    }

    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        let Page::Problem(set) = &self.page else { return Vec::new() };
        let earned = set.1.verdict_so_far().filter(|_| !set.1.is_over());
        Vec::from_iter(self.record(earned, shared))
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        let warning = shared.learner.warning.as_deref();
        let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(warning.map_or(0, |_| 1))];
        let [header, body, warning_area] = Layout::vertical(rows).areas(area);
        self.draw_header(canvas, header);
        canvas.render(Span::styled(clip_end(warning.unwrap_or_default(), area.width.into()), BAD), warning_area);
        match &self.page {
            Page::Problem(set) => {
                let spare = set.1.draw(canvas, body, shared.ride());
                report::draw_round_and_skills(&self.marks(), self.done.len(), shared, canvas, spare);
            }
            Page::Summary(scroll) => {
                let next = if self.follows_lesson { "goes back to the course" } else { "starts another round" };
                let next = format!("{} {next}.", key_for(GOING_ON, Command::Next));
                report::draw_summary(&self.done, next, scroll, shared, canvas, body);
            }
        }
    }
}
