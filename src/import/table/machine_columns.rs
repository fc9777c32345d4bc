//! Reads a table with a column of times for each machine. A row is a job that visits the machines from left to right,
//! or a task that runs on one of them.

use super::columns::{Columns, filled};
use super::roles::Role;
use super::task_rows::{TaskRows, Variant};
use crate::graph::{Id, MachineId, TaskId};
use crate::import::duration::{self, Convention, is_duration};
use crate::import::raw_model::{RawDuration, RawMode, RawModel, RawTask};
use crate::import::terms::term_of;
use crate::import::words::{is_among, is_filler, without_accents};
use crate::model::time::Unit;
use crate::model::{DurationPlace, MAX_TASKS};
use crate::text::csv_reader::Record;
use crate::text::diagnostic::quote;
use crate::text::{ParseError, Parsed, Reply, lower_case};

const MACHINE_WORDS: &str =
    "m mc mach machine maschine maquina station stage wc workcenter workcentre workstation";
const STEP_WORDS: &str = "p proc processor op operation step t";
const IDLE_WORDS: &str = "time times on at in of processing duration";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MachineTitle {
    /// Such as "M1" or "Time on machine A".
    Clear,
    /// Such as "P1" or "Step 2".
    Possible,
}

pub fn machine_title(title: &str) -> Option<MachineTitle> {
    let main = lower_case(title.split(['(', '[']).next()?);
    let words: Vec<&str> =
        main.split([' ', '_', '-', '/', '.', '#']).filter(|word| !word.is_empty()).collect();
    let is_idle = |at: usize| {
        is_among(IDLE_WORDS, words[at]) || at > 0 && words[at].len() > 2 && Unit::named(words[at]).is_some()
    };
    let words: Vec<&str> = (0..words.len()).filter(|&at| !is_idle(at)).map(|at| words[at]).collect();
    let (last, joined) = (*words.last()?, without_accents(&words.concat()));
    let is_label = words.len() > 1 && (last.len() == 1 || is_among("ii iii iv vi vii viii", last));
    let stem = if is_label {
        joined.strip_suffix(last)?
    } else {
        joined.trim_end_matches(|c: char| c.is_ascii_digit())
    };
    (stem.len() < joined.len()).then_some(())?;
    let clear = is_among(MACHINE_WORDS, stem).then_some(MachineTitle::Clear);
    clear.or(is_among(STEP_WORDS, stem).then_some(MachineTitle::Possible))
}

/// The two readings of a table in which several columns without a clear role hold times.
pub fn replies(columns: &Columns, rows: &[Record<'_, '_>]) -> Vec<Reply> {
    let may_be_machine = |&at: &usize| {
        let mut values =
            rows.iter().map(|row| row.text(at)).filter(|text| !text.is_empty() && !is_filler(text));
        let title = &columns.titles[at];
        (!columns.is_used(at) || columns.get(Role::Duration) == Some(at))
            && !columns.is_set_aside(at)
            && (machine_title(title).is_some() || !title.is_empty() && term_of(title).is_none())
            && values.next().is_some_and(|text| is_duration(&text))
            && values.all(|text| is_duration(&text))
    };
    let all: Vec<usize> = (0..columns.width()).filter(may_be_machine).collect();
    let readings = [
        (Role::Route, "Each row visits these machines from left to right"),
        (Role::TimeOn, "Each row runs on one of these machines"),
    ];
    let is_possible = |&(role, _): &(Role, &str)| {
        all.len() > 1 && columns.get(Role::RunsOn).is_none() && (role == Role::TimeOn || !columns.has_links())
    };
    let reply = |(role, label)| Reply::new(label, all.iter().flat_map(|&at| columns.flags(role, at)));
    readings.into_iter().filter(is_possible).map(reply).collect()
}

/// Each column in a role with its machine, which its header names.
fn machines(columns: &Columns, role: Role, raw: &mut RawModel<'_>) -> Parsed<Vec<(usize, MachineId)>> {
    let mut machines = Vec::new();
    for &(at, _) in columns.needs.iter().filter(|(_, own)| *own == role) {
        let title = columns.titles[at].split(['(', '[']).next().unwrap_or_default().trim();
        let name = if title.is_empty() { format!("M{}", machines.len() + 1) } else { title.to_owned() };
        machines.push((at, MachineId(raw.machines.intern(&name, raw.tasks[0].span)?)));
    }
    Ok(machines)
}

/// Its unit is that of its header, or of its row.
fn time_in<'a>(columns: &Columns, row: Record<'_, 'a>, column: usize) -> Option<RawDuration<'a>> {
    let cell =
        filled(row, column).filter(|cell| !is_filler(&cell.text) && !is_among("x inf ∞", &cell.text))?;
    let mut time = RawDuration::new(cell.text, cell.span);
    let of_row = columns.cell(row, Role::Unit).map(|cell| cell.text);
    let of_header =
        columns.meanings[column].and_then(|own| own.unit).filter(|&unit| Some(unit) != columns.unit);
    if let Some(unit) = of_row.or(of_header.map(|unit| unit.symbol.into())).filter(|_| !time.names_unit()) {
        time.text = format!("{} {unit}", time.text).into();
    }
    Some(time)
}

fn without_machine(task: &RawTask<'_>) -> ParseError {
    ParseError::new(task.span, format!("{} has no time on any machine", quote(&task.name)))
}

/// Makes a job of each of the model's tasks, with an operation such as `A.M1` wherever its row has a time above 0.
pub fn read_routes<'r, 'a>(
    columns: &Columns,
    rows: &[Record<'r, 'a>],
    raw: &mut RawModel<'a>,
) -> Parsed<Vec<TaskRows<'r, 'a>>> {
    let Some(first) = raw.tasks.first() else { return Ok(Vec::new()) };
    let clashes = [Role::RunsOn, Role::TimeOn, Role::Mode, Role::From].map(|role| columns.get(role));
    if let Some(at) =
        clashes.into_iter().flatten().chain(columns.links.iter().position(Option::is_some)).next()
    {
        let message = format!(
            "a table of routes cannot have {} too; give each operation a row, with its job, machine and time",
            columns.label(at)
        );
        return Err(ParseError::new(first.span, message));
    }
    let (machines, mut all) = (machines(columns, Role::Route, raw)?, Vec::new());
    for (job, &row) in std::mem::take(&mut raw.tasks).into_iter().zip(rows) {
        let (first, mut visits) = (raw.tasks.len(), vec![0; raw.machines.names.len()]);
        for &(column, machine) in &machines {
            let takes_time = |time: &RawDuration<'_>| {
                duration::read(&time.text, Convention::default()).is_none_or(|own| own.nanos > 0)
            };
            let Some(time) = time_in(columns, row, column).filter(takes_time) else { continue };
            let (task, span) = (TaskId::new(raw.tasks.len()), time.span);
            raw.dependencies.extend((task.index() > first).then(|| (TaskId(task.0 - 1), task)));
            if task.index() > first {
                super::link_columns::describe_last(columns, row, raw)?;
            }
            raw.modes.push(RawMode { task, way: None, machine: Some(machine), duration: None, span });
            visits[machine.index()] += 1;
            let visit = Some(visits[machine.index()])
                .filter(|&visit| visit > 1)
                .map_or(String::new(), |visit| format!(" #{visit}"));
            let name = format!("{}.{}{visit}", job.name, raw.machines.names[machine.index()]);
            raw.tasks.push(RawTask {
                name,
                id: None,
                span,
                duration: Some(time),
                duration_place: DurationPlace::Cell(span),
            });
            MAX_TASKS.check(raw.tasks.len(), span)?;
            all.push(TaskRows { own: row, people: row, job: job.name.clone(), variants: Vec::new() });
        }
        if raw.tasks.len() == first {
            return Err(without_machine(&job));
        }
    }
    Ok(all)
}

/// Gives each task a mode wherever its row has a time.
pub fn read_choices<'a>(
    columns: &Columns,
    variants: &[Variant<'_, 'a>],
    raw: &mut RawModel<'a>,
) -> Parsed<()> {
    if columns.get(Role::TimeOn).is_none() || variants.is_empty() {
        return Ok(());
    }
    let machines = machines(columns, Role::TimeOn, raw)?;
    for &Variant { task, way, row, .. } in variants {
        let first = raw.modes.len();
        for &(column, machine) in &machines {
            let Some(time) = time_in(columns, row, column) else { continue };
            raw.modes.push(RawMode {
                task,
                way,
                machine: Some(machine),
                span: time.span,
                duration: Some(time),
            });
        }
        raw.check_details(row.span())?;
        if raw.modes.len() == first {
            return Err(without_machine(&raw.tasks[task.index()]));
        }
    }
    Ok(())
}
