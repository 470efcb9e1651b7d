//! A question on a web page, where it is answered by tapping, or in a real text field.

use ratatui::layout::Rect;

use super::message_view::draw_message;
use super::options::OptionList;
use super::table_view::draw_table_alone;
use super::token_pad::token_pad;
use crate::diagnosis::{Alignment, Shape};
use crate::explain::Prose;
use crate::explain::text::capitalised;
use crate::question::{Form, Moves, Quiz, Subject, TraceTable};
use crate::syntax::TokenId;
use crate::ui::description::QuestionScreen;
use crate::ui::description::{OptionRow, how_to_fill_in, how_to_type};
use crate::ui::form::Field;
use crate::ui::form::RowEditor;
use crate::ui::form::keys::moves_on_offer;
use crate::ui::form::keys::{MOVES, letter};
use crate::ui::form::tokens::symbols;
use crate::ui::form::tokens::{answer_tokens, expression_tokens, right_answer_tokens};
use crate::ui::motion::Ride;
use crate::ui::panel::{Choosable, Part, Phrase, Tap, Tile};
use crate::ui::stage::{Floor, Scene, Stage, Surroundings};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::compared::{self, Whose};
use crate::ui::widgets::line_edit::LineEdit;
use crate::ui::widgets::words::line_with_cars;
use crate::ui::{Canvas, Key};

/// This leaves an upright phone the room for the answers under it.
const STAGE_ROWS: u16 = 13;

/// For any question but a poll.
pub(super) fn draw(view: &QuestionScreen<'_>, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) {
    let quiz = view.quiz();
    canvas.add(Part::heading(&quiz.text));
    let advice = match (&quiz.form, &view.form.field) {
        (Form::Type(subject), Field::Typing(line)) => add_typing(view, subject, line, canvas),
        (Form::Point(subject), &Field::Pointing(at)) => add_pointing(view, subject, at, canvas),
        (Form::FillTable(table), Field::Filling(editor)) => {
            add_table(view, table, editor, canvas, area)
        }
        (Form::Move(moves), _) => add_moves(view, moves, ride, canvas, area),
        _ => Prose::default(),
    };
    draw_message(view, advice, canvas, area);
    if view.has_free_rows
        && let Form::FillTable(table) = &quiz.form
    {
        add_row_buttons(table, view.turn, canvas);
    }
    if matches!(
        view.message,
        crate::ui::description::Message::HowToAnswer(None)
    ) {
        canvas.say(|| spoken(quiz));
    }
}

fn spoken(quiz: &Quiz) -> String {
    format!("{} {}", quiz.text.plain(), quiz.source())
}

fn stage_area(area: Rect) -> Rect {
    Rect {
        height: area.height.min(STAGE_ROWS),
        ..area
    }
}

fn draw_stage(scene: &Scene<'_>, ride: Option<Ride>, canvas: &mut Canvas, area: Rect) {
    let area = stage_area(area);
    let surroundings = Surroundings {
        source: true,
        ..Surroundings::NONE
    };
    let floor = Floor::new(area, scene, canvas.theme, surroundings);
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
fn expression_tiles(subject: &Subject, marked: Option<TokenId>, shows_fault: bool) -> Vec<Tile> {
    let tiles = (0..).zip(Tile::row(&expression_tokens(subject, shows_fault)));
    tiles
        .map(|(id, tile)| tile.also("marked", marked == Some(id)))
        .collect()
}

fn add_expression(subject: &Subject, canvas: &mut Canvas) {
    canvas.add(Part::Tiles {
        label: "",
        tiles: expression_tiles(subject, subject.marked_token(), false),
    });
}

/// `scene` is given if the poll is about a step.
pub(super) fn draw_poll(
    quiz: &Quiz,
    scene: Option<&Scene<'_>>,
    list: &OptionList<'_>,
    canvas: &mut Canvas,
    area: Rect,
) {
    canvas.add(Part::heading(&quiz.text));
    if let Some(scene) = scene {
        draw_stage(scene, None, canvas, area);
    } else if let Some(subject) = quiz.subject() {
        add_expression(subject, canvas);
    }
    let is_open = list
        .rows
        .iter()
        .all(|row| row.is_right != Some(true) && row.tally.is_none());
    let mut options = Vec::new();
    for (place, row) in list.rows.iter().enumerate() {
        let mut option = option_button(list, row);
        if is_open {
            option.tap = Tap::press(letter(place));
        }
        options.push(option);
    }
    canvas.add(Part::Options { options });
    canvas.need_no_buttons_for((0..quiz.poll().map_or(0, |poll| poll.options.len())).map(letter));
    canvas.say(|| spoken(quiz));
}

fn option_button(list: &OptionList<'_>, row: &OptionRow) -> Choosable {
    let mut option = Choosable {
        lead: row.letter.as_deref().map(Phrase::from).unwrap_or_default(),
        is_chosen: row.is_chosen,
        is_right: row.is_right,
        ..Choosable::default()
    };
    match list.cars(row) {
        Some(cars) => option.cars = Tile::row(&cars),
        None => option.text = line_with_cars(&row.text, None, u16::MAX).into(),
    }
    if let Some(tally) = &row.tally {
        let counts = list
            .rows
            .iter()
            .filter_map(|row| Some(row.tally.as_ref()?.count));
        option.tally = Some((tally.count, counts.max().unwrap_or(0)));
        option.notes.push(Phrase::from(&Prose::from(tally.about())));
    }
    option
}

fn add_typing(
    view: &QuestionScreen<'_>,
    subject: &Subject,
    line: &LineEdit,
    canvas: &mut Canvas,
) -> Prose {
    add_expression(subject, canvas);
    if !view.is_over() {
        canvas.add(Part::field("Your answer", line, Some("Send")));
        canvas.add(token_pad(subject, subject.shape(), line.text()));
    } else if let Some(alignment) = view
        .verdict()
        .and_then(|verdict| verdict.alignment.as_ref())
    {
        add_lined_up("Your answer", alignment, Whose::Student, canvas);
        add_lined_up("Right answer", alignment, Whose::Right, canvas);
    } else {
        if let Some(verdict) = view.verdict() {
            canvas.add(Part::cars(
                "Your answer",
                &answer_tokens(subject, &verdict.answer),
            ));
        }
        if view.shows_right_answer() {
            canvas.add(Part::cars(
                "Right answer",
                &right_answer_tokens(view.quiz()),
            ));
        }
    }
    how_to_type(subject)
}

fn add_lined_up(label: &'static str, alignment: &Alignment, whose: Whose, canvas: &mut Canvas) {
    let mut tiles = Vec::new();
    for (car, column) in compared::cars(alignment, whose, CarSize::SMALL)
        .into_iter()
        .zip(&alignment.columns)
    {
        tiles.push(Tile::of_car(car).also("marked", whose == Whose::Student && column.differs()));
    }
    canvas.add(Part::Tiles { label, tiles });
}

fn add_pointing(
    view: &QuestionScreen<'_>,
    subject: &Subject,
    at: Option<TokenId>,
    canvas: &mut Canvas,
) -> Prose {
    let mut tiles = expression_tiles(subject, at, view.is_over());
    if !view.is_over() {
        for (place, tile) in tiles.iter_mut().enumerate() {
            tile.tap = Some(Tap::Pick(place));
        }
        canvas.need_no_buttons_for([Key::Left, Key::Right]);
        if at.is_none() {
            canvas.need_no_buttons_for([Key::Enter]);
        }
    }
    canvas.add(Part::Tiles { label: "", tiles });
    "Tap a token. If something is missing, the token on either side of the gap will do.".into()
}

fn add_moves(
    view: &QuestionScreen<'_>,
    moves: &Moves,
    ride: Option<Ride>,
    canvas: &mut Canvas,
    area: Rect,
) -> Prose {
    if let Some(scene) = view.scene() {
        draw_stage(&scene, ride, canvas, area);
    }
    if !view.is_over() {
        let mut tiles = Vec::new();
        for binding in moves_on_offer(moves) {
            tiles.push(Tile {
                tap: Tap::press(binding.keys[0]),
                ..Tile::new(capitalised(binding.hint), "move")
            });
        }
        canvas.add(Part::Tiles { label: "", tiles });
    }
    canvas.need_no_buttons_for(MOVES.iter().map(|binding| binding.keys[0]));
    let numbers = moves.precedences(view.turn).unwrap_or_default();
    format!("You are the algorithm. Choose the next move. {numbers}")
        .trim_end()
        .into()
}

fn add_table(
    view: &QuestionScreen<'_>,
    table: &TraceTable,
    editor: &RowEditor,
    canvas: &mut Canvas,
    area: Rect,
) -> Prose {
    draw_table_alone(view, table, editor, canvas, stage_area(area));
    canvas.add(Part::Cells);
    if !view.is_over() {
        for (side, cell) in editor.cells.iter().enumerate() {
            let submit = (side + 1 == editor.cells.len()).then_some("Send");
            canvas.add(Part::field(["Stack", "Output"][side], cell, submit));
        }
        canvas.add(token_pad(&table.subject, Shape::of_stack(table.task()), ""));
        canvas.need_no_buttons_for([Key::Tab]);
    }
    how_to_fill_in(table, editor.is_copy).into()
}

fn add_row_buttons(table: &TraceTable, present: usize, canvas: &mut Canvas) {
    let mut tiles = Vec::new();
    for (place, tile) in Tile::row(&symbols(table)).into_iter().enumerate() {
        tiles.push(
            tile.also("marked", place == present)
                .tapped(Tap::Pick(place)),
        );
    }
    canvas.add(Part::Tiles {
        label: "Tap a symbol to go to its row",
        tiles,
    });
}
