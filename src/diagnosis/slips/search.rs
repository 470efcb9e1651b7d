//! Finds the slips in an answer, and checks each claim before it is made.

use std::ops::Range;

use super::brackets::{balancing_repairs, operand_stretch};
use super::draft::Draft;
use super::repair::Repair;
use super::slip::FoundSlip;
use super::tokens::{first_repairs, whole_repairs};
use crate::diagnosis::answer::reader::{Answer, tokens_so_far};
use crate::diagnosis::answer::shape::Shape;
use crate::diagnosis::answer::written::{Written, says_the_same, without_brackets};
use crate::diagnosis::question::Question;
use crate::syntax::Notation;

/// Nobody works a longer expression by hand, and the search for slips and pairs would be slow on
/// one.
pub(crate) const MAX_TOKENS_SEARCHED: usize = 200;

/// An operator of the answer, and the tokens of its two operands. Brackets are not counted in the
/// ranges.
pub(crate) struct Operands {
    pub operator: Written,
    pub left: Range<usize>,
    pub right: Range<usize>,
}

/// A wrong answer that is an expression, beside the right one.
pub(crate) struct Search<'a> {
    pub question: &'a Question,
    pub expected: &'a str,
    /// The answer as it was typed, and its tokens.
    pub text: &'a str,
    pub typed: &'a [Written],
    /// The right answer's tokens, but for its brackets.
    pub wanted: &'a [Written],
    pub operands: Vec<Operands>,
    /// All that its brackets need, if it is infix and its other tokens are in their places.
    pub bracket_repairs: Vec<Repair>,
}

impl Search<'_> {
    pub fn one_slip(&self) -> Vec<FoundSlip> {
        let mut proposals = Vec::new();
        for repair in self.token_repairs(&self.draft()) {
            if tokens_changed(&repair) <= 1 {
                proposals.push(vec![repair]);
            }
        }
        for repair in self.operand_swaps() {
            proposals.push(vec![repair]);
        }
        proposals.push(self.bracket_repairs.clone());
        proposals.retain(|repairs| repairs.len() == 1);
        self.first_that_works(proposals)
    }

    /// Finds two slips that together explain an answer. It is for an answer that no one slip
    /// explains, so both are needed.
    pub fn two_slips(&self) -> Vec<FoundSlip> {
        let draft = self.draft();
        let mut firsts = Vec::new();
        for repair in first_repairs(&without_brackets(self.typed), self.wanted) {
            firsts.extend(self.at_each_place(repair));
        }
        firsts.extend(self.operand_swaps());

        let mut proposals = vec![self.bracket_repairs.clone()];
        for first in firsts {
            let Some(halfway) = draft.repaired(std::slice::from_ref(&first)) else {
                continue;
            };
            for second in self.token_repairs(&halfway) {
                if are_apart(&first, &second) {
                    proposals.push(vec![first.clone(), second]);
                }
            }
        }
        let whole = self.token_repairs(&draft);
        for repair in whole.clone() {
            proposals.push([self.bracket_repairs.clone(), vec![repair]].concat());
        }
        proposals.retain(|repairs| repairs.len() == 2);
        // Several tokens that were left out of one place.
        for repair in whole {
            proposals.push(vec![repair]);
        }
        // It is likelier that tokens are out of order than that one was lost and another gained.
        proposals.sort_by_key(|repairs| repairs.iter().map(tokens_changed).sum::<usize>());
        self.first_that_works(proposals)
    }

    /// Brackets in postfix or prefix are a fault of their own, and are told of apart from any slip.
    fn draft(&self) -> Draft {
        let draft = Draft::new(self.text, self.typed);
        if is_infix(self.question) {
            draft
        } else {
            draft.without_brackets()
        }
    }

    fn token_repairs(&self, draft: &Draft) -> Vec<Repair> {
        let mut repairs = Vec::new();
        for repair in whole_repairs(&without_brackets(&draft.tokens()), self.wanted) {
            repairs.extend(self.at_each_place(repair));
        }
        repairs
    }

    /// The repair at each place where it could be made. In infix, a token that belongs after
    /// another may belong after any of the brackets that follow that one.
    fn at_each_place(&self, repair: Repair) -> Vec<Repair> {
        let mut repairs = vec![repair.clone()];
        let (Repair::Insert { after, .. } | Repair::Move { after, .. }) = &repair else {
            return repairs;
        };
        if !is_infix(self.question) {
            return repairs;
        }
        let number = after.as_ref().map_or(0, |token| token.number);
        let later = self.typed.iter().filter(|token| token.number > number);
        for bracket in later.take_while(|token| token.meaning.is_bracket()) {
            let mut other = repair.clone();
            if let Repair::Insert { after, .. } | Repair::Move { after, .. } = &mut other {
                *after = Some(bracket.clone());
            }
            repairs.push(other);
        }
        repairs
    }

    fn operand_swaps(&self) -> Vec<Repair> {
        let typed = self.draft().tokens();
        let mut repairs = Vec::new();
        for operands in &self.operands {
            let left = operand_stretch(&typed, &operands.left);
            let right = operand_stretch(&typed, &operands.right);
            if let (Some(left), Some(right)) = (left, right) {
                let operator = Box::new(operands.operator.clone());
                repairs.push(Repair::SwapOperands {
                    operator,
                    left,
                    right,
                });
            }
        }
        repairs
    }

    fn first_that_works(&self, proposals: Vec<Vec<Repair>>) -> Vec<FoundSlip> {
        let draft = self.draft();
        for repairs in proposals {
            let Some(mended) = draft.repaired(&repairs) else {
                continue;
            };
            // Reading takes long, so most proposals are ruled out by their tokens.
            let tokens = without_brackets(&mended.tokens());
            if says_the_same(&tokens, self.wanted)
                && is_right(self.question, &mended, self.expected)
            {
                return repairs.iter().map(|it| it.describe(self.text)).collect();
            }
        }
        Vec::new()
    }
}

/// The slip in infix that cannot be read, if that is one bracket with no partner.
pub(crate) fn unbalanced_bracket(
    question: &Question,
    text: &str,
    expected: &str,
) -> Option<FoundSlip> {
    if !is_infix(question) {
        return None;
    }
    let typed = tokens_so_far(question, Shape::of(question), text);
    if typed.len() > MAX_TOKENS_SEARCHED {
        return None;
    }
    let draft = Draft::new(text, &typed);
    for repair in balancing_repairs(&typed) {
        let mended = draft.repaired(std::slice::from_ref(&repair));
        if mended.is_some_and(|mended| is_right(question, &mended, expected)) {
            return Some(repair.describe(text));
        }
    }
    None
}

/// The slip in any other expression that cannot be read, if that is one token.
pub(crate) fn slip_in_unreadable(
    question: &Question,
    text: &str,
    expected: &str,
) -> Option<FoundSlip> {
    let shape = Shape::of(question);
    let typed = tokens_so_far(question, shape, text);
    let has_stray_bracket = !is_infix(question) && typed.iter().any(|it| it.meaning.is_bracket());
    if shape.is_numeric() || has_stray_bracket || !(2..=MAX_TOKENS_SEARCHED).contains(&typed.len())
    {
        return None;
    }
    let search = Search {
        question,
        expected,
        text,
        typed: &typed,
        wanted: &without_brackets(&tokens_so_far(question, shape, expected)),
        operands: Vec::new(),
        bracket_repairs: Vec::new(),
    };
    search.one_slip().pop()
}

fn is_infix(question: &Question) -> bool {
    Shape::of(question) == Shape::Expression(Notation::Infix)
}

/// A student puts in whatever spaces a repair needs.
fn is_right(question: &Question, draft: &Draft, expected: &str) -> bool {
    ["", " "].into_iter().any(|gap| {
        Answer::read(question, &draft.text(gap)).is_ok_and(|answer| answer.is_right(expected))
    })
}

/// Whether the second repair leaves the first one's sentence true. With enough handling of the same
/// token, any answer could be turned into any other.
fn are_apart(first: &Repair, second: &Repair) -> bool {
    let moved_later = numbers_moved(second);
    if numbers_moved(first)
        .iter()
        .any(|it| moved_later.contains(it))
    {
        return false;
    }
    match number_before(first) {
        Some(before) => !moved_later.contains(&before) && number_before(second) != Some(before),
        None => true,
    }
}

fn numbers_moved(repair: &Repair) -> Vec<u32> {
    match repair {
        Repair::Remove(token) | Repair::Replace { token, .. } | Repair::Move { token, .. } => {
            vec![token.number]
        }
        Repair::Swap(one, other) => vec![one.number, other.number],
        Repair::SwapOperands { operator, .. } => vec![operator.number],
        Repair::Insert { .. } | Repair::AddBrackets(_) | Repair::RemoveBrackets(_) => Vec::new(),
    }
}

/// The number of the token after which the repair puts something. The start of the answer is 0.
fn number_before(repair: &Repair) -> Option<u32> {
    let (Repair::Insert { after, .. } | Repair::Move { after, .. }) = repair else {
        return None;
    };
    Some(after.as_ref().map_or(0, |token| token.number))
}

fn tokens_changed(repair: &Repair) -> usize {
    match repair {
        Repair::Insert { tokens, .. } => tokens.len(),
        Repair::Remove(_) | Repair::Replace { .. } => 1,
        _ => 0,
    }
}
