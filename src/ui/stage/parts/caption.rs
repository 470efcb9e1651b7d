//! What is written on the track: a comparison with its numbers, or why a car goes nowhere.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::stacks::precedence_on_stack;
use crate::algorithm::Action;
use crate::explain::text::{clip_middle, counted};
use crate::machine::{Event, Method};
use crate::syntax::{ErrorKind, TokenId};
use crate::ui::stage::geometry::{Geometry, centred_at};
use crate::ui::stage::layout::floor::Floor;
use crate::ui::stage::path::{Approach, Path};
use crate::ui::stage::requirements::Stack;
use crate::ui::stage::route::Spot;
use crate::ui::stage::scene::Scene;
use crate::ui::theme::{BAD, FAINT, STRONG};
use crate::ui::widgets::car::{centre, inline_car};
use crate::ui::widgets::car_row::Side;

const MAX_SYMBOL_WIDTH: usize = 7;

pub(crate) fn arrange(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor) {
    let (Some(_), Some(event)) = (scene.action(), scene.at.event) else {
        return;
    };
    let Some(from_input) = geometry.approach_to(Spot::Input(event.place), floor) else {
        return;
    };
    let scanned = from_input.junction().x;
    let stack_column = geometry
        .walls
        .first()
        .map_or(scanned, |&walls| centre(walls).x);
    let (wordings, towards) = match (event.action, scene.run.error.map(|error| error.kind)) {
        (Action::CompareAndPop | Action::CompareAndKeep, _) => {
            let top = if scene.at.lifted.is_some() {
                Spot::Siding
            } else {
                Spot::Stack(Stack::Operators, scene.at.operators.depth.saturating_sub(1))
            };
            let Some(top) = geometry.approach_to(top, floor) else {
                return;
            };
            geometry.link = Some(Path::by_way_of(&from_input, &top));
            (comparison(scene, event), top.junction().x)
        }
        (Action::Discard, _) => (vec![discarded_pair(scene, event)], stack_column),
        (Action::Skip, _) => (vec![Line::styled(" ✗ skipped ", STRONG)], scanned),
        (Action::Fault, Some(ErrorKind::Overflow { capacity })) => {
            let slots = counted(capacity as usize, "slot");
            (
                vec![cross(&format!("full: {slots}")), cross("full")],
                stack_column,
            )
        }
        (Action::Fault, Some(ErrorKind::Underflow { .. })) => {
            let Some((place, &walls)) = geometry
                .approach_to(Spot::Operand(scene.at.taken), floor)
                .zip(geometry.walls.last())
            else {
                return;
            };
            let bottom = Rect {
                y: walls.bottom() - 1,
                height: 1,
                ..walls
            };
            geometry.link = Some(Path::by_way_of(
                &Approach::straight(bottom, floor.track.y),
                &place,
            ));
            let wordings = vec![cross("nothing to pop"), cross("empty")];
            let caption =
                place_on_track(wordings, place.junction().x, centre(walls).x, floor.track);
            return geometry.outcomes.extend(caption);
        }
        _ => return,
    };
    geometry
        .outcomes
        .extend(place_on_track(wordings, scanned, towards, floor.track));
}

/// Puts the fullest wording that fits on the track between two columns or, failing that, beside
/// them.
fn place_on_track(
    wordings: Vec<Line<'static>>,
    one: u16,
    other: u16,
    track: Rect,
) -> Option<(Line<'static>, Rect)> {
    let left = one.min(other);
    let right = one.max(other);
    if one == other {
        return wordings
            .into_iter()
            .next()
            .map(|line| (line.clone(), centred_at(&line, left, track)));
    }
    for line in &wordings {
        let width = line.width() as u16;
        if let Some(x) = column_clear_of_the_ends(width, left, right, track) {
            return Some((line.clone(), Rect { x, width, ..track }));
        }
    }
    let shortest = wordings.last()?;
    Some((
        shortest.clone(),
        centred_at(shortest, left.midpoint(right), track),
    ))
}

/// Where words of this width can start: between two columns of the track, or else before them, or
/// else after them.
fn column_clear_of_the_ends(width: u16, left: u16, right: u16, track: Rect) -> Option<u16> {
    if let Some(spare) = (right - left).checked_sub(width + 3) {
        Some(left + 2 + spare / 2)
    } else if left >= track.x + width {
        Some(left - width)
    } else if right + 1 + width <= track.right() {
        Some(right + 1)
    } else {
        None
    }
}

fn cross(words: &str) -> Line<'static> {
    Span::styled(format!(" ✗ {words} "), BAD).into()
}

fn car(scene: &Scene<'_>, id: TokenId) -> Span<'static> {
    inline_car(
        &clip_middle(&scene.terms.symbol(id), MAX_SYMBOL_WIDTH),
        scene.paint(id),
    )
}

/// The two operators with their numbers, each on the side where it stands. The fuller wording comes
/// first.
fn comparison(scene: &Scene<'_>, event: Event) -> Vec<Line<'static>> {
    let expression = &scene.run.expression;
    let settings = &scene.run.settings;
    let top = event.subject;
    let new = scene.cursor().unwrap_or(event.subject);
    let uses_input_precedence = settings.method() == Method::Dual && !settings.scans_from_right();
    let new_number = if uses_input_precedence {
        expression.precedences(new).input
    } else {
        expression.precedences(new).stack
    };
    let Some(top_number) = precedence_on_stack(scene, top) else {
        return vec![Line::from(vec![
            " ".into(),
            car(scene, top),
            Span::styled(" is a wall ", STRONG),
        ])];
    };
    let [(left, left_number), (right, right_number)] = match scene.start() {
        Side::Left => [(new, new_number), (top, top_number)],
        Side::Right => [(top, top_number), (new, new_number)],
    };
    let relation = match left_number.cmp(&right_number) {
        std::cmp::Ordering::Less => '<',
        std::cmp::Ordering::Equal => '=',
        std::cmp::Ordering::Greater => '>',
    };
    let numbers = Span::styled(format!(" {left_number} {relation} {right_number} "), STRONG);
    let short = Line::from(vec![
        " ".into(),
        car(scene, left),
        numbers,
        car(scene, right),
        " ".into(),
    ]);
    let mut full = short.clone();
    full.spans.insert(0, Span::styled(" precedence", FAINT));
    vec![full, short]
}

fn discarded_pair(scene: &Scene<'_>, event: Event) -> Line<'static> {
    let scanned = scene
        .run
        .token_at(scene.task, event.place)
        .unwrap_or(event.subject);
    let open = scene.terms.symbol(event.subject.min(scanned));
    let close = scene.terms.symbol(event.subject.max(scanned));
    Line::from(vec![
        " ".into(),
        Span::styled(format!("{open} {close}"), STRONG.crossed_out()),
        Span::styled(" discarded ", STRONG),
    ])
}
