//! The expression as it was typed, with the part that the step is about marked.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use super::scene::Scene;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::explain::text::{capitalised, clip_middle, fold, head, printable, width};
use crate::machine::NodeId;
use crate::syntax::{Expression, Kind, TokenId};
use crate::ui::theme::{CHOSEN, FAINT, Paint, STRONG};
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::prose::wrap::add_to_line;
use crate::ui::widgets::scroll::{count_hidden, visible};

const LABEL_COLUMNS: u16 = 8;
const MAX_LINES: usize = 3;
/// A gap between two tokens is shown no longer than this many bytes.
const MAX_SPACES: usize = 3;
/// A subexpression with more tokens than this has only its operator marked.
const MAX_MARKED: u32 = 60;

/// The areas of a line's label and of its text.
pub(crate) fn label_and_text(row: Rect) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(LABEL_COLUMNS), Constraint::Fill(1)]).areas(row)
}

pub(crate) struct SourceLine<'a>(pub &'a Scene<'a>);

impl SourceLine<'_> {
    /// The rows in which it is whole at this width. One that is too long for that has a single row.
    pub fn rows(&self, columns: u16) -> u16 {
        self.whole(columns.saturating_sub(LABEL_COLUMNS), None)
            .map_or(1, |lines| lines.len() as u16)
    }

    /// All of it, if it takes no more than a few lines.
    fn whole(
        &self,
        room: u16,
        marked: Option<RangeInclusive<TokenId>>,
    ) -> Option<Vec<Line<'static>>> {
        let expression = &self.0.run.expression;
        let room = usize::from(room);
        if expression.count() as usize > room * MAX_LINES {
            return None;
        }
        let mut lines = vec![Line::default()];
        let mut used = 0;
        for id in 0..expression.count() {
            let [space, token] = self.spans(id, room * MAX_LINES, marked.as_ref());
            if used > 0 && used + space.width() + token.width() <= room {
                used += space.width() + token.width();
                append(lines.last_mut()?, [space, token]);
                continue;
            }
            for piece in fold(&token.content, room, MAX_LINES) {
                if used > 0 {
                    lines.push(Line::default());
                }
                used = width(&piece);
                lines
                    .last_mut()?
                    .push_span(Span::styled(piece, token.style));
            }
        }
        if lines.len() <= MAX_LINES {
            Some(lines)
        } else {
            None
        }
    }

    /// The part round the token being scanned, with a count of the rest.
    fn part(&self, room: u16) -> Line<'static> {
        let scene = self.0;
        let count = scene.run.expression.count() as usize;
        let room = room.saturating_sub(count_hidden(count).len() as u16 + 3);
        let marked = marked_tokens(scene);
        let longest = usize::from(room) * 2 / 3;
        let is_at_right_end = scene.place.is_some() != (scene.start() == Side::Right);
        let end = if is_at_right_end { count } else { 0 };
        let focus = scene
            .culprit()
            .or(scene.cursor())
            .map_or(end, |id| id as usize);
        let shown = visible(count, focus, room, |index| {
            let [space, token] = self.texts(index as TokenId);
            (width(space)
                + if token.len() <= longest {
                    width(token)
                } else {
                    width(head(token, longest))
                }) as u16
        });
        let mut line = Line::default();
        if shown.start > 0 {
            line.push_span(Span::styled("… ", FAINT));
        }
        for index in shown.clone() {
            append(
                &mut line,
                self.spans(index as TokenId, longest, marked.as_ref()),
            );
        }
        if shown.end < count {
            line.push_span(Span::styled(" …", FAINT));
        }
        if shown.len() < count {
            line.push_span(Span::styled(
                format!(" ({})", count_hidden(count - shown.len())),
                FAINT,
            ));
        }
        line
    }

    /// The space before a token, and the token.
    fn texts(&self, id: TokenId) -> [&str; 2] {
        let expression = &self.0.run.expression;
        let source = expression.source();
        let span = expression.span(id);
        let space = if id == 0 {
            ""
        } else {
            &source[expression.span(id - 1).end as usize..span.start as usize]
        };
        [
            &space[..space.floor_char_boundary(MAX_SPACES)],
            &source[span.range()],
        ]
    }

    /// The space before a token and the token, with their styles, and with the token in at most
    /// `room` columns.
    fn spans(
        &self,
        id: TokenId,
        room: usize,
        marked: Option<&RangeInclusive<TokenId>>,
    ) -> [Span<'static>; 2] {
        let [space, token] = self.texts(id);
        let mark = if self.0.culprit().is_some() {
            Paint::Fault.style()
        } else {
            CHOSEN
        };
        let is_marked = marked.is_some_and(|marked| marked.contains(&id));
        let is_inside_mark = is_marked && marked.is_some_and(|marked| *marked.start() < id);
        [
            Span::styled(
                printable(space).into_owned(),
                if is_inside_mark { mark } else { STRONG },
            ),
            Span::styled(
                clip_middle(token, room),
                if is_marked { mark } else { STRONG },
            ),
        ]
    }
}

fn append(line: &mut Line<'static>, spans: [Span<'_>; 2]) {
    for span in spans {
        add_to_line(line, &span.content, span.style);
    }
}

impl Widget for SourceLine<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let expression = &self.0.run.expression;
        let [label_area, text_area] = label_and_text(area);
        Span::styled(capitalised(expression.notation().name()), STRONG).render(label_area, buffer);
        let lines = match self.whole(text_area.width, marked_tokens(self.0)) {
            Some(lines) if lines.len() <= area.height.into() => lines,
            _ => vec![self.part(text_area.width)],
        };
        let table = format!("{} table", clip_middle(&expression.table().name, 20));
        if expression.table().name != "classic"
            && lines[0].width() + 3 + width(&table) <= text_area.width.into()
        {
            Line::from(Span::styled(table, FAINT))
                .right_aligned()
                .render(text_area, buffer);
        }
        Text::from(lines).render(text_area, buffer);
    }
}

/// The token at fault, the part being worked out, or the token being scanned.
pub(crate) fn marked_tokens(scene: &Scene<'_>) -> Option<RangeInclusive<TokenId>> {
    let worked_on = match (scene.action(), scene.at.event) {
        (Some(Action::Take), _) => Some(scene.at.built),
        (Some(Action::Apply), Some(event)) => Some(event.subject),
        _ => None,
    };
    let single = scene.culprit().or(scene.cursor()).map(|id| id..=id);
    worked_on.and_then(|node| tokens_of(scene, node)).or(single)
}

fn tokens_of(scene: &Scene<'_>, node: NodeId) -> Option<RangeInclusive<TokenId>> {
    let tree = &scene.run.tree;
    if node >= tree.count() || tree.size(node) > MAX_MARKED {
        return None;
    }
    let size = tree.size(node);
    let tokens = &tree.order()[(node + 1 - size) as usize..=node as usize];
    with_brackets(
        &scene.run.expression,
        *tokens.iter().min()?,
        *tokens.iter().max()?,
    )
}

/// Brackets are not in the tree, so a range is widened until each bracket in it has its partner.
fn with_brackets(
    expression: &Expression,
    mut first: TokenId,
    mut last: TokenId,
) -> Option<RangeInclusive<TokenId>> {
    while last - first <= MAX_MARKED && last < expression.count() {
        let mut open = 0;
        let mut lacks_opening = false;
        for id in first..=last {
            match expression.kind(id) {
                Kind::Open(_) => open += 1,
                Kind::Close(_) if open == 0 => lacks_opening = true,
                Kind::Close(_) => open -= 1,
                _ => {}
            }
        }
        if lacks_opening {
            first = first.checked_sub(1)?;
        } else if open > 0 {
            last += 1;
        } else {
            return Some(first..=last);
        }
    }
    None
}
