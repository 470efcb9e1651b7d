//! What is written on the track: a comparison with its numbers, or why a car goes nowhere.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::geometry::{Geometry, centred_at};
use super::path::{Approach, Path};
use super::route::Spot;
use super::stacks::precedence_on_stack;
use super::{Floor, Scene, Stack};
use crate::algorithm::Action;
use crate::explain::text::{clip_middle, counted};
use crate::machine::{Event, Method};
use crate::syntax::{ErrorKind, TokenId};
use crate::ui::theme::{BAD, FAINT, STRONG};
use crate::ui::widgets::car::{centre, inline_car};
use crate::ui::widgets::car_row::Side;

const MAX_SYMBOL_WIDTH: usize = 7;

pub(super) fn arrange(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor) {
    let Some(event) = scene.at.event.filter(|_| scene.action().is_some()) else {
        return;
    };
    let approach = |spot| Some(geometry.approach(geometry.at(spot)?, floor));
    let Some(from_input) = approach(Spot::Input(event.place)) else {
        return;
    };
    let scanned = from_input.junction().x;
    let stack_column = geometry
        .walls
        .first()
        .map_or(scanned, |&walls| centre(walls).x);
    let cross = |words: &str| Span::styled(format!(" ✗ {words} "), BAD);
    let (wordings, towards) = match (event.action, scene.run.error.map(|error| error.kind)) {
        (Action::CompareAndPop | Action::CompareAndKeep, _) => {
            let top = Spot::Stack(Stack::Operators, scene.at.operators.depth.saturating_sub(1));
            let Some(top) = approach(if scene.at.lifted.is_some() {
                Spot::Siding
            } else {
                top
            }) else {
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
                vec![
                    cross(&format!("full: {slots}")).into(),
                    cross("full").into(),
                ],
                stack_column,
            )
        }
        (Action::Fault, Some(ErrorKind::Underflow { .. })) => {
            let Some((place, &walls)) =
                approach(Spot::Operand(scene.at.taken)).zip(geometry.walls.last())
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
            let wordings = vec![cross("nothing to pop").into(), cross("empty").into()];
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

/// Puts the fullest wording that fits on the track between two columns or, failing that, beside them.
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
    let at = |x: u16, line: &Line<'static>| {
        Some((
            line.clone(),
            Rect {
                x,
                width: line.width() as u16,
                ..track
            },
        ))
    };
    let between = |line: &Line<'static>| {
        at(
            left + 2 + (right - left).checked_sub(line.width() as u16 + 3)? / 2,
            line,
        )
    };
    let before = |line: &Line<'static>| {
        at(
            left.checked_sub(line.width() as u16)
                .filter(|&x| x >= track.x)?,
            line,
        )
    };
    let after = |line: &Line<'static>| {
        at(right + 1, line).filter(|(_, area)| area.right() <= track.right())
    };
    let clear_of_the_ends = wordings.iter().find_map(|line| {
        between(line)
            .or_else(|| before(line))
            .or_else(|| after(line))
    });
    clear_of_the_ends.or_else(|| {
        wordings
            .last()
            .map(|line| (line.clone(), centred_at(line, left.midpoint(right), track)))
    })
}

fn car(scene: &Scene<'_>, id: TokenId) -> Span<'static> {
    inline_car(
        &clip_middle(&scene.terms.symbol(id), MAX_SYMBOL_WIDTH),
        scene.paint(id),
    )
}

/// The two operators with their numbers, each on the side where it stands. The fuller wording comes first.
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
    let [open, close] =
        [event.subject.min(scanned), event.subject.max(scanned)].map(|id| scene.terms.symbol(id));
    Line::from(vec![
        " ".into(),
        Span::styled(format!("{open} {close}"), STRONG.crossed_out()),
        Span::styled(" discarded ", STRONG),
    ])
}
