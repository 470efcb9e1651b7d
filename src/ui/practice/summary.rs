//! How a round went: its score, the mistakes that were made, and the skills that it touched.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Paragraph;

use crate::diagnosis::{Mistake, Skill};
use crate::explain::{Prose, code};
use crate::lesson::built_in;
use crate::question::Mark;
use crate::ui::Canvas;
use crate::ui::state::Shared;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::messages::Scroll;
use crate::ui::widgets::scores::{draw_score, score_rows, skill_line};
use crate::ui::widgets::words::rows_with_heading;

const MAX_MISTAKES_NAMED: usize = 3;

/// One problem of a round.
pub(super) struct ProblemResult {
    /// `None` if it was skipped.
    pub mark: Option<Mark>,
    pub tested: Option<Skill>,
    pub mistakes: Vec<Mistake>,
}

/// `next` is a sentence on how to go on.
pub(super) fn draw_summary(
    done: &[ProblemResult],
    next: String,
    scroll: &Scroll,
    shared: &Shared,
    canvas: &mut Canvas,
    area: Rect,
) {
    let [right, second, wrong, skipped] = [
        Some(Mark::Right),
        Some(Mark::SecondTry),
        Some(Mark::Wrong),
        None,
    ]
    .map(|mark| done.iter().filter(|done| done.mark == mark).count());
    let others = [
        (second, "at the second try"),
        (wrong, "wrong"),
        (skipped, "skipped"),
    ];
    let others: Vec<_> = others
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, kind)| format!("{count} {kind}"))
        .collect();
    let result = [
        code(format!("{right} of {} right at the first try", done.len())),
        others.join(", "),
    ]
    .map(Prose::from);

    let mut made: Vec<_> = done
        .iter()
        .flat_map(|done| &done.mistakes)
        .filter_map(|&mistake| Skill::of(mistake))
        .collect();
    made.sort_unstable();
    let mut grouped: Vec<_> = made.chunk_by(|one, next| one == next).collect();
    grouped.sort_by_key(|same| std::cmp::Reverse(same.len()));
    let advice = |same: &&[Skill]| {
        let lesson = built_in(same[0].lesson())
            .and_then(|lesson| lesson.title)
            .unwrap_or_default();
        format!(
            "{} ({} wrong). {} The lesson {} shows it.",
            code(same[0].title()),
            same.len(),
            same[0].rule(),
            code(lesson)
        )
    };
    let told: Vec<_> = grouped
        .iter()
        .take(MAX_MISTAKES_NAMED)
        .map(advice)
        .chain([next])
        .map(Prose::from)
        .collect();

    let score_rows = score_rows(area.height);
    let told_rows = (rows_with_heading(&told, canvas.theme, area.width) + told.len() as u16)
        .min(area.height - score_rows);
    let [score, words, heading, skills] = Layout::vertical([
        Constraint::Length(score_rows),
        Constraint::Length(told_rows),
        Constraint::Length(1),
        Constraint::Fill(1),
    ])
    .areas(area);
    draw_score(canvas, score, &format!("{right}/{}", done.len()), &result);
    scroll.draw(
        canvas,
        words,
        Heading::new(if made.is_empty() {
            "Round over"
        } else {
            "Worth going over"
        }),
        &told,
    );
    let touched = Skill::all().into_iter().filter(|&skill| {
        made.contains(&skill) || done.iter().any(|done| done.tested == Some(skill))
    });
    let lines: Vec<_> = touched
        .map(|skill| {
            skill_line(
                skill,
                shared.learner.progress.mastery.standing(skill),
                shared.time(),
                area.width,
            )
        })
        .collect();
    if !skills.is_empty() {
        canvas.render(&Heading::new("Your skills"), heading);
        canvas.render(Paragraph::new(lines), skills);
    }
}
