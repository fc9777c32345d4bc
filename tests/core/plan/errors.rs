//! Tests the errors for inputs that cannot be read.

use topolane::Problem::{Install, Plan};

use crate::support::{assert_refused, refusal};

#[test]
fn an_error_gives_its_place_and_its_cause() {
    for (input, place, words) in [
        ("task,duration\na,soon\n", (2, 3), "expected a duration of 0 or more"),
        ("task,duration\na,-1\n", (2, 3), "found \"-1\""),
        ("task,duration\na,1:75:00\n", (2, 3), "expected a duration"),
        ("task,duration\na,1h3\n", (2, 3), "expected a duration"),
        ("task,duration\na,1h75\n", (2, 3), "expected a duration"),
        ("task,duration\na,1d12\n", (2, 3), "expected a duration"),
        ("task,duration\na,P1M\n", (2, 3), "expected a duration"),
        ("task,duration\na,P1T5S\n", (2, 3), "expected a duration"),
        ("task,duration\na,1-02:30\n", (2, 3), "expected a duration"),
        ("task,duration\na,-1 days +23:59:00\n", (2, 3), "expected a duration"),
        ("task,duration\na,2026-01-05 10:00:00\n", (2, 3), "expected a duration"),
        ("id,time,deps\n1,1,\n2,1,0 1\n", (3, 5), "unknown task \"0\""),
        ("task,duration,needs\na,,\n", (2, 2), "\"a\" has no duration"),
        ("task,duration\n,3\n", (2, 1), "this row has no task name"),
        ("task,duration\na,1,5\n", (2, 5), "expected 2 cells as in the header"),
        ("build,1\ntest,2,\"build, biuld\"\n", (2, 16), "unknown task \"biuld\"; did you mean \"build\"?"),
        ("a,1,b\nb,1,a\n", (1, 1), "a -> b -> a"),
        ("a,1\na,2\n", (2, 1), "listed twice (first on line 1)"),
        ("a,1\na,1\n", (2, 1), "listed twice"),
        ("x,1\na,1,x\na,2,x\n", (3, 1), "listed twice"),
        ("task,time,deps\na,1\nb,1,a\nc,1,1\n", (4, 5), "give them a column \"ID\""),
        ("[{\"task\": \"a\"}]", (1, 1), "this JSON is of no kind that is known"),
        ("PK\0\0", (1, 3), "save it as CSV"),
        ("digraph { subgraph clusterLegend { a", (1, 37), "found the end of the text"),
        ("a,1\n\"b,2\n", (2, 1), "this quote is never closed"),
        ("id,name,time,deps\n1,x,1\n2,x,1\n3,y,1,x\n", (4, 7), "several tasks are called \"x\"; use an id"),
        ("task,duration\n", (1, 14), "the input has no tasks"),
        ("a,9007199254740991\nb,1\n", (2, 3), "would pass the limit"),
        ("a,1e400\n", (1, 3), "would pass the limit"),
        ("graph { a -- b }", (1, 1), "expected a digraph"),
        ("digraph { a -> }", (1, 16), "expected a node after the arrow"),
        ("digraph { a -> b", (1, 17), "found the end of the text"),
        ("digraph { my-app }", (1, 13), "a name with a hyphen needs double quotes"),
        ("digraph { a [weight=x] }", (1, 21), "expected a duration"),
        ("digraph { a } digraph { b }", (1, 15), "one graph only"),
        ("digraph { a }\nb [weight=2]\n}", (2, 1), "one graph only"),
        ("x -> y\ndigraph { a }", (1, 1), "one graph only"),
        ("digraph { a -> a }", (1, 11), "a -> a"),
        ("{\"workflow\":\n {\"tasks\": [}}", (2, 13), "this is not valid JSON"),
        ("{\"name\": 1}", (1, 1), "dbt's manifest.json"),
        ("{\"workflow\": {\"tasks\": 3}}", (1, 24), "expected an array, found \"3\""),
        (
            "{\"workflow\": {\"tasks\": [{\"name\": \"a\", \"parents\": [\"z\"]}]}}",
            (1, 52),
            "unknown task \"z\"",
        ),
    ] {
        assert_refused(Plan, input, place, words);
    }
}

#[test]
fn other_text_is_not_taken_for_a_task_graph() {
    for text in [
        "Hello, world",
        "Dear all,\nthe build takes 5 minutes, sadly.\n",
        "name,age\nBob,30\n",
        "42\n",
        "1\n3\n2\nA 3\nB 5\n",
        "1\n3\n2\nA\t3\nB\t5\n",
        "2\t4\n40\t60\n1\t35\t4\n",
        "INSTALL\ta\nREMOVE\n",
    ] {
        assert!(refusal(Plan, text).place().is_some());
        assert!(!refusal(Install, text).message().contains("for plan"), "{text}");
    }
    assert!(refusal(Plan, "task,machine,start,end\na,1,0,2\n").message().contains("an output of plan"));
}
