//! A page that is being put together, and the parts that every kind of screen has.

use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use crate::explain::Prose;
use crate::explain::text::clip_end;
use crate::page::cells::{Row, rows_of};
use crate::page::frame::PageFrame;
use crate::page::parts::{Badge, Message, Part, Screen, name_of};
use crate::page::phrase::{Meaning, Phrase};
use crate::page::topic::Topic;
use crate::ui::AppScreen;
use crate::ui::description::Description;
use crate::ui::keys::keymap::Offer;
use crate::ui::signs::{Score, Tone};
use crate::ui::title_bar::{Aside, Place, TitleBar};

/// A lesson's author may have given it any title.
pub(super) const MAX_TITLE_WIDTH: usize = 200;

pub(crate) struct Painter<'a> {
    /// The commands that can be sent from this screen.
    pub(super) offers: &'a [Offer],
    /// The names of those that need no button in its usual place.
    pub(super) placed: Vec<&'static str>,
    /// What a picture has.
    pub(super) room: Size,
    pub(super) screen: Screen,
    rows: Vec<Row>,
}

impl<'a> Painter<'a> {
    pub fn new(offers: &'a [Offer], room: Size) -> Self {
        Self {
            offers,
            placed: Vec::new(),
            room,
            screen: Screen::default(),
            rows: Vec::new(),
        }
    }

    pub fn paint(&mut self, shown: &AppScreen<'_>) {
        match &shown.description {
            Description::Stage(screen) => self.paint_stage(screen),
            Description::Reading(screen) => self.paint_reading(screen),
            Description::Editor(screen) => self.paint_editor(screen),
            Description::Prompt(screen) => self.paint_prompt(screen),
            Description::Menu(screen) => self.paint_menu(screen),
            Description::Question(screen) => self.paint_question(screen),
            Description::Explanation(screen) => self.paint_explanation(screen),
            Description::RoundSummary(screen) => self.paint_round_summary(screen),
            Description::HandIn(screen) => self.paint_hand_in(screen),
            Description::ExamResults(screen) => self.paint_exam_results(screen),
            Description::Map(screen) => self.paint_map(screen),
            #[cfg(feature = "classroom")]
            Description::Chart(screen) => self.paint_chart(screen),
            #[cfg(feature = "classroom")]
            Description::Joining(screen) => self.paint_joining(screen),
            Description::TerminalOnly(_) => {}
        }
        if let Some(warning) = &shown.warning {
            self.add(Part::Aside {
                text: Phrase::words(warning),
            });
        }
        if let Some(notice) = shown.notice {
            self.screen.notice = self.phrase(notice);
        }
        self.place_buttons();
    }

    pub fn finish(mut self, topic: Topic) -> PageFrame {
        self.screen.topic = topic;
        self.screen.title = clip_end(&self.screen.title, MAX_TITLE_WIDTH);
        PageFrame::new(&self.screen, self.rows)
    }

    pub(super) fn phrase(&self, prose: &Prose) -> Phrase {
        Phrase::of(prose, self.offers)
    }

    pub(super) fn add(&mut self, part: Part) {
        self.screen.body.push(part);
    }

    pub(super) fn add_heading(&mut self, heading: &str) {
        self.add(Part::Heading {
            text: Phrase::words(heading),
        });
    }

    pub(super) fn add_words(&mut self, words: &Prose) {
        let text = self.phrase(words);
        if !text.is_blank() {
            self.add(Part::Words { text });
        }
    }

    pub(super) fn add_score(&mut self, score: &Score) {
        for words in &score.words {
            if !words.is_empty() {
                self.say(&words.plain());
                self.add(Part::Words {
                    text: score_phrase(words, &score.amount),
                });
            }
        }
    }

    /// Has a screen reader say this, after anything that it is to say already.
    pub(super) fn say(&mut self, words: &str) {
        let words = words.trim();
        if words.is_empty() {
            return;
        }
        if !self.screen.spoken.is_empty() {
            self.screen.spoken += " ";
        }
        self.screen.spoken += words;
        if !words.ends_with(['.', '?', ':']) {
            self.screen.spoken += ".";
        }
    }

    /// A screen reader says it too.
    pub(super) fn message(&mut self, heading: Phrase, tone: Tone, paragraphs: &[Prose]) -> Message {
        let mut paragraphs: Vec<_> = paragraphs.iter().map(|it| self.phrase(it)).collect();
        paragraphs.retain(|paragraph| !paragraph.is_blank());
        self.say(&heading.plain());
        for paragraph in &paragraphs {
            self.say(&paragraph.plain());
        }
        Message {
            heading,
            tone: name_of(tone),
            paragraphs,
            is_receipt: false,
        }
    }

    /// `label` says in words what it shows.
    pub(super) fn picture(&mut self, label: String, cells: &Buffer) -> Part {
        let first = self.rows.len();
        self.rows.extend(rows_of(cells));
        Part::Picture {
            label,
            columns: cells.area.width,
            first,
            count: self.rows.len() - first,
        }
    }

    pub(super) fn set_title_bar(&mut self, bar: &TitleBar) {
        self.screen.title.clone_from(&bar.title);
        for aside in &bar.asides {
            match aside {
                Aside::Words(words) | Aside::Remark(words) => self.add_to_place(words),
                Aside::Places(places) => places.iter().for_each(|it| self.add_place(it)),
                Aside::Signs(signs, chosen) => {
                    for (place, &sign) in signs.iter().enumerate() {
                        let is_current = *chosen == Some(place);
                        self.screen.signs.push(Badge {
                            is_current,
                            ..sign.into()
                        });
                    }
                }
            }
        }
    }

    pub(super) fn add_place(&mut self, Place { noun, at, last }: &Place) {
        self.add_to_place(&format!("{noun} {at} of {last}"));
    }

    /// Each has a line of its own.
    pub(super) fn add_to_place(&mut self, words: &str) {
        if !self.screen.place.is_empty() && !words.is_empty() {
            self.screen.place += "\n";
        }
        self.screen.place += words;
    }
}

/// The words of a score, in which its amount stands out.
pub(crate) fn score_phrase(words: &Prose, amount: &str) -> Phrase {
    let words = words.plain();
    match words.split_once(amount) {
        Some((before, after)) if !amount.is_empty() => {
            let mut phrase = Phrase::default();
            phrase.push(before, Meaning::Words);
            phrase.push(amount, Meaning::Amount);
            phrase.push(after, Meaning::Words);
            phrase
        }
        _ => Phrase::words(words),
    }
}
