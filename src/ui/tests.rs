//! The screens, driven by keys.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ratatui::layout::Size;

use super::{App, Flow, Frame, Input, Key, Pupil, Screen, Surroundings, Theme, Visualizer};
use crate::choice::Choice;
use crate::explain::why;
use crate::lesson::{BUILT_IN, Lesson, Setup, View, built_in};
use crate::machine::{Method, Target};
use crate::number::Budget;
use crate::practice::{Drill, Level, Plan};
use crate::syntax::Notation;

const FULL: Theme = Theme { ascii: false, color: true };
const EXAMPLE: &str = "3 * (4 - 2 ^ 5) + 6";
const NAMED: &[Key] = &[
    Key::Right,
    Key::Left,
    Key::Up,
    Key::Down,
    Key::Home,
    Key::End,
    Key::PageUp,
    Key::PageDown,
    Key::Enter,
    Key::Esc,
    Key::Tab,
    Key::BackTab,
    Key::Backspace,
    Key::Delete,
    Key::WordLeft,
    Key::WordRight,
    Key::Ctrl('u'),
    Key::Ctrl('n'),
    Key::Ctrl('p'),
];

struct Driver {
    app: App,
    size: Size,
}

impl Driver {
    fn on(lesson: Lesson, setup: Setup, plan: Plan, (width, height): (u16, u16)) -> Self {
        let pupil = move || Pupil { plan, seed: 2, ..Pupil::default() };
        let mut app = App::new(
            Visualizer::new(lesson, setup, Budget::VISITOR),
            Surroundings { most_chars: 1000, clock: || 0 },
            pupil,
        );
        app.handle(Input::Resize(Size::new(width, height)));
        Self { app, size: Size::new(width, height) }
    }

    fn with(expression: &str, setup: Setup, size: (u16, u16)) -> Self {
        Self::on(Lesson::single(expression.to_owned()), setup, Plan::default(), size)
    }

    fn new(expression: &str) -> Self {
        Self::with(expression, Setup::default(), (80, 24))
    }

    fn practising(drill: Drill, level: Level, size: (u16, u16)) -> Self {
        let mut driver = Self::on(
            Lesson::single(String::new()),
            Setup::default(),
            Plan { drill: Some(drill), level: Some(level) },
            size,
        );
        driver.press("P");
        driver
    }

    /// Each word is a key's name, with `*N` to repeat it, or else text to type.
    fn press(&mut self, words: &str) -> &mut Self {
        for word in words.split_whitespace() {
            let (name, times) =
                word.split_once('*').and_then(|(name, times)| Some((name, times.parse().ok()?))).unwrap_or((word, 1));
            let keys = match NAMED.iter().find(|key| format!("{key:?}") == name || key.to_string() == name) {
                Some(&key) => vec![key; times],
                None => word.chars().map(Key::Char).collect(),
            };
            keys.into_iter().for_each(|key| assert_eq!(self.app.handle(Input::Key(key)), Flow::Stay));
        }
        self
    }

    fn text_in(&self, theme: Theme) -> String {
        Frame::render(self.size, theme, |canvas| self.app.draw(canvas)).text()
    }

    fn text(&self) -> String {
        self.text_in(FULL)
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "no {text:?} on:\n{}", self.text());
        self
    }
}

#[test]
fn screens() {
    let dual = Setup { method: Some(Method::Dual), ..Setup::default() };
    let deep = format!("{}1{}", "길이*(".repeat(40), ")".repeat(40));
    let screens = [
        Driver::new(EXAMPLE).text(),
        Driver::with(EXAMPLE, dual, (160, 48)).press("Right*14").text(),
        Driver::with(EXAMPLE, Setup::default(), (60, 16)).press("End Right*10").text(),
        Driver::new(&deep).press("Down*100 Tab").text(),
        Driver::new(&deep).press("End Tab*3").text(),
        Driver::new("2 4 + 3").press("End Tab*2").text_in(Theme { ascii: true, color: false }),
        Driver::new("a - b - c").press("w Enter Right*6").text(),
        Driver::practising(Drill::Moves, Level::Three, (80, 24)).press("o").text(),
    ];
    insta::assert_snapshot!(screens.join("\n\n"));
}

#[test]
fn a_clicker_alone_plays_every_lesson_and_every_reason_fits() {
    assert!(BUILT_IN.len() >= 10);
    for ((name, _), size) in BUILT_IN.iter().flat_map(|lesson| [(lesson, (60, 16)), (lesson, (80, 24))]) {
        let lesson = built_in(name).unwrap();
        let (slides, mut driver) = (lesson.slides.len(), Driver::on(lesson, Setup::default(), Plan::default(), size));
        while driver.app.notice.is_none() {
            let shown = &driver.app.desk.visualizer;
            assert!(
                shown.run().error.is_none() || ["ranks", "stacks"].contains(name),
                "{name} fails on slide {}",
                shown.slide
            );
            assert_eq!(shown.view == View::WhatIf, shown.what_if.is_some());
            let (reason, screen) = (why(shown.run(), shown.stepper.at()).plain(), driver.text());
            let last_word = reason.rsplit(' ').next().unwrap();
            assert!(!screen.contains(" Why ─") || screen.contains(last_word), "{reason:?} is cut short on:\n{screen}");
            driver.press("PageDown");
        }
        assert_eq!(driver.app.desk.visualizer.slide, slides - 1);
    }
}

#[test]
fn no_view_shows_what_has_not_happened() {
    let mut driver = Driver::with("2 + 3 * 41", Setup::default(), (160, 48));
    for _ in View::ALL {
        let screen = driver.press("Home Right*6 Tab").text();
        assert!(!["41 *", "123", "125"].iter().any(|later| screen.contains(later)), "{screen}");
    }
}

#[test]
fn switching_method_or_numbers_keeps_the_place() {
    let mut driver = Driver::new("7 / 2 * (1 + 3)");
    driver.press("Down*7").shows("7 of 9");
    for method in ["dual", "no-peek", "two-stack", "simple"] {
        driver.press("m").shows(method).shows("7 of 9");
    }
    driver.press("End End").shows("result: 14").press("n").shows("result: 12");
}

#[test]
fn names_are_carried_until_one_key_gives_them_values() {
    let mut driver = Driver::new("a + b * c");
    driver.press("End End").shows("Press v to").press("v 1 Tab x Enter").shows("x is not a value for b");
    driver.press("Backspace 1/3 Tab 2 Enter").shows("5/3 ≈ 1.66667");
}

#[test]
fn one_key_applies_a_fix() {
    Driver::new("2(3+4)").press("End").shows("Did you mean 2*(3+4)?").press("Enter End End").shows("result: 14");
    Driver::new("5 6 *").press("End Enter End").shows("That is the infix form");
    Driver::new("a").press("e Ctrl-U (1+2").shows("never closed").press("Tab Enter").shows("(1+2)");
}

#[test]
fn the_editor_moves_by_graphemes_and_remembers() {
    let mut driver = Driver::new("e\u{301}+길");
    driver.press("e Left*3 x+ End Backspace 1 Enter").shows("x+e\u{301}+1");
    driver
        .press("e Up")
        .shows("e\u{301}+길")
        .press("Down")
        .shows("x+e\u{301}+1")
        .press("Ctrl-U Esc")
        .shows("x+e\u{301}+1");
}

#[test]
fn the_cursor_stays_under_wide_and_combining_tokens() {
    let screen = Driver::new("길이길 + e\u{301}e\u{301} * x").press("Down*4").text();
    let column = |row: usize, mark: char| {
        crate::explain::text::width(screen.lines().nth(row).unwrap().split(mark).next().unwrap())
    };
    assert_eq!(column(4, '*'), column(5, '▲'), "{screen}");
}

#[test]
fn the_direction_changes_on_screen_with_the_same_expression() {
    Driver::new("(a+b)*c")
        .press("d Down Enter End")
        .shows("* + a b c")
        .press("d Down*2 Enter")
        .shows("a b + c *")
        .press("End")
        .shows("(a + b) * c");
}

#[test]
fn an_assignment_holds_for_later_slides_of_a_list() {
    let list = Lesson::list("list".to_owned(), vec!["x = 4".to_owned(), "x * x".to_owned()]).unwrap();
    Driver::on(list, Setup::default(), Plan::default(), (80, 24)).press("] End End").shows("result: 16");
}

#[test]
fn practice_explains_records_and_replays() {
    let mut driver = Driver::practising(Drill::Convert, Level::One, (80, 24));
    driver.shows("│ a ││ / ││ b ││ + ││ c │").press("dunno Enter").shows("cannot be read");
    assert!(driver.app.take_records().is_empty());
    driver.press("Ctrl-U abc+/ Enter").shows("popping only at a closing bracket").shows("a / (b + c)");
    let records = driver.app.take_records();
    assert!(matches!(&records[..], [only] if !only.correct && only.mistakes == ["never-pop"]), "{records:?}");
    driver.press("r").shows("step  5/").shows("The runs part").press("Esc").shows("Not quite");
    driver.press("Enter Tab").shows("Before an operator is pushed");
    driver.press(&"Ctrl-N Enter ".repeat(7)).shows("0 right, 1 wrong, 7 skipped").shows("Popping early (1 time)");
    driver.press("Ctrl-P").shows("Equal precedence").press("Esc").shows("Operator stack");
}

#[test]
fn a_wrong_move_is_explained_and_tried_again() {
    let mut driver = Driver::practising(Drill::Moves, Level::One, (60, 16));
    driver.press("u").shows("Push is not the move").shows("is an operand");
    while !driver.text().contains("Done, with a wrong move") {
        driver.press(if driver.text().contains("Enter next") { "Enter" } else { "o u p d" });
    }
    assert_eq!(driver.app.take_records().iter().map(|record| record.correct).collect::<Vec<_>>(), [false]);
}

fn inputs(letters: &'static str) -> impl Strategy<Value = Vec<Input>> {
    let size = prop_oneof![(0..200u16, 0..60u16), (58..84u16, 15..27u16)];
    let input = prop_oneof![
        6 => Just(Input::Key(Key::Right)),
        8 => proptest::sample::select(NAMED).prop_map(Input::Key),
        10 => proptest::sample::select(letters.chars().collect::<Vec<_>>()).prop_map(|typed| Input::Key(Key::Char(typed))),
        1 => "[-+*^()ab12 ,=!길\u{301}\x1b²]{0,60}".prop_map(Input::Paste),
        2 => size.prop_map(|size| Input::Resize(size.into())),
        1 => Just(Input::Tick),
    ];
    proptest::collection::vec(input, 60)
}

/// Calls `draw` with the size and a theme after each input, and checks that the ASCII theme sends only ASCII.
fn survive(inputs: Vec<Input>, mut handle_and_draw: impl FnMut(Input, Size, Theme) -> Vec<Frame>) {
    let mut size = Size::new(80, 24);
    for (index, input) in inputs.into_iter().enumerate() {
        size = if let Input::Resize(new) = input { new } else { size };
        let theme = Theme { ascii: index % 4 == 0, color: true };
        assert!(
            handle_and_draw(input, size, theme).iter().all(|frame| !theme.ascii || frame.bytes_over(None).is_ascii())
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::with_cases(60) })]

    #[test]
    fn nothing_typed_at_any_size_panics(
        inputs in inputs("eeLPpgzwvdmns[]?+-*(a1 our"),
        expression in proptest::sample::select(&[EXAMPLE, "", "x = max(a, -b)!;", "a b + c", "(a + * b]", "2^7^6/길", "- 1 2 )"][..]),
        (from, to) in (proptest::sample::select(Notation::ALL), proptest::sample::select(Target::ALL)),
        capacity in proptest::option::of(1..4u32),
    ) {
        let mut app = Driver::with(expression, Setup { from: Some(from), to: Some(to), capacity, ..Setup::default() }, (80, 24)).app;
        survive(inputs, |input, size, theme| {
            app.handle(input);
            vec![Frame::render(size, theme, |canvas| app.draw(canvas))]
        });
    }

    #[test]
    fn nothing_typed_in_practice_panics(inputs in inputs("oupdrab+1"), drill in proptest::sample::select(Drill::ALL), level in proptest::sample::select(Level::ALL)) {
        let mut app = Driver::practising(drill, level, (80, 24)).app;
        survive(inputs.into_iter().filter(|input| *input != Input::Key(Key::Esc)).collect(), |input, size, theme| {
            app.handle(input);
            vec![Frame::render(size, theme, |canvas| app.draw(canvas))]
        });
    }

    #[cfg(feature = "classroom")]
    #[test]
    fn nothing_typed_in_a_class_panics(inputs in inputs("aarrjcf123mdeL?]")) {
        use super::class::{Invitation, Roll, Student, Teacher};
        let invitation = Invitation { host: "2001:db8::1234:5678".to_owned(), port: 2222, code: "1234-5678".to_owned(), fingerprint: "x".repeat(50), is_loopback: true };
        let roll = Roll::new(|| {});
        let mut teacher = Teacher::new(Driver::new(EXAMPLE).app, invitation, roll.clone(), 0);
        let mut student = Student::arrive("길".to_owned(), roll, |first| App::new(first, Surroundings { most_chars: 9, clock: || 0 }, Pupil::default));
        survive(inputs, |input, size, theme| {
            teacher.handle(input.clone());
            let stage = teacher.stage();
            student.watch(&stage);
            student.handle(input, &stage);
            vec![Frame::render(size, theme, |canvas| teacher.draw(canvas)), Frame::render(size, theme, |canvas| student.draw(canvas, &stage))]
        });
    }
}
