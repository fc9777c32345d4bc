//! Tests of the graph and the timeline, which the public API does not reach.

use crate::Problem;
use crate::problems::Settings;
use crate::session::Session;

#[test]
fn a_wrong_schedule_is_drawn_on_the_regions_of_the_graph() {
    let input = "2 3\n10 20\n1 5 3\n1 15 4\n1 5 1\n0 0\n";
    let output = "Case 1\nAverage turnaround time = 1.00\nProgram 1 runs in region 1 from 0 to 3\n\
        Program 2 runs in region 1 from 3 to 7\nProgram 3 runs in region 2 from 9 to 8\n";
    let session = Session::open(Problem::Partition, input, &Settings::default()).unwrap();
    let (graph, timeline) = (session.graph(0).unwrap(), session.timeline(0, output).unwrap());
    assert_eq!(
        graph.edges.iter().map(|edge| (edge.from.0, edge.to.0)).collect::<Vec<_>>(),
        [(0, 3), (0, 4), (1, 4), (2, 3), (2, 4)]
    );
    assert_eq!(graph.nodes[timeline.lanes[1].node.unwrap().0 as usize].name, "Region 2");
    let bars: Vec<_> = timeline.bars.iter().map(|bar| (bar.end, bar.cause, bar.fault.is_some())).collect();
    assert_eq!(bars, [(3.0, None, false), (7.0, Some(0), true), (9.0, None, true)]);
}

#[test]
fn a_case_that_is_opened_in_plan_has_the_same_optimum() {
    use crate::export::{ExportFormat, export};
    use crate::session::Session;
    use crate::{Objective, Options, Problem};

    for seed in 0..12 {
        let input =
            crate::generate(Problem::Partition, &Options { seed, size: Some(6), ..Options::default() })
                .unwrap();
        let session = Session::open(Problem::Partition, &input, &Options::default().settings()).unwrap();
        let output = crate::solve(Problem::Partition, &input, &Options::default()).unwrap().output;
        let timeline = session.timeline(0, &output).unwrap();
        let table = export(ExportFormat::Tasks, &session.graph(0).unwrap(), &timeline);
        let options =
            Options { objective: Some(Objective::FlowTime), iterations: Some(200), ..Options::default() };
        let answer = crate::solve(Problem::Plan, &table, &options).unwrap();
        let total: f64 = timeline.bars.iter().map(|bar| bar.end).sum();
        assert_eq!(answer.objective, Some(total), "{table}");
    }
}
