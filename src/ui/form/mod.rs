//! The one component that takes the answer to a question, whoever asks it.

mod answer_form;
pub(crate) mod keys;
mod row_editor;
pub(crate) mod tokens;

#[cfg(feature = "classroom")]
pub(crate) use answer_form::stage_for;
pub(crate) use answer_form::{AnswerForm, Field};
pub(crate) use keys::AnswerCommand;
pub(crate) use row_editor::RowEditor;
