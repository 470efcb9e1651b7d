//! Sheets as people and spreadsheets really leave them.

use std::io::{Cursor, Write};

use super::sheets::{column, grade, marks};
use crate::limits::capped;
use crate::run::{Ran, piped};

fn statuses(ran: &Ran) -> Vec<String> {
    let status = |row: &serde_json::Value| row["status"].as_str().unwrap().to_owned();
    ran.json().iter().map(status).collect()
}

fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A tab's name, its rows with `|` between the cells, and its merged ranges. A name that starts
/// with `.` is hidden.
type Tab<'a> = (&'a str, &'a [&'a str], &'a [&'a str]);

/// A cell that starts with `#` is a number. One that starts with `=` is a formula, with any value
/// after a second `=`.
fn xlsx(tabs: &[Tab<'_>]) -> Vec<u8> {
    let mut sheets = String::new();
    let mut links = String::new();
    let mut files = Vec::new();
    for (number, (name, rows, merged)) in (1..).zip(tabs) {
        let state = if name.starts_with('.') {
            "hidden"
        } else {
            "visible"
        };
        sheets += &format!(
            r#"<sheet name="{name}" sheetId="{number}" state="{state}" r:id="r{number}"/>"#
        );
        links += &format!(
            r#"<Relationship Id="r{number}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/{number}.xml"/>"#
        );
        let mut xml = "<worksheet><sheetData>".to_owned();
        for (line, row) in (1..).zip(*rows) {
            xml += &format!(r#"<row r="{line}">"#);
            for (letter, cell) in ('A'..).zip(row.split('|')).filter(|it| !it.1.is_empty()) {
                xml += &format!(r#"<c r="{letter}{line}"{}</c>"#, xlsx_cell(cell));
            }
            xml += "</row>";
        }
        let merged: String = merged
            .iter()
            .map(|it| format!(r#"<mergeCell ref="{it}"/>"#))
            .collect();
        xml += &format!("</sheetData><mergeCells>{merged}</mergeCells></worksheet>");
        files.push((format!("xl/worksheets/{number}.xml"), xml));
    }
    files.push((
        "xl/workbook.xml".into(),
        format!("<workbook><sheets>{sheets}</sheets></workbook>"),
    ));
    files.push((
        "xl/_rels/workbook.xml.rels".into(),
        format!("<Relationships>{links}</Relationships>"),
    ));
    let root = r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#;
    files.push(("_rels/.rels".into(), root.into()));
    archive(&Vec::from_iter(
        files
            .iter()
            .map(|(name, text)| (name.as_str(), text.as_str())),
    ))
}

fn xlsx_cell(cell: &str) -> String {
    if let Some(number) = cell.strip_prefix('#') {
        return format!("><v>{number}</v>");
    }
    match cell
        .strip_prefix('=')
        .map(|it| it.split_once('=').unwrap_or((it, "")))
    {
        Some((formula, value)) => format!("><f>{formula}</f><v>{value}</v>"),
        None => format!(r#" t="inlineStr"><is><t>{cell}</t></is>"#),
    }
}

fn ods(tables: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    );
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        (
            "META-INF/manifest.xml",
            "<manifest:manifest></manifest:manifest>",
        ),
        ("content.xml", &content),
    ])
}

/// A cell may have attributes before a `>`.
fn ods_table(name: &str, rows: &[&str]) -> String {
    let mut xml = format!(r#"<table:table table:name="{name}">"#);
    for row in rows {
        xml += "<table:table-row>";
        for cell in row.split('|') {
            xml += &match cell.split_once('>').unwrap_or(("", cell)) {
                (_, "") => "<table:covered-table-cell/>".to_owned(),
                (more, text) => format!(
                    r#"<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>"#
                ),
            };
        }
        xml += "</table:table-row>";
    }
    xml + "</table:table>"
}

fn grade_bytes(bytes: Vec<u8>) -> Ran {
    piped(&["grade", "-", "--format", "json"], bytes)
}

fn grade_tab(rows: &[&str], merged: &[&str]) -> Ran {
    grade_bytes(xlsx(&[("Marks", rows, merged)]))
}

#[test]
fn an_option_s_letter_is_no_part_of_the_answer() {
    for [right, wrong] in [
        ["B) ", "A) "],
        ["(b) ", "(a) "],
        ["c. ", "d. "],
        ["2) ", "1) "],
        ["[C] ", "[A] "],
        ["B: ", "A: "],
        ["B)", "A)"],
    ] {
        let answers = [format!("{right}abc*+"), format!("{wrong}ab+c*")];
        for question in [
            "Postfix of a + b * c?",
            "Postfix of a + b * c? A) ab+c* B) abc*+ C) a+bc*",
        ] {
            let (marks, ran) = column(question, &[&answers[0], &answers[1]]);
            assert_eq!(marks, ["right", "wrong"], "{ran:?}");
            assert_eq!(ran.json()[1]["mistakes"][0], "no-precedence");
        }
    }
    assert_eq!(
        column("Evaluate 2 + 3 * 4", &["C) 14", "A) 20"]).0,
        ["right", "wrong"]
    );
    let infix = "student,expression,answer,from\ns,a b +,(a) + b,postfix\n";
    assert_eq!(statuses(&grade(infix)), ["right"]);
}

#[test]
fn a_model_answer_is_never_marked_in_place_of_the_student_s() {
    for header in [
        "Answer,Student answer",
        "Answer,Response",
        "Model answer,Answer",
        "Correct answer,Given answer",
    ] {
        let sheet =
            format!("Student,Expression,{header}\ns1,a-b-c,ab-c-,ab-c-\ns2,a-b-c,ab-c-,abc--\n");
        assert_eq!(statuses(&grade(&sheet)), ["right", "wrong"], "{header}");
    }
    for header in ["Answer,Wrote", "Student answer,Response"] {
        let ran = grade(&format!(
            "Student,Expression,{header}\ns1,a-b-c,ab-c-,ab-c-\ns2,a-b-c,ab-c-,abc--\n"
        ));
        ran.assert_fails(2, "could be in any of");
        assert_eq!(ran.out, "");
    }
    let unanswered = "student,expression,answer,student answer\ns1,a-b-c,ab-c-,\n";
    assert_eq!(statuses(&grade(unanswered)), ["blank"]);
    let remarks = "student,expression,answer,response\ns1,a-b-c,abc--,See me\n";
    assert_eq!(statuses(&grade(remarks)), ["wrong"]);
    let wide =
        "Name,Convert a-b-c,Convert a-b-c (model answer)\nAnswer key,ab-c-,ab-c-\ns1,abc--,ab-c-\n";
    assert_eq!(marks(&grade(wide)), ["s1 | a-b-c | wrong"]);
}

#[test]
fn words_on_brackets_are_heeded() {
    let answers = ["(a+(b*c))", "a+b*c"];
    for question in [
        "Give the fully parenthesised infix of a b c * +",
        "Fully bracket a + b * c",
        "Bracket every operation: a+b*c",
    ] {
        assert_eq!(
            column(question, &answers).0,
            ["right", "wrong"],
            "{question}"
        );
    }
    assert_eq!(
        column(
            "Convert the fully parenthesized (a+(b*c)) to postfix",
            &["abc*+"]
        )
        .0,
        ["right"]
    );
    let (marks, ran) = column(
        "Write a b c * + in infix, with no unnecessary brackets",
        &answers,
    );
    assert!(marks.is_empty());
    ran.assert_fails(1, "forbid spare brackets");
}

#[test]
fn a_row_that_is_not_whole_is_left_out_and_the_rest_are_marked() {
    let results = "time,expression,step,question,student,answer,correct,mistake\n\
        t,a-b,0,\"What, in postfix?\",s1,ab-,true,\nt,a-b,0,\"What, in postfix?\",s2,ab-,true,\n";
    let row = "t,a-b,0,\"What, in postfix?\",s3,ba-,false,";
    for end in 1..row.len() {
        for rest in ["", "\nt,a+b,0,\"What, in postfix?\",s4,ab+,true,\n"] {
            let ran = grade(&format!("{results}{}{rest}", &row[..end]));
            assert_eq!(
                ran.json().len(),
                2 + usize::from(!rest.is_empty()),
                "{ran:?}"
            );
            ran.assert_fails(0, "line 4 is not a whole row");
        }
    }
    for sheet in [
        "Name,a-b,a+b\ns1,ab-,ab+\ns2,a",
        "Name,a-b,a+b\ns1,ab-,ab+\ns2,ab-,\"a b",
    ] {
        assert_eq!(statuses(&grade(sheet)), ["right", "right"]);
        grade(sheet).assert_fails(0, "line 3 is not a whole row");
    }
}

#[test]
fn a_note_in_the_margin_is_neither_a_heading_nor_an_answer() {
    let rows = [
        "Name|a-b-c||Remind them of a+b*c",
        "s1|ab-c-|late",
        "||||see over",
        "s2|ab-c-",
        "Marked on Friday",
    ];
    assert_eq!(statuses(&grade_tab(&rows, &["A5:B5"])), ["right", "right"]);
    assert_eq!(statuses(&grade("Name,a-b-c\ns1,ab-c-,,late\n")), ["right"]);
}

#[test]
fn a_merged_cell_stands_in_each_of_its_places() {
    let wanted = ["s1 | a-b | right", "s1 | 8 2 / | wrong"];
    for second in [
        "|Answer|Points|Points|Answer",
        "Name|Response|Mark|Model|Response",
    ] {
        let rows = [
            "Name|Convert a-b||Evaluate 8 2 /",
            second,
            "s1|ab-|#1|#4|#0.25",
        ];
        assert_eq!(
            marks(&grade_tab(&rows, &["A1:A2", "B1:C1", "D1:E1"])),
            wanted
        );
    }
    let unclear = grade_tab(
        &["Name|Evaluate 8 2 /", "|Eins|Zwei", "s1|#4|#1"],
        &["A1:A2", "B1:C1"],
    );
    unclear.assert_fails(1, "nothing says which has the answers");
    let rows = ["student|expression|answer", "s1|a-b|ab-", "|a+b|ab+"];
    let wanted = ["s1 | a-b | right", "s1 | a+b | right"];
    assert_eq!(marks(&grade_tab(&rows, &["A2:A1048576"])), wanted);
    let rows = [
        rows[0],
        "table:number-rows-spanned=\"2\">s1|a-b|ab-",
        rows[2],
    ];
    assert_eq!(marks(&grade_bytes(ods(&ods_table("Marks", &rows)))), wanted);
}

#[test]
fn the_first_visible_sheet_is_marked_and_the_others_are_named() {
    let header = "student|expression|answer";
    let old = [header, "old|a-b|ab-"];
    let new = [header, "new|a-b|ab-"];
    let ran = grade_bytes(xlsx(&[
        (".Old", &old, &[]),
        ("Now", &new, &[]),
        ("Also", &old, &[]),
    ]));
    assert_eq!(marks(&ran), ["new | a-b | right"]);
    ran.assert_fails(0, "\"Now\" is marked, and not \".Old\" (hidden), \"Also\"");
    let ran = grade_bytes(ods(&(ods_table("Now", &new) + &ods_table("Also", &old))));
    assert_eq!(marks(&ran), ["new | a-b | right"]);
    let unclear = ["student|expression|answer|answer", "s|a-b|ab-|ba-"];
    grade_bytes(xlsx(&[("Now", &unclear, &[]), ("Also", &old, &[])]))
        .assert_fails(2, "in its sheet \"Now\"");
    grade_bytes(xlsx(&[(".Old", &old, &[])])).assert_fails(2, "a hidden one is not read");
}

#[test]
fn an_answer_that_a_spreadsheet_changed_is_neither_wrong_nor_blank() {
    let cases = [
        ("1 + 2|#12|prefix", "unreadable"),
        ("1 - 2|#-12|postfix", "unreadable"),
        ("a + b|=+ab|prefix", "unreadable"),
        ("1 + 2 * 3|=+1*23=23|prefix", "unreadable"),
        ("1 - 2|#-12|prefix", "right"),
        ("0 - 3 / 4|=-3/4=-0.75|value", "right"),
        ("1 + 2 + 3|#12|prefix", "wrong"),
        ("1 + 2|12|prefix", "wrong"),
    ];
    for (row, status) in cases {
        let ran = grade_tab(&["student|expression|answer|to", &format!("s|{row}")], &[]);
        assert_eq!(statuses(&ran), [status], "{row}");
    }
}

#[test]
fn a_small_workbook_that_would_fill_the_memory_is_refused() {
    let spaces = r#"table:number-columns-repeated="100">x<text:s text:c="32000"/>y"#;
    let text = "x".repeat(30_000);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bomb");
    let rows = text + &"|".repeat(24) + "x";
    let merged = vec!["A1:Y1"; 10_000];
    for bytes in [
        ods(&ods_table("Marks", &[spaces; 300])),
        ods(&r#"<table:table-row><table:table-cell table:number-columns-repeated="16000"/><table:table-cell/></table:table-row>"#.repeat(1000)),
        archive(&[("xl/sharedStrings.xml", &"<si/>".repeat(2_200_000))]),
        xlsx(&[("Marks", &[&rows], &merged)]),
    ] {
        std::fs::write(&file, bytes).unwrap();
        capped(&["grade", file.to_str().unwrap()], "").assert_fails(2, "the limit of 64 MiB");
    }
}
