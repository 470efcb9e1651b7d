//! Finds the function that does a program's task, by its name and its parameters.

use super::source::{CodeLine, Language, indent_of, last_word};
use crate::choice::Choice;
use crate::machine::Target;

/// A function, as its first line shows it.
pub(super) struct Function {
    pub name: String,
    /// What stands before its name, such as `static String`.
    pub returns: String,
    pub parameters: Vec<String>,
    /// What it must be called on, if it is a method.
    pub object: Option<Object>,
}

#[derive(Clone)]
pub(super) struct Object {
    pub class: String,
    pub made_from: MadeFrom,
}

/// What a constructor is given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MadeFrom {
    Nothing,
    Size,
    Expression,
}

impl Function {
    pub fn takes_list(&self) -> bool {
        let parameter = self.parameters.concat().to_lowercase();
        let is_array_of_words = parameter.contains("string") && parameter.contains("[]");
        is_array_of_words
            || ["tokens", "list", "vector"]
                .iter()
                .any(|it| parameter.contains(it))
    }

    fn can_be_given_expression(&self, language: Language) -> bool {
        let parameters = &self.parameters;
        if self
            .object
            .as_ref()
            .is_some_and(|it| it.made_from == MadeFrom::Expression)
        {
            return parameters.is_empty();
        }
        match language {
            Language::Python | Language::JavaScript => parameters.len() == 1,
            Language::Java => parameters.len() == 1 && is_text(&parameters[0]),
            Language::C | Language::Cpp => {
                matches!(parameters.len(), 1 | 2) && parameters.iter().all(|it| is_text(it))
            }
        }
    }

    pub fn is_void(&self) -> bool {
        self.returns.split_whitespace().any(|word| word == "void")
    }

    /// How likely its name makes it to be the one that does the task.
    fn likelihood(&self, target: Target) -> usize {
        let name = self.name.to_lowercase().replace('_', "");
        let goal = if target == Target::Value {
            "eval"
        } else {
            target.name()
        };
        let is_other_task = target != Target::Value && name.contains("eval");
        let signs = [
            name.contains(goal),
            name.ends_with(goal) || name.starts_with("eval"),
            ["convert", "calc", "fix", "rpn", "expr"]
                .iter()
                .any(|it| name.contains(it)),
        ];
        if is_other_task {
            0
        } else {
            signs.into_iter().filter(|&it| it).count()
        }
    }
}

/// The function that does the work, or `None` unless one has a telling name or there is only one.
pub(super) fn likeliest_function(
    lines: &[CodeLine],
    language: Language,
    target: Target,
) -> Option<Function> {
    let mut candidates = functions(lines, language);
    candidates.retain(|function| function.can_be_given_expression(language));
    if candidates.len() > 1 {
        candidates.retain(|function| function.likelihood(target) > 0);
    }
    candidates
        .into_iter()
        .max_by_key(|function| function.likelihood(target))
}

fn functions(lines: &[CodeLine], language: Language) -> Vec<Function> {
    let mut functions = Vec::new();
    let mut object = None;
    for CodeLine { code, .. } in lines {
        let is_indented = !indent_of(code).is_empty();
        if !is_indented && let Some(class) = class_begun(code) {
            let made_from = MadeFrom::Nothing;
            object = Some(Object { class, made_from });
        }
        // One line may hold a class and its method.
        for statement in code.split(['{', '}']) {
            let Some(mut function) = definition(statement, language) else {
                continue;
            };
            if let Some(object) = &mut object
                && (function.name == object.class || function.name == "__init__")
            {
                object.made_from = made_from(&function.parameters);
                continue;
            }
            let is_method = match language {
                Language::Python => statement.contains("(self"),
                Language::Java => !function.returns.contains("static"),
                Language::Cpp => is_indented,
                Language::JavaScript | Language::C => false,
            };
            if is_method {
                function.object = object.clone();
            }
            functions.push(function);
        }
    }
    functions
}

fn class_begun(code: &str) -> Option<String> {
    let name = code
        .split_whitespace()
        .skip_while(|&word| word != "class")
        .nth(1)?;
    let mut parts = name.split(|c: char| !c.is_alphanumeric() && c != '_');
    parts.next().map(str::to_owned)
}

fn made_from(parameters: &[String]) -> MadeFrom {
    let [only] = parameters else {
        return MadeFrom::Nothing;
    };
    let only = only.to_lowercase();
    if only.starts_with("int ")
        || ["size", "capacity", "max"]
            .iter()
            .any(|it| only.contains(it))
    {
        MadeFrom::Size
    } else {
        MadeFrom::Expression
    }
}

fn definition(statement: &str, language: Language) -> Option<Function> {
    let (head, rest) = statement.split_once('(')?;
    let (parameters, rest) = rest.split_once(')')?;
    // As in `const convert = function (text)` and `const convert = (text) =>`.
    let is_assigned = head.trim_end().ends_with("function") || rest.trim_start().starts_with("=>");
    let head = match head.split_once('=') {
        Some((variable, _)) if is_assigned => variable,
        Some(_) => return None,
        None => head,
    };
    let name = last_word(head);
    let returns = head.trim().strip_suffix(name)?.trim();
    let is_definition = match language {
        Language::Python => returns == "def",
        Language::JavaScript => is_assigned || returns.ends_with("function"),
        Language::Java | Language::C | Language::Cpp => !returns.is_empty() && !rest.contains(';'),
    };
    if is_definition && name != "main" {
        Some(Function {
            name: name.to_owned(),
            returns: returns.to_owned(),
            parameters: parameters
                .split(',')
                .map(|it| it.trim().to_owned())
                .filter(|it| !it.is_empty() && it != "self")
                .collect(),
            object: None,
        })
    } else {
        None
    }
}

/// Whether a parameter of Java, C or C++ is a string.
fn is_text(parameter: &str) -> bool {
    parameter.to_lowercase().contains("string")
        || (parameter.contains("char") && parameter.contains(['*', '[']))
}
