//! A round of problems, each answered, explained and recorded.

use web_time::Instant;

use super::summary::{lesson_to_open, lessons_touched, score_of, words_on_mistakes};
use crate::diagnosis::Skill;
use crate::explain::code;
use crate::practice::{ROUND_LENGTH, Round, RoundPhase};
use crate::progress;
use crate::question::{Attempt, Event, Mark, Quiz};
use crate::ui::address::Address;
use crate::ui::description::{Description, QuestionScreen, RoundSummaryScreen};
use crate::ui::form::AnswerCommand;
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::keys::stepping_keys::{Command as VisualizerCommand, VISUALIZER};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AttemptPane, Reply};
use crate::ui::signs::Suggestion;
use crate::ui::state::Shared;
use crate::ui::title_bar::{Aside, TitleBar};
use crate::ui::widgets::prose::messages::Scroll;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Answer(AnswerCommand),
    Skip,
    Next,
    Scroll(isize),
    Lesson,
    Map,
    Leave,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Answer(command) => command.name(),
            Self::Skip => "skip",
            Self::Next => "next",
            Self::Scroll(1..) => "scroll-down",
            Self::Scroll(_) => "scroll-up",
            Self::Lesson => "lesson",
            Self::Map => "map",
            Self::Leave => "leave",
        }
    }
}

const SKIPPING: &[Binding<Command>] = &[bind(
    &[Ctrl('n'), PageDown],
    Command::Skip,
    "skip",
    "skip this problem",
)
.button(Slot::Right, "Skip")];
const GOING_ON: &[Binding<Command>] = &[bind(
    &[Enter, Char(' '), Right, PageDown],
    Command::Next,
    "next",
    "go on",
)
.button(Slot::Middle, "Next")];
const SCROLLING: &[Binding<Command>] = &[
    bind(&[Down], Command::Scroll(1), "", "scroll down"),
    bind(&[Up], Command::Scroll(-1), "", "scroll up"),
];
const TO_THE_LESSON: &[Binding<Command>] = &[bind(
    &[Char('l')],
    Command::Lesson,
    "lesson",
    "open the lesson to do next",
)];
const LEAVING: &[Binding<Command>] = &[
    bind(&[Esc], Command::Leave, "leave", "leave the round for now"),
    bind(
        &[Ctrl('p')],
        Command::Map,
        "progress",
        "your progress, on the map",
    )
    .button(Slot::Menu, "Course"),
];

pub(crate) struct RoundScreen {
    round: Round,
    /// The problem on show, or `None` on the summary.
    pane: Option<AttemptPane>,
    /// How far the summary has been scrolled.
    scroll: Scroll,
    /// When an answer was last sent.
    sent_at: Option<Instant>,
    is_from_map: bool,
}

impl RoundScreen {
    /// Goes on with the round that was left, if one was.
    pub fn usual(shared: &mut Shared) -> Self {
        match shared.learner.round.take() {
            Some(round) => Self::new(round),
            None => Self::new(Round::usual(shared.learner.seed, shared.situation())),
        }
    }

    pub fn after_lesson(shared: &mut Shared) -> Self {
        shared.learner.round = None;
        let seed = shared.learner.next_seed();
        Self::new(Round::after_lesson(
            shared.slideshow.player().lesson(),
            seed,
            shared.situation(),
        ))
    }

    pub fn on_skill(skill: Skill, shared: &mut Shared) -> Self {
        shared.learner.round = None;
        let seed = shared.learner.next_seed();
        Self {
            is_from_map: true,
            ..Self::new(Round::on_skill(skill, seed, shared.situation()))
        }
    }

    fn new(round: Round) -> Self {
        Self {
            pane: pane_for(&round),
            round,
            scroll: Scroll::default(),
            sent_at: None,
            is_from_map: false,
        }
    }

    fn pass_on(&mut self, reply: Reply, shared: &mut Shared) -> Vec<Effect> {
        if let Some(event) = reply.event {
            if let Event::Answer(_) = event {
                self.sent_at = shared.input_time;
            }
            for record in self.round.handle(event, shared.time()) {
                shared.save(progress::Line::Record(record));
            }
        }
        let mut effects = Vec::new();
        if let Some(effect) = reply.effect {
            effects.push(effect);
        }
        if let (Some(pane), Some(attempt)) = (&mut self.pane, self.round.attempt()) {
            effects.extend(pane.follow(attempt));
        }
        effects
    }

    fn go_on(&mut self, shared: &Shared) -> Vec<Effect> {
        // There is no way back to a correction, so it must not be passed by unread.
        let is_corrected = self.round.attempt().and_then(Attempt::mark) == Some(Mark::Wrong);
        if is_corrected && shared.is_double_press(self.sent_at) {
            return Vec::new();
        }
        self.round.go_on(shared.situation());
        self.pane = pane_for(&self.round);
        self.scroll = Scroll::default();
        match self.round.phase() {
            RoundPhase::Over if self.is_from_map => vec![Effect::Close, Effect::Map],
            RoundPhase::Over => vec![Effect::Close],
            RoundPhase::Problem { .. } | RoundPhase::Summary => Vec::new(),
        }
    }

    fn title_bar(&self) -> TitleBar {
        let results = self.round.results();
        let mut marks: Vec<_> = results.iter().map(|result| result.mark).collect();
        let mut title = String::new();
        if let Some(attempt) = self.round.attempt() {
            let topic = attempt.quiz().topic;
            title = format!("{}, level {}", topic.drill, topic.level);
            if attempt.is_over() {
                marks.push(attempt.mark());
            }
        }
        marks.resize(ROUND_LENGTH, None);
        let asides = vec![
            Aside::Remark(title),
            Aside::of_marks(&marks, Some(results.len())),
        ];
        TitleBar::new("Practice", asides)
    }

    /// What the summary leads to.
    fn suggestions(&self) -> Vec<Suggestion> {
        let mut suggestions = Vec::new();
        if let Some(lesson) = lesson_to_open(&self.round) {
            let title = lesson.title.as_deref().unwrap_or_default();
            let key = key_for(TO_THE_LESSON, Command::Lesson);
            suggestions.push(Suggestion {
                command: Command::Lesson.name(),
                label: format!("Do the lesson {title}").into(),
                sentence: format!("{key} opens the lesson {}.", code(title)),
            });
        }
        let (label, deed) = if self.round.follows_lesson() {
            ("Go back to the course", "goes back to the course")
        } else {
            ("Start another round", "starts another round")
        };
        suggestions.push(Suggestion {
            command: Command::Next.name(),
            label: label.into(),
            sentence: format!("{} {deed}.", key_for(GOING_ON, Command::Next)),
        });
        suggestions
    }
}

fn pane_for(round: &Round) -> Option<AttemptPane> {
    match round.phase() {
        RoundPhase::Problem {
            attempt,
            introduction,
        } => Some(AttemptPane::new(attempt, introduction.clone())),
        RoundPhase::Summary | RoundPhase::Over => None,
    }
}

impl Layer for RoundScreen {
    type Command = Command;
    const SHOWS_PROGRESS: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let (Some(pane), Some(attempt)) = (&self.pane, self.round.attempt()) else {
            let has_lesson = lesson_to_open(&self.round).is_some();
            let keymap = Keymap::new(GOING_ON).with(if has_lesson { TO_THE_LESSON } else { &[] });
            return keymap.with(SCROLLING).with(LEAVING);
        };
        let keymap = pane.keymap(attempt).map(Command::Answer);
        if attempt.is_over() {
            keymap.overridden_by(GOING_ON).with(LEAVING)
        } else {
            keymap.with(SKIPPING).with(LEAVING)
        }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let mut reply = Reply::default();
        match command {
            Command::Answer(command) => {
                if let (Some(pane), Some(attempt)) = (&mut self.pane, self.round.attempt()) {
                    reply = pane.handle(attempt, command);
                }
            }
            Command::Skip => reply.event = Some(Event::Skip),
            Command::Scroll(lines) => self.scroll.by(lines),
            Command::Next => return self.go_on(shared),
            Command::Lesson => {
                if let Some(lesson) = lesson_to_open(&self.round) {
                    shared.leave_expression().open_lesson(lesson.clone());
                }
                return vec![Effect::Close];
            }
            Command::Map => return vec![Effect::Leave, Effect::Map],
            Command::Leave => {
                let practice = key_for(VISUALIZER, VisualizerCommand::Practice);
                return vec![
                    Effect::Leave,
                    Effect::tell(format!("{practice} returns to your round.")),
                ];
            }
        }
        self.pass_on(reply, shared)
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        let (Some(pane), Some(attempt)) = (&mut self.pane, self.round.attempt()) else {
            return Vec::new();
        };
        let reply = pane.type_in(attempt, input);
        self.pass_on(reply, shared)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.round.attempt()?.quiz())
    }

    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        shared.learner.round = Some(self.round.clone());
        Vec::new()
    }

    fn address(&self, _: &Shared) -> Option<Address> {
        Some(Address::Practice)
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        if let (Some(pane), Some(attempt)) = (&self.pane, self.round.attempt()) {
            return Description::Question(QuestionScreen {
                title_bar: Some(self.title_bar()),
                ..pane.describe(attempt, shared.ride())
            });
        }
        let results = self.round.results();
        Description::RoundSummary(RoundSummaryScreen {
            title_bar: self.title_bar(),
            score: score_of(results),
            mistakes: words_on_mistakes(&self.round),
            next: self.suggestions(),
            lessons: lessons_touched(&self.round, &shared.learner.progress),
            scroll: &self.scroll,
        })
    }
}
