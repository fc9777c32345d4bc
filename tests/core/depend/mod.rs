//! Tests `depend` in both dialects, on the contest's data and against brute force.

mod errors;
mod verdicts;

use std::collections::BTreeSet;

use proptest::prelude::*;
use topolane::Problem::Depend;
use topolane::{Dialect, Options};

use crate::support::{check, data, files, generate, options, read, seeded, solve};

const NAMES: [&str; 6] = ["a", "B", "END", "b", "_x", "a1"];

/// The first permutation, in lexicographic order, that `legal` accepts at every step.
fn smallest(
    left: &BTreeSet<&'static str>,
    legal: &dyn Fn(&str, &BTreeSet<&str>) -> bool,
) -> Option<Vec<&'static str>> {
    if left.is_empty() {
        return Some(Vec::new());
    }
    left.iter().find_map(|&first| {
        let rest = left - &BTreeSet::from([first]);
        legal(first, &rest).then(|| smallest(&rest, legal)).flatten().map(|rest| [vec![first], rest].concat())
    })
}

/// What is installed is always just what the explicit components need, so a command prints the difference.
fn brute_force(needs: &dyn Fn(&str, &str) -> bool, commands: &[(&str, &'static str)]) -> String {
    let closure = |explicit: &BTreeSet<&'static str>| {
        (0..NAMES.len()).fold(explicit.clone(), |set, _| {
            NAMES
                .into_iter()
                .filter(|name| set.contains(name) || set.iter().any(|user| needs(user, name)))
                .collect()
        })
    };
    let (mut explicit, mut lines) = (BTreeSet::new(), Vec::new());
    for &(verb, name) in commands {
        let before = closure(&explicit);
        match verb {
            "LIST" => lines.extend(before.iter().map(ToString::to_string)),
            "INSTALL" => {
                explicit.insert(name);
                lines.extend(before.contains(name).then(|| format!("{name} je jiz nainstalovan.")));
                let order = smallest(&(&closure(&explicit) - &before), &|next, rest| {
                    !rest.iter().any(|r| needs(next, r))
                });
                lines.extend(order.unwrap().iter().map(|name| format!("Instaluji {name}.")));
            }
            _ if !before.contains(name) => lines.push(format!("{name} neni instalovan.")),
            _ if before.iter().any(|user| needs(user, name)) => {
                lines.push(format!("{name} je stale potreba."))
            }
            _ => {
                explicit.remove(name);
                let order = smallest(&(&before - &closure(&explicit)), &|next, rest| {
                    !rest.iter().any(|r| needs(r, next))
                });
                lines.extend(order.unwrap().iter().map(|name| format!("Odstranuji {name}.")));
            }
        }
    }
    lines.iter().map(|line| format!("{line}\n")).collect()
}

fn english(seed: u64, size: usize) -> Options {
    options(|o| (o.seed, o.size, o.dialect) = (seed, Some(size), Some(Dialect::English)))
}

#[test]
#[ignore = "needs TOPOLANE_DATA"]
fn contest_data_gives_its_output_to_the_byte() {
    let folder = data("depend");
    for path in files(&folder, "in") {
        let (input, output) = (read(&path), read(path.with_extension("out")));
        assert_eq!(solve(Depend, &input, 0).output, output, "{}", path.display());
    }
    let (input, output) =
        (read(folder.join("uva506/multicase.in")), read(folder.join("uva506/multicase.out")));
    assert_ne!(solve(Depend, &input, 0).output.trim(), output.trim());
    assert!(check(Depend, &input, &output).accepted);
}

#[test]
fn the_english_sample_is_recognised_and_gives_its_output() {
    assert_eq!(
        solve(Depend, include_str!("../../../src/problems/depend/english-sample.in"), 0).output,
        include_str!("english.out")
    );
}

#[test]
fn a_depend_counts_from_its_line_on() {
    let output = solve(Depend, "1\nINSTALL a\nREMOVE a\nDEPEND a b\nINSTALL a\nEND\n", 0).output;
    assert_eq!(output, "Instaluji a.\nOdstranuji a.\nInstaluji b.\nInstaluji a.\n");
}

#[test]
fn a_deep_chain_needs_no_deep_stack() {
    let chain: String = (0..100_000).map(|link| format!("DEPEND c{link} c{}\n", link + 1)).collect();
    for (count, echoes) in [("1\n", 0), ("", 100_003)] {
        let output = solve(Depend, &format!("{count}{chain}INSTALL c0\nREMOVE c0\nEND\n"), 0).output;
        assert_eq!(output.lines().count(), 200_002 + echoes);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_solver_agrees_with_brute_force(
        order in Just(NAMES).prop_shuffle(),
        masks in prop::array::uniform6(0_u32..32),
        commands in prop::collection::vec((
            prop::sample::select(&["INSTALL", "INSTALL", "REMOVE", "REMOVE", "LIST"][..]),
            prop::sample::select(&NAMES[..]),
        ), 1..25),
    ) {
        let place = |name: &str| order.iter().position(|&other| other == name).unwrap();
        let needs = |user: &str, need: &str| place(need) < place(user) && masks[place(user)] >> place(need) & 1 == 1;
        let mut input = String::from("1\n");
        for user in NAMES {
            let needed: Vec<&str> = order.into_iter().filter(|need| needs(user, need)).collect();
            input += &format!("DEPEND {user} {}\n", needed.join(" "));
        }
        for (verb, name) in &commands {
            input += &format!("{verb} {}\n", if *verb == "LIST" { "" } else { name });
        }
        prop_assert_eq!(solve(Depend, &(input + "END\n"), 0).output, brute_force(&needs, &commands));
    }

    #[test]
    fn a_mutated_answer_is_rejected(seed: u64, at: prop::sample::Index, mutation in 0..4, is_english: bool) {
        let input = match is_english {
            true => topolane::generate(Depend, &english(seed, 25)).unwrap(),
            false => generate(Depend, seed, 25),
        };
        prop_assert_eq!(input.starts_with(char::is_alphabetic), is_english);
        let output = solve(Depend, &input, 0).output;
        let mut lines: Vec<String> = output.lines().map(String::from).collect();
        let at = at.index(lines.len() - 1);
        match mutation {
            0 => drop(lines.remove(at)),
            1 => lines.insert(at, lines[at].clone()),
            2 => lines[at].push('x'),
            // Two English actions may well be legal in either order.
            _ if lines[at] == lines[at + 1] || (is_english && lines[at].contains("ing ")) => return Ok(()),
            _ => lines.swap(at, at + 1),
        }
        let is_same = lines.iter().map(|line| line.trim()).eq(output.lines().map(str::trim));
        prop_assert_eq!(check(Depend, &input, &lines.join("\n")).accepted, is_same);
    }
}
