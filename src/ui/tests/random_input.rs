//! Seeded keys, pastes and sizes from 0×0 up, sent to every screen.

use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::{Driver, EXAMPLE, NAMED};
use crate::choice::Choice;
use crate::diagnosis::{Drill, Level};
use crate::lesson::Setup;
use crate::machine::Target;
use crate::support::properties::seeded;
use crate::syntax::Notation;
use crate::ui::{Frame, Input, Key, Theme};
use proptest::prelude::*;
use proptest::sample::select;

fn inputs(letters: &'static str) -> impl Strategy<Value = Vec<Input>> {
    let size = prop_oneof![(0..200u16, 0..60u16), (38..84u16, 15..27u16)];
    let input = prop_oneof![
        6 => Just(Input::Key(Key::Right)),
        8 => select(NAMED).prop_map(Input::Key),
        10 => select(letters.chars().collect::<Vec<_>>())
            .prop_map(|typed| Input::Key(Key::Char(typed))),
        1 => "[-+*^()ab12 ,=!길\u{301}\x1b²]{0,60}".prop_map(Input::Paste),
        2 => size.prop_map(|size| Input::Resize(size.into())),
        1 => Just(Input::Tick),
        2 => (0..16usize).prop_map(Input::Pick),
        1 => (0..3usize, "[ab(+길 ]{0,6}").prop_map(|(field, text)| Input::Text { field, text }),
    ];
    proptest::collection::vec(input, 60)
}

/// Calls `draw` with the size and a theme after each input, and checks that the ASCII theme sends
/// only ASCII.
fn survive(
    inputs: Vec<Input>,
    mut handle_and_draw: impl FnMut(Input, Instant, Size, Theme) -> Vec<Frame>,
) {
    let mut size = Size::new(80, 24);
    let mut now = Instant::now();
    for (index, input) in inputs.into_iter().enumerate() {
        now += Duration::from_millis(160);
        size = if let Input::Resize(new) = input {
            new
        } else {
            size
        };
        let theme = Theme {
            ascii: index % 4 == 0,
            colours: crate::ui::Colours::Full,
        };
        assert!(
            handle_and_draw(input, now, size, theme)
                .iter()
                .all(|frame| !theme.ascii || frame.bytes_over(None).is_ascii())
        );
    }
}

/// A class with no files and no links has no effects worth carrying out.
#[cfg(feature = "classroom")]
impl crate::ui::class::LiveClass for std::sync::Mutex<crate::class::Class> {
    fn state(&self) -> std::sync::MutexGuard<'_, crate::class::Class> {
        self.try_lock()
            .expect("no screen holds the class while it asks for it again")
    }

    fn send(&self, event: crate::class::Event) {
        self.state().handle(event);
    }

    fn wait_for_answers(&self) {}
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(1, 60) })]

    #[test]
    fn nothing_typed_at_any_size_panics(
        inputs in inputs("eettbLPpgzwvdmnsM[]?+-*(a1 our"),
        expression in select(vec![
            EXAMPLE, "", "x = max(a, -b)!;", "a b + c", "(a + * b]", "2^7^6/길", "- 1 2 )",
        ]),
        (from, to) in (select(Notation::ALL), select(Target::ALL)),
        capacity in proptest::option::of(1..4u32),
    ) {
        let mut app = Driver::with(
            expression,
            Setup {
                from: Some(from),
                to: Some(to),
                capacity,
                ..Setup::default()
            },
            (80, 24),
        )
        .app;
        survive(inputs, |input, now, size, theme| {
            app.handle(input, now);
            vec![Frame::render(size, theme, |canvas| app.draw(canvas))]
        });
    }

    #[test]
    fn nothing_typed_in_practice_panics(
        inputs in inputs("oupdrab+1"),
        drill in select(Drill::ALL),
        level in select(Level::ALL),
    ) {
        let mut app = Driver::practising(drill, level, (80, 24)).app;
        survive(
            inputs
                .into_iter()
                .filter(|input| *input != Input::Key(Key::Esc))
                .collect(),
            |input, now, size, theme| {
                app.handle(input, now);
                vec![Frame::render(size, theme, |canvas| app.draw(canvas))]
            },
        );
    }

    #[cfg(feature = "classroom")]
    #[test]
    fn nothing_typed_in_a_class_panics(inputs in inputs("aarrooowtjcfAB1mdePL?]vvSSny")) {
        use crate::class::{Class, LinkId};
        use crate::ui::class::{Invitation, PageLink, Room, StudentScreen, TeacherScreen};
        let page = PageLink {
            addresses: vec!["http://192.0.2.7:8080/".to_owned()],
            fragment: "#code=1234-5678".to_owned(),
            is_loopback: false,
        };
        let invitation = Invitation {
            hosts: vec!["2001:db8::1234:5678".to_owned(), "localhost".to_owned()],
            turns: Default::default(),
            port: 2222,
            has_ssh: true,
            code: "1234-5678".to_owned(),
            fingerprint: "x".repeat(50),
            is_loopback: true,
            page: Some(page),
        };
        let class = std::sync::Arc::new(std::sync::Mutex::new(Class::unsaved()));
        let room = Room {
            invitation,
            class: class.clone(),
            notes: vec!["A note.".to_owned()],
        };
        let mut teacher = TeacherScreen::new(Driver::new(EXAMPLE).app.shared, room, Instant::now());
        let mut student = StudentScreen::new(
            class,
            LinkId(0),
            "길".to_owned(),
            None,
            Driver::new(EXAMPLE).app.shared,
        );
        student.join();
        survive(inputs, |input, now, size, theme| {
            teacher.handle(input.clone(), now);
            student.watch(&teacher.presentation().into(), now);
            student.handle(input, now);
            vec![
                Frame::render(size, theme, |canvas| teacher.draw(canvas)),
                Frame::render(size, theme, |canvas| student.draw(canvas)),
            ]
        });
    }
}
