//! A worksheet to print, in Markdown or LaTeX.

use std::io::{self, Write};

use super::options::AnswerKey;
use super::tables::{Filled, latex_tables, markdown_tables};
use crate::explain::{Prose, code};
use crate::export::escape::{
    LATEX_CLOSING, LATEX_OPENING, latex, latex_code, markdown, markdown_code, prose,
};
use crate::export::text::fenced;
use crate::lesson::Ask;
use crate::practice::{AnswerRoom, Item, Worksheet};

/// Neighbouring problems that one instruction stands over.
struct Part<'a> {
    first_number: usize,
    items: &'a [Item],
}

impl<'a> Part<'a> {
    fn all(sheet: &'a Worksheet) -> Vec<Self> {
        let mut parts = Vec::new();
        let mut first_number = 1;
        for items in sheet.items.chunk_by(are_alike) {
            parts.push(Self {
                first_number,
                items,
            });
            first_number += items.len();
        }
        parts
    }

    fn numbered(&self) -> impl Iterator<Item = (usize, &'a Item)> {
        (self.first_number..).zip(self.items)
    }

    fn has_tables(&self) -> bool {
        self.items[0].has_table
    }

    /// What the part tells the student to do, or `None` for a choice, whose own words ask it.
    fn instruction(&self, sheet: &Worksheet) -> Option<Prose> {
        let first = &self.items[0];
        first.question()?;
        let mut words = first.instruction(AnswerRoom::Table).to_string();
        if self.items.len() > 1 || sheet.is_plain {
            words = words
                .replacen("this", "each", 1)
                .replacen("This", "Each", 1);
        }
        words += &self
            .items
            .iter()
            .find_map(Item::sign_note)
            .unwrap_or_default();
        Some((words + &first.table_note()).into())
    }
}

/// An item's expression with the values of its names, and the words of a choice.
fn statement(item: &Item) -> Prose {
    let mut parts = Vec::new();
    match (item.expression(), item.values()) {
        ("", _) => {}
        (expression, None) => parts.push(code(expression)),
        (expression, Some(values)) => {
            parts.push(format!("{}, where {}", code(expression), code(values)))
        }
    }
    if item.question().is_none() {
        parts.push(item.instruction(AnswerRoom::OneLine).to_string() + &item.table_note());
    }
    parts.join(". ").into()
}

fn answer(item: &Item) -> Prose {
    match item.question() {
        Some(_) => code(item.answer()).into(),
        None => item.answer().into(),
    }
}

/// Whether a line is part of a listing or a drawing, whose spaces matter.
fn is_listing(line: &Prose, whole: &Prose) -> bool {
    whole.lines().count() > 1 && line.runs().all(|(ink, _)| ink.is_code())
}

/// Whether two problems can share one instruction.
fn are_alike(one: &Item, other: &Item) -> bool {
    one.question().is_some()
        && one.instruction(AnswerRoom::Table) == other.instruction(AnswerRoom::Table)
        && one.table_note() == other.table_note()
}

/// The words in Markdown. Later lines are indented, to stay within their item of a list.
fn in_markdown(words: &Prose) -> String {
    let lines: Vec<_> = words.lines().filter(|line| !line.is_empty()).collect();
    let mut blocks = Vec::new();
    for block in lines.chunk_by(|one, other| is_listing(one, words) && is_listing(other, words)) {
        blocks.push(if is_listing(&block[0], words) {
            let lines: Vec<_> = block.iter().map(Prose::plain).collect();
            fenced(&lines.join("\n"))
        } else {
            prose(&block[0], markdown, markdown_code)
        });
    }
    blocks.join("\n").replace('\n', "\n     ")
}

pub(super) fn write_markdown(
    sheet: &Worksheet,
    out: &mut impl Write,
    key: AnswerKey,
) -> io::Result<()> {
    let parts = Part::all(sheet);
    writeln!(out, "# {}", markdown(&sheet.title))?;
    for part in &parts {
        writeln!(out)?;
        if let Some(instruction) = part.instruction(sheet) {
            writeln!(out, "{}\n", in_markdown(&instruction))?;
        }
        if part.has_tables() {
            write!(
                out,
                "{}",
                markdown_tables(part.numbered(), Filled::SymbolsOnly, |it| in_markdown(
                    &statement(it)
                ))
            )?;
            continue;
        }
        for (number, item) in part.numbered() {
            writeln!(out, "{number}. {}", in_markdown(&statement(item)))?;
            for option in item.options() {
                writeln!(
                    out,
                    "{}- {}",
                    " ".repeat(number.to_string().len() + 2),
                    markdown(&option)
                )?;
            }
        }
    }
    if key == AnswerKey::Included {
        write_markdown_key(&parts, out)?;
    }
    Ok(())
}

fn write_markdown_key(parts: &[Part<'_>], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\n## Answers")?;
    for parts in parts.chunk_by(|one, other| !one.has_tables() && !other.has_tables()) {
        writeln!(out)?;
        if parts[0].has_tables() {
            write!(
                out,
                "{}",
                markdown_tables(parts[0].numbered(), Filled::Wholly, |it| in_markdown(
                    &statement(it)
                ))
            )?;
            continue;
        }
        for (number, item) in parts.iter().flat_map(Part::numbered) {
            writeln!(out, "{number}. {}", in_markdown(&answer(item)))?;
        }
    }
    Ok(())
}

fn in_latex(words: &Prose) -> String {
    let mut lines = Vec::new();
    for line in words.lines().filter(|line| !line.is_empty()) {
        let set = prose(&line, latex, latex_code);
        lines.push(if is_listing(&line, words) {
            format!("\\mbox{{{}}}", set.replace(' ', "~"))
        } else {
            set
        });
    }
    lines.join("\\newline ")
}

/// `gap` is the room between two lines.
fn latex_list(first_number: usize, gap: &str, lines: impl Iterator<Item = String>) -> String {
    let mut list = format!("\\begin{{enumerate}}\\raggedright\\setlength{{\\itemsep}}{{{gap}}}\n");
    if first_number > 1 {
        list += &format!("\\setcounter{{enumi}}{{{}}}\n", first_number - 1);
    }
    for line in lines {
        list += &format!("\\item {line}\n");
    }
    list + "\\end{enumerate}"
}

fn latex_problems(part: &Part<'_>) -> String {
    if part.has_tables() {
        return latex_tables(part.numbered(), Filled::SymbolsOnly, |it| {
            in_latex(&statement(it))
        });
    }
    latex_list(
        part.first_number,
        room_to_answer(part),
        part.items.iter().map(latex_problem),
    )
}

fn latex_problem(item: &Item) -> String {
    let mut text = in_latex(&statement(item));
    for option in item.options() {
        text += &format!("\\\\ {}", latex(&option));
    }
    text
}

/// The blank space under each problem of a list.
fn room_to_answer(part: &Part<'_>) -> &'static str {
    match part.items[0].quiz.ask() {
        Ask::Moves => "32ex",
        Ask::Choice | Ask::Next => "0pt",
        _ => "8ex",
    }
}

pub(super) fn write_latex(
    sheet: &Worksheet,
    out: &mut impl Write,
    key: AnswerKey,
) -> io::Result<()> {
    let parts = Part::all(sheet);
    writeln!(
        out,
        "{LATEX_OPENING}\n\\section*{{{}}}",
        latex(&sheet.title)
    )?;
    for (place, part) in parts.iter().enumerate() {
        let start = if place == 0 { "" } else { "\\par\\filbreak\n" };
        writeln!(
            out,
            "{start}{}",
            in_latex(&part.instruction(sheet).unwrap_or_default())
        )?;
        write!(out, "{}", latex_problems(part))?;
        if !part.has_tables() && place + 1 < parts.len() {
            write!(out, "\\vspace{{{}}}", room_to_answer(part))?;
        }
        writeln!(out)?;
    }
    if key == AnswerKey::Included {
        writeln!(out, "\\newpage\n\\section*{{Answers}}")?;
        for parts in parts.chunk_by(|one, other| !one.has_tables() && !other.has_tables()) {
            let answers = if parts[0].has_tables() {
                latex_tables(parts[0].numbered(), Filled::Wholly, |it| {
                    in_latex(&statement(it))
                })
            } else {
                let items = parts.iter().flat_map(|part| part.items);
                latex_list(
                    parts[0].first_number,
                    "0pt",
                    items.map(|it| in_latex(&answer(it))),
                )
            };
            writeln!(out, "{answers}")?;
        }
    }
    writeln!(out, "{LATEX_CLOSING}")
}
