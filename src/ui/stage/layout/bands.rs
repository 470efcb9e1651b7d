//! How the stage's rows are shared out: first what cannot be done without, and then the rest in
//! order of worth.

use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::shelves::rows_for;

/// The titles of the input and the output, the track, and the floor of the stack.
const TITLE_ROWS: u16 = 1;
const TRACK_ROWS: u16 = 1;
const FLOOR_ROWS: u16 = 1;
/// A stack has room for this many cars before anything else is given more than its least.
const MIN_STACK_CARS: u16 = 2;
/// A headline and two lines of words.
const MIN_NOTES_ROWS: u16 = 3;
/// Notes that may shrink can do without their heading and their last line, which is seldom used.
const SPARE_NOTES_ROWS: u16 = 2;
/// A stage with fewer rows than this has no blank ones above its track.
const ROWS_FOR_AIR: u16 = 17;
const ROWS_FOR_MARGIN: u16 = 23;

/// What a run needs in order to be whole, with cars of one size. Each is the most that any of its
/// phases needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    pub size: CarSize,
    /// Whether any screen could show all of its tokens.
    pub can_be_whole: bool,
    pub source: u16,
    pub givens: u16,
    pub input_lines: u16,
    pub output_lines: u16,
    /// The rows of the result, and of the longest sum of values.
    pub working: u16,
    /// The rows of the longest sum of pieces. These are whole on the stack, so they may be
    /// shortened here.
    pub working_with_pieces: u16,
    /// The rows of the deepest stack, with the smallest cars that it may have.
    pub stack: u16,
    /// The rows of the deepest stack, with cars as tall as those of the input, and with long labels
    /// folded.
    pub tall_stack: u16,
    pub notes: u16,
    pub notes_may_shrink: bool,
    /// Otherwise they are under the stack.
    pub notes_are_beside: bool,
}

impl Needs {
    fn min_notes(&self) -> u16 {
        if self.notes_may_shrink {
            self.notes.min(MIN_NOTES_ROWS)
        } else {
            self.notes
        }
    }

    fn usual_notes(&self) -> u16 {
        if self.notes_may_shrink {
            self.notes
                .saturating_sub(SPARE_NOTES_ROWS)
                .max(self.min_notes())
        } else {
            self.notes
        }
    }
}

/// The rows that each part of the stage gets, from the top.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bands {
    pub needs: Needs,
    pub margin: u16,
    pub source: u16,
    pub givens: u16,
    pub under_source: u16,
    pub input_lines: u16,
    pub input_lane: u16,
    pub over_track: u16,
    pub under_track: u16,
    pub output_lines: u16,
    pub output_lane: u16,
    pub working: u16,
    pub brace: u16,
    pub over_notes: u16,
    pub notes: u16,
    pub stack: u16,
    pub stack_title: u16,
}

impl Bands {
    /// One line for each part, and no notes.
    pub fn least(needs: Needs) -> Self {
        Self {
            needs,
            margin: 0,
            source: needs.source.min(1),
            givens: needs.givens.min(1),
            under_source: 0,
            input_lines: 1,
            input_lane: 0,
            over_track: 0,
            under_track: 0,
            output_lines: 1,
            output_lane: 0,
            working: 1,
            brace: 0,
            over_notes: 0,
            notes: 0,
            stack: MIN_STACK_CARS,
            stack_title: 0,
        }
    }

    /// Every token of the input and the output, and the least of all else.
    pub fn with_all_tokens(needs: Needs) -> Self {
        let Needs {
            input_lines,
            output_lines,
            working,
            ..
        } = needs;
        Self {
            input_lines,
            output_lines,
            working,
            notes: needs.min_notes(),
            ..Self::least(needs)
        }
    }

    /// All the words too.
    pub fn with_all_words(needs: Needs) -> Self {
        let Needs { source, givens, .. } = needs;
        Self {
            source,
            givens,
            notes: needs.usual_notes(),
            stack_title: 1,
            ..Self::with_all_tokens(needs)
        }
    }

    /// The bands of [`Self::with_all_words`], and the whole of the stack.
    pub fn with_whole_stack(needs: Needs) -> Self {
        Self {
            stack: needs.stack.max(MIN_STACK_CARS),
            ..Self::with_all_words(needs)
        }
    }

    /// The bands of [`Self::with_whole_stack`], and all else that tall cars must never push out.
    pub fn with_nothing_left_out(needs: Needs) -> Self {
        Self {
            brace: 1,
            notes: needs.notes,
            ..Self::with_whole_stack(needs)
        }
    }

    pub fn input_rows(&self) -> u16 {
        rows_for(self.input_lines, self.needs.size, self.input_lane)
    }

    pub fn output_rows(&self) -> u16 {
        rows_for(self.output_lines, self.needs.size, self.output_lane).max(self.working)
    }

    pub fn total(&self) -> u16 {
        let over_input = self.margin + self.source + self.givens + self.under_source + TITLE_ROWS;
        let to_track = over_input + self.input_rows() + self.over_track + TRACK_ROWS;
        let output = self.under_track + TITLE_ROWS + self.output_rows() + self.brace;
        let stack = self.stack + FLOOR_ROWS + self.stack_title;
        let notes = self.over_notes + self.notes;
        if self.needs.notes_are_beside {
            to_track + stack.max(output + notes)
        } else {
            to_track + stack.max(output) + notes
        }
    }

    /// Gives a part all that it wants if the stage then still fits in `height`, and otherwise
    /// nothing more.
    fn grant(&mut self, height: u16, part: fn(&mut Self) -> &mut u16, wanted: u16) {
        let mut larger = *self;
        if *part(&mut larger) < wanted {
            *part(&mut larger) = wanted;
            if larger.total() <= height {
                *self = larger;
            }
        }
    }

    /// Gives a part as much of what it wants as fits.
    fn grow(&mut self, height: u16, part: fn(&mut Self) -> &mut u16, wanted: u16) {
        for rows in 1..=wanted.min(height) {
            self.grant(height, part, rows);
        }
    }

    /// Shares out the rows that are left.
    pub fn spread_over(mut self, height: u16) -> Self {
        self.give_rows_to_content(height);
        self.give_blank_rows(height);
        self
    }

    fn give_rows_to_content(&mut self, height: u16) {
        let needs = self.needs;
        self.grow(height, |bands| &mut bands.notes, needs.min_notes());
        self.grant(height, |bands| &mut bands.stack_title, 1);
        self.grow(height, |bands| &mut bands.givens, needs.givens);
        self.grow(height, |bands| &mut bands.notes, needs.usual_notes());
        if needs.can_be_whole {
            self.give_lines_to_tokens(height);
        }
        self.grant(height, |bands| &mut bands.source, needs.source);
        // A stack that is deeper than the screen would take every row, and still not be whole.
        if needs.stack < height {
            self.grow(height, |bands| &mut bands.stack, needs.stack);
        }
        self.grant(height, |bands| &mut bands.input_lane, 1);
        self.grant(height, |bands| &mut bands.brace, 1);
        self.grow(height, |bands| &mut bands.notes, needs.notes);
        self.grow(
            height,
            |bands| &mut bands.working,
            needs.working_with_pieces,
        );
        self.grant(height, |bands| &mut bands.output_lane, 1);
        self.grant(height, |bands| &mut bands.stack, needs.tall_stack);
        // One more line of a very long expression is worth less than all of those.
        self.give_lines_to_tokens(height);
    }

    /// The input and the output take a line each in turn.
    fn give_lines_to_tokens(&mut self, height: u16) {
        let needs = self.needs;
        for lines in 2..=needs
            .input_lines
            .max(needs.output_lines)
            .max(needs.working)
            .min(height)
        {
            self.grant(
                height,
                |bands| &mut bands.output_lines,
                lines.min(needs.output_lines),
            );
            self.grant(height, |bands| &mut bands.working, lines.min(needs.working));
            self.grant(
                height,
                |bands| &mut bands.input_lines,
                lines.min(needs.input_lines),
            );
        }
    }

    fn give_blank_rows(&mut self, height: u16) {
        let needs = self.needs;
        if needs.size.rows > 1 || height >= ROWS_FOR_AIR {
            self.grant(height, |bands| &mut bands.under_track, 1);
        }
        if height >= ROWS_FOR_AIR {
            self.grant(height, |bands| &mut bands.under_source, needs.source.min(1));
            self.grant(height, |bands| &mut bands.over_notes, needs.notes.min(1));
        }
        if height >= ROWS_FOR_MARGIN {
            self.grant(height, |bands| &mut bands.margin, needs.source.min(1));
        }
        if needs.size.is_big() {
            self.grant(height, |bands| &mut bands.over_track, 1);
        }
    }
}
