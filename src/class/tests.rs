//! Worked cases of a class, with no screen.

use super::QuestionKind::TypedResult;
use super::host_for_tests::{Host, TYPED};
use super::*;
use crate::diagnosis::Mistake;
use crate::question::Response;

/// The student, the answer and whether it is correct, in each row.
fn rows(host: &Host) -> Vec<String> {
    let rows = host.journal.rows().into_iter();
    rows.map(|row| row[4..7].join(",")).collect()
}

/// Two students called Sam are there over ssh, on links 1 and 2, and each has answered.
fn two_sams() -> Host {
    let mut host = Host::new();
    host.join(1, "sam", None).join(2, "Sam", None);
    host.send(Event::Alive(LinkId(1))).ask(TypedResult, 1);
    host.answer(1, 0).answer(2, 1).write_all();
    assert_eq!(
        [1, 2].map(|it| host.name_of(it)),
        [Some("sam"), Some("Sam-2")]
    );
    host
}

#[test]
fn a_name_gets_no_seat_that_a_live_link_holds() {
    let mut host = two_sams();
    host.send(Event::Leave(LinkId(2))).join(3, "sam", None);
    assert!(
        host.effects
            .ends_with(&[Effect::Probe(LinkId(1)), Effect::Wake(LinkId(3))])
    );
    host.send(Event::Alive(LinkId(1)));
    host.send(Event::ChooseSeat(LinkId(3), Some(SeatId(1))));
    assert_eq!([1, 3].map(|it| host.name_of(it)), [Some("sam"), None]);
    host.send(Event::Alive(LinkId(1)));
    host.send(Event::ChooseSeat(LinkId(3), Some(SeatId(2))));
    assert_eq!(host.name_of(3), Some("Sam-2"));
    assert_eq!(host.own_answer(3).unwrap().text, TYPED[1]);
}

#[test]
fn a_link_that_is_found_dead_gives_up_its_seat() {
    let mut host = Host::new();
    host.join(1, "ann", None).ask(TypedResult, 1).answer(1, 0);
    host.join(2, "ann", None).send(Event::Leave(LinkId(1)));
    assert!(matches!(host.standing(2), Standing::Choosing { seats, .. } if seats == &[SeatId(1)]));
}

#[test]
fn after_a_restart_namesakes_are_asked_which_seat_is_theirs() {
    let mut host = two_sams();
    host.crash().join(3, "sam", None);
    assert!(matches!(host.standing(3), Standing::Choosing { seats, .. } if seats.len() == 2));
}

#[test]
fn a_seat_on_a_page_goes_with_its_token_and_never_with_its_name() {
    let mut host = Host::new();
    host.join(1, "sam", Some("first"))
        .join(2, "sam", Some("second"));
    host.ask(TypedResult, 1)
        .answer(1, 0)
        .answer(2, 1)
        .write_all();
    host.crash()
        .join(4, "sam", Some("second"))
        .join(5, "sam", None);
    host.send(Event::Resume).join(6, "Samuel", Some("first"));
    let names = [4, 5, 6].map(|link| host.name_of(link).unwrap());
    assert_eq!(names, ["sam-2", "sam-3", "Samuel"]);
    let answers = [4, 5, 6].map(|link| host.own_answer(link).map(|own| own.text));
    assert_eq!(
        answers.each_ref().map(Option::as_deref),
        [Some(TYPED[1]), None, Some(TYPED[0])]
    );
    host.join(7, "sam", Some("second"));
    assert_eq!(host.standing(4), &Standing::Replaced);
}

fn is_sending(host: &Host) -> bool {
    matches!(host.own_answer(1).unwrap().receipt, Receipt::Sending)
}

#[test]
fn an_answer_is_acknowledged_when_it_is_written_or_when_it_cannot_be() {
    let mut host = Host::new();
    host.join(1, "ann", None).ask(TypedResult, 1).write_all();
    assert!(is_sending(host.answer(1, 0)) && host.class.turnout() == (0, 1));
    assert!(is_sending(host.answer(1, 1).write(1)));
    assert!(!is_sending(host.write(1)) && host.class.turnout() == (1, 1));
    host.answer(1, 2).send(Event::Saved(SaveReport {
        journal_trouble: Some("the disk is full".to_owned()),
        ..SaveReport::default()
    }));
    assert!(!is_sending(&host) && !is_sending(host.answer(1, 0)));
}

#[test]
fn a_blank_is_counted_for_those_who_were_there_while_it_was_open() {
    let mut host = Host::new();
    host.join(1, "ann", None)
        .join(2, "idle", None)
        .join(3, "gone", None);
    host.send(Event::Leave(LinkId(3)))
        .ask(TypedResult, 1)
        .answer(1, 0);
    host.send(Event::Reveal)
        .join(4, "late", None)
        .send(Event::Reopen);
    host.send(Event::End).write_all();
    assert_eq!(rows(&host), ["ann,ab-c-,true", "idle,,false"]);
    let asked = [1, 2, 3, 4].map(|seat| host.class.record().score_of(SeatId(seat)).asked);
    assert_eq!(asked, [1, 1, 0, 0]);
}

#[test]
fn a_blank_outlasts_a_crash_though_its_student_does_not_come_back() {
    let mut host = Host::new();
    host.join(1, "ann", None).join(2, "idle", None);
    host.ask(TypedResult, 1).answer(1, 0).write_all().crash();
    host.send(Event::Resume).send(Event::Reveal).write_all();
    assert_eq!(rows(&host), ["ann,ab-c-,true", "idle,,false"]);
    assert_eq!(host.class.record().score_of(SeatId(2)).asked, 1);
}

#[test]
fn a_second_round_that_is_closed_and_opened_again_keeps_its_count() {
    let mut host = Host::new();
    host.join(1, "ann", None).join(2, "bob", None);
    host.ask(TypedResult, 0).answer(1, 1).answer(2, 1);
    host.send(Event::AskAgain).answer(1, 0).write_all();
    host.send(Event::LeaveQuestion).ask(TypedResult, 0);
    assert_eq!(host.class.turnout(), (1, 2));
}

#[test]
fn a_resumed_question_adds_rows_only_for_what_is_new() {
    let mut host = two_sams();
    host.join(3, "cy", None).answer(3, 2).crash();
    host.join(4, "di", None).send(Event::Resume).answer(4, 0);
    host.send(Event::Reveal).write_all();
    assert_eq!(
        rows(&host),
        ["Sam-2,abc--,false", "sam,ab-c-,true", "di,ab-c-,true"]
    );
}

#[test]
fn a_chart_and_a_spread_show_numbers_and_tokens_but_no_words() {
    use crate::machine::{Run, Settings, Stepper, Target};
    let settings = Settings {
        from: crate::syntax::Notation::Postfix,
        to: Some(Target::Value),
        ..Settings::default()
    };
    let quiz = crate::question::Quiz::typed_result(&Stepper::new(Run::new("2 3 4 + *", settings)))
        .unwrap();
    let judge = |text: &str| quiz.judge(0, &Response::Text(text.to_owned())).unwrap();
    let answers = [
        (SeatId(1), judge("10")),
        (SeatId(2), judge("14")),
        (SeatId(3), judge("10")),
    ]
    .into();
    let chart = answer_groups::group_answers(&quiz, &answers, None);
    let labels: Vec<_> = chart.iter().map(|it| (it.label.text(), it.count)).collect();
    assert_eq!(labels, [("14", 1), ("10", 2)]);
    let spread = answer_groups::spread(&quiz, &answers);
    let labels: Vec<_> = spread
        .iter()
        .map(|it| (it.label.text(), it.count))
        .collect();
    assert_eq!(
        labels,
        [("10", 2), ("14", 1)],
        "the right one has no place of its own"
    );
}

/// The causes to teach again, after ten students have given these answers to `a-b-c`, in each
/// round.
fn causes_after(rounds: &[[&str; 10]]) -> Vec<(SharedCause, usize)> {
    let mut host = Host::new();
    for link in 1..=10 {
        host.join(link, &format!("s{link}"), None);
    }
    host.ask(TypedResult, 1);
    let asked = host.class.questions().open().unwrap().clone();
    for (round, answers) in rounds.iter().enumerate() {
        if round > 0 {
            host.send(Event::AskAgain);
        }
        for (link, &text) in (1..).zip(answers) {
            let judgement = asked
                .quiz
                .judge(0, &Response::Text(text.to_owned()))
                .unwrap();
            host.send(Event::Answer(LinkId(link), asked.number, judgement));
        }
    }
    host.send(Event::Reveal).class.record().causes_to_reteach()
}

#[test]
fn only_what_many_got_wrong_is_to_be_taught_again_and_each_answer_counts_once() {
    let right = "ab-c-";
    let tie = "abc--";
    // `abc--` also comes from never popping, and `ab-c` from a mistake that only one student made.
    let mixed = [
        tie, tie, tie, "ab-c", "a-bc", "a-bc", right, right, right, right,
    ];
    assert_eq!(
        causes_after(&[mixed]),
        [
            (
                SharedCause::Rule(vec![Mistake::TieStays, Mistake::NeverPop]),
                3
            ),
            (SharedCause::Answer(0, "a - b c".to_owned()), 2),
        ]
    );
    assert_eq!(causes_after(&[mixed, [right; 10]]), []);
}
