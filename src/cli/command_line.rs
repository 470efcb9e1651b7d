//! Tells expressions from options and commands, before clap sees them.
//!
//! Clap can let an argument start with `-`, but would then take every misspelt option for an
//! expression.

use std::borrow::Cow;
use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Command, FromArgMatches};

use super::arguments::{self, Arguments};
use super::shield::SHIELD;
use crate::choice::closest;
use crate::explain::text::printable;

pub(super) fn parse(words: Vec<OsString>) -> Result<Arguments, clap::Error> {
    let mut command = arguments::command();
    let texts: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
    let mut first = None;
    let mut shielded = words.clone();
    for at in free_words(&command, &words) {
        let text = &texts[at];
        if is_option(&command, text, &texts) {
            continue;
        }
        if first.is_none() {
            first = Some((at, text.to_string()));
        }
        if text.starts_with('-') && text != "-" {
            shielded[at] = format!("{SHIELD}{text}").into();
        }
    }
    match first {
        // Options may come before the command as well as after it.
        Some((at, name)) if name == "help" || command.find_subcommand(&name).is_some() => {
            shielded[1..=at].rotate_right(1);
        }
        Some((_, name)) => {
            if let Some(meant) = misspelt_command(&command, &name) {
                let message = format!(
                    "there is no command '{name}'; did you mean '{meant}'?\n\n\
                     If it is a name to step through, write: shunt -- {name}"
                );
                return Err(command.error(ErrorKind::InvalidSubcommand, message));
            }
        }
        None => {}
    }
    match command.try_get_matches_from_mut(shielded) {
        Ok(matches) => Arguments::from_arg_matches(&matches),
        Err(error) => Err(tidied(error)),
    }
}

/// The places of the words before `--` that are not the value of an option.
fn free_words(command: &Command, words: &[OsString]) -> Vec<usize> {
    (1..words.len())
        .take_while(|&at| words[at] != "--")
        .filter(|&at| !takes_value(command, &words[at - 1]))
        .collect()
}

fn takes_value(command: &Command, word: &OsString) -> bool {
    let name = word.to_str().and_then(|word| word.strip_prefix("--"));
    name.is_some()
        && options(command)
            .any(|option| option.get_long() == name && option.get_action().takes_values())
}

fn options(command: &Command) -> impl Iterator<Item = &clap::Arg> {
    command
        .get_arguments()
        .chain(command.get_subcommands().flat_map(Command::get_arguments))
}

fn is_option(command: &Command, word: &str, all_words: &[Cow<'_, str>]) -> bool {
    let Some(name) = word.strip_prefix("--") else {
        return matches!(word, "-h" | "-V");
    };
    let name = name.split('=').next().unwrap_or(name);
    let letters = name.bytes().filter(u8::is_ascii_alphabetic).count();
    let dashes = name.matches('-').count();
    let is_wordlike = name.bytes().take(2).filter(u8::is_ascii_alphabetic).count() == 2
        && letters + dashes == name.len();
    // `--abc` is a - b - c in compact prefix.
    let may_be_prefix = all_words.iter().any(|it| it.ends_with("prefix")) && letters == dashes + 3;
    is_wordlike
        && (!may_be_prefix
            || closest(name, options(command).filter_map(clap::Arg::get_long)).is_some())
}

fn misspelt_command<'a>(command: &'a Command, word: &str) -> Option<&'a str> {
    let is_word = word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    if !is_word {
        return None;
    }
    let mut names: Vec<_> = command.get_subcommands().map(Command::get_name).collect();
    names.retain(|name| name.len() > 3);
    names.push("help");
    let lengthened_or_cut = names
        .iter()
        .copied()
        .find(|name| name.starts_with(word) || word.starts_with(name));
    closest(word, names).or(lengthened_or_cut)
}

/// Takes the shield and any control character out of what an error quotes, and explains the
/// commonest cause.
fn tidied(mut error: clap::Error) -> clap::Error {
    for kind in [
        ContextKind::InvalidArg,
        ContextKind::InvalidValue,
        ContextKind::InvalidSubcommand,
    ] {
        let Some(ContextValue::String(quoted)) = error.get(kind) else {
            continue;
        };
        let is_option = quoted.starts_with("--");
        let shown = printable(quoted.trim_start_matches(SHIELD)).into_owned();
        error.insert(kind, ContextValue::String(shown));
        if matches!(
            error.kind(),
            ErrorKind::UnknownArgument | ErrorKind::ArgumentConflict | ErrorKind::InvalidSubcommand
        ) {
            error.remove(ContextKind::Suggested);
            if !is_option {
                let tip = "put an expression in quotes, as in 'a + b * c'".into();
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
            }
        }
    }
    error
}
