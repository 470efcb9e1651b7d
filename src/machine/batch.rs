//! Runs the algorithms to the end and keeps no events. One batch serves line after line without
//! allocating.

use std::borrow::Cow;

use super::factorials::{clarify_factorials, has_factorial_in_infix};
use super::rules::Rules;
use super::settings::Settings;
use super::tree::Tree;
use super::writer::Writer;
use crate::algorithm::{
    Calculator, Evaluator, Side, Slot, Stack, Storage, Unobserved, Values, Yard, convert, evaluate,
};
use crate::number::{Bindings, Value, as_truth};
use crate::syntax::{Direction, Error, ErrorKind, Expression, Notation, TokenId};

pub(crate) struct Batch {
    settings: Settings,
    rules: Rules,
    direction: Direction,
    first_popped: Side,
    /// The values of names, with the assignments of earlier lines.
    bindings: Bindings,
    operators: Storage<TokenId>,
    values: Storage<Slot>,
    /// The tokens in the order that the evaluator takes them.
    order: Vec<TokenId>,
}

impl Batch {
    pub fn new(settings: Settings) -> Self {
        Self {
            rules: settings.rules(),
            direction: settings.direction(),
            first_popped: settings.first_popped(),
            bindings: settings.values.clone(),
            operators: settings.new_stack(),
            values: settings.new_stack(),
            order: Vec::new(),
            settings,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn bindings(&self) -> &Bindings {
        &self.bindings
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Value, Error> {
        self.put_in_order(expression)?;
        self.evaluate_order(expression, Values::Required)?
            .ok_or(ErrorKind::NoValue.at(0))
    }

    /// A value of the expression as it is printed, if that is as `true` or `false`.
    pub fn word_for(&self, expression: &Expression, value: &Value) -> Option<&'static str> {
        // Nearly every value is ruled out here, with no search of the tokens.
        as_truth(value)?;
        expression.truth_words(&self.bindings)?.word_for(value)
    }

    /// The expression in the settings' target notation, with one space between tokens.
    pub fn convert(&mut self, expression: &Expression) -> Result<String, Error> {
        let expression = &*with_clear_factorials(Cow::Borrowed(expression));
        let notation = self
            .settings
            .target()
            .notation()
            .unwrap_or(Notation::Postfix);
        // The conversion's own output stands as it is, even where a mistake has left it without a
        // tree.
        if self.order_is(notation) {
            let rules = self.rules;
            return Ok(spell(
                expression,
                self.put_in_order(expression)?,
                notation,
                &rules,
            ));
        }
        let tree = self.tree(expression)?;
        let root = tree.root().ok_or(ErrorKind::MissingOperator.at(0))?;
        Ok(Writer {
            expression,
            tree: &tree,
            writes_brackets: self.rules.writes_brackets,
            brackets: self.settings.brackets,
            always_bracketed: &[],
        }
        .whole(root, notation))
    }

    pub fn tree(&mut self, expression: &Expression) -> Result<Tree, Error> {
        self.put_in_order(expression)?;
        self.evaluate_order(expression, Values::Ignored)?;
        Ok(Tree::new(
            expression,
            std::mem::take(&mut self.order),
            self.first_popped,
        ))
    }

    /// Whether the evaluator's order is already the answer, with no need for a tree.
    fn order_is(&self, notation: Notation) -> bool {
        let from = self.settings.from;
        match notation {
            Notation::Postfix => from == Notation::Infix,
            Notation::Prefix if self.rules.scan_for_prefix == Direction::FromLeft => {
                from != Notation::Prefix
            }
            Notation::Prefix => from == Notation::Infix && self.direction == Direction::FromRight,
            Notation::Infix => false,
        }
    }

    /// Puts the tokens in the order that the evaluator takes them. For infix, that is the
    /// conversion.
    pub(super) fn put_in_order(&mut self, expression: &Expression) -> Result<&[TokenId], Error> {
        expression.well_formed()?;
        self.order.clear();
        if expression.notation() == Notation::Infix {
            self.operators.clear();
            let mut yard = Yard::new(
                expression,
                self.direction,
                &mut self.operators,
                &mut self.order,
                None,
            );
            let tokens = expression.scan(self.direction);
            convert(tokens, &mut yard, &self.rules.conversion)?;
        } else {
            self.order.extend(scanning_order(expression));
        }
        Ok(&self.order)
    }

    fn evaluate_order(&mut self, expression: &Expression, values: Values) -> Result<Slot, Error> {
        self.values.clear();
        let Settings {
            numbers, budget, ..
        } = self.settings;
        let mut evaluator = Evaluator {
            expression,
            stack: &mut self.values,
            calculator: Calculator::new(
                expression,
                &self.bindings,
                self.rules.evaluation,
                numbers,
                budget,
                values,
            ),
            first_popped: self.first_popped,
            observer: &mut Unobserved,
        };
        let answer = evaluate(self.order.iter().copied(), &mut evaluator)?;
        if let Some(assigned) = evaluator.calculator.into_assigned() {
            self.bindings.extend(assigned);
        }
        Ok(answer)
    }
}

/// The expression, spelt so that what is written from it reads back with the same meaning.
pub(crate) fn with_clear_factorials(mut expression: Cow<'_, Expression>) -> Cow<'_, Expression> {
    if has_factorial_in_infix(&expression)
        && let Ok(tree) = Batch::new(Settings::default()).tree(&expression)
    {
        clarify_factorials(expression.to_mut(), &tree);
    }
    expression
}

/// An expression in a notation, by the right rules and with no limit on the stack.
pub(crate) fn rewrite(expression: &Expression, to: Notation) -> Result<String, Error> {
    Batch::new(Settings {
        from: expression.notation(),
        to: Some(to.into()),
        ..Settings::default()
    })
    .convert(expression)
}

/// The tokens of postfix from the left, or of prefix from the right, without a final `;`.
pub(super) fn scanning_order(expression: &Expression) -> impl Iterator<Item = TokenId> {
    let direction = if expression.notation() == Notation::Prefix {
        Direction::FromRight
    } else {
        Direction::FromLeft
    };
    let final_semicolon = if expression.ends_with_semicolon() {
        Some(expression.count() - 1)
    } else {
        None
    };
    expression
        .scan(direction)
        .filter(move |&token| Some(token) != final_semicolon)
}

/// The conversion's output as text. Prefix is output from its last token to its first.
pub(super) fn spell(
    expression: &Expression,
    output: &[TokenId],
    notation: Notation,
    rules: &Rules,
) -> String {
    let is_prefix = notation == Notation::Prefix;
    if let Some(rearrange) = rules.rearrange {
        let mut tokens = output.to_vec();
        if is_prefix {
            tokens.reverse();
        }
        rearrange(expression, notation, &mut tokens);
        spaced(expression, tokens.iter())
    } else if is_prefix {
        spaced(expression, output.iter().rev())
    } else {
        spaced(expression, output.iter())
    }
}

fn spaced<'a>(expression: &Expression, tokens: impl Iterator<Item = &'a TokenId>) -> String {
    let mut text = String::new();
    for (place, &token) in tokens.enumerate() {
        if place > 0 {
            text.push(' ');
        }
        text.push_str(&expression.symbol(token));
    }
    text
}
