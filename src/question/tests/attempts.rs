//! Attempts, driven by events with no screen.

use std::sync::{Arc, LazyLock};

use proptest::prelude::*;

use super::oracle::right_responses;
use super::random_events::{Deed, any_deed};
use crate::diagnosis::Mistake;
use crate::lesson::{Setup, parse_lesson};
use crate::machine::MoveKind;
use crate::question::*;
use crate::support::properties::seeded;

/// The question of a slide with these keys.
fn quiz(expression: &str, keys: &str) -> Arc<Quiz> {
    let text = format!("[[slide]]\nexpression = '{expression}'\n{keys}");
    let lesson = parse_lesson(&text, "own", &|_| Err(String::new())).unwrap();
    let setup = lesson.setup(0, &Setup::default());
    Arc::new(Quiz::of_unplayed_slide(&lesson.slides[0], &setup).unwrap())
}

static QUIZZES: LazyLock<Vec<Arc<Quiz>>> = LazyLock::new(|| {
    vec![
        quiz("a - b - c", "ask = 'result'"),
        quiz(
            "9 4 2 - -",
            "from = 'postfix'\nto = 'value'\nask = 'result'",
        ),
        quiz("9 - 4 - 2", "ask = 'next'\nask_at = 3"),
        quiz("a - b - c", "ask = 'moves'"),
        quiz("a * b - c", "ask = 'table'"),
        quiz("a * (b + c d)", "ask = 'fault'"),
        quiz("a * (b + c)", "ask = 'depth'"),
    ]
});

fn typed(text: &str) -> Event {
    Event::Answer(Response::Text(text.to_owned()))
}

fn draft(text: &str) -> Event {
    Event::Draft(Response::Text(text.to_owned()))
}

fn learning(expression: &str, keys: &str) -> Attempt {
    Attempt::new(quiz(expression, keys), Policy::Learning)
}

/// The words of the phase, and its name.
fn said(attempt: &Attempt) -> String {
    match attempt.phase() {
        Phase::Open(words) => format!(
            "open: {}",
            words
                .iter()
                .map(|it| it.plain())
                .collect::<Vec<_>>()
                .join(" | ")
        ),
        Phase::Nudged(words) => format!("nudged: {}", words.plain()),
        Phase::Corrected(words) => format!("corrected: {}", words.plain()),
        Phase::Judged(verdict) => format!("judged: {}", verdict.words.plain()),
        Phase::Skipped => "skipped".to_owned(),
    }
}

#[track_caller]
fn assert_says(attempt: &Attempt, words: &str) {
    assert!(said(attempt).contains(words), "{}", said(attempt));
}

/// The rules for marks, said again as plainly as can be.
#[derive(Default)]
struct Model {
    turn: usize,
    /// The wrong answers that have counted in this turn.
    misses: Vec<Event>,
    most_misses: usize,
}

impl Model {
    fn note(&mut self, deed: Deed, event: &Event, is_move: bool) {
        if matches!(deed, Deed::Wrong(_)) && self.misses.last() != Some(event) {
            self.misses.push(event.clone());
            self.most_misses = self.most_misses.max(self.misses.len());
        }
        if matches!(deed, Deed::Right) || (self.misses.len() == 2 && !is_move) {
            self.turn += 1;
            self.misses.clear();
        }
    }

    fn mark(&self) -> Mark {
        [Mark::Right, Mark::SecondTry, Mark::Wrong][self.most_misses.min(2)]
    }
}

proptest! {
    #![proptest_config(seeded(1, 200))]

    #[test]
    fn an_attempt_has_one_first_try_and_one_mark_and_resumes_from_what_it_kept(
        quiz in proptest::sample::select(&QUIZZES[..]),
        deeds in proptest::collection::vec(any_deed(), 1..30),
    ) {
        let mut attempt = Attempt::new(quiz.clone(), Policy::Learning);
        let mut model = Model::default();
        let mut kept = Vec::new();
        let mut first_tries = Vec::new();
        let mut marks = Vec::new();
        let mut mistakes = Vec::new();
        for deed in deeds {
            let was_over = attempt.is_over();
            let event = deed.event(&quiz, model.turn.min(quiz.form.turns() - 1));
            if !was_over {
                model.note(deed, &event, matches!(quiz.form, Form::Move(_)));
            }
            for effect in attempt.handle(event) {
                prop_assert!(!was_over);
                match effect {
                    Effect::Keep { index, event } => {
                        prop_assert!(index <= kept.len());
                        kept.truncate(index);
                        kept.push(event);
                    }
                    Effect::FirstTry {
                        is_right,
                        mistakes: made,
                        ..
                    } => {
                        first_tries.push(is_right);
                        mistakes.extend(made);
                    }
                    Effect::FurtherMistakes(made) => mistakes.extend(made),
                    Effect::Finished(mark) => marks.push(mark),
                }
            }
            prop_assert_eq!(attempt.turn(), model.turn);
            prop_assert_eq!(attempt.is_over(), model.turn == quiz.form.turns());
            prop_assert_eq!(attempt.is_second_try(), !model.misses.is_empty());
            prop_assert_eq!(attempt.mistakes(), &mistakes);
            let has_missed = model.most_misses > 0;
            if attempt.is_over() {
                prop_assert_eq!(&marks, &[model.mark()]);
                prop_assert_eq!(&first_tries, &[!has_missed]);
                continue;
            }
            prop_assert!(marks.is_empty());
            prop_assert_eq!(&first_tries, &vec![false; usize::from(has_missed)]);
            let resumed = Attempt::resume(quiz.clone(), Earlier::Nothing, &kept);
            prop_assert_eq!(
                (
                    resumed.turn(),
                    resumed.draft(),
                    resumed.is_second_try(),
                    resumed.mark()
                ),
                (
                    attempt.turn(),
                    attempt.draft(),
                    attempt.is_second_try(),
                    attempt.mark()
                )
            );
        }
    }
}

#[test]
fn a_later_attempt_counts_for_no_skill_and_is_marked_no_higher_than_a_second_try() {
    let marks = [
        (Earlier::Missed, Mark::SecondTry),
        (Earlier::Marked(Mark::Wrong), Mark::SecondTry),
        (Earlier::Marked(Mark::SecondTry), Mark::SecondTry),
        (Earlier::Marked(Mark::Right), Mark::Right),
    ];
    for (earlier, mark) in marks {
        let mut attempt = Attempt::resume(QUIZZES[0].clone(), earlier, &[]);
        assert_eq!(attempt.handle(typed("ab-c-")), [Effect::Finished(mark)]);
    }
    let mut attempt = Attempt::resume(
        QUIZZES[0].clone(),
        Earlier::Marked(Mark::Right),
        &[typed("abc--")],
    );
    assert_eq!(
        attempt.handle(typed("ab-c-")),
        [Effect::Finished(Mark::SecondTry)]
    );
}

#[test]
fn a_resumed_miss_leaves_later_mistakes_to_be_counted() {
    let mut attempt = Attempt::resume(QUIZZES[0].clone(), Earlier::Missed, &[typed("ba-c-")]);
    assert_eq!(
        attempt.handle(typed("abc--")),
        [
            Effect::Finished(Mark::Wrong),
            Effect::FurtherMistakes(vec![Mistake::TieStays])
        ]
    );
}

#[test]
fn work_that_no_longer_fits_its_question_is_dropped() {
    for events in [
        vec![typed("ab-c-")],
        vec![draft("a"), draft("ab"), typed("abc--")],
    ] {
        let attempt = Attempt::resume(QUIZZES[0].clone(), Earlier::Nothing, &events);
        assert!(!attempt.is_over() && !attempt.has_missed() && attempt.draft().is_none());
    }
}

#[test]
fn typing_replaces_its_own_draft_and_only_so_much_is_kept() {
    let mut attempt = Attempt::new(QUIZZES[0].clone(), Policy::Checking);
    let mut indexes = Vec::new();
    let mut events = vec![
        draft("a"),
        draft("?"),
        typed("?"),
        Event::Hint,
        draft("abc"),
    ];
    for _ in 0..MAX_EVENTS {
        events.extend([typed("abc--"), typed("ba-c-")]);
    }
    for effect in events.into_iter().flat_map(|event| attempt.handle(event)) {
        if let Effect::Keep { index, .. } = effect {
            indexes.push(index);
        }
    }
    assert_eq!(indexes[..6], [0, 0, 1, 2, 2, 3]);
    assert_eq!(indexes.last(), Some(&(MAX_EVENTS - 1)));
    assert_eq!(attempt.misses().count(), 2);
}

fn response(text: &str) -> Response {
    Response::Text(text.to_owned())
}

#[test]
fn an_answer_that_does_not_count_stays_as_the_draft() {
    let mut attempt = Attempt::new(QUIZZES[0].clone(), Policy::Learning);
    attempt.handle(typed("?!"));
    assert_eq!(attempt.draft(), Some(&response("?!")));
    attempt.handle(typed("abc--"));
    attempt.handle(draft("a"));
    attempt.handle(typed("abc--"));
    assert_says(&attempt, "That is the same again");
    assert_eq!(attempt.draft(), Some(&response("abc--")));
}

#[test]
fn a_check_never_ends_until_it_is_right_and_names_a_rule_only_at_the_second_miss() {
    let mut attempt = Attempt::new(QUIZZES[0].clone(), Policy::Checking);
    for (answer, names_rule) in [("abc--", false), ("ba-c-", false), ("abc--", true)] {
        attempt.handle(typed(answer));
        assert_says(&attempt, "nudged");
        assert_eq!(
            said(&attempt).contains("leaving an operator"),
            names_rule,
            "{answer}"
        );
    }
    attempt.handle(typed("ab-c-"));
    assert_says(&attempt, "judged: Correct");
}

#[test]
fn hints_come_newest_first_and_each_new_one_is_counted() {
    let mut attempt = learning("a - b - c", "ask = 'result'\nskill = 'tie-stays'");
    for _ in 0..5 {
        attempt.handle(Event::Hint);
    }
    assert_says(&attempt, "| Hint: The operator done last");
    assert_eq!(said(&attempt).matches("Hint").count(), 2);
    attempt.handle(typed("?!"));
    assert_says(&attempt, "That costs nothing. | Hint");
    let first_try = Effect::FirstTry {
        is_right: true,
        hints: 3,
        mistakes: Vec::new(),
    };
    assert_eq!(
        attempt.handle(typed("ab-c-")),
        [Effect::Finished(Mark::Right), first_try]
    );

    let mut attempt = Attempt::new(QUIZZES[3].clone(), Policy::Learning);
    for _ in 0..3 {
        attempt.handle(Event::Hint);
    }
    assert_eq!(said(&attempt), "open: Hint: The move: output a.");
}

#[test]
fn the_depth_of_an_evaluation_is_asked_of_the_values_and_not_of_the_brackets() {
    for keys in ["to = 'value'", "method = 'two-stack'"] {
        let quiz = quiz("1 + (2 + (3 + 4))", &format!("ask = 'depth'\n{keys}"));
        let words = quiz.text.plain();
        assert!(
            words.contains("stack of values") && !words.contains("bracket"),
            "{words}"
        );
        assert_eq!(quiz.answer(), "4");
    }
}

#[test]
fn an_operator_that_is_popped_from_behind_a_bracket_adds_no_more_to_the_depth() {
    // The stack holds `* (`, then `( +` once the `*` has gone, and then `( + *`.
    let quiz = quiz("a * (b + c * d)", "ask = 'depth'");
    assert_eq!(quiz.answer(), "4");
    let theirs = quiz.responses_by(&[Mistake::PopBehindBracket.into()]);
    assert_eq!(theirs, Some(vec![response("3")]));
}

#[test]
fn a_hint_is_about_what_has_been_typed() {
    let mut attempt = learning("a - b - c", "ask = 'result'");
    attempt.handle(draft("a b c"));
    attempt.handle(Event::Hint);
    assert_says(&attempt, "It is right as far as a b.");
}

#[test]
fn moves_and_rows_are_summed_up_at_the_end() {
    let mut attempt = Attempt::new(QUIZZES[3].clone(), Policy::Learning);
    for (turn, right) in right_responses(&QUIZZES[3]).into_iter().enumerate() {
        if turn == 3 {
            attempt.handle(Event::Answer(Response::Move(MoveKind::Push)));
            attempt.handle(Event::Answer(Response::Move(MoveKind::Output)));
            assert_says(
                &attempt,
                "corrected: The right move is to pop the waiting -",
            );
        }
        attempt.handle(Event::Answer(right));
        assert_says(
            &attempt,
            if turn < 6 {
                "open: Yes"
            } else {
                "6 of 7 moves right at the first try. One miss"
            },
        );
    }
    let verdict = attempt.verdict().unwrap();
    assert_eq!(
        (verdict.more.len(), verdict.mistakes()),
        (2, vec![Mistake::TieStays])
    );

    let mut attempt = learning("a * b", "ask = 'table'");
    for right in right_responses(attempt.quiz()).into_iter().take(3) {
        attempt.handle(Event::Answer(right));
        assert_eq!(said(&attempt), "open: ");
    }
    assert!(matches!(attempt.phase(), Phase::Open(words) if words.is_empty()));
    for output in ["a b", "b a *"] {
        attempt.handle(Event::Answer(Response::Row([
            String::new(),
            output.to_owned(),
        ])));
    }
    assert_says(&attempt, "should be a b *");
}

#[test]
fn a_skip_ends_it_with_only_the_miss_that_it_had() {
    for (answer, mark) in [("?!", None), ("abc--", Some(Mark::Wrong))] {
        let mut attempt = Attempt::new(QUIZZES[0].clone(), Policy::Learning);
        attempt.handle(typed(answer));
        assert_eq!(attempt.handle(Event::Skip), []);
        assert_eq!((attempt.is_over(), attempt.mark()), (true, mark));
    }
}

#[test]
fn a_poll_in_the_dual_method_gives_both_numbers_and_options_that_differ() {
    let attempt = learning("a ^ b ^ c", "method = 'dual'\nask = 'next'\nask_at = 3");
    let quiz = attempt.quiz();
    assert_eq!(
        quiz.text.plain(),
        "What happens next? The new ^ has input precedence 4, and the waiting ^ has stack \
         precedence 3."
    );
    let mut options = Vec::from_iter(
        quiz.poll()
            .unwrap()
            .options
            .iter()
            .map(|it| it.text.plain()),
    );
    options.sort();
    assert_eq!(
        options,
        [
            "output the new ^",
            "pop the waiting ^ to the output",
            "push the new ^"
        ]
    );
}

#[test]
fn a_correction_says_which_move_it_blames() {
    let mut attempt = learning("a * b * c", "ask = 'moves'\nask_at = 3");
    attempt.handle(Event::Answer(Response::Move(MoveKind::Output)));
    attempt.handle(Event::Answer(Response::Move(MoveKind::Push)));
    assert_says(
        &attempt,
        "To push here would be leaving an operator of equal precedence on the stack. \
         The right move is to pop the waiting * to the output.",
    );
}
