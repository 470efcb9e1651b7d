//! The layer that steps through the visualizer, and what each of its commands does.

use super::describe::describe_slideshow;
use super::editor::{Editor, open_pasted_lines};
use super::menus;
use super::prompt::Prompt;
use super::reading::scroll_text;
use super::slide_question::SlideQuestion;
use super::viewer::Viewer;
use crate::choice::Choice;
use crate::course::LessonPart;
use crate::explain::code;
use crate::lesson::View;
use crate::syntax::{Fix, Notation};
use crate::ui::address::Address;
use crate::ui::description::{Description, Scrolling, TABS};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::{Input, Key};
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::keys::stepping_keys::{
    Command, ENLARGED, IN_THE_COURSE, INTRODUCTION, LESSON_OVER, ON_A_SLIDE, QUESTIONS_LEFT,
    TRACE_VIEW, VISUALIZER,
};
use crate::ui::layer::{Effect, Layer};
use crate::ui::practice::RoundScreen;
use crate::ui::state::{OutOfSight, Shared, Slideshow, Stride};

const BARRED: &str = "A question for the class comes next, so you cannot go further yet.";

pub(crate) struct Browsing;

impl Layer for Browsing {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        let slideshow = &shared.slideshow;
        let mut keymap = Keymap::new(VISUALIZER);
        if slideshow.player().is_cut_to_its_point() {
            // Esc first closes a view that the student has opened.
            let has_own_view =
                slideshow.visualizer.view().is_some() && !slideshow.is_the_slide_s_view();
            let is_in_course = slideshow.player().lesson().name.is_some() && !has_own_view;
            keymap = keymap.without_hints();
            if is_in_course {
                keymap = keymap.overridden_by(IN_THE_COURSE);
            }
            keymap = keymap.overridden_by(ON_A_SLIDE);
        }
        if slideshow.player().has_no_stage() {
            keymap = keymap.without(Command::needs_a_stage);
        }
        let has_trace_keys =
            slideshow.visualizer.view() == Some(View::Trace) && !slideshow.is_the_slide_s_view();
        if slideshow.visualizer.is_zoomed() && slideshow.shows_stage() {
            if has_trace_keys {
                keymap = keymap.with(TRACE_VIEW);
            }
            return keymap.overridden_by(ENLARGED);
        }
        match slideshow.player().part() {
            LessonPart::Introduction => keymap.overridden_by(INTRODUCTION),
            LessonPart::Ending => {
                let has_questions_left = shared
                    .learner
                    .progress
                    .course
                    .first_unanswered(slideshow.player().lesson())
                    .is_some();
                if has_questions_left {
                    keymap = keymap.overridden_by(QUESTIONS_LEFT);
                }
                keymap.overridden_by(LESSON_OVER).without(|command| {
                    command == Command::PractiseLesson
                        && slideshow.player().lesson().skills.is_empty()
                })
            }
            LessonPart::Slides if has_trace_keys && slideshow.shows_stage() => {
                keymap.overridden_by(TRACE_VIEW)
            }
            LessonPart::Slides => keymap,
        }
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        if !shared.slideshow.opens_on_its_question() {
            return None;
        }
        SlideQuestion::due(shared).map(Effect::open)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        if scroll_text(command, shared) {
            return Vec::new();
        }
        make_way_for(command, &mut shared.slideshow);
        match carry_out(command, shared) {
            Some(effect) => vec![effect],
            None => Vec::new(),
        }
    }

    /// Pasting over the visualizer can only mean a new expression.
    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        open_tab(input, shared);
        let Input::Paste(text) = input else {
            return Vec::new();
        };
        if let Some(notice) = open_pasted_lines(text, shared) {
            return vec![notice];
        }
        shared.slideshow.leave_cover();
        let mut editor = Editor::new("", shared);
        let mut effects = editor.type_in(input, shared);
        effects.insert(0, Effect::open(editor));
        effects
    }

    fn address(&self, shared: &Shared) -> Option<Address> {
        Some(shared.slideshow.address())
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        describe_slideshow(
            &shared.slideshow,
            Viewer::Learner(shared),
            shared.ride(),
            Scrolling::of(shared),
        )
    }
}

fn open_tab(input: &Input, shared: &mut Shared) {
    if let Some(place) = input.pick_among(TABS.len()) {
        shared.slideshow.visualizer.show(TABS[place]);
    }
}

fn make_way_for(command: Command, slideshow: &mut Slideshow) {
    use Command::*;
    // Autoplay goes on only through commands that change how it is watched.
    if !matches!(
        command,
        Play | Faster | Slower | NextView | PreviousView | Zoom | CloseView
    ) {
        slideshow.visualizer.pause();
    }
    // Any command that is about the expression turns from a lesson's first or last page to its
    // slide.
    if !matches!(
        command,
        Next | NextToken | Back | PreviousToken | Lessons | Practice | PractiseLesson | Exam
    ) {
        slideshow.leave_cover();
    }
}

fn carry_out(command: Command, shared: &mut Shared) -> Option<Effect> {
    let out_of_sight = shared.out_of_sight.take();
    if matches!(command, Command::Next | Command::NextToken)
        && let Some(question) = SlideQuestion::due(shared)
    {
        return Some(Effect::open(question));
    }
    let slideshow = &mut shared.slideshow;
    let shows_result = matches!(
        command,
        Command::WhatIf | Command::TryIt | Command::Direction
    );
    if shows_result && slideshow.player().barring_question().is_some() {
        return Some(Effect::tell(
            "That would give away the answer to the class's next question.",
        ));
    }
    let slide = slideshow.place_in_lesson();
    let from = slideshow.visualizer.step();
    match command {
        Command::Next => {
            if !slideshow.go_on(Stride::Step) {
                return Some(ending(slideshow));
            }
            return ride(slideshow, slide, from);
        }
        Command::Back => {
            slideshow.go_back(Stride::Step);
            return ride(slideshow, slide, from);
        }
        Command::NextToken => {
            if !slideshow.go_on(Stride::Token) {
                return Some(ending(slideshow));
            }
        }
        Command::PreviousToken => slideshow.go_back(Stride::Token),
        Command::First => slideshow.visualizer.seek(0),
        Command::EndOfPhase => slideshow.stride(Stride::Phase),
        Command::NextSlide => {
            if !slideshow.next_slide() && slideshow.player().is_next_slide_barred() {
                return Some(Effect::tell(BARRED));
            }
        }
        Command::PreviousSlide => slideshow.previous_slide(),
        Command::Play => slideshow.toggle_play(),
        Command::Faster => return Some(Effect::Tell(slideshow.visualizer.change_speed(1))),
        Command::Slower => return Some(Effect::Tell(slideshow.visualizer.change_speed(-1))),
        Command::NextView => slideshow
            .visualizer
            .show(view_after(slideshow.visualizer.view(), View::ALL.iter())),
        Command::PreviousView => slideshow.visualizer.show(view_after(
            slideshow.visualizer.view(),
            View::ALL.iter().rev(),
        )),
        Command::CloseView => slideshow.visualizer.show(None),
        Command::Zoom => slideshow.visualizer.toggle_zoom(),
        Command::ScrollUp => scroll(slideshow, out_of_sight, -1),
        Command::ScrollDown => scroll(slideshow, out_of_sight, 1),
        Command::TraceRows => slideshow.visualizer.toggle_trace_rows(),
        Command::Method => return Some(next_method(slideshow)),
        Command::Numbers => {
            slideshow.change(|settings| settings.numbers = settings.numbers.cycled());
            return Some(announce(slideshow.visualizer.run().settings.numbers));
        }
        Command::Storage => {
            slideshow.visualizer.show(Some(View::Memory));
            slideshow.change(|settings| settings.stack = settings.stack.cycled());
            return Some(announce(slideshow.visualizer.run().settings.stack));
        }
        Command::Fix => apply_fix(shared),
        Command::Edit => {
            return Some(Effect::open(Editor::new(
                shared.slideshow.visualizer.run().expression.source(),
                shared,
            )));
        }
        Command::GoTo => return Some(Effect::open(Prompt::step(slideshow.last_step()))),
        Command::Values => return Some(Prompt::values(shared)),
        Command::Direction => return Some(menus::directions(&slideshow.visualizer.run().settings)),
        Command::WhatIf => return Some(menus::mistakes(slideshow.visualizer.staged())),
        Command::TryIt => return Some(menus::ways_to_try(shared)),
        Command::Lessons => return Some(Effect::Map),
        Command::Practice => return Some(Effect::open(RoundScreen::usual(shared))),
        Command::Exam => return Some(Effect::Exam),
        Command::Unanswered => slideshow.open_slide(
            shared
                .learner
                .progress
                .course
                .first_unanswered(slideshow.player().lesson())?,
        ),
        Command::PractiseLesson => return Some(Effect::open(RoundScreen::after_lesson(shared))),
    }
    None
}

/// Scrolls the view from where it was drawn, so that keys that took it past an end need not be
/// undone.
fn scroll(slideshow: &mut Slideshow, drawn: OutOfSight, rows: isize) {
    let from = match drawn {
        OutOfSight::OfView(scrolled) => scrolled.by,
        _ => slideshow.visualizer.scroll(),
    };
    slideshow.visualizer.scroll_to(from + rows);
}

fn ride(slideshow: &Slideshow, slide: (LessonPart, usize), from: usize) -> Option<Effect> {
    let to = slideshow.ride_from(slide, from)?;
    Some(Effect::Ride { from, to })
}

fn apply_fix(shared: &mut Shared) {
    let run = shared.slideshow.visualizer.run();
    let source = run.expression.source();
    let (text, notation) = match (run.fix(), shared.slideshow.other_meaning()) {
        (Some(Fix::Rewrite { text, .. }), _) => (text.clone(), run.settings.from),
        (Some(&Fix::ReadAs(notation)), _) | (None, Some(notation)) => (source.to_owned(), notation),
        (None, None) => return,
    };
    shared.leave_expression().read(&text, notation);
}

fn ending(slideshow: &Slideshow) -> Effect {
    if slideshow.player().is_next_slide_barred() {
        return Effect::tell(BARRED);
    }
    if slideshow.player().lesson().name.is_some() {
        return Effect::Map;
    }
    let first = key_for(VISUALIZER, Command::First);
    let lessons = key_for(VISUALIZER, Command::Lessons);
    let practice = key_for(VISUALIZER, Command::Practice);
    Effect::tell(match slideshow.player().lesson().title {
        Some(_) => {
            format!(
                "That was the last slide. {lessons} opens the course's map, and {practice} starts \
                 a round."
            )
        }
        None => format!("That was the last step. {first} starts again."),
    })
}

fn next_method(slideshow: &mut Slideshow) -> Effect {
    let settings = &slideshow.visualizer.run().settings;
    if settings.from != Notation::Infix {
        return Effect::tell("The methods differ only in how they scan infix.");
    }
    let method = settings.method().cycled();
    slideshow.use_method(method);
    announce(method)
}

/// The view after the open one. After the last there is none, and the stage has the screen to
/// itself again.
fn view_after<'a>(open: Option<View>, mut views: impl Iterator<Item = &'a View>) -> Option<View> {
    match open {
        Some(open) => views.skip_while(|&&view| view != open).nth(1).copied(),
        None => views.next().copied(),
    }
}

fn announce(choice: impl Choice) -> Effect {
    Effect::tell(format!("{}: {}", code(choice.name()), choice.about()))
}

/// A problem in a visualizer of its own, over the question that it came from.
pub(crate) struct Replay;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReplayCommand {
    Return,
    Browse(Command),
}

impl Named for ReplayCommand {
    fn name(self) -> &'static str {
        match self {
            Self::Return => "return",
            Self::Browse(command) => command.name(),
        }
    }
}

const REPLAY: &[Binding<ReplayCommand>] = &[bind(
    &[Key::Esc, Key::Char('P')],
    ReplayCommand::Return,
    "return",
    "return to the question",
)
.button(Slot::Right, "Return")];

impl Layer for Replay {
    type Command = ReplayCommand;

    fn keymap(&self, shared: &Shared) -> Keymap<ReplayCommand> {
        Browsing
            .keymap(shared)
            .without(leads_away)
            .map(ReplayCommand::Browse)
            .overridden_by(REPLAY)
    }

    fn handle(&mut self, command: ReplayCommand, shared: &mut Shared) -> Vec<Effect> {
        match command {
            ReplayCommand::Return => vec![Effect::Close],
            ReplayCommand::Browse(command) => Browsing.handle(command, shared),
        }
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        open_tab(input, shared);
        Vec::new()
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        Browsing.describe(shared)
    }
}

/// Whether a command would pile more practice on top of a replay.
fn leads_away(command: Command) -> bool {
    matches!(
        command,
        Command::Lessons | Command::TryIt | Command::Practice | Command::Exam
    )
}
