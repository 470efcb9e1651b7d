//! Reads an answer that is made of tokens.
//!
//! A wrong answer is often malformed, so the right reading cannot be told by well-formedness. Every
//! one is kept.

use std::collections::BTreeSet;

use super::lists::without_list_brackets;
use super::numerals::number;
use super::respelling::Respelling;
use super::shape::Shape;
use super::spellings::{allows_any_case, spellings_of, without_enclosing_brackets};
use super::written::{Meaning, Written, without_brackets};
use crate::diagnosis::question::Question;
use crate::explain::{Prose, cause, mention_typed};
use crate::machine::{Batch, Settings, Target};
use crate::number::Operation;
use crate::syntax::{
    Expression, Kind, Notation, Operator, TableChoice, TokenId, every_reading, read_plainly,
    table_for_answer,
};

/// One reading of an answer.
pub(crate) struct AnswerReading {
    pub expression: Expression,
    /// The answer's tokens in the order in which they were typed.
    pub typed: Vec<Written>,
    /// The answer's operands and operators. Infix is put in postfix order, so that spare brackets
    /// do not count.
    pub meaning: Vec<Written>,
}

impl AnswerReading {
    /// Why it cannot be marked, if it cannot. Malformed postfix or prefix can, since that is a
    /// common wrong answer.
    fn fault(&self) -> Option<Prose> {
        let expression = &self.expression;
        if expression.notation() == Notation::Infix || expression.count() == 0 {
            return Some(cause(expression, expression.error()?));
        }
        let junk = (0..expression.count()).find(|&id| is_junk(expression.kind(id)))?;
        Some(format!("{} is not a token", mention_typed(expression, junk)).into())
    }
}

fn is_junk(kind: Kind) -> bool {
    matches!(kind, Kind::Unknown | Kind::BadNumber)
}

#[derive(Clone, Copy)]
pub(super) struct TokenReader<'a> {
    question: &'a Question,
    shape: Shape,
    /// Whether letter case can be ignored without two of the question's names becoming one.
    any_case: bool,
    /// What a `!` in postfix or prefix must mean, if the question has only one of "not" and
    /// factorial.
    sole_exclamation: Option<&'a Operator>,
}

impl<'a> TokenReader<'a> {
    pub fn new(question: &'a Question, shape: Shape) -> Self {
        Self {
            question,
            shape,
            any_case: allows_any_case(&question.expression),
            sole_exclamation: sole_exclamation(&question.expression),
        }
    }

    /// The readings that can be marked, the likeliest first, or else why there are none.
    pub fn read(&self, text: &Respelling) -> Result<Vec<AnswerReading>, Prose> {
        let mut readings = self.every_reading(text);
        let first_fault = readings[0].fault();
        readings.retain(|reading| reading.fault().is_none());
        if readings.is_empty() {
            return Err(first_fault.unwrap_or_default());
        }
        let known = self.known_meanings();
        sort_by_likelihood(&mut readings, &known);

        let best = &readings[0].meaning;
        let strangers = strangers(best, &known);
        let has_known_operator = best
            .iter()
            .any(|token| token.meaning.is_operator() && known.contains(&token.meaning));
        if strangers.len() * 2 > best.len() && !has_known_operator {
            return Err(format!("{} is not in the expression", strangers[0].mention()).into());
        }
        Ok(readings)
    }

    /// The likeliest reading, even if it cannot be marked.
    pub fn likeliest(&self, text: &Respelling) -> AnswerReading {
        let mut readings = self.every_reading(text);
        sort_by_likelihood(&mut readings, &self.known_meanings());
        readings.swap_remove(0)
    }

    /// Our own output always has the usual reading, even where a mistake has left it malformed.
    pub fn read_ours(&self, text: &str) -> AnswerReading {
        let expression = read_plainly(
            text,
            self.shape.notation(),
            self.question.expression.table(),
        );
        self.reading(expression, &Respelling::new(text))
    }

    /// What a token of the question means.
    pub fn meaning_in_question(&self, id: TokenId) -> Vec<Written> {
        self.written(&self.question.expression, id)
    }

    fn every_reading(&self, answer: &Respelling) -> Vec<AnswerReading> {
        let asked = &self.question.expression;
        let notation = self.shape.notation();
        let mut texts = Vec::new();
        if self.shape == Shape::Tokens
            && let Some(inside) = without_list_brackets(answer, asked)
        {
            texts = spellings_of(&inside, asked);
        }
        texts.extend(spellings_of(answer, asked));

        let mut readings = Vec::new();
        for mut text in texts {
            if self.shape != Shape::Tokens && notation != Notation::Infix {
                text = without_enclosing_brackets(text, asked, notation);
            }
            let table = table_for_answer(asked, text.text());
            for expression in every_reading(text.text(), notation, &table) {
                readings.push(self.reading(expression, &text));
            }
        }
        readings
    }

    fn known_meanings(&self) -> BTreeSet<Meaning> {
        let mut known = BTreeSet::new();
        for id in 0..self.question.expression.count() {
            known.extend(
                self.meaning_in_question(id)
                    .into_iter()
                    .map(|it| it.meaning),
            );
        }
        if known.contains(&Meaning::Operator(Operation::Negate)) {
            known.insert(Meaning::Operator(Operation::Subtract));
        }
        known
    }

    fn reading(&self, expression: Expression, text: &Respelling) -> AnswerReading {
        let typed = self.tokens(&expression, 0..expression.count(), text);
        let meaning = if expression.notation() != Notation::Infix {
            without_brackets(&typed)
        } else if let Ok(tree) = Batch::new(Settings::default()).tree(&expression) {
            self.tokens(&expression, tree.order().iter().copied(), text)
        } else {
            Vec::new()
        };
        AnswerReading {
            expression,
            typed,
            meaning,
        }
    }

    /// The tokens `ids` of an expression that was read from `text`, each with the place where it
    /// was typed.
    fn tokens(
        &self,
        expression: &Expression,
        ids: impl Iterator<Item = TokenId>,
        text: &Respelling,
    ) -> Vec<Written> {
        let mut tokens: Vec<_> = ids.flat_map(|id| self.written(expression, id)).collect();
        for token in &mut tokens {
            token.span = text.origin(token.span.range());
        }
        tokens
    }

    /// A token gives one meaning, except that a signed number is a number and a sign, and a comma
    /// is nothing.
    fn written(&self, expression: &Expression, id: TokenId) -> Vec<Written> {
        let lexeme = expression.lexeme(id);
        let mut token = Written {
            meaning: Meaning::Other,
            text: lexeme.to_string(),
            number: id + 1,
            span: expression.span(id),
        };
        match expression.kind(id) {
            Kind::Operator(_) => {
                let is_exclamation =
                    expression.notation() != Notation::Infix && expression.plain(id) == "!";
                let mut operator = expression.operator(id);
                if is_exclamation {
                    operator = self.sole_exclamation.or(operator);
                }
                token.meaning = operator.map_or(Meaning::Other, Meaning::of_operator);
                token.text = expression.as_typed(id).unwrap_or(&lexeme).to_owned();
            }
            Kind::Number => return self.signed_number(token),
            Kind::Name | Kind::Target => {
                let name = if self.any_case {
                    lexeme.to_lowercase()
                } else {
                    lexeme.to_string()
                };
                token.meaning = Meaning::Name(name);
            }
            Kind::Open(_) => token.meaning = Meaning::Opening,
            Kind::Close(_) => token.meaning = Meaning::Closing,
            Kind::Unknown | Kind::BadNumber => {}
            Kind::UnaryPlus | Kind::Comma | Kind::Semicolon => return Vec::new(),
        }
        vec![token]
    }

    fn signed_number(&self, mut token: Written) -> Vec<Written> {
        let is_negative = token.text.starts_with('-');
        if is_negative {
            token.text.remove(0);
        }
        if let Some(value) = number(&token.text, self.question.settings.budget) {
            token.meaning = Meaning::of_number(&value);
        }
        if !is_negative {
            return vec![token];
        }
        let sign = Written {
            meaning: Meaning::Operator(Operation::Negate),
            text: "~".to_owned(),
            ..token
        };
        if self.question.target() == Target::Prefix {
            vec![sign, token]
        } else {
            vec![token, sign]
        }
    }
}

/// The tokens that the question does not have.
fn strangers<'a>(tokens: &'a [Written], known: &BTreeSet<Meaning>) -> Vec<&'a Written> {
    tokens
        .iter()
        .filter(|token| !known.contains(&token.meaning))
        .collect()
}

fn sort_by_likelihood(readings: &mut [AnswerReading], known: &BTreeSet<Meaning>) {
    readings.sort_by_cached_key(|reading| {
        let tokens = without_brackets(&reading.typed);
        let strange = strangers(&tokens, known);
        // `bab` is likelier to be three operands, one of them wrong, than one.
        let length: usize = strange.iter().map(|it| it.text.chars().count()).sum();
        (strange.len(), reading.expression.error().is_some(), length)
    });
}

/// The question's "not" or its factorial, unless it has both or neither.
fn sole_exclamation(asked: &Expression) -> Option<&Operator> {
    // A course's own table says what its `!` is.
    if !matches!(asked.table_choice(), TableChoice::Automatic) {
        return None;
    }
    let not = asked.operators().find(|it| it.computes == Operation::Not);
    not.xor(
        asked
            .operators()
            .find(|it| it.computes == Operation::Factorial),
    )
}
