//! Reading and saving files: encodings, lines, spreadsheets, a course's tables and lessons, and
//! safe appends.

#[cfg(not(target_family = "wasm"))]
mod append;
mod code_page;
mod course;
#[cfg(not(target_family = "wasm"))]
mod data_folder;
mod decode;
mod error;
mod expression_lines;
mod lesson_texts;
mod lines;
#[cfg(not(target_family = "wasm"))]
mod progress;
mod reader;
#[cfg(not(target_family = "wasm"))]
mod results;
#[cfg(not(target_family = "wasm"))]
mod sheet;
#[cfg(test)]
mod tests;

#[cfg(feature = "classroom")]
pub(crate) use append::{LineQueue, sync_if_possible};
pub(crate) use course::{load_lesson, load_list, load_table};
#[cfg(feature = "classroom")]
pub(crate) use data_folder::data_path;
pub(crate) use decode::decode;
pub(crate) use error::FileError;
pub(crate) use expression_lines::{Line, LineHandler};
pub(crate) use lesson_texts::{TextFile, lesson_among};
pub(crate) use lines::read_lines;
#[cfg(not(target_family = "wasm"))]
pub(crate) use progress::{ProgressFiles, read_history};
pub(crate) use reader::{Reader, open, read_bytes};
#[cfg(not(target_family = "wasm"))]
pub(crate) use results::ResultsFile;
#[cfg(not(target_family = "wasm"))]
pub(crate) use sheet::{
    Circumstances, ClassMark, Groups, Held, Notes, Order, Origin, Sheet, SheetAnswer, SheetRow,
    Source, files_in, lost_to_spreadsheet, read_key, read_sheet, split_label,
};
