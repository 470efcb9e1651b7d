//! How to join: as one line over the teacher's screen, and large for a projector.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::page_link::PageLink;
use crate::explain::text::printable;
use crate::explain::{Prose, code};
use crate::ui::Canvas;
use crate::ui::theme::Paint;
use crate::ui::widgets::big_letters::{BigWord, Letters, largest_letters};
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

    pub(super) fn turn_to_next_address(&self) {
        self.turns.fetch_add(1, Ordering::Relaxed);
    }

    pub(super) fn has_other_addresses(&self) -> bool {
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
        here: usize,
        following: usize,
    ) -> Rect {
        let [here, following] = [here, following].map(|count| code(count.to_string()));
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

    /// `news` stands first, and has its room before the large code does.
    pub(super) fn draw_large(&self, canvas: &mut Canvas, area: Rect, news: &[String]) {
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
        let notes = lines_of(&notes, canvas, area.width);
        let mut news = lines_of(news, canvas, area.width);
        if !news.is_empty() {
            news.push(Line::default());
        }

        let join_code = printable(&self.code);
        let text_rows = (news.len() + notes.len()) as u16;
        let room = Size::new(area.width, area.height.saturating_sub(text_rows + 2));
        let letters = largest_letters(&join_code, room, canvas.theme.ascii);
        let large_rows = letters.map_or(0, |letters| letters.size().height + 1);

        let rows = [
            Constraint::Length(news.len() as u16),
            Constraint::Length(large_rows),
            Constraint::Fill(1),
        ];
        let [news_area, large_area, notes_area] = Layout::vertical(rows).areas(area);
        canvas.render(Paragraph::new(news), news_area);
        if let Some(letters) = letters {
            draw_join_code(canvas, large_area, &join_code, letters);
        }
        canvas.render(Paragraph::new(notes), notes_area);
    }
}

fn lines_of(paragraphs: &[String], canvas: &Canvas, columns: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for paragraph in paragraphs {
        lines.extend(Words::new(&paragraph.clone().into(), canvas.theme).lines(columns));
    }
    lines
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
