//! The expressions that are measured.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

pub const SHAPES: [&str; 3] = ["flat", "nested", "right-leaning"];

/// Infix of about this many tokens whose values stay small.
pub fn shaped(shape: &str, tokens: usize) -> String {
    match shape {
        "flat" => format!("-7{}", " + 2 * 3 - 4 / 1".repeat(tokens / 8)),
        "nested" => format!("-{}7{}", "(1 - ".repeat(tokens / 4), ")".repeat(tokens / 4)),
        _ => format!("-1{}", " ^ 1".repeat(tokens / 2 - 1)),
    }
}

/// Lines of 3 to 12 integers from 1 to 99, with `+ - *` and brackets.
pub fn sums(count: usize) -> String {
    fn sum(random: &mut Pcg32, operands: u32, is_part: bool) -> String {
        if operands == 1 {
            return (1 + random.next_u32() % 99).to_string();
        }
        let left = 1 + random.next_u32() % (operands - 1);
        let operator = ["+", "-", "*"][random.next_u32() as usize % 3];
        let text = format!(
            "{} {operator} {}",
            sum(random, left, true),
            sum(random, operands - left, true)
        );
        if is_part && random.next_u32().is_multiple_of(2) {
            format!("({text})")
        } else {
            text
        }
    }
    let mut random = Pcg32::new(1, 1);
    let mut lines = String::new();
    for _ in 0..count {
        let operands = 3 + random.next_u32() % 10;
        lines += &sum(&mut random, operands, false);
        lines.push('\n');
    }
    lines
}
