//! What an operator computes, apart from how it is spelt or how tightly it binds.

choice! {
    /// A computation that a table can give to a symbol.
    pub(crate) enum Operation {
        /// a + b
        Add = "add",
        /// a - b
        Subtract = "subtract",
        /// a * b
        Multiply = "multiply",
        /// a / b
        Divide = "divide",
        /// a / b without the remainder
        Quotient = "quotient",
        /// a / b, rounded down
        FloorQuotient = "floor-quotient",
        /// a % b
        Remainder = "remainder",
        /// a ^ b
        Power = "power",
        /// a == b
        Equal = "equal",
        /// a != b
        NotEqual = "not-equal",
        /// a < b
        Less = "less",
        /// a <= b
        LessOrEqual = "less-or-equal",
        /// a > b
        Greater = "greater",
        /// a >= b
        GreaterOrEqual = "greater-or-equal",
        /// a && b
        And = "and",
        /// a || b
        Or = "or",
        /// a & b, on 0 and 1 only
        StrictAnd = "strict-and",
        /// a | b, on 0 and 1 only
        StrictOr = "strict-or",
        /// a = b
        Assign = "assign",
        /// min(a, b)
        Min = "min",
        /// max(a, b)
        Max = "max",
        /// atan2(a, b)
        Atan2 = "atan2",
        /// -a
        Negate = "negate",
        /// !a
        Not = "not",
        /// a!
        Factorial = "factorial",
        /// sqrt(a)
        Sqrt = "sqrt",
        /// abs(a)
        Abs = "abs",
        /// floor(a)
        Floor = "floor",
        /// ceil(a)
        Ceil = "ceil",
        /// round(a)
        Round = "round",
        /// exp(a)
        Exp = "exp",
        /// ln(a)
        Ln = "ln",
        /// log10(a)
        Log10 = "log10",
        /// log2(a)
        Log2 = "log2",
        /// sin(a)
        Sin = "sin",
        /// cos(a)
        Cos = "cos",
        /// tan(a)
        Tan = "tan",
        /// asin(a)
        Asin = "asin",
        /// acos(a)
        Acos = "acos",
        /// atan(a)
        Atan = "atan",
        /// Takes two operands, and computes nothing
        BinarySymbol = "binary-symbol",
        /// Takes one operand, and computes nothing
        UnarySymbol = "unary-symbol",
    }
}

impl Operation {
    /// How many operands it takes.
    pub fn arity(self) -> usize {
        use Operation::*;
        match self {
            Add | Subtract | Multiply | Divide | Quotient | FloorQuotient | Remainder | Power => 2,
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => 2,
            And | Or | StrictAnd | StrictOr | Assign | Min | Max | Atan2 | BinarySymbol => 2,
            Negate | Not | Factorial | Sqrt | Abs | Floor | Ceil | Round => 1,
            Exp | Ln | Log10 | Log2 | Sin | Cos | Tan | Asin | Acos | Atan | UnarySymbol => 1,
        }
    }

    pub fn is_binary(self) -> bool {
        self.arity() == 2
    }

    /// Whether its result is 1 for true or 0 for false.
    pub fn gives_truth(self) -> bool {
        use Operation::*;
        self.is_logical()
            || matches!(
                self,
                Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
            )
    }

    /// Whether it takes its operands as true or false.
    pub fn is_logical(self) -> bool {
        matches!(self.ordinary(), Self::And | Self::Or | Self::Not)
    }

    /// This operation without any limit on its operands.
    pub fn ordinary(self) -> Self {
        match self {
            Self::StrictAnd => Self::And,
            Self::StrictOr => Self::Or,
            other => other,
        }
    }

    /// Whether swapping its operands can change the result.
    pub fn order_matters(self) -> bool {
        use Operation::*;
        self.is_binary()
            && !matches!(
                self.ordinary(),
                Add | Multiply | Equal | NotEqual | And | Or | Min | Max
            )
    }
}
