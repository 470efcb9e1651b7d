//! Numbers as students write them.

use crate::number::{Budget, Value, parse_value};

/// A value with more decimal places than this, or written as a fraction, may be rounded.
const MAX_EXACT_PLACES: usize = 6;

pub(crate) fn number(text: &str, budget: Budget) -> Option<Value> {
    parse_value(text, budget)?.ok()
}

/// `~4` and `4~` as `-4`.
pub(crate) fn with_minus(text: &str) -> String {
    text.strip_prefix('~')
        .or(text.strip_suffix('~'))
        .map_or(text.to_owned(), |digits| format!("-{}", digits.trim()))
}

/// A mixed number such as `3 1/2` as `7/2`, and any other text as it is.
pub(crate) fn without_whole_part(text: &str) -> String {
    let (sign, digits) = text
        .trim()
        .strip_prefix('-')
        .map_or(("", text.trim()), |digits| ("-", digits));
    let as_fraction = || {
        let (whole, fraction) = digits.split_once(' ')?;
        let (above, below) = fraction.split_once('/')?;
        let parse = |part: &str| {
            part.trim()
                .parse::<u64>()
                .ok()
                .filter(|_| !part.contains('+'))
                .map(u128::from)
        };
        let (whole, above, below) = (parse(whole)?, parse(above)?, parse(below)?);
        (above < below).then(|| format!("{sign}{}/{below}", whole * below + above))
    };
    as_fraction().unwrap_or_else(|| text.to_owned())
}

/// The values of a stack, typed as `9 -4` or as `[9, ~4]`.
pub(crate) fn stack_values(text: &str) -> Vec<String> {
    text.split([' ', ',', '[', ']'])
        .filter(|word| !word.is_empty())
        .map(with_minus)
        .collect()
}

/// A comma may be a decimal point, or may part the thousands. There is at least one reading.
pub(crate) fn comma_readings(text: &str) -> Vec<String> {
    let (decimal, thousands) = (text.replace(',', "."), text.replace(',', ""));
    let mut groups = text
        .split(',')
        .skip(1)
        .map(|group| group.split('.').next().unwrap_or_default());
    match groups.all(|digits| digits.len() == 3) {
        // Nobody writes 1 as 1,000.
        true if text.ends_with(",000") => vec![thousands],
        true => vec![decimal, thousands],
        false => vec![decimal],
    }
}

/// A value with no short decimal form may be rounded, or cut off, after two or more places.
pub(crate) fn same_value(given: &str, wanted: &str, budget: Budget) -> bool {
    agrees(given, wanted, 2, budget)
}

/// Whether `given` would be right, if one decimal place were enough.
pub(crate) fn is_too_rough(given: &str, wanted: &str, budget: Budget) -> bool {
    !same_value(given, wanted, budget) && agrees(given, wanted, 1, budget)
}

fn agrees(given: &str, wanted: &str, min_places: usize, budget: Budget) -> bool {
    let places = |text: &str| {
        text.split_once('.').map_or(0, |(_, after)| {
            after.bytes().take_while(u8::is_ascii_digit).count()
        })
    };
    let (Some(given_value), Some(wanted_value)) = (number(given, budget), number(wanted, budget))
    else {
        return false;
    };
    let float = wanted_value.to_f64();
    let endless = wanted.contains('/') || places(wanted) > MAX_EXACT_PLACES;
    let rough = given_value.to_f64();
    let is_rounded = places(given) >= min_places && !given.contains(['e', 'E']);
    let last_place = if is_rounded && rough != 0.0 {
        10f64.powi(-(places(given).min(300) as i32))
    } else {
        0.0
    };
    // The margins keep the error of a float from deciding.
    let allowed = last_place
        * if rough.abs() <= float.abs() {
            0.999_999
        } else {
            0.500_001
        };
    given_value == wanted_value
        || (endless && (rough - float).abs() < allowed.max(float.abs() * 1e-14))
}
