//! Tests of flow shops, projects with modes or longest waits, PyJobShop's JSON, and the same things in our own.

use topolane::Problem::Plan;
use topolane::{InputFormat, Model, Objective, Options};

use super::shop_tables::{answers, best, value};
use crate::support::{data, files, options, read, refusal};

#[test]
fn a_flow_shop_has_a_row_for_each_machine_or_for_each_job() {
    assert_eq!(value("3 2\n3 5 1\n6 2 2\n"), 12.0);
    let titled = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n\
        2 2 77 9 9\nprocessing times :\n1 4\n2 3\n";
    assert_eq!(value(titled), 8.0);
    assert_eq!(answers("3 2\n3 6\n5 2\n1 2\n", "a flow shop or as an open shop"), [12.0, 10.0]);
    assert_eq!(answers("2 2\n5 8\n6 7\n", "a flow shop or as an open shop"), [20.0, 15.0]);
    let pairs = "2 4\n0 1 1 4 2 4 3 1\n0 4 1 1 2 1 3 4\n";
    assert_eq!(best(pairs, |o| o.input_format = Some(InputFormat::FlowShop)), 12.0);
    assert_eq!(best(pairs, |o| o.same_order = true), 14.0);
    assert_eq!(
        best("3 2\n1 1 5\n5 5 1\n", |o| (o.no_wait, o.objective) = (true, Some(Objective::FlowTime))),
        25.0
    );
    assert!(refusal(Plan, "3 2\n3 5 1\n6 2\n").place().is_some_and(|place| place.line == 3));
}

const MODES: &str = "jobs (incl. supersource/sink ):  3\n- renewable : 1 R\n- nonrenewable : 1 N\n****\n\
    PRECEDENCE RELATIONS:\njobnr. #modes #successors successors\n1 1 1 2\n2 3 1 3\n3 2 0\n****\n\
    REQUESTS/DURATIONS:\njobnr. mode duration R 1 N 1\n-----\n1 1 0 0 0\n2 1 1 9 0\n  2 2 1 5\n  3 6 1 1\n\
    3 1 1 2 4\n  2 3 2 0\n****\nRESOURCEAVAILABILITIES:\nR 1 N 1\n2 6\n****\n";

#[test]
fn a_project_with_modes_keeps_its_budget_and_its_numbers() {
    assert_eq!(value(MODES), 5.0);
    assert_eq!(best(MODES, |o| _ = o.capacities.insert("N1".into(), 9)), 3.0);
    let answer = topolane::solve(Plan, MODES, &options(|o| o.iterations = Some(3000))).unwrap();
    assert_eq!(answer.schedule.iter().map(|row| row.mode).collect::<Vec<_>>(), [None, Some(2), Some(2)]);
    let doubly = MODES.replace("- nonrenewable", "- doubly constrained");
    assert!(refusal(Plan, &doubly).message().contains("doubly constrained"));
}

#[test]
fn a_negative_lag_of_progen_max_is_a_longest_wait() {
    // Task 3 needs the resource between the other two, unless task 2 must start within 3 of task 1.
    let project = |wait: u32| {
        format!(
            "3 1 0 0\n0 1 2 1 3 [0] [0]\n1 1 1 2 [3]\n2 1 2 1 4 [-{wait}] [1]\n3 1 1 4 [3]\n4 1 0\n\
            0 1 0 0\n1 1 1 1\n2 1 1 1\n3 1 3 1\n4 1 0 0\n1\n"
        )
    };
    assert_eq!([4, 3].map(|wait| value(&project(wait))), [5.0, 7.0]);
    assert!(refusal(Plan, &project(4).replace("\n1 1 1 2", "\n1 2 1 2")).message().contains("several modes"));
}

/// Two machines, a crew and a budget, with the given tasks, modes and other fields.
fn pyjobshop(tasks: &str, modes: &[(u32, &str, u32)], rest: &str) -> String {
    let mode = |&(task, held, duration): &(u32, &str, u32)| {
        let (resources, demands) = held.split_once('|').unwrap_or((held, ""));
        format!(
            r#"{{"task": {task}, "resources": [{resources}], "duration": {duration}, "demands": [{demands}], "name": ""}}"#
        )
    };
    format!(
        r#"{{"resources": [{{"type": "machine", "breaks": [], "no_idle": false, "name": "saw"}}, {{"type": "machine", "name": ""}},
            {{"type": "renewable", "capacity": 2, "breaks": [[1, 3]]}}, {{"type": "consumable", "capacity": 5}}],
            "tasks": [{tasks}], "modes": [{}], {rest}}}"#,
        modes.iter().map(mode).collect::<Vec<_>>().join(", ")
    )
}

#[test]
fn pyjobshop_has_windows_breaks_budgets_and_modes_of_several_machines() {
    let plain = r#""constraints": {"consecutive": []}"#;
    let of = |tasks, modes: &[_]| value(&pyjobshop(tasks, modes, plain));
    assert_eq!(of(r#"{"earliest_start": 4, "latest_end": 4398046511104, "job": null}"#, &[(0, "0", 2)]), 6.0);
    assert_eq!(of(r#"{"earliest_end": 9}"#, &[(0, "", 2)]), 9.0);
    assert_eq!(of("{}", &[(0, "2|0", 2)]), 5.0);
    assert_eq!(of(r#"{"allow_breaks": true}"#, &[(0, "0,2|0,1", 2)]), 4.0);
    assert_eq!(of("{}, {}", &[(0, "0,1", 2), (1, "1", 3)]), 5.0);
    assert_eq!(
        of(r#"{"name": "a"}, {"name": "a"}"#, &[(0, "3|4", 1), (0, "0", 7), (1, "3|4", 2), (1, "0", 4)]),
        4.0
    );
    // A mode without a machine is told by its number.
    let input = pyjobshop("{}", &[(0, "0", 3), (0, "", 2)], plain);
    let output = topolane::solve(Plan, &input, &options(|o| o.iterations = Some(99))).unwrap().output;
    assert_eq!(output, "task,machine,start,end,mode\n1,no machine,0,2,2\n");
}

#[test]
fn pyjobshop_has_exact_links_set_ups_sequences_and_weighted_sums() {
    let link = |kind: &str, from, to, delay| {
        format!(r#""{kind}": [{{"task1": {from}, "task2": {to}, "delay": {delay}}}]"#)
    };
    let with = |constraints: &str, objective: &str| {
        let jobs = r#""jobs": [{"tasks": [0], "due_date": 1, "weight": 3}, {"tasks": [1], "release_date": 6, "due_date": 9}]"#;
        let rest = format!(r#"{jobs}, "constraints": {{{constraints}}}, "objective": {{{objective}}}"#);
        value(&pyjobshop("{}, {}", &[(0, "0", 2), (1, "0", 1)], &rest))
    };
    let tardiness = r#""weight_total_tardiness": 1"#;
    assert_eq!(with(&link("end_before_start", 0, 1, 1), tardiness), 3.0);
    assert_eq!(with(&link("end_at_start", 0, 1, 1), tardiness), 12.0);
    assert_eq!(with(&link("start_at_end", 1, 0, -1), tardiness), 12.0);
    assert_eq!(with(&link("start_before_end", 1, 0, -1), tardiness), 12.0);
    assert_eq!(
        with("", r#""weight_makespan": 2, "weight_tardy_jobs": 10, "weight_total_flow_time": 1"#),
        51.0
    );
    let setup = |time| format!(r#"{{"machine": 0, "task1": 0, "task2": 1, "duration": {time}}}"#);
    let setups = format!(r#""setup_times": [{}, {}]"#, setup(1), setup(5));
    assert_eq!(with(&setups, r#""weight_makespan": 1"#), 8.0);
    assert_eq!(with(&setups, r#""weight_makespan": 1, "weight_total_setup_time": 1"#), 9.0);

    let tasks = r#"{}, {"earliest_start": 5}, {"earliest_start": 5}, {}"#;
    let modes = [(0, "0", 5), (1, "0", 1), (2, "1", 1), (3, "1", 5)];
    let same =
        |lists| format!(r#""constraints": {{"same_sequence": [{{"machine1": 0, "machine2": 1, {lists}}}]}}"#);
    assert_eq!(value(&pyjobshop(tasks, &modes, &same(r#""tasks1": null, "tasks2": null"#))), 11.0);
    assert_eq!(value(&pyjobshop(tasks, &modes, &same(r#""tasks1": [0, 1], "tasks2": [3, 2]"#))), 6.0);
}

#[test]
fn what_pyjobshop_has_beyond_the_model_is_refused_by_name() {
    let one = |task: &str, rest: &str| pyjobshop(task, &[(0, "0", 1)], rest);
    let plain = r#""constraints": {}"#;
    for (input, name) in [
        (one(r#"{"optional": true}"#, plain), "optional"),
        (one(r#"{"allow_idle": true}"#, plain), "allow_idle"),
        (one("{}", plain).replace("false", "true"), "no_idle"),
        (one("{}", r#""objective": {"weight_total_earliness": 1}"#), "weight_total_earliness"),
        (one("{}", r#""constraints": {"consecutive": [{"task1": 0, "task2": 0}]}"#), "consecutive"),
        (one("{}", r#""constraints": {"mode_dependencies": [{}]}"#), "mode_dependencies"),
        (
            pyjobshop(
                "{}",
                &[(0, "0", 1), (0, "1", 1)],
                r#""constraints": {"same_sequence": [{"machine1": 0, "machine2": 1}]}"#,
            ),
            "same_sequence",
        ),
    ] {
        let error = refusal(Plan, &input);
        assert!(error.code() == "unsupported-format" && error.message().contains(name), "{error}");
    }
    assert!(refusal(Plan, &pyjobshop("{}", &[(0, "7", 1)], plain)).message().contains("index of a resource"));
}

#[test]
fn the_builder_has_a_method_for_each_constraint() {
    let mut model = Model::new();
    let (oven, money) = (model.add_machine("oven"), model.add_budget("money", 3));
    let [mix, bake, pack] =
        [("mix", 1.0), ("bake", 4.0), ("pack", 1.0)].map(|(name, time)| model.add_task(name, time));
    model.add_mode(bake, oven, None);
    let fast = model.add_mode(bake, oven, 2.0);
    model.add_mode_demand(fast, money, 3.0);
    model.add_demand(pack, money, 1.0);
    model.add_end_before_start(mix, bake).max_lag(1.0);
    model.add_end_before_start(bake, pack);
    model.add_setup_time(None, mix, bake, 0.5);
    model.add_machine_break(oven, 4.0, 5.0);
    model.set_pauses(bake);
    model.add_job("cake", &[mix, bake, pack]).release(1.0).due(6.0).weight(1.5);
    model.add_objective(Objective::Tardiness, 2.0);
    model.add_objective(Objective::Makespan, 0.1);
    model.add_setup_objective(1.0);
    let solution = model.solve(&options(|o| o.iterations = Some(3000))).unwrap();
    assert_eq!((solution.makespan, solution[bake].mode), (8.5, Some(1)));
    assert_eq!([solution.objective, value(&model.to_json())], [8.85; 2]);
}

#[test]
fn a_stored_model_with_every_side_constraint_opens() {
    // "bake" runs from 2 to 7 and "dry" from 9 to 10. The terms are 10, 4.5, 4, 2.5, 23 and 3.
    assert_eq!(value(include_str!("../../fixtures/share/v1.shop-model.json")), 47.0);
}

#[test]
fn the_manual_s_examples_give_what_it_says() {
    let block = |page: &str, title: &str| {
        let section = read(format!("docs/{page}.md")).split(title).nth(1).unwrap().to_owned();
        section.split("```").nth(1).unwrap().split_once('\n').unwrap().1.to_owned()
    };
    let table = |title: &str| block("tables", &format!("## {title}\n"));
    assert_eq!(
        ["A column for each machine", "Set-ups", "Breaks"].map(|title| value(&table(title))),
        [12.0, 15.0, 7.0]
    );
    assert_eq!(best(&table("Release and due dates"), |o| o.machines = Some(1)), 3.0);
    let sizes = [("crew".into(), 2), ("money".into(), 320)];
    assert_eq!(best(&table("Modes and budgets"), |o| o.capacities = sizes.into()), 6.0);
    assert_eq!(value(&block("model", "## Due dates and set-ups")), 5.5);
}

#[test]
fn a_model_refuses_a_shared_id_and_does_not_wait_for_a_last_junction() {
    let model = |rest: &str| {
        format!(r#"{{"topolaneModel": 1, "tasks": [{{"name": "a", "id": "x", "duration": 2}}{rest}}}"#)
    };
    assert!(
        refusal(Plan, &model(r#", {"name": "b", "id": "x", "duration": 1}]"#)).message().contains("id \"x\"")
    );
    assert_eq!(
        value(&model(r#"], "junctions": ["end"], "links": [{"from": "a", "to": "end", "lag": 5}]"#)),
        2.0
    );
    let heavy = model(r#", {"name": "b", "duration": 1e9, "due": 1, "weight": 1e9}]"#);
    assert!(refusal(Plan, &heavy).message().contains("2^53"));
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn every_layout_and_family_reads_back_from_its_json() {
    let mut inputs: Vec<_> =
        ["txt", "mm", "sch"].iter().flat_map(|end| files(&data("shops/layouts"), end)).collect();
    for family in
        std::fs::read_dir(data("models")).unwrap().map(|own| own.unwrap().path()).filter(|own| own.is_dir())
    {
        inputs.extend(
            files(&family, "json").into_iter().filter(|file| file.metadata().unwrap().len() < 170_000),
        );
    }
    for file in inputs {
        let is_open_shop = file.file_name().unwrap().to_string_lossy().starts_with("open");
        let chosen = options(|o| o.input_format = is_open_shop.then_some(InputFormat::OpenShop));
        let json =
            Model::read(&read(&file), &chosen).unwrap_or_else(|error| panic!("{file:?}: {error}")).to_json();
        assert!(Model::read(&json, &Options::default()).unwrap().to_json() == json, "{file:?}");
    }
}
