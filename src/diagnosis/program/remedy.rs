//! Looks for another way to run a program. None is advised until it has been tried.

use std::collections::HashMap;
use std::io;
use std::time::Duration;

use super::calibration::{Calibration, Seen, ignores_input};
use super::dialect::Dialect;
use super::obstacle::Obstacle;
use super::output::{Exit, Output, Program};
use super::probes::first_tries;
use crate::choice::Choice;
use crate::machine::{Settings, Target};
use crate::syntax::Notation;

/// What programs want typed round the expression: a count, a size, or a choice from a menu.
const WITH_NUMBERS: [&str; 9] = [
    "1\n{}", "2\n{}", "3\n{}", "4\n{}", "5\n{}", WITH_SIZE, "{}\n1", "{}\n2", "1\n{}\n2",
];
const WITH_SIZE: &str = "100\n{}";
const WAYS_OUT: [&str; 9] = ["", "\n0", "\n2", "\n3", "\n4", "\n5", "\n6", "\n7", "\nn"];
const END_MARKERS: [&str; 6] = ["#", "$", ";", "=", ".", ")"];
/// Each costs a few times as long as the program takes to answer.
const MAX_HANGS: usize = 40;

/// Looks for a way to run the program in which it is right. `sensible` is a way in which it is
/// wrong, but makes sense.
pub(super) fn find_remedy(
    program: &mut impl Program,
    settings: &Settings,
    seen: &[Seen],
    sensible: Option<&Calibration>,
) -> io::Result<Option<Obstacle>> {
    let slowest = seen.iter().map(|run| run.output.busy_for).max();
    let mut search = Search {
        program,
        patience: slowest.unwrap_or_default() * 3 + Duration::from_millis(300),
        hangs: 0,
        outputs: HashMap::new(),
    };
    for run in seen {
        let given = Given::Typed(run.probe.input.clone());
        search.outputs.insert(given, run.output.clone());
    }
    let mut dialects = Dialect::candidates(settings);
    if ignores_input(seen) {
        // Output that changes by itself, as the time of day does, would show nothing.
        let is_steady = !seen.iter().any(|run| run.differs_from(&seen[0]));
        if is_steady && search.takes_argument(settings)? {
            return Ok(Some(Obstacle::NeedsArgument));
        }
        return Ok(None);
    }
    if let Some(obstacle) = search.other_task(settings)? {
        return Ok(Some(obstacle));
    }
    if let Some(calibration) = sensible {
        dialects = vec![calibration.dialect];
    }
    for dialect in dialects {
        if search.program.is_given_one_line() {
            // A program that makes sense of the bare expression reads no number first.
            if sensible.is_none()
                && let Some(typing) = search.with_number(settings, dialect)?
            {
                return Ok(Some(Obstacle::NeedsTyping(typing)));
            }
            if let Some(typing) = search.with_end_marker(settings, dialect, sensible)? {
                return Ok(Some(Obstacle::NeedsTyping(typing)));
            }
        }
        if search.needs_every_bracket(settings, dialect)? {
            return Ok(Some(Obstacle::NeedsEveryBracket));
        }
    }
    Ok(None)
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Given {
    Typed(String),
    Argument(String),
}

/// One way to give expressions to the program.
#[derive(Clone, Copy)]
struct Approach<'a> {
    settings: &'a Settings,
    dialect: Dialect,
    /// What is typed, with `{}` for the expression.
    typing: &'a str,
}

impl<'a> Approach<'a> {
    fn new(settings: &'a Settings, dialect: Dialect, typing: &'a str) -> Self {
        Self {
            settings,
            dialect,
            typing,
        }
    }
}

struct Search<'a, P> {
    program: &'a mut P,
    patience: Duration,
    hangs: usize,
    /// Nothing is run twice.
    outputs: HashMap<Given, Output>,
}

impl<P: Program> Search<'_, P> {
    /// Whether what it prints follows from an argument. It need not be right.
    fn takes_argument(&mut self, settings: &Settings) -> io::Result<bool> {
        for dialect in Dialect::candidates(settings) {
            let mut runs = Vec::new();
            for probe in first_tries(settings)
                .iter()
                .filter_map(|shape| dialect.probe(shape, settings))
            {
                let output = self.output(Given::Argument(probe.input.clone()))?;
                runs.extend(output.map(|output| Seen {
                    dialect,
                    probe,
                    output,
                }));
            }
            if let [one, other] = &runs[..]
                && one.differs_from(other)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn other_task(&mut self, asked: &Settings) -> io::Result<Option<Obstacle>> {
        for &from in Notation::ALL {
            for &to in Target::ALL {
                if to == from.into() || (from, to) == (asked.from, asked.target()) {
                    continue;
                }
                let settings = Settings {
                    from,
                    to: Some(to),
                    ..asked.clone()
                };
                for dialect in Dialect::candidates(&settings) {
                    // Some programs show the first steps of another task on their way, so a longer
                    // one is tried too.
                    let shapes = with_longer_try(&settings);
                    if self.is_right(Approach::new(&settings, dialect, "{}"), &shapes)? {
                        return Ok(Some(Obstacle::OtherTask { from, to }));
                    }
                }
            }
        }
        Ok(None)
    }

    /// What to type, if it wants a count, a size or a choice beside the expression.
    fn with_number(&mut self, settings: &Settings, dialect: Dialect) -> io::Result<Option<String>> {
        let shapes = with_longer_try(settings);
        for typing in WITH_NUMBERS {
            if !self.is_right(Approach::new(settings, dialect, typing), &shapes)? {
                continue;
            }
            // A small number may have been taken for the size of the stack.
            let deeper = ["a+b*c", "a*(b+c)"];
            let is_size = !self.is_right(Approach::new(settings, dialect, typing), &deeper)?
                && self.is_right(Approach::new(settings, dialect, WITH_SIZE), &deeper)?;
            let typing = if is_size { WITH_SIZE } else { typing };
            return self.with_way_out(settings, dialect, typing).map(Some);
        }
        Ok(None)
    }

    /// What to type, if it wants an end marker. `makes_sense` is whether it can be understood with
    /// none.
    fn with_end_marker(
        &mut self,
        settings: &Settings,
        dialect: Dialect,
        sensible: Option<&Calibration>,
    ) -> io::Result<Option<String>> {
        let makes_sense = sensible.is_some();
        let shapes = with_longer_try(settings);
        // A program that forgets to empty its stack is mended by a closing bracket, or by any
        // unknown symbol.
        if makes_sense
            && self.is_right(
                Approach::new(settings, dialect, &ended_by(dialect, "@")),
                &shapes,
            )?
        {
            return Ok(None);
        }
        for marker in END_MARKERS {
            let typing = ended_by(dialect, marker);
            if !(makes_sense && marker == ")")
                && self.is_right(Approach::new(settings, dialect, &typing), &shapes)?
            {
                return Ok(Some(typing));
            }
        }
        Ok(None)
    }

    /// Adds to `typing` the choice that ends a menu, if that would otherwise go on for ever.
    fn with_way_out(
        &mut self,
        settings: &Settings,
        dialect: Dialect,
        typing: &str,
    ) -> io::Result<String> {
        let shapes = with_longer_try(settings);
        let Some(probe) = dialect.probe(shapes[0], settings) else {
            return Ok(typing.to_owned());
        };
        for way_out in WAYS_OUT {
            let longer = format!("{typing}{way_out}");
            let output = self.output(Given::Typed(longer.replace("{}", &probe.input)))?;
            let has_ended = output.is_some_and(|it| matches!(it.ending, Exit::Exited(_)));
            if has_ended && self.is_right(Approach::new(settings, dialect, &longer), &shapes)? {
                return Ok(longer);
            }
        }
        Ok(typing.to_owned())
    }

    fn needs_every_bracket(&mut self, settings: &Settings, dialect: Dialect) -> io::Result<bool> {
        let approach = Approach::new(settings, dialect, "{}");
        Ok(settings.from == Notation::Infix
            && self.is_right(approach, &["(a+b)", "((a*b)+c)", "(a*(b+c))"])?
            && !self.is_right(approach, &["(a*b+c)"])?
            && !self.is_right(approach, &["(a+b*c)"])?)
    }

    /// Whether the output for each of these holds its right answer, and is not that for the one
    /// before.
    fn is_right(&mut self, approach: Approach<'_>, shapes: &[&str]) -> io::Result<bool> {
        let mut earlier = None;
        for shape in shapes {
            let Some(probe) = approach.dialect.probe(shape, approach.settings) else {
                return Ok(false);
            };
            let given = Given::Typed(approach.typing.replace("{}", &probe.input));
            let Some(output) = self.output(given)? else {
                return Ok(false);
            };
            let run = Seen {
                dialect: approach.dialect,
                probe,
                output,
            };
            let own_text = Some(run.own_text());
            if own_text == earlier || !run.printed().holds_right_answer() {
                return Ok(false);
            }
            earlier = own_text;
        }
        Ok(true)
    }

    /// Runs the program, or gives `None` once it has hung too often.
    fn output(&mut self, given: Given) -> io::Result<Option<Output>> {
        if self.outputs.contains_key(&given) || self.hangs >= MAX_HANGS {
            return Ok(self.outputs.get(&given).cloned());
        }
        let output = match &given {
            Given::Typed(text) => self.program.run(text, Some(self.patience))?,
            Given::Argument(text) => self.program.run_with_argument(text, self.patience)?,
        };
        if output.ending == Exit::OutOfTime {
            self.hangs += 1;
        }
        self.outputs.insert(given, output.clone());
        Ok(Some(output))
    }
}

/// The first tries, and one of another length that the common mistakes get right too.
fn with_longer_try(settings: &Settings) -> [&'static str; 3] {
    let [one, other] = first_tries(settings);
    [one, other, "a*b+c"]
}

/// What is typed if the expression, for which `{}` stands, is followed by a marker.
fn ended_by(dialect: Dialect, marker: &str) -> String {
    format!("{{}}{}{marker}", dialect.gap())
}
