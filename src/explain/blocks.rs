//! An author's text, as a list of blocks.

use super::Prose;
use super::text::{clip_end, width};

const MAX_PARAGRAPH_WIDTH: usize = 1000;
const MAX_BLOCKS: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Block {
    Paragraph(Prose),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    pub blocks: Vec<Block>,
}

impl Text {
    /// A blank line starts a paragraph, and backticks mark code. What is past `max_width` in all is left out.
    pub fn from_backticks(source: &str, max_width: usize) -> Self {
        let mut blocks = Vec::new();
        let mut room = max_width;
        for paragraph in source.split("\n\n").map(str::trim) {
            if paragraph.is_empty() {
                continue;
            }
            if room == 0 || blocks.len() == MAX_BLOCKS {
                break;
            }
            let shown = clip_end(paragraph, room.min(MAX_PARAGRAPH_WIDTH));
            room = room.saturating_sub(width(&shown));
            blocks.push(Block::Paragraph(Prose::from_backticks(&shown)));
        }
        Self { blocks }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn paragraphs(&self) -> Vec<&Prose> {
        let mut paragraphs = Vec::new();
        for Block::Paragraph(words) in &self.blocks {
            paragraphs.push(words);
        }
        paragraphs
    }

    /// All of it run together, for where there is room for only a few lines.
    pub fn as_one_paragraph(&self) -> Prose {
        let paragraphs: Vec<_> = self.paragraphs().iter().map(|it| it.to_string()).collect();
        paragraphs.join(" ").into()
    }
}

impl From<Prose> for Text {
    fn from(words: Prose) -> Self {
        Self {
            blocks: vec![Block::Paragraph(words)],
        }
    }
}
