//! The layer in which values for names, or a step to go to, are typed.

use std::collections::BTreeSet;

use super::describe::title_bar_over_stage;
use crate::explain::Prose;
use crate::explain::text::{clip_end, grouped};
use crate::syntax::{not_a_value, parse_bindings};
use crate::ui::description::{Description, PromptScreen};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::{Enter, Esc, Tab};
use crate::ui::keys::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{Shared, Slideshow};
use crate::ui::widgets::line_edit::LineEdit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Accept,
    Cancel,
    Next,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Cancel => "cancel",
            Self::Next => "next",
        }
    }
}

const PROMPT: &[Binding<Command>] = &[
    bind(&[Enter], Command::Accept, "accept", "accept").button(Slot::Inline, "Accept"),
    bind(&[Esc], Command::Cancel, "cancel", "cancel").button(Slot::Left, "Cancel"),
    bind(&[Tab], Command::Next, "", "the next value"),
];

enum Purpose {
    /// Values for names, with the names that the line started with.
    Values(Vec<String>),
    Step,
}

pub(super) struct Prompt {
    purpose: Purpose,
    line: LineEdit,
    /// The label and the text of each item on the line, for where each has a field of its own.
    fields: Vec<(String, String)>,
    advice: Prose,
}

impl Prompt {
    /// Lists each name with its value, and leaves the cursor at the first that has none.
    pub fn values(shared: &Shared) -> Effect {
        const MAX_NAMES: usize = 26;
        let run = shared.slideshow.visualizer.run();
        let mut seen = BTreeSet::new();
        let names: Vec<_> = run
            .expression
            .names()
            .filter(|name| seen.insert(name.clone()))
            .take(MAX_NAMES)
            .collect();
        if names.is_empty() {
            return Effect::tell("This expression has no names to give values to.");
        }
        let mut fields = Vec::new();
        for name in &names {
            let given = run
                .settings
                .values
                .given(name)
                .map(|value| value.to_string());
            fields.push((name.to_string(), given.unwrap_or_default()));
        }
        let line = LineEdit::new(&as_bindings(&fields), shared.host.max_chars);
        // A line that is too long starts empty, and so lists no name.
        let listed = if line.text().is_empty() {
            Vec::new()
        } else {
            names.iter().map(ToString::to_string).collect()
        };
        let advice = "Give each name a value, such as 7, -0.5 or 1/3.".into();
        let mut prompt = Self {
            purpose: Purpose::Values(listed),
            line,
            fields,
            advice,
        };
        prompt.next_field();
        Effect::open(prompt)
    }

    pub fn step(last: usize) -> Self {
        let advice = format!("Type a step from 0 to {}.", grouped(last)).into();
        Self {
            purpose: Purpose::Step,
            line: LineEdit::new("", 12),
            fields: vec![("Step".to_owned(), String::new())],
            advice,
        }
    }

    /// Moves to the end of the next value, or round to the first.
    fn next_field(&mut self) {
        let commas = self
            .line
            .text()
            .chars()
            .enumerate()
            .filter(|&(_, c)| c == ',')
            .map(|(at, _)| at);
        let ends: Vec<_> = commas.chain([self.line.text().chars().count()]).collect();
        self.line.move_to(
            ends.iter()
                .copied()
                .find(|&end| end > self.line.cursor())
                .unwrap_or(ends[0]),
        );
    }

    /// Applies what has been typed. It fails, with advice, if the line cannot be read.
    fn apply_to(&self, slideshow: &mut Slideshow) -> Result<(), Prose> {
        match &self.purpose {
            Purpose::Step => {
                let step = self.line.text().trim().replace(',', "").parse();
                slideshow.visualizer.seek(
                    step.map_err(|_| "That is not a step. Type a whole number, such as 12.")?,
                );
            }
            Purpose::Values(listed) => {
                // On the line, these would make two items of one field.
                for (name, value) in &self.fields {
                    if value.contains([',', ';', '=']) {
                        let reason = not_a_value(name, value.trim());
                        return Err(Prose::from_backticks(&reason, usize::MAX).sentence());
                    }
                }
                let typed = parse_bindings(self.line.text(), slideshow.visualizer.budget());
                let typed = typed
                    .map_err(|reason| Prose::from_backticks(&reason, usize::MAX).sentence())?;
                // The values of names that were not listed stay: another expression may need them.
                slideshow.change(|settings| {
                    for name in listed {
                        settings.values.remove(name);
                    }
                    settings.values.extend(typed);
                });
            }
        }
        Ok(())
    }
}

fn as_bindings(fields: &[(String, String)]) -> String {
    let bindings: Vec<_> = fields
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    bindings.join(", ")
}

impl Layer for Prompt {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(PROMPT).with_common(WHILE_TYPING)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Accept => match self.apply_to(&mut shared.slideshow) {
                Ok(()) => return vec![Effect::Close],
                Err(advice) => self.advice = advice,
            },
            Command::Cancel => return vec![Effect::Close],
            Command::Next => self.next_field(),
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        let Input::Text { field, text } = input else {
            return Effect::tell_if_any(self.line.handle(input));
        };
        if let Some((_, value)) = self.fields.get_mut(*field) {
            *value = clip_end(text, PromptScreen::MAX_FIELD_CHARS);
        }
        self.line.set(&match self.purpose {
            Purpose::Values(_) => as_bindings(&self.fields),
            Purpose::Step => self.fields[0].1.clone(),
        });
        Vec::new()
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        let mut advice = self.advice.to_string();
        let mut title = "Go to step";
        if let Purpose::Values(_) = self.purpose {
            title = "Values";
            advice += &format!(" {} goes to the next.", key_for(PROMPT, Command::Next));
        }
        Description::Prompt(PromptScreen {
            slideshow: &shared.slideshow,
            title_bar: title_bar_over_stage(&shared.slideshow, Some(shared)),
            title,
            line: &self.line,
            fields: &self.fields,
            advice: advice.into(),
        })
    }
}
