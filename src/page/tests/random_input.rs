//! Seeded taps, texts, links and sizes. The client checks every frame that comes of them.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use super::client::Client;
use crate::lesson::BUILT_IN;
use crate::support::properties::seeded;

#[derive(Clone, Debug)]
enum Deed {
    /// One of the things on screen that can be tapped.
    Tap(Index),
    GoOn,
    Type(Index, String),
    Go(String),
    Resize(u16, u16),
    Tick,
    /// One that no button on screen sends.
    Stray(Value),
}

fn addresses() -> Vec<String> {
    let mut addresses: Vec<_> = [
        "",
        "course",
        "practice",
        "exam",
        "exam=3",
        "revision",
        "lesson",
        "lesson=none",
        "lesson-file",
        "own=eNo.1",
        include_str!("../../../tests/data/link-1.txt").trim(),
        "course&over=2",
        "%ff",
        "expr=",
        "expr=x=max(a,-b)!;",
        "expr=(a+*b]",
        "expr=2^7^6/길",
        "expr=-%201%202%20)",
        "expr=2%203%204+*",
        "expr=%0A",
        "expr=1+2&to=value",
        "expr=-%20a%20b&to=infix",
    ]
    .map(str::to_owned)
    .into();
    addresses.extend(BUILT_IN.iter().map(|(name, _)| format!("lesson={name}")));
    addresses
}

fn deeds() -> impl Strategy<Value = Vec<Deed>> {
    let commands = select(
        &[
            "help",
            "quit",
            "accept",
            "choose-e",
            "hand-in",
            "zoom",
            "scroll-down",
            "row-down",
            "",
        ][..],
    );
    let deed = prop_oneof![
        14 => any::<Index>().prop_map(Deed::Tap),
        8 => Just(Deed::GoOn),
        4 => (any::<Index>(), "[-+*^()ab12 ,길\u{301}\x1b\x07\n]{0,12}")
            .prop_map(|(field, text)| Deed::Type(field, text)),
        1 => select(addresses()).prop_map(Deed::Go),
        1 => (0..200u16, 0..60u16).prop_map(|(columns, rows)| Deed::Resize(columns, rows)),
        1 => Just(Deed::Tick),
        1 => commands.prop_map(|name| Deed::Stray(json!({ "command": name }))),
        1 => (0..20usize).prop_map(|place| Deed::Stray(json!({ "pick": place }))),
    ];
    proptest::collection::vec(deed, 60)
}

fn carry_out(deed: Deed, client: &mut Client) {
    match deed {
        Deed::Tap(index) if !client.taps().is_empty() => {
            _ = client.act(index.get(&client.taps()).clone())
        }
        Deed::Type(index, text) if !client.fields().is_empty() => {
            let number = index.get(&client.fields())["number"].clone();
            let act = client.prepare(json!([[number, text]]), Value::Null);
            client.send(act);
        }
        Deed::GoOn | Deed::Tap(_) | Deed::Type(..) => {
            client.command("next");
        }
        Deed::Go(address) => {
            client.go(&address);
        }
        Deed::Resize(columns, rows) => {
            client.send(json!({ "resize": [columns, rows] }));
        }
        Deed::Tick => {
            client
                .session
                .tick(client.now + std::time::Duration::from_millis(100));
            client.update();
        }
        Deed::Stray(action) => {
            client.act(action);
        }
    }
    assert_eq!(client.done, client.sent);
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(1, 80) })]

    #[test]
    fn every_frame_of_a_student_alone_is_well_formed(
        first in select(addresses()),
        deeds in deeds(),
    ) {
        let mut client = Client::standalone(0);
        client.go(&first);
        for deed in deeds {
            carry_out(deed, &mut client);
        }
    }

    #[cfg(feature = "classroom")]
    #[test]
    fn every_frame_of_a_student_in_a_class_is_well_formed(
        deeds in deeds(),
        keys in "[arov \r]{60}",
        lesson in select(BUILT_IN),
    ) {
        let mut room =
            super::lecture::Lecture::on(crate::lesson::built_in(lesson.0).unwrap().clone());
        for (deed, key) in deeds.into_iter().zip(keys.chars()) {
            room.press(&key.to_string());
            carry_out(deed, &mut room.student);
        }
    }
}
