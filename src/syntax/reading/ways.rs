//! The ways in which one text can be cut into tokens.

use crate::syntax::lexing::spelling::{fold, plain};
use crate::syntax::tables::table::Table;

/// How a run of letters and digits is cut into operands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Operands {
    #[default]
    Whole,
    PerLetter,
    /// One for each letter and for each digit.
    PerDigit,
}

/// One way to read a text. The default is the one tried first. All but `lenient` are for postfix
/// and prefix, where spaces are optional.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reading {
    /// `-5` is the operator `-` and then 5.
    pub minus_as_operator: bool,
    /// `**` is one power, not two multiplications.
    pub stars_as_power: bool,
    /// `max` and `neg` are names, not operators.
    pub words_as_names: bool,
    pub operands: Operands,
    /// An end marker and LaTeX's layout are passed over, and so are sound brackets in postfix and
    /// prefix.
    pub lenient: bool,
    /// A last `=` is an operator even so.
    pub keeps_ending: bool,
}

impl Reading {
    pub(crate) fn lenient() -> Self {
        Self {
            lenient: true,
            ..Self::default()
        }
    }

    /// Whether what stands round the expression is passed over.
    pub(crate) fn unwraps(self) -> bool {
        self.lenient && !self.keeps_ending
    }
}

/// The readings to try, in order and starting with the usual one. Switches that cannot matter to
/// `text` stay off.
pub(crate) fn readings_that_matter(
    text: &str,
    table: &Table,
    usual: Reading,
    finest_cut: Operands,
) -> Vec<Reading> {
    let plain_text = plain(text);
    let has_word = table.words.iter().any(|word| text.contains(&word.text));
    let mut cuts = vec![Operands::Whole, Operands::PerLetter];
    if finest_cut == Operands::PerDigit {
        cuts.push(Operands::PerDigit);
    }
    let word_switch = positions(has_word);
    let star_switch = positions(plain_text.matches('*').count() > 1);
    let minus_switch = positions(plain_text.contains('-'));
    let may_keep_ending = usual.lenient && text.trim_end().ends_with(|c| fold(c) == '=');
    let mut readings = Vec::new();
    for operands in cuts {
        for &words_as_names in word_switch {
            for &stars_as_power in star_switch {
                for &minus_as_operator in minus_switch {
                    let reading = Reading {
                        minus_as_operator,
                        stars_as_power,
                        words_as_names,
                        operands,
                        ..usual
                    };
                    readings.push(reading);
                    if may_keep_ending {
                        readings.push(Reading {
                            keeps_ending: true,
                            ..reading
                        });
                    }
                }
            }
        }
    }
    readings
}

/// The positions in which a switch is tried: off, and also on if it matters.
fn positions(matters: bool) -> &'static [bool] {
    if matters { &[false, true] } else { &[false] }
}
