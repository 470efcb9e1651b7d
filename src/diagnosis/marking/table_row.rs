//! Marks one row of a trace table, either as it stands or from the student's own row before it.

use super::stack::{UPSIDE_DOWN, upside_down};
use crate::algorithm::Action;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::answer::shape::Shape;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wording::describe_mistake;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, overrides_of};
use crate::diagnosis::question::Question;
use crate::explain::text::clip_start;
use crate::explain::{Prose, Row, Spacing, TraceRow, code, why};
use crate::machine::{Run, Settings, Task, YardState};
use crate::syntax::{Role, read_expression};

const MAX_QUOTE_WIDTH: usize = 30;
const CELL_NAMES: [&str; 2] = ["stack", "output"];

pub(crate) enum RowVerdict {
    Right,
    /// Why it cannot be marked, as a clause.
    Unreadable(Prose),
    Wrong {
        words: Prose,
        rule: Option<WrongRule>,
    },
}

/// The cells of a row as they were read. A scan of postfix or prefix has only a stack.
struct Cells<'a>(Vec<Answer<'a>>);

impl<'a> Cells<'a> {
    fn read(question: &'a Question, task: Task, typed: &[String; 2]) -> Result<Self, Prose> {
        let mut cells = vec![Answer::read_as(question, Shape::of_stack(task), &typed[0])?];
        match task {
            Task::Convert(_) => cells.push(Answer::read_as(question, Shape::Tokens, &typed[1])?),
            Task::TwoStack(_) => cells.push(Answer::read_as(question, Shape::Values, &typed[1])?),
            Task::Evaluate | Task::Rebuild(_) => {}
        }
        Ok(Self(cells))
    }

    fn match_all(&self, ours: &[String; 2]) -> bool {
        self.0
            .iter()
            .zip(ours)
            .all(|(cell, ours)| cell.matches(ours))
    }
}

/// `typed` is the stack and the output. The rows before it are taken as right, so a mistake costs
/// only its own row.
pub(crate) fn judge_row(
    question: &Question,
    run: &Run,
    row: &TraceRow,
    typed: &[String; 2],
) -> RowVerdict {
    let cells = match Cells::read(question, row.task, typed) {
        Ok(cells) => cells,
        Err(reason) => return RowVerdict::Unreadable(reason),
    };
    let right = row.state.cells(row.task, Spacing::Spaced);
    if cells.match_all(&right) {
        return RowVerdict::Right;
    }
    let rule = WrongRule::possible_in(&run.expression, Way::WithStack)
        .filter(WrongRule::is_drilled)
        .find(|&rule| cells_with(run, row, &[rule]).is_some_and(|theirs| cells.match_all(&theirs)));
    if rule.is_none() && cells.match_all(&[upside_down(&row.state, row.task), right[1].clone()]) {
        return RowVerdict::Unreadable(UPSIDE_DOWN.into());
    }

    let mut corrections = Vec::new();
    for (side, cell) in cells.0.iter().enumerate() {
        if !cell.matches(&right[side]) {
            let right = quote(&right[side]);
            let typed = quote(typed[side].trim());
            corrections.push(format!(
                "the {} should be {right}, not {typed}",
                CELL_NAMES[side]
            ));
        }
    }
    let place = match &row.state.token {
        Some(token) => format!("After {}", code(token)),
        None => "At the end".to_owned(),
    };
    let cause = match rule {
        Some(rule) => {
            let mistake = describe_mistake(rule.mistake, &run.expression, Way::WithStack);
            format!("Your row is what one gets by {mistake}.")
        }
        None => reason_for_row(run, row).to_string(),
    };
    let words = format!("{place}, {}. {cause}", corrections.join(", and ")).into();
    RowVerdict::Wrong { words, rule }
}

/// Whether the cells that were `typed` say the same as `ours`.
pub(crate) fn row_matches(
    question: &Question,
    task: Task,
    typed: &[String; 2],
    ours: &[String; 2],
) -> bool {
    Cells::read(question, task, typed).is_ok_and(|cells| cells.match_all(ours))
}

fn quote(cell: &str) -> String {
    if cell.is_empty() {
        return "empty".to_owned();
    }
    code(clip_start(cell, MAX_QUOTE_WIDTH))
}

/// Whether the right rules lead from the student's row `before`, right or wrong, to the row that
/// they `typed`.
///
/// Only the rows of a conversion are followed in this way.
pub(crate) fn follows_from(
    question: &Question,
    run: &Run,
    row: &TraceRow,
    before: &[String; 2],
    typed: &[String; 2],
) -> bool {
    let Some(start) = read_yard(question, run, row.task, before) else {
        return false;
    };
    let (Some(event), Ok(cells)) = (
        run.event(*row.steps.end()),
        Cells::read(question, row.task, typed),
    ) else {
        return false;
    };
    cells.match_all(&cells_of_yard(
        run,
        start.after_symbol(run, event.place, &[]),
    ))
}

/// The stack and the output that a row describes. `None` if no conversion could go on from them.
fn read_yard(question: &Question, run: &Run, task: Task, typed: &[String; 2]) -> Option<YardState> {
    let Task::Convert(_) = task else {
        return None;
    };
    let cells = Cells::read(question, task, typed).ok()?;
    let stack = cells.0[0].tokens_of_question()?;
    let mut output = cells.0[1].tokens_of_question()?;
    if run.settings.scans_from_right() {
        output.reverse();
    }
    let can_all_wait = stack
        .iter()
        .all(|&id| matches!(run.role(id), Role::Binary | Role::Leading | Role::Opens));
    if can_all_wait {
        Some(YardState { stack, output })
    } else {
        None
    }
}

fn cells_of_yard(run: &Run, mut yard: YardState) -> [String; 2] {
    if run.settings.scans_from_right() {
        yard.output.reverse();
    }
    [yard.stack, yard.output].map(|tokens| {
        let symbols: Vec<_> = tokens.iter().map(|&id| run.expression.symbol(id)).collect();
        symbols.join(" ")
    })
}

/// The reason for the step that decides a row.
pub(crate) fn reason_for_row(run: &Run, row: &TraceRow) -> Prose {
    let pop = steps_where(run, row, |action| action == Action::CompareAndPop).next();
    let deciding = pop
        .or(steps_where(run, row, Action::compares).next())
        .or(steps_where(run, row, |action| action == Action::Take).last());
    why(run, &run.position(deciding.unwrap_or(*row.steps.start())))
}

/// The stack and the output of someone who has the row before right, and then follows wrong rules.
pub(crate) fn cells_with(run: &Run, row: &TraceRow, rules: &[WrongRule]) -> Option<[String; 2]> {
    let event = run.event(*row.steps.end())?;
    match row.task {
        Task::Rebuild(_) | Task::TwoStack(_) => None,
        Task::Evaluate => {
            let mut state: Row = row.state.clone();
            *state.stack.last_mut()? = result_with(run, event.subject, rules)?;
            Some(state.cells(row.task, Spacing::Spaced))
        }
        Task::Convert(_) => {
            let before = YardState::before_symbol(run, event.place);
            let after = before.after_symbol(run, event.place, &overrides_of(rules));
            Some(cells_of_yard(run, after))
        }
    }
}

/// One operator applied to its right operands, under wrong rules.
fn result_with(run: &Run, node: u32, rules: &[WrongRule]) -> Option<String> {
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
    .result_with(rules)
    .ok()
}

fn steps_where(
    run: &Run,
    row: &TraceRow,
    is_it: fn(Action) -> bool,
) -> impl Iterator<Item = usize> {
    row.steps
        .clone()
        .filter(move |&step| run.event(step).is_some_and(|event| is_it(event.action)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choice::Choice;
    use crate::explain::{Detail, Rows, Terms, trace_rows};
    use crate::machine::Target;
    use crate::syntax::Notation;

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
        let question = Question::of_phase(&run, row.task);
        match judge_row(&question, &run, &row, &typed.map(str::to_owned)) {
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
