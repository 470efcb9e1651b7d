//! Imports run one way. This reads the source as text, which rustfmt keeps regular.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The folders of `src` in which no files import each other in a circle.
const WITHOUT_CIRCLES: [&str; 22] = [
    "files/sheet",
    "files/sheet/cells",
    "files/sheet/questions",
    "grading",
    "grading/report",
    "question",
    "progress",
    "course",
    "practice",
    "exam",
    "class",
    "ui/question",
    "ui/practice",
    "ui/exam",
    "ui/class",
    "ui/description",
    "page",
    "page/paint",
    "classroom",
    "classroom/saving",
    "classroom/ssh",
    "classroom/web",
];
/// Each of these parts of `ui` imports only those before it.
const SCREENS: [&str; 7] = [
    "question",
    "practice",
    "exam",
    "course",
    "visualizer",
    "app",
    "class",
];

type Graph = BTreeMap<String, BTreeSet<String>>;

/// The files of a module, whether it is one file or a folder, but for its tests.
fn files_of(module: &Path) -> Vec<PathBuf> {
    if module.to_string_lossy().ends_with("tests") {
        return Vec::new();
    }
    let Ok(entries) = fs::read_dir(module) else {
        return Vec::from_iter(Some(module.with_extension("rs")).filter(|file| file.exists()));
    };
    let modules: BTreeSet<_> = entries
        .map(|entry| entry.unwrap().path().with_extension(""))
        .collect();
    modules.iter().flat_map(|module| files_of(module)).collect()
}

fn name_of(file: &Path) -> String {
    file.file_stem().unwrap().to_string_lossy().into_owned()
}

fn first_word(text: &str) -> String {
    text.trim_start()
        .chars()
        .take_while(|&c| c.is_alphanumeric() || c == '_')
        .collect()
}

/// The names that follow `prefix` in some source, also where it is followed by a list in braces.
fn names_after(prefix: &str, source: &str) -> BTreeSet<String> {
    let code: Vec<_> = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let code = code.join("\n");
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        match rest.strip_prefix('{') {
            Some(list) => names.extend(list.split(';').next().unwrap().split(',').map(first_word)),
            None => _ = names.insert(first_word(rest)),
        }
    }
    names.remove("");
    names
}

/// What the files of `module` import from the module's parent, whose path is `parent`.
fn siblings_imported_by(module: &Path, parent: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for file in files_of(module) {
        let source = fs::read_to_string(&file).unwrap();
        names.extend(names_after(parent, &source));
        if file.with_extension("") == module || file == module.join("mod.rs") {
            names.extend(names_after("super::", &source));
        }
    }
    names
}

fn assert_in_order(folder: &str, parent: &str, order: &[String]) {
    for (place, name) in order.iter().enumerate() {
        let module = Path::new(ROOT).join(folder).join(name);
        assert!(!files_of(&module).is_empty(), "there is no {folder}/{name}");
        let imported = siblings_imported_by(&module, parent);
        for later in &order[place + 1..] {
            assert!(!imported.contains(later), "{folder}/{name} imports {later}");
        }
    }
}

#[test]
fn a_folder_imports_only_those_before_it_in_the_manual() {
    let manual = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = manual.split("| In `src` |").nth(1).unwrap();
    let mut order = Vec::new();
    for row in table.lines().skip(2).take_while(|row| !row.is_empty()) {
        let cell = row.split('|').nth(1).unwrap();
        order.extend(cell.split('`').skip(1).step_by(2).map(str::to_owned));
    }
    for entry in fs::read_dir(Path::new(ROOT).join("src")).unwrap() {
        let name = name_of(&entry.unwrap().path());
        assert!(
            order.contains(&name) || name == "lib" || name == "main",
            "the table lacks {name}"
        );
    }
    assert_in_order("src", "crate::", &order);
}

#[test]
fn a_screen_imports_none_that_is_built_on_it() {
    assert_in_order("src/ui", "crate::ui::", &SCREENS.map(str::to_owned));
}

/// A folder in it counts as one file. A name that is no file's is one that `mod.rs` passes on, and
/// `mod.rs` imports every file.
fn graph_of(folder: &str) -> Graph {
    let entries = fs::read_dir(Path::new(ROOT).join("src").join(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| !files_of(&file.with_extension("")).is_empty());
    let names: BTreeSet<_> = files.iter().map(|file| name_of(file)).collect();
    let own_path = format!("crate::{}::", folder.replace('/', "::"));
    let mut graph = Graph::new();
    for file in &files {
        let mut imported = BTreeSet::new();
        for name in siblings_imported_by(&file.with_extension(""), &own_path) {
            imported.insert(if names.contains(&name) {
                name
            } else {
                "mod".to_owned()
            });
        }
        imported.remove(&name_of(file));
        graph.insert(name_of(file), imported);
    }
    graph.insert(
        "mod".to_owned(),
        names.into_iter().filter(|name| name != "mod").collect(),
    );
    graph
}

/// What is left after taking away, again and again, the files that import none that is left.
fn files_in_circles(mut graph: Graph) -> Vec<String> {
    loop {
        let left: BTreeSet<_> = graph.keys().cloned().collect();
        graph.retain(|_, imported| !imported.is_disjoint(&left));
        if graph.len() == left.len() {
            return Vec::from_iter(left);
        }
    }
}

#[test]
fn the_files_of_the_rules_and_their_screens_make_no_circle() {
    for folder in WITHOUT_CIRCLES {
        assert_eq!(files_in_circles(graph_of(folder)), [""; 0], "{folder}");
    }
    let mut planted = graph_of("exam");
    planted
        .get_mut("paper")
        .unwrap()
        .insert("sitting".to_owned());
    assert_eq!(
        files_in_circles(planted),
        ["marking", "mod", "paper", "sitting"]
    );
}
