//! An oracle for questions: the algorithms as a textbook prints them, sharing nothing with shunt's
//! own.

const FUNCTIONS: [&str; 2] = ["sqrt", "max"];

fn is_operand(token: &str) -> bool {
    token.starts_with(char::is_alphanumeric) && !FUNCTIONS.contains(&token)
}

/// Cuts text into tokens. In infix, a minus with no left operand becomes `~`.
pub fn tokens(text: &str, is_infix: bool) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    let mut is_in_word = false;
    for c in text.chars() {
        let follows_operand = tokens.last().is_some_and(|it| is_operand(it) || it == ")");
        if is_in_word
            && c.is_alphanumeric()
            && let Some(word) = tokens.last_mut()
        {
            word.push(c);
        } else if c == '-' && is_infix && !follows_operand {
            tokens.push("~".to_owned());
        } else if c != ' ' {
            tokens.push(c.to_string());
        }
        is_in_word = c.is_alphanumeric();
    }
    tokens
}

fn precedence(operator: &str) -> u8 {
    match operator {
        "+" | "-" => 1,
        "*" | "/" | "%" => 2,
        "~" => 3,
        "^" => 4,
        _ => 0,
    }
}

/// A conversion of infix, worked on paper.
#[derive(Default)]
pub struct Conversion {
    /// Each is `output`, `push`, `pop` or `discard`, with its token.
    pub moves: Vec<(&'static str, String)>,
    /// The stack and the output after each symbol, and after the end.
    pub rows: Vec<[String; 2]>,
    pub deepest: usize,
    stack: Vec<String>,
    output: Vec<String>,
}

impl Conversion {
    /// Prefix is scanned from the right, and may have no signs or functions.
    pub fn of(infix: &str, to_prefix: bool) -> Self {
        Self::grouping_right(|operator| operator == "^", infix, to_prefix)
    }

    /// The work of someone who takes just these operators to group to the right.
    pub fn grouping_right(groups_right: fn(&str) -> bool, infix: &str, to_prefix: bool) -> Self {
        let mut input = tokens(infix, true);
        let mut opening = "(";
        let mut closing = ")";
        if to_prefix {
            input.reverse();
            (opening, closing) = (closing, opening);
        }
        let mut work = Self::default();
        for token in input {
            if is_operand(&token) {
                work.output.push(token.clone());
                work.moves.push(("output", token));
            } else if token == closing || token == "," {
                work.pop_while(|top| top != opening);
                if token == closing {
                    work.discard();
                }
            } else {
                if token != opening && token != "~" && !FUNCTIONS.contains(&&*token) {
                    let tie_pops = groups_right(&token) == to_prefix;
                    let own = precedence(&token);
                    work.pop_while(|top| {
                        precedence(top) > own || (precedence(top) == own && tie_pops)
                    });
                }
                work.stack.push(token.clone());
                work.deepest = work.deepest.max(work.stack.len());
                work.moves.push(("push", token));
            }
            work.end_row(to_prefix);
        }
        work.pop_while(|_| true);
        work.end_row(to_prefix);
        work
    }

    fn pop_while(&mut self, pops: impl Fn(&str) -> bool) {
        while let Some(top) = self.stack.pop_if(|top| pops(top)) {
            self.output.push(top.clone());
            self.moves.push(("pop", top));
        }
    }

    fn discard(&mut self) {
        let bracket = self.stack.pop().expect("an opening bracket");
        self.moves.push(("discard", bracket));
        self.pop_while(|top| FUNCTIONS.contains(&top));
    }

    fn end_row(&mut self, to_prefix: bool) {
        let mut output = self.output.clone();
        if to_prefix {
            output.reverse();
        }
        self.rows.push([self.stack.join(" "), output.join(" ")]);
    }

    pub fn result(&self) -> String {
        self.rows[self.rows.len() - 1][1].clone()
    }
}

/// What is made of the operands of postfix or prefix.
#[derive(Clone, Copy, PartialEq)]
pub enum Making {
    Fractions,
    WholeNumbers,
    /// With every operation in brackets.
    Infix,
    Prefix,
    Postfix,
}

/// The stack after each token of postfix or, from the right, of prefix.
pub fn stacks(text: &str, is_prefix: bool, making: Making) -> Vec<Vec<String>> {
    let mut input = tokens(text, false);
    if is_prefix {
        input.reverse();
    }
    let mut stack = Vec::new();
    let mut stacks = Vec::new();
    for token in input {
        if is_operand(&token) {
            stack.push(token);
        } else {
            let arity = if token == "~" || token == "sqrt" {
                1
            } else {
                2
            };
            let mut operands = stack.split_off(stack.len() - arity);
            if is_prefix {
                operands.reverse();
            }
            stack.push(apply(&token, &operands, making));
        }
        stacks.push(stack.clone());
    }
    stacks
}

pub fn result(text: &str, is_prefix: bool, making: Making) -> String {
    stacks(text, is_prefix, making)
        .pop()
        .expect("a token")
        .concat()
}

fn apply(operator: &str, operands: &[String], making: Making) -> String {
    match (making, operands) {
        (Making::Prefix, _) => format!("{operator} {}", operands.join(" ")),
        (Making::Postfix, _) => format!("{} {operator}", operands.join(" ")),
        (Making::Infix, [only]) => format!("(- {only})"),
        (Making::Infix, _) => format!("({} {operator} {})", operands[0], operands[1]),
        (_, [only]) => calculate("-", "0", only, making),
        _ => calculate(operator, &operands[0], &operands[1], making),
    }
}

fn calculate(operator: &str, left: &str, right: &str, making: Making) -> String {
    let (a, b) = fraction(left);
    let (c, d) = fraction(right);
    let (above, below) = match operator {
        "+" => (a * d + c * b, b * d),
        "-" => (a * d - c * b, b * d),
        "*" => (a * c, b * d),
        "/" if making == Making::WholeNumbers => (a / c, 1),
        "/" => (a * d, b * c),
        "^" => (a.pow(c as u32), b.pow(c as u32)),
        _ => (a % c, 1),
    };
    if above % below == 0 {
        (above / below).to_string()
    } else {
        format!("{}/{}", above * below.signum(), below.abs())
    }
}

fn fraction(text: &str) -> (i128, i128) {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    (
        above.parse().expect("a number"),
        below.parse().expect("a number"),
    )
}

/// The place of the first token that spoils infix, counting from 0.
pub fn fault(infix: &str) -> usize {
    let input = tokens(infix, true);
    let mut open = Vec::new();
    let mut is_operand_due = true;
    for (place, token) in input.iter().enumerate() {
        let starts_operand = is_operand(token) || ["(", "[", "~"].contains(&&**token);
        if starts_operand != is_operand_due {
            return place;
        }
        match &**token {
            "(" => open.push((place, ")")),
            "[" => open.push((place, "]")),
            ")" | "]" if open.pop().is_none_or(|(_, closing)| closing != token) => return place,
            _ => {}
        }
        is_operand_due = !is_operand(token) && token != ")" && token != "]";
    }
    match open.pop() {
        Some((place, _)) if !is_operand_due => place,
        _ => input.len() - 1,
    }
}
