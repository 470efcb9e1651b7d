//! How to join: as one line over the teacher's screen, and large for a projector.

use super::big_text;
use crate::explain::text::{clip_end, printable};
use crate::explain::{Prose, code, operand};
use crate::ui::Canvas;
use crate::ui::canvas::{below, inside};
use crate::ui::theme::{OPERAND, STRONG};

#[derive(Clone, Debug)]
pub(crate) struct Invitation {
    pub host: String,
    pub port: u16,
    pub code: String,
    pub fingerprint: String,
    pub is_loopback: bool,
}

impl Invitation {
    pub const HOW_TO_OPEN: &str = "This machine only. For the room: --listen 0.0.0.0:2222";

    pub fn command(&self) -> String {
        format!("ssh -p {} yourname@{}", self.port, self.host)
    }

    pub(super) fn draw_line(&self, canvas: &mut Canvas, head_count: usize) {
        let line =
            format!("{}  code {}  {} here", code(self.command()), operand(&self.code), code(head_count.to_string()));
        let lines = canvas.wrap(&line.into(), canvas.free.width - 2);
        let area = canvas.take_top(lines.len().min(2) as u16);
        canvas.lines(area, &lines);
    }

    pub(super) fn draw_large(&self, canvas: &mut Canvas, names: &[String]) {
        let (pane, area) = (canvas.free, inside(canvas.free));
        canvas.border(pane);
        canvas.title(pane, "Join the class", &format!("{} here", names.len()));
        let mut notes = vec![
            format!("{}, with your own name. Password: {}", code(self.command()), operand(&self.code)),
            format!("Host key: {}", code(&self.fingerprint)),
        ];
        notes.extend(self.is_loopback.then(|| Self::HOW_TO_OPEN.to_owned()));
        let notes: Vec<_> = notes.into_iter().flat_map(|note| canvas.wrap(&note.into(), area.width)).collect();
        let (port, address, join_code) =
            (format!("ssh -p {}", self.port), format!("name@{}", self.host), printable(&self.code));
        let all = [(port.as_str(), STRONG), (&address, STRONG), (&join_code, OPERAND)];
        let room = ratatui::layout::Rect { height: area.height.saturating_sub(notes.len() as u16 + 2), ..area };
        // Where the command cannot be large too, the code alone is.
        let used = [&all[..], &all[2..]].into_iter().find_map(|lines| big_text::draw(canvas, room, lines)).unwrap_or(0);
        canvas.lines(below(area, used), &notes);
        let rest = below(area, used + notes.len() + usize::from(usize::from(area.height) > used + notes.len() + 2));
        let listed = if names.is_empty() { "nobody yet".to_owned() } else { names.join(", ") };
        let room = usize::from(rest.height) * usize::from(rest.width) * 4 / 5;
        canvas.prose(rest, &Prose::from(format!("{} {}", code("Here:"), clip_end(&listed, room))));
    }
}
