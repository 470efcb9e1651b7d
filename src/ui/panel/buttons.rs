//! The top layer's commands as buttons. Each shows its key too, because the sentences on screen name keys.

use serde::Serialize;

use super::Tap;
use crate::explain::text::capitalised;
use crate::ui::Key;
use crate::ui::keymap::{AnyCommand, Common, Named, Offer, hinted};

/// With the button that opens the rest, that fills a row on the narrowest phone.
const MAX_IN_A_ROW: usize = 3;

#[derive(Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Button {
    label: String,
    key: String,
    tap: Tap,
}

#[derive(Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Buttons {
    /// The way back, if there is one, and the way on.
    main: Vec<Button>,
    others: Vec<Button>,
    /// Those that wait in a list, each with its heading.
    more: Vec<(&'static str, Button)>,
}

fn button(offer: &Offer, label: &str) -> Button {
    Button {
        label: capitalised(label),
        key: offer.keys[0].to_string(),
        tap: Tap::Command(offer.command.name()),
    }
}

impl Buttons {
    pub fn new(offers: &[Offer], needless_keys: &[Key]) -> Self {
        let is_one_of = |offer: &Offer, commands: &[Common]| {
            commands
                .iter()
                .any(|it| offer.command == AnyCommand::Common(*it))
        };
        // The list of buttons is the page's help.
        let is_wanted = |offer: &&Offer| {
            !offer.keys.is_empty()
                && !needless_keys.contains(&offer.keys[0])
                && !is_one_of(offer, &[Common::Help, Common::Redraw])
        };
        let mut shown: Vec<&Offer> = Vec::new();
        for offer in hinted(offers)
            .into_iter()
            .filter(is_wanted)
            .filter(|offer| !is_one_of(offer, &[Common::Quit]))
        {
            if shown.iter().all(|earlier| earlier.command != offer.command) {
                shown.push(offer);
            }
        }
        let mut take = |is_it: &dyn Fn(&Offer) -> bool| {
            shown
                .iter()
                .position(|it| is_it(it))
                .map(|at| shown.remove(at))
        };
        // Skipping a question must not look like the thing to do.
        let way_on =
            take(&|offer| matches!(offer.keys[0], Key::Right | Key::Enter) && offer.hint != "skip");
        let way_back = way_on.and_then(|_| take(&|offer| offer.keys[0] == Key::Left));
        let main: Vec<_> = way_back.into_iter().chain(way_on).collect();
        shown.truncate(MAX_IN_A_ROW);

        let mut listed: Vec<_> = main
            .iter()
            .chain(&shown)
            .map(|offer| &offer.command)
            .collect();
        let mut more = Vec::new();
        for offer in offers.iter().filter(is_wanted) {
            if !listed.contains(&&offer.command) {
                listed.push(&offer.command);
                more.push((offer.section, button(offer, offer.help)));
            }
        }
        more.sort_by_key(|(section, _)| offers.iter().position(|offer| offer.section == *section));
        let by_hints = |offers: Vec<&Offer>| {
            offers
                .into_iter()
                .map(|offer| button(offer, offer.hint))
                .collect()
        };
        Self {
            main: by_hints(main),
            others: by_hints(shown),
            more,
        }
    }
}
