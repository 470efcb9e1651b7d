//! The views: whole, true, and silent about what has not happened yet.

use super::{Driver, EXAMPLE};
use crate::choice::Choice;
use crate::diagnosis::Mistake;
use crate::explain::Listing;
use crate::lesson::{Setup, View};
use crate::machine::{Method, Target};
use crate::ui::theme::Paint;

fn viewing(expression: &str, view: View, size: (u16, u16)) -> Driver {
    Driver::with(
        expression,
        Setup {
            view: Some(view),
            ..Setup::default()
        },
        size,
    )
}

#[test]
fn the_stage_has_the_screen_until_tab_and_again_after_the_last_view() {
    let mut driver = Driver::new(EXAMPLE);
    let stage_alone = driver.text();
    assert!(!stage_alone.contains("Algorithm"));
    for view in View::ALL {
        assert_eq!(
            driver
                .press("Tab")
                .sight()
                .reversed_beside("What if")
                .trim(),
            view.about()
        );
    }
    assert_eq!(driver.press("Tab").text(), stage_alone);
    assert_eq!(
        driver
            .press("Shift-Tab")
            .shows("Mistaken")
            .press("Esc")
            .text(),
        stage_alone
    );
}

#[test]
fn every_listing_is_whole_with_its_present_line_marked() {
    let settings = Method::ALL
        .iter()
        .flat_map(|&method| [Target::Postfix, Target::Prefix].map(|to| (method, to)));
    for ((method, to), size) in
        settings.flat_map(|pair| [(60, 16), (80, 24), (120, 36)].map(|size| (pair, size)))
    {
        for expression in [EXAMPLE, "-max(1, 2)!"]
            .into_iter()
            .take(if size.0 < 80 { 1 } else { 2 })
        {
            let setup = Setup {
                method: Some(method),
                to: Some(to),
                view: Some(View::Algorithm),
                ..Setup::default()
            };
            let mut driver = Driver::with(expression, setup, size);
            let screen = driver
                .press("Right*2")
                .text()
                .split_whitespace()
                .collect::<String>();
            let scene = driver.app.shared.slideshow.visualizer.staged().scene();
            let Listing { lines, current } =
                Listing::at(scene.run, &scene.at, scene.requirements.cases);
            for line in &lines {
                let mut words = line.text.split_whitespace();
                assert!(
                    words.all(|word| screen.contains(word)),
                    "no {:?} on:\n{}",
                    line.text,
                    driver.text()
                );
            }
            let present = &lines[current.unwrap()];
            let sight = driver.sight();
            let first_words: String = present.text.trim().chars().take(12).collect();
            assert!(
                sight.reversed_beside(&first_words).contains(&first_words),
                "{}",
                driver.text()
            );
            assert!(
                driver.text().contains("for each token")
                    && driver.text().contains("at the end, pop"),
                "{}",
                driver.text()
            );
        }
    }
}

#[test]
fn no_view_shows_what_has_not_happened() {
    let mut driver = Driver::with("2 + 3 * 41", Setup::default(), (160, 48));
    for _ in View::ALL {
        let screen = driver.press("Home Right*6 Tab").text();
        assert!(
            !["41 *", "123", "125"]
                .iter()
                .any(|later| screen.contains(later)),
            "{screen}"
        );
    }
}

fn places_of_leaves(driver: &Driver) -> [ratatui::layout::Rect; 2] {
    ["a", "b"].map(|label| driver.sight().car(label).area)
}

#[test]
fn a_tree_grows_without_moving_and_each_operator_stands_over_its_operands() {
    let mut driver = viewing("a * (b - c)", View::Tree, (60, 16));
    let early = places_of_leaves(driver.press("Right*5"));
    assert_eq!(places_of_leaves(driver.press("End")), early);
    let [b, minus, c, times] = ["b", "-", "c", "*"].map(|label| driver.sight().car(label).area);
    assert!(
        times.y < minus.y && minus.y < b.y && b.x < minus.x && minus.x < c.x && times.x < minus.x
    );
}

#[test]
fn a_tree_that_is_worked_out_keeps_only_its_value_as_a_car() {
    let sight = viewing("6 * (9 - 2)", View::Tree, (60, 16))
        .press("End End")
        .sight();
    assert_eq!(
        [Paint::Result, Paint::Operand, Paint::Operator].map(|paint| sight.labels_in(paint)),
        ["42 42", "", ""]
    );
}

#[test]
fn the_precedence_view_marks_both_sides_of_a_comparison() {
    let sight = viewing(EXAMPLE, View::Precedence, (80, 24))
        .press("Right*13")
        .sight();
    assert_eq!(
        [
            sight.reversed_beside("◂ top"),
            sight.reversed_beside("◂ new")
        ],
        [" 2 ", " 1 "]
    );
}

fn cars_in_memory(driver: &Driver) -> String {
    let sight = driver.sight();
    let tabs = sight.row_of("Memory");
    sight
        .cars()
        .into_iter()
        .filter(|car| car.area.y > tabs)
        .map(|car| car.label)
        .collect::<String>()
}

#[test]
fn the_memory_view_holds_the_stack_in_its_slots_or_nodes() {
    let mut driver = viewing(EXAMPLE, View::Memory, (80, 24));
    driver
        .press("Right*5")
        .shows("top = 2")
        .shows("2 items copied to a new array of 4")
        .shows("pushes    3")
        .shows("deepest   3");
    assert_eq!(cars_in_memory(&driver), "*(-");
    assert_eq!(cars_in_memory(driver.press("s").shows("null")), "-(*");
}

fn sorted_labels(cars: Vec<super::sight::Seen>) -> Vec<String> {
    let mut labels: Vec<_> = cars.into_iter().map(|car| car.label).collect();
    labels.sort();
    labels
}

#[test]
fn what_if_never_says_that_two_different_stages_agree() {
    let mut agreements = 0;
    for expression in [
        "20 - (2 + 3 * 4) / 7",
        "a - (b + c) + d",
        "-2 ^ 2 - 8 / 3 - 1",
        "a = b = 3",
    ] {
        for &mistake in Mistake::ALL {
            let mut driver = Driver::with(
                expression,
                Setup {
                    wrong_rule: Some(mistake.into()),
                    ..Setup::default()
                },
                (100, 24),
            );
            while !driver.text().contains("That was the last") {
                let sight = driver.sight();
                if driver.text().contains("they agree") {
                    let below = sight.row_of("Mistaken") + 1;
                    let cars = sight.cars().into_iter().filter(|car| car.area.y > below);
                    let (right, mistaken): (Vec<_>, Vec<_>) = cars.partition(|car| car.area.x < 50);
                    assert_eq!(
                        sorted_labels(right),
                        sorted_labels(mistaken),
                        "{}",
                        driver.text()
                    );
                    let text = driver.text();
                    let headlines: Vec<_> =
                        text.lines().nth(below.into()).unwrap().chars().collect();
                    let (right, mistaken) = headlines.split_at(50);
                    assert_eq!(
                        String::from_iter(right).trim(),
                        String::from_iter(mistaken).trim(),
                        "{text}"
                    );
                    agreements += 1;
                }
                driver.press("Right");
            }
        }
    }
    assert!(agreements > 100);
}

#[test]
fn what_if_notes_a_comparison_that_goes_the_other_way() {
    let mut driver = Driver::new("9 - 4 - 2");
    driver
        .press("w Enter Right Right Right")
        .shows("So far they agree");
    driver
        .press("Right")
        .shows("goes first")
        .shows("stays")
        .shows("act differently");
}

#[test]
fn what_if_says_where_an_unreversed_prefix_goes_wrong() {
    let to = Some(crate::machine::Target::Prefix);
    let wrong_rule = Some(Mistake::PrefixUnreversed.into());
    let mut driver = Driver::with(
        "a - b * c",
        Setup {
            to,
            wrong_rule,
            ..Setup::default()
        },
        (100, 24),
    );
    driver
        .press("End")
        .shows("c b * a -")
        .shows("read the output from the right");
}

#[test]
fn what_if_ends_with_both_results() {
    let mut driver = Driver::new("9 - 4 - 2");
    driver
        .press("w Enter End")
        .shows("9 4 - 2 -")
        .shows("9 4 2 - -")
        .shows("first shows at token 4");
    driver.press("End").shows("= 3").shows("= 7");
}

#[test]
fn the_trace_has_a_row_for_each_symbol_until_a_key_asks_for_steps() {
    let mut driver = Driver::new("8 / 2 - 1");
    driver
        .press("Tab Tab End")
        .shows("(end)")
        .press("End End")
        .shows("8 / 2 = 4");
    assert!(!driver.text().contains("apply"));
    driver
        .press("b")
        .shows("apply")
        .press("b")
        .shows("4 - 1 = 3");
}

#[test]
fn by_hand_brackets_moves_and_drops_for_postfix_and_prefix() {
    let mut driver = viewing("(a - b) * c", View::ByHand, (80, 24));
    assert_eq!(
        driver.sight().cars_under("1  Bracket every operation"),
        "( a - b ) * c"
    );
    assert_eq!(
        driver
            .press("Right*2")
            .sight()
            .cars_under("1  Bracket every operation"),
        "( ( a - b ) * c )"
    );
    assert_eq!(
        driver
            .press("Right")
            .sight()
            .cars_under("2  Move each operator"),
        "( a b - * c )"
    );
    driver
        .send(crate::ui::Input::Key(crate::ui::Key::Right))
        .wait(125)
        .says("* joins (a - b) and c");
    assert!(driver.app.shared.ride().is_some());
    assert_eq!(
        driver
            .wait(500)
            .press("Right")
            .sight()
            .cars_under("3  Drop the brackets"),
        "a b - c *"
    );
    assert_eq!(
        driver
            .press("d Down Enter End")
            .sight()
            .cars_under("3  Drop the brackets"),
        "* - a b c"
    );
}

#[test]
fn by_hand_ends_where_the_stack_does_on_any_expression() {
    for text in [
        "7",
        "-max(a, 2) ^ b!",
        "x = y = 1 < 2",
        "sqrt(+a)",
        "a ^ b ^ c;",
    ] {
        for to in [Target::Postfix, Target::Prefix] {
            let mut driver = Driver::with(
                text,
                Setup {
                    view: Some(View::ByHand),
                    to: Some(to),
                    ..Setup::default()
                },
                (100, 24),
            );
            let converted = driver.app.slideshow().visualizer.run().converted().unwrap();
            assert_eq!(
                driver
                    .press("End")
                    .sight()
                    .cars_under("3  Drop the brackets"),
                converted
            );
        }
    }
    viewing("a + * b", View::ByHand, (80, 24))
        .press("Right")
        .says("malformed");
}

#[test]
fn a_mistaken_result_is_not_green_and_no_title_is_clipped() {
    let mut driver = Driver::new("9 - 4 - 2");
    for (expression, to) in [
        (EXAMPLE, Target::Postfix),
        (EXAMPLE, Target::Prefix),
        ("a - b - c", Target::Postfix),
        ("a + b * c - d", Target::Prefix),
    ] {
        let mut driver = Driver::with(
            expression,
            Setup {
                to: Some(to),
                ..Setup::default()
            },
            (80, 24),
        );
        driver.press("w Enter");
        while driver
            .app
            .slideshow()
            .visualizer
            .stepper()
            .task()
            .scans_infix()
        {
            assert_eq!(
                driver.text().matches("precedence╯").count()
                    + driver.text().matches("╰precedence").count(),
                2,
                "{}",
                driver.text()
            );
            driver.press("Right");
        }
    }
    let sight = driver.press("w Enter End End").sight();
    assert!(
        sight
            .cars()
            .iter()
            .all(|car| car.fill != Paint::Result.fill() || car.label == "3")
    );
}

const EXAM: &str = "12*(34+56)-78/13+100*(7-2)^2";

/// Every screen that scrolling shows, from the top of an enlarged view to its bottom.
fn read_to_the_end(driver: &mut Driver) -> Vec<String> {
    let mut screens = vec![driver.text()];
    for (key, arrow) in [("Up", "  ↑ "), ("Down", "  ↓ ")] {
        while screens
            .last()
            .unwrap()
            .lines()
            .any(|row| row.contains(arrow) && row.contains(" more row"))
        {
            screens.push(driver.press(key).text());
            assert!(screens.len() < 500, "{}", driver.text());
        }
    }
    screens
}

#[test]
fn the_trace_counts_its_rows_out_of_sight_and_scrolls_to_them_without_a_step() {
    let mut driver = viewing("P+(Q*R-(S/T^U)*V)*W", View::Trace, (80, 24));
    let screen = driver.press("End").shows("z to scroll").text();
    let rows_shown = screen
        .lines()
        .skip_while(|row| !row.contains("more rows"))
        .skip(1)
        .count()
        - 1;
    driver.shows(&format!("↑ {} more rows", 20 - rows_shown));
    let step = driver.app.slideshow().visualizer.step();
    driver.press("z").shows("↑ scroll up");
    for _ in 0..30 {
        driver.press("Up").text();
    }
    driver
        .shows("\n   P   ")
        .shows("↓ 4 more rows")
        .press("Down")
        .shows("↑ 2 more rows");
    assert_eq!(driver.app.slideshow().visualizer.step(), step);
    driver.press("Left Right").shows("(end)").press("z Up");
    assert!(driver.app.slideshow().visualizer.step() < step);
}

#[test]
fn every_view_can_be_read_to_its_end_and_cuts_nothing_short() {
    for size in [(40, 20), (80, 24)] {
        for &view in View::ALL {
            for keys in ["z Right*26", "z End Left", "z End End"] {
                let mut driver = viewing(EXAM, view, size);
                let step = driver.press(keys).app.slideshow().visualizer.step();
                for screen in read_to_the_end(&mut driver) {
                    let under_the_tabs = screen.split_once(view.about()).unwrap().1;
                    let is_cut = under_the_tabs.contains("hidden")
                        || under_the_tabs.contains(" … ") && view != View::Memory;
                    assert!(!is_cut, "{screen}");
                }
                assert_eq!(driver.app.slideshow().visualizer.step(), step);
            }
        }
    }
}

#[test]
fn a_tree_that_is_too_wide_has_a_row_for_each_node_and_follows_the_step() {
    let names: Vec<_> = (100..130).map(|number| format!("x{number}")).collect();
    let mut driver = viewing(&names.join("+"), View::Tree, (40, 20));
    let screens = read_to_the_end(driver.press("z End Left").shows("▸").shows("x129")).concat();
    assert!(
        names
            .iter()
            .all(|name| screens.contains(&format!(" {name}")))
    );
}

#[test]
fn a_stack_too_deep_for_the_memory_view_is_listed_under_it() {
    let mut driver = viewing(
        &format!("{}1{}", "(".repeat(30), ")".repeat(30)),
        View::Memory,
        (80, 24),
    );
    let screens = read_to_the_end(driver.press("Right*30 z")).concat();
    assert!((0..30).all(|index| screens.contains(&format!("{index:>2}  ("))));
}
