//! The revision sheet. Its algorithms, precedences, rules and results all come from the code that
//! runs.

use std::collections::BTreeMap;

use crate::diagnosis::{Mistake, Way, describe_mistake, describe_rule, overrides_of};
use crate::explain::text::{align_columns, capitalised};
use crate::explain::{
    BlockKind, Cases, Ink, Listing, Prose, Row, Rows, Spacing, Terms, Text, code, marked,
    trace_rows,
};
use crate::machine::{Method, Run, Settings, StackCounts, Target};
use crate::syntax::{Fixity, Notation, Table};

pub(crate) const REVISION_TITLE: &str = "Revision sheet";

const EXAMPLE: &str = "a - (b + c) * d";
const POSTFIX_EXAMPLE: &str = "9 5 2 - /";

/// Each mistake that costs most marks, with an expression that it spoils.
const MISTAKES: [(Mistake, &str, Target); 5] = [
    (Mistake::TieStays, "a - b - c", Target::Postfix),
    (Mistake::PowerLeft, "a ^ b ^ c", Target::Postfix),
    (Mistake::PopOnce, "a - b * c + d", Target::Postfix),
    (Mistake::PopPastBracket, "a + (b - c) * d", Target::Postfix),
    (Mistake::PrefixTie, "a - b - c", Target::Prefix),
];

pub(crate) fn revision_sheet() -> Text {
    let mut sheet = Text::default();
    add_words(&mut sheet);
    add_precedence(&mut sheet);
    add_conversion(&mut sheet);
    add_evaluation(&mut sheet);
    add_other_directions(&mut sheet);
    add_special_cases(&mut sheet);
    add_cost(&mut sheet);
    add_mistakes(&mut sheet);
    sheet
}

fn run(text: &str, from: Notation, to: Target) -> Run {
    let settings = Settings {
        from,
        to: Some(to),
        method: Some(Method::Simple),
        ..Settings::default()
    };
    Run::new(text, settings)
}

fn converted(text: &str, from: Notation, to: Target) -> String {
    run(text, from, to).converted().unwrap_or_default()
}

fn add_item(sheet: &mut Text, term: &str, words: &str) {
    let term = marked(Ink::Strong, term);
    sheet.push(BlockKind::Item(None), format!("{term}: {words}"));
}

fn add_table(sheet: &mut Text, rows: &[Vec<String>]) {
    let lines: Vec<_> = align_columns(rows).collect();
    sheet.push(BlockKind::Code, lines.join("\n"));
}

fn add_words(sheet: &mut Text) {
    sheet.push(BlockKind::Heading, "Three notations, one tree");
    let postfix = code(converted(EXAMPLE, Notation::Infix, Target::Postfix));
    let prefix = code(converted(EXAMPLE, Notation::Infix, Target::Prefix));
    let infix = code(EXAMPLE);
    add_item(
        sheet,
        "Infix",
        &format!("{infix}, the tree in inorder, with brackets (parentheses)."),
    );
    add_item(
        sheet,
        "Postfix, or reverse Polish (RPN)",
        &format!("{postfix}, the tree in postorder."),
    );
    add_item(
        sheet,
        "Prefix, or Polish",
        &format!("{prefix}, the tree in preorder."),
    );
    add_item(
        sheet,
        "Why postfix",
        "it needs no brackets and no precedence, so a machine evaluates it in one pass with one \
         stack. A stack is last in, first out (LIFO).",
    );
}

fn add_precedence(sheet: &mut Text) {
    let mut levels: BTreeMap<i32, (Vec<&str>, Fixity)> = BTreeMap::new();
    for operator in Table::classic().operators.iter().filter(|it| it.is_infix()) {
        let level = levels
            .entry(operator.stack)
            .or_insert((Vec::new(), operator.fixity));
        level.0.push(&operator.symbol);
    }
    let mut rows = Vec::new();
    for (symbols, fixity) in levels.into_values().rev() {
        let side = if fixity == Fixity::Right {
            "right"
        } else {
            "left"
        };
        let words = format!("{side}-associative (groups {side}): the {side} one is done first");
        rows.push(vec![symbols.join(" "), words]);
    }
    sheet.push(
        BlockKind::Heading,
        "Precedence, from the highest (which binds tightest)",
    );
    add_table(sheet, &rows);
    sheet.push(
        BlockKind::Paragraph,
        "^ is a power, and % is the remainder of a division.",
    );
}

fn add_listing(sheet: &mut Text, run: &Run) {
    let mut lines = Vec::new();
    for line in Listing::at(run, &run.position(0), Cases::of(run)).lines {
        lines.push(match line.case {
            Some(case) => format!("  {case:10}{}", line.text),
            None => line.text,
        });
    }
    sheet.push(BlockKind::Code, lines.join("\n"));
}

fn add_conversion(sheet: &mut Text) {
    let run = run(EXAMPLE, Notation::Infix, Target::Postfix);
    sheet.push(
        BlockKind::Heading,
        "Infix to postfix: the shunting-yard algorithm",
    );
    add_listing(sheet, &run);
    sheet.push(
        BlockKind::Paragraph,
        "An operator also stops popping at a ( and at an empty stack.",
    );
    let [stack, output] = Row::headings(run.task(0));
    let mut rows = vec![["Symbol", stack, output].map(str::to_owned).to_vec()];
    for row in trace_rows(Terms::brief(&run), Rows::Symbol, None) {
        if row.task.scans_infix() {
            let [stack, output] = row.state.cells(row.task, Spacing::Spaced);
            rows.push(vec![
                row.state.token.unwrap_or("end".to_owned()),
                stack,
                output,
            ]);
        }
    }
    add_table(sheet, &rows);
}

fn add_evaluation(sheet: &mut Text) {
    let run = run(POSTFIX_EXAMPLE, Notation::Postfix, Target::Value);
    sheet.push(BlockKind::Heading, "Evaluating postfix");
    add_listing(sheet, &run);
    let rows = trace_rows(Terms::brief(&run), Rows::Symbol, None);
    let sums: Vec<_> = rows.filter_map(|row| row.working.map(code)).collect();
    let words = format!(
        "{} does {}.",
        code(POSTFIX_EXAMPLE),
        sums.join(", and then ")
    );
    sheet.push(BlockKind::Paragraph, words);
}

fn add_other_directions(sheet: &mut Text) {
    sheet.push(BlockKind::Heading, "The other directions");
    let tie = Mistake::PrefixTie.entry().rule;
    add_item(
        sheet,
        "To prefix",
        &format!("scan from the right, with ( and ) swapped, and reverse the output. {tie}"),
    );
    let prefix = run("- 9 4", Notation::Prefix, Target::Value);
    let order = describe_rule(Mistake::OperandsSwapped, &prefix.expression, Way::WithStack);
    add_item(
        sheet,
        "Evaluating prefix",
        &format!("scan from the right. {order}"),
    );
    let postfix = "a b c - -";
    let infix = code(converted(postfix, Notation::Postfix, Target::Infix));
    let words = format!(
        "join the two operands, and push that. {} is {infix}.",
        code(postfix)
    );
    add_item(sheet, "To infix", &words);
}

fn add_special_cases(sheet: &mut Text) {
    sheet.push(BlockKind::Heading, "Signs, functions and faults");
    let examples = [
        (
            "Unary minus",
            "it pops nothing, and is written ~.",
            "-a ^ b",
        ),
        (
            "A function",
            "it waits for its closing bracket.",
            "max(a + b, c)",
        ),
    ];
    for (term, rule, text) in examples {
        let postfix = code(converted(text, Notation::Infix, Target::Postfix));
        add_item(sheet, term, &format!("{rule} {} is {postfix}.", code(text)));
    }
    add_item(
        sheet,
        "Rank",
        "count +1 for an operand and -1 for a binary operator. Valid infix stays at 0 or 1, and \
         ends at 1.",
    );
}

fn add_cost(sheet: &mut Text) {
    let run = run(EXAMPLE, Notation::Infix, Target::Postfix);
    let deepest = StackCounts::of(&run, &run.phases[0]).deepest;
    sheet.push(BlockKind::Heading, "The cost");
    add_item(
        sheet,
        "Time",
        "O(n) for n tokens, since each is pushed and popped at most once.",
    );
    let words = format!(
        "O(n) at worst. The stack for {} gets {deepest} deep.",
        code(EXAMPLE)
    );
    add_item(sheet, "Space", &words);
}

fn add_mistakes(sheet: &mut Text) {
    sheet.push(BlockKind::Heading, "Mistakes to check for");
    for (mistake, text, to) in MISTAKES {
        let right = run(text, Notation::Infix, to);
        let wrong = right.again(|settings| settings.overrides = overrides_of(&[mistake.into()]));
        let about = capitalised(&describe_mistake(
            mistake,
            &right.expression,
            Way::WithStack,
        ));
        let right = code(right.converted().unwrap_or_default());
        let wrong = code(wrong.converted().unwrap_or_default());
        let words = format!("{about}:\n{} is {right}, not {wrong}.", code(text));
        sheet.push(BlockKind::Item(None), Prose::from(words));
    }
}
