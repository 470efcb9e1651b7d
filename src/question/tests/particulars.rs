//! A question that is made again from its cells marks answers as the first one did.

use super::oracle::right_responses;
use crate::diagnosis::{WrongRule, judge};
use crate::lesson::{Setup, built_in_lessons};
use crate::machine::{Method, Settings};
use crate::question::{FirstAnswer, Particulars, Quiz, Remade};

fn is_marked_right(cells: &Particulars, answer: &str) -> bool {
    match cells.remake(&Settings::default()).unwrap() {
        Remade::Typed(question) => judge(&question, answer).unwrap().is_right(),
        Remade::InTurns(quiz) => FirstAnswer::from_one_line(&quiz, answer.trim())
            .unwrap()
            .is_right(),
        Remade::Choice => answer == cells.expected,
    }
}

#[test]
fn every_question_of_the_course_is_marked_again_from_one_line() {
    let mut counts = [0, 0];
    for method in [None, Some(Method::Dual), Some(Method::NoPeek)] {
        let fallback = Setup {
            method,
            ..Setup::default()
        };
        for lesson in built_in_lessons() {
            for (slide, setup) in lesson.slides.iter().zip(lesson.setups(&fallback)) {
                let Some(quiz) = Quiz::of_unplayed_slide(slide, &setup) else {
                    continue;
                };
                let mut tries = vec![right_responses(&quiz)];
                tries.extend(WrongRule::every_form().filter_map(|it| quiz.responses_by(&[it])));
                tries.sort();
                tries.dedup();
                for first in tries
                    .into_iter()
                    .flat_map(|it| FirstAnswer::mark(&quiz, it))
                {
                    let line = first.on_one_line(&quiz);
                    let is_right = is_marked_right(&Particulars::of(&quiz), &line);
                    assert_eq!(is_right, first.is_right(), "{:?}: {line}", slide.id);
                    counts[usize::from(is_right)] += 1;
                }
            }
        }
    }
    assert!(counts[0] > 500 && counts[1] > 250, "{counts:?}");
}
