//! How a class went, in words for the teacher.

use crate::choice::Choice;
use crate::class::{AskedQuestion, ClassRecord, SeatId, SharedCause};
use crate::diagnosis::Skill;
use crate::explain::text::{align_columns, capitalised, clip_end, counted};

const MAX_CAUSES: usize = 4;

pub(super) fn turnout(record: &ClassRecord, came: &[(SeatId, String)]) -> String {
    let answered = came
        .iter()
        .filter(|(seat, _)| record.score_of(*seat).answered > 0)
        .count();
    format!("{} joined, {answered} answered", came.len())
}

pub(super) fn overall(record: &ClassRecord) -> String {
    let right = record.right_count();
    let answered = record.answer_count();
    format!(
        "{right} of {} right, in {}",
        counted(answered, "answer"),
        counted(record.questions.len(), "question")
    )
}

/// The expression, the gist of the question, and how many were right.
pub(super) fn question_cells(asked: &AskedQuestion) -> [String; 3] {
    let right = format!("{} of {}", asked.right_count(), asked.answers.len());
    [
        asked.quiz.source().trim().to_owned(),
        asked.quiz.gist(),
        right,
    ]
}

/// Three cells for each thing to teach again: what it is, how many had it, and the command for its
/// lesson.
pub(super) fn reteaching_cells(record: &ClassRecord) -> Vec<[String; 3]> {
    let mut rows = Vec::new();
    for (cause, students) in record.causes_to_reteach().into_iter().take(MAX_CAUSES) {
        let (about, skill) = match cause {
            SharedCause::Rule(mistakes) => {
                let deeds: Vec<_> = mistakes.iter().map(|mistake| mistake.about()).collect();
                (capitalised(&deeds.join(", or ")), Skill::of(mistakes[0]))
            }
            SharedCause::Answer(index, answer) => {
                let answer = clip_end(&answer, 30);
                let about = format!("The answer \"{answer}\" to question {}", index + 1);
                (about, record.questions[index].quiz.topic.skill)
            }
        };
        let lesson = skill.map(|skill| format!("shunt lesson {}", skill.lesson()));
        rows.push([
            about,
            counted(students, "student"),
            lesson.unwrap_or_default(),
        ]);
    }
    rows
}

/// The summary that is printed once the class is over. It has no names, since the projector may
/// still be on.
pub(super) fn summary_lines(record: &ClassRecord, came: &[(SeatId, String)]) -> Vec<String> {
    if record.questions.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![format!(
        "How the class did: {}. {}.",
        overall(record),
        turnout(record, came)
    )];
    for (number, asked) in (1..).zip(&record.questions) {
        let [expression, words, right] = question_cells(asked);
        let question = format!("{}   {}", clip_end(&expression, 60), clip_end(&words, 100));
        lines.push(format!(
            "\n{number}. {}   {right} right",
            question.trim_start()
        ));
        let rows = asked.chart().into_iter().map(|group| {
            let at_first = group
                .at_first
                .map(|count| format!(" ({count} at first)"))
                .unwrap_or_default();
            let answer = clip_end(group.label.text(), 40);
            [
                format!("{:5}", group.count),
                answer,
                clip_end(&group.about, 100) + &at_first,
            ]
        });
        lines.extend(align_columns(&rows.collect::<Vec<_>>()));
    }
    let mistakes = reteaching_cells(record);
    if !mistakes.is_empty() {
        lines.push("\nWorth going over".to_owned());
    }
    lines.extend(align_columns(&mistakes).map(|line| format!("  {line}")));
    lines
}
