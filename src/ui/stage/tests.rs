//! What holds of the stage for any expression, at any size.

use proptest::prelude::*;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;
use ratatui::widgets::Widget;

use super::arrange::arrange;
use super::geometry::Geometry;
use super::geometry::Parked;
use super::route::Spot;
use super::{Floor, Requirements, Scene, Stack, Stage, Surroundings, moves_a_car};
use crate::choice::Choice;
use crate::machine::{Method, Run, Settings, Target, Task, rewrite};
use crate::support::properties::seeded;
use crate::syntax::{Notation, TableChoice, read_expression};
use crate::ui::Theme;
use crate::ui::widgets::car::Presence;

fn expressions() -> impl Strategy<Value = String> {
    let operand = proptest::sample::select(
        &[
            "a",
            "7",
            "2",
            "12",
            "0.5",
            "길이",
            "a_rather_long_name_for_a_number",
        ][..],
    );
    let well_formed = operand.prop_map(str::to_owned).prop_recursive(5, 24, 2, |part| {
        prop_oneof![
            5 => (part.clone(), "[-+*/^]", part.clone())
                .prop_map(|(left, symbol, right)| format!("{left} {symbol} {right}")),
            2 => part.clone().prop_map(|inner| format!("({inner})")),
            1 => part.clone().prop_map(|inner| format!("-{inner}")),
            1 => (part.clone(), part).prop_map(|(left, right)| format!("max({left}, {right})!")),
        ]
    });
    prop_oneof![5 => well_formed, 1 => "[-+*()12a ]{1,12}"]
}

fn runs() -> impl Strategy<Value = (String, Settings)> {
    let choices = (
        proptest::sample::select(
            &[
                Notation::Infix,
                Notation::Infix,
                Notation::Postfix,
                Notation::Prefix,
            ][..],
        ),
        proptest::sample::select(Target::ALL),
        proptest::sample::select(Method::ALL),
        proptest::option::weighted(0.2, 1..4u32),
    );
    (expressions(), choices).prop_map(|(infix, (from, to, method, capacity))| {
        let text = rewrite(
            &read_expression(&infix, Notation::Infix, &TableChoice::Automatic),
            from,
        )
        .unwrap_or(infix);
        let budget = crate::number::Budget::REMOTE;
        (
            text,
            Settings {
                from,
                to: Some(to),
                method: Some(method),
                capacity,
                budget,
                ..Settings::default()
            },
        )
    })
}

/// What a screen of 40×16 or more leaves for the stage, between its header and its footer.
fn areas() -> impl Strategy<Value = Rect> {
    prop_oneof![(38..100u16, 14..26u16), (38..200u16, 14..60u16)]
        .prop_map(|(width, height)| Rect::new(1, 1, width, height))
}

fn floor_for(area: Rect, scene: &Scene<'_>) -> Floor {
    Floor::new(
        area,
        scene,
        Theme::FULL,
        Surroundings {
            source: true,
            notes_rows: &|_| 5,
            notes_min_width: 40,
            notes_may_shrink: true,
        },
    )
}

/// The stage at rest, with the screen's margin round it.
fn screen_of(scene: &Scene<'_>, floor: &Floor, area: Rect) -> Buffer {
    let mut screen = Buffer::empty(Rect::new(0, 0, area.width + 2, area.height + 2));
    Stage {
        scene,
        floor,
        ride: None,
    }
    .render(area, &mut screen);
    screen
}

/// Whether a car is on screen just as it would be drawn by itself, but for the line under a small
/// one.
fn is_untouched(parked: &Parked, screen: &Buffer) -> bool {
    let mut alone = Buffer::empty(screen.area);
    parked.car.render(parked.area, &mut alone);
    // The cursor may stand on the edge of a car.
    let is_cursor = |at: Position| {
        at.x == parked.area.x
            && ["▶", "✗"].contains(&screen[at].symbol())
            && alone[at].bg == Color::Reset
    };
    parked.area.positions().all(|at| {
        is_cursor(at) || (alone[at].symbol(), alone[at].bg) == (screen[at].symbol(), screen[at].bg)
    })
}

/// The number of hidden tokens that a part of the screen states.
fn count_stated(area: Rect, screen: &Buffer) -> usize {
    let text: String = area.positions().map(|at| screen[at].symbol()).collect();
    let before_count = match text.split_once(" hidden") {
        Some((before, _)) => before,
        None if text.contains('+') => text.trim_end_matches(|c: char| !c.is_ascii_digit()),
        None => return 0,
    };
    before_count
        .rsplit(|c: char| !c.is_ascii_digit())
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

fn rows_of(floor: &Floor) -> [u16; 5] {
    [
        floor.source,
        floor.input_title,
        floor.track,
        floor.output_title,
        floor.notes,
    ]
    .map(|part| part.y)
}

fn count_seen(
    geometry: &Geometry,
    screen: &Buffer,
    count: u32,
    spot: &dyn Fn(u32) -> Spot,
) -> usize {
    (0..count)
        .filter_map(|index| geometry.at(spot(index)))
        .filter(|parked| is_untouched(parked, screen))
        .count()
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 50, ..seeded(9, 150) })]

    #[test]
    fn at_rest_nothing_covers_a_car_and_each_move_has_its_path(
        (text, settings) in runs(),
        area in areas(),
    ) {
        let run = Run::new(&text, settings);
        let requirements = Requirements::of(&run);
        for step in 0..=run.last_step() {
            let scene = Scene::new(&run, &requirements, step);
            let floor = floor_for(area, &scene);
            let geometry = arrange(&scene, &floor);
            let screen = screen_of(&scene, &floor, area);
            for (index, parked) in geometry.cars.iter().enumerate() {
                prop_assert!(
                    !geometry.cars[..index]
                        .iter()
                        .any(|other| other.area.intersects(parked.area)),
                    "{parked:?} at step {step}"
                );
                prop_assert!(
                    area.union(parked.area) == area && !floor.notes.intersects(parked.area),
                    "{parked:?} at step {step}"
                );
                let is_whole = parked.area.width >= parked.car.width()
                    && parked.area.height == parked.car.rows();
                prop_assert!(
                    parked.car.presence != Presence::Solid
                        || is_whole && is_untouched(parked, &screen),
                    "{parked:?} at step {step}: {screen:?}"
                );
            }
            prop_assert_eq!(
                geometry.trip.is_some(),
                moves_a_car(&run, step),
                "step {}: {:?}",
                step,
                screen
            );
            if let Some(place) = scene.place
                && scene.cursor().is_some()
                && scene.culprit().is_none()
            {
                prop_assert!(
                    geometry.at(Spot::Input(place)).is_some(),
                    "no cursor at step {step}"
                );
            }
        }
    }

    #[test]
    fn at_every_step_each_token_is_on_screen_or_is_counted_as_hidden(
        (text, settings) in runs(),
        area in areas(),
    ) {
        let run = Run::new(&text, settings);
        let requirements = Requirements::of(&run);
        for step in 0..=run.last_step() {
            let scene = Scene::new(&run, &requirements, step);
            let floor = floor_for(area, &scene);
            let geometry = arrange(&scene, &floor);
            let screen = screen_of(&scene, &floor, area);
            let length = run.length(scene.task);
            prop_assert_eq!(
                count_seen(&geometry, &screen, length, &Spot::Input)
                    + count_stated(floor.input_title, &screen),
                length as usize,
                "{:?}",
                screen
            );
            if let Task::Convert(_) = scene.task {
                let written = scene.at.written;
                prop_assert_eq!(
                    count_seen(&geometry, &screen, written, &Spot::Output)
                        + count_stated(floor.output_title, &screen),
                    written as usize,
                    "{:?}",
                    screen
                );
            }
            for &(tower, column) in &floor.towers {
                let depth = scene.height(tower.stack).depth;
                let under_cars = Rect {
                    y: column.bottom() - 1 - floor.title_rows,
                    height: 1,
                    ..column
                };
                let on_stack = count_seen(&geometry, &screen, depth, &|level| {
                    Spot::Stack(tower.stack, level)
                });
                prop_assert_eq!(
                    on_stack + count_stated(under_cars, &screen),
                    depth as usize,
                    "{:?}",
                    screen
                );
            }
        }
    }

    #[test]
    fn all_the_letters_of_a_step_have_one_size_and_the_rows_are_the_same_for_a_whole_run(
        (text, settings) in runs(),
        area in areas(),
    ) {
        let run = Run::new(&text, settings);
        let requirements = Requirements::of(&run);
        let first_rows = rows_of(&floor_for(area, &Scene::new(&run, &requirements, 0)));
        for step in 0..=run.last_step() {
            let scene = Scene::new(&run, &requirements, step);
            let floor = floor_for(area, &scene);
            prop_assert_eq!(rows_of(&floor), first_rows);
            let cars = arrange(&scene, &floor).cars;
            prop_assert!(
                cars.iter()
                    .all(|parked| parked.car.size.big_letters == floor.input.size.big_letters),
                "{cars:?}"
            );
        }
    }

    #[test]
    fn a_car_stays_where_it_is_until_it_is_moved((text, settings) in runs(), area in areas()) {
        let run = Run::new(&text, settings);
        let requirements = Requirements::of(&run);
        for phase in run.phases.iter().filter(|phase| !phase.steps.is_empty()) {
            let first = Scene::new(&run, &requirements, *phase.steps.start());
            let first_floor = floor_for(area, &first);
            let mut known: Vec<(Spot, (u16, u16))> = Vec::new();
            let has_folds = first_floor
                .towers
                .iter()
                .any(|(tower, _)| tower.folds() > 0);
            let whole_input = arrange(&first, &first_floor)
                .cars
                .iter()
                .filter(|it| matches!(it.spot, Spot::Input(_)))
                .count()
                == run.length(phase.task) as usize;
            for step in phase.steps.clone() {
                let scene = first.at_step(step);
                let floor = floor_for(area, &scene);
                prop_assert_eq!(
                    (floor.size, floor.input, floor.output, floor.notes),
                    (
                        first_floor.size,
                        first_floor.input,
                        first_floor.output,
                        first_floor.notes
                    )
                );
                let geometry = arrange(&scene, &floor);
                let has_floor_in_sight =
                    |stack: Stack| geometry.at(Spot::Stack(stack, 0)).is_some();
                for parked in &geometry.cars {
                    let is_unscrolled = match parked.spot {
                        Spot::Input(_) => whole_input,
                        Spot::Output(_) => geometry.at(Spot::Output(0)).is_some(),
                        // A folded label is as tall as it is long.
                        Spot::Stack(stack, _) => has_floor_in_sight(stack) && !has_folds,
                        _ => false,
                    };
                    let place = (parked.area.x + parked.area.width / 2, parked.area.bottom());
                    if !is_unscrolled {
                        continue;
                    }
                    match known.iter().find(|(spot, _)| *spot == parked.spot) {
                        Some(&(_, earlier)) => {
                            prop_assert_eq!(place, earlier, "{:?} at step {}", parked.spot, step)
                        }
                        None => known.push((parked.spot, place)),
                    }
                }
            }
        }
    }
}
