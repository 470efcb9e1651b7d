//! Both readings of outputs that fit a bug, and also a feature that was never meant to be there.

use super::facts::{fact, look_for};
use crate::choice::Choice;
use crate::diagnosis::program::{Check, Exit, Ground, Trial};
use crate::diagnosis::{Way, describe_mistake};

pub(super) fn doubt_lines(check: &Check) -> Option<Vec<String>> {
    let ground = check.doubt()?;
    let example = check.example()?;
    let topic = check.topic.about().to_lowercase();
    let lacks_topic = format!("it is not meant to have {topic}");
    let (evidence, innocent) = match ground {
        Ground::NoSign => (String::new(), lacks_topic),
        Ground::LikeMadeUp(symbols) => (
            format!(
                " It does just the same with a made-up `{}`.",
                symbols.join("` and `")
            ),
            lacks_topic,
        ),
        Ground::Bitwise => (" It works out `&` on bits too.".to_owned(), lacks_topic),
        Ground::TooLong => (
            " A plain sum of that length fails too.".to_owned(),
            "it is meant only for short input".to_owned(),
        ),
        Ground::RoundsDown => (
            String::new(),
            "it is meant to round down, as Python's `//` does".to_owned(),
        ),
    };
    let mut lines = vec![
        format!("In doubt: {topic}. {}.{evidence}", fact(example)),
        format!("  If {innocent}, that is no fault."),
    ];
    let expression = &example.probe.question.expression;
    for (place, rule) in check.doubted_rules.iter().enumerate() {
        let opening = if place == 0 {
            "Otherwise its mistake is"
        } else {
            "It is also"
        };
        let about = describe_mistake(rule.mistake, expression, Way::WithStack);
        lines.push(format!("  {opening} {about} ({}).", rule.mistake));
        lines.push(format!("    Look for {}.", look_for(rule.mistake, example)));
    }
    if check.doubted_rules.is_empty() {
        lines.push("  Otherwise it is a bug.".to_owned());
    }
    Some(lines)
}

pub(super) fn ending_lines(first: &Trial) -> Vec<String> {
    let deed = if first.output.ending == Exit::OutOfTime {
        "does not end"
    } else {
        "goes on printing without end"
    };
    vec![
        format!(
            "In doubt: how it ends. After its answer, even to `{}`, it {deed}.",
            first.probe.input
        ),
        "  If it is meant to ask again until it is told to stop, as a menu does, that is no fault."
            .to_owned(),
        "  Otherwise it is a bug: a loop that does not stop when the input has ended.".to_owned(),
    ]
}
