//! A list to choose from, and the lists that the visualizer offers.

use crate::choice::Choice;
use crate::explain::describe_mistake;
use crate::explain::text::{capitalised, clip_end, pad, width};
use crate::lesson::{BUILT_IN, built_in};
use crate::machine::{Mistake, Run, Settings, Target};
use crate::practice::telling_mistakes;
use crate::syntax::Notation;
use crate::ui::Canvas;
use crate::ui::theme::{CHOSEN, PLAIN};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pick {
    Direction(Notation, Target),
    Lesson(&'static str),
    /// The lesson that the program was opened on.
    OwnLesson,
    Mistake(Mistake),
}

#[derive(Clone, Debug)]
pub(super) struct Menu {
    title: &'static str,
    /// Never empty.
    items: Vec<(String, Pick)>,
    selected: usize,
}

impl Menu {
    fn new(title: &'static str, items: Vec<(String, Pick)>, current: Option<Pick>) -> Self {
        Self { title, selected: items.iter().position(|&(_, pick)| Some(pick) == current).unwrap_or(0), items }
    }

    pub fn directions(settings: &Settings) -> Self {
        let pairs = Notation::ALL.iter().flat_map(|&from| Target::ALL.iter().map(move |&to| (from, to)));
        // Infix is evaluated after either conversion, so it needs no entry for that.
        let useful = pairs.filter(|&(from, to)| to != from.into() && (from, to) != (Notation::Infix, Target::Value));
        let items =
            useful.map(|(from, to)| (format!("{} to {to}", capitalised(from.name())), Pick::Direction(from, to)));
        Self::new("Direction", items.collect(), Some(Pick::Direction(settings.from, settings.target())))
    }

    /// `own` is the title of the lesson that the program was opened on.
    pub fn lessons(own: Option<&str>) -> Self {
        let item = |&(name, _): &(&'static str, &str)| Some((built_in(name)?.title?, Pick::Lesson(name)));
        let mut items: Vec<_> = BUILT_IN.iter().filter_map(item).collect();
        if let Some(own) = own.filter(|&own| items.iter().all(|(title, _)| title != own)) {
            items.insert(0, (clip_end(own, 50), Pick::OwnLesson));
        }
        Self::new("Lessons", items, None)
    }

    /// `None` if there are no mistakes to offer.
    pub fn mistakes(run: &Run, current: Option<Mistake>) -> Option<Self> {
        let mistakes = telling_mistakes(run);
        let item =
            |&mistake: &Mistake| (capitalised(&describe_mistake(mistake, &run.expression)), Pick::Mistake(mistake));
        let items = mistakes.iter().map(item);
        (!mistakes.is_empty())
            .then(|| Self::new("Mistakes that change this result", items.collect(), current.map(Pick::Mistake)))
    }

    pub fn select_next(&mut self, forwards: bool) {
        self.selected = (self.selected + if forwards { 1 } else { self.items.len() - 1 }) % self.items.len();
    }

    pub fn pick(&self) -> Pick {
        self.items[self.selected].1
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let columns =
            self.items.iter().map(|(label, _)| width(label) + 3).max().unwrap_or(0).max(width(self.title) + 12);
        let area = canvas.popup(
            columns,
            self.items.len(),
            self.title,
            &format!("{} of {}", self.selected + 1, self.items.len()),
        );
        let first = (self.selected + 1).saturating_sub(area.height.into());
        for (index, (label, _)) in self.items.iter().enumerate().skip(first) {
            let (marker, style) = if index == self.selected { ("▸", CHOSEN) } else { (" ", PLAIN) };
            canvas.put(
                area,
                0,
                index - first,
                &pad(&clip_end(&format!("{marker} {label}"), area.width.into()), columns),
                style,
            );
        }
    }
}
