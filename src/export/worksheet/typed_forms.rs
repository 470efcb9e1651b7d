//! The usual ways to type a right answer, for a platform that matches letter for letter.

use crate::diagnosis::{Question, Wanted, judge_briefly};
use crate::machine::{NodeId, Run, Target, Writer};
use crate::syntax::Notation;

/// Each spare pair of brackets doubles the forms, so with more than this only the likeliest are listed.
const MAX_PAIRS_COMBINED: usize = 4;

/// Only those that `grade` marks right too. Our own comes first, since Moodle shows that one as the right answer.
pub(super) fn right_forms(question: &Question) -> Vec<String> {
    let key = question.key().unwrap_or_default();
    let forms = match (&question.wanted, question.target()) {
        (Wanted::Stack(_), _) => stack_forms(&key),
        (Wanted::Brackets, _) => vec![key.replace(' ', "")],
        (_, Target::Infix) => infix_forms(&question.right_run()),
        (_, Target::Value) => value_forms(&key),
        _ => polish_forms(&key),
    };
    let mut distinct = vec![key];
    for form in forms {
        if !distinct.contains(&form) && is_right(question, &form) {
            distinct.push(form);
        }
    }
    distinct
}

pub(super) fn is_right(question: &Question, form: &str) -> bool {
    judge_briefly(question, form).is_ok_and(|verdict| verdict.is_right())
}

fn stack_forms(key: &str) -> Vec<String> {
    let items = if key == "empty" {
        String::new()
    } else {
        key.replace(", ", " ")
    };
    let mut forms = Vec::new();
    for gap in [" ", ", ", ",", ""] {
        let bare = items.replace(' ', gap);
        forms.extend([format!("[{bare}]"), format!("[ {bare} ]"), bare]);
    }
    forms.retain(|form| !form.is_empty());
    forms
}

/// A number as a fraction and as decimals, or a truth value as a digit.
fn value_forms(key: &str) -> Vec<String> {
    const MAX_DENOMINATOR: u32 = 1000;
    let (top, bottom) = key.split_once('/').unwrap_or((key, "1"));
    let (Ok(top), Ok(bottom)) = (top.parse::<f64>(), bottom.parse::<f64>()) else {
        return vec!["1".to_owned(), "0".to_owned()];
    };
    let value = top / bottom;
    let mut forms = vec![value.to_string()];
    forms.extend((2..=6).map(|places| format!("{value:.places$}")));
    let mut denominators = (1..=MAX_DENOMINATOR).map(f64::from);
    let exact = denominators.find(|it| (value * it).round() / it == value);
    forms.extend(
        exact
            .filter(|&it| it > 1.0)
            .map(|it| format!("{}/{it}", (value * it).round())),
    );
    let with_commas: Vec<_> = forms.iter().map(|form| form.replace('.', ",")).collect();
    let without_zero = forms[0].strip_prefix("0.").map(|rest| format!(".{rest}"));
    forms
        .into_iter()
        .chain(with_commas)
        .chain(without_zero)
        .collect()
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
