//! Reads a slide's Markdown. Its subject is full of `*`, `+` and `-`, so those of an expression
//! stay as they are.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use crate::explain::text::printable;
use crate::explain::{Block, BlockKind, Ink, Text, marked};

/// While the parser runs, each of these symbols that is only text is replaced by a control
/// character.
const STAND_INS: [(char, char); 7] = [
    ('*', '\x10'),
    ('+', '\x11'),
    ('-', '\x12'),
    ('<', '\x13'),
    ('>', '\x14'),
    ('&', '\x15'),
    ('[', '\x16'),
];

/// How far to look on each side of a symbol. With no limit, a long line of symbols would take
/// seconds.
const MAX_CONTEXT_BYTES: usize = 300;

pub(super) fn read_markdown(source: &str) -> Text {
    let mut shielded = String::new();
    for line in without_common_indent(source) {
        shielded += &shield(&line);
        shielded.push('\n');
    }
    let mut builder = Builder::default();
    for event in Parser::new(&shielded) {
        builder.take(event);
    }
    builder.text
}

/// Text that is indented to suit the file round it would otherwise be code.
fn without_common_indent(source: &str) -> Vec<String> {
    let source = source.replace('\t', "    ");
    let lines: Vec<_> = source.lines().map(printable).collect();
    let written = lines.iter().filter(|line| !line.trim().is_empty());
    let indents = written.map(|line| line.len() - line.trim_start_matches(' ').len());
    let indent = indents.min().unwrap_or(0);
    let rests = lines.iter().map(|line| line.get(indent..).unwrap_or(""));
    rests.map(str::to_owned).collect()
}

fn shield(line: &str) -> String {
    let mut shielded = String::new();
    for (at, symbol) in line.char_indices() {
        let before = &line[line.floor_char_boundary(at.saturating_sub(MAX_CONTEXT_BYTES))..at];
        let rest = &line[at..line.floor_char_boundary(at + MAX_CONTEXT_BYTES)];
        let is_text = match symbol {
            '*' => is_times(before, rest) || starts_prefix(rest),
            '-' => starts_prefix(rest),
            _ => true,
        };
        // The parser knows by itself that an escaped symbol is text.
        let needs_shield = is_text && !before.ends_with('\\');
        match STAND_INS.iter().find(|&&(own, _)| own == symbol) {
            Some(&(_, stand_in)) if needs_shield => shielded.push(stand_in),
            _ => shielded.push(symbol),
        }
    }
    shielded
}

fn unshield(text: &str) -> String {
    let mut text = text.to_owned();
    for (symbol, stand_in) in STAND_INS {
        text = text.replace(stand_in, &symbol.to_string());
    }
    text
}

/// Whether the `*` that `rest` starts with is an operator, as in `a*b`, `a**b` and `ab+c*`.
fn is_times(before: &str, rest: &str) -> bool {
    let left = before.trim_end_matches('*');
    let right = rest.trim_start_matches('*');
    let follows_operand = left.ends_with(|c: char| c.is_alphanumeric() || ")]".contains(c));
    let precedes_operand = right.starts_with(|c: char| c.is_alphanumeric() || "([".contains(c));
    if follows_operand && precedes_operand {
        return true;
    }
    const OPERATORS: [char; 4] = ['+', '-', '/', '^'];
    let is_single = left.len() == before.len() && right.len() + 1 == rest.len();
    is_single && (left.ends_with(OPERATORS) || right.starts_with(OPERATORS))
}

/// Whether the letters, numbers and operators that `text` starts with are prefix, as in
/// `- 9 4 is 5`.
fn starts_prefix(text: &str) -> bool {
    let mut operands_wanted = 1;
    for word in text.split_whitespace() {
        let token = word.trim_end_matches([',', '.', ':', ';', '?']);
        let is_operator = ["+", "-", "*", "/", "^"].contains(&token);
        if !is_operator && !is_short_operand(token) {
            break;
        }
        if operands_wanted == 0 {
            return false;
        }
        operands_wanted += if is_operator { 1 } else { -1 };
        if token != word {
            break;
        }
    }
    operands_wanted == 0
}

fn is_short_operand(token: &str) -> bool {
    let is_letter = token.chars().count() == 1 && token.chars().all(char::is_alphabetic);
    let is_number = token.starts_with(|c: char| c.is_ascii_digit()) && token.parse::<f64>().is_ok();
    is_letter || is_number
}

/// Turns the parser's events into blocks.
#[derive(Default)]
struct Builder {
    text: Text,
    /// The kind of the block that is being read, and its words so far.
    kind: Option<BlockKind>,
    words: String,
    /// The number of the next item, for each list that is open.
    lists: Vec<Option<u64>>,
    inks: Vec<Ink>,
    /// Whether the last event was the end of a line within a paragraph.
    has_soft_break: bool,
}

impl Builder {
    fn take(&mut self, event: Event<'_>) {
        let follows_soft_break = std::mem::take(&mut self.has_soft_break);
        match event {
            Event::Start(tag) => self.start(tag),
            Event::End(TagEnd::Emphasis | TagEnd::Strong) => {
                self.inks.pop();
            }
            Event::End(TagEnd::List(_)) => {
                self.lists.pop();
            }
            Event::End(_) => self.end_block(),
            Event::Code(text) => self.words += &marked(Ink::Code, &unshield(&text)),
            Event::Text(text) => self.add_text(&text, follows_soft_break),
            Event::SoftBreak => {
                self.words.push(' ');
                self.has_soft_break = true;
            }
            Event::HardBreak => self.words.push('\n'),
            // A rule has no words, and the other events come only from HTML and from extensions.
            _ => {}
        }
    }

    fn add_text(&mut self, shielded: &str, starts_line: bool) {
        let text = unshield(shielded);
        // Prefix, and what was meant for a list or a table, must not run on from the line before.
        if starts_line && text.starts_with(['+', '-', '*', '|']) {
            self.words.pop();
            self.words.push('\n');
        }
        match self.inks.last() {
            Some(&ink) => self.words += &marked(ink, &text),
            None => self.words += &text,
        }
    }

    fn start(&mut self, tag: Tag<'_>) {
        match tag {
            Tag::Emphasis => self.inks.push(Ink::Emphasis),
            Tag::Strong => self.inks.push(Ink::Strong),
            Tag::Heading { .. } => self.start_block(BlockKind::Heading),
            Tag::CodeBlock(_) => self.start_block(BlockKind::Code),
            Tag::List(first) => {
                self.end_block();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self.lists.pop().flatten();
                self.lists.push(number.map(|number| number + 1));
                self.start_block(BlockKind::Item(number));
            }
            // A paragraph is a block of no other kind, so the first of an item is that item.
            _ => {}
        }
    }

    fn start_block(&mut self, kind: BlockKind) {
        self.end_block();
        self.kind = Some(kind);
    }

    fn end_block(&mut self) {
        let words = std::mem::take(&mut self.words);
        let kind = self.kind.take();
        if kind.is_some() || !words.is_empty() {
            self.text.blocks.push(Block {
                kind: kind.unwrap_or(BlockKind::Paragraph),
                depth: self.lists.len(),
                words: words.trim_end().into(),
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each block as its depth, its kind and its words, with brackets round what is not plain.
    fn outline(source: &str) -> Vec<String> {
        let mut lines = Vec::new();
        for block in read_markdown(source).blocks {
            let mut line = format!("{} {:?} ", block.depth, block.kind);
            for (ink, text) in block.words.runs() {
                match ink {
                    Ink::Words => line += text,
                    _ => line += &format!("{ink:?}[{text}]"),
                }
            }
            lines.push(line);
        }
        lines
    }

    #[test]
    fn paragraphs_lists_emphasis_and_code_are_read() {
        let source = "One *two*\n\
             **three** `a*b`\n\n\
             - a stack\n  \
             1. push\n  \
             2. pop\n\
             * a + b\n\n  \
             more\n\n\
             ```c\n\
             if (a < b)\n\
             \tx = *p**q;\n\
             ```";
        assert_eq!(
            outline(source),
            [
                "0 Paragraph One Emphasis[two] Strong[three] Code[a*b]",
                "1 Item(None) a stack",
                "2 Item(Some(1)) push",
                "2 Item(Some(2)) pop",
                "1 Item(None) a + b",
                "1 Paragraph more",
                "0 Code if (a < b)\n    x = *p**q;",
            ]
        );
    }

    #[test]
    fn expressions_html_and_links_stay_as_they_are_written() {
        for line in [
            "a*b+c*d",
            "(a+b)*(c+d)*e",
            "2**3 + x**y",
            "a*-b*c",
            "a * b * c",
            "x_1*y_1 + x_2*y_2",
            "*+abc is ab+c*",
            "ab*cd*+ and ab*cd*+",
            "+ a b",
            "+ rate hours",
            "- 9 4 is 5",
            "* + a b c",
            "- - a b c, in prefix",
            "> a b",
            "<b>a</b> <script>alert(1)</script> &amp; &#27;",
            "<!-- a --> [a+b](c) ![x](y)",
        ] {
            assert_eq!(outline(line), [format!("0 Paragraph {line}")]);
            assert_eq!(
                outline(&format!("1. {line}")),
                [format!("1 Item(Some(1)) {line}")]
            );
        }
    }

    #[test]
    fn lines_of_prefix_stay_lines() {
        assert_eq!(
            outline("+ a b\n* a b\n- a b\nand so on"),
            ["0 Paragraph + a b\n* a b\n- a b and so on"]
        );
    }

    #[test]
    fn an_item_may_start_with_an_expression() {
        for item in ["a b + is postfix", "+ a b is prefix", "a + b"] {
            assert_eq!(
                outline(&format!("- {item}")),
                [format!("1 Item(None) {item}")]
            );
        }
    }

    #[test]
    fn control_characters_and_the_file_s_own_indent_do_nothing() {
        assert_eq!(
            outline("    a\x1b[2J\x10\x04\r\n\n    - b"),
            ["0 Paragraph a?[2J??", "1 Item(None) b"]
        );
    }
}
