//! Draws a question with a list of answers under it. It is about the stage, or else about the expression as a whole.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::attempt::{Attempt, Policy, message_rows};
use super::by_touch;
use super::cars_view::expression_tokens;
use super::keys::letter;
use super::options::{OptionList, OptionRow};
use crate::explain::{Row, Spacing};
use crate::practice::{PollOption, Quiz};
use crate::ui::Canvas;
use crate::ui::stage::{Floor, MIN_ROWS, Scene, SourceLine, Stage, Surroundings};
use crate::ui::state::Staged;
use crate::ui::theme::STRONG;
use crate::ui::widgets::car::centre;
use crate::ui::widgets::car_row::{CarRow, size_for};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::words::Words;

/// Beside the stack, the options need this many columns.
const MIN_COLUMNS: u16 = 56;

/// The stage's state as text: the expression, the stack and the output.
const STATE_ROWS: u16 = 3;

pub(crate) struct PollView<'a> {
    pub quiz: &'a Quiz,
    pub staged: &'a Staged,
    pub rows: &'a [OptionRow],
    /// Whether it is for the back of a room, where large options matter more than the stage.
    pub is_projected: bool,
    /// The rows to keep free under the options, given their width.
    pub rows_under: &'a dyn Fn(u16) -> u16,
}

impl PollView<'_> {
    /// Gives the room under the options.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        if canvas.is_page() {
            by_touch::draw_poll(self.quiz, self.staged, self.rows, canvas, area);
            return Rect::ZERO;
        }
        let question = Words::strong(&self.quiz.words, canvas.theme);
        let asked_step = self.quiz.poll().and_then(|poll| poll.asked_step);
        // The question would be overlooked above the stage, so there it stands with the options.
        let is_on_top = asked_step.is_none();
        let [top, body] = Layout::vertical([
            Constraint::Length(if is_on_top {
                question.rows(area.width)
            } else {
                0
            }),
            Constraint::Fill(1),
        ])
        .areas(area);
        canvas.render(question, top);
        let list = OptionList {
            rows: self.rows,
            expression: &self.quiz.question.expression,
            theme: canvas.theme,
        };
        let rows_over = |columns| if is_on_top { 0 } else { question.rows(columns) };
        let (size, room) = match asked_step {
            Some(step) => self.draw_stage(
                &self.staged.scene().before_move(step),
                &list,
                &rows_over,
                canvas,
                body,
            ),
            None => self.draw_expression(&list, canvas, body),
        };
        let [over, room] = Layout::vertical([
            Constraint::Length(rows_over(room.width)),
            Constraint::Fill(1),
        ])
        .areas(room);
        canvas.render(question, over);
        let (needed, under) = (list.height(size, room.width), (self.rows_under)(room.width));
        let gaps = self.rows.len() as u16;
        let rows = if needed + gaps + under <= room.height {
            needed + gaps
        } else {
            needed
        };
        let [options, rest] =
            Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(room);
        list.draw(size, canvas, options);
        rest
    }

    /// The largest options that leave `subject_rows` for what they are about.
    fn option_size(
        &self,
        list: &OptionList<'_>,
        columns: u16,
        rows: u16,
        subject_rows: impl Fn(CarSize) -> u16,
    ) -> CarSize {
        let fits = |&size: &CarSize| {
            list.suits(size, columns)
                && subject_rows(size) + list.height(size, columns) + (self.rows_under)(columns)
                    <= rows
        };
        let smallest = if list.suits(CarSize::SMALL, columns) {
            CarSize::SMALL
        } else {
            CarSize::SNUG
        };
        CarSize::largest_to_show(["A"], list.theme.ascii)
            .and_smaller()
            .find(fits)
            .unwrap_or(smallest)
    }

    fn draw_expression(
        &self,
        list: &OptionList<'_>,
        canvas: &mut Canvas,
        area: Rect,
    ) -> (CarSize, Rect) {
        let size = self.option_size(list, area.width, area.height, |size| {
            size.rows.min(CarSize::GRAND.rows) + 1
        });
        let (tokens, taken) = (
            expression_tokens(self.quiz, false),
            list.height(size, area.width) + (self.rows_under)(area.width),
        );
        let most_rows = area
            .height
            .saturating_sub(taken + 1)
            .min(if self.rows.is_empty() {
                u16::MAX
            } else {
                size.rows.max(3)
            });
        let own_size = size_for(&tokens, area.width, most_rows.max(1), canvas.theme.ascii);
        let rows = [
            Constraint::Length(own_size.rows),
            Constraint::Length(u16::from(area.height > taken + 1)),
            Constraint::Fill(1),
        ];
        let [cars, pointer, rest] = Layout::vertical(rows).areas(area);
        let marked = self.quiz.marked_token().map(|id| id as usize);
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

    /// Where the stage cannot fit too, its state stands as text.
    fn draw_stage(
        &self,
        scene: &Scene<'_>,
        list: &OptionList<'_>,
        rows_over: &dyn Fn(u16) -> u16,
        canvas: &mut Canvas,
        area: Rect,
    ) -> (CarSize, Rect) {
        let floor_with = |notes_rows: &dyn Fn(u16) -> u16| {
            Floor::new(
                area,
                scene,
                list.theme,
                Surroundings {
                    source: true,
                    notes_rows,
                    notes_min_width: MIN_COLUMNS,
                    notes_may_shrink: false,
                },
            )
        };
        let columns = floor_with(&|_| 0).notes.width;
        // A student alone has the verdict to read as well, and needs the stage more than large options.
        let stage_rows = if (self.rows_under)(columns) > 2 {
            MIN_ROWS + 3
        } else {
            MIN_ROWS
        };
        let room = area.height.saturating_sub(rows_over(columns));
        let size = self.option_size(list, columns, room, |size| {
            match (size.is_big(), self.is_projected) {
                (true, true) if size.rows <= CarSize::GRAND.rows => STATE_ROWS,
                (true, _) => MIN_ROWS + 4,
                (false, _) => stage_rows,
            }
        });
        let rows =
            |columns| rows_over(columns) + list.height(size, columns) + (self.rows_under)(columns);
        let floor = floor_with(&rows);
        if rows(area.width) + MIN_ROWS <= area.height && rows(area.width) <= floor.notes.height {
            canvas.render(
                Stage {
                    scene,
                    floor: &floor,
                    ride: None,
                },
                area,
            );
            return (
                if list.suits(size, floor.notes.width) {
                    size
                } else {
                    CarSize::SMALL
                },
                floor.notes,
            );
        }
        let [source, stack_line, output_line, rest] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Length(1),
            Constraint::Length(1),
            Constraint::Fill(1),
        ])
        .areas(area);
        canvas.render(SourceLine(scene), source);
        let [stack, output] =
            Row::new(scene.terms, &scene.at, area.width.into()).cells(scene.task, Spacing::Spaced);
        let line = |label, text: String| {
            Line::from(vec![
                Span::styled(label, STRONG),
                Span::raw(if text.is_empty() {
                    "empty".to_owned()
                } else {
                    text
                }),
            ])
        };
        canvas.render(line("Stack   ", stack), stack_line);
        canvas.render(
            scene.task.scans_infix().then(|| line("Output  ", output)),
            output_line,
        );
        (size, rest)
    }
}

pub(super) fn draw(attempt: &Attempt, canvas: &mut Canvas, area: Rect) {
    let Some(poll) = attempt.quiz().poll() else {
        return;
    };
    let chosen = attempt
        .verdict()
        .or(attempt.sent())
        .and_then(|own| poll.place_of(own));
    let row = |(place, option): (usize, &PollOption)| {
        let was_tried = attempt
            .misses
            .iter()
            .any(|(_, miss)| poll.place_of(miss) == Some(place))
            || chosen == Some(place);
        let is_right = option.judgement.is_right();
        let is_shown = if attempt.is_over() {
            is_right || was_tried
        } else {
            was_tried && attempt.sent().is_none()
        };
        OptionRow {
            letter: Some(letter(place).to_string()),
            text: option.text.clone(),
            is_right: is_shown.then_some(is_right),
            is_chosen: chosen == Some(place),
            tally: None,
        }
    };
    let rows: Vec<_> = poll.options.iter().enumerate().map(row).collect();
    // In a class, the top line says all that there is to say until the reveal.
    let is_in_class = attempt.policy == Policy::Examining;
    let rows_under = |columns| {
        if is_in_class {
            0
        } else {
            message_rows(columns)
        }
    };
    let under = PollView {
        quiz: attempt.quiz(),
        staged: &attempt.staged,
        rows: &rows,
        is_projected: false,
        rows_under: &rows_under,
    }
    .draw(canvas, area);
    // Buttons need no word on how to press them.
    let is_plain = canvas.is_page() && attempt.has_nothing_to_say();
    if !is_in_class && !is_plain {
        attempt.draw_message(canvas, under, || "Press the letter of your answer.".into());
    }
}
