//! Says what a teacher would otherwise find out in the lecture. A slide may be malformed on
//! purpose, so none fails.

use ratatui::layout::Size;

use crate::cli::failure::tell;
use crate::course::{LessonPart, surprises_on_stage};
use crate::explain::text::counted;
use crate::lesson::{Lesson, Setup, Slide};
use crate::machine::Run;
use crate::number::Budget;
use crate::ui::{Slideshow, lines_out_of_sight};

/// A projector, and then a student's terminal.
const SCREENS: [Size; 2] = [Size::new(100, 30), Size::new(80, 24)];

pub(super) fn note_surprises(lesson: &Lesson, fallback: &Setup) {
    let mut slideshow = Slideshow::new(lesson.clone(), fallback.clone(), Budget::LOCAL);
    if slideshow.player().part() == LessonPart::Introduction
        && let Some(surprise) = surprise_in_text(&slideshow)
    {
        tell(format!("note: the introduction {surprise}"));
    }
    let setups = lesson.setups(fallback);
    for (index, (slide, setup)) in lesson.slides.iter().zip(setups).enumerate() {
        let mut surprises = Vec::new();
        if let Some(expression) = &slide.expression {
            let run = Run::new(expression, setup.settings());
            surprises = surprises_on_stage(slide, &setup, run);
        }
        if slide.has_reading() {
            slideshow.open_slide(index);
            surprises.extend(surprise_in_text(&slideshow));
        }
        surprises.extend(surprise_in_question(slide));
        for surprise in surprises {
            tell(format!("note: slide {} {surprise}", index + 1));
        }
    }
    slideshow.open_slide(lesson.slides.len() - 1);
    if slideshow.next_slide()
        && let Some(surprise) = surprise_in_text(&slideshow)
    {
        tell(format!("note: the summary {surprise}"));
    }
}

fn surprise_in_text(slideshow: &Slideshow) -> Option<String> {
    for size in SCREENS {
        let hidden = lines_out_of_sight(slideshow, size);
        if hidden > 0 {
            let lines = counted(hidden, "line");
            return Some(format!(
                "is too long for a screen of {size}, so {lines} of it must be scrolled to"
            ));
        }
    }
    None
}

/// A question does not scroll, since its choices must stay in sight.
fn surprise_in_question(slide: &Slide) -> Option<String> {
    const MAX_LINES: usize = 12;
    let own = slide.own_question()?;
    if own.text.lines().count() <= MAX_LINES {
        return None;
    }
    Some(format!(
        "has a question of over {MAX_LINES} lines, which a small screen runs together; put its \
         long part in `text`"
    ))
}
