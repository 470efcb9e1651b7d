//! The visualizer with someone at its keys: commands, and whatever is open over it.

use ratatui::layout::Rect;

use super::menu::{Menu, Pick};
use super::notes::Typing;
use super::prompt::{Asking, Editor, Prompt};
use super::quiz::Quiz;
use super::screen::{draw_top, draw_visualizer};
use super::state::Page;
use super::{Visualizer, commands};
use crate::explain::Prose;
use crate::lesson::{Course, Lesson, View, built_in};
use crate::practice::{Plan, Problem};
use crate::syntax::{Fix, Labels};
use crate::ui::keymap::{self, ALWAYS, Command, Keymap, WHILE_TYPING, key_for};
use crate::ui::motion::Ride;
use crate::ui::widgets::line_edit::pasted_lines;
use crate::ui::{Canvas, Input};

const MOST_HISTORY: usize = 100;

#[derive(Debug)]
enum Overlay {
    Editor(Box<Editor>),
    Prompt(Prompt),
    Menu(Menu),
    Quiz(Box<Quiz>),
}

/// Something that the visualizer cannot do for itself.
#[derive(Debug)]
pub(crate) enum Request {
    Try(Box<Problem>),
    Practise(Plan),
}

#[derive(Debug)]
pub(crate) struct Controls {
    pub visualizer: Visualizer,
    pub request: Option<Request>,
    pub course: Course,
    overlay: Option<Overlay>,
    /// Expressions that were on show before, oldest first.
    history: Vec<String>,
    most_chars: usize,
}

impl Controls {
    pub fn new(visualizer: Visualizer, most_chars: usize) -> Self {
        Self { visualizer, request: None, course: Course::default(), overlay: None, history: Vec::new(), most_chars }
    }

    /// Whether the visualizer's own keys are in force.
    pub fn is_clear(&self) -> bool {
        self.overlay.is_none()
    }

    pub fn keymap(&self) -> Keymap {
        match &self.overlay {
            None if self.visualizer.page == Page::Introduction => {
                vec![keymap::INTRODUCTION, keymap::VISUALIZER, ALWAYS]
            }
            None if self.visualizer.page == Page::Ending => vec![keymap::LESSON_OVER, keymap::VISUALIZER, ALWAYS],
            None if self.visualizer.view == Some(View::Trace) => vec![keymap::TRACE_VIEW, keymap::VISUALIZER, ALWAYS],
            None => vec![keymap::VISUALIZER, ALWAYS],
            Some(Overlay::Editor(_)) => vec![keymap::EDITOR, WHILE_TYPING],
            Some(Overlay::Prompt(_)) => vec![keymap::PROMPT, WHILE_TYPING],
            Some(Overlay::Menu(_)) => vec![keymap::MENU, ALWAYS],
            Some(Overlay::Quiz(quiz)) => quiz.keymap(),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, ride: Option<Ride>) {
        let typing = match &self.overlay {
            Some(Overlay::Editor(editor)) => Typing::Expression(editor),
            Some(Overlay::Prompt(prompt)) => Typing::Prompt(prompt),
            Some(Overlay::Quiz(quiz)) => {
                let (_, body) = draw_top(&self.visualizer, canvas, area);
                return quiz.draw(&self.visualizer, canvas, body);
            }
            _ => Typing::Nothing,
        };
        draw_visualizer(&self.visualizer, canvas, area, typing, ride);
        if let Some(Overlay::Menu(menu)) = &self.overlay {
            menu.draw(canvas, area);
        }
    }

    /// Takes input that is no command. Gives a notice, if there is one.
    pub fn type_in(&mut self, input: &Input) -> Option<Prose> {
        if let Input::Paste(text) = input
            && let Some(slides) = self.slides_from_paste(text)
        {
            let notice = format!(
                "Each of the {} pasted lines is a slide. {} goes to the next.",
                slides.slides.len(),
                key_for(keymap::VISUALIZER, Command::NextSlide)
            );
            self.remember();
            self.overlay = None;
            self.visualizer.open_list(slides);
            return Some(notice.into());
        }
        // Pasting over the visualizer can only mean a new expression.
        if self.is_clear() && matches!(input, Input::Paste(_)) {
            let mut editor = Editor::new(self.visualizer.run(), self.most_chars);
            editor.line.set("");
            self.visualizer.page = Page::Slides;
            self.overlay = Some(Overlay::Editor(Box::new(editor)));
        }
        match self.overlay.as_mut()? {
            Overlay::Editor(editor) => {
                let notice = editor.line.handle(input);
                editor.refresh();
                notice
            }
            Overlay::Prompt(prompt) => prompt.line.handle(input),
            Overlay::Quiz(quiz) => quiz.line()?.handle(input),
            Overlay::Menu(_) => None,
        }
    }

    /// Several lines pasted where a new expression is due are a list, as the lines of a file are.
    fn slides_from_paste(&self, text: &str) -> Option<Lesson> {
        let starts_afresh = match &self.overlay {
            None => true,
            Some(Overlay::Editor(editor)) => editor.line.text().is_empty(),
            Some(_) => false,
        };
        let lines = pasted_lines(text);
        if !starts_afresh || lines.len() < 2 || text.chars().count() > self.most_chars {
            return None;
        }
        let settings = &self.visualizer.run().settings;
        let mut labels = Labels::new(settings.from, settings.table.clone());
        let line = |place: usize| lines.get(place).map(|line| line.trim());
        let expressions =
            (0..lines.len()).filter_map(|place| Some(labels.take_off(line(place)?, line(place + 1)).to_owned()));
        Lesson::list("Pasted lines".to_owned(), expressions.collect())
    }

    /// Gives a notice, if there is one.
    pub fn obey(&mut self, command: Command) -> Option<Prose> {
        match self.overlay.take() {
            None => return self.obey_in_visualizer(command),
            Some(_) if command == Command::Cancel => {}
            Some(Overlay::Quiz(quiz)) => return self.obey_in_quiz(*quiz, command),
            Some(Overlay::Editor(editor)) => self.obey_in_editor(editor, command),
            Some(Overlay::Prompt(prompt)) => self.obey_in_prompt(prompt, command),
            Some(Overlay::Menu(menu)) if command == Command::Accept => self.choose(menu.pick()),
            Some(Overlay::Menu(mut menu)) => {
                menu.select_next(command == Command::Down);
                self.overlay = Some(Overlay::Menu(menu));
            }
        }
        None
    }

    fn obey_in_visualizer(&mut self, command: Command) -> Option<Prose> {
        commands::pause_for(&mut self.visualizer, command);
        commands::leave_cover_for(&mut self.visualizer, command);
        let run = self.visualizer.run();
        let (overlay, otherwise) = match command {
            Command::Next | Command::NextToken
                if let Some(quiz) = self.visualizer.due_question().and_then(|ask| Quiz::new(ask, &self.visualizer)) =>
            {
                (Some(Overlay::Quiz(Box::new(quiz))), "")
            }
            Command::PractiseLesson => {
                let Lesson { skills, drill, .. } = &*self.visualizer.lesson;
                self.request = Some(Request::Practise(Plan { drill: *drill, level: None, skills: skills.clone() }));
                return None;
            }
            Command::Edit => (Some(Overlay::Editor(Box::new(Editor::new(run, self.most_chars)))), ""),
            Command::GoTo => (Some(Overlay::Prompt(Prompt::step(run))), ""),
            Command::Values => (
                Prompt::values(run, self.most_chars).map(Overlay::Prompt),
                "This expression has no names to give values to.",
            ),
            Command::Direction => (Some(Overlay::Menu(Menu::directions(&run.settings))), ""),
            Command::Lessons => (Some(Overlay::Menu(Menu::lessons(self.visualizer.own_title(), &self.course))), ""),
            Command::WhatIf => {
                let menu = Menu::mistakes(run, self.visualizer.wrong_rule);
                (menu.map(Overlay::Menu), "No known mistake changes this result.")
            }
            Command::TryIt => match Problem::ways_to_try(run) {
                Ok(problems) => (Some(Overlay::Menu(Menu::ways_to_try(&problems))), ""),
                Err(reason) => (None, reason),
            },
            Command::Fix => {
                self.apply_fix();
                return None;
            }
            _ => return commands::obey(&mut self.visualizer, command),
        };
        self.overlay = overlay;
        self.is_clear().then(|| otherwise.into())
    }

    /// Shows another visualizer. The expression on show, and one being typed, go to the editor's history.
    #[cfg(feature = "classroom")]
    pub fn show(&mut self, visualizer: Visualizer) {
        self.remember();
        if let Some(Overlay::Editor(editor)) = self.overlay.take() {
            self.remember_text(editor.line.text().to_owned());
        }
        self.visualizer = visualizer;
    }

    fn remember(&mut self) {
        self.remember_text(self.visualizer.run().expression.source().to_owned());
    }

    fn remember_text(&mut self, text: String) {
        if !text.is_empty() && text.chars().nth(self.most_chars).is_none() {
            self.history.retain(|earlier| *earlier != text);
            self.history.push(text);
            self.history.drain(..self.history.len().saturating_sub(MOST_HISTORY));
        }
    }

    fn apply_fix(&mut self) {
        let Some(fix) = self.visualizer.stepper.run().fix().cloned() else { return };
        self.remember();
        let run = self.visualizer.run();
        let (text, settings) = match fix {
            Fix::Rewrite { text, .. } => (text, run.settings.clone()),
            Fix::ReadAs(from) => (run.expression.source().to_owned(), run.settings.reading(from)),
        };
        self.visualizer.load(&text, settings);
    }

    fn obey_in_quiz(&mut self, quiz: Quiz, command: Command) -> Option<Prose> {
        match command {
            Command::Choose(_) | Command::Accept => {
                self.overlay = Some(Overlay::Quiz(Box::new(quiz.answered(command))))
            }
            Command::Back => {}
            // A question that was skipped is asked again, if the student comes back to it.
            Command::Skip => return commands::obey(&mut self.visualizer, Command::Next),
            Command::WhatIf => {
                self.visualizer.question = None;
                self.visualizer.play_mistake(quiz.wrong_rule()?);
            }
            _ => {
                self.visualizer.question = None;
                return commands::obey(&mut self.visualizer, command);
            }
        }
        None
    }

    fn obey_in_editor(&mut self, mut editor: Box<Editor>, command: Command) {
        match command {
            Command::Accept if editor.preview.expression.count() > 0 => {
                self.remember();
                return self.visualizer.load(editor.line.text(), editor.preview.settings.clone());
            }
            Command::Fix => editor.apply_fix(),
            Command::Up | Command::Down => editor.recall(&self.history, command == Command::Up),
            _ => {}
        }
        editor.refresh();
        self.overlay = Some(Overlay::Editor(editor));
    }

    fn obey_in_prompt(&mut self, mut prompt: Prompt, command: Command) {
        let shown = &mut self.visualizer;
        let outcome = match prompt.asking {
            _ if command != Command::Accept => {
                prompt.next_field();
                Err(prompt.advice.clone())
            }
            Asking::Step => prompt.read_step().map(|step| _ = shown.stepper.seek(step)),
            Asking::Values => {
                let values = prompt.read_values(&shown.run().settings.values, shown.budget);
                values.map(|values| shown.change(|settings| settings.values = values))
            }
        };
        if let Err(advice) = outcome {
            prompt.advice = advice;
            self.overlay = Some(Overlay::Prompt(prompt));
        }
    }

    fn choose(&mut self, pick: Pick) {
        match pick {
            Pick::Direction(from, to) => self.visualizer.turn(from, to),
            Pick::Lesson(name) => {
                self.remember();
                if let Some(lesson) = built_in(name) {
                    self.visualizer.open_lesson(lesson);
                    if let Some(slide) = self.course.stopped_at(name) {
                        self.visualizer.open_slide(slide);
                    }
                }
            }
            Pick::OwnLesson => {
                self.remember();
                self.visualizer.reopen_own_lesson();
            }
            Pick::WayToTry(place) => {
                let problem = Problem::ways_to_try(self.visualizer.run()).into_iter().flatten().nth(place);
                self.request = problem.map(|problem| Request::Try(Box::new(problem)));
            }
            Pick::Mistake(rule) => {
                self.visualizer.wrong_rule = Some(rule);
                self.visualizer.show(Some(View::WhatIf));
            }
        }
    }
}
