//! Named machines, pools, resources, lags and delays: how they are read, solved and checked.

use topolane::Problem::Plan;
use topolane::{Answer, ErrorKind, Options, Status};

use super::assert_reads;
use crate::support::{assert_refused, options};

/// `flags` holds `delays`, `unlimited`, a number of machines, and capacities as `NAME=N`.
pub fn with(flags: &str) -> Options {
    options(|options| {
        options.iterations = Some(200);
        for flag in flags.split_whitespace() {
            match flag.split_once('=') {
                Some((name, size)) => drop(options.capacities.insert(name.into(), size.parse().unwrap())),
                None if flag == "delays" => options.delays = true,
                None => options.machines = Some(flag.parse().unwrap_or(Options::UNLIMITED)),
            }
        }
    })
}

fn solve(input: &str, flags: &str) -> Answer {
    topolane::solve(Plan, input, &with(flags)).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

#[track_caller]
fn assert_optimum(input: &str, flags: &str, makespan: f64) {
    let answer = solve(input, flags);
    assert_eq!((answer.objective, answer.status), (Some(makespan), Status::Optimal), "{flags}\n{input}");
}

#[test]
fn every_spelling_of_a_link_is_read() {
    for (link, start) in [
        ("1FS+2", 6.0),
        ("1FS-1", 3.0),
        ("1SS", 0.0),
        ("1SS+1.5", 1.5),
        ("1FF", 2.0),
        ("1FF+3", 5.0),
        ("1SF+5", 3.0),
        ("1SF", 0.0),
        ("1fs+2", 6.0),
        ("1 FS + 2", 6.0),
        ("1FS+2d", 6.0),
        ("1FS+2 days", 6.0),
        ("1FS+1w", 9.0),
        ("1+2d", 6.0),
        ("1+7", 11.0),
        ("1-1d", 3.0),
        ("1-FS=P2D", 6.0),
        ("1-FS=P-1D", 3.0),
        ("\"1FS+1,5 days\"", 5.5),
        ("1FS−1", 3.0),
        ("1: FS", 4.0),
        ("1: FS 2", 6.0),
        ("1: SS 3d", 3.0),
        ("1: FS -1", 3.0),
        ("\"1: SS 1, 1: FF 2\"", 4.0),
        ("dig a hole SS+1", 1.0),
        ("dig a hole (FF+1)", 3.0),
        ("\"1SS+1,1FF+1\"", 3.0),
        ("1SS+3;1FF", 3.0),
        ("1SS+3 1FF+4", 6.0),
    ] {
        let input = format!("ID,Name,Duration (days),Predecessors\n1,dig a hole,4,\n2,fill,2,{link}\n");
        assert_reads(&input, &format!("dig a hole 0-4 | fill {start}-{}", start + 2.0), "");
    }
}

#[test]
fn a_lag_is_in_the_unit_of_the_durations() {
    assert_reads("id,duration,needs\n1,4,\n2,2,1SS+2d\n", "1 0-4 | 2 2-4", "");
    assert_reads("id,duration,needs\n1,4m,\n2,2m,1SS+1\n", "1 0-4 | 2 1-3", "");
    assert_reads("id,hours,needs\n1,4,\n2,2,1SS+30min\n", "1 0-4 | 2 0.5-2.5", "");
    assert_reads("id,days,needs\n1,4,\n2,2,1SS+4h\n", "1 0-4 | 2 0.5-2.5", "");
    assert_reads("task,duration,successors\na,4,b SS+1\nb,2,\n", "a 0-4 | b 1-3", "");
    assert_reads("digraph { a [weight=4]; b [weight=2]; a -> b [link=SS, lag=1] }", "a 0-4 | b 1-3", "");
}

#[test]
fn a_comma_after_a_lag_is_a_decimal_one_where_no_task_follows_it() {
    assert_reads("id;time;needs\n1;4;\n2;1;1FS+2,25\n", "1 0-4 | 2 6.25-7.25", "");
}

#[test]
fn a_letter_belongs_to_a_machine_s_name_and_any_is_no_name() {
    for (lists, makespan) in [
        (["Line A", "Line B", "Line A"], 2.0),
        (["saw", "any", "saw"], 3.0),
        (["saw or drill", "saw", "drill"], 2.0),
    ] {
        let rows: String = lists.iter().zip(1..).map(|(list, task)| format!("t{task},1,{list}\n")).collect();
        let answer =
            topolane::solve(Plan, &format!("task,duration,runs_on\n{rows}"), &options(|_| {})).unwrap();
        assert_eq!((answer.objective, answer.warnings), (Some(makespan), vec![]), "{lists:?}");
    }
}

#[test]
fn a_shop_s_header_may_have_a_decimal_comma_or_a_row_for_each_count() {
    for (input, makespan) in
        [("2 3 1,5\n2 2 1 3 2 4 1 3 5\n2 1 2 2 2 1 4 3 1\n", 8.0), ("2\n2\nTimes\n3 2\n2 4\n1 2\n2 1\n", 7.0)]
    {
        assert_eq!(topolane::solve(Plan, input, &options(|_| {})).unwrap().objective, Some(makespan));
    }
}

#[test]
fn a_capacity_shows_that_words_are_one_name() {
    let options = options(|options| options.capacities = [("big saw".into(), 1)].into());
    let answer =
        topolane::solve(Plan, "task,duration,runs_on\na,1,big saw\nb,1,big saw\n", &options).unwrap();
    assert_eq!((answer.objective, answer.warnings), (Some(2.0), vec![]));
}

#[test]
fn a_name_that_looks_like_a_link_stays_a_name() {
    assert_reads(
        "task,duration,needs\nC,1,\nCSS,4,\nC++,2,\nb,1,CSS C++\n",
        "C 0-1 | C++ 0-2 | CSS 0-4 | b 4-5",
        "",
    );
    assert_reads("id,duration,needs\n1,1,\n2,4,\n3,1,1 + 2\n", "1 0-1 | 2 0-4 | 3 4-5", "");
}

#[test]
fn every_spelling_of_a_list_of_machines_is_read() {
    for list in [
        "cpu=20 gpu=3",
        "gpu=3;cpu=20",
        "\"cpu=20, gpu=3\"",
        "\"cpu=20,gpu=3\"",
        "cpu = 20 gpu = 3",
        "cpu; gpu=3",
        "cpu=20|gpu=3.0",
        "\"cpu=20,5 gpu=3\"",
        "'old cpu'=20 gpu=3",
        "old cpu=20; gpu=3",
        "[cpu; gpu=3]",
        "cpu=20 min gpu=3 min",
    ] {
        assert_eq!(
            solve(&format!("task,minutes,runs_on\na,9,{list}\n"), "").output,
            "task,machine,start,end\na,gpu,0,3\n",
            "{list}"
        );
    }
    // Once a name with a space has been set apart, it is known on its own.
    assert_optimum("task,duration,runs_on\na,2,big saw\nb,3,big saw\nc,1,big saw; lathe\n", "", 5.0);
    assert_optimum("digraph { node [runs_on=saw, weight=2]; a; b; c [runs_on=\"saw, lathe=3\"] }", "", 4.0);
}

#[test]
fn machines_pools_and_resources_limit_what_runs_at_once() {
    let on_saw = "task,duration,runs_on\na,3,saw\nb,3,saw\nc,2,saw\nd,2,saw\ne,2,saw\n";
    let with_crew = "task,duration,uses\na,3,crew=2\nb,3,crew=2 crane\nc,3,crane\nd,3\ne,3\nf,3\ng,3\n";
    for (input, flags, makespan) in [
        (on_saw, "", 12.0),
        (on_saw, "saw=2", 6.0),
        (on_saw, "SAW=9", 3.0),
        ("task,duration,runs_on\na,3,saw\nb,3,lathe\nc,3,\n", "", 6.0),
        (with_crew, "crew=4 crane=2", 3.0),
        (with_crew, "crew=3 crane=2", 6.0),
        (with_crew, "crew=4 crane=2 3", 9.0),
        ("a,1\nb,1\nc,1\nd,1\ne,1\n", "unlimited", 1.0),
    ] {
        assert_optimum(input, flags, makespan);
    }
}

#[test]
fn a_delay_counts_only_between_machines() {
    let dot = "digraph { node [weight=5]; edge [weight=3]; a -> {b c} }";
    let table = "task,duration,needs,delay\na,5,,3\nb,5,a\nc,5,a\n";
    let stg = "1\n0 5 0\n1 5 1\n0 3\n2 5 1\n0 3\n";
    for input in [dot, table, stg] {
        [("delays", 13.0), ("delays 1", 15.0), ("delays unlimited", 13.0)]
            .into_iter()
            .for_each(|(flags, makespan)| assert_optimum(input, flags, makespan));
    }
    // The attributes of a statement hold for all its arrows, and not for those of a statement inside it.
    assert_optimum(
        "digraph { node [weight=1]; a [runs_on=x]; b [runs_on=y]; c [runs_on=x]; d [runs_on=y]; a -> b -> {c -> d} [weight=10] }",
        "delays",
        24.0,
    );
}

#[test]
fn what_has_no_effect_is_named_in_a_warning() {
    for (input, flags, words) in [
        (
            "task,duration,uses\na,1,crew\n",
            "oven=2",
            "no resource or machine \"oven\", so that capacity has no effect",
        ),
        ("task,duration,runs_on\na,1,saw\n", "2", "the input names its machines"),
        ("a,1\n", "delays", "the input has no delays"),
    ] {
        assert!(solve(input, flags).warnings[0].message.contains(words), "{words}");
    }
}

#[test]
fn an_impossible_or_unreadable_constraint_is_refused_at_its_place() {
    let error =
        topolane::solve(Plan, "task,duration,uses\na,1,crane\nlift,1,crane crew=3\n", &with("crew=2"))
            .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Infeasible);
    assert_eq!(
        error.to_string().lines().next(),
        Some("line 3, column 14: \"lift\" needs 3 of \"crew\", which has a capacity of 2")
    );
    let misspelt = topolane::solve(Plan, "task,duration,uses\na,1,crew\n", &with("crwe=2")).unwrap_err();
    assert!(misspelt.message().ends_with("did you mean \"crew\"?"), "{misspelt}");
    for (input, place, words) in [
        ("task,duration,uses\na,1,crew=1.5\n", (2, 10), "expected an amount"),
        ("task,duration,uses\na,1,crew;crew=2\n", (2, 10), "\"a\" lists this resource twice"),
        ("task,duration,runs_on\na,1,saw;saw\n", (2, 9), "\"a\" lists this machine twice"),
        ("task,duration,runs_on\na,1,saw=soon\n", (2, 9), "expected a duration"),
        ("task,duration,runs_on\na,1,=3\n", (2, 5), "a name is missing"),
        ("task,runs_on\na,saw=2 lathe\n", (2, 9), "no duration on this machine"),
        ("id,time,needs\n1,1eh\n2,1h,1FS+50%\n", (3, 9), "a lag in percent"),
        ("id,time,needs\n1,1\n2,1,7SS+1\n", (3, 5), "unknown task \"7\""),
        ("id,time,needs\n1,1,2SS\n2,1,1SS-5\n", (2, 1), "dependency cycle: 1 -> 2 -> 1"),
    ] {
        assert_refused(Plan, input, place, words);
    }
}

#[test]
fn the_checker_names_each_rule_with_its_evidence() {
    let input = "task,duration,needs,runs_on,uses,delay\na,2,,saw;cpu=4,crew=2,3\nb,2,a SS+1,cpu,crew=2\nc,2,,cpu\nd,2,,cpu;saw\n";
    let verdict = |rows: &str| {
        topolane::check(Plan, input, &rows.replace(' ', "\n"), &with("delays cpu=2 crew=3")).unwrap()
    };
    assert_eq!(verdict("a,saw,0,2 b,cpu#2,4,6 c,cpu,0,2 d,cpu,0,2").objective, Some(6.0));
    for (rows, rule, message) in [
        ("a,drill,0,2", "unknown-machine", "unknown machine \"drill\""),
        ("c,saw,0,2", "wrong-machine", "\"c\" runs on saw, but may run only on \"cpu\""),
        ("a,cpu,0,2", "wrong-duration", "\"a\" takes 4 on cpu, but runs from 0 to 2"),
        (
            "a,cpu,4,8 b,cpu,2,4",
            "lag",
            "\"b\" starts at 2, but its link SS+1 to \"a\" lets it start at 5 at the earliest",
        ),
        (
            "a,saw,0,2 b,cpu,2,4",
            "delay",
            "\"b\" starts at 2, but needs \"a\" from saw, which with its delay of 3 allows 4",
        ),
        ("a,saw,0,2 d,saw,1,3", "overlap", "\"d\" starts at 1, but \"a\" holds saw until 2"),
        (
            "a,cpu,0,4 b,cpu,3,5",
            "capacity",
            "\"b\" starts at 3 and needs 2 of \"crew\", but 2 of its 3 are held by \"a\"",
        ),
        (
            "a,cpu,0,4 c,cpu,0,2 d,cpu,1,3",
            "capacity",
            "\"d\" starts at 1, but all 2 machines of \"cpu\" are held by \"c\", \"a\"",
        ),
    ] {
        let violation = verdict(rows).violation.unwrap();
        assert_eq!((violation.rule, &*violation.message), (rule, message));
    }
}

#[test]
fn a_schedule_of_a_project_may_leave_its_machines_out() {
    let check = |flags| {
        topolane::check(Plan, "task,duration,uses\na,2,crew\nb,2,\n", "a,,0,2\nb,,0,2\n", &with(flags))
            .unwrap()
    };
    assert_eq!([check("").accepted, check("1").accepted], [true, false]);
}

#[test]
fn every_shape_is_solved_and_a_search_from_an_answer_is_never_worse() {
    for (seed, shape) in (0..3).flat_map(|seed| {
        ["lags", "machines", "resources", "mixed", "delays", "jobshop", "flexible", "project"]
            .map(|shape| (seed, shape))
    }) {
        let mut options = with(if shape == "delays" { "delays" } else { "" });
        (options.seed, options.size, options.shape, options.iterations) =
            (seed, Some(40), Some(shape.into()), Some(20));
        let input = topolane::generate(Plan, &options).unwrap();
        let first = topolane::solve(Plan, &input, &options).unwrap();
        assert_eq!(first.warnings, [], "{input}");
        (options.from, options.iterations) = (Some(first.output), Some(0));
        assert_eq!(topolane::solve(Plan, &input, &options).unwrap().objective, first.objective, "{input}");
    }
}
