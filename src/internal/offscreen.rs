//! A screen for benchmarks to step.

use ratatui::layout::Size;

use crate::choice::Choice;
use crate::lesson::{Lesson, Setup, View};
use crate::number::Budget;
use crate::ui::{App, Frame, Host, Input, Key, Learner, Motion, Shared, Slideshow, Theme};

/// The visualizer at 80×24, with no terminal.
pub struct Offscreen {
    app: App,
    shown: Option<Frame>,
}

impl Offscreen {
    /// The views to draw: `None` for the stage alone, and then the name of each view.
    pub fn views() -> impl Iterator<Item = Option<&'static str>> {
        std::iter::once(None).chain(View::ALL.iter().map(|view| Some(view.name())))
    }

    /// Opens an expression at a step, with a view or without.
    pub fn new(expression: &str, view: Option<&str>, step: usize) -> Self {
        let setup = Setup {
            view: view.and_then(View::from_name),
            step: Some(step),
            ..Setup::default()
        };
        Self::showing(Slideshow::new(
            Lesson::single(expression.to_owned()),
            setup,
            Budget::LOCAL,
        ))
    }

    pub(super) fn showing(slideshow: Slideshow) -> Self {
        let shared = Shared::new(
            slideshow,
            Learner::default(),
            Host {
                max_chars: 0,
                clock: || 0,
            },
            Motion::On,
        );
        Self {
            app: App::new(shared),
            shown: None,
        }
    }

    /// Takes a step, draws the frame, and gives the number of bytes to send.
    pub fn step_forwards(&mut self) -> usize {
        self.press(Key::Right)
    }

    /// Undoes a step, draws the frame, and gives the number of bytes to send.
    pub fn step_back(&mut self) -> usize {
        self.press(Key::Left)
    }

    fn press(&mut self, key: Key) -> usize {
        self.app.handle(Input::Key(key), std::time::Instant::now());
        let frame = Frame::render(Size::new(80, 24), Theme::FULL, |canvas| {
            self.app.draw(canvas)
        });
        let sent = frame.bytes_over(self.shown.as_ref()).len();
        self.shown = Some(frame);
        sent
    }
}
