//! Pages of text.

use super::painter::Painter;
use crate::explain::{Block, BlockKind, Prose, Text};
use crate::page::parts::{ListItem, Part};
use crate::ui::description::{ExplanationScreen, ReadingScreen};

/// Deeper lists are indented no further, so that their words keep some room.
const MAX_DEPTH: usize = 3;

impl Painter<'_> {
    pub(super) fn paint_reading(&mut self, screen: &ReadingScreen<'_>) {
        self.set_title_bar(&screen.title_bar);
        if let Some(score) = &screen.score {
            self.add_score(score);
        }
        let parts = self.text_parts(&screen.title, &screen.text);
        self.screen.body.extend(parts);
        if !screen.next.is_empty() {
            self.add_heading("Next");
            self.add_suggestions(&screen.next);
            // The way on stays in the footer too, where the thumb is.
            self.placed.retain(|&command| command != "next");
        }
    }

    pub(super) fn paint_explanation(&mut self, screen: &ExplanationScreen<'_>) {
        self.screen.title = screen.title.to_owned();
        for paragraph in screen.paragraphs {
            self.say(&paragraph.plain());
            self.add_words(paragraph);
        }
    }

    /// A screen reader says them too.
    pub(super) fn text_parts(&mut self, title: &Prose, text: &Text) -> Vec<Part> {
        self.say(&title.plain());
        self.say(&text.plain());
        let mut parts = Vec::new();
        if !title.is_empty() {
            parts.push(Part::Heading {
                text: self.phrase(title),
            });
        }
        for block in &text.blocks {
            let text = self.phrase(&block.words);
            if !is_in_list(block) {
                parts.push(match block.kind {
                    BlockKind::Heading => Part::Heading { text },
                    BlockKind::Code => Part::Code {
                        text: block.words.to_string(),
                    },
                    BlockKind::Paragraph | BlockKind::Item(_) => Part::Words { text },
                });
                continue;
            }
            let item = ListItem {
                depth: block.depth.min(MAX_DEPTH),
                marker: block.marker().unwrap_or_default(),
                text,
            };
            match parts.last_mut() {
                Some(Part::List { items }) => items.push(item),
                _ => parts.push(Part::List { items: vec![item] }),
            }
        }
        parts
    }
}

fn is_in_list(block: &Block) -> bool {
    block.depth > 0 && block.kind != BlockKind::Code
}
