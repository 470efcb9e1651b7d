//! A host for a class in tests: no socket, no screen and no file. It can crash.

use std::collections::VecDeque;
use std::sync::Arc;

use super::*;
use crate::machine::{Run, Settings, Stepper};
use crate::question::{Quiz, RESULT_COLUMNS, Response, RowQuestion};

/// Each can be read as an answer for `a-b-c`, and the first is right.
pub(super) const TYPED: [&str; 4] = ["ab-c-", "abc--", "ab-c+", "a b - c -"];

#[derive(Default)]
pub(super) struct Journal {
    pub entries: Vec<Entry>,
}

impl Journal {
    pub fn rows(&self) -> Vec<[String; RESULT_COLUMNS.len()]> {
        let mut ledger = Ledger::default();
        let rows = self.entries.iter().flat_map(|it| ledger.take(it));
        rows.map(|row| row.cells()).collect()
    }
}

pub(super) struct Host {
    pub class: Class,
    pub journal: Journal,
    /// That of the class which can be resumed.
    pub earlier: Option<Journal>,
    /// Those that will not be written again.
    pub closed: Vec<Journal>,
    /// Tasks that the disk has not got to.
    pub waiting: VecDeque<JournalTask>,
    written: u64,
    /// Every effect but the journal's.
    pub effects: Vec<Effect>,
    time: u64,
}

/// A poll or a typed question on `a-b-c`. A seed of 0 stands for a slide's question.
fn make(recipe: &Recipe) -> Option<NewQuestion> {
    let stepper = Stepper::new(Run::new("a-b-c", Settings::default()));
    let quiz = match recipe.kind {
        QuestionKind::PollOnResult => Quiz::poll_on_result(&stepper, recipe.seed),
        _ => Quiz::typed_result(&stepper),
    };
    let quiz = quiz.ok()?;
    Some(NewQuestion {
        for_rows: RowQuestion::of(&quiz),
        quiz: Arc::new(quiz),
        recipe: recipe.clone(),
        slide: if recipe.seed == 0 {
            Some(format!("{:?}", recipe.kind))
        } else {
            None
        },
        note: None,
    })
}

impl Host {
    pub fn new() -> Self {
        Self {
            class: Class::saved(None),
            journal: Journal::default(),
            earlier: None,
            closed: Vec::new(),
            waiting: VecDeque::new(),
            written: 0,
            effects: Vec::new(),
            time: 0,
        }
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        for effect in self.class.handle(event) {
            match effect {
                Effect::Journal(task) => self.waiting.push_back(task),
                other => self.effects.push(other),
            }
        }
        self
    }

    pub fn join(&mut self, link: u64, name: &str, token: Option<&str>) -> &mut Self {
        let token = token.map(|token| Token(token.to_owned()));
        self.send(Event::Join(LinkId(link), name.to_owned(), token))
    }

    pub fn ask(&mut self, kind: QuestionKind, seed: u64) -> &mut Self {
        let place = Bookmark::default();
        let new = make(&Recipe { place, kind, seed }).unwrap();
        self.time += 1;
        self.send(Event::Ask(Box::new(new), self.time))
    }

    /// Answers the last question that was asked, with one of its options or of [`TYPED`].
    pub fn answer(&mut self, link: u64, choice: usize) -> &mut Self {
        let questions = self.class.questions();
        let Some(asked) = questions.open().or(questions.all().last().map(Arc::as_ref)) else {
            return self;
        };
        let judgement = match asked.quiz.poll() {
            Some(poll) => poll.options[choice % poll.options.len()].judgement.clone(),
            None => {
                let typed = Response::Text(TYPED[choice % TYPED.len()].to_owned());
                asked.quiz.judge(0, &typed).unwrap()
            }
        };
        self.send(Event::Answer(LinkId(link), asked.number, judgement))
    }

    /// Carries out this many tasks, and reports that.
    pub fn write(&mut self, count: usize) -> &mut Self {
        let tasks: Vec<_> = self
            .waiting
            .drain(..count.min(self.waiting.len()))
            .collect();
        for task in tasks {
            match task {
                JournalTask::Write(entry) => {
                    self.journal.entries.push(entry);
                    self.written += 1;
                }
                JournalTask::Resume => {
                    let earlier = self.earlier.take().unwrap();
                    self.closed
                        .push(std::mem::replace(&mut self.journal, earlier));
                }
                JournalTask::ForgetEarlier => self.closed.extend(self.earlier.take()),
            }
        }
        self.send(Event::Saved(SaveReport {
            entries: self.written,
            ..SaveReport::default()
        }))
    }

    pub fn write_all(&mut self) -> &mut Self {
        self.write(usize::MAX)
    }

    /// All that was not written is lost, and a new server starts.
    pub fn crash(&mut self) -> &mut Self {
        let mut journal = std::mem::take(&mut self.journal);
        journal.entries.push(Entry::Interrupted);
        let earlier = match self.earlier.take() {
            Some(earlier) => {
                self.closed.push(journal);
                earlier
            }
            None => journal,
        };
        self.class = Class::saved(Some(EarlierClass::restore(&earlier.entries, make).unwrap()));
        self.earlier = Some(earlier);
        self.waiting.clear();
        self.written = 0;
        self
    }

    pub fn standing(&self, link: u64) -> &Standing {
        self.class.roster().standing(LinkId(link)).unwrap()
    }

    /// The name of the link's seat, if it has one.
    pub fn name_of(&self, link: u64) -> Option<&str> {
        let roster = self.class.roster();
        Some(&roster.owner(roster.seat_of(LinkId(link))?)?.name)
    }

    /// On the question that is on show.
    pub fn own_answer(&self, link: u64) -> Option<OwnAnswer> {
        let shown = self.class.questions().shown()?;
        self.class.own_answer(LinkId(link), shown.number)
    }
}
