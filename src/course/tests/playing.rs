//! Lessons played by random events, with no screen.

use proptest::prelude::*;

use crate::algorithm::StackKind;
use crate::course::*;
use crate::lesson::{Lesson, Setup, Slide, built_in_lessons, parse_lesson};
use crate::machine::{Method, Run, Stepper};
use crate::support::properties::seeded;
use crate::syntax::Notation;

/// A player, and the least that can stand in for its stage.
struct Playing {
    player: Player,
    stepper: Stepper,
    view: StageView,
}

impl Playing {
    fn new(lesson: Lesson) -> Self {
        let mut playing = Self {
            player: Player::new(lesson, Setup::default()),
            stepper: Stepper::new(Run::new("", Default::default())),
            view: StageView::Run,
        };
        playing.show_slide();
        playing
    }

    fn of(text: &str) -> Self {
        Self::new(parse_lesson(text, "own", &|_| Err(String::new())).unwrap())
    }

    fn steps(&self) -> StageSteps {
        let run = self.stepper.run();
        StageSteps {
            current: self.stepper.step(),
            end_of_conversion: *run.phases[0].steps.end(),
            last: run.last_step(),
            view: self.view,
        }
    }

    fn show_slide(&mut self) {
        let text = self.player.slide().unwrap().expression.clone();
        self.stepper = Stepper::new(Run::new(
            &text.unwrap_or_default(),
            self.player.setup().settings(),
        ));
        self.stepper.seek(self.player.opening_step());
        self.player.fit_question_to(&self.stepper);
    }

    fn send(&mut self, event: Event) -> Cue {
        let cue = self.player.handle(event, self.steps());
        match cue {
            Cue::Stay | Cue::Stop => {}
            Cue::Seek(step) => {
                self.stepper.seek(step);
            }
            Cue::ShowSlide | Cue::ShowLesson => self.show_slide(),
            Cue::ShowEndOfSlide => {
                self.show_slide();
                self.stepper.seek(self.last_step());
            }
        }
        cue
    }

    fn go_on(&mut self, steps: usize) -> Cue {
        self.send(Event::GoOn {
            to: self.stepper.step() + steps,
        })
    }

    fn go_back(&mut self, steps: usize) -> Cue {
        self.send(Event::GoBack {
            to: self.stepper.step().saturating_sub(steps),
        })
    }

    fn last_step(&self) -> usize {
        self.player.last_step(self.steps())
    }

    fn is_asking(&self) -> bool {
        self.player.due_question(self.steps()).is_some()
    }

    fn place(&self) -> (LessonPart, usize, usize) {
        (
            self.player.part(),
            self.player.slide_index(),
            self.stepper.step(),
        )
    }
}

proptest! {
    #![proptest_config(seeded(1, 48))]

    #[test]
    fn going_on_meets_every_question_once_and_in_order(
        lesson in proptest::sample::select(built_in_lessons()),
        strides in proptest::collection::vec(1..30usize, 8),
    ) {
        let mut playing = Playing::new(lesson.clone());
        let mut met = Vec::new();
        for &stride in strides.iter().cycle().take(400) {
            if playing.player.part() == LessonPart::Ending {
                break;
            }
            if playing.is_asking() {
                met.push(playing.player.slide_index());
                prop_assert!(
                    playing
                        .player
                        .due_quiz(&playing.stepper, playing.steps(), 0)
                        .is_some()
                );
                playing.send(Event::DismissQuestion);
                prop_assert!(!playing.is_asking());
            }
            playing.go_on(stride);
        }
        let all: Vec<_> = lesson.questions().map(|(slide, _)| slide).collect();
        prop_assert_eq!((playing.player.part(), met), (LessonPart::Ending, all));
    }

    #[test]
    fn any_events_keep_the_stage_within_its_slide(
        lesson in proptest::sample::select(built_in_lessons()),
        events in proptest::collection::vec((0..8, 1..14usize), 60),
    ) {
        let mut playing = Playing::new(lesson);
        for (kind, number) in events {
            let (part, slide, step) = playing.place();
            let name = playing.player.lesson().name;
            let cue = match kind {
                0..=2 => playing.go_on(number),
                3 | 4 => playing.go_back(number),
                5 => playing.send(Event::NextSlide),
                6 => playing.send(Event::OpenSlide(number)),
                _ => playing.send(Event::LeaveCover),
            };
            let (new_part, new_slide, new_step) = playing.place();
            prop_assert!((playing.player.opening_step()..=playing.last_step()).contains(&new_step));
            prop_assert_eq!(cue == Cue::ShowLesson, playing.player.lesson().name != name);
            prop_assert!(!playing.is_asking() || new_part == LessonPart::Slides);
            match (kind, cue) {
                (_, Cue::Stop) => prop_assert_eq!(playing.place(), (part, slide, step)),
                (_, Cue::ShowLesson) => prop_assert_eq!((part, new_slide), (LessonPart::Ending, 0)),
                (0..=2, Cue::Seek(_)) => prop_assert!(new_step > step && new_step <= step + number),
                (3 | 4, Cue::Seek(_)) => prop_assert!(new_step < step && new_step + number >= step),
                (0..=2 | 5, Cue::ShowSlide) => prop_assert_eq!(new_slide, slide + 1),
                (3 | 4, Cue::ShowEndOfSlide) => {
                    prop_assert_eq!(new_slide + usize::from(part != LessonPart::Ending), slide)
                }
                (3 | 4, _) => prop_assert_eq!((new_slide, new_step), (0, 0)),
                (6, _) => prop_assert_eq!((new_part, new_slide), (LessonPart::Slides, number)),
                (7, _) => prop_assert_eq!(new_part, LessonPart::Slides),
                _ => {}
            }
        }
    }
}

const SLIDE: &str = "[[slide]]\nexpression = '9 - 4 - 2'\n";

#[test]
fn a_slide_ends_where_it_says_in_the_steps_of_its_own_view() {
    let cases = [
        ("", StageView::Run, 20),
        ("until = 2", StageView::Run, 2),
        ("until = 2", StageView::ByHand, 9),
        ("until = 2", StageView::OwnMistake, 20),
        ("until = 2\nview = 'by-hand'", StageView::ByHand, 2),
        (
            "until = 'question'\nask = 'result'\nask_at = 3",
            StageView::Run,
            3,
        ),
        ("until = 'question'\nask = 'moves'", StageView::Run, 9),
        (
            "until = 'conversion'\nask = 'result'\nask_at = 12",
            StageView::Run,
            12,
        ),
    ];
    for (keys, view, last) in cases {
        let mut playing = Playing::of(&format!("{SLIDE}{keys}"));
        playing.view = view;
        assert_eq!(playing.last_step(), last, "{keys}");
    }
}

#[test]
fn a_question_that_is_skipped_stays_open_and_holds_nobody_back() {
    let mut playing = Playing::of(&format!(
        "{SLIDE}ask = 'result'\nask_at = 3\nstep = 2\nuntil = 6"
    ));
    let cues = [
        playing.go_on(9),
        playing.go_on(1),
        playing.go_on(9),
        playing.go_back(9),
    ];
    assert_eq!(cues, [3, 4, 6, 2].map(Cue::Seek));
    assert!(playing.player.has_open_question());
    playing.send(Event::DismissQuestion);
    assert!(!playing.player.has_open_question());
}

#[test]
fn someone_who_watches_it_done_by_hand_is_asked_without_a_stack() {
    let playing = Playing::of(&format!("{SLIDE}ask = 'result'"));
    for view in [StageView::Run, StageView::ByHand] {
        let steps = StageSteps {
            view,
            ..playing.steps()
        };
        let quiz = playing.player.due_quiz(&playing.stepper, steps, 0).unwrap();
        assert_eq!(
            quiz.subject().unwrap().question.is_by_hand,
            view == StageView::ByHand
        );
    }
}

#[test]
fn the_next_lesson_keeps_the_kind_of_stack_but_not_the_direction() {
    let asked = Setup {
        stack: Some(StackKind::Linked),
        from: Some(Notation::Prefix),
        ..Setup::default()
    };
    let player = Player::new(Lesson::single("a".to_owned()), asked);
    let setup = player.for_next(Lesson::single("b".to_owned())).setup();
    assert_eq!((setup.stack, setup.from), (Some(StackKind::Linked), None));
}

#[test]
fn only_a_lesson_with_a_score_or_with_practice_has_an_ending() {
    let cases = [
        (format!("{SLIDE}until = 2"), Cue::Stop),
        (format!("{SLIDE}ask = 'result'"), Cue::Stop),
        (format!("{SLIDE}ask = 'result'\nuntil = 2"), Cue::Stay),
        (format!("practice = ['tie-stays']\n{SLIDE}"), Cue::Stay),
    ];
    for (text, cue) in cases {
        assert_eq!(Playing::of(&text).send(Event::NextSlide), cue, "{text}");
    }
}

#[test]
fn a_question_keeps_its_moment_when_the_method_changes() {
    let mut playing = Playing::of(&format!(
        "{SLIDE}ask = 'next'\nask_at = 4\nuntil = 'question'"
    ));
    playing.go_on(99);
    assert!(playing.is_asking() && playing.stepper.step() == 3);
    assert!(!playing.player.opens_on_its_question(playing.steps()));
    let mut playing = Playing::of(&format!("{SLIDE}ask = 'result'\nask_at = 7\n{SLIDE}"));
    playing.go_on(99);
    let old = playing.stepper.clone();
    playing.player.use_method(Method::NoPeek);
    playing
        .stepper
        .switch_to(Run::new("9 - 4 - 2", playing.player.setup().settings()));
    playing.player.follow_change(old.run(), &playing.stepper);
    assert!(playing.is_asking() && playing.stepper.step() != old.step());
    let next = playing.player.for_next(Lesson::single("a".to_owned()));
    assert_eq!(next.setup().method, Some(Method::NoPeek));
    assert!(
        !next.plays_same_lesson_as(&playing.player) && next.plays_same_lesson_as(&next.clone())
    );
}

#[test]
fn a_slide_with_no_expression_has_no_steps_and_another_expression_has_no_question() {
    let mut lesson = parse_lesson(&format!("{SLIDE}ask = 'result'\nuntil = 2"), "own", &|_| {
        Err(String::new())
    })
    .unwrap();
    lesson.slides.insert(0, Slide::default());
    let mut playing = Playing::new(lesson);
    assert!(playing.player.has_no_stage() && playing.player.is_cut_to_its_point());
    assert_eq!(playing.go_on(1), Cue::ShowSlide);
    assert!(playing.player.opens_on_its_question(playing.steps()));
    playing.send(Event::LeaveSlide);
    assert!(!playing.is_asking() && playing.last_step() == playing.steps().last);
}

fn question_ids(text: &str) -> Result<Vec<String>, String> {
    let lesson = parse_lesson(text, "own", &|_| Err(String::new()))
        .map_err(|errors| errors[0].reason.clone())?;
    Ok(lesson
        .questions()
        .map(|(slide, _)| lesson.slides[slide].id.0.clone())
        .collect())
}

#[test]
fn a_question_s_id_stays_when_its_slide_is_reworded_or_moved() {
    let plain = format!("{SLIDE}ask = 'result'\n");
    let named = "[[slide]]\nid = 'first'\nexpression = 'a + b'\nask = 'result'\n";
    assert_eq!(
        question_ids(&format!("{plain}{named}")).unwrap(),
        ["result 9 - 4 - 2", "first"]
    );
    let reworded = format!(
        "{}{SLIDE}{plain}note = 'New words'\n",
        named.replace("a + b", "x + y")
    );
    assert_eq!(
        question_ids(&reworded).unwrap(),
        ["first", "result 9 - 4 - 2"]
    );
    assert_eq!(
        question_ids(&plain.repeat(2)).unwrap(),
        ["result 9 - 4 - 2", "result 9 - 4 - 2 #2"]
    );
    assert!(
        question_ids(&named.repeat(2))
            .unwrap_err()
            .contains("earlier slide")
    );
    // The marks that students have saved are under the plain ids.
    for lesson in built_in_lessons() {
        assert!(
            lesson
                .questions()
                .all(|(slide, _)| !lesson.slides[slide].id.0.contains('#'))
        );
    }
}

proptest! {
    #![proptest_config(seeded(1, 64))]

    #[test]
    fn no_events_take_a_student_past_a_question_that_the_class_has_still_to_see(
        lesson in proptest::sample::select(built_in_lessons()),
        teacher_s_slide in 0..8usize,
        events in proptest::collection::vec((0..5, 1..14usize), 40),
    ) {
        let mut playing = Playing::new(lesson.clone());
        playing.send(Event::OpenSlide(teacher_s_slide));
        let barrier = playing.player.barrier_ahead(|_| false);
        playing.player.stop_at(barrier.as_ref());
        let (slide, question) = lesson
            .questions()
            .find(|&(slide, _)| slide >= teacher_s_slide)
            .unwrap();
        let furthest = if slide == teacher_s_slide {
            (slide, question.step)
        } else {
            (slide - 1, usize::MAX)
        };
        for (kind, number) in events {
            match kind {
                0 | 1 => playing.go_on(number),
                2 => playing.go_back(number),
                3 => playing.send(Event::NextSlide),
                _ => playing.send(Event::OpenSlide(number)),
            };
            let (part, at, step) = playing.place();
            prop_assert!(part != LessonPart::Ending && (at, step) <= furthest);
            prop_assert!(at != slide || !playing.is_asking());
        }
    }
}

fn slide_of(barrier: Option<Barrier>) -> Option<usize> {
    barrier.map(|it| it.slide)
}

#[test]
fn a_question_that_has_been_revealed_or_passed_is_no_barrier() {
    let mut playing = Playing::of(&format!("{SLIDE}ask = 'result'\n").repeat(3));
    assert_eq!(slide_of(playing.player.barrier_ahead(|_| false)), Some(0));
    playing.send(Event::DismissQuestion);
    assert_eq!(
        slide_of(playing.player.barrier_ahead(|slide| slide == 1)),
        Some(2)
    );
    assert_eq!(slide_of(playing.player.barrier_ahead(|_| true)), None);
}
