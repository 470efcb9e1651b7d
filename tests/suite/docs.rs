//! The commands shown in the README and the manual give the output shown there.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::run::{SHUNT, finish};

#[test]
fn console_blocks_are_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let path = format!(
        "{}:{}",
        Path::new(SHUNT).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("\n```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {line}")])
                .env("PATH", &path)
                .env("LC_ALL", "C.UTF-8")
                .env_remove("TERM")
                .current_dir(root);
            assert_eq!(
                finish(&mut shell, b"").out.trim_end(),
                shown.trim_end(),
                "{}: {line}",
                page.display()
            );
            commands += 1;
        }
    }
    assert!(commands > 10);
}
