//! A worksheet in each format.

use std::io::{self, Write};

use serde_json::json;

use super::escape::{
    LATEX_CLOSING, LATEX_OPENING, csv_row, json_line, latex, latex_code, markdown, markdown_code,
};
use super::gift::write_gift;
use super::table_worksheet::{Filled, latex_tables, markdown_tables};
use crate::choice::Choice;
use crate::diagnosis::Exercise;
use crate::explain::Prose;
use crate::practice::{Problem, Worksheet};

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
        WorksheetFormat::Gift => (1..)
            .zip(&sheet.problems)
            .try_for_each(|(number, problem)| {
                write_gift(out, &format!("{} {number}", title(sheet)), problem)
            }),
        WorksheetFormat::Json => sheet
            .problems
            .iter()
            .try_for_each(|problem| write_json(out, problem)),
    }
}

fn write_json(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    let object = json!({
        "expression": problem.text(),
        "answer": problem.answer(),
        "from": problem.question.settings.from.name(),
        "to": problem.question.target().name(),
        "tests": problem.skill.map(crate::diagnosis::Skill::name),
    });
    json_line(out, &object)
}

fn title(sheet: &Worksheet) -> String {
    format!(
        "Stacks worksheet: level {}, seed {}",
        sheet.level, sheet.seed
    )
}

fn instruction(sheet: &Worksheet) -> String {
    let note = Prose::from(
        sheet
            .problems
            .iter()
            .find_map(Problem::sign_note)
            .unwrap_or_default(),
    );
    sheet
        .exercise
        .instruction()
        .replacen("this", "each", 1)
        .replacen("This", "Each", 1)
        + &note.plain()
        + &sheet.problems[0].table_note()
}

fn write_markdown(sheet: &Worksheet, out: &mut impl Write, answers: bool) -> io::Result<()> {
    let list = |item: &dyn Fn(&Problem) -> String| -> String {
        (1..)
            .zip(&sheet.problems)
            .map(|(number, problem)| {
                format!("{number}. {}\n", markdown_code(&item(problem), false))
            })
            .collect()
    };
    let (problems, key) = match sheet.exercise {
        Exercise::Trace(_) => [Filled::SymbolsOnly, Filled::Wholly]
            .map(|filled| markdown_tables(&sheet.problems, filled))
            .into(),
        _ => (
            list(&|problem| problem.text().to_owned()),
            list(&Problem::answer),
        ),
    };
    write!(
        out,
        "# {}\n\n{}\n\n{problems}",
        title(sheet),
        markdown(&instruction(sheet))
    )?;
    if answers {
        write!(out, "\n## Answers\n\n{key}")
    } else {
        Ok(())
    }
}

fn write_latex(sheet: &Worksheet, out: &mut impl Write, answers: bool) -> io::Result<()> {
    let list = |gap: &str, item: &dyn Fn(&Problem) -> String| {
        let items: String = sheet
            .problems
            .iter()
            .map(|problem| format!("\\item {}\n", latex_code(&item(problem))))
            .collect();
        format!(
            "\\begin{{enumerate}}\\raggedright\\setlength{{\\itemsep}}{{{gap}}}\n{items}\\end{{enumerate}}"
        )
    };
    writeln!(
        out,
        "{LATEX_OPENING}\n\\section*{{{}}}\n{}",
        title(sheet),
        latex(&instruction(sheet))
    )?;
    let gap = if sheet.exercise == Exercise::Moves {
        "32ex"
    } else {
        "8ex"
    };
    let (problems, key) = match sheet.exercise {
        Exercise::Trace(_) => [Filled::SymbolsOnly, Filled::Wholly]
            .map(|filled| latex_tables(&sheet.problems, filled))
            .into(),
        _ => (
            list(gap, &|problem| problem.text().to_owned()),
            list("0pt", &Problem::answer),
        ),
    };
    writeln!(out, "{problems}")?;
    if answers {
        writeln!(out, "\\newpage\n\\section*{{Answers}}\n{key}")?;
    }
    writeln!(out, "{LATEX_CLOSING}")
}

fn write_csv(sheet: &Worksheet, out: &mut impl Write, answers: bool) -> io::Result<()> {
    csv_row(
        out,
        &[
            "student",
            "expression",
            "answer",
            "from",
            "to",
            "drill",
            "task",
        ],
    )?;
    sheet.problems.iter().try_for_each(|problem| {
        let (student, answer) = if answers {
            ("key", problem.answer())
        } else {
            ("", String::new())
        };
        csv_row(
            out,
            &[
                student,
                problem.text(),
                &answer,
                problem.question.settings.from.name(),
                problem.question.target().name(),
                sheet.exercise.drill().name(),
                &problem.typed_task(),
            ],
        )
    })
}
