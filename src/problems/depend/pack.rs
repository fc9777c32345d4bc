//! The English test pack. It is one case, since most programs for UVa 506 stop at the first END.
//!
//! It declares many small graphs. Then come rounds of commands on one graph each, which leave nothing installed.

use rustc_hash::FxHashSet;

use super::editable::{EditableCase, Entry, write};
use super::generate::{command_group, names, needs};
use super::instance::{Action, Command};
use super::parse::parse;
use super::reply::Kind;
use super::simulation::replies;
use crate::graph::{TaskId, sorted_with};
use crate::problems::Dialect;
use crate::search::Rng;
use crate::text::{Row, Scanner};

/// The statement gives no number of components, so all of them together stay below 100, as in the stress test.
const GRAPH_SIZES: [usize; 16] = [3, 3, 4, 4, 5, 5, 5, 6, 6, 7, 7, 7, 8, 8, 9, 10];
const GRAPH_SHAPES: [&str; 5] = ["random", "chain", "random", "diamond", "fan"];
const ROUNDS_PER_GRAPH: usize = 20;
/// One graph in this many has names of the greatest length, which differ only in their last character.
const LONG_NAMES_EVERY: usize = 4;
/// The statement allows runs of spaces. Only the last lines have them, so that other mistakes show first.
const SPACED_LINES: usize = 30;
/// Where a program never echoes the next command, an excerpt takes this many lines after the wrong one.
const MAX_LINES_AFTER: usize = 20;

pub fn generate(rng: &mut Rng) -> String {
    let mut unused = names(rng, GRAPH_SIZES.iter().sum(), "random");
    rng.shuffle(&mut unused);
    let (mut case, mut rounds) = (EditableCase::new(), Vec::new());
    for (graph, (&size, &shape)) in GRAPH_SIZES.iter().zip(GRAPH_SHAPES.iter().cycle()).enumerate() {
        let mut names = unused.split_off(unused.len() - size);
        if graph % LONG_NAMES_EVERY == LONG_NAMES_EVERY - 1 {
            names = (0..size).map(|index| format!("package{graph:02}{index}")).collect();
            rng.shuffle(&mut names);
        }
        let entry = |verb, components: &[usize]| {
            Entry::new(verb, components.iter().map(|&c| names[c].clone()).collect())
        };
        let needs: Vec<Vec<usize>> = (0..size).map(|index| needs(rng, index, size, shape)).collect();
        let users: Vec<usize> = (0..size).filter(|&user| !needs[user].is_empty()).collect();
        case.extend(users.iter().map(|&user| entry("DEPEND", &[&[user], &needs[user][..]].concat())));
        for turn in 0..ROUNDS_PER_GRAPH {
            let mut commands: Vec<_> =
                (0..=turn % 3).flat_map(|_| command_group(rng, &needs, &users, shape)).collect();
            // Needs have lower numbers, so in this order no component is still needed.
            let installed: Vec<usize> =
                (0..size).rev().filter(|&c| commands.contains(&("INSTALL", c))).collect();
            commands.extend(installed.into_iter().map(|component| ("REMOVE", component)));
            let line = |&(verb, component)| {
                if verb == "LIST" { entry(verb, &[]) } else { entry(verb, &[component]) }
            };
            rounds.push(commands.iter().map(line).collect::<EditableCase>());
        }
    }
    case.extend(sorted_with(rounds, |one, other| one.len().cmp(&other.len())).concat());
    case.iter_mut().rev().take(SPACED_LINES).for_each(|entry| entry.extra_spaces.push(rng.below(3)));
    write(&[case], Dialect::English)
}

/// The commands from the last moment with nothing installed up to the wrong line, below the DEPENDs that they use.
pub fn excerpt(pack: &str, output: &str, line: Option<u32>) -> Option<(String, String)> {
    let script = parse(&mut Scanner::new(pack), Some(Dialect::English)).ok()?.pop()?;
    let rows: Vec<Row<'_>> = Scanner::new(output).collect();
    let wrong = rows.partition_point(|row| line.is_none_or(|line| row.line < line));
    // Up to the wrong row the output is right, so it has as many rows for each command as ours.
    let (mut first, mut first_row, mut end, mut next_row, mut installed) = (0, 0, 0, 0, 0);
    for (_, kind, components) in replies(&script).take(script.commands.len() - 1) {
        if next_row > wrong {
            break;
        }
        // Where the wrong row stands in place of an echo, it may be a reply too many to the command before.
        if installed == 0 && next_row < wrong {
            (first, first_row) = (end, next_row);
        }
        match kind {
            Kind::Installing => installed += components.len(),
            Kind::Removing => installed -= components.len(),
            _ => {}
        }
        (end, next_row) = (end + 1, next_row + 1 + components.len());
    }
    let (earlier, round) = script.commands[..end].split_at(first);
    let mut unvisited: Vec<TaskId> = round.iter().filter_map(subject).collect();
    let mut used = FxHashSet::default();
    while let Some(component) = unvisited.pop() {
        if used.insert(component) {
            unvisited.extend(script.dag.predecessors(component));
        }
    }
    let depends = earlier
        .iter()
        .filter(|command| matches!(command.action, Action::Depend(user) if used.contains(&user)));
    let depends: Vec<&str> = depends.map(|command| &*command.text).collect();
    let is_next_echo = |row: &&Row<'_>| row.text.trim() == script.commands[end].text.trim();
    let later = rows[wrong..].iter().take(MAX_LINES_AFTER).take_while(|row| !is_next_echo(row));
    let text = |lines: Vec<&str>| [&depends[..], &lines, &["END\n"]].concat().join("\n");
    Some((
        text(round.iter().map(|command| &*command.text).collect()),
        text(rows[first_row..wrong].iter().chain(later).map(|row| row.text).collect()),
    ))
}

fn subject(command: &Command) -> Option<TaskId> {
    match command.action {
        Action::Depend(component) | Action::Install(component) | Action::Remove(component) => Some(component),
        Action::List | Action::End => None,
    }
}
