//! A table as one line of text, so that a cell of a spreadsheet can hold it.

use std::sync::Arc;

use toml::Value;

use super::table::TableChoice;
use super::table_file::parse_table;

const AUTOMATIC: &str = "auto";
/// What stands for the end of a line of TOML. No symbol may have a semicolon.
const SEPARATOR: &str = "; ";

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

/// The text of a table's file on one line, with no comments.
pub(super) fn definition(text: &str, name: &str) -> String {
    let mut keys: toml::Table = text.parse().unwrap_or_default();
    keys.insert("name".to_owned(), name.replace(';', ",").into());
    pairs(&keys).join(SEPARATOR)
}

fn pairs(keys: &toml::Table) -> Vec<String> {
    keys.iter()
        .map(|(key, value)| format!("{key}={}", inline(value)))
        .collect()
}

fn inline(value: &Value) -> String {
    match value {
        Value::Table(keys) => format!("{{{}}}", pairs(keys).join(",")),
        Value::Array(items) => {
            let items: Vec<_> = items.iter().map(inline).collect();
            format!("[{}]", items.join(","))
        }
        // The rest are texts and whole numbers, which JSON writes as TOML does.
        other => serde_json::to_string(other).unwrap_or_default(),
    }
}
