//! Tests that imports in `src` point one way, as docs/architecture.md lists them.
//!
//! A folder's `mod.rs` stands for the folder: it may use its files, and they may use what it defines.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use topolane::Problem;

/// Each may import from those before it.
const FOLDERS: [&str; 19] = [
    "text", "graph", "search", "view", "model", "options", "timing", "import", "export", "engine", "report",
    "moves", "problems", "session", "library", "stress", "share", "wasm", "cli",
];

/// A module or an item, by the names that lead to it from the crate's root.
type ItemPath = Vec<String>;

/// The code of each module, without comments. Unit tests are left out, since they may use the whole crate.
fn modules(folder: &Path, path: &[String], found: &mut BTreeMap<ItemPath, String>) {
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let own =
            if ["mod", "lib"].contains(&name) { path.to_vec() } else { [path, &[name.into()]].concat() };
        if ["tests", "testing", "fuzzing"].contains(&name) {
            continue;
        } else if file.is_dir() {
            modules(&file, &own, found);
        } else if file.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&file).unwrap();
            let lines = text.split("mod tests {").next().unwrap().lines();
            found.insert(
                own,
                lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Adds each path of the tree at the start of `code`, such as `a::{b, c::d}`. Returns what follows the tree.
fn expand<'a>(code: &'a str, prefix: &[String], paths: &mut Vec<ItemPath>) -> &'a str {
    let code = code.trim_start();
    if let Some(mut rest) = code.strip_prefix('{') {
        while !rest.trim_start().starts_with('}') {
            rest = expand(rest, prefix, paths);
            rest = rest[rest.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        return &rest.trim_start()[1..];
    }
    let (name, rest) = code.split_at(code.find(|c| !is_name(c)).unwrap_or(code.len()));
    let mut path = prefix.to_vec();
    match name {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" | "" => {}
        _ => path.push(name.into()),
    }
    match rest.strip_prefix("::") {
        Some(rest) => expand(rest, &path, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

/// The paths that follow each of the `openers` in a module's code. An opener that ends in `::` is part of its path.
fn paths_after(openers: &[&str], module: &[String], code: &str) -> Vec<ItemPath> {
    let mut paths = Vec::new();
    for (at, opener) in openers.iter().flat_map(|&opener| code.match_indices(opener)) {
        if !code[..at].ends_with(|c| is_name(c) || c == ':') {
            expand(&code[at + if opener.ends_with("::") { 0 } else { opener.len() }..], module, &mut paths);
        }
    }
    paths
}

/// Each module with one that it names something of. What a module only passes on counts as its source's.
fn imports_of(modules: &BTreeMap<ItemPath, String>) -> BTreeSet<(ItemPath, ItemPath)> {
    let home = |mut path: ItemPath| loop {
        let length = (0..=path.len()).rfind(|&length| modules.contains_key(&path[..length])).unwrap();
        let passed_on = paths_after(&["use "], &path[..length], &modules[&path[..length]]);
        let is_source =
            |source: &ItemPath| source.last() == path.get(length) && source[..] != path[..=length];
        match passed_on.into_iter().find(|source| length < path.len() && is_source(source)) {
            Some(source) => path = source,
            None => return path[..length].to_vec(),
        }
    };
    let named = |(module, code): (&ItemPath, &String)| {
        let paths = paths_after(&["crate::", "super::", "self::"], module, code);
        Vec::from_iter(paths.into_iter().map(|path| (module.clone(), home(path))))
    };
    modules.iter().flat_map(named).collect()
}

/// For each folder, the pairs of its files or folders of which the first imports from the second.
fn between_siblings(modules: &BTreeMap<ItemPath, String>) -> BTreeMap<String, BTreeSet<(String, String)>> {
    let mut folders: BTreeMap<String, BTreeSet<_>> = BTreeMap::new();
    for (from, to) in imports_of(modules) {
        if let Some(depth) = from.iter().zip(&to).position(|(a, b)| a != b) {
            folders
                .entry(from[..depth].join("/"))
                .or_default()
                .insert((from[depth].clone(), to[depth].clone()));
        }
    }
    folders
}

fn in_src() -> BTreeMap<String, BTreeSet<(String, String)>> {
    let mut found = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut found);
    between_siblings(&found)
}

/// The imports that lie on a circle, each as `from → to`.
fn on_circles(imports: &BTreeSet<(String, String)>) -> Vec<String> {
    let leads_back = |(from, to): &&(String, String)| {
        let (mut reached, mut open) = (BTreeSet::new(), vec![to]);
        while let Some(file) = open.pop() {
            let next = imports.iter().filter(|import| import.0 == *file).map(|import| &import.1);
            open.extend(next.filter(|&next| reached.insert(next)));
        }
        reached.contains(from)
    };
    imports.iter().filter(leads_back).map(|(from, to)| format!("{from} → {to}")).collect()
}

#[test]
fn a_folder_imports_only_from_those_before_it() {
    let place = |name: &str| {
        FOLDERS
            .iter()
            .position(|&folder| folder == name)
            .unwrap_or_else(|| panic!("{name} has no place in the order"))
    };
    for (from, to) in &in_src()[""] {
        assert!(place(to) < place(from), "{from} imports from {to}");
    }
}

#[test]
fn no_problem_imports_another() {
    let is_problem = |name: &str| Problem::ALL.iter().any(|problem| problem.name() == name);
    for (from, to) in &in_src()["problems"] {
        assert!(!is_problem(from) || !is_problem(to), "{from} imports from {to}");
    }
}

#[test]
fn the_files_of_a_folder_import_each_other_in_no_circle() {
    let folders = in_src();
    let circles = folders.iter().map(|(folder, imports)| (folder, on_circles(imports)));
    let circles = Vec::from_iter(circles.filter(|(_, found)| !found.is_empty()));
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_through_groups_full_paths_and_what_a_module_passes_on() {
    let files = [
        ("", "mod f;"),
        ("f", "pub use a::Thing;\npub use self::{b::other, d::More};"),
        ("f/a", "use crate::{f::{More, b::{self, other as o}}};"),
        ("f/b", "fn other() { super::c::run() }"),
        ("f/c", "use super::Thing;"),
        ("f/d", "use std::fs;"),
    ];
    let module =
        |(path, code): (&str, &str)| (path.split_terminator('/').map(String::from).collect(), code.into());
    let imports = &between_siblings(&files.map(module).into())["f"];
    assert_eq!(
        (imports.len(), on_circles(imports)),
        (4, ["a → b", "b → c", "c → a"].map(String::from).to_vec())
    );
}
