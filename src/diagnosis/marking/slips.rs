//! Slips: the one or two small changes that would turn an answer into the right one.

use crate::diagnosis::answer::written::Written;
use crate::explain::text::capitalised;

choice! {
    /// What went wrong in an answer that follows no wrong rule.
    pub(crate) enum Slip {
        /// a token left out
        TokenMissing = "token-missing",
        /// a token too many
        TokenExtra = "token-extra",
        /// one token where another belongs
        TokenWrong = "token-wrong",
        /// an operator too early or too late
        OperatorMisplaced = "operator-misplaced",
        /// two operators that have changed places
        OperatorsSwapped = "operators-swapped",
        /// two operands that have changed places
        OperandsReordered = "operands-reordered",
        /// another notation than was asked for
        OtherNotation = "other-notation",
    }
}

/// One slip in one answer.
#[derive(Clone, Debug)]
pub(crate) struct FoundSlip {
    pub slip: Slip,
    /// A sentence, marked for prose.
    pub words: String,
}

/// A change to the student's tokens, which are counted from 0.
#[derive(Clone, Debug)]
enum Repair {
    Insert(usize, Written),
    Remove(usize),
    Replace(usize, Written),
    /// Afterwards, the operator stands at `to`.
    Move {
        from: usize,
        to: usize,
    },
    Swap(usize, usize),
}

/// Whether an answer needs another repair, which may move the tokens that a sentence goes by.
#[derive(Clone, Copy)]
enum OtherRepair<'a> {
    None,
    Later(&'a Repair),
    Earlier,
}

pub(crate) fn one_slip(given: &[Written], wanted: &[Written]) -> Option<FoundSlip> {
    single_repair(given, wanted).map(|repair| repair.describe(given, OtherRepair::None))
}

/// One slip that leaves every other token in its place, and does not touch the one at `spared`.
pub(super) fn one_slip_in_place(
    given: &[Written],
    wanted: &[Written],
    spared: usize,
) -> Option<FoundSlip> {
    let stays_in_place = |repair: &Repair| matches!(repair, Repair::Swap(..) | Repair::Replace(..));
    let repair = single_repair(given, wanted).filter(stays_in_place)?;
    (given[spared] == wanted[spared]).then(|| repair.describe(given, OtherRepair::Earlier))
}

pub(crate) fn two_slips(given: &[Written], wanted: &[Written]) -> Option<[FoundSlip; 2]> {
    // One of the two must touch the first token that is wrong, so only such repairs need be tried first.
    let at = common_length(given.iter(), wanted.iter());
    let later = || at + 1..given.len();
    let swaps = later().map(|other| Repair::Swap(at, other));
    let moves = later().flat_map(|other| {
        [
            Repair::Move {
                from: other,
                to: at,
            },
            Repair::Move {
                from: at,
                to: other,
            },
        ]
    });
    let removal = (at < given.len()).then_some(Repair::Remove(at));
    let insertion = wanted
        .get(at)
        .map(|token| Repair::Insert(at, token.clone()));
    let replacement = wanted
        .get(at)
        .filter(|_| at < given.len())
        .map(|token| Repair::Replace(at, token.clone()));
    let firsts = replacement.into_iter().chain(removal).chain(insertion);
    // With as many tokens as there should be, it is likelier that they are out of order than that one was replaced.
    let firsts: Vec<_> = if given.len() == wanted.len() {
        swaps.chain(moves).chain(firsts).collect()
    } else {
        firsts.chain(swaps).chain(moves).collect()
    };
    firsts
        .into_iter()
        .filter(|first| first.is_a_slip(given))
        .find_map(|first| {
            let halfway = first.apply(given);
            let second = single_repair(&halfway, wanted)?;
            // With enough handling of the same token, any answer could be turned into any other.
            let is_apart = second
                .numbers(&halfway)
                .iter()
                .all(|number| *number > 0 && !first.numbers(given).contains(number));
            is_apart.then(|| {
                [
                    first.describe(given, OtherRepair::Later(&second)),
                    second.describe(&halfway, OtherRepair::Earlier),
                ]
            })
        })
}

pub(super) fn operands_reordered(operator: &Written) -> FoundSlip {
    let words = format!(
        "The two operands of {}, have changed places.",
        operator.with_number()
    );
    FoundSlip {
        slip: Slip::OperandsReordered,
        words,
    }
}

fn common_length<'a>(
    one: impl Iterator<Item = &'a Written>,
    other: impl Iterator<Item = &'a Written>,
) -> usize {
    one.zip(other)
        .take_while(|(one, other)| one == other)
        .count()
}

fn single_repair(given: &[Written], wanted: &[Written]) -> Option<Repair> {
    // Only the stretch between what the two share at the start and at the end can be at fault.
    let start = common_length(given.iter(), wanted.iter());
    let shared_end = common_length(given[start..].iter().rev(), wanted[start..].iter().rev());
    let candidates = match (
        given.len() - start - shared_end,
        wanted.len() - start - shared_end,
    ) {
        (0, 1) => vec![Repair::Insert(start, wanted[start].clone())],
        (1, 0) => vec![Repair::Remove(start)],
        (1, 1) => vec![Repair::Replace(start, wanted[start].clone())],
        (length, wanted_length) if length == wanted_length && length > 1 => {
            let end = start + length - 1;
            vec![
                Repair::Swap(start, end),
                Repair::Move {
                    from: end,
                    to: start,
                },
                Repair::Move {
                    from: start,
                    to: end,
                },
            ]
        }
        _ => Vec::new(),
    };
    candidates
        .into_iter()
        .find(|repair| repair.is_a_slip(given) && repair.apply(given) == wanted)
}

impl Repair {
    /// Only operators are misplaced, and only tokens of one kind change places.
    fn is_a_slip(&self, tokens: &[Written]) -> bool {
        match *self {
            Self::Move { from, .. } => tokens[from].meaning.is_operator(),
            Self::Swap(one, other) => {
                tokens[one].meaning.is_operator() == tokens[other].meaning.is_operator()
            }
            Self::Insert(..) | Self::Remove(_) | Self::Replace(..) => true,
        }
    }

    /// The numbers of the tokens that it touches.
    fn numbers(&self, tokens: &[Written]) -> Vec<u32> {
        match *self {
            Self::Insert(..) => Vec::new(),
            Self::Remove(at) | Self::Replace(at, _) | Self::Move { from: at, .. } => {
                vec![tokens[at].number]
            }
            Self::Swap(one, other) => vec![tokens[one].number, tokens[other].number],
        }
    }

    fn apply(&self, tokens: &[Written]) -> Vec<Written> {
        let mut tokens = tokens.to_vec();
        match *self {
            // The student typed no such token, so it has no number.
            Self::Insert(at, ref token) => tokens.insert(
                at,
                Written {
                    number: 0,
                    ..token.clone()
                },
            ),
            Self::Remove(at) => _ = tokens.remove(at),
            Self::Replace(at, ref token) => {
                tokens[at] = Written {
                    number: 0,
                    ..token.clone()
                }
            }
            Self::Move { from, to } => {
                let operator = tokens.remove(from);
                tokens.insert(to, operator);
            }
            Self::Swap(one, other) => tokens.swap(one, other),
        }
        tokens
    }

    /// Where the token at `at` stands afterwards. It must be one that the repair does not touch.
    fn follow(&self, at: usize) -> usize {
        let after_removal = |removed: usize| at - usize::from(removed < at);
        let after_insertion = |at: usize, inserted: usize| at + usize::from(inserted <= at);
        match *self {
            Self::Insert(inserted, _) => after_insertion(at, inserted),
            Self::Remove(removed) => after_removal(removed),
            Self::Move { from, to } => after_insertion(after_removal(from), to),
            Self::Replace(..) | Self::Swap(..) => at,
        }
    }

    fn describe(&self, tokens: &[Written], other_repair: OtherRepair<'_>) -> FoundSlip {
        let name = |token: &Written| {
            if token.number > 0 {
                token.with_number()
            } else {
                format!("the {} that is missing", token.mention())
            }
        };
        // A place is given in the right answer, so that it is still true once every slip is mended.
        let place = |at: usize| {
            let (mended, at) = match other_repair {
                OtherRepair::Later(next) => (next.apply(&self.apply(tokens)), next.follow(at)),
                OtherRepair::None | OtherRepair::Earlier => (self.apply(tokens), at),
            };
            at.checked_sub(1)
                .map_or("at the start".to_owned(), |before| {
                    format!("after {}", name(&mended[before]))
                })
        };
        let (slip, words) = match *self {
            Self::Insert(at, ref token) => (
                Slip::TokenMissing,
                format!(
                    "you left out {}, which belongs {}",
                    token.mention(),
                    place(at)
                ),
            ),
            Self::Remove(at) => (
                Slip::TokenExtra,
                format!("{}, does not belong there", name(&tokens[at])),
            ),
            Self::Replace(at, ref token) => (
                Slip::TokenWrong,
                format!("{}, should be {}", name(&tokens[at]), token.mention()),
            ),
            Self::Move { from, to } => {
                let fault = match other_repair {
                    OtherRepair::None if from < to => "comes too early",
                    OtherRepair::None => "comes too late",
                    _ => "is out of place",
                };
                (
                    Slip::OperatorMisplaced,
                    format!("{}, {fault}: it belongs {}", name(&tokens[from]), place(to)),
                )
            }
            Self::Swap(one, other) => {
                let slip = if tokens[one].meaning.is_operator() {
                    Slip::OperatorsSwapped
                } else {
                    Slip::OperandsReordered
                };
                (
                    slip,
                    format!(
                        "{}, and {}, have changed places",
                        name(&tokens[one]),
                        name(&tokens[other])
                    ),
                )
            }
        };
        FoundSlip {
            slip,
            words: capitalised(&words) + ".",
        }
    }
}
