//! The views of a step, other than the stage and the method by hand.

use ratatui::layout::Size;

use super::painter::Painter;
use super::stage::state_in_words;
use crate::choice::Choice;
use crate::explain::text::grouped;
use crate::explain::{Listing, Prose, Row, Rows, Spacing, working};
use crate::lesson::View;
use crate::page::parts::{
    Button, Cell, ListingLine, Message, Part, Table, TableRow, Tap, Tile, name_of,
};
use crate::page::phrase::{Meaning, Phrase};
use crate::ui::description::StageScreen;
use crate::ui::keys::keymap::Named;
use crate::ui::signs::Tone;
use crate::ui::stage::Scene;
use crate::ui::views::{LevelCell, PrecedenceView, Ranks, TraceView, WhatIfView, WhichRun};
use crate::ui::{Ride, Theme, VisualizerCommand, pictures};

/// This limit and the next keep a frame small. Stepping back reaches the rest.
const MAX_TRACE_ROWS: usize = 120;
const MAX_ITEMS_IN_A_CELL: usize = 120;

impl Painter<'_> {
    /// A slide that opens a view has its stage too. Among tabs, the stage has a tab of its own.
    pub(super) fn add_view(&mut self, view: View, screen: &StageScreen<'_>, scene: &Scene<'_>) {
        let parts = match view {
            View::Trace => trace(scene, screen.slideshow.visualizer.trace_rows()),
            View::Algorithm => vec![self.listing(scene)],
            View::Precedence => self.precedences(scene),
            _ => {
                let cells = pictures::view(view, scene, self.room);
                let label = format!("{}. {}", view.about(), state_in_words(scene));
                vec![self.picture(label, &cells)]
            }
        };
        if self.screen.tabs.is_empty() && matches!(view, View::Algorithm | View::Precedence) {
            let stage = self.stage(scene, screen.ride);
            self.screen.figure.push(stage);
            self.add_reason(screen, scene);
            self.screen.body.extend(parts);
        } else {
            self.screen.figure = parts;
            self.add_reason(screen, scene);
        }
    }

    fn listing(&self, scene: &Scene<'_>) -> Part {
        let listing = Listing::at(scene.run, &scene.at, scene.requirements.cases);
        let mut lines = Vec::new();
        for (place, line) in listing.lines.iter().enumerate() {
            lines.push(ListingLine {
                case: line.case,
                text: self.phrase(&Prose::from(line.text.as_str())),
                is_current: listing.current == Some(place),
            });
        }
        Part::Listing { lines }
    }

    fn precedences(&self, scene: &Scene<'_>) -> Vec<Part> {
        let view = PrecedenceView {
            scene,
            theme: Theme::FULL,
            is_wide: false,
        };
        let mut rows = Vec::new();
        for (symbols, level) in view.whole_table() {
            let mut cells = vec![Cell::words(symbols.join(" "))];
            for cell in level.cells {
                cells.push(match cell {
                    LevelCell::Compared(number) => {
                        Cell::Text(Phrase::new(number.to_string(), Meaning::Marked))
                    }
                    LevelCell::Number(number) => Cell::words(number.to_string()),
                    LevelCell::Word(word) => Cell::words(word),
                });
            }
            cells.push(Cell::words(level.mark));
            rows.push(TableRow {
                cells,
                is_current: !level.mark.is_empty(),
                ..TableRow::default()
            });
        }
        let mut headings = view.headings();
        headings[3] = "Compared";

        let ranks = Ranks {
            scene,
            theme: Theme::FULL,
        };
        let mut tiles = Vec::new();
        for id in 0..scene.run.expression.count() {
            let mut tile = Tile::new(scene.run.expression.lexeme(id), scene.paint(id));
            let (rank, is_sound) = ranks.rank_after(id);
            tile.note = Some(if !ranks.is_scanned(id) {
                Phrase::default()
            } else if is_sound {
                Phrase::words(rank.to_string())
            } else {
                Phrase::new(format!("{rank}!"), Meaning::Fault)
            });
            tiles.push(tile);
        }
        vec![
            Part::Table(Table {
                label: "Precedence",
                headings: headings.into(),
                rows,
            }),
            Part::Tiles {
                label: "Rank after each token",
                tiles,
            },
            Part::Aside {
                text: self.phrase(&ranks.rule(Size::MAX)),
            },
        ]
    }

    pub(super) fn add_what_if(&mut self, screen: &StageScreen<'_>, scene: &Scene<'_>) {
        let Some(what_if) = screen.slideshow.visualizer.staged().what_if() else {
            return self.add_words(&View::NO_MISTAKE.into());
        };
        let view = WhatIfView {
            what_if,
            scene,
            theme: Theme::FULL,
            ride: screen.ride,
        };
        let mistaken = view.mistaken_scene();
        let message = self.message(
            self.phrase(&what_if.question),
            Tone::Plain,
            &[view.note(&mistaken)],
        );
        self.screen.lead.push(Part::Message(message));
        // Both must be in sight at once.
        self.room.height = 0;
        self.screen.figure = self.side_of_what_if(&view, WhichRun::Right, scene, screen.ride);
        self.screen.body =
            self.side_of_what_if(&view, WhichRun::Mistaken, &mistaken, view.mistaken_ride());
        if screen.title_bar.is_none()
            && let Some(button) = self.button(VisualizerCommand::WhatIf.name())
        {
            self.add(Part::Buttons {
                buttons: vec![button],
            });
        }
    }

    /// One run's stage, under its name and what it has just done or has come to.
    fn side_of_what_if(
        &mut self,
        view: &WhatIfView<'_>,
        side: WhichRun,
        scene: &Scene<'_>,
        ride: Option<Ride>,
    ) -> Vec<Part> {
        let (name, tone) = match side {
            WhichRun::Right => ("✓ Right: ", Tone::Good),
            WhichRun::Mistaken => ("✗ Mistaken: ", Tone::Bad),
        };
        let mut heading = Phrase::words(name);
        if let Some(outcome) = view.outcome(side) {
            heading.push(&outcome, Meaning::Code);
        } else {
            if side == WhichRun::Mistaken {
                heading.push(&view.extra_pops(scene), Meaning::Words);
            }
            heading.0.extend(self.headline(scene).0);
        }
        self.say(&heading.plain());
        let message = Message {
            heading,
            tone: name_of(tone),
            paragraphs: Vec::new(),
            is_receipt: false,
        };
        let scene = Scene {
            requirements: &view.what_if.requirements,
            ..*scene
        };
        vec![Part::Message(message), self.stage(&scene, ride)]
    }
}

fn trace(scene: &Scene<'_>, by: Rows) -> Vec<Part> {
    let view = TraceView { scene, rows: by };
    let count = view.count();
    let first = count.saturating_sub(MAX_TRACE_ROWS);
    let has_working = by == Rows::Symbol && scene.task.builds().is_none();
    let stack_count = if scene.task.scans_infix() { 2 } else { 1 };

    let mut headings = vec!["Symbol"];
    if by == Rows::Step {
        headings.push("Action");
    }
    headings.extend(&Row::headings(scene.task)[..stack_count]);
    if has_working {
        headings.push("Working");
    }
    let mut lines = vec![headings.join("\t")];
    let mut rows = Vec::new();
    let mut is_clipped = false;
    for row in first..count {
        let steps = view.steps_of(row);
        let state = Row::new(
            scene.terms,
            &scene.run.position(*steps.end()),
            MAX_ITEMS_IN_A_CELL,
        );
        is_clipped |= state.stack.len().max(state.output.len()) == MAX_ITEMS_IN_A_CELL;
        let mut texts = vec![state.token.clone().unwrap_or("(end)".to_owned())];
        if by == Rows::Step {
            texts.push(state.action.to_owned());
        }
        texts.extend(
            state
                .cells(scene.task, Spacing::Spaced)
                .into_iter()
                .take(stack_count),
        );
        if has_working {
            texts.push(working(scene.terms, steps).unwrap_or_default());
        }
        lines.push(texts.join("\t"));
        rows.push(TableRow {
            cells: texts.into_iter().map(Cell::words).collect(),
            is_current: row + 1 == count,
            ..TableRow::default()
        });
    }

    let mut parts = Vec::new();
    if first > 0 {
        let words = format!(
            "The first {} rows are left out. Step back to see them.",
            grouped(first)
        );
        parts.push(Part::Aside {
            text: Phrase::words(words),
        });
    }
    if is_clipped {
        let words = format!("A cell has only its newest {MAX_ITEMS_IN_A_CELL} items.");
        parts.push(Part::Aside {
            text: Phrase::words(words),
        });
    }
    parts.push(Part::Table(Table {
        label: "Trace",
        headings,
        rows,
    }));
    if count > 0 {
        let copy = Button::new("Copy the table", Tap::Copy(lines.join("\n")));
        parts.push(Part::Buttons {
            buttons: vec![copy],
        });
    }
    parts
}
