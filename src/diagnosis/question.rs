//! Something that a student is asked about an expression, and its answer under any rules.

use super::Mistake;
use super::mistakes::{is_in_conversion, overrides_of};
use crate::choice::Choice;
use crate::explain::{Detail, Terms, cause};
use crate::machine::{Batch, Method, MoveKind, Run, Settings, Target, Task, moves_of};
use crate::syntax::{Error, ErrorKind, Expression, TokenId};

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

    /// The same expression, asked for in another form.
    pub fn asking(&self, target: Target) -> Self {
        Self::new(self.expression.clone(), Settings { to: Some(target), ..self.settings.clone() })
    }

    pub fn target(&self) -> Target {
        self.settings.target()
    }

    pub fn right_run(&self) -> Run {
        self.run_with(&[])
    }

    pub fn run_with(&self, mistakes: &[Mistake]) -> Run {
        Run::of(self.expression.clone(), self.settings_with(mistakes))
    }

    fn settings_with(&self, mistakes: &[Mistake]) -> Settings {
        Settings { overrides: overrides_of(mistakes), ..self.settings.clone() }
    }

    pub fn right_answer(&self) -> Result<String, Error> {
        self.answer_with(&[])
    }

    /// The answer of someone who makes all of these mistakes, and no others.
    pub fn answer_with(&self, mistakes: &[Mistake]) -> Result<String, Error> {
        let mut batch = Batch::new(self.settings_with(mistakes));
        match (self.target(), self.stack_after) {
            (Target::Value, Some(tokens)) => self.stack_with(mistakes, tokens),
            (Target::Value, None) => batch.evaluate(&self.expression).map(|value| value.to_string()),
            _ => batch.convert(&self.expression),
        }
    }

    /// The step of `run` whose stack is asked for, or else its first.
    pub fn asked_step(&self, run: &Run) -> usize {
        self.stack_after.map_or(0, |tokens| *run.steps_on(0, tokens - 1).end())
    }

    fn stack_with(&self, mistakes: &[Mistake], tokens: u32) -> Result<String, Error> {
        let run = self.run_with(mistakes);
        let at = run.position(self.asked_step(&run));
        if at.built < tokens {
            return Err(run.error.unwrap_or(ErrorKind::NoValue.at(0)));
        }
        let terms = Terms::new(&run, Detail::Complete);
        let mut stack: Vec<_> = run.operands(&at).map(|node| terms.slot(Task::Evaluate, node)).collect();
        stack.reverse();
        Ok(stack.join(" "))
    }

    /// The right moves, as an answer key gives them.
    pub fn moves(&self) -> String {
        let run = self.right_run();
        let moves = moves_of(&run).filter(|(_, made)| made.kind != MoveKind::Stop);
        moves
            .map(|(_, made)| format!("{} {}", made.kind, self.expression.symbol(made.token)))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// The fault, if there is one, as an answer key gives it.
    pub fn fault(&self) -> Option<String> {
        let (expression, error) = (&self.expression, self.expression.error()?);
        Some(format!("token {}: {}", expression.culprit(error) + 1, cause(expression, error).plain()))
    }

    /// Whether pointing at this token finds the fault. A gap has a token on each side, and either will do.
    pub fn is_fault(&self, id: TokenId) -> bool {
        self.expression.error().is_some_and(|error| {
            let is_gap =
                matches!(error.kind, ErrorKind::MissingOperand | ErrorKind::MissingOperator | ErrorKind::EmptyBrackets);
            id == self.expression.culprit(error) || (is_gap && id + 1 == error.at)
        })
    }

    /// Each mistake that changes the answer, likeliest first, with the answer that it gives.
    pub fn wrong_answers(&self) -> impl Iterator<Item = (Mistake, String)> {
        let right = self.right_answer().ok();
        Mistake::ALL.iter().filter_map(move |&mistake| {
            let wrong = self.answer_with(&[mistake]).ok()?;
            (right.as_ref()? != &wrong).then_some((mistake, wrong))
        })
    }
}

/// The mistakes that change what a run converts to, or its value.
pub(crate) fn telling_mistakes(run: &Run) -> Vec<Mistake> {
    let changes = |task| Question::of_phase(run, task).wrong_answers().map(|(mistake, _)| mistake).collect::<Vec<_>>();
    let mut mistakes = changes(run.task(0));
    // A later phase starts from the first one's output, whichever way that was scanned.
    let later = run.phases[1..].iter().flat_map(|phase| changes(phase.task));
    mistakes.extend(later.filter(|&mistake| !is_in_conversion(mistake)));
    // Two stacks never convert to prefix, whatever the target says.
    mistakes.retain(|mistake| run.settings.method() != Method::TwoStack || *mistake != Mistake::PrefixMirrored);
    mistakes.sort_unstable();
    mistakes.dedup();
    mistakes
}
