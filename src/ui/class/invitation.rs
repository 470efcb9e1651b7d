//! How to join: as one line over the teacher's screen, and large for a projector.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Span;
use ratatui::widgets::Paragraph;

use super::{Attendance, PageLink, Room};
use crate::explain::text::{clip_end, grouped, printable};
use crate::explain::{Prose, code};
use crate::ui::Canvas;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::theme::{BAD, Paint};
use crate::ui::widgets::big_letters::{BigWord, Letters, largest_letters};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::Words;

#[cfg(feature = "web")]
const COLUMNS_BESIDE_A_QR_CODE: u16 = 32;

#[derive(Clone, Debug)]
pub(crate) struct Invitation {
    /// This machine's addresses, with the one to show first. Never empty.
    pub hosts: Vec<String>,
    /// How often the teacher has asked for another of them. Every copy counts together.
    pub turns: Arc<AtomicUsize>,
    pub port: u16,
    pub code: String,
    pub fingerprint: String,
    pub is_loopback: bool,
    pub page: Option<PageLink>,
}

impl Invitation {
    pub const ABOUT_NAMES: &str = "Put your own name for yourname, as one word with no spaces.";

    fn chosen<'a>(&self, among: &'a [String]) -> &'a str {
        &among[self.turns.load(Ordering::Relaxed) % among.len()]
    }

    fn host(&self) -> &str {
        self.chosen(&self.hosts)
    }

    fn has_other_addresses(&self) -> bool {
        self.hosts.len() > 1
            || self
                .page
                .as_ref()
                .is_some_and(|page| page.addresses.len() > 1)
    }

    /// The page's address, with the code.
    pub fn link(&self) -> Option<String> {
        self.page
            .as_ref()
            .map(|page| format!("{}{}", self.chosen(&page.addresses), page.fragment))
    }

    /// What to say if the room cannot reach one of the ways in.
    pub fn how_to_open(&self) -> Option<&'static str> {
        match (
            self.is_loopback,
            self.page.as_ref().map(|page| page.is_loopback),
        ) {
            (true, None) => Some("This machine only. For the room: --listen 0.0.0.0:2222"),
            (true, Some(true)) => {
                Some("This machine only. For the room: --web 0.0.0.0:8080 --listen 0.0.0.0:2222")
            }
            (true, Some(false)) => {
                Some("ssh is for this machine only. For the room: --listen 0.0.0.0:2222")
            }
            (false, Some(true)) => {
                Some("The link is for this machine only. For the room: --web 0.0.0.0:8080")
            }
            (false, _) => None,
        }
    }

    pub fn command(&self) -> String {
        format!("ssh -p {} yourname@{}", self.port, self.host())
    }

    /// Draws the line at the top of `area`, and gives the rest.
    pub(super) fn draw_line(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        attendance: &Attendance,
    ) -> Rect {
        let [here, following] =
            [attendance.head_count(), attendance.followers()].map(|count| code(count.to_string()));
        let (command, rest_of_line) = (
            code(self.command()),
            format!(
                "code {}  {here} here, {following} following",
                code(&self.code)
            ),
        );
        let lines_of = |text: String| Words::new(&text.into(), canvas.theme).lines(area.width);
        let lines = match self
            .page
            .as_ref()
            .map(|page| (code(self.chosen(&page.addresses)), page.is_loopback))
        {
            None => lines_of(format!("{command}  {rest_of_line}")),
            // The room could not use the command.
            Some((page, false)) if self.is_loopback => lines_of(format!("{page}  {rest_of_line}")),
            Some((page, _)) => match lines_of(format!("{page}  {command}  {rest_of_line}")) {
                lines if lines.len() == 1 => lines,
                _ => [
                    lines_of(format!("{page}  {rest_of_line}")),
                    lines_of(command),
                ]
                .concat(),
            },
        };
        let [top, rest] = Layout::vertical([
            Constraint::Length(lines.len().min(2) as u16),
            Constraint::Fill(1),
        ])
        .areas(area);
        canvas.render(Paragraph::new(lines), top);
        rest
    }

    /// Draws the link, and its QR code if that fits. Gives the room that is left.
    fn draw_link(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let Some(link) = self.link() else { return area };
        let words = Prose::from(format!("On a phone: {}", code(&link)));
        let words = Words::new(&words, canvas.theme);
        let [top, rest] = Layout::vertical([
            Constraint::Length(words.rows(area.width)),
            Constraint::Fill(1),
        ])
        .areas(area);
        canvas.render(words, top);
        #[cfg(feature = "web")]
        if let Some(picture) = super::qr_code::QrPicture::new(
            &link,
            Size::new(
                rest.width.saturating_sub(COLUMNS_BESIDE_A_QR_CODE),
                rest.height,
            ),
            canvas.theme,
        ) {
            let columns = [
                Constraint::Length(picture.size().width),
                Constraint::Fill(1),
            ];
            let [left, right] = Layout::horizontal(columns).spacing(2).areas(rest);
            canvas.render(
                &picture,
                left.centered_vertically(Constraint::Length(picture.size().height)),
            );
            return right;
        }
        rest
    }

    fn draw_large(&self, canvas: &mut Canvas, area: Rect, names: &[String]) {
        let [heading, area] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        canvas.render(
            &Heading::new("Join the class").aside(format!("{} here", names.len())),
            heading,
        );
        let area = self.draw_link(canvas, area);
        let mut notes = vec![
            format!("{}  Password: {}", code(self.command()), code(&self.code)),
            Self::ABOUT_NAMES.to_owned(),
            format!(
                "If ssh asks whether to trust the key, type {}.",
                code("yes")
            ),
            format!("Host key: {}", code(&self.fingerprint)),
        ];
        notes.extend(self.how_to_open().map(str::to_owned));
        let notes: Vec<_> = notes
            .into_iter()
            .flat_map(|note| Words::new(&note.into(), canvas.theme).lines(area.width))
            .collect();

        let join_code = printable(&self.code);
        let room = Size::new(
            area.width,
            area.height.saturating_sub(notes.len() as u16 + 3),
        );
        let letters = largest_letters(&join_code, room, canvas.theme.ascii);
        let large_rows = letters.map_or(0, |letters| letters.size().height + 1);

        let rows = [
            Constraint::Length(large_rows),
            Constraint::Length(notes.len() as u16 + 1),
            Constraint::Fill(1),
        ];
        let [large_area, notes_area, names_area] = Layout::vertical(rows).areas(area);
        if let Some(letters) = letters {
            draw_join_code(canvas, large_area, &join_code, letters);
        }
        canvas.render(Paragraph::new(notes), notes_area);
        let listed = if names.is_empty() {
            "nobody yet".to_owned()
        } else {
            names.join(", ")
        };
        let listed = Prose::from(format!(
            "{} {}",
            code("Here:"),
            clip_end(&listed, names_area.area() as usize)
        ));
        canvas.render(Words::new(&listed, canvas.theme), names_area);
    }
}

/// The way to join, as large as the projector allows.
pub(super) struct JoinScreen {
    room: Room,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Close,
    NextAddress,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Close => "close",
            Self::NextAddress => "next-address",
        }
    }
}

const JOINING: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Down, Enter, Esc, Char('j')],
        Command::Close,
        "go on",
        "go to the lesson",
    ),
    bind(
        &[Tab],
        Command::NextAddress,
        "another address",
        "show another of this machine's addresses",
    ),
];

impl JoinScreen {
    pub fn open(room: &Room) -> Effect {
        Effect::open(Self { room: room.clone() })
    }
}

impl Layer for JoinScreen {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(JOINING).without(|command| {
            command == Command::NextAddress && !self.room.invitation.has_other_addresses()
        })
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Close => return vec![Effect::Close],
            Command::NextAddress => self.room.invitation.turns.fetch_add(1, Ordering::Relaxed),
        };
        Vec::new()
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        self.room
            .invitation
            .draw_large(canvas, area, &self.room.attendance.names_here());
    }
}

/// Draws a line at the top of `area`, and gives the rest.
pub(super) fn draw_turned_away(
    canvas: &mut Canvas,
    area: Rect,
    count: usize,
    capacity: usize,
) -> Rect {
    let [top, rest] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
    canvas.render(
        Span::styled(
            format!(
                "{count} turned away: the class is full at {}.",
                grouped(capacity)
            ),
            BAD,
        ),
        top,
    );
    rest
}

/// The join code stands on a painted band.
fn draw_join_code(canvas: &mut Canvas, band: Rect, join_code: &str, letters: Letters) {
    let [edge, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(band);
    canvas.render(
        Paragraph::new("▄".repeat(edge.width.into())).style(Paint::Operand.edge_style()),
        edge,
    );
    canvas.render(Paragraph::default().style(Paint::Operand.style()), body);
    canvas.render(
        BigWord {
            text: join_code,
            letters,
            style: Paint::Operand.style(),
        },
        body,
    );
}
