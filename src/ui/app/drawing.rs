//! Describes the top layer for a page, and draws the layers that show for a terminal.

use ratatui::layout::Rect;

use super::{App, AppScreen, Base};
use crate::ui::canvas::Canvas;
use crate::ui::painter::paint;
use crate::ui::widgets::footer::{Footer, above_footer, draw_warning};

impl<B: Base> App<B> {
    pub fn describe(&self) -> AppScreen<'_> {
        AppScreen {
            description: self.top().description(&self.shared),
            offers: self.offers(),
            notice: self.notice.as_ref(),
            warning: self.warning(),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        self.draw_in(canvas, canvas.area());
    }

    /// Draws in what a host has left of the screen.
    pub fn draw_in(&self, canvas: &mut Canvas, area: Rect) {
        let mut body = above_footer(area);
        if let Some(warning) = self.warning() {
            body = draw_warning(&warning, canvas, body);
        }
        for layer in self.layers_shown() {
            paint(&layer.description(&self.shared), canvas, body);
        }
        let layers = self.layers();
        let hinted = layers.len() - if self.top().keeps_hints_below() { 2 } else { 1 };
        let offers = layers[hinted].offers(&self.shared);
        canvas.render(
            Footer {
                offers: &offers,
                notice: self.notice.as_ref(),
                theme: canvas.theme,
            },
            area,
        );
    }

    /// What stands under every screen while progress is at risk. Lines that were not read matter
    /// only where it shows.
    fn warning(&self) -> Option<String> {
        let homework = self.shared.learner.homework.as_ref();
        if let Some(trouble) = homework.and_then(|it| it.drop_box.trouble()) {
            return Some(format!("Not saving your answers: {trouble}"));
        }
        if let Some(trouble) = &self.saving_trouble {
            return Some(format!("Not saving progress: {trouble}"));
        }
        if self.top().shows_progress() {
            return self.shared.learner.warning.clone();
        }
        None
    }
}
