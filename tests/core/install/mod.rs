//! Tests `install` on the contest's data, and against a simulation minute by minute.

mod errors;

use proptest::prelude::*;
use topolane::Problem::Install;

use crate::support::{check, data, files, generate, read, seeded, solve};

/// Two packages end at time 2. Retiring them one at a time would give 4.
const SIMULTANEOUS: &str = "1\n5\n2\nA 1 E\nB 1 D E\nC 2 D\nD 2\nE 2\n";

/// Each package is its minutes and a bit mask of the earlier packages that it needs.
fn input(machines: usize, names: &[char], packages: &[(u32, u32)]) -> String {
    let mut text = format!("1\n{}\n{machines}\n", packages.len());
    for (index, (minutes, needs)) in packages.iter().enumerate().rev() {
        text += &format!("{} {minutes}", names[index]);
        text.extend((0..index).filter(|other| needs >> other & 1 == 1).flat_map(|other| [' ', names[other]]));
        text += "\n";
    }
    text
}

fn minute_by_minute(machines: usize, names: &[char], packages: &[(u32, u32)]) -> u32 {
    let mut ends: Vec<Option<u32>> = vec![None; packages.len()];
    let mut alphabet: Vec<usize> = (0..packages.len()).collect();
    alphabet.sort_by_key(|&package| names[package]);
    let mut now = 0;
    while ends.iter().any(|end| end.is_none_or(|end| end > now)) {
        for &package in &alphabet {
            let (minutes, needs) = packages[package];
            let busy = ends.iter().flatten().filter(|&&end| end > now).count();
            let ready = (0..package)
                .all(|other| needs >> other & 1 == 0 || ends[other].is_some_and(|end| end <= now));
            if ends[package].is_none() && ready && busy < machines {
                ends[package] = Some(now + minutes);
            }
        }
        now += 1;
    }
    now
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn contest_data_gives_its_output_to_the_byte() {
    let folder = data("install");
    for path in files(&folder, "in") {
        let (input, output) = (read(&path), read(path.with_extension("out")));
        assert_eq!(solve(Install, &input, 0).output, output, "{}", path.display());
        assert!(check(Install, &input, &output).accepted);
    }
}

#[test]
fn packages_that_end_together_are_retired_before_any_starts() {
    assert_eq!(solve(Install, SIMULTANEOUS, 0).output, "1 5\n");
}

#[test]
fn a_misreading_is_named_only_when_it_gives_the_output() {
    let matches = |input, output| check(Install, input, output).cases[0].matches.clone();
    assert!(matches(SIMULTANEOUS, "1 4\n").unwrap().contains("one at a time"));
    assert!(matches("1\n2\n1\nA 2\nB 3\n", "1 3\n").unwrap().contains("machine limit"));
    assert!(matches("1\n4\n2\nA 5 B\nB 1\nC 3\nD 3\n", "1 8\n").unwrap().contains("ready first"));
    assert_eq!(matches(SIMULTANEOUS, "1 40\n"), None);
    assert_eq!(matches(SIMULTANEOUS, "1 5\n"), None);
}

#[test]
fn a_chain_100_000_deep_needs_no_stack() {
    let rows: String = (1..100_000).map(|link| format!("P{link} 1 P{}\n", link - 1)).collect();
    assert_eq!(solve(Install, &format!("1\n100000\n3\n{rows}P0 1\n"), 0).output, "1 100000\n");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_solver_agrees_with_a_simulation_minute_by_minute(
        machines in 1_usize..5,
        names in Just(('A'..='J').collect::<Vec<_>>()).prop_shuffle(),
        packages in prop::collection::vec((1_u32..4, any::<(u32, u32)>().prop_map(|(a, b)| a & b)), 1..=10),
    ) {
        let expected = format!("1 {}\n", minute_by_minute(machines, &names, &packages));
        prop_assert_eq!(solve(Install, &input(machines, &names, &packages), 0).output, expected);
    }

    #[test]
    fn a_mutated_answer_is_rejected(seed in any::<u64>(), size in 1_usize..80, mutation in 0..5) {
        let input = generate(Install, seed, size);
        let right = solve(Install, &input, 0).output;
        let (wrong, rule) = match mutation {
            0 => (format!("{}0\n", right.trim_end()), "wrong-total"),
            1 => (format!("{right}9 9\n"), "extra-output"),
            2 => (format!("1{right}"), "format"),
            3 => (format!("{} 0\n", right.trim_end()), "format"),
            _ => (right[..right.trim_end().rfind('\n').unwrap_or(0)].to_owned(), "missing-output"),
        };
        prop_assert_eq!(check(Install, &input, &wrong).violation.map(|violation| violation.rule), Some(rule));
    }
}
