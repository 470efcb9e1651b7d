//! Gives the oracle's answer to whatever is being asked, through the keys.

use super::Driver;
use crate::question::tests::oracle::right_responses;
use crate::question::{Quiz, Response};
use crate::ui::{Input, Key};

fn typing(text: &str) -> Vec<Key> {
    let mut keys = vec![Key::Ctrl('u')];
    keys.extend(text.chars().map(Key::Char));
    keys
}

fn keys_for(response: &Response, quiz: &Quiz) -> Vec<Key> {
    let mut keys = match response {
        Response::Choice(text) => {
            let mut options = quiz.poll().unwrap().options.iter();
            let place = options
                .position(|option| option.text.plain() == *text)
                .unwrap();
            return vec![Key::Char(b"abcde"[place].into())];
        }
        &Response::Move(kind) => return vec![Key::Char(b"oupd"[kind as usize].into())],
        Response::Text(text) => typing(text),
        &Response::Token(at) => vec![Key::Right; at as usize + 1],
        Response::Row([stack, _]) if !quiz.subject().unwrap().run().task(0).scans_infix() => {
            typing(stack)
        }
        Response::Row([stack, output]) => [typing(stack), vec![Key::Tab], typing(output)].concat(),
    };
    keys.push(Key::Enter);
    keys
}

impl Driver {
    pub(super) fn answer_rightly(&mut self) -> &mut Self {
        let quiz = self.app.quiz().unwrap();
        let keys: Vec<_> = right_responses(quiz)
            .iter()
            .flat_map(|it| keys_for(it, quiz))
            .collect();
        for key in keys {
            self.send(Input::Key(key)).wait(500);
        }
        self
    }
}
