use super::{Driver, EXAMPLE, says};
use crate::diagnosis::{Drill, Level};
use crate::explain::why_on_screen;
use crate::lesson::{BUILT_IN, Lesson, Setup, View, built_in};
use crate::machine::{Method, Target};
use crate::practice::Plan;
use crate::ui::{Flow, Input, Key, Theme};

#[test]
fn screens() {
    let dual = Setup {
        method: Some(Method::Dual),
        ..Setup::default()
    };
    let deep = format!("{}1{}", "길이*(".repeat(40), ")".repeat(40));
    let screens = [
        Driver::new(EXAMPLE).text(),
        Driver::with(EXAMPLE, dual, (160, 48))
            .press("Right*14")
            .text(),
        Driver::with(EXAMPLE, Setup::default(), (60, 16))
            .press("End Right*10")
            .text(),
        Driver::new(&deep).press("Down*100 Tab*2").text(),
        Driver::new(&deep).press("End Tab*4").text(),
        Driver::with(EXAMPLE, Setup::default(), (40, 20))
            .press("Right*10")
            .text(),
        Driver::new("2 4 + 3").press("End Tab*3").text_in(Theme {
            ascii: true,
            colours: crate::ui::Colours::None,
        }),
        Driver::new("a - b - c").press("w Enter Right*6").text(),
        Driver::practising(Drill::Moves, Level::Three, (80, 24))
            .press("o")
            .text(),
    ];
    insta::assert_snapshot!(screens.join("\n\n"));
}

#[test]
fn a_clicker_alone_plays_every_lesson_and_no_reason_is_cut_short() {
    assert!(BUILT_IN.len() >= 10);
    for ((name, _), size) in BUILT_IN
        .iter()
        .flat_map(|lesson| [(40, 20), (60, 16), (80, 24)].map(|size| (lesson, size)))
    {
        let lesson = built_in(name).unwrap().clone();
        let slides = lesson.slides.len();
        let mut driver = Driver::on(lesson, Setup::default(), Plan::default(), size);
        while !driver.text().contains("Next ─") {
            if !driver.app.slideshow().shows_stage() {
                driver.press("PageDown");
                continue;
            }
            let shown = &driver.app.shared.slideshow;
            assert!(
                shown.visualizer.run().error.is_none() || ["ranks", "stacks"].contains(name),
                "{name} fails on slide {}",
                shown.player().slide_index()
            );
            assert!(
                shown.visualizer.view() != Some(View::WhatIf)
                    || shown.visualizer.staged().what_if().is_some()
            );
            let reason =
                why_on_screen(shown.visualizer.run(), shown.visualizer.stepper().at()).plain();
            let screen = driver.text();
            // On a small screen the reason gives way to a view or to the slide's note.
            let gives_way = shown.visualizer.view() == Some(View::WhatIf)
                || driver.app.quiz().is_some()
                || shown.visualizer.by_hand().is_some()
                || (size != (80, 24)
                    && (shown.visualizer.view().is_some() || screen.contains("Note ─")));
            assert!(
                gives_way || says(&screen, &reason),
                "{reason:?} is not whole on:\n{screen}"
            );
            driver.press("PageDown");
        }
        assert_eq!(
            driver.app.shared.slideshow.player().slide_index(),
            slides - 1
        );
    }
}

#[test]
fn only_the_first_operand_is_given_the_whole_rule() {
    let mut driver = Driver::new("a * (b + c) - d");
    let mut rules = 0;
    for _ in 0..14 {
        if driver
            .press("Right")
            .text()
            .contains("Operands keep their order")
        {
            rules += 1;
        }
    }
    assert_eq!(rules, 1);
    driver
        .press("Home Down*6")
        .shows("c starts the right operand of the waiting +");
}

#[test]
fn switching_method_or_numbers_keeps_the_place() {
    let mut driver = Driver::new("7 / 2 * (1 + 3)");
    driver.press("Down*7").shows("7 of 9");
    for method in ["dual", "no-peek", "two-stack", "simple"] {
        driver.press("m").shows(method).shows("7 of 9");
    }
    driver
        .press("End End")
        .shows("The result is  14")
        .press("n")
        .shows("The result is  12");
}

#[test]
fn names_are_carried_until_one_key_gives_them_values() {
    let mut driver = Driver::new("a + b * c");
    driver
        .press("End End")
        .says("Press v to")
        .press("v 1 Tab x Enter")
        .shows("x is not a value for b");
    driver
        .press("Backspace 1/3 Tab 2 Enter")
        .shows("The result is  5/3")
        .says("It is about 1.66667.");
}

#[test]
fn one_key_applies_a_fix() {
    Driver::new("2(3+4)")
        .press("End")
        .says("Did you mean 2*(3+4)?")
        .press("Enter End End")
        .shows("The result is  14");
    Driver::new("a")
        .press("e Ctrl-U (1+2")
        .shows("never closed")
        .press("Tab Enter")
        .shows("(1+2)");
}

#[test]
fn the_editor_moves_by_graphemes_and_remembers() {
    let mut driver = Driver::new("e\u{301}+길");
    driver
        .press("e Left*3 x+ End Backspace 1 Enter")
        .shows("x+e\u{301}+1");
    driver
        .press("e Up")
        .shows("e\u{301}+길")
        .press("Down")
        .shows("x+e\u{301}+1")
        .press("Ctrl-U Esc")
        .shows("x+e\u{301}+1");
}

#[test]
fn the_direction_changes_on_screen_with_the_same_expression() {
    Driver::new("(a+b)*c")
        .press("d Down Enter End")
        .shows("*     +     a     b     c")
        .press("d Down*2 Enter")
        .shows("a b + c *")
        .press("End")
        .shows("(a + b) * c");
}

#[test]
fn an_assignment_holds_for_later_slides_of_a_list() {
    let list = Lesson::list(
        "list".to_owned(),
        vec!["x = 4".to_owned(), "x * x".to_owned()],
    )
    .unwrap();
    Driver::on(list, Setup::default(), Plan::default(), (80, 24))
        .press("] End End")
        .shows("The result is  16");
}

#[test]
fn an_operand_that_could_be_misread_is_shown_in_brackets() {
    Driver::with("(-2)^2", Setup::default(), (80, 21))
        .press("End End Left*2")
        .shows("it is (-2) ^ 2, not 2 ^ (-2)")
        .press("Right")
        .shows("(-2)     ^");
    let postfix = Setup {
        from: Some(crate::syntax::Notation::Postfix),
        ..Setup::default()
    };
    Driver::with("-3 2 ^", postfix, (80, 24))
        .press("Right*4")
        .shows("(-3) ^ 2");
    Driver::with("4/(1/3)", Setup::default(), (80, 21))
        .press("End End Left")
        .shows("/     (1/3)");
    Driver::new("(a+b)*c")
        .press("End End Left")
        .shows("(a + b)     *");
}

#[test]
fn in_ascii_each_spelling_of_an_operator_keeps_its_meaning() {
    let screen = Driver::new("2·3×4↑5−6÷7").text_in(Theme {
        ascii: true,
        colours: crate::ui::Colours::None,
    });
    assert!(
        screen.contains("2*3*4^5-6/7") && screen.is_ascii(),
        "{screen}"
    );
}

#[test]
fn the_picker_leads_back_to_the_teacher_s_own_lesson() {
    let list = Lesson::list(
        "Week 3".to_owned(),
        vec!["x".to_owned(), "y + z".to_owned()],
    )
    .unwrap();
    let mut driver = Driver::on(list, Setup::default(), Plan::default(), (80, 24));
    driver
        .press("] L Down Enter")
        .shows("Three notations")
        .press("L Enter")
        .shows("slide 2/2")
        .shows("y + z");
}

#[test]
fn a_long_notice_is_not_cut_short() {
    Driver::with(EXAMPLE, Setup::default(), (60, 16))
        .press("m")
        .shows("for each\n symbol")
        .shows("  dual ");
}

#[test]
fn the_mistakes_on_offer_are_those_of_the_scan_on_show() {
    let prefix = Setup {
        to: Some(Target::Prefix),
        ..Setup::default()
    };
    let screen = Driver::with("9-3-4", prefix, (80, 24))
        .press("w")
        .shows("Keeping the postfix tie rule")
        .text();
    assert!(!screen.contains("Leaving an operator"), "{screen}");
}

#[test]
fn a_capital_acts_as_its_small_letter_unless_it_has_a_meaning() {
    let mut driver = Driver::new("a + b");
    driver
        .press("E")
        .shows("Editing")
        .press("Q Enter")
        .shows("a + bQ")
        .press("L")
        .shows("of 12 lessons")
        .press("Esc");
    assert_eq!(
        Flow::after(&driver.app.handle(Input::Key(Key::Char('Q')), driver.now)),
        Flow::Quit
    );
    Driver::practising(Drill::Moves, Level::One, (80, 24))
        .press("O")
        .shows("Yes: output");
}

#[test]
fn a_clicker_that_sends_up_and_down_goes_from_slide_to_slide() {
    let list = Lesson::list("list".to_owned(), vec!["7".to_owned(), "8 + 9".to_owned()]).unwrap();
    let mut driver = Driver::on(list, Setup::default(), Plan::default(), (80, 24));
    driver
        .press("End End Down")
        .shows("slide 2/2")
        .press("Up")
        .shows("slide 1/2")
        .shows("step 5/5");
}

#[test]
fn the_help_pages_both_ways() {
    let mut driver = Driver::with(EXAMPLE, Setup::default(), (60, 16));
    driver
        .press("? Right")
        .shows("2 of 4")
        .press("Left")
        .shows("1 of 4")
        .press("Left")
        .shows("4 of 4");
}

#[test]
fn giving_values_keeps_those_of_names_in_other_expressions() {
    let mut driver = Driver::new("a + b");
    driver
        .press("v 1 Tab 2 Enter e Ctrl-U a Enter v Enter e +b Enter End End")
        .shows("The result is  3");
    driver
        .press("v Backspace Enter")
        .shows("b=2")
        .says("Press v to");
}

#[test]
fn pasted_lines_are_never_joined() {
    let paste = || Input::Paste("1. 1 + 2\r\n\r\n2. -3\n".to_owned());
    let mut driver = Driver::new("7");
    driver.send(paste());
    driver
        .shows("Each of the 2 pasted lines")
        .press("End End")
        .shows("The result is  3")
        .press("] End End")
        .shows("The result is  -3");
    driver.press("e *").send(Input::Paste("4\n-5".to_owned()));
    driver
        .shows("Only the first of the 2")
        .press("Enter End End")
        .shows("The result is  -12");
}
