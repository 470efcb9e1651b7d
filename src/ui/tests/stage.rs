//! What the stage shows at rest.

use ratatui::style::{Color, Modifier};

use super::{Driver, EXAMPLE};
use crate::lesson::Setup;
use crate::machine::{Method, Target};
use crate::syntax::Notation;
use crate::ui::theme::Paint;
use crate::ui::{Colours, Theme};

fn with_method(expression: &str, method: Method) -> Driver {
    Driver::with(
        expression,
        Setup {
            method: Some(method),
            ..Setup::default()
        },
        (80, 21),
    )
}

#[test]
fn the_cursor_marks_the_token_being_scanned_and_those_before_it_have_gone() {
    for size in [(40, 20), (60, 16), (80, 24)] {
        let sight = Driver::with(EXAMPLE, Setup::default(), size)
            .press("Right*10")
            .sight();
        let marked = sight.car_under("▼");
        assert_eq!(
            (marked.label.as_str(), marked.fill),
            (")", Paint::Punctuation.fill())
        );
        assert_eq!(sight.reversed_beside("Infix"), ")");
        assert_eq!(sight.cars_under("Postfix"), "3 4 2 5 ^");
        assert_eq!(
            sight
                .cars()
                .iter()
                .filter(|car| car.area.y == marked.area.y)
                .count(),
            3
        );
    }
}

#[test]
fn the_cursor_stays_over_its_car_after_wide_and_combining_tokens() {
    let sight = Driver::new("길이길 + e\u{301}e\u{301} * x")
        .press("Down*3 Right")
        .sight();
    assert_eq!(sight.car_under("▼").label, "*");
    assert_eq!(sight.cars_under("Postfix"), "길이길 e\u{301}e\u{301}");
}

fn column_in_row(sight: &super::Sight, row: u16, symbol: &str) -> u16 {
    sight
        .places_of(symbol)
        .into_iter()
        .find(|place| place.y == row)
        .unwrap()
        .x
}

#[test]
fn a_path_ends_on_the_car_that_moved_and_a_brace_names_what_it_completed() {
    let mut driver = Driver::new(EXAMPLE);
    let sight = driver.press("Right*10").shows("─ 2 ^ 5 ─").sight();
    let head = sight.places_of("▼")[1];
    let moved = sight.car("^").area;
    assert_eq!((head.x, head.y + 2), (moved.x + moved.width / 2, moved.y));
    assert_eq!(
        (
            column_in_row(&sight, moved.y + 2, "╰"),
            column_in_row(&sight, moved.y + 2, "╯")
        ),
        (sight.car("2").area.x, moved.right() - 1)
    );
}

#[test]
fn a_comparison_shows_the_numbers_that_its_method_uses() {
    Driver::new("a * b + c")
        .press("Right*4")
        .shows("+  1 < 2  *")
        .shows("the waiting  *  goes first");
    Driver::new("a ^ b ^ c")
        .press("Right*4")
        .shows("^  3 = 3  ^")
        .shows("the waiting  ^  stays");
    with_method("a ^ b ^ c", Method::Dual)
        .press("Right*4")
        .shows("^  4 > 3  ^");
    let prefix = Setup {
        to: Some(Target::Prefix),
        ..Setup::default()
    };
    Driver::with("a * b + c", prefix, (80, 24))
        .press("Right*4")
        .shows("+  1 < 2  *");
}

#[test]
fn discarded_brackets_are_no_longer_cars() {
    let mut driver = Driver::with("(a + b) * c", Setup::default(), (80, 21));
    assert_eq!(
        driver
            .press("Right*5")
            .sight()
            .labels_in(Paint::Punctuation),
        ") ("
    );
    assert_eq!(
        driver
            .press("Right")
            .shows("( ) discarded")
            .sight()
            .labels_in(Paint::Punctuation),
        ""
    );
}

#[test]
fn conversion_to_prefix_is_the_mirror_image() {
    let prefix = Setup {
        to: Some(Target::Prefix),
        ..Setup::default()
    };
    let mirrored = Driver::with("a + b * c - d / e", prefix, (80, 24))
        .press("Right*3")
        .sight();
    let usual = Driver::new("e / d - c * b + a").press("Right*3").sight();
    for label in ["a", "-", "/", "e"] {
        let one = usual.car(label).area;
        let other = mirrored.car(label).area;
        assert_eq!((one.x, one.y), (80 - other.right(), other.y), "{label}");
    }
}

#[test]
fn operands_take_their_places_right_one_first_and_the_infix_marks_their_sum() {
    let mut driver = Driver::new(EXAMPLE);
    assert_eq!(
        driver.press("Right*27").sight().cars_under("Working"),
        "- 32"
    );
    assert_eq!(
        driver.press("Right").sight().cars_under("Working"),
        "4 - 32"
    );
    let sight = driver.press("Right").sight();
    assert_eq!(
        (sight.car("-28").fill, sight.reversed_beside("Infix")),
        (Paint::Result.fill(), "4 - 2 ^ 5".to_owned())
    );
    assert_eq!(
        driver.press("Right").sight().reversed_beside("Infix"),
        "3 * (4 - 2 ^ 5)"
    );
}

#[test]
fn with_no_peek_the_top_is_held_beside_the_stack_and_goes_back_to_its_place() {
    let mut driver = with_method("a + b * c", Method::NoPeek);
    let on_the_stack = driver.press("Right*3").sight().car("+").area;
    let held = driver.press("Right").shows("held").sight().car("+").area;
    assert!(held.right() < on_the_stack.x && held.y < on_the_stack.y);
    assert_eq!(driver.press("Right*2").sight().car("+").area, on_the_stack);
}

#[test]
fn each_fault_is_painted_where_it_is() {
    let small = Setup {
        capacity: Some(3),
        ..Setup::default()
    };
    let sight = Driver::with(EXAMPLE, small, (80, 24))
        .press("End")
        .shows("full: 3 slots")
        .sight();
    let refused = sight
        .cars()
        .into_iter()
        .find(|car| car.label == "^" && car.area.x > 60)
        .unwrap();
    assert_eq!(
        (refused.fill, refused.area.x),
        (Paint::Fault.fill(), sight.car("-").area.x)
    );
    assert!(refused.area.y < sight.car("-").area.y);

    let postfix = Setup {
        from: Some(Notation::Postfix),
        to: Some(Target::Value),
        ..Setup::default()
    };
    let sight = Driver::with("2 +", postfix, (60, 16))
        .press("End")
        .shows("nothing to pop")
        .sight();
    assert_eq!(
        (sight.cars_under("Working"), sight.car("?").fill),
        ("? + 2".to_owned(), Paint::Fault.fill())
    );

    let marked = Driver::with("2 + * 3", Setup::default(), (60, 16))
        .press("End")
        .sight()
        .car_under("✗");
    assert_eq!(
        (marked.label.as_str(), marked.fill),
        ("*", Paint::Fault.fill())
    );
}

fn has_big_letters(size: (u16, u16), theme: Theme) -> bool {
    let frame = Driver::with(EXAMPLE, Setup::default(), size).frame_in(theme);
    frame
        .buffer()
        .content
        .iter()
        .any(|cell| cell.symbol() == "▄" && cell.bg != Color::Reset)
}

#[test]
fn big_letters_are_used_where_they_fit() {
    assert!(has_big_letters((120, 36), Theme::FULL) && has_big_letters((160, 48), Theme::FULL));
    assert!(!has_big_letters((80, 24), Theme::FULL));
    let ascii = Theme {
        ascii: true,
        ..Theme::FULL
    };
    assert!(
        Driver::with(EXAMPLE, Setup::default(), (160, 48))
            .text_in(ascii)
            .contains("3     *     (     4")
    );
}

#[test]
fn with_few_colours_every_car_is_reversed() {
    let mut driver = Driver::new(EXAMPLE);
    let full = driver.press("Right*13").frame_in(Theme::FULL);
    for colours in [Colours::None, Colours::Sixteen] {
        let reduced = driver.frame_in(Theme {
            ascii: false,
            colours,
        });
        for (was, is) in full.buffer().content.iter().zip(&reduced.buffer().content) {
            assert_eq!(
                (is.symbol(), is.fg, is.bg),
                (was.symbol(), Color::Reset, Color::Reset)
            );
            assert!(was.bg == Color::Reset || is.modifier.contains(Modifier::REVERSED));
        }
    }
}
