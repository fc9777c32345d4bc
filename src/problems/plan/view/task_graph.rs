//! The graph of a model, with what an export to DOT needs to keep the model whole.

use super::super::editable::{EditableInput, link_suffix};
use super::outline::duration_in_words;
use crate::graph::{Id, TaskId};
use crate::model::{Link, Model};
use crate::view::{Edge, EdgeKind, Graph, Node};

pub fn graph(model: &Model) -> Graph {
    let node = |task: TaskId| Node {
        name: model.tasks[task].shown_name().into(),
        id: model.tasks[task].label.is_some().then(|| model.tasks[task].name.clone()),
        group: model.group_of[task].first().copied(),
        line: model.tasks[task].line,
        // With dates, the model's durations may be in hours, and lack what is done.
        detail: match model.dates() {
            Some(_) => duration_in_words(model, task),
            None => model.format_ticks(model.durations[task]),
        },
        duration: Some(model.scale.value(model.durations[task])),
        ..Node::default()
    };
    let mut graph = Graph::of(model.tasks.ids().map(node).collect(), &model.dag);
    if !model.modes.all().is_empty() || !model.demands.all().is_empty() {
        add_requirements(model, &mut graph);
    }
    if !model.links.all().is_empty() {
        add_links(model, &mut graph);
    }
    graph
}

fn add_requirements(model: &Model, graph: &mut Graph) {
    let input = EditableInput::of(model);
    for (task, entry) in TaskId::range(input.entries.len()).zip(&input.entries) {
        if let Some(longest) = model.modes[task]
            .iter()
            .map(|mode| mode.duration)
            .max()
            .filter(|&longest| longest > model.durations[task])
        {
            graph.nodes[task.index()].detail += &format!(" to {}", model.format_ticks(longest));
        }
        let lists = [("runs_on", input.runs_on(entry)), ("uses", input.uses(entry))];
        graph.node_attributes.push(lists.into_iter().filter(|list| !list.1.is_empty()).collect());
    }
}

fn add_links(model: &Model, graph: &mut Graph) {
    let has_suffix = |link: &Link| !link_suffix(link.kind, link.lag.into()).is_empty();
    let edge = |link: &Link| Edge {
        from: link.from,
        to: link.to,
        kind: if has_suffix(link) { EdgeKind::Follows } else { EdgeKind::Needs },
    };
    let attributes = |link: &Link| {
        let mut attributes =
            Vec::from_iter((link.delay > 0).then(|| ("delay", model.scale.show(link.delay))));
        if has_suffix(link) {
            attributes.extend([("link", link.kind.code().into()), ("lag", model.scale.show(link.lag))]);
        }
        attributes
    };
    graph.edges = model.links.all().iter().map(edge).collect();
    graph.edge_attributes = model.links.all().iter().map(attributes).collect();
    if model.links.all().iter().any(has_suffix) {
        graph.edge_labels.push("has a lag, or a link SS, FF or SF");
    }
}
