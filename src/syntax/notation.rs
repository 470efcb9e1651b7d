//! The three ways to write an expression.

choice! {
    /// Where an operator stands among its operands.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Notation {
        /// Between them: a + b
        #[default]
        Infix = "infix",
        /// After them: a b +
        Postfix = "postfix",
        /// Before them: + a b
        Prefix = "prefix",
    }
}
