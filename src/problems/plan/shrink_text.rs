//! Lists simpler forms of an input with side constraints by cutting its own text, so that they keep its format, its
//! columns and all that is not cut. Some do not parse, and the shrinker drops those.

use std::ops::Range;

use crate::graph::sorted_by;
use crate::model::Feature::{Delays, Lags, Leads, LinkKinds, NamedMachines, Resources};
use crate::model::time::figure;
use crate::model::{Model, Task};
use crate::problems::shrinking::{chunks, smaller};

type Part = Range<usize>;

/// Whether the plain lists of `shrink` would lose something of it.
pub fn is_needed(model: &Model) -> bool {
    let is_plain = model.features().are_among(&[NamedMachines, Resources, Lags, Leads, LinkKinds, Delays]);
    match model.format {
        // Any side constraints of these come from the options.
        "jobshop" | "flexible" | "patterson" => false,
        "flowshop" | "progen" | "pyjobshop" => true,
        _ => !is_plain || model.project.is_some() || model.side.jobs.iter().any(|job| job.due.is_some()),
    }
}

/// First without tasks, then without single cells or items, and then with lower numbers.
pub fn simpler<'a>(model: &'a Model, text: &'a str) -> Box<dyn Iterator<Item = String> + 'a> {
    let (is_table, tasks) = (model.format == "table", model.tasks.split_at(model.task_count()).0);
    let parts = if is_table { cells(text, tasks[0].span.start) } else { items(text) };
    let all = parts.clone();
    let fewer_tasks = chunks(tasks.len()).map(move |chunk| match is_table {
        true => without_rows(text, tasks, chunk),
        false => without_mentions(text, &all, &tasks[chunk]),
    });
    let fewer_parts = parts
        .into_iter()
        .map(move |part| if is_table { without(text, &[part]) } else { without_items(text, &[part]) });
    let lower = words(text).flat_map(move |word| {
        let values = text[word.clone()].parse().into_iter().flat_map(|value: i64| smaller(value, 1));
        values.map(move |value| format!("{}{value}{}", &text[..word.start], &text[word.end..]))
    });
    Box::new(fewer_tasks.chain(fewer_parts).chain(lower).filter(move |form| form != text))
}

/// The parts may overlap.
fn without(text: &str, parts: &[Part]) -> String {
    let (mut kept, mut from) = (String::new(), 0);
    for part in sorted_by(&Vec::from_iter(parts), &|part| part.start as i64) {
        kept += &text[from..part.start.max(from)];
        from = from.max(part.end);
    }
    kept + &text[from..]
}

/// Runs of letters, digits, points and underscores.
fn words(text: &str) -> impl Iterator<Item = Part> {
    let mut end = 0;
    let is_inside = |c: char| c.is_alphanumeric() || "._".contains(c);
    std::iter::from_fn(move || {
        let start = end + text[end..].find(is_inside)?;
        end = text[start..].find(|c| !is_inside(c)).map_or(text.len(), |length| start + length);
        Some(start..end)
    })
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
}

/// The cells that are not empty, from the row of an offset on.
fn cells(text: &str, first: usize) -> Vec<Part> {
    let mut start = line_start(text, first);
    let header = &text[..start];
    let delimiter =
        [';', '\t', '|', ','].into_iter().max_by_key(|&own| header.matches(own).count()).unwrap_or(',');
    let cell = |cell: &str| {
        start += cell.len() + 1;
        start - cell.len() - 1..start - 1
    };
    text[header.len()..].split([delimiter, '\n']).map(cell).filter(|cell| !cell.is_empty()).collect()
}

/// A task's rows reach to those of the next. Its name goes from the other rows too, unless it could be a time.
fn without_rows(text: &str, tasks: &[Task], chunk: Part) -> String {
    let row = |task: usize| tasks.get(task).map_or(text.len(), |own| line_start(text, own.span.start));
    let rows = row(chunk.start)..row(chunk.end).max(row(chunk.start));
    let names: rustc_hash::FxHashSet<&str> =
        tasks[chunk].iter().map(|task| &*task.name).filter(|name| figure(name).is_none()).collect();
    let first = row(0);
    let mentions = words(text).filter(|word| word.start >= first && names.contains(&text[word.clone()]));
    without(text, &Vec::from_iter(mentions.chain([rows])))
}

/// The items of all arrays of JSON, each after those within it.
fn items(text: &str) -> Vec<Part> {
    // For each bracket that is open: where its present item begins, if it is an array.
    let (mut open, mut found) = (Vec::<Option<usize>>::new(), Vec::new());
    let (mut is_quoted, mut is_escaped) = (false, false);
    for (at, byte) in text.bytes().enumerate().filter(|_| text.trim_start().starts_with('{')) {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            b'[' | b'{' if !is_quoted => open.push((byte == b'[').then_some(at + 1)),
            b',' | b']' | b'}' if !is_quoted => {
                let start = open.pop().flatten();
                found.extend(
                    start.map(|start| start..at).filter(|item| !text[item.clone()].trim().is_empty()),
                );
                open.extend((byte == b',').then_some(start.map(|_| at + 1)));
            }
            _ => {}
        }
    }
    found
}

/// Each item takes the comma after it along. The last items of an array take the one before them.
fn without_items(text: &str, items: &[Part]) -> String {
    let mut parts = Vec::new();
    for item in items {
        let mut start = item.start;
        while let Some(before) =
            items.iter().find(|other| other.end + 1 == start).filter(|_| text[item.end..].starts_with(']'))
        {
            start = before.start;
        }
        let is_last = text[item.end..].starts_with(']');
        parts.push(
            start - usize::from(is_last && text[..start].ends_with(','))..item.end + usize::from(!is_last),
        );
    }
    without(text, &parts)
}

/// Without the innermost item around each mention of the tasks: the tasks themselves, their links and their places
/// in lists.
fn without_mentions(text: &str, items: &[Part], tasks: &[Task]) -> String {
    let mut around = Vec::new();
    for task in tasks {
        let quoted = format!("\"{}\"", task.name);
        let innermost = |(at, _): (usize, &str)| items.iter().find(|item| item.contains(&at)).cloned();
        around.extend(text.match_indices(&quoted).filter_map(innermost));
    }
    without_items(text, &around)
}
