//! The keys that give settings, at the top of a lesson's file or on a slide.

use super::limits::Limits;
use super::section::Section;
use super::setup::Setup;
use crate::algorithm::MAX_CAPACITY;
use crate::diagnosis::{Mistake, WrongRule};
use crate::number::{Bindings, Budget};
use crate::syntax::{TableChoice, add_binding, parse_bindings};

pub(super) const SETTING_KEYS: &[&str] = &[
    "from", "to", "method", "numbers", "table", "values", "stack", "capacity", "view", "mistake",
    "step",
];

/// Finds the table that a lesson names, or says why it cannot.
pub(crate) type Tables<'a> = &'a dyn Fn(&str) -> Result<TableChoice, String>;

pub(super) fn read_setup(section: &Section<'_>, tables: Tables<'_>, limits: Limits) -> Setup {
    Setup {
        from: section.choice("from"),
        to: section.choice("to"),
        method: section.choice("method"),
        numbers: section.choice("numbers"),
        table: section.read("table", |name: String| {
            TableChoice::named(&name).map_or_else(|| tables(&name), Ok)
        }),
        values: section
            .read("values", |given| values(given, limits))
            .unwrap_or_default(),
        stack: section.choice("stack"),
        capacity: section.read("capacity", check_capacity),
        view: section.choice("view"),
        wrong_rule: section.choice::<Mistake>("mistake").map(WrongRule::from),
        step: section.get("step"),
    }
}

fn values(given: toml::Value, limits: Limits) -> Result<Bindings, String> {
    let count = match &given {
        toml::Value::String(list) => list.matches('=').count(),
        toml::Value::Table(table) => table.len(),
        _ => 0,
    };
    if count > limits.values {
        return Err(format!("`values` may have {} names here", limits.values));
    }
    read_values(given, limits.budget)
}

fn read_values(given: toml::Value, budget: Budget) -> Result<Bindings, String> {
    const USAGE: &str = "write values as \"a=7, b=1/3\" or as { a = 7, b = \"1/3\" }";
    if let Some(list) = given.as_str() {
        return parse_bindings(list, budget);
    }
    let mut bindings = Bindings::default();
    for (name, value) in given.as_table().ok_or(USAGE)? {
        let written = match value {
            toml::Value::String(text) => text.clone(),
            toml::Value::Integer(whole) => whole.to_string(),
            toml::Value::Float(decimal) => decimal.to_string(),
            _ => return Err(USAGE.to_owned()),
        };
        add_binding(&mut bindings, name, &written, budget)?;
    }
    Ok(bindings)
}

fn check_capacity(slots: u32) -> Result<u32, String> {
    match slots {
        1..=MAX_CAPACITY => Ok(slots),
        _ => Err(format!("capacity must be from 1 to {MAX_CAPACITY}")),
    }
}
