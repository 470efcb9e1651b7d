//! How much a lesson may ask of whoever opens it.

use crate::explain::text::grouped;
use crate::number::Budget;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub slides: usize,
    pub expression_chars: usize,
    /// The names in one `values`.
    pub values: usize,
    /// The work that is allowed for each value, and for each line of a list whose result a later
    /// line may use.
    pub budget: Budget,
}

impl Limits {
    /// The limits on a file of the user's own.
    pub const LOCAL: Self = Self {
        // Each takes far more memory than its line does.
        slides: 100_000,
        expression_chars: usize::MAX,
        values: usize::MAX,
        budget: Budget::LOCAL,
    };

    /// The limits on a lesson from a link, which anyone may have made, and which must not hang a
    /// browser's tab.
    pub const LINK: Self = Self {
        slides: 200,
        expression_chars: 1000,
        values: 50,
        budget: Budget::SMALL,
    };

    pub fn check_expression(self, text: &str) -> Result<(), String> {
        if text.chars().count() > self.expression_chars {
            let limit = grouped(self.expression_chars);
            return Err(format!("an expression may have {limit} characters here"));
        }
        Ok(())
    }
}
