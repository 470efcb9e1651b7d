//! Operator tables: the built-in ones, and those of a course.

pub(super) mod course_spellings;
mod definition;
mod one_line;
pub(super) mod operator;
pub(super) mod table;
pub(super) mod table_file;
pub(super) mod vocabulary;
