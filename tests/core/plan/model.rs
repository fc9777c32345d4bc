//! Tests the model: its builder, its JSON, and that every input means the same once it is written in that.

use std::ops::ControlFlow::{Break, Continue};

use topolane::Problem::{Install, Plan};
use topolane::{Answer, ErrorKind, InputFormat, Model, Options, Rule, Status, TimeUnit};

use super::benchmark_formats::PSPLIB;
use crate::support::{assert_refused, check, data, options, read, solve};

const WORKSHOP: &str = include_str!("../../fixtures/share/v1.model.json");
const BUILD: &str = include_str!("../../fixtures/share/v1.build-model.json");

fn steps(iterations: u64) -> Options {
    options(|o| o.iterations = Some(iterations))
}

#[test]
fn the_builder_writes_the_stored_model_and_gives_each_task_its_row() {
    let mut model = Model::new();
    model.set_unit(TimeUnit::Hours);
    model.set_hours_per_day(7.5);
    let (saw, bench) = (model.add_machine("saw"), model.add_pool("bench", 2));
    let (ann, crew) = (model.add_person("Ann"), model.add_resource("crew", 3));
    let (cut, sand) = (model.add_task("cut", None), model.add_task("sand", 2.0));
    let (paint, pack) = (model.add_task("paint", 4.0), model.add_task("pack", 1.0));
    model.set_group(cut, "wood");
    model.set_group(sand, "wood");
    model.add_mode(cut, saw, 3.0);
    model.add_mode(cut, bench, 4.5);
    model.add_mode(sand, bench, None);
    model.add_demand(sand, ann, 0.5);
    model.add_demand(paint, ann, 1.0);
    model.add_demand(paint, crew, 2.0);
    model.add_end_before_start(cut, sand).delay(1.0);
    model.add_start_before_start(sand, paint).lag(1.0);
    model.add_end_before_end(paint, pack).lag(2.0);
    model.add_start_before_end(cut, pack).lag(-1.0);
    assert_eq!(model.to_json(), WORKSHOP);

    // The saw and the delay take 4, Ann sands and then paints until 10, and packing ends 2 later.
    let solution = model.solve(&steps(500)).unwrap();
    assert_eq!((solution.makespan, solution.status, &*solution.warnings), (12.0, Status::Optimal, &[][..]));
    let times = [cut, sand, paint, pack].map(|task| (solution[task].start, solution[task].end));
    assert_eq!(times, [(0.0, 3.0), (4.0, 6.0), (6.0, 10.0), (11.0, 12.0)]);
    assert_eq!([&solution[cut].machine, &solution[sand].machine], ["saw", "bench"]);
    assert!(check(Plan, WORKSHOP, &solution.output).accepted);
}

#[test]
fn the_stored_models_are_read_whole() {
    for stored in [WORKSHOP, BUILD] {
        assert_eq!(Model::read(stored, &Options::default()).unwrap().to_json(), stored);
    }
    let report = topolane::report(BUILD, &steps(10)).unwrap();
    assert_eq!((report.tasks, report.makespan, report.recorded), (3, 6.0, Some(6.5)));
}

#[test]
fn a_model_that_was_read_can_be_added_to() {
    let mut model = Model::read("late,1,early\nearly,2\n", &options(|o| o.machines = Some(1))).unwrap();
    let (extra, late) = (model.add_task(" one  more ", 4.0), model.task("late").unwrap());
    model.add_end_before_start(late, extra);
    let solution = model.solve(&steps(10)).unwrap();
    assert_eq!([solution[late].start, solution[extra].start], [2.0, 3.0]);
    assert_eq!(solution[extra].task, "one more");
}

#[test]
fn options_apply_to_a_model_as_to_any_input() {
    let makespan = |change: fn(&mut Options)| {
        let mut options = steps(500);
        change(&mut options);
        topolane::solve(Plan, WORKSHOP, &options).unwrap().objective.unwrap()
    };
    assert_eq!(makespan(|o| o.unit = Some(TimeUnit::Days)), 1.6);
    assert_eq!(makespan(|o| (o.unit, o.hours_per_day) = (Some(TimeUnit::Days), Some(6.0))), 2.0);
    assert_eq!(makespan(|o| o.capacities = [("Ann".into(), 2)].into()), 11.0);
}

#[test]
fn a_built_model_is_validated() {
    let refusal = |change: fn(&mut Model)| {
        let mut model = Model::read(WORKSHOP, &Options::default()).unwrap();
        change(&mut model);
        model.solve(&steps(0)).unwrap_err()
    };
    fn ends(model: &Model) -> [topolane::TaskId; 2] {
        ["cut", "pack"].map(|name| model.task(name).unwrap())
    }
    assert_eq!(refusal(|m| _ = m.add_end_before_start(ends(m)[1], ends(m)[0])).code(), "cycle");
    assert_eq!(
        refusal(|m| m.add_demand(ends(m)[0], m.resource("crew").unwrap(), 4.0)).kind(),
        ErrorKind::Infeasible
    );
    assert!(refusal(|m| _ = m.add_task("cut", 1.0)).message().contains("listed twice"));
    assert!(refusal(|m| _ = m.add_machine("saw")).message().contains("twice"));
    assert!(refusal(|m| _ = m.add_task("x", f64::INFINITY)).message().contains("a number"));
    assert!(
        refusal(|m| _ = m.add_end_before_end(ends(m)[0], ends(m)[1]).lag(f64::NAN))
            .message()
            .contains("a number")
    );
    assert!(refusal(|m| m.set_machine_count(2)).message().contains("not both"));
    assert!(Model::new().solve(&steps(0)).unwrap_err().message().contains("no tasks"));
}

#[test]
fn what_is_wrong_in_the_json_is_refused_at_its_place() {
    // Each is the text to replace, and its replacement, in which `^` stands before the place.
    for (stored, old, new, words) in [
        (WORKSHOP, r#""unit""#, r#""^units""#, r#"unknown field "units" (did you mean "unit"?)"#),
        (WORKSHOP, r#""pack", "duration""#, r#""pack", "^dew": 3, "duration""#, r#"unknown field "dew""#),
        (WORKSHOP, r#""bench"}"#, r#""bench", "^setup": 1}"#, "unknown field"),
        (WORKSHOP, r#""amount": 2"#, r#""^amounts": 2"#, "unknown field"),
        (WORKSHOP, r#""capacity": 3"#, r#""^shifts": []"#, "unknown field"),
        (WORKSHOP, r#""delay""#, r#""^minLag""#, "unknown field"),
        (BUILD, r#""makespan""#, r#""^length""#, "unknown field"),
        (BUILD, r#""partial""#, r#""^whole""#, "unknown field"),
        (WORKSHOP, r#""delay": 1"#, r#""delay": 1, "^delay": 2"#, "twice"),
        (WORKSHOP, r#""topolaneModel": 1"#, r#""jobs": [], "topolaneModel": ^2"#, "newer Topolane"),
        (WORKSHOP, r#"{"name": "pack", "duration": 1}"#, r#"^{"name": "pack"}"#, r#"needs a "duration""#),
        (WORKSHOP, r#"{"machine": "saw", "duration": 3}"#, r#"^{"machine": "saw"}"#, r#"needs a "duration""#),
        (WORKSHOP, r#""duration": 4,"#, r#""duration": ^"4","#, "a number"),
        (WORKSHOP, r#""duration": 4,"#, r#""duration": ^-4,"#, "0 or more"),
        (WORKSHOP, r#""lag": 2"#, r#""lag": ^null"#, "a number"),
        (WORKSHOP, r#""amount": 0.5"#, r#""amount": ^0.00001"#, "an amount"),
        (WORKSHOP, r#"[{"machine": "bench"}]"#, "^[]", "empty"),
        (WORKSHOP, r#""machine": "saw""#, r#""machine": "^sow""#, "saw"),
        (WORKSHOP, r#""to": "sand""#, r#""to": "^send""#, "sand"),
        (WORKSHOP, r#"{"name": "crew""#, r#"{"name": "^Ann""#, "listed twice"),
        (WORKSHOP, r#""capacity": 2"#, r#""capacity": ^0"#, "a whole number from 1"),
        (WORKSHOP, r#""SS""#, r#"^"SX""#, "FS, SS, FF, SF"),
        (WORKSHOP, r#""h""#, r#"^"fortnight""#, "unknown unit"),
        (WORKSHOP, "7.5", "^25", "hours per day"),
        (WORKSHOP, r#""duration": 1}"#, r#""duration": 1, "recordedStart": ^0}"#, "recorded"),
        (BUILD, r#""chosen": true"#, r#""delay": ^1"#, "junction"),
    ] {
        let marked = stored.replacen(old, new, 1);
        let before = marked.split('^').next().unwrap();
        let place = (before.split('\n').count(), before.rsplit('\n').next().unwrap().len() + 1);
        assert_refused(Plan, &marked.replace('^', ""), place, words);
    }
}

#[test]
fn a_model_is_recognised_whatever_its_order_and_its_names() {
    let sorted =
        r#"{"tasks":[{"duration":1.500,"name":"traceEvents","id":"otherData"}],"topolaneModel":1.0}"#;
    assert_eq!(solve(Plan, sorted, 0).objective, Some(1.5));
    let any_machine = r#"{"topolaneModel":1,"machines":[{"name":"m"}],"tasks":[{"name":"a","duration":1},{"name":"b","duration":2}]}"#;
    assert_eq!(solve(Plan, any_machine, 10).objective, Some(3.0));
}

/// The JSON needs no option, and gives the same answer, verdicts and findings.
fn assert_same_as_json(input: &str, options: &Options, reports: bool) {
    let name = &input[..input.char_indices().nth(300).map_or(input.len(), |(at, _)| at)];
    let json = Model::read(input, options).unwrap_or_else(|error| panic!("{error}\n{name}")).to_json();
    let (mut options, plain) = (options.clone(), steps(5));
    options.iterations = plain.iterations;
    let figures = |answer: Answer| (answer.output, answer.schedule, answer.objective, answer.bound);
    let own = figures(topolane::solve(Plan, input, &options).unwrap());
    assert_eq!(figures(topolane::solve(Plan, &json, &plain).unwrap()), own, "{name}");
    assert_eq!(Model::read(&json, &plain).unwrap().to_json(), json, "{name}");

    let row = |row: &topolane::ScheduleRow| {
        format!("\"{}\",\"{}\",0,{}\n", row.task.replace('"', "\"\""), row.machine, row.end - row.start)
    };
    for output in [own.0.clone(), own.1.iter().map(row).collect()] {
        let [source, written] = [(input, &options), (&json, &plain)].map(|(input, options)| {
            let verdict = topolane::check(Plan, input, &output, options).unwrap();
            (verdict.objective, verdict.violation.map(|violation| (violation.rule, violation.tasks)))
        });
        assert_eq!(written, source, "{name}");
    }
    if reports {
        let [source, written] = [(input, &options), (&json, &plain)].map(|(input, options)| {
            let mut report = topolane::report(input, options).unwrap();
            report.warnings.clear();
            serde_json::to_string(&report).unwrap()
        });
        assert_eq!(written, source, "{name}");
    }
}

#[test]
fn a_built_model_has_dates_leave_and_progress() {
    let mut model = Model::new();
    model.set_start("2027-03-01");
    model.set_workdays("mon-thu");
    model.add_holiday("2027-03-02");
    let ann = model.add_person("Ann");
    model.add_leave(ann, "2027-03-08");
    let (sand, paint) = (model.add_task("sand", 4.0), model.add_task("paint", 3.0));
    model.set_complete(sand, 0.5);
    model.set_estimate(paint, 2.0, 3.0, 7.0);
    model.set_release_date(paint, "2027-03-04");
    model.set_due_date(paint, "2027-03-09");
    model.add_demand(paint, ann, 1.0);
    let solution = model.solve(&Options::default()).unwrap();
    assert_eq!((solution[paint].end_date.as_deref(), solution.objective), (Some("2027-03-10T17:00"), 1.0));
}

#[test]
fn a_fault_in_the_dates_or_the_outline_of_a_model_is_named() {
    for (top, task, words) in [
        ("", r#", "due": "2027-03-01""#, "needs the model's \"start\""),
        (r#""start": "1.3.2027","#, "", "year first"),
        (r#""start": "2027-03-01","#, r#", "calendar": "Night""#, "Night"),
        ("", r#", "complete": 50"#, "a share from 0 to 1"),
        ("", r#", "estimate": [3, 2, 4]"#, "which rise"),
        (r#""outline": [{"name": "a", "level": 2}],"#, "", "more than one below"),
        (r#""outline": [{"name": "a", "level": 1}, {"name": "a", "level": 1}],"#, "", "no other row has"),
        (r#""outline": [{"name": "a", "level": 1, "links": [{"from": 2}]}],"#, "", "no such row"),
    ] {
        let json =
            format!(r#"{{"topolaneModel": 1, {top} "tasks": [{{"name": "a", "duration": 2{task}}}]}}"#);
        let error = Model::read(&json, &Options::default()).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn every_generated_shape_means_the_same_as_json() {
    let unknown = topolane::generate(Plan, &options(|o| o.shape = Some("?".into()))).unwrap_err();
    for shape in unknown.message().split_once("the choices are ").unwrap().1.split(", ") {
        for seed in 0..3 {
            let options = options(|o| {
                (o.seed, o.size, o.shape) = (seed, Some(12), Some(shape.into()));
                (o.delays, o.machines) = (shape == "delays", (seed > 0).then_some(3));
            });
            let input = topolane::generate(Plan, &options).unwrap();
            let mut reading = options;
            reading.seed = 0;
            assert_same_as_json(&input, &reading, false);
        }
    }
}

#[test]
fn every_format_means_the_same_as_json() {
    for &format in InputFormat::ALL {
        let input = match format.name() {
            "dot" => r#"digraph { a [weight=1.5 label="x"]; b [weight=2 label="x"]; a -> b [weight=3] }"#,
            "model" => BUILD,
            "wfformat" => {
                r#"{"workflow": {"specification": {"tasks": [{"id": "1", "name": "fetch"}, {"id": "2", "name": "use",
                "parents": ["1"]}]}, "execution": {"makespanInSeconds": 9, "tasks": [{"id": "1", "runtimeInSeconds": 2},
                {"id": "2", "runtimeInSeconds": 3}]}}}"#
            }
            "psplib" => PSPLIB,
            "jobshop" => "2 2\n0 3 1 2\n1 2 0 4\n",
            "pyjobshop" => {
                r#"{"resources": [{"type": "machine"}], "tasks": [{}, {"earliest_start": 1}],
                "modes": [{"task": 0, "resources": [0], "duration": 2}, {"task": 1, "resources": [], "duration": 3}]}"#
            }
            "progen" => "1 1 0 0\n0 1 1 1 [0]\n1 1 1 2 [3]\n2 1 0\n0 1 0 0\n1 1 3 1\n2 1 0 0\n1\n",
            "flowshop" => "3 2\n3 5 1\n6 2 2\n",
            "openshop" => "2 2\n5 4\n3 5\n",
            "flexible" => "2 2 1.5\n2 2 1 3 2 9 1 2 2\n2 1 2 2 1 1 4\n",
            "patterson" => "4 2\n3 1\n0 0 0 2 2 3\n3 2 1 1 4\n4 2 0 1\n4\n0 0 0 0\n",
            "stg" => "2\n0 0 0\n1 3 1 0\n2 4 1 1\n3 0 1 2\n",
            "table" => {
                "id,task,duration,predecessors,assignee\n1,=dig,2 days,,Ann[33%]\n2,pour,4h,1SS+1d,Ann\n"
            }
            "mspdi" => include_str!("../../fixtures/projects/outline.xml"),
            "gan" => include_str!("../../fixtures/projects/kitchen.gan"),
            "mermaid" => include_str!("../../fixtures/written/site.mmd"),
            "jira" => include_str!("../../fixtures/projects/jira.csv"),
            "asana" => include_str!("../../fixtures/projects/asana.csv"),
            other => panic!("{other} needs an example here"),
        };
        assert_same_as_json(input, &options(|o| (o.input_format, o.delays) = (Some(format), true)), true);
    }
}

#[test]
fn settings_summaries_and_builds_mean_the_same_as_json() {
    let pools = "task,duration,runs_on,uses\na,1d,saw,crew=2\nb,3h,saw,crew=3\nc,1d,saw,\n";
    let settings = options(|o| {
        o.capacities = [("saw".into(), 2), ("crew".into(), 4)].into();
        (o.unit, o.hours_per_day) = (Some(TimeUnit::Hours), Some(7.5));
    });
    assert_same_as_json(pools, &settings, true);

    let phase = |name: &str, link: &str, count: usize| {
        let rows = (0..count).map(|task| format!("{name}{task},2,{}\n", 1 + task % 3));
        format!("{name},1,,{link}\n{}", rows.collect::<String>())
    };
    for (link, count, field) in [("a SS+2", 3, "chosen"), ("a FS+2", 1500, "junctions")] {
        let input = format!(
            "Name,Outline Level,Duration,Predecessors\n{}{}",
            phase("a", "", count),
            phase("b", link, count)
        );
        let options = options(|o| o.machines = (count < 10).then_some(2));
        assert!(Model::read(&input, &options).unwrap().to_json().contains(field), "{field}");
        assert_same_as_json(&input, &options, false);
    }

    for names in
        ["build.ninja ninja_log", "cargo-timing.html", "manifest.json run_results.json", "turbo.json"]
    {
        let texts: Vec<_> =
            names.split(' ').map(|name| (name, read(format!("tests/fixtures/builds/{name}")))).collect();
        let files: Vec<_> = texts.iter().map(|(name, text)| (*name, text.as_str())).collect();
        assert_same_as_json(&topolane::extract(&files).unwrap(), &Options::default(), true);
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn real_inputs_mean_the_same_as_json() {
    let (mut folders, mut count) = (["faults", "graphs", "shops"].map(data).to_vec(), 0);
    while let Some(folder) = folders.pop() {
        let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        folders.extend(paths.iter().filter(|path| path.is_dir()).cloned());
        let texts = paths.iter().filter_map(|path| std::fs::read_to_string(path).ok());
        let is_plan = |text: &String| text.len() < 20_000 && topolane::solve(Plan, text, &steps(5)).is_ok();
        for input in texts.filter(is_plan).take(12) {
            assert_same_as_json(&input, &Options::default(), false);
            count += 1;
        }
    }
    assert!(count > 30, "{count}");
}

#[test]
fn an_answer_s_schedule_has_its_names_as_they_are() {
    let options = options(|o| (o.machines, o.rule) = (Some(1), Some(Rule::ShortestFirst)));
    let answer = topolane::solve(Plan, "task,duration\n\"=a, b\",2\nc,0.5\n", &options).unwrap();
    let rows: Vec<_> =
        answer.schedule.iter().map(|row| (&*row.task, &*row.machine, row.start, row.end)).collect();
    assert_eq!(rows, [("c", "1", 0.0, 0.5), ("=a, b", "1", 0.5, 2.5)]);
}

#[test]
fn a_callback_gets_each_improvement_and_can_stop_the_search() {
    let input =
        topolane::generate(Plan, &options(|o| (o.size, o.shape) = (Some(60), Some("jobshop".into()))))
            .unwrap();
    let model = Model::read(&input, &Options::default()).unwrap();
    for threads in [1, 2] {
        let (mut options, mut heard) = (steps(30), Vec::new());
        options.threads = Some(threads);
        let best = model.solve_with(&options, |solution| {
            assert!(solution.schedule.iter().any(|row| row.end == solution.makespan));
            heard.push(solution.makespan);
            Continue(())
        });
        assert!(heard.len() > 1 && heard.is_sorted_by(|earlier, later| earlier > later), "{heard:?}");
        assert_eq!(heard.last(), Some(&best.as_ref().unwrap().makespan));
        assert!(threads > 1 || best == model.solve(&options), "listening changes the search");

        options.iterations = Some(u64::MAX);
        let mut calls = 0;
        let stopped = model.solve_with(&options, |_| {
            calls += 1;
            Break(())
        });
        assert_eq!((calls, stopped.unwrap().iterations), (1, 0));
    }
}

#[test]
fn a_callback_gets_an_answer_that_takes_no_search() {
    let by_rule = options(|o| o.rule = Some(Rule::Heft));
    for (problem, input) in [(Install, "1\n1\n1\nA 5\n"), (Plan, "a,5\n")] {
        let mut heard = Vec::new();
        let answer = topolane::solve_with(problem, input, &by_rule, |answer| {
            heard.push(answer.clone());
            Continue(())
        });
        assert_eq!(heard, [answer.unwrap()]);
    }
}

#[test]
fn a_machine_s_own_set_up_holds_wherever_it_is_listed_and_two_for_one_pair_are_refused() {
    let model = |setups: [&str; 2]| {
        let [first, second] = setups.map(|rest| format!(r#"{{"from":"a","to":"b",{rest}}}"#));
        format!(
            r#"{{"topolaneModel":1,"machines":[{{"name":"m"}}],
"tasks":[{{"name":"a","duration":2}},{{"name":"b","duration":3,"dependsOn":["a"]}}],"setups":[{first},
{second}]}}"#
        )
    };
    let (own, general) = (r#""duration":9,"machine":"m""#, r#""duration":1"#);
    for (setups, makespan) in [([own, general], 14.0), ([general, own], 14.0), ([general, general], 6.0)] {
        assert_eq!(solve(Plan, &model(setups), 10).objective, Some(makespan));
    }
    assert_refused(Plan, &model([general, r#""duration":2"#]), (3, 1), "listed already");
}

#[test]
fn a_plan_with_summaries_takes_a_new_task() {
    let table = "Task,Outline Level,Duration\nAll,1,\na,2,2\nb,2,3\n";
    let mut model = Model::read(table, &steps(10)).unwrap();
    model.add_task("extra", 7.0);
    assert_eq!(model.solve(&steps(10)).unwrap().makespan, 7.0);
}

#[test]
fn the_json_of_a_plan_with_elapsed_times_keeps_its_unit() {
    let options = options(|o| (o.start, o.unit) = (Some("2027-03-01".into()), Some(TimeUnit::Minutes)));
    let model = Model::read("task,duration\na,2 edays\n", &options).unwrap();
    assert_eq!(model.solve(&steps(10)).unwrap().makespan, 2880.0);
}

#[test]
fn computed_fractions_meet_a_deadline_that_their_sum_meets() {
    let mut model = Model::new();
    model.set_machine_count(1);
    for (name, duration) in [("a", 40.0 / 60.0), ("b", 40.0 / 60.0), ("c", 40.0 / 60.0), ("d", 0.7 - 0.4)] {
        let task = model.add_task(name, duration);
        model.set_latest_end(task, if name == "d" { 2.3 } else { 2.0 });
    }
    assert_eq!(model.solve(&steps(100)).unwrap().makespan, 2.299_999_998);
}
