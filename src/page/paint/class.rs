//! What only a student in a class is shown.

use super::painter::Painter;
use super::question::Voting;
use crate::page::parts::{Button, Field, Part, Status, Tap};
use crate::page::phrase::Phrase;
use crate::ui::class::{FOLLOW, State, StudentScreen};
use crate::ui::description::{ChartScreen, JoiningScreen, scene_of_poll};
use crate::ui::signs::Tone;

impl Painter<'_> {
    pub fn paint_status(&mut self, student: &StudentScreen) {
        let status = student.status();
        let mut button = None;
        match status.state {
            State::OnTheirOwn => button = Some(Button::primary("Follow", Tap::Command(FOLLOW))),
            // To step is to leave the teacher, which must not look like the thing to do.
            State::Following => {
                for button in self.screen.footer.iter_mut().flatten() {
                    button.is_primary = false;
                }
            }
            State::Joining | State::Poll | State::Question => {
                self.screen.title = student.lesson_title().unwrap_or("Your class").to_owned();
            }
        }
        self.screen.status = Some(Status {
            state: status.state.name(),
            words: self.phrase(&status.words()),
            button,
        });
    }

    /// The reason comes first, since that is what there is to learn.
    pub(super) fn paint_chart(&mut self, chart: &ChartScreen<'_>) {
        let heading = self.phrase(&chart.quiz.text);
        self.screen.lead.push(Part::Heading { text: heading });
        let paragraphs: Vec<_> = chart.words.lines().collect();
        let message = self.message(Phrase::default(), Tone::Plain, &paragraphs);
        self.screen.lead.push(Part::Message(message));
        let scene = scene_of_poll(chart.quiz, chart.staged.as_ref());
        self.add_subject(chart.quiz, scene.as_ref(), None);
        self.add_options(chart.quiz, &chart.rows, Voting::Closed);
    }

    pub(super) fn paint_joining(&mut self, screen: &JoiningScreen<'_>) {
        self.say(&screen.words.plain());
        self.add_words(&screen.words);
        if let Some(line) = screen.line {
            let button = self.sending_button("join");
            let field = Field::of_line("Your name", line, button.as_ref());
            self.add(Part::Field { field, button });
        }
    }
}
