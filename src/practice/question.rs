//! Something that a student is asked about an expression, and its answer under any rules.

use crate::choice::Choice;
use crate::explain::{Detail, Terms};
use crate::machine::{Batch, Method, Mistake, Rules, Run, Settings, Target, Task};
use crate::syntax::{Error, ErrorKind, Expression};

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub expression: Expression,
    pub settings: Settings,
    /// Asks for the value stack after this many tokens, in place of the final value.
    pub stack_after: Option<u32>,
}

impl Question {
    pub fn new(expression: Expression, settings: Settings) -> Self {
        // Every method gives the same answer, and the mistakes are changes to the simple one.
        let settings = Settings { method: Some(Method::Simple), capacity: None, ..settings };
        Self { expression, settings, stack_after: None }
    }

    /// The question that a phase of a run answers.
    pub fn of_phase(run: &Run, task: Task) -> Self {
        let to = Some(task.builds().map_or(Target::Value, Target::from));
        Self::new(run.expression.clone(), Settings { to, ..run.settings.clone() })
    }

    pub fn target(&self) -> Target {
        self.settings.target()
    }

    pub fn run_under(&self, rules: Rules) -> Run {
        Run::of(self.expression.clone(), Settings { rules, ..self.settings.clone() })
    }

    /// The answer that someone who follows `rules` gives.
    pub fn answer_under(&self, rules: Rules) -> Result<String, Error> {
        let mut batch = Batch::new(Settings { rules, ..self.settings.clone() });
        match (self.target(), self.stack_after) {
            (Target::Value, Some(tokens)) => self.stack_under(rules, tokens),
            (Target::Value, None) => batch.evaluate(&self.expression).map(|value| value.to_string()),
            _ => batch.convert(&self.expression),
        }
    }

    fn stack_under(&self, rules: Rules, tokens: u32) -> Result<String, Error> {
        let run = self.run_under(rules);
        let at = run.position(*run.steps_on(0, tokens - 1).end());
        if at.built < tokens {
            return Err(run.error.unwrap_or(ErrorKind::NoValue.at(0)));
        }
        let terms = Terms::new(&run, Detail::Complete);
        let mut stack: Vec<_> = run.operands(&at).map(|node| terms.slot(Task::Evaluate, node)).collect();
        stack.reverse();
        Ok(stack.join(" "))
    }

    /// Each mistake that changes the answer, likeliest first, with the answer that it gives.
    pub fn wrong_answers(&self) -> impl Iterator<Item = (Mistake, String)> {
        let right = self.answer_under(Rules::RIGHT).ok();
        Mistake::ALL.iter().filter_map(move |&mistake| {
            let wrong = self.answer_under(mistake.into()).ok()?;
            (right.as_ref()? != &wrong).then_some((mistake, wrong))
        })
    }
}
