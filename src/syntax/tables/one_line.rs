//! A table as one line of text, so that a cell of a spreadsheet can hold it.

use std::sync::Arc;

use super::definition::SEPARATOR;
use super::table::TableChoice;
use super::table_file::parse_table;

const AUTOMATIC: &str = "auto";

impl TableChoice {
    /// The name of a built-in table, or the whole of a course's own.
    pub fn on_one_line(&self) -> String {
        match self {
            Self::Automatic => AUTOMATIC.to_owned(),
            Self::Fixed(table) if table.is_built_in => table.name.clone(),
            Self::Fixed(table) => table.definition.clone(),
        }
    }

    pub fn from_one_line(text: &str) -> Result<Self, String> {
        if text == AUTOMATIC {
            return Ok(Self::Automatic);
        }
        if let Some(built_in) = Self::named(text) {
            return Ok(built_in);
        }
        let table = parse_table(&text.replace(SEPARATOR, "\n"), "course's");
        Ok(Self::Fixed(Arc::new(table.map_err(|error| error.reason)?)))
    }
}
