//! A page of text, written as plain lines or as Markdown.

use super::escape::{backticks_to_fence, markdown, markdown_code};
use crate::explain::text::{fold, width};
use crate::explain::{Block, BlockKind, Ink, Prose, Text};

const COLUMNS: usize = 79;
/// Keeps an expression on one line, and a line's indent in Markdown.
const NO_BREAK_SPACE: &str = "\u{a0}";

/// The text as plain lines, for a terminal or a printer.
pub(crate) fn plain_lines(text: &Text) -> Vec<String> {
    let mut lines = Vec::new();
    let mut before = BlockKind::Heading;
    for block in &text.blocks {
        let is_next_item = matches!(
            (before, block.kind),
            (BlockKind::Item(_), BlockKind::Item(_))
        );
        if before != BlockKind::Heading && !is_next_item {
            lines.push(String::new());
        }
        lines.extend(plain_block(block));
        before = block.kind;
    }
    lines
}

fn plain_block(block: &Block) -> Vec<String> {
    let mut lead = match block.kind {
        BlockKind::Heading => return vec![block.words.plain().to_uppercase()],
        BlockKind::Item(Some(number)) => format!("{number}. "),
        BlockKind::Item(None) => "* ".to_owned(),
        BlockKind::Paragraph | BlockKind::Code => "  ".to_owned(),
    };
    let mut lines = Vec::new();
    for line in block.words.lines() {
        for part in fold(
            &with_code_unbroken(&line),
            COLUMNS - width(&lead),
            usize::MAX,
        ) {
            lines.push(format!("{lead}{}", part.replace(NO_BREAK_SPACE, " ")));
            lead = " ".repeat(width(&lead));
        }
    }
    lines
}

fn with_code_unbroken(words: &Prose) -> String {
    let mut line = String::new();
    for (ink, text) in words.runs() {
        if ink.is_code() {
            line += &text.replace(' ', NO_BREAK_SPACE);
        } else {
            line += text;
        }
    }
    line
}

pub(super) fn markdown_blocks(text: &Text) -> Vec<String> {
    text.blocks.iter().map(markdown_block).collect()
}

fn markdown_block(block: &Block) -> String {
    let indent = "    ".repeat(block.depth);
    let (lead, body) = match block.kind {
        BlockKind::Heading => (format!("{indent}### "), markdown_prose(&block.words)),
        BlockKind::Paragraph => (indent.clone(), markdown_prose(&block.words)),
        BlockKind::Code => (indent.clone(), fenced(&block.words.to_string())),
        BlockKind::Item(number) => {
            let marker = number.map_or("-".to_owned(), |number| format!("{number}."));
            (
                format!("{}{marker:3} ", &indent[4..]),
                markdown_prose(&block.words),
            )
        }
    };
    lead + &body.replace('\n', &format!("\n{indent}"))
}

pub(super) fn fenced(code: &str) -> String {
    let fence = "`".repeat(backticks_to_fence(code).max(3));
    format!("{fence}\n{code}\n{fence}")
}

pub(super) fn markdown_prose(words: &Prose) -> String {
    let lines: Vec<_> = words.lines().map(|line| markdown_line(&line)).collect();
    lines.join("  \n")
}

fn markdown_line(words: &Prose) -> String {
    let mut line = String::new();
    for (ink, text) in words.runs() {
        line += &match ink {
            Ink::Words | Ink::Command => markdown(text),
            Ink::Strong => between("**", text),
            Ink::Emphasis => between("*", text),
            Ink::Operand | Ink::Operator | Ink::Code => markdown_code(text),
        };
    }
    let rest = line.trim_start_matches(' ');
    NO_BREAK_SPACE.repeat(line.len() - rest.len()) + &starting_no_list(rest)
}

/// Spaces must stand outside the marks.
fn between(mark: &str, text: &str) -> String {
    let words = text.trim();
    if words.is_empty() {
        return text.to_owned();
    }
    text.replacen(words, &format!("{mark}{}{mark}", markdown(words)), 1)
}

fn starting_no_list(line: &str) -> String {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &line[..line.len() - rest.len()];
    let markers = if digits.is_empty() { "+-=" } else { ".)" };
    if rest.starts_with(|c| markers.contains(c)) {
        format!("{digits}\\{rest}")
    } else {
        line.to_owned()
    }
}
