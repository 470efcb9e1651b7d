//! What one student is told: their score, one cause, one example from their own work, and the
//! lesson to do next.

use super::by_student::StudentResult;
use super::mark::Mark;
use crate::explain::Prose;
use crate::explain::text::{clip_end, counted, printable};
use crate::lesson::{Ask, built_in};
use crate::profile::Finding;

const MAX_WORDS: usize = 80;
/// No quotation is longer, even if it is one word.
const MAX_QUOTED_COLUMNS: usize = 120;
/// A quotation is cut to so many words, and then to fewer, only while the feedback is too long.
const MAX_WORDS_QUOTED: [usize; 5] = [usize::MAX, 15, 9, 5, 2];

pub(super) fn feedback(result: &StudentResult) -> String {
    if !result.is_handed_in {
        return "Not handed in.".to_owned();
    }
    let mut sentences = with_short_enough_quotations(result);
    for need in [Need::Least, Need::Less, Need::Much] {
        if words_in(&sentences, need) > MAX_WORDS {
            sentences.retain(|(own, _)| *own != need);
        }
    }
    let text: Vec<_> = sentences.into_iter().map(|(_, text)| text).collect();
    printable(&text.join(" ")).into_owned()
}

/// The sentences with the longest quotations that fit, or else with the shortest.
fn with_short_enough_quotations(result: &StudentResult) -> Vec<(Need, String)> {
    let mut sentences = Vec::new();
    for max_words in MAX_WORDS_QUOTED {
        for is_compact in [false, true] {
            let quoting = Quoting {
                is_compact,
                max_words,
            };
            sentences = all_sentences(result, quoting);
            if words_in(&sentences, Need::Always) <= MAX_WORDS {
                return sentences;
            }
        }
    }
    sentences
}

/// How much a sentence is needed. Those that are needed least are the first to go.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Least,
    Less,
    Much,
    Always,
}

/// How many words there are in the sentences whose need is at least `least`.
fn words_in(sentences: &[(Need, String)], least: Need) -> usize {
    let needed = sentences.iter().filter(|(need, _)| *need >= least);
    needed
        .map(|(_, text)| text.split_whitespace().count())
        .sum()
}

fn all_sentences(result: &StudentResult, quoting: Quoting) -> Vec<(Need, String)> {
    let counts = result.counts;
    let profile = &result.profile;
    let mut sentences = vec![(Need::Always, score(result))];
    match profile.findings.first() {
        Some(finding) => sentences.push((Need::Always, cause(finding))),
        None if counts.wrong > 1 => {
            sentences.push((
                Need::Less,
                "No wrong rule runs through your answers.".to_owned(),
            ));
        }
        None => {}
    }
    sentences.extend(
        result
            .example()
            .map(|it| (Need::Always, example(it, quoting))),
    );
    if let Some(finding) = profile.findings.first() {
        sentences.push((Need::Much, format!("The rule: {}", plain(&finding.rule))));
    }
    for finding in profile.findings.iter().skip(1) {
        sentences.push((
            Need::Less,
            format!("Also look out for {}.", deeds(finding, ", or ")),
        ));
    }
    if !profile.findings.is_empty() && !profile.slips.is_empty() {
        let others = counted(profile.slips.len(), "other wrong answer");
        sentences.push((
            Need::Least,
            format!("That leaves {others} to look at again."),
        ));
    }
    if let Some(name) = result.lesson()
        && let Some(title) = built_in(name).and_then(|it| it.title.as_ref())
    {
        let advice = format!("Next, do the lesson \"{title}\" (shunt lesson {name}).");
        sentences.push((Need::Always, advice));
    }
    sentences
}

fn score(result: &StudentResult) -> String {
    let counts = result.counts;
    match counts.total() {
        0 => return "None of your answers could be marked.".to_owned(),
        total if total == counts.right => {
            return format!("You got {total} of {total} right. Well done.");
        }
        _ => {}
    }
    let mut unmarked = Vec::new();
    if counts.blank > 0 {
        unmarked.push(format!("{} had no answer", counts.blank));
    }
    if counts.unreadable > 0 {
        unmarked.push(format!("{} could not be read", counts.unreadable));
    }
    let score = format!("You got {} of {} right", counts.right, counts.total());
    if unmarked.is_empty() {
        return score + ".";
    }
    format!("{score} ({}).", unmarked.join(", and "))
}

fn cause(finding: &Finding) -> String {
    match finding.answers.len() {
        1 => format!(
            "One wrong answer is what you get by {}.",
            deeds(finding, ", or by ")
        ),
        count => format!(
            "{count} wrong answers are what you get by {}.",
            deeds(finding, ", or by ")
        ),
    }
}

/// Two are enough to show that the answers leave it open.
fn deeds(finding: &Finding, between: &str) -> String {
    let deeds: Vec<_> = finding.deeds.iter().take(2).map(|it| plain(it)).collect();
    deeds.join(between)
}

fn plain(words: &str) -> String {
    Prose::from(words).plain()
}

fn example(mark: &Mark, quoting: Quoting) -> String {
    let asked = &mark.asked;
    let mut expression = quoting.code(asked.expression());
    if let Some(values) = asked.values() {
        expression += &format!(" with {}", quoting.words(&values.replace(" = ", "=")));
    }
    let mut given = quoting.code(&mark.read);
    let mut right = quoting.code(&asked.expected);
    let about = match asked.ask() {
        Ask::Moves => return format!("Look again at your moves for {expression}."),
        Ask::Table => return format!("Look again at your table for {expression}."),
        Ask::Result | Ask::Brackets => expression,
        Ask::Stack => format!("the stack in {expression}"),
        Ask::Depth => format!("the depth in {expression}"),
        Ask::Fault => {
            right = quoting.words(asked.expected.split(':').next().unwrap_or_default());
            format!("the fault in {expression}")
        }
        ask @ (Ask::Next | Ask::Choice) => {
            given = quoting.words(&mark.read);
            right = quoting.words(&asked.expected);
            if ask == Ask::Next {
                format!("a step of {expression}")
            } else if asked.expression().is_empty() {
                quoting.words(&asked.row.words)
            } else {
                format!("a question on {expression}")
            }
        }
    };
    if asked.expected.is_empty() {
        return format!("For {about} you gave {given}, which is wrong.");
    }
    format!("For {about} you gave {given}, but the answer is {right}.")
}

#[derive(Clone, Copy)]
struct Quoting {
    /// Whether spaces are left out where that changes nothing.
    is_compact: bool,
    max_words: usize,
}

impl Quoting {
    fn code(self, text: &str) -> String {
        if self.is_compact && text.split_whitespace().all(is_one_token) {
            return self.words(&text.replace(char::is_whitespace, ""));
        }
        self.words(text)
    }

    fn words(self, text: &str) -> String {
        let text = clip_end(text, MAX_QUOTED_COLUMNS);
        let words: Vec<_> = text.split_whitespace().collect();
        let mut quoted = words[..words.len().min(self.max_words)].join(" ");
        if words.len() > self.max_words {
            quoted.push('…');
        }
        // To Moodle's import, a backslash before a quotation mark hides it.
        format!("\"{quoted}\"").replace("\\\"", "\\.\"")
    }
}

fn is_one_token(word: &str) -> bool {
    word.trim_matches(['(', ')']).chars().count() <= 1
}
