//! What each command does to the visualizer, when nothing is open over it.

use ratatui::layout::Size;

use super::Visualizer;
use crate::choice::Choice;
use crate::explain::{Prose, code};
use crate::lesson::View;
use crate::syntax::Notation;
use crate::ui::keymap::{Command, VISUALIZER, key_for};

impl Visualizer {
    /// Autoplay goes on only through commands that change how it is watched.
    pub(super) fn pause_for(&mut self, command: Command) {
        use Command::{Faster, NextView, Play, PreviousView, Slower, Zoom};
        self.playing &= matches!(command, Play | Faster | Slower | NextView | PreviousView | Zoom);
    }

    /// Gives a notice, if there is one.
    pub(super) fn obey(&mut self, command: Command, size: Size) -> Option<Prose> {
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
            Command::NextView | Command::PreviousView => self.change_view(command == Command::NextView, size),
            Command::Zoom => self.zoomed = !self.zoomed,
            Command::Method => return Some(self.next_method()),
            Command::Numbers => {
                self.change(|settings| settings.numbers = settings.numbers.cycled());
                return Some(announce(self.run().settings.numbers));
            }
            Command::Storage => {
                self.view = View::Memory;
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

    /// On a small screen a view takes the place of the main panes, which come back after the last one.
    fn change_view(&mut self, forwards: bool, size: Size) {
        let cramped = !self.has_room_for_views(size.height, size.width);
        if cramped && !self.zoomed && self.view != View::WhatIf {
            self.zoomed = true;
            return;
        }
        let view = if forwards {
            self.view.cycled()
        } else {
            View::ALL[self.view.index().checked_sub(1).unwrap_or(View::ALL.len() - 1)]
        };
        if cramped {
            self.zoomed = !(forwards && view == View::default());
        }
        self.show(view);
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

fn announce(choice: impl Choice) -> Prose {
    format!("{}: {}", code(choice.name()), choice.about()).into()
}
