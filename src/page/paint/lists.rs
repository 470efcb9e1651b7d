//! A menu, the course's map, and how a round or the exam went.

use super::painter::Painter;
use crate::explain::Prose;
use crate::page::parts::{Badge, Button, Card, Part, Tap, name_of};
use crate::page::phrase::{Meaning, Phrase};
use crate::ui::description::{
    ExamResultsScreen, HandInScreen, MapScreen, MenuScreen, RoundSummaryScreen,
};
use crate::ui::signs::{Stars, Tone};

impl Painter<'_> {
    pub(super) fn paint_menu(&mut self, menu: &MenuScreen<'_>) {
        self.screen.title = menu.title.to_owned();
        self.say(menu.title);
        let mut cards = Vec::new();
        for (place, item) in menu.items.iter().enumerate() {
            let mut card = Card {
                text: self.phrase(&Prose::from(item.label)),
                tap: Some(Tap::Pick(place)),
                ..Card::default()
            };
            let example: Vec<_> = item
                .example
                .iter()
                .map(|(label, _)| label.as_str())
                .collect();
            if !example.is_empty() {
                card.notes
                    .push(Phrase::new(example.join(" "), Meaning::Code));
            }
            cards.push(card);
        }
        self.add(Part::Cards { cards });
    }

    pub(super) fn paint_map(&mut self, map: &MapScreen<'_>) {
        self.set_title_bar(&map.title_bar);
        self.say(&format!("The course. {} are done", self.screen.place));
        for remark in &map.remarks {
            self.add_words(&remark.words);
        }
        self.add_suggestions(std::slice::from_ref(&map.next));
        for (place, row) in map.rows.iter().enumerate() {
            let mut card = Card {
                sign: Some(row.sign.into()),
                text: Phrase::words(row.title),
                tap: Some(Tap::Pick(place)),
                ..Card::default()
            };
            card.badges.extend(row.stars.as_ref().map(badge_of));
            if !row.standing.is_empty() {
                card.notes.push(Phrase::words(&row.standing));
            }
            if let Some(part) = row.part {
                self.add_heading(part);
            }
            match self.screen.body.last_mut() {
                Some(Part::Cards { cards }) if place > 0 => cards.push(card),
                _ => self.add(Part::Cards { cards: vec![card] }),
            }
        }
    }

    pub(super) fn paint_round_summary(&mut self, summary: &RoundSummaryScreen<'_>) {
        self.set_title_bar(&summary.title_bar);
        if !summary.mistakes.is_empty() {
            let heading = Phrase::words(RoundSummaryScreen::OVER_MISTAKES);
            let message = self.message(heading, Tone::Pending, &summary.mistakes);
            self.add(Part::Message(message));
        }
        self.add_score(&summary.score);
        self.add_suggestions(&summary.next);
        let mut cards = Vec::new();
        for (title, stars) in &summary.lessons {
            let mut badges: Vec<_> = stars.recent.iter().map(|&sign| sign.into()).collect();
            badges.push(badge_of(stars));
            cards.push(Card {
                text: Phrase::words(*title),
                badges,
                ..Card::default()
            });
        }
        if !cards.is_empty() {
            self.add_heading(RoundSummaryScreen::OVER_STARS);
            self.add(Part::Cards { cards });
        }
    }

    /// Paints the page for handing in. Its button is not in the footer, where one tap too many on
    /// the way here would press it.
    pub(super) fn paint_hand_in(&mut self, screen: &HandInScreen) {
        self.set_title_bar(&screen.title_bar);
        self.add_score(&screen.answered);
        let button = Button::primary("Hand in", Tap::Answer(screen.hand_in.command));
        self.add(Part::Buttons {
            buttons: vec![button],
        });
    }

    pub(super) fn paint_exam_results(&mut self, results: &ExamResultsScreen<'_>) {
        self.screen.title.clone_from(&results.title_bar.title);
        self.add_score(&results.score);
        let mut cards = Vec::new();
        for (place, row) in results.rows.iter().enumerate() {
            cards.push(Card {
                sign: Some(row.sign.into()),
                text: Phrase::new(row.expression, Meaning::Code),
                notes: vec![Phrase::words(format!("{}. {}", place + 1, row.question))],
                tap: Some(Tap::Pick(place)),
                ..Card::default()
            });
        }
        self.add(Part::Cards { cards });
    }
}

fn badge_of(stars: &Stars) -> Badge {
    let symbol = stars.row();
    Badge {
        words: format!("{} of {} stars", stars.earned, symbol.chars().count()),
        symbol,
        tone: name_of(if stars.earned > 0 {
            Tone::Good
        } else {
            Tone::Faint
        }),
        is_current: false,
    }
}
