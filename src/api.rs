//! The public interface: small, and with nothing of the machines' own types in it.

use std::fmt;
use std::ops::Range;

use crate::explain::{Detail, Row, Terms, cause, why};
use crate::machine::{self, Batch, Run, Settings, Target};
use crate::number::Value;
use crate::syntax::{self, Expression, Fix, add_binding, likely_fix, read_expression};
use crate::{Method, Notation, Numbers};

/// How an expression is read and worked. The default is infix to postfix, by the simple method, with exact numbers.
#[derive(Clone, Debug, Default)]
pub struct Options(Settings);

impl Options {
    /// Sets the notation of the input.
    #[must_use]
    pub fn reading(mut self, notation: Notation) -> Self {
        self.0.from = notation;
        self
    }

    /// Sets the notation to convert to. Without one it is postfix, or infix for postfix input.
    #[must_use]
    pub fn writing(mut self, notation: Notation) -> Self {
        self.0.to = Some(notation.into());
        self
    }

    /// Sets which version of the conversion a [`Stepper`] shows.
    #[must_use]
    pub fn method(mut self, method: Method) -> Self {
        self.0.method = Some(method);
        self
    }

    /// Sets the kind of arithmetic.
    #[must_use]
    pub fn numbers(mut self, numbers: Numbers) -> Self {
        self.0.numbers = numbers;
        self
    }

    /// Gives a name a value, such as `7`, `-0.5` or `1/3`.
    ///
    /// # Errors
    /// If `name` is not a name, or `value` is not a number.
    pub fn value(mut self, name: &str, value: &str) -> Result<Self, Error> {
        add_binding(&mut self.0.values, name, value, self.0.budget).map_err(|message| Error {
            message,
            span: 0..value.len(),
            fix: None,
        })?;
        Ok(self)
    }

    fn read(&self, text: &str) -> Expression {
        read_expression(text, self.0.from, &self.0.table)
    }
}

/// Writes an expression in another notation.
///
/// # Errors
/// If the expression is malformed.
pub fn convert(expression: &str, options: &Options) -> Result<String, Error> {
    let expression = options.read(expression);
    Batch::new(options.0.clone()).convert(&expression).map_err(|error| Error::new(&expression, error))
}

/// Works out the value of an expression.
///
/// # Errors
/// If the expression is malformed, a name has no value, or an operation has no result.
pub fn evaluate(expression: &str, options: &Options) -> Result<Number, Error> {
    let expression = options.read(expression);
    let mut batch = Batch::new(Settings { to: Some(Target::Value), ..options.0.clone() });
    batch.evaluate(&expression).map(Number).map_err(|error| Error::new(&expression, error))
}

/// A result. It displays as `shunt eval` prints it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(Value);

impl Number {
    /// The nearest float, which is infinite for a number too large to have one.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }

    /// Whether it is an integer or a fraction, and not a float.
    pub fn is_exact(&self) -> bool {
        !self.0.is_float()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// What is wrong with an expression, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    span: Range<usize>,
    fix: Option<String>,
}

impl Error {
    fn new(expression: &Expression, error: syntax::Error) -> Self {
        let fix = if let Some(Fix::Rewrite { text, .. }) = likely_fix(expression) { Some(text) } else { None };
        Self {
            message: cause(expression, error).quoted(),
            span: expression.span(expression.culprit(error)).range(),
            fix,
        }
    }

    /// The bytes of the input that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The whole expression as it was probably meant, where that is clear.
    pub fn fix(&self) -> Option<&str> {
        self.fix.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Steps through the conversion of an expression and then its evaluation, in either direction.
///
/// A malformed expression can be stepped up to its fault. A name with no value is carried along as it is.
#[derive(Clone, Debug)]
pub struct Stepper(machine::Stepper);

impl Stepper {
    /// Starts before the first step.
    pub fn new(expression: &str, options: &Options) -> Self {
        Self(machine::Stepper::new(Run::new(expression, options.0.clone())))
    }

    /// Takes one step. Like every move, it says whether the place changed.
    pub fn forward(&mut self) -> bool {
        self.0.forward()
    }

    /// Undoes one step.
    pub fn back(&mut self) -> bool {
        self.0.back()
    }

    /// Finishes the token being scanned or, if it is finished, the next one.
    pub fn next_token(&mut self) -> bool {
        self.0.next_token()
    }

    /// Goes back to just before the token being scanned.
    pub fn previous_token(&mut self) -> bool {
        self.0.previous_token()
    }

    /// Goes to a step, or to the last if there are fewer.
    pub fn seek(&mut self, step: usize) -> bool {
        self.0.seek(step)
    }

    /// The present step.
    pub fn step(&self) -> Step {
        let (run, at) = (self.0.run(), self.0.at());
        let Row { token, action, stack, output } = Row::new(Terms::new(run, Detail::Complete), at, usize::MAX);
        Step { number: at.step, token, action, why: why(run, at).plain(), stack, output }
    }

    /// The fault that the last step meets, if there is one.
    pub fn error(&self) -> Option<Error> {
        self.0.run().error.map(|error| Error::new(&self.0.run().expression, error))
    }
}

/// One step, with the state that it leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many steps have been taken.
    pub number: usize,
    /// The scanned token; `None` before the first and past the last.
    pub token: Option<String>,
    /// What was done, such as `output`, `push`, `compare`, `pop`, `discard` or `apply`.
    pub action: &'static str,
    /// The reason, for a student to read. Its wording may change.
    pub why: String,
    /// The stack, bottom first.
    pub stack: Vec<String>,
    /// The output so far. With two stacks, the second of them.
    pub output: Vec<String>,
}
