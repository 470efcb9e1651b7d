//! How courses write operators, where that differs from our tables.
//!
//! These are never part of the plain reading, in which `AND + mod` is a sum of two names. When that
//! reading fails, the text is read again under a table that has been widened by the spellings which
//! the text uses.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::operator::Operator;
use super::table::Table;
use super::vocabulary::Alias;
use crate::number::Operation::{self, *};
use crate::syntax::lexing::spelling::{continues_name, is_name, plain};

/// An operator that is written out as it was typed.
struct OwnOperator {
    /// A word may be in any letter case.
    text: &'static str,
    computes: Operation,
    binds_like: Operation,
}

const fn own(text: &'static str, computes: Operation, binds_like: Operation) -> OwnOperator {
    OwnOperator {
        text,
        computes,
        binds_like,
    }
}

const OWN_OPERATORS: [OwnOperator; 9] = [
    own("and", And, And),
    own("or", Or, Or),
    own("not", Not, Not),
    own("mod", Remainder, Remainder),
    own("div", Quotient, Divide),
    own("∨", Or, Or),
    own("¬", Not, Not),
    own("&", StrictAnd, And),
    own("|", StrictOr, Or),
];

/// How postfix and prefix write a factorial where `!` would be read as "not".
pub(crate) const FACTORIAL_WORD: &str = "fact";

/// Logic writes "and" so, and exams print a power so.
pub(crate) const WEDGES: [&str; 2] = ["∧", r"\wedge"];

/// Spellings that are written out in the table's own way.
const STAND_INS: &[Alias] = &[
    ("<>", NotEqual),
    ("•", Multiply),
    ("⊖", Negate),
    ("˜", Negate),
    ("∼", Negate),
    (r"\times", Multiply),
    (r"\cdot", Multiply),
    (r"\ast", Multiply),
    (r"\div", Divide),
    (r"\%", Remainder),
    (r"\bmod", Remainder),
    (r"\uparrow", Power),
    (r"\sqrt", Sqrt),
    (r"\le", LessOrEqual),
    (r"\leq", LessOrEqual),
    (r"\ge", GreaterOrEqual),
    (r"\geq", GreaterOrEqual),
    (r"\ne", NotEqual),
    (r"\neq", NotEqual),
    (r"\land", And),
    (r"\lor", Or),
    (r"\vee", Or),
    (r"\lnot", Not),
    (r"\neg", Not),
];

/// `table` with the spellings that `text` uses and the table lacks. It is the same table if there
/// are none.
pub(crate) fn widened(table: &Arc<Table>, text: &str) -> Arc<Table> {
    let text = plain(text);
    let mut stand_ins = Vec::new();
    for alias @ (spelling, computes) in STAND_INS {
        if text.contains(spelling)
            && !table.aliases.contains(alias)
            && table.find(*computes).is_some()
        {
            stand_ins.push(alias);
        }
    }
    let own_operators = own_operators_in(&text, table);
    if stand_ins.is_empty() && own_operators.is_empty() {
        return table.clone();
    }
    let mut operators = table.operators.clone();
    operators.extend(own_operators);
    loosen_word_not(&mut operators);
    Arc::new(rebuilt(table, operators, stand_ins))
}

/// `table` with `=` for equality, and so with no assignment. `None` if it has nothing to change.
pub(crate) fn with_equals_sign(table: &Table) -> Option<Arc<Table>> {
    if !table.is_built_in || table.find(Assign).is_none() {
        return None;
    }
    let operators = table
        .operators
        .iter()
        .filter(|operator| operator.computes != Assign)
        .cloned()
        .collect();
    Some(Arc::new(rebuilt(table, operators, vec![&("=", Equal)])))
}

/// `table` with the wedge for `meaning`, which is a power or "and". `None` if the table has no such
/// operation.
pub(crate) fn with_wedge(table: &Table, meaning: Operation) -> Option<Arc<Table>> {
    let like = table.find(meaning)?;
    let mut operators = table.operators.clone();
    let mut computes = meaning;
    if meaning == And && table.is_built_in {
        // A number here was more likely meant for a power, so it is refused, and not taken as true.
        computes = StrictAnd;
        operators.push(Operator {
            computes,
            ..like.clone()
        });
        operators.push(Operator::new(
            WEDGES[0],
            WEDGES[0],
            computes,
            like.fixity,
            like.stack,
        ));
    }
    let aliases = WEDGES.map(|wedge| (wedge, computes));
    Some(Arc::new(rebuilt(
        table,
        operators,
        aliases.iter().collect(),
    )))
}

pub(crate) fn has_wedge(text: &str) -> bool {
    WEDGES.iter().any(|wedge| plain(text).contains(wedge))
}

/// Whether this operator is one that a text has brought with it.
pub(crate) fn is_own_operator(operator: &Operator) -> bool {
    operator.polish == FACTORIAL_WORD
        || operator.symbol == WEDGES[0]
        || OWN_OPERATORS
            .iter()
            .any(|own| own.text.eq_ignore_ascii_case(&operator.symbol))
}

/// Whether `typed` is read as something else only when the plain reading has failed.
pub(crate) fn is_stand_in(typed: &str, computes: Operation) -> bool {
    (typed, computes) == ("=", Equal) || STAND_INS.contains(&(typed, computes))
}

fn own_operators_in(text: &str, table: &Table) -> Vec<Operator> {
    if !table.is_built_in {
        return Vec::new();
    }
    let words = text
        .split(|c| !continues_name(c))
        .map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
    let words: BTreeSet<_> = words.collect();
    let mut found = Vec::new();
    for own in &OWN_OPERATORS {
        let Some(like) = table.find(own.binds_like) else {
            continue;
        };
        let spellings: Vec<&str> = if is_name(own.text) {
            words
                .iter()
                .copied()
                .filter(|word| word.eq_ignore_ascii_case(own.text))
                .collect()
        } else {
            text.matches(own.text).take(1).collect()
        };
        for typed in spellings {
            found.push(Operator::new(
                typed,
                typed,
                own.computes,
                like.fixity,
                like.stack,
            ));
        }
    }
    if words.contains(FACTORIAL_WORD)
        && let Some(factorial) = table.find(Factorial)
    {
        found.push(Operator {
            polish: FACTORIAL_WORD.to_owned(),
            ..factorial.clone()
        });
    }
    found.retain(|new| {
        !table
            .operators
            .iter()
            .any(|old| old.symbol == new.symbol && old.polish == new.polish)
    });
    found
}

/// The word `not` binds just more tightly than `and`. Any operator that has that precedence moves
/// up to make room.
fn loosen_word_not(operators: &mut [Operator]) {
    let Some(and) = operators.iter().find(|operator| operator.computes == And) else {
        return;
    };
    let precedence = and.stack + 1;
    let needs_room = operators.iter().any(is_word_not)
        && operators
            .iter()
            .any(|operator| operator.stack == precedence && !is_word_not(operator));
    for operator in operators {
        if is_word_not(operator) {
            operator.stack = precedence;
        } else if needs_room && operator.stack >= precedence {
            operator.input += 1;
            operator.stack += 1;
        }
    }
}

fn is_word_not(operator: &Operator) -> bool {
    operator.computes == Not && operator.is_word()
}

fn rebuilt(table: &Table, operators: Vec<Operator>, aliases: Vec<&Alias>) -> Table {
    let mut rebuilt = if table.is_built_in {
        Table::built_in(&table.name, operators)
    } else {
        table.clone()
    };
    rebuilt.aliases = table.aliases.iter().chain(aliases).copied().collect();
    rebuilt.index_spellings();
    rebuilt
}
