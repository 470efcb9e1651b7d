//! The pages before and after a lesson's slides.

use ratatui::layout::{Constraint, Flex, Layout, Rect};
use ratatui::widgets::Paragraph;

use crate::explain::text::{clip_end, counted};
use crate::explain::{Prose, code};
use crate::lesson::{Lesson, lesson_after};
use crate::question::Mark;
use crate::ui::Canvas;
use crate::ui::keymap::key_for;
use crate::ui::panel::Part;
use crate::ui::state::{Shared, Slideshow};
use crate::ui::stepping_keys::{Command, LESSON_OVER, QUESTIONS_LEFT};
use crate::ui::widgets::car_row::{CarRow, size_for, tokens_of};
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::scores::{draw_score, score_rows, skill_line};
use crate::ui::widgets::words::Words;

/// Longer lines are hard to read.
const MAX_TEXT_WIDTH: u16 = 90;

pub(super) fn draw_introduction(slideshow: &Slideshow, canvas: &mut Canvas, area: Rect) {
    let lesson = slideshow.player().lesson();
    let run = slideshow.visualizer.run();
    let theme = canvas.theme;
    let title = Prose::from(clip_end(lesson.title.as_deref().unwrap_or_default(), 60));
    let paragraphs = lesson.introduction.paragraphs();
    let tokens = tokens_of(
        run.expression.source(),
        run.settings.from,
        &run.settings.table,
    );
    if canvas.is_page() {
        canvas.add(Part::heading(&title));
        canvas.add(Part::cars("", &tokens));
        paragraphs
            .iter()
            .for_each(|paragraph| canvas.add(Part::words(*paragraph)));
        return canvas.say(|| title.plain());
    }
    let title = Words::strong(&title, theme);
    // The header of such a lesson has its title already.
    let title_rows = if slideshow.player().is_cut_to_its_point() {
        0
    } else {
        title.rows(area.width)
    };
    let columns = area.width.min(MAX_TEXT_WIDTH);
    let words: Vec<_> = paragraphs
        .iter()
        .map(|paragraph| Words::new(paragraph, theme))
        .collect();
    let text_rows = title_rows + words.iter().map(|words| words.rows(columns)).sum::<u16>();
    let gaps = words.len() as u16 + 1;
    let gap = u16::from(text_rows + gaps < area.height);
    let spare = area.height.saturating_sub(text_rows + gap * gaps);
    let size = size_for(&tokens, area.width, spare, theme.ascii);

    let rows = [title_rows, size.rows.min(spare)]
        .into_iter()
        .chain(words.iter().map(|words| words.rows(columns)));
    let areas = Layout::vertical(rows.map(Constraint::Length))
        .spacing(gap)
        .flex(Flex::Center)
        .split(area);
    canvas.render(title, areas[0]);
    canvas.render(&CarRow::of_tokens(areas[1], &tokens, 0, size), areas[1]);
    for (&words, &area) in words.iter().zip(&areas[2..]) {
        canvas.render(
            words,
            Rect {
                width: columns,
                ..area
            },
        );
    }
}

/// With `shared`, it has the viewer's score and skills too.
pub(super) fn draw_ending(
    lesson: &Lesson,
    shared: Option<&Shared>,
    canvas: &mut Canvas,
    area: Rect,
) {
    let theme = canvas.theme;
    let marks = shared
        .map(|shared| shared.learner.progress.course.marks(lesson))
        .unwrap_or_default();
    let count = |wanted| marks.iter().filter(|&&mark| mark == wanted).count();
    let (right, second, left) = (
        count(Some(Mark::Right)),
        count(Some(Mark::SecondTry)),
        count(None),
    );
    let title = clip_end(lesson.title.as_deref().unwrap_or_default(), 60);
    let mut result = vec![code(if left == 0 {
        format!("Done: {title}")
    } else {
        format!("Not done yet: {title}")
    })];
    result.extend(
        (!marks.is_empty()).then(|| format!("{right} of {} right at the first try", marks.len())),
    );
    result.extend((second > 0).then(|| format!("and {second} at a later one")));

    let rule = lesson.skills.first().map(|skill| skill.rule().into());
    let remember = lesson
        .summary
        .as_deref()
        .map(Prose::from_backticks)
        .or(rule)
        .unwrap_or_default();
    let next = Prose::from(if shared.is_some() {
        what_comes_next(lesson, left)
    } else {
        after_class(lesson)
    });
    let [remember, next] = [&remember, &next].map(|words| Words::new(words, theme));
    let skills = shared.iter().flat_map(|shared| {
        lesson.skills.iter().map(|&skill| {
            skill_line(
                skill,
                shared.learner.progress.mastery.standing(skill),
                shared.time(),
                area.width,
            )
        })
    });
    let skills: Vec<_> = skills.collect();

    let (score_rows, text_rows) = (
        score_rows(area.height),
        2 + remember.rows(area.width) + next.rows(area.width),
    );
    let spare = area.height.saturating_sub(score_rows + text_rows);
    let skill_rows = if skills.is_empty() || spare < 2 {
        0
    } else {
        spare.min(1 + skills.len() as u16)
    };
    let rows = [
        score_rows,
        1 + remember.rows(area.width),
        skill_rows,
        1 + next.rows(area.width),
    ]
    .map(Constraint::Length);
    let [score, remember_area, skills_area, next_area] = Layout::vertical(rows)
        .spacing(((spare - skill_rows) / 3).min(3))
        .areas(area);
    let figure = if marks.is_empty() {
        String::new()
    } else {
        format!("{}/{}", right + second, marks.len())
    };
    draw_score(
        canvas,
        score,
        &figure,
        &result.into_iter().map(Prose::from).collect::<Vec<_>>(),
    );
    let under = |title, area, canvas: &mut Canvas| {
        canvas.render(&Heading::new(title), area);
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).split(area)[1]
    };
    let [remember_area, skills_area, next_area] = [
        ("Remember", remember_area),
        ("Your skills", skills_area),
        ("Next", next_area),
    ]
    .map(|(title, area)| under(title, area, canvas));
    canvas.render(remember, remember_area);
    canvas.render(Paragraph::new(skills), skills_area);
    canvas.render(next, next_area);
}

fn after_class(lesson: &Lesson) -> String {
    let command = lesson.name.map_or("shunt practice".to_owned(), |name| {
        format!("shunt lesson {name}")
    });
    format!("To work on this alone, run {}.", code(command))
}

fn what_comes_next(lesson: &Lesson, unanswered: usize) -> String {
    let [practise, next] =
        [Command::PractiseLesson, Command::Next].map(|command| key_for(LESSON_OVER, command));
    let back = key_for(QUESTIONS_LEFT, Command::Unanswered);
    let sentences = [
        (unanswered > 0).then(|| {
            format!(
                "{back} goes back to the {} that you left out.",
                counted(unanswered, "question")
            )
        }),
        (unanswered == 0 && !lesson.skills.is_empty())
            .then(|| format!("{practise} practises just this.")),
        match lesson_after(lesson).and_then(|next| next.title) {
            Some(title) => Some(format!("{next} starts the next lesson, {}.", code(title))),
            None => lesson.name.map(|_| {
                format!("That was the last lesson. {next} opens the map, which has the mock exam.")
            }),
        },
    ];
    sentences
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}
