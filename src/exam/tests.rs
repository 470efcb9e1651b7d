//! Exams, sat by events with no screen.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::*;
use crate::diagnosis::Mistake;
use crate::lesson::Ask;
use crate::machine::Target;
use crate::progress::device::Device;
use crate::progress::{AnswerSheet, ExamScore, Line, SetQuestion};
use crate::question::Response;
use crate::question::tests::oracle::right_responses;
use crate::question::tests::random_events::wrong_response;
use crate::support::properties::seeded;
use crate::support::textbook::{Conversion, Making, result};
use crate::syntax::Notation;

const TABLE: usize = 3;

/// An exam, and the files that it is saved in.
struct Desk {
    exam: Exam,
    device: Device,
}

impl Desk {
    fn new(seed: u64) -> Self {
        let mut device = Device::new(1, "");
        Self {
            exam: Exam::new(device.progress.new_id(), seed),
            device,
        }
    }

    /// With this expression for its table.
    fn with_table(expression: &str) -> Self {
        let mut desk = Self::new(1);
        desk.send(Event::Turn(TABLE));
        let mut sheet = desk.saved_sheet();
        sheet.paper[TABLE].expression = expression.to_owned();
        desk.exam = Exam::resume(&sheet).unwrap();
        desk
    }

    fn saved_sheet(&self) -> AnswerSheet {
        let exams = &self.device.progress.course.exams;
        exams.unfinished().unwrap().clone()
    }

    fn send(&mut self, event: Event) -> usize {
        let lines = self.exam.handle(event);
        for line in &lines {
            self.device.save(line.clone(), 0);
        }
        lines.len()
    }

    fn restart(&mut self) {
        self.device = self.device.restarted();
        if let Some(sheet) = self.device.progress.course.exams.unfinished() {
            self.exam = Exam::resume(sheet).unwrap();
        }
    }

    fn write(&mut self, text: &str) -> usize {
        self.send(Event::Write {
            row: 0,
            response: Response::Text(text.to_owned()),
        })
    }

    /// Each row is a stack and an output, with a bar between them.
    fn write_rows(&mut self, rows: &[&str]) {
        for (row, text) in rows.iter().enumerate() {
            let (stack, output) = text.split_once('|').unwrap();
            let response = Response::Row([stack.to_owned(), output.to_owned()]);
            self.send(Event::Write { row, response });
        }
    }

    fn answer_rightly(&mut self, index: usize) {
        self.send(Event::Turn(index));
        for (row, response) in right_responses(self.exam.quiz().unwrap())
            .into_iter()
            .enumerate()
        {
            self.send(Event::Write { row, response });
        }
    }

    fn hand_in(&mut self) -> &Results {
        self.send(Event::HandIn);
        self.exam.results().unwrap()
    }
}

#[derive(Clone, Copy, Debug)]
enum Deed {
    Turn(usize),
    Write { row: usize, is_right: bool },
    Erase(usize),
    Restart,
}

fn any_deed() -> impl Strategy<Value = Deed> {
    prop_oneof![
        3 => (0..12usize).prop_map(Deed::Turn),
        6 => (0..20usize, any::<bool>()).prop_map(|(row, is_right)| Deed::Write { row, is_right }),
        1 => (0..20usize).prop_map(Deed::Erase),
        1 => Just(Deed::Restart),
    ]
}

proptest! {
    #![proptest_config(seeded(1, 24))]

    #[test]
    fn what_was_last_written_is_marked_once_whatever_restarts_come_between(
        seed in 0..1000u64,
        deeds in proptest::collection::vec(any_deed(), 20..60),
        lines_lost in 0..4usize,
    ) {
        let mut desk = Desk::new(seed);
        desk.write("?!");
        let mut at = 0;
        // By question and row, with whether it is right.
        let mut written = BTreeMap::new();
        for deed in [Deed::Erase(0)].into_iter().chain(deeds) {
            let rights = desk
                .exam
                .quiz()
                .map(|quiz| right_responses(quiz))
                .unwrap_or_default();
            match deed {
                Deed::Restart => desk.restart(),
                Deed::Turn(index) => {
                    desk.send(Event::Turn(index));
                    at = if index <= EXAM_LENGTH { index } else { at };
                }
                Deed::Write { .. } | Deed::Erase(_) if rights.is_empty() => {
                    prop_assert_eq!(desk.write("a"), 0)
                }
                Deed::Write { row, is_right } => {
                    let row = row % rights.len();
                    let wrong = wrong_response(desk.exam.quiz().unwrap(), &rights[row], row % 3);
                    let response = if is_right { rights[row].clone() } else { wrong };
                    written.insert((at, row), (response.clone(), is_right));
                    desk.send(Event::Write { row, response });
                }
                Deed::Erase(row) => {
                    let row = row % rights.len();
                    written.remove(&(at, row));
                    desk.send(Event::Write {
                        row,
                        response: Response::Text(" ".to_owned()),
                    });
                }
            }
            prop_assert_eq!(desk.exam.at(), at);
            for row in 0..rights.len() {
                prop_assert_eq!(
                    desk.exam.answer(row),
                    written.get(&(at, row)).map(|(response, _)| response)
                );
            }
        }

        // The program dies while it is saving the marks, and the exam is handed in again.
        let lines = desk.exam.handle(Event::HandIn);
        for line in &lines[..lines.len().saturating_sub(lines_lost)] {
            desk.device.save(line.clone(), 0);
        }
        desk.restart();
        let score = desk.hand_in().score();
        for (index, question) in desk.exam.results().unwrap().questions.iter().enumerate() {
            if index != TABLE {
                let is_right = question.verdict.as_ref().map(|verdict| verdict.is_right());
                prop_assert_eq!(
                    is_right,
                    written.get(&(index, 0)).map(|&(_, is_right)| is_right)
                );
            }
        }
        let records = lines
            .iter()
            .filter(|line| matches!(line, Line::Record(_)))
            .count();
        let progress = desk.device.restarted().progress;
        prop_assert_eq!(progress.mastery.answer_count(), records);
        prop_assert_eq!(
            (
                progress.course.exams.best(),
                progress.course.exams.unfinished()
            ),
            (Some(score), None)
        );
        prop_assert_eq!(desk.write("late"), 0);
    }
}

#[test]
fn the_oracle_gets_full_marks_in_every_exam() {
    for seed in 0..12 {
        let mut desk = Desk::new(seed);
        for index in 0..EXAM_LENGTH {
            desk.answer_rightly(index);
            assert_eq!(desk.exam.answered(index), Answered::Yes);
            assert!(!desk.exam.has_unreadable_answer(index));
        }
        assert!(
            desk.hand_in()
                .questions
                .iter()
                .all(MarkedQuestion::is_right),
            "{seed}"
        );
        assert_eq!(desk.hand_in().score().with_one_decimal(), "10.0");
        assert_eq!(desk.device.progress.mastery.answer_count(), EXAM_LENGTH);
    }
}

#[test]
fn a_table_gives_a_share_for_each_row_that_follows_from_the_one_before() {
    let cases: [(&[&str], &str, &str); 5] = [
        (
            &["|a", "-|a", "-|a b", "- -|a b", "- -|a b c", "|a b c - -"],
            "rrrwff",
            "1.8",
        ),
        (
            &["|a", "-|a", "-|a b", "-|a b -", "-|a b - c", "-|a b - c"],
            "rrrrrw",
            "1.8",
        ),
        (
            &["|a", "-|a", "|", "- -|a b", "-|a b - c", "?|!"],
            "rrbwrw",
            "1.5",
        ),
        (&["|a", "-|a"], "rrbbbb", "1.3"),
        (&["a|"], "wbbbbb", "1.0"),
    ];
    for (rows, marks, score) in cases {
        let mut desk = Desk::with_table("a - b - c");
        desk.write_rows(rows);
        assert_eq!(
            desk.exam.answered(TABLE) == Answered::Partly,
            marks.contains('b')
        );
        desk.answer_rightly(0);
        let results = desk.hand_in();
        let table = &results.questions[TABLE];
        let letters = table.rows.iter().map(|(_, mark)| match mark {
            RowMark::Right => 'r',
            RowMark::Follows => 'f',
            RowMark::Wrong(_) => 'w',
            RowMark::Blank => 'b',
        });
        assert_eq!(
            (
                &*letters.collect::<String>(),
                &*results.score().with_one_decimal()
            ),
            (marks, score)
        );
        let earned = marks.matches(['r', 'f']).count();
        assert!(
            table
                .verdict
                .as_ref()
                .unwrap()
                .words
                .plain()
                .starts_with(&format!("{earned} of the 6 rows"))
        );
        assert_eq!(
            table.lesson == "ties",
            marks == "rrrwff" || marks == "rrbwrw"
        );
        assert!(desk.device.text.contains("\"score\":1,"));
    }
}

#[test]
fn a_dash_is_an_empty_cell_unless_the_expression_has_a_minus() {
    for (expression, rows, is_right) in [
        ("a * b", ["-|a", "*|a", "*|a b", "—|a b *"], true),
        ("a - b", ["-|a", "-|a", "-|a b", "|a b -"], false),
    ] {
        let mut desk = Desk::with_table(expression);
        desk.write_rows(&rows);
        assert!(!desk.exam.has_unreadable_answer(TABLE));
        assert_eq!(desk.hand_in().questions[TABLE].is_right(), is_right);
    }
    let mut desk = Desk::with_table("a * b");
    desk.write_rows(&["|a", "*|z"]);
    assert!(desk.exam.has_unreadable_answer(TABLE));
}

#[test]
fn an_unchanged_row_is_not_warned_of_because_that_would_tell_that_it_is_wrong() {
    let mut desk = Desk::with_table("a * b");
    desk.write_rows(&["|a", "|a"]);
    assert!(!desk.exam.has_unreadable_answer(TABLE));
}

#[test]
fn nearly_all_of_a_mark_is_not_rounded_up_to_all_of_it() {
    let mut desk = Desk::with_table("a+b+c+d+e+f+g+h+i+j+k+l+m");
    desk.answer_rightly(TABLE);
    desk.write_rows(&["|"]);
    assert_eq!(
        desk.hand_in().score(),
        ExamScore {
            whole: 0,
            tenths: 9
        }
    );
}

#[test]
fn only_a_change_is_saved_and_what_is_blank_or_unreadable_counts_for_no_skill() {
    let mut desk = Desk::new(1);
    assert_eq!([desk.send(Event::Turn(0)), desk.write(" ")], [0, 0]);
    assert_eq!(
        [desk.write("?"), desk.write("?"), desk.write("?!")],
        [2, 0, 1]
    );
    assert_eq!(
        desk.send(Event::Write {
            row: 1,
            response: Response::Text("a".to_owned())
        }),
        0
    );
    assert!(desk.exam.has_unreadable_answer(0) && !desk.exam.has_unreadable_answer(1));
    assert_eq!(desk.exam.answered(1), Answered::No);
    let questions = &desk.hand_in().questions;
    assert!(questions[0].verdict.is_some() && questions[1..].iter().all(|it| it.verdict.is_none()));
    assert_eq!(desk.device.progress.mastery.answer_count(), 0);
}

#[test]
fn a_damaged_paper_is_not_resumed() {
    let mut desk = Desk::new(1);
    desk.write("a");
    let damages: [fn(&mut Vec<SetQuestion>); 4] = [
        |paper| paper.truncate(9),
        |paper| paper[3].expression = "a +".to_owned(),
        |paper| paper[3].expression = "a+".repeat(500) + "a",
        |paper| paper[0].ask = "essay".to_owned(),
    ];
    for damage in damages {
        let mut sheet = desk.saved_sheet();
        damage(&mut sheet.paper);
        assert!(Exam::resume(&sheet).is_none());
    }
}

#[test]
fn a_rule_that_runs_through_the_paper_is_one_finding_with_one_lesson() {
    let mut desk = Desk::new(5);
    for index in 0..EXAM_LENGTH {
        desk.answer_rightly(index);
        let quiz = desk.exam.quiz().unwrap().clone();
        let to = quiz.subject().unwrap().question.target();
        if quiz.subject().unwrap().question.settings.from != Notation::Infix {
            continue;
        }
        let work = Conversion::grouping_right(|_| true, quiz.source(), to == Target::Prefix);
        match quiz.ask() {
            Ask::Result => {
                desk.write(&work.result());
            }
            Ask::Brackets => {
                desk.write(&result(&work.result(), false, Making::Infix));
            }
            Ask::Depth => {
                desk.write(&work.deepest.to_string());
            }
            Ask::Stack => {
                let token = quiz.subject().unwrap().marked_token().unwrap();
                desk.write(&work.rows[token as usize][0]);
            }
            _ => {
                let rows: Vec<_> = work.rows.iter().map(|row| row.join("|")).collect();
                desk.write_rows(&Vec::from_iter(rows.iter().map(String::as_str)));
            }
        }
    }
    let results = desk.hand_in();
    let [finding] = &results.findings[..] else {
        panic!("{:?}", results.findings);
    };
    let mut misses: Vec<_> = (0..EXAM_LENGTH).collect();
    misses.retain(|&index| !results.questions[index].is_right());
    assert_eq!(finding.mistakes, [Mistake::TieStays]);
    assert_eq!(finding.answers, misses);
    assert_eq!(results.cost_of(finding).with_one_decimal(), "4.0");
    assert!(
        misses
            .iter()
            .all(|&it| results.questions[it].lesson == "ties")
    );
}
