//! How to join: as one line over the teacher's screen, and large for a projector.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ratatui::layout::{Constraint, Flex, Layout, Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::page_link::PageLink;
#[cfg(feature = "web")]
use super::qr_code::QrPicture;
use crate::explain::code;
use crate::explain::text::printable;
use crate::ui::canvas::Canvas;
use crate::ui::theme::Paint;
use crate::ui::widgets::big_letters::{BigWord, Letters, largest_letters};
use crate::ui::widgets::prose::words::Words;

#[cfg(feature = "web")]
const COLUMNS_BESIDE_A_QR_CODE: u16 = 32;

#[derive(Clone, Debug)]
pub(crate) struct Invitation {
    /// This machine's addresses, with the one to show first. Never empty.
    pub hosts: Vec<String>,
    /// How often the teacher has asked for another of them. Every copy counts together.
    pub turns: Arc<AtomicUsize>,
    pub port: u16,
    /// Whether ssh is served. If its port was taken, the page is the only way in.
    pub has_ssh: bool,
    pub code: String,
    pub fingerprint: String,
    pub is_loopback: bool,
    pub page: Option<PageLink>,
}

impl Invitation {
    pub const ABOUT_NAMES: &str = "Put your own name for yourname, as one word.";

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
        let is_ssh_shut = self.is_loopback && self.has_ssh;
        let is_page_shut = self.page.as_ref().is_some_and(|page| page.is_loopback);
        if is_ssh_shut && self.page.is_none() {
            Some("This machine only. For the room: --listen 0.0.0.0:2222")
        } else if is_ssh_shut && is_page_shut {
            Some("This machine only. For the room: --web 0.0.0.0:8080 --listen 0.0.0.0:2222")
        } else if is_ssh_shut {
            Some("ssh is for this machine only. For the room: --listen 0.0.0.0:2222")
        } else if is_page_shut {
            Some("The link is for this machine only. For the room: --web 0.0.0.0:8080")
        } else {
            None
        }
    }

    pub fn command(&self) -> Option<String> {
        if !self.has_ssh {
            return None;
        }
        Some(format!("ssh -p {} yourname@{}", self.port, self.host()))
    }

    pub fn why_no_ssh(&self) -> Option<String> {
        if self.has_ssh {
            return None;
        }
        Some(format!(
            "Port {} is taken, so there is no ssh. --listen chooses another.",
            self.port
        ))
    }

    /// Draws the line at the top of `area`, and gives the rest.
    pub(super) fn draw_line(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        here: usize,
        following: usize,
    ) -> Rect {
        let rest_of_line = format!(
            "code {}  {} here, {} following",
            code(&self.code),
            code(here.to_string()),
            code(following.to_string())
        );
        let lines = self.top_lines(&rest_of_line, canvas, area.width);
        let [top, rest] = Layout::vertical([
            Constraint::Length(lines.len().min(2) as u16),
            Constraint::Fill(1),
        ])
        .areas(area);
        canvas.render(Paragraph::new(lines), top);
        rest
    }

    /// The ways in that the room can use, followed by `rest`, on one line if they fit.
    fn top_lines(&self, rest: &str, canvas: &Canvas, columns: u16) -> Vec<Line<'static>> {
        let command = printable(&self.command().unwrap_or_default()).into_owned();
        let Some(page) = &self.page else {
            return lines_of(&[format!("{command}  {rest}")], canvas, columns);
        };
        let address = printable(self.chosen(&page.addresses));
        if !self.has_ssh || (self.is_loopback && !page.is_loopback) {
            return lines_of(&[format!("{address}  {rest}")], canvas, columns);
        }
        let together = lines_of(&[format!("{address}  {command}  {rest}")], canvas, columns);
        if together.len() == 1 {
            return together;
        }
        lines_of(&[format!("{address}  {rest}"), command], canvas, columns)
    }

    /// Draws the link's QR code at the left, if that fits. Gives the room that is left.
    #[cfg(feature = "web")]
    fn draw_qr_code(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let room = Size::new(
            area.width.saturating_sub(COLUMNS_BESIDE_A_QR_CODE),
            area.height,
        );
        let Some(picture) = self
            .link()
            .and_then(|link| QrPicture::new(&link, room, canvas.theme))
        else {
            return area;
        };
        let Size { width, height } = picture.size();
        let [left, right] = Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)])
            .spacing(if area.width > 90 { 3 } else { 2 })
            .areas(area);
        canvas.render(
            &picture,
            left.centered_vertically(Constraint::Length(height)),
        );
        right
    }

    /// Each way to join, and then what the teacher may need to know.
    fn instructions(&self) -> Vec<Vec<String>> {
        let mut groups = Vec::new();
        groups.extend(
            self.link()
                .map(|link| vec![format!("On a phone: {}", code(link))]),
        );
        if let Some(command) = self.command() {
            groups.push(vec![
                format!("{}  Password: {}", code(command), code(&self.code)),
                Self::ABOUT_NAMES.to_owned(),
                format!(
                    "If ssh asks whether to trust the key, type {}.",
                    code("yes")
                ),
                format!("Host key: {}", self.fingerprint),
            ]);
        }
        groups.extend(self.why_no_ssh().map(|reason| vec![reason]));
        groups.extend(self.how_to_open().map(|advice| vec![advice.to_owned()]));
        groups
    }

    /// `news` stands first, and has its room before the large code does.
    pub(super) fn draw_large(&self, canvas: &mut Canvas, area: Rect, news: &[String]) {
        #[cfg(feature = "web")]
        let area = self.draw_qr_code(canvas, area);
        let mut news = lines_of(news, canvas, area.width);
        if !news.is_empty() {
            news.push(Line::default());
        }
        let mut groups = Vec::new();
        for group in &self.instructions() {
            groups.push(lines_of(group, canvas, area.width));
        }
        let mut notes = groups.concat();

        let join_code = printable(&self.code);
        let spare = area
            .height
            .saturating_sub((news.len() + notes.len()) as u16);
        let room = Size::new(area.width, spare.saturating_sub(2));
        let letters = largest_letters(&join_code, room, canvas.theme.ascii);
        let large_rows = letters.map_or(0, |letters| letters.size().height + 1);
        if usize::from(spare - large_rows) >= groups.len() {
            notes = [vec![Vec::new()], groups].concat().join(&Line::default());
        }

        let rows = [news.len() as u16, large_rows, notes.len() as u16];
        let [news_area, large_area, notes_area] =
            Layout::vertical(rows).flex(Flex::Center).areas(area);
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
