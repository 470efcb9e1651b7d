//! x
#[macro_use]
mod choice;
mod explain;
mod lesson;
mod machine;
mod practice;
mod number;
mod syntax;
mod ui;
