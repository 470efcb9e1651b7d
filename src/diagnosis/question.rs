//! Something that a student is asked about an expression, and its answer under any rules.

use std::borrow::Cow;

use super::Mistake;
use super::mistakes::entry::Part;
use super::mistakes::wrong_rule::{WrongRule, is_in_conversion, overrides_of};
use crate::explain::{Detail, Terms, cause};
use crate::machine::{
    Batch, Method, MoveKind, Run, Settings, StackCounts, Target, Task, moves_of,
    with_clear_factorials,
};
use crate::syntax::{Error, ErrorKind, Expression, Notation, TokenId};

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub expression: Expression,
    pub settings: Settings,
    /// Asks for the value stack after this many tokens, in place of the final value.
    pub stack_after: Option<u32>,
    /// Whether it is for someone who knows of no stack, and so cannot have misused one.
    pub is_by_hand: bool,
}

impl Question {
    pub fn new(expression: Expression, settings: Settings) -> Self {
        // Every method gives the same answer, and the mistakes are changes to the simple one.
        let settings = Settings {
            method: Some(Method::Simple),
            capacity: None,
            ..settings
        };
        let expression = with_clear_factorials(Cow::Owned(expression)).into_owned();
        Self {
            expression,
            settings,
            stack_after: None,
            is_by_hand: false,
        }
    }

    /// The question that a phase of a run answers.
    pub fn of_phase(run: &Run, task: Task) -> Self {
        let to = Some(task.builds().map_or(Target::Value, Target::from));
        Self::new(
            run.expression.clone(),
            Settings {
                to,
                ..run.settings.clone()
            },
        )
    }

    /// The same expression, asked for in another form.
    pub fn asking(&self, target: Target) -> Self {
        Self::new(
            self.expression.clone(),
            Settings {
                to: Some(target),
                ..self.settings.clone()
            },
        )
    }

    pub fn target(&self) -> Target {
        self.settings.target()
    }

    pub fn right_run(&self) -> Run {
        self.run_with(&[])
    }

    pub fn run_with(&self, wrong_rules: &[WrongRule]) -> Run {
        Run::of(self.expression.clone(), self.settings_with(wrong_rules))
    }

    fn settings_with(&self, wrong_rules: &[WrongRule]) -> Settings {
        Settings {
            overrides: overrides_of(wrong_rules),
            ..self.settings.clone()
        }
    }

    pub fn right_answer(&self) -> Result<String, Error> {
        self.answer_with(&[])
    }

    /// The answer of someone who follows all of these wrong rules, and no others.
    pub fn answer_with(&self, wrong_rules: &[WrongRule]) -> Result<String, Error> {
        let mut batch = Batch::new(self.settings_with(wrong_rules));
        match (self.target(), self.stack_after) {
            (Target::Value, Some(tokens)) => self.stack_with(wrong_rules, tokens),
            (Target::Value, None) => {
                let value = batch.evaluate(&self.expression)?;
                Ok(batch
                    .word_for(&self.expression, &value)
                    .map_or_else(|| value.to_string(), str::to_owned))
            }
            _ => batch.convert(&self.expression),
        }
    }

    /// The step of `run` whose stack is asked for, or else its first.
    pub fn asked_step(&self, run: &Run) -> usize {
        self.stack_after
            .map_or(0, |tokens| *run.steps_on(0, tokens - 1).end())
    }

    fn stack_with(&self, wrong_rules: &[WrongRule], tokens: u32) -> Result<String, Error> {
        let run = self.run_with(wrong_rules);
        let at = run.position(self.asked_step(&run));
        if at.built < tokens {
            return Err(run.error.unwrap_or(ErrorKind::NoValue.at(0)));
        }
        let terms = Terms::new(&run, Detail::Complete);
        let mut stack: Vec<_> = run
            .operands(&at)
            .map(|node| terms.slot(Task::Evaluate, node))
            .collect();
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

    /// The counts of the stack that leads to the answer.
    pub fn counts(&self) -> StackCounts {
        let run = self.right_run();
        StackCounts::of(&run, &run.phases[0])
    }

    /// The fault, if there is one, as an answer key gives it.
    pub fn fault(&self) -> Option<String> {
        let (expression, error) = (&self.expression, self.expression.error()?);
        Some(format!(
            "token {}: {}",
            expression.culprit(error) + 1,
            cause(expression, error).plain()
        ))
    }

    /// Whether pointing at this token finds the fault. A gap has a token on each side, and either will do.
    pub fn is_fault(&self, id: TokenId) -> bool {
        self.expression.error().is_some_and(|error| {
            let is_gap = matches!(
                error.kind,
                ErrorKind::MissingOperand | ErrorKind::MissingOperator | ErrorKind::EmptyBrackets
            );
            id == self.expression.culprit(error) || (is_gap && id + 1 == error.at)
        })
    }

    /// The wrong rules in the order in which they are likely to be behind an answer to this question.
    pub fn suspects(&self) -> Vec<WrongRule> {
        let mut suspects: Vec<_> = WrongRule::possible_in(&self.expression).collect();
        suspects.retain(|rule| !self.is_by_hand || rule.mistake.entry().made_in == Part::Reading);
        if self.settings.from == Notation::Infix && self.target() == Target::Value {
            // People work out infix without a stack.
            suspects.sort_by_key(|rule| rule.mistake.entry().made_in == Part::Stack);
        }
        suspects
    }

    /// Each mistake that changes the answer, likeliest first, in the first of its forms that does so.
    pub fn wrong_answers(&self) -> Vec<(WrongRule, String)> {
        let Ok(right) = self.right_answer() else {
            return Vec::new();
        };
        let mut found: Vec<(WrongRule, String)> = Vec::new();
        for rule in self.suspects() {
            if found
                .last()
                .is_none_or(|(last, _)| last.mistake != rule.mistake)
                && let Ok(wrong) = self.answer_with(&[rule])
                && wrong != right
            {
                found.push((rule, wrong));
            }
        }
        found
    }
}

/// The wrong rules that change what a run converts to, or its value. There is at most one for each mistake.
pub(crate) fn rules_that_change_result(run: &Run) -> Vec<WrongRule> {
    let changes = |task| {
        Question::of_phase(run, task)
            .wrong_answers()
            .into_iter()
            .map(|(rule, _)| rule)
    };
    let mut rules: Vec<_> = changes(run.task(0)).collect();
    // A later phase starts from the first one's output, whichever way that was scanned.
    let later = run.phases[1..].iter().flat_map(|phase| changes(phase.task));
    rules.extend(later.filter(|rule| !is_in_conversion(rule.mistake)));
    // Two stacks never convert to prefix, whatever the target says.
    rules.retain(|rule| {
        run.settings.method() != Method::TwoStack || rule.mistake != Mistake::PrefixMirrored
    });
    // The stage builds prefix from its end, so it has no reversal to leave out.
    rules.retain(|rule| rule.mistake != Mistake::PrefixUnreversed);
    rules.sort_unstable();
    rules.dedup_by_key(|rule| rule.mistake);
    rules
}
