//! Draws the summary of a round, and progress in every skill.

use ratatui::text::{Line, Span};

use super::Practice;
use super::attempt::Mark;
use crate::explain::text::{counted, pad};
use crate::explain::{Prose, code};
use crate::lesson::built_in;
use crate::practice::{Skill, Standing};
use crate::ui::Canvas;
use crate::ui::keymap::{Command, GOING_ON, key_for};
use crate::ui::theme::{FAINT, GOOD, PLAIN, STRONG};

impl Practice {
    pub(super) fn draw_summary(&self, canvas: &mut Canvas) {
        let count = |wanted| self.round.iter().filter(|(mark, _)| *mark == wanted).count();
        let (right, wrong, skipped) = (count(Mark::Right), count(Mark::Wrong), count(Mark::Skipped));
        let mut messages = vec![format!("{}, {wrong} wrong, {skipped} skipped.", code(format!("{right} right")))];
        let mut missed: Vec<_> =
            self.round.iter().filter(|(mark, _)| *mark == Mark::Wrong).map(|&(_, skill)| skill).collect();
        missed.sort_unstable();
        let mut grouped: Vec<_> = missed.chunk_by(|a, b| a == b).collect();
        grouped.sort_by_key(|same| std::cmp::Reverse(same.len()));
        messages.extend(grouped.iter().take(3).map(|same| {
            let (skill, lesson) = (same[0], built_in(same[0].lesson()).and_then(|lesson| lesson.title));
            let lesson = lesson.map(|title| format!(" The lesson {} shows it.", code(title))).unwrap_or_default();
            format!("{} ({} wrong). {}{lesson}", code(skill.title()), same.len(), skill.rule())
        }));
        messages.push(self.mastery.summary((self.surroundings.clock)()));
        messages.push(format!("{} starts another round.", key_for(GOING_ON, Command::Next)));
        canvas.border(canvas.free);
        self.draw_messages(
            canvas,
            canvas.free,
            ("Round over", STRONG),
            &messages.into_iter().map(Prose::from).collect::<Vec<_>>(),
        );
    }

    pub(super) fn draw_progress(&self, canvas: &mut Canvas) {
        let (pane, now) = (canvas.free, (self.surroundings.clock)());
        let mut lines = canvas.wrap(&self.mastery.summary(now).into(), pane.width - 4);
        lines.push(Line::styled("A star for each right answer in a row with no hint.", FAINT));
        lines.extend(Skill::all().into_iter().map(|skill| {
            let standing = self.mastery.standing(skill);
            let status = if standing.is_due(now) { "due" } else { standing.status() };
            let right = (standing.answers > 0).then(|| format!("{} of {} right", standing.right, standing.answers));
            let slips = (standing.slips > 0).then(|| counted(standing.slips, "slip"));
            let answers = right.into_iter().chain(slips).collect::<Vec<_>>().join(", ");
            Line::from(vec![
                Span::styled("★".repeat(standing.stars), GOOD),
                Span::styled("☆".repeat(Standing::MOST_STARS - standing.stars) + " ", FAINT),
                Span::styled(pad(skill.title(), 21), PLAIN),
                Span::styled(pad(status, 10), if standing.status() == "new" { FAINT } else { STRONG }),
                Span::styled(answers, PLAIN),
            ])
        }));
        canvas.border(pane);
        self.draw_scrolled(canvas, pane, Line::styled(" Progress ", STRONG), &lines);
    }
}
