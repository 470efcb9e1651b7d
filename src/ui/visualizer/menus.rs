//! The lists that the visualizer offers, and what choosing from each does.

use super::menu::{Item, Menu};
use super::paint::menu_view::BECOMES;
use crate::choice::Choice;
use crate::diagnosis::{Exercise, Way, WrongRule, describe_mistake, rules_that_change_result};
use crate::explain::text::capitalised;
use crate::lesson::View;
use crate::machine::{Settings, Target, rewrite};
use crate::practice::Problem;
use crate::syntax::{Notation, TableChoice, read_expression};
use crate::ui::layer::Effect;
use crate::ui::practice::Trial;
use crate::ui::state::{Shared, Staged};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::{Tokens, tokens_of};

fn place_of<T: PartialEq>(items: &[Item<T>], current: Option<T>) -> usize {
    items
        .iter()
        .position(|item| Some(&item.value) == current.as_ref())
        .unwrap_or(0)
}

pub(super) fn directions(settings: &Settings) -> Effect {
    let mut items = Vec::new();
    for &from in Notation::ALL {
        for &to in Target::ALL {
            // Infix is evaluated after either conversion, so it needs no entry for that.
            if to == from.into() || (from, to) == (Notation::Infix, Target::Value) {
                continue;
            }
            items.push(Item {
                label: format!("{} to {to}", capitalised(from.name())),
                value: (from, to),
                example: direction_example(from, to),
            });
        }
    }
    Effect::open(Menu {
        title: "Direction",
        selected: place_of(&items, Some((settings.from, settings.target()))),
        items,
        choose: turn,
    })
}

fn turn(&(from, to): &(Notation, Target), shared: &mut Shared) -> Option<Effect> {
    shared.slideshow.turn(from, to);
    None
}

pub(super) fn mistakes(staged: &Staged) -> Effect {
    let mut items = Vec::new();
    for rule in rules_that_change_result(staged.run()) {
        items.push(Item {
            label: capitalised(&describe_mistake(
                rule.mistake,
                &staged.run().expression,
                Way::WithStack,
            )),
            value: rule,
            example: Vec::new(),
        });
    }
    if items.is_empty() {
        return Effect::tell(View::NO_MISTAKE);
    }
    Effect::open(Menu {
        title: "Mistakes that change this result",
        selected: place_of(&items, staged.wrong_rule()),
        items,
        choose: show_mistake,
    })
}

fn show_mistake(&rule: &WrongRule, shared: &mut Shared) -> Option<Effect> {
    shared.slideshow.visualizer.show_mistake(rule);
    None
}

pub(super) fn ways_to_try(shared: &Shared) -> Effect {
    let ways = match Problem::ways_to_try(shared.slideshow.visualizer.run()) {
        Ok(ways) => ways,
        Err(reason) => return Effect::tell(reason),
    };
    let mut items = Vec::new();
    for (place, problem) in ways.into_iter().enumerate() {
        let label = match (problem.exercise, problem.question.target()) {
            (Exercise::Moves, to) => format!("Convert to {to}, move by move"),
            (Exercise::Trace(_), Target::Value) => "Evaluate it, in a table".to_owned(),
            (Exercise::Trace(_), to) => format!("Convert to {to}, in a table"),
            (_, to) => format!("Check my {to}"),
        };
        items.push(Item {
            label,
            value: (place, problem),
            example: Vec::new(),
        });
    }
    let selected = if shared.last_way_to_try < items.len() {
        shared.last_way_to_try
    } else {
        0
    };
    Effect::open(Menu {
        title: "Try it yourself",
        items,
        selected,
        choose: open_trial,
    })
}

fn open_trial((place, problem): &(usize, Problem), shared: &mut Shared) -> Option<Effect> {
    shared.last_way_to_try = *place;
    Some(Effect::open(Trial::open(problem, shared)))
}

/// One small sum, before and after.
fn direction_example(from: Notation, to: Target) -> Tokens {
    let mut tokens = sum_written_in(from);
    tokens.push((BECOMES.to_owned(), Paint::Punctuation));
    match to.notation() {
        Some(notation) => tokens.extend(sum_written_in(notation)),
        None => tokens.push(("3".to_owned(), Paint::Result)),
    }
    tokens
}

fn sum_written_in(notation: Notation) -> Tokens {
    let table = TableChoice::Automatic;
    let sum = read_expression("1 + 2", Notation::Infix, &table);
    tokens_of(
        &rewrite(&sum, notation).unwrap_or_default(),
        notation,
        &table,
    )
}
