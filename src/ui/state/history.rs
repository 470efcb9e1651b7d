//! Expressions that were on show before, for the editor to bring back.

const MAX_KEPT: usize = 100;

pub(crate) struct History {
    /// The texts, the oldest first.
    texts: Vec<String>,
    max_chars: usize,
}

impl History {
    pub fn new(max_chars: usize) -> Self {
        Self {
            texts: Vec::new(),
            max_chars,
        }
    }

    pub fn add(&mut self, text: &str) {
        if !text.is_empty() && text.chars().nth(self.max_chars).is_none() {
            self.texts.retain(|earlier| earlier != text);
            self.texts.push(text.to_owned());
            self.texts
                .drain(..self.texts.len().saturating_sub(MAX_KEPT));
        }
    }

    pub fn newest_first(&self) -> impl Iterator<Item = &String> {
        self.texts.iter().rev()
    }
}
