//! The keys of a slide that give its question.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::section::Section;
use super::setup::Setup;
use super::slide::{Ask, OwnChoice, OwnQuestion, SlideQuestion};
use crate::diagnosis::Skill;
use crate::explain::Prose;

pub(super) const QUESTION_KEYS: &[&str] = &["ask", "ask_at", "skill", "question", "choices"];

const MAX_QUESTION_WIDTH: usize = 1000;
const MAX_CHOICE_WIDTH: usize = 300;

pub(super) fn read_question(section: &Section<'_>, setup: &Setup) -> Option<SlideQuestion> {
    if !section.has("ask") {
        if let Some(key) = QUESTION_KEYS.iter().find(|key| section.has(key)) {
            let reason = if section.has("choices") {
                "needs ask = \"choice\""
            } else {
                "needs `ask`, such as \"next\", \"result\" or \"choice\""
            };
            section.refuse(key, format!("`{key}` {reason}"));
        }
        return None;
    }
    let opening = setup.step.unwrap_or(0);
    let about = section.read("ask_at", |step| check_step(step, opening, section));
    let skill = section.read("skill", |id: String| Skill::parse(&id));
    let own = read_own_question(section);
    let ask = section.choice("ask")?;
    check_keys_for(ask, section);
    if ask == Ask::Stack && (!section.has("ask_at") || about == Some(opening)) {
        let reason = "a question on the stack needs `ask_at`, with a step after the slide's first";
        section.refuse("ask", reason);
    }
    let about = about.unwrap_or(opening);
    Some(SlideQuestion {
        ask,
        step: if ask == Ask::Stack { opening } else { about },
        about,
        skill,
        own: own.map(Arc::new),
    })
}

fn check_step(step: usize, opening: usize, section: &Section<'_>) -> Result<usize, String> {
    if !section.has("expression") {
        Err("a slide with no expression has no steps".to_owned())
    } else if step < opening {
        Err(format!(
            "the slide opens at step {opening}, so it cannot ask before that"
        ))
    } else {
        Ok(step)
    }
}

fn check_keys_for(ask: Ask, section: &Section<'_>) {
    if ask == Ask::Choice {
        if !section.has("question") || !section.has("choices") {
            section.report_lack("a choice needs a `question` and its `choices`");
        }
        return;
    }
    if section.has("question") || section.has("choices") {
        let reason = "`question` and `choices` go only with ask = \"choice\"";
        section.refuse("ask", reason);
    } else if !section.has("expression") {
        section.report_lack("this slide has no expression to ask about");
    }
}

fn read_own_question(section: &Section<'_>) -> Option<OwnQuestion> {
    let written: Option<String> = section.get("question");
    let usage = "write the choices as [{ text = \"yes\", right = true }, { text = \"no\" }]";
    let mut choices = Vec::new();
    for choice in section.sections("choices", usage)? {
        choices.push(read_choice(&choice));
    }
    let choices = choices.into_iter().collect::<Option<Vec<_>>>()?;
    if let Err(reason) = check_choices(&choices) {
        section.refuse("choices", reason);
    }
    Some(OwnQuestion {
        text: Prose::from_backticks(written.as_ref()?, MAX_QUESTION_WIDTH),
        written: written?,
        choices,
    })
}

/// Reads one of an author's choices, or gives `None` if it has an error, which has been reported.
fn read_choice(section: &Section<'_>) -> Option<OwnChoice> {
    let has_misspelling = section.refuse_keys_not_in(&["text", "why", "right"]);
    if !section.has("text") && !has_misspelling {
        section.report_lack("this choice needs a `text`");
    }
    let text: Option<String> = section.get("text");
    let why: String = section.get("why").unwrap_or_default();
    let is_right = section.has("right") && section.get("right")?;
    if has_misspelling {
        return None;
    }
    Some(OwnChoice {
        text: Prose::from_backticks(text?.trim(), MAX_CHOICE_WIDTH).run_together(),
        why: Prose::from_backticks(&why, MAX_QUESTION_WIDTH),
        is_right,
    })
}

fn check_choices(choices: &[OwnChoice]) -> Result<(), String> {
    let texts: BTreeSet<_> = choices.iter().map(|it| it.text.to_string()).collect();
    if !(2..=5).contains(&choices.len()) {
        Err(format!(
            "a question has from 2 to 5 choices, and this one has {}",
            choices.len()
        ))
    } else if choices.iter().filter(|choice| choice.is_right).count() != 1 {
        Err("just one of the choices must have `right = true`".to_owned())
    } else if texts.len() < choices.len() || texts.contains("") {
        Err("each choice needs a `text` of its own".to_owned())
    } else {
        Ok(())
    }
}
