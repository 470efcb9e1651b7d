//! The few lines that read an expression, and print what the program's function makes of it.

use super::function::{Function, MadeFrom, likeliest_function};
use super::source::{Change, CodeLine, Language, Place, Source, last_word, read_into_array};
use crate::machine::{Settings, Target};

const STAND_IN: &str = "your_function";

pub(crate) fn call_its_function(source: &Source, settings: &Settings) -> Change {
    // A program that needs no interpreter is most likely to be in C.
    let language = source.language.unwrap_or(Language::C);
    let lines = source.code_lines();
    let found = likeliest_function(&lines, language, settings.target());
    let stand_in = if found.is_none() {
        Some(STAND_IN)
    } else {
        None
    };
    let function = found.unwrap_or_else(|| usual_function(language, settings.target()));
    let statements = match language {
        Language::Python | Language::JavaScript | Language::Java => {
            vec![one_statement(source, language, &function)]
        }
        Language::C | Language::Cpp => statements_in_c(language, &function),
    };
    let (place, lines) = match (language, start_of_main(&lines)) {
        (Language::Python | Language::JavaScript, _) => (Place::AtTheEnd, statements),
        (_, Some(line)) => (Place::After(line), statements),
        (Language::Java, None) => (
            Place::InItsClass,
            in_main(
                "public static void main(String[] args) throws Exception {",
                statements,
            ),
        ),
        (Language::C | Language::Cpp, None) => {
            let header = if language == Language::C {
                "#include <stdio.h>"
            } else {
                "#include <iostream>"
            };
            let main = in_main("int main(void) {", statements);
            (Place::AtTheEnd, [vec![header.to_owned()], main].concat())
        }
    };
    Change {
        language,
        place,
        lines,
        stand_in,
    }
}

fn usual_function(language: Language, target: Target) -> Function {
    let (returns, parameters): (_, &[_]) = match language {
        Language::C if target == Target::Value => ("int", &["char *text"]),
        Language::C => ("void", &["char *text", "char *answer"]),
        _ => ("", &["string text"]),
    };
    Function {
        name: STAND_IN.to_owned(),
        returns: returns.to_owned(),
        parameters: parameters.iter().map(ToString::to_string).collect(),
        object: None,
    }
}

fn is_head_of_main(line: &CodeLine) -> bool {
    line.code
        .split_once('(')
        .is_some_and(|(head, _)| last_word(head) == "main")
}

/// The number of the line that opens the body of `main`.
fn start_of_main(lines: &[CodeLine]) -> Option<usize> {
    let start = lines.iter().position(is_head_of_main)?;
    let opening = lines[start..]
        .iter()
        .position(|line| line.code.contains('{'))?;
    Some(start + opening + 1)
}

fn in_main(first_line: &str, statements: Vec<String>) -> Vec<String> {
    let mut lines = vec![first_line.to_owned()];
    lines.extend(statements.iter().map(|line| format!("    {line}")));
    lines.push("}".to_owned());
    lines
}

/// The function's call, in which `arguments` go to it or to its object's constructor.
fn call(function: &Function, language: Language, arguments: &str) -> String {
    let name = &function.name;
    let Some(object) = &function.object else {
        return format!("{name}({arguments})");
    };
    let new = if language == Language::Java {
        "new "
    } else {
        ""
    };
    let (for_object, for_method) = match object.made_from {
        MadeFrom::Nothing => ("", arguments),
        MadeFrom::Size => ("100", arguments),
        MadeFrom::Expression => (arguments, ""),
    };
    format!("{new}{}({for_object}).{name}({for_method})", object.class)
}

fn one_statement(source: &Source, language: Language, function: &Function) -> String {
    let split = if function.takes_list() {
        r#".split(" ")"#
    } else {
        ""
    };
    let call = call(
        function,
        language,
        &format!("{}{split}", source.read_line()),
    );
    match language {
        Language::Python => format!("print({call})"),
        Language::JavaScript => format!("console.log({call});"),
        _ => {
            if function.is_void() {
                format!("{call};")
            } else {
                format!("System.out.println({call});")
            }
        }
    }
}

fn statements_in_c(language: Language, function: &Function) -> Vec<String> {
    let mut lines = Vec::new();
    if function.takes_list() && language == Language::Cpp {
        lines.push("std::vector<std::string> typed;".to_owned());
        lines.push("for (std::string word; std::cin >> word;) typed.push_back(word);".to_owned());
    } else if !function.parameters.concat().contains("char") && language == Language::Cpp {
        lines.push("std::string typed;".to_owned());
        lines.push("std::getline(std::cin, typed);".to_owned());
    } else {
        lines.extend(read_into_array("typed"));
    }
    let value = call(function, language, "typed");
    if let Some(second) = function.parameters.get(1) {
        let is_string = second.contains("string");
        lines.push(
            if is_string {
                "std::string answer;"
            } else {
                r#"char answer[200] = "";"#
            }
            .to_owned(),
        );
        lines.push(call(function, language, "typed, answer") + ";");
        lines.push(
            if is_string {
                "std::cout << answer << std::endl;"
            } else {
                "puts(answer);"
            }
            .to_owned(),
        );
    } else if function.is_void() {
        lines.push(format!("{value};"));
    } else if function.returns.contains("char") && function.returns.contains('*') {
        lines.push(format!("puts({value});"));
    } else if language == Language::Cpp {
        lines.push(format!("std::cout << {value} << std::endl;"));
    } else {
        lines.push(format!(r#"printf("%g\n", (double) {value});"#));
    }
    lines
}
