//! The lists that the visualizer offers, and what choosing from each does.

use super::menu::{BECOMES, Item, Menu};
use crate::choice::Choice;
use crate::diagnosis::{Exercise, WrongRule, describe_mistake, rules_that_change_result};
use crate::explain::text::capitalised;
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
    let pairs = Notation::ALL
        .iter()
        .flat_map(|&from| Target::ALL.iter().map(move |&to| (from, to)));
    // Infix is evaluated after either conversion, so it needs no entry for that.
    let useful = pairs
        .filter(|&(from, to)| to != from.into() && (from, to) != (Notation::Infix, Target::Value));
    let item = |(from, to): (Notation, Target)| Item {
        label: format!("{} to {to}", capitalised(from.name())),
        value: (from, to),
        example: direction_example(from, to),
    };
    let items: Vec<_> = useful.map(item).collect();
    let choose = |&(from, to): &(Notation, Target), shared: &mut Shared| {
        shared.slideshow.turn(from, to);
        None
    };
    Effect::open(Menu {
        title: "Direction",
        selected: place_of(&items, Some((settings.from, settings.target()))),
        items,
        choose,
    })
}

pub(super) fn mistakes(staged: &Staged) -> Effect {
    let item = |rule: WrongRule| Item {
        label: capitalised(&describe_mistake(rule.mistake, &staged.run().expression)),
        value: rule,
        example: Vec::new(),
    };
    let items: Vec<_> = rules_that_change_result(staged.run())
        .into_iter()
        .map(item)
        .collect();
    if items.is_empty() {
        return Effect::tell("No known mistake changes this result.");
    }
    let choose = |&rule: &WrongRule, shared: &mut Shared| {
        shared.slideshow.visualizer.show_mistake(rule);
        None
    };
    let selected = place_of(&items, staged.wrong_rule());
    Effect::open(Menu {
        title: "Mistakes that change this result",
        items,
        selected,
        choose,
    })
}

pub(super) fn ways_to_try(shared: &Shared) -> Effect {
    let item = |(place, problem): (usize, Problem)| {
        let label = match (problem.exercise, problem.question.target()) {
            (Exercise::Moves, to) => format!("Convert to {to}, move by move"),
            (Exercise::Trace(_), Target::Value) => "Evaluate it, in a table".to_owned(),
            (Exercise::Trace(_), to) => format!("Convert to {to}, in a table"),
            (_, to) => format!("Check my {to}"),
        };
        Item {
            label,
            value: (place, problem),
            example: Vec::new(),
        }
    };
    let choose = |(place, problem): &(usize, Problem), shared: &mut Shared| {
        shared.last_way_to_try = *place;
        Some(Effect::open(Trial::open(problem, shared)))
    };
    match Problem::ways_to_try(shared.slideshow.visualizer.run()) {
        Ok(ways) => {
            let selected = Some(shared.last_way_to_try)
                .filter(|&last| last < ways.len())
                .unwrap_or(0);
            Effect::open(Menu {
                title: "Try it yourself",
                items: ways.into_iter().enumerate().map(item).collect(),
                selected,
                choose,
            })
        }
        Err(reason) => Effect::tell(reason),
    }
}

/// One small sum, before and after.
fn direction_example(from: Notation, to: Target) -> Tokens {
    let table = TableChoice::Automatic;
    let sum = read_expression("1 + 2", Notation::Infix, &table);
    let written_in = |notation| {
        tokens_of(
            &rewrite(&sum, notation).unwrap_or_default(),
            notation,
            &table,
        )
    };
    let after = to
        .notation()
        .map_or(vec![("3".to_owned(), Paint::Result)], written_in);
    [
        written_in(from),
        vec![(BECOMES.to_owned(), Paint::Punctuation)],
        after,
    ]
    .concat()
}
