//! The work done so far, as bars against the tokens scanned: why a run is linear.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::symbols::bar;
use ratatui::widgets::{Bar, BarChart, Widget};

use crate::algorithm::StackKind;
use crate::explain::Prose;
use crate::explain::text::grouped;
use crate::machine::{Counts, Method, Task};
use crate::ui::stage::Scene;
use crate::ui::theme::{Paint, Theme};
use crate::ui::widgets::prose::words::Words;

/// Bars are less than a row tall, so that neighbours do not run together.
const BARS: bar::Set<'static> = bar::Set {
    full: bar::THREE_QUARTERS,
    ..bar::NINE_LEVELS
};

pub(super) struct WorkChart<'a> {
    pub scene: &'a Scene<'a>,
    /// The most that the stack on show has held so far.
    pub deepest: u32,
    pub theme: Theme,
}

impl WorkChart<'_> {
    fn counts(&self) -> Vec<(&'static str, u32)> {
        let scene = self.scene;
        let Counts {
            writes,
            pushes,
            pops,
            comparisons,
            copies,
        } = scene.at.counts;
        let tokens = scene
            .place
            .map_or(0, |place| (place + 1).min(scene.run.length(scene.task)));
        let mut counts = vec![
            ("tokens", tokens),
            ("pushes", pushes),
            ("pops", pops),
            ("deepest", self.deepest),
        ];
        if matches!(scene.task, Task::Convert(_)) {
            counts.push(("writes", writes));
        }
        if scene.task.scans_infix() {
            counts.push(("compares", comparisons));
        }
        if scene.run.settings.stack == StackKind::Array {
            counts.push(("copies", copies));
        }
        counts
    }

    fn bound(&self) -> Prose {
        let twice = if self.pushes_twice() { "2 × " } else { "" };
        Prose::from(format!(
            "pops ≤ pushes ≤ {twice}tokens, so the run is linear."
        ))
    }

    /// The rows in which it is whole at this width.
    pub fn rows(&self, columns: u16) -> u16 {
        self.counts().len() as u16 + Words::new(&self.bound(), self.theme).rows(columns)
    }

    /// Two methods push an operator, or its result, a second time.
    fn pushes_twice(&self) -> bool {
        self.scene.task.scans_infix()
            && matches!(
                self.scene.run.settings.method(),
                Method::NoPeek | Method::TwoStack
            )
    }
}

impl Widget for WorkChart<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let counts = self.counts();
        let bound = self.bound();
        let words = Words::new(&bound, self.theme);
        let bars = counts.len() as u16;
        let gap = if area.height >= 2 * bars + words.rows(area.width) {
            1
        } else {
            0
        };
        let [chart, words_area] =
            Layout::vertical([Constraint::Length(bars * (1 + gap)), Constraint::Fill(1)])
                .areas(area);

        // A whole bar is the whole input, so that the bars only ever grow.
        let length = self.scene.run.length(self.scene.task);
        let longest = counts
            .iter()
            .map(|&(_, count)| count)
            .max()
            .unwrap_or(0)
            .max(length);
        let digits = grouped(longest as usize).len();
        let mut chart_bars = Vec::new();
        for (name, count) in counts {
            let paint = if name == "tokens" {
                Paint::Operand
            } else {
                Paint::Operator
            };
            let label = format!("{name:8} {:>digits$}", grouped(count as usize));
            chart_bars.push(
                Bar::with_label(label, count.into())
                    .text_value("")
                    .style(paint.edge_style()),
            );
        }
        BarChart::horizontal(chart_bars)
            .bar_set(BARS)
            .bar_gap(gap)
            .max(longest.into())
            .render(chart, buffer);
        words.render(words_area, buffer);
    }
}
