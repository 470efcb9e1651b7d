//! The bottom line of every screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};

use super::car::clear;
use super::prose::words::Words;
use crate::explain::Prose;
use crate::explain::text::printable;
use crate::ui::canvas::Canvas;
use crate::ui::keys::keymap::{AnyCommand, Common, Offer, hinted};
use crate::ui::theme::{BAD, PLAIN, STRONG, Theme};

const MAX_NOTICE_ROWS: u16 = 3;
const COLUMNS_FOR_QUIT: u16 = 56;
const GAP: &str = "  ";

/// What a screen has above its footer.
pub(crate) fn above_footer(screen: Rect) -> Rect {
    Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).split(screen)[0]
}

/// Draws a warning at the bottom of `area`, and gives the room above it.
pub(crate) fn draw_warning(warning: &str, canvas: &mut Canvas, area: Rect) -> Rect {
    const MAX_ROWS: u16 = 2;
    let warning = Prose::from(printable(warning).into_owned());
    let lines = Words::new(&warning, canvas.theme).lines(area.width);
    let rows = [
        Constraint::Fill(1),
        Constraint::Length(MAX_ROWS.min(lines.len() as u16)),
    ];
    let [above, bottom] = Layout::vertical(rows).areas(area);
    canvas.render(Paragraph::new(lines).style(BAD), bottom);
    above
}

/// A notice about the last key or, without one, the hints that fit. It is drawn at the bottom of
/// its area.
pub(crate) struct Footer<'a> {
    pub offers: &'a [Offer],
    pub notice: Option<&'a Prose>,
    pub theme: Theme,
}

impl Footer<'_> {
    fn hint(&self, binding: &Offer) -> Line<'static> {
        let key = Span::styled(self.theme.key_name(binding.keys[0]), STRONG);
        Line::from(vec![
            key,
            Span::styled(format!(" {}{GAP}", binding.hint), PLAIN),
        ])
    }

    /// The essential hints, and as many others as fit, in the order of the keymap.
    fn hints(&self, columns: u16) -> Line<'static> {
        let mut hints: Vec<_> = hinted(self.offers)
            .into_iter()
            .map(|binding| (self.hint(binding), is_essential(binding, columns)))
            .collect();
        let mut width: usize = hints.iter().map(|(hint, _)| hint.width()).sum();
        while width > usize::from(columns) + GAP.len()
            && let Some(last) = hints.iter().rposition(|(_, is_essential)| !is_essential)
        {
            width -= hints.remove(last).0.width();
        }
        hints.into_iter().flat_map(|(hint, _)| hint).collect()
    }
}

impl Widget for Footer<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let notice = self.notice.map(|notice| Words::new(notice, self.theme));
        // A long notice covers the bottom of the screen.
        let rows = notice.map_or(1, |notice| notice.rows(area.width).min(MAX_NOTICE_ROWS));
        let [_, bottom] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas(area);
        clear(bottom, buffer);
        match notice {
            Some(notice) => notice.render(bottom, buffer),
            None => self.hints(area.width).render(bottom, buffer),
        }
    }
}

/// Help always has its place, and so has quitting on all but a phone.
fn is_essential(offer: &Offer, columns: u16) -> bool {
    match offer.command {
        AnyCommand::Common(Common::Help) => true,
        AnyCommand::Common(Common::Quit) => columns >= COLUMNS_FOR_QUIT,
        _ => false,
    }
}
