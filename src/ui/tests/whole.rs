//! An exam's expression is whole on a small screen. These tests read only the screen's text.

use proptest::prelude::*;
use proptest::sample::select;

use super::Driver;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::lesson::{Setup, View};
use crate::machine::{Method, Run, Target, Task, rewrite};
use crate::support::properties::seeded;
use crate::syntax::{Notation, TableChoice, read_expression};
use crate::ui::{Colours, Input, Key, Theme};

const EXAM: &str = "12*(34+56)-78/13+100*(7-2)^2";
const SIZES: [(u16, u16); 2] = [(80, 24), (40, 20)];

/// Big letters cannot be read back as text, and this theme has none.
const ASCII: Theme = Theme {
    ascii: true,
    colours: Colours::Full,
};

fn is_in_a_token(c: &char) -> bool {
    c.is_alphanumeric() || "+-*/^().".contains(*c)
}

/// The names, numbers and operators in some columns of the rows under a heading, run together.
fn tokens_under(screen: &str, heading: usize, columns: std::ops::Range<usize>) -> String {
    let rows = screen
        .lines()
        .skip(heading + 1)
        .map(|row| row.chars().take(columns.end).skip(columns.start));
    rows.map(String::from_iter)
        .filter(|row| !row.contains('╰'))
        .flat_map(|row| row.chars().filter(is_in_a_token).collect::<Vec<_>>())
        .collect()
}

/// The row and the columns of each heading, from the top.
fn headings(screen: &str) -> Vec<(usize, std::ops::Range<usize>)> {
    let mut found = Vec::new();
    for (index, row) in screen.lines().enumerate() {
        let title = ["Tokens", "Postfix", "Prefix", "Working", "Result"]
            .into_iter()
            .find(|title| row.contains(title));
        if let Some(title) = title
            && row.contains('─')
        {
            let mut rule = row.replace(title, &"─".repeat(title.len()));
            for crossing in ["─▼", "─┃", "─╎", "▼─", "┃─", "╎─"] {
                rule = rule.replace(crossing, "──");
            }
            let cells: Vec<_> = rule.chars().collect();
            let first = cells.iter().position(|&c| c == '─');
            let last = cells.iter().rposition(|&c| c == '─');
            found.push((index, first.unwrap()..last.unwrap() + 1));
        }
    }
    found
}

fn run_together(text: &str) -> String {
    text.replace(' ', "")
}

/// The symbols of some tokens, in the order in which the screen has them.
fn in_order(run: &Run, ids: &[u32]) -> String {
    let mut symbols: Vec<_> = ids.iter().map(|&id| run.expression.symbol(id)).collect();
    if run.settings.scans_from_right() {
        symbols.reverse();
    }
    symbols.concat()
}

/// Checks the tokens and the output at every step of a run that has no big letters.
fn assert_whole(text: &str, setup: Setup, size: (u16, u16)) {
    let run = Run::new(text, setup.settings());
    let mut driver = Driver::with(text, setup, size);
    for at in run.positions(0..=run.last_step()) {
        let screen = driver.text();
        if screen.contains('█') {
            return;
        }
        let [(input_row, _), (output_row, output_columns), ..] = &headings(&screen)[..] else {
            panic!("{screen}")
        };
        let task = run.task(at.step);
        let input = if task.scans_infix() {
            run_together(text)
        } else {
            in_order(&run, run.tree.order())
        };
        assert!(
            tokens_under(&screen, *input_row, 0..80).starts_with(&input),
            "{input} on:\n{screen}"
        );
        let output = match task {
            Task::Convert(_) => in_order(&run, run.output(&at)),
            Task::Rebuild(_) if at.action() == Some(Action::Finish) => {
                run_together(&run.converted().unwrap())
            }
            _ => String::new(),
        };
        let seen = tokens_under(&screen, *output_row, output_columns.clone());
        assert!(seen.starts_with(&output), "{output} on:\n{screen}");
        assert!(size.0 < 80 || screen.contains(text), "{screen}");
        driver.send(Input::Key(Key::Right)).wait(1000);
    }
}

/// Infix with about as many tokens and characters as the promise covers.
fn exam_expressions() -> impl Strategy<Value = String> {
    let operand = prop_oneof![
        4 => "[A-Z]",
        4 => "[1-9][0-9]{0,2}",
        2 => "[k-m][xyz]{2,7}",
        1 => "[k-m][xyz]{25,40}",
    ];
    let term = (operand, "[-+*/]", any::<bool>());
    proptest::collection::vec(term, 13).prop_map(|terms| {
        let mut text = "7".to_owned();
        let mut tokens = 1;
        for (operand, symbol, has_brackets) in terms {
            let (longer, added) = if has_brackets {
                (format!("{operand}{symbol}({text})"), 4)
            } else {
                (format!("{text}{symbol}{operand}"), 2)
            };
            if longer.len() <= 60 && tokens + added <= 25 {
                (text, tokens) = (longer, tokens + added);
            }
        }
        text
    })
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(3, 60) })]

    #[test]
    fn up_to_25_tokens_and_60_characters_are_whole_in_each_notation_and_method(
        infix in exam_expressions(),
        from in select(vec![Notation::Infix, Notation::Infix, Notation::Postfix, Notation::Prefix]),
        to in select(Target::ALL),
        method in select(Method::ALL),
    ) {
        let rewritten = rewrite(
            &read_expression(&infix, Notation::Infix, &TableChoice::Automatic),
            from,
        )
        .unwrap();
        let text = if from == Notation::Infix {
            infix
        } else {
            rewritten
        };
        prop_assume!(text.len() <= 60);
        for size in SIZES {
            assert_whole(
                &text,
                Setup {
                    from: Some(from),
                    to: Some(to),
                    method: Some(method),
                    ..Setup::default()
                },
                size,
            );
        }
    }
}

#[test]
fn an_exam_s_expression_hides_nothing_at_any_step() {
    for size in SIZES {
        assert_whole(EXAM, Setup::default(), size);
        let mut driver = Driver::with(EXAM, Setup::default(), size);
        for _ in 0..=71 {
            let screen = driver.text_in(ASCII);
            assert!(
                screen.contains(EXAM) && !screen.contains("hidden"),
                "{screen}"
            );
            driver.press("Right");
        }
    }
}

#[test]
fn a_longer_expression_and_a_deep_stack_say_how_many_are_hidden() {
    let nested = format!("{}1{}", "(".repeat(300), ")".repeat(300));
    let mut driver = Driver::new(&nested);
    let screen = driver.press("g 300 Enter").text();
    let counts: Vec<_> = screen
        .lines()
        .filter(|row| row.contains(" hidden"))
        .collect();
    assert_eq!(
        counts.len(),
        3,
        "the input as typed, the tokens and the stack on:\n{screen}"
    );
}

#[test]
fn a_car_rides_round_the_lines_that_are_in_its_way() {
    let mut driver = Driver::with(EXAM, Setup::default(), (40, 20));
    driver.press("Right*2").shows("━━━┓").shows("━━━┛");
    driver.press("Right*30").shows("▐2▌◀━");
    let before = driver.text();
    driver
        .send(Input::Key(Key::Left))
        .wait(1000)
        .send(Input::Key(Key::Right))
        .wait(120);
    assert_ne!(driver.text(), before);
    assert_eq!(driver.wait(1000).text(), before);
}

fn rows_of_headings(driver: &Driver) -> Vec<usize> {
    headings(&driver.text())
        .into_iter()
        .map(|(row, _)| row)
        .collect::<Vec<_>>()
}

#[test]
fn the_stage_keeps_its_rows_through_a_whole_run_whatever_shares_the_screen() {
    for size in [
        (40, 20),
        (80, 24),
        (100, 30),
        (90, 44),
        (120, 36),
        (160, 48),
    ] {
        for view in [None, Some(View::Algorithm), Some(View::Trace)] {
            for text in [EXAM, "a + b * c"] {
                let mut driver = Driver::with(
                    text,
                    Setup {
                        view,
                        ..Setup::default()
                    },
                    size,
                );
                let first = rows_of_headings(&driver);
                for keys in ["Right*3", "End", "Right*4", "End"] {
                    assert_eq!(
                        rows_of_headings(driver.press(keys)),
                        first,
                        "{}",
                        driver.text()
                    );
                }
            }
        }
    }
}
