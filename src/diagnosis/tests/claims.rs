//! Every kind of question is answered wrongly. Then the feedback is carried out, or checked against
//! the textbook.

use std::collections::BTreeMap;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::carrying_out::{carry_out, numbers_in};
use super::*;
use crate::choice::Choice;
use crate::diagnosis::Ids;
use crate::explain::Prose;
use crate::random::Random;
use crate::support::textbook::{self, Conversion, Making};
use crate::support::trees::{Tree, parse, trees};

const LETTERS: &[&str] = &["a", "b", "c", "d"];
const DIGITS: &[&str] = &["2", "3", "5", "7"];
const TOKENS: [&str; 6] = ["a", "b", "+", "-", "*", "/"];

struct Trial {
    random: Random,
    /// How often each kind of claim was checked.
    checked: BTreeMap<String, usize>,
}

fn words(text: &str) -> Vec<String> {
    textbook::tokens(text, false)
}

fn sentences(verdict: &Verdict) -> Vec<String> {
    feedback(verdict, Ids::Hidden)
        .iter()
        .map(|it| it.plain())
        .collect()
}

/// What follows `opening` in the feedback, as far as the end of that sentence.
fn after(verdict: &Verdict, opening: &str) -> Option<String> {
    let text = sentences(verdict).join(" ") + " ";
    let (_, rest) = text.split_once(opening)?;
    Some(rest.split_once(". ")?.0.to_owned())
}

/// The answer as the textbook writes it. Infix has every bracket.
fn written(tree: &Tree, notation: Notation) -> Vec<String> {
    words(&match notation {
        Notation::Postfix => tree.postfix(),
        Notation::Prefix => tree.prefix(),
        Notation::Infix => tree.bracketed(),
    })
}

fn is_bracket(token: &str) -> bool {
    token == "(" || token == ")"
}

/// A minus may stand for a sign.
fn agree(given: &str, right: &str) -> bool {
    given == right || (given, right) == ("-", "~")
}

fn ends_operand(token: &str) -> bool {
    token == ")" || LETTERS.contains(&token)
}

/// A plus with no left operand changes nothing, so shunt does not count it as a token.
fn has_plus_sign(infix: &[String]) -> bool {
    (0..infix.len()).any(|at| infix[at] == "+" && (at == 0 || !ends_operand(&infix[at - 1])))
}

fn has_long_name(text: &str) -> bool {
    words(text).iter().any(|word| word.len() > 1) || text.contains("**") || text.contains("//")
}

fn is_right(question: &Question, tree: &Tree, answer: &[String]) -> bool {
    match (&question.wanted, question.target().notation().unwrap()) {
        (Wanted::Brackets, _) => answer == written(tree, Notation::Infix),
        (_, Notation::Infix) => parse(&answer.join(" ")).as_ref() == Some(tree),
        (_, notation) => {
            let right = written(tree, notation);
            answer.len() == right.len()
                && answer.iter().zip(&right).all(|(it, ours)| agree(it, ours))
        }
    }
}

impl Trial {
    fn count(&mut self, claim: &str) {
        *self.checked.entry(claim.to_owned()).or_default() += 1;
    }

    /// Makes one or two slips.
    fn spoil(&mut self, mut answer: Vec<String>, spare: &[&str]) -> Vec<String> {
        for _ in 0..=self.random.below(2) {
            if answer.is_empty() {
                answer.push(spare[0].to_owned());
            }
            let at = self.random.below(answer.len());
            let to = self.random.below(answer.len());
            let other = self.random.pick(spare).unwrap().to_owned();
            match self.random.below(5) {
                0 => {
                    answer.remove(at);
                }
                1 => answer.insert(at, other),
                2 => answer[at] = other,
                3 => answer.swap(at, to),
                _ => {
                    let moved = answer.remove(at);
                    answer.insert(to, moved);
                }
            }
        }
        answer
    }

    /// Takes some pairs of brackets out, and may put one round any run of operands.
    fn spoil_brackets(&mut self, infix: Vec<String>) -> Vec<String> {
        let mut answer = Vec::new();
        let mut is_kept = Vec::new();
        for token in infix {
            if token == "(" {
                is_kept.push(!self.random.one_in(4));
            }
            if !is_bracket(&token) || is_kept[is_kept.len() - 1] {
                answer.push(token.clone());
            }
            if token == ")" {
                is_kept.pop();
            }
        }
        let operands: Vec<_> = (0..answer.len())
            .filter(|&at| LETTERS.contains(&&*answer[at]))
            .collect();
        let ends = [(); 2].map(|()| self.random.pick(&operands).unwrap());
        if ends[0] < ends[1] {
            answer.insert(ends[1] + 1, ")".to_owned());
            answer.insert(ends[0], "(".to_owned());
        }
        answer
    }

    fn expression(&mut self, question: &Question, tree: &Tree, notation: Notation) {
        let mut answer = written(tree, notation);
        let has_only_wrong_brackets = notation == Notation::Infix && !self.random.one_in(3);
        if has_only_wrong_brackets {
            answer = self.spoil_brackets(answer);
        } else {
            answer = self.spoil(answer, &TOKENS);
        }
        let text = answer.join(if self.random.one_in(2) { " " } else { "" });
        let verdict = judge(question, &text).unwrap();
        let slips = match verdict.diagnosis() {
            Some(diagnosis) => diagnosis.slips.clone(),
            None => Vec::from_iter(verdict.spoiling_slip.clone()),
        };
        // Letters that touch are one name in infix, and its reader has liberties that the textbook
        // lacks.
        let is_balanced = answer.iter().filter(|it| is_bracket(it)).count() % 2 == 0;
        let takes_liberty = has_plus_sign(&answer)
            || has_long_name(&text)
            || (is_balanced && verdict.diagnosis().is_some() && parse(&text).is_none());
        if notation == Notation::Infix && takes_liberty {
            return;
        }
        let context = format!(
            "{} as {text}: {:?}",
            question.expression.source(),
            sentences(&verdict)
        );

        if !slips.is_empty() {
            let advice: Vec<_> = slips
                .iter()
                .map(|it| Prose::from(it.words.clone()).plain())
                .collect();
            let is_told = advice.iter().all(|it| sentences(&verdict).contains(it));
            assert!(is_told || !verdict.mistakes().is_empty(), "{context}");
            let mended = carry_out(&answer, &advice);
            assert!(
                is_right(question, tree, &mended),
                "{context} gives {mended:?}"
            );
        }
        for slip in verdict.slips() {
            self.count(&format!("{} in {notation}", slip.name()));
            assert!(
                !has_only_wrong_brackets || slip.name().starts_with("bracket"),
                "{context}"
            );
        }
        if let Some(claim) = after(&verdict, "Your first wrong token is number ") {
            let at = numbers_in(&claim)[0] - 1;
            let start: Vec<_> = answer[..=at].iter().filter(|it| !is_bracket(it)).collect();
            let mut right = written(tree, notation);
            right.retain(|token| !is_bracket(token));
            let agreeing = start
                .iter()
                .zip(&right)
                .take_while(|(it, ours)| agree(it, ours));
            assert_eq!(agreeing.count(), start.len() - 1, "{context}");
            let words = format!(
                "{} stands where {} belongs",
                answer[at],
                right[start.len() - 1]
            );
            assert!(claim.ends_with(&words), "{context}");
            self.count("first wrong token");
        }
        if let Some(meaning) = after(&verdict, "It means ") {
            let meant = parse(meaning.split(',').next().unwrap()).unwrap();
            assert_eq!(written(&meant, notation), answer, "{context}");
            self.count("meaning");
            if meaning.contains("same value") {
                assert_eq!(value(&meant), value(tree), "{context}");
                self.count("same value");
            }
            self.operands(&verdict, &meant, tree);
        }
    }

    /// As in "Your - subtracts b from a, but it should subtract a from b."
    fn operands(&mut self, verdict: &Verdict, meant: &Tree, right: &Tree) {
        for sentence in sentences(verdict) {
            let Some((own, should)) = sentence.split_once(", but it should ") else {
                continue;
            };
            let verbs = ["adds", "subtracts", "multiplies", "divides"];
            let Some(verb) = verbs.iter().find_map(|verb| own.find(verb)) else {
                continue;
            };
            let operator = own.chars().nth("Your ".len()).unwrap();
            let does = deed(&own[verb..], operator, None);
            let Tree::Binary(_, _, last) = &does else {
                unreachable!()
            };
            let should = deed(should.trim_end_matches('.'), operator, Some(last));
            assert!(
                has_part(meant, &does) && has_part(right, &should),
                "{sentence}"
            );
            assert_ne!(does, should);
            self.count("operands");
        }
    }

    fn value(&mut self, question: &Question, right: i128) {
        let given = if self.random.one_in(2) {
            -right
        } else {
            right + 1
        };
        let verdict = judge(question, &given.to_string()).unwrap();
        if let Some(working) = after(&verdict, "Compare your working with this: ") {
            assert!(working.ends_with(&format!("= {right}")), "{working}");
            self.count("working");
        }
        let says_sign = after(&verdict, "You left out -").or(after(&verdict, "The - at the start"));
        if !verdict.is_right() && verdict.mistakes().is_empty() {
            assert_eq!(says_sign.is_some(), given == -right);
            self.count("sign of a value");
        }
    }

    fn stack(&mut self, question: &Question, right: Vec<String>, spare: &[&str]) {
        let answer = self.spoil(right.clone(), spare);
        let verdict = judge(question, &answer.join(", ")).unwrap();
        if let Some(claim) = after(&verdict, "Your stack first differs at item ") {
            let agreeing = answer
                .iter()
                .zip(&right)
                .take_while(|(it, ours)| agree(it, ours));
            assert_eq!(
                numbers_in(&claim)[0],
                agreeing.count() + 1,
                "{answer:?} for {right:?}"
            );
            self.count("stack");
        }
    }

    fn row(&mut self, question: &Question, place: usize, right: &[String; 2]) {
        let (run, rows) = table_of(question);
        let mut cells = right.clone();
        let side = self.random.below(2);
        cells[side] = self.spoil(words(&cells[side]), &TOKENS).join(" ");
        let RowVerdict::Wrong { words, .. } = judge_row(question, &run, &rows[place], &cells)
        else {
            return;
        };
        for (cell, name) in cells.iter_mut().zip(["stack", "output"]) {
            if let Some((_, rest)) = words.plain().split_once(&format!("the {name} should be ")) {
                *cell = rest.split_once(", not ").unwrap().0.to_owned();
            }
        }
        // Of a long output, only the end is quoted.
        if let Some(end) = cells[1].strip_prefix('…') {
            assert!(right[1].ends_with(end), "{words}");
            cells[1] = right[1].clone();
        }
        assert!(matches!(
            judge_row(question, &run, &rows[place], &cells),
            RowVerdict::Right
        ));
        self.count("row");
    }

    fn moves(&mut self, question: &Question, work: &Conversion) {
        let right: Vec<_> = work
            .moves
            .iter()
            .map(|(kind, _)| kind.to_string())
            .collect();
        let mut answer = self.spoil(right.clone(), &["output", "push", "pop", "discard"]);
        while let Some(claim) = after(&judge(question, &answer.join(", ")).unwrap(), "Move ") {
            let at = numbers_in(&claim)[0] - 1;
            let kind = claim.split([' ', '.']).nth(3).unwrap().to_owned();
            assert_ne!(answer.get(at), Some(&kind));
            if kind == "stop" {
                answer.truncate(at);
            } else if at == answer.len() {
                answer.push(kind);
            } else {
                answer[at] = kind;
            }
            self.count("move");
        }
        assert_eq!(answer, right);
    }

    fn depth(&mut self, question: &Question, right: usize) {
        let verdict = judge(question, &(right + 1).to_string()).unwrap();
        let fullest = after(&verdict, "At its fullest the stack holds ").unwrap();
        assert_eq!(words(&fullest).len(), right);
        self.count("depth");
    }

    fn fault(&mut self, infix: &str) {
        let mut tokens = words(infix);
        tokens.insert(self.random.below(tokens.len()), "/ *".to_owned());
        let question = to_postfix(&tokens.join(" ")).wanting(Wanted::Fault);
        let claim = after(
            &judge(&question, "99").unwrap(),
            "The right answer is token ",
        )
        .unwrap();
        assert_eq!(
            numbers_in(&claim)[0] - 1,
            textbook::fault(&tokens.join(" "))
        );
        self.count("fault");
    }

    fn ask_of_letters(&mut self, tree: &Tree) {
        for (&from, &to) in Notation::ALL
            .iter()
            .flat_map(|from| Notation::ALL.iter().map(move |to| (from, to)))
        {
            if from != to {
                let asked = question(&written(tree, from).join(" "), from, to.into());
                self.expression(&asked, tree, to);
            }
        }
        // The question is not one group, so that no answer's brackets are taken for those of a
        // list.
        let infix = format!("{} + a", tree.bracketed());
        let asked = to_postfix(&infix);
        let work = Conversion::of(&infix, false);
        let whole = parse(&infix).unwrap();
        self.expression(
            &asked.clone().wanting(Wanted::Brackets),
            &whole,
            Notation::Infix,
        );
        let place = self.random.below(work.rows.len() - 1);
        self.stack(
            &stack_after(&asked, place as u32),
            words(&work.rows[place][0]),
            &TOKENS[2..],
        );
        self.row(&asked, place, &work.rows[place]);
        self.moves(&asked.clone().wanting(Wanted::Moves), &work);
        self.depth(&asked.wanting(Wanted::Depth), work.deepest);
        self.fault(&infix);
        self.ask_for_stack(tree, Target::Infix, Making::Infix, LETTERS);
    }

    fn ask_of_digits(&mut self, tree: &Tree) {
        for &from in Notation::ALL {
            let asked = question(&written(tree, from).join(" "), from, Target::Value);
            self.value(&asked, tree.whole_value().unwrap());
        }
        self.ask_for_stack(tree, Target::Value, Making::Fractions, DIGITS);
    }

    fn ask_for_stack(&mut self, tree: &Tree, target: Target, making: Making, spare: &[&str]) {
        let stacks = textbook::stacks(&tree.postfix(), false, making);
        let place = self.random.below(stacks.len());
        let asked = question(&tree.postfix(), Notation::Postfix, target);
        self.stack(
            &stack_after(&asked, place as u32),
            stacks[place].clone(),
            spare,
        );
    }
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
    if tree == part {
        return true;
    }
    match tree {
        Tree::Leaf(_) => false,
        Tree::Sign(operand) => has_part(operand, part),
        Tree::Binary(left, _, right) => has_part(left, part) || has_part(right, part),
    }
}

fn value(tree: &Tree) -> Option<String> {
    let text = tree
        .bracketed()
        .replace('a', "101")
        .replace('b', "37")
        .replace('c', "7919")
        .replace('d', "13");
    crate::evaluate(&text, &crate::Options::default())
        .ok()
        .map(|value| value.to_string())
}

fn some_trees(
    count: usize,
    leaves: &'static [&'static str],
    operators: &'static [char],
) -> Vec<Tree> {
    let is_small = |tree: &Tree| (5..16).contains(&words(&tree.postfix()).len());
    let strategy = trees(leaves, operators).prop_filter("small", is_small);
    let mut runner = TestRunner::deterministic();
    let draw = |_| strategy.new_tree(&mut runner).unwrap().current();
    (0..count).map(draw).collect()
}

fn times_checked(trial: &Trial, claim: &str) -> usize {
    let kinds = trial
        .checked
        .iter()
        .filter(|(kind, _)| kind.starts_with(claim));
    kinds.map(|(_, count)| count).sum()
}

#[test]
fn feedback_that_is_carried_out_gives_a_right_answer_and_its_other_claims_are_true() {
    let mut trial = Trial {
        random: Random::new(1),
        checked: BTreeMap::new(),
    };
    for tree in some_trees(200, LETTERS, &['+', '-', '*', '/']) {
        trial.ask_of_letters(&tree);
    }
    for tree in some_trees(30, DIGITS, &['+', '-', '*']) {
        trial.ask_of_digits(&tree);
    }
    let slips = Slip::ALL
        .iter()
        .filter(|&&slip| slip != Slip::OtherNotation);
    let others = [
        "first wrong token",
        "meaning",
        "same value",
        "operands",
        "working",
        "sign of a value",
        "stack",
        "row",
        "move",
        "depth",
        "fault",
    ];
    for claim in slips.map(|slip| slip.name()).chain(others) {
        assert!(
            times_checked(&trial, claim) >= 5,
            "{claim}: {:?}",
            trial.checked
        );
    }
}
