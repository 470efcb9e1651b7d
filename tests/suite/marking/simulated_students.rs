//! Students simulated apart from the product's rules: each is the textbook algorithm with one line
//! changed.

use crate::run::{piped, shunt};

pub const TO_POSTFIX: [&str; 12] = [
    "power-left",
    "tie-stays",
    "pop-once",
    "never-pop",
    "no-precedence",
    "precedence-reversed",
    "brackets-ignored",
    "brackets-kept",
    "pop-past-bracket",
    "no-flush",
    "flush-bottom-first",
    "sign-first",
];

/// The tokens of infix, with `~` for each sign.
fn tokens(infix: &str) -> Vec<char> {
    let mut tokens: Vec<char> = Vec::new();
    for c in infix.chars().filter(|&c| c != ' ') {
        let starts_operand = tokens
            .last()
            .is_none_or(|&last| !last.is_alphanumeric() && last != ')');
        tokens.push(if c == '-' && starts_operand { '~' } else { c });
    }
    tokens
}

/// `mistakes` has the ids of any that are made, with spaces between them.
fn makes(mistakes: &str, mistake: &str) -> bool {
    mistakes.split(' ').any(|own| own == mistake)
}

fn precedence(operator: char, mistakes: &str) -> i32 {
    if makes(mistakes, "no-precedence") {
        return 1;
    }
    let is_reversed = makes(mistakes, "precedence-reversed");
    match operator {
        '~' if makes(mistakes, "sign-first") => 9,
        '~' => 5,
        '+' | '-' if is_reversed => 6,
        '^' if !is_reversed => 6,
        '*' | '/' => 4,
        _ => 2,
    }
}

fn shunting_yard(tokens: &[char], mistakes: &str, pops_on_tie: impl Fn(char) -> bool) -> String {
    let makes = |mistake| makes(mistakes, mistake);
    let mut stack = Vec::new();
    let mut output = String::new();
    for &token in tokens {
        match token {
            '(' | ')' if makes("brackets-ignored") => {}
            '(' | '~' => stack.push(token),
            ')' if makes("pop-past-bracket") => {
                output.extend(stack.drain(..).rev().filter(|&top| top != '('))
            }
            ')' => {
                output.extend(std::iter::from_fn(|| stack.pop_if(|top| *top != '(')));
                stack.pop();
                output += if makes("brackets-kept") { "()" } else { "" };
            }
            operand if operand.is_alphanumeric() => output.push(operand),
            _ => {
                let goes = |top: &mut char| {
                    let held = precedence(*top, mistakes);
                    let new = precedence(token, mistakes);
                    *top != '(' && (held > new || (held == new && pops_on_tie(token)))
                };
                let most = if makes("never-pop") {
                    0
                } else if makes("pop-once") {
                    1
                } else {
                    usize::MAX
                };
                output.extend(std::iter::from_fn(|| stack.pop_if(goes)).take(most));
                stack.push(token);
            }
        }
    }
    if makes("no-flush") {
        return output;
    }
    if !makes("flush-bottom-first") {
        stack.reverse();
    }
    output.extend(stack);
    output
}

pub fn postfix(infix: &str, mistakes: &str) -> String {
    let groups_left =
        |token| token != '^' || makes(mistakes, "power-left") || makes(mistakes, "no-precedence");
    shunting_yard(&tokens(infix), mistakes, |token| {
        !makes(mistakes, "tie-stays") && groups_left(token)
    })
}

fn mirror(token: char) -> char {
    match token {
        '(' => ')',
        ')' => '(',
        other => other,
    }
}

fn prefix(infix: &str, mistake: &str) -> String {
    let reversed: Vec<_> = tokens(infix).into_iter().rev().map(mirror).collect();
    let backwards = match mistake {
        "prefix-mirrored" => postfix(infix, ""),
        _ => shunting_yard(&reversed, "", |token| {
            (token == '^') != (mistake == "prefix-tie")
        }),
    };
    backwards.chars().rev().collect()
}

fn value(postfix: &str, mistake: &str) -> String {
    let mut stack: Vec<f64> = Vec::new();
    for token in postfix.split(' ') {
        let result = token.parse().unwrap_or_else(|_| {
            let popped = (stack.pop().unwrap(), stack.pop().unwrap());
            let (right, left) = if mistake == "operands-swapped" {
                (popped.1, popped.0)
            } else {
                popped
            };
            match token {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                "/" if mistake == "division-kind" => (left / right).trunc(),
                _ => left / right,
            }
        });
        stack.push(result);
    }
    format!("{:.4}", stack[0] + 0.0)
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned()
}

fn forty_problems(to: &str, level: &str) -> Vec<serde_json::Value> {
    shunt(&[
        "worksheet",
        "--to",
        to,
        "--level",
        level,
        "--count",
        "40",
        "--seed",
        "11",
        "--format",
        "json",
    ])
    .json()
}

fn problems(to: &str, levels: &[&str]) -> Vec<String> {
    levels
        .iter()
        .flat_map(|level| forty_problems(to, level))
        .map(|problem| problem["expression"].as_str().unwrap().to_owned())
        .collect()
}

fn spaced(answer: &str) -> String {
    answer
        .chars()
        .map(String::from)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The same answer as different students would write it.
fn respell(answer: &str, style: usize) -> String {
    match style % 5 {
        0 => answer.to_owned(),
        1 => spaced(answer).replace('~', "neg"),
        2 => answer.to_uppercase().replace('^', "$"),
        3 => spaced(answer)
            .replace('*', "×")
            .replace('-', "−")
            .replace(' ', "  "),
        _ => spaced(answer).to_lowercase(),
    }
}

/// Adds the rows of a student who is right, and of one for each mistake.
fn add_answers(
    sheet: &mut String,
    problems: Vec<String>,
    mistakes: &[&str],
    work: fn(&str, &str) -> String,
    from: &str,
    to: &str,
) {
    for (index, problem) in problems.iter().enumerate() {
        let right = work(problem, "");
        let wrong = mistakes
            .iter()
            .map(|&mistake| (mistake, work(problem, mistake)))
            .filter(|(_, answer)| *answer != right);
        for (style, (student, answer)) in
            (index..).zip([("right", right.clone())].into_iter().chain(wrong))
        {
            // A student whose mistake leads to a division by zero gives no answer.
            if !["inf", "-inf", "NaN"].contains(&answer.as_str()) {
                *sheet += &format!(
                    "{student},{problem},{},{from},{to}\n",
                    if to == "value" {
                        answer
                    } else {
                        respell(&answer, style)
                    }
                );
            }
        }
    }
}

#[test]
fn single_mistakes_are_named_and_no_right_answer_is_marked_wrong() {
    let mut sheet = "student,expression,answer,from,to\n".to_owned();
    add_answers(
        &mut sheet,
        problems("postfix", &["1", "2", "3", "4", "5"]),
        &TO_POSTFIX,
        postfix,
        "infix",
        "postfix",
    );
    add_answers(
        &mut sheet,
        problems("prefix", &["1", "2", "3", "4"]),
        &["prefix-tie", "prefix-mirrored"],
        prefix,
        "infix",
        "prefix",
    );
    let uneven = problems("value", &["1", "2", "3"])
        .iter()
        .map(|problem| problem.replace('+', "/"))
        .filter(|problem| value(problem, "").parse::<f64>().unwrap().is_finite())
        .collect();
    add_answers(
        &mut sheet,
        uneven,
        &["operands-swapped", "division-kind"],
        value,
        "postfix",
        "value",
    );

    let rows = piped(&["grade", "-", "--format", "json"], sheet).json();
    let (right, wrong): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row["student"] == "right");
    let misjudged: Vec<_> = right
        .iter()
        .filter(|row| row["correct"] != true)
        .chain(wrong.iter().filter(|row| row["correct"] == true))
        .collect();
    assert!(misjudged.is_empty(), "{misjudged:#?}");
    let named = wrong
        .iter()
        .filter(|row| {
            row["mistakes"]
                .as_array()
                .unwrap()
                .contains(&row["student"])
        })
        .count();
    let first = wrong
        .iter()
        .filter(|row| row["mistakes"][0] == row["student"])
        .count();
    println!(
        "{} right answers; of {} wrong ones, {named} named, {first} of them first",
        right.len(),
        wrong.len()
    );
    assert!(
        wrong.len() > 1000 && named * 100 >= wrong.len() * 95,
        "{named} of {}",
        wrong.len()
    );
    assert!(
        first * 100 >= wrong.len() * 80,
        "{first} of {} first",
        wrong.len()
    );
}
