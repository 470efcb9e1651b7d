//! What a student finds when they leave their work and come back, or when the program has died
//! meanwhile.

use super::Driver;
use crate::diagnosis::{Drill, Level};
use crate::lesson::{Setup, built_in, parse_lesson};
use crate::practice::Plan;
use crate::question::Mark;
use crate::ui::{Input, Key};

fn at_slide(lesson: &str, number: usize) -> Driver {
    let mut driver = Driver::on(
        built_in(lesson).unwrap().clone(),
        Setup::default(),
        Plan::default(),
        (80, 24),
    );
    driver.press("Right").press(&"] ".repeat(number - 1));
    driver
}

/// The program after a crash, opened on the map's next stop.
fn reopened(driver: &Driver) -> Driver {
    let mut driver = driver.after_a_crash();
    driver.press("L Enter");
    driver
}

#[test]
fn an_exam_goes_on_after_the_whole_course_is_skipped_and_after_a_crash() {
    let mut driver = Driver::new("a");
    driver
        .press("X")
        .answer_rightly()
        .press("12 Esc L")
        .says("goes on from question 2");
    driver.press("Down Enter");
    while !driver.text().contains("of 12 lessons") {
        driver.press("PageDown");
    }
    let exam = driver.press("Esc X").shows("2 of 10").shows("› 12").text();
    let mut again = driver.after_a_crash();
    assert_eq!(again.press("X").text(), exam);
    again
        .press("PageUp")
        .says("Your answer is in")
        .press("PageDown*10 Enter")
        .shows("1.0 of 10");
    again
        .after_a_crash()
        .press("L")
        .shows("Mock exam                1 of 10")
        .press("Esc X")
        .shows("1 of 10")
        .says("Type your answer");
}

#[test]
fn a_new_exam_is_another_paper_and_leaves_a_half_done_one_to_come_back_to() {
    let mut driver = Driver::new("a");
    let first = driver.press("X PageDown 12").text();
    driver.press("Esc").app.shared.learner.wants_new_exam = true;
    driver.app.shared.learner.seed += 1;
    let second = driver.press("X").shows("1 of 10").text();
    driver
        .press("PageDown Esc X")
        .shows("2 of 10")
        .press("PageDown*9 Enter n")
        .shows("1 of 10");
    assert_ne!(driver.text(), second);
    driver
        .after_a_crash()
        .press("X")
        .shows("› 12")
        .shows(first.lines().find(|line| line.contains("Problem")).unwrap());
}

#[test]
fn any_row_of_the_exam_s_table_can_be_changed_and_what_is_typed_counts() {
    let mut driver = Driver::new("a");
    driver
        .press("X PageDown*3 Tab z Enter")
        .says("cannot be read")
        .press("Backspace a Enter Enter")
        .says("You have not changed this row");
    driver
        .press("Enter a PageDown*7")
        .says("Not finished: question 4");
    driver
        .press("PageUp*7 Up*3")
        .answer_rightly()
        .shows("5 of 10");
    // The last row is spoiled and mended with no Enter.
    driver.press("PageUp Down*30 - PageDown PageUp Down*30 Backspace PageDown*7 Enter");
    driver.shows("1.0 of 10");

    let mut driver = Driver::new("a");
    driver
        .press("X PageDown*3")
        .answer_rightly()
        .press("PageUp Down*30 - PageDown*7 Enter");
    driver
        .shows("0.9 of 10")
        .shows("4 ◐")
        .press("Down*3")
        .says("rows earned their share");
    driver
        .press("Enter")
        .says("the stack should be empty")
        .press("Up")
        .says("This row is right");
}

#[test]
fn an_exam_s_answer_that_cannot_be_read_is_pointed_out_before_it_is_handed_in() {
    let mut driver = Driver::new("a");
    driver
        .press("X dunno Enter")
        .shows("1 of 10")
        .says("cannot be read");
    driver
        .press("PageDown*10")
        .says("Cannot be read: question 1");
}

#[test]
fn enter_pressed_twice_on_the_last_question_does_not_hand_the_exam_in() {
    let mut driver = Driver::new("a");
    driver.press("X PageDown*9");
    let operand = driver.app.quiz().unwrap().source().replace(['(', ' '], "")[..1].to_owned();
    driver
        .press(&operand)
        .send(Input::Key(Key::Enter))
        .wait(100)
        .press("Enter")
        .shows("hands it in");
    driver.press("Enter").shows("You scored");
}

#[test]
fn enter_pressed_twice_does_not_pass_a_correction_by() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    driver
        .press("abc+/ Enter Ctrl-U ac/b+")
        .send(Input::Key(Key::Enter))
        .wait(100);
    driver
        .press("Enter")
        .shows("Right answer")
        .press("Enter")
        .shows("✗ ●");
}

#[test]
fn a_miss_before_a_crash_makes_the_next_answer_a_second_try() {
    let mut driver = at_slide("ties", 3);
    driver.press("823*/ Enter").shows("Not yet");
    let mut again = reopened(&driver);
    again
        .shows("› 823*/")
        .shows("second try")
        .answer_rightly()
        .shows("Right at the second try");
    let progress = again.after_a_crash().app.shared.learner.progress;
    assert_eq!(
        progress.course.mark(built_in("ties").unwrap(), 3),
        Some(Mark::SecondTry)
    );
    assert_eq!(progress.mastery.answer_count(), 1);
}

#[test]
fn typing_is_saved_within_two_seconds_and_not_at_every_key() {
    let mut driver = at_slide("ties", 3);
    let lines = driver.saved.lines().count();
    driver.press("82/").wait(500);
    assert_eq!(
        (driver.saved.lines().count(), driver.app.next_tick()),
        (lines + 1, None)
    );
    reopened(&driver).shows("› 82/");
}

#[test]
fn moves_and_rows_go_on_where_they_were_left() {
    let mut driver = at_slide("ties", 5);
    let screen = driver.press("o u o").shows("Yes: output b").text();
    assert_eq!(reopened(&driver).text(), screen);
    driver = Driver::practising(Drill::Trace, Level::One, (80, 24));
    let screen = driver.press("Tab a Enter /").text();
    assert_eq!(driver.press("Esc P").text(), screen);
}

#[test]
fn going_back_to_answer_a_skipped_question_earns_the_tick() {
    let mut driver = at_slide("ties", 2);
    driver.press("]");
    while !driver.text().contains("Not done yet") {
        if driver.app.quiz().is_some() {
            driver.answer_rightly();
        }
        driver.press("PageDown");
    }
    reopened(&driver)
        .answer_rightly()
        .press("Esc")
        .shows("✓ Equal precedence");
    driver
        .press("u")
        .answer_rightly()
        .after_a_crash()
        .press("L")
        .shows("✓ Equal precedence");
}

#[test]
fn the_same_wrong_option_or_move_twice_uses_one_try() {
    for (slide, key) in [(2, "a"), (2, "b"), (5, "u")] {
        let mut driver = at_slide("ties", slide);
        if driver.press(key).text().contains("Not yet") {
            driver.press(key).shows("Not yet").says("the same again");
            driver.answer_rightly().shows("Right at the second try");
        } else {
            assert!(slide == 2 && driver.text().contains("✓ Right"));
        }
    }
}

#[test]
fn a_question_needs_no_expression() {
    let text = "[[slide]]\n\
         note = 'No sums here.'\n\
         ask = 'choice'\n\
         question = 'Which leaves a stack first?'\n\
         choices = [{ text = 'the oldest', why = 'That is a queue.' }, { text = 'the newest', \
         right = true }]\n\
         [[slide]]\n\
         expression = 'a + b'";
    let lesson = parse_lesson(text, "own", &|_| Err(String::new())).unwrap();
    let mut driver = Driver::on(lesson, Setup::default(), Plan::default(), (60, 16));
    driver
        .press("Tab")
        .shows("No sums here.")
        .shows("Which leaves a stack first?");
    driver
        .press("a")
        .says("That is a queue")
        .press("b")
        .shows("Right at the second try");
    assert!(!driver.text().contains("replay"));
    driver.press("Right").shows("a + b");
}
