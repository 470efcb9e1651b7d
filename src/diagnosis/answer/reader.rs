//! Text becomes an [`Answer`] here and nowhere else, so a spelling that is right for one question
//! is right for all.

use super::lists::{inside_brackets, pieces, says_empty};
use super::numerals::{cuts, is_too_rough, number, same_value};
use super::respelling::Respelling;
use super::shape::Shape;
use super::spellings::without_trimmings;
use super::tokens::{AnswerReading, TokenReader};
use super::written::{Written, says_the_same, shared_start};
use crate::diagnosis::question::{Question, Wanted};
use crate::explain::text::clip_end;
use crate::explain::{Prose, code};
use crate::syntax::{Notation, TokenId};

const MAX_QUOTE_WIDTH: usize = 30;

/// What an answer may be saying. Where there are several readings, the likeliest comes first.
enum Content {
    EmptyList,
    Tokens(Vec<AnswerReading>),
    Values(Vec<Vec<Written>>),
    /// The readings of each piece.
    Pieces(Vec<Vec<AnswerReading>>),
}

pub(crate) struct Answer<'a> {
    question: &'a Question,
    reader: TokenReader<'a>,
    shape: Shape,
    content: Content,
    allows_minus_for_sign: bool,
}

impl<'a> Answer<'a> {
    /// Reads an answer, or says why it cannot be read.
    pub fn read(question: &'a Question, text: &str) -> Result<Self, Prose> {
        if text.trim().is_empty() {
            return Err("it is blank".into());
        }
        Self::read_as(question, Shape::of(question), text)
    }

    /// Reads what a program printed. Its output is for a machine, which must be able to tell a sign
    /// from a minus.
    pub fn read_output(question: &'a Question, text: &str) -> Result<Self, Prose> {
        Ok(Self {
            allows_minus_for_sign: false,
            ..Self::read(question, text)?
        })
    }

    /// Reads a part of an answer, such as a cell of a table. A blank list is an empty one.
    pub fn read_as(question: &'a Question, shape: Shape, typed: &str) -> Result<Self, Prose> {
        let reader = TokenReader::new(question, shape);
        let text = without_trimmings(&Respelling::new(typed), &question.expression);
        let content = if shape.is_list() && says_empty(&text, &question.expression) {
            Content::EmptyList
        } else if shape.is_numeric() {
            Content::Values(read_values(question, shape, &text)?)
        } else if let Shape::Pieces(_) = shape {
            let mut readings = Vec::new();
            for piece in pieces_of(&text) {
                readings.push(reader.read(&piece)?);
            }
            Content::Pieces(readings)
        } else {
            Content::Tokens(reader.read(&text)?)
        };
        Ok(Self {
            question,
            reader,
            shape,
            content,
            allows_minus_for_sign: true,
        })
    }

    /// Reads a word that may be a token, even one that the question lacks.
    pub fn read_token(question: &'a Question, word: &str) -> Option<Self> {
        if word.is_empty() {
            return None;
        }
        let reader = TokenReader::new(question, Shape::Tokens);
        let reading = reader.likeliest(&Respelling::new(word));
        Some(Self {
            question,
            reader,
            shape: Shape::Tokens,
            content: Content::Tokens(vec![reading]),
            allows_minus_for_sign: true,
        })
    }

    /// Reads a text of our own in the way that the answer was read, or gives `None` if the answer
    /// is not made of tokens.
    pub fn read_ours(&self, text: &str) -> Option<AnswerReading> {
        if self.shape.is_numeric() {
            return None;
        }
        Some(self.reader.read_ours(text))
    }

    /// Whether the answer says the same as `ours`. In postfix and prefix, any brackets must be the
    /// same too.
    pub fn matches(&self, ours: &str) -> bool {
        self.matches_with(ours, Brackets::CountInPolish)
    }

    pub fn matches_but_for_brackets(&self, ours: &str) -> bool {
        self.matches_with(ours, Brackets::Ignored)
    }

    /// Where brackets are what is asked for, it must have no bracket more or less than the
    /// `expected` answer.
    pub fn is_right(&self, expected: &str) -> bool {
        match self.question.wanted {
            Wanted::Brackets => self.matches_with(expected, Brackets::Count),
            _ => self.matches(expected),
        }
    }

    fn matches_with(&self, ours: &str, brackets: Brackets) -> bool {
        match &self.content {
            Content::EmptyList => ours.is_empty(),
            Content::Tokens(readings) => self.has_reading(readings, ours, brackets),
            Content::Values(cuts) => cuts.iter().any(|cut| self.has_values(cut, ours)),
            Content::Pieces(given) => {
                let ours = pieces(&Respelling::new(ours));
                let mut pairs = given.iter().zip(&ours);
                given.len() == ours.len()
                    && pairs.all(|(given, ours)| self.has_reading(given, ours.text(), brackets))
            }
        }
    }

    fn has_reading(&self, readings: &[AnswerReading], ours: &str, brackets: Brackets) -> bool {
        // With no spaces at all, operands of several characters can be told apart only by what they
        // should be.
        let run_together = ours.replace(' ', "");
        if readings
            .iter()
            .any(|it| it.expression.source().trim() == run_together)
        {
            return true;
        }
        let is_infix = self.shape.notation() == Notation::Infix;
        let ours = self.reader.read_ours(ours);
        readings.iter().any(|theirs| {
            if is_infix && brackets == Brackets::Count {
                theirs.typed == ours.typed
            } else if is_infix {
                theirs.meaning == ours.meaning
            } else if brackets == Brackets::Ignored {
                self.has_tokens(&theirs.meaning, &ours.meaning)
            } else {
                self.has_tokens(&theirs.typed, &ours.typed)
            }
        })
    }

    fn has_tokens(&self, theirs: &[Written], ours: &[Written]) -> bool {
        if !self.allows_minus_for_sign {
            return theirs == ours;
        }
        says_the_same(theirs, ours)
    }

    fn has_values(&self, given: &[Written], ours: &str) -> bool {
        let ours: Vec<_> = ours.split(", ").collect();
        let budget = self.question.settings.budget;
        let mut pairs = given.iter().zip(&ours);
        given.len() == ours.len()
            && pairs.all(|(it, ours)| it.text == *ours || same_value(&it.text, ours, budget))
    }

    /// How many items at the start of a list are those of `ours`.
    pub fn shared_items(&self, ours: &str) -> usize {
        let mut counts = vec![0];
        match &self.content {
            Content::EmptyList => {}
            Content::Tokens(readings) => {
                let ours = self.reader.read_ours(ours).typed;
                counts.extend(readings.iter().map(|it| shared_start(&it.typed, &ours)));
            }
            Content::Values(cuts) => {
                for cut in cuts {
                    let pairs = cut.chunks(1).zip(ours.split(", "));
                    counts.push(
                        pairs
                            .take_while(|(it, ours)| self.has_values(it, ours))
                            .count(),
                    );
                }
            }
            Content::Pieces(given) => {
                let pairs = given.iter().zip(pieces(&Respelling::new(ours)));
                let same = pairs.take_while(|(it, ours)| {
                    self.has_reading(it, ours.text(), Brackets::CountInPolish)
                });
                counts.push(same.count());
            }
        }
        counts.into_iter().max().unwrap_or(0)
    }

    /// Whether it is `ours` to one decimal place, where more are needed.
    pub fn is_too_rough(&self, ours: &str) -> bool {
        let budget = self.question.settings.budget;
        let mut values = self.cuts().iter().flatten();
        self.shape == Shape::Value && values.any(|it| is_too_rough(&it.text, ours, budget))
    }

    /// The answer's value, if that is a count of things.
    pub fn count(&self) -> Option<u32> {
        let value = self.cuts().first()?.first()?;
        let whole = number(&value.text, self.question.settings.budget)?.as_small()?;
        whole.try_into().ok()
    }

    /// The tokens of the question that a list is made of. `None` if it has one that the question
    /// lacks.
    pub fn tokens_of_question(&self) -> Option<Vec<TokenId>> {
        if let Content::EmptyList = self.content {
            return Some(Vec::new());
        }
        let mut own = Vec::new();
        for id in 0..self.question.expression.count() {
            own.extend(
                self.reader
                    .meaning_in_question(id)
                    .into_iter()
                    .map(|it| (id, it)),
            );
        }
        let mut ids = Vec::new();
        for token in &self.likeliest()?.typed {
            let same = own.iter().find(|(_, ours)| token == ours);
            let (id, _) = same.or(own.iter().find(|(_, ours)| token.may_stand_for(ours)))?;
            ids.push(*id);
        }
        Some(ids)
    }

    /// Whether it is a number, or a sound expression that is more than one operand.
    pub fn is_well_formed(&self) -> bool {
        let mut readings = self.readings().iter();
        !self.cuts().is_empty() || readings.any(|it| it.expression.is_sound_with_operator())
    }

    pub fn has_operand_and_operator(&self) -> bool {
        let tokens = self.readings().iter().flat_map(|it| &it.meaning);
        let (operators, operands): (Vec<_>, Vec<_>) =
            tokens.partition(|it| it.meaning.is_operator());
        !operators.is_empty() && !operands.is_empty()
    }

    pub fn has_needless_brackets(&self) -> bool {
        let Some(reading) = self.likeliest() else {
            return false;
        };
        self.shape.notation() != Notation::Infix
            && reading.typed.iter().any(|token| token.meaning.is_bracket())
    }

    /// The likeliest reading of the answer, or `None` unless it is an expression or a list of
    /// tokens.
    pub fn likeliest(&self) -> Option<&AnswerReading> {
        self.readings().first()
    }

    fn readings(&self) -> &[AnswerReading] {
        match &self.content {
            Content::Tokens(readings) => readings,
            _ => &[],
        }
    }

    fn cuts(&self) -> &[Vec<Written>] {
        match &self.content {
            Content::Values(cuts) => cuts,
            _ => &[],
        }
    }
}

/// Whether two expressions differ if their brackets do.
#[derive(Clone, Copy, PartialEq)]
enum Brackets {
    Count,
    CountInPolish,
    Ignored,
}

/// The tokens of an answer that may be half typed, as they would be read. Nothing is refused.
pub(crate) fn tokens_so_far(question: &Question, shape: Shape, typed: &str) -> Vec<Written> {
    let text = Respelling::new(typed).trimmed();
    let reader = TokenReader::new(question, shape);
    let is_word_for_empty = shape.is_list() && says_empty(&text, &question.expression);
    if shape.is_numeric() || is_word_for_empty {
        let mut cuts = cuts(&text);
        let single = cuts.iter().position(|cut| cut.len() == 1);
        let chosen = if shape == Shape::Value { single } else { None };
        return cuts.swap_remove(chosen.unwrap_or(0));
    }
    reader.likeliest(&text).typed
}

/// Brackets that hold a comma of the list go round all of it.
fn pieces_of(list: &Respelling) -> Vec<Respelling> {
    let outer = pieces(list);
    match inside_brackets(list) {
        Some(inside) if outer.len() == 1 && pieces(&inside).len() > 1 => pieces(&inside),
        _ => outer,
    }
}

fn read_values(
    question: &Question,
    shape: Shape,
    text: &Respelling,
) -> Result<Vec<Vec<Written>>, Prose> {
    let mut cuts = cuts(&inside_brackets(text).unwrap_or(text.clone()));
    if question
        .expression
        .truth_words(&question.settings.values)
        .is_some()
    {
        cuts.iter_mut().flatten().for_each(spell_out_truth);
    }
    let mut culprit = text.text().to_owned();
    if shape == Shape::Value {
        cuts.retain(|cut| cut.len() == 1);
    } else if let Some(word) = cuts[0].iter().find(|it| !is_value(question, shape, it)) {
        culprit = word.text.clone();
    }
    cuts.retain(|cut| cut.iter().all(|it| is_value(question, shape, it)));
    if cuts.is_empty() {
        let culprit = code(clip_end(&culprit, MAX_QUOTE_WIDTH));
        return Err(format!("{culprit} is not a number such as 7, -0.5 or 1/3").into());
    }
    Ok(cuts)
}

fn spell_out_truth(word: &mut Written) {
    match &*word.text {
        "T" | "t" => word.text = "true".to_owned(),
        "F" | "f" => word.text = "false".to_owned(),
        _ => {}
    }
}

/// A stack may also hold a name that is about to be given a value.
fn is_value(question: &Question, shape: Shape, word: &Written) -> bool {
    let asked = &question.expression;
    let mut own = (0..asked.count()).filter(|&id| asked.kind(id).is_operand());
    number(&word.text, question.settings.budget).is_some()
        || (shape == Shape::Values && own.any(|id| asked.plain(id) == word.text))
}
