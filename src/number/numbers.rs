//! The kinds of number that can be asked for.

choice! {
    /// The kind of arithmetic that evaluation uses.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Numbers {
        /// Integers and fractions of any size
        #[default]
        Exact = "exact",
        /// Whole numbers, with division that drops the remainder as in C and Java
        Int = "int",
        /// 64-bit floating point
        Float = "float",
    }
}
