//! How to join: as one line over the teacher's screen, and large for a projector.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;
use ratatui::widgets::Paragraph;

use super::{Attendance, Room};
use crate::explain::text::{clip_end, grouped, printable};
use crate::explain::{Prose, code};
use crate::ui::Canvas;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::theme::{BAD, Paint, STRONG};
use crate::ui::widgets::big_letters::{BigWord, Letters, has_big_letters};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::Words;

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
}

impl Invitation {
    pub const HOW_TO_OPEN: &str = "This machine only. For the room: --listen 0.0.0.0:2222";
    pub const ABOUT_NAMES: &str = "Put your own name for yourname, as one word with no spaces.";

    fn host(&self) -> &str {
        &self.hosts[self.turns.load(Ordering::Relaxed) % self.hosts.len()]
    }

    pub fn command(&self) -> String {
        format!("ssh -p {} yourname@{}", self.port, self.host())
    }

    /// Draws the line at the top of `area`, and gives the rest.
    pub(super) fn draw_line(&self, canvas: &mut Canvas, area: Rect, attendance: &Attendance) -> Rect {
        let [here, following] = [attendance.head_count(), attendance.followers()].map(|count| code(count.to_string()));
        let line = format!("{}  code {}  {here} here, {following} following", code(self.command()), code(&self.code));
        let line = Prose::from(line);
        let words = Words::new(&line, canvas.theme);
        let [top, rest] =
            Layout::vertical([Constraint::Length(words.rows(area.width).min(2)), Constraint::Fill(1)]).areas(area);
        canvas.render(words, top);
        rest
    }

    fn draw_large(&self, canvas: &mut Canvas, area: Rect, names: &[String]) {
        let mut notes = vec![
            format!("{}  Password: {}", code(self.command()), code(&self.code)),
            Self::ABOUT_NAMES.to_owned(),
            format!("If ssh asks whether to trust the key, type {}.", code("yes")),
            format!("Host key: {}", code(&self.fingerprint)),
        ];
        notes.extend(self.is_loopback.then(|| Self::HOW_TO_OPEN.to_owned()));
        let notes: Vec<_> =
            notes.into_iter().flat_map(|note| Words::new(&note.into(), canvas.theme).lines(area.width)).collect();

        // Where the command cannot be large too, the code alone is.
        let all = [format!("ssh -p {}", self.port), self.host().to_owned(), printable(&self.code).into_owned()];
        let room = Rect { height: area.height.saturating_sub(notes.len() as u16 + 4), ..area };
        let large = [&all[..], &all[2..]]
            .into_iter()
            .find_map(|lines| Some((lines, largest_letters(lines, room, canvas.theme.ascii)?)));
        let large_rows = large.map_or(0, |(lines, letters)| lines.len() as u16 * letters.size().height + 1);

        let rows = [
            Constraint::Length(1),
            Constraint::Length(large_rows),
            Constraint::Length(notes.len() as u16 + 1),
            Constraint::Fill(1),
        ];
        let [heading, large_area, notes_area, names_area] = Layout::vertical(rows).areas(area);
        canvas.render(&Heading::new("Join the class").aside(format!("{} here", names.len())), heading);
        if let Some((lines, letters)) = large {
            draw_large_lines(canvas, large_area, lines, letters);
        }
        canvas.render(Paragraph::new(notes), notes_area);
        let listed = if names.is_empty() { "nobody yet".to_owned() } else { names.join(", ") };
        let listed = Prose::from(format!("{} {}", code("Here:"), clip_end(&listed, names_area.area() as usize)));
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

const JOINING: &[Binding<Command>] = &[
    bind(&[Right, Char(' '), PageDown, Down, Enter, Esc, Char('j')], Command::Close, "go on", "go to the lesson"),
    bind(&[Tab], Command::NextAddress, "another address", "show another of this machine's addresses"),
];

impl JoinScreen {
    pub fn open(room: &Room) -> Effect {
        Effect::open(Self { room: room.clone() })
    }
}

impl Layer for JoinScreen {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(JOINING).without(|command| command == Command::NextAddress && self.room.invitation.hosts.len() == 1)
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Close => return vec![Effect::Close],
            Command::NextAddress => self.room.invitation.turns.fetch_add(1, Ordering::Relaxed),
        };
        Vec::new()
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        self.room.invitation.draw_large(canvas, area, &self.room.attendance.names_here());
    }
}

/// Draws a line at the top of `area`, and gives the rest.
pub(super) fn draw_turned_away(canvas: &mut Canvas, area: Rect, count: usize, capacity: usize) -> Rect {
    let [top, rest] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
    canvas.render(Span::styled(format!("{count} turned away: the class is full at {}.", grouped(capacity)), BAD), top);
    rest
}

fn largest_letters(lines: &[String], room: Rect, ascii: bool) -> Option<Letters> {
    let longest = lines
        .iter()
        .map(|line| line.chars().count())
        .max()
        .filter(|_| lines.iter().all(|line| has_big_letters(line)))?;
    let sizes: &[Letters] = if ascii { &[Letters::Tall] } else { &[Letters::Tall, Letters::Wide, Letters::Narrow] };
    sizes.iter().copied().find(|letters| {
        let letter = letters.size();
        usize::from(letter.width) * longest <= room.width.into() && letter.height * lines.len() as u16 <= room.height
    })
}

/// The last line is the join code, which stands on a painted band.
fn draw_large_lines(canvas: &mut Canvas, area: Rect, lines: &[String], letters: Letters) {
    let Some((join_code, command)) = lines.split_last() else { return };
    let line_rows = letters.size().height;
    let [command_area, band] = Layout::vertical([Constraint::Fill(1), Constraint::Length(line_rows + 1)]).areas(area);
    let areas = Layout::vertical(vec![Constraint::Length(line_rows); command.len()]).split(command_area);
    for (text, &area) in command.iter().zip(areas.iter()) {
        canvas.render(BigWord { text, letters, style: STRONG }, area);
    }
    let [edge, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(band);
    canvas.render(Paragraph::new("▄".repeat(edge.width.into())).style(Paint::Operand.edge_style()), edge);
    canvas.render(Paragraph::default().style(Paint::Operand.style()), body);
    canvas.render(BigWord { text: join_code, letters, style: Paint::Operand.style() }, body);
}
