//! The layer in which an expression is typed, with the stage showing it as it stands.

use super::describe::title_bar_over_stage;
use crate::choice::Choice;
use crate::explain::text::counted;
use crate::explain::{Prose, cause, code, offer_fix, offer_other_meaning, reading_note};
use crate::lesson::Lesson;
use crate::machine::Target;
use crate::syntax::{Fix, Labels, Notation, likely_fix};
use crate::ui::description::{Description, EditorScreen};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::{Down, Enter, Esc, Tab, Up};
use crate::ui::keys::keymap::{Binding, Keymap, Named, WHILE_TYPING, bind, key_for};
use crate::ui::keys::stepping_keys;
use crate::ui::keys::stepping_keys::VISUALIZER;
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{Shared, Slideshow, Staged, other_meaning};
use crate::ui::widgets::line_edit::{LineEdit, pasted_lines};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Accept,
    Cancel,
    Earlier,
    Later,
    Fix,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Cancel => "cancel",
            Self::Earlier => "earlier",
            Self::Later => "later",
            Self::Fix => "fix",
        }
    }
}

const EDITOR: &[Binding<Command>] = &[
    bind(&[Enter], Command::Accept, "run", "run the expression").button(Slot::Inline, "Run"),
    bind(&[Esc], Command::Cancel, "cancel", "keep the old one").button(Slot::Left, "Cancel"),
    bind(&[Up], Command::Earlier, "history", "an earlier expression").button(Slot::Menu, "Earlier"),
    bind(&[Down], Command::Later, "", "a later expression").button(Slot::Menu, "Later"),
    bind(&[Tab], Command::Fix, "fix", "apply the suggested fix").button(Slot::Inline, "Fix"),
];

pub(super) struct Editor {
    line: LineEdit,
    /// The notation that the text is tried in first.
    expected: Notation,
    /// A run of the text as it stands.
    preview: Staged,
    /// How far back in the history the text comes from, and what was typed before going there.
    recalled: Option<(usize, String)>,
}

impl Editor {
    pub fn new(text: &str, shared: &Shared) -> Self {
        let line = LineEdit::new(text, shared.host.max_chars);
        let expected = shared.slideshow.visualizer.run().settings.from;
        Self {
            preview: shared.slideshow.visualizer.preview(line.text(), expected),
            line,
            expected,
            recalled: None,
        }
    }

    /// Every change to the line goes through here, so that the preview follows it.
    fn edit<T>(&mut self, slideshow: &Slideshow, change: impl FnOnce(&mut LineEdit) -> T) -> T {
        let outcome = change(&mut self.line);
        if self.preview.run().expression.source() != self.line.text() {
            self.preview = slideshow
                .visualizer
                .preview(self.line.text(), self.expected);
        }
        outcome
    }

    fn apply_fix(&mut self, slideshow: &Slideshow) {
        let expression = &self.preview.run().expression;
        match (likely_fix(expression), other_meaning(expression)) {
            (Some(Fix::Rewrite { text, .. }), _) => self.edit(slideshow, |line| line.set(&text)),
            (Some(Fix::ReadAs(notation)), _) | (None, Some(notation)) => {
                self.expected = notation;
                self.preview = slideshow.visualizer.preview(self.line.text(), notation);
            }
            (None, None) => {}
        }
    }

    /// Moves this many expressions further back in the history or, if that is negative, forwards.
    fn recall(&mut self, shared: &Shared, further: isize) {
        let (back, draft) = self
            .recalled
            .take()
            .unwrap_or_else(|| (0, self.line.text().to_owned()));
        let others: Vec<_> = shared
            .history
            .newest_first()
            .filter(|&entry| *entry != draft)
            .collect();
        let back = back.saturating_add_signed(further).min(others.len());
        let text = if back == 0 { &draft } else { others[back - 1] };
        self.edit(&shared.slideshow, |line| line.set(text));
        self.recalled = if back > 0 { Some((back, draft)) } else { None };
    }

    /// What is wrong with the text so far, or that nothing is.
    fn status(&self) -> Prose {
        let expression = &self.preview.run().expression;
        let notation = expression.notation();
        if expression.count() == 0 {
            let example = code(Target::from(notation).about());
            return format!("Type an expression in {notation}, such as {example}.").into();
        }
        let key = key_for(EDITOR, Command::Fix);
        if let Some(error) = expression.error() {
            let mut status = cause(expression, error).sentence().to_string();
            if let Some(fix) = likely_fix(expression) {
                status += &format!(" {}", offer_fix(&fix, &key));
            }
            return status.into();
        }
        let tokens = counted(expression.count() as usize, "token");
        let mut status = format!("Well-formed {notation} with {tokens}");
        if let Some(note) = reading_note(expression) {
            status += &format!(", {note}");
        }
        status.push('.');
        if let Some(other) = other_meaning(expression) {
            status += &format!(" {}", offer_other_meaning(other, &key));
        }
        status.into()
    }
}

impl Layer for Editor {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(EDITOR).with_common(WHILE_TYPING)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Accept if self.preview.run().expression.count() == 0 => {}
            Command::Accept => {
                shared
                    .leave_expression()
                    .read(self.line.text(), self.expected);
                return vec![Effect::Close];
            }
            Command::Cancel => return vec![Effect::Close],
            Command::Earlier => self.recall(shared, 1),
            Command::Later => self.recall(shared, -1),
            Command::Fix => self.apply_fix(&shared.slideshow),
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        if let (Input::Paste(text), "") = (input, self.line.text())
            && let Some(notice) = open_pasted_lines(text, shared)
        {
            return vec![Effect::Close, notice];
        }
        let notice = self.edit(&shared.slideshow, |line| line.handle(input));
        Effect::tell_if_any(notice)
    }

    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        shared.history.add(self.line.text());
        Vec::new()
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        let expression = &self.preview.run().expression;
        let fault = expression
            .error()
            .map(|error| expression.span(expression.culprit(error)).range());
        Description::Editor(EditorScreen {
            slideshow: &shared.slideshow,
            title_bar: title_bar_over_stage(&shared.slideshow, Some(shared)),
            preview: self.preview.scene(),
            line: &self.line,
            fault,
            status: self.status(),
        })
    }
}

/// Several lines pasted where a new expression is due are a list, as the lines of a file are. Says
/// so if they were.
pub(super) fn open_pasted_lines(text: &str, shared: &mut Shared) -> Option<Effect> {
    let lines = pasted_lines(text);
    if lines.len() < 2 || text.chars().count() > shared.host.max_chars {
        return None;
    }
    let settings = &shared.slideshow.visualizer.run().settings;
    let mut labels = Labels::new(settings.from, settings.table.clone());
    let mut expressions = Vec::new();
    for (place, line) in lines.iter().enumerate() {
        let next = lines.get(place + 1).map(|next| next.trim());
        expressions.push(labels.take_off(line.trim(), next).to_owned());
    }
    let list = Lesson::list("Pasted lines".to_owned(), expressions)?;
    let count = list.slides.len();
    let next = key_for(VISUALIZER, stepping_keys::Command::NextSlide);
    shared.leave_expression().open_list(list);
    Some(Effect::tell(format!(
        "Each of the {count} pasted lines is a slide. {next} goes to the next."
    )))
}
