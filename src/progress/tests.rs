//! Saved lines, and the union of histories.

use proptest::prelude::*;
use serde_json::json;

use super::device::Device;
use super::*;
use crate::diagnosis::{Drill, Level, Mistake, Skill};
use crate::lesson::{Lesson, built_in, numbered_slides};
use crate::question::{Mark, Topic};
use crate::support::properties::seeded;

const DAY: u64 = 24 * 60 * 60;
const TIES: Skill = Skill::Rule(Mistake::TieStays);
const SKILLS: [Skill; 2] = [TIES, Skill::Depth];

fn ties() -> Lesson {
    built_in("ties").unwrap().clone()
}

impl Device {
    fn answer(&mut self, skill: Skill, is_right: bool, now: u64) {
        let topic = Topic {
            drill: Drill::Convert,
            level: Level::One,
            skill: Some(skill),
        };
        self.save(Line::Record(Record::new(topic, is_right, 0, &[])), now);
    }

    fn open(&mut self, slide: usize, now: u64) {
        self.save(Line::Place(Place::in_lesson(&ties(), slide)), now);
    }

    /// As `progress --load` does. Gives how many lines were new.
    fn load(&mut self, other: &str) -> usize {
        let added = History::parse(&self.text).merge(History::parse(other));
        for line in &added {
            self.text += &(line.json() + "\n");
        }
        *self = self.restarted();
        added.len()
    }

    fn record(&self, skill: Skill) -> SkillRecord {
        self.progress.mastery.standing(skill)
    }

    fn place(&self) -> Option<usize> {
        self.progress.course.stopped_at(&ties())
    }

    /// All that the student could see of it.
    fn shown(&self) -> impl PartialEq + std::fmt::Debug + use<> {
        let course = &self.progress.course;
        let ticks = (course.has_finished("ties"), course.next_lesson());
        (
            SKILLS.map(|it| self.record(it)),
            course.marks(&ties()),
            self.place(),
            ticks,
        )
    }
}

fn old_answer(skill: Skill, is_right: bool, time: u64) -> String {
    let line = json!({
        "format": 1,
        "time": time,
        "drill": "convert",
        "level": 1,
        "skill": skill.name(),
        "correct": is_right,
        "hints": 0,
        "mistakes": [],
    });
    format!("{line}\n")
}

/// At the slide of `ties` that has this index today, and had it as its number then.
fn old_place(slide: usize) -> String {
    format!(
        "{{\"format\":1,\"lesson\":\"ties\",\"slide\":{},\"finished\":false}}\n",
        slide
    )
}

/// What was done, and when.
type Deed = (u8, usize, u64);

fn deeds() -> impl Strategy<Value = Vec<Deed>> {
    proptest::collection::vec((0..7u8, 0..8usize, 0..3u64), 0..14)
}

/// Some of it was saved by an older shunt, and the rest by this one.
fn device(number: u64, old: &[Deed], new: &[Deed]) -> Device {
    let mut text = String::new();
    let mut now = 0;
    for &(kind, which, pause) in old {
        now += pause;
        text += &match kind {
            0..=4 => old_answer(SKILLS[which % 2], kind > 0, now),
            _ => old_place(which),
        };
    }
    let mut device = Device::new(number, &text);
    let questions: Vec<_> = ties().questions().map(|(slide, _)| slide).collect();
    for &(kind, which, pause) in new {
        now += pause;
        match kind {
            0..=3 => device.answer(SKILLS[which % 2], kind > 0, now + 1),
            4 => device.open(which, now),
            _ => {
                let mark = if kind == 5 { Mark::Wrong } else { Mark::Right };
                let slide = questions[which % questions.len()];
                device.save(Line::Place(Place::of_answer(&ties(), slide, mark)), now);
            }
        }
    }
    device
}

proptest! {
    #![proptest_config(seeded(1, 150))]

    #[test]
    fn loading_is_a_union_that_loses_nothing(
        histories in [(deeds(), deeds()), (deeds(), deeds()), (deeds(), deeds())],
    ) {
        let devices: Vec<_> = (1..)
            .zip(&histories)
            .map(|(number, (old, new))| device(number, old, new))
            .collect();
        let mut unions = Vec::new();
        for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
            let mut union = devices[order[0]].clone();
            prop_assert_eq!(union.shown(), union.restarted().shown());
            union.load(&devices[order[1]].text);
            union.load(&devices[order[2]].text);
            for device in &devices {
                prop_assert_eq!(union.load(&device.text), 0);
            }
            unions.push(union);
        }
        for union in &mut unions.clone() {
            prop_assert_eq!(union.shown(), unions[0].shown());
            prop_assert_eq!(union.load(&unions[0].text), 0);
        }
        for skill in SKILLS {
            let best = devices
                .iter()
                .map(|device| device.record(skill).stars)
                .max();
            prop_assert_eq!(Some(unions[0].record(skill).stars), best);
        }
        for (slide, _) in ties().questions() {
            let best = devices
                .iter()
                .map(|device| device.progress.course.mark(&ties(), slide))
                .max();
            prop_assert_eq!(Some(unions[0].progress.course.mark(&ties(), slide)), best);
        }
    }
}

#[test]
fn a_line_with_no_id_counts_as_often_as_any_one_file_holds_it() {
    let line = old_answer(TIES, true, 5);
    let mut device = Device::new(1, &line.repeat(2));
    assert_eq!(device.record(TIES).answers, 2);
    assert_eq!([device.load(&line), device.load(&line.repeat(3))], [0, 1]);
    assert_eq!(
        (device.record(TIES).answers, device.record(TIES).stars),
        (3, 3)
    );
}

#[test]
fn a_wrong_answer_on_another_device_takes_no_star() {
    let run: String = [10, 20, 30]
        .map(|time| old_answer(TIES, true, time))
        .concat();
    let mut other = Device::new(2, &old_answer(TIES, false, 25));
    other.load(&run);
    assert_eq!(
        (other.record(TIES).stars, other.record(TIES).answers),
        (3, 4)
    );
}

#[test]
fn a_run_goes_on_from_an_older_file_and_a_hint_earns_no_star() {
    let mut device = Device::new(1, &old_answer(TIES, true, 1));
    let topic = Topic {
        drill: Drill::Convert,
        level: Level::One,
        skill: Some(TIES),
    };
    device.save(Line::Record(Record::new(topic, true, 1, &[])), 2);
    assert_eq!(device.record(TIES).stars, 1);
    device.answer(TIES, true, 3);
    assert_eq!(device.restarted().record(TIES).stars, 2);
}

fn place_at(slide: usize, now: u64) -> String {
    let mut device = Device::new(now, "");
    device.open(slide, now);
    device.text
}

#[test]
fn the_later_place_wins_or_the_further_if_either_has_no_time() {
    let went_back = old_place(6) + &old_place(2);
    let cases = [
        (place_at(5, 100), place_at(2, 200), 2),
        (place_at(2, 200), old_place(5), 5),
        (place_at(5, 200), old_place(2), 5),
        (went_back.clone(), String::new(), 2),
        (went_back, old_place(4), 4),
    ];
    for (one, other, place) in cases {
        let mut device = Device::new(1, &one);
        device.load(&other);
        assert_eq!(device.place(), Some(place), "{}", device.text);
    }
}

#[test]
fn going_back_counts_after_an_older_file_and_after_the_clock_is_put_back() {
    let mut device = Device::new(1, &old_place(6));
    device.open(3, 500);
    assert_eq!(device.load(&old_place(6)), 0);
    assert_eq!(device.place(), Some(3));
    device.open(1, 20);
    assert_eq!(device.restarted().place(), Some(1));
}

#[test]
fn a_lesson_is_ticked_when_its_last_question_is_answered_on_whichever_device() {
    let mut devices = [Device::new(1, ""), Device::new(2, ""), Device::new(3, "")];
    let slides: Vec<_> = ties().questions().map(|(slide, _)| slide).collect();
    for &slide in slides.iter().rev() {
        assert!(!devices[2].progress.course.has_finished("ties"));
        for device in [slide % 2, 2] {
            devices[device].save(
                Line::Place(Place::of_answer(&ties(), slide, Mark::Wrong)),
                1,
            );
        }
    }
    assert!(
        devices[2]
            .text
            .ends_with("\"finished\":true,\"question\":\"next 7 - 3 + 1\",\"mark\":\"wrong\"}\n")
    );
    assert!(!devices[0].progress.course.has_finished("ties"));
    let other = devices[1].text.clone();
    devices[0].load(&other);
    assert!(devices[0].progress.course.has_finished("ties"));
    assert_eq!(devices[0].progress.course.next_lesson(), Some("brackets"));
}

#[test]
fn lines_about_no_lesson_that_could_be_opened_are_not_held() {
    let lines = (0..500).map(|number| {
        let lesson = if number % 2 == 0 {
            "ties".to_owned()
        } else {
            format!("lesson {number}")
        };
        json!({
            "format": 1,
            "lesson": lesson,
            "slide": 2,
            "finished": false,
            "question": format!("question {number}"),
            "mark": "right",
        })
        .to_string()
    });
    let device = Device::new(1, &lines.collect::<Vec<_>>().join("\n"));
    assert!(format!("{:?}", device.progress).len() < 600);
}

#[test]
fn a_mastered_skill_comes_back_after_days_and_is_never_lost() {
    let mut device = Device::new(1, "");
    let mut answer = |time, is_right| {
        device.answer(TIES, is_right, time);
        device.record(TIES)
    };
    let mastered = [0, 1, 2].map(|time| answer(time, true))[2];
    assert!(mastered.is_mastered() && !mastered.is_due(DAY) && mastered.is_due(3 * DAY));
    let reviewed = answer(3 * DAY, true);
    assert!(!reviewed.is_due(6 * DAY) && reviewed.is_due(7 * DAY));
    let slipped = answer(4 * DAY, false);
    assert!(slipped.is_mastered() && slipped.is_due(4 * DAY));
}

/// What an earlier release saved for a right answer to each question of these slides, which count
/// from 1.
fn old_marks(name: &str, numbers: std::ops::RangeInclusive<usize>) -> String {
    let lesson = built_in(name).unwrap();
    let mut text = String::new();
    for number in numbers {
        let slide = &lesson.slides[numbered_slides(lesson)[number - 1]];
        let mut line = json!({ "format": 1, "lesson": name, "slide": number, "finished": false });
        if slide.question.is_some() {
            line["question"] = json!(slide.id);
            line["mark"] = json!("right");
        }
        text += &format!("{line}\n");
    }
    text
}

#[test]
fn a_student_halfway_through_the_earlier_course_keeps_their_ticks_marks_and_place() {
    let device = Device::new(
        1,
        &(old_marks("stacks", 1..=10) + &old_marks("notations", 1..=6)),
    );
    let course = &device.progress.course;
    let [stacks, notations] = ["stacks", "notations"].map(|name| built_in(name).unwrap());
    assert!(course.has_finished("stacks") && course.first_unanswered(stacks).is_some());
    assert!(!course.has_finished("notations"));
    assert_eq!(course.marks(notations).iter().flatten().count(), 4);
    let slide = course.stopped_at(notations).unwrap();
    assert_eq!(notations.slides[slide].id.0, "result a * b - c");
}

#[test]
fn a_place_follows_its_slide_and_not_its_number() {
    let line = json!({
        "format": 1,
        "time": 1,
        "lesson": "ties",
        "slide": 9,
        "at": "next 7 - 3 + 1",
        "finished": false,
    });
    assert_eq!(Device::new(1, &line.to_string()).place(), Some(2));
}

#[test]
fn a_page_s_copy_holds_what_its_two_files_do() {
    let both = [
        include_str!("../../tests/data/progress-1.jsonl"),
        include_str!("../../tests/data/course-1.jsonl"),
        "damaged",
    ]
    .join("\n");
    let copy = serde_json::json!({ "format": 1, "lines": Vec::from_iter(both.lines()) });
    let text = serde_json::to_string_pretty(&copy).unwrap();
    assert_eq!(History::parse_file(&text), History::parse(&both));
    assert_eq!(History::parse_file(&both), History::parse(&both));
    assert!(History::parse_file(&text[..text.len() / 2]).is_empty());
}

#[test]
fn each_lesson_has_the_skills_that_its_three_stars_need() {
    let mut total = 0;
    for lesson in crate::lesson::built_in_lessons() {
        let name = lesson.name.unwrap();
        let needed = readiness::skills_for_three_stars(name);
        assert!(needed <= Skill::taught_in(name).len(), "{name}");
        total += needed;
    }
    assert_eq!(total, 25, "a higher number takes stars from students");
}
