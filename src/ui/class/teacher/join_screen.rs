//! The way to join, as large as the projector allows. It shows no names until the teacher asks for
//! them.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::room::Room;
use crate::class::{ClassRecord, EarlierClass, Event};
use crate::explain::text::counted;
use crate::explain::{Prose, code};
use crate::ui::canvas::Canvas;
use crate::ui::class::live::SharedClass;
use crate::ui::description::Description;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::prose::messages::Scroll;

pub(super) struct JoinScreen {
    room: Arc<Room>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Resume,
    Close,
    Names,
    NextAddress,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Resume => "resume",
            Self::Close => "close",
            Self::Names => "names",
            Self::NextAddress => "next-address",
        }
    }
}

const JOINING: &[Binding<Command>] = &[
    bind(
        &[Char('r')],
        Command::Resume,
        "resume",
        "resume the class that was cut short",
    ),
    bind(
        &[Right, Char(' '), PageDown, Down, Enter, Esc, Char('j')],
        Command::Close,
        "go on",
        "go to the lesson",
    ),
    bind(&[Char('n')], Command::Names, "names", "show who is here"),
    bind(
        &[Tab],
        Command::NextAddress,
        "another address",
        "show another of this machine's addresses",
    ),
];

impl JoinScreen {
    pub fn open(room: &Arc<Room>) -> Effect {
        Effect::open(Self { room: room.clone() })
    }

    fn resume(&self, shared: &mut Shared) -> Vec<Effect> {
        let class = &self.room.class;
        let place = class.state().earlier().and_then(|it| it.place.clone());
        class.send(Event::Resume);
        if let Some(slideshow) = place.and_then(|place| shared.slideshow.at(&place)) {
            shared.slideshow = slideshow;
        }
        vec![Effect::Close]
    }
}

fn offer(earlier: &EarlierClass) -> String {
    let record = ClassRecord::of(earlier.questions.all());
    let key = key_for(JOINING, Command::Resume);
    let answers = match record.answer_count() {
        0 => String::new(),
        count => format!(" It had {}.", counted(count, "answer")),
    };
    format!(
        "{}{answers} {key} resumes it, with its place, seats and scores.",
        code("The last class was cut short.")
    )
}

/// Sentences have the terminal's own size, so only a larger font makes them larger.
fn advice_on_font(screen: Size) -> Option<String> {
    if screen.width < 140 || screen.height < 40 {
        return None;
    }
    Some(format!(
        "{} This window is {} by {} characters, so its words are small. About 100 by 30 suits a \
         room.",
        code("For a projector, enlarge the font."),
        screen.width,
        screen.height
    ))
}

impl JoinScreen {
    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let class = self.room.class.state();
        let here = class.roster().present().count();
        let mut news = Vec::new();
        if let Some(earlier) = class.earlier() {
            news.push(offer(earlier));
        }
        // They are for the start, and not for the latecomers of the whole lecture.
        if class.questions().all().is_empty() {
            news.extend(self.room.notes.iter().cloned());
        }
        drop(class);
        news.extend(advice_on_font(canvas.buffer.area.as_size()));
        let [top, rest] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let heading = Heading::new(format!("Join the class: {here} here"));
        canvas.render(&heading, top);
        self.room.invitation.draw_large(canvas, rest, &news);
    }
}

impl Layer for JoinScreen {
    type Command = Command;
    const SHOWS_INVITATION: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let can_resume = self.room.class.state().earlier().is_some();
        Keymap::new(JOINING).without(|command| match command {
            Command::Resume => !can_resume,
            Command::NextAddress => !self.room.invitation.has_other_addresses(),
            Command::Close | Command::Names => false,
        })
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Resume => self.resume(shared),
            Command::Close => vec![Effect::Close],
            Command::Names => vec![Effect::open(NameList {
                class: self.room.class.clone(),
                scroll: Scroll::default(),
            })],
            Command::NextAddress => {
                self.room.invitation.turn_to_next_address();
                Vec::new()
            }
        }
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, area| self.draw(canvas, area))
    }
}

struct NameList {
    class: SharedClass,
    scroll: Scroll,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ListCommand {
    Hide,
    Down,
    Up,
}

impl Named for ListCommand {
    fn name(self) -> &'static str {
        match self {
            Self::Hide => "hide",
            Self::Down => "down",
            Self::Up => "up",
        }
    }
}

const LISTING: &[Binding<ListCommand>] = &[
    bind(
        &[
            Char('n'),
            Esc,
            Enter,
            Right,
            Left,
            Char(' '),
            PageDown,
            PageUp,
        ],
        ListCommand::Hide,
        "hide the names",
        "back to the join screen",
    ),
    bind(&[Down], ListCommand::Down, "", "scroll down"),
    bind(&[Up], ListCommand::Up, "", "scroll up"),
];

impl NameList {
    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let class = self.class.state();
        let mut names = Vec::new();
        for (seat, name) in class.roster().all_who_came() {
            if class.roster().holder(seat).is_some() {
                names.push(name);
            }
        }
        drop(class);
        let listed = if names.is_empty() {
            Prose::from("Nobody yet.")
        } else {
            Prose::from(names.join(", "))
        };
        self.scroll
            .draw(canvas, area, Heading::new("Who is here"), &[listed]);
    }
}

impl Layer for NameList {
    type Command = ListCommand;

    fn keymap(&self, _: &Shared) -> Keymap<ListCommand> {
        Keymap::new(LISTING)
    }

    fn handle(&mut self, command: ListCommand, _: &mut Shared) -> Vec<Effect> {
        match command {
            ListCommand::Hide => return vec![Effect::Close],
            ListCommand::Down => self.scroll.by(1),
            ListCommand::Up => self.scroll.by(-1),
        }
        Vec::new()
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, area| self.draw(canvas, area))
    }
}

#[test]
fn only_a_much_larger_grid_than_a_projector_s_gets_advice_on_the_font() {
    let sizes = [(100, 30), (120, 36), (200, 30), (160, 48)];
    let advised = sizes.map(|(width, height)| advice_on_font(Size::new(width, height)).is_some());
    assert_eq!(advised, [false, false, false, true]);
}
