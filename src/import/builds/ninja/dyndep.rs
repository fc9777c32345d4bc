//! Reads the files that a build writes to tell ninja of more inputs and outputs, such as the modules of Fortran and
//! C++. Each statement is `build OUTPUT | MORE OUTPUTS: dyndep | MORE INPUTS`.

use rustc_hash::FxHashSet;

use super::build_graph::BuildGraph;
use super::manifest;
use crate::graph::{Id, TaskId};
use crate::import::builds::{File, FileError, Loader};
use crate::text::diagnostic::quote;
use crate::text::normalize::normalize;

pub fn has_marks(text: &str) -> bool {
    let mut statements =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    statements.next().is_some_and(|line| line.starts_with("ninja_dyndep_version"))
}

/// Completes each command that `has_run`, from the `given` files or from those beside the manifest `top`.
pub fn add(
    graph: &mut BuildGraph,
    given: &[File<'_>],
    top: File<'_>,
    load: Loader<'_>,
    has_run: &dyn Fn(&BuildGraph, TaskId) -> bool,
) -> Result<(), FileError> {
    given.iter().try_for_each(|&file| merge(graph, file))?;
    let mut loaded = FxHashSet::default();
    for id in TaskId::range(graph.commands.len()) {
        let Some(path) =
            graph.commands[id.index()].dyndep.filter(|&path| has_run(graph, id) && loaded.insert(path))
        else {
            continue;
        };
        let name = graph.path(path).to_owned();
        let text = load(top.name, &name).ok_or_else(|| {
            top.refusal(format!(
                "some dependencies of this build are in {}, which is missing; give the whole build folder, or the \
                output of ninja -t graph in place of this file",
                quote(&name)
            ))
        })?;
        merge(graph, File { name: &name, text: &normalize(&text) })?;
    }
    Ok(())
}

fn merge(graph: &mut BuildGraph, file: File<'_>) -> Result<(), FileError> {
    let more = manifest::read(&[file], &|_, _| None)?;
    for command in &more.commands {
        let Some(id) = command.outputs.first().and_then(|&output| graph.producer(more.path(output))) else {
            continue;
        };
        let [outputs, inputs] = [&command.outputs[1..], &command.inputs]
            .map(|paths| paths.iter().map(|&path| graph.intern(more.path(path))).collect::<Vec<_>>());
        graph.complete(id, &outputs, &inputs);
    }
    Ok(())
}
