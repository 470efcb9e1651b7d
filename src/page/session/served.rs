//! What a server needs of a session, since its links break and its pages share their frames.

use std::sync::Arc;

use ratatui::layout::Size;

use super::{Session, Told};
use crate::page::frame::PageFrame;
use crate::page::json::to_json;
use crate::page::messages::ToPage;
use crate::page::report::Report;
use crate::ui::StudentApp;

impl Session {
    pub fn app(&self) -> &StudentApp {
        &self.app
    }

    pub fn app_mut(&mut self) -> &mut StudentApp {
        &mut self.app
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn last_number(&self) -> u64 {
        self.last_number
    }

    pub fn frame_shown(&self) -> Option<&Arc<PageFrame>> {
        self.told.frame.as_ref()
    }

    /// The page has connected again, and may have missed anything.
    pub fn start_afresh(&mut self, size: Size) {
        self.size = size;
        self.told = Told::default();
    }

    /// The message with their score, if that may have changed since it was last sent.
    pub fn report(&mut self) -> Option<String> {
        let student = self.app.student()?;
        let version = Some(student.result_version());
        if std::mem::replace(&mut self.told.result_version, version) == version {
            return None;
        }
        let title = student.lesson_title();
        let report = student.result().map(|it| Report::new(title, &it));
        Some(to_json(&ToPage::Report(report)))
    }
}
