//! What a student wrote, in a form where equivalent spellings are equal.
//!
//! A wrong answer is often malformed, so the right reading cannot be told by well-formedness. Every one is kept.

use std::collections::BTreeSet;

use super::numerals::{
    comma_readings, is_too_rough, number, same_value, stack_values, with_minus, without_whole_part,
};
use super::respellings::{allows_any_case, respellings, sole_exclamation};
use super::written::{Meaning, Written, without_brackets};
use crate::diagnosis::Question;
use crate::explain::{Prose, cause, code, mention_typed, text::clip_end};
use crate::machine::{Batch, Settings, Target};
use crate::number::Operation;
use crate::syntax::{
    Expression, Kind, Notation, Operator, TokenId, every_reading, fold, read_plainly,
    table_for_answer,
};

/// One reading of an answer.
pub(crate) struct AnswerReading {
    pub expression: Expression,
    /// Its tokens as they were typed.
    pub typed: Vec<Written>,
    /// Its operands and operators. Those of infix are put in postfix order, so that spare brackets do not count.
    pub meaning: Vec<Written>,
}

pub(crate) struct Answer<'a> {
    question: &'a Question,
    /// Whether letter case can be ignored without two of the question's names becoming one.
    any_case: bool,
    /// What a `!` in postfix or prefix must mean, if the question has only one of "not" and factorial.
    sole_exclamation: Option<&'a Operator>,
    /// The likeliest first. Empty if the answer is values.
    readings: Vec<AnswerReading>,
    /// The ways to cut the answer into numbers.
    values: Vec<Vec<String>>,
}

impl<'a> Answer<'a> {
    /// Reads an answer, or says why it cannot be read.
    pub fn read(question: &'a Question, text: &str) -> Result<Self, Prose> {
        let mut answer = Self {
            question,
            any_case: allows_any_case(&question.expression),
            sole_exclamation: sole_exclamation(&question.expression),
            readings: Vec::new(),
            values: Vec::new(),
        };
        match question.target().notation() {
            _ if text.trim().is_empty() => return Err("it is blank".into()),
            Some(notation) => answer.read_tokens(text, notation)?,
            None => answer.read_values(text)?,
        }
        Ok(answer)
    }

    /// Whether it is a number, or a sound expression that is more than one operand.
    pub fn is_well_formed(&self) -> bool {
        !self.values.is_empty()
            || self
                .readings
                .iter()
                .any(|reading| reading.expression.is_sound_with_operator())
    }

    pub fn has_operand_and_operator(&self) -> bool {
        let has = |is_operator| {
            self.readings
                .iter()
                .flat_map(|it| &it.meaning)
                .any(|it| it.meaning.is_operator() == is_operator)
        };
        has(true) && has(false)
    }

    fn read_values(&mut self, typed: &str) -> Result<(), Prose> {
        let text: String = typed.chars().map(fold).collect();
        let text = text.trim().trim_start_matches(['=', '≈']);
        let has_truth_words = self
            .question
            .expression
            .truth_words(&self.question.settings.values)
            .is_some();
        let text = match text {
            "T" | "t" if has_truth_words => "true",
            "F" | "f" if has_truth_words => "false",
            text => text,
        };
        let cuts = match self.question.stack_after {
            Some(_) => vec![stack_values(text)],
            None => comma_readings(text)
                .iter()
                .map(|word| vec![without_whole_part(&with_minus(word))])
                .collect::<Vec<Vec<_>>>(),
        };
        let is_no_number = |word: &&String| number(word, self.question.settings.budget).is_none();
        let culprit = cuts[0]
            .iter()
            .find(is_no_number)
            .filter(|_| cuts[0].len() > 1)
            .cloned();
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
        let texts = respellings(text, asked, notation, self.any_case);
        let table = table_for_answer(asked, text);
        let all: Vec<_> = texts
            .iter()
            .flat_map(|text| every_reading(text, notation, &table))
            .collect();
        let is_junk = |it: &Expression, id| matches!(it.kind(id), Kind::Unknown | Kind::BadNumber);
        let fault = |it: &Expression| match (0..it.count()).find(|&id| is_junk(it, id)) {
            Some(id) if notation != Notation::Infix => {
                Some(format!("{} is not a token", mention_typed(it, id)).into())
            }
            _ => it
                .error()
                .filter(|_| notation == Notation::Infix || it.count() == 0)
                .map(|error| cause(it, error)),
        };
        if let Some(reason) = fault(&all[0]).filter(|_| all.iter().all(|it| fault(it).is_some())) {
            return Err(reason);
        }
        let known: BTreeSet<_> = (0..asked.count())
            .flat_map(|id| self.written(asked, id))
            .map(|token| token.meaning)
            .collect();
        let strangers = |reading: &AnswerReading| -> Vec<Written> {
            reading
                .meaning
                .iter()
                .filter(|token| !known.contains(&token.meaning))
                .cloned()
                .collect()
        };
        self.readings = all
            .into_iter()
            .filter(|it| fault(it).is_none())
            .map(|it| self.reading(it))
            .collect();
        self.readings.sort_by_cached_key(|reading| {
            (
                strangers(reading).len(),
                reading.expression.error().is_some(),
            )
        });
        let best = &self.readings[0];
        let is_attempt = best
            .meaning
            .iter()
            .any(|token| token.meaning.is_operator() && known.contains(&token.meaning));
        match &strangers(best)[..] {
            all @ [first, ..] if all.len() * 2 > best.meaning.len() && !is_attempt => {
                Err(format!("{} is not in the expression", first.mention()).into())
            }
            _ => Ok(()),
        }
    }

    fn reading(&self, expression: Expression) -> AnswerReading {
        let typed: Vec<_> = (0..expression.count())
            .flat_map(|id| self.written(&expression, id))
            .collect();
        let meaning = match expression.notation() {
            Notation::Infix => match Batch::new(Settings::default()).tree(&expression) {
                Ok(tree) => tree
                    .order()
                    .iter()
                    .flat_map(|&id| self.written(&expression, id))
                    .collect(),
                Err(_) => Vec::new(),
            },
            _ => without_brackets(&typed),
        };
        AnswerReading {
            expression,
            typed,
            meaning,
        }
    }

    /// A token gives one meaning, except that a signed number is a number and a sign, and a comma is nothing.
    fn written(&self, expression: &Expression, id: TokenId) -> Vec<Written> {
        let text = expression.lexeme(id);
        let token = |meaning, text: &str| Written {
            meaning,
            text: text.to_owned(),
            number: id + 1,
        };
        let magnitude = |digits: &str| {
            let value = number(digits, self.question.settings.budget);
            token(
                value.as_ref().map_or(Meaning::Other, Meaning::of_number),
                digits,
            )
        };
        match (
            expression.kind(id),
            expression.operator(id),
            text.strip_prefix('-'),
        ) {
            (_, Some(_), _)
                if expression.notation() != Notation::Infix && expression.plain(id) == "!" =>
            {
                let meant = self.sole_exclamation.or(expression.operator(id));
                meant
                    .map(|operator| token(Meaning::of_operator(operator), "!"))
                    .into_iter()
                    .collect()
            }
            (_, Some(operator), _) => {
                vec![token(
                    Meaning::of_operator(operator),
                    expression.as_typed(id).unwrap_or(&text),
                )]
            }
            (Kind::Number, _, Some(digits)) => {
                let sign = token(Meaning::Operator(Operation::Negate), "~");
                let is_prefix = self.question.target() == Target::Prefix;
                if is_prefix {
                    vec![sign, magnitude(digits)]
                } else {
                    vec![magnitude(digits), sign]
                }
            }
            (Kind::Number, ..) => vec![magnitude(&text)],
            (Kind::Name | Kind::Target, ..) if self.any_case => {
                vec![token(Meaning::Name(text.to_lowercase()), &text)]
            }
            (Kind::Name | Kind::Target, ..) => vec![token(Meaning::Name(text.to_string()), &text)],
            (Kind::Open(_), ..) => vec![token(Meaning::Opening, &text)],
            (Kind::Close(_), ..) => vec![token(Meaning::Closing, &text)],
            _ => Vec::new(),
        }
    }

    /// Our own output always has the usual reading, even where a mistake has left it malformed.
    pub fn read_ours(&self, text: &str) -> Option<AnswerReading> {
        let notation = self.question.target().notation()?;
        Some(self.reading(read_plainly(
            text,
            notation,
            self.question.expression.table(),
        )))
    }

    /// Whether the answer says the same as `ours`. In postfix and prefix, any brackets must be the same too.
    pub fn matches(&self, ours: &str) -> bool {
        self.matches_by(ours, |theirs, ours| match ours.expression.notation() {
            Notation::Infix => theirs.meaning == ours.meaning,
            _ => theirs.typed == ours.typed,
        })
    }

    pub fn matches_but_for_brackets(&self, ours: &str) -> bool {
        self.matches_by(ours, |theirs, ours| theirs.meaning == ours.meaning)
    }

    fn matches_by(
        &self,
        ours: &str,
        agree: impl Fn(&AnswerReading, &AnswerReading) -> bool,
    ) -> bool {
        // With no spaces at all, operands of several characters can be told apart only by what they should be.
        let run_together = ours.replace(' ', "");
        if self
            .readings
            .iter()
            .any(|reading| reading.expression.source().trim() == run_together)
        {
            return true;
        }
        if let Some(ours) = self.read_ours(ours) {
            return self.readings.iter().any(|theirs| agree(theirs, &ours));
        }
        let wanted: Vec<_> = ours.split(' ').collect();
        let is_same = |(given, wanted): (&String, &&str)| {
            same_value(given, wanted, self.question.settings.budget)
        };
        self.values
            .iter()
            .any(|given| given.len() == wanted.len() && given.iter().zip(&wanted).all(is_same))
    }

    /// Whether it is `ours` to one decimal place, where more are needed.
    pub fn is_too_rough(&self, ours: &str) -> bool {
        let budget = self.question.settings.budget;
        self.values
            .iter()
            .any(|words| matches!(&words[..], [given] if is_too_rough(given, ours, budget)))
    }

    pub fn has_needless_brackets(&self) -> bool {
        let polish = self
            .likeliest()
            .filter(|reading| reading.expression.notation() != Notation::Infix);
        polish.is_some_and(|reading| reading.typed.iter().any(|token| token.meaning.is_bracket()))
    }

    /// `None` if the answer is values.
    pub fn likeliest(&self) -> Option<&AnswerReading> {
        self.readings.first()
    }
}
