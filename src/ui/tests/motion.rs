//! Rides, at instants of the test's own choosing.

use super::{Driver, EXAMPLE};
use crate::diagnosis::{Drill, Level};
use crate::lesson::Setup;
use crate::ui::{Input, Key};

impl Driver {
    /// Presses a key, and lets no time pass.
    fn tap(&mut self, key: Key) -> &mut Self {
        self.send(Input::Key(key))
    }

    fn is_riding(&self) -> bool {
        assert_eq!(
            self.app.shared.ride().is_some(),
            self.app.next_tick().is_some()
        );
        self.app.shared.ride().is_some()
    }

    /// The column and row of a car's first painted cell.
    fn place_of(&self, label: &str) -> (u16, u16) {
        let area = self.sight().car(label).area;
        (area.x, area.y)
    }
}

#[test]
fn a_popped_car_rides_from_the_stack_along_the_track_to_the_output_and_back() {
    let mut driver = Driver::new(EXAMPLE);
    let on_the_stack = driver.press("Right*9").place_of("^");
    assert_eq!(
        driver
            .tap(Key::Right)
            .shows("step 10/")
            .shows("Pop")
            .place_of("^"),
        on_the_stack
    );
    let half_way = driver.wait(125).place_of("^");
    assert!(
        !driver.text().contains("─ 2 ^ 5 ─"),
        "the brace waits for the car"
    );
    let in_the_output = driver.wait(125).shows("─ 2 ^ 5 ─").place_of("^");
    assert!(!driver.is_riding());
    assert_eq!(half_way.1, driver.sight().places_of("┓")[0].y);
    assert!(in_the_output.0 + 10 < half_way.0 && half_way.0 + 10 < on_the_stack.0);
    assert_eq!(driver.sight().cars_under("Postfix"), "3 4 2 5 ^");

    assert_eq!(
        driver.tap(Key::Left).shows("step  9/").place_of("^"),
        in_the_output
    );
    assert_eq!(driver.wait(125).place_of("^"), half_way);
    assert_eq!(driver.wait(125).place_of("^"), on_the_stack);
}

#[test]
fn an_operand_rides_out_of_the_stack_and_the_result_rides_in() {
    let mut driver = Driver::with("70 - 50", Setup::default(), (80, 21));
    let top = driver.press("End Right*3").place_of("50");
    assert_eq!(driver.tap(Key::Right).place_of("50"), top);
    let right = driver.wait(250).place_of("50");
    let bottom = driver.place_of("70");
    let left = driver.press("Right").place_of("70");
    let result = driver.tap(Key::Right).place_of("20");
    assert!(left.0 < right.0 && right.0 < result.0 && (left.1, right.1) == (result.1, result.1));
    assert_eq!(driver.wait(250).place_of("20"), bottom);
}

#[test]
fn any_key_ends_a_ride_and_acts_at_once() {
    let mut driver = Driver::new(EXAMPLE);
    assert!(driver.tap(Key::Right).wait(100).is_riding());
    assert!(!driver.tap(Key::Char('x')).is_riding());
    assert_eq!(driver.text(), Driver::new(EXAMPLE).press("Right").text());
    driver
        .tap(Key::Right)
        .wait(200)
        .tap(Key::Right)
        .shows("step  3/");
    assert_eq!(driver.app.shared.ride().map(|ride| ride.step), Some(3));
}

#[test]
fn a_held_key_shows_no_rides_however_fast_it_repeats() {
    for milliseconds in [0, 30, 90, 120] {
        let mut driver = Driver::new(EXAMPLE);
        driver.tap(Key::Right);
        assert!(
            (0..30).all(|_| !driver.wait(milliseconds).tap(Key::Right).is_riding()),
            "every {milliseconds} ms"
        );
        assert!(driver.wait(300).tap(Key::Right).is_riding());
    }
}

#[test]
fn jumps_and_steps_that_move_nothing_show_no_ride() {
    let mut driver = Driver::new(EXAMPLE);
    for key in [Key::Down, Key::End, Key::Up, Key::Home] {
        assert!(!driver.wait(500).tap(key).is_riding(), "{key}");
    }
    assert!(
        !driver
            .press("Right*12")
            .tap(Key::Right)
            .shows("Compare")
            .is_riding()
    );
}

#[test]
fn with_motion_off_a_step_is_one_frame() {
    let mut driver = Driver::new(EXAMPLE);
    assert!(
        !driver
            .press("M")
            .shows("Motion is off")
            .tap(Key::Right)
            .is_riding()
    );
    assert!(driver.press("M").tap(Key::Right).is_riding());
}

#[test]
fn autoplay_rides_until_it_is_too_fast_to() {
    let mut driver = Driver::new(EXAMPLE);
    assert!(
        driver
            .tap(Key::Char('p'))
            .wait(950)
            .shows("step  1/")
            .app
            .shared
            .ride()
            .is_some()
    );
    driver.press("+++");
    assert!((0..20).all(|_| driver.wait(30).app.shared.ride().is_none()));
}

#[test]
fn a_right_move_in_practice_rides_and_a_wrong_one_does_not() {
    let mut driver = Driver::practising(Drill::Moves, Level::One, (80, 24));
    assert!(!driver.tap(Key::Char('u')).is_riding());
    assert!(driver.tap(Key::Char('o')).is_riding());
}

fn lowest_row_of_b(sight: &super::Sight) -> Option<u16> {
    sight
        .cars()
        .into_iter()
        .filter(|car| car.label == "b")
        .map(|car| car.area.y)
        .max()
}

#[test]
fn both_stages_of_what_if_ride_each_its_own_way() {
    let mut driver = Driver::new("a - b * c - d");
    let before = driver.press("w Enter Right*2").sight();
    let during = driver.tap(Key::Right).wait(125).sight();
    let moved: Vec<_> = during
        .cars()
        .into_iter()
        .filter(|car| car.label == "b" && Some(car.area.y) > lowest_row_of_b(&before))
        .collect();
    assert!(
        matches!(&moved[..], [left, right] if left.area.x < 40 && right.area.x > 40),
        "{moved:?}"
    );
}
