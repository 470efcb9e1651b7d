//! The marked exam. Each question leads to its verdict, its replay and its lesson.

use ratatui::layout::{Constraint, Layout, Offset, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{HighlightSpacing, Row, Table, TableState};

use super::exam::{Exam, NAME};
use crate::diagnosis::Skill;
use crate::explain::{Prose, code};
use crate::lesson::{Lesson, built_in};
use crate::practice::{EXAM_LENGTH, Quiz};
use crate::question::Mark;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::panel::Choosable;
use crate::ui::question::{AnswerCommand, Attempt};
use crate::ui::state::Shared;
use crate::ui::theme::{CHOSEN, FAINT};
use crate::ui::widgets::scores::{draw_score, score_rows};
use crate::ui::widgets::title_bar::{draw_title_bar, mark_sign, mark_signs};
use crate::ui::widgets::words::Words;
use crate::ui::{Canvas, Input};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Down,
    Up,
    Open,
    Close,
    Answer(AnswerCommand),
    Lesson,
    Again,
    Leave,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Open => "open",
            Self::Close => "close",
            Self::Answer(command) => command.name(),
            Self::Lesson => "lesson",
            Self::Again => "again",
            Self::Leave => "leave",
        }
    }
}

const LIST: &[Binding<Command>] = &[
    bind(&[Enter, Right], Command::Open, "look", "see your answer"),
    bind(
        &[Char('r')],
        Command::Answer(AnswerCommand::Replay),
        "replay",
        "watch it worked out",
    ),
    LESSON,
    bind(&[Down, PageDown], Command::Down, "next", "next question"),
    bind(&[Up, PageUp], Command::Up, "", "previous question"),
    bind(&[Esc], Command::Leave, "course", "the course's map"),
    bind(&[Char('n')], Command::Again, "new exam", "sit another exam"),
];
const LESSON: Binding<Command> = bind(&[Char('l')], Command::Lesson, "lesson", "go to its lesson");
const ONE_QUESTION: &[Binding<Command>] = &[
    bind(
        &[Esc, Enter, Left],
        Command::Close,
        "results",
        "back to the results",
    ),
    LESSON,
];

pub(super) struct Results {
    /// Each with the lesson to go to: that of the mistake that was made, or else that of its kind.
    questions: Vec<(Attempt, Lesson)>,
    selected: usize,
    shows_question: bool,
}

impl Results {
    pub fn new(questions: Vec<(Attempt, &'static str)>) -> Self {
        let with_lesson = |(attempt, of_its_kind): (Attempt, _)| {
            let of_mistake = attempt
                .mistakes()
                .into_iter()
                .find_map(Skill::of)
                .map(Skill::lesson);
            built_in(of_mistake.unwrap_or(of_its_kind)).map(|lesson| (attempt, lesson))
        };
        let questions: Vec<_> = questions.into_iter().filter_map(with_lesson).collect();
        let first_miss = questions
            .iter()
            .position(|(attempt, _)| attempt.mark() != Some(Mark::Right));
        Self {
            questions,
            selected: first_miss.unwrap_or(0),
            shows_question: false,
        }
    }

    fn marks(&self) -> Vec<Option<Mark>> {
        self.questions
            .iter()
            .map(|(attempt, _)| attempt.mark())
            .collect()
    }

    fn draw_list(&self, canvas: &mut Canvas, area: Rect) {
        let right = self
            .marks()
            .into_iter()
            .filter(|&mark| mark == Some(Mark::Right))
            .count();
        let gap = u16::from(area.height >= 34);
        let list_rows = EXAM_LENGTH as u16 * (1 + gap);
        let spare = if canvas.is_page() {
            area.height
        } else {
            area.height.saturating_sub(list_rows + 2)
        };
        let rows = [
            Constraint::Length(score_rows(area.height).min(spare)),
            Constraint::Length(list_rows),
            Constraint::Fill(1),
        ];
        let [score, list, rest] = Layout::vertical(rows).areas(area);
        draw_score(
            canvas,
            score,
            &format!("{right}/{EXAM_LENGTH}"),
            &[code(format!("{right} of {EXAM_LENGTH} right")).into()],
        );
        if canvas.is_page() {
            return canvas.add_list(self.questions.iter().map(button_for), self.selected);
        }
        let row = |(number, (attempt, lesson)): (usize, &(Attempt, Lesson))| {
            let quiz = attempt.quiz();
            let lesson = lesson
                .title
                .clone()
                .filter(|_| attempt.mark() != Some(Mark::Right))
                .unwrap_or_default();
            let cells = [
                Span::raw(format!("{number:2}")),
                attempt.mark().map_or(Span::styled("-", FAINT), mark_sign),
                Span::raw(quiz.question.expression.source().to_owned()),
                Span::raw(first_sentence(quiz)),
                Span::raw(lesson),
            ];
            Row::new(cells).bottom_margin(gap)
        };
        let widths: &[u16] = match area.width {
            100.. => &[2, 1, 32, 30, 30],
            70.. => &[2, 1, 30, 30],
            _ => &[2, 1, 32],
        };
        let table = Table::new(
            (1..).zip(&self.questions).map(row),
            widths.iter().copied().map(Constraint::Length),
        );
        let table = table
            .highlight_symbol("▸")
            .highlight_spacing(HighlightSpacing::Always)
            .row_highlight_style(CHOSEN);
        canvas.render_with(
            table,
            list,
            &mut TableState::new().with_selected(self.selected),
        );
        canvas.cursor =
            Some(list.as_position() + Offset::new(0, self.selected as i32 * i32::from(1 + gap)));

        let (attempt, lesson) = &self.questions[self.selected];
        let verdict = attempt
            .verdict()
            .map_or("You gave no whole answer.".to_owned(), |verdict| {
                verdict.words.to_string()
            });
        let lesson = format!(
            "{} opens the lesson {}.",
            key_for(LIST, Command::Lesson),
            code(lesson.title.as_deref().unwrap_or_default())
        );
        let words = Prose::from(if attempt.mark() == Some(Mark::Right) {
            verdict
        } else {
            format!("{verdict} {lesson}")
        });
        let gap = u16::from(rest.height > 3);
        canvas.render(
            Words::new(&words, canvas.theme),
            Rect {
                y: rest.y + gap,
                height: rest.height - gap,
                ..rest
            },
        );
    }
}

fn button_for((attempt, _): &(Attempt, Lesson)) -> Choosable {
    let quiz = attempt.quiz();
    Choosable {
        lead: attempt
            .mark()
            .map_or(Span::styled("-", FAINT), mark_sign)
            .into(),
        text: quiz.question.expression.source().into(),
        notes: vec![first_sentence(quiz).as_str().into()],
        ..Choosable::default()
    }
}

fn first_sentence(quiz: &Quiz) -> String {
    quiz.words
        .plain()
        .split_inclusive(['?', '.'])
        .next()
        .unwrap_or_default()
        .to_owned()
}

impl Layer for Results {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        if self.shows_question {
            self.questions[self.selected]
                .0
                .keymap()
                .map(Command::Answer)
                .after(ONE_QUESTION)
        } else {
            Keymap::new(LIST)
        }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let (count, (attempt, lesson)) = (self.questions.len(), &mut self.questions[self.selected]);
        match command {
            Command::Down => self.selected = (self.selected + 1) % count,
            Command::Up => self.selected = (self.selected + count - 1) % count,
            Command::Open | Command::Close => self.shows_question = command == Command::Open,
            Command::Answer(command) => return attempt.handle(command).effects,
            Command::Lesson => {
                shared.leave_expression().open_lesson(lesson.clone());
                return vec![
                    Effect::Leave,
                    Effect::tell("The exam on the map brings your results back."),
                ];
            }
            Command::Again => return vec![Effect::Close, Effect::open(Exam::new(shared))],
            Command::Leave => return vec![Effect::Leave, Effect::Map],
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if let Some(place) = input.pick_among(self.questions.len()) {
            (self.selected, self.shows_question) = (place, true);
        }
        Vec::new()
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.questions[self.selected].0.quiz())
    }

    fn name(&self) -> Option<String> {
        Some(NAME.to_owned())
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let number = if self.shows_question {
            format!("question {}", self.selected + 1)
        } else {
            String::new()
        };
        draw_title_bar(
            canvas,
            header,
            "Mock exam",
            &[mark_signs(&self.marks(), None), Line::raw(number)],
        );
        if self.shows_question {
            self.questions[self.selected].0.draw(canvas, body, None)
        } else {
            self.draw_list(canvas, body)
        }
    }
}
