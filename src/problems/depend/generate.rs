//! Generates `depend` inputs, in shapes that aim at explicit installs, shared needs and the order of names.

use super::boundary;
use super::editable::{EditableCase, Entry, write};
use super::parse::MAX_COMPONENTS;
use crate::graph::distinct_by;
use crate::problems::Dialect;
use crate::problems::boundary::{Boundary, EXTREMES, MAXIMUM, MINIMUM};
use crate::search::Rng;

pub const SHAPES: &[&str] = &[
    "random",
    "chain",
    "diamond",
    "fan",
    "promotion",
    "reinstall",
    "names",
    "cases",
    MINIMUM,
    MAXIMUM,
    EXTREMES,
];
pub const MAX_SIZE: usize = 3 * MAX_COMPONENTS;

/// With this many needs, a line of the longest names stays within the statement's 79 characters.
const MAX_NEEDS: usize = 5;
/// A case has about this many LISTs at most, or the output would grow with the square of the size.
const MAX_LISTS: f64 = 40.0;
/// Names that look like commands, that differ only in case, or that sort unlike numbers and words do.
const AWKWARD_NAMES: &[&str] = &[
    "END",
    "LIST",
    "a",
    "A",
    "ab",
    "aB",
    "Ab",
    "B",
    "b",
    "_x",
    "Z",
    "a10",
    "a2",
    "9",
    "10",
    "INSTALL",
    "TenLetters",
];

pub fn generate(rng: &mut Rng, size: usize, shape: &str, dialect: Dialect) -> String {
    let cases = match Boundary::of(shape) {
        Some(Boundary::Minimum) => vec![boundary::minimum(size)],
        Some(Boundary::Maximum) => vec![boundary::maximum(rng, size, dialect)],
        Some(Boundary::Extremes) => {
            let names = boundary::names(rng, component_count(size));
            let mut case = case(rng, &names, size, "random");
            boundary::stretch(rng, &mut case, dialect);
            vec![case]
        }
        None => cases(rng, size, shape),
    };
    write(&cases, dialect)
}

fn component_count(size: usize) -> usize {
    (3 + size / 3).min(MAX_COMPONENTS)
}

fn cases(rng: &mut Rng, size: usize, shape: &str) -> Vec<EditableCase> {
    // Several cases with the same names catch state that is left over from the case before.
    let count = if shape == "cases" { 3 } else { 1 };
    let size = if size > 10 * count { size / count } else { size };
    let mut names = names(rng, component_count(size), shape);
    (0..count)
        .map(|_| {
            rng.shuffle(&mut names);
            case(rng, &names, size, shape)
        })
        .collect()
}

/// Capitals and small letters are mixed in every shape, since byte order differs from the alphabet's.
pub fn names(rng: &mut Rng, count: usize, shape: &str) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    if shape == "names" {
        names.extend(AWKWARD_NAMES.iter().map(|&name| name.into()));
        rng.shuffle(&mut names);
        names.truncate(count);
    }
    let first = if names.is_empty() { 0 } else { 26 };
    for index in first..first + count - names.len() {
        let letter = char::from(if index % 2 == 0 { b'a' } else { b'A' } + (index % 26) as u8);
        names.push(if index < 26 { letter.into() } else { format!("{letter}-{}", index / 26) });
    }
    names
}

/// What each component needs, among those before it. Most of the first third need nothing.
pub fn needs(rng: &mut Rng, index: usize, count: usize, shape: &str) -> Vec<usize> {
    let mut needs = match shape {
        _ if index == 0 => Vec::new(),
        "chain" if rng.chance(0.9) => vec![index - 1],
        "diamond" if index.is_multiple_of(3) => vec![index - 1, index - 2],
        "diamond" if index % 30 > 2 || index < 3 => vec![index - index % 3],
        "fan" if index % (MAX_NEEDS + 1) == MAX_NEEDS || index + 1 == count => {
            (index.saturating_sub(MAX_NEEDS)..index).collect()
        }
        "fan" if rng.chance(0.5) => vec![0],
        "chain" | "diamond" | "fan" => Vec::new(),
        _ if index <= count / 3 && rng.chance(0.8) => Vec::new(),
        _ => (0..rng.pick(&[1, 2, 2, 3, 3])).map(|_| rng.below(index)).collect(),
    };
    needs = distinct_by(&needs, &|need| need as i64);
    rng.shuffle(&mut needs);
    needs
}

fn case(rng: &mut Rng, names: &[String], size: usize, shape: &str) -> EditableCase {
    // Small cases keep most of their commands for INSTALL and REMOVE.
    let without_needs = names.len().saturating_sub(size / 3 + 1);
    let needs: Vec<Vec<usize>> = (0..names.len())
        .map(|index| if index < without_needs { Vec::new() } else { needs(rng, index, names.len(), shape) })
        .collect();
    let entry =
        |verb, components: &[usize]| Entry::new(verb, components.iter().map(|&c| names[c].clone()).collect());
    let users: Vec<usize> = (0..names.len()).filter(|&user| !needs[user].is_empty()).collect();
    let is_late = rng.chance(0.3);
    let mut case = EditableCase::new();
    let mut declared = 0;
    while case.len() < size {
        for (verb, component) in command_group(rng, &needs, &users, shape) {
            // Needs have lower numbers, so an INSTALL uses no DEPEND of a higher one.
            let due = if is_late { users.partition_point(|&user| user <= component) } else { users.len() };
            let start = case.len();
            case.extend(
                users[declared..due.max(declared)]
                    .iter()
                    .map(|&user| entry("DEPEND", &[&[user], &needs[user][..]].concat())),
            );
            rng.shuffle(&mut case[start..]);
            declared = due.max(declared);
            match verb {
                "LIST" if !rng.chance(4.0 * MAX_LISTS / size as f64) => {}
                "LIST" => case.push(entry(verb, &[])),
                _ => case.push(entry(verb, &[component])),
            }
        }
    }
    case.truncate(size);
    case
}

/// A few commands that belong together, around a component and something that it needs.
pub fn command_group(
    rng: &mut Rng,
    needs: &[Vec<usize>],
    users: &[usize],
    shape: &str,
) -> Vec<(&'static str, usize)> {
    let any = rng.below(needs.len());
    let user = if users.is_empty() { any } else { rng.pick(users).max(rng.pick(users)) };
    let need = if needs[user].is_empty() { any } else { rng.pick(&needs[user]) };
    let pattern = if rng.chance(0.6) && matches!(shape, "promotion" | "reinstall") {
        shape
    } else {
        rng.pick(&[
            "promotion",
            "promotion",
            "reinstall",
            "reinstall",
            "listed",
            "listed",
            "blocked",
            "unrelated",
        ])
    };
    match pattern {
        "promotion" => {
            vec![("INSTALL", user), ("INSTALL", need), ("REMOVE", user), ("LIST", 0), ("REMOVE", need)]
        }
        "reinstall" => vec![("INSTALL", need), ("REMOVE", need), ("INSTALL", user), ("REMOVE", user)],
        "listed" => vec![("INSTALL", user), ("LIST", 0), ("REMOVE", user)],
        "blocked" => {
            vec![("INSTALL", need), ("INSTALL", user), ("REMOVE", need), ("LIST", 0), ("REMOVE", user)]
        }
        _ => {
            vec![(rng.pick(&["INSTALL", "INSTALL", "REMOVE"]), any), (rng.pick(&["INSTALL", "REMOVE"]), user)]
        }
    }
}
