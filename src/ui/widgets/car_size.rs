//! The sizes that a car comes in.

use super::big_letters::{Letters, has_big_letters};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CarSize {
    pub rows: u16,
    /// How big letters are drawn. With `None`, the label is plain text.
    pub big_letters: Option<Letters>,
    /// The columns beside the label, on both sides together.
    padding: u16,
    /// The columns between one car and the next.
    pub gap: u16,
}

impl CarSize {
    /// Too tall for a stack, so only for a row that stands by itself.
    pub const GIANT: Self = Self {
        rows: 9,
        big_letters: Some(Letters::Tall),
        padding: 3,
        gap: 1,
    };
    pub const GRAND: Self = Self {
        rows: 5,
        big_letters: Some(Letters::Wide),
        padding: 3,
        gap: 1,
    };
    pub const HUGE: Self = Self {
        rows: 5,
        big_letters: Some(Letters::Wide),
        padding: 1,
        gap: 1,
    };
    pub const LARGE: Self = Self {
        rows: 5,
        big_letters: Some(Letters::Narrow),
        padding: 3,
        gap: 1,
    };
    pub const MEDIUM: Self = Self {
        rows: 3,
        big_letters: None,
        padding: 4,
        gap: 1,
    };
    pub const NARROW: Self = Self {
        rows: 3,
        big_letters: None,
        padding: 2,
        gap: 1,
    };
    pub const SMALL: Self = Self {
        rows: 1,
        big_letters: None,
        padding: 2,
        gap: 1,
    };
    /// Half of each end is left unpainted, and serves as the gap.
    pub const SNUG: Self = Self {
        rows: 1,
        big_letters: None,
        padding: 2,
        gap: 0,
    };
    /// No padding, and one blank column before each label. Only the stage goes so far, to keep its
    /// tokens whole.
    pub const TIGHT: Self = Self {
        rows: 1,
        big_letters: None,
        padding: 1,
        gap: 0,
    };

    const LARGEST_FIRST: [Self; 8] = [
        Self::GIANT,
        Self::GRAND,
        Self::HUGE,
        Self::LARGE,
        Self::MEDIUM,
        Self::NARROW,
        Self::SMALL,
        Self::SNUG,
    ];

    /// The largest size that can be used, with or without big letters.
    pub fn largest(allows_big_letters: bool) -> Self {
        if allows_big_letters {
            Self::GRAND
        } else {
            Self::MEDIUM
        }
    }

    /// The largest size for a row that stands by itself, with these labels.
    pub fn largest_to_show(labels: impl IntoIterator<Item = impl AsRef<str>>, ascii: bool) -> Self {
        if !ascii
            && labels
                .into_iter()
                .all(|label| has_big_letters(label.as_ref()))
        {
            Self::GIANT
        } else {
            Self::MEDIUM
        }
    }

    /// This size and each smaller one, largest first.
    pub fn and_smaller(self) -> impl Iterator<Item = Self> + Clone {
        Self::LARGEST_FIRST
            .into_iter()
            .skip_while(move |&size| size != self)
    }

    pub fn no_larger_than(self, most: Self) -> Self {
        if most.and_smaller().any(|size| size == self) {
            self
        } else {
            most
        }
    }

    /// The size with which cars wrap, if they do not fit on a line at this one.
    pub fn flattened(self) -> Self {
        if self == Self::TIGHT {
            Self::TIGHT
        } else {
            Self::SNUG
        }
    }

    /// The size for a short row, which can keep its gaps where a longer one has lost them.
    pub fn with_gaps(self) -> Self {
        if self.gap == 0 { Self::SMALL } else { self }
    }

    pub fn is_big(self) -> bool {
        self.big_letters.is_some()
    }

    /// The columns that one column of a label becomes.
    pub fn letter_width(self) -> u16 {
        self.big_letters.map_or(1, |letters| letters.size().width)
    }

    /// The width of a car whose label has this many columns.
    pub fn width(self, label_columns: usize) -> u16 {
        self.row_width(1, label_columns.max(1))
    }

    /// The width of a row of cars whose labels have this many columns in all.
    pub fn row_width(self, cars: usize, label_columns: usize) -> u16 {
        let gaps = cars.saturating_sub(1) * usize::from(self.gap);
        let width = label_columns * usize::from(self.letter_width())
            + cars * usize::from(self.padding)
            + gaps;
        u16::try_from(width)
            .unwrap_or(u16::MAX / 2)
            .min(u16::MAX / 2)
    }

    /// The columns of label that a car of this width can carry.
    pub fn label_room(self, width: u16) -> usize {
        usize::from(width.saturating_sub(self.padding) / self.letter_width()).max(1)
    }
}
