//! Text made safe for each export format.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use crate::explain::Prose;
use crate::explain::text::printable;

/// What a spreadsheet would take for the start of a formula, and the guard itself.
const FORMULA_STARTS: [char; 9] = ['=', '+', '-', '@', '＝', '＋', '－', '＠', '\''];

/// Writes rows of CSV in which every cell stays text.
pub(crate) struct CsvRows<W: Write> {
    writer: csv::Writer<W>,
    guards_dates: bool,
}

impl<W: Write> CsvRows<W> {
    pub fn new(out: W) -> Self {
        Self {
            writer: csv::WriterBuilder::new().flexible(true).from_writer(out),
            guards_dates: false,
        }
    }

    /// Keeps `3/4` from becoming a date too. That would spoil a student's number for a gradebook.
    pub fn guarding_dates(self) -> Self {
        Self {
            guards_dates: true,
            ..self
        }
    }

    fn guarded(&self, cell: &str) -> String {
        // Where a comma is the decimal point, a spreadsheet starts a new cell at each semicolon.
        let mut parts = Vec::new();
        for part in printable(cell).split(';') {
            let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
            let is_at_risk = start.starts_with(FORMULA_STARTS)
                || (self.guards_dates && may_become_a_number(part));
            parts.push(if is_at_risk {
                format!("'{part}")
            } else {
                part.to_owned()
            });
        }
        parts.join(";")
    }

    pub fn write<T: AsRef<str>>(&mut self, cells: &[T]) -> io::Result<()> {
        let guarded: Vec<_> = cells.iter().map(|it| self.guarded(it.as_ref())).collect();
        // A closed pipe must show as the I/O error that it is.
        self.writer
            .write_record(guarded)
            .map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => error,
                other => io::Error::other(format!("{other:?}")),
            })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Whether a spreadsheet may change a cell, as it makes a date of `3/4`, a negative number of `12-`
/// or a fraction of `12%`.
fn may_become_a_number(cell: &str) -> bool {
    let mut numbers = cell
        .strip_suffix(['-', '%'])
        .unwrap_or(cell)
        .split(['/', '-', ':']);
    cell.contains(['/', '-', ':', '%']) && numbers.all(|it| it.trim().parse::<u64>().is_ok())
}

/// Writes one row of CSV in which every cell stays text.
pub(crate) fn csv_row<T: AsRef<str>>(out: &mut impl Write, cells: &[T]) -> io::Result<()> {
    out.write_all((csv_line(cells) + "\n").as_bytes())
}

/// One row of CSV as text, with no line end.
pub(crate) fn csv_line<T: AsRef<str>>(cells: &[T]) -> String {
    let mut line = Vec::new();
    // Writing to memory cannot fail.
    let mut csv = CsvRows::new(&mut line);
    let _ = csv.write(cells).and_then(|()| csv.finish());
    line.pop();
    String::from_utf8_lossy(&line).into_owned()
}

/// Writes one JSON object on a line. Serde leaves the C1 controls as they are, and a terminal would
/// act on them.
pub(crate) fn json_line(out: &mut impl Write, object: &impl serde::Serialize) -> io::Result<()> {
    let mut line = String::new();
    for c in serde_json::to_string(object)?.chars() {
        if c.is_control() {
            line += &format!("\\u{:04x}", u32::from(c));
        } else {
            line.push(c);
        }
    }
    writeln!(out, "{line}")
}

fn with_backslashes(text: &str, special: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        if special.contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

pub(crate) fn markdown(text: &str) -> String {
    with_backslashes(text, "\\`*_[]<>|~$&#")
}

/// A code span for a table, where even code must escape its bars.
pub(crate) fn markdown_cell(text: &str) -> String {
    markdown_code(&with_backslashes(text, "|"))
}

/// A code span.
pub(crate) fn markdown_code(text: &str) -> String {
    let text = printable(text).into_owned();
    if !text.contains('`') {
        return if text.is_empty() {
            text
        } else {
            format!("`{text}`")
        };
    }
    let fence = "`".repeat(backticks_to_fence(&text));
    format!("{fence} {text} {fence}")
}

/// How many backticks it takes to fence some code: one more than its own longest run of them.
pub(super) fn backticks_to_fence(code: &str) -> usize {
    code.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1
}

pub(crate) fn gift(text: &str) -> String {
    let lines: Vec<_> = text
        .split('\n')
        .map(|line| with_backslashes(line, "\\~=#{}:"))
        .collect();
    lines.join("\\n")
}

/// Opens a document that compiles with any engine. pdfLaTeX has no letters for most scripts, and
/// shows their numbers.
pub(crate) const LATEX_OPENING: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable,iftex}
\ifPDFTeX\newcommand{\glyph}[2]{[U+#1]}\else\newcommand{\glyph}[2]{#2}\fi
\setlength{\parindent}{0pt}
\begin{document}";

pub(crate) const LATEX_CLOSING: &str = r"\end{document}";

pub(crate) fn latex(text: &str) -> String {
    printable(text).chars().map(latex_spelling).collect()
}

fn latex_spelling(c: char) -> Cow<'static, str> {
    Cow::Borrowed(match c {
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        // The text tilde is raised, and in print is hard to tell from `^`.
        '~' => r"$\sim$",
        '|' => r"\textbar{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '≤' => r"$\le$",
        '≥' => r"$\ge$",
        '≠' => r"$\ne$",
        '≈' => r"$\approx$",
        '√' => r"$\surd$",
        '↑' => r"$\uparrow$",
        '×' => r"$\times$",
        '·' | '⋅' => r"$\cdot$",
        '÷' => r"$\div$",
        '−' => r"$-$",
        '¬' => r"$\neg$",
        '∧' => r"$\wedge$",
        '∨' => r"$\vee$",
        '→' => r"$\to$",
        '⊕' => r"$\oplus$",
        '∪' => r"$\cup$",
        '∩' => r"$\cap$",
        '∞' => r"$\infty$",
        '′' => r"$'$",
        '…' => r"\ldots{}",
        '%' | '_' | '$' | '&' | '#' | '{' | '}' => return format!("\\{c}").into(),
        // Braces keep `--` and `!`` from becoming ligatures, and `[` from opening an optional
        // argument.
        '-' | '[' | ']' | '`' => return format!("{{{c}}}").into(),
        ' '..='~'
        | '‘'
        | '’'
        | '“'
        | '”'
        | '–'
        | '—'
        | 'À'..='Ï'
        | 'Ñ'..='Ý'
        | 'ß'..='ï'
        | 'ñ'..='ý' => {
            return c.to_string().into();
        }
        _ => return beyond_latin(c).into(),
    })
}

/// Raised and lowered characters and Greek letters need no special font. Anything else does.
fn beyond_latin(c: char) -> String {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵃᵇᶜᵈᵉʲᵏᵐˣʸᶻ";
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    // From α and from Α. A name of one letter is the Latin letter that looks the same.
    const SMALL: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
        o pi rho varsigma sigma tau upsilon phi chi psi omega";
    const CAPITAL: &str =
        "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega";
    let plain: String = c.nfkc().collect();
    let greek = match plain.chars().next() {
        Some(letter @ 'α'..='ω') => SMALL.split(' ').nth(letter as usize - 'α' as usize),
        Some(letter @ 'Α'..='Ω') => CAPITAL.split(' ').nth(letter as usize - 'Α' as usize),
        _ => None,
    };
    match greek {
        Some(name) if name.len() == 1 => name.to_owned(),
        Some(name) => format!("$\\{name}$"),
        None if RAISED.contains(c) => format!("\\textsuperscript{{{}}}", latex(&plain)),
        None if LOWERED.contains(c) => format!("\\textsubscript{{{}}}", latex(&plain)),
        None => format!("\\glyph{{{:04X}}}{{{c}}}", u32::from(c)),
    }
}

pub(crate) fn latex_code(text: &str) -> String {
    format!("\\texttt{{{}}}", latex(text))
}

/// A column that wraps, and takes this share of the line.
pub(super) fn latex_paragraph_column(share: f32) -> String {
    format!(r">{{\raggedright\arraybackslash}}p{{{share:.2}\linewidth}}")
}

/// Code for a narrow column, in which a long number or name may break.
pub(super) fn latex_cell(text: &str) -> String {
    let words: Vec<_> = text.split(' ').map(breakable).collect();
    format!("\\texttt{{{}}}", words.join(" "))
}

fn breakable(word: &str) -> String {
    const MAX_UNBROKEN_CHARS: usize = 12;
    let letters: Vec<_> = word.graphemes(true).collect();
    letters
        .chunks(MAX_UNBROKEN_CHARS)
        .map(|piece| latex(&piece.concat()))
        .collect::<Vec<_>>()
        .join(r"\allowbreak{}")
}

/// Prose with its words set by `words` and its tokens by `token`.
pub(super) fn prose(prose: &Prose, words: fn(&str) -> String, token: fn(&str) -> String) -> String {
    prose
        .runs()
        .map(|(ink, text)| {
            if ink.is_code() {
                token(text)
            } else {
                words(text)
            }
        })
        .collect()
}
