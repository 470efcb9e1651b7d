//! Stars, recent results and the next step, as the map and `shunt progress` show them.

use serde_json::json;

use super::Driver;
use crate::diagnosis::{Drill, Level};
use crate::export::write_progress;
use crate::lesson::{BUILT_IN, Setup, built_in};
use crate::practice::Plan;
use crate::progress::{History, Line, Place, Progress};
use crate::question::Mark;

/// A line for each sign of `results`, with `+` for a right answer.
fn answers(drill: &str, skill: &str, results: &str) -> String {
    let mut lines = String::new();
    for (time, sign) in (100..).zip(results.chars()) {
        let mistakes = if sign == '+' { vec![] } else { vec![skill] };
        let line = json!({
            "format": 1, "time": time, "drill": drill, "level": 1, "skill": skill,
            "correct": sign == '+', "hints": 0, "mistakes": mistakes,
        });
        lines += &format!("{line}\n");
    }
    lines
}

fn finished(lesson: &str) -> String {
    format!(
        "{}\n",
        json!({ "format": 1, "time": 1, "lesson": lesson, "slide": 1, "finished": true })
    )
}

fn map_after(saved: &str) -> Driver {
    let mut driver = Driver::new("a");
    driver.app.shared.learner.progress = Progress::new(History::parse(saved), None, 0);
    driver.press("L");
    driver
}

fn report(saved: &str) -> String {
    let mut out = Vec::new();
    write_progress(&mut out, &Progress::new(History::parse(saved), None, 0), 0).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn stars_stay_and_the_misses_since_stand_beside_them() {
    let saved = answers("convert", "tie-stays", "+++-----");
    insta::assert_snapshot!(report(&saved) + &map_after(&saved).text());
}

#[test]
fn a_lesson_has_its_stars_wherever_they_were_earned() {
    let saved =
        answers("convert", "power-left", "+++") + &answers("infix", "operands-swapped", "++++++");
    map_after(&saved)
        .shows("○ Powers                   ★★☆ ✓✓✓")
        .shows("○ Back to infix, and trees ★★★ ✓✓✓✓✓")
        .shows("○ Four methods, one result ☆☆☆");
}

#[test]
fn one_key_starts_the_lesson_on_the_weakest_rule_or_practice_if_that_is_done() {
    let saved =
        answers("convert", "tie-stays", &"-".repeat(14)) + &answers("convert", "pop-all", "+--");
    let mut driver = map_after(&saved);
    driver
        .shows("▸ ○ Equal precedence")
        .press("n")
        .shows("When two operators are equal");
    let mut driver = map_after(&(finished("ties") + &saved));
    driver.shows("▸ ✓ Equal precedence").press("n");
    for _ in 0..8 {
        assert_eq!(
            driver.app.quiz().unwrap().topic.skill.unwrap().name(),
            "tie-stays"
        );
        driver.answer_rightly().press("Enter");
    }
    driver
        .press("Enter")
        .shows("of 12 lessons")
        .shows("Popping just");
}

#[test]
fn one_slip_or_an_old_weakness_is_no_weakest_rule() {
    for results in ["++-", "--+++"] {
        assert!(!report(&answers("convert", "tie-stays", results)).contains("Weakest"));
    }
}

fn finished_exam(score: usize) -> String {
    format!(
        "{}\n",
        json!({ "format": 1, "lesson": "exam", "slide": 1, "finished": true, "score": score })
    )
}

#[test]
fn the_latest_exam_stands_beside_the_best_even_in_a_file_with_no_times() {
    let saved = finished_exam(6) + &finished_exam(0);
    assert!(report(&saved).contains("latest mock exam was 0 of 10, and your best was 6"));
    map_after(&saved).shows("last 0, best 6");
}

#[test]
fn after_the_last_lesson_comes_the_exam() {
    let saved: String = BUILT_IN.iter().map(|(name, _)| finished(name)).collect();
    map_after(&saved)
        .shows("▸ ◇ Mock exam")
        .press("n")
        .shows("1 of 10");
}

#[test]
fn the_revision_sheet_opens_from_the_map_and_can_be_read_to_its_end() {
    let mut driver = map_after("");
    driver.press("Up Up Enter").shows("reverse Polish");
    for _ in 0..9 {
        driver.press("Right").text();
    }
    driver
        .shows("not - a - b c")
        .press("Esc")
        .shows("of 12 lessons");
}

#[test]
fn a_lesson_has_one_score_which_counts_first_tries() {
    let lesson = built_in("ties").unwrap().clone();
    let mut driver = Driver::on(lesson, Setup::default(), Plan::default(), (60, 16));
    driver.press("] ] ] 823*/ Enter").answer_rightly();
    driver.press("] ]").answer_rightly();
    driver.press(&"] ".repeat(6));
    driver.shows("1 of 7 right at the first try");
    assert!(!driver.text().contains("2/7"));
}

#[test]
fn giving_up_names_the_cause_and_its_lesson_is_one_key_away() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    let subject = driver.app.quiz().unwrap().subject().unwrap();
    let (rule, wrong) = subject
        .question
        .wrong_results(subject.question.way())
        .remove(0);
    driver.press(&format!("{} Enter Ctrl-N", wrong.replace(' ', "")));
    driver.shows("The answer is").says("is what one gets by");
    driver
        .press("Enter")
        .press(&"Ctrl-N Enter ".repeat(7))
        .says("l opens the lesson")
        .press("l");
    let lesson = crate::diagnosis::Skill::of(rule.mistake).unwrap().lesson();
    assert_eq!(driver.app.slideshow().player().lesson().name, Some(lesson));
}

/// The lines that give every question of a lesson the same mark.
fn with_marks(lesson: &crate::lesson::Lesson, mark: Mark) -> String {
    let places = lesson
        .questions()
        .map(|(slide, _)| Place::of_answer(lesson, slide, mark));
    places
        .map(|place| Line::Place(place).json() + "\n")
        .collect::<String>()
}

#[test]
fn a_lesson_in_which_most_was_wrong_is_the_next_step_until_that_is_put_right() {
    let lesson = built_in("notations").unwrap();
    let failed = with_marks(lesson, Mark::Wrong) + &finished("notations");
    assert!(report(&failed).contains("do the lesson Three notations again"));
    map_after(&failed).shows("▸ ✓ Three notations          ☆☆☆ ✗✗✗✗✗");
    assert!(
        report(&(failed + &with_marks(lesson, Mark::SecondTry)))
            .contains("start the lesson Evaluating")
    );
}

#[test]
fn after_two_wrong_choices_the_right_one_is_explained() {
    let lesson = built_in("notations").unwrap().clone();
    Driver::on(lesson, Setup::default(), Plan::default(), (80, 24))
        .press("] ] ] ] a b")
        .says("The right answer is 3 * 4. As at school");
}
