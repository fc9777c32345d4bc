//! Tests that what is ambiguous, or not modelled, is a question, and that each answer gives its reading.

use topolane::Problem::Plan;

use super::{assert_reads, reading, reading_with};
use crate::support::{data, options, read, refusal};

/// Each choice's last flag with the tasks that it gives, in the order in which they are offered.
#[track_caller]
fn assert_asks(input: &str, words: &str, readings: &[(&str, &str)]) {
    let error = refusal(Plan, input);
    assert!(error.message().contains(words) && !error.message().contains("--"), "{error}\n{input}");
    assert!(["question", "ambiguous-format"].contains(&error.code()), "{error}");
    let offered: Vec<&str> =
        error.choices().iter().map(|choice| choice.flags.last().unwrap().as_str()).collect();
    assert_eq!(offered[0], readings[0].0, "{input}");
    for (flag, tasks) in readings {
        let at = offered.iter().position(|own| own == flag).unwrap_or_else(|| panic!("{offered:?}\n{input}"));
        let (found, _) = reading_with(input, &options(|o| o.choose(&error.choices()[at])));
        assert_eq!(found, *tasks, "{flag}\n{input}");
    }
}

#[test]
fn a_column_that_could_change_the_answer_is_a_question() {
    for (header, value, what) in [
        ("Release date", "next week", "release dates"),
        ("Deadline", "end of March", "due dates"),
        ("Constraint Type", "Not on Fridays", "constraints"),
        ("Setup", "long", "set-up times"),
        ("Option", "2", "modes"),
        ("Mode", "fast", "modes"),
        ("Allocation", "50%", "shares of people"),
        ("Travel", "2", "times between tasks"),
        ("Status", "Shipped", "\"Shipped\", but"),
        ("Active", "No", "which tasks are left out"),
        ("Archived", "true", "which tasks are left out"),
        ("Lhůta", "2027-02-01", "dates"),
    ] {
        let input = format!("Task,Duration,After,{header}\na,2,,\nb,3,a,{value}\n");
        assert_asks(&input, &format!("holds {what}"), &[(&format!("ignore={header}"), "a 0-2 | b 2-5")]);
    }
    let stale = options(|o| o.columns = [("ignore".into(), "Due".into())].into());
    assert_eq!(
        topolane::solve(Plan, "Task,Duration,Due date\na,2,2027-02-01\n", &stale).unwrap_err().code(),
        "question"
    );
    let both = "Task,Duration,Due,Setup\na,2,soon,long\n";
    assert_asks(both, "due dates, and \"Setup\" holds set-up", &[("ignore=Setup", "a 0-2")]);
}

#[test]
fn a_column_that_cannot_change_the_answer_is_no_question() {
    for (headers, values) in [
        ("Notes,Cost,Colour,Priority,Setup cost", "a,1,red,1,20"),
        ("Due date,Priority", ",High"),
        ("Description,Day rate,Baseline finish", "after a,500,2027-01-01"),
    ] {
        assert_reads(&format!("Task,Duration,After,{headers}\na,2\nb,3,a,{values}\n"), "a 0-2 | b 2-5", "");
    }
    for (headers, values) in [
        ("% Complete,Constraint Type,Deadline,Task Mode", "0%,As Soon As Possible,NA,Auto Scheduled"),
        ("Status,Release", "To do,v2 beta"),
        ("Earliest start,Latest finish,Slack", "2,5,0"),
    ] {
        assert_reads(
            &format!("Task,Duration,After,{headers}\na,2\nb,3,a,{values}\n"),
            "a 0-2 | b 2-5",
            "skipped",
        );
    }
}

#[test]
fn an_unknown_column_that_names_tasks_is_a_question() {
    let (chain, reversed, apart) = ("A 0-3 | B 3-5", "A 2-5 | B 0-2", "A 0-3 | B 0-2");
    for input in [
        "Task,Duration,Then\nA,3,\nB,2,A\n",
        "ID,Task,Duration,Then\n1,A,3,0\n2,B,2,1\n",
        "ID,Task,Duration,Then\n7,A,3,\n8,B,2,7FS\n",
    ] {
        assert_asks(
            input,
            "names of other tasks",
            &[("depends_on=Then", chain), ("successors=Then", reversed), ("ignore=Then", apart)],
        );
    }
    let untitled = "ID,Task,Duration,Predecessors,\n1,A,3,,\n2,B,2,,1\n";
    assert_asks(untitled, "column 5", &[("depends_on=5", chain), ("ignore=5", apart)]);
    assert_reads("Task,Duration,After\nA,3,,call first\nB,2,A\n", chain, "skipped");
    let beside = "Task,Duration,After,Also\nA,3\nB,2\nC,1,A,B\nD,1,B,A\n";
    assert_asks(beside, "\"Also\"", &[("depends_on=Also", "A 0-3 | B 0-2 | C 3-4 | D 3-4")]);
    let parent = "Task,Duration,Parent\nAll,5,\na,2,All\nb,3,All\n";
    assert_asks(
        parent,
        "\"Parent\"",
        &[("parent=Parent", "a 0-2 | b 0-3"), ("depends_on=Parent", "All 0-5 | a 5-7 | b 5-8")],
    );
    // Numbers that only happen to be ids.
    assert_reads("ID,Task,Duration,Floor\n1,A,3,2\n2,B,2,1\n", apart, "skipped these columns: \"Floor\"");
}

#[test]
fn a_column_that_may_have_a_role_is_a_question() {
    let (serial, parallel) = ("a 0-3 | b 3-5", "a 0-3 | b 0-2");
    for header in ["Team", "Equipment"] {
        let input = format!("Task,Duration,{header}\na,3,X\nb,2,X\n");
        assert_asks(
            &input,
            "tasks share",
            &[(&format!("assignee={header}"), serial), (&format!("ignore={header}"), parallel)],
        );
    }
    assert_asks(
        "Task,Duration,Assigned to,Owner\na,3,P,X\nb,2,Q,X\n",
        "\"Owner\"",
        &[("assignee=Owner", serial)],
    );
    assert_asks("Task,Duration,Workers\na,3,1\nb,2,1\n", "how many", &[("uses=Workers", serial)]);
    assert_asks(
        "Batch,Task,Duration\n7,a,3\n7,b,2\n",
        "jobs",
        &[("job=Batch", serial), ("ignore=Batch", parallel)],
    );
    assert_asks("Task,Duration,After,Wait\na,3\nb,2,a,4\n", "waits", &[("lag=Wait", "a 0-3 | b 7-9")]);
    assert_asks("name,cost\na,3\n", "how long", &[("duration=cost", "a 0-3"), ("duration=", "a 0-1")]);
    assert_asks("Úkol;Doba;Cena\na;3;70\n", "how long", &[("duration=Doba", "a 0-3")]);
    let two = "Task,Planned hours,Actual hours\na,3,4\n";
    assert_asks(two, "how long", &[("duration=Planned hours", "a 0-3"), ("duration=Actual hours", "a 0-4")]);
    assert_asks("Task,Story points,After\na,3\n", "how long", &[("duration=Story points", "a 0-3")]);
    let unknown = "Task,Duration,Felelős\na,3,Welder\nb,2,Welder\n";
    assert_asks(unknown, "tasks share", &[("assignee=Felelős", serial)]);
    let crew = "task,duration,uses\na,3,crew=2\nb,2,crew=3\n";
    assert_asks(crew, "how many are there", &[("crew=3", serial), ("crew=5", parallel)]);
}

#[test]
fn a_time_with_two_readings_is_a_question() {
    assert_asks(
        "a,1:30\nb,2h,a\n",
        "hours and minutes",
        &[("clock=h:mm", "a 0-1.5 | b 1.5-3.5"), ("clock=m:ss", "a 0-1.5 | b 1.5-121.5")],
    );
    assert_asks("a,2m\nb,1d\n", "months or minutes", &[("m=months", "a 0-40 | b 0-1")]);
    assert_asks("a;1,500\n", "thousands", &[("decimal=comma", "a 0-1.5"), ("decimal=point", "a 0-1500")]);
    assert_asks("a;1.500\n", "thousands", &[("decimal=comma", "a 0-1500"), ("decimal=point", "a 0-1.5")]);
    assert_asks(
        "a,90\nb,2m\n",
        "what is it in",
        &[("bare=min", "a 0-90 | b 0-2"), ("bare=s", "a 0-1.5 | b 0-2")],
    );
    assert_asks(
        "a,1d\nb,4h\nc,2\n",
        "what is it in",
        &[("bare=d", "a 0-1 | b 0-0.5 | c 0-2"), ("bare=h", "a 0-1 | b 0-0.5 | c 0-0.25")],
    );
    assert_asks(
        "a,4\nb,1,a FS+4h\n",
        "what is it in",
        &[("bare=h", "a 0-4 | b 8-9"), ("bare=d", "a 0-4 | b 4.5-5.5")],
    );
    assert_asks("a,1 day\nb,7 edays,a\n", "needs a start date", &[("elapsed=working", "a 0-1 | b 1-8")]);
    let lag = "id;time;needs\n1;4;\n5;9;\n2;1;1FS+2,5\n";
    assert_asks(
        lag,
        "the comma",
        &[("lag-comma=list", "1 0-4 | 2 9-10 | 5 0-9"), ("lag-comma=decimal", "1 0-4 | 2 6.5-7.5 | 5 0-9")],
    );
}

#[test]
fn dates_with_two_readings_are_a_question() {
    let table = |rows: &str| format!("Task,Start,Finish,After\n{rows}\n");
    assert_asks(
        &table("a,3/2/2026,3/4/2026"),
        "day or the month",
        &[("dates=month-first", "a 0-3"), ("dates=day-first", "a 0-44")],
    );
    let weekends = table("a,2026-03-01,2026-03-14");
    assert_asks(&weekends, "several weekends", &[("weekends=work", "a 0-14"), ("weekends=rest", "a 0-12")]);
    let office = table("a,2024-01-08 08:00,2024-01-09 17:00");
    assert_asks(&office, "office hours", &[("nights=rest", "a 0-2"), ("nights=work", "a 0-33")]);
    let apart = table("a,2026-03-02,2026-03-03\nb,2026-03-09,2026-03-09");
    assert_eq!(reading(&apart).0, "a 0-2 | b 5-6");
    let free = options(|o| _ = o.assume.insert("starts".into(), "free".into()));
    assert_eq!(reading_with(&apart, &free).0, "a 0-2 | b 0-1");
    let spanning =
        "Task,Days,Start,Finish,After\nAll,5,1/8/24,1/12/24\na,2,1/8/24,1/9/24\nb,3,1/10/24,1/12/24,a\n";
    assert_asks(
        spanning,
        "spans exactly",
        &[("spans=summaries", "a 0-2 | b 2-5"), ("spans=tasks", "All 0-5 | a 0-2 | b 2-5")],
    );
}

#[test]
fn a_row_that_may_be_no_task_is_a_question() {
    for name in ["sum columns", "Total station survey", "sum", "Average"] {
        let mut with_it = [format!("{name} 0-5"), "a 0-2".into(), "b 0-3".into()];
        with_it.sort();
        let input = format!("task,duration,deps\na,2\nb,3\n{name},5\n");
        assert_asks(
            &input,
            "or a sum",
            &[("sums=tasks", &with_it.join(" | ")), ("sums=skip", "a 0-2 | b 0-3")],
        );
    }
    let hash = "task,duration\n# of users,20\nb,3\n";
    assert_asks(hash, "or a comment", &[("hash=tasks", "# of users 0-20 | b 0-3"), ("hash=skip", "b 0-3")]);
    let numbers = "task,time,deps\na,1\nb,2\nc,1,2\n";
    assert_asks(
        numbers,
        "row numbers",
        &[("row-numbers=tasks", "a 0-1 | b 0-2 | c 2-3"), ("row-numbers=sheet", "a 0-1 | b 0-2 | c 1-2")],
    );
    assert_asks(
        "task,time\na,1\n\nResource,Capacity\ncrew,3\n",
        "second one",
        &[("second-table=skip", "a 0-1")],
    );
    let blank = "Job,Step,Time\nJ1,a,1\n,b,2\n";
    assert_asks(
        blank,
        "no job",
        &[("blank-jobs=above", "a 0-1 | b 1-3"), ("blank-jobs=none", "a 0-1 | b 0-2")],
    );
    let lowered = "task,time,deps\n,,\na,1\nb,2\nc,3\nd,1,3\n";
    assert_asks(
        lowered,
        "row numbers",
        &[
            ("row-numbers=tasks", "a 0-1 | b 0-2 | c 0-3 | d 3-4"),
            ("row-numbers=header", "a 0-1 | b 0-2 | c 0-3 | d 2-3"),
        ],
    );
    let nested = "Name,Outline Level,Duration,After\nAll,1\na,2,3,All\n";
    assert_asks(nested, "a summary of the other", &[("own-summary=skip", "a 0-3")]);
    let owned = "Name,Outline Level,Duration,Owner\nAll,1,,P\na,2,3\nb,2,2\n";
    assert_asks(
        owned,
        "a summary has",
        &[("summary-people=inherit", "a 0-3 | b 3-5"), ("summary-people=skip", "a 0-3 | b 0-2")],
    );
}

#[test]
fn a_list_with_two_readings_is_a_question() {
    let table = |header: &str, first: &str, second: &str| {
        format!("task,duration,{header}\na,3,{first}\nb,2,{second}\n")
    };
    let (serial, parallel) = ("a 0-3 | b 3-5", "a 0-3 | b 0-2");
    assert_asks(
        &table("runs_on", "band saw", "band saw"),
        "one name",
        &[("spaces=name", serial), ("spaces=list", parallel)],
    );
    for second in ["crew 1", "crew:1", "1 crew", "crew x1"] {
        assert_asks(&table("uses", "crew", second), "an amount", &[("numbers=amount", serial)]);
    }
    let mut options = options(|_| {});
    options.choose(&refusal(Plan, &table("uses", "crew", "crew:0.5")).choices()[0]);
    assert!(topolane::solve(Plan, &table("uses", "crew", "crew:0.5"), &options).is_err());
    let surnames = table("Owner", "\"Welder, senior\"", "\"Welder, junior\"");
    assert_asks(&surnames, "two people", &[("commas=list", serial), ("commas=name", parallel)]);
}

#[test]
fn what_dot_and_files_of_numbers_leave_open_is_a_question() {
    for attributes in ["a [release=3]", "b [after=a]", "a [days=2]", "deadline=9", "graph [machines=1]"] {
        let input = format!("digraph {{ node [duration=1]; a; b; {attributes} }}");
        assert_asks(&input, "may change the answer", &[("attributes=skip", "a 0-1 | b 0-1")]);
    }
    for label in ["SS", "+2", "A=2", "wait 3 days"] {
        let input = format!("digraph {{ node [duration=1]; a -> b [label=\"{label}\"] }}");
        assert_asks(&input, "in a label", &[("attributes=skip", "a 0-1 | b 1-2")]);
    }
    assert_asks(
        "digraph { a [label=\"A (2d)\"] }",
        "a time in a label",
        &[("attributes=skip", "A (2d) 0-1")],
    );
    for need in ["owner", "assignee", "machine"] {
        assert_reads(
            &format!("digraph {{ node [{need}=\"Big saw\"]; a [duration=3]; b [duration=2] }}"),
            "a 0-3 | b 3-5",
            "",
        );
    }
    let weighted = "digraph { node [weight=1] a -> b [Weight=9] }";
    assert_asks(
        weighted,
        "communication delays",
        &[("--delays", "a 0-1 | b 1-2"), ("delays=skip", "a 0-1 | b 1-2")],
    );
    let misspelt = "digraph { a [duration=9]; b [duraton=9]; a -> b }";
    assert!(refusal(Plan, misspelt).message().contains("\"b\" has no duration"));
    assert_reads("digraph { node [duration=1, note=x, cost=3, color=red]; a }", "a 0-1", "");

    let matrices = "2 2\n5 5\n5 5\n\n1 2\n1 2\n";
    let error = refusal(Plan, matrices);
    let makespan = |input: &str, options| topolane::solve(Plan, input, &options).unwrap().objective.unwrap();
    let answers: Vec<f64> =
        error.choices().iter().map(|choice| makespan(matrices, options(|o| o.choose(choice)))).collect();
    assert_eq!((error.code(), answers), ("ambiguous-format", vec![15.0, 10.0]));
    assert_eq!(makespan(&format!("An open shop\n{matrices}"), options(|_| {})), 10.0);
    assert_eq!(
        makespan("2 2\n5 4\n3 5\n", options(|o| o.input_format = Some("openshop".parse().unwrap()))),
        9.0
    );
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_collected_defaults_give_their_right_values_or_a_question() {
    let folder = data("faults/defaults");
    for (name, makespan, is_question) in [
        ("five-at-once.csv", 6.0, false),
        ("people.csv", 10.0, false),
        ("people-last-column.csv", 10.0, false),
        ("half-time.csv", 7.0, false),
        ("two-word-machine.csv", 6.0, false),
        ("machine-column.csv", 8.0, false),
        ("job-order.csv", 5.0, false),
        ("lag-columns.csv", 13.0, false),
        ("unit-column.csv", 3.5, false),
        ("working-day.csv", 3.0, false),
        ("bare-number.csv", 5.0, false),
        ("one-saturday.csv", 16.0, false),
        ("summary-ss.csv", 20.0, false),
        ("summary-ff.csv", 10.0, false),
        ("open-shop.txt", 10.0, false),
        ("clock.csv", 4.25, true),
        ("must-follow.csv", 9.0, true),
        ("sum-task.csv", 5.0, true),
        ("hash-task.csv", 20.0, true),
    ] {
        let (input, mut options) = (read(folder.join(name)), options(|o| o.iterations = Some(100)));
        if is_question {
            options.choose(&refusal(Plan, &input).choices()[0]);
        }
        assert_eq!(topolane::solve(Plan, &input, &options).unwrap().objective, Some(makespan), "{name}");
    }
}
