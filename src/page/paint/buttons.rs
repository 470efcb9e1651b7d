//! Gives each command's button its place.

use super::painter::Painter;
use crate::lesson::Lesson;
use crate::page::answer_row::download_button;
use crate::page::parts::{Button, Card, Part, Tap};
use crate::ui::Key;
use crate::ui::keys::button::Slot;
use crate::ui::keys::keymap::{Named, Offer};
use crate::ui::signs::Suggestion;

impl Painter<'_> {
    /// A command's button, if it is on offer.
    pub(super) fn button(&self, command: &'static str) -> Option<Button> {
        let mut offers = self.offers.iter().filter(|it| it.command.name() == command);
        let button = offers.find_map(|offer| offer.button)?;
        Some(Button::new(button.label, Tap::Command(command)))
    }

    /// The button of a command that sends what is in the fields, if it is on offer.
    pub(super) fn sending_button(&self, command: &'static str) -> Option<Button> {
        Some(Button::primary(
            self.button(command)?.label,
            Tap::Answer(command),
        ))
    }

    pub(super) fn add_suggestions(&mut self, suggestions: &[Suggestion]) {
        let mut cards = Vec::new();
        for suggestion in suggestions {
            self.placed.push(suggestion.command);
            cards.push(Card {
                text: self.phrase(&suggestion.label),
                tap: Some(Tap::Command(suggestion.command)),
                is_primary: true,
                ..Card::default()
            });
        }
        if !cards.is_empty() {
            self.add(Part::Cards { cards });
        }
    }

    /// Offers the student's answers as a file. The offer stands in the menu, and comes out of it on
    /// the lesson's last page.
    pub fn offer_download(&mut self, lesson: &Lesson, is_at_end: bool, is_handed_in: bool) {
        let mut button = download_button(lesson);
        if !is_at_end {
            self.screen.menu.push(button);
            return;
        }
        if lesson.name.is_none() {
            // Only a lesson of the course has another to go on to.
            self.screen.footer[1] = None;
            button.is_primary = !is_handed_in;
            if !is_handed_in {
                self.add_words(
                    &"If this is homework, download your answers and hand that file in.".into(),
                );
            }
        }
        self.add(Part::Buttons {
            buttons: vec![button],
        });
    }

    /// Gives each command's button its place. Of two commands that want one place in the footer,
    /// the later goes to the menu.
    pub(super) fn place_buttons(&mut self) {
        let mut under = Vec::new();
        for offer in self.offers {
            let name = offer.command.name();
            let Some(wanted) = offer.button else { continue };
            if self.placed.contains(&name) {
                continue;
            }
            self.placed.push(name);
            let mut button = Button::new(wanted.label, Tap::Command(name));
            let place = match wanted.slot {
                Slot::Inline => continue,
                Slot::Under => {
                    under.push(button);
                    continue;
                }
                Slot::Menu => None,
                Slot::Left => Some(0),
                Slot::Middle => Some(1),
                Slot::Right => Some(2),
            };
            button.key = key_of(offer, wanted.slot);
            match place {
                Some(place) if self.screen.footer[place].is_none() => {
                    button.is_primary = wanted.slot == Slot::Middle;
                    self.screen.footer[place] = Some(button);
                }
                _ => {
                    button.about = wanted.about;
                    self.screen.menu.push(button);
                }
            }
        }
        if !under.is_empty() {
            if let Some(Part::Dock { parts }) = self.screen.body.last_mut()
                && let Some(Part::Buttons { buttons }) = parts.last_mut()
            {
                buttons.splice(0..0, under);
            } else {
                self.add(Part::Buttons { buttons: under });
            }
        }
    }
}

/// Letters stay the browser's and the screen reader's, and no key skips a question.
fn key_of(offer: &Offer, slot: Slot) -> Option<&'static str> {
    offer.keys.iter().find_map(|key| match key {
        Key::Right if slot == Slot::Middle => Some("ArrowRight"),
        Key::Left if slot == Slot::Left => Some("ArrowLeft"),
        Key::Home => Some("Home"),
        Key::End => Some("End"),
        _ => None,
    })
}
