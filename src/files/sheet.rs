//! A class's answers, from a spreadsheet as it was really saved.

/// One row under the header.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct SheetRow {
    pub line: u64,
    pub student: String,
    pub expression: String,
    pub answer: String,
    /// The optional columns that say what was asked.
    pub from: String,
    pub to: String,
    pub drill: String,
    /// Whether it has text beyond the last column, as when an answer's commas were not quoted.
    pub overflows: bool,
}

const NEEDED: [&str; 3] = ["student", "expression", "answer"];

pub(crate) fn read_sheet(text: &str) -> Result<Vec<SheetRow>, String> {
    let Header { start, lines_before, delimiter, names } = find_header(text)?;
    let column = |name: &str| names.iter().position(|known| known == name);
    if let Some(twice) = NEEDED.iter().find(|&name| names.iter().filter(|known| known == name).count() > 1) {
        return Err(format!("line {}: there are two columns called {twice}", lines_before + 1));
    }
    let (mut entries, body) = (Vec::new(), &text[start..]);
    let (mut rows, mut row) = (reader(body, delimiter), csv::StringRecord::new());
    let (mut line, mut counted) = (lines_before + 1, 0);
    while rows.read_record(&mut row).map_err(|error| error.to_string())? {
        let raw = &body[counted..rows.position().byte() as usize];
        let row_line = line + (raw.len() - raw.trim_start_matches('\n').len()) as u64;
        line += raw.matches('\n').count() as u64;
        counted += raw.len();
        // An open quote would swallow the rows after it, and no row may be dropped.
        let swallowed = |cell: &str| {
            cell.lines().skip(1).any(|line| line.matches(char::from(delimiter)).count() >= NEEDED.len() - 1)
        };
        if row.iter().any(swallowed) {
            return Err(format!("line {row_line}: a quotation mark is not closed, so later rows run into this one"));
        }
        let cell = |name: &str| column(name).and_then(|at| row.get(at)).map(unguarded).unwrap_or_default().to_owned();
        let [student, expression, answer] = NEEDED.map(cell);
        // Sheets that were joined end to end repeat their header.
        let is_header = [&student, &expression, &answer].map(|cell| heading(cell)) == NEEDED;
        if !is_header && row.iter().any(|cell| !cell.trim().is_empty()) {
            let overflows = row.iter().skip(names.len()).any(|cell| !cell.trim().is_empty());
            entries.push(SheetRow {
                line: row_line,
                student,
                expression,
                answer,
                from: cell("from"),
                to: cell("to"),
                drill: cell("drill"),
                overflows,
            });
        }
    }
    Ok(entries)
}

struct Header {
    start: usize,
    lines_before: u64,
    delimiter: u8,
    names: Vec<String>,
}

/// The first line that has all three names, under any of the delimiters.
fn find_header(text: &str) -> Result<Header, String> {
    const MOST_TITLE_LINES: usize = 100;
    let (mut start, mut fewest_missing) = (0, NEEDED.to_vec());
    for (lines_before, line) in (0..).zip(text.split_inclusive('\n').take(MOST_TITLE_LINES)) {
        for delimiter in *b",;\t" {
            let names: Vec<_> = reader(line, delimiter)
                .records()
                .flatten()
                .take(1)
                .flat_map(|row| row.iter().map(heading).collect::<Vec<_>>())
                .collect();
            let missing: Vec<_> = NEEDED.into_iter().filter(|name| !names.iter().any(|known| known == name)).collect();
            if missing.is_empty() {
                return Ok(Header { start, lines_before, delimiter, names });
            } else if missing.len() < fewest_missing.len() {
                fewest_missing = missing;
            }
        }
        start += line.len();
    }
    Err(format!(
        "it needs a header row with student, expression and answer, between commas, semicolons or tabs; missing: {}",
        fewest_missing.join(", ")
    ))
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

fn heading(cell: &str) -> String {
    cell.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase()
}

/// A cell without the `'` that keeps it text, or the quotes that a space after the delimiter left on it.
fn unguarded(cell: &str) -> &str {
    let cell = cell.trim();
    let cell = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell);
    cell.strip_prefix('\'').unwrap_or(cell)
}
