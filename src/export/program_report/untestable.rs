//! What was seen of a program that cannot be tested, and one change to make.

use super::facts::{how_it_ended, on_one_line};
use crate::diagnosis::program::{
    Change, Exit, Obstacle, Place, Seen, Source, Untestable, call_its_function, file_read_by,
    replace_its_example,
};
use crate::machine::{Settings, Target};

const OTHER_INPUT: &str = "If it asks for more than the expression, say what to type, as in \
    --input '1\\n{}' for a 1 first.";

pub(crate) fn untestable_lines(
    untestable: &Untestable,
    source: &Source,
    settings: &Settings,
) -> Vec<String> {
    let Untestable { obstacle, seen } = untestable;
    let (reason, advice) = match obstacle {
        Obstacle::NeedsTyping(typing) => (
            "the expression alone gets no right answer from it".to_owned(),
            vec![format!(
                "It gives right answers with this option, in which {{}} is the expression and \\n \
                 is Enter: --input '{}'",
                typing.replace('\n', r"\n")
            )],
        ),
        Obstacle::NeedsArgument => (
            "it takes the expression as an argument".to_owned(),
            vec![
                "Its output changes with an argument, so add {} to the end of the command."
                    .to_owned(),
            ],
        ),
        Obstacle::OtherTask { from, to } => {
            let task = match to {
                Target::Value => format!("it works out the value of {from}"),
                _ => format!("it turns {from} into {to}"),
            };
            let options = if *from == settings.from {
                format!("--to {to}")
            } else {
                format!("--from {from} --to {to}")
            };
            (
                format!("{task}, which is not what was asked for"),
                vec![format!("If it is meant to, add {options}")],
            )
        }
        Obstacle::NeedsEveryBracket => (
            "it is right only if each operation has brackets, as in `((a*b)+c)`".to_owned(),
            vec![
                "That may be all that it is meant for. Otherwise its bug is that it has no \
                 precedences."
                    .to_owned(),
            ],
        ),
        Obstacle::IgnoresInput => ignoring_input(seen, source, settings),
        Obstacle::SameOutput => with_same_output(&seen[0]),
        Obstacle::NoAnswer => (
            "no right answer was found in what it printed, in any spelling".to_owned(),
            vec![
                "Either it has a bug that spoils even these, or it wants its input in another way."
                    .to_owned(),
                OTHER_INPUT.to_owned(),
            ],
        ),
    };
    let mut lines = vec![format!("the program cannot be tested, since {reason}.")];
    lines.extend(what_was_seen(seen));
    lines.extend(advice);
    lines
}

fn what_was_seen(seen: &[Seen]) -> Vec<String> {
    let mut lines = Vec::new();
    let mut earlier = String::new();
    for run in seen.iter().take(2) {
        let deed = what_it_did(run);
        let words = if deed == earlier {
            "did the same"
        } else {
            &deed
        };
        lines.push(format!("  Given `{}`, it {words}.", run.probe.input));
        earlier = deed;
    }
    lines
}

fn what_it_did(Seen { output, .. }: &Seen) -> String {
    let printed = match on_one_line(output) {
        text if text.is_empty() => "printed nothing".to_owned(),
        text => format!("printed `{text}`"),
    };
    match output.ending {
        Exit::Exited(0) => printed,
        Exit::OutOfTime => format!("{printed}, and did not end in time"),
        Exit::TooMuchOutput => format!("{printed} without end"),
        Exit::Exited(_) => format!("{printed}, and ended {}", how_it_ended(output)),
        Exit::Killed(_) => format!("{printed}, and crashed {}", how_it_ended(output)),
    }
}

fn has_failed(run: &Seen) -> bool {
    match run.output.ending {
        // A C program with `void main` ends with any status at all.
        Exit::Exited(status) => status != 0 && !run.output.complaint.is_empty(),
        Exit::Killed(_) => true,
        Exit::OutOfTime | Exit::TooMuchOutput => false,
    }
}

fn ignoring_input(seen: &[Seen], source: &Source, settings: &Settings) -> (String, Vec<String>) {
    let output = &seen[0].output;
    let mut reason = "it never reads its input".to_owned();
    let prints = !output.text.trim().is_empty();
    if prints && seen.iter().all(|run| run.output.text == output.text) {
        reason += ", and its output never changes";
    }
    let lacks_main = output.complaint.to_lowercase().contains("main method")
        || output.complaint.contains("main(String");
    let advice = if let Some(name) = file_read_by(source) {
        vec![format!(
            "If it reads the expression from a file, add --input-file {name}"
        )]
    } else if output.ending == Exit::OutOfTime {
        vec![
            "If it is only slow to start, give it longer, as with --timeout 60. Otherwise it \
             loops before it reads."
                .to_owned(),
        ]
    } else if has_failed(&seen[0]) && !lacks_main {
        vec![
            "Mend that failure first. If it reads the expression from a file, add --input-file \
             NAME"
                .to_owned(),
        ]
    } else if prints {
        change_lines(&replace_its_example(source, settings), source)
    } else {
        change_lines(&call_its_function(source, settings), source)
    };
    (reason, advice)
}

fn with_same_output(first: &Seen) -> (String, Vec<String>) {
    let text = first.output.text.trim_end();
    let is_cut_short =
        has_failed(first) || matches!(first.output.ending, Exit::OutOfTime | Exit::TooMuchOutput);
    let reading = if is_cut_short {
        "Either it has a bug that stops it on every input, or it wants its input in another way."
    } else if text.is_empty() || text.ends_with([':', '=', '>']) {
        "If its answer should come at the end, then that is always empty, which may be its bug."
    } else {
        "Either it has a bug that spoils every answer, or it wants its input in another way."
    };
    let echoes = first.output.text.contains(&first.probe.input);
    let ending = if echoes {
        ", but for an echo of that"
    } else {
        ""
    };
    (
        format!("it prints the same whatever its input{ending}"),
        vec![reading.to_owned(), OTHER_INPUT.to_owned()],
    )
}

/// Where the change goes, and then its lines. They get no indent of ours, since that would change
/// what Python means.
pub(crate) fn change_lines(change: &Change, source: &Source) -> Vec<String> {
    let file = if source.name.is_empty() {
        "its source"
    } else {
        &source.name
    };
    let place = match change.place {
        Place::InPlaceOf(line) => format!("in place of line {line} of {file}"),
        Place::After(line) => format!("after line {line} of {file}"),
        Place::AtTheEnd if source.name.is_empty() && change.language.is_like_c() => {
            format!("at the end of {file}, in place of any `main`")
        }
        Place::AtTheEnd => format!("at the end of {file}"),
        Place::InItsClass => format!("inside the class in {file}"),
    };
    let language = change.language.name();
    let opening = match source.language {
        Some(_) => format!("To make it read a line, put this {language}"),
        None => {
            format!("Make it read a line, and print its answer. If it is in {language}, put this")
        }
    };
    let mut lines = vec![format!("{opening} {place}:"), String::new()];
    lines.extend(change.lines.iter().cloned());
    if let Some(name) = change.stand_in {
        lines.push(String::new());
        lines.push(format!(
            "Write the name of your own function in place of {name}."
        ));
    }
    lines
}
