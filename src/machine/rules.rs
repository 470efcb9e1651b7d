//! Every decision in a run that can be made in another way.

use crate::algorithm::{ConversionRules, EvaluationRules, RIGHT_CONVERSION, RIGHT_EVALUATION};
use crate::syntax::Direction;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub conversion: ConversionRules,
    pub evaluation: EvaluationRules,
    /// How infix is scanned on its way to prefix.
    pub scan_for_prefix: Direction,
    /// Whether the output of a scan from the right is turned round at the end.
    pub reverses_prefix: bool,
    /// Whether infix that is rebuilt gets the brackets that it needs.
    pub writes_brackets: bool,
}

impl Rules {
    pub const RIGHT: Self = Self {
        conversion: RIGHT_CONVERSION,
        evaluation: RIGHT_EVALUATION,
        scan_for_prefix: Direction::FromRight,
        reverses_prefix: true,
        writes_brackets: true,
    };
}

/// Changes one or two decisions.
pub(crate) type Override = fn(&mut Rules);
