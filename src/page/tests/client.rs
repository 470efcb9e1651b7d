//! Plays the page's side. It reads every message that it is sent, and checks that each frame is
//! well formed.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::page::Session;
use crate::ui::{App, Host, Learner, Motion, Shared, Slideshow, StudentApp};

const KINDS: [&str; 18] = [
    "heading", "words", "aside", "list", "code", "listing", "source", "copyable", "message",
    "tiles", "cards", "field", "buttons", "table", "dock", "picture", "link", "progress",
];
const KEY_NAMES: [&str; 8] = [
    "Enter",
    "Esc",
    "Tab",
    "Ctrl-",
    "PgUp",
    "PgDn",
    "←",
    "letter of",
];

pub fn shared(lesson: Lesson) -> Shared {
    let slideshow = Slideshow::new(lesson, Setup::default(), Budget::REMOTE);
    Shared::new(
        slideshow,
        Learner::default(),
        Host::remote(|| 0),
        Motion::On,
    )
}

pub struct Client {
    pub session: Session,
    pub now: Instant,
    pub screen: Value,
    pub address: String,
    /// The page's own notice, since the last act.
    pub notice: String,
    pub saved: Vec<String>,
    pub loaded: Value,
    pub report: Value,
    /// Each message about answers that are kept to hand in.
    pub answers: Vec<Value>,
    pub done: u64,
    pub sent: u64,
    rows: Vec<Value>,
}

impl Client {
    pub fn new(app: StudentApp, is_given: bool) -> Self {
        if is_given {
            Self::of(Session::on_given_work(app))
        } else {
            Self::of(Session::new(app))
        }
    }

    pub fn standalone(random: u64) -> Self {
        Self::of(Session::standalone(|| 0, Motion::On, random << 24))
    }

    fn of(session: Session) -> Self {
        let mut client = Self {
            session,
            now: Instant::now(),
            screen: Value::Null,
            address: String::new(),
            notice: String::new(),
            saved: Vec::new(),
            loaded: Value::Null,
            report: Value::Null,
            answers: Vec::new(),
            done: 0,
            sent: 0,
            rows: Vec::new(),
        };
        client.update();
        client
    }

    pub fn alone() -> Self {
        let app = App::new(shared(Lesson::first_example(&Setup::default())));
        Self::new(StudentApp::Alone(Box::new(app)), false)
    }

    pub fn send(&mut self, message: Value) -> &mut Self {
        self.now += Duration::from_secs(1);
        self.notice.clear();
        self.session
            .receive(serde_json::from_value(message).unwrap(), self.now);
        self.update()
    }

    /// The next act, for the screen that is on show, to be sent now or later.
    pub fn prepare(&mut self, texts: Value, action: Value) -> Value {
        self.sent += 1;
        let topic = &self.screen["topic"];
        json!({ "act": { "number": self.sent, "topic": topic, "texts": texts, "action": action } })
    }

    pub fn act(&mut self, action: Value) -> &mut Self {
        let act = self.prepare(json!([]), action);
        self.send(act)
    }

    pub fn go(&mut self, address: &str) -> &mut Self {
        self.act(json!({ "go": address }))
    }

    /// The first is what the browser has stored, and the others are to be added to it.
    pub fn load(&mut self, files: &[&str]) -> &mut Self {
        for (file, text) in files.iter().enumerate() {
            self.act(json!({ "upload": { "file": file, "text": text } }));
        }
        self.act(json!({ "load": null }))
    }

    pub fn command(&mut self, name: &str) -> &mut Self {
        self.act(json!({ "command": name }))
    }

    pub fn update(&mut self) -> &mut Self {
        for message in self.session.update() {
            let Value::Object(message) = serde_json::from_str(&message).unwrap() else {
                panic!("{message}")
            };
            let (kind, body) = message.into_iter().next().unwrap();
            match kind.as_str() {
                "frame" => self.take_frame(body),
                "place" => self.address = text_of(&body["address"]),
                "notice" => self.notice = words_in(&body),
                "done" => self.done = body.as_u64().unwrap(),
                "save" => self
                    .saved
                    .extend(list(&body).iter().map(|it| text_of(&it["line"]))),
                "loaded" => self.loaded = body,
                "answers" => self.answers.push(body),
                "report" => self.report = body,
                _ => panic!("a message of the kind {kind}"),
            }
        }
        self
    }

    fn take_frame(&mut self, mut frame: Value) {
        for changed in list(&frame["rows"]) {
            let number = changed[0].as_u64().unwrap() as usize;
            self.rows
                .resize(self.rows.len().max(number + 1), Value::Null);
            self.rows[number] = changed[1].clone();
        }
        if !frame["screen"].is_null() {
            self.screen = frame["screen"].take();
        }
        self.assert_well_formed();
    }

    fn assert_well_formed(&self) {
        let screen = &self.screen;
        assert!(!text_of(&screen["title"]).is_empty(), "{screen}");
        assert!(!self.parts().is_empty(), "{screen}");
        let selected = list(&screen["tabs"])
            .iter()
            .filter(|tab| tab["is_selected"] == true);
        assert_eq!(selected.count(), list(&screen["tabs"]).len().min(1));
        // Any mark that prose has would show as a control character, which JSON writes like this.
        assert!(
            !screen.to_string().replace("\\\\", "").contains("\\u00"),
            "{screen}"
        );
        for key in KEY_NAMES {
            assert!(!self.text().contains(key), "{key} is named in {screen}");
        }
        let mut numbers = BTreeSet::new();
        for field in self.fields() {
            assert!(
                numbers.insert(field["number"].as_u64().unwrap()),
                "{screen}"
            );
            assert!(!text_of(&field["label"]).is_empty());
        }
        for part in self.parts() {
            assert!(KINDS.contains(&part["kind"].as_str().unwrap()), "{part}");
            if part["kind"] == "picture" {
                self.assert_picture_fits(part);
            } else if part["kind"] == "table" {
                for row in list(&part["rows"]) {
                    assert_eq!(
                        list(&row["cells"]).len(),
                        list(&part["headings"]).len(),
                        "{part}"
                    );
                }
            }
        }
    }

    fn assert_picture_fits(&self, picture: &Value) {
        let [columns, first, count] =
            ["columns", "first", "count"].map(|key| picture[key].as_u64().unwrap() as usize);
        assert!(
            count > 0 && !text_of(&picture["label"]).is_empty(),
            "{picture}"
        );
        for row in &self.rows[first..first + count] {
            let mut end = 0;
            for run in list(row) {
                let [start, width] = [0, 1].map(|place| run[place].as_u64().unwrap() as usize);
                assert!(start >= end && start + width <= columns, "{row}");
                end = start + 1;
            }
        }
    }

    /// Every object on screen that has this key.
    fn objects_with(&self, key: &str) -> Vec<&Value> {
        let mut found = Vec::new();
        let mut waiting = vec![&self.screen];
        while let Some(value) = waiting.pop() {
            if value.get(key).is_some_and(|it| !it.is_null()) {
                found.push(value);
            }
            match value {
                Value::Array(items) => waiting.extend(items.iter().rev()),
                Value::Object(fields) => waiting.extend(fields.values().rev()),
                _ => {}
            }
        }
        found
    }

    pub fn parts(&self) -> Vec<&Value> {
        self.objects_with("kind")
    }

    pub fn fields(&self) -> Vec<&Value> {
        self.objects_with("max_chars")
    }

    /// Those that the page sends on.
    pub fn taps(&self) -> Vec<Value> {
        let mut taps: Vec<_> = self
            .objects_with("tap")
            .into_iter()
            .map(|it| it["tap"].clone())
            .collect();
        taps.retain(|tap| {
            ["command", "answer", "pick", "go"]
                .iter()
                .any(|key| tap.get(key).is_some())
        });
        taps.extend((0..list(&self.screen["tabs"]).len()).map(|pick| json!({ "pick": pick })));
        taps
    }

    /// The words of all the phrases on screen.
    pub fn text(&self) -> String {
        words_in(&self.screen)
    }
}

fn list(value: &Value) -> &[Value] {
    value
        .as_array()
        .unwrap_or_else(|| panic!("{value} is no list"))
}

fn text_of(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

pub fn words_in(value: &Value) -> String {
    match value {
        Value::Array(items) if items.first().is_some_and(Value::is_string) => text_of(&items[0]),
        Value::Array(items) => items.iter().map(words_in).collect(),
        Value::Object(fields) => fields.values().map(words_in).collect::<String>() + "\n",
        _ => String::new(),
    }
}
