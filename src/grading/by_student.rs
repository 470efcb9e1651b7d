//! One student's score, and the wrong rules that account for their answers as a whole.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use serde::Serialize;

use super::class_work::ClassWork;
use super::mark::Mark;
use super::marker::Marker;
use crate::choice::Choice;
use crate::export::Status;
use crate::files::Origin;
use crate::lesson::Ask;
use crate::profile::{Evidence, Profile};

/// A student's rules are found from at most so many answers.
const MAX_EVIDENCE: usize = 500;

#[derive(Clone, Copy, Default, Serialize)]
pub(super) struct Counts {
    pub right: usize,
    pub wrong: usize,
    pub blank: usize,
    pub unreadable: usize,
}

impl Counts {
    pub fn add(&mut self, status: Status) {
        match status {
            Status::Right => self.right += 1,
            Status::Wrong => self.wrong += 1,
            Status::Blank => self.blank += 1,
            Status::Unreadable => self.unreadable += 1,
            Status::BadExpression => {}
        }
    }

    pub fn total(self) -> usize {
        self.right + self.wrong + self.blank + self.unreadable
    }
}

#[derive(Default)]
pub(super) struct StudentResult {
    pub is_handed_in: bool,
    pub counts: Counts,
    pub profile: Profile,
    /// The answers that the profile is made from, at the places that it gives.
    pub marks: Vec<Rc<Mark>>,
    /// The first answer that is blank, or that the student wrote so that it cannot be read.
    pub first_unmarked: Option<Rc<Mark>>,
}

impl StudentResult {
    pub fn of(student: usize, class: &ClassWork, marker: &mut Marker<'_>) -> Self {
        let mut result = Self::default();
        let mut evidence: Vec<Arc<Evidence>> = Vec::new();
        // For each lesson that was worked alone: how many questions it has, and how many have a
        // row.
        let mut lessons: BTreeMap<String, (usize, usize)> = BTreeMap::new();
        for row in class
            .students
            .groups
            .members(student)
            .filter(|&it| class.counts(it))
        {
            result.is_handed_in = true;
            let origin = class.rows.get(row).origin();
            for mark in marker.mark_row(&class.rows, row) {
                if let Origin::Alone { out_of, .. } = origin {
                    let (size, answered) =
                        lessons.entry(mark.asked.row.lesson.clone()).or_default();
                    *size = out_of.max(*size);
                    *answered += 1;
                }
                result.take(mark, &mut evidence);
            }
        }
        for (size, answered) in lessons.into_values() {
            result.counts.blank += size.saturating_sub(answered);
        }
        result.profile = Profile::of(&evidence);
        result
    }

    fn take(&mut self, mark: Rc<Mark>, evidence: &mut Vec<Arc<Evidence>>) {
        let status = mark.status;
        self.counts.add(status);
        if matches!(status, Status::Blank | Status::Unreadable) && !mark.is_damaged {
            self.first_unmarked.get_or_insert(mark);
        } else if evidence.len() < MAX_EVIDENCE
            && let Some(own) = mark.evidence()
        {
            evidence.push(own.clone());
            self.marks.push(mark);
        }
    }

    /// How many answers are right, and out of how many. `None` if none could be marked.
    pub fn score(&self) -> Option<(usize, usize)> {
        if self.counts.total() > 0 {
            Some((self.counts.right, self.counts.total()))
        } else {
            None
        }
    }

    /// The ids of each wrong rule. It has several where the answers cannot tell them apart.
    pub fn rules(&self) -> Vec<Vec<&'static str>> {
        let findings = self.profile.findings.iter();
        findings
            .map(|it| it.mistakes.iter().map(|it| it.name()).collect())
            .collect()
    }

    /// The student's wrong rules, as in `tie-stays or never-pop, power-left`.
    pub fn rules_in_words(&self) -> String {
        let rules: Vec<_> = self.rules().iter().map(|it| it.join(" or ")).collect();
        rules.join(", ")
    }

    /// The wrong answer that best shows the first wrong rule or, with none, a slip. A short one is
    /// best.
    pub fn example(&self) -> Option<&Mark> {
        let places = match self.profile.findings.first() {
            Some(finding) => &finding.answers,
            None => &self.profile.slips,
        };
        let best = places.iter().min_by_key(|&place| {
            let asked = &self.marks[*place].asked;
            let rules = self
                .profile
                .findings
                .iter()
                .filter(|it| it.answers.contains(place));
            (
                asked.ask() != Ask::Result,
                rules.count(),
                asked.expression().len(),
            )
        });
        best.map(|&place| self.marks[place].as_ref())
    }

    /// The name of the built-in lesson to do next, if one is called for.
    pub fn lesson(&self) -> Option<&str> {
        let skill = self.profile.findings.first().and_then(|it| it.skill());
        if let Some(skill) = skill {
            return Some(skill.lesson());
        }
        self.example()
            .or(self.first_unmarked.as_deref())?
            .asked
            .lesson()
    }
}
