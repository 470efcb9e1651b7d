//! A lesson's questions, answered in any order, with the program dying at any line.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::course::{Event, Player, SlideAttempt, StageSteps, StageView};
use crate::lesson::{Lesson, Setup, built_in, parse_lesson};
use crate::progress::device::Device;
use crate::progress::{History, Line, Place, Progress};
use crate::question::tests::random_events::{Deed, any_deed};
use crate::question::{Mark, Quiz};
use crate::support::properties::seeded;

fn open(lesson: &Arc<Lesson>, slide: usize, device: &Device) -> SlideAttempt {
    let setup = lesson.setup(slide, &Setup::default());
    let quiz = Quiz::of_unplayed_slide(&lesson.slides[slide], &setup).unwrap();
    SlideAttempt::resume(quiz, lesson.clone(), slide, &device.progress.course)
}

fn act(work: &mut SlideAttempt, deed: Deed) -> Vec<Line> {
    let event = deed.event(work.attempt().quiz(), work.attempt().turn());
    work.handle(event)
}

fn answer_rightly(lesson: &Arc<Lesson>, slide: usize, device: &mut Device) {
    let mut work = open(lesson, slide, device);
    for _ in work.attempt().turn()..work.attempt().quiz().form.turns() {
        for line in act(&mut work, Deed::Right) {
            device.save(line, 0);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1, 40))]

    #[test]
    fn no_first_try_is_had_twice_and_no_mark_is_lost(
        visits in vec((0..7usize, vec(any_deed(), 1..5), 0..6usize), 1..16),
    ) {
        let lesson = Arc::new(built_in("ties").unwrap().clone());
        let slides: Vec<_> = lesson.questions().map(|(slide, _)| slide).collect();
        let mut device = Device::new(1, "");
        let mut first_tries = [0; 7];
        let mut best = [None; 7];
        // Whether a wrong try was shown to the student before any whole answer.
        let mut has_missed = [false; 7];
        for (question, deeds, dies_after) in visits {
            let mut work = open(&lesson, slides[question], &device);
            for deed in deeds {
                let answers_before = device.progress.mastery.answer_count();
                let lines = act(&mut work, deed);
                let dies = dies_after < lines.len();
                for line in lines.into_iter().take(dies_after) {
                    device.save(line, 0);
                }
                first_tries[question] += device.progress.mastery.answer_count() - answers_before;
                if dies {
                    break;
                }
                has_missed[question] |= work.attempt().has_missed() && best[question].is_none();
                if work.attempt().is_over() {
                    best[question] = best[question].max(work.attempt().mark());
                    break;
                }
            }
            device = device.restarted();
            let saved = device.progress.course.mark(&lesson, slides[question]);
            prop_assert!(saved >= best[question] && first_tries[question] <= 1);
            prop_assert!(!(has_missed[question] && saved == Some(Mark::Right)));
            best[question] = saved;
        }
        for (question, &slide) in slides.iter().enumerate() {
            prop_assert_eq!(device.progress.course.mark(&lesson, slide), best[question]);
            answer_rightly(&lesson, slide, &mut device);
        }
        let progress = device.restarted().progress;
        prop_assert!(
            progress.course.has_finished("ties") && progress.mastery.answer_count() <= slides.len()
        );
    }
}

#[test]
fn a_lesson_that_ends_with_a_question_left_out_reopens_at_it() {
    let lesson = Arc::new(built_in("ties").unwrap().clone());
    let slides: Vec<_> = lesson.questions().map(|(slide, _)| slide).collect();
    let mut device = Device::new(1, "");
    let mut player = Player::new(Lesson::clone(&lesson), Setup::default());
    let steps = StageSteps {
        current: 0,
        end_of_conversion: 0,
        last: 0,
        view: StageView::Run,
    };
    let last = lesson.slides.len() - 1;
    player.handle(Event::OpenSlide(last), steps);
    assert_eq!(
        player.place(&device.progress.course),
        Some(Place::in_lesson(&lesson, last))
    );
    player.handle(Event::NextSlide, steps);
    for &slide in &slides {
        assert_eq!(
            player.place(&device.progress.course),
            Some(Place::in_lesson(&lesson, slide))
        );
        answer_rightly(&lesson, slide, &mut device);
    }
    assert_eq!(
        player.place(&device.progress.course),
        Some(Place::in_lesson(&lesson, last).finishing())
    );
}

#[test]
fn a_mark_stays_with_its_question_when_the_slide_is_reworded_and_moved() {
    let choices = "ask = 'choice'\n\
         id = 'order'\n\
         choices = [{ text = 'LIFO', right = true }, { text = 'FIFO' }]";
    let texts = [
        format!("title = 'Own'\n[[slide]]\nquestion = 'Which?'\n{choices}"),
        format!(
            "title = 'Own'\n\
             [[slide]]\n\
             expression = 'a'\n\
             [[slide]]\n\
             question = 'Which is a stack?'\n\
             {choices}"
        ),
    ];
    let [old, new] = texts.map(|text| parse_lesson(&text, "own", &|_| Err(String::new())).unwrap());
    let mut device = Device::new(1, "");
    answer_rightly(&Arc::new(old), 0, &mut device);
    let progress = Progress::new(History::parse(&device.text), Some(&new), 0);
    assert_eq!(progress.course.marks(&new), [Some(Mark::Right)]);
}
