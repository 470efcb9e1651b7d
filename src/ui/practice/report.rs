//! Draws how the student is doing: the round so far, its summary, and progress in every skill.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Row, Table};

use crate::diagnosis::Skill;
use crate::explain::text::counted;
use crate::explain::{Prose, code};
use crate::lesson::built_in;
use crate::practice::{Judgement, Standing};
use crate::ui::Canvas;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::theme::{FAINT, GOOD, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_row::{CarRow, Side};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::messages::Scroll;
use crate::ui::widgets::words::{Words, rows_with_heading};

pub(super) const ROUND_LENGTH: usize = 8;
const TITLE_COLUMNS: u16 = 20;
const STATUS_COLUMNS: u16 = 9;
/// For one table of skills, with a gap after it.
const TABLE_COLUMNS: u16 = 56;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Right,
    Wrong,
    Skipped,
}

impl Mark {
    pub fn of(verdict: &Judgement) -> Self {
        if verdict.is_right() { Self::Right } else { Self::Wrong }
    }
}

/// The problems of the round as cars: numbered until they are marked.
fn draw_round(marks: &[Mark], present: usize, canvas: &mut Canvas, area: Rect) {
    let fits = |size: &CarSize| size.rows <= area.height && size.row_width(ROUND_LENGTH, ROUND_LENGTH) <= area.width;
    let size = CarSize::MEDIUM.and_smaller().find(fits).unwrap_or(CarSize::SNUG);
    let car_at = |index: usize| {
        let numbered = Car::new((index + 1).to_string(), Paint::Punctuation, size);
        match marks.get(index) {
            Some(Mark::Right) => Car::new("✓", Paint::Result, size),
            Some(Mark::Wrong) => Car::new("✗", Paint::Fault, size),
            Some(Mark::Skipped) => Car::new("-", Paint::Punctuation, size),
            None if index == present => numbered,
            None => numbered.with(Presence::Outline),
        }
    };
    let area = Rect { height: size.rows.min(area.height), ..area };
    canvas.render(&CarRow::new(area, Side::Left, ROUND_LENGTH, 0, car_at), area);
}

/// Fills the bottom of what a problem has left, as far as each part is whole.
pub(super) fn draw_round_and_skills(marks: &[Mark], present: usize, shared: &Shared, canvas: &mut Canvas, area: Rect) {
    let room = area.height;
    let round_rows = 1 + CarSize::MEDIUM.rows;
    let tables = (area.width / TABLE_COLUMNS).max(1);
    let skill_rows = 1 + (Skill::all().len() as u16).div_ceil(tables);
    let skill_rows = if room >= round_rows + skill_rows + 2 { skill_rows } else { 0 };
    if room <= round_rows {
        return;
    }
    let gap = skill_rows.min(1);
    let rows = [
        Constraint::Fill(1),
        Constraint::Length(1),
        Constraint::Length(round_rows - 1 + gap),
        Constraint::Length(skill_rows),
    ];
    let [_, heading, round, skills] = Layout::vertical(rows).areas(area);
    canvas.render(&Heading::new("This round"), heading);
    draw_round(marks, present, canvas, round);
    if skill_rows > 0 {
        let [heading, table] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(skills);
        canvas.render(&Heading::new("Your skills"), heading);
        draw_skills(shared, canvas, table, &Skill::all());
    }
}

/// `next` is a sentence on how to go on.
pub(super) fn draw_summary(
    done: &[(Mark, Option<Skill>)],
    next: String,
    scroll: &Scroll,
    shared: &Shared,
    canvas: &mut Canvas,
    area: Rect,
) {
    let count = |wanted| done.iter().filter(|(mark, _)| *mark == wanted).count();
    let right = count(Mark::Right);
    let wrong = count(Mark::Wrong);
    let skipped = count(Mark::Skipped);
    let mut told = vec![format!("{}, {wrong} wrong, {skipped} skipped.", code(format!("{right} right")))];
    let mut missed: Vec<_> =
        done.iter().filter(|(mark, _)| *mark == Mark::Wrong).filter_map(|&(_, skill)| skill).collect();
    missed.sort_unstable();
    let mut grouped: Vec<_> = missed.chunk_by(|a, b| a == b).collect();
    grouped.sort_by_key(|same| std::cmp::Reverse(same.len()));
    told.extend(grouped.iter().take(3).map(|same| {
        let skill = same[0];
        let lesson = built_in(same[0].lesson()).and_then(|lesson| lesson.title);
        let lesson = lesson.map(|title| format!(" The lesson {} shows it.", code(title))).unwrap_or_default();
        format!("{} ({} wrong). {}{lesson}", code(skill.title()), same.len(), skill.rule())
    }));
    told.push(shared.learner.mastery.summary(shared.time()));
    told.push(next);
    let told: Vec<_> = told.into_iter().map(Prose::from).collect();

    let spare = area.height.saturating_sub(rows_with_heading(&told, canvas.theme, area.width));
    let [round, words] = Layout::vertical([Constraint::Length(spare.clamp(1, 4)), Constraint::Fill(1)]).areas(area);
    draw_round(&Vec::from_iter(done.iter().map(|&(mark, _)| mark)), ROUND_LENGTH, canvas, round);
    let rest = scroll.draw(canvas, words, Heading::new("Round over"), &told);
    let [_, heading, skills] =
        Layout::vertical([Constraint::Length(1), Constraint::Length(1), Constraint::Fill(1)]).areas(rest);
    if Skill::all().len() <= usize::from(skills.height * (skills.width / TABLE_COLUMNS).max(1)) {
        canvas.render(&Heading::new("Your skills"), heading);
        draw_skills(shared, canvas, skills, &Skill::all());
    }
}

fn draw_progress(scroll: &Scroll, shared: &Shared, canvas: &mut Canvas, area: Rect) {
    let summary = shared.learner.mastery.summary(shared.time());
    let summary = Prose::from(format!("{summary} A star is a right answer in a row with no hint."));
    let words = Words::new(&summary, canvas.theme);
    let rows = [Constraint::Length(1), Constraint::Length(words.rows(area.width)), Constraint::Fill(1)];
    let [heading, summary_area, table] = Layout::vertical(rows).areas(area);
    let skills = Skill::all();
    let (scrolled, aside) = scroll.within(skills.len(), table.height * (area.width / TABLE_COLUMNS).max(1));
    canvas.render(&Heading::new("Progress").aside(canvas.theme.spell(aside)), heading);
    canvas.render(words, summary_area);
    draw_skills(shared, canvas, table, &skills[scrolled..]);
}

/// One table of skills or, where that is too tall, several side by side.
fn draw_skills(shared: &Shared, canvas: &mut Canvas, area: Rect, skills: &[Skill]) {
    let parts: Vec<_> =
        skills.chunks(usize::from(area.height).max(1)).take((area.width / TABLE_COLUMNS).max(1).into()).collect();
    let areas = Layout::horizontal(vec![Constraint::Fill(1); parts.len()]).split(area);
    let widths = [Standing::MOST_STARS as u16, TITLE_COLUMNS, STATUS_COLUMNS].map(Constraint::Length);
    for (skills, &area) in parts.into_iter().zip(areas.iter()) {
        let rows = skills.iter().map(|&skill| skill_row(shared, skill));
        let answers = (area.width >= TABLE_COLUMNS).then_some(Constraint::Fill(1));
        canvas.render(Table::new(rows, widths.into_iter().chain(answers)), area);
    }
}

fn skill_row(shared: &Shared, skill: Skill) -> Row<'static> {
    let standing = shared.learner.mastery.standing(skill);
    let status = if standing.is_due(shared.time()) { "due" } else { standing.status() };
    let right = (standing.answers > 0).then(|| format!("{} of {} right", standing.right, standing.answers));
    let slips = (standing.slips > 0).then(|| counted(standing.slips, "mistake"));
    let stars = vec![
        Span::styled("★".repeat(standing.stars), GOOD),
        Span::styled("☆".repeat(Standing::MOST_STARS - standing.stars), FAINT),
    ];
    Row::new([
        Line::from(stars),
        Line::from(skill.title()),
        Line::styled(status, if standing.status() == "new" { FAINT } else { STRONG }),
        Line::from(right.into_iter().chain(slips).collect::<Vec<_>>().join(", ")),
    ])
}

#[derive(Default)]
pub(super) struct ProgressPage(Scroll);

#[derive(Clone, Copy, Debug)]
pub(super) enum Command {
    Back,
    Scroll(isize),
    Leave,
}

const PROGRESS: &[Binding<Command>] = &[
    bind(&[Enter, Char(' '), Right, PageDown, Ctrl('p')], Command::Back, "next", "go on"),
    bind(&[Down], Command::Scroll(1), "", "scroll down"),
    bind(&[Up], Command::Scroll(-1), "", "scroll up"),
    bind(&[Esc], Command::Leave, "visualizer", "go to the visualizer"),
];

impl Layer for ProgressPage {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(PROGRESS)
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Back => return vec![Effect::Close],
            Command::Scroll(lines) => self.0.by(lines),
            Command::Leave => {
                return vec![
                    Effect::Close,
                    Effect::Leave,
                    Effect::tell(format!("{} returns to your round.", code("P"))),
                ];
            }
        }
        Vec::new()
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        let [header, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        canvas.render(Span::styled("shunt practice", STRONG), header);
        draw_progress(&self.0, shared, canvas, body);
    }
}
