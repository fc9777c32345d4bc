//! Tests reading tables as people and spreadsheets write them.

use topolane::Problem::Plan;

use super::{assert_reads, reading_with};
use crate::support::{options, refusal};

const ABC: &str = "a 0-2 | b 0-3 | c 3-4.5";

#[test]
fn usual_forms_get_no_warning() {
    for input in [
        "task,duration,depends_on\na,2,\nb,3,\nc,1.5,a b\n",
        "a,2\nb,3\nc,1.5,a,b\n",
        "c,1.5,a;b\na,2,\nb,3,\n",
        "a\t2\t\nb\t3\t\nc\t1.5\ta, b\n",
        "a;2;\nb;3;\nc;1,5;a,b\n",
        "Depends On,NAME,Time\n,a,2\n,b,3\n\"a, b\",c,\"1,5\"\n",
        "Job;Runtime (s);Predecessor(s)\n;;\na;2;-\n\nb;3;None\nc;1,5;\"a;b\"\n;;\n",
        "\t\t\t\n\tTask\tDuration\tNeeds\t\t\n\ta\t2\t\t\t\n\tb\t3\n\tc\t1.5\t\"a\nb\"\n",
        "task, after, minutes\na, , 2\nb, , 3\nc, \"a, b\" , 1.5\n",
        "| Step | durationMs | Requires |\n|---|--:|:--|\n| a | 2 | |\n| b | 3 | |\n| c | 1.5 | a and b |\n",
        "ID,Task Name,Duration,Predecessors\n1,a,2,\n2,b,3,\n3,c,1.5,\"1,2\"\n",
        "Task #,Task,Duration,After\n1,a,2,\n2,b,3,\n3,c,1.5,1 2\n",
        "Step,Task,Duration,After\n1,a,2,\n2,b,3,\n3,c,1.5,1 2\n",
        "name,weight,deps\na,2,[]\nb,3,[]\nc,15e-1,\"['a', 'b']\"\n",
        "stage,job,time,needs\nx,a,2\nx,b,3\ny,c,1.5,a b\n",
        "task,duration,dep1,dep2\na,2\nb,3\nc,1.5,a,b\n",
        "Task,Duration,Dependent on\na,2,\nb,3,\nc,1.5,a b\n",
        "Aufgabe;Vorgänger;Dauer\na;;2\nb;;3\nc;a b;1,5\n",
        "id,task,time,deps\n1,a,2,\n2,b,3,\n3,c,1.5,1.0 2.0\n",
        "id,task,time,deps\n1.0,a,2,\n2.0,b,3,\n3.0,c,1.5,1 2\n",
        "ID,Name,Duration,Predecessors\n1,a,2,\n2,b,3,\n3,c,1.5,\"1FS,2\"\n",
        "Task,Number of days,Start after\na,2,\nb,3,\nc,1.5,a b\n",
        "Task,Days to finish,Preceding activity\na,2,\nb,3,\nc,1.5,a b\n",
        "Task,Completed in (min),Blocking\na,2,c\nb,3,c\nc,1.5,\n",
        "task_id,duration,upstream_task_ids\na,2,\nb,3,\nc,1.5,a b\n",
        "Summary,Issue key,Original Estimate,Inward issue link (Blocks),Outward issue link (Blocks)\n\
            a,P-1,2,,P-3\nb,P-2,3,,\nc,P-3,1.5,P-2,\n",
        "task,duration,successors\na,2,c\nb,3,c\nc,1.5,\n",
        "Task,Time,Is prerequisite for\na,2,c\nb,3,c\nc,1.5,\n",
        "Task,Time,Needs,Dependency type\na,2\nb,3\nc,1.5,a b,FS\n",
        "task,duration,,needs\na,2,h\nb,3,h\nc,1.5,h,a b\n",
        "task,tag,hours,needs\na,x,2\nb,x,3\nc,y,1.5,a b\n",
        "Task,Priority,Day count,Needs\na,1,2\nb,1,3\nc,2,1.5,a b\n",
        "Task,Cost,Estimated hours,Needs\na,7,2\nb,7,3\nc,7,1.5,a b\n",
        " task | time | needs\n------+------+---\n a | 2 |\n b | 3 |\n c | 1.5 | a b\n(3 rows)\n",
    ] {
        assert_reads(input, ABC, "");
    }
}

#[test]
fn many_comments_at_the_top_are_skipped() {
    for (comment, count) in [("# A note\n", 60), ("# A note, with a comma\n#\n", 1), ("# One, two\n", 400)] {
        for header in ["", "task,duration,needs\n"] {
            assert_reads(
                &format!("{}{header}a,2\nb,3\nc,1.5,a b\n", comment.repeat(count)),
                ABC,
                "above the table",
            );
        }
    }
}

#[test]
fn what_is_skipped_gets_a_notice() {
    for (input, warning) in [
        ("Plan, spring 2026\n\ntask,duration,needs\na,2\nb,3\nc,1.5,a b\n", "skipped \"Plan, spring 2026\""),
        ("My build,,\na,2,\nb,3,\nc,1.5,a b\n", "skipped \"My build\""),
        ("task,duration,needs\na,2\nb,3\nc,1.5,a b\nTotal,6.5\n", "skipped the row \"Total\""),
        ("task,time,needs\na,2\nb,3\nSubtotal,5\nc,1.5,a b\nTotal:,6.5\n", "(and 1 more like it)"),
        ("task,duration,needs\na,2\n# checks, and so on\nb,3\nc,1.5,a b\n", "skipped the comment"),
        ("task,duration,,needs\na,2,x\nb,3,y\nc,1.5,z,a b\n", "skipped these columns: \"3\""),
        ("No,Task,Time,After\n1,a,2,0\n2,b,3,0\n3,c,1.5,1 2\n", "read as no dependency"),
        ("task,duration,needs\na,2\nb,3\nc,1.5,a b\n,6.5,\n", "it is a sum"),
        ("task,duration,depends_on\na,2,\nb,3,\nc,1.5,a\nc,1.5,b\n", "read as one task"),
        ("task,time,needs\na,2,-\nb,3,-\nc,1.5,a b\n**Total**,7,-\n", "it is a sum"),
        ("task,time,needs\na,2\nb,3\nc,1.5,a b\nTotal hours,6.5\n", "it is a sum"),
        ("Task,Week,Hours,Needs\na,1,2\nb,1,3\nc,2,1.5,a b\n", "columns: \"Week\""),
        ("Task,EST,Days,Needs\na,0,2\nb,0,3\nc,3,1.5,a b\n", "columns: \"EST\""),
        ("Task,Time,# of dependencies,Prereq. tasks\na,2,0\nb,3,0\nc,1.5,2,a b\n", "columns: \"# of dep"),
        (
            "task,Optimistic time,Expected time,needs\na,1,2\nb,1,3\nc,1,1.5,a b\n",
            "columns: \"Optimistic time\"",
        ),
    ] {
        assert_reads(input, ABC, warning);
    }
    assert_reads("job,Start time,needs\na,10:00:00\nb,10:05:00,a\n", "a 0-1 | b 1-2", "every task takes 1");
    assert_reads("0,2\n1,3,0\n", "0 0-2 | 1 2-5", "");
    assert_reads("task,needs\na\nb,a\n", "a 0-1 | b 1-2", "no durations, so every task takes 1");
    assert_reads("task,time,ort\na,1\nb,1,x\n", "a 0-1 | b 0-1", "so the tasks are independent");
    assert_reads(
        "id,name,time,deps\n1,x,1\n2,x,1,1\n",
        "x (1) 0-1 | x (2) 1-2",
        "several tasks are called \"x\"",
    );
}

#[test]
fn its_value_and_its_links_tell_a_sum_from_a_task() {
    assert_reads("a,2\nb,3\nsum,1\n", "a 0-2 | b 0-3 | sum 0-1", "");
    assert_reads("my total,2\nb,3,my total\ntotal,5\n", "b 2-5 | my total 0-2", "it is a sum");
    assert_reads("a,2,total\nb,3\ntotal,5\n", "a 5-7 | b 0-3 | total 0-5", "");
}

#[test]
fn names_may_hold_spaces_commas_and_quotes() {
    let tasks = "\"Plan, review\"\t1\n\"Build app\"\t2\nBuild\t9\n5\" disk\t3\n";
    let read = "5\" disk 0-3 | Build 0-9 | Build app 0-2 | Plan, review 0-1";
    for (needs, start) in [
        ("Plan, review", 1),
        ("Plan, review; Build app", 2),
        ("\"Plan, review\" \"Build app\"", 2),
        ("\"\"\"Plan, review\"\", \"\"Build app\"\"\"", 2),
        ("Build app, 5\" disk", 3),
        ("Build app Build", 9),
        ("Build app, Plan, review", 2),
    ] {
        assert_reads(&format!("{tasks}z\t1\t{needs}\n"), &format!("{read} | z {start}-{}", start + 1), "");
    }
    assert_reads("a,1\nb,2\na b,3\nc,1,a b\n", "a 0-1 | a b 0-3 | b 0-2 | c 3-4", "\"a b\" is ambiguous");
}

#[test]
fn durations_come_in_many_forms() {
    for (text, value, warning) in [
        ("90", "90", ""),
        (".5", "0.5", ""),
        ("0,250", "0.25", ""),
        ("1.5E+03", "1500", ""),
        ("1 234,5", "1234.5", ""),
        ("1,234,567", "1234567", ""),
        ("1.234,5", "1234.5", ""),
        ("0.30000000000000004", "0.3", ""),
        ("2m30s", "150", ""),
        ("1 h 30 min", "5400", ""),
        ("1,5 Hours", "5400", ""),
        ("250ms", "0.25", ""),
        ("PT1H30M", "5400", ""),
        ("P0DT0H1M30S", "90", ""),
        ("1h30", "5400", ""),
        ("2m05", "125", ""),
        ("1 hour, 30 minutes", "5400", ""),
        ("3 hrs?", "10800", ""),
        ("1:30:00", "5400", ""),
        ("0 days 00:01:30.500000", "90.5", ""),
        ("1 day, 2:00:00", "93600", ""),
        ("1-02:00:00", "93600", ""),
        ("1.02:00:00", "93600", ""),
        ("0:00:01.25", "1.25", ""),
        ("2 days", "57600", ""),
        ("1e-12", "0", "is read as 0"),
    ] {
        let (tasks, warnings) =
            reading_with(&format!("a\t{text}\n"), &options(|o| o.unit = Some("s".parse().unwrap())));
        assert_eq!(tasks, format!("a 0-{value}"), "{text}");
        assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{text}");
    }
}

#[test]
fn the_rest_of_the_table_decides_an_ambiguous_duration() {
    for (input, tasks, warning) in [
        ("a;1,500\nb;2,5\n", "a 0-1.5 | b 0-2.5", ""),
        ("a;1.500\nb;2,5\n", "a 0-1500 | b 0-2.5", ""),
        ("a,\"1,500\"\nb,2.5\n", "a 0-1500 | b 0-2.5", ""),
        ("a,1.500\n", "a 0-1.5", ""),
        ("task,time (min)\na,90\n", "a 0-90", ""),
        ("task,time (min)\na,2\nb,30s\n", "a 0-2 | b 0-0.5", ""),
        ("task,time (HH:MM)\na,1:30\n", "a 0-1.5", ""),
        ("task,time (hh:mm)\na,1:20\n", "a 0-80", ""),
        ("task,time (mm:ss)\na,1:30\n", "a 0-90", ""),
        ("task,time (m:ss)\na,1:30\nb,45\n", "a 0-90 | b 0-45", ""),
        ("task,hours\na,1:30\n", "a 0-1.5", ""),
        ("a,10000000\nb,0.333333333\n", "a 0-10000000 | b 0-0.3333333", "is rounded to 0.3333333"),
    ] {
        assert_reads(input, tasks, warning);
    }
}

#[test]
fn a_task_that_is_called_like_a_heading_is_never_cleaned_away() {
    for delimiter in [",", ";", "\t"] {
        let fenced = "```\ndownload,5,\noutput,3,\ncopy,1,\n```\n".replace(',', delimiter);
        assert_reads(&fenced, "copy 0-1 | download 0-5 | output 0-3", "skipped");
    }
    assert_reads("```\ndigraph {\ndata -> output\n}\n```", "data 0-1 | output 1-2", "skipped");
    for (input, words) in [
        ("task,duration,deps\nfetch,1,\noutput,3,\nship,9,fetc\n", "unknown task \"fetc\""),
        ("task\tduration\tdepends on\nrun tests\t1\tbuild app\nbuild app\t2\trun tests\n", "cycle"),
        ("Úkol;Po;Doba\nA;;1,5\nB;A;2\n", "under the headers task, duration and depends_on"),
        ("task,os,time,needs\na,x,1,\nb,x,2,a\nb,y,2,a\n", "twice"),
        ("task,time,needs\na,1,\nb,2,a\nb,2,a\n", "twice"),
        ("café,1\nb,2,cafe\u{301}\n", "accents as separate characters"),
    ] {
        let error = refusal(Plan, input);
        assert!(error.message().contains(words), "{error}");
    }
}
