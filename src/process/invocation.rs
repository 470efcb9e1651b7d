//! How a program is started, and how the expression reaches it.

use std::ffi::{OsStr, OsString};
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

/// This stands for the expression.
const PLACEHOLDER: &str = "{}";
/// Where Java and Python look for a program that is given by its name. Both look in the working
/// folder too.
const SEARCH_PATHS: [&str; 2] = ["CLASSPATH", "PYTHONPATH"];

#[derive(Clone)]
pub(crate) struct Invocation {
    pub program: OsString,
    pub arguments: Vec<OsString>,
    /// What to type, with `\n` for Enter.
    pub typing: Option<String>,
    /// The name of the file that it reads the expression from.
    pub file: Option<PathBuf>,
}

impl Invocation {
    /// Whether the expression reaches the program at all.
    pub fn gives_expression(&self) -> bool {
        self.has_other_way()
            || self
                .typing
                .as_ref()
                .is_none_or(|typing| typing.contains(PLACEHOLDER))
    }

    /// Whether the expression is all that is typed, as it is unless the user says otherwise.
    pub fn types_one_line(&self) -> bool {
        self.typing.is_none() && !self.has_other_way()
    }

    /// This invocation, changed to give the expression as one more argument.
    pub(super) fn with_argument(&self) -> Self {
        let mut changed = self.clone();
        changed.arguments.push(PLACEHOLDER.into());
        changed.typing = None;
        changed
    }

    fn has_other_way(&self) -> bool {
        self.file.is_some()
            || self
                .arguments
                .iter()
                .any(|argument| argument == PLACEHOLDER)
    }

    /// What comes on its standard input.
    pub(super) fn typed(&self, input: &str) -> String {
        match &self.typing {
            Some(typing) => {
                let typing = typing.replace(r"\n", "\n");
                typing
                    .strip_suffix('\n')
                    .unwrap_or(&typing)
                    .replace(PLACEHOLDER, input)
                    + "\n"
            }
            None if self.has_other_way() => String::new(),
            None => format!("{input}\n"),
        }
    }

    /// The command, and the scratch folder that must last as long as it runs.
    pub(super) fn command(&self, input: &str) -> io::Result<(Command, Option<TempDir>)> {
        // A bare name is looked for on the PATH.
        let is_path = Path::new(&self.program).components().count() > 1;
        let mut command = Command::new(if is_path {
            self.anchored(&self.program)
        } else {
            self.program.clone()
        });
        for (place, argument) in self.arguments.iter().enumerate() {
            let names_a_module = place > 0 && self.arguments[place - 1] == "-m";
            command.arg(if argument == PLACEHOLDER {
                input.into()
            } else if names_a_module {
                argument.clone()
            } else {
                self.anchored(argument)
            });
        }
        let Some(name) = &self.file else {
            return Ok((command, None));
        };
        let scratch = tempfile::tempdir()?;
        let file = scratch.path().join(name);
        fs::create_dir_all(file.parent().unwrap_or(scratch.path()))?;
        fs::write(file, format!("{input}\n"))?;
        for variable in SEARCH_PATHS {
            let given = env::var_os(variable).unwrap_or_default();
            let folders = env::split_paths(&given)
                .chain([".".into()])
                .filter_map(|folder| path::absolute(folder).ok());
            command.envs(
                env::join_paths(folders)
                    .ok()
                    .map(|folders| (variable, folders)),
            );
        }
        command.current_dir(scratch.path());
        Ok((command, Some(scratch)))
    }

    /// A word as an absolute path if it names one of the user's files, so that it still does from
    /// the scratch folder.
    fn anchored(&self, word: &OsStr) -> OsString {
        if let Some(input_file) = &self.file
            && Path::new(word).exists()
            && let Ok(absolute) = path::absolute(word)
            && path::absolute(input_file).ok().as_ref() != Some(&absolute)
        {
            return absolute.into_os_string();
        }
        word.to_owned()
    }
}
