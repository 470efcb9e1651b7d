//! The report, for reading.

use super::doubts::{doubt_lines, ending_lines};
use super::facts::{OVERFLOW, fact, how_it_ended, look_for, on_one_line};
use crate::choice::Choice;
use crate::diagnosis::program::{
    Calibration, Check, Division, Fault, Finding, Gap, Report, Standing, Topic, Trial,
};
use crate::diagnosis::{Ids, Way, describe_mistake, describe_rule, feedback, judge};
use crate::explain::text::{clip_end, clip_start, counted, pad};

/// `stage_options` are the options that make the visualizer read an expression as the test did.
pub(crate) fn program_report_lines(
    report: &Report,
    runs: usize,
    stage_options: &str,
) -> Vec<String> {
    if report.calibration.always_crashes() {
        return crash_lines(&report.calibration.first, runs);
    }
    let mut stage_options = stage_options.to_owned();
    if report.division == Some(Division::WholeNumbers) {
        stage_options += " --numbers int";
    }
    let mut paragraphs = vec![
        how_it_was_read(&report.calibration),
        report.checks.iter().map(checklist_line).collect(),
    ];
    for cause in &report.causes {
        paragraphs.push(cause_lines(cause, &stage_options));
    }
    if let Some(line) = from_the_left(report) {
        paragraphs.push(vec![line]);
    }
    paragraphs.extend(report.overflow.as_ref().map(overflow_lines));
    if let Some(trial) = &report.unexplained {
        paragraphs.push(unexplained_lines(trial, report, &stage_options));
    }
    paragraphs.extend(report.checks.iter().filter_map(doubt_lines));
    if report.never_stops() {
        paragraphs.push(ending_lines(&report.calibration.first));
    }
    paragraphs.push(notes(report));
    paragraphs.push(vec![conclusion(report, runs)]);
    paragraphs.retain(|lines| !lines.is_empty());
    paragraphs.join(&String::new())
}

fn crash_lines(first: &Trial, runs: usize) -> Vec<String> {
    vec![
        "The program reads its input, and then crashes on every expression that was tried, in \
         each spelling."
            .to_owned(),
        format!("  Example:  {}.", fact(first)),
        "  Look for: an index that goes past either end of an array, or a look at the top of an \
         empty stack."
            .to_owned(),
        String::new(),
        format!(
            "A fault was found in {}. Nothing else could be tested.",
            counted(runs, "run")
        ),
    ]
}

fn how_it_was_read(calibration: &Calibration) -> Vec<String> {
    let Trial {
        probe,
        output,
        answer,
        ..
    } = &calibration.first;
    let label = calibration
        .label()
        .map(|label| format!(", which follows `{}`", clip_start(label, 30)))
        .unwrap_or_default();
    vec![
        format!(
            "The program is given {}.",
            calibration.operands_and_spacing()
        ),
        format!(
            "For `{}` it printed `{}`.",
            probe.input,
            on_one_line(output)
        ),
        format!(
            "Its answer is taken to be `{}`{label}.",
            clip_end(answer.as_deref().unwrap_or_default(), 30)
        ),
    ]
}

fn checklist_line(check: &Check) -> String {
    let example = check.example().map(fact).unwrap_or_default();
    let (mark, detail) = if check.standing() == Standing::Failed {
        ("FAIL", example)
    } else {
        match check.gap {
            None => ("ok", String::new()),
            Some(Gap::InDoubt(_)) => ("?", example),
            Some(Gap::Optional) => (
                "--",
                "not tested: it failed the simplest, but few courses ask for these".to_owned(),
            ),
            Some(Gap::NoProbe) => (
                "--",
                "not tested: it needs something that is in doubt, or not in the table".to_owned(),
            ),
            Some(Gap::NoSpaces) => (
                "--",
                "not tested: it takes digits with no spaces between them".to_owned(),
            ),
            Some(Gap::GivenUp) => (
                "--",
                "not tested: the program had hung too often".to_owned(),
            ),
        }
    };
    let line = format!("{} {} {detail}", pad(mark, 4), pad(check.topic.about(), 26));
    line.trim_end().to_owned()
}

fn cause_lines(Finding { rule, example }: &Finding, stage_options: &str) -> Vec<String> {
    let mistake = rule.mistake;
    let expression = &example.probe.question.expression;
    let about = describe_mistake(mistake, expression, Way::WithStack);
    vec![
        format!("Mistake: {about} ({mistake})."),
        format!("  Example:  {}.", fact(example)),
        format!(
            "  The rule: {}",
            describe_rule(mistake, expression, Way::WithStack)
        ),
        format!("  Look for: {}.", look_for(mistake, example)),
        format!(
            "  See it:   shunt{stage_options} --mistake {mistake} '{}'",
            expression.source()
        ),
    ]
}

/// Outputs do not show which way a program scans.
fn from_the_left(report: &Report) -> Option<String> {
    let expression = &report.smallest_failure()?.probe.question.expression;
    let mut names = Vec::new();
    for rule in &report.from_the_left {
        let about = describe_mistake(rule.mistake, expression, Way::WithStack);
        names.push(format!("{about} ({})", rule.mistake));
    }
    if names.is_empty() {
        return None;
    }
    Some(format!(
        "If it scans from the left, with two stacks, then its outputs are what one gets by {}.",
        names.join(", and also ")
    ))
}

/// What is true of the program, and is no fault.
fn notes(report: &Report) -> Vec<String> {
    let mut notes = Vec::new();
    let divides_in_one_way = report
        .checks
        .iter()
        .any(|check| check.topic == Topic::Division && check.standing() == Standing::Passed);
    if divides_in_one_way {
        match report.division {
            Some(Division::WholeNumbers) => notes.push(
                "It divides as whole numbers, so 7 / 2 is 3. If it should keep the fraction, add \
                 --numbers float."
                    .to_owned(),
            ),
            Some(Division::Floats) => notes.push(
                "It divides as floats, so 7 / 2 is 3.5. If it should drop the fraction, add \
                 --numbers int."
                    .to_owned(),
            ),
            None => {}
        }
    }
    if report.is_right_only_in_brackets() {
        notes.push(
            "It was right with brackets round the whole input. If it is meant to need those, add \
             --input '({})'."
                .to_owned(),
        );
    }
    if let Some(Trial { probe, output, .. }) = report.late_crash() {
        notes.push(format!(
            "After its right answer to `{}` it crashed, {}. That is not counted, but do look into \
             it.",
            probe.input,
            how_it_ended(output)
        ));
    }
    notes.extend(report.with_controls().map(controls_line));
    notes
}

/// No topic is passed over in silence.
fn conclusion(report: &Report, runs: usize) -> String {
    let found = if report.passed() {
        "No fault was found"
    } else {
        "A fault was found"
    };
    let mut words = format!("{found} in {}.", counted(runs, "run"));
    let mut doubted = Vec::new();
    let mut untested = Vec::new();
    for check in &report.checks {
        if check.doubt().is_some() {
            doubted.push(check.topic.about().to_lowercase());
        } else if check.standing() == Standing::Untested {
            untested.push(check.topic.about().to_lowercase());
        }
    }
    if report.never_stops() {
        doubted.push("how it ends".to_owned());
    }
    for (heading, topics) in [("In doubt", doubted), ("Not tested", untested)] {
        if !topics.is_empty() {
            words += &format!(" {heading}: {}.", topics.join(", "));
        }
    }
    words
}

fn overflow_lines(example: &Trial) -> Vec<String> {
    vec![
        format!("Mistake: keeping values in a type that is too small ({OVERFLOW})."),
        format!("  Example:  {}.", fact(example)),
        "  Look for: a `char` or a `short` in the stack, its push or its pop: values need an \
         `int` at least."
            .to_owned(),
    ]
}

fn controls_line(trial: &Trial) -> String {
    let bytes: Vec<_> = trial
        .output
        .controls
        .iter()
        .map(|byte| format!("{byte:#04x}"))
        .collect();
    format!(
        "For `{}` it printed control bytes ({}), which were stripped before its answer was read.",
        trial.probe.input,
        bytes.join(", ")
    )
}

fn unexplained_lines(trial: &Trial, report: &Report, stage_options: &str) -> Vec<String> {
    let question = &trial.probe.question;
    let example = format!("{}.", fact(trial));
    let mut lines = if report.crashes_on_empty_stack && trial.fault == Some(Fault::Crash) {
        vec![
            "It crashes just when a pop leaves the stack empty before the input has ended."
                .to_owned(),
            format!("  Example:  {example}"),
            "  Look for: a look at the top after a pop, with no check that the stack still has \
             one."
                .to_owned(),
        ]
    } else {
        vec![format!("No known mistake explains this: {example}")]
    };
    if trial.is_exclusive_or() {
        return vec![
            format!("It does not work out powers: {example}"),
            "  Look for: the case for `^`. In C, Java and Python, the operator `^` is XOR and not \
             a power."
                .to_owned(),
        ];
    }
    let is_worth_marking = trial.fault == Some(Fault::WrongAnswer) || trial.has_whole_answer();
    if is_worth_marking && let Some(answer) = &trial.answer {
        // A rule that fits just this one answer has been contradicted by the others.
        let verdict = judge(question, answer)
            .ok()
            .filter(|verdict| verdict.mistakes().is_empty());
        let reasons = verdict
            .iter()
            .flat_map(|verdict| feedback(verdict, Ids::Hidden))
            .skip(1);
        lines.extend(reasons.map(|reason| format!("  {}", reason.quoted())));
    } else if !trial.output.text.trim().is_empty() {
        lines.push(format!("  It printed `{}`.", on_one_line(&trial.output)));
    }
    lines.push(format!(
        "  The right steps: shunt{stage_options} '{}'",
        question.expression.source()
    ));
    lines
}
