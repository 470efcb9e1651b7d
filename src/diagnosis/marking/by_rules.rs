//! What someone who follows given wrong rules writes, for any kind of typed answer.

use super::written_moves::written_kinds;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::catalogue::Mistake;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, overrides_of};
use crate::diagnosis::question::{Question, Wanted};
use crate::machine::{MoveKind, StackCounts, Target, moves_of, next_move_with, rewrite};
use crate::syntax::{Notation, read_plainly};

/// The answer of someone who follows these wrong rules, or `None` if they lead to an error. Moves
/// go only as far as the first wrong one, and brackets are the fewest.
pub(crate) fn answer_by(question: &Question, rules: &[WrongRule]) -> Option<String> {
    match question.wanted {
        Wanted::Result | Wanted::Stack(_) => question.result_with(rules).ok(),
        Wanted::Depth => {
            let run = question.run_with(rules);
            Some(StackCounts::of(&run, &run.phases[0]).deepest.to_string())
        }
        Wanted::Brackets => {
            let postfix = question.asking(Target::Postfix).result_with(rules).ok()?;
            let theirs = read_plainly(&postfix, Notation::Postfix, question.expression.table());
            rewrite(&theirs, Notation::Infix).ok()
        }
        Wanted::Fault => question.fault(),
        Wanted::Moves => {
            let kinds = moves_by(question, rules)?;
            let names: Vec<_> = kinds.iter().map(MoveKind::to_string).collect();
            Some(names.join(", "))
        }
    }
}

/// Whether a text that was typed is `theirs`, the wrong answer that these rules give.
pub(crate) fn says_the_same(
    question: &Question,
    text: &str,
    theirs: &str,
    rules: &[WrongRule],
) -> bool {
    if let Wanted::Moves = question.wanted {
        let mut written = written_kinds(question, text);
        written.push(MoveKind::Stop);
        return moves_by(question, rules).is_some_and(|kinds| written.starts_with(&kinds));
    }
    let Ok(answer) = Answer::read(question, text) else {
        return false;
    };
    answer.matches(theirs) || has_kept_brackets_elsewhere(&answer, theirs, rules)
}

/// Students put the brackets that they keep in many places.
fn has_kept_brackets_elsewhere(answer: &Answer<'_>, theirs: &str, rules: &[WrongRule]) -> bool {
    let keeps_brackets = rules.iter().any(|it| it.mistake == Mistake::BracketsKept);
    keeps_brackets && answer.has_needless_brackets() && answer.matches_but_for_brackets(theirs)
}

fn moves_by(question: &Question, rules: &[WrongRule]) -> Option<Vec<MoveKind>> {
    let run = question.right_run();
    let mut kinds = Vec::new();
    for (made, (_, right)) in moves_of(&run).enumerate() {
        let kind = next_move_with(&run, made, &overrides_of(rules))?.kind;
        kinds.push(kind);
        if kind != right.kind {
            break;
        }
    }
    Some(kinds)
}
