//! The file of a course's table, written on one line.

use toml::Value;

/// What stands for the end of a line of TOML. No symbol may have a semicolon.
pub(super) const SEPARATOR: &str = "; ";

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
