//! The course as it was while places in it were saved as the numbers of slides.

use std::sync::LazyLock;

use super::builtin::built_in_lessons;
use super::contents::Lesson;
use super::slide::SlideId;

const SLIDES: &str = include_str!("numbered_slides.txt");

fn indexes_today(lesson: &Lesson) -> Vec<usize> {
    ids_in(lesson)
        .filter_map(|id| lesson.index_of(&id))
        .collect()
}

/// The index today of each slide that a lesson had when its slides were saved by number.
static INDEXES: LazyLock<Vec<Vec<usize>>> =
    LazyLock::new(|| built_in_lessons().iter().map(indexes_today).collect());

fn ids_in(lesson: &Lesson) -> impl Iterator<Item = SlideId> {
    let lines = SLIDES.lines().filter_map(|line| line.split_once(' '));
    let own = lines.filter(|&(name, _)| lesson.name == Some(name));
    own.map(|(_, id)| SlideId(id.to_owned()))
}

/// The index today of each slide that a built-in lesson had then, in the order that they had.
pub(crate) fn numbered_slides(lesson: &Lesson) -> &'static [usize] {
    let mut lessons = built_in_lessons().iter();
    match lessons.position(|it| it.name == lesson.name) {
        Some(place) => &INDEXES[place],
        None => &[],
    }
}

#[test]
fn every_slide_that_a_student_may_have_a_place_or_a_mark_on_is_still_there() {
    let mut count = 0;
    for lesson in built_in_lessons() {
        for id in ids_in(lesson) {
            assert!(
                lesson.index_of(&id).is_some(),
                "{:?} has lost {id:?}",
                lesson.name
            );
            count += 1;
        }
    }
    assert_eq!(
        count,
        SLIDES.lines().filter(|line| !line.starts_with('#')).count()
    );
}
