//! How a class went, in words: for the teacher, and for each student.

use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill};
use crate::explain::text::{align_columns, capitalised, clip_end, counted};
use crate::lesson::{Lesson, built_in, lesson_after};
use crate::practice::{AskedQuestion, ClassRecord, Score};

pub(super) const MAX_MISTAKES: usize = 4;

pub(super) fn turnout(record: &ClassRecord, came: &[String]) -> String {
    let answered = came
        .iter()
        .filter(|name| record.score_of(name).answered > 0)
        .count();
    format!("{} joined, {answered} answered", came.len())
}

pub(super) fn overall(record: &ClassRecord) -> String {
    let Score { right, answered } = record.score();
    format!(
        "{right} of {} right, in {}",
        counted(answered, "answer"),
        counted(record.questions.len(), "question")
    )
}

/// The expression, the first sentence of the question, and how many were right.
pub(super) fn question_cells(asked: &AskedQuestion) -> [String; 3] {
    let right = format!("{} of {}", asked.right_count(), asked.answers.len());
    [
        asked.quiz.source().trim().to_owned(),
        asked.quiz.first_sentence(),
        right,
    ]
}

/// What it is, how many made it, and the command for its lesson.
pub(super) fn mistake_cells((mistake, students): (Mistake, usize)) -> [String; 3] {
    let lesson = Skill::of(mistake).map(|skill| format!("shunt lesson {}", skill.lesson()));
    [
        capitalised(mistake.about()),
        counted(students, "student"),
        lesson.unwrap_or_default(),
    ]
}

/// For the terminal, once the class is over. It has no names, since the projector may still be on.
pub(super) fn summary_lines(record: &ClassRecord, came: &[String]) -> Vec<String> {
    if record.questions.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![format!(
        "How the class did: {}. {}.",
        overall(record),
        turnout(record, came)
    )];
    for asked in &record.questions {
        let [expression, words, right] = question_cells(asked);
        lines.push(format!(
            "\n{}   {}   {right} right",
            clip_end(&expression, 60),
            clip_end(&words, 100)
        ));
        let rows = asked.chart().into_iter().map(|group| {
            let at_first = group
                .at_first
                .map(|count| format!(" ({count} at first)"))
                .unwrap_or_default();
            let answer = clip_end(group.answer.as_deref().unwrap_or("various"), 40);
            [
                format!("{:5}", group.count),
                answer,
                clip_end(&group.about, 100) + &at_first,
            ]
        });
        lines.extend(align_columns(&rows.collect::<Vec<_>>()));
    }
    let mistakes: Vec<_> = record
        .mistakes()
        .into_iter()
        .take(MAX_MISTAKES)
        .map(mistake_cells)
        .collect();
    lines.extend((!mistakes.is_empty()).then(|| "\nWorth going over".to_owned()));
    lines.extend(align_columns(&mistakes).map(|line| format!("  {line}")));
    lines
}

/// `None` until the class has answered something.
pub(super) fn own_score(record: &ClassRecord, student: &str) -> Option<String> {
    let (Score { right, answered }, asked) = (record.score_of(student), record.questions.len());
    match answered {
        _ if asked == 0 => None,
        0 => Some(format!(
            "You answered none of the class's {}.",
            counted(asked, "question")
        )),
        _ if answered == asked => Some(format!("You had {right} of {asked} right.")),
        _ => Some(format!(
            "You had {right} of {answered} right, and did not answer {}.",
            asked - answered
        )),
    }
}

/// The lesson on their weakest skill or, if they have none, the class's own lesson or the one after it.
pub(super) fn what_to_do_next(record: &ClassRecord, student: &str, lesson: &Lesson) -> String {
    let is_all_right = record.score_of(student).right == record.questions.len();
    let next = match record.weakest_skill(student) {
        Some(skill) => built_in(skill.lesson()),
        None if is_all_right => lesson_after(lesson),
        None => Some(lesson),
    };
    match next.and_then(|next| next.name.zip(next.title.as_deref())) {
        Some((name, title)) => format!("Next, do the lesson {title}: shunt lesson {name}"),
        None => "Next, go on with the course: shunt lesson".to_owned(),
    }
}
