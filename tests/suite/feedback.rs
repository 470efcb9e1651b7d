//! Checks the claims that feedback makes about wrong answers, against the answers themselves.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use shunt::{Notation, Options, evaluate};

use crate::run::piped;
use crate::support::trees::{Tree, parse, trees};

const OPERATORS: &[char] = &['+', '-', '*', '/'];
const TOKENS: [&str; 6] = ["a", "b", "+", "-", "*", "/"];

struct Case {
    tree: Tree,
    notation: Notation,
    answer: Vec<String>,
}

impl Case {
    fn written(&self, tree: &Tree) -> Vec<String> {
        let text = if self.notation == Notation::Prefix {
            tree.prefix()
        } else {
            tree.postfix()
        };
        text.split(' ').map(str::to_owned).collect()
    }

    /// Makes one slip in the answer.
    fn spoil(&mut self, (kind, one, other): (u8, Index, Index)) {
        let (at, to) = (one.index(self.answer.len()), other.index(self.answer.len()));
        match kind {
            0 => _ = self.answer.remove(at),
            1 => self.answer.insert(at, (*other.get(&TOKENS)).to_owned()),
            2 => self.answer[at] = (*other.get(&TOKENS)).to_owned(),
            3 => self.answer.swap(at, to),
            _ => {
                let moved = self.answer.remove(at);
                self.answer.insert(to, moved);
            }
        }
    }
}

fn cases(count: usize) -> Vec<Case> {
    let small = |tree: &Tree| {
        (5..16).contains(&tree.postfix().split(' ').count()) && !tree.postfix().contains('~')
    };
    let slips = proptest::collection::vec((0..5u8, any::<Index>(), any::<Index>()), 1..3);
    let notations = proptest::sample::select(&[Notation::Postfix, Notation::Prefix][..]);
    let strategy = (
        trees(&["a", "b", "c", "d"], OPERATORS).prop_filter("small", small),
        notations,
        slips,
    );
    let mut runner = TestRunner::deterministic();
    let case = |_| {
        let (tree, notation, slips) = strategy.new_tree(&mut runner).unwrap().current();
        let mut case = Case {
            tree,
            notation,
            answer: Vec::new(),
        };
        case.answer = case.written(&case.tree);
        slips.into_iter().for_each(|slip| case.spoil(slip));
        case
    };
    (0..count).map(case).collect()
}

/// The place and the text of each "token 3, +" in a sentence.
fn tokens_named(sentence: &str) -> Vec<(usize, String)> {
    let named = |rest: &str| {
        let (number, rest) = rest.split_once(", ")?;
        Some((number.parse::<usize>().ok()? - 1, rest[..1].to_owned()))
    };
    sentence.split("oken ").skip(1).filter_map(named).collect()
}

/// The answer after doing what the sentences say. Each token goes by its place in the answer, or by none if it is new.
fn mended(answer: &[String], sentences: &[&str]) -> Vec<String> {
    let mut tokens: Vec<_> = answer
        .iter()
        .cloned()
        .enumerate()
        .map(|(at, text)| (Some(at), text))
        .collect();
    let mut to_place = Vec::new();
    for sentence in sentences {
        let named = tokens_named(sentence);
        let find = |nth: usize| {
            tokens
                .iter()
                .position(|token| token.0 == Some(named[nth].0))
                .unwrap()
        };
        if let Some(rest) = sentence.strip_prefix("You left out ") {
            to_place.push((
                (None, rest[..1].to_owned()),
                rest.split_once(" belongs ").unwrap().1,
            ));
        } else if let Some((_, place)) = sentence.split_once(": it belongs ") {
            to_place.push((tokens.remove(find(0)), place));
        } else if let Some((_, text)) = sentence.split_once(", should be ") {
            let at = find(0);
            tokens[at] = (None, text.to_owned());
        } else if sentence.ends_with("does not belong there") {
            tokens.remove(find(0));
        } else if sentence.ends_with("have changed places") {
            let (one, other) = (find(0), find(1));
            tokens.swap(one, other);
        }
    }
    let gap =
        |tokens: &[(Option<usize>, String)], place: &str| match place.strip_prefix("after the ") {
            _ if place == "at the start" => Some(0),
            Some(new) => Some(
                tokens
                    .iter()
                    .position(|token| *token == (None, new[..1].to_owned()))?
                    + 1,
            ),
            None => Some(
                tokens
                    .iter()
                    .position(|token| token.0 == Some(tokens_named(place)[0].0))?
                    + 1,
            ),
        };
    assert!(
        to_place.len() < 2 || to_place[0].1 != to_place[1].1,
        "two tokens are sent to one place"
    );
    while let Some(next) = to_place
        .iter()
        .position(|(_, place)| gap(&tokens, place).is_some())
    {
        let (token, place) = to_place.remove(next);
        tokens.insert(gap(&tokens, place).unwrap(), token);
    }
    tokens.into_iter().map(|(_, text)| text).collect()
}

/// The operation that "subtracts b from a" describes. `that` is what the word "that" stands for.
fn deed(words: &str, operator: char, that: Option<&Tree>) -> Tree {
    let operands = words.split_once(' ').unwrap().1;
    let (first, second) = [" and ", " from ", " by "]
        .iter()
        .find_map(|word| operands.split_once(word))
        .unwrap();
    let [first, second] = [first, second].map(|text| parse(text).or(that.cloned()).unwrap().into());
    if operator == '-' {
        Tree::Binary(second, operator, first)
    } else {
        Tree::Binary(first, operator, second)
    }
}

fn has_part(tree: &Tree, part: &Tree) -> bool {
    tree == part
        || matches!(tree, Tree::Binary(left, _, right) if has_part(left, part) || has_part(right, part))
}

fn value(tree: &Tree) -> Option<String> {
    let text = tree
        .bracketed()
        .replace('a', "101")
        .replace('b', "37")
        .replace('c', "7919")
        .replace('d', "13");
    evaluate(&text, &Options::default())
        .ok()
        .map(|value| value.to_string())
}

/// Returns the kinds of claim that it found to check.
fn check_claims(case: &Case, feedback: &str, has_slips: bool) -> Vec<&'static str> {
    let mut checked = Vec::new();
    for (at, text) in tokens_named(feedback) {
        assert_eq!(case.answer[at], text);
        checked.push("token");
    }
    let sentences: Vec<_> = feedback.trim_end_matches('.').split(". ").collect();
    if has_slips && !feedback.contains("The two operands of") {
        assert_eq!(mended(&case.answer, &sentences), case.written(&case.tree));
        checked.push("repair");
    }
    let Some(meaning) = sentences
        .iter()
        .find_map(|sentence| sentence.strip_prefix("It means "))
    else {
        return checked;
    };
    let meant = parse(meaning.split(',').next().unwrap()).unwrap();
    assert_eq!(case.written(&meant), case.answer);
    checked.push("meaning");
    if meaning.contains("same value") {
        assert_eq!(value(&meant), value(&case.tree));
        checked.push("value");
    }
    for (own, should) in sentences
        .iter()
        .filter_map(|it| it.strip_prefix("Your ")?.split_once(", but it should "))
    {
        let operator = own.chars().next().unwrap();
        let does = deed(
            own[own
                .find(" adds")
                .or(own.find(" sub"))
                .or(own.find(" mul"))
                .or(own.find(" div"))
                .unwrap()..]
                .trim(),
            operator,
            None,
        );
        let Tree::Binary(_, _, last) = &does else {
            unreachable!()
        };
        assert!(
            has_part(&meant, &does) && has_part(&case.tree, &deed(should, operator, Some(last)))
        );
        assert_ne!(does, deed(should, operator, Some(last)));
        checked.push("operands");
    }
    checked
}

#[test]
fn every_claim_about_a_wrong_answer_is_true() {
    let cases = cases(1500);
    let row = |case: &Case| {
        format!(
            "s,{},{},{}\n",
            case.tree.bracketed(),
            case.answer.join(" "),
            case.notation
        )
    };
    let sheet = format!(
        "student,expression,answer,to\n{}",
        cases.iter().map(row).collect::<String>()
    );
    let marks = piped(&["grade", "-", "--format", "json"], sheet).json();
    assert_eq!(marks.len(), cases.len());
    let mut checked = BTreeMap::<_, usize>::new();
    // A rule's story counts the tokens of the question, and is checked by the simulated students.
    let has_no_rule =
        |mark: &serde_json::Value| mark["status"] == "wrong" && mark["mistakes"][0].is_null();
    for (case, mark) in cases
        .iter()
        .zip(&marks)
        .filter(|(_, mark)| has_no_rule(mark))
    {
        let has_slips = mark["slips"][0]
            .as_str()
            .is_some_and(|slip| slip != "other-notation");
        let claims = std::panic::catch_unwind(|| {
            check_claims(case, mark["feedback"].as_str().unwrap(), has_slips)
        });
        for kind in claims.unwrap_or_else(|_| panic!("{mark}")) {
            *checked.entry(kind).or_default() += 1;
        }
    }
    assert!(
        checked.len() == 5 && checked.values().all(|&count| count >= 5),
        "{checked:?}"
    );
}
