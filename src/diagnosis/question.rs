//! Something that a student is asked about an expression, and its answer under any rules.

use std::borrow::Cow;

use super::mistakes::catalogue::Mistake;
use super::mistakes::entry::Way;
use super::mistakes::wrong_rule::{WrongRule, is_in_conversion, overrides_of};
use crate::explain::{Detail, Row, Spacing, Terms, cause};
use crate::machine::{
    Batch, Brackets, Method, MoveKind, Run, Settings, StackCounts, Stepper, Target, Task,
    matching_step, moves_of, with_clear_factorials,
};
use crate::syntax::{Error, ErrorKind, Expression, Notation, TokenId};

/// What a question asks for.
#[derive(Clone, Debug)]
pub(crate) enum Wanted {
    /// The expression in the target notation, or its value.
    Result,
    /// The stack as it stands at this step of this run.
    Stack(Stepper),
    /// The most items that the stack holds at once.
    Depth,
    /// The infix, with every operation in brackets.
    Brackets,
    /// The number of the faulty token.
    Fault,
    /// Each move of the conversion.
    Moves,
}

impl Wanted {
    /// Whether the answer is a count of something, such as the stack's depth. It is then a small
    /// whole number, with no sign and no tokens in it.
    pub fn is_a_count(&self) -> bool {
        match self {
            Self::Depth => true,
            Self::Result | Self::Stack(_) | Self::Brackets | Self::Fault | Self::Moves => false,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub expression: Expression,
    pub settings: Settings,
    pub wanted: Wanted,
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
            wanted: Wanted::Result,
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

    /// A question on the same expression that asks for another form.
    pub fn asking(&self, target: Target) -> Self {
        Self::new(
            self.expression.clone(),
            Settings {
                to: Some(target),
                ..self.settings.clone()
            },
        )
    }

    pub fn wanting(self, wanted: Wanted) -> Self {
        Self { wanted, ..self }
    }

    pub fn target(&self) -> Target {
        self.settings.target()
    }

    /// Whether it is about the value of infix. The stack in question is then that of the values,
    /// which never holds a bracket.
    pub fn evaluates_infix(&self) -> bool {
        self.settings.from == Notation::Infix && self.target() == Target::Value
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

    /// The result, or the stack if that is wanted. [`Self::key`] has the answer to any kind of
    /// question.
    pub fn right_result(&self) -> Result<String, Error> {
        self.result_with(&[])
    }

    /// The result, or the stack if that is wanted, of someone who follows all of these wrong rules
    /// and no others.
    pub fn result_with(&self, wrong_rules: &[WrongRule]) -> Result<String, Error> {
        if let Wanted::Stack(stepper) = &self.wanted {
            return stack_with(stepper, wrong_rules);
        }
        let mut batch = Batch::new(self.settings_with(wrong_rules));
        if self.target() != Target::Value {
            return batch.convert(&self.expression);
        }
        let value = batch.evaluate(&self.expression)?;
        Ok(match batch.word_for(&self.expression, &value) {
            Some(word) => word.to_owned(),
            None => value.to_string(),
        })
    }

    /// What is wanted, as an answer key gives it. It fails if the question has no answer.
    pub fn key(&self) -> Result<String, Error> {
        match &self.wanted {
            Wanted::Result => self.right_result(),
            Wanted::Stack(_) => {
                let stack = self.right_result()?;
                Ok(if stack.is_empty() {
                    "empty".to_owned()
                } else {
                    stack
                })
            }
            Wanted::Depth => {
                self.expression.well_formed()?;
                Ok(self.counts().deepest.to_string())
            }
            Wanted::Brackets => {
                let settings = Settings {
                    to: Some(Target::Infix),
                    brackets: Brackets::All,
                    ..self.settings.clone()
                };
                Batch::new(settings).convert(&self.expression)
            }
            Wanted::Fault => self.fault().ok_or(ErrorKind::NoValue.at(0)),
            Wanted::Moves => {
                self.expression.well_formed()?;
                Ok(self.moves())
            }
        }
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
        let expression = &self.expression;
        let error = expression.error()?;
        Some(format!(
            "token {}: {}",
            expression.culprit(error) + 1,
            cause(expression, error).plain()
        ))
    }

    /// Whether pointing at this token finds the fault. A gap has a token on each side, and either
    /// will do.
    pub fn is_fault(&self, id: TokenId) -> bool {
        self.expression.error().is_some_and(|error| {
            let is_gap = matches!(
                error.kind,
                ErrorKind::MissingOperand | ErrorKind::MissingOperator | ErrorKind::EmptyBrackets
            );
            id == self.expression.culprit(error) || (is_gap && id + 1 == error.at)
        })
    }

    /// How an answer to it is worked out. People find prefix, and the value of infix, without a
    /// stack.
    pub fn way(&self) -> Way {
        let needs_no_stack = match self.wanted {
            Wanted::Result => {
                self.is_by_hand || self.evaluates_infix() || self.target() == Target::Prefix
            }
            Wanted::Brackets => true,
            Wanted::Stack(_) | Wanted::Depth | Wanted::Moves | Wanted::Fault => false,
        };
        if needs_no_stack {
            Way::ByHand
        } else {
            Way::WithStack
        }
    }

    /// The wrong rules that may be behind an answer to it, likeliest first.
    pub fn suspects(&self) -> impl Iterator<Item = WrongRule> + use<> {
        let mut suspects: Vec<_> = WrongRule::possible_in(&self.expression, self.way()).collect();
        if self.way() == Way::ByHand {
            // By hand, a misread expression is the likeliest, and * against / is likelier than a
            // wrong tie.
            suspects.sort_by_key(|rule| {
                let is_in_evaluation = !is_in_conversion(rule.mistake);
                (is_in_evaluation, rule.mistake == Mistake::TieStays)
            });
        }
        suspects.into_iter()
    }

    /// Each mistake of a way of working that changes the [result](Self::right_result), likeliest
    /// first, in the first of its forms that does so.
    pub fn wrong_results(&self, way: Way) -> Vec<(WrongRule, String)> {
        let Ok(right) = self.right_result() else {
            return Vec::new();
        };
        let mut found: Vec<(WrongRule, String)> = Vec::new();
        for rule in WrongRule::possible_in(&self.expression, way) {
            if found
                .last()
                .is_none_or(|(last, _)| last.mistake != rule.mistake)
                && let Ok(wrong) = self.result_with(&[rule])
                && wrong != right
            {
                found.push((rule, wrong));
            }
        }
        found
    }
}

/// The stack and the output after a step, with nothing shortened.
pub(super) fn state_at(run: &Run, step: usize) -> Row {
    Row::new(
        Terms::new(run, Detail::Complete),
        &run.position(step),
        usize::MAX,
    )
}

/// The stack after a step, bottom first. It is blank if the stack is empty.
pub(crate) fn stack_at(run: &Run, step: usize) -> String {
    let [stack, _] = state_at(run, step).cells(run.task(step), Spacing::Spaced);
    stack
}

/// The stack of someone who follows these wrong rules, when they have got as far as the stepper
/// has.
pub(super) fn stack_with(stepper: &Stepper, wrong_rules: &[WrongRule]) -> Result<String, Error> {
    if wrong_rules.is_empty() {
        return Ok(stack_at(stepper.run(), stepper.step()));
    }
    let theirs = stepper
        .run()
        .again(|settings| settings.overrides = overrides_of(wrong_rules));
    let step = matching_step(stepper.run(), stepper.at(), &theirs);
    match theirs.error {
        Some(error) if step == theirs.last_step() => Err(error),
        _ => Ok(stack_at(&theirs, step)),
    }
}

/// The wrong rules that change what a run converts to, or its value. There is at most one for each
/// mistake.
pub(crate) fn rules_that_change_result(run: &Run) -> Vec<WrongRule> {
    let mut rules = rules_that_change_phase(run, run.task(0));
    // A later phase starts from the first one's output, whichever way that was scanned.
    let later = run.phases[1..]
        .iter()
        .flat_map(|phase| rules_that_change_phase(run, phase.task));
    rules.extend(later.filter(|rule| !is_in_conversion(rule.mistake)));
    // Two stacks never convert to prefix, whatever the target says.
    rules.retain(|rule| {
        run.settings.method() != Method::TwoStack || rule.mistake != Mistake::PrefixMirrored
    });
    rules.retain(WrongRule::shows_on_stage);
    rules.sort_unstable();
    rules.dedup_by_key(|rule| rule.mistake);
    rules
}

fn rules_that_change_phase(run: &Run, task: Task) -> Vec<WrongRule> {
    let wrong_results = Question::of_phase(run, task).wrong_results(Way::WithStack);
    wrong_results.into_iter().map(|(rule, _)| rule).collect()
}
