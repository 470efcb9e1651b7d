//! Marks one row of a trace table. The rows before it are taken as right, so a mistake costs only its own row.

use crate::algorithm::Action;
use crate::diagnosis::answer::numerals::{same_value, stack_values};
use crate::diagnosis::answer::respellings::allows_any_case;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, describe_mistake, overrides_of};
use crate::diagnosis::question::Question;
use crate::explain::text::clip_start;
use crate::explain::{Prose, Spacing, TraceRow, code, why};
use crate::machine::{Run, Settings, Task, rewrite, state_after_symbol};
use crate::syntax::{Notation, TokenId, fold, read_expression};

const MAX_QUOTE_WIDTH: usize = 30;

pub(crate) enum RowVerdict {
    Right,
    /// It costs nothing, and is to be typed again.
    Unreadable(Prose),
    Wrong {
        words: Vec<Prose>,
        rule: Option<WrongRule>,
    },
}

/// `typed` is the stack and the output. A scan of postfix or prefix has no output.
pub(crate) fn mark_row(run: &Run, row: &TraceRow, typed: [&str; 2]) -> RowVerdict {
    let agrees = |side: usize, right: &[String]| match side {
        0 => is_stack(run, row.task, typed[0], right),
        _ => !row.task.scans_infix() || canonical(run, typed[1]) == canonical(run, &right.concat()),
    };
    let right = [&row.state.stack, &row.state.output];
    let Some(wrong_side) = (0..2).find(|&side| !agrees(side, right[side])) else {
        return RowVerdict::Right;
    };
    let gives_it = |&rule: &WrongRule| {
        state_with(run, row, rule)
            .is_some_and(|[stack, output]| agrees(0, &stack) && agrees(1, &output))
    };
    let rule = WrongRule::possible_in(&run.expression)
        .filter(WrongRule::is_made_by_hand)
        .find(gives_it);
    let upside_down: Vec<_> = right[0].iter().rev().cloned().collect();
    if rule.is_none() && agrees(0, &upside_down) && agrees(1, right[1]) {
        return RowVerdict::Unreadable(
            "Write the stack bottom first, so that its top is on the right.".into(),
        );
    }

    let cells = row.state.cells(row.task, Spacing::Spaced);
    let should_be = |side: usize| {
        let shown = |text: &str| {
            if text.is_empty() {
                "empty".to_owned()
            } else {
                code(clip_start(text, MAX_QUOTE_WIDTH))
            }
        };
        format!(
            "the {} should be {}, not {}",
            ["stack", "output"][side],
            shown(&cells[side]),
            shown(typed[side].trim())
        )
    };
    let wrong_sides: Vec<_> = (wrong_side..2)
        .filter(|&side| !agrees(side, right[side]))
        .map(should_be)
        .collect();
    let place = row
        .state
        .token
        .as_ref()
        .map_or("At the end".to_owned(), |token| {
            format!("After {}", code(token))
        });
    let mut words = vec![format!("{place}, {}.", wrong_sides.join(", and ")).into()];
    words.extend(rule.map(|rule| {
        Prose::from(format!(
            "Your row is what one gets by {}.",
            describe_mistake(rule.mistake, &run.expression)
        ))
    }));
    words.push(reason_for_row(run, row));
    RowVerdict::Wrong { words, rule }
}

/// Whether `typed` gives these items, bottom first, as the stack of this task.
pub(crate) fn is_stack(run: &Run, task: Task, typed: &str, items: &[String]) -> bool {
    match task {
        Task::Evaluate => has_values(run, typed, items),
        Task::Rebuild(notation) => has_pieces(run, typed, items, notation),
        Task::Convert(_) | Task::TwoStack(_) => {
            canonical(run, typed) == canonical(run, &items.concat())
        }
    }
}

/// The reason for the step that decides a row.
pub(crate) fn reason_for_row(run: &Run, row: &TraceRow) -> Prose {
    let steps_where = |is_it: fn(Action) -> bool| {
        row.steps
            .clone()
            .filter(move |&step| run.event(step).is_some_and(|event| is_it(event.action)))
    };
    let pops = steps_where(|action| action == Action::CompareAndPop).next();
    let deciding = pops
        .or(steps_where(Action::compares).next())
        .or(steps_where(|action| action == Action::Take).last());
    why(run, &run.position(deciding.unwrap_or(*row.steps.start())))
}

/// The stack and the output of someone who has the row before right, and then follows a wrong rule.
fn state_with(run: &Run, row: &TraceRow, rule: WrongRule) -> Option<[Vec<String>; 2]> {
    let event = run.event(*row.steps.end())?;
    if let Task::Rebuild(_) = row.task {
        return None;
    } else if row.task == Task::Evaluate {
        let mut stack = row.state.stack.clone();
        *stack.last_mut()? = result_with(run, event.subject, rule)?;
        return Some([stack, Vec::new()]);
    }
    let symbols = |tokens: Vec<TokenId>| {
        tokens
            .into_iter()
            .map(|id| run.expression.symbol(id).into_owned())
            .collect()
    };
    let [stack, mut output]: [Vec<String>; 2] =
        state_after_symbol(run, event.place, &overrides_of(&[rule])).map(symbols);
    if run.settings.scans_from_right() {
        output.reverse();
    }
    Some([stack, output])
}

/// One operator applied to its right operands, under a wrong rule.
fn result_with(run: &Run, node: u32, rule: WrongRule) -> Option<String> {
    let [left, right] = run.tree.children(node).collect::<Vec<_>>()[..] else {
        return None;
    };
    let mut settings = Settings {
        from: run.polish(),
        ..run.settings.clone()
    };
    settings.values.set("l", run.value(left)?.clone());
    settings.values.set("r", run.value(right)?.clone());
    let symbol = run.expression.symbol(run.tree.token(node));
    let text = if settings.scans_from_right() {
        format!("{symbol} l r")
    } else {
        format!("l r {symbol}")
    };
    Question::new(
        read_expression(&text, settings.from, &settings.table),
        settings,
    )
    .answer_with(&[rule])
    .ok()
}

/// Spaces and commas do not count. Nor does letter case, unless two of the expression's names differ only in that.
fn canonical(run: &Run, cell: &str) -> String {
    let word = cell.trim();
    let says_empty =
        word.eq_ignore_ascii_case("empty") && !run.expression.names().any(|name| name == word);
    let cell = if says_empty { "" } else { cell };
    let text: String = cell
        .chars()
        .map(fold)
        .filter(|c| !c.is_whitespace() && *c != ',')
        .collect();
    let text = text.replace('$', "^");
    if allows_any_case(&run.expression) {
        text.to_lowercase()
    } else {
        text
    }
}

fn has_values(run: &Run, typed: &str, right: &[String]) -> bool {
    let given = stack_values(typed);
    let is_same = |(given, right): (&String, &String)| {
        given == right || same_value(given, right, run.settings.budget)
    };
    given.len() == right.len() && given.iter().zip(right).all(is_same)
}

/// Pieces are parted by the commas that stand outside brackets. Spare brackets do not count.
fn has_pieces(run: &Run, typed: &str, right: &[String], notation: Notation) -> bool {
    let mut depth = 0;
    let parts_pieces = |c: char| {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    };
    let given: Vec<_> = typed
        .split(parts_pieces)
        .filter(|piece| !piece.trim().is_empty())
        .collect();
    let meaning = |piece: &str| {
        let postfix = rewrite(
            &read_expression(piece, notation, &run.settings.table),
            Notation::Postfix,
        );
        canonical(run, postfix.as_deref().unwrap_or(piece))
    };
    given.len() == right.len()
        && given
            .iter()
            .zip(right)
            .all(|(given, right)| meaning(given) == meaning(right))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choice::Choice;
    use crate::explain::{Detail, Rows, Terms, trace_rows};
    use crate::machine::Target;

    /// The verdict on row `number`, counting from 1, in a word.
    fn verdict(text: &str, to: Target, number: usize, typed: [&str; 2]) -> &'static str {
        let from = if matches!(to, Target::Value | Target::Infix) {
            Notation::Postfix
        } else {
            Notation::Infix
        };
        let settings = Settings {
            from,
            to: Some(to),
            ..Settings::default()
        };
        let run = Run::to_target(read_expression(text, from, &settings.table), settings);
        let row = trace_rows(Terms::new(&run, Detail::Complete), Rows::Symbol, None)
            .nth(number - 1)
            .unwrap();
        match mark_row(&run, &row, typed) {
            RowVerdict::Right => "right",
            RowVerdict::Unreadable(_) => "again",
            RowVerdict::Wrong { rule, .. } => rule.map_or("wrong", |rule| rule.mistake.name()),
        }
    }

    #[test]
    fn each_row_is_judged_from_the_right_row_before_it() {
        let cases = [
            ("a-b-c-d", Target::Postfix, 6, ["--", "ab-c"], "tie-stays"),
            ("a^b^c", Target::Postfix, 4, ["^", "a b ^"], "power-left"),
            ("a+b^c", Target::Postfix, 5, ["+, $", "ABC"], "right"),
            ("a+b*c", Target::Postfix, 5, ["* +", "a b c"], "again"),
            (
                "a+b*c",
                Target::Postfix,
                6,
                ["empty", "abc+*"],
                "flush-bottom-first",
            ),
            ("a+b*c", Target::Postfix, 5, ["+*", "acb"], "wrong"),
            ("a+A", Target::Postfix, 3, ["+", "Aa"], "wrong"),
            ("a-b-c", Target::Prefix, 4, ["-", "- b c"], "prefix-tie"),
            ("a b c - -", Target::Infix, 4, ["a, (b-c)", ""], "right"),
            ("a b c - -", Target::Infix, 5, ["a-b-c", ""], "wrong"),
            (
                "1 8 2 / -",
                Target::Value,
                4,
                ["1 0.25", ""],
                "operands-swapped",
            ),
            ("1 2 3 / -", Target::Value, 4, ["[1, 0.67]", ""], "right"),
            ("1 2 3 / -", Target::Value, 3, ["1 23", ""], "wrong"),
        ];
        for (text, to, number, typed, expected) in cases {
            assert_eq!(
                verdict(text, to, number, typed),
                expected,
                "{text}, row {number}"
            );
        }
    }
}
