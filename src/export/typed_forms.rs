//! The usual ways to type a right answer, for a platform that matches letter for letter.

use crate::diagnosis::Question;
use crate::machine::{NodeId, Run, Target, Writer};
use crate::syntax::Notation;

/// Each spare pair of brackets doubles the forms, so with more than this only the likeliest are listed.
const MAX_PAIRS_COMBINED: usize = 4;

/// Our own form comes first, since Moodle shows that one as the right answer.
pub(super) fn right_forms(question: &Question) -> Vec<String> {
    let forms = match question.target() {
        Target::Infix => infix_forms(&question.right_run()),
        _ => polish_forms(&question.right_answer().unwrap_or_default()),
    };
    let mut distinct = Vec::new();
    for form in forms {
        if !distinct.contains(&form) {
            distinct.push(form);
        }
    }
    distinct
}

fn polish_forms(answer: &str) -> Vec<String> {
    let tokens: Vec<_> = answer.split(' ').collect();
    let is_operand = |token: &str| token.starts_with(char::is_alphanumeric);
    let spaced_where = |has_space: fn(bool, bool) -> bool| {
        let mut text = tokens[0].to_owned();
        for pair in tokens.windows(2) {
            text += if has_space(is_operand(pair[0]), is_operand(pair[1])) {
                " "
            } else {
                ""
            };
            text += pair[1];
        }
        text
    };
    let mut forms: Vec<_> = [" ", "", ", ", ","].map(|gap| tokens.join(gap)).into();
    forms.extend([
        // a b+c*
        spaced_where(|left, right| left && right),
        // a b+ c*
        spaced_where(|_, right| right),
        // +a *b c
        spaced_where(|left, _| left),
        // ab+ c*
        spaced_where(|left, right| !left && right),
        // ab + c *
        spaced_where(|left, right| !left || !right),
        // ab + cd ++
        spaced_where(|left, right| left != right),
    ]);
    forms
}

fn infix_forms(run: &Run) -> Vec<String> {
    let Some(root) = run.tree.root() else {
        return Vec::new();
    };
    let write = |nodes: &[NodeId]| {
        Writer {
            always_bracketed: nodes,
            ..run.writer()
        }
        .whole(root, Notation::Infix)
    };
    let fewest = write(&[]);
    // The root is the last of them.
    let spare: Vec<_> = (0..run.tree.count())
        .filter(|&node| write(&[node]) != fewest)
        .collect();
    let mut choices = vec![Vec::new()];
    if spare.len() <= MAX_PAIRS_COMBINED {
        for &node in &spare {
            let with_it: Vec<_> = choices
                .iter()
                .map(|choice| [&choice[..], &[node]].concat())
                .collect();
            choices.extend(with_it);
        }
    } else {
        choices.extend(spare.iter().map(|&node| vec![node]));
        choices.extend([spare[..spare.len() - 1].to_vec(), spare.clone()]);
    }
    let mut forms: Vec<_> = choices
        .iter()
        .map(|choice| write(choice))
        .flat_map(|text| [text.clone(), text.replace(' ', "")])
        .collect();
    forms.push(fewest.replace('(', "( ").replace(')', " )"));
    forms
}
