//! The keys of one part of a lesson's file. They are read one by one, so that one error hides no
//! other.

use std::cell::RefCell;
use std::ops::Range;

use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue, ValueDeserializer};

use crate::choice::{Choice, closest};
use crate::syntax::TomlError;

/// The most errors that are listed. With more than this, the file is not a lesson at all.
const MAX_ERRORS: usize = 100;

/// All that has been found wrong with a file.
pub(super) struct Errors<'a> {
    text: &'a str,
    /// Where the file is not even TOML. What else seems wrong on those lines only follows from
    /// that.
    of_syntax: Vec<TomlError>,
    syntax_error_starts: Vec<usize>,
    of_meaning: RefCell<Vec<TomlError>>,
}

impl<'a> Errors<'a> {
    pub fn new(text: &'a str, syntax_errors: &[toml::de::Error]) -> Self {
        let mut of_syntax: Vec<TomlError> = Vec::new();
        for error in syntax_errors.iter().take(MAX_ERRORS) {
            let error = TomlError::from_toml(text, error);
            if of_syntax.iter().all(|other| other.line != error.line) {
                of_syntax.push(error);
            }
        }
        let spans = syntax_errors.iter().filter_map(toml::de::Error::span);
        Self {
            text,
            of_syntax,
            syntax_error_starts: spans.map(|span| span.start).collect(),
            of_meaning: RefCell::default(),
        }
    }

    fn add(&self, make_error: impl FnOnce(&str) -> TomlError) {
        let mut errors = self.of_meaning.borrow_mut();
        if errors.len() < MAX_ERRORS {
            let error = make_error(self.text);
            if self.of_syntax.iter().all(|other| other.line != error.line) {
                errors.push(error);
            }
        }
    }

    fn has_bad_syntax_in(&self, span: &Range<usize>) -> bool {
        let mut starts = self.syntax_error_starts.iter().take(MAX_ERRORS);
        starts.any(|start| span.contains(start))
    }

    /// The errors in the order of their lines.
    pub fn all(&self) -> Vec<TomlError> {
        let mut all = [&self.of_syntax[..], &self.of_meaning.borrow()].concat();
        all.sort_by_key(|error| error.line);
        all
    }
}

/// The top of the file, a slide, or one of a question's choices.
pub(super) struct Section<'a> {
    keys: &'a DeTable<'a>,
    /// From its start to that of the next.
    span: Range<usize>,
    errors: &'a Errors<'a>,
}

impl<'a> Section<'a> {
    pub fn top(keys: &'a DeTable<'a>, errors: &'a Errors<'a>) -> Self {
        Self {
            keys,
            span: 0..usize::MAX,
            errors,
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.keys.contains_key(key)
    }

    /// Reports an error on the line of a key. It does nothing if the key is not there.
    pub fn refuse(&self, key: &str, reason: impl Into<String>) {
        if let Some((key, _)) = self.keys.get_key_value(key) {
            self.refuse_at(key.span(), reason);
        }
    }

    fn refuse_at(&self, span: Range<usize>, reason: impl Into<String>) {
        self.errors.add(|text| TomlError::new(text, span, reason));
    }

    /// Reports that something is lacking, unless it may only have been lost with a line that is not
    /// TOML.
    pub fn report_lack(&self, reason: &str) {
        if !self.errors.has_bad_syntax_in(&self.span) {
            self.refuse_at(self.span.clone(), reason);
        }
    }

    /// Reports each key that is not among `known`, and says whether there were any.
    pub fn refuse_keys_not_in(&self, known: &[&str]) -> bool {
        let mut has_unknown = false;
        for key in self.keys.keys() {
            let name: &str = key.get_ref();
            if known.contains(&name) {
                continue;
            }
            has_unknown = true;
            let advice = match closest(name, known.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("the keys are {}", known.join(", ")),
            };
            self.refuse_at(key.span(), format!("there is no key `{name}`; {advice}"));
        }
        has_unknown
    }

    /// The value of a key. It is `None` if the key is not there, or if its value is of another
    /// type, which is reported.
    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        let value = self.keys.get(key)?.clone();
        match T::deserialize(ValueDeserializer::from(value)) {
            Ok(value) => Some(value),
            Err(error) => {
                self.errors.add(|text| TomlError::from_toml(text, &error));
                None
            }
        }
    }

    /// Like [`Self::get`], with a function that checks the value and gives what it means.
    pub fn read<T: DeserializeOwned, U>(
        &self,
        key: &str,
        meaning: impl FnOnce(T) -> Result<U, String>,
    ) -> Option<U> {
        match meaning(self.get(key)?) {
            Ok(meant) => Some(meant),
            Err(reason) => {
                self.refuse(key, reason);
                None
            }
        }
    }

    pub fn choice<C: Choice>(&self, key: &str) -> Option<C> {
        self.read(key, |name: String| C::parse(&name))
    }

    /// The sections in the list under a key. `usage` says how to write that list.
    pub fn sections(&self, key: &str, usage: &str) -> Option<Vec<Self>> {
        let sections = self.sections_in(self.keys.get(key)?.get_ref());
        if sections.is_none() {
            self.refuse(key, usage);
        }
        sections
    }

    fn sections_in(&self, list: &'a DeValue<'a>) -> Option<Vec<Self>> {
        let mut sections: Vec<Self> = Vec::new();
        for value in list.as_array()?.iter() {
            let start = value.span().start;
            if let Some(last) = sections.last_mut() {
                last.span.end = start;
            }
            sections.push(Self {
                keys: value.get_ref().as_table()?,
                span: start..self.span.end,
                errors: self.errors,
            });
        }
        Some(sections)
    }
}
