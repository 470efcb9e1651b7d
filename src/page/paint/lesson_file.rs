//! The screen that opens a lesson's file and gives its link. Only a page with no server has it.

use super::painter::{MAX_TITLE_WIDTH, Painter};
use crate::explain::Prose;
use crate::explain::text::{clip_end, counted};
use crate::page::fragment;
use crate::page::own_lesson::{Choice, ReadyLesson};
use crate::page::packing::MAX_UNPACKED_BYTES;
use crate::page::parts::{Button, Card, Part, Tap};
use crate::page::phrase::Phrase;
use crate::ui::signs::Tone;

const MAX_FAULTS_SHOWN: usize = 10;
const MAX_LINE_WIDTH: usize = 600;

impl Painter<'_> {
    pub fn paint_lesson_file(&mut self, choice: &Choice) {
        self.screen.title = "Your own lesson".to_owned();
        let tap = Tap::Choose {
            max_bytes: MAX_UNPACKED_BYTES,
        };
        let button = match choice {
            Choice::NotMade => {
                self.add_instructions();
                Button::primary("Choose a file", tap)
            }
            Choice::Refused(reasons) => {
                self.add_faults("That cannot be opened", Tone::Bad, reasons);
                Button::primary("Choose again", tap)
            }
            Choice::Ready(lesson) => {
                self.add_ready_lesson(lesson);
                Button::new("Choose another file", tap)
            }
        };
        self.add(Part::Buttons {
            buttons: vec![button],
        });
    }

    fn add_instructions(&mut self) {
        for words in [
            "Choose a lesson's file, or a list with one expression on each line. If the lesson \
             names a table of operators, choose that file too.",
            "You can then work through it, or give your students a link that has the whole lesson \
             in it. The file is read here, and is sent nowhere.",
        ] {
            self.add_words(&words.into());
        }
    }

    fn add_faults(&mut self, heading: &str, tone: Tone, faults: &[String]) {
        let mut lines = Vec::new();
        for fault in faults.iter().take(MAX_FAULTS_SHOWN) {
            lines.push(Prose::from_backticks(fault, MAX_LINE_WIDTH));
        }
        if faults.len() > MAX_FAULTS_SHOWN {
            lines.push(format!("These are only the first {MAX_FAULTS_SHOWN}.").into());
        }
        let message = self.message(Phrase::words(heading), tone, &lines);
        self.add(Part::Message(message));
    }

    fn add_ready_lesson(&mut self, lesson: &ReadyLesson) {
        let address = fragment::of_packed(&lesson.packed, 0);
        let title = clip_end(&lesson.title, MAX_TITLE_WIDTH);
        self.say(&format!("{title} is ready"));
        let card = Card {
            text: Phrase::words(format!("Open {title}")),
            notes: vec![Phrase::words(counted(lesson.slide_count, "slide"))],
            tap: Some(Tap::Go(address.clone())),
            is_primary: true,
            ..Card::default()
        };
        self.add(Part::Cards { cards: vec![card] });
        if !lesson.warnings.is_empty() {
            self.add_faults("Check these first", Tone::Pending, &lesson.warnings);
        }
        self.add_heading("A link for your students");
        self.add(Part::Link { address });
    }
}
