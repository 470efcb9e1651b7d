//! What can be asked of a worksheet as it is written.

choice! {
    /// How a worksheet is written.
    #[derive(Default)]
    pub(crate) enum WorksheetFormat {
        /// A numbered list
        #[default]
        Markdown = "markdown",
        /// A document to print
        Latex = "latex",
        /// A sheet to fill in and give to `shunt grade`
        Csv = "csv",
        /// Questions for Moodle
        Gift = "gift",
        /// One object a line
        Json = "json",
    }
}

/// Whether the answers are written too. Moodle's questions and JSON always have them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum AnswerKey {
    Included,
    LeftOut,
}
