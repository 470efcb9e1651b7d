//! A poll under the stage: its options while it is open, and then a bar chart beside them.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Bar, BarChart, HighlightSpacing, List, ListState};

use super::keys::letter;
use super::stage_page::draw_stage_over;
use crate::explain::Prose;
use crate::explain::text::{clip_end, counted};
use crate::practice::{AnswerGroup, Poll};
use crate::ui::stage::Scene;
use crate::ui::theme::{BAD, GOOD, Paint, STRONG};
use crate::ui::widgets::car::inline_car;
use crate::ui::widgets::car_row::{CarRow, tokens_of};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::{Words, line_with_cars};
use crate::ui::{Canvas, Theme};

/// The mark of one's own vote, the letter on its car, and a tick or a cross with a space on each side.
const INDENT: u16 = 7;

pub(crate) struct PollPane<'a> {
    pub scene: Scene<'a>,
    pub question: &'a str,
    pub poll: &'a Poll,
    /// The votes for each option, once they are revealed.
    pub tally: Option<&'a [AnswerGroup]>,
    pub vote: Option<usize>,
    /// What stands beside the question until the votes are revealed.
    pub aside: &'a str,
}

impl PollPane<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (poll, theme) = (self.poll, canvas.theme);
        let scene = poll.asked_step.map_or(self.scene, |step| self.scene.before_move(step));
        let notes_rows =
            |columns| self.question_rows(theme, columns) + self.option_rows(theme, columns) * poll.options.len() as u16;
        let options = draw_stage_over(&scene, canvas, area, &notes_rows);
        self.draw_options(canvas, options);
    }

    /// A question that is too long for its heading stands under it.
    fn question_rows(&self, theme: Theme, columns: u16) -> u16 {
        match Words::new(&Prose::from(self.question), theme).rows(columns) {
            1 => 1,
            rows => 1 + rows,
        }
    }

    fn chart_columns(&self, columns: u16) -> u16 {
        if self.tally.is_some() { (columns.saturating_sub(20) / 2).max(9) } else { 0 }
    }

    fn option_text(&self, option: usize, theme: Theme, columns: u16) -> Vec<Line<'static>> {
        let poll = &self.poll;
        let columns = columns.saturating_sub(INDENT + self.chart_columns(columns));
        let text = &poll.options[option].text;
        // A move is about one token, which is drawn as its car. A result is a whole expression.
        let with_cars = poll.asked_step.map(|_| line_with_cars(text, None, columns));
        with_cars
            .filter(|line| line.width() <= columns.into())
            .map_or_else(|| Words::new(text, theme).lines(columns), |line| vec![line])
    }

    /// The rows of each option. Once the votes are revealed, it has one more for its cause.
    fn option_rows(&self, theme: Theme, columns: u16) -> u16 {
        let rows = (0..self.poll.options.len()).map(|option| self.option_text(option, theme, columns).len());
        rows.max().unwrap_or(0) as u16 + if self.tally.is_some() { 1 } else { 0 }
    }

    fn paint(&self, option: usize) -> Paint {
        match self.tally {
            Some(_) if self.poll.options[option].judgement.is_right() => Paint::Result,
            Some(_) => Paint::Fault,
            None if self.vote == Some(option) => Paint::Operand,
            None => Paint::Punctuation,
        }
    }

    fn item(&self, option: usize, theme: Theme, columns: u16, rows: u16) -> Text<'static> {
        let is_revealed = self.tally.is_some();
        let mut lines = self.option_text(option, theme, columns);
        if let Some(cause) = self.tally.map(|groups| &groups[option].about) {
            let room = columns.saturating_sub(INDENT);
            let wrapped = Words::new(&cause.as_str().into(), theme).lines(room);
            if lines.len() + wrapped.len() <= rows.into() {
                lines.extend(wrapped);
            } else {
                lines.push(clip_end(cause, room.into()).into());
            }
        }
        let verdict = match (is_revealed, self.poll.options[option].judgement.is_right()) {
            (true, true) => Span::styled(" ✓ ", GOOD),
            (true, false) => Span::styled(" ✗ ", BAD),
            (false, _) => Span::raw("   "),
        };
        let letter = inline_car(&letter(option).to_string(), self.paint(option));
        // A line keeps it apart from a car in the very next row.
        let mut start = vec![if rows == 1 { letter.underlined() } else { letter }, verdict];
        for line in &mut lines {
            line.spans.splice(0..0, start);
            start = vec![Span::raw(" ".repeat(usize::from(INDENT) - 1))];
        }
        lines.resize(rows.into(), Line::default());
        lines.into()
    }

    /// Where there is room, an option that is an expression stands as cars too, under its words.
    fn draw_cars(&self, canvas: &mut Canvas, option: usize, place: Rect) {
        let (poll, size) = (&self.poll, CarSize::MEDIUM);
        let Some(notation) = poll.notation else { return };
        let tokens = tokens_of(&poll.options[option].text.plain(), notation, &self.scene.run.expression.table_choice());
        let area =
            Rect::new(place.x + INDENT, place.bottom() - size.rows, place.width.saturating_sub(INDENT), size.rows);
        canvas.render(&CarRow::of_tokens(area, &tokens, 0, size), area);
    }

    fn draw_options(&self, canvas: &mut Canvas, area: Rect) {
        let (&Self { poll, tally, .. }, theme) = (self, canvas.theme);
        let question_rows = self.question_rows(theme, area.width);
        let rows = [Constraint::Length(1), Constraint::Length(question_rows - 1), Constraint::Fill(1)];
        let [heading, question, list] = Layout::vertical(rows).areas(area);
        let aside = tally
            .as_ref()
            .map_or(self.aside.to_owned(), |tally| counted(tally.iter().map(|group| group.count).sum(), "vote"));
        canvas.render(&Heading::new(if question_rows == 1 { self.question } else { "Poll" }).aside(aside), heading);
        canvas.render(Words::new(&Prose::from(self.question), theme), question);

        let count = poll.options.len() as u16;
        let least_rows = self.option_rows(theme, area.width);
        let shows_cars = poll.notation.is_some() && list.height / count >= least_rows + CarSize::MEDIUM.rows;
        let rows =
            (list.height / count).clamp(least_rows, least_rows + if shows_cars { CarSize::MEDIUM.rows } else { 1 });
        let items = (0..poll.options.len()).map(|option| self.item(option, theme, area.width, rows));
        let options =
            List::new(items).highlight_symbol("▸").highlight_spacing(HighlightSpacing::Always).highlight_style(STRONG);
        canvas.render_with(options, list, &mut ListState::default().with_selected(self.vote));
        if shows_cars {
            let places = Layout::vertical(vec![Constraint::Length(rows); poll.options.len()]).split(list);
            for (option, &place) in places.iter().enumerate() {
                self.draw_cars(canvas, option, place);
            }
        }

        let Some(tally) = tally else { return };
        let [_, chart] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(self.chart_columns(area.width))]).areas(list);
        let bar = |(option, &AnswerGroup { count: votes, .. }): (usize, &AnswerGroup)| {
            let label = Line::styled(format!("{votes:4}"), STRONG);
            Bar::with_label(label, votes as u64).text_value("").style(self.paint(option).edge_style())
        };
        canvas.render(
            BarChart::horizontal(tally.iter().enumerate().map(bar).collect::<Vec<_>>()).bar_gap(rows - 1),
            chart,
        );
    }
}
