//! Slides of text, and the line breaks of an author's other words.

use super::Driver;
use crate::lesson::{Setup, parse_lesson};
use crate::practice::Plan;

fn playing(text: &str, size: (u16, u16)) -> Driver {
    let lesson = parse_lesson(text, "Week 3", &|_| Err(String::new())).unwrap();
    Driver::on(lesson, Setup::default(), Plan::default(), size)
}

/// Whether these stand under each other, each at this many columns from the start of the first.
fn has_lines(driver: &Driver, lines: &[&str]) -> bool {
    let screen = driver.text();
    let rows: Vec<_> = screen.lines().collect();
    rows.windows(lines.len()).any(|rows| {
        let Some(at) = rows[0].find(lines[0]) else {
            return false;
        };
        let column = rows[0][..at].chars().count();
        let from_column = |row: &&str| row.chars().skip(column).collect::<String>();
        let mut pairs = rows.iter().map(from_column).zip(lines);
        pairs.all(|(row, line)| row.starts_with(line))
    })
}

const CHOICES: &str = "ask = 'choice'\n\
    choices = [{ text = 'O(n)', right = true, why = \"Each is:\\n- pushed\\n- popped\" }, { text \
    = 'O(1)' }]";

#[test]
fn a_slide_of_text() {
    let lesson = "[[slide]]\n\
         title = 'The whole algorithm'\n\
         text = '''\n\
         In a*b+c*d, an **operand** goes <b>straight</b> to the output, and each operator has to \
         wait for its turn.\n\n\
         1. An operator first pops those that must be done before it, and is then pushed.\n   \
         - `a b +`\n\
         2. The end\n\n\
         ```\n\
         while stack:\n    \
         pop()\n\
         ```\n\
         '''";
    let screens = [(100, 30), (40, 20)].map(|size| playing(lesson, size).text());
    insta::assert_snapshot!(screens.join("\n"));
}

#[test]
fn any_key_of_a_clicker_shows_all_of_a_long_text_before_it_goes_on() {
    let lines: Vec<_> = (1..=50)
        .map(|number| format!("- line {number};\n"))
        .collect();
    let body = lines.concat();
    let lessons = [
        format!("[[slide]]\ntext = '''{body}'''"),
        format!("[[slide]]\nexpression = 'a'\nnote = '''{body}'''\nuntil = 0"),
        format!("[[slide]]\nnote = '''{body}'''\nquestion = 'Next one'\n{CHOICES}"),
        format!("introduction = '''{body}'''"),
    ];
    for lesson in lessons {
        for key in ["Right", "PageDown", "Down"] {
            let mut driver = playing(
                &format!("{lesson}\n[[slide]]\ntitle = 'Next one'"),
                (40, 20),
            );
            let mut seen = driver.shows("more lines").text();
            for _ in 0..60 {
                if !seen.contains("Next one") {
                    seen += &driver.press(key).text();
                }
            }
            assert!(seen.contains("Next one"), "{key}: {seen}");
            assert!(
                lines.iter().all(|line| seen.contains(line[2..].trim())),
                "{key}: {seen}"
            );
        }
    }
}

#[test]
fn going_back_scrolls_back_first() {
    let text = "- more\n".repeat(30);
    let mut driver = playing(
        &format!("[[slide]]\ntitle = 'One'\n[[slide]]\ntitle = 'Two'\ntext = '''{text}'''"),
        (80, 24),
    );
    driver
        .press("Right")
        .shows("↓ 11 more lines")
        .press("Right")
        .shows("↑ 11 more lines");
    driver.press("Left").shows("Two").press("Left").shows("One");
}

#[test]
fn an_author_s_other_words_keep_their_lines_and_are_not_markdown() {
    let lesson = format!(
        "introduction = \"+ a b\\n  *x* y\"\n\
         [[slide]]\n\
         expression = 'a'\n\
         until = 0\n\
         note = \"1. one\\n2. two\"\n\
         [[slide]]\n\
         question = \"How long?\\n`for t in s:\\n    f(t)`\"\n\
         {CHOICES}"
    );
    let mut driver = playing(&lesson, (80, 24));
    assert!(has_lines(&driver, &["+ a b", "  *x* y"]));
    assert!(has_lines(driver.press("Right"), &["1. one", "2. two"]));
    assert!(has_lines(
        driver.press("Right"),
        &["How long?", "for t in s:", "    f(t)"]
    ));
    assert!(has_lines(
        driver.press("a"),
        &["Each is:", "- pushed", "- popped"]
    ));
}

#[test]
fn a_slide_s_text_comes_before_its_question_and_a_summary_is_always_shown() {
    let lesson = format!(
        "summary = 'Pop on a tie.'\n[[slide]]\ntext = 'Read me.'\nquestion = 'How long?'\n{CHOICES}"
    );
    let mut driver = playing(&lesson, (80, 24));
    assert!(driver.shows("Read me.").app.quiz().is_none());
    driver
        .press("Tab z w v Right")
        .shows("How long?")
        .shows("Read me.")
        .press("a Right")
        .shows("Pop on a tie.");
    let lesson = "summary = 'Pop on a tie.'\n[[slide]]\nexpression = 'a'";
    playing(lesson, (80, 24)).press("]").shows("Pop on a tie.");
}
