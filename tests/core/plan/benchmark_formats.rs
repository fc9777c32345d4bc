//! The file formats of job shops and projects, and the published figures of real instances.

use topolane::Problem::Plan;
use topolane::Status;

use super::constraints::with;
use crate::support::{assert_refused, data, read, refusal, solve};

const SHOP_SCHEDULE: &str = "task,machine,start,end\nJ1.1,1,0,3\nJ2.1,2,0,2\nJ1.2,2,3,5\nJ2.2,1,3,7\n";
pub const PSPLIB: &str = "\
****************
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
****************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
****************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
----------------
  1      1     0       0    0
  2      1     3       2    1
  3      1     4       2    0
  4      1     0       0    0
****************
RESOURCEAVAILABILITIES:
  R 1  R 2
    3    1
****************
";

#[test]
fn every_layout_of_a_job_shop_gives_one_schedule() {
    for input in [
        "2 2\n0 3 1 2\n1 2 0 4\n",
        "\u{feff}# a comment\r\n2\t2\r\n\r\n0\t3\t1\t2\r\n# another\r\n1\t2\t0\t4 # the last\r\n",
        " +++++\n instance two\n +++++\n A small 2x2 instance\n 2 2\n 0 3 1 2\n 1 2 0 4\n +++++\n",
        "2 2\n1 3 2 2\n2 2 1 4\n",
        "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n2 2 11 12 7 7\nTimes\n3 2\n2 4\nMachines\n1 2\n2 1\n",
        "A job shop\n2 2\n3 2\n2 4\n\n1 2\n2 1\n",
        "2 2 1.5\n2 2 1 3 2 9 1 2 2\n2 1 2 2 1 1 4\n",
        "2 2\n2 2 0 3 1 9 1 1 2\n2 1 1 2\n1 0 4\n",
    ] {
        let answer = solve(Plan, input, 50);
        assert_eq!((&*answer.output, answer.warnings), (SHOP_SCHEDULE, vec![]), "{input}");
    }
}

#[test]
fn a_project_keeps_its_numbers_and_its_capacities_unless_they_are_overridden() {
    for input in [PSPLIB, "4 2\n3 1\n0 0 0 2 2 3\n3 2 1 1 4\n4 2 0 1\n4\n0 0 0 0\n"] {
        let answer = solve(Plan, input, 50);
        let mut names: Vec<&str> = answer.output.lines().skip(1).map(|row| &row[..1]).collect();
        names.sort_unstable();
        assert_eq!((answer.objective, names), (Some(7.0), vec!["1", "2", "3", "4"]));
        assert_eq!(topolane::solve(Plan, input, &with("R1=4")).unwrap().objective, Some(4.0));
    }
    assert_eq!(solve(Plan, "2\n0 0 0\n1 3 1 0\n2 4 1 1\n3 0 1 2\n# CP Length : 7\n", 0).objective, Some(7.0));
}

#[test]
fn numbers_with_two_readings_are_not_guessed_at() {
    let input = "1 3\n1 2 1 3 2 4\n";
    let error = refusal(Plan, input);
    assert_eq!(error.code(), "ambiguous-format");
    assert!(error.message().contains("as a job shop or as a flexible job shop"), "{error}");
    let read_as = |format: &str| {
        let mut options = with("");
        options.input_format = Some(format.parse().unwrap());
        topolane::solve(Plan, input, &options).map(|answer| answer.objective).map_err(|error| error.code())
    };
    assert_eq!(
        ["jobshop", "FJS", "psplib"].map(read_as),
        [Ok(Some(9.0)), Ok(Some(3.0)), Err("invalid-input")]
    );
    assert!("jobshp".parse::<topolane::InputFormat>().is_err());
}

#[test]
fn numbers_that_are_also_a_table_are_not_guessed_at() {
    let error = refusal(Plan, "1\t1\n0\t5\n");
    assert!(error.message().contains("as a job shop or as a table") && error.choices().len() == 2, "{error}");
}

#[test]
fn a_damaged_file_is_refused_at_its_place() {
    for (input, place, words) in [
        ("3 2\n0 3 1 2\n1 2 0 4\n", (3, 8), "the text ends after 2 of 3 jobs"),
        ("2 2\n0 3 1 2\n1 2 0\n", (3, 6), "expected the operation's duration"),
        ("2 2\n0 3 1 2\n1 2 7 4\n", (3, 5), "expected one of the 2 machines"),
        ("2 2\n0 3 1 2\n1 2 0 4\n1 2 0 4\n", (4, 1), "data is left over"),
        ("2 2 1.5\n2 2 1 3 2 9 1 2 2\n2 1 2 2 3 1 4\n", (3, 9), "a number of machines from 1 to 2"),
        ("4 2\n3 1\n0 0 0 2 2 3\n3 2 1 1 4\n4 2 0 1 9\n0 0 0 0\n", (5, 9), "a task from 1 to 4"),
        (
            "4 2\n3 1\n0 0 0 2 2 3\n3 2 2 1 4\n4 2 0 1 4\n0 0 0 0\n",
            (4, 5),
            "\"2\" needs 2 of \"R2\", which has a capacity of 1",
        ),
        (&PSPLIB.replace("   2        1 ", "   2        3 "), (19, 3), "the next task's number"),
        (&PSPLIB[..PSPLIB.find("RESOURCEAV").unwrap()], (21, 17), "the section RESOURCEAVAILABILITIES"),
    ] {
        assert_refused(Plan, input, place, words);
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn real_instances_lie_between_their_published_bounds() {
    let folder = data("shops");
    let table = read(folder.join("best.csv"));
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [file, machines, lower, best] = row.split(',').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let mut options =
            with(&if machines.is_empty() { String::new() } else { format!("delays {machines}") });
        options.iterations = Some(20);
        let answer = topolane::solve(Plan, &read(folder.join(file)), &options).unwrap();
        assert!(
            answer.bound.unwrap() <= best.parse().unwrap()
                && answer.objective.unwrap() >= lower.parse().unwrap_or(0.0),
            "{file}"
        );
        assert_eq!(answer.warnings, [], "{file}");
    }
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn the_fisher_and_thompson_job_shops_are_proven_optimal() {
    let folder = data("shops/jobshop");
    for (file, optimum) in [("ft06.txt", 55.0), ("ft10.txt", 930.0)] {
        let answer = solve(Plan, &read(folder.join(file)), 10_000);
        assert_eq!((answer.status, answer.objective), (Status::Optimal, Some(optimum)));
    }
}

#[test]
fn a_job_may_end_in_two_minus_ones() {
    super::assert_reads("1 2\n0 3 1 2 -1 -1\n", "J1.1 0-3 | J1.2 3-5", "");
}
