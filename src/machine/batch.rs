//! Runs the machines to the end and keeps no events. One batch serves line after line without allocating.

use super::calculator::{Calculator, Slot, Values};
use super::converter::Converter;
use super::evaluator::Evaluator;
use super::stack::{AnyStack, Stack, with_stack};
use super::{Mistake, Settings, Tree, Writer};
use crate::number::{Bindings, Value};
use crate::syntax::{Error, ErrorKind, Expression, Kind, Notation, TokenId};

pub(crate) struct Batch {
    settings: Settings,
    /// The values of names, with the assignments of earlier lines.
    bindings: Bindings,
    operators: AnyStack<TokenId>,
    values: AnyStack<Slot>,
    order: Vec<TokenId>,
}

impl Batch {
    pub fn new(settings: Settings) -> Self {
        let (operators, values) = (AnyStack::new(&settings), AnyStack::new(&settings));
        Self { bindings: settings.values.clone(), settings, operators, values, order: Vec::new() }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn bindings(&self) -> &Bindings {
        &self.bindings
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Value, Error> {
        self.arrange(expression)?;
        self.reduce(expression, Values::Required)?.ok_or(ErrorKind::NoValue.at(0))
    }

    /// The expression in the settings' target notation, with one space between tokens.
    pub fn convert(&mut self, expression: &Expression) -> Result<String, Error> {
        let notation = self.settings.target().notation().unwrap_or(Notation::Postfix);
        // The converter's own output stands as it is, even where a mistake has left it without a tree.
        if self.order_is(notation) {
            self.arrange(expression)?;
            return Ok(spell(expression, &self.order, notation));
        }
        let tree = self.tree(expression)?;
        let root = tree.root().ok_or(ErrorKind::MissingOperator.at(0))?;
        Ok(Writer { expression, tree: &tree, rules: self.settings.rules }.whole(root, notation))
    }

    pub fn tree(&mut self, expression: &Expression) -> Result<Tree, Error> {
        self.arrange(expression)?;
        self.reduce(expression, Values::Ignored)?;
        Ok(grow_tree(expression, std::mem::take(&mut self.order), &self.settings))
    }

    /// Whether the arranged tokens are already the answer, with no need for a tree.
    fn order_is(&self, notation: Notation) -> bool {
        let Settings { from, rules, .. } = self.settings;
        match notation {
            Notation::Postfix => from == Notation::Infix,
            Notation::Prefix if rules.has(Mistake::PrefixMirrored) => from != Notation::Prefix,
            Notation::Prefix => from == Notation::Infix && self.settings.scans_from_right(),
            Notation::Infix => false,
        }
    }

    /// Puts the tokens in the order that the evaluator takes them.
    fn arrange(&mut self, expression: &Expression) -> Result<(), Error> {
        expression.well_formed()?;
        self.order.clear();
        if expression.notation() != Notation::Infix {
            self.order.extend(scanning_order(expression));
            return Ok(());
        }
        with_stack!(&mut self.operators, |stack| convert(expression, &self.settings, stack, &mut self.order))
    }

    fn reduce(&mut self, expression: &Expression, values: Values) -> Result<Slot, Error> {
        let mut calculator = Calculator::new(expression, &self.settings, values, &mut self.bindings);
        with_stack!(&mut self.values, |stack| {
            let mut evaluator = Evaluator::new(expression, &self.settings, &mut calculator, stack);
            for &id in &self.order {
                evaluator.finish(id)?;
            }
            let result = stack.pop().flatten();
            // Only a mistaken conversion leaves more than one value.
            stack.peek().map_or(Ok(result), |_| Err(ErrorKind::MissingOperator.at(0)))
        })
    }
}

/// An expression in a notation, by the right rules and with no limit on the stack.
pub(crate) fn rewrite(expression: &Expression, to: Notation) -> Result<String, Error> {
    Batch::new(Settings { from: expression.notation(), to: Some(to.into()), ..Settings::default() }).convert(expression)
}

pub(super) fn convert<S: Stack<TokenId>>(
    expression: &Expression,
    settings: &Settings,
    stack: &mut S,
    output: &mut Vec<TokenId>,
) -> Result<(), Error> {
    let converter = Converter::new(expression, settings, stack);
    // The two arms are compiled apart, and the first loses every test for another method, direction or mistake.
    match converter.into_plain() {
        Ok(plain) => plain.finish(output),
        Err(other) => other.finish(output),
    }
}

/// The tokens of postfix from the left, or of prefix from the right.
pub(super) fn scanning_order(expression: &Expression) -> impl Iterator<Item = TokenId> {
    let count = expression.count();
    let count = count - TokenId::from(count > 0 && expression.kind(count - 1) == Kind::Semicolon);
    (0..count).map(move |place| if expression.notation() == Notation::Prefix { count - 1 - place } else { place })
}

pub(super) fn grow_tree(expression: &Expression, order: Vec<TokenId>, settings: &Settings) -> Tree {
    let tree = Tree::new(expression, order, settings.scans_from_right());
    if settings.rules.has(Mistake::OperandsSwapped) { tree.swapped() } else { tree }
}

/// The converter's output as text. Prefix is output from its last token to its first.
pub(super) fn spell(expression: &Expression, output: &[TokenId], notation: Notation) -> String {
    let mut text = String::new();
    for place in 0..output.len() {
        let id = output[if notation == Notation::Prefix { output.len() - 1 - place } else { place }];
        text.extend([if place == 0 { "" } else { " " }, &expression.symbol(id)]);
    }
    text
}
