//! Compares the DOT importer with Graphviz's own `dot -Tjson`, on generated graphs.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use serde_json::Value;

use super::IMPORTER;
use crate::graph::Id;
use crate::import::raw_model::RawTask;
use crate::import::tidy_name;
use crate::options::Settings;
use crate::search::Rng;
use crate::text::Scanner;

const GRAPHS: u64 = 300;
const NODE_IDS: [&str; 10] =
    ["a", "b", "\"a\"", "c1", "_d", "7", "-1.5", "\"e \\\"f\\\"\"", "\"g&amp;\" /* */ + \"é\"", "\"h\\\ni\""];
/// Pieces of labels that mean the same in a record and in any other shape.
const TEXTS: [&str; 16] = [
    "x", "y z", "é", "\\n", "\\l", "\\N", "\\G", "\\\\N", "\\\"", "&eacute;", "&#8594;", "&#x41;",
    "&amp;lt;", "R&D ", "&hearts;", "&nosuch;",
];
const RECORD_ESCAPES: [&str; 5] = ["\\|", "\\{", "\\<", "\\>", "&#124;"];
const HTML_TEXTS: [&str; 10] = [
    "x",
    "y z",
    "&amp;",
    "&euro;",
    "&#160;w",
    "\\N",
    "<b>b</b>",
    "<FONT COLOR=\"red\">r<sub>2</sub></FONT>",
    "<!-- <i> -->c",
    "p<br/>q",
];

/// What a reader makes of a graph: each node's name and duration by its id, and the arrows between ids.
#[derive(Debug, Default, PartialEq)]
struct Reading {
    nodes: BTreeMap<String, (String, Option<String>)>,
    arrows: BTreeSet<(String, String)>,
}

struct Generator(Rng);

impl Generator {
    fn graph(&mut self) -> String {
        format!("{}digraph G {{\n{}}}\n", self.0.pick(&["", "strict "]), self.statements(0))
    }

    fn statements(&mut self, depth: usize) -> String {
        let count = if depth == 0 { 8 } else { self.0.below(4) };
        let mut statement = || {
            let text = match self.0.below(7) {
                0 => format!("node {}", self.attributes()),
                1 => format!("{} {}", self.nodes(), self.attributes()),
                2 => format!("{} -> {} [weight=3]", self.end(depth), self.end(depth)),
                3 => format!("{} -> {} -> {}", self.nodes(), self.end(depth), self.nodes()),
                4 => self
                    .0
                    .pick(&["duration=99", "graph [label=g]", "edge [label=e]", "/* a -> b */ a"])
                    .into(),
                _ => self.end(depth),
            };
            text + self.0.pick(&[";", "\n", " // b\n"])
        };
        (0..count).map(|_| statement()).collect()
    }

    /// An end of an arrow. There are few names, so that subgraphs are often opened again.
    fn end(&mut self, depth: usize) -> String {
        if depth == 3 || self.0.chance(0.3) {
            return self.nodes();
        }
        let header =
            self.0.pick(&["", "subgraph", "subgraph s", "subgraph s", "SubGraph \"s\"", "subgraph t"]);
        format!("{header} {{ {} }}", self.statements(depth + 1))
    }

    /// New nodes show which defaults hold where they appear.
    fn nodes(&mut self) -> String {
        match self.0.below(4) {
            0 => self.0.pick(&NODE_IDS).into(),
            1 => format!("{}:n, {}", self.0.pick(&NODE_IDS), self.0.pick(&NODE_IDS)),
            _ => format!("n{}", self.0.below(1000)),
        }
    }

    fn attributes(&mut self) -> String {
        match self.0.below(9) {
            0 | 1 => format!("[duration={}]", self.0.below(50)),
            2 => format!("[color=red; weight=\"{}\"][duration=\"\"]", self.0.below(50)),
            3 => format!("[shape={}]", self.0.pick(&["box", "record", "Mrecord"])),
            4 => format!("[label=\"{}\"]", self.text(&TEXTS)),
            5 | 6 => format!("[label=\"{}\"]", self.record_fields(0)),
            7 => format!("[label=<{}>]", self.text(&HTML_TEXTS)),
            _ => {
                let [left, right] = [(); 2].map(|()| self.text(&HTML_TEXTS));
                format!("[label=<<table border=\"0\">\n <tr><td>{left}</td><td>{right}</td></tr></table>>]")
            }
        }
    }

    fn record_fields(&mut self, depth: usize) -> String {
        let count = 1 + self.0.below(3);
        let mut field = || match self.0.below(4) {
            0 if depth < 2 => format!("{{{}}}", self.record_fields(depth + 1)),
            1 => format!("<port> {}", self.text(&TEXTS)),
            2 => self.text(&RECORD_ESCAPES),
            _ => self.text(&TEXTS),
        };
        (0..count).map(|_| field()).collect::<Vec<_>>().join("|")
    }

    fn text(&mut self, pieces: &[&'static str]) -> String {
        (0..=self.0.below(3)).map(|_| self.0.pick(pieces)).collect()
    }
}

/// Graphviz draws each styled run of text on its own, so spaces cannot be compared.
fn without_spaces(text: &str) -> String {
    tidy_name(text).replace(' ', "")
}

fn ours(graph: &str) -> Reading {
    let options = Settings::default();
    let raw =
        (IMPORTER.read)(&mut Scanner::new(graph), &options).unwrap_or_else(|e| panic!("{e:?}\n{graph}"));
    let id = |index: usize| raw.tasks[index].id.clone().unwrap();
    let node = |(index, task): (usize, &RawTask<'_>)| {
        (id(index), (without_spaces(&task.name), task.duration.as_ref().map(|value| value.text.to_string())))
    };
    Reading {
        nodes: raw.tasks.iter().enumerate().map(node).collect(),
        arrows: raw.dependencies.iter().map(|(tail, head)| (id(tail.index()), id(head.index()))).collect(),
    }
}

fn theirs(graph: &Value) -> Reading {
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let string = |value: &Value| value.as_str().filter(|text| !text.is_empty()).map(String::from);
    let objects = list(&graph["objects"]);
    let id = |index: &Value| string(&objects[index.as_u64().unwrap() as usize]["name"]).unwrap();
    let node = |node: &Value| {
        let shown: String = list(&node["_ldraw_"]).iter().filter_map(|step| string(&step["text"])).collect();
        let id = id(&node["_gvid"]);
        // A task needs a name, so a node that shows nothing is called by its id.
        let name = if shown.trim().is_empty() { id.clone() } else { shown };
        // We decode an id's entities wherever it is shown. Graphviz does not in an HTML-like label.
        let name = name.replace(&id, &id.replace("&amp;", "&"));
        (id, (without_spaces(&name), string(&node["duration"]).or(string(&node["weight"]))))
    };
    Reading {
        nodes: objects[graph["_subgraph_cnt"].as_u64().unwrap() as usize..].iter().map(node).collect(),
        arrows: list(&graph["edges"]).iter().map(|edge| (id(&edge["tail"]), id(&edge["head"]))).collect(),
    }
}

/// Graphviz's JSON for each graph, or `None` if it is not installed.
fn run_graphviz(graphs: String) -> Option<Vec<Value>> {
    // Osage is the quickest layout that draws every label.
    let mut command = Command::new("dot");
    command.args(["-Kosage", "-Tjson", "-q"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut dot = match command.spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        spawned => spawned.unwrap(),
    };
    let mut stdin = dot.stdin.take().unwrap();
    std::thread::spawn(move || stdin.write_all(graphs.as_bytes()));
    let output = dot.wait_with_output().unwrap();
    assert!(output.status.success(), "dot refused a generated graph");
    Some(serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect())
}

#[test]
fn generated_graphs_have_the_nodes_labels_durations_and_arrows_that_graphviz_finds() {
    let graphs: Vec<String> = (0..GRAPHS).map(|seed| Generator(Rng::new(seed)).graph()).collect();
    let Some(readings) = run_graphviz(graphs.concat()) else {
        // Not `eprintln!`, which the test harness would swallow.
        let _ = writeln!(
            std::io::stderr(),
            "skipped: Graphviz's dot is not on PATH, so DOT is not compared with it"
        );
        return;
    };
    assert_eq!(readings.len(), graphs.len());
    for (graph, reading) in graphs.iter().zip(&readings) {
        assert_eq!(ours(graph), theirs(reading), "{graph}");
    }
}
