//! Tests of the columns for release and due dates, set-ups, modes, budgets, breaks and machines.

use topolane::Problem::Plan;
use topolane::{Model, Objective, Options, Status};

use crate::support::{assert_refused, data, options, read, refusal};

/// The objective's value. The model's JSON must give the same, and must read back as itself.
#[track_caller]
pub fn best(input: &str, change: impl FnOnce(&mut Options)) -> f64 {
    let (mut chosen, plain) = (options(change), options(|o| o.iterations = Some(3000)));
    chosen.iterations = plain.iterations;
    let answer = topolane::solve(Plan, input, &chosen).unwrap_or_else(|error| panic!("{error}\n{input}"));
    let json = Model::read(input, &chosen).unwrap().to_json();
    assert_eq!(Model::read(&json, &plain).unwrap_or_else(|error| panic!("{error}\n{json}")).to_json(), json);
    let verdict = topolane::check(Plan, &json, &answer.output, &plain).unwrap();
    assert!(verdict.accepted && verdict.objective == answer.objective, "{verdict:?}\n{json}");
    assert!(answer.status != Status::Optimal || answer.bound == answer.objective);
    answer.objective.unwrap()
}

#[track_caller]
pub fn value(input: &str) -> f64 {
    best(input, |_| {})
}

/// The value after each answer to the input's question, in the order in which they are offered.
#[track_caller]
pub fn answers(input: &str, words: &str) -> Vec<f64> {
    let error = refusal(Plan, input);
    assert!(error.message().contains(words), "{error}");
    error.choices().iter().map(|choice| best(input, |o| o.choose(choice))).collect()
}

fn on_one(objective: Option<Objective>) -> impl FnOnce(&mut Options) {
    move |o| (o.machines, o.objective) = (Some(1), objective)
}

#[test]
fn release_dates_hold_under_their_usual_headers_and_units() {
    for header in
        ["release", "r", "r_j", "Rls", "Release date", "Ready time", "Arrival", "Earliest start", "Freigabe"]
    {
        assert_eq!(value(&format!("job,duration,{header}\nA,3,10\nB,2,\n")), 13.0, "{header}");
    }
    assert_eq!(value("task,Time (h),Release (days)\nA,3,2\n"), 19.0);
    assert_eq!(value("task,Time (h),release_in_days\nA,3,2\n"), 19.0);
    assert_eq!(value("task;duration;release\nA;1,5;0,25\n"), 1.75);
    assert_eq!(value("task,duration,release\nA,2h,30 min\nB,90 min,\n"), 150.0);
    assert_eq!(answers("task,duration,Material ready\nA,3,10\nB,2,1\n", "release dates"), [13.0, 3.0]);
}

#[test]
fn each_objective_counts_weighted_jobs() {
    // The order B, A, C has a tardiness of 0 + 2 + 0.5 × 10.
    let rows = "A,4,1,4\nB,2,3,3\nC,5,0.5,1\n";
    for header in ["job,p,w,d", "j,p_j,w_j,d_j", "ID,Pr.tm.,Wght,Due", "Task,Duration,Weight,Deadline"] {
        assert_eq!(best(&format!("{header}\n{rows}"), on_one(None)), 7.0, "{header}");
    }
    let input = format!("job,p,w,d\n{rows}");
    let of = |objective| best(&input, on_one(Some(objective)));
    assert_eq!(
        [Objective::Makespan, Objective::MaxTardiness, Objective::LateJobs, Objective::FlowTime].map(of),
        [11.0, 5.0, 1.5, 17.5]
    );
    assert_eq!(best("task,duration,release\nA,4,2\nB,1,0\n", on_one(Some(Objective::FlowTime))), 5.0);
    assert_eq!(best("task,duration,due\nA,1.5,1\nB,1,-1\n", on_one(Some(Objective::LateJobs))), 2.0);
    let error = topolane::solve(Plan, "a,1\nb,2\n", &options(|o| o.objective = Some(Objective::LateJobs)));
    assert_eq!(error.unwrap_err().choices()[0].flags, ["--objective", "makespan"]);
}

#[test]
fn letters_and_weights_are_durations_only_where_nothing_else_is() {
    assert_eq!(value("task,weight,deps\nA,3,\nB,2,A\n"), 5.0);
    assert_eq!(value("task,d,deps\nA,3,\nB,2,A\n"), 5.0);
    assert_eq!(value("job,weight,due,after\nA,3,0,\nB,2,2,A\n"), 3.0);
    assert_eq!(answers("task,duration,ETA\nA,3,4\nB,5,5\n", "due dates"), [0.0, 5.0, 5.0]);
    assert_eq!(value("task,o,m,p\nA,1,2,9\n"), 3.0);
}

#[test]
fn a_slip_in_a_cell_is_an_error_and_gives_no_column_another_role() {
    for (input, place) in [
        ("job,p,d,w\nA,ca. 4,4,1\nB,2,3,3\n", (2, 3)),
        ("Job,M1,M2\nA,3,#N/A\nB,5,2\n", (2, 5)),
        ("task,duration,setup\nA,3,#REF!\nB,5,2\n", (2, 5)),
    ] {
        assert_refused(Plan, input, place, "expected a");
    }
    assert_eq!(value("task,duration,release time\nA,3,1.5E+00\n"), 4.5);
    assert!(refusal(Plan, "Task,D,P\n1,3,0\n2,5,1\n").message().contains("how long"));
    assert_eq!(value("Task,d,p,w\n1,3,4,2\n"), 2.0);
    assert_eq!(answers("Job,M2,M1\nA,3,6\nB,5,2\n", "times on machines")[0], 11.0);
}

#[test]
fn a_job_has_one_due_date_or_the_table_is_a_question() {
    let table =
        |due: [&str; 2]| format!("job,machine,time,due\nJ1,saw,3,{}\nJ1,press,2,{}\n", due[0], due[1]);
    for due in [["1", "1"], ["1", ""], ["", "1"]] {
        assert_eq!(value(&table(due)), 4.0, "{due:?}");
    }
    assert_eq!(answers(&table(["1", "2"]), "do not agree"), [5.0, 3.0]);
    let route = "job,machine,time,release\nJ1,saw,3,4\nJ1,press,2,\n";
    assert_eq!(best(route, |o| o.objective = Some(Objective::FlowTime)), 5.0);
    let first_only = "job,machine,time,latest_end\nJ1,saw,3,9\nJ1,press,2,\n";
    assert_eq!(answers(first_only, "whole job"), [5.0, 5.0]);
}

#[test]
fn a_summary_passes_its_dates_on() {
    let input = "WBS,task,duration,release,due\n1,Phase,,2,4\n1.1,A,3,,\n1.2,B,5,,\n";
    assert_eq!(value(input), 3.0);
}

#[test]
fn a_summary_counts_once_and_with_its_weight() {
    let flow = |input| best(input, on_one(Some(Objective::FlowTime)));
    assert_eq!(flow("WBS,task,time,due\n1,P,,9\n1.1,a,2,\n1.2,b,2,\n2,Q,,9\n2.1,c,3,\n"), 10.0);
    assert_eq!(flow("WBS,task,time,weight\n1,P,,10\n1.1,a,2,\n2,Q,,1\n2.1,b,1,\n"), 23.0);
    let input = "WBS,task,time,weight,due\n1,P,,10,\n1.1,a,2,,2\n2,Q,,1,\n2.1,b,1,,1\n";
    assert_eq!(best(input, on_one(None)), 2.0);
}

#[test]
fn what_only_a_task_can_have_is_a_question_in_a_summary() {
    for column in ["machine,saw", "uses,crane", "spends,money=9", "breaks,saw: 1-5", "pauses,yes"] {
        let (header, cell) = column.split_once(',').unwrap();
        let input = format!("WBS,task,time,{header}\n1,P,,{cell}\n1.1,a,2,\n");
        assert_eq!(answers(&input, "only a task"), [2.0], "{column}");
    }
    assert_eq!(value("WBS,task,time,machine\n1,P,,saw\n1.1,a,2,saw\n1.2,b,1,saw\n"), 3.0);
}

#[test]
fn a_person_is_away_and_not_the_machine() {
    let table = |header| format!("task,time,machine,who,{header}\na,3,saw,Ann,0-5\nb,4,saw,Bob,\n");
    assert_eq!(["away", "downtime"].map(|header| value(&table(header))), [8.0, 12.0]);
    assert_refused(Plan, &table("unavailable"), (2, 13), "whose break");
}

#[test]
fn rules_of_machines_are_a_question_where_there_are_only_people() {
    let input = "task,time,who,family,setup\nA,3,Ann,red,2\nB,4,Ann,blue,5\nC,1,Ann,red,2\n";
    assert_eq!(answers(input, "only on machines"), [15.0, 8.0]);
    let input = "job,task,who,time\nJ1,a,Ann,1\nJ1,b,Bob,5\nJ2,c,Bob,1\nJ2,d,Ann,5\n";
    let mut chosen = options(|o| o.same_order = true);
    let error = topolane::solve(Plan, input, &chosen).unwrap_err();
    chosen.choose(&error.choices()[0]);
    assert_eq!(best(input, |o| *o = chosen), 12.0);
}

#[test]
fn late_fees_and_quantities_are_questions() {
    for header in ["cost per day late", "Late fee"] {
        let input = format!("task,time,due,{header}\na,3,2,1\nb,3,2,9\n");
        assert_eq!(answers(&input, "how much lateness"), [10.0, 2.0], "{header}");
    }
    assert_eq!(answers("Job,M1,M2,Quantity\nA,3,2,10\nB,1,2,3\n", "quantities"), [6.0]);
}

#[test]
fn a_cell_that_does_not_fit_its_header_is_named() {
    assert_eq!(value("task,time,release\na,2,0.5\n"), 2.5);
    assert_eq!(value("task,time (min),release (h)\na,2,0.1\n"), 8.0);
    assert_refused(Plan, "task,time,machine,breaks\na,3,saw,12:00-13:00\n", (2, 9), "such as 8-10");
    assert_refused(Plan, "task,time,due,penalty\na,2,2,$100\nb,2,2,$5\n", (2, 7), "plain numbers");
    assert_eq!(answers("task,time,latest start\na,2,5\n", "limits on the starts"), [2.0]);
}

#[test]
fn changeovers_below_the_tasks_are_a_second_table() {
    for below in ["from,to,setup\nx,y,5\n", "Changeover,x,y\nx,0,5\ny,3,0\n", "Times\n,x,y\nx,0,5\ny,3,0\n"] {
        let input = format!("task,time,due,family\na,3,2,x\nb,4,9,y\n\n{below}");
        assert_eq!(answers(&input, "second one seems to hold set-ups"), [1.0], "{below}");
    }
}

#[test]
fn dates_without_a_start_and_versions_are_questions() {
    for column in ["due,2027-03-01", "due,46100", "due,17:00", "release,1.2", "breaks,12:00-13:00"] {
        let (header, cell) = column.split_once(',').unwrap();
        let found = answers(&format!("task,duration,{header}\nA,3,{cell}\n"), header);
        assert_eq!(found.last(), Some(&3.0), "{column}");
    }
    let late_date: String = (0..50).map(|task| format!("t{task},1,\n")).collect();
    assert_eq!(answers(&format!("task,duration,due\n{late_date}z,3,2027-03-01\n"), "on which date"), [3.0]);
    assert_eq!(value("task,duration,Earliest start,Latest finish,Slack\nA,3,5,8,0\n"), 3.0);
}

#[test]
fn a_latest_end_is_hard() {
    let input = "task,duration,runs_on,latest_end,due\nA,4,oven,,4\nB,3,oven,3,9\n";
    assert_eq!(value(input), 3.0);
}

#[test]
fn a_set_up_is_saved_within_a_family() {
    let rows = "A,3,press,red,2\nB,4,press,blue,5\nC,1,press,Red,2\n";
    assert_eq!(value(&format!("task,duration,runs_on,family,setup\n{rows}")), 15.0);
    assert_eq!(
        answers(
            &format!("task,duration,runs_on,colour,Changeover\n{}", rows.replace("Red", "red")),
            "families"
        ),
        [15.0, 17.0]
    );
    let in_pool = |o: &mut Options| _ = o.capacities.insert("press".into(), 2);
    assert_eq!(best(&format!("task,duration,runs_on,family,setup\n{rows}"), in_pool), 9.0);
    assert_eq!(best("task,duration,setup\nA,3,1\nB,4,2\n", on_one(None)), 10.0);
}

#[test]
fn a_priority_beside_due_dates_is_a_question() {
    assert_eq!(answers("task,duration,due,priority\nA,3,1,5\nB,2,9,1\n", "how much lateness"), [10.0, 2.0]);
}

#[test]
fn rows_of_a_task_are_its_modes() {
    let crew = |size| move |o: &mut Options| _ = o.capacities.insert("crew".into(), size);
    let input =
        "task,mode,duration,depends_on,uses\nA,1,3,,crew=2\nA,2,5,,crew=1\nB,1,4,,crew=1\nB,2,1,,crew=2\n";
    assert_eq!([1, 2, 4].map(|size| best(input, crew(size))), [9.0, 4.0, 3.0]);
    let answer = topolane::solve(Plan, input, &options(|o| (crew(1)(o), o.iterations = Some(9)).0)).unwrap();
    let mode_of = |task: &str| answer.schedule.iter().find(|row| row.task == task).unwrap().mode;
    assert_eq!([mode_of("A"), mode_of("B")], [Some(2), Some(1)]);
    let named = "task,option,time,machine,after\nA,slow,5,saw,\n,fast,2,laser,\nB,only,1,laser,A\n";
    assert_eq!(value(named), 3.0);
    assert_refused(Plan, "task,mode,time,after\nA,1,1,\nB,1,2,\nB,2,1,A\n", (4, 7), "may differ only");
}

#[test]
fn a_budget_is_used_up() {
    let money = |size| move |o: &mut Options| _ = o.capacities.insert("money".into(), size);
    let input =
        "task,mode,duration,after,spends\nA,1,5,,money=1\nA,2,2,,money=3.5\nB,1,4,A,\nB,2,2,A,money=2\n";
    assert_eq!([1, 3, 4, 6].map(|size| best(input, money(size))), [9.0, 7.0, 6.0, 4.0]);
    assert_eq!(answers(input, "how much of it"), [4.0]);
    let by_header = "task,mode,duration,Cost\nA,1,5,1\nA,2,2,30\n";
    let mut chosen = options(|o| _ = o.capacities.insert("cost".into(), 10));
    let error = topolane::solve(Plan, by_header, &chosen).unwrap_err();
    chosen.choose(&error.choices()[0]);
    assert_eq!(best(by_header, |o| *o = chosen), 5.0);
}

#[test]
fn a_task_avoids_a_break_or_pauses_over_it() {
    for breaks in ["2-4", "2..4", "\"2 to 3, 3-4\"", "oven: 2-3; 3-4", "Ann: 2-4"] {
        let table = |pauses| format!("task,time,machine,who,breaks,pauses\nA,3,oven,Ann,{breaks},{pauses}\n");
        assert_eq!(["", "no", "yes"].map(|pauses| value(&table(pauses))), [7.0, 7.0, 5.0], "{breaks}");
    }
    assert_eq!(value("task,time,who,away\nA,3,Ann,0-2\nB,1,Ann,\n"), 6.0);
    assert_refused(Plan, "task,time,machine,breaks\nA,3,a or b,2-4\n", (2, 12), "name the one");
    assert_refused(Plan, "task,time,machine,breaks\nA,3,oven,4-2\n", (2, 10), "does not end after");
}

#[test]
fn a_longest_wait_holds_the_earlier_task_back() {
    let table = |wait| format!("task,duration,after,max_lag,release,due\nA,2,,,,2\nB,1,A,{wait},10,\n");
    assert_eq!(["", "3", "0"].map(|wait| value(&table(wait))), [0.0, 5.0, 8.0]);
    assert_eq!(best(&table(""), |o| o.no_wait = true), 8.0);
    assert_refused(Plan, "task,time,after,max_lag\nA,2,,3\nB,1,A,\n", (2, 6), "row of the later task");
    assert_refused(Plan, "task,time,after,lag,max_lag\nA,2,,,\nB,1,A,4,3\n", (3, 9), "shorter than");
}

#[test]
fn a_column_for_each_machine_is_a_route_or_a_choice() {
    let rows = "A,3,6\nB,5,2\nC,1,2\n";
    for header in ["Job,M1,M2", "Job,Machine A,Machine B", "Job,Time on machine 1 (h),Time on machine 2 (h)"]
    {
        assert_eq!(value(&format!("{header}\n{rows}")), 12.0, "{header}");
    }
    assert_eq!(answers(&format!("Task,P1,P2\n{rows}"), "times on machines")[..2], [12.0, 4.0]);
    let error = refusal(Plan, &format!("Job,Cutting,Sewing\n{rows}"));
    let route = error.choices().iter().find(|choice| choice.label.contains("left to right")).unwrap();
    assert_eq!(best(&format!("Job,Cutting,Sewing\n{rows}"), |o| o.choose(route)), 12.0);
    assert_eq!(value("Job,M1,M2,r,d,w\nA,3,-,1,2,2\nB,0,2,0,1,1\n"), 5.0);
    assert_eq!(answers("Task,M1,M2,after\nA,3,6,\nB,5,2,A\n", "times on machines")[0], 5.0);
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_known_faults_of_shops_are_mended() {
    let file = |name: &str| read(data(&format!("faults/shops/{name}")));
    for (name, right) in
        [("release.csv", 13.0), ("flow-table.csv", 12.0), ("overtaking.txt", 12.0), ("changeovers.csv", 15.0)]
    {
        assert_eq!(value(&file(name)), right, "{name}");
    }
    assert_eq!(best(&file("tardiness.csv"), on_one(None)), 408.0);
    assert_eq!(best(&file("overtaking.txt"), |o| o.same_order = true), 14.0);
    assert_eq!(answers(&file("modes.csv"), "how many")[0], 4.0);
}

#[test]
fn a_time_that_could_be_a_spreadsheet_s_date_is_a_time_where_its_column_says_so() {
    let solve =
        |input: &str| topolane::solve(Plan, input, &topolane::Options::default()).map(|own| own.objective);
    assert_eq!(solve("task,duration,due\na,50000,43200\nb,3,28800\n").unwrap(), Some(6800.0));
    assert_eq!(solve("task,duration (s),release (s)\na,600,43200\n").unwrap(), Some(43800.0));
    assert_eq!(solve("task,duration,machine,breaks\na,44000,saw,43200-45000\n").unwrap(), Some(89000.0));
    assert!(!solve("task,duration,due\na,5,46100\nb,3,0\n").unwrap_err().choices().is_empty());
}
