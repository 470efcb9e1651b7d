//! Inputs that fuzzing found.

use crate::run::piped;

#[test]
fn a_plus_that_a_table_makes_a_prefix_operator_is_not_dropped() {
    let table = "[[operator]]\nsymbol = '+'\ncomputes = 'negate'\nprecedence = 1";
    assert_eq!(piped(&["eval", "--table", "-", "+1"], table).out, "-1\n");
}

#[test]
fn unary_symbols_that_would_read_as_one_are_kept_apart() {
    let table = "[[operator]]\nsymbol = '×'\ncomputes = 'factorial'\nprecedence = 2\n\
                 [[operator]]\nsymbol = '**'\ncomputes = 'power'\nprecedence = 1";
    assert_eq!(
        piped(
            &["convert", "--table", "-", "--from", "postfix", "1 × ×"],
            table
        )
        .out,
        "1× ×\n"
    );
}
