//! A page whose student works alone.

use serde_json::{Value, json};

use super::client::{Client, shared};
use crate::lesson::built_in;
use crate::ui::{App, StudentApp};

#[test]
fn an_act_is_carried_out_once_and_only_in_its_turn() {
    let mut client = Client::alone();
    client.go("expr=a%2Bb*c");
    let [first, second] = [(); 2].map(|()| client.prepare(json!([]), json!({ "command": "next" })));
    for (act, done, step) in [
        (&second, 1, 0),
        (&first, 2, 1),
        (&first, 2, 1),
        (&second, 3, 2),
        (&first, 3, 2),
    ] {
        client.send(act.clone());
        assert_eq!(client.done, done);
        assert!(
            client.screen["place"]
                .as_str()
                .unwrap()
                .starts_with(&format!("step {step} of"))
        );
    }
}

#[test]
fn a_tap_that_was_held_up_does_not_skip_a_question_that_was_never_seen() {
    let mut client = Client::alone();
    client.go("lesson=brackets");
    let taps: Vec<_> = (0..40)
        .map(|_| client.prepare(json!([]), json!({ "command": "next" })))
        .collect();
    for tap in taps {
        client.send(tap);
    }
    assert_eq!(client.screen["place"], "slide 3 of 11");
    assert!(client.screen["is_asking"] == true && client.notice.contains("was not used"));
}

#[test]
fn the_address_names_what_is_on_screen() {
    let mut client = Client::alone();
    for (link, address, title) in [
        ("expr=a+b%20*%20c", "expr=a%2Bb%20%2A%20c", "Convert"),
        ("expr=2%203%20+", "expr=2%203%20%2B", "Evaluate"),
        ("expr=a-b&to=prefix", "expr=a-b&to=prefix", "Convert"),
        ("expr=a-b&to=infix", "expr=a-b", "Convert"),
        ("lesson=powers", "lesson=powers", "Powers"),
        ("course", "course", "Course"),
        ("course&over=1", "course", "Course"),
        ("exam=4", "exam", "Mock exam"),
        ("practice", "practice", "Practice"),
        ("", "", "shunt"),
    ] {
        client.go(link);
        assert_eq!(
            (client.address.as_str(), &client.screen["title"]),
            (address, &json!(title))
        );
    }
    assert_eq!(
        client.go("expr=a-b").command("direction").address,
        "expr=a-b&over=1"
    );
    assert_eq!(client.go("expr=a-b").screen["title"], "Convert");
}

#[test]
fn a_link_keeps_the_direction_that_was_chosen() {
    let mut client = Client::alone();
    client.go("expr=a-b").command("direction");
    let link = client.act(json!({ "pick": 1 })).address.clone();
    assert!(Client::alone().go(&link).text().contains("infix to prefix"));
    assert!(client.go("expr=a-b").text().contains("infix to postfix"));
}

#[test]
fn a_slip_on_the_start_screen_is_named_and_its_text_is_kept() {
    let mut client = Client::alone();
    client.go("");
    let act = client.prepare(json!([[0, "(a+b*c"]]), json!({ "answer": "check" }));
    assert!(client.send(act).text().contains("never closed"));
    assert_eq!(client.go("").fields()[0]["text"], "(a+b*c");
}

#[test]
fn a_bad_value_is_put_down_to_its_own_field() {
    for bad in ["1,5", "1;5", "1, a=2", "x=2", "x"] {
        let mut client = Client::alone();
        client.go("expr=a-tax").command("values");
        let act = client.prepare(json!([[0, "1"], [1, bad]]), json!({ "answer": "accept" }));
        let words = format!("{bad} is not a value for tax");
        assert!(
            client.send(act).text().contains(&words),
            "{}",
            client.text()
        );
    }
}

#[test]
fn a_link_that_names_nothing_says_so() {
    let too_long = format!("expr={}", "a".repeat(1001));
    for (link, words) in [
        ("lesson=power", "no lesson called power."),
        ("map", "nothing called map."),
        ("lesson", "no lesson of its own"),
        ("expr=a%0Ab", "one line"),
        (&too_long, "limit of 1,000"),
    ] {
        let mut client = Client::alone();
        assert!(
            client.go(link).notice.contains(words),
            "{link}: {}",
            client.notice
        );
        assert_eq!(client.address, "");
    }
}

#[test]
fn a_server_that_was_given_a_lesson_opens_on_it() {
    let app = App::new(shared(built_in("powers").unwrap().clone()));
    let mut client = Client::new(StudentApp::Alone(Box::new(app)), true);
    assert_eq!(client.go("").address, "lesson=powers");
    assert!(client.go("start").text().contains("Set for you"));
    assert_eq!(client.address, "start");
}

#[test]
fn a_sentence_names_a_button_in_place_of_a_key_or_is_left_out() {
    let mut client = Client::alone();
    assert!(
        client
            .go("expr=a+b")
            .text()
            .contains("Press Step to start.")
    );
    let text = client.command("values").text();
    assert!(text.contains("Give each name a value") && !text.contains("goes to the next"));
}

#[test]
fn any_cell_of_the_exam_s_table_is_written_where_it_stands() {
    let mut client = Client::alone();
    client
        .go("exam")
        .command("next")
        .command("next")
        .command("next");
    for (number, text) in [(5, "a b"), (0, "("), (4, "+")] {
        let act = client.prepare(json!([[number, text]]), Value::Null);
        client.send(act);
    }
    client.command("next").command("back");
    let texts: Vec<_> = client
        .fields()
        .iter()
        .map(|it| it["text"].as_str().unwrap())
        .collect();
    assert_eq!(texts[..8], ["(", "", "", "", "+", "a b", "", ""]);
}

#[test]
fn the_start_screen_goes_on_from_where_another_session_stopped() {
    let mut first = Client::alone();
    first
        .go("lesson=powers")
        .command("next-slide")
        .command("next-slide");
    let mut second = Client::alone();
    second.load(&[&first.saved.join("\n")]);
    assert!(second.text().contains("Go on with the lesson Powers"));
    assert!(
        second.command("go-on").screen["place"]
            .as_str()
            .unwrap()
            .starts_with("slide 3 of")
    );
}

#[test]
fn a_file_is_loaded_whole_once_or_not_at_all() {
    let old = include_str!("../../../tests/data/progress-1.jsonl");
    let mut client = Client::alone();
    client.load(&["", old]);
    let stored = client.loaded["added"]["progress.jsonl"]
        .as_str()
        .unwrap()
        .to_owned();
    assert_eq!(stored.lines().count(), old.lines().count());
    for (files, words) in [
        (&[&stored, old][..], "already has all"),
        (&["", old, "%PDF"], "Nothing was loaded"),
    ] {
        client.load(files);
        assert!(client.loaded["words"].as_str().unwrap().contains(words));
        assert_eq!(client.loaded["added"], json!({}));
    }
}

#[test]
fn text_that_is_being_typed_is_saved_when_the_page_goes() {
    let mut client = Client::standalone(1);
    client.go("exam").command("next").command("back");
    let typing = client.prepare(json!([[0, "half an ans"]]), Value::Null);
    assert!(!client.send(typing).saved.concat().contains("half an ans"));
    client.session.save_draft();
    let mut next = Client::standalone(2);
    next.load(&[&client.update().saved.join("\n")]);
    assert_eq!(next.go("exam").fields()[0]["text"], "half an ans");
}
