//! A set of problems, from a lesson or from a seed. A seed gives the same problems in every
//! version.

use super::generator::Generator;
use super::item::Item;
use super::problem::Problem;
use super::seeded_skills::seeded_skills;
use crate::diagnosis::{Exercise, Level, Skill};
use crate::lesson::Lesson;
use crate::question::Quiz;
use crate::syntax::TableChoice;

pub(crate) struct Worksheet {
    pub title: String,
    /// The problems, of which there is at least one.
    pub items: Vec<Item>,
    /// Whether it is one drill from a seed, so that an expression and its notations say all that is
    /// asked.
    pub is_plain: bool,
}

/// What a worksheet is made from, if not from a lesson.
pub(crate) struct Recipe {
    /// The kinds of problem, which get equal shares in this order.
    pub exercises: Vec<Exercise>,
    /// The skill that every problem tests, if one was asked for.
    pub skill: Option<Skill>,
    pub level: Level,
    pub seed: u64,
    pub count: usize,
    pub table: TableChoice,
}

impl Worksheet {
    /// Each quiz comes with the index of its slide.
    pub fn of_lesson(lesson: &Lesson, quizzes: Vec<(usize, Quiz)>) -> Self {
        let mut items = Vec::new();
        for (slide, quiz) in quizzes {
            items.push(Item::of_slide(lesson.slides[slide].id.0.clone(), quiz));
        }
        Self {
            title: lesson
                .title
                .clone()
                .unwrap_or("Stacks worksheet".to_owned()),
            items,
            is_plain: false,
        }
    }

    /// Makes the worksheet of a recipe. It fails with the number of different problems of one kind
    /// that were found, if those are too few.
    pub fn from_seed(recipe: &Recipe) -> Result<Self, usize> {
        let mut generator = Generator::new(recipe.seed);
        generator.table = recipe.table.clone();
        let mut items = Vec::new();
        for (place, &exercise) in recipe.exercises.iter().enumerate() {
            let share = (recipe.count - items.len()).div_ceil(recipe.exercises.len() - place);
            let skills = match recipe.skill {
                Some(skill) => vec![skill],
                None => shuffled_skills(&mut generator, exercise, recipe.level),
            };
            let problems = draw(&mut generator, exercise, recipe.level, skills, share)?;
            items.extend(problems.into_iter().map(Item::of_problem));
        }
        let skill = recipe
            .skill
            .map(|it| format!("{}, ", it.name()))
            .unwrap_or_default();
        Ok(Self {
            title: format!(
                "Stacks worksheet: {skill}level {}, seed {}",
                recipe.level, recipe.seed
            ),
            items,
            is_plain: recipe.exercises.len() == 1 && recipe.skill.is_none(),
        })
    }
}

fn shuffled_skills(generator: &mut Generator, exercise: Exercise, level: Level) -> Vec<Skill> {
    let mut skills = seeded_skills(exercise).to_vec();
    skills.retain(|&(_, first_level)| first_level <= level);
    generator.random.shuffle(&mut skills);
    // A short sheet should test what its level brings.
    skills.sort_by_key(|&(_, first_level)| first_level != level);
    skills.into_iter().map(|(skill, _)| skill).collect()
}

/// The skills take turns.
fn draw(
    generator: &mut Generator,
    exercise: Exercise,
    level: Level,
    mut skills: Vec<Skill>,
    count: usize,
) -> Result<Vec<Problem>, usize> {
    let mut problems = Vec::new();
    while problems.len() < count {
        if skills.is_empty() {
            return Err(problems.len());
        }
        let skill = skills[problems.len() % skills.len()];
        match generator.problem(exercise, level, skill) {
            Some(problem) => problems.push(problem),
            None => skills.retain(|&other| other != skill),
        }
    }
    Ok(problems)
}
