//! Inputs that fuzzing found.

use crate::run::piped;

#[test]
fn a_plus_that_a_table_makes_a_prefix_operator_is_not_dropped() {
    let table = "[[operator]]\nsymbol = '+'\ncomputes = 'negate'\nprecedence = 1";
    assert_eq!(piped(&["eval", "--table", "-", "+1"], table).out, "-1\n");
}
