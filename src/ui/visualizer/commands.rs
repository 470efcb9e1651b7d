//! What each command does to the visualizer, when nothing is open over it.

use super::state::Page;
use super::{Visualizer, navigation};
use crate::choice::Choice;
use crate::explain::{Prose, code};
use crate::lesson::View;
use crate::syntax::Notation;
use crate::ui::keymap::{Command, VISUALIZER, key_for};

/// Autoplay goes on only through commands that change how it is watched.
pub(super) fn pause_for(visualizer: &mut Visualizer, command: Command) {
    use Command::{Cancel, Faster, NextView, Play, PreviousView, Slower, Zoom};
    visualizer.playing &= matches!(command, Play | Faster | Slower | NextView | PreviousView | Zoom | Cancel);
}

/// Any command that is about the expression turns from a lesson's first or last page to its slide.
pub(super) fn leave_cover_for(visualizer: &mut Visualizer, command: Command) {
    use Command::{Back, Lessons, Next, NextToken, PractiseLesson, PreviousToken};
    if !matches!(command, Next | NextToken | Back | PreviousToken | Lessons | PractiseLesson) {
        visualizer.page = Page::Slides;
    }
}

/// Gives a notice, if there is one.
pub(super) fn obey(visualizer: &mut Visualizer, command: Command) -> Option<Prose> {
    match command {
        Command::Next => return (!navigation::next(visualizer)).then(|| ending(visualizer)),
        Command::Back => navigation::back(visualizer),
        Command::NextToken => return (!navigation::next_token(visualizer)).then(|| ending(visualizer)),
        Command::PreviousToken => navigation::previous_token(visualizer),
        Command::First => _ = visualizer.stepper.seek(0),
        Command::EndOfPhase => _ = visualizer.stepper.end_of_phase(),
        Command::NextSlide => _ = navigation::next_slide(visualizer),
        Command::PreviousSlide => _ = visualizer.open_slide(visualizer.slide.saturating_sub(1)),
        Command::Play => visualizer.toggle_play(),
        Command::Faster => return Some(visualizer.change_speed(1)),
        Command::Slower => return Some(visualizer.change_speed(-1)),
        Command::NextView => visualizer.show(view_after(visualizer.view, View::ALL.iter())),
        Command::PreviousView => visualizer.show(view_after(visualizer.view, View::ALL.iter().rev())),
        Command::Cancel => visualizer.show(None),
        Command::Zoom => {
            visualizer.view = visualizer.view.or(Some(View::default()));
            visualizer.zoomed = !visualizer.zoomed;
        }
        Command::TraceRows => visualizer.trace_rows = visualizer.trace_rows.cycled(),
        Command::Method => return Some(next_method(visualizer)),
        Command::Numbers => {
            visualizer.change(|settings| settings.numbers = settings.numbers.cycled());
            return Some(announce(visualizer.run().settings.numbers));
        }
        Command::Storage => {
            visualizer.view = Some(View::Memory);
            visualizer.change(|settings| settings.stack = settings.stack.cycled());
            return Some(announce(visualizer.run().settings.stack));
        }
        _ => {}
    }
    None
}

fn ending(visualizer: &Visualizer) -> Prose {
    let [first, lessons, practice] =
        [Command::First, Command::Lessons, Command::Practice].map(|command| key_for(VISUALIZER, command));
    Prose::from(match visualizer.lesson.title {
        Some(_) => format!("That was the last slide. {lessons} for more lessons, {practice} to practise."),
        None => format!("That was the last step. {first} starts again."),
    })
}

fn next_method(visualizer: &mut Visualizer) -> Prose {
    let settings = &visualizer.run().settings;
    if settings.from != Notation::Infix {
        return "The methods differ only in how they scan infix.".into();
    }
    let method = settings.method().cycled();
    visualizer.use_method(method);
    announce(method)
}

/// After the last view, the stage has the screen to itself again.
fn view_after<'a>(open: Option<View>, mut views: impl Iterator<Item = &'a View>) -> Option<View> {
    match open {
        Some(open) => views.skip_while(|&&view| view != open).nth(1).copied(),
        None => views.next().copied(),
    }
}

fn announce(choice: impl Choice) -> Prose {
    format!("{}: {}", code(choice.name()), choice.about()).into()
}
