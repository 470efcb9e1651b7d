//! Which notation a text is read in, where the user has named none, and what it is then turned
//! into.

use crate::choice::Choice;
use crate::lesson::Setup;
use crate::machine::{Run, Settings, Target, rewrite};
use crate::syntax::{
    Error, Expression, Fix, Notation, likely_fix, read_expression, sound_notation,
};

/// A longer text that is well formed in one notation is not so in another by chance.
const MAX_AMBIGUOUS_TOKENS: u32 = 200;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reading {
    /// Whether the user has named the notation, so that text in another one is a fault.
    is_named: bool,
    /// The target that was last chosen for each notation.
    targets: [Option<Target>; Notation::ALL.len()],
}

impl Reading {
    /// What a command line asks for.
    pub fn new(setup: &Setup) -> Self {
        let mut reading = Self {
            is_named: setup.from.is_some(),
            ..Self::default()
        };
        for &from in Notation::ALL {
            reading.targets[from.index()] = setup.to.filter(|&to| to != from.into());
        }
        reading
    }

    pub fn is_named(&self) -> bool {
        self.is_named
    }

    /// Keeps the target for the next text in this notation.
    pub fn remember(&mut self, from: Notation, to: Target) {
        self.targets[from.index()] = Some(to);
    }

    /// From now on any notation may be typed.
    pub fn allow_any_notation(&mut self) {
        self.is_named = false;
    }

    /// Runs a text in the notation of `settings` or, if it is well formed only in another, in that
    /// one.
    pub fn run(&self, text: &str, settings: Settings) -> Run {
        let mut expression = read_expression(text, settings.from, &settings.table);
        if !self.is_named
            && let Some(likelier) = likelier_reading(&expression)
        {
            expression = likelier;
        }
        let from = expression.notation();
        let has_value = !expression.has_bare_symbol()
            && expression
                .names()
                .all(|name| settings.values.get(&name).is_some());
        let to = match self.targets[from.index()] {
            None if from != Notation::Infix && has_value => Some(Target::Value),
            chosen => chosen,
        };
        Run::of(
            expression,
            Settings {
                from,
                to,
                ..settings
            },
        )
    }
}

/// The expression's text read in another notation, if it is malformed in its own and does better in
/// that.
fn likelier_reading(expression: &Expression) -> Option<Expression> {
    let fault = expression.error()?;
    if let Some(Fix::ReadAs(notation)) = likely_fix(expression) {
        return Some(read_as(expression, notation));
    }
    if expression.notation() == Notation::Infix || expression.count() == 0 {
        return None;
    }
    // Infix that is half typed should have the faults of infix, whatever was on the stage before.
    let infix = read_as(expression, Notation::Infix);
    let is_infix = match infix.error() {
        Some(_) if expression.source().contains('(') => true,
        Some(other) => {
            expression.notation() == Notation::Postfix
                && start_of(&infix, other) > start_of(expression, fault)
        }
        None => true,
    };
    if is_infix { Some(infix) } else { None }
}

/// Another notation in which a well-formed text means something else, as `+AB` does in prefix.
pub(crate) fn other_meaning(expression: &Expression) -> Option<Notation> {
    // Prefix and postfix are read with their brackets left out, but whoever types brackets and gets
    // infix meant infix.
    if expression.error().is_some()
        || expression.count() > MAX_AMBIGUOUS_TOKENS
        || expression.source().contains('(')
    {
        return None;
    }
    let other = read_expression(
        expression.source(),
        sound_notation(expression)?,
        &expression.table_choice(),
    );
    let differs =
        rewrite(&other, Notation::Postfix).ok() != rewrite(expression, Notation::Postfix).ok();
    if differs && (other.is_sound_with_operator() || expression.is_sound_with_operator()) {
        Some(other.notation())
    } else {
        None
    }
}

fn read_as(expression: &Expression, notation: Notation) -> Expression {
    read_expression(expression.source(), notation, &expression.table_choice())
}

/// The byte at which the token at fault starts.
fn start_of(expression: &Expression, fault: Error) -> u32 {
    expression.span(expression.culprit(fault)).start
}
