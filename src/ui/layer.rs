//! A layer: one screen or popup. The top layer of the stack has the keys.

use super::address::Address;
use super::description::Description;
use super::host::Request;
use super::keys::input::Input;
use super::keys::keymap::{AnyCommand, Common, Keymap, Named, Offer};
use super::state::{Shared, Slideshow};
use crate::explain::Prose;
use crate::question::Quiz;

pub(crate) trait Layer: Send + 'static {
    /// All that this layer can be told to do.
    type Command: Named;

    /// Whether the layer under it shows through.
    const IS_POPUP: bool = false;

    /// Whether the bottom line goes on showing the keys of the layer under it.
    const KEEPS_HINTS_BELOW: bool = false;

    /// Whether it is where a student looks at their progress, and so should hear of any that was
    /// not read.
    const SHOWS_PROGRESS: bool = false;

    /// Whether it says how to join a class.
    #[cfg(feature = "classroom")]
    const SHOWS_INVITATION: bool = false;

    fn keymap(&self, shared: &Shared) -> Keymap<Self::Command>;

    fn handle(&mut self, command: Self::Command, shared: &mut Shared) -> Vec<Effect>;

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a>;

    /// Takes any input that is no command, such as a typed letter or a paste.
    fn type_in(&mut self, _input: &Input, _shared: &mut Shared) -> Vec<Effect> {
        Vec::new()
    }

    /// What it has to do of itself, whenever it is on top after some input.
    fn follow_up(&mut self, _shared: &mut Shared) -> Option<Effect> {
        None
    }

    /// The address of this screen, or `None` if no link can name it, as with a menu.
    fn address(&self, _shared: &Shared) -> Option<Address> {
        None
    }

    /// The question that it is asking, if it is.
    fn quiz(&self) -> Option<&Quiz> {
        None
    }

    /// The layer's last chance to put the user's work away, when it is left or the program ends.
    fn abandon(&mut self, _shared: &mut Shared) -> Vec<Effect> {
        Vec::new()
    }
}

/// What a layer wants done that it cannot do itself.
pub(crate) enum Effect {
    Open(Box<dyn AnyLayer>),
    /// Shows this visualizer for a while, in place of the usual one.
    Replay(Box<Slideshow>),
    /// The top layer has done its job.
    Close,
    /// The top layer has not, and is to put its work away.
    Leave,
    /// Opens the course's map.
    Map,
    /// Opens the mock exam, or its results.
    Exam,
    /// A notice, which stands until the next key.
    Tell(Prose),
    /// A car rides, because the stage has gone from one step to another.
    Ride {
        from: usize,
        to: usize,
    },
    Common(Common),
    Host(Request),
}

impl Effect {
    pub fn open(layer: impl Layer) -> Self {
        Self::Open(Box::new(layer))
    }

    pub fn tell(notice: impl Into<Prose>) -> Self {
        Self::Tell(notice.into())
    }

    /// The effects that show a notice, if there is one.
    pub fn tell_if_any(notice: Option<impl Into<Prose>>) -> Vec<Self> {
        match notice {
            Some(notice) => vec![Self::tell(notice)],
            None => Vec::new(),
        }
    }
}

/// A [`Layer`] with its type of command hidden, so that different ones can stand in one stack.
/// Every layer is one.
pub(crate) trait AnyLayer: Send {
    fn receive(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect>;
    fn settle(&mut self, shared: &mut Shared) -> Option<Effect>;
    fn offers(&self, shared: &Shared) -> Vec<Offer>;
    fn description<'a>(&'a self, shared: &'a Shared) -> Description<'a>;
    fn own_address(&self, shared: &Shared) -> Option<Address>;
    fn is_popup(&self) -> bool;
    fn shows_progress(&self) -> bool;
    fn keeps_hints_below(&self) -> bool;
    fn asks(&self) -> Option<&Quiz>;
    #[cfg(feature = "classroom")]
    fn shows_invitation(&self) -> bool;
    fn end(&mut self, shared: &mut Shared) -> Vec<Effect>;
}

impl<L: Layer> AnyLayer for L {
    fn receive(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        match self.keymap(shared).command_for(input) {
            Some(AnyCommand::Own(command)) => self.handle(command, shared),
            Some(AnyCommand::Common(command)) => vec![Effect::Common(command)],
            // The screen has changed since that button was drawn.
            None if matches!(input, Input::Command(_)) => Vec::new(),
            None => self.type_in(input, shared),
        }
    }

    fn settle(&mut self, shared: &mut Shared) -> Option<Effect> {
        self.follow_up(shared)
    }

    fn offers(&self, shared: &Shared) -> Vec<Offer> {
        self.keymap(shared).offers()
    }

    fn description<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        self.describe(shared)
    }

    fn own_address(&self, shared: &Shared) -> Option<Address> {
        self.address(shared)
    }

    fn is_popup(&self) -> bool {
        L::IS_POPUP
    }

    fn keeps_hints_below(&self) -> bool {
        L::KEEPS_HINTS_BELOW
    }

    fn shows_progress(&self) -> bool {
        L::SHOWS_PROGRESS
    }

    fn asks(&self) -> Option<&Quiz> {
        self.quiz()
    }

    #[cfg(feature = "classroom")]
    fn shows_invitation(&self) -> bool {
        L::SHOWS_INVITATION
    }

    fn end(&mut self, shared: &mut Shared) -> Vec<Effect> {
        self.abandon(shared)
    }
}
