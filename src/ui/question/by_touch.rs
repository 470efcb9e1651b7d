//! A question on a web page, where it is answered by tapping, or in a real text field.

use ratatui::layout::Rect;

use super::attempt::{Attempt, Work};
use super::cars_view::{answer_tokens, expression_tokens, how_to_answer, is_answered_in_numbers};
use super::keys::{MOVES, letter};
use super::options::{OptionList, OptionRow};
use super::table::TraceTable;
use super::table_view;
use super::token_pad::token_pad;
use crate::explain::Prose;
use crate::explain::text::capitalised;
use crate::practice::Quiz;
use crate::ui::motion::Ride;
use crate::ui::panel::{Choosable, Part, Phrase, Tap, Tile};
use crate::ui::stage::{Floor, Scene, Stage, Surroundings};
use crate::ui::state::Staged;
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::words::line_with_cars;
use crate::ui::{Canvas, Key};

/// This leaves an upright phone the room for the answers under it.
const STAGE_ROWS: u16 = 13;

/// For any question but a poll.
pub(super) fn draw(attempt: &Attempt, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) {
    let quiz = attempt.quiz();
    canvas.add(Part::heading(&quiz.words));
    let advice = match &attempt.work {
        Work::Choosing => Prose::default(),
        Work::Typing(line) => add_typing(attempt, line, canvas),
        &Work::Pointing(at) => add_pointing(attempt, at, canvas),
        Work::Filling(table) => add_table(attempt, table, canvas, area),
        Work::Moving(moves) => {
            draw_stage(
                &attempt.staged.scene().asking_about(moves.steps().1),
                ride,
                canvas,
                area,
            );
            add_moves(attempt, canvas)
        }
    };
    attempt.draw_message(canvas, area, || advice);
    if attempt.has_nothing_to_say() {
        canvas.say(|| spoken(quiz));
    }
}

fn spoken(quiz: &Quiz) -> String {
    format!(
        "{} {}",
        quiz.words.plain(),
        quiz.question.expression.source()
    )
}

fn draw_stage(scene: &Scene<'_>, ride: Option<Ride>, canvas: &mut Canvas, area: Rect) {
    let area = Rect {
        height: area.height.min(STAGE_ROWS),
        ..area
    };
    let floor = Floor::new(
        area,
        scene,
        canvas.theme,
        Surroundings {
            source: true,
            ..Surroundings::NONE
        },
    );
    canvas.render(
        Stage {
            scene,
            floor: &floor,
            ride,
        },
        area,
    );
    canvas.add(Part::Cells);
}

/// The expression, with the token that is being asked about marked.
fn expression_tiles(
    quiz: &Quiz,
    marked: Option<u32>,
    shows_fault: bool,
) -> impl Iterator<Item = Tile> {
    let tiles = (0..).zip(Tile::row(&expression_tokens(quiz, shows_fault)));
    tiles.map(move |(id, tile)| tile.also("marked", marked == Some(id)))
}

fn add_expression(quiz: &Quiz, canvas: &mut Canvas) {
    canvas.add(Part::Tiles {
        label: "",
        tiles: expression_tiles(quiz, quiz.marked_token(), false).collect(),
    });
}

pub(super) fn draw_poll(
    quiz: &Quiz,
    staged: &Staged,
    rows: &[OptionRow],
    canvas: &mut Canvas,
    area: Rect,
) {
    canvas.add(Part::heading(&quiz.words));
    match quiz.poll().and_then(|poll| poll.asked_step) {
        Some(step) => draw_stage(&staged.scene().before_move(step), None, canvas, area),
        None => add_expression(quiz, canvas),
    }
    let list = OptionList {
        rows,
        expression: &quiz.question.expression,
        theme: canvas.theme,
    };
    let is_open = rows
        .iter()
        .all(|row| row.is_right != Some(true) && row.tally.is_none());
    let most = rows
        .iter()
        .filter_map(|row| Some(row.tally.as_ref()?.count))
        .max()
        .unwrap_or(0);
    let option = |(place, row): (usize, &OptionRow)| {
        let cars = list.cars(row);
        Choosable {
            lead: row.letter.as_deref().map(Phrase::from).unwrap_or_default(),
            text: if cars.is_some() {
                Phrase::default()
            } else {
                line_with_cars(&row.text, None, u16::MAX).into()
            },
            cars: Tile::row(&cars.unwrap_or_default()),
            notes: Vec::from_iter(
                row.tally
                    .as_ref()
                    .map(|tally| Phrase::from(&Prose::from(tally.about()))),
            ),
            is_chosen: row.is_chosen,
            is_right: row.is_right,
            tally: row.tally.as_ref().map(|tally| (tally.count, most)),
            tap: is_open.then(|| Tap::press(letter(place))).flatten(),
        }
    };
    canvas.add(Part::Options {
        options: rows.iter().enumerate().map(option).collect(),
    });
    canvas.need_no_buttons_for((0..quiz.poll().map_or(0, |poll| poll.options.len())).map(letter));
    canvas.say(|| spoken(quiz));
}

fn add_typing(attempt: &Attempt, line: &LineEdit, canvas: &mut Canvas) -> Prose {
    let (quiz, verdict) = (attempt.quiz(), attempt.verdict());
    add_expression(quiz, canvas);
    if !attempt.is_over() {
        canvas.add(Part::field("Your answer", line, Some("Send")));
        canvas.add(token_pad(
            quiz,
            is_answered_in_numbers(quiz),
            Some(line.text()),
        ));
    } else if let Some(alignment) = verdict.and_then(|verdict| verdict.alignment.as_ref()) {
        for (label, whose) in [
            ("Your answer", Whose::Student),
            ("Right answer", Whose::Right),
        ] {
            let cars = compared::cars(alignment, whose, CarSize::SMALL)
                .into_iter()
                .zip(&alignment.columns);
            let tiles = cars.map(|(car, column)| {
                Tile::of_car(car).also("marked", whose == Whose::Student && column.differs())
            });
            canvas.add(Part::Tiles {
                label,
                tiles: tiles.collect(),
            });
        }
    } else {
        if let Some(verdict) = verdict {
            canvas.add(Part::cars(
                "Your answer",
                &answer_tokens(quiz, &verdict.answer),
            ));
        }
        if verdict.is_none_or(|verdict| !verdict.is_right()) {
            canvas.add(Part::cars(
                "Right answer",
                &answer_tokens(quiz, &quiz.answer()),
            ));
        }
    }
    how_to_answer(quiz)
}

fn add_pointing(attempt: &Attempt, at: Option<u32>, canvas: &mut Canvas) -> Prose {
    let tiles = expression_tiles(attempt.quiz(), at, attempt.is_over()).enumerate();
    let tiles = tiles.map(|(place, tile)| {
        if attempt.is_over() {
            tile
        } else {
            tile.tapped(Tap::Pick(place))
        }
    });
    canvas.add(Part::Tiles {
        label: "",
        tiles: tiles.collect(),
    });
    if !attempt.is_over() {
        canvas.need_no_buttons_for(
            [Key::Left, Key::Right]
                .into_iter()
                .chain(at.is_none().then_some(Key::Enter)),
        );
    }
    "Tap a token. If something is missing, the token on either side of the gap will do.".into()
}

fn add_moves(attempt: &Attempt, canvas: &mut Canvas) -> Prose {
    let count = if attempt.quiz().run().expression.has_brackets() {
        MOVES.len()
    } else {
        MOVES.len() - 1
    };
    let tiles = MOVES.iter().take(count).map(|it| Tile {
        tap: Tap::press(it.keys[0]),
        ..Tile::new(capitalised(it.hint), "move")
    });
    if !attempt.is_over() {
        canvas.add(Part::Tiles {
            label: "",
            tiles: tiles.collect(),
        });
    }
    canvas.need_no_buttons_for(MOVES.iter().map(|binding| binding.keys[0]));
    "You are the algorithm. Choose the next move.".into()
}

fn add_table(attempt: &Attempt, table: &TraceTable, canvas: &mut Canvas, area: Rect) -> Prose {
    table_view::draw_table_alone(
        attempt,
        table,
        canvas,
        Rect {
            height: area.height.min(STAGE_ROWS),
            ..area
        },
    );
    canvas.add(Part::Cells);
    if !attempt.is_over() && !table.is_over() {
        for (side, (label, cell)) in ["Stack", "Output"]
            .into_iter()
            .zip(&table.cells)
            .enumerate()
        {
            canvas.add(Part::field(
                label,
                cell,
                (side + 1 == table.cells.len()).then_some("Send"),
            ));
        }
        canvas.add(token_pad(
            attempt.quiz(),
            is_answered_in_numbers(attempt.quiz()),
            None,
        ));
        canvas.need_no_buttons_for([Key::Tab]);
    }
    table_view::how_to_fill_in(table, false)
}
