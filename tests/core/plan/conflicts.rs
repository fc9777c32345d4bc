//! Plans that are impossible, plans for which nothing is found in time, and ties between optimal schedules.

use serde_json::json;
use topolane::Problem::Plan;
use topolane::{Error, ErrorKind, Status};

use crate::support::options;

/// No two can overlap, and each order of them is too late. Only a search shows that.
const NO_ORDER_FITS: &str = "task,duration,runs_on,release,latest_end\n\
    free,1,oven,,30\nlong,4,oven,,6\nshort,2,oven,2,4\nother,1,mixer,,1\n";

fn refusal(input: &str, iterations: u64, threads: usize) -> Error {
    let options = options(|o| (o.iterations, o.threads) = (Some(iterations), Some(threads)));
    topolane::solve(Plan, input, &options).unwrap_err()
}

#[track_caller]
fn assert_conflict(error: &Error, line: usize, clauses: &str) {
    assert_eq!(
        (error.kind(), error.place().map(|place| place.line)),
        (ErrorKind::Infeasible, Some(line)),
        "{error}"
    );
    assert_eq!(
        error.message().strip_prefix("no schedule is possible, since these conflict: "),
        Some(clauses)
    );
}

#[test]
fn an_evident_conflict_is_named_without_a_step() {
    for (input, line, clauses) in [
        (
            "task,duration,runs_on,latest_end\nidle,2,oven,\nbake,4,oven,5\nroast,3,oven,6\nstir,1,mixer,1\n",
            3,
            "\"bake\" (takes 4) must end by 5; \"roast\" (takes 3) must end by 6; \"oven\" runs 1 task at a time",
        ),
        (
            "task,duration,needs,release,latest_end\na,2h,,1h,\nb,1h,,,\nc,3h,a b,,5h\n",
            4,
            "\"a\" (takes 2 h) cannot start before 1 h; \"a\" comes before \"c\" (takes 3 h); \"c\" must end by 5 h",
        ),
        (
            "task,duration,needs,max_lag\na,1,,\nb,5,a,\nc,1,a b,2\n",
            2,
            "\"a\" (takes 1) comes before \"b\" (takes 5); \"b\" comes before \"c\" (takes 1); \
            \"c\" must start at most 2 after \"a\" ends",
        ),
    ] {
        assert_conflict(&refusal(input, 0, 1), line, clauses);
    }
}

#[test]
fn a_large_plan_is_refused_without_a_step_and_with_a_short_message() {
    let rows = (0..5000).map(|task| format!("t{task},2,oven,{}\n", if task < 4000 { 7999 } else { 20_000 }));
    let error = refusal(&format!("task,duration,runs_on,latest_end\n{}", rows.collect::<String>()), 0, 1);
    assert!(error.message().contains("; (3987 more); ") && error.message().len() < 700, "{error}");
}

#[test]
fn a_budget_below_the_least_spending_and_a_task_between_no_breaks_are_named() {
    let model = |resource, latest_end| {
        let mode = |task, duration, demand| json!({"task": task, "resources": [0], "duration": duration, "demands": [demand]});
        let task = json!({"name": "pour", "latest_end": latest_end});
        json!({"jobs": [], "resources": [resource], "tasks": [task, {"name": "set"}], "modes": [mode(0, 4, 5), mode(0, 6, 3), mode(1, 1, 3)], "constraints": {},
            "objective": {"weight_makespan": 1}}).to_string()
    };
    let cash = json!({"name": "cash", "type": "consumable", "capacity": 5, "breaks": []});
    assert_conflict(
        &refusal(&model(cash, 99), 0, 1),
        1,
        "the budget \"cash\" is 5; the tasks need at least 6",
    );
    let crew = json!({"name": "crew", "type": "renewable", "capacity": 5, "breaks": [[3, 4], [7, 8]]});
    let clauses = "\"crew\" has breaks; \"pour\" (takes 4 or more) must end by 11";
    assert_conflict(&refusal(&model(crew, 11), 0, 1), 1, clauses);
}

#[test]
fn a_conflict_that_needs_a_search_is_narrowed_down_and_is_no_lack_of_time() {
    let clauses = "\"long\" (takes 4) must end by 6; \"short\" (takes 2) cannot start before 2; \
        \"short\" must end by 4; \"oven\" runs 1 task at a time";
    let others: String = (0..1500).map(|task| format!("t{task},1,oven,,\n")).collect();
    assert_conflict(&refusal(&format!("{NO_ORDER_FITS}{others}"), 500, 1), 3, clauses);
    for threads in [1, 2] {
        assert_conflict(&refusal(NO_ORDER_FITS, 500, threads), 3, clauses);
        let error = refusal(NO_ORDER_FITS, 0, threads);
        assert_eq!((error.kind(), error.code()), (ErrorKind::NothingFound, "nothing-found"));
    }
}

#[test]
fn the_search_goes_on_to_the_shortest_of_the_optimal_schedules() {
    // Nothing is late in any order. The longest first takes 7 on two machines, and the shortest schedule 6.
    let input = "task,duration,due\na,3,50\nb,3,50\nc,2,50\nd,2,50\ne,2,50\n";
    let figures = |iterations, threads| {
        let options =
            options(|o| (o.machines, o.iterations, o.threads) = (Some(2), Some(iterations), Some(threads)));
        let answer = topolane::solve(Plan, input, &options).unwrap();
        assert!(answer.iterations < 1000);
        (answer.status, answer.objective, answer.makespan, answer.may_shorten)
    };
    assert_eq!(figures(0, 1), (Status::Optimal, Some(0.0), Some(7.0), true));
    assert_eq!(
        [1, 2].map(|threads| figures(100_000, threads)),
        [(Status::Optimal, Some(0.0), Some(6.0), false); 2]
    );
}
