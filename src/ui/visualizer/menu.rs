//! A list to choose from, and the lists that the visualizer offers.

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::widgets::{HighlightSpacing, List, ListState};

use crate::choice::Choice;
use crate::diagnosis::{Exercise, WrongRule, describe_mistake, rules_that_change_result};
use crate::explain::text::{capitalised, clip_end, width};
use crate::lesson::{BUILT_IN, Course, Lesson, Setup, built_in};
use crate::machine::{Run, Settings, Target, rewrite};
use crate::practice::Problem;
use crate::syntax::{Notation, TableChoice, read_expression};
use crate::ui::Canvas;
use crate::ui::stage::RowDemand;
use crate::ui::theme::{CHOSEN, Paint};
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_row::{CarRow, Side, Tokens, tokens_of};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::words::Words;

const MARKER: &str = "▸ ";
/// Stands between an example and what it becomes.
const BECOMES: &str = "→";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pick {
    Direction(Notation, Target),
    Lesson(&'static str),
    /// The lesson that the program was opened on.
    OwnLesson,
    Mistake(WrongRule),
    /// One of [`Problem::ways_to_try`], by its place.
    WayToTry(usize),
}

#[derive(Clone, Debug)]
struct Item {
    label: String,
    pick: Pick,
    /// Tokens to show as cars under the list, while this item is selected.
    example: Tokens,
}

#[derive(Clone, Debug)]
pub(super) struct Menu {
    title: &'static str,
    /// Never empty.
    items: Vec<Item>,
    selected: usize,
}

impl Menu {
    fn new(title: &'static str, items: Vec<Item>, current: Option<Pick>) -> Self {
        Self { title, selected: items.iter().position(|item| Some(item.pick) == current).unwrap_or(0), items }
    }

    pub fn directions(settings: &Settings) -> Self {
        let pairs = Notation::ALL.iter().flat_map(|&from| Target::ALL.iter().map(move |&to| (from, to)));
        // Infix is evaluated after either conversion, so it needs no entry for that.
        let useful = pairs.filter(|&(from, to)| to != from.into() && (from, to) != (Notation::Infix, Target::Value));
        let items = useful.map(|(from, to)| Item {
            label: format!("{} to {to}", capitalised(from.name())),
            pick: Pick::Direction(from, to),
            example: direction_example(from, to),
        });
        Self::new("Direction", items.collect(), Some(Pick::Direction(settings.from, settings.target())))
    }

    /// `own` is the title of the lesson that the program was opened on, if that is not built in.
    pub fn lessons(own: Option<&str>, course: &Course) -> Self {
        let next = course.next_lesson();
        let item = |&(name, _): &(&'static str, &str)| {
            let lesson = built_in(name)?;
            let mark = if course.has_finished(name) { '✓' } else { '○' };
            let place = match course.stopped_at(name) {
                Some(slide) => format!(" (at slide {})", slide + 1),
                None if next == Some(name) => " (next)".to_owned(),
                None => String::new(),
            };
            Some(Item {
                example: lesson_example(&lesson),
                label: format!("{mark} {}{place}", lesson.title?),
                pick: Pick::Lesson(name),
            })
        };
        let mut items: Vec<_> = BUILT_IN.iter().filter_map(item).collect();
        if let Some(own) = own {
            items.insert(0, Item { label: clip_end(own, 50), pick: Pick::OwnLesson, example: Vec::new() });
        }
        Self::new("Lessons", items, next.filter(|_| own.is_none()).map(Pick::Lesson))
    }

    /// `None` if there are no mistakes to offer.
    pub fn mistakes(run: &Run, current: Option<WrongRule>) -> Option<Self> {
        let item = |rule: WrongRule| Item {
            label: capitalised(&describe_mistake(rule.mistake, &run.expression)),
            pick: Pick::Mistake(rule),
            example: Vec::new(),
        };
        let items: Vec<_> = rules_that_change_result(run).into_iter().map(item).collect();
        (!items.is_empty()).then(|| Self::new("Mistakes that change this result", items, current.map(Pick::Mistake)))
    }

    pub fn ways_to_try(problems: &[Problem]) -> Self {
        let item = |(place, problem): (usize, &Problem)| {
            let label = match (problem.exercise, problem.question.target()) {
                (Exercise::Moves, to) => format!("Convert to {to}, move by move"),
                (_, Target::Value) => "Evaluate it, in a table".to_owned(),
                (_, to) => format!("Convert to {to}, in a table"),
            };
            Item { label, pick: Pick::WayToTry(place), example: Vec::new() }
        };
        Self::new("Try it yourself", problems.iter().enumerate().map(item).collect(), None)
    }

    pub fn select_next(&mut self, forwards: bool) {
        self.selected = (self.selected + if forwards { 1 } else { self.items.len() - 1 }) % self.items.len();
    }

    pub fn pick(&self) -> Pick {
        self.items[self.selected].pick
    }

    fn example_width(&self, size: CarSize) -> u16 {
        let width_of = |item: &Item| RowDemand::of(item.example.iter().map(|(label, _)| label)).width(size);
        self.items.iter().map(width_of).max().unwrap_or(0)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let room = Popup::room_in(area);
        let label_room = room.width.saturating_sub(width(MARKER) as u16);
        let labels: Vec<_> = self
            .items
            .iter()
            .map(|item| Words::new(&item.label.as_str().into(), canvas.theme).lines(label_room))
            .collect();
        let list_rows = labels.iter().map(Vec::len).sum::<usize>() as u16;
        let list_columns = self.items.iter().map(|item| width(MARKER) + width(&item.label)).max().unwrap_or(0);

        // The example is as large as the list leaves room for, and is left out before the list is made to scroll.
        let fits = |size: &CarSize| self.example_width(*size) <= room.width && list_rows + 1 + size.rows <= room.height;
        let size =
            CarSize::largest(!canvas.theme.ascii).and_smaller().find(fits).filter(|&size| self.example_width(size) > 0);
        let columns =
            (list_columns.max(width(self.title) + 12) as u16).max(size.map_or(0, |size| self.example_width(size)));
        let example_rows = size.map_or(0, |size| size.rows);
        let gap = example_rows.min(1);
        let aside = format!("{} of {}", self.selected + 1, self.items.len());
        let inside = Size::new(columns, list_rows + gap + example_rows);
        let body = Popup { title: self.title, aside: &aside, inside }.draw(canvas, area);
        let [list_area, example_area] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(example_rows)]).spacing(gap).areas(body);

        let list = List::new(labels).highlight_symbol(MARKER).highlight_spacing(HighlightSpacing::Always);
        canvas.render_with(
            list.highlight_style(CHOSEN),
            list_area,
            &mut ListState::default().with_selected(Some(self.selected)),
        );
        let (Some(size), example) = (size, &self.items[self.selected].example) else { return };
        let car_at = |index: usize| {
            let (label, paint) = &example[index];
            Car::new(label, *paint, size).with(if label == BECOMES { Presence::Faded } else { Presence::Solid })
        };
        canvas.render(&CarRow::new(example_area, Side::Left, example.len(), 0, car_at), example_area);
    }
}

fn lesson_example(lesson: &Lesson) -> Tokens {
    let settings = lesson.setup(0, &Setup::default()).settings();
    tokens_of(&lesson.slides[0].expression, settings.from, &settings.table)
}

/// One small sum, before and after.
fn direction_example(from: Notation, to: Target) -> Tokens {
    let table = TableChoice::Automatic;
    let sum = read_expression("1 + 2", Notation::Infix, &table);
    let written_in = |notation| tokens_of(&rewrite(&sum, notation).unwrap_or_default(), notation, &table);
    let after = to.notation().map_or(vec![("3".to_owned(), Paint::Result)], written_in);
    [written_in(from), vec![(BECOMES.to_owned(), Paint::Punctuation)], after].concat()
}
