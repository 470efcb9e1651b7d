//! The report as one object.

use serde_json::{Value, json};

use super::facts::OVERFLOW;
use crate::choice::Choice;
use crate::diagnosis::program::{Check, Fault, Gap, Report, Standing};

pub(crate) fn program_report_json(report: &Report, runs: usize) -> Value {
    let untested = report
        .checks
        .iter()
        .filter(|check| check.standing() == Standing::Untested && !is_rare(check));
    let mut mistakes: Vec<_> = report
        .causes
        .iter()
        .map(|cause| cause.rule.mistake.name())
        .collect();
    if report.overflow.is_some() {
        mistakes.push(OVERFLOW);
    }
    json!({
        "passed": report.passed(),
        "runs": runs,
        "mistakes": mistakes,
        "example": report.smallest_failure().map(|trial| &trial.probe.input),
        "untested": untested.map(|check| check.topic.name()).collect::<Vec<_>>(),
        "doubts": doubts(report),
        "checks": report.checks.iter().map(check_json).collect::<Vec<_>>(),
        "crashes_on_empty_stack": report.crashes_on_empty_stack,
        "control_bytes": report.with_controls().map(|trial| &trial.probe.input),
        "error": null,
    })
}

/// A report with the usual fields, for a program that could not be tested.
pub(crate) fn untested_program_json(reason: &str, runs: usize) -> Value {
    json!({
        "passed": false,
        "runs": runs,
        "mistakes": [],
        "example": null,
        "untested": [],
        "doubts": [],
        "checks": [],
        "crashes_on_empty_stack": false,
        "control_bytes": null,
        "error": reason,
    })
}

/// Each topic in doubt, followed by the mistakes that would give its outputs.
fn doubts(report: &Report) -> Vec<&'static str> {
    let mut ids = Vec::new();
    for check in report.checks.iter().filter(|check| check.doubt().is_some()) {
        ids.push(check.topic.name());
        ids.extend(check.doubted_rules.iter().map(|rule| rule.mistake.name()));
    }
    if report.never_stops() {
        ids.push("ending");
    }
    ids
}

fn check_json(check: &Check) -> Value {
    let failure = check.smallest_failure();
    let status = match check.standing() {
        Standing::Passed => "passed",
        Standing::Failed => "failed",
        Standing::Untested => "untested",
    };
    json!({
        "topic": check.topic.name(),
        "status": status,
        "fault": failure.and_then(|trial| trial.fault).map(Fault::name),
        "example": failure.map(|trial| &trial.probe.input),
        "answer": failure.and_then(|trial| trial.answer.as_ref()),
        "expected": failure.map(|trial| trial.expected()),
    })
}

/// Whether few programs have what a check is for. To list those checks would hide the ones that
/// matter.
fn is_rare(check: &Check) -> bool {
    matches!(check.gap, Some(Gap::Optional | Gap::NoSpaces))
}
