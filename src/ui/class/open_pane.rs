//! An open question on the projector: how many have answered, and then their answers by cause.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::symbols::line;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Bar, BarChart, LineGauge};

use crate::explain::text::{clip_end, clip_middle, counted};
use crate::practice::{AnswerGroup, Cause};
use crate::ui::Canvas;
use crate::ui::question::draw_stage_over;
use crate::ui::stage::Scene;
use crate::ui::theme::{BAD, FAINT, GOOD, Paint, STRONG};
use crate::ui::widgets::car::inline_car;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::words::Words;

/// The answer, and its cause.
const GROUP_ROWS: u16 = 2;
/// A tick or a cross, with a space on each side.
const INDENT: u16 = 3;

pub(super) fn draw_turnout(
    scene: &Scene<'_>,
    canvas: &mut Canvas,
    area: Rect,
    question: &str,
    (answered, all): (usize, usize),
) {
    let notes = draw_stage_over(scene, canvas, area, &|_| 4);
    let [heading, gauge, advice] =
        Layout::vertical([Constraint::Length(1), Constraint::Length(1), Constraint::Fill(1)]).areas(notes);
    canvas.render(&Heading::new(question), heading);
    let turnout = LineGauge::default().label(Span::styled(format!("{answered} of {all} answered"), STRONG));
    let turnout = turnout.ratio(answered as f64 / all.max(1) as f64).filled_symbol(line::THICK_HORIZONTAL);
    canvas.render(turnout.filled_style(STRONG).unfilled_style(FAINT), gauge);
    canvas.render(Words::new(&"Type the answer on your own screen.".into(), canvas.theme), advice);
}

pub(super) fn draw_groups(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, question: &str, groups: &[AnswerGroup]) {
    let notes = draw_stage_over(scene, canvas, area, &|_| 1 + GROUP_ROWS * groups.len() as u16);
    let [heading, list] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(notes);
    canvas.render(
        &Heading::new(question).aside(counted(groups.iter().map(|group| group.count).sum(), "answer")),
        heading,
    );

    let rows = (list.height / groups.len() as u16).clamp(GROUP_ROWS, GROUP_ROWS + 1);
    let [answers, chart] = Layout::horizontal([Constraint::Fill(1), Constraint::Percentage(40)]).areas(list);
    let paint = |group: &AnswerGroup| if group.cause == Cause::Right { Paint::Result } else { Paint::Fault };
    let places = Layout::vertical(vec![Constraint::Length(rows); groups.len()]).split(list);
    for (group, &place) in groups.iter().zip(places.iter()) {
        let [first, rest] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(place);
        let room = usize::from(answers.width.saturating_sub(INDENT + 2));
        let mark = if group.cause == Cause::Right { Span::styled(" ✓ ", GOOD) } else { Span::styled(" ✗ ", BAD) };
        let (title, about) = match &group.answer {
            Some(answer) => (inline_car(&clip_middle(answer, room), paint(group)), group.about.as_str()),
            // Such a cause is its own title, up to any colon.
            None => {
                let (kind, about) = group.about.split_once(": ").unwrap_or((&group.about, ""));
                (Span::styled(clip_end(kind, room), STRONG), about)
            }
        };
        canvas.render(Line::from(vec![mark, title]), first);
        let [_, words] = Layout::horizontal([Constraint::Length(INDENT), Constraint::Fill(1)]).areas(rest);
        canvas.render(Words::new(&about.into(), canvas.theme), words);
    }
    let bar = |group: &AnswerGroup| {
        let label = Line::styled(format!("{:4}", group.count), STRONG);
        Bar::with_label(label, group.count as u64).text_value("").style(paint(group).edge_style())
    };
    canvas.render(BarChart::horizontal(groups.iter().map(bar).collect::<Vec<_>>()).bar_gap(rows - 1), chart);
}
