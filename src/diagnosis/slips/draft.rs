//! The text of an answer as it was typed, in which repairs can be made.

use std::ops::Range;

use super::repair::{Repair, Stretch};
use crate::diagnosis::answer::written::{Meaning, Written};

#[derive(Clone)]
pub(super) struct Draft {
    pieces: Vec<Piece>,
}

#[derive(Clone)]
struct Piece {
    /// The token, or `None` for what stands between the tokens, such as spaces and commas.
    token: Option<Written>,
    text: String,
}

impl Piece {
    /// A token that the student did not type has no number.
    fn new(token: &Written) -> Self {
        Self {
            token: Some(Written {
                number: 0,
                ..token.clone()
            }),
            text: token.text.clone(),
        }
    }

    fn gap(text: &str) -> Self {
        Self {
            token: None,
            text: text.to_owned(),
        }
    }
}

impl Draft {
    /// `tokens` are those that were read in `typed`.
    pub fn new(typed: &str, tokens: &[Written]) -> Self {
        let mut pieces = Vec::new();
        let mut copied = 0;
        for token in tokens {
            // Two tokens can come from one place, as a number and its sign do. The first gets the
            // text.
            let start = token.span.range().start.max(copied);
            let end = token.span.range().end.max(copied);
            pieces.push(Piece::gap(&typed[copied..start]));
            pieces.push(Piece {
                token: Some(token.clone()),
                text: typed[start..end].to_owned(),
            });
            copied = end;
        }
        pieces.push(Piece::gap(&typed[copied..]));
        Self { pieces }
    }

    pub fn without_brackets(mut self) -> Self {
        self.pieces.retain(|piece| match &piece.token {
            Some(token) => !token.meaning.is_bracket(),
            None => true,
        });
        self
    }

    pub fn tokens(&self) -> Vec<Written> {
        let pieces = self.pieces.iter();
        pieces.filter_map(|piece| piece.token.clone()).collect()
    }

    /// `gap` goes round each token.
    pub fn text(&self, gap: &str) -> String {
        let texts: Vec<_> = self.pieces.iter().map(|it| it.text.as_str()).collect();
        texts.join(gap)
    }

    /// The draft after these repairs, or `None` if a repair goes by a token that the student did
    /// not type, or that is no longer there.
    pub fn repaired(&self, repairs: &[Repair]) -> Option<Self> {
        let mut draft = self.clone();
        for repair in repairs {
            draft.make(repair)?;
        }
        Some(draft)
    }

    fn make(&mut self, repair: &Repair) -> Option<()> {
        match repair {
            Repair::Insert { tokens, after } => {
                let at = self.place_after(after.as_ref())?;
                self.pieces.splice(at..at, tokens.iter().map(Piece::new));
            }
            Repair::Remove(token) => {
                self.pieces.remove(self.find(token)?);
            }
            Repair::Replace { token, by } => {
                let at = self.find(token)?;
                self.pieces[at] = Piece::new(by);
            }
            Repair::Move { token, after } => {
                let piece = self.pieces.remove(self.find(token)?);
                self.pieces.insert(self.place_after(after.as_ref())?, piece);
            }
            Repair::Swap(one, other) => {
                let one = self.find(one)?;
                let other = self.find(other)?;
                self.pieces.swap(one, other);
            }
            Repair::SwapOperands { left, right, .. } => {
                let left = self.places_of(left)?;
                let right = self.places_of(right)?;
                let between = self.pieces.get(left.end..right.start)?;
                let swapped = [
                    &self.pieces[right.clone()],
                    between,
                    &self.pieces[left.clone()],
                ]
                .concat();
                self.pieces.splice(left.start..right.end, swapped);
            }
            Repair::AddBrackets(stretch) => {
                let places = self.places_of(stretch)?;
                let closing = Written::bracket(Meaning::Closing);
                let opening = Written::bracket(Meaning::Opening);
                self.pieces.insert(places.end, Piece::new(&closing));
                self.pieces.insert(places.start, Piece::new(&opening));
            }
            Repair::RemoveBrackets(pair) => {
                self.pieces.remove(self.find(&pair.last)?);
                self.pieces.remove(self.find(&pair.first)?);
            }
        }
        Some(())
    }

    fn find(&self, wanted: &Written) -> Option<usize> {
        if wanted.number == 0 {
            return None;
        }
        self.pieces.iter().position(|piece| match &piece.token {
            Some(token) => token.number == wanted.number && token == wanted,
            None => false,
        })
    }

    fn place_after(&self, token: Option<&Written>) -> Option<usize> {
        match token {
            Some(token) => Some(self.find(token)? + 1),
            // The first piece is whatever leads up to the answer, such as `=`.
            None => Some(1),
        }
    }

    fn places_of(&self, stretch: &Stretch) -> Option<Range<usize>> {
        let first = self.find(&stretch.first)?;
        let last = self.find(&stretch.last)?;
        if first <= last {
            Some(first..last + 1)
        } else {
            None
        }
    }
}
