//! Imports a Graphviz DOT `digraph`, with a task for each node and a dependency for each arrow.

mod attributes;
mod bazel;
mod entities;
mod ignored_attributes;
mod junctions;
mod label;
mod lexer;
mod log_lines;
mod parser;
mod subgraphs;
#[cfg(test)]
mod tests;

use self::attributes::NEEDS;
use self::entities::decode_entities;
use self::parser::{Graph, Node};
use super::importer::{Importer, Recognition};
use super::name_lists::List;
use super::raw_model::{RawDuration, RawModel, RawTask};
use super::requirements;
use super::words::tidy_name;
use crate::graph::{Id, TaskId};
use crate::model::{DurationPlace, MAX_NAME_BYTES};
use crate::options::{InputFormat, Settings};
use crate::text::{Limit, MAX_BYTES, Parsed, Scanner, Span};

/// A default counts again for every node that has it.
const MAX_LIST_BYTES: Limit = Limit { max: MAX_BYTES, what: "bytes of runs_on and uses" };

pub const IMPORTER: Importer = Importer {
    format: InputFormat::Dot,
    description: "DOT",
    recognition: Recognition::ByMarks(|text| log_lines::find_graph(text).is_some()),
    read,
};

fn read<'a>(scanner: &mut Scanner<'a>, options: &Settings) -> Parsed<RawModel<'a>> {
    let text = scanner.text();
    let start = log_lines::find_graph(text).unwrap_or(0);
    let Graph { name, mut nodes, mut edges, links, has_delays, mut ignored, legend, closing_brace } =
        parser::parse(text, start, options.delays)?;
    log_lines::skip(scanner, Span::new(0, start), "above")?;
    let below = text[closing_brace + 1..].trim_start_matches([' ', ';']);
    log_lines::skip(scanner, Span::new(text.len() - below.len(), text.len()), "below")?;
    if let Some(span) = legend {
        scanner.warn("legend", span, || "skipped this subgraph: it is taken for a legend".into());
    }

    if links.is_empty() && bazel::is_query_graph(&name, &nodes) {
        return bazel::read(scanner, &nodes, &edges);
    }
    let kept_junctions =
        if links.is_empty() { junctions::remove(scanner, &mut nodes, &mut edges) } else { Vec::new() };

    let (mut tasks, mut name_bytes) = (Vec::with_capacity(nodes.len()), 0);
    let (mut lists, mut list_bytes) = (Vec::new(), 0);
    for (id, node) in (0..).map(TaskId).zip(nodes) {
        for (need, list) in
            NEEDS.into_iter().zip(node.attributes.requirements.iter().flat_map(|lists| lists.iter()))
        {
            let Some(list) = list else { continue };
            list_bytes += list.0.len();
            MAX_LIST_BYTES.check(list_bytes, node.id.span)?;
            lists.push((id, need, list.clone()));
        }
        let task = task_of(node, &name, closing_brace);
        name_bytes += task.name.len();
        MAX_NAME_BYTES.check(name_bytes, task.span)?;
        tasks.push(task);
    }
    for task in kept_junctions {
        tasks[task.index()].duration = Some(RawDuration::placeholder());
    }
    if options.reverse {
        edges.iter_mut().for_each(|edge| *edge = (edge.1, edge.0));
    } else if !edges.is_empty() && lists.is_empty() && tasks.iter().all(|task| task.duration.is_none()) {
        // People write durations. A graph without any comes from a tool, and many tools point the other way.
        scanner.warn("reverse", tasks[0].span, || {
            "a -> b is read as \"a runs first\"; reverse the arrows if they point at the dependency, \
            as those of CMake and Terraform do"
                .into()
        });
    }
    let has_durations =
        tasks.iter().any(|task| task.duration.as_ref().is_some_and(|own| !own.is_placeholder()));
    if !has_durations {
        tasks.iter().for_each(|task| ignored.see_label(&task.name, task.span));
    }
    let question = ignored.settle(scanner, options, has_durations || !lists.is_empty()).err();
    let mut raw = RawModel { tasks, dependencies: edges, links, has_delays, question, ..RawModel::default() };
    let lists = lists.iter().map(|&(task, (name, requirement), ref list)| List {
        way: None,
        task,
        requirement,
        share: None,
        may_be_spaced: matches!(name, "runs_on" | "uses"),
        text: &list.0,
        span: list.1,
    });
    requirements::read(text, &mut raw, options, &lists.collect::<Vec<_>>())?;
    Ok(raw)
}

/// A task's name is the text that Graphviz shows in its node, or the node's id if that text is empty.
fn task_of<'a>(Node { id, attributes }: Node<'a>, graph_name: &str, closing_brace: usize) -> RawTask<'a> {
    let shown_id = decode_entities(&id.text);
    let label = attributes.label_text(&shown_id, graph_name).map(|label| tidy_name(&label));
    let duration = attributes.duration();
    RawTask {
        name: label.filter(|label| !label.is_empty()).unwrap_or_else(|| tidy_name(&shown_id)),
        id: Some(id.text.to_string()),
        span: attributes.span.unwrap_or(id.span),
        duration: duration.and_then(|value| value.raw()),
        duration_place: match duration {
            Some(value) if value.is_for_one_node => DurationPlace::DotAttribute(value.span),
            _ => DurationPlace::NewDotStatement { id: id.span, at: closing_brace },
        },
    }
}
