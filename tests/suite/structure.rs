//! The shape of the source: imports run one way, and folders are small.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const MAX_FILES_IN_A_FOLDER: usize = 18;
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

/// The path of a module within the crate, such as `["ui", "layer"]`.
type Module = Vec<String>;
/// The modules that each module imports from.
type Graph = BTreeMap<Module, BTreeSet<Module>>;

/// Every file under a folder, but for those that tools have made.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        if name.starts_with('.') || name == "node_modules" {
            continue;
        }
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.push(path);
        }
    }
    files
}

/// The source of each module in `src`, but for the tests.
fn sources() -> BTreeMap<Module, String> {
    let src = Path::new(ROOT).join("src");
    let mut sources = BTreeMap::new();
    for file in files_under(&src) {
        let path = file.strip_prefix(&src).unwrap().with_extension("");
        let mut module: Module = path.iter().map(|it| it.display().to_string()).collect();
        module.retain(|name| name != "mod");
        let is_rust = file.extension().is_some_and(|it| it == "rs");
        let is_test = module.iter().any(|name| name.ends_with("tests"));
        if is_rust && !is_test && module != ["lib"] && module != ["main"] {
            sources.insert(module, fs::read_to_string(file).unwrap());
        }
    }
    sources
}

/// Collects the paths in a file as they are written, in `use` lines and in the code.
#[derive(Default)]
struct Paths {
    found: Vec<Vec<String>>,
    /// The part of a `use` line that stands before the names being visited.
    prefix: Vec<String>,
}

impl Paths {
    fn add_import(&mut self, name: String) {
        let mut path = self.prefix.clone();
        path.push(name);
        self.found.push(path);
    }
}

impl Visit<'_> for Paths {
    fn visit_use_tree(&mut self, tree: &syn::UseTree) {
        match tree {
            syn::UseTree::Path(path) => {
                self.prefix.push(path.ident.to_string());
                self.visit_use_tree(&path.tree);
                self.prefix.pop();
            }
            syn::UseTree::Name(name) => self.add_import(name.ident.to_string()),
            syn::UseTree::Rename(name) => self.add_import(name.ident.to_string()),
            syn::UseTree::Glob(_) => self.add_import("*".to_owned()),
            syn::UseTree::Group(_) => visit::visit_use_tree(self, tree),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|it| it.ident.to_string());
        // A name by itself is a variable's or a type's, even if a module has it too.
        if path.segments.len() > 1 {
            self.found.push(names.collect());
        }
        visit::visit_path(self, path);
    }

    // A module that is written inside a file holds its tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    // `pub(in crate::files)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// The module that a path leads to, when it is written in `from`. A path into another crate leads
/// nowhere, and so gives `from`.
fn module_at(path: &[String], from: &Module, sources: &BTreeMap<Module, String>) -> Module {
    let mut module = from.clone();
    for name in path {
        if name == "crate" {
            module.clear();
        } else if name == "super" {
            module.pop();
        } else {
            module.push(name.clone());
            if !sources.contains_key(&module) {
                module.pop();
                break;
            }
        }
    }
    module
}

fn graph_of(sources: &BTreeMap<Module, String>) -> Graph {
    let mut graph = Graph::new();
    for (module, source) in sources {
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(source).unwrap());
        let mut imported = BTreeSet::new();
        for path in &paths.found {
            imported.insert(module_at(path, module, sources));
        }
        imported.remove(module);
        graph.insert(module.clone(), imported);
    }
    graph
}

/// The modules that import themselves by way of others.
fn modules_in_circles(graph: &Graph) -> Vec<String> {
    let mut in_circles = Vec::new();
    for module in graph.keys() {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![module];
        while let Some(next) = waiting.pop() {
            for imported in graph.get(next).into_iter().flatten() {
                if reached.insert(imported) {
                    waiting.push(imported);
                }
            }
        }
        if reached.contains(module) {
            in_circles.push(module.join("::"));
        }
    }
    in_circles
}

/// The place in `order` of the child of `parent` that `module` is in, if it is in one.
fn place_of(module: &Module, parent: &[String], order: &[&str]) -> Option<usize> {
    let child = module.strip_prefix(parent)?.first()?;
    order.iter().position(|name| name == child)
}

fn assert_in_order(parent: &[String], order: &[&str]) {
    let mut places = BTreeSet::new();
    for (module, imports) in graph_of(&sources()) {
        let Some(own_place) = place_of(&module, parent, order) else {
            assert!(!parent.is_empty(), "the table lacks {}", module[0]);
            continue;
        };
        places.insert(own_place);
        for imported in imports {
            let place = place_of(&imported, parent, order);
            assert!(place <= Some(own_place), "{module:?} imports {imported:?}");
        }
    }
    assert_eq!(places.len(), order.len(), "{order:?} has a name too many");
}

#[test]
fn a_folder_imports_only_those_before_it_in_the_manual() {
    let manual = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = manual.split("| In `src` |").nth(1).unwrap();
    let mut order = Vec::new();
    for row in table.lines().skip(2).take_while(|row| !row.is_empty()) {
        let cell = row.split('|').nth(1).unwrap();
        order.extend(cell.split('`').skip(1).step_by(2));
    }
    assert_in_order(&[], &order);
}

#[test]
fn a_screen_imports_none_that_is_built_on_it() {
    assert_in_order(&["ui".to_owned()], &SCREENS);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut sources = sources();
    assert_eq!(modules_in_circles(&graph_of(&sources)), [""; 0]);

    let paper = vec!["exam".to_owned(), "paper".to_owned()];
    *sources.get_mut(&paper).unwrap() += "use super::{sitting::Exam};";
    assert_eq!(
        modules_in_circles(&graph_of(&sources)),
        ["exam::marking", "exam::paper", "exam::sitting"]
    );
}

#[test]
fn no_folder_has_more_files_than_a_reader_can_take_in() {
    let mut counts = BTreeMap::new();
    for top in ["benches", "demos", "docs", "src", "tests"] {
        for file in files_under(&Path::new(ROOT).join(top)) {
            *counts.entry(file.parent().unwrap().to_owned()).or_insert(0) += 1;
        }
    }
    counts.retain(|_, count| *count > MAX_FILES_IN_A_FOLDER);
    assert_eq!(counts, BTreeMap::new());
}
