//! The one channel that the terminal's loop blocks on.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Size;

use super::alt_codes::KeysDown;
use super::modes::current_size;
use crate::ui::{Input, Key, key_from_event};

pub(super) const HANG_UP: i32 = 1;

pub(super) enum Message {
    Input(Input),
    /// Something that the screen shows has changed elsewhere.
    #[cfg_attr(not(feature = "classroom"), expect(dead_code))]
    Redraw,
    Suspend,
    Stop(i32),
}

pub(crate) struct Events {
    pub(super) sender: Sender<Message>,
    receiver: Receiver<Message>,
}

impl Events {
    pub fn new() -> Self {
        let (sender, receiver) = channel();
        Self { sender, receiver }
    }

    /// A function that any thread may call to have the screen drawn again.
    #[cfg(feature = "classroom")]
    pub fn redrawer(&self) -> impl Fn() + Send + Sync + 'static {
        let sender = self.sender.clone();
        move || _ = sender.send(Message::Redraw)
    }

    pub(super) fn wait_until(&self, deadline: Option<Instant>) -> Result<Message, RecvTimeoutError> {
        match deadline {
            Some(deadline) => self.receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())),
            None => Ok(self.receiver.recv()?),
        }
    }

    pub(super) fn waiting(&self) -> impl Iterator<Item = Message> {
        self.receiver.try_iter()
    }

    /// The thread is never joined: after a hang-up, crossterm's read may never return.
    pub(super) fn read_keyboard(&self, size_drawn: Size) {
        let sender = self.sender.clone();
        std::thread::spawn(move || {
            // Crossterm hears of resizes only from its first poll on, so one may have been missed.
            if event::poll(Duration::ZERO).is_ok() && current_size() != size_drawn {
                let _ = sender.send(Message::Input(Input::Resize(current_size())));
            }
            let mut keys_down = KeysDown::default();
            while let Ok(event) = event::read() {
                let counts = |event: &Event| event.as_key_event().is_none_or(|key| keys_down.types(key));
                if with_what_follows(event)
                    .into_iter()
                    .filter(counts)
                    .filter_map(translate)
                    .any(|it| sender.send(it).is_err())
                {
                    return;
                }
            }
            let _ = sender.send(Message::Stop(HANG_UP));
        });
    }
}

/// Many terminals send Alt with an arrow as an escape and then the arrow's own sequence. Crossterm reads that as Esc
/// and some typed characters, so this puts them together again.
fn with_what_follows(first: Event) -> Vec<Event> {
    let code = |event: &Event| event.as_key_press_event().map(|key| key.code);
    let next_if_waiting = || event::poll(Duration::ZERO).ok()?.then(event::read)?.ok();
    if code(&first) != Some(KeyCode::Esc) {
        return vec![first];
    }
    let Some(second) = next_if_waiting() else { return vec![first] };
    if !matches!(code(&second), Some(KeyCode::Char('[' | 'O'))) {
        return vec![first, second];
    }
    let mut rest = std::iter::from_fn(|| code(&next_if_waiting()?)?.as_char());
    let arrow = match rest.find(|&typed| !typed.is_ascii_digit() && typed != ';') {
        Some('A') => KeyCode::Up,
        Some('B') => KeyCode::Down,
        Some('C') => KeyCode::Right,
        Some('D') => KeyCode::Left,
        Some(_) => return Vec::new(),
        None => return vec![first, second],
    };
    vec![Event::Key(KeyEvent::new(arrow, KeyModifiers::ALT))]
}

fn translate(event: Event) -> Option<Message> {
    Some(Message::Input(match event {
        Event::Key(event) => match key_from_event!(event, KeyCode, KeyModifiers, Esc, F)? {
            Key::Ctrl('z') if cfg!(unix) => return Some(Message::Suspend),
            key => Input::Key(key),
        },
        Event::Paste(text) => Input::Paste(text),
        Event::Resize(width, height) => Input::Resize(Size::new(width, height)),
        _ => return None,
    }))
}
