//! How a program wants an expression written, and the question that a probe then becomes.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::question::Question;
use crate::explain::respell;
use crate::machine::{Batch, Run, Settings, Target, rewrite};
use crate::number::{Numbers, Value};
use crate::syntax::{Expression, Notation, TableChoice, read_expression};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operands {
    SmallLetters,
    Capitals,
    Digits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Dialect {
    operands: Operands,
    /// What stands between two tokens.
    gap: &'static str,
}

/// One expression, ready to be given to the program.
#[derive(Clone, Debug)]
pub(crate) struct Probe {
    /// The probe as the checklist has it.
    pub(super) shape: String,
    /// The probe as infix in the classic symbols, with its final operands.
    pub(super) infix: String,
    /// What the program is given.
    pub input: String,
    pub question: Question,
}

impl Probe {
    pub fn is_infix(&self) -> bool {
        self.question.settings.from == Notation::Infix
    }
}

impl Dialect {
    /// The ways to try, likeliest first.
    pub fn candidates(settings: &Settings) -> Vec<Self> {
        use Operands::*;
        let kinds: &[_] = if settings.target() == Target::Value {
            &[Digits]
        } else {
            &[SmallLetters, Capitals, Digits]
        };
        let mut dialects = Vec::new();
        for &operands in kinds {
            dialects.extend(["", " "].map(|gap| Self { operands, gap }));
        }
        if settings.from != Notation::Infix {
            dialects.push(Self {
                operands: Digits,
                gap: ",",
            });
        }
        dialects
    }

    pub fn gap(self) -> &'static str {
        self.gap
    }

    pub fn describe(self) -> String {
        let operands = match self.operands {
            Operands::SmallLetters => "small letters",
            Operands::Capitals => "capital letters",
            Operands::Digits => "single digits",
        };
        let gap = match self.gap {
            "" => "no spaces",
            " " => "a space",
            _ => "a comma",
        };
        format!("{operands}, with {gap} between the tokens")
    }

    /// `shape` is infix whose operands are letters from `a` on, or digits. `None` if the table
    /// lacks an operator.
    pub fn probe(self, shape: &str, settings: &Settings) -> Option<Probe> {
        let infix = if settings.target() == Target::Value {
            with_telling_digits(shape)?
        } else {
            self.with_operands(shape)
        };
        let spaced = with_spaces(&infix);
        let own_symbols = match &settings.table {
            TableChoice::Fixed(table) => respell(&spaced, Notation::Infix, table)?,
            TableChoice::Automatic => spaced,
        };
        let mut expression = read_expression(&own_symbols, Notation::Infix, &settings.table);
        if settings.from != Notation::Infix {
            expression = read_expression(
                &rewrite(&expression, settings.from).ok()?,
                settings.from,
                &settings.table,
            );
        }
        let has_word = expression.operators().any(|operator| operator.is_word());
        let gap = if self.gap.is_empty() && has_word {
            " "
        } else {
            self.gap
        };
        let input = (0..expression.count())
            .map(|id| expression.lexeme(id))
            .collect::<Vec<_>>()
            .join(gap);
        let question = Question::new(expression, settings.clone());
        if question.right_result().is_err() {
            return None;
        }
        Some(Probe {
            shape: shape.to_owned(),
            infix,
            input,
            question,
        })
    }

    fn with_operands(self, shape: &str) -> String {
        match self.operands {
            Operands::SmallLetters => shape.to_owned(),
            Operands::Capitals => shape.to_uppercase(),
            Operands::Digits => with_digits(shape, |letter| (letter + 1) % 10),
        }
    }
}

/// Each character is a token, but for the digits of one number.
fn with_spaces(infix: &str) -> String {
    let mut spaced = String::new();
    for symbol in infix.chars() {
        let goes_on_number =
            symbol.is_ascii_digit() && spaced.ends_with(|c: char| c.is_ascii_digit());
        if !spaced.is_empty() && !goes_on_number {
            spaced.push(' ');
        }
        spaced.push(symbol);
    }
    spaced
}

/// `digit_for` is given 0 for `a`, 1 for `b`, and so on.
fn with_digits(shape: &str, digit_for: impl Fn(u32) -> u32) -> String {
    let mut text = String::new();
    for symbol in shape.chars() {
        let letter = u32::from(symbol).checked_sub('a'.into());
        let digit = letter.and_then(|letter| char::from_digit(digit_for(letter), 10));
        text.push(digit.unwrap_or(symbol));
    }
    text
}

/// Digits for which every value on the way is small and every division is exact, and which tell as
/// many mistakes apart as can be.
fn with_telling_digits(shape: &str) -> Option<String> {
    const CHOICES_TRIED: u32 = 4096;
    const CHOICES_COMPARED: usize = 4;
    // An odd multiplier walks through the choices in a scattered order, and in the same order every
    // time.
    const STRIDE: u32 = 0x9e37_79b1;
    if !shape.contains(char::is_alphabetic) {
        return Some(shape.to_owned());
    }
    // Only with a 1 in the middle is a chain of powers small, and different when grouped from the
    // left.
    let shape = &shape.replace("^b^", "^1^");
    let settings = Settings {
        to: Some(Target::Value),
        ..Settings::default()
    };
    let mut exact = Batch::new(settings.clone());
    let mut whole = Batch::new(Settings {
        numbers: Numbers::Int,
        ..settings.clone()
    });
    let mut choices = Vec::new();
    for count in 1..=CHOICES_TRIED {
        // Three bits for each letter choose its digit, from 2 to 9.
        let bits = count.wrapping_mul(STRIDE);
        let text = with_digits(shape, |letter| 2 + (bits >> (3 * (letter % 10))) % 8);
        let expression = read_expression(&text, Notation::Infix, &settings.table);
        let value = small_value(&mut whole, &expression);
        let is_tidy = value.is_some_and(|value| value.abs() > 1)
            && value == small_value(&mut exact, &expression);
        if is_tidy && stays_small(&Run::of(expression.clone(), settings.clone())) {
            choices.push(expression);
        }
        if choices.len() == CHOICES_COMPARED {
            break;
        }
    }
    let best = choices.into_iter().max_by_key(|expression| {
        count_wrong_answers(Question::new(expression.clone(), settings.clone()))
    })?;
    Some(best.source().to_owned())
}

/// Values that fit a `char`, even when the code of `'0'` is added to them.
const SMALL: RangeInclusive<i64> = -40..=79;

fn small_value(batch: &mut Batch, expression: &Expression) -> Option<i64> {
    let value = batch.evaluate(expression).ok()?.as_small()?;
    if SMALL.contains(&value) {
        Some(value)
    } else {
        None
    }
}

fn stays_small(run: &Run) -> bool {
    (0..run.tree.count()).all(|node| {
        run.value(node)
            .and_then(Value::as_small)
            .is_some_and(|it| SMALL.contains(&it))
    })
}

/// How many different answers the known mistakes give.
fn count_wrong_answers(question: Question) -> usize {
    let wrong = question.wrong_results(Way::WithStack);
    let answers: BTreeSet<_> = wrong.iter().map(|(_, answer)| answer).collect();
    answers.len()
}
