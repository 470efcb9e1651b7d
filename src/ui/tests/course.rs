//! Lessons that ask, and the course that they make.

use super::Driver;
use crate::lesson::{BUILT_IN, Course, Lesson, Place, Setup, built_in, parse_lesson};
use crate::practice::{Plan, Quiz};
use crate::ui::theme::Paint;
use crate::ui::{Input, Key};

fn playing(lesson: Lesson, size: (u16, u16)) -> Driver {
    Driver::on(lesson, Setup::default(), Plan::default(), size)
}

fn asking(keys: &str) -> Driver {
    let text = format!("practice = ['tie-stays']\n[[slide]]\nexpression = '9 - 4 - 2'\n{keys}");
    playing(parse_lesson(&text, "Ties", &|_| Err(String::new())).unwrap(), (80, 24))
}

fn letter_of(driver: &Driver, option: &str) -> String {
    let text = driver.text();
    let line = text.lines().find(|line| line.contains(option)).unwrap();
    line.matches(char::is_uppercase).next().unwrap().to_lowercase()
}

#[test]
fn a_slide_stops_before_the_comparison_and_names_the_mistake() {
    let mut driver = asking("ask = 'next'\nask_at = 4");
    driver.press("Down*3").shows("step  3/").says("for a question").press("Down").shows("What happens next?");
    let push = letter_of(&driver, "push");
    driver.press(&push).shows("Not quite").says("leaving an operator of equal precedence").says("The move is to pop");
    driver.press("Right").shows("step  4/").press("Left Right").shows("step  4/");
}

#[test]
fn a_typed_answer_gets_the_usual_diagnosis_and_its_mistake_can_be_played() {
    let mut driver = asking("ask = 'result'");
    driver.press("Right").shows("What is this in postfix?").press("dunno Enter").says("cannot be read");
    driver.press("Ctrl-U 9").send(Input::Key(Key::Char(' '))).press("42-- Enter").says("leaving an operator");
    assert_eq!(driver.sight().labels_in(Paint::Fault), "2 -");
    driver.press("w").wait(10_000).shows("Mistaken").says("first shows");
    asking("ask = 'result'").press("Right 94-2- Enter").shows("✓ Right").press("]").shows("Done: Ties");
}

#[test]
fn a_question_can_be_skipped_and_is_asked_again() {
    let mut driver = asking("ask = 'result'");
    driver.press("Right Right").shows("step  1/").press("Left Right 9 Esc").shows("step  1/");
}

#[test]
fn the_last_page_leads_to_a_round_on_that_skill_and_back() {
    let mut driver = asking("");
    driver.press("] Enter").shows("shunt practice");
    for _ in 0..8 {
        driver.press("Ctrl-N Enter");
    }
    driver.says("goes back to the course").press("Enter").shows("Done: Ties");
    driver.press("Enter u Ctrl-N");
    assert!(matches!(&driver.take_records()[..], [only] if only.skill == "tie-stays"));
}

#[test]
fn every_built_in_lesson_explains_asks_and_leads_to_practice() {
    let mut questions = Vec::new();
    for (name, _) in BUILT_IN {
        let lesson = built_in(name).unwrap();
        let mut driver = playing(lesson.clone(), (40, 16));
        let introduction = lesson.introduction.as_deref().unwrap().replace(['`', '\n'], "");
        driver.says(&introduction);
        let asked: Vec<_> =
            (0..lesson.slides.len()).filter_map(|slide| Some((slide, lesson.slides[slide].question?))).collect();
        assert!((2..=3).contains(&asked.len()) && !lesson.skills.is_empty(), "{name}");
        for (slide, question) in asked {
            let visualizer = &mut driver.app.shared.visualizer;
            visualizer.open_slide(slide);
            let quiz = Quiz::of_slide(question, visualizer.stepper().clone(), 0).unwrap();
            let options = quiz.poll().into_iter().flat_map(|poll| &poll.options);
            let mut right = options.filter(|option| option.judgement.is_right()).map(|option| option.text.plain());
            questions.push(format!(
                "{name}: {}: {}",
                lesson.slides[slide].expression,
                right.next().unwrap_or("result".into())
            ));
        }
    }
    insta::assert_snapshot!(questions.join("\n"));
}

#[test]
fn a_clicker_that_sends_down_gets_through_the_whole_course() {
    let mut driver = playing(built_in(BUILT_IN[0].0).unwrap(), (80, 24));
    while !driver.text().contains("That was the last") {
        driver.press("Down");
    }
    assert_eq!(driver.app.shared.learner.course.next_lesson(), None);
}

#[test]
fn the_picker_shows_what_is_done_and_reopens_where_the_student_stopped() {
    let places = [Place::new("notations", 7, true), Place::new("notations", 0, false), Place::new("ties", 2, false)];
    let saved = places.map(|place| serde_json::to_string(&place).unwrap()).join("\n");
    let mut driver = Driver::new("a");
    driver.app.shared.learner.course = Course::parse(&format!("{saved}\n{{\"format\":2}}\ncut sh"));
    driver
        .press("L")
        .shows("✓ Three notations")
        .shows("▸ ○ Equal precedence (at slide 3)")
        .press("Enter")
        .shows("slide 3/");
    driver.press("] ] ] ] L").shows("✓ Equal precedence").shows("▸ ○ Brackets (next)");
}
