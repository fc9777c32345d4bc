//! Picks the files of a build out of a folder by their paths, since a folder may hold far too much to read.

/// A build's folder is at most this many levels inside the one that is given, as in `out/build/debug`.
#[cfg(feature = "cli")]
pub const MAX_DEPTH: usize = 3;

/// The end of the path of each tool's file of times, and the files that go with it. Those are beside it, or else in
/// the nearest folder above it.
const LAYOUTS: [(&str, &[&str]); 4] = [
    (".ninja_log", &["build.ninja", "graph.dot"]),
    ("cargo-timing.html", &["unit-graph.json", "metadata.json"]),
    ("run_results.json", &["manifest.json"]),
    (TURBO_RUNS, &["dry.json", "turbo-dry.json"]),
];
/// It holds a summary of each run. Their names are KSUIDs, which sort by time.
const TURBO_RUNS: &str = ".turbo/runs/";
/// These hold the builds of other people's code.
const FOREIGN_FOLDERS: [&str; 5] = ["node_modules", "dbt_packages", "_deps", "CMakeFiles", ".git"];

/// Whether a search for a build should enter a folder of this name.
pub fn is_searched(name: &str) -> bool {
    !FOREIGN_FOLDERS.contains(&name)
}

fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |at| at + 1))
}

/// The paths of the one build that is nearest to the top of the folder. `paths` are from there, with `/` in them.
pub fn choose<'a>(paths: &[&'a str]) -> Result<Vec<&'a str>, String> {
    let mut builds: Vec<(usize, &str, &str, &[&str])> = Vec::new();
    for &path in paths.iter().filter(|path| path.split('/').all(is_searched)) {
        let (folder, name) = split(path);
        let is_summary = name.ends_with(".json") && folder.ends_with(TURBO_RUNS)
            || folder.matches('/').count() < 2 && is_ksuid(name);
        let is_own = |mark: &str| {
            if mark == TURBO_RUNS {
                is_summary
            } else {
                name.trim_start_matches('.') == mark.trim_start_matches('.')
            }
        };
        let Some(&(_, others)) = LAYOUTS.iter().find(|(mark, _)| is_own(mark)) else { continue };
        match builds.iter_mut().find(|(_, own, _, known)| *own == folder && *known == others) {
            Some((_, _, earlier, _)) => *earlier = path.max(earlier),
            None => builds.push((folder.matches('/').count(), folder, path, others)),
        }
    }
    let nearest = builds.iter().map(|build| build.0).min().ok_or(NO_BUILD)?;
    builds.retain(|build| build.0 == nearest);
    let [(_, folder, times, others)] = builds[..] else {
        let names = crate::import::quote_all(builds.iter().map(|build| build.2));
        return Err(format!("this folder holds several builds: {names}; give the folder of one"));
    };
    let companion = |wanted: &&str| {
        let is_above = |path: &&str| split(path).1 == *wanted && folder.starts_with(split(path).0);
        paths.iter().copied().filter(is_above).max_by_key(|path| path.len())
    };
    Ok(std::iter::once(times).chain(others.iter().filter_map(companion)).collect())
}

/// The names of the files that go with a file of times that `choose` gave.
#[cfg(feature = "cli")]
pub fn companions(times: &str) -> &'static [&'static str] {
    let own = LAYOUTS.iter().find(|(mark, _)| times.ends_with(mark.trim_start_matches('.')));
    own.unwrap_or(&LAYOUTS[3]).1
}

fn is_ksuid(name: &str) -> bool {
    name.strip_suffix(".json")
        .is_some_and(|id| id.len() == 27 && id.bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

const NO_BUILD: &str = "this folder holds no build that was run: it has no .ninja_log, no cargo-timing.html of cargo \
    build --timings, no run_results.json of dbt, and no .turbo/runs of turbo run --summarize";
