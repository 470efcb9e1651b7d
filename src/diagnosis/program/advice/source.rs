//! A program's source, skimmed for its lines of code and its strings.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Python,
    Java,
    JavaScript,
    C,
    Cpp,
}

impl Language {
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "py" => Some(Self::Python),
            "java" => Some(Self::Java),
            "js" | "cjs" | "mjs" => Some(Self::JavaScript),
            "c" => Some(Self::C),
            "cpp" | "cc" | "cxx" => Some(Self::Cpp),
            _ => None,
        }
    }

    pub fn of_interpreter(name: &str) -> Option<Self> {
        match name {
            "java" => Some(Self::Java),
            "node" | "nodejs" => Some(Self::JavaScript),
            "py" => Some(Self::Python),
            python if python.starts_with("python") => Some(Self::Python),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Python => "Python",
            Self::Java => "Java",
            Self::JavaScript => "JavaScript",
            Self::C => "C",
            Self::Cpp => "C++",
        }
    }

    pub fn is_like_c(self) -> bool {
        matches!(self, Self::C | Self::Cpp)
    }
}

pub(crate) struct Source {
    pub language: Option<Language>,
    /// Both are empty if no file was found.
    pub name: String,
    pub text: String,
}

pub(crate) struct Change {
    pub language: Language,
    pub place: Place,
    pub lines: Vec<String>,
    /// The name that stands for the program's function, if none was found.
    pub stand_in: Option<&'static str>,
}

/// Lines count from 1.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    InPlaceOf(usize),
    After(usize),
    AtTheEnd,
    /// Among the methods of its class.
    InItsClass,
}

/// One line, with spaces in place of its comments.
pub(super) struct CodeLine {
    pub code: String,
    /// The bytes of each of its strings, with their quotes.
    pub strings: Vec<Range<usize>>,
}

impl Source {
    pub(super) fn code_lines(&self) -> Vec<CodeLine> {
        let mut comment_end = None;
        let lines = self.text.lines();
        lines
            .map(|line| skim(line, self.language, &mut comment_end))
            .collect()
    }

    /// An expression of its language that gives one line of input. C and C++ have none.
    pub(super) fn read_line(&self) -> &'static str {
        let is_module = self.name.ends_with(".mjs")
            || self
                .text
                .lines()
                .any(|line| line.starts_with("import ") || line.starts_with("export "));
        match self.language {
            Some(Language::Java) => "new java.util.Scanner(System.in).nextLine()",
            Some(Language::JavaScript) if is_module => {
                r#"process.getBuiltinModule("fs").readFileSync(0, "utf8").trim()"#
            }
            Some(Language::JavaScript) => r#"require("fs").readFileSync(0, "utf8").trim()"#,
            _ => "input()",
        }
    }
}

/// Statements of C or C++ that read a line into a new array of this name.
pub(super) fn read_into_array(name: &str) -> [String; 2] {
    [
        format!(r#"char {name}[100] = "";"#),
        format!(r#"scanf("%99[^\n]", {name});"#),
    ]
}

/// `comment_end` is what ends the comment that an earlier line has left open.
fn skim(
    line: &str,
    language: Option<Language>,
    comment_end: &mut Option<&'static str>,
) -> CodeLine {
    let (to_line_end, long_comments): (_, &[_]) = if language == Some(Language::Python) {
        ("#", &[("\"\"\"", "\"\"\""), ("'''", "'''")])
    } else {
        ("//", &[("/*", "*/")])
    };
    let mut code = String::new();
    let mut strings = Vec::new();
    while let Some(first) = line[code.len()..].chars().next() {
        let rest = &line[code.len()..];
        if let Some(end) = *comment_end {
            let Some(at) = rest.find(end) else { break };
            code += &" ".repeat(at + end.len());
            *comment_end = None;
        } else if rest.starts_with(to_line_end) {
            break;
        } else if let Some((start, end)) = long_comments
            .iter()
            .find(|(start, _)| rest.starts_with(start))
        {
            code += &" ".repeat(start.len());
            *comment_end = Some(end);
        } else if matches!(first, '"' | '\'')
            && let Some(inside) = rest[1..].find(first)
        {
            strings.push(code.len()..code.len() + inside + 2);
            code += &rest[..inside + 2];
        } else {
            code.push(first);
        }
    }
    CodeLine { code, strings }
}

/// The name of a file of data that it mentions.
pub(crate) fn file_read_by(source: &Source) -> Option<String> {
    for line in source.code_lines() {
        for string in line.strings {
            let text = &line.code[string.start + 1..string.end - 1];
            let is_data = [".txt", ".in", ".dat"].iter().any(|it| text.ends_with(it));
            let is_plain = text
                .chars()
                .all(|c| c.is_alphanumeric() || "._-".contains(c));
            if is_data && is_plain && !text.to_lowercase().contains("out") {
                return Some(text.to_owned());
            }
        }
    }
    None
}

pub(super) fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// The name that `code` ends with.
pub(super) fn last_word(code: &str) -> &str {
    let mut words = code
        .trim_end()
        .rsplit(|c: char| !c.is_alphanumeric() && c != '_');
    words.next().unwrap_or_default()
}
