//! The usual ways to type a right answer, for a platform that matches letter for letter.

use crate::diagnosis::{Question, Wanted, judge_briefly};
use crate::machine::{NodeId, Run, Target, Writer};
use crate::syntax::Notation;

/// Each spare pair of brackets doubles the forms, so with more than this only the likeliest are
/// listed.
const MAX_PAIRS_COMBINED: usize = 4;

/// The usual forms that `grade` marks right too. Our own comes first, since Moodle shows that one
/// as the right answer.
pub(super) fn right_forms(question: &Question) -> Vec<String> {
    let key = question.key().unwrap_or_default();
    let forms = match (&question.wanted, question.target()) {
        (Wanted::Stack(_), _) => stack_forms(&key),
        (Wanted::Brackets, _) => vec![key.replace(' ', "")],
        (Wanted::Result, Target::Infix) => infix_forms(&question.right_run()),
        (Wanted::Result, Target::Value) => value_forms(&key),
        (Wanted::Result, Target::Postfix | Target::Prefix) => polish_forms(&key),
        (Wanted::Depth | Wanted::Fault | Wanted::Moves, _) => Vec::new(),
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
    let mut forms: Vec<_> = [" ", "", ", ", ","].map(|gap| tokens.join(gap)).into();
    forms.extend([
        // a b+c*
        spaced_where(&tokens, |left, right| left && right),
        // a b+ c*
        spaced_where(&tokens, |_, right| right),
        // +a *b c
        spaced_where(&tokens, |left, _| left),
        // ab+ c*
        spaced_where(&tokens, |left, right| !left && right),
        // ab + c *
        spaced_where(&tokens, |left, right| !left || !right),
        // ab + cd ++
        spaced_where(&tokens, |left, right| left != right),
    ]);
    forms
}

/// The tokens, with a space between two if `has_space` says so. That is told whether each of the
/// two is an operand.
fn spaced_where(tokens: &[&str], has_space: fn(bool, bool) -> bool) -> String {
    let mut text = tokens[0].to_owned();
    for pair in tokens.windows(2) {
        if has_space(is_operand(pair[0]), is_operand(pair[1])) {
            text.push(' ');
        }
        text += pair[1];
    }
    text
}

fn is_operand(token: &str) -> bool {
    token.starts_with(char::is_alphanumeric)
}

fn infix_forms(run: &Run) -> Vec<String> {
    let Some(root) = run.tree.root() else {
        return Vec::new();
    };
    let fewest = with_brackets(run, root, &[]);
    // The root is the last of them.
    let spare: Vec<_> = (0..run.tree.count())
        .filter(|&node| with_brackets(run, root, &[node]) != fewest)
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
        .map(|choice| with_brackets(run, root, choice))
        .flat_map(|text| [text.clone(), text.replace(' ', "")])
        .collect();
    forms.push(fewest.replace('(', "( ").replace(')', " )"));
    forms
}

/// The infix, with brackets round these nodes even if they need none.
fn with_brackets(run: &Run, root: NodeId, nodes: &[NodeId]) -> String {
    let writer = Writer {
        always_bracketed: nodes,
        ..run.writer()
    };
    writer.whole(root, Notation::Infix)
}
