//! What a student wrote, in a form where equivalent spellings are equal.
//!
//! A wrong answer is often malformed, so the right reading cannot be told by well-formedness. Every one is kept.

use std::collections::BTreeSet;

use super::Question;
use super::numerals::{comma_readings, is_too_rough, number, same_value, with_minus};
use crate::explain::{Prose, cause, code, mention_typed, text::clip_end};
use crate::machine::{Batch, Settings, Target};
use crate::number::{Operation, Value};
use crate::syntax::{Expression, Kind, Notation, TokenId, every_reading, fold};

/// A token, apart from its spelling.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Number(Value),
    Name(String),
    Operator(Operation),
    Other,
}

/// One reading of an answer.
struct Reading {
    expression: Expression,
    /// Its tokens other than brackets; for infix, in postfix order.
    keys: Vec<(TokenId, Key)>,
}

pub(super) struct Answer<'a> {
    question: &'a Question,
    /// Whether letter case can be ignored without two of the question's names becoming one.
    any_case: bool,
    /// The likeliest first. Empty if the answer is values.
    readings: Vec<Reading>,
    /// The ways to cut the answer into numbers.
    values: Vec<Vec<String>>,
}

impl<'a> Answer<'a> {
    /// Reads an answer, or says why it cannot be read.
    pub fn read(question: &'a Question, text: &str) -> Result<Self, Prose> {
        let names: BTreeSet<_> = question.expression.names().collect();
        let any_case = names.iter().map(|name| name.to_lowercase()).collect::<BTreeSet<_>>().len() == names.len();
        let mut answer = Self { question, any_case, readings: Vec::new(), values: Vec::new() };
        match question.target().notation() {
            _ if text.trim().is_empty() => return Err("it is blank".into()),
            // A full stop may end the answer as it would a sentence.
            Some(notation) => answer.read_tokens(text.trim_end().strip_suffix('.').unwrap_or(text), notation)?,
            None => answer.read_values(text)?,
        }
        Ok(answer)
    }

    fn read_values(&mut self, typed: &str) -> Result<(), Prose> {
        let text: String = typed.chars().map(fold).collect();
        let text = text.trim().trim_start_matches(['=', '≈']);
        let cuts = match self.question.stack_after {
            Some(_) => vec![text.split([' ', ',', '[', ']']).filter(|word| !word.is_empty()).map(with_minus).collect()],
            None => comma_readings(text).iter().map(|word| vec![with_minus(word)]).collect::<Vec<Vec<_>>>(),
        };
        let is_no_number = |word: &&String| number(word, self.question.settings.budget).is_none();
        let culprit = cuts[0].iter().find(is_no_number).filter(|_| cuts[0].len() > 1).cloned();
        self.values = cuts
            .into_iter()
            .filter(|words| !words.is_empty() && !words.iter().any(|word| is_no_number(&word)))
            .collect();
        let culprit = clip_end(culprit.as_deref().unwrap_or(typed.trim()), 30);
        if self.values.is_empty() {
            Err(format!("{} is not a number such as 7, -0.5 or 1/3", code(culprit)).into())
        } else {
            Ok(())
        }
    }

    fn read_tokens(&mut self, text: &str, notation: Notation) -> Result<(), Prose> {
        let asked = &self.question.expression;
        let lower = Some(text.to_lowercase()).filter(|lower| self.any_case && lower != text);
        let texts = [text].into_iter().chain(lower.as_deref());
        let all: Vec<_> = texts.flat_map(|text| every_reading(text, notation, asked.table())).collect();
        let is_junk = |it: &Expression, id| matches!(it.kind(id), Kind::Unknown | Kind::BadNumber);
        let fault = |it: &Expression| match (0..it.count()).find(|&id| is_junk(it, id)) {
            Some(id) if notation != Notation::Infix => Some(format!("{} is not a token", mention_typed(it, id)).into()),
            _ => it.error().filter(|_| notation == Notation::Infix || it.count() == 0).map(|error| cause(it, error)),
        };
        if let Some(reason) = fault(&all[0]).filter(|_| all.iter().all(|it| fault(it).is_some())) {
            return Err(reason);
        }
        let known: BTreeSet<_> = (0..asked.count()).flat_map(|id| self.keys_of(asked, id)).collect();
        let strangers = |reading: &Reading| {
            reading.keys.iter().filter(|(_, key)| !known.contains(key)).map(|&(id, _)| id).collect::<Vec<_>>()
        };
        self.readings = all.into_iter().filter(|it| fault(it).is_none()).map(|it| self.reading(it)).collect();
        self.readings.sort_by_cached_key(|reading| (strangers(reading).len(), reading.expression.error().is_some()));
        let best = &self.readings[0];
        let is_attempt = best.keys.iter().any(|(_, key)| matches!(key, Key::Operator(_)) && known.contains(key));
        match &strangers(best)[..] {
            all @ [first, ..] if all.len() * 2 > best.keys.len() && !is_attempt => {
                Err(format!("{} is not in the expression", mention_typed(&best.expression, *first)).into())
            }
            _ => Ok(()),
        }
    }

    fn reading(&self, expression: Expression) -> Reading {
        let order: Vec<_> = match expression.notation() {
            Notation::Infix => {
                Batch::new(Settings::default()).tree(&expression).map(|tree| tree.order().to_vec()).unwrap_or_default()
            }
            _ => (0..expression.count()).collect(),
        };
        let keys = order.into_iter().flat_map(|id| self.keys_of(&expression, id).into_iter().map(move |key| (id, key)));
        Reading { keys: keys.collect(), expression }
    }

    /// A signed number is a number and a sign; a bracket is nothing.
    fn keys_of(&self, expression: &Expression, id: TokenId) -> Vec<Key> {
        let text = expression.plain(id);
        let magnitude = |text| number(text, self.question.settings.budget).map_or(Key::Other, Key::Number);
        let sign = Key::Operator(Operation::Negate);
        match (expression.kind(id), expression.operator(id), text.strip_prefix('-')) {
            (_, Some(operator), _) => vec![Key::Operator(operator.computes)],
            (Kind::Number, _, Some(digits)) if self.question.target() == Target::Prefix => {
                vec![sign, magnitude(digits)]
            }
            (Kind::Number, _, Some(digits)) => vec![magnitude(digits), sign],
            (Kind::Number, ..) => vec![magnitude(&text)],
            (Kind::Name | Kind::Target, ..) => {
                vec![Key::Name(if self.any_case { text.to_lowercase() } else { text.to_string() })]
            }
            _ => Vec::new(),
        }
    }

    /// Our own output always has the usual reading, even where a mistake has left it malformed.
    fn read_ours(&self, text: &str) -> Option<Reading> {
        let notation = self.question.target().notation()?;
        every_reading(text, notation, self.question.expression.table()).into_iter().next().map(|it| self.reading(it))
    }

    /// Whether the answer says the same as `ours`, brackets in postfix and prefix apart.
    pub fn matches(&self, ours: &str) -> bool {
        // With no spaces at all, operands of several characters can be told apart only by what they should be.
        let is_run_together = |reading: &Reading| reading.expression.source().trim() == ours.replace(' ', "");
        if self.readings.iter().any(is_run_together) {
            return true;
        }
        let Some(ours) = self.read_ours(ours) else {
            let (wanted, budget) = (ours.split(' '), self.question.settings.budget);
            let agree = |words: &Vec<String>| {
                words.len() == wanted.clone().count()
                    && words.iter().zip(wanted.clone()).all(|(given, wanted)| same_value(given, wanted, budget))
            };
            return self.values.iter().any(agree);
        };
        self.readings
            .iter()
            .any(|reading| reading.keys.iter().map(|(_, key)| key).eq(ours.keys.iter().map(|(_, key)| key)))
    }

    /// Whether it is `ours` to one decimal place, where more are needed.
    pub fn is_too_rough(&self, ours: &str) -> bool {
        let budget = self.question.settings.budget;
        self.values.iter().any(|words| matches!(&words[..], [given] if is_too_rough(given, ours, budget)))
    }

    pub fn has_needless_brackets(&self) -> bool {
        let polish = self.tokens().filter(|expression| expression.notation() != Notation::Infix);
        polish.is_some_and(|expression| (0..expression.count()).any(|id| expression.kind(id).is_bracket()))
    }

    /// The answer under its likeliest reading, unless it is values.
    pub fn tokens(&self) -> Option<&Expression> {
        self.readings.first().map(|reading| &reading.expression)
    }

    /// The place of the first token that differs from `ours`, with what each has there, marked for prose.
    pub fn first_difference(&self, ours: &str) -> Option<(usize, Option<String>, Option<String>)> {
        let (theirs, ours) = (self.readings.first()?, self.read_ours(ours)?);
        let in_text_order = |reading: &Reading| {
            let mut keys = reading.keys.clone();
            keys.sort_by_key(|&(id, _)| id);
            keys
        };
        let (given, wanted) = (in_text_order(theirs), in_text_order(&ours));
        let key_at = |keys: &[(TokenId, Key)], place: usize| keys.get(place).map(|(_, key)| key.clone());
        let place =
            (0..given.len().max(wanted.len())).find(|&place| key_at(&given, place) != key_at(&wanted, place))?;
        let mention = |keys: &[(TokenId, Key)], from: &Reading| {
            keys.get(place).map(|&(id, _)| mention_typed(&from.expression, id))
        };
        Some((place, mention(&given, theirs), mention(&wanted, &ours)))
    }
}
