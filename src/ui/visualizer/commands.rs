//! What each command does to the visualizer, when nothing is open over it.

use super::Visualizer;
use crate::choice::Choice;
use crate::explain::{Prose, code};
use crate::lesson::View;
use crate::syntax::Notation;
use crate::ui::keymap::{Command, VISUALIZER, key_for};

impl Visualizer {
    /// Autoplay goes on only through commands that change how it is watched.
    pub(super) fn pause_for(&mut self, command: Command) {
        use Command::{Cancel, Faster, NextView, Play, PreviousView, Slower, Zoom};
        self.playing &= matches!(command, Play | Faster | Slower | NextView | PreviousView | Zoom | Cancel);
    }

    /// Gives a notice, if there is one.
    pub(super) fn obey(&mut self, command: Command) -> Option<Prose> {
        match command {
            Command::Next => return (!self.next()).then(|| self.ending()),
            Command::Back => self.back(),
            Command::NextToken => return (!self.next_token()).then(|| self.ending()),
            Command::PreviousToken => self.previous_token(),
            Command::First => _ = self.stepper.seek(0),
            Command::EndOfPhase => _ = self.stepper.end_of_phase(),
            Command::NextSlide => _ = self.open_slide(self.slide + 1),
            Command::PreviousSlide => _ = self.open_slide(self.slide.saturating_sub(1)),
            Command::Play => self.toggle_play(),
            Command::Faster => return Some(self.change_speed(1)),
            Command::Slower => return Some(self.change_speed(-1)),
            Command::NextView => self.show(view_after(self.view, View::ALL.iter())),
            Command::PreviousView => self.show(view_after(self.view, View::ALL.iter().rev())),
            Command::Cancel => self.show(None),
            Command::Zoom => {
                self.view = self.view.or(Some(View::default()));
                self.zoomed = !self.zoomed;
            }
            Command::Method => return Some(self.next_method()),
            Command::Numbers => {
                self.change(|settings| settings.numbers = settings.numbers.cycled());
                return Some(announce(self.run().settings.numbers));
            }
            Command::Storage => {
                self.view = Some(View::Memory);
                self.change(|settings| settings.stack = settings.stack.cycled());
                return Some(announce(self.run().settings.stack));
            }
            _ => {}
        }
        None
    }

    fn ending(&self) -> Prose {
        let [first, lessons, practice] =
            [Command::First, Command::Lessons, Command::Practice].map(|command| key_for(VISUALIZER, command));
        Prose::from(match self.lesson.title {
            Some(_) => format!("That was the last slide. {lessons} for more lessons, {practice} to practise."),
            None => format!("That was the last step. {first} starts again."),
        })
    }

    fn next_method(&mut self) -> Prose {
        let settings = &self.run().settings;
        if settings.from != Notation::Infix {
            return "The methods differ only in how they scan infix.".into();
        }
        let method = settings.method().cycled();
        self.use_method(method);
        announce(method)
    }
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
