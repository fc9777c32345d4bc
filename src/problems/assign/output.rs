//! Parses anybody's output. It keeps every readable line, so that a wrong output can still be drawn.

use crate::engine::annealing::{DiskId, Placement, Shop};
use crate::graph::{Id, IdVec, MachineId, TaskId};
use crate::problems::Violation;
use crate::text::{Parsed, Row, Scanner, counted};

#[derive(Clone, Copy)]
pub struct Entry {
    pub placement: Placement,
    pub line: u32,
}

pub struct ParsedOutput {
    /// For each task, the first line that places it on a machine and a disk that exist.
    pub entries: IdVec<TaskId, Option<Entry>>,
    /// The violation of the first line that gives no entry.
    pub unreadable: Option<Violation>,
    /// The first and the last line.
    pub lines: Option<(u32, u32)>,
}

pub fn read(shop: &Shop, output: &str) -> ParsedOutput {
    let mut parsed =
        ParsedOutput { entries: IdVec::filled(None, shop.tasks.len()), unreadable: None, lines: None };
    for row in Scanner::new(output) {
        parsed.lines = Some((parsed.lines.map_or(row.line, |(first, _)| first), row.line));
        let violation = match numbers(row) {
            Ok(numbers) => parsed.enter(shop, numbers, row.line).err(),
            Err(error) => parsed.unreadable.is_none().then(|| Violation::format(&error, output)),
        };
        parsed.unreadable = parsed.unreadable.or(violation);
    }
    parsed
}

fn numbers(mut row: Row<'_>) -> Parsed<[i64; 4]> {
    let mut next = |what| row.number(what).map(|number| number.value);
    let numbers = [next("a task id")?, next("the task's start")?, next("a machine id")?, next("a disk id")?];
    row.end()?;
    Ok(numbers)
}

impl ParsedOutput {
    fn enter(
        &mut self,
        shop: &Shop,
        [task, start, machine, disk]: [i64; 4],
        line: u32,
    ) -> Result<(), Violation> {
        let index = |id: i64, count: usize, noun: &str, constraint| {
            let unknown = || {
                format!("there is no {noun} {id}; the input has {}, numbered from 1", counted(count, noun))
            };
            (1..=count as i64)
                .contains(&id)
                .then(|| id as usize - 1)
                .ok_or_else(|| Violation::new(constraint, line, unknown()))
        };
        let id = TaskId::new(index(task, shop.tasks.len(), "task", "unknown-task")?);
        let of_task = |violation: Violation| violation.involving([task]);
        if let Some(first) = self.entries[id] {
            let message = format!("task {task} is scheduled twice, first on line {}", first.line);
            return Err(of_task(Violation::new("duplicate-task", line, message)));
        }
        let machine =
            MachineId::new(index(machine, shop.powers.len(), "machine", "unknown-machine").map_err(of_task)?);
        let disk = DiskId::new(index(disk, shop.disks.len(), "disk", "unknown-disk").map_err(of_task)?);
        self.entries[id] = Some(Entry { placement: Placement { start, machine, disk }, line });
        Ok(())
    }
}
