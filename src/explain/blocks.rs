//! A page of text, as a list of blocks.

use super::prose::Prose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockKind {
    Paragraph,
    Heading,
    /// The start of an item of a list, with its number if the list has them.
    Item(Option<u64>),
    /// Lines whose spaces matter.
    Code,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub kind: BlockKind,
    /// How many lists it stands in.
    pub depth: usize,
    pub words: Prose,
}

impl Block {
    /// What stands before an item of a list.
    pub fn marker(&self) -> Option<String> {
        match self.kind {
            BlockKind::Item(Some(number)) => Some(format!("{number}.")),
            BlockKind::Item(None) => Some("•".to_owned()),
            BlockKind::Paragraph | BlockKind::Heading | BlockKind::Code => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text {
    pub blocks: Vec<Block>,
}

impl Text {
    /// A blank line starts a paragraph.
    pub fn of_paragraphs(words: &Prose) -> Self {
        let mut text = Self::default();
        for paragraph in words.paragraphs() {
            text.push(BlockKind::Paragraph, paragraph);
        }
        text
    }

    pub fn push(&mut self, kind: BlockKind, words: impl Into<Prose>) {
        self.blocks.push(Block {
            kind,
            depth: usize::from(matches!(kind, BlockKind::Item(_))),
            words: words.into(),
        });
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The text as prose, with each block on a new line.
    pub fn as_lines(&self) -> Prose {
        let mut lines = Vec::new();
        for block in &self.blocks {
            lines.push(match block.marker() {
                Some(marker) => format!("{marker} {}", block.words),
                None => block.words.to_string(),
            });
        }
        lines.join("\n").into()
    }

    /// All its words on one line.
    pub fn plain(&self) -> String {
        let blocks: Vec<_> = self.blocks.iter().map(|it| it.words.plain()).collect();
        blocks.join(" ")
    }
}
