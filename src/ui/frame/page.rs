//! A frame for a web page, and the JSON that draws it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use serde_json::json;

use super::MIN_SIZE;
use crate::ui::panel::{Panel, Rows};
use crate::ui::{Canvas, Theme};

/// On a wide page, cells with more rows than this stand beside the parts, and not over them.
const MAX_ROWS_OVER_PARTS: usize = 6;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PageFrame {
    columns: u16,
    rows: Rows,
    is_beside_parts: bool,
    panel: Panel,
}

impl PageFrame {
    /// A page scales its cells, so none is too small.
    pub(super) fn render(size: Size, draw: impl Fn(&mut Canvas)) -> Self {
        let render = |columns: u16, is_beside_parts| {
            let area = Rect::new(
                0,
                0,
                columns.max(MIN_SIZE.width),
                size.height.max(MIN_SIZE.height),
            );
            let panel = Some(Panel::default());
            let mut canvas = Canvas {
                buffer: Buffer::empty(area),
                theme: Theme::FULL,
                cursor: None,
                panel,
            };
            draw(&mut canvas);
            let (rows, panel) = (Rows::of(&canvas.buffer), canvas.panel.unwrap_or_default());
            Self {
                columns: area.width,
                rows,
                is_beside_parts,
                panel,
            }
        };
        let whole = render(size.width, false);
        let is_wide = size.width >= 2 * MIN_SIZE.width;
        if is_wide && !whole.panel.parts.is_empty() && whole.rows.count() > MAX_ROWS_OVER_PARTS {
            return render(size.width / 2, true);
        }
        whole
    }

    pub(super) fn json_over(&self, shown: Option<&Self>) -> Vec<u8> {
        if shown == Some(self) {
            return Vec::new();
        }
        let view = json!({
            "columns": self.columns,
            "height": self.rows.count(),
            "beside": self.is_beside_parts,
            "rows": self.rows.changes_from(shown.map(|shown| &shown.rows)),
            "panel": Some(&self.panel).filter(|&panel| shown.is_none_or(|shown| shown.panel != *panel)),
        });
        json!({ "view": view }).to_string().into_bytes()
    }
}
