//! A panic cannot be caused from outside, so this test binary runs itself in a pseudo-terminal.

use super::*;
use crate::support::pty::Pty;
use crate::ui::Canvas;

struct Faulty;

impl Screen for Faulty {
    fn handle(&mut self, input: Input, _: Instant) -> Flow {
        assert!(!matches!(input, Input::Key(_)), "a planted fault");
        Flow::Stay
    }

    fn draw(&self, _: &mut Canvas) {}

    fn next_tick(&self) -> Option<Instant> {
        None
    }
}

#[test]
fn a_panic_restores_the_terminal_before_it_is_reported() {
    const IS_CHILD: &str = "SHUNT_TEST_PANICS";
    if std::env::var_os(IS_CHILD).is_some() {
        run(
            &mut Faulty,
            Theme {
                ascii: true,
                colours: crate::ui::Colours::None,
            },
            Events::new(),
        )
        .unwrap();
    }
    let program = std::env::current_exe().unwrap();
    let mut pty = Pty::spawn(
        program.to_str().unwrap(),
        &["--nocapture", "a_panic_restores"],
        &[(IS_CHILD, "1"), ("RUST_BACKTRACE", "0")],
    );
    pty.wait_until("the alternate screen", |pty| {
        pty.terminal.screen().alternate_screen()
    })
    .press("x");
    assert!(!pty.finish().success() && pty.is_restored() && pty.text().contains("a planted fault"));
}
