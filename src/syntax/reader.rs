//! Chooses the table and, for postfix and prefix, the reading under which a text is well formed.

use std::sync::Arc;

use super::lexer::lex;
use super::spelling::fold;
use super::{
    ErrorKind, Expression, Kind, MAX_EXPRESSION_BYTES, Notation, Operands, Reading, Table, TableChoice, check,
};

impl Expression {
    /// Reads another text in the same notation, reusing this expression's memory.
    pub fn reread(&mut self, text: &str, choice: &TableChoice) {
        self.source.clear();
        if text.len() > MAX_EXPRESSION_BYTES {
            self.tokens.clear();
            self.error = Some(ErrorKind::TooLong.at(0));
            return;
        }
        self.source.push_str(text);
        let (first, second) = match choice {
            TableChoice::Automatic => (Table::classic(), Some(Table::extended())),
            TableChoice::Fixed(table) => (table, None),
        };
        if !self.attempt(first, Reading::default()) {
            self.try_other_ways(first, second);
        }
    }

    /// A text under every reading that could matter, well formed or not, starting with the usual one.
    pub fn readings(text: &str, notation: Notation, table: &Arc<Table>) -> impl Iterator<Item = Self> + use<> {
        let mut expression = Self::read(text, notation, &TableChoice::Fixed(table.clone()));
        let ambiguous = notation != Notation::Infix && expression.count() > 0;
        let others = if ambiguous { expression.other_readings(table, true) } else { Vec::new() };
        [Reading::default()].into_iter().chain(others).map(move |reading| {
            if ambiguous {
                expression.attempt(&expression.table.clone(), reading);
            }
            expression.clone()
        })
    }

    fn attempt(&mut self, table: &Arc<Table>, reading: Reading) -> bool {
        if !Arc::ptr_eq(&self.table, table) {
            self.table = table.clone();
        }
        self.reading = reading;
        lex(&self.source, table, self.notation, reading, &mut self.tokens);
        self.error = check::check(self).err();
        // A final `;` belongs to the extended table, though it changes nothing.
        self.error.is_none() && !(self.ends_with_semicolon() && Arc::ptr_eq(table, Table::classic()))
    }

    fn ends_with_semicolon(&self) -> bool {
        self.tokens.last().is_some_and(|last| last.kind == Kind::Semicolon)
    }

    fn try_other_ways(&mut self, first: &Arc<Table>, second: Option<&Arc<Table>>) {
        let mut table = first;
        if let Some(extended) = second {
            if self.attempt(extended, Reading::default()) {
                return;
            }
            if self.needs_extended() {
                table = extended;
            }
        }
        let mut best = (self.progress_with(table, Reading::default()), Reading::default());
        if self.notation == Notation::Infix {
            return;
        }
        let run_together = !self.source.trim().chars().map(fold).any(|c| c.is_whitespace() || c == ',');
        for reading in self.other_readings(table, run_together) {
            let progress = self.progress_with(table, reading);
            if self.error.is_none() {
                return;
            }
            // With no spaces to go by, the reading that got furthest is the one whose error will make sense.
            if run_together && progress > best.0 {
                best = (progress, reading);
            }
        }
        self.attempt(table, best.1);
    }

    /// How many bytes are scanned before the first fault.
    fn progress_with(&mut self, table: &Arc<Table>, reading: Reading) -> usize {
        self.attempt(table, reading);
        match self.error {
            Some(error) if error.at < self.count() && self.notation == Notation::Prefix => {
                self.source.len() - self.span(error.at).end as usize
            }
            Some(error) if error.at < self.count() => self.span(error.at).start as usize,
            _ => self.source.len(),
        }
    }

    fn needs_extended(&self) -> bool {
        let classic_operators = Table::classic().operators.len();
        let beyond_classic = |kind| matches!(kind, Kind::Operator(id) if usize::from(id) >= classic_operators);
        self.tokens.iter().any(|token| beyond_classic(token.kind) || token.kind == Kind::Semicolon)
    }

    /// The readings to try after the default, in order, leaving out switches that cannot matter to this text.
    fn other_readings(&self, table: &Table, run_together: bool) -> Vec<Reading> {
        let count = |wanted: char| self.source.chars().filter(|&c| fold(c) == wanted).count();
        let options = |matters: bool| if matters { &[false, true][..] } else { &[false] };
        let has_word = table.words.iter().any(|word| self.source.contains(&word.text));
        let (minuses, stars, words) = (options(count('-') > 0), options(count('*') > 1), options(has_word));
        let cuts = [Operands::Whole, Operands::PerLetter, Operands::PerDigit];
        let mut readings = Vec::new();
        for &operands in &cuts[..2 + usize::from(run_together)] {
            for &words_as_names in words {
                for &stars_as_power in stars {
                    let each =
                        |&minus_as_operator| Reading { minus_as_operator, stars_as_power, words_as_names, operands };
                    readings.extend(minuses.iter().map(each));
                }
            }
        }
        readings.split_off(1)
    }
}
