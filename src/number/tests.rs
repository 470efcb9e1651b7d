//! Each kind of arithmetic, at its edges.

use super::Operation::*;
use super::*;

fn value(text: &str) -> Value {
    parse_value(text, Budget::LOCAL).unwrap().unwrap()
}

fn binary(
    numbers: Numbers,
    left: &str,
    operation: Operation,
    right: &str,
) -> Result<String, NumberError> {
    let mut arithmetic = Arithmetic::new(numbers, Budget::LOCAL);
    let left = arithmetic.admit(value(left))?;
    let right = arithmetic.admit(value(right))?;
    arithmetic
        .binary(operation, &left, &right)
        .map(|result| result.to_string())
}

fn exact(left: &str, operation: Operation, right: &str) -> String {
    binary(Numbers::Exact, left, operation, right).unwrap()
}

#[test]
fn a_result_that_outgrows_a_machine_word_is_still_exact() {
    assert_eq!(
        exact("9223372036854775807", Add, "1"),
        "9223372036854775808"
    );
    assert_eq!(
        exact("-9223372036854775808", Subtract, "1"),
        "-9223372036854775809"
    );
    assert_eq!(
        exact("4294967296", Multiply, "4294967296"),
        "18446744073709551616"
    );
    assert_eq!(
        value(&exact("9223372036854775808", Subtract, "1")).as_small(),
        Some(i64::MAX)
    );
}

fn divide(numbers: Numbers, left: &str, right: &str) -> Result<String, NumberError> {
    binary(numbers, left, Divide, right)
}

#[test]
fn each_kind_of_numbers_divides_in_its_own_way() {
    assert_eq!(divide(Numbers::Exact, "1", "3").unwrap(), "1/3");
    assert_eq!(divide(Numbers::Exact, "-7", "2").unwrap(), "-3.5");
    assert_eq!(divide(Numbers::Int, "-7", "2").unwrap(), "-3");
    assert_eq!(
        divide(Numbers::Float, "1", "3").unwrap(),
        "0.3333333333333333"
    );
    assert_eq!(
        binary(Numbers::Int, "-7", FloorQuotient, "2").unwrap(),
        "-4"
    );
    assert_eq!(divide(Numbers::Int, "1/2", "1"), Err(NumberError::NotWhole));
    for numbers in [Numbers::Exact, Numbers::Int, Numbers::Float] {
        assert_eq!(divide(numbers, "1", "0"), Err(NumberError::DivisionByZero));
    }
}

fn power(base: &str, exponent: &str) -> Result<String, NumberError> {
    binary(Numbers::Exact, base, Power, exponent)
}

#[test]
fn a_power_is_exact_where_it_can_be() {
    assert_eq!(power("8/27", "-2/3").unwrap(), "2.25");
    assert_eq!(power("2", "1/2").unwrap(), "1.4142135623730951");
    assert_eq!(power("-8", "1/3"), Err(NumberError::NegativeBase));
    assert_eq!(power("10", "100000"), Err(NumberError::TooManyDigits));
    assert_eq!(power("10", "99999").unwrap().len(), MAX_DIGITS);
}

#[test]
fn big_numbers_use_up_the_budget_and_small_ones_do_not() {
    let mut arithmetic = Arithmetic::new(Numbers::Exact, Budget::NONE);
    assert_eq!(
        arithmetic.binary(Multiply, &value("6"), &value("7")),
        Ok(value("42"))
    );
    assert_eq!(
        arithmetic.binary(Multiply, &value("1e30"), &value("7")),
        Err(NumberError::OverBudget)
    );
}

#[test]
fn only_numbers_are_read_as_values() {
    assert_eq!(
        ["−0.50", "+1.5e3", "6 / -4"].map(|text| value(text).to_string()),
        ["-0.5", "1500", "-1.5"]
    );
    for text in ["", "inf", "NaN", "+-1", "1/2/3", "1e", "0x10"] {
        assert!(parse_value(text, Budget::LOCAL).is_none(), "{text}");
    }
}

#[test]
fn an_operand_that_does_not_fit_a_float_is_blamed_only_where_that_matters() {
    let mut exact = Arithmetic::new(Numbers::Exact, Budget::LOCAL);
    let huge = value("1e400");
    let tiny = value("1e-400");
    let float = Value::float(0.5);
    assert_eq!(exact.unary(Atan, &huge), Err(NumberError::OperandTooLarge));
    for operation in [Multiply, Divide, Power] {
        let result = exact.binary(operation, &tiny, &float);
        assert_eq!(result, Err(NumberError::OperandTooSmall));
    }
    assert_eq!(exact.binary(Add, &tiny, &float), Ok(float));
    assert_eq!(exact.unary(Cos, &tiny), Ok(Value::float(1.0)));
}
