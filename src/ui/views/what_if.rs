//! A mistake on a small stage beside the right rule, step for step.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Flex, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::window::{Scrolled, Viewing, draw_in_window};
use crate::algorithm::Action;
use crate::diagnosis::{
    Divergence, Mistake, Question, Way, WrongRule, describe_mistake, is_in_conversion, overrides_of,
};
use crate::explain::text::{clip_middle, width};
use crate::explain::{Ink, Prose, Row, Spacing, Terms, marked};
use crate::machine::{Run, Task, matching_step};
use crate::syntax::read_expression;
use crate::ui::keys::keymap::key_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::motion::Ride;
use crate::ui::stage::{Floor, MIN_ROWS, Requirements, Scene, Stage, Surroundings};
use crate::ui::theme::{BAD, GOOD, STRONG, Theme};
use crate::ui::widgets::prose::words::Words;

/// The least width for two stages side by side. In less, the mistaken stage stands under the right
/// one.
const COLUMNS_FOR_TWO_STAGES: u16 = 56;
/// Enough for the note on where the two part.
const NOTE_CHARS: u16 = 170;
/// A stage has no use for more rows than this.
const MAX_STAGE_ROWS: u16 = 38;
const MAX_RESULT_WIDTH: usize = 200;

/// One of the two runs that are on show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WhichRun {
    Right,
    Mistaken,
}

/// What a run comes to, as far as it gets.
#[derive(Debug)]
struct Results {
    converted: Option<String>,
    value: Option<String>,
}

impl Results {
    fn of(run: &Run, question: &Question, rules: &[WrongRule]) -> Self {
        let mut converted = None;
        let mut has_value = run.result().is_some();
        if let Some(notation) = run.task(0).builds()
            && let Ok(text) = question.result_with(rules)
        {
            // A malformed result has no value, whatever the stack made of it.
            let reread = read_expression(&text, notation, &run.expression.table_choice());
            has_value &= reread.error().is_none();
            converted = Some(clip_middle(&text, MAX_RESULT_WIDTH));
        }
        let value = match run.tree.root() {
            Some(root) if has_value => Terms::brief(run).described_value(root),
            _ => None,
        };
        Self { converted, value }
    }
}

#[derive(Debug)]
pub(crate) struct WhatIf {
    mistake: Mistake,
    /// The question over the two stages. Wording it looks at every token, so that is done once.
    pub question: Prose,
    run: Run,
    pub requirements: Requirements,
    divergence: Option<Divergence>,
    right_results: Results,
    mistaken_results: Results,
}

impl WhatIf {
    pub fn new(right: &Run, rule: WrongRule) -> Self {
        let run = right.again(|settings| settings.overrides = overrides_of(&[rule]));
        let question = Question::of_phase(right, right.task(0));
        Self {
            mistake: rule.mistake,
            question: format!(
                "What if we tried {}?",
                marked(
                    Ink::Strong,
                    &describe_mistake(rule.mistake, &right.expression, Way::WithStack)
                )
            )
            .into(),
            divergence: Divergence::of_runs(right, &run),
            right_results: Results::of(right, &question, &[]),
            mistaken_results: Results::of(&run, &question, &[rule]),
            requirements: Requirements::of_both(right, &run),
            run,
        }
    }
}

pub(crate) struct WhatIfView<'a> {
    pub what_if: &'a WhatIf,
    /// The step of the right run.
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
    pub ride: Option<Ride>,
}

impl<'a> WhatIfView<'a> {
    fn mistaken_step(&self, right_step: usize) -> usize {
        matching_step(
            self.scene.run,
            &self.scene.run.position(right_step),
            &self.what_if.run,
        )
    }

    pub fn mistaken_scene(&self) -> Scene<'a> {
        // A mistake in using the output has had no effect while that is being written.
        if matches!(self.scene.task, Task::Convert(_)) && !is_in_conversion(self.what_if.mistake) {
            return *self.scene;
        }
        Scene::new(
            &self.what_if.run,
            &self.what_if.requirements,
            self.mistaken_step(self.scene.at.step),
        )
    }

    /// The mistaken run may have nothing to do while the right one takes a step.
    pub fn mistaken_ride(&self) -> Option<Ride> {
        let ride = self.ride?;
        let step = self.mistaken_step(ride.step);
        if step > self.mistaken_step(ride.step - 1) {
            Some(Ride { step, ..ride })
        } else {
            None
        }
    }

    /// The pops that the mistaken run has made on its way to the step that it shows, as in "Pop +.
    /// ".
    pub fn extra_pops(&self, mistaken: &Scene<'_>) -> String {
        let Some(before) = self.scene.at.step.checked_sub(1) else {
            return String::new();
        };
        let passed = (self.mistaken_step(before) + 1..mistaken.at.step)
            .filter_map(|step| mistaken.run.event(step));
        let pops = passed.filter(|event| matches!(event.action, Action::Pop | Action::PopBehind));
        let symbols: Vec<_> = pops
            .take(3)
            .map(|event| mistaken.run.expression.symbol(event.subject))
            .collect();
        if symbols.is_empty() {
            String::new()
        } else {
            format!("Pop {}. ", clip_middle(&symbols.join(" "), 8))
        }
    }

    /// What one of the runs has come to, once that is known.
    pub fn outcome(&self, which: WhichRun) -> Option<String> {
        let run = self.scene.run;
        let at = &self.scene.at;
        let Results { converted, value } = match which {
            WhichRun::Right => &self.what_if.right_results,
            WhichRun::Mistaken => &self.what_if.mistaken_results,
        };
        if at.step == run.last_step() && self.what_if.right_results.value.is_some() {
            return Some(
                value
                    .as_ref()
                    .map_or("no value".to_owned(), |value| format!("= {value}")),
            );
        }
        let is_converted = at.action() == Some(Action::Finish) && self.scene.task == run.task(0);
        if is_converted {
            converted.clone()
        } else {
            None
        }
    }

    pub fn note(&self, mistaken: &Scene<'_>) -> Prose {
        if let Some(divergence) = &self.what_if.divergence
            && divergence.step <= self.scene.at.step
        {
            return divergence.words.clone();
        }
        let differ = state_of(self.scene) != state_of(mistaken)
            || self.outcome(WhichRun::Right) != self.outcome(WhichRun::Mistaken);
        let is_last = self.scene.at.step == self.scene.run.last_step();
        if differ && self.what_if.mistake == Mistake::PrefixUnreversed {
            // Its stage is the right one, so only words can show it.
            "The moves are the same. The mistake is to read the output from the right, as it was \
             written."
                .into()
        } else if differ {
            "The two have come apart.".into()
        } else if is_last && self.what_if.divergence.is_none() {
            "This mistake makes no difference to these steps.".into()
        } else if self.scene.headline(u16::MAX) != mistaken.headline(u16::MAX) {
            "The two rules act differently here, though it does not show yet. Step on.".into()
        } else if self.scene.names_keys {
            let key = key_for(VISUALIZER, Command::WhatIf);
            format!("So far they agree. Step on, or press {key} for another mistake.").into()
        } else {
            "So far they agree.".into()
        }
    }

    /// One stage, under its name and what it has just done or has come to.
    fn render_side(
        &self,
        which: WhichRun,
        scene: &Scene<'_>,
        ride: Option<Ride>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let name = if which == WhichRun::Right {
            Span::styled("✓ Right ", GOOD)
        } else {
            Span::styled("✗ Mistaken ", BAD)
        };
        // With a row to spare, the name and the headline each have their own.
        let name_rows = if area.height >= MIN_ROWS { 1 } else { 0 };
        let rows = [
            Constraint::Length(name_rows),
            Constraint::Length(1),
            Constraint::Fill(1),
        ];
        let [name_area, headline_area, stage] = Layout::vertical(rows).areas(area);
        let mut line = Line::default();
        if name_rows == 0 {
            line.push_span(name.clone());
        }
        let room = area.width.saturating_sub(line.width() as u16);
        match self.outcome(which) {
            Some(outcome) => {
                let outcome = self.theme.spell(&outcome);
                let shown = if width(&outcome) > room.into() {
                    clip_middle(&outcome, room.into())
                } else {
                    outcome.into_owned()
                };
                line.push_span(Span::styled(shown, STRONG));
            }
            None => {
                let pops = if which == WhichRun::Mistaken {
                    self.extra_pops(scene)
                } else {
                    String::new()
                };
                let room = room.saturating_sub(width(&pops) as u16);
                line.push_span(Span::styled(pops, BAD));
                line.extend(scene.headline(room));
            }
        }
        name.render(name_area, buffer);
        line.render(headline_area, buffer);
        let scene = &Scene {
            requirements: &self.what_if.requirements,
            ..*scene
        };
        let floor = Floor::new(stage, scene, self.theme, Surroundings::NONE);
        Stage {
            scene,
            floor: &floor,
            ride,
        }
        .render(stage, buffer);
    }

    /// Enlarged, each stage has all the rows that it needs, and the view scrolls.
    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let rows = if viewing.is_zoomed {
            self.rows_when_whole(area.width)
        } else {
            area.height
        };
        draw_in_window(
            |area, buffer| self.render_both(area, buffer),
            rows,
            0..0,
            viewing,
            area,
            buffer,
        )
    }

    fn rows_when_whole(&self, columns: u16) -> u16 {
        let is_side_by_side = columns >= COLUMNS_FOR_TWO_STAGES;
        let scene = Scene {
            requirements: &self.what_if.requirements,
            ..*self.scene
        };
        let stage_columns = if is_side_by_side {
            half_of(columns)
        } else {
            columns
        };
        // Each stage has its name and its headline over it.
        let side =
            2 + Floor::rows_when_whole(stage_columns, &scene, self.theme, Surroundings::NONE);
        let side = side.clamp(MIN_ROWS, MAX_STAGE_ROWS);
        let words = Words::new(&self.what_if.question, self.theme).rows(columns)
            + NOTE_CHARS.div_ceil(columns.max(1));
        // There may be a blank row over the stages, and another under them.
        words + 2 + if is_side_by_side { side } else { 2 * side }
    }

    fn render_both(&self, area: Rect, buffer: &mut Buffer) {
        let question = Words::new(&self.what_if.question, self.theme);
        let is_side_by_side = area.width >= COLUMNS_FOR_TWO_STAGES;
        let least_stage_rows = if is_side_by_side {
            MIN_ROWS
        } else {
            2 * (MIN_ROWS - 1)
        };

        let mistaken = self.mistaken_scene();
        let note = self.note(&mistaken);
        let note = Words::new(&note, self.theme);
        let spare = area.height.saturating_sub(least_stage_rows);
        let question_rows = question.rows(area.width);
        let note_rows = NOTE_CHARS.div_ceil(area.width.max(1));
        let has_room_for_both = question_rows + note_rows <= spare;
        let (top_rows, bottom_rows) = if has_room_for_both {
            (question_rows, note_rows)
        } else {
            (spare.min(note_rows), 0)
        };
        let gap = if spare >= question_rows + note_rows + 6 {
            1
        } else {
            0
        };
        let stage_rows = (area.height - top_rows - bottom_rows - 2 * gap).min(if is_side_by_side {
            MAX_STAGE_ROWS
        } else {
            2 * MAX_STAGE_ROWS
        });
        let rows = [top_rows, stage_rows, bottom_rows].map(Constraint::Length);
        let [top, stages, bottom] = Layout::vertical(rows).spacing(gap).areas(area);

        // Where rows are short, the question gives way to the note once there is something to note.
        let has_diverged = self
            .what_if
            .divergence
            .as_ref()
            .is_some_and(|divergence| divergence.step <= self.scene.at.step);
        let note_goes_on_top =
            !has_room_for_both && has_diverged && note.rows(area.width) <= top_rows;
        (if note_goes_on_top { note } else { question }).render(top, buffer);
        note.render(bottom, buffer);

        // The halves are exactly alike, so that their cars are too.
        let halves = if is_side_by_side {
            Layout::horizontal([Constraint::Length(half_of(area.width)); 2])
        } else {
            Layout::vertical([Constraint::Length(stages.height / 2); 2])
        };
        let [right_area, mistaken_area] = halves.flex(Flex::SpaceBetween).areas(stages);
        self.render_side(WhichRun::Right, self.scene, self.ride, right_area, buffer);
        self.render_side(
            WhichRun::Mistaken,
            &mistaken,
            self.mistaken_ride(),
            mistaken_area,
            buffer,
        );
    }
}

/// The width of each of two stages that stand side by side.
fn half_of(columns: u16) -> u16 {
    (columns - columns / 30) / 2
}

/// The stack and the output, as text.
fn state_of(scene: &Scene<'_>) -> [String; 2] {
    Row::new(scene.terms, &scene.at, 20).cells(scene.task, Spacing::Spaced)
}
