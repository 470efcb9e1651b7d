//! Draws a problem.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::attempt::{Attempt, Mark, Work};
use super::moves::Moves;
use super::{Page, Practice, ROUND_LENGTH};
use crate::choice::Choice;
use crate::explain::text::{capitalised, clip_end};
use crate::explain::{Prose, kind_name};
use crate::ui::Canvas;
use crate::ui::canvas::{below, inside};
use crate::ui::keymap::{Binding, MOVES, key_for};
use crate::ui::panes::{self, Layout, Lower, Scene};
use crate::ui::strip::{Item, Strip, point};
use crate::ui::theme::{BAD, CHOSEN, FAINT, GOOD, STRONG, token_style};
use crate::ui::widgets::chrome::header;

impl Mark {
    pub(super) fn symbol(self) -> Span<'static> {
        match self {
            Self::Right => Span::styled("✓ ", GOOD),
            Self::Wrong => Span::styled("✗ ", BAD),
            Self::Skipped => Span::styled("- ", FAINT),
        }
    }
}

impl Practice {
    pub fn draw(&self, canvas: &mut Canvas) {
        self.draw_header(canvas);
        if let Some(warning) = &self.warning {
            let area = canvas.take_bottom();
            canvas.put(area, 0, 0, &clip_end(warning, area.width.into()), BAD);
        }
        match (&self.attempt.work, self.page) {
            _ if self.shows_progress => self.draw_progress(canvas),
            (_, Page::Summary) => self.draw_summary(canvas),
            (Work::Moving(moves), _) => self.draw_moves(canvas, moves),
            _ => self.draw_question(canvas),
        }
    }

    fn draw_header(&self, canvas: &mut Canvas) {
        let problem = &self.attempt.problem;
        let mut left = Line::from(Span::styled("shunt practice  ", STRONG));
        let mut marks: Line<'_> = self.round.iter().map(|(mark, _)| mark.symbol()).collect();
        if self.page == Page::Problem {
            left.push_span(Span::styled(format!(" {} ", capitalised(problem.exercise.drill().name())), CHOSEN));
            left.push_span(Span::styled(format!("  level {}", problem.level), FAINT));
            marks.push_span(self.attempt.mark.map_or(Span::styled("● ", STRONG), Mark::symbol));
        }
        marks.push_span(Span::styled("○ ".repeat(ROUND_LENGTH - marks.spans.len()), FAINT));
        header(
            canvas,
            &left,
            &[marks],
            &Line::from(format!("{}/{ROUND_LENGTH}", (self.round.len() + 1).min(ROUND_LENGTH))),
        );
    }

    fn draw_moves(&self, canvas: &mut Canvas, moves: &Moves) {
        let choice = |binding: &Binding| format!("{} to {}", key_for(MOVES, binding.command), binding.help);
        let choices: Vec<_> = MOVES.iter().map(choice).collect();
        let ask = Prose::from(format!("You are the algorithm. Press {}.", choices.join(", ")));
        let asks = !self.attempt.is_over && !self.attempt.corrects;
        let messages: Vec<_> = self.attempt.messages.iter().cloned().chain(asks.then_some(ask)).collect();
        let (last, next) = moves.steps();
        let scene = Scene::before(&moves.run, last, next);
        let layout = Layout::new(canvas.free, scene.task, Lower::Pane(5));
        panes::draw(canvas, &layout, &scene, false);
        let (title, style) = match (self.attempt.is_over, self.attempt.corrects) {
            (false, false) => ("Your move", STRONG),
            (false, true) => ("Try again", BAD),
            (true, _) => self.attempt.heading(),
        };
        self.draw_messages(canvas, layout.lower, (title, style), &messages);
    }

    fn draw_question(&self, canvas: &mut Canvas) {
        let Attempt { problem, work, is_over, .. } = &self.attempt;
        let (area, roomy) = (canvas.free, canvas.free.height >= 20);
        let mut prompt = canvas.wrap(&problem.prompt(), area.width - 4);
        let marked = match work {
            Work::Pointing(at) => Some(*at),
            _ => problem.question.stack_after.map(|tokens| tokens - 1),
        };
        let token_rows = if roomy { 3 } else { 1 } + u16::from(marked.is_some());
        // Once it is answered, the question gives way to feedback that needs its rows. Five go to borders and the answer.
        let feedback_rows: usize =
            self.attempt.messages.iter().map(|message| canvas.wrap(message, area.width - 4).len()).sum();
        if *is_over && !roomy && prompt.len() + feedback_rows + usize::from(token_rows + 5) > area.height.into() {
            prompt.clear();
        }
        let top = Rect { height: prompt.len() as u16 + token_rows + 2, ..area };
        let mut rest = below(area, usize::from(top.height) - 1);
        let answer = Rect { height: 3, ..rest };
        if matches!(work, Work::Typing(_)) {
            canvas.border(answer);
            rest = below(rest, 2);
        }
        canvas.border(top);
        canvas.border(rest);
        canvas.title(top, "Problem", "");
        canvas.lines(inside(top), &prompt);
        self.draw_tokens(canvas, below(inside(top), prompt.len()), marked);
        if let Work::Typing(line) = work {
            canvas.title(answer, "Your answer", "");
            line.draw(canvas, inside(answer), None);
            canvas.cursor = canvas.cursor.filter(|_| !is_over);
        }
        let waiting = [Prose::from(match work {
            Work::Typing(_) => "Type your answer, with or without spaces between the tokens.",
            _ => "Move the arrow to the token. If something is missing, the token on either side of the gap will do.",
        })];
        let messages = if self.attempt.messages.is_empty() { &waiting[..] } else { &self.attempt.messages };
        self.draw_messages(canvas, rest, self.attempt.heading(), messages);
    }

    fn draw_tokens(&self, canvas: &mut Canvas, area: Rect, marked: Option<u32>) {
        let expression = &self.attempt.problem.question.expression;
        let item = |index: usize| {
            let style = token_style(expression.kind(index as u32));
            Item {
                text: expression.lexeme(index as u32).into_owned(),
                style: if marked == Some(index as u32) { style.reversed() } else { style },
            }
        };
        let strip = Strip::widest(
            expression.count() as usize,
            marked.unwrap_or(0) as usize,
            area,
            marked.is_some().into(),
            item,
        );
        let area = below(area, usize::from(area.height > 2 && !strip.is_boxed()));
        let row = strip.draw(canvas, area);
        if let Some((id, column)) = marked.and_then(|id| Some((id, strip.middle_of(id as usize)?))) {
            point(canvas, area, column, row, &format!("token {}, {}", id + 1, kind_name(expression, id)), STRONG);
        }
    }

    pub(super) fn draw_messages(
        &self,
        canvas: &mut Canvas,
        pane: Rect,
        (title, style): (&str, Style),
        messages: &[Prose],
    ) {
        let paragraphs: Vec<_> = messages.iter().map(|message| canvas.wrap(message, inside(pane).width)).collect();
        let has_room_for_gaps =
            paragraphs.iter().map(|lines| lines.len() + 1).sum::<usize>() <= usize::from(inside(pane).height) + 1;
        let lines = if has_room_for_gaps { paragraphs.join(&Line::default()) } else { paragraphs.concat() };
        self.draw_scrolled(canvas, pane, Line::styled(format!(" {title} "), style), &lines);
    }

    pub(super) fn draw_scrolled(&self, canvas: &mut Canvas, pane: Rect, title: Line<'_>, lines: &[Line<'_>]) {
        let hidden = lines.len().saturating_sub(inside(pane).height.into());
        self.hidden_lines.set(hidden);
        canvas.titles(pane, title, if self.scroll < hidden { "↓ for more" } else { "" });
        canvas.lines(inside(pane), &lines[self.scroll.min(hidden)..]);
    }
}

impl Attempt {
    fn heading(&self) -> (&'static str, Style) {
        match self.mark.filter(|_| self.is_over) {
            Some(Mark::Right) => ("Right", GOOD),
            Some(Mark::Wrong) => ("Not quite", BAD),
            _ => ("Help", STRONG),
        }
    }
}
