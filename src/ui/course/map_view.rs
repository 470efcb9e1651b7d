//! Draws the map: its list, what is said of the selected entry, and how the student is doing.

use ratatui::layout::{Constraint, Layout, Offset, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use crate::explain::Prose;
use crate::explain::text::{clip_end, pad};
use crate::ui::canvas::Canvas;
use crate::ui::description::{MapRow, MapScreen};
use crate::ui::theme::{CHOSEN, FAINT, PLAIN, Theme};
use crate::ui::widgets::car_row::{CarRow, size_for};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::scores::stars_line;
use crate::ui::widgets::title_bar::{draw_title_bar, sign_span};

const TITLE_COLUMNS: usize = 24;
/// An entry's mark, its sign and its title, with the spaces round them.
const LEAD_COLUMNS: usize = 4 + TITLE_COLUMNS + 1;
const LIST_COLUMNS: u16 = 42;
/// Beside the list, words need this many.
const MIN_PANEL_COLUMNS: u16 = 27;
const MAX_PANEL_COLUMNS: u16 = 64;

pub(crate) fn draw_map(screen: &MapScreen<'_>, canvas: &mut Canvas, area: Rect) {
    MapView(screen).draw(canvas, area);
}

struct MapView<'a>(&'a MapScreen<'a>);

impl MapView<'_> {
    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let mut body = draw_title_bar(&self.0.title_bar, canvas, area);
        if area.height > 20 {
            body.y += 1;
            body.height -= 1;
        }
        if body.width < LIST_COLUMNS + MIN_PANEL_COLUMNS {
            let list = self.draw_remarks(body.height / 3, canvas, body);
            return self.draw_list(canvas, list);
        }
        let gap = ((body.width - LIST_COLUMNS - MIN_PANEL_COLUMNS) / 4).clamp(1, 8);
        let [list, panel] = Layout::horizontal([
            Constraint::Length(LIST_COLUMNS),
            Constraint::Max(MAX_PANEL_COLUMNS),
        ])
        .spacing(gap)
        .areas(body);
        self.draw_list(canvas, list);
        let about_rows = 1 + lines_of(&self.0.about, canvas.theme, panel.width).len() as u16;
        let rest = self.draw_remarks(panel.height.saturating_sub(about_rows), canvas, panel);
        self.draw_about(canvas, rest);
    }

    /// Draws them at the top of `area`, in `most_rows` if the essential ones allow it. Gives the
    /// rest.
    fn draw_remarks(&self, most_rows: u16, canvas: &mut Canvas, area: Rect) -> Rect {
        if self.0.remarks.is_empty() {
            return area;
        }
        let next = Prose::from(self.0.next.sentence.as_str());
        let all = self.0.remarks.iter().map(|it| &it.words).chain([&next]);
        let mut lines = lines_of(all, canvas.theme, area.width);
        if lines.len() + 2 > most_rows.into() {
            lines.retain(|line| line.width() > 0);
        }
        if lines.len() + 2 > most_rows.into() {
            let essential = self.0.remarks.iter().filter(|it| it.is_essential);
            lines = lines_of(
                essential.map(|it| &it.words).chain([&next]),
                canvas.theme,
                area.width,
            );
            lines.retain(|line| line.width() > 0);
        }
        let rows = [1, lines.len() as u16, 1].map(Constraint::Length);
        let [heading, words, _, rest] =
            Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
        canvas.render(&Heading::new("How you are doing"), heading);
        canvas.render(Paragraph::new(lines), words);
        rest
    }

    fn draw_about(&self, canvas: &mut Canvas, area: Rect) {
        let entry = &self.0.rows[self.0.selected];
        let lines = lines_of(&self.0.about, canvas.theme, area.width);
        let [heading, mut body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        canvas.render(
            &Heading::new(clip_end(entry.title, area.width.into())),
            heading,
        );
        let spare = body.height.saturating_sub(lines.len() as u16);
        let tokens = &self.0.example;
        if !tokens.is_empty() && spare >= 3 {
            let size = size_for(tokens, area.width, (spare - 2).min(3), canvas.theme.ascii);
            let rows = [1, size.rows, 1].map(Constraint::Length);
            let [_, cars, _, rest] =
                Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(body);
            canvas.render(&CarRow::of_tokens(cars, tokens, 0, size), cars);
            body = rest;
        }
        canvas.render(Paragraph::new(lines), body);
    }

    fn draw_list(&self, canvas: &mut Canvas, area: Rect) {
        let (mut lines, mut selected) = self.lines_in_parts(area.width);
        if lines.len() > area.height.into() {
            lines = (0..self.0.rows.len())
                .map(|place| self.line(place, area.width))
                .collect();
            selected = self.0.selected;
        }
        let mut rows = usize::from(area.height);
        if lines.len() > rows && rows > 1 {
            rows -= 1;
        }
        let top = (selected + 1).saturating_sub(rows);
        let below = lines.len().saturating_sub(top + rows);
        let mut shown: Vec<_> = lines.into_iter().skip(top).take(rows).collect();
        let mut hidden = Line::default().style(FAINT);
        for (arrow, count) in [("↑", top), ("↓", below)] {
            if count > 0 {
                hidden.push_span(format!("  {arrow} {count} more"));
            }
        }
        shown.push(hidden);
        canvas.render(Paragraph::new(shown), area);
        canvas.cursor =
            Some(area.as_position() + Offset::new(0, selected.saturating_sub(top) as i32));
    }

    /// The list with the titles of its parts, and which line is selected.
    fn lines_in_parts(&self, columns: u16) -> (Vec<Line<'static>>, usize) {
        let mut lines = Vec::new();
        let mut selected = 0;
        // It heads the column of recent answers, on the line of the first part.
        let mut label = if !self.0.remarks.is_empty() {
            Some("    lately")
        } else {
            None
        };
        for (place, entry) in self.0.rows.iter().enumerate() {
            if let Some(part) = entry.part {
                if place > 0 {
                    lines.push(Line::default());
                }
                let title = match label.take() {
                    Some(label) => pad(part, LEAD_COLUMNS) + label,
                    None => part.to_owned(),
                };
                lines.push(Line::styled(title, FAINT));
            }
            if place == self.0.selected {
                selected = lines.len();
            }
            lines.push(self.line(place, columns));
        }
        (lines, selected)
    }

    fn line(&self, place: usize, columns: u16) -> Line<'static> {
        let entry = &self.0.rows[place];
        let (marker, style) = if place == self.0.selected {
            ("▸ ", CHOSEN)
        } else {
            ("  ", PLAIN)
        };
        let standing = standing_of(entry);
        // A title's padding gives way to what follows it.
        let room =
            usize::from(columns).saturating_sub(LEAD_COLUMNS - TITLE_COLUMNS + standing.width());
        let title = pad(
            &clip_end(entry.title, TITLE_COLUMNS),
            room.min(TITLE_COLUMNS),
        );
        let mut line = Line::from(vec![
            Span::styled(marker, style),
            sign_span(entry.sign).patch_style(style),
            Span::styled(format!(" {title}"), style),
            Span::raw(" "),
        ]);
        line.extend(standing);
        line
    }
}

/// Wraps paragraphs into lines, with a blank line between each two.
fn lines_of<'a>(
    paragraphs: impl IntoIterator<Item = &'a Prose>,
    theme: Theme,
    columns: u16,
) -> Vec<Line<'static>> {
    let mut wrapped = Vec::new();
    for words in paragraphs {
        wrapped.push(Words::new(words, theme).lines(columns));
    }
    wrapped.join(&Line::default())
}

fn standing_of(row: &MapRow<'_>) -> Line<'static> {
    match &row.stars {
        Some(stars) => stars_line(stars),
        None => Span::styled(row.standing.clone(), FAINT).into(),
    }
}
