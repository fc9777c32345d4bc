//! A schedule as CSV. It writes ours, and reads anybody's, with the rows and columns in any order.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::listing::{Listing, Run, first_free_lanes, row_order};
use crate::graph::{IdVec, MachineId, TaskId};
use crate::import::duration::{self, Convention};
use crate::import::schedule_header::{HEADER, columns_of};
use crate::import::tidy_name;
use crate::model::date_time::{DateTime, day_of, iso, iso_day, read_iso};
use crate::model::time::{HOURS, Nanos, ONE, SECONDS, Unit, WorkingTime, decimal};
use crate::model::{Mode, Model, Schedule, Task, Variant};
use crate::problems::{Output, Violation};
use crate::text::csv_reader::{Cell, DELIMITERS, Record, Records};
use crate::text::csv_writer::{csv_of_lists, guard_formula, unguard_formula};
use crate::text::diagnostic::{Diagnostic, quote};
use crate::text::line_index::LineIndex;
use crate::text::{MAX_VALUE, Names, ParseError, Parsed, Span, Token, counted};

/// The rows of title that may stand above the header.
const MAX_TITLE_ROWS: usize = 3;
/// Reading stops this many rows past the number of tasks. By then a task is listed twice, which is a violation.
const MAX_EXTRA_ROWS: usize = 100_000;

/// Stands for an empty cell while the rows are read.
const NO_MACHINE: MachineId = MachineId(u32::MAX);

/// The lane of the tasks that have no person.
pub const UNASSIGNED: &str = "Unassigned";

/// The column that follows the others where a machine does not tell a task's mode.
const MODE: &str = "mode";

/// The last columns, in a plan with dates.
const DATES: [&str; 2] = ["start_date", "end_date"];

/// A task, its mode, which machine of a pool if that matters, its start and its end.
pub type Row = (TaskId, Mode, Option<usize>, i64, i64);

pub fn write(model: &Model, schedule: &Schedule) -> String {
    let row = |task: TaskId| (task, schedule.modes[task], None, schedule.starts[task], schedule.end(task));
    let junctions = model.tasks.ids().skip(model.task_count());
    write_rows(model, &mut row_order(model, schedule).into_iter().chain(junctions).map(row))
}

pub fn write_rows(model: &Model, rows: &mut dyn Iterator<Item = Row>) -> String {
    let rows: Vec<Row> = rows.collect();
    let dates = model.dates().and_then(|_| {
        let mut times = IdVec::filled(None, model.tasks.len());
        rows.iter().for_each(|own| times[own.0] = Some((model.scale.nanos(own.3), model.scale.nanos(own.4))));
        model.task_dates(&|task| times[task])
    });
    let needs_number = |task: TaskId| {
        model.modes[task]
            .iter()
            .any(|&mode| mode.variant != Variant::default() && model.mode_number(task, mode).is_some())
    };
    let has_modes = model.tasks.ids().any(needs_number);
    let cells = |(task, mode, member, start, end): Row| {
        let machine = model
            .machines
            .get(mode.machine.0 as usize)
            .map_or_else(|| (mode.machine.0 + 1).to_string(), |named| guard_formula(&named.name));
        let machine = member.map_or(machine.clone(), |member| format!("{machine} #{member}"));
        let mut cells = vec![
            guard_formula(&model.tasks[task].name),
            machine,
            model.scale.show(start),
            model.scale.show(end),
        ];
        let number = || model.mode_number(task, mode).map_or(String::new(), |number| number.to_string());
        cells.extend(has_modes.then(number));
        cells.extend(dates.iter().flat_map(|all| all[task]).flat_map(|(start, end)| [iso(start), iso(end)]));
        cells
    };
    let header = HEADER
        .into_iter()
        .chain(has_modes.then_some(MODE))
        .chain(DATES.into_iter().filter(|_| dates.is_some()));
    csv_of_lists(
        &Vec::from_iter(header),
        &mut rows.into_iter().filter(|row| !model.is_junction(row.0)).map(cells),
    )
}

/// Only text from outside is read.
pub fn listing_of(model: &Model, output: &Output<'_>) -> Listing {
    output.schedule.as_ref().map_or_else(|| read(model, &output.text), |own| Listing::of(model, own))
}

/// The schedule of a valid output.
pub fn schedule_of(model: &Model, output: &Output<'_>) -> Arc<Schedule> {
    output.schedule.clone().unwrap_or_else(|| Arc::new(read(model, &output.text).schedule(model)))
}

/// An output's delimiter, the rows above its runs, and where the columns of `HEADER` are.
fn layout(output: &str) -> (u8, usize, [usize; 4]) {
    let mut without_header = None;
    for delimiter in DELIMITERS.into_iter().rev() {
        let sample = Records::sample(output, delimiter);
        let titles = sample.rows().take(MAX_TITLE_ROWS).take_while(|row| row.len() < HEADER.len()).count();
        match sample.rows().nth(titles).map(columns_of) {
            Some(Some(columns)) => return (delimiter, titles + 1, columns),
            Some(None) if titles == 0 => without_header = without_header.or(Some(delimiter)),
            _ => {}
        }
    }
    (without_header.unwrap_or(b','), 0, [0, 1, 2, 3])
}

pub fn read(model: &Model, output: &str) -> Listing {
    let (delimiter, skipped, columns) = layout(output);
    let ids = model.tasks.entries().filter_map(|(task, Task { id, .. })| Some((id.as_deref()?, task)));
    let ids = ids.chain(model.tasks.entries().filter_map(|(task, own)| Some((own.label.as_deref()?, task))));
    let records = Records::read(output, delimiter, skipped + model.tasks.len() + MAX_EXTRA_ROWS);
    let header = skipped.checked_sub(1).and_then(|index| records.rows().nth(index));
    let reader = RunReader {
        model,
        mode_column: header.map_or(Some(HEADER.len()), |row| {
            row.cells().position(|cell| cell.text.eq_ignore_ascii_case(MODE))
        }),
        names: Names::of("task", model.tasks.iter().map(|task| task.name.as_str())),
        ids: ids.collect(),
        machines: Names::of("machine", model.machines.iter().map(|machine| machine.name.as_str())),
        people: Names::of("resource", model.resources.iter().map(|own| own.name.as_str())),
        needs_machines: model.resources.is_empty()
            || !model.machines.is_empty()
            || model.features().tell_machines_apart(),
        columns,
        unit: model.unit,
        working_time: model.working_time,
        lines: LineIndex::new(output),
    };
    let mut schedule = Listing::default();
    let runs = records.rows().skip(skipped).map(|row| reader.run(row));
    for run in runs.chain(records.error.clone().map(|error| Err(("format", error)))) {
        match run {
            Ok(run) => schedule.runs.push(run),
            Err((constraint, error)) => {
                let Diagnostic { message, line, .. } = Diagnostic::of(&error, output);
                schedule.error = Some(Violation::new(constraint, line as u32, message));
                break;
            }
        }
    }
    if !reader.needs_machines && schedule.runs.iter().any(|run| run.machine == NO_MACHINE) {
        let lanes = first_free_lanes(model, &schedule.runs);
        schedule.runs.iter_mut().zip(lanes).for_each(|(run, lane)| run.machine = MachineId(lane + 1));
    }
    schedule.first_machine =
        u32::from(model.machines.is_empty() && schedule.runs.iter().all(|run| run.machine.0 > 0));
    schedule.runs.iter_mut().for_each(|run| run.machine.0 -= schedule.first_machine);
    schedule.add_junctions(model);
    if let Some(header) = header.filter(|_| schedule.error.is_none()) {
        schedule.error = wrong_date(model, &schedule, header, &mut records.rows().skip(skipped));
    }
    schedule
}

/// The first date that is on another day than the time beside it. A spreadsheet may have rewritten it in a form that is
/// not read.
fn wrong_date(
    model: &Model,
    listing: &Listing,
    header: Record<'_, '_>,
    rows: &mut dyn Iterator<Item = Record<'_, '_>>,
) -> Option<Violation> {
    let columns = DATES.map(|name| header.cells().position(|cell| cell.text.eq_ignore_ascii_case(name)));
    let dates = listing.dates(model)?;
    listing.runs.iter().zip(rows).find_map(|(run, row)| {
        let (start, end) = dates[run.task]?;
        let differs = |(at, date): (usize, DateTime)| {
            let (day, _) = read_iso(&row.text(columns[at]?))?;
            let (name, written) = (quote(&model.tasks[run.task].name), iso_day(day));
            let message = || {
                format!(
                    "{name} has the {} {written}, but its {} is on {}",
                    DATES[at],
                    HEADER[2 + at],
                    iso_day(date)
                )
            };
            (day_of(day) != day_of(date)).then(|| Violation::new("date", run.line, message()))
        };
        [start, end].into_iter().enumerate().find_map(differs)
    })
}

struct RunReader<'a> {
    model: &'a Model,
    mode_column: Option<usize>,
    names: Names<'a>,
    ids: FxHashMap<&'a str, TaskId>,
    machines: Names<'a>,
    people: Names<'a>,
    /// A schedule of a project with resources may leave its machines out, or name the lanes of people instead.
    needs_machines: bool,
    columns: [usize; 4],
    unit: Option<Unit>,
    working_time: WorkingTime,
    lines: LineIndex<'a>,
}

impl RunReader<'_> {
    /// The run, with its machine's number as written; or the broken constraint and its error.
    fn run(&self, row: Record<'_, '_>) -> Result<Run, (&'static str, ParseError)> {
        let [Some(task), Some(machine), Some(start), Some(end)] = self.columns.map(|column| row.get(column))
        else {
            let expected = format!("{} ({})", counted(HEADER.len(), "cell"), HEADER.join(", "));
            return Err(("format", ParseError::expected(row.span(), expected)));
        };
        if [&machine, &start, &end]
            .iter()
            .all(|cell| cell.text.starts_with(char::is_alphabetic) && !cell.text.contains(char::is_numeric))
        {
            let expected = format!("a run, or the header {}", HEADER.join(","));
            return Err(("format", ParseError::expected(row.span(), expected)));
        }
        let member = machine.text.rsplit_once(" #").and_then(|(_, number)| number.parse().ok());
        let machine = self.machine(&machine)?;
        let times =
            || Ok((time(&start, self.unit, self.working_time)?, time(&end, self.unit, self.working_time)?));
        let (start, end) = times().map_err(|error| ("format", error))?;
        let id = self.task(&task).map_err(|error| ("unknown-task", error))?;
        let variant = self.variant(row, id, machine, end - start).map_err(|error| ("mode", error))?;
        Ok(Run { task: id, machine, variant, member, start, end, line: self.lines.line_at(task.span.start) })
    }

    /// That of the mode which the row names, or which its machine or else its length tells.
    fn variant(
        &self,
        row: Record<'_, '_>,
        task: TaskId,
        machine: MachineId,
        length: Nanos,
    ) -> Parsed<Variant> {
        let (model, modes) = (self.model, self.model.modes_on(task, machine));
        let (name, own) = (|| quote(&model.tasks[task].name), &model.modes[task]);
        let cell = self.mode_column.and_then(|column| row.get(column));
        let numbers = &model.mode_numbers[task];
        if let Some(cell) = cell.filter(|cell| !cell.text.is_empty() && own.len() + numbers.len() > 1) {
            let number = cell.text.trim_end_matches(".0").parse::<usize>().ok();
            let number_of = |index: usize| numbers.get(index).map_or(index + 1, |&own| own as usize);
            let numbered =
                (0..own.len()).filter(|&index| Some(number_of(index)) == number).map(|index| own[index]);
            let mode = numbered.min_by_key(|mode| mode.machine != machine).ok_or_else(|| {
                let (first, last) = (number_of(0), number_of(own.len() - 1));
                ParseError::expected(
                    cell.span,
                    format!("a mode of {} that can be used, from {first} to {last}", name()),
                )
            })?;
            return match model.machines.get(mode.machine.0 as usize).filter(|_| mode.machine != machine) {
                Some(its) => Err(ParseError::new(
                    cell.span,
                    format!("this mode of {} runs on {}", name(), quote(&its.name)),
                )),
                None => Ok(mode.variant),
            };
        } else if modes.clone().nth(1).is_none() {
            return Ok(modes.clone().next().unwrap_or_default().variant);
        }
        let mut fitting =
            modes.filter(|mode| (model.scale.nanos(mode.duration) - length).abs() <= model.scale.tolerance);
        match (fitting.next(), fitting.next()) {
            (Some(only), None) if !model.side.pauses(task) => Ok(only.variant),
            _ => Err(ParseError::new(
                row.span(),
                format!("{} has several modes, so it needs a number in a column \"{MODE}\"", name()),
            )),
        }
    }

    fn machine(&self, cell: &Cell<'_>) -> Result<MachineId, (&'static str, ParseError)> {
        let is_person = || {
            let name = unguard_formula(&cell.text);
            let lane = name.rsplit_once(" #").map_or(&*name, |(person, _)| person);
            ["", "-", UNASSIGNED].contains(&lane)
                || [&*name, lane].iter().any(|own| self.people.get(own).is_some())
        };
        if !self.needs_machines && machine_number(cell).is_err() && is_person() {
            return Ok(NO_MACHINE);
        } else if self.machines.len() == 0 {
            return machine_number(cell).map_err(|error| ("format", error));
        }
        let name = tidy_name(&unguard_formula(&cell.text));
        let unknown = || self.machines.resolve(Token { text: &name, span: cell.span }).map(MachineId);
        named_machine(&self.machines, &name)
            .map_or_else(unknown, Ok)
            .map_err(|error| ("unknown-machine", error))
    }

    fn task(&self, cell: &Cell<'_>) -> Parsed<TaskId> {
        let named =
            self.names.get(&unguard_formula(&cell.text)).or_else(|| self.names.get(&tidy_name(&cell.text)));
        if let Some(task) = named.map(TaskId).or_else(|| self.ids.get(&*cell.text).copied()) {
            return Ok(task);
        }
        let quotes = usize::from(cell.span.end - cell.span.start == cell.text.len() + 2);
        let token =
            Token { text: &cell.text, span: Span::new(cell.span.start + quotes, cell.span.end - quotes) };
        self.names.resolve(token).map(TaskId)
    }
}

/// A named machine may be written as its lane is called: `Machine 3`, or `cpu #2` for one of a pool.
pub fn named_machine(machines: &Names<'_>, name: &str) -> Option<MachineId> {
    let pool =
        name.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix('#').map_or(name, str::trim_end);
    let numbered = || {
        machines.get(&machine_number(&Cell { text: pool.into(), span: Span::default() }).ok()?.0.to_string())
    };
    machines.get(name).or_else(|| machines.get(pool)).or_else(numbered).map(MachineId)
}

/// `2`, `2.0`, `M2` or `Machine 2`.
fn machine_number(cell: &Cell<'_>) -> Parsed<MachineId> {
    let digits = cell.text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let prefix = &cell.text[..cell.text.len() - digits.len()];
    let is_prefix = ["", "m", "machine"].iter().any(|known| known.eq_ignore_ascii_case(prefix));
    let number = digits.trim_start().trim_end_matches(".0").parse().ok().filter(|_| is_prefix);
    number.map(MachineId).ok_or_else(|| ParseError::expected(cell.span, "a machine's number"))
}

/// A number as a spreadsheet may save it. Where times have a unit, it may also be like `0:02:30`.
fn time(cell: &Cell<'_>, unit: Option<Unit>, working_time: WorkingTime) -> Parsed<Nanos> {
    let (sign, digits) = cell.text.strip_prefix('-').map_or((1, &*cell.text), |digits| (-1, digits));
    let time =
        if digits.contains(',') { decimal(&digits.replace(',', "."), ONE) } else { decimal(digits, ONE) };
    let written = || {
        let clock_in_hours = unit.is_some_and(|unit| unit.nanos >= HOURS.nanos);
        let own =
            duration::read(digits, Convention { clock_in_hours, working_time, ..Convention::default() })?;
        Some(if own.has_unit { working_time.convert(own.nanos, SECONDS, unit?) } else { own.nanos })
    };
    match time.or_else(written) {
        Some(time) if time <= Nanos::from(MAX_VALUE) * ONE => Ok(sign * time),
        Some(_) => Err(ParseError::new(
            cell.span,
            format!("the time {} passes the limit of 2^53 - 1", quote(&cell.text)),
        )),
        None => Err(ParseError::expected(cell.span, "a time, as a plain number")),
    }
}
