//! What the course says: it gives no answer away, and uses no word before teaching it.

use crate::lesson::{Lesson, Setup, Slide, View, built_in_lessons, parse_lesson};
use crate::machine::MoveKind;
use crate::question::{Attempt, Event, Form, Phase, Policy, Quiz, Response};

fn lecture() -> Lesson {
    let text = include_str!("../../../demos/lecture.toml");
    parse_lesson(text, "lecture", &|_| Err(String::new())).unwrap()
}

/// All that a slide says before its question is answered.
fn words_on(slide: &Slide) -> String {
    format!("{} {}", slide.title.plain(), slide.text_and_note().plain()).to_lowercase()
}

fn quiz_on(lesson: &Lesson, index: usize) -> Option<Quiz> {
    let setup = lesson.setup(index, &Setup::default());
    let slide = &lesson.slides[index];
    slide.question.as_ref()?;
    let quiz = Quiz::of_unplayed_slide(slide, &setup).unwrap();
    Some(if setup.view == Some(View::ByHand) {
        quiz.by_hand()
    } else {
        quiz
    })
}

/// Each option, each move, and the answer of each known wrong rule.
fn responses_to(quiz: &Quiz) -> Vec<Response> {
    match &quiz.form {
        Form::Choose(poll, _) => poll
            .options
            .iter()
            .map(|it| Response::Choice(it.text.plain()))
            .collect(),
        Form::Type(subject) => {
            let wrong = subject
                .question
                .wrong_results(subject.question.way())
                .into_iter();
            wrong.map(|(_, answer)| Response::Text(answer)).collect()
        }
        Form::Move(_) => [MoveKind::Output, MoveKind::Push, MoveKind::Pop]
            .map(Response::Move)
            .into(),
        Form::Point(_) | Form::FillTable(_) => Vec::new(),
    }
}

fn all_feedback(quiz: Quiz) -> Vec<String> {
    let mut said = vec![quiz.text.plain()];
    for turn in 0..quiz.form.turns() {
        for response in responses_to(&quiz) {
            if let Ok(verdict) = quiz.judge(turn, &response) {
                let words = [&verdict.nudge, &verdict.words]
                    .into_iter()
                    .chain(&verdict.more);
                said.extend(words.map(|words| words.plain()));
            }
        }
    }
    let mut attempt = Attempt::new(quiz.into(), Policy::Learning);
    for _ in 0..4 {
        attempt.handle(Event::Hint);
        if let Phase::Open(hints) = attempt.phase() {
            said.extend(hints.iter().map(|hint| hint.plain()));
        }
    }
    said
}

#[test]
fn no_feedback_uses_a_word_before_a_slide_has() {
    let terms = [
        "stack",
        "push",
        "pop",
        "output",
        "preceden",
        "bind",
        " tie",
        "associativ",
        "group to",
        "groups to",
        "wall",
        "discard",
        "^",
        "~",
        " sign",
        " rank ",
        "prefix",
        "root",
        "depth",
        "o(n)",
    ];
    let mut taught = String::new();
    let mut early = Vec::new();
    for lesson in built_in_lessons() {
        for (index, slide) in lesson.slides.iter().enumerate() {
            taught += &words_on(slide);
            for words in quiz_on(lesson, index).map(all_feedback).unwrap_or_default() {
                let is_early =
                    |term: &&str| words.to_lowercase().contains(term) && !taught.contains(term);
                if let Some(term) = terms.into_iter().find(is_early) {
                    early.push(format!("{:?} {} {term}: {words}", lesson.name, index + 1));
                }
            }
        }
    }
    assert!(early.is_empty(), "{}", early.join("\n"));
}

#[test]
fn the_course_and_the_lecture_use_the_exam_s_words() {
    let course: String = built_in_lessons()
        .iter()
        .flat_map(|it| &it.slides)
        .map(words_on)
        .collect();
    let lecture: String = lecture().slides.iter().map(words_on).collect();
    for word in [
        "parentheses",
        "associativ",
        "reverse polish",
        "lifo",
        "shunting-yard",
        "o(n)",
    ] {
        assert!(course.contains(word) && lecture.contains(word), "{word}");
    }
    assert!(course.contains("postorder"));
}

#[test]
fn no_answer_is_the_longest_option_or_stands_on_its_own_screen() {
    let mut places_of_right_options = [0; 5];
    for lesson in built_in_lessons().iter().chain([&lecture()]) {
        for (index, question) in lesson.questions() {
            let quiz = quiz_on(lesson, index).unwrap();
            let answer = quiz.answer().to_lowercase();
            let shown = format!(
                "{} {}",
                lesson.title.as_ref().unwrap().to_lowercase(),
                words_on(&lesson.slides[index])
            );
            assert!(answer.len() < 3 || !shown.contains(&answer), "{shown}");
            let Some(own) = &question.own else { continue };
            let mut wrong = own.choices.iter().filter(|it| !it.is_right);
            assert!(
                wrong.any(|it| it.text.plain().len() >= answer.len()),
                "{answer}"
            );
            places_of_right_options[own.choices.iter().position(|it| it.is_right).unwrap()] += 1;
        }
    }
    let count: usize = places_of_right_options.iter().sum();
    assert!(
        places_of_right_options.iter().all(|&here| here * 2 < count),
        "{places_of_right_options:?}"
    );
}
