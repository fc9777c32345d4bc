//! Tests the textbook rules on examples whose schedules are published or worked out by hand.

use topolane::Problem::Plan;
use topolane::{Answer, Status};

use crate::support::options;

fn by_rule(rule: &str, machines: u32, input: &str) -> Answer {
    let options =
        options(|o| (o.rule, o.machines, o.delays) = (Some(rule.parse().unwrap()), Some(machines), true));
    topolane::solve(Plan, input, &options).unwrap()
}

#[test]
fn heft_gives_the_schedule_of_its_paper() {
    // Figures 3 and 4 of Topcuoglu, Hariri and Wu, 2002.
    let costs = [
        [14, 16, 9],
        [13, 19, 18],
        [11, 13, 19],
        [13, 8, 17],
        [12, 13, 10],
        [13, 16, 9],
        [7, 15, 11],
        [5, 11, 14],
        [18, 12, 20],
        [21, 7, 16],
    ];
    let edges = "1 2 18,1 3 12,1 4 9,1 5 11,1 6 14,2 8 19,2 9 16,3 7 23,4 8 27,4 9 23,5 9 13,6 8 15,7 10 17,8 10 11,9 10 13";
    let nodes =
        (1..).zip(costs).map(|(task, [a, b, c])| format!("{task} [runs_on=\"P1={a} P2={b} P3={c}\"]\n"));
    let edges = edges.split(',').map(|edge| edge.replacen(' ', "->", 1).replacen(' ', " [delay=", 1) + "]\n");
    let answer = by_rule("heft", 3, &format!("digraph {{\n{}}}", nodes.chain(edges).collect::<String>()));
    let rows = "1,P3,0,9 3,P3,9,28 4,P2,18,26 6,P2,26,42 2,P1,27,40 5,P3,28,38 7,P3,38,49 9,P2,56,68 8,P1,57,62 10,P2,73,80";
    assert_eq!(answer.output.lines().skip(1).collect::<Vec<_>>().join(" "), rows);
    assert_eq!((answer.objective, answer.status), (Some(80.0), Status::Feasible));
}

#[test]
fn each_dispatching_rule_starts_with_another_task() {
    // After "wide" come 12 of work, and after "deep" a path of 9.
    let input = "first,3\nshort,1\nlong,8\nwide,2\ndeep,2\nx,6,wide\ny,6,wide\nz,9,deep\n";
    for (rule, task) in [
        ("input-order", "first"),
        ("shortest-first", "short"),
        ("longest-first", "long"),
        ("most-work-remaining", "wide"),
        ("critical-path", "deep"),
    ] {
        assert!(by_rule(rule, 1, input).output.lines().nth(1).unwrap().starts_with(task), "{rule}");
    }
}

#[test]
fn input_order_shows_graham_s_anomaly() {
    // Graham, 1969: a fourth machine makes the list schedule longer.
    let input = "a,3\nb,2\nc,2\nd,2\ne,4,d\nf,4,d\ng,4,d\nh,4,d\ni,9,a\n";
    assert_eq!(
        [3, 4].map(|machines| by_rule("input-order", machines, input).objective),
        [Some(12.0), Some(15.0)]
    );
}

#[test]
fn an_unknown_rule_is_refused_with_the_known_ones() {
    let error = "hefty".parse::<topolane::Rule>().unwrap_err();
    assert!(error.message().contains("did you mean \"heft\"?"), "{error}");
}
