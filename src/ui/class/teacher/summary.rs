//! How the class has done so far. It is for the projector, so it shows names only when asked to.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{HighlightSpacing, Paragraph, Row, Table, TableState};

use super::report::{overall, question_cells, reteaching_cells, turnout};
use crate::class::{ClassRecord, SeatId};
use crate::explain::text::{clip_end, printable, width};
use crate::explain::{Prose, code};
use crate::ui::canvas::Canvas;
use crate::ui::class::live::SharedClass;
use crate::ui::class::question_page::describe_chart;
use crate::ui::description::Description;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::draw_chart;
use crate::ui::signs::Score;
use crate::ui::state::Shared;
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::messages::Scroll;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::scores::{draw_score, score_rows};

/// On a narrower screen, the words for each thing to teach again have a line of their own.
const COLUMNS_FOR_ONE_LINE_EACH: u16 = 90;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Down,
    Up,
    Show(SummaryView),
    /// From the list through each chart in turn, for a clicker.
    Onwards,
    Backwards,
    Close,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Show(SummaryView::List) => "list",
            Self::Show(SummaryView::Chart) => "chart",
            Self::Show(SummaryView::Names) => "names",
            Self::Onwards => "onwards",
            Self::Backwards => "backwards",
            Self::Close => "close",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SummaryView {
    List,
    Chart,
    Names,
}

const LIST: &[Binding<Command>] = &[
    bind(&[Down], Command::Down, "choose", "next question"),
    bind(&[Up], Command::Up, "", "previous question"),
    bind(
        &[Enter],
        Command::Show(SummaryView::Chart),
        "its chart",
        "show its chart",
    ),
    bind(
        &[Right, Char(' '), PageDown],
        Command::Onwards,
        "",
        "go through the charts",
    ),
    bind(
        &[Char('n')],
        Command::Show(SummaryView::Names),
        "names",
        "who came, and who answered",
    ),
    bind(
        &[Esc, Left, PageUp, Char('S')],
        Command::Close,
        "back",
        "go back",
    ),
];
const CHART: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Down],
        Command::Onwards,
        "next",
        "next chart",
    ),
    bind(
        &[Left, PageUp, Up],
        Command::Backwards,
        "",
        "previous chart",
    ),
    bind(
        &[Esc, Enter],
        Command::Show(SummaryView::List),
        "summary",
        "back to the summary",
    ),
];
const NAMES: &[Binding<Command>] = &[
    bind(
        &[Char('n'), Esc, PageUp],
        Command::Show(SummaryView::List),
        "hide the names",
        "back to the summary",
    ),
    bind(&[Down], Command::Down, "", "scroll down"),
    bind(&[Up], Command::Up, "", "scroll up"),
];

pub(super) struct Summary {
    record: ClassRecord,
    reteaching: Vec<[String; 3]>,
    came: Vec<(SeatId, String)>,
    class: SharedClass,
    page: SummaryView,
    selected: usize,
    scroll: Scroll,
}

impl Summary {
    pub fn new(class: &SharedClass) -> Self {
        let record = class.state().record();
        Self {
            reteaching: reteaching_cells(&record),
            record,
            came: class.state().roster().all_who_came(),
            class: class.clone(),
            page: SummaryView::List,
            selected: 0,
            scroll: Scroll::default(),
        }
    }

    /// Where the results go, as a sentence. Trouble with them stands over every screen.
    fn saving(&self) -> String {
        let class = self.class.state();
        let Some(report) = class.save_report() else {
            return "The results are not being saved.".to_owned();
        };
        match (&report.results, &report.results_trouble) {
            (Some(path), None) => format!("Saved in {}.", printable(path)),
            _ => String::new(),
        }
    }

    fn draw_list(&self, canvas: &mut Canvas, area: Rect) {
        let right = self.record.right_count();
        let answered = self.record.answer_count();
        let count = self.record.questions.len() as u16;
        let mistakes = self.reteaching.clone();
        let saving = Prose::from(self.saving());
        let saving = Words::new(&saving, canvas.theme);
        let rows_for_each = if area.width < COLUMNS_FOR_ONE_LINE_EACH {
            2
        } else {
            1
        };
        let mistake_rows = (1 + mistakes.len() as u16 * rows_for_each).min(area.height / 3 + 1);
        let mistake_rows = if mistakes.is_empty() { 0 } else { mistake_rows };
        let spare = area
            .height
            .saturating_sub(1 + count + mistake_rows + saving.rows(area.width));
        let score_rows = score_rows(area.height).min(spare).max(1);
        let spacing = u16::from(spare >= score_rows + 3);
        let gap = u16::from(spare >= score_rows + count + 3);
        let rows = [
            Constraint::Length(score_rows),
            Constraint::Length(mistake_rows),
            Constraint::Fill(1),
            Constraint::Length(saving.rows(area.width)),
        ];
        let [score, worth, questions, saved] = Layout::vertical(rows).spacing(spacing).areas(area);
        // Rounding down keeps 100% for a class with no wrong answer.
        let figure = (100 * right)
            .checked_div(answered)
            .map(|share| format!("{share}%"))
            .unwrap_or_default();
        let words = if answered == 0 {
            "No question has been answered yet.".to_owned()
        } else {
            overall(&self.record)
        };
        let right = Score {
            amount: figure.clone(),
            figure,
            words: vec![code(words).into()],
        };
        draw_score(&right, canvas, score);
        if count > 0 {
            let mut heading = Heading::new("Questions, and how many were right");
            if count >= questions.height {
                heading = heading.aside(canvas.theme.spell(&format!("↓ for all {count}")));
            }
            let room = under_heading(heading, canvas, questions);
            self.draw_questions(gap, canvas, room);
        }
        draw_reteaching(mistakes, canvas, worth);
        canvas.render(saving, saved);
    }

    fn draw_questions(&self, gap: u16, canvas: &mut Canvas, area: Rect) {
        let questions = &self.record.questions;
        let most = questions
            .iter()
            .map(|asked| asked.answers.len())
            .max()
            .unwrap_or(1);
        let count_columns = 2 * most.to_string().len() as u16 + 4;
        let bar_columns = area.width / 5;
        let words_columns = area.width.saturating_sub(bar_columns + count_columns + 6);
        let mut rows = Vec::new();
        for (number, asked) in (1..).zip(questions) {
            let [expression, question, right] = question_cells(asked);
            let number = format!("{number:2}.  ");
            let room = usize::from(words_columns).saturating_sub(number.len());
            let mut expression = clip_end(&expression, room);
            if !expression.is_empty() {
                expression += "  ";
            }
            let room = room.saturating_sub(width(&expression));
            let words = Line::from(vec![
                Span::styled(number, FAINT),
                Span::styled(expression, STRONG),
                Span::raw(clip_end(&question, room)),
            ]);
            let green = (asked.right_count() * usize::from(bar_columns)).div_ceil(most);
            let all = (asked.answers.len() * usize::from(bar_columns)).div_ceil(most);
            let bar = Line::from(vec![
                Span::styled("▆".repeat(green), Paint::Result.edge_style()),
                Span::styled("▂".repeat(all - green), Paint::Fault.edge_style()),
            ]);
            rows.push(Row::new([words, bar, right.into()]).bottom_margin(gap));
        }
        let table = Table::new(rows, [words_columns, bar_columns, count_columns])
            .column_spacing(2)
            .highlight_symbol("▸")
            .highlight_spacing(HighlightSpacing::Always);
        canvas.render_with(
            table,
            area,
            &mut TableState::new().with_selected(self.selected),
        );
    }

    /// The students' names, grouped by how many questions they answered. It does not say who was
    /// right.
    fn names(&self) -> Vec<Prose> {
        let asked = self.record.questions.len();
        let mut groups = Vec::new();
        for answered in (0..=asked).rev() {
            let students = self
                .came
                .iter()
                .filter(|(seat, _)| self.record.score_of(*seat).answered == answered);
            let names: Vec<_> = students.map(|(_, name)| name.as_str()).collect();
            if names.is_empty() {
                continue;
            }
            let title = if answered == 0 {
                "Answered none:".to_owned()
            } else {
                format!("Answered {answered} of {asked}:")
            };
            groups.push(format!("{} {}", code(title), names.join(", ")).into());
        }
        groups
    }
}

fn draw_reteaching(causes: Vec<[String; 3]>, canvas: &mut Canvas, area: Rect) {
    let room = under_heading(Heading::new("Worth going over"), canvas, area);
    let mut lines = Vec::new();
    if area.width < COLUMNS_FOR_ONE_LINE_EACH {
        for [about, students, lesson] in causes {
            lines.push(Line::styled(clip_end(&about, room.width.into()), STRONG));
            lines.push(Line::raw(format!("  {students}   {lesson}")));
        }
        return canvas.render(Paragraph::new(lines), room);
    }
    let rows = causes.into_iter().map(|[about, students, lesson]| {
        Row::new([Span::styled(about, STRONG), students.into(), lesson.into()])
    });
    let widths = [
        Constraint::Fill(1),
        Constraint::Length(13),
        Constraint::Length(23),
    ];
    canvas.render(Table::new(rows, widths), room);
}

fn under_heading(heading: Heading, canvas: &mut Canvas, area: Rect) -> Rect {
    canvas.render(&heading, area);
    Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).split(area)[1]
}

impl Summary {
    fn heading(&self, title: &str) -> Heading {
        Heading::new(title).aside(turnout(&self.record, &self.came))
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        match (self.page, self.record.questions.get(self.selected)) {
            (SummaryView::Chart, Some(asked)) => {
                draw_chart(
                    &describe_chart(&asked.quiz, &asked.chart(), None),
                    canvas,
                    area,
                );
            }
            (SummaryView::Names, _) => {
                self.scroll
                    .draw(canvas, area, self.heading("Who came"), &self.names())
            }
            _ => {
                canvas.render(&self.heading("How the class did"), area);
                self.draw_list(
                    canvas,
                    Rect {
                        y: area.y + 1,
                        height: area.height.saturating_sub(1),
                        ..area
                    },
                );
            }
        }
    }
}

impl Layer for Summary {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let is_empty = self.record.questions.is_empty();
        match self.page {
            SummaryView::List => Keymap::new(LIST).without(|command| {
                is_empty && !matches!(command, Command::Close | Command::Show(SummaryView::Names))
            }),
            SummaryView::Chart => Keymap::new(CHART),
            SummaryView::Names => Keymap::new(NAMES),
        }
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        let last = self.record.questions.len().saturating_sub(1);
        match (command, self.page) {
            (Command::Close, _) => return vec![Effect::Close],
            (Command::Show(page), _) => self.page = page,
            (Command::Down, SummaryView::Names) => self.scroll.by(1),
            (Command::Up, SummaryView::Names) => self.scroll.by(-1),
            (Command::Onwards, SummaryView::List) => self.page = SummaryView::Chart,
            (Command::Onwards, _) if self.selected == last => {
                self.page = SummaryView::List;
                self.selected = 0;
            }
            (Command::Backwards, _) if self.selected == 0 => self.page = SummaryView::List,
            (Command::Down | Command::Onwards, _) => self.selected = last.min(self.selected + 1),
            (Command::Up | Command::Backwards, _) => {
                self.selected = self.selected.saturating_sub(1)
            }
        }
        Vec::new()
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, area| self.draw(canvas, area))
    }
}
