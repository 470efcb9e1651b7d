use super::Driver;
use crate::diagnosis::{Drill, Level};
use crate::ui::theme::Paint;

#[test]
fn practice_explains_records_and_replays() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    driver
        .shows("Problem  a / b + c")
        .press("dunno Enter")
        .shows("cannot be read");
    assert!(driver.take_records().is_empty());
    driver
        .press("Ctrl-U abc+/ Enter")
        .shows("Not yet")
        .shows("a / (b + c)");
    driver
        .press("Ctrl-U ab/c+ Enter")
        .shows("Right at the second try");
    let records = driver.take_records();
    assert!(
        matches!(&records[..], [only] if !only.correct && only.mistakes == ["never-pop"]),
        "{records:?}"
    );
    driver
        .press("r")
        .shows("step  5/")
        .shows("first shows")
        .press("Esc")
        .shows("second try");
    driver
        .press("Enter Tab Tab Tab")
        .shows("Before an operator is pushed");
    driver
        .press(&"Ctrl-N Enter ".repeat(7))
        .shows("1 at the second try, 7 skipped")
        .shows("Popping early (1 wrong)");
    driver
        .press("Ctrl-P")
        .shows("Equal precedence")
        .press("Ctrl-P Esc")
        .shows("P returns to your round");
}

#[test]
fn a_diagnosed_move_is_saved_with_its_mistake() {
    let mut driver = Driver::practising(Drill::Moves, Level::One, (80, 24));
    driver.shows("p - q / r");
    // The first wrong move follows no rule, and the second does.
    driver.press("u o u o p u o p p").says("5 of 7 moves right");
    let records = driver.take_records();
    assert!(
        matches!(&records[..], [first, later]
            if first.skill == "no-precedence" && later.mistakes == ["no-precedence"]),
        "{records:?}"
    );
}

#[test]
fn a_wrong_answer_with_no_known_cause_gets_no_lecture() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    driver
        .press("ac/b+ Enter Ctrl-N Enter")
        .press(&"Ctrl-N Enter ".repeat(7))
        .shows("Slips (1 wrong). It follows no wrong rule");
    assert!(!driver.text().contains("shows it"));
}

#[test]
fn a_wrong_move_gets_a_nudge_and_a_second_gets_the_reason() {
    let mut driver = Driver::practising(Drill::Moves, Level::One, (60, 16));
    driver
        .press("u")
        .shows("The move is not to push")
        .says("Does an operand ever have to wait?");
    driver
        .press("p")
        .says("The right move is to output p")
        .says("Operands keep their order");
    driver
        .press("o u o u o p p")
        .says("6 of 7 moves right")
        .press("r")
        .shows("step  1/");
    assert_eq!(
        driver
            .take_records()
            .iter()
            .map(|record| record.correct)
            .collect::<Vec<_>>(),
        [false]
    );
}

#[test]
fn hints_and_the_question_stay_in_view() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (60, 16));
    driver
        .press("Tab Enter")
        .shows("it is blank")
        .shows("The part to work on first");
    driver
        .press("ab/c+ Enter")
        .shows("Correct")
        .shows("What is this in postfix?");
}

#[test]
fn an_answer_is_drawn_as_cars_while_it_is_typed() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (60, 16));
    let sight = driver.press("ab/").sight();
    assert_eq!(sight.cars_under("Problem"), "a / b + c");
    assert_eq!(sight.cars_under("Your answer"), "a b /");
}

#[test]
fn a_wrong_answer_is_lined_up_with_the_right_one() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    let sight = driver
        .press("ba/c+ Enter Ctrl-U ac/b+ Enter")
        .says("have changed places")
        .sight();
    assert_eq!(
        (
            sight.labels_in(Paint::Fault),
            sight.labels_in(Paint::Result)
        ),
        ("c b".to_owned(), "b c".to_owned())
    );
    assert_eq!(sight.places_of("▲").len(), 2);
}

#[test]
fn a_faulty_token_is_not_painted_until_it_has_been_looked_for() {
    let mut driver = Driver::practising(Drill::Errors, Level::Three, (60, 16));
    assert_eq!(driver.sight().labels_in(Paint::Fault), "");
    assert_eq!(
        driver
            .press("Enter")
            .says("A new kind of problem")
            .press("Right Enter Right Enter")
            .shows("token 7, s")
            .sight()
            .labels_in(Paint::Fault),
        "s"
    );
}

#[test]
fn a_wrong_row_is_diagnosed_and_costs_only_that_row() {
    let mut driver = Driver::practising(Drill::Trace, Level::One, (80, 24));
    driver
        .shows("Fill in the table")
        .press("a Enter")
        .says("in the stack's cell")
        .press("Backspace Tab a Enter Enter")
        .says("still the row before");
    driver
        .press("/ Enter Tab B Enter Tab Tab * Enter")
        .shows("Not yet")
        .says("which is done first?");
    driver
        .press("* Enter")
        .says("the stack should be *, not / **, and the output should be a b /, not a b");
    driver
        .press("Ctrl-T")
        .says("Hint: c is an operand. Does an operand ever have to wait?")
        .press("Tab c Enter Ctrl-U Tab * Enter")
        .says("You had 5 of 6 rows right");
    let sight = driver.sight();
    assert_eq!(sight.places_of("✓").len(), 5);
    let records = driver.take_records();
    assert!(
        matches!(&records[..], [only] if only.drill == "trace" && only.mistakes == ["tie-stays"]),
        "{records:?}"
    );
    driver
        .press("r")
        .shows("What if we tried leaving an operator of equal");
}

#[test]
fn a_drill_is_introduced_only_the_first_time() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    driver
        .says("A new kind of problem")
        .says("which keep their order")
        .press("ab/c+ Enter Enter");
    assert!(!driver.text().contains("new kind"));
}

#[test]
fn t_sets_the_open_expression_as_a_problem_that_counts_for_nothing() {
    let mut driver = Driver::new("8 - x");
    driver
        .press("t Enter")
        .shows("Try it yourself")
        .press("o Tab")
        .says("The scan is at -");
    assert!(!driver.text().contains("8 x -"));
    driver
        .press("u o p")
        .shows("every move was right")
        .press("Enter")
        .shows("step  0/");
    driver
        .press("v Ctrl-U x=3 Enter t Down Down")
        .shows("Evaluate it, in a table");
    driver
        .press("Enter 8 Enter 3 Enter Ctrl-U -5 Enter")
        .says("stands on the left?")
        .press("Ctrl-U -4 Enter r")
        .shows("What if");
    driver
        .press("Esc")
        .says("should be 5, not -4")
        .press("Esc")
        .shows("step  0/");
    assert!(driver.take_records().is_empty());
    Driver::new("a + * b").press("t").says("malformed");
}

#[test]
fn t_checks_a_finished_answer_and_never_shows_the_right_one() {
    let mut driver = Driver::new("a - b - c");
    driver
        .press("t Up")
        .shows("▸ Check my postfix")
        .press("Enter");
    for wrong in ["abc--", "ba-c-", "ab-c", "abc-- "] {
        let text = driver
            .press(&format!("Ctrl-U {wrong} Enter"))
            .shows("Not yet")
            .text();
        assert!(
            !text.contains("a b - c -") && !text.contains("Right answer"),
            "{text}"
        );
    }
    driver
        .says("leaving an operator of equal precedence")
        .press("Ctrl-U ab- Esc");
    assert!(driver.app.would_spoil_a_question());
    driver
        .press("t Enter c- Enter")
        .shows("Correct")
        .press("Enter");
    assert!(!driver.app.would_spoil_a_question());
}
