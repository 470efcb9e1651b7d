//! Each change that `shunt test` advises is made as it is told, and the program is then compiled
//! and tested.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::run::{Ran, command, finish};

/// Each has the function `toPostfix`, which makes the faults of `never-pop`, and has no brackets or
/// powers.
const PYTHON: &str = r#"def toPostfix(text):
    """For example, toPostfix("a*b+c")."""
    return "".join(filter(str.isalnum, text)) + "".join(c for c in text[::-1] if c in "+-*/")
"#;
const JAVASCRIPT: &str = r#"const toPostfix = (text) => text.replace(/\W/g, "") + [...text.replace(/[^-+*/]/g, "")].reverse().join("");
"#;
const JAVA: &str = r#"public class Convert {
    static String toPostfix(String text) {
        return text.replaceAll("\\W", "") + new StringBuilder(text.replaceAll("[^-+*/]", "")).reverse();
    }
"#;
const C: &str = r#"#include <ctype.h>
#include <stdio.h>
#include <string.h>
void toPostfix(const char *text, char *answer) {
    for (const char *c = text; *c; c++) if (isalnum(*c)) *answer++ = *c;
    for (int i = strlen(text) - 1; i >= 0; i--) if (strchr("+-*/", text[i])) *answer++ = text[i];
    *answer = 0;
}
"#;
const CPP: &str = r#"#include <iostream>
#include <string>
#include <vector>
std::string toPostfix(std::string text) {
    std::string operands, operators;
    for (char c : text) if (isalnum(c)) operands += c; else if (std::string("+-*/").find(c) < 4) operators = c + operators;
    return operands + operators;
}
"#;

struct Student {
    folder: tempfile::TempDir,
    file: &'static str,
    options: &'static str,
    /// Whether shunt is kept from finding the source.
    hides_source: bool,
}

fn number_after(place: &str, words: &str) -> Option<usize> {
    place
        .split_once(words)?
        .1
        .split(' ')
        .next()?
        .parse::<usize>()
        .ok()
}

impl Student {
    fn new(file: &'static str, source: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(file), source).unwrap();
        Self {
            folder,
            file,
            options: "",
            hides_source: false,
        }
    }

    fn compiles(&self, compiler: &str, arguments: &[&str]) -> bool {
        let mut command = Command::new(compiler);
        command
            .args(arguments)
            .arg(self.file)
            .current_dir(&self.folder);
        finish(&mut command, b"").status == 0
    }

    /// A file of C that does not link is given to shunt as it is.
    fn test(&self) -> Ran {
        let program = match Path::new(self.file).extension().unwrap().to_str().unwrap() {
            "py" => "python3 FILE",
            "js" | "mjs" => "node FILE",
            "java" if self.compiles("javac", &[]) => "java Convert",
            "c" if self.compiles(
                "cc",
                &["-Werror=implicit-function-declaration", "-o", "convert"],
            ) =>
            {
                "./convert"
            }
            "cpp" if self.compiles("c++", &["-o", "convert"]) => "./convert",
            _ => "./FILE",
        };
        let line = format!(
            "test {} -- {}",
            self.options,
            program.replace("FILE", self.file)
        );
        let source = self.folder.path().join(self.file);
        let hidden = self.folder.path().join("hidden");
        if self.hides_source {
            fs::rename(&source, &hidden).unwrap();
        }
        let words: Vec<_> = line.split_whitespace().collect();
        let ran = finish(command(&words).current_dir(&self.folder), b"");
        if self.hides_source {
            fs::rename(&hidden, &source).unwrap();
        }
        ran
    }

    fn make_change(&self, advice: &str) {
        let (place, rest) = advice
            .split_once(":\n\n")
            .unwrap_or_else(|| panic!("{advice}"));
        let code = rest
            .split("\n\n")
            .next()
            .unwrap()
            .trim_end()
            .replace("your_function", "toPostfix");
        let place = place.lines().last().unwrap();
        let path = self.folder.path().join(self.file);
        let source = fs::read_to_string(&path).unwrap();
        let mut lines: Vec<_> = source.lines().collect();
        if let Some(line) = number_after(place, "in place of line ") {
            lines[line - 1] = &code;
        } else if let Some(line) = number_after(place, "after line ") {
            lines.insert(line, &code);
        } else if place.contains("inside the class") {
            lines.insert(lines.len() - 1, &code);
        } else {
            assert!(place.contains("at the end"), "{advice}");
            if place.contains("in place of any `main`") {
                lines.retain(|line| !line.contains("int main("));
            }
            lines.push(&code);
        }
        fs::write(path, lines.join("\n") + "\n").unwrap();
    }

    #[track_caller]
    fn follows_advice(&self, verdict: &str) {
        let before = self.test();
        assert_eq!(before.status, 2, "{before:?}");
        self.make_change(&before.err);
        let after = self.test();
        assert!(after.out.contains(verdict), "{}\n{after:?}", before.err);
    }
}

fn is_tested_after_one_change(file: &'static str, function: &str, endings: &[&str]) {
    for ending in endings {
        Student::new(file, &format!("{function}{ending}\n")).follows_advice("(never-pop)");
    }
}

#[test]
#[ignore = "takes long, like those for the other languages"]
fn in_python() {
    let endings = [
        "",
        "print('This is y/n and not a+b')",
        "if __name__ == '__main__':\n    \
         text = '(a+b)*c'  # or \"a*b+c\"\n    \
         print(text, toPostfix(text))",
        "for text in ['a+b', 'c*d', 'a-b/c']:\n    print(toPostfix(text))",
    ];
    is_tested_after_one_change("convert.py", PYTHON, &endings);
    let classes = [
        "class Converter:\n    \
         def __init__(self, text):\n        \
         self.text = text\n    \
         def rank(self, c):\n        \
         return 0\n    \
         def convertToPostfix(self):\n        \
         return toPostfix(self.text)",
        "class Converter:\n    \
         def __init__(self, capacity):\n        \
         pass\n    \
         def convertToPostfix(self, text):\n        \
         print(toPostfix(text))",
    ];
    is_tested_after_one_change("convert.py", PYTHON, &classes);
    let method = "class Solution:\n    \
         def evalRPN(self, tokens):\n        \
         stack = []\n        \
         for t in tokens:\n            \
         stack.append(int(t) if t.isdigit() else eval('{2} {0} {1}'.format(t, stack.pop(), \
         stack.pop())))\n        \
         return stack[0]\n";
    let mut student = Student::new("evaluate.py", method);
    student.options = "--from postfix --to value";
    student.follows_advice("No fault was found");
}

#[test]
#[ignore = "needs Node.js"]
fn in_javascript() {
    for file in ["convert.js", "convert.mjs"] {
        is_tested_after_one_change(file, JAVASCRIPT, &["", "console.log(toPostfix('a+b*c'));"]);
    }
}

#[test]
#[ignore = "needs a JDK"]
fn in_java() {
    let example = "    public static void main(String[] args) {\n        \
         String text = \"a+b*c\";\n        \
         System.out.println(toPostfix(text));\n    \
         }\n\
         }";
    let object = "    String text;\n    public Convert(String text) { this.text = text; }\n    \
        String convertToPostfix() { return Convert.helper(text); }\n}";
    let other_main = "    public static void main(String[] args)\n    \
         {\n        \
         System.out.println(\"Lab 3\");\n    \
         }\n\
         }";
    is_tested_after_one_change("Convert.java", JAVA, &["}", example, other_main]);
    is_tested_after_one_change(
        "Convert.java",
        &JAVA.replace("toPostfix", "helper"),
        &[object],
    );
    let printing = JAVA
        .replace("static String", "void")
        .replace("return ", "System.out.println(")
        .replace("reverse();", "reverse());");
    is_tested_after_one_change("Convert.java", &printing, &["}"]);
    let mut student = Student::new("Convert.java", &format!("{JAVA}}}\n"));
    student.hides_source = true;
    student.follows_advice("(never-pop)");
}

#[test]
#[ignore = "takes long, like those for the other languages"]
fn in_c() {
    let endings = [
        "",
        "int main(void) {\n    \
         char text[] = \"a+b*c\", answer[100];\n    \
         toPostfix(text, answer);\n    \
         puts(answer);\n\
         }",
        "int main(void) {\n    \
         char answer[100];\n    \
         toPostfix(\"(a+b)*c\", answer);\n    \
         puts(answer);\n\
         }",
        "char *text = \"a+b*c\";\nint main(void) {\n    puts(\"Lab 3\");\n}",
        "char *infixToPostfix(char text[]) {\n    \
         static char answer[100];\n    \
         toPostfix(text, answer);\n    \
         return answer;\n\
         }",
    ];
    is_tested_after_one_change("convert.c", C, &endings);
    let mut student = Student::new("convert.c", &format!("{C}int main(void) {{}}\n"));
    student.hides_source = true;
    student.follows_advice("(never-pop)");

    let evaluator = "int evaluate(char *text) {\n    \
         int stack[50], top = 0;\n    \
         for (; *text; text++) {\n        \
         if (*text >= '0' && *text <= '9') { stack[top++] = *text - '0'; continue; }\n        \
         int b = stack[--top], a = stack[top - 1];\n        \
         stack[top - 1] = *text == '+' ? a + b : *text == '-' ? a - b : *text == '*' ? a * b : a \
         / b;\n    \
         }\n    \
         return stack[0];\n\
         }\n";
    let mut student = Student::new("convert.c", evaluator);
    student.options = "--from postfix --to value";
    student.follows_advice("No fault was found");
}

#[test]
#[ignore = "needs a compiler for C++"]
fn in_cpp() {
    let endings = [
        "",
        "int main() {\n    std::string text = \"a+b*c\";\n    std::cout << toPostfix(text);\n}",
        "class Solution {\n\
         public:\n    \
         std::string convertToPostfix(std::vector<std::string>& tokens) {\n        \
         std::string text;\n        \
         for (auto& token : tokens) text += token;\n        \
         return toPostfix(text);\n    \
         }\n\
         };",
        "void convertToPostfix(std::string text, std::string& answer) {\n    \
         answer = toPostfix(text);\n\
         }",
    ];
    is_tested_after_one_change("convert.cpp", CPP, &endings);
}
