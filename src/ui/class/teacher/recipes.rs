//! Makes a class's question from what is on the stage. After a crash, the same stage gives the same
//! question.

use std::sync::Arc;

use crate::class::{EarlierClass, Entry, NewQuestion, QuestionKind, Recipe};
use crate::question::{Quiz, RowQuestion};
use crate::ui::state::Slideshow;

/// Makes a question from what is on the stage. It fails with the reason, as a sentence.
pub(super) fn make_question(
    slideshow: &Slideshow,
    kind: QuestionKind,
    seed: u64,
) -> Result<NewQuestion, &'static str> {
    let stepper = slideshow.visualizer.stepper();
    let mut slide = None;
    let mut note = None;
    let quiz = match kind {
        QuestionKind::PollOnNextMove => Quiz::poll_on_next_move(stepper, seed)?,
        QuestionKind::PollOnResult => Quiz::poll_on_result(stepper, seed)?,
        QuestionKind::TypedResult => Quiz::typed_result(stepper)?,
        QuestionKind::OfTheSlide => {
            let quiz = slideshow.due_quiz(seed).ok_or("No question is due.")?;
            slide = Some(name_of(&quiz, slideshow));
            note = slideshow.words_over_question();
            quiz.for_class(seed)?
        }
    };
    let place = slideshow.bookmark();
    let player = slideshow.player();
    let for_rows = match slide {
        Some(_) => RowQuestion::of_slide(&quiz, player.lesson(), player.slide_index()),
        None => RowQuestion::of(&quiz),
    };
    Ok(NewQuestion {
        for_rows,
        quiz: Arc::new(quiz),
        recipe: Recipe { place, kind, seed },
        slide,
        note,
    })
}

/// The name by which a slide's question is known again. With other settings, a slide may ask
/// another question.
fn name_of(quiz: &Quiz, slideshow: &Slideshow) -> String {
    let player = slideshow.player();
    let method = slideshow.visualizer.run().settings.method();
    let lesson = player.lesson().key();
    let slide = player.slide_index();
    format!("{lesson} {slide} {method} {}", quiz.answer())
}

/// `first` is what the server has opened on. `None` if the class needs a lesson or a table that it
/// lacks.
pub(crate) fn restore_class(entries: &[Entry], first: &Slideshow) -> Option<EarlierClass> {
    let class = EarlierClass::restore(entries, |recipe| {
        make_question(&first.at(&recipe.place)?, recipe.kind, recipe.seed).ok()
    })?;
    if let Some(place) = &class.place {
        first.at(place)?;
    }
    Some(class)
}
