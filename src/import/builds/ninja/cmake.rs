//! Finds the target of each command of CMake, mostly from rules such as `CXX_COMPILER__my.2eapp_unscanned_Debug`, and
//! the configuration that a log is of.

use rustc_hash::FxHashMap;

use super::build_graph::{BuildGraph, Command};
use super::log::Log;
use crate::graph::{Id, TaskId};

/// What comes before the target's name.
const KINDS: [&str; 6] =
    ["_COMPILER__", "_LINKER__", "_SCAN__", "_DYNDEP__", "_PREPROCESS__", "_FATBINARY__"];

const CUSTOM_COMMAND: &str = "CUSTOM_COMMAND";

pub fn has_written(graph: &BuildGraph) -> bool {
    graph
        .commands
        .iter()
        .any(|command| &*command.rule == "RERUN_CMAKE" || after_kind(&command.rule).is_some())
}

fn after_kind(rule: &str) -> Option<&str> {
    let (start, rest) = rule.split_at(rule.as_bytes().windows(2).position(|pair| pair == b"__")? + 2);
    KINDS.iter().any(|kind| start.ends_with(kind)).then_some(rest)
}

/// With Ninja Multi-Config, `build.ninja` is of one configuration, and each has its own `build-NAME.ninja`. These are
/// the names that the last build's outputs suggest, from its last output on.
pub fn configurations<'l>(manifest: &str, log: &'l Log<'_>) -> Vec<&'l str> {
    const MAX_TRIED: usize = 8;
    let mut names = Vec::new();
    if manifest.lines().any(|line| line.starts_with("include CMakeFiles") && line.contains("impl-")) {
        let outputs: Vec<&str> = log.last_build().map(|run| &*run.outputs[0]).collect();
        for output in outputs.into_iter().rev() {
            let name = match output.split_once(".dir/") {
                Some((_, rest)) => rest.split('/').next(),
                None => output.rsplit('/').nth(1),
            };
            names.extend(name.filter(|name| names.len() < MAX_TRIED && !names.contains(name)));
        }
    }
    names
}

pub struct Targets<'a> {
    graph: &'a BuildGraph,
    /// The names of the targets that have objects, by the way that rules spell them.
    spelt: FxHashMap<String, &'a str>,
    /// The custom target of each command that is one, or that one depends on.
    custom: FxHashMap<TaskId, &'a str>,
}

impl<'a> Targets<'a> {
    /// A target's objects are in `CMakeFiles/NAME.dir`.
    pub fn of(graph: &'a BuildGraph) -> Self {
        let of_targets = graph.commands.iter().filter(|command| after_kind(&command.rule).is_some());
        let outputs = of_targets.filter_map(|command| Some(graph.path(*command.outputs.first()?)));
        let name = |path: &'a str| Some(path.split_once("CMakeFiles/")?.1.split_once(".dir/")?.0);
        let mut names = Vec::from_iter(outputs.filter_map(name));
        names.dedup();
        let spell = |byte: u8| match byte.is_ascii_alphanumeric() || b"_-".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!(".{byte:02x}"),
        };
        let mut custom = FxHashMap::default();
        let has_custom = graph.commands.iter().any(|command| &*command.rule == CUSTOM_COMMAND);
        for (id, command) in (0..).map(TaskId).zip(&graph.commands).take_while(|_| has_custom) {
            let Some(name) = custom_target(graph, command) else { continue };
            custom.insert(id, name);
            for input in command.inputs.iter().filter_map(|&input| graph.producer_of(input)) {
                custom.entry(input).or_insert(name);
            }
        }
        Self {
            graph,
            spelt: names.into_iter().map(|name| (name.bytes().map(spell).collect(), name)).collect(),
            custom,
        }
    }

    pub fn group_of(&self, id: TaskId) -> String {
        let command = &self.graph.commands[id.index()];
        let first_input = command.inputs.first().and_then(|&input| self.graph.producer_of(input));
        match (self.custom.get(&id), first_input) {
            (Some(&name), _) if &*command.rule == CUSTOM_COMMAND => name.into(),
            (_, Some(linked)) if command.rule.starts_with("CMAKE_SYMLINK_") => {
                self.of_rule(&self.graph.commands[linked.index()].rule)
            }
            _ => self.of_rule(&command.rule),
        }
    }

    /// Any other rule is its own group. The configuration follows the name after a `_`, which a name may hold too.
    fn of_rule(&self, rule: &str) -> String {
        let Some(rest) = after_kind(rule) else { return rule.into() };
        let ends = std::iter::once(rest.len()).chain(rest.rmatch_indices('_').map(|(at, _)| at));
        match ends.into_iter().find_map(|end| self.spelt.get(&rest[..end])) {
            Some(&name) => name.into(),
            None => rest.rsplit_once('_').map_or(rest, |(name, _)| name).replace(".2e", "."),
        }
    }
}

/// A custom target writes `CMakeFiles/NAME`, or `CMakeFiles/NAME-CONFIGURATION`, and `NAME` is phony.
fn custom_target<'a>(graph: &'a BuildGraph, command: &Command) -> Option<&'a str> {
    let (folder, name) = graph.path(*command.outputs.first()?).rsplit_once("CMakeFiles/")?;
    let is_target = |name: &str| graph.producer(&format!("{folder}{name}")).is_some();
    let without_configuration = name.rsplit_once('-').map(|(name, _)| name);
    let mut names = std::iter::once(name).chain(without_configuration);
    names.find(|name| !name.contains('/') && is_target(name))
}
