//! Parses an input: tasks, machines, disks and dependencies.

use std::sync::Arc;

use super::instance::AssignInstance;
use crate::engine::annealing::{Disk, Shop, Task};
use crate::graph::{Dag, Id, IdVec, MachineId, TaskId, distinct_by};
use crate::text::{Count, Number, ParseError, Parsed, Row, Scanner, Span, add_checked};

/// A row of a list whose rows begin with an id, and come in any order.
struct Listed<T> {
    id: Number,
    item: T,
}

struct TaskRow<'a> {
    size: i64,
    data: i64,
    /// The rest of its row, which lists its machines. They are parsed once the number of machines is known.
    row: Row<'a>,
}

#[derive(Default)]
struct Edges {
    pairs: Vec<(TaskId, TaskId)>,
    spans: Vec<Span>,
}

pub fn parse(scanner: &mut Scanner<'_>) -> Parsed<AssignInstance> {
    let first_line = scanner.peek().map_or(1, |row| row.line);
    // The statement's own sample has fewer disks and less data than it allows, and a shrunk input has
    // fewer tasks, so those three lower limits bring no warning.
    let (task_count, task_rows) = list(scanner, "tasks", "task", task_row)?;
    scanner.within(task_count.number(), 1..=10_000, "the number of tasks");
    let (machine_count, powers) = list(scanner, "machines", "machine", |scanner, row| {
        let power = positive(row, "the machine's power")?;
        Ok(scanner.within(power, 1..=20, "a machine's power"))
    })?;
    scanner.within(machine_count.number(), 1..=50, "the number of machines");
    let (disk_count, disks) = list(scanner, "disks", "disk", |scanner, row| {
        let speed = scanner.within(positive(row, "the disk's speed")?, 1..=20, "a disk's speed");
        let capacity = scanner.within(row.number("the disk's capacity")?, 1..=1_050_000, "a disk's capacity");
        Ok(Disk { speed, capacity })
    })?;
    scanner.within(disk_count.number(), 1..=30, "the number of disks");

    let mut edges = Edges::default();
    let data_edges = edges.read(scanner, "data dependencies", &task_count)?.value;
    let last_count = edges.read(scanner, "task dependencies", &task_count)?;
    scanner.finish(&last_count)?;
    let task = |row: &TaskRow<'_>| {
        Ok(Task { size: row.size, data: row.data, machines: affinities(row.row, &machine_count)? })
    };
    let shop = Shop {
        tasks: task_rows.iter().map(task).collect::<Parsed<_>>()?,
        powers: powers.into(),
        disks: disks.into(),
        dag: edges.dag(task_count.value, edges.pairs.len())?,
        reads: edges.dag(task_count.value, data_edges)?,
    };
    let rows = task_rows.iter().map(|task| (task.row.line, task.row.span())).collect();
    check_totals(&shop, &rows)?;
    let follows = edges.pairs.split_off(data_edges);
    Ok(AssignInstance { shop: Arc::new(shop), follows, rows, first_line, disk_count_span: disk_count.span })
}

/// A count of 1 or more, and that many rows with the ids from 1 on. Returns the items by id.
fn list<'a, T>(
    scanner: &mut Scanner<'a>,
    plural: &'static str,
    noun: &str,
    read: fn(&mut Scanner<'a>, &mut Row<'a>) -> Parsed<T>,
) -> Parsed<(Count, Vec<T>)> {
    let count = scanner.count_of(plural)?;
    if count.value == 0 {
        return Err(ParseError::expected(count.span, format!("1 or more {plural}")));
    }
    let what = format!("a {noun} id");
    let mut rows: Vec<Listed<T>> = Vec::new();
    for index in 0..count.value {
        let mut row = scanner.row_of(&count, index)?;
        rows.push(Listed { id: row.number(&what)?, item: read(scanner, &mut row)? });
        row.end()?;
    }
    let mut by_id: Vec<Option<Listed<T>>> = rows.iter().map(|_| None).collect();
    for row in rows {
        let Number { value, span } = row.id;
        if let Some(first) = by_id[index_of(row.id, &what, &count)?].replace(row) {
            return Err(
                ParseError::new(span, format!("{noun} {value} is listed twice")).note("first", first.id.span)
            );
        }
    }
    Ok((count, by_id.into_iter().flatten().map(|row| row.item).collect()))
}

/// The index that an id stands for, among `count` things.
fn index_of(id: Number, what: &str, count: &Count) -> Parsed<usize> {
    if (1..=count.value as i64).contains(&id.value) {
        return Ok(id.value as usize - 1);
    }
    let error = ParseError::expected(id.span, format!("{what} from 1 to {}", count.value));
    Err(error.note(format!("the number of {} is declared", count.what), count.span))
}

fn positive(row: &mut Row<'_>, what: &str) -> Parsed<Number> {
    let number = row.number(what)?;
    if number.value == 0 {
        return Err(row.locate(ParseError::expected(number.span, format!("{what} (1 or more)"))));
    }
    Ok(number)
}

fn task_row<'a>(scanner: &mut Scanner<'a>, row: &mut Row<'a>) -> Parsed<TaskRow<'a>> {
    let size = scanner.within(row.number("the task's size")?, 10..=600, "a task's size");
    let data =
        scanner.within(row.number("the size of the task's data")?, 0..=20, "the size of a task's data");
    let count = row.count_of("machines")?;
    if count.value == 0 {
        return Err(
            row.locate(ParseError::expected(count.span, "1 or more machines, or the task cannot run"))
        );
    }
    let machines = *row;
    for index in 0..count.value {
        row.item(&count, index)?;
    }
    row.end_of(&count)?;
    Ok(TaskRow { size, data, row: machines })
}

/// The machines in the rest of a task's row. One that is listed twice counts once.
fn affinities(row: Row<'_>, count: &Count) -> Parsed<Vec<MachineId>> {
    const WHAT: &str = "a machine id";
    let mut machines = Vec::new();
    for word in row {
        machines.push(MachineId(index_of(word.number(WHAT)?, WHAT, count)? as u32));
    }
    Ok(distinct_by(&machines, &|machine| machine.0.into()))
}

impl Edges {
    fn read(&mut self, scanner: &mut Scanner<'_>, plural: &'static str, tasks: &Count) -> Parsed<Count> {
        let count = scanner.count_of(plural)?;
        for index in 0..count.value {
            let mut row = scanner.row_of(&count, index)?;
            let mut task = |what| index_of(row.number(what)?, what, tasks).map(TaskId::new);
            self.pairs.push((task("the id of the earlier task")?, task("the id of the later task")?));
            row.end()?;
            self.spans.push(row.span());
        }
        Ok(count)
    }

    /// The graph of the first `count` edges. A cycle is reported at the row of one of its edges.
    fn dag(&self, tasks: usize, count: usize) -> Parsed<Dag> {
        Dag::new(tasks, &self.pairs[..count]).map_err(|cycle| {
            let edge = (cycle.0[1 % cycle.0.len()], cycle.0[0]);
            let span = self.pairs.iter().position(|&pair| pair == edge).map(|index| self.spans[index]);
            ParseError::cycle(
                span.unwrap_or_default(),
                cycle.0.iter().map(|task| (task.0 + 1).to_string()).collect(),
            )
        })
    }
}

/// Refuses an input whose total time, at power 1 and speed 1, exceeds the limit on numbers, so that no later
/// sum overflows.
fn check_totals(shop: &Shop, rows: &IdVec<TaskId, (u32, Span)>) -> Parsed<()> {
    let mut total = 0;
    for (id, task) in shop.tasks.entries() {
        let transfers = task.data.saturating_mul(1 + shop.reads.successors(id).len() as i64);
        let work = transfers.saturating_add(task.size);
        total = add_checked(total, work, "the total of the sizes, writes and reads", rows[id].1)?;
    }
    Ok(())
}
