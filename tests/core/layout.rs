//! Tests that imports in `src` point one way, as docs/architecture.md lists them.

use std::fs;
use std::path::{Path, PathBuf};

use topolane::Problem;

/// Each may import from those before it.
const FOLDERS: [&str; 18] = [
    "text", "graph", "search", "view", "model", "options", "timing", "import", "export", "engine", "report",
    "moves", "problems", "session", "stress", "share", "wasm", "cli",
];

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The files under a folder with their code. Unit tests are left out, since they may use the whole crate.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.file_stem().is_some_and(|name| name == "tests" || name == "testing") {
            continue;
        } else if path.is_dir() {
            found.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            found.push((path, text.split("mod tests {").next().unwrap().to_string()));
        }
    }
    found
}

/// Fails if a file under `folder` names one of the `paths`.
fn assert_never_names(folder: &Path, paths: &[String]) {
    let sources = sources(folder);
    assert!(!sources.is_empty(), "{} has no source", folder.display());
    for (file, code) in sources {
        for path in paths {
            assert!(!code.contains(path), "{} imports {path}", file.display());
        }
    }
}

#[test]
fn a_folder_imports_only_from_those_before_it() {
    for entry in fs::read_dir(src()).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir()) {
        let place = FOLDERS.iter().position(|&folder| entry.file_name() == folder);
        let place = place.unwrap_or_else(|| panic!("{:?} has no place in the order", entry.file_name()));
        let later: Vec<_> = FOLDERS[place + 1..].iter().map(|folder| format!("crate::{folder}::")).collect();
        assert_never_names(&entry.path(), &later);
    }
}

#[test]
fn no_problem_imports_another() {
    for problem in Problem::ALL {
        let others = Problem::ALL.iter().filter(|&other| other != problem);
        let paths: Vec<_> = others
            .flat_map(|other| {
                ["problems", "super::super"].map(|parent| format!("{parent}::{}::", other.name()))
            })
            .collect();
        assert_never_names(&src().join("problems").join(problem.name()), &paths);
    }
}
