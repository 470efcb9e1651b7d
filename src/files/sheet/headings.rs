//! The headings that are known. Each is in small letters, without the punctuation round it.

pub(super) const WHOLE_NAME: [&str; 6] = [
    "student",
    "name",
    "full name",
    "student name",
    "your name",
    "display name",
];
pub(super) const FIRST_NAME: [&str; 4] = ["first name", "firstname", "given name", "forename"];
pub(super) const LAST_NAME: [&str; 4] = ["last name", "lastname", "surname", "family name"];
pub(super) const ADDRESS: [&str; 5] =
    ["email address", "email", "e-mail", "e-mail address", "mail"];
/// Each of these is a student's own, wherever it stands.
pub(super) const NUMBER: [&str; 13] = [
    "username",
    "login",
    "id number",
    "idnumber",
    "student id",
    "student number",
    "student no",
    "user id",
    "sis_id",
    "sis user id",
    "sis login id",
    "roll number",
    "matrikelnummer",
];
/// A heading that may number the students, the rows or the questions.
pub(super) const BARE_ID: &str = "id";

/// Words which say that a column has the student's own answers.
pub(super) const OWN_ANSWER: [&str; 9] = [
    "student answer",
    "student's answer",
    "student’s answer",
    "student response",
    "response",
    "given answer",
    "submitted answer",
    "your answer",
    "their answer",
];
/// Any of these in a heading says that its column has the right answers.
const MODEL_WORDS: [&str; 9] = [
    "model",
    "correct",
    "right answer",
    "expected",
    "solution",
    "sample",
    "key",
    "lösung",
    "corrigé",
];

pub(super) fn is_student_heading(heading: &str) -> bool {
    let lists: [&[&str]; 6] = [
        &WHOLE_NAME,
        &FIRST_NAME,
        &LAST_NAME,
        &ADDRESS,
        &NUMBER,
        &[BARE_ID],
    ];
    lists.iter().any(|list| list.contains(&heading))
}

pub(super) fn is_answer_heading(heading: &str) -> bool {
    ["answer", "antwort", "réponse", "respuesta"].contains(&heading)
        || OWN_ANSWER.contains(&heading)
}

pub(super) fn is_about_model(heading: &str) -> bool {
    MODEL_WORDS.iter().any(|word| heading.contains(word))
}

/// Whether the short heading of one part of a question speaks of marks.
pub(super) fn is_about_marks(heading: &str) -> bool {
    let words = [
        "point", "pts", "score", "mark", "grade", "feedback", "comment", "note", "punkte", "puntos",
    ];
    is_about_model(heading) || words.iter().any(|word| heading.starts_with(word))
}
