//! The lines that can be typed in the visualizer: an expression, values for names, or a step.

use std::collections::BTreeSet;

use crate::choice::Choice;
use crate::explain::text::{counted, grouped};
use crate::explain::{Prose, cause, code, offer_fix, reading_note};
use crate::machine::{Run, Settings, Target};
use crate::number::{Bindings, Budget};
use crate::syntax::{Fix, likely_fix, parse_bindings};
use crate::ui::keymap::{Command, EDITOR, PROMPT, key_for};
use crate::ui::stage::{Demands, Scene};
use crate::ui::widgets::line_edit::LineEdit;

/// The expression being edited, with a run of it as it stands.
#[derive(Debug)]
pub(crate) struct Editor {
    pub line: LineEdit,
    pub preview: Run,
    demands: Demands,
    /// How far back in the history the text comes from, and what was typed before going there.
    recalled: Option<(usize, String)>,
}

impl Editor {
    pub fn new(run: &Run, most_chars: usize) -> Self {
        let line = LineEdit::new(run.expression.source(), most_chars);
        // Only the tokens are shown, so no big number is worked out while typing.
        let preview = Run::new(line.text(), Settings { budget: Budget::NONE, ..run.settings.clone() });
        Self { line, demands: Demands::of(&preview), preview, recalled: None }
    }

    pub fn scene(&self) -> Scene<'_> {
        Scene::new(&self.preview, &self.demands, 0)
    }

    fn read_with(&mut self, settings: Settings) {
        self.preview = Run::new(self.line.text(), settings);
        self.demands = Demands::of(&self.preview);
    }

    pub fn refresh(&mut self) {
        if self.preview.expression.source() != self.line.text() {
            self.read_with(self.preview.settings.clone());
        }
    }

    pub fn apply_fix(&mut self) {
        match likely_fix(&self.preview.expression) {
            Some(Fix::Rewrite { text, .. }) => self.line.set(&text),
            Some(Fix::ReadAs(from)) => self.read_with(self.preview.settings.reading(from)),
            None => {}
        }
    }

    pub fn recall(&mut self, history: &[String], earlier: bool) {
        let (back, draft) = self.recalled.take().unwrap_or_else(|| (0, self.line.text().to_owned()));
        let others: Vec<_> = history.iter().rev().filter(|&entry| *entry != draft).collect();
        let back = if earlier { (back + 1).min(others.len()) } else { back.saturating_sub(1) };
        self.line.set(back.checked_sub(1).map_or(&draft, |index| others[index]));
        self.recalled = (back > 0).then_some((back, draft));
    }

    /// The bytes of the token at fault.
    pub fn fault(&self) -> Option<std::ops::Range<usize>> {
        let expression = &self.preview.expression;
        expression.error().map(|error| expression.span(expression.culprit(error)).range())
    }

    /// What is wrong with the text so far, or that nothing is.
    pub fn status(&self) -> Prose {
        let expression = &self.preview.expression;
        let notation = expression.notation();
        Prose::from(match expression.error() {
            _ if expression.count() == 0 => {
                format!("Type an expression in {notation}, such as {}.", code(Target::from(notation).about()))
            }
            Some(error) => {
                let offer = |fix| format!(" {}", offer_fix(&fix, &key_for(EDITOR, Command::Fix)));
                format!(
                    "{}{}",
                    cause(expression, error).sentence(),
                    likely_fix(expression).map(offer).unwrap_or_default()
                )
            }
            None => {
                let reading = reading_note(expression).map(|note| format!(", {note}")).unwrap_or_default();
                format!("Well-formed {notation} with {}{reading}.", counted(expression.count() as usize, "token"))
            }
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Asking {
    Values,
    Step,
}

#[derive(Debug)]
pub(crate) struct Prompt {
    pub asking: Asking,
    pub line: LineEdit,
    pub advice: Prose,
    /// The names that the line started with.
    listed: Vec<String>,
}

impl Prompt {
    /// Lists each name with its value, and leaves the cursor at the first that has none. `None` with no names.
    pub fn values(run: &Run, most_chars: usize) -> Option<Self> {
        const MOST_NAMES: usize = 26;
        let mut seen = BTreeSet::new();
        let names: Vec<_> = run.expression.names().filter(|name| seen.insert(name.clone())).take(MOST_NAMES).collect();
        let given = |name: &str| {
            run.settings.values.iter().find(|&(known, _)| known == name).map(|(_, value)| value.to_string())
        };
        let entries: Vec<_> = names.iter().map(|name| format!("{name}={}", given(name).unwrap_or_default())).collect();
        let line = LineEdit::new(&entries.join(", "), most_chars);
        // A line that is too long starts empty, and so lists no name.
        let listed = names.iter().filter(|_| !line.text().is_empty()).map(ToString::to_string).collect();
        let mut prompt = Self {
            asking: Asking::Values,
            line,
            listed,
            advice: format!(
                "Give each name a value, such as 7, -0.5 or 1/3. {} goes to the next.",
                key_for(PROMPT, Command::Next)
            )
            .into(),
        };
        prompt.next_field();
        (!names.is_empty()).then_some(prompt)
    }

    pub fn step(run: &Run) -> Self {
        let advice = format!("Type a step from 0 to {}.", grouped(run.last_step())).into();
        Self { asking: Asking::Step, line: LineEdit::new("", 12), advice, listed: Vec::new() }
    }

    /// Moves to the end of the next value, or round to the first.
    pub fn next_field(&mut self) {
        let commas = self.line.text().chars().enumerate().filter(|&(_, c)| c == ',').map(|(at, _)| at);
        let ends: Vec<_> = commas.chain([self.line.text().chars().count()]).collect();
        self.line.move_to(ends.iter().copied().find(|&end| end > self.line.cursor()).unwrap_or(ends[0]));
    }

    /// The values typed, and those of `earlier` whose names were not listed: another expression may need them.
    pub fn read_values(&self, earlier: &Bindings, budget: Budget) -> Result<Bindings, Prose> {
        let typed =
            parse_bindings(self.line.text(), budget).map_err(|reason| Prose::from_backticks(&reason).sentence())?;
        let mut values = earlier.clone();
        for name in &self.listed {
            values.remove(name);
        }
        values.extend(typed);
        Ok(values)
    }

    pub fn read_step(&self) -> Result<usize, Prose> {
        self.line
            .text()
            .trim()
            .replace(',', "")
            .parse()
            .map_err(|_| "That is not a step. Type a whole number, such as 12.".into())
    }
}
