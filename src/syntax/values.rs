//! Values for names, as in `a=7, b=-0.5, c=1/3`.

use super::lexing::spelling::{is_name, plain};
use crate::number::{Bindings, Budget, MAX_DIGITS, NumberError, parse_value};

/// Reads a list of values. A name with nothing after its `=` is left without one.
pub(crate) fn parse_bindings(text: &str, budget: Budget) -> Result<Bindings, String> {
    let mut bindings = Bindings::default();
    for item in plain(text)
        .split([',', ';'])
        .map(str::trim)
        .filter(|item| !item.is_empty())
    {
        let Some((name, value)) = item.split_once('=') else {
            return Err(if item.bytes().all(|byte| byte.is_ascii_digit()) {
                format!("`{item}` has no name; a decimal is written with a point, as in a=2.5")
            } else {
                format!("`{item}` should have the form name=value, as in a=7")
            });
        };
        if !value.trim().is_empty() {
            add_binding(&mut bindings, name.trim(), value.trim(), budget)?;
        }
    }
    Ok(bindings)
}

pub(crate) fn add_binding(
    bindings: &mut Bindings,
    name: &str,
    value: &str,
    budget: Budget,
) -> Result<(), String> {
    let name = plain(name);
    if !is_name(&name) {
        return Err(format!(
            "`{name}` is not a name: a name starts with a letter or _"
        ));
    }
    match parse_value(value, budget) {
        Some(Ok(value)) => {
            bindings.set(&name, value);
            Ok(())
        }
        Some(Err(NumberError::DivisionByZero)) => {
            Err(format!("the value of {name} divides by zero"))
        }
        Some(Err(NumberError::OverBudget)) => Err(format!(
            "the value of {name} is too large for the work budget"
        )),
        Some(Err(_)) => Err(format!(
            "the value of {name} has more than {MAX_DIGITS} digits"
        )),
        None if value.contains('=') => Err(format!(
            "put a comma after the value of {name}, as in a=7, b=3"
        )),
        None => Err(not_a_value(&name, value)),
    }
}

pub(crate) fn not_a_value(name: &str, value: &str) -> String {
    format!("`{value}` is not a value for {name}: use a number such as 7, -0.5 or 1/3")
}
