//! Tests how DOT and WfFormat files are read.

use topolane::Problem::Plan;

use super::assert_reads;
use crate::support::options;

#[test]
fn dot_is_read_as_graphviz_reads_it() {
    for (input, tasks) in [
        ("digraph { a [duration=2]; b [WEIGHT=\"1.5\"]; a -> b }", "a 0-2 | b 2-3.5"),
        ("strict DiGraph \"x y\" { node [weight=1] a [Duration=\"2m\" weight=9] }", "a 0-2"),
        (
            "// c\n# 1\ndigraph g { /* } */ rankdir=LR; node [weight=1]; a:p:n -> b -> c; }",
            "a 0-1 | b 1-2 | c 2-3",
        ),
        ("digraph { node [weight=1] a -> {b; c -> d} -> e }", "a 0-1 | b 1-2 | c 1-2 | d 2-3 | e 3-4"),
        (
            "digraph { node [weight=1] subgraph s { node [weight=5] a } b; a, b -> c }",
            "a 0-5 | b 0-1 | c 5-6",
        ),
        ("digraph { \"a\" + \"b\" [weight=1, label=\"\\N:\\n\\\"x\\\"\"][shape=box] }", "ab: \"x\" 0-1"),
        ("/*\ndigraph { b }\n*/ digraph { a [weight=1] }; // a -> b\n", "a 0-1"),
        ("digraph { node [weight=25e-2] 1e->b }", "1e 0-0.25 | b 0.25-0.5"),
        ("digraph { 1 [weight=1 label=<<b>R&amp;D</b>>] }", "R&D 0-1"),
    ] {
        assert_reads(input, tasks, "");
    }
    assert_reads("graph,2\n", "graph 0-2", "");
}

#[test]
fn a_subgraph_that_is_opened_again_keeps_its_defaults_and_its_nodes() {
    for (body, tasks) in [
        ("subgraph s { node [weight=10] a } subgraph s { b } a -> b", "a 0-10 | b 10-20"),
        ("subgraph s { a } subgraph s { b } -> c", "a 0-1 | b 0-1 | c 1-2"),
        ("subgraph s { a } node [weight=2] subgraph s { b }", "a 0-1 | b 0-2"),
        (
            "subgraph s { subgraph t { node [weight=3] } } subgraph t { a } subgraph s { subgraph t { b } }",
            "a 0-1 | b 0-3",
        ),
    ] {
        assert_reads(&format!("digraph {{ node [weight=1] {body} }}"), tasks, "");
    }
}

#[test]
fn a_name_is_the_text_that_graphviz_shows() {
    for (node, name) in [
        (r#"a [label="caf&eacute; &#8594; &#x78; &amp;lt; &nosuch; &#0;"]"#, "café → x &lt; &nosuch; &#0;"),
        (r#""R&amp;D""#, "R&D"),
        (r#"a [label="&apos;&#X41;&thetasym; &a&lt; &; &x&apos;"]"#, "'Aϑ &a< &; &x'"),
        ("a [label=<<b>R&amp;D</b>&#160;x<sub>2</sub>>]", "R&D x2"),
        ("a [label=<<table><tr><td>x</td><td>y<BR/>z<!-- <i> --></td></tr></table>>]", "x y z"),
        (r#"a [shape=record label="{<in> compile|<out> main.o}"]"#, "compile main.o"),
        (r#"a [label="<f> x\|y|\N"] a [shape=Mrecord]"#, "x|y a"),
        (r#"a [shape=record label="<f>|<g>"]"#, "a"),
        (r#"a [shape=box label="{<f> x|y}"]"#, "{<f> x|y}"),
    ] {
        assert_reads(&format!("digraph {{ node [weight=1] {node} }}"), &format!("{name} 0-1"), "");
    }
}

#[test]
fn what_is_missing_or_ignored_in_dot_gets_a_warning() {
    for (input, tasks, warning) in [
        ("digraph { a -> b }", "a 0-1 | b 1-2", "no durations, so every task takes 1"),
        ("digraph { a -> b [weight=9] }", "a 0-1 | b 1-2", "no durations, so every task takes 1"),
        (
            "Building DAG of jobs...\ndigraph { a [weight=2] }",
            "a 0-2",
            "\"Building DAG of jobs...\" above the graph",
        ),
        ("digraph { a [weight=2] };\n\nBUILD \"OK in 1s\n", "a 0-2", "in 1s\" below the graph"),
        ("digraph { app -> lib }", "app 0-1 | lib 1-2", "reverse the arrows if they point at the dependency"),
        ("digraph { subgraph clusterLegend { x -> y } a [weight=2] }", "a 0-2", "taken for a legend"),
        ("digraph { subgraph clusterLegend { {x {y}} x -> y } a [weight=2] }", "a 0-2", "taken for a legend"),
        ("digraph { a [Weight=1, Start=4, Processor=0] }", "a 0-1", "skipped the schedule"),
        (
            "digraph { node [label=cc weight=1] a -> b }",
            "cc (a) 0-1 | cc (b) 1-2",
            "several tasks are called",
        ),
    ] {
        assert_reads(input, tasks, warning);
    }
}

#[test]
fn arrows_can_be_reversed() {
    let reversed = options(|o| (o.reverse, o.machines) = (true, Some(1)));
    let answer = topolane::solve(Plan, "digraph { app -> lib }", &reversed).unwrap();
    assert_eq!(answer.output, "task,machine,start,end\nlib,1,0,1\napp,1,1,2\n");
}

#[test]
fn wfformat_is_read_in_its_new_layout_and_its_old() {
    let new = r#"{"workflow": {
        "specification": {"tasks": [
            {"id": "a", "name": "same", "children": ["b"]}, {"id": "b", "name": "same"}, {"id": "c", "parents": ["b"]}]},
        "execution": {"tasks": [
            {"id": "c", "runtimeInSeconds": 1.125, "coreCount": 8},
            {"id": "b", "runtimeInSeconds": 0}, {"id": "a", "runtimeInSeconds": 2e-1}]}}}"#;
    assert_reads(new, "a 0-0.2 | b 0.2-0.2 | c 0.2-1.325", "ignores core counts");
    let old = r#"{"workflow": {"jobs": [
        {"name": "a", "id": "1", "runtime": 2, "parents": []}, {"name": "b\u00a0c", "runtime": 1, "parents": ["a"]}]}}"#;
    assert_reads(&old.replace(r#"["a"]"#, r#"["1"]"#), "a 0-2 | b c 2-3", "");
    assert_reads(old, "a 0-2 | b c 2-3", "");
}
