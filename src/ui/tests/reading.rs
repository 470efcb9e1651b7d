//! How a text is read where no notation is named, and what the screen says of all that a result
//! depends on.

use super::Driver;
use crate::lesson::{Lesson, Setup};
use crate::machine::Target;
use crate::number::Budget;
use crate::practice::Plan;
use crate::syntax::{Notation, parse_bindings};
use crate::ui::Input;

impl Driver {
    fn type_expression(&mut self, text: &str) -> &mut Self {
        self.press("e Ctrl-U")
            .send(Input::Paste(text.to_owned()))
            .press("Enter")
    }
}

#[test]
fn a_text_that_is_well_formed_in_one_notation_is_read_as_that_and_evaluated() {
    for (text, notation, value) in [
        ("2 3 4 + *", "postfix", 14),
        ("* 2 + 3 4", "prefix", 14),
        ("23+4*", "postfix", 20),
    ] {
        let mut driver = Driver::new(text);
        driver
            .shows(&format!("Evaluate the {notation}"))
            .says(&format!(
                "read as {notation}, since it is not well-formed infix"
            ));
        driver
            .press("End")
            .shows(&format!("The result is  {value}"));
    }
    Driver::new("a b c * +").shows("Rebuild infix from postfix");
    let values = parse_bindings("a=1, b=2", Budget::REMOTE).unwrap();
    Driver::with(
        "a b -",
        Setup {
            values,
            ..Setup::default()
        },
        (80, 24),
    )
    .press("End")
    .shows("The result is  -1");
    Driver::with(
        "2 3 +",
        Setup {
            to: Some(Target::Prefix),
            ..Setup::default()
        },
        (80, 24),
    )
    .shows("Rebuild prefix");
}

#[test]
fn a_notation_that_was_named_still_has_its_fault_and_the_fix_evaluates() {
    let infix = Setup {
        from: Some(Notation::Infix),
        ..Setup::default()
    };
    let mut driver = Driver::with("2 3 4 + *", infix, (80, 24));
    driver
        .shows("Convert infix")
        .press("End")
        .says("Missing operator")
        .press("Enter End")
        .shows("The result is  14");
    Driver::new("2 3 4 +")
        .shows("Convert infix")
        .press("End")
        .says("Missing operator")
        .says("d if it is not infix");
}

#[test]
fn each_text_that_is_typed_is_read_as_what_it_is_and_a_chosen_direction_is_kept() {
    let mut driver = Driver::new("1 + 2");
    driver
        .press("d Down*2 Enter")
        .shows("Rebuild prefix from postfix");
    driver
        .type_expression("4 * 5")
        .shows("Convert infix to postfix");
    driver
        .type_expression("4 5 *")
        .shows("Rebuild prefix from postfix");
    driver.type_expression("* 4 5").shows("Evaluate the prefix");
    driver.press("e Ctrl-U (1+2").says("never closed");
}

#[test]
fn each_line_of_a_list_is_read_as_what_it_is() {
    let list = Lesson::list(
        "sums".to_owned(),
        vec!["1 2 +".to_owned(), "1 + 2".to_owned()],
    )
    .unwrap();
    Driver::on(list, Setup::default(), Plan::default(), (80, 24))
        .shows("Evaluate the postfix")
        .press("]")
        .shows("Convert infix");
}

#[test]
fn a_text_with_two_meanings_offers_the_other() {
    let mut driver = Driver::new("+AB");
    driver.says("This is read as infix. It could be prefix too: Enter reads it that way.");
    driver
        .press("Enter")
        .shows("Rebuild postfix from prefix")
        .press("Enter")
        .shows("Convert infix");
    Driver::new("a")
        .press("e Ctrl-U -xy")
        .says("could be prefix too")
        .press("Tab")
        .says("Well-formed prefix with 3");
    for text in [
        "5!",
        "a",
        "-a",
        "-12",
        "sqrt(4)",
        "max(1, 2)",
        "a + b",
        "-2^2+sqrt(4)",
    ] {
        assert!(!Driver::new(text).text().contains("could be"), "{text}");
    }
}

#[test]
fn the_values_of_names_stand_on_the_stage_of_every_expression_that_uses_them() {
    for size in [(40, 20), (80, 24), (160, 48)] {
        let mut driver = Driver::with("a + b", Setup::default(), size);
        driver
            .press("v 7 Tab 8 Enter")
            .type_expression("a * (a - 100) + 200 * (300 - a) / 400 + 500 * a");
        driver
            .shows("Values  a=7")
            .press("End Right*2")
            .shows("Values  a=7")
            .press("Tab z")
            .shows("Values  a=7");
        assert!(!driver.text().contains("b=8"));
    }
}

#[test]
fn the_kind_of_division_is_shown_where_it_changes_a_result() {
    let mut driver = Driver::new("23 12 * 7 3 / +");
    driver
        .shows("exact division")
        .press("End")
        .shows("835/3")
        .says("With whole-number division it is 278: press n.");
    driver
        .press("n Right")
        .shows("whole-number division")
        .shows("The result is  278")
        .says("With exact division it is 835/3");
    assert!(
        !Driver::new("78 / 13")
            .press("End End")
            .text()
            .contains("division")
    );
}

#[test]
fn each_setting_stands_beside_its_key() {
    let mut driver = Driver::new("a / 2");
    driver.shows("d infix to postfix   m simple method   n exact numbers   v no values");
    driver.press("m n").shows("m dual method   n int numbers");
    driver
        .press("v 7 Enter")
        .shows("v changes them")
        .shows("n changes it");
}

#[test]
fn the_end_of_a_conversion_says_nothing_twice() {
    let screen = Driver::new("12*(34+56)-78/13+100*(7-2)^2")
        .press("End")
        .text()
        .replace([' ', '▐', '▌'], "");
    assert_eq!(
        (
            screen.matches("12*(34+56)").count(),
            screen.matches("123456+*").count()
        ),
        (2, 1),
        "{screen}"
    );
    let screen = Driver::with("a + b * c", Setup::default(), (80, 20))
        .press("End")
        .text()
        .replace(' ', "");
    assert_eq!(
        (
            screen.matches("a+b*c").count(),
            screen.matches("abc*+").count()
        ),
        (2, 1),
        "{screen}"
    );
}
