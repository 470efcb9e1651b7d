//! The line under the header that shows what each of the keys for the expression has set.

use ratatui::text::{Line, Span};

use crate::choice::Choice;
use crate::machine::{Target, Task};
use crate::syntax::Notation;
use crate::ui::keys::keymap::key_name_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::stage::Scene;
use crate::ui::theme::{FAINT, STRONG};

const GAP: &str = "   ";

/// A line of as many settings as fit. One that stands on the stage, with its key, is not said again
/// here.
pub(super) fn settings_line(scene: &Scene<'_>, columns: u16) -> Line<'static> {
    let settings = &scene.run.settings;
    let requirements = scene.requirements;
    // Two stacks go straight to the value, whatever the target is.
    let target = if scene.task == Task::TwoStack(None) {
        Target::Value
    } else {
        settings.target()
    };
    let mut shown = vec![(Command::Direction, format!("{} to {target}", settings.from))];
    if settings.from == Notation::Infix {
        shown.push((
            Command::Method,
            format!("{} method", settings.method().name()),
        ));
    }
    if !requirements.division_matters {
        shown.push((
            Command::Numbers,
            format!("{} numbers", settings.numbers.name()),
        ));
    }
    if requirements.has_names && requirements.values.is_empty() {
        shown.push((Command::Values, "no values".to_owned()));
    }
    let mut line = Line::default();
    for (command, setting) in shown {
        let key = if scene.names_keys {
            key_name_for(VISUALIZER, command)
        } else {
            " ".to_owned()
        };
        if line.width() + key.len() + 1 + setting.len() <= columns.into() {
            line.extend([
                Span::styled(key, STRONG),
                Span::styled(format!(" {setting}{GAP}"), FAINT),
            ]);
        }
    }
    line
}
