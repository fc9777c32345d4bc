//! Reads what each step of a cargo build needs: from `cargo build --unit-graph`, or from `cargo metadata`.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::import::json::{Json, Object};
use crate::text::{ParseError, Parsed};

/// What the timings and a graph both know of a unit.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub package: String,
    pub version: String,
    pub stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Stage {
    CompileScript,
    RunScript,
    Library,
    /// A program, a test, an example or documentation.
    Other,
}

pub struct Step {
    pub key: Key,
    /// Whether it needs all of the libraries before it, and not only their metadata.
    pub links: bool,
    pub needs: Vec<Key>,
}

impl Key {
    fn at(&self, stage: Stage) -> Self {
        Self { stage, ..self.clone() }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let target = [" build script", " build script (run)", "", " programs"][self.stage as usize];
        write!(f, "{} {}{target}", self.package, self.version)
    }
}

/// The stage of a target, and whether it links.
fn stage_of(target: &Object<'_>) -> Parsed<(Stage, bool)> {
    let kinds: Vec<&str> = target.items(&["kind"])?.iter().map(|kind| kind.raw.trim_matches('"')).collect();
    let has = |wanted: &[&str]| kinds.iter().any(|kind| wanted.contains(kind));
    Ok(if has(&["custom-build"]) {
        (Stage::CompileScript, true)
    } else if has(&["proc-macro", "dylib", "cdylib", "staticlib"]) {
        (Stage::Library, true)
    } else if has(&["lib", "rlib"]) {
        (Stage::Library, false)
    } else {
        (Stage::Other, true)
    })
}

pub fn read_unit_graph(text: &str) -> Parsed<Vec<Step>> {
    const WRITER: &str = "a unit graph";
    let units = Json::new(text).object(&["units"])?.require(&["units"], WRITER)?.items()?;
    let units = units
        .into_iter()
        .map(|unit| unit.object(&["pkg_id", "target", "mode", "dependencies"]))
        .collect::<Parsed<Vec<_>>>()?;
    let mut steps = Vec::new();
    for unit in &units {
        let (stage, links) = match (stage_of(&unit.child("target", &["kind"]))?, &*unit.text("mode")) {
            (_, "run-custom-build") => (Stage::RunScript, true),
            (own @ (Stage::CompileScript, _), _) | (own, "build" | "check") => own,
            _ => (Stage::Other, true),
        };
        steps.push(Step {
            key: key_of(&unit.require(&["pkg_id"], WRITER)?.string()?.0, stage),
            links,
            needs: Vec::new(),
        });
    }
    for (at, unit) in units.iter().enumerate() {
        for dependency in unit.items(&["dependencies"])? {
            let index = dependency.object(&["index"])?.require(&["index"], WRITER)?;
            let need = index.raw.parse::<usize>().ok().and_then(|index| steps.get(index));
            let need =
                need.ok_or_else(|| ParseError::expected(index.span(), "the index of a unit"))?.key.clone();
            steps[at].needs.push(need);
        }
    }
    Ok(steps)
}

/// A package's id is `name 1.0.0 (source)`, `source#name@1.0.0`, or `source/name#1.0.0`.
fn key_of(id: &str, stage: Stage) -> Key {
    let (package, version) = match (id.split_once(" ("), id.rsplit_once('#')) {
        (Some((front, _)), _) => front.split_once(' ').unwrap_or((front, "")),
        (_, Some((source, back))) => back.split_once(['@', ':']).unwrap_or_else(|| {
            (source.split('?').next().and_then(|path| path.rsplit('/').next()).unwrap_or_default(), back)
        }),
        _ => (id, ""),
    };
    Key { package: package.into(), version: version.into(), stage }
}

pub fn read_metadata(text: &str) -> Parsed<Vec<Step>> {
    const WRITER: &str = "cargo's metadata";
    let whole = Json::new(text).object(&["packages", "resolve", "workspace_members"])?;
    let members: Vec<&str> = whole.items(&["workspace_members"])?.iter().map(|id| id.raw).collect();
    let mut packages = FxHashMap::default();
    for package in whole.require(&["packages"], WRITER)?.items()? {
        let package = package.object(&["id", "name", "version", "targets", "links"])?;
        let key = Key {
            package: package.text("name").into(),
            version: package.text("version").into(),
            stage: Stage::Library,
        };
        let targets =
            package.items(&["targets"])?.into_iter().map(|target| stage_of(&target.object(&["kind"])?));
        let (id, targets) = (package.require(&["id"], WRITER)?.raw, targets.collect::<Parsed<Vec<_>>>()?);
        packages.insert(id, (key, targets, package.get(&["links"]).is_some()));
    }
    let no_graph = || {
        ParseError::new(
            whole.whole.opening(),
            "this metadata has no graph; run cargo metadata without --no-deps",
        )
    };
    let mut steps = Vec::new();
    for node in whole.child("resolve", &["nodes"]).get(&["nodes"]).ok_or_else(no_graph)?.items()? {
        let node = node.object(&["id", "deps"])?;
        let id = node.require(&["id"], WRITER)?.raw;
        let Some((library, targets, _)) = packages.get(id) else { continue };
        let [mut normal, mut for_script, mut for_tests] = [const { Vec::new() }; 3];
        let mut before_run = vec![library.at(Stage::CompileScript)];
        for dependency in node.items(&["deps"])? {
            let dependency = dependency.object(&["pkg", "dep_kinds"])?;
            let Some((key, _, has_links)) = packages.get(dependency.require(&["pkg"], WRITER)?.raw) else {
                continue;
            };
            let kinds = dependency.items(&["dep_kinds"])?;
            normal.extend(kinds.is_empty().then(|| key.clone()));
            for kind in kinds {
                match &*kind.object(&["kind"])?.text("kind") {
                    "build" => for_script.push(key.clone()),
                    "dev" => for_tests.push(key.clone()),
                    _ => normal.push(key.clone()),
                }
            }
            // A script gets the output of those of its package's dependencies with `links`, so it waits for them. This
            // follows `connect_run_custom_build_deps` in cargo.
            before_run.extend((*has_links && normal.last() == Some(key)).then(|| key.at(Stage::RunScript)));
        }
        normal.push(library.at(Stage::RunScript));
        let has =
            |wanted: Stage| targets.iter().find(|&&(stage, _)| stage == wanted).map(|&(_, links)| links);
        let mut add = |stage: Stage, links: bool, needs: Vec<Key>| {
            steps.push(Step { key: library.at(stage), links, needs })
        };
        if has(Stage::CompileScript).is_some() {
            add(Stage::CompileScript, true, for_script);
            add(Stage::RunScript, true, before_run);
        }
        if let Some(links) = has(Stage::Library) {
            add(Stage::Library, links, normal.clone());
        }
        if members.contains(&id) && has(Stage::Other).is_some() {
            add(Stage::Other, true, [normal, for_tests, vec![library.clone()]].concat());
        }
    }
    Ok(steps)
}
