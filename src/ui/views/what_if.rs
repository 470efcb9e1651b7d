//! A mistake run beside the right rule, step for step.

use ratatui::layout::Rect;

use crate::explain::text::{clip_middle, clip_start};
use crate::explain::{Prose, Row, Terms, code, describe_mistake, describe_value};
use crate::machine::{Action, Mistake, Run, Task};
use crate::practice::{Parting, Question};
use crate::syntax::Expression;
use crate::ui::Canvas;
use crate::ui::canvas::below;
use crate::ui::keymap::{Command, VISUALIZER, key_for};
use crate::ui::panes::Scene;
use crate::ui::theme::{BAD, FAINT, GOOD, PLAIN, STRONG};

const LABEL_COLUMNS: usize = 9;
const LONGEST_RESULT: usize = 200;

#[derive(Debug)]
pub(crate) struct WhatIf {
    mistake: Mistake,
    run: Run,
    parting: Option<Parting>,
    /// For the right run and the mistaken one: the converted expression, and the value.
    results: [[Option<String>; 2]; 2],
}

impl WhatIf {
    pub fn new(right: &Run, mistake: Mistake) -> Self {
        let run = right.again(|settings| settings.rules = mistake.into());
        let results = |run: &Run| {
            let question = Question::of_phase(run, run.task(0));
            let converted = run.task(0).builds().and_then(|_| question.answer_under(run.settings.rules).ok());
            let reread = |(text, notation)| Expression::read(text, notation, &run.expression.table_choice());
            let is_sound =
                converted.as_deref().zip(run.task(0).builds()).map(reread).is_none_or(|it| it.error().is_none());
            [
                converted.map(|text| clip_middle(&text, LONGEST_RESULT)),
                run.result().filter(|_| is_sound).map(describe_value),
            ]
        };
        Self { mistake, parting: Parting::of_runs(right, &run), results: [results(right), results(&run)], run }
    }
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>, what_if: Option<&WhatIf>) {
    let Some(what_if) = what_if else {
        canvas.prose(area, &"No known mistake changes this result.".into());
        return;
    };
    let heading = format!("What if we tried {}?", code(describe_mistake(what_if.mistake, &scene.run.expression)));
    let area = below(area, canvas.prose(area, &heading.into()));
    let half = usize::from(area.width).saturating_sub(LABEL_COLUMNS) / 2;
    let cells = |run: &Run, step| Row::new(Terms::brief(run), &run.position(step), half / 2 + 2).cells(run.task(step));
    let states =
        [cells(scene.run, scene.at.step), cells(&what_if.run, scene.run.matching_step(&scene.at, &what_if.run))];
    let [stack, output] = Row::headings(scene.task);
    let mut rows = vec![(stack.to_owned(), states.each_ref().map(|[stack, _]| stack.clone()))];
    let converted = scene.at.step >= *scene.run.phases[0].steps.end();
    let results =
        |which: usize| what_if.results.each_ref().map(|results| results[which].clone().unwrap_or("none".to_owned()));
    match scene.run.task(0) {
        task if converted && task.builds().is_some() => rows.push(("Result".to_owned(), results(0))),
        Task::Convert(_) | Task::TwoStack(_) => {
            rows.push((output.to_owned(), states.each_ref().map(|[_, output]| output.clone())))
        }
        _ => {}
    }
    let is_last = scene.at.step == scene.run.last_step();
    let ended = is_last || scene.at.action() == Some(Action::Finish);
    if is_last && what_if.results[0][1].is_some() {
        rows.push(("Value".to_owned(), results(1)));
    }
    if ended && states[0][0].is_empty() == states[1][0].is_empty() {
        // The stacks have nothing more to say, and the results need the room.
        rows.remove(0);
    }
    canvas.put(area, LABEL_COLUMNS + 1, 0, "Right rule", GOOD);
    canvas.put(area, LABEL_COLUMNS + half + 1, 0, "Mistake", BAD);
    for (row, (label, [right, wrong])) in rows.iter().enumerate() {
        let shown = [right, wrong].map(|text| clip_start(&canvas.theme.spell(text), half.saturating_sub(3)));
        canvas.put(area, 0, row + 1, label, FAINT);
        canvas.put(area, LABEL_COLUMNS + 1, row + 1, &shown[0], if right == wrong { PLAIN } else { STRONG });
        canvas.put(area, LABEL_COLUMNS + half + 1, row + 1, &shown[1], if right == wrong { PLAIN } else { BAD });
    }
    let note = match &what_if.parting {
        Some(parting) if parting.step <= scene.at.step => parting.words.clone(),
        _ if rows.iter().any(|(_, [right, wrong])| right != wrong) => "The two have come apart.".into(),
        None if is_last => Prose::from("This mistake makes no difference to these steps."),
        _ => format!(
            "So far they agree. Step on, or press {} for another mistake.",
            key_for(VISUALIZER, Command::WhatIf)
        )
        .into(),
    };
    canvas.prose(below(area, rows.len() + 1 + usize::from(area.height > 8)), &note);
}
