//! Draws a question with a list of answers under it. It is about the stage, about an expression, or
//! about neither.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::message_view::{draw_message, message_rows};
use super::options::OptionList;
use crate::explain::{Prose, Row, Spacing};
use crate::question::{Poll, Quiz, Subject};
use crate::ui::canvas::Canvas;
#[cfg(feature = "classroom")]
use crate::ui::description::ChartScreen;
use crate::ui::description::{OptionRow, QuestionScreen, scene_of_poll};
use crate::ui::form::tokens::expression_tokens;
use crate::ui::stage::{Floor, MIN_ROWS, Scene, SourceLine, Stage, Surroundings};
use crate::ui::state::Staged;
use crate::ui::theme::STRONG;
use crate::ui::widgets::car::centre;
use crate::ui::widgets::car_row::{CarRow, size_for};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::prose::text_page::reading_column;
use crate::ui::widgets::prose::words::Words;

/// Beside the stack, the options need this many columns.
const MIN_COLUMNS: u16 = 56;

pub(crate) struct PollView<'a> {
    pub quiz: &'a Quiz,
    /// The stage, if it is about a step.
    pub staged: Option<&'a Staged>,
    pub rows: &'a [OptionRow],
    /// The rows to keep free under the options, given their width.
    pub rows_under: &'a dyn Fn(u16) -> u16,
}

impl PollView<'_> {
    /// Draws the question and its options, and gives the room under them.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let list = OptionList {
            rows: self.rows,
            expression: self.quiz.subject().map(Subject::expression),
            theme: canvas.theme,
        };
        let area = self.room_within(&list, area);
        let words = self.question_within(&list, area);
        let question = Words::strong(&words, canvas.theme);
        let (size, room) = match (self.scene(), self.quiz.subject()) {
            // The question would be overlooked above the stage, so there it stands with the
            // options.
            (Some(scene), _) => {
                let (size, room) = self.draw_stage(&scene, &list, question, canvas, area);
                (size, draw_on_top(question, canvas, room))
            }
            (None, Some(subject)) => {
                let body = draw_on_top(question, canvas, area);
                self.draw_expression(subject, &list, canvas, body)
            }
            (None, None) => {
                let body = draw_on_top(question, canvas, area);
                let size = self.option_size(&list, body.width, body.height, |_| 0);
                let gap = u16::from(self.rows_needed(&list, size, body.width) < body.height);
                (
                    size,
                    Rect {
                        y: body.y + gap,
                        height: body.height - gap,
                        ..body
                    },
                )
            }
        };
        let mut rows = list.height(size, room.width);
        let gaps = self.rows.len() as u16;
        if self.rows_needed(&list, size, room.width) + gaps <= room.height {
            rows += gaps;
        }
        let [options, rest] =
            Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(room);
        list.draw(size, canvas, options);
        rest
    }

    /// The part of an area that a poll takes. With no stage, a question stands where a slide's text
    /// does, unless that would crowd it.
    fn room_within(&self, list: &OptionList<'_>, area: Rect) -> Rect {
        if self.scene().is_some() {
            return area;
        }
        let mut room = reading_column(area);
        let mut rows = Words::new(&self.quiz.text, list.theme).rows(room.width) + 1;
        if let Some(subject) = self.quiz.subject() {
            let tokens = expression_tokens(subject);
            let size_in_column =
                size_for(&tokens, room.width, CarSize::GRAND.rows, list.theme.ascii);
            let size_in_area = size_for(&tokens, area.width, CarSize::GRAND.rows, list.theme.ascii);
            if size_in_column != size_in_area || !list.suits(CarSize::MEDIUM, room.width) {
                room = area;
            }
            rows += CarSize::MEDIUM.rows;
        }
        rows += self.rows_needed(list, CarSize::MEDIUM, room.width) + self.rows.len() as u16;
        let margin = (area.height.saturating_sub(rows) / 2).min(area.height / 10 + 1);
        let [_, room] =
            Layout::vertical([Constraint::Length(margin), Constraint::Fill(1)]).areas(room);
        room
    }

    /// The question's words, without their line breaks if those would leave the options no room.
    fn question_within(&self, list: &OptionList<'_>, area: Rect) -> Prose {
        let rows = Words::new(&self.quiz.text, list.theme).rows(area.width);
        let expression_rows = u16::from(self.quiz.subject().is_some());
        if rows + expression_rows + list.height(CarSize::SMALL, area.width) < area.height {
            self.quiz.text.clone()
        } else {
            self.quiz.text.run_together()
        }
    }

    fn scene(&self) -> Option<Scene<'_>> {
        scene_of_poll(self.quiz, self.staged)
    }

    /// The rows for the options and what stands under them.
    fn rows_needed(&self, list: &OptionList<'_>, size: CarSize, columns: u16) -> u16 {
        list.height(size, columns) + (self.rows_under)(columns)
    }

    /// The largest options that leave `subject_rows` for what they are about.
    fn option_size(
        &self,
        list: &OptionList<'_>,
        columns: u16,
        rows: u16,
        subject_rows: impl Fn(CarSize) -> u16,
    ) -> CarSize {
        // Big letters are kept for what the question is about.
        for size in CarSize::MEDIUM.and_smaller() {
            if list.suits(size, columns)
                && subject_rows(size) + self.rows_needed(list, size, columns) <= rows
            {
                return size;
            }
        }
        if list.suits(CarSize::SMALL, columns) {
            CarSize::SMALL
        } else {
            CarSize::SNUG
        }
    }

    /// Draws the expression as cars. Gives the size of the options, and the room for them.
    fn draw_expression(
        &self,
        subject: &Subject,
        list: &OptionList<'_>,
        canvas: &mut Canvas,
        area: Rect,
    ) -> (CarSize, Rect) {
        let size = self.option_size(list, area.width, area.height, |size| size.rows + 1);
        let tokens = expression_tokens(subject);
        let taken = self.rows_needed(list, size, area.width);
        let gaps = self.rows.len() as u16;
        let mut most_rows = area.height.saturating_sub(taken + gaps + 1);
        most_rows = most_rows.max(size.rows.min(area.height.saturating_sub(taken + 1)));
        if !self.rows.is_empty() {
            most_rows = most_rows.min(CarSize::GRAND.rows);
        }
        let own_size = size_for(&tokens, area.width, most_rows.max(1), canvas.theme.ascii);
        let rows = [
            Constraint::Length(own_size.rows),
            Constraint::Length(u16::from(area.height > taken + 1)),
            Constraint::Fill(1),
        ];
        let [cars, pointer, rest] = Layout::vertical(rows).areas(area);
        let marked = subject.marked_token().map(|id| id as usize);
        let row = CarRow::of_tokens(cars, &tokens, marked.unwrap_or(0), own_size);
        canvas.render(&row, cars);
        if let Some(car) = marked.and_then(|id| row.area_of(id)) {
            canvas.render(
                Pointer {
                    column: centre(car).x,
                    label: "",
                },
                pointer,
            );
        }
        (size, rest)
    }

    /// Draws the stage. Gives the size of the options, and the room for them and the question.
    fn draw_stage(
        &self,
        scene: &Scene<'_>,
        list: &OptionList<'_>,
        question: Words<'_>,
        canvas: &mut Canvas,
        area: Rect,
    ) -> (CarSize, Rect) {
        let surroundings = Surroundings {
            source: true,
            notes_rows: &|_| 0,
            notes_min_width: MIN_COLUMNS,
            notes_may_shrink: false,
        };
        let columns = Floor::new(area, scene, list.theme, surroundings)
            .notes
            .width;
        let room = area.height.saturating_sub(question.rows(columns));
        let size = self.option_size(list, columns, room, |_| self.stage_rows(columns));
        let surroundings = Surroundings {
            notes_rows: &|columns| question.rows(columns) + self.rows_needed(list, size, columns),
            ..surroundings
        };
        let floor = Floor::new(area, scene, list.theme, surroundings);
        let rows = (surroundings.notes_rows)(area.width);
        if rows + MIN_ROWS > area.height || rows > floor.notes.height {
            return (size, draw_state_as_text(scene, canvas, area));
        }
        canvas.render(
            Stage {
                scene,
                floor: &floor,
                ride: None,
            },
            area,
        );
        let size = if list.suits(size, floor.notes.width) {
            size
        } else {
            CarSize::SMALL
        };
        (size, floor.notes)
    }

    /// The rows that the options must leave to the stage.
    fn stage_rows(&self, columns: u16) -> u16 {
        if (self.rows_under)(columns) > 2 {
            // A student alone has the verdict to read as well, and needs the stage more than large
            // options.
            MIN_ROWS + 3
        } else {
            MIN_ROWS
        }
    }
}

/// Draws words at the top of `area`, and gives the room under them.
fn draw_on_top(words: Words<'_>, canvas: &mut Canvas, area: Rect) -> Rect {
    let [top, rest] = Layout::vertical([
        Constraint::Length(words.rows(area.width)),
        Constraint::Fill(1),
    ])
    .areas(area);
    canvas.render(words, top);
    rest
}

/// Draws the stack and the output as text, where the stage cannot fit. Gives the room under them.
fn draw_state_as_text(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect) -> Rect {
    let rows = [1, 1, 1].map(Constraint::Length);
    let [source, stack_line, output_line, rest] =
        Layout::vertical(rows.into_iter().chain([Constraint::Fill(1)])).areas(area);
    canvas.render(SourceLine(scene), source);
    let [stack, output] =
        Row::new(scene.terms, &scene.at, area.width.into()).cells(scene.task, Spacing::Spaced);
    canvas.render(labelled("Stack   ", &stack), stack_line);
    if scene.task.scans_infix() {
        canvas.render(labelled("Output  ", &output), output_line);
    }
    rest
}

fn labelled<'a>(label: &'a str, text: &'a str) -> Line<'a> {
    let text = if text.is_empty() { "empty" } else { text };
    Line::from(vec![Span::styled(label, STRONG), Span::raw(text)])
}

pub(super) fn draw(view: &QuestionScreen<'_>, poll: &Poll, canvas: &mut Canvas, area: Rect) {
    let rows = view.option_rows(poll);
    let poll_view = PollView {
        quiz: view.quiz(),
        staged: view.form.staged.as_ref(),
        rows: &rows,
        rows_under: &|columns| message_rows(view, columns),
    };
    let under = poll_view.draw(canvas, area);
    draw_message(
        view,
        "Press the letter of your answer.".into(),
        canvas,
        under,
    );
}

#[cfg(feature = "classroom")]
pub(crate) fn draw_chart(chart: &ChartScreen<'_>, canvas: &mut Canvas, area: Rect) {
    let words = Words::new(&chart.words, canvas.theme);
    let view = PollView {
        quiz: chart.quiz,
        staged: chart.staged.as_ref(),
        rows: &chart.rows,
        rows_under: &|columns| words.rows(columns).min((area.height / 3).max(4)),
    };
    let under = view.draw(canvas, area);
    canvas.render(words, under);
}
