//! An expression at one of its steps.

use super::painter::Painter;
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::explain::text::{capitalised, printable};
use crate::explain::{Detail, Prose, Row, Spacing, Terms, completion, hand_step_words, headline};
use crate::lesson::View;
use crate::page::parts::{Button, Part, Tab};
use crate::page::phrase::{Meaning, Phrase};
use crate::ui::description::{Reason, StageScreen, TABS, phase_name, unusual_settings};
use crate::ui::keys::keymap::Named;
use crate::ui::signs::Tone;
use crate::ui::stage::{Scene, division, marked_tokens};
use crate::ui::title_bar::Place;
use crate::ui::{Ride, Slideshow, VisualizerCommand as Command, pictures};

impl Painter<'_> {
    pub(super) fn paint_stage(&mut self, screen: &StageScreen<'_>) {
        let slideshow = screen.slideshow;
        let scene = slideshow.visualizer.staged().scene();
        let view = slideshow.visualizer.view();
        let mut edit = None;
        match &screen.title_bar {
            Some(title_bar) => self.set_title_bar(title_bar),
            None => {
                self.set_own_title_bar(slideshow, &scene);
                edit = self.button(Command::Edit.name());
                self.placed.push(Command::Edit.name());
            }
        }
        // A view that a slide opens stands alone, since the others may show what has not been
        // taught.
        if screen.title_bar.is_none() || (view.is_some() && !slideshow.is_the_slide_s_view()) {
            self.screen.tabs = TABS.map(|tab| tab_for(tab, view)).into();
        }
        self.add_slide_words(slideshow);
        let source = match view {
            Some(View::ByHand) => self.source(&scene.at_step(0), edit),
            _ => self.source(&scene, edit),
        };
        self.screen.lead.push(source);
        self.add_givens(&scene);
        match view {
            None => {
                let stage = self.stage(&scene, screen.ride);
                self.screen.figure.push(stage);
                self.add_reason(screen, &scene);
            }
            Some(View::ByHand) => self.add_by_hand(screen, &scene),
            Some(View::WhatIf) => self.add_what_if(screen, &scene),
            Some(view) => self.add_view(view, screen, &scene),
        }
        self.leave_out_idle_commands(slideshow);
    }

    fn set_own_title_bar(&mut self, slideshow: &Slideshow, scene: &Scene<'_>) {
        let player = slideshow.player();
        let title = player.lesson().title.as_deref();
        self.screen.title = title.unwrap_or(phase_name(scene.task)).to_owned();
        self.add_to_place(&unusual_settings(slideshow));
        let last = player.lesson().slides.len();
        if last > 1 {
            self.add_place(&Place {
                noun: "slide",
                at: player.slide_index() + 1,
                last,
            });
        }
        self.add_place(&Place {
            noun: "step",
            at: slideshow.visualizer.step(),
            last: slideshow.last_step(),
        });
    }

    fn leave_out_idle_commands(&mut self, slideshow: &Slideshow) {
        if slideshow.player().lesson().slides.len() == 1 {
            self.placed
                .extend([Command::NextSlide.name(), Command::PreviousSlide.name()]);
        }
        if slideshow.visualizer.pace().is_none() {
            self.placed
                .extend([Command::Faster.name(), Command::Slower.name()]);
        }
    }

    /// A screen reader says them only as the slide opens.
    fn add_slide_words(&mut self, slideshow: &Slideshow) {
        if slideshow.note().is_none() {
            return;
        }
        let (title, text) = slideshow.reading();
        self.screen.lead = self.text_parts(&title, &text);
        if !slideshow.is_at_opening_step() {
            self.screen.spoken.clear();
        }
    }

    /// The expression as it was typed, with the part that the step is about marked.
    pub(super) fn source(&self, scene: &Scene<'_>, button: Option<Button>) -> Part {
        let expression = &scene.run.expression;
        let whole = expression.source();
        let mut marked = 0..0;
        if let Some(tokens) = marked_tokens(scene)
            && *tokens.end() < expression.count()
        {
            marked = expression.span(*tokens.start()).range().start
                ..expression.span(*tokens.end()).range().end;
        }
        let mark = if scene.culprit().is_some() {
            Meaning::Fault
        } else {
            Meaning::Marked
        };
        let mut text = Phrase::default();
        text.push(&printable(&whole[..marked.start]), Meaning::Words);
        text.push(&printable(&whole[marked.clone()]), mark);
        text.push(&printable(&whole[marked.end..]), Meaning::Words);
        let mut label = capitalised(expression.notation().name());
        if expression.table().name != "classic" {
            label += &format!(", {} table", printable(&expression.table().name));
        }
        Part::Source {
            label,
            text,
            button,
        }
    }

    /// What the result depends on besides the expression.
    pub(super) fn add_givens(&mut self, scene: &Scene<'_>) {
        let mut givens = scene.requirements.values.clone();
        if scene.requirements.division_matters {
            givens.push(division(scene.run.settings.numbers).to_owned());
        }
        if !givens.is_empty() {
            let text = Phrase::words(format!("With {}", givens.join(", ")));
            self.screen.lead.push(Part::Aside { text });
        }
    }

    pub(super) fn stage(&mut self, scene: &Scene<'_>, ride: Option<Ride>) -> Part {
        let cells = pictures::stage(scene, ride, self.room);
        self.picture(format!("The stage. {}", state_in_words(scene)), &cells)
    }

    pub(super) fn headline(&self, scene: &Scene<'_>) -> Phrase {
        let mut phrase = self.phrase(&headline(scene.run, &scene.at, u16::MAX));
        if let Some(paint) = scene.paint_in_headline() {
            for stretch in &mut phrase.0 {
                if stretch.1 != Meaning::Words {
                    stretch.1 = paint.into();
                }
            }
        }
        phrase
    }

    /// At the end of a phase its result stands under the headline, where it can be copied.
    pub(super) fn add_reason(&mut self, screen: &StageScreen<'_>, scene: &Scene<'_>) {
        let Reason {
            reading,
            why,
            advice,
        } = &screen.reason;
        let mut heading = self.headline(scene);
        let mut result = None;
        if scene.at.action() == Some(Action::Finish) {
            result = Terms::new(scene.run, Detail::Complete).result();
            if let Some(notation) = scene.task.builds() {
                heading = Phrase::words(completion(notation));
                result = scene.run.converted();
            } else if result.is_some() {
                heading = Phrase::words("The evaluation is complete");
            }
        }
        let tone = match scene.at.action() {
            Some(Action::Fault) => Tone::Bad,
            _ => Tone::Plain,
        };
        let words = [Prose::from(format!("{reading} {why} {advice}").trim())];
        let Some(text) = result else {
            let message = self.message(heading, tone, &words);
            return self.add(Part::Message(message));
        };
        let message = self.message(heading, tone, &[]);
        self.add(Part::Message(message));
        self.say(&text);
        self.add(Part::Copyable { text });
        self.add_words(&words[0]);
    }

    fn add_by_hand(&mut self, screen: &StageScreen<'_>, scene: &Scene<'_>) {
        let visualizer = &screen.slideshow.visualizer;
        let Some(hand) = visualizer.by_hand() else {
            return self.add_words(&View::NOTHING_BY_HAND.into());
        };
        let step = visualizer.step();
        let cells = pictures::by_hand(scene, hand, step, screen.ride, self.room);
        let label = "The expression three times: with every bracket, with its operators moved, \
            and with no brackets.";
        let picture = self.picture(label.to_owned(), &cells);
        self.screen.figure.push(picture);
        let (headline, reason) = hand_step_words(&scene.run.expression, hand, hand.step(step));
        let message = self.message(self.phrase(&headline), Tone::Plain, &[reason]);
        self.add(Part::Message(message));
    }
}

fn tab_for(tab: Option<View>, open: Option<View>) -> Tab {
    Tab {
        label: tab.map_or("Stage", Choice::about),
        is_selected: tab == open,
    }
}

/// The state of the stage in words, for someone who cannot see the picture.
pub(super) fn state_in_words(scene: &Scene<'_>) -> String {
    const MAX_ITEMS: usize = 30;
    let cells = Row::new(scene.terms, &scene.at, MAX_ITEMS).cells(scene.task, Spacing::Spaced);
    let count = if scene.task.scans_infix() { 2 } else { 1 };
    let mut sentences = Vec::new();
    for (heading, cell) in Row::headings(scene.task).iter().zip(&cells).take(count) {
        let cell = if cell.is_empty() { "empty" } else { cell };
        sentences.push(format!("{heading}: {cell}."));
    }
    sentences.join(" ")
}
