//! A worksheet in each format.

use std::io::{self, Write};

use serde_json::json;

use super::escape::{
    LATEX_CLOSING, LATEX_OPENING, csv_row, gift, json_line, latex, latex_code, markdown, markdown_code,
};
use crate::choice::Choice;
use crate::diagnosis::{Exercise, WrongRule, describe_mistake, describe_rule};
use crate::explain::Prose;
use crate::explain::text::capitalised;
use crate::practice::{Problem, Worksheet};
use crate::syntax::TableChoice;

choice! {
    /// How a worksheet is written.
    #[derive(Default)]
    pub(crate) enum WorksheetFormat {
        /// A numbered list
        #[default]
        Markdown = "markdown",
        /// A document to print
        Latex = "latex",
        /// A sheet to fill in and give to `shunt grade`
        Csv = "csv",
        /// Questions for Moodle
        Gift = "gift",
        /// One object a line
        Json = "json",
    }
}

pub(crate) fn write_worksheet(
    sheet: &Worksheet,
    out: &mut impl Write,
    format: WorksheetFormat,
    answers: bool,
) -> io::Result<()> {
    match format {
        WorksheetFormat::Markdown => write_markdown(sheet, out, answers),
        WorksheetFormat::Latex => write_latex(sheet, out, answers),
        WorksheetFormat::Csv => write_csv(sheet, out, answers),
        WorksheetFormat::Gift => {
            (1..).zip(&sheet.problems).try_for_each(|(number, problem)| write_gift(sheet, out, number, problem))
        }
        WorksheetFormat::Json => sheet.problems.iter().try_for_each(|problem| write_json(out, problem)),
    }
}

fn write_json(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    let object = json!({
        "expression": problem.text(),
        "answer": problem.answer(),
        "from": problem.question.settings.from.name(),
        "to": problem.question.target().name(),
        "tests": problem.skill.name(),
    });
    json_line(out, &object)
}

fn title(sheet: &Worksheet) -> String {
    format!("Stacks worksheet: level {}, seed {}", sheet.level, sheet.seed)
}

fn instruction(sheet: &Worksheet) -> String {
    let note = Prose::from(sheet.problems.iter().find_map(Problem::sign_note).unwrap_or_default());
    sheet.exercise.instruction().replacen("this", "each", 1).replacen("This", "Each", 1)
        + &note.plain()
        + &table_note(&sheet.problems[0])
}

fn write_markdown(sheet: &Worksheet, out: &mut impl Write, answers: bool) -> io::Result<()> {
    let list = |item: &dyn Fn(&Problem) -> String| -> String {
        (1..)
            .zip(&sheet.problems)
            .map(|(number, problem)| format!("{number}. {}\n", markdown_code(&item(problem), false)))
            .collect()
    };
    write!(
        out,
        "# {}\n\n{}\n\n{}",
        title(sheet),
        markdown(&instruction(sheet)),
        list(&|problem| problem.text().to_owned())
    )?;
    if answers { write!(out, "\n## Answers\n\n{}", list(&Problem::answer)) } else { Ok(()) }
}

fn write_latex(sheet: &Worksheet, out: &mut impl Write, answers: bool) -> io::Result<()> {
    let list = |gap: &str, item: &dyn Fn(&Problem) -> String| {
        let items: String =
            sheet.problems.iter().map(|problem| format!("\\item {}\n", latex_code(&item(problem)))).collect();
        format!("\\begin{{enumerate}}\\raggedright\\setlength{{\\itemsep}}{{{gap}}}\n{items}\\end{{enumerate}}")
    };
    writeln!(out, "{LATEX_OPENING}\n\\section*{{{}}}\n{}", title(sheet), latex(&instruction(sheet)))?;
    writeln!(
        out,
        "{}",
        list(if sheet.exercise == Exercise::Moves { "32ex" } else { "8ex" }, &|problem| problem.text().to_owned())
    )?;
    if answers {
        writeln!(out, "\\newpage\n\\section*{{Answers}}\n{}", list("0pt", &Problem::answer))?;
    }
    writeln!(out, "{LATEX_CLOSING}")
}

fn write_csv(sheet: &Worksheet, out: &mut impl Write, answers: bool) -> io::Result<()> {
    csv_row(out, &["student", "expression", "answer", "from", "to", "drill", "task"])?;
    sheet.problems.iter().try_for_each(|problem| {
        let (student, answer) = if answers { ("key", problem.answer()) } else { ("", String::new()) };
        csv_row(
            out,
            &[
                student,
                problem.text(),
                &answer,
                problem.question.settings.from.name(),
                problem.question.target().name(),
                sheet.exercise.drill().name(),
                &task(problem),
            ],
        )
    })
}

fn write_gift(sheet: &Worksheet, out: &mut impl Write, number: usize, problem: &Problem) -> io::Result<()> {
    let expression = &problem.question.expression;
    let answers = match sheet.exercise {
        Exercise::Moves => String::new(),
        Exercise::Evaluate => format!("#{}", problem.answer()),
        Exercise::Errors => {
            let accepted = (0..expression.count()).filter(|&id| problem.question.is_fault(id));
            accepted.map(|id| format!("\n={}", id + 1)).collect::<String>() + "\n"
        }
        _ => short_answers(problem),
    };
    writeln!(
        out,
        "::{} {number}::[plain]{} {} {{{answers}}}\n",
        gift(&title(sheet)),
        gift(&task(problem)),
        gift(problem.text())
    )
}

/// What is asked of someone who types the answer.
fn task(problem: &Problem) -> String {
    let number = if problem.exercise == Exercise::Errors { " Give its number, counting from 1." } else { "" };
    problem.prompt().plain() + number + &table_note(problem)
}

/// A course's own table may have its own precedences.
fn table_note(problem: &Problem) -> String {
    match problem.question.expression.table_choice() {
        TableChoice::Fixed(table) => format!(" Use the precedences of the {} table.", table.name),
        TableChoice::Automatic => String::new(),
    }
}

/// The right answer, spaced and compact, then each mistake's answer with no credit and its name as feedback.
fn short_answers(problem: &Problem) -> String {
    let right = problem.question.right_answer().unwrap_or_default();
    let mut answers = vec![(100, right, "Correct.".to_owned())];
    for (WrongRule { mistake, .. }, wrong) in problem.question.wrong_answers() {
        if answers.iter().all(|(_, known, _)| *known != wrong) {
            let expression = &problem.question.expression;
            let rule = describe_rule(mistake, expression);
            answers.push((0, wrong, format!("{}. {rule}", capitalised(&describe_mistake(mistake, expression)))));
        }
    }
    // In a short answer Moodle reads * as a wildcard, unless it has a backslash.
    let line = |credit, answer: &str, feedback: &str| {
        format!("\n=%{credit}%{}#{}", gift(&answer.replace('*', "\\*")), gift(feedback))
    };
    let both = |(credit, answer, feedback): &(u8, String, String)| {
        line(*credit, answer, feedback) + &line(*credit, &answer.replace(' ', ""), feedback)
    };
    answers.iter().map(both).collect::<String>() + "\n"
}
