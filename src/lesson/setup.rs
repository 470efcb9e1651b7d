//! The settings that an expression is shown with.

use crate::algorithm::StackKind;
use crate::diagnosis::WrongRule;
use crate::machine::{Method, Settings, Target};
use crate::number::{Bindings, Numbers};
use crate::syntax::{Notation, TableChoice};

choice! {
    /// What the visualizer shows beside or under its stage.
    #[derive(Default)]
    pub(crate) enum View {
        /// Algorithm
        #[default]
        Algorithm = "algorithm",
        /// Trace
        Trace = "trace",
        /// Precedence
        Precedence = "precedence",
        /// Tree
        Tree = "tree",
        /// Memory
        Memory = "memory",
        /// By hand
        ByHand = "by-hand",
        /// What if
        WhatIf = "what-if",
    }
}

impl View {
    /// What two of them say when they have nothing to show.
    pub const NO_MISTAKE: &str = "No known mistake changes this result.";
    pub const NOTHING_BY_HAND: &str =
        "This expression is malformed, so it has no operations to bracket.";
}

/// Settings that a lesson, a slide or a command line may give or leave out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setup {
    pub from: Option<Notation>,
    pub to: Option<Target>,
    pub method: Option<Method>,
    pub numbers: Option<Numbers>,
    pub table: Option<TableChoice>,
    pub values: Bindings,
    pub stack: Option<StackKind>,
    pub capacity: Option<u32>,
    pub view: Option<View>,
    /// What the What if view opens on.
    pub wrong_rule: Option<WrongRule>,
    pub step: Option<usize>,
}

impl Setup {
    /// These settings, with `fallback` for those that are left out.
    pub fn or(&self, fallback: &Self) -> Self {
        let mut values = fallback.values.clone();
        values.extend(self.values.clone());
        Self {
            from: self.from.or(fallback.from),
            to: self.to.or(fallback.to),
            method: self.method.or(fallback.method),
            numbers: self.numbers.or(fallback.numbers),
            table: self.table.clone().or_else(|| fallback.table.clone()),
            values,
            stack: self.stack.or(fallback.stack),
            capacity: self.capacity.or(fallback.capacity),
            view: self.view.or(fallback.view),
            wrong_rule: self.wrong_rule.or(fallback.wrong_rule),
            step: self.step.or(fallback.step),
        }
    }

    pub fn settings(&self) -> Settings {
        Settings {
            from: self.from.unwrap_or_default(),
            to: self.to,
            method: self.method,
            numbers: self.numbers.unwrap_or_default(),
            table: self.table.clone().unwrap_or_default(),
            values: self.values.clone(),
            stack: self.stack.unwrap_or_default(),
            capacity: self.capacity,
            ..Settings::default()
        }
    }
}

impl From<&Settings> for Setup {
    fn from(settings: &Settings) -> Self {
        Self {
            from: Some(settings.from),
            to: settings.to,
            method: settings.method,
            numbers: Some(settings.numbers),
            table: Some(settings.table.clone()),
            values: settings.values.clone(),
            stack: Some(settings.stack),
            capacity: settings.capacity,
            ..Self::default()
        }
    }
}
