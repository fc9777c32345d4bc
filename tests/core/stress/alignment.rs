//! Tests that a missing or an extra line or case makes no other case wrong.

use proptest::prelude::*;
use topolane::{Dialect, Problem};

use crate::support::{check, options, seeded, solve};

const CASES: usize = 40;
const FORMATS: [(Problem, Option<Dialect>); 4] = [
    (Problem::Install, None),
    (Problem::Partition, None),
    (Problem::Depend, Some(Dialect::Czech)),
    (Problem::Depend, Some(Dialect::English)),
];

/// An input of many cases, and the lines of a right answer to each.
fn example(format: usize, seed: u64) -> (Problem, String, Vec<Vec<String>>) {
    let (problem, dialect) = FORMATS[format];
    let case = |index: usize| {
        let shape = Some("random".into());
        let (seed, size) = (seed.wrapping_add(index as u64), Some(3 + index % 8));
        topolane::generate(
            problem,
            &options(|o| (o.seed, o.size, o.shape, o.dialect) = (seed, size, shape, dialect)),
        )
        .unwrap()
    };
    let cases = (0..CASES).map(case);
    let input = match (problem, dialect) {
        (Problem::Partition, _) => {
            cases.map(|case| case.strip_suffix("0 0\n").unwrap().to_owned()).collect::<String>() + "0 0\n"
        }
        (_, Some(Dialect::English)) => cases.collect(),
        _ => format!("{CASES}\n") + &cases.map(|case| case[2..].to_owned()).collect::<String>(),
    };
    let output = solve(problem, &input, 0).output;
    let lines: Vec<String> = output.lines().map(|line| format!("{line}\n")).collect();
    let own = |case: &topolane::CaseVerdict| {
        case.lines.map(|(first, last)| lines[first as usize - 1..last as usize].to_vec())
    };
    let answers =
        check(problem, &input, &output).cases.iter().map(|case| own(case).unwrap_or_default()).collect();
    (problem, input, answers)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_slip_makes_at_most_one_case_wrong(
        format in 0..FORMATS.len(),
        seed: u64,
        slips in prop::collection::vec((0..5, any::<prop::sample::Index>(), 0..5_usize), 1..4),
    ) {
        let (problem, input, mut answers) = example(format, seed);
        for (turn, &(slip, line, case)) in slips.iter().enumerate() {
            let answer = &mut answers[12 * turn + case];
            prop_assume!(!answer.is_empty());
            let line = line.index(answer.len());
            match slip {
                0 => drop(answer.remove(line)),
                1 => answer.insert(line, answer[line].clone()),
                2 => answer.insert(line, "3 steps were needed\n".into()),
                3 => answer.clear(),
                _ => answer.extend(answer.clone()),
            }
        }
        let verdict = check(problem, &input, &answers.concat().concat());
        let wrong: Vec<_> = verdict.cases.iter().filter_map(|case| case.violation.as_ref()).collect();
        prop_assert!((1..=slips.len()).contains(&wrong.len()), "{wrong:#?}");
    }
}

#[test]
fn a_missing_case_is_named_at_the_line_after_it() {
    for format in 0..FORMATS.len() {
        let (problem, input, mut answers) = example(format, 1);
        answers[5].clear();
        let violation = check(problem, &input, &answers.concat().concat()).violation.unwrap();
        let line = answers[..5].concat().len() + 1;
        assert_eq!(
            violation.to_string(),
            format!("line {line}: the answer to case 6 is missing before this line")
        );
    }
}

#[test]
fn cases_that_are_counted_from_0_are_not_taken_for_their_neighbours() {
    let verdict = check(Problem::Install, "2\n1\n1\nA 7\n1\n1\nA 7\n", "0 7\n1 7\n");
    assert!(verdict.cases.iter().all(|case| case.violation.as_ref().unwrap().rule == "format"));
}
