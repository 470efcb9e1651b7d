//! A page in a class.

use std::sync::{Arc, Mutex};

use serde_json::{Value, json};

use super::client::{Client, shared, words_in};
use crate::class::{Class, LinkId, Token};
use crate::lesson::Lesson;
use crate::ui::class::{Invitation, Room, StudentScreen, TeacherScreen};
use crate::ui::{Input, Key, StudentApp};

pub struct Lecture {
    teacher: TeacherScreen,
    pub student: Client,
    /// Someone else, so that a question has an answer.
    other: Client,
}

impl Lecture {
    pub fn on(lesson: Lesson) -> Self {
        let class = Arc::new(Mutex::new(Class::unsaved()));
        let [student, other] = [0, 1].map(|number| {
            let token = Some(Token(number.to_string()));
            let name = format!("student{number}");
            let mut screen = StudentScreen::new(
                class.clone(),
                LinkId(number),
                name,
                token,
                shared(lesson.clone()),
            );
            screen.join();
            Client::new(StudentApp::InClass(Box::new(screen)), true)
        });
        let invitation = Invitation {
            hosts: vec!["localhost".to_owned()],
            turns: Arc::default(),
            port: 2222,
            has_ssh: true,
            code: "1234".to_owned(),
            fingerprint: String::new(),
            is_loopback: true,
            page: None,
        };
        let room = Room {
            invitation,
            class,
            notes: Vec::new(),
        };
        let teacher = TeacherScreen::new(shared(lesson), room, student.now);
        let mut lecture = Self {
            teacher,
            student,
            other,
        };
        lecture.press("\r");
        lecture
    }

    pub fn press(&mut self, keys: &str) {
        for key in keys.chars() {
            let key = if key == '\r' {
                Key::Enter
            } else {
                Key::Char(key)
            };
            self.student.now += std::time::Duration::from_secs(1);
            self.teacher.handle(Input::Key(key), self.student.now);
            let presentation = self.teacher.presentation().into();
            for client in [&mut self.student, &mut self.other] {
                let student = client.session.app_mut().student_mut().unwrap();
                student.watch(&presentation, client.now);
                client.update();
            }
        }
    }

    /// The teacher has asked for the postfix, and the other student has given it.
    fn asking() -> Self {
        let mut lecture = Self::on(Lesson::single("6 / (5 - 2)".to_owned()));
        lecture.press("o");
        let act = answer(&mut lecture.other, "6 5 2 - /");
        lecture.other.send(act);
        lecture
    }
}

fn answer(client: &mut Client, text: &str) -> Value {
    client.prepare(json!([[0, text]]), json!({ "answer": "accept" }))
}

#[test]
fn an_answer_that_was_finished_offline_is_diagnosed_whole_and_is_not_counted() {
    for (keys, action) in [
        ("\r", json!({ "answer": "accept" })),
        ("\r", Value::Null),
        ("\r ", json!({ "answer": "accept" })),
        ("\r ", Value::Null),
    ] {
        let mut lecture = Lecture::asking();
        let half = lecture.student.prepare(json!([[0, "6 5 /"]]), Value::Null);
        let whole = lecture
            .student
            .send(half)
            .prepare(json!([[0, "6 5 2 - /"]]), action);
        lecture.press(keys);
        let student = lecture.student.send(whole);
        let said = student.text() + &student.notice;
        assert!(
            said.contains("not counted") && said.contains("Correct"),
            "{said}"
        );
        let report = words_in(&student.report["parts"]);
        assert!(
            report.contains("0 of 1") && report.contains("You were right, but"),
            "{report}"
        );
    }
}

#[test]
fn a_change_that_comes_after_the_reveal_leaves_the_answer_that_was_in_time() {
    for keys in ["\r", "\r "] {
        let mut lecture = Lecture::asking();
        let first = answer(&mut lecture.student, "6 5 / 2 -");
        let second = answer(lecture.student.send(first), "6 5 2 - /");
        lecture.press(keys);
        let student = lecture.student.send(second);
        assert!((student.text() + &student.notice).contains("too late to change"));
        assert!(words_in(&student.report["parts"]).contains("You gave 6 5 / 2 -."));
    }
}

#[test]
fn the_score_comes_at_the_reveal_and_not_before() {
    let mut lecture = Lecture::asking();
    let act = answer(&mut lecture.student, "6 5 / 2 -");
    assert_eq!(lecture.student.send(act).report, Value::Null);
    lecture.press("\r");
    assert_eq!(
        lecture.student.report["lesson"],
        json!(["Brackets", "lesson=brackets"])
    );
    assert!(words_in(&lecture.other.report["parts"]).contains("1 of 1"));
}

#[test]
fn a_link_takes_a_student_off_on_their_own_but_never_out_of_a_question() {
    let mut lecture = Lecture::on(Lesson::single("a + b".to_owned()));
    assert_eq!(
        lecture.student.go("course").screen["status"]["state"],
        "On your own"
    );
    assert_eq!(
        lecture.student.go("").screen["status"]["state"],
        "Following"
    );
    lecture.press("o");
    assert_eq!(
        lecture.student.go("course").screen["status"]["state"],
        "Question"
    );
    assert_eq!(lecture.student.address, "");
}
