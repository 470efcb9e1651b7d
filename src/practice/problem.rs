//! A problem: what is asked, in what words, and the hints on the way.

use super::Skill;
use crate::diagnosis::{Exercise, Level, Question};
use crate::explain::{Prose, Terms, code, mention_typed};
use crate::machine::{Target, Task};
use crate::number::Numbers;
use crate::syntax::{ErrorKind, Notation, TableChoice};

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub exercise: Exercise,
    pub level: Level,
    pub skill: Skill,
    pub question: Question,
}

impl Problem {
    pub fn text(&self) -> &str {
        self.question.expression.source()
    }

    pub fn prompt(&self) -> Prose {
        let Question { expression, settings, stack_after } = &self.question;
        let mut prompt = match stack_after {
            Some(tokens) => format!(
                "Evaluate this postfix as far as token {tokens}, the marked {}. Give the stack then, bottom first.",
                mention_typed(expression, tokens - 1)
            ),
            None => self.exercise.instruction().to_owned(),
        };
        if settings.numbers == Numbers::Int {
            prompt += " Use whole-number division, as in C and Java.";
        }
        prompt += &self.sign_note().unwrap_or_default();
        prompt.into()
    }

    /// What is asked of someone who types the answer away from our screen.
    pub fn typed_task(&self) -> String {
        let number = if self.exercise == Exercise::Errors { " Give its number, counting from 1." } else { "" };
        self.prompt().plain() + number + &self.table_note()
    }

    /// A sentence with a space before it, if a course's own table may have its own precedences.
    pub fn table_note(&self) -> String {
        match self.question.expression.table_choice() {
            TableChoice::Fixed(table) => format!(" Use the precedences of the {} table.", table.name),
            TableChoice::Automatic => String::new(),
        }
    }

    /// A sentence on how a sign is written, with a space before it, if this problem has one.
    pub fn sign_note(&self) -> Option<String> {
        let expression = &self.question.expression;
        let sign = (0..expression.count()).find(|&id| expression.arity(id) == 1)?;
        let sign = code(expression.symbol(sign));
        match self.exercise {
            Exercise::Postfix | Exercise::Prefix | Exercise::Trace(Target::Postfix | Target::Prefix) => {
                Some(format!(" Write a minus sign that has only one operand as {sign}."))
            }
            Exercise::Errors => None,
            _ => Some(format!(" In postfix, {sign} is the minus sign of one operand.")),
        }
    }

    /// The answer, as an answer key gives it.
    pub fn answer(&self) -> String {
        match self.exercise {
            Exercise::Errors => self.question.fault().unwrap_or_default(),
            Exercise::Moves => self.question.moves(),
            _ => self.question.right_answer().unwrap_or_default(),
        }
    }

    /// Hints for the whole problem, each giving more away than the last.
    pub fn hints(&self) -> Vec<Prose> {
        let mut hints = vec![self.skill.rule().to_owned()];
        let (expression, run) = (&self.question.expression, self.question.right_run());
        if let Some(error) = expression.error() {
            let half = if expression.culprit(error) * 2 < expression.count() { "first" } else { "second" };
            let kind = match error.kind {
                ErrorKind::MissingOperand | ErrorKind::EmptyBrackets => "An operand is missing.",
                ErrorKind::MissingOperator => "An operator is missing.",
                _ => "A bracket has no partner of its own kind.",
            };
            hints.extend([kind.to_owned(), format!("Look in the {half} half.")]);
            return hints.into_iter().map(Prose::from).collect();
        }
        let terms = Terms::brief(&run);
        let first = run.applications(1..=run.last_step()).next();
        hints
            .extend(first.map(|(_, node)| format!("Start with {}.", code(terms.subexpression(node, Notation::Infix)))));
        if let Some(root) = run.tree.root().filter(|_| self.question.stack_after.is_none()) {
            let task = self.question.target().notation().map_or(Task::Evaluate, Task::Rebuild);
            let operand =
                run.tree.children(root).max_by_key(|&node| run.tree.size(node)).map(|node| terms.slot(task, node));
            let last = terms.mention(run.tree.token(root));
            hints.extend(operand.map(|operand| {
                format!("The operator done last is {last}. One of its operands comes to {}.", code(operand))
            }));
        }
        hints.into_iter().map(Prose::from).collect()
    }
}
