//! All that a page shows at one instant, and the message that takes it from one frame to the next.

use super::cells::Row;
use super::json::to_json;
use super::parts::Screen;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PageFrame {
    /// The screen as JSON, which is the smallest form to keep for each viewer.
    screen: Box<str>,
    /// The rows of all the screen's pictures. They are kept apart because nothing else changes
    /// while a car rides.
    rows: Vec<Row>,
}

impl PageFrame {
    pub(super) fn new(screen: &Screen, rows: Vec<Row>) -> Self {
        Self {
            screen: to_json(screen).into(),
            rows,
        }
    }

    /// The message that draws this frame over the one that is shown. It is empty if nothing has
    /// changed.
    pub fn message_over(&self, shown: Option<&Self>) -> String {
        if shown == Some(self) {
            return String::new();
        }
        let mut screen = &*self.screen;
        if shown.is_some_and(|shown| shown.screen == self.screen) {
            screen = "null";
        }
        let mut changed = Vec::new();
        for (number, row) in self.rows.iter().enumerate() {
            if shown.and_then(|shown| shown.rows.get(number)) != Some(row) {
                changed.push((number, row));
            }
        }
        format!(
            r#"{{"frame":{{"screen":{screen},"rows":{}}}}}"#,
            to_json(&changed)
        )
    }
}
