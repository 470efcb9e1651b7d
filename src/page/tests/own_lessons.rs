//! A lesson that comes to a page with no server, from a file or in a link.

use serde_json::{Value, json};

use super::client::{Client, shared};
use crate::files::TextFile;
use crate::lesson::{Limits, parse_lesson};
use crate::page::packing::{MAX_UNPACKED_BYTES, pack, unpack};
use crate::random::Random;
use crate::ui::{App, StudentApp};

const HOMEWORK: &str = include_str!("../../../demos/homework.toml");
const INTRODUCED: &str = "introduction = 'Read me first.'\n[[slide]]\nexpression = 'a+b'";

/// Its name and its bytes.
type File<'a> = (&'a str, &'a [u8]);

fn choose(files: &[File]) -> Client {
    let mut chosen = Vec::new();
    for (name, bytes) in files {
        chosen.push(json!({ "name": name, "bytes": bytes }));
    }
    let mut client = Client::standalone(1);
    client.go("lesson-file").act(json!({ "files": chosen }));
    client
}

fn link_to(files: &[File]) -> String {
    let client = choose(files);
    let parts = client.parts();
    let Some(link) = parts.iter().find(|part| part["kind"] == "link") else {
        panic!("{}", client.text());
    };
    link["address"].as_str().unwrap().to_owned()
}

/// A link that no page would have given.
fn forged_link(name: &str, text: &str) -> String {
    let file = TextFile {
        name: name.to_owned(),
        text: text.to_owned(),
    };
    format!("own={}", pack(&[file]).unwrap())
}

fn answer(client: &mut Client, text: &str) {
    let send = client.fields()[0]["enter"].clone();
    let act = client.prepare(json!([[0, text]]), send);
    client.send(act);
}

#[test]
fn a_link_has_the_whole_lesson_and_stays_the_address_while_that_is_open() {
    let link = link_to(&[("week3.toml", HOMEWORK.as_bytes())]);
    let mut student = Client::standalone(2);
    student.go(&link);
    assert_eq!(student.screen["title"], "Week 3: expressions");
    assert!(student.notice.contains("not part of shunt's course"));
    assert_eq!(student.address, link);
    answer(&mut student, "ab-c-d+");
    assert_eq!(student.answers[0][0]["lesson"], "Week 3: expressions");

    assert_eq!(student.go("lesson=powers").address, "lesson=powers");
    assert!(student.go("").text().contains("Set for you"));
    assert!(student.taps().contains(&json!({ "go": link })));
    assert_eq!(student.go(&link).screen["title"], "Week 3: expressions");
}

#[test]
fn a_link_of_the_first_format_still_opens() {
    let link = include_str!("../../../tests/data/link-1.txt").trim();
    let mut client = Client::standalone(1);
    assert_eq!(client.go(link).screen["title"], "Naïve powers");
    answer(&mut client, "a b c $ $");
    assert!(client.text().contains("✓ Right"), "{}", client.text());
}

#[test]
fn marks_outlast_a_reload_and_another_lesson_and_the_lesson_goes_on_after_them() {
    let link = link_to(&[("week3.toml", HOMEWORK.as_bytes())]);
    let mut first = Client::standalone(2);
    answer(first.go(&link), "ab-c-d+");
    let mut reloaded = Client::standalone(3);
    reloaded.load(&[&first.saved.join("\n")]);
    first.go(&link_to(&[("other.txt", b"1+2")]));
    for mut client in [first, reloaded] {
        assert_eq!(client.go(&link).screen["place"], "slide 2 of 6");
        assert_eq!(client.screen["signs"][0]["symbol"], "✓");
    }
}

#[test]
fn a_lesson_goes_on_at_a_question_that_was_skipped_or_else_at_its_score() {
    let link = link_to(&[("sums.txt", b"a+b\na-b")]);
    let mut first = Client::standalone(2);
    answer(first.go(&link).command("next-slide"), "ab-");
    let mut second = Client::standalone(3);
    second.load(&[&first.saved.join("\n")]);
    assert_eq!(second.go(&link).screen["place"], "slide 1 of 2");
    answer(&mut second, "ab+");
    let mut third = Client::standalone(4);
    third.load(&[&[first.saved, second.saved].concat().join("\n")]);
    let text = third.go(&link).text();
    assert!(
        text.contains("2 of 2") && text.contains("hand that file in"),
        "{text}"
    );
    assert_eq!(third.screen["footer"][1], Value::Null);
}

#[test]
fn the_author_is_warned_of_a_slide_that_cannot_ask_its_question() {
    let text = choose(&[("sums.txt", b"a+b\n2^7^6\n(a+b")]).text();
    assert!(
        text.contains("Slide 3 stops at an error") && text.contains("Slide 3 cannot ask"),
        "{text}"
    );
    assert!(
        !text.contains("Slide 1") && !text.contains("Slide 2"),
        "{text}"
    );
}

#[test]
fn a_lesson_opens_on_its_introduction_from_a_link_and_from_a_server() {
    let mut client = Client::standalone(1);
    client.go(&link_to(&[("a.toml", INTRODUCED.as_bytes())]));
    assert!(client.text().contains("Read me first."));

    let lesson = parse_lesson(INTRODUCED, "a", &|_| Err(String::new())).unwrap();
    let mut served = Client::new(StudentApp::Alone(Box::new(App::new(shared(lesson)))), true);
    assert!(served.go("").text().contains("Read me first."));
}

#[test]
fn a_plain_list_in_any_encoding_asks_for_each_result() {
    let text = "1. a × b + c\r\n2. 2 3 +\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let western = encoding_rs::WINDOWS_1252.encode(text).0;
    for bytes in [text.as_bytes(), &utf16, &western] {
        let mut client = Client::standalone(1);
        answer(client.go(&link_to(&[("sums.txt", bytes)])), "ab*c+");
        assert!(client.text().contains("✓ Right"), "{}", client.text());
        assert_eq!(client.screen["place"], "slide 1 of 2");
    }
    let guessed = choose(&[("sums.txt", &western)]).text();
    assert!(guessed.contains("encoding was guessed"));
}

#[test]
fn a_file_that_cannot_be_opened_says_why() {
    let lesson = b"table = '../tables/mine.toml'\n[[slide]]\nexpression = 'a'";
    let large = "a+b\n".repeat(MAX_UNPACKED_BYTES);
    let cases: [(&[File], &str); 8] = [
        (&[("t.toml", b"[[operator]]")], "just one lesson"),
        (
            &[("a.toml", b"[[slide]]\nexpresion = 'a'")],
            "a.toml, line 2",
        ),
        (&[("a.toml", lesson)], "mine.toml is not built in"),
        (
            &[("a.toml", lesson), ("mine.toml", b"x")],
            "mine.toml, line 1",
        ),
        (&[("a.toml", lesson), ("b.toml", lesson)], "just one lesson"),
        (&[("a.pdf", b"%PDF-1.7")], "it is a PDF"),
        (&[("a.txt", b"")], "no expressions"),
        (&[("a.txt", large.as_bytes())], "may have 64 KiB"),
    ];
    for (files, words) in cases {
        let client = choose(files);
        assert!(client.text().contains(words), "{}", client.text());
        assert!(client.parts().iter().all(|part| part["kind"] != "link"));
    }
}

#[test]
fn a_link_that_passes_a_limit_is_refused_with_that_limit() {
    let limits = Limits::LINK;
    let long = "1".repeat(limits.expression_chars + 1);
    let slide = "[[slide]]\nexpression = 'a'\n";
    let names: Vec<_> = (0..=limits.values).map(|n| format!("a{n}=1")).collect();
    for (link, words) in [
        (forged_link("a", &" ".repeat(5_000_000)), "may have 64 KiB"),
        (format!("own={}.1", "A".repeat(90_000)), "90,000 characters"),
        (
            forged_link("a", &slide.repeat(limits.slides + 1)),
            "200 slides",
        ),
        (
            forged_link("a", &"1\n".repeat(limits.slides + 1)),
            "200 expressions",
        ),
        (forged_link("a", &long), "1,000 characters"),
        (
            forged_link("a", &format!("[[slide]]\nexpression = '{long}'")),
            "1,000 characters",
        ),
        (
            forged_link("a", &format!("{slide}values = '{}'", names.join(","))),
            "50 names",
        ),
        (
            forged_link("a", &format!("{slide}values = 'a=1e99999'")),
            "too large",
        ),
        ("own=AAAA.2".to_owned(), "newer shunt"),
    ] {
        let mut client = Client::standalone(1);
        assert!(
            client.go(&link).notice.contains(words),
            "{words}: {}",
            client.notice
        );
        assert_eq!(client.address, "");
    }
}

#[test]
fn a_link_that_is_cut_or_changed_never_opens_as_another_lesson() {
    let link = link_to(&[("week3.toml", HOMEWORK.as_bytes())]);
    let packed = link.strip_prefix("own=").unwrap();
    let whole = unpack(packed).unwrap();
    for place in 0..packed.len() {
        assert!(unpack(&packed[..place]).is_err(), "cut at {place}");
        let with_gap = [&packed[..place], &packed[place + 1..]].concat();
        let changed = [&packed[..place], "x", &packed[place + 1..]].concat();
        let with_end = [&packed[..place], ".1"].concat();
        for damaged in [with_gap, changed, with_end] {
            if let Ok(files) = unpack(&damaged) {
                assert_eq!(files, whole, "{damaged}");
            }
        }
    }
    assert_eq!(unpack(&format!("{packed}).")).unwrap(), whole);
    let mut client = Client::standalone(1);
    assert!(client.go(&link[..100]).notice.contains("cut short"));
}

#[test]
fn the_largest_file_fits_in_a_link_however_badly_it_compresses() {
    let mut random = Random::new(1);
    let mut text = String::new();
    while text.len() < MAX_UNPACKED_BYTES - 8 {
        text.extend(char::from_u32(1 + random.below(0x900) as u32));
    }
    let name = "a".to_owned();
    let files = [TextFile { name, text }];
    assert_eq!(unpack(&pack(&files).unwrap()).unwrap(), files);
}

#[test]
fn control_characters_in_a_stranger_s_lesson_reach_no_screen() {
    let odd = r"\u0001\u0002\u0003\u001b[2J\u0010\u0011";
    let text = format!(
        "title = \"{odd}\"\nsummary = \"{odd}\"\n[[slide]]\ntitle = \"{odd}\"\ntext = \"{odd}\"\n\
         [[slide]]\nexpression = \"a{odd}\"\nnote = \"{odd}\""
    );
    // The client checks every frame.
    let link = link_to(&[("a\u{1}.toml", text.as_bytes())]);
    let mut client = Client::standalone(1);
    client.go(&link);
    for _ in 0..4 {
        client.command("next-slide");
    }
    assert!(client.go("").text().contains("Set for you"));
}

#[test]
fn a_server_opens_no_lesson_from_a_link_or_a_file() {
    let mut served = Client::alone();
    let link = forged_link("a", "a+b");
    assert!(served.go(&link).notice.contains("only its own lesson"));
    assert!(served.go("lesson-file").notice.contains("nothing called"));
    let files: Value = json!([{ "name": "a", "bytes": b"a+b" }]);
    assert!(
        !served
            .act(json!({ "files": files }))
            .text()
            .contains("own lesson")
    );
}
