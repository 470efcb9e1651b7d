//! Says what a slideshow shows.

use super::advice::reason_for;
use super::ending::describe_ending;
use super::viewer::Viewer;
use crate::course::LessonPart;
use crate::ui::description::{
    Description, ReadingScreen, Scrolling, StageScreen, unusual_settings,
};
use crate::ui::motion::Ride;
use crate::ui::state::{Shared, Slideshow};
use crate::ui::title_bar::{Aside, Place, TitleBar};

pub(crate) fn describe_slideshow<'a>(
    slideshow: &'a Slideshow,
    viewer: Viewer<'_>,
    ride: Option<Ride>,
    scrolling: Scrolling<'a>,
) -> Description<'a> {
    if slideshow.shows_stage() {
        return Description::Stage(StageScreen {
            slideshow,
            title_bar: title_bar_over_stage(slideshow, viewer.shared()),
            reason: reason_for(slideshow, viewer),
            ride,
            is_in_control: viewer.has_the_keys(),
            scrolling,
        });
    }
    if slideshow.player().part() == LessonPart::Ending {
        // Its score says how the questions went.
        let title_bar = lesson_title_bar(slideshow, None);
        return Description::Reading(describe_ending(slideshow, viewer, title_bar, scrolling));
    }
    let (title, text) = slideshow.reading();
    Description::Reading(ReadingScreen {
        title_bar: lesson_title_bar(slideshow, viewer.shared()),
        score: None,
        title,
        text,
        next: Vec::new(),
        scrolling,
    })
}

pub(super) fn title_bar_over_stage(
    slideshow: &Slideshow,
    shared: Option<&Shared>,
) -> Option<TitleBar> {
    if !slideshow.player().is_cut_to_its_point() {
        return None;
    }
    Some(lesson_title_bar(slideshow, shared))
}

/// The title bar of a lesson. With `shared`, it shows how the viewer's answers have gone.
pub(crate) fn lesson_title_bar(slideshow: &Slideshow, shared: Option<&Shared>) -> TitleBar {
    let lesson = slideshow.player().lesson();
    let slide = slideshow.player().slide_index();
    let is_on_slide = slideshow.player().part() == LessonPart::Slides;
    let mut places = Vec::new();
    if is_on_slide {
        places.push(Place {
            noun: "slide",
            at: slide + 1,
            last: lesson.slides.len(),
        });
    }
    if slideshow.shows_stage() && !slideshow.opens_on_its_question() {
        places.push(Place {
            noun: "step",
            at: slideshow.visualizer.step(),
            last: slideshow.last_step(),
        });
    }
    let mut asides = vec![
        Aside::Remark(unusual_settings(slideshow)),
        Aside::Places(places),
    ];
    if let Some(shared) = shared {
        let present = lesson
            .questions()
            .position(|(asking, _)| is_on_slide && asking == slide);
        asides.push(Aside::of_marks(
            &shared.learner.progress.course.marks(lesson),
            present,
        ));
    }
    TitleBar::new(lesson.title.as_deref().unwrap_or_default(), asides)
}
