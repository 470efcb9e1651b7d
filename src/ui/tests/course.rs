//! Lessons that ask, and the course that they make.

use super::Driver;
use crate::choice::Choice;
use crate::diagnosis::Mistake;
use crate::lesson::{Ask, BUILT_IN, Lesson, Setup, built_in, parse_lesson};
use crate::practice::Plan;
use crate::progress::{History, Progress};
use crate::question::{Mark, Response};
use crate::ui::theme::Paint;

fn playing(lesson: Lesson, size: (u16, u16)) -> Driver {
    Driver::on(lesson, Setup::default(), Plan::default(), size)
}

fn asking(keys: &str) -> Driver {
    let text = format!("practice = ['tie-stays']\n[[slide]]\nexpression = '9 - 4 - 2'\n{keys}");
    playing(
        parse_lesson(&text, "Ties", &|_| Err(String::new())).unwrap(),
        (80, 24),
    )
}

fn letter_of(driver: &Driver, option: &str) -> String {
    let options = &driver.app.quiz().unwrap().poll().unwrap().options;
    let place = options
        .iter()
        .position(|it| it.text.plain().starts_with(option))
        .unwrap();
    "abcde"[place..=place].to_owned()
}

#[test]
fn a_slide_stops_before_the_comparison_and_a_wrong_choice_gets_a_nudge_and_then_its_cause() {
    let mut driver = asking("ask = 'next'\nask_at = 4");
    driver
        .press("Down*3")
        .shows("step  3/")
        .says("for a question")
        .press("Down")
        .shows("What happens next?");
    let [push, output] = ["push", "output"].map(|option| letter_of(&driver, option));
    driver.press(&output).shows("Not yet");
    assert!(!driver.text().contains('✓'));
    driver
        .press(&push)
        .shows("Not quite")
        .says("leaving an operator of equal precedence")
        .shows("✓");
    driver
        .press("Right")
        .shows("step  4/")
        .press("Left Right")
        .shows("step  4/");
}

fn rows_of_headings(driver: &Driver) -> [u16; 2] {
    ["Problem", "Your answer ─"].map(|heading| driver.sight().row_of(heading))
}

#[test]
fn a_typed_answer_has_two_tries_and_its_verdict_moves_nothing() {
    let mut driver = asking("ask = 'result'");
    driver
        .press("Right")
        .shows("What is this in postfix?")
        .press("dunno Enter")
        .says("cannot be read");
    let before = rows_of_headings(&driver);
    driver
        .press("Ctrl-U 942-- Enter")
        .shows("Not yet")
        .says("Your answer means 9 - (4 - 2)");
    assert!(!driver.text().contains("Right answer"));
    assert!(
        matches!(&driver.take_records()[..], [only] if only.skill == "tie-stays" && !only.correct)
    );
    driver
        .press("Enter")
        .says("the same again")
        .press("Ctrl-U 492-- Enter")
        .shows("Not quite")
        .shows("Right answer");
    assert_eq!(
        (rows_of_headings(&driver), driver.text().contains("Wrong")),
        (before, false)
    );
    assert!(!driver.sight().labels_in(Paint::Fault).is_empty());
    assert_eq!(driver.app.shared.learner.progress.mastery.answer_count(), 1);
    driver
        .press("m")
        .shows("About your answer")
        .press("Esc r")
        .shows("Mistaken")
        .says("first shows");
    asking("ask = 'result'")
        .press("Right 94-2- Enter")
        .shows("✓ Right")
        .press("]")
        .shows("Done");
}

#[test]
fn a_question_that_is_skipped_is_asked_again_with_its_work() {
    let mut driver = asking("ask = 'result'");
    driver
        .press("Right Right")
        .shows("step  1/")
        .press("Left Right 94 Esc")
        .shows("step  1/");
    driver.press("Left Right").shows("› 94");
}

#[test]
fn a_slide_ends_where_it_says() {
    for (until, presses) in [("2", 3), ("'conversion'", 10)] {
        let mut driver = asking(&format!("until = {until}"));
        assert!(
            !driver
                .press(&format!("Right*{}", presses - 1))
                .text()
                .contains("Done"),
            "{until}"
        );
        driver.press("Right").shows("Done");
    }
}

#[test]
fn the_last_page_leads_to_a_round_on_that_skill_and_back() {
    let mut driver = asking("");
    driver.press("] Enter").shows("Practice");
    for _ in 0..8 {
        assert_eq!(
            driver.app.quiz().unwrap().topic.skill.unwrap().name(),
            "tie-stays"
        );
        driver.press("Ctrl-N Enter");
    }
    driver
        .says("goes back to the course")
        .press("Enter")
        .shows("Done");
}

#[test]
fn every_built_in_question_can_be_answered_through_the_keys_and_earns_its_lesson_a_tick() {
    let mut listing = Vec::new();
    let mut kinds = Vec::new();
    for (name, _) in BUILT_IN {
        let lesson = built_in(name).unwrap().clone();
        let mut driver = playing(lesson.clone(), (40, 20));
        while !driver.text().contains("Done") {
            if let Some(quiz) = driver.app.quiz() {
                let slide = driver.app.slideshow().player().slide().unwrap();
                kinds.push(slide.question.as_ref().unwrap().ask);
                listing.push(format!(
                    "{name}: {}: {} => {}",
                    slide.expression.as_deref().unwrap_or_default(),
                    quiz.text.plain(),
                    quiz.answer()
                ));
                driver.answer_rightly().shows("✓ Right");
            }
            driver.press("PageDown");
        }
        let course = &driver.app.shared.learner.progress.course;
        assert!(
            course.has_finished(name)
                && course
                    .marks(&lesson)
                    .iter()
                    .all(|&mark| mark == Some(Mark::Right)),
            "{name}"
        );
        let records = driver.take_records();
        assert!(
            records.len() == lesson.questions().count()
                && records.iter().all(|record| record.correct),
            "{name}"
        );
        assert!(
            lesson
                .skills
                .iter()
                .all(|skill| records.iter().any(|record| record.skill == skill.name())),
            "{name}"
        );
    }
    assert!(listing.len() >= 80 && Ask::ALL.iter().all(|ask| kinds.contains(ask)));
    insta::assert_snapshot!(listing.join("\n"));
}

#[test]
fn the_course_is_short_never_goes_long_without_a_question_and_skipping_earns_no_tick() {
    for key in ["Right", "Down", "PageDown"] {
        let mut driver = playing(built_in(BUILT_IN[0].0).unwrap().clone(), (80, 24));
        let mut presses = 0;
        let mut since_question = 0;
        while !driver.text().contains("of 12 lessons") {
            driver.press(key);
            presses += 1;
            since_question = if driver.app.quiz().is_some() {
                0
            } else {
                since_question + 1
            };
            assert!(
                presses <= 450 && since_question < 15,
                "{key}, press {presses}:\n{}",
                driver.text()
            );
        }
        assert!(driver.shows("0 of 12 lessons").take_records().is_empty());
    }
}

#[test]
fn the_first_lesson_never_speaks_of_a_stack() {
    let mut driver = playing(built_in("notations").unwrap().clone(), (160, 48));
    while !driver.text().contains("Next") {
        let wrong_tries = if driver.app.quiz().is_some() {
            "a Tab Tab Tab Ctrl-U abc-* Enter Ctrl-U ab*c Enter c"
        } else {
            ""
        };
        for keys in wrong_tries.split(' ').chain(["PageDown"]) {
            let text = driver.press(keys).text().to_lowercase();
            assert!(
                !["stack", "push", "pop"]
                    .iter()
                    .any(|word| text.contains(word)),
                "{text}"
            );
        }
    }
}

#[test]
fn only_the_first_answer_earns_a_star_and_a_later_one_never_lowers_a_mark() {
    let mut driver = playing(built_in("ties").unwrap().clone(), (80, 24));
    driver.press("Right ]").answer_rightly().press("Left ]");
    let wrong = ["push", "output"]
        .map(|option| letter_of(&driver, option))
        .join(" ");
    driver.press(&wrong).shows("Not quite");
    assert_eq!(driver.take_records().len(), 1);
    assert_eq!(
        driver
            .app
            .shared
            .learner
            .progress
            .course
            .mark(built_in("ties").unwrap(), 2),
        Some(Mark::Right)
    );
}

#[test]
fn the_map_shows_what_is_done_and_reopens_where_the_student_stopped() {
    let places = [
        ("notations", 8, true),
        ("powers", 99, false),
        ("ties", 3, false),
    ];
    let saved = places
        .map(|(lesson, slide, finished)| {
            serde_json::json!({
                "format": 1,
                "lesson": lesson,
                "slide": slide,
                "finished": finished,
            })
            .to_string()
        })
        .join("\n");
    let mut driver = Driver::new("a");
    driver.app.shared.learner.progress = Progress::new(
        History::parse(&format!("{saved}\n{{\"format\":2}}\ncut sh")),
        None,
        0,
    );
    driver
        .press("L")
        .shows("✓ Three notations")
        .shows("▸ ○ Equal precedence");
    driver
        .press("Enter")
        .shows("slide 4/")
        .press("82 Esc")
        .shows("of 12 lessons")
        .press("Esc")
        .shows("› 82");
    driver.press("Esc Down Down Enter").says("to the power of");
}

#[test]
fn practice_keeps_to_what_the_course_has_taught() {
    let mut driver = playing(built_in("evaluating").unwrap().clone(), (80, 24));
    driver.press("Right ]").answer_rightly().press("Esc P");
    assert!(!driver.text().contains("new kind"));
    for _ in 0..8 {
        assert_eq!(
            driver.app.quiz().unwrap().topic.skill.unwrap().lesson(),
            "evaluating"
        );
        driver.answer_rightly().press("Enter");
    }
}

#[test]
fn the_exam_gives_nothing_away_until_it_is_handed_in_and_then_links_each_miss() {
    let mut driver = Driver::new("a");
    driver.press("X");
    for number in 1..=10 {
        assert!(
            !driver
                .press("Tab Tab")
                .shows(&format!("{number} of 10"))
                .text()
                .contains(['✓', '✗'])
        );
        match number {
            2 => driver.press("1000 Enter"),
            6 => driver.press("PageDown"),
            _ => driver.answer_rightly(),
        };
    }
    assert!(
        driver
            .says("Not answered: question 6")
            .take_records()
            .is_empty()
    );
    driver
        .press("Enter")
        .shows("8.0 of 10")
        .says("l opens the lesson Evaluating postfix");
    assert_eq!(
        (
            driver.take_records().len(),
            driver
                .app
                .shared
                .learner
                .progress
                .course
                .exams
                .best()
                .map(|score| score.whole)
        ),
        (9, Some(8))
    );
    driver
        .press("Enter")
        .shows("Right answer")
        .press("r")
        .shows("step")
        .press("Esc Esc l")
        .says("A stack is like a pile");
    driver.press("X").shows("8.0 of 10");
}

#[test]
fn a_poll_never_offers_the_other_bracket_of_a_discarded_pair() {
    let mut driver = playing(built_in("brackets").unwrap().clone(), (80, 24));
    driver.press("] ] ]").shows("What happens next?");
    let options = &driver.app.quiz().unwrap().poll().unwrap().options;
    assert_eq!(
        options
            .iter()
            .filter(|option| option.text.plain().starts_with("discard"))
            .count(),
        1
    );
}

#[test]
fn a_mistaken_pop_is_named_over_its_stage() {
    playing(built_in("precedence").unwrap().clone(), (80, 24))
        .press("] ] ] ] ] ] ] ] ] Right Right")
        .shows("Pop +. Push");
}

#[test]
fn brackets_in_the_wrong_order_are_put_down_to_their_mistake() {
    let lesson = "[[slide]]\nexpression = 'a + b * c'\nask = 'brackets'";
    let mut driver = playing(
        parse_lesson(lesson, "own", &|_| Err(String::new())).unwrap(),
        (80, 24),
    );
    driver.press("Right");
    let verdict = driver
        .app
        .quiz()
        .unwrap()
        .judge(0, &Response::Text("((a+b)*c)".to_owned()))
        .unwrap();
    assert_eq!(verdict.mistakes(), [Mistake::NoPrecedence]);
}
