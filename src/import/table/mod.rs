//! Imports a table with a row for each task: CSV, TSV, pasted cells or Markdown.

mod arrows;
mod breaks;
mod columns;
mod date_columns;
mod dependency_lists;
mod detect;
mod effort;
mod goals;
mod header_row;
mod headers;
mod jobs;
mod link_columns;
mod link_suffixes;
mod machine_columns;
mod mode_rows;
mod needs;
mod non_task_rows;
mod office_hours;
mod outline;
mod preamble;
mod preview;
mod project_cells;
mod project_rows;
mod redact;
mod row_numbers;
mod shop_columns;
mod skipped_columns;
mod stated_starts;
mod stray_needs;
mod summaries;
mod task_rows;
mod tasks;
mod times;
mod totals;
mod transposed;

use self::columns::{Columns, Link, filled};
use self::dependency_lists::{TaskIndex, without_addresses};
use self::detect::detect;
use self::goals::Summary;
use self::headers::Certainty;
use self::jobs::Jobs;
use self::mode_rows::LaterRows;
pub use self::preamble::MARKER;
use self::preamble::table_start;
pub use self::preview::{Preview, names_links, preview};
#[cfg(feature = "cli")]
pub use self::redact::with_guards;
pub use self::redact::{Redacted, without_hidden, without_skipped};
use self::summaries::Hierarchy;
use self::task_rows::TaskRows;
use self::times::TimeReader;
pub use self::transposed::refuse_transposed;
use super::doubts::{STARTS, SUMMARY_PEOPLE};
use super::importer::{Importer, Recognition};
use super::raw_model::{RawDuration, RawLink, RawModel};
use super::words::{is_filler, quote_all, tidy_name};
use crate::graph::{Id, TaskId};
use crate::model::{MAX_DEPENDENCIES, MAX_DETAILS};
use crate::options::roles::{self, Choices, Role};
use crate::options::{InputFormat, Settings};
use crate::text::csv_reader::{Cell, MAX_ROWS, Record, Records};
use crate::text::diagnostic::quote;
use crate::text::{Limit, ParseError, Parsed, Scanner};

/// A spreadsheet has 16,384 at most.
const MAX_COLUMNS: Limit = Limit { max: 100_000, what: "columns in a header" };

pub const IMPORTER: Importer = Importer {
    format: InputFormat::Table,
    description: "a table with a task, its duration and its dependencies, parted by commas, semicolons or tabs, \
        in that order or under the headers task, duration and depends_on",
    recognition: Recognition::Loosely(|text| detect(&text[table_start(text)..], &Choices::new()).is_some()),
    read,
};

/// The error for a text that is a table whose columns are not known.
pub fn unknown_columns(text: &str) -> Option<ParseError> {
    detect::unknown_columns(text, table_start(text), &Choices::new())
}

fn read<'a>(scanner: &mut Scanner<'a>, options: &Settings) -> Parsed<RawModel<'a>> {
    let (text, start) = (scanner.text(), table_start(scanner.text()));
    let first_line = scanner.peek().map(|row| row.span()).unwrap_or_default();
    let mut columns = detect(&text[start..], &options.columns).ok_or_else(|| {
        detect::unknown_columns(text, start, &options.columns)
            .unwrap_or_else(|| ParseError::expected(first_line, IMPORTER.description))
    })?;
    let mut raw = RawModel {
        delimiter: Some(columns.delimiter),
        has_delays: columns.get(Role::Delay).is_some(),
        is_build: start > 0 && !preamble::is_project(text),
        is_project: preamble::is_project(text),
        ..RawModel::default()
    };
    if !options.delays {
        columns.set(Role::Delay, None);
    }
    let are_starts_free = preamble::read(scanner, &mut raw)? || STARTS.assumed(options).is_some();
    if raw.is_project && !raw.project.calendar.others.is_empty() {
        let calendar = columns.titled(Role::Calendar).map(|at| (at, Certainty::Exact));
        columns.set(Role::Calendar, calendar);
    }
    let mut records = Records::read_from(text, start, columns.delimiter, MAX_ROWS);
    records.error.take().map_or(Ok(()), Err)?;
    let (titles, header, mut rows) = columns.split(&records);
    if let Some(header) = header {
        MAX_COLUMNS.check(header.len(), header.span_from(header.len() - 1))?;
        skipped_columns::settle_duration(&columns, header, &rows)?;
    }
    for first in titles.iter().filter_map(|row| row.get(0)) {
        preamble::settle_stray_line(&first, options)?;
    }
    if let Some(first) = titles.first() {
        let titles = titles.iter().map(|row| row.span()).map(|span| &text[span.start..span.end]);
        scanner.notice(first.span(), format!("skipped {} above the table", quote_all(titles)));
    }
    if start == 0 {
        non_task_rows::remove(scanner, &columns, header, options, &mut rows)?;
    } else if raw.is_project {
        non_task_rows::remove_frame(header, &mut rows);
    }
    let mut skipped = skipped_columns::survey(&columns, header, &rows);
    // Without dates, those of a project table are times, which may look like the numbers of tasks.
    skipped.retain(|own| {
        !raw.is_project
            || [Role::Start, Role::End].iter().all(|&role| columns.titled(role) != Some(own.column))
    });
    skipped_columns::settle(scanner, &columns, options, &skipped, &rows)?;

    let later = mode_rows::take(&columns, &mut rows)?;
    let is_like_first = |at: usize| rows.iter().all(|row| row.text(at) == rows[0].text(at));
    columns.has_one_max_lag = columns.get(Role::MaxLag).is_some_and(is_like_first);
    let times = TimeReader::new(scanner, &columns, &rows, &mut raw, options)?;
    raw.unit = times.unit();
    let task_of_row;
    (raw.tasks, task_of_row) = tasks::read(scanner, &columns, &times, &rows)?;
    let (own_rows, summaries) = match columns.certainty(Role::Route) {
        Some(certainty) => {
            if let Some(header) = header.filter(|_| certainty != Certainty::Chosen) {
                let message =
                    "read as a flow shop: each row is a job that visits the machines from left to right";
                scanner.notice(header.span(), message.into());
            }
            (machine_columns::read_routes(&columns, &rows, &mut raw)?, Vec::new())
        }
        None => read_order(scanner, (&columns, &times), (rows, task_of_row, later), &mut raw, options)?,
    };
    let rows: Vec<Record<'_, 'a>> = own_rows.iter().map(|rows| rows.own).collect();
    tasks::require_durations(&columns, header, &times, &rows, &raw.tasks)?;
    let variants = task_rows::variants(&own_rows, &mut raw);
    machine_columns::read_choices(&columns, &variants, &mut raw)?;
    needs::read(text, &columns, &variants, &mut raw, options)?;
    effort::share(&columns, &mut raw, options)?;
    mode_rows::add_durations(&times, &variants, &mut raw)?;
    breaks::read(&columns, &variants, &mut raw)?;
    read_details(&columns, &own_rows, &mut raw)?;
    goals::read((&columns, &times.dates), &own_rows, summaries, &mut raw, options)?;
    stray_needs::settle_stations(&columns, &raw, options)?;
    if !are_starts_free {
        stated_starts::keep(&columns, &times.dates, &rows, &mut raw, options)?;
    }
    Ok(raw)
}

/// Reads the jobs, the links and the outline, and takes the summaries out of the model.
fn read_order<'r, 'a>(
    scanner: &mut Scanner<'a>,
    (columns, times): (&Columns, &TimeReader<'_>),
    (mut rows, task_of_row, mut later): (Vec<Record<'r, 'a>>, Vec<TaskId>, LaterRows<'r, 'a>),
    raw: &mut RawModel<'a>,
    options: &Settings,
) -> Parsed<(Vec<TaskRows<'r, 'a>>, Vec<Summary<'r, 'a>>)> {
    let all_rows = rows.clone();
    // A task with several rows has the same in each, apart from its dependencies.
    let mut above = None;
    let mut tasks = task_of_row.iter();
    rows.retain(|_| tasks.next().is_some_and(|task| above.replace(task) != Some(task)));
    row_numbers::assign(scanner, columns, &rows, &mut raw.tasks, options)?;
    let jobs = Jobs::read(columns, &rows, &mut raw.tasks, options)?;
    arrows::read(scanner, columns, &rows, raw)?;
    if !columns.has_links() && raw.dependencies.is_empty() {
        jobs.add_routes(columns, &rows, raw)?;
    }
    if !columns.has_order() {
        rows.iter().try_for_each(|&row| link_columns::apply(columns, row, 0, &mut Vec::new()))?;
    }
    let outlines =
        read_links(scanner, columns, all_rows.into_iter().zip(task_of_row), (&rows, &jobs), raw, options)?;
    link_columns::apply_percent_lags(raw, options);
    let mut hierarchy = outlines.into_iter().find_map(|outline| Hierarchy::new(outline, raw));
    if hierarchy.is_none() && !raw.is_project {
        hierarchy =
            outline::by_dates(columns, &rows, &raw.tasks, options)?.and_then(|own| Hierarchy::new(own, raw));
    }
    project_rows::read(columns, times, (&rows, hierarchy.as_ref()), raw, options)?;
    let mut own_rows = Vec::with_capacity(rows.len());
    for task in
        TaskId::range(rows.len()).filter(|&task| hierarchy.as_ref().is_none_or(|own| !own.is_summary(task)))
    {
        let people =
            hierarchy.as_ref().map_or(Ok(task), |own| row_of_people(columns, &rows, own, task, options))?;
        own_rows.push(TaskRows {
            own: rows[task.index()],
            people: rows[people.index()],
            job: jobs.of(task).into(),
            variants: later.remove(&rows[task.index()].span().start).unwrap_or_default(),
        });
    }
    let (mut summaries, mut count) = (Vec::new(), 0);
    if let Some(hierarchy) = hierarchy {
        let has_modes = |row: Record<'_, '_>| later.contains_key(&row.span().start);
        let has_details = |row: Record<'_, '_>| {
            goals::ROLES.iter().any(|&role| columns.cell(row, role).is_some())
                || has_modes(row)
                || !stray_needs::cells(columns, row).is_empty()
        };
        for (task, &row) in (0..)
            .map(TaskId)
            .zip(&rows)
            .filter(|&(task, &row)| hierarchy.is_summary(task) && has_details(row))
        {
            let tasks = hierarchy.tasks_under(task);
            count += tasks.len();
            MAX_DETAILS.check(count, row.span())?;
            let summary = Summary { name: raw.tasks[task.index()].name.clone(), row, tasks };
            stray_needs::settle_summary(columns, &summary, has_modes(row), &own_rows, options)?;
            summaries.push(summary);
        }
        hierarchy.apply(scanner, raw, options)?;
    }
    Ok((own_rows, summaries))
}

/// Reads the dependencies in all rows, and returns the ways in which the tasks may be an outline. `rows` has the first
/// of each task.
fn read_links<'r, 'a: 'r>(
    scanner: &mut Scanner<'a>,
    columns: &Columns,
    all_rows: impl Iterator<Item = (Record<'r, 'a>, TaskId)>,
    (rows, jobs): (&[Record<'_, 'a>], &Jobs),
    raw: &mut RawModel<'a>,
    options: &Settings,
) -> Parsed<Vec<outline::Outline>> {
    let mut index = TaskIndex::new(scanner.text(), &raw.tasks, options)?;
    let described =
        if columns.first_of(Link::Predecessors).is_some() { Link::Predecessors } else { Link::Successors };
    let (mut listed, mut others) = (Vec::new(), Vec::new());
    for (row, task) in all_rows.filter(|_| columns.has_links()) {
        index.job = jobs.of(task);
        let last = columns.width() - 1;
        if !columns.titles[last].is_empty()
            && columns.link(last).is_some()
            && row.len() > last
            && row.text(last).is_empty()
        {
            return Err(ParseError::new(
                row.span_from(last),
                "this cell's column has no header; give it one",
            ));
        }
        for link in [Link::Predecessors, Link::Successors] {
            let mut links = Vec::new();
            others.clear();
            for cell in
                (0..row.len()).filter(|&at| columns.link(at) == Some(link)).filter_map(|at| filled(row, at))
            {
                let typed = index.read_list(scanner, &without_addresses(cell.clone()), &mut listed)?;
                links.extend(
                    typed.into_iter().map(|own| RawLink { dependency: others.len() + own.dependency, ..own }),
                );
                MAX_DEPENDENCIES.check(raw.dependencies.len() + others.len() + listed.len(), cell.span)?;
                others.append(&mut listed);
            }
            if link == described {
                link_columns::apply(columns, row, others.len(), &mut links)?;
            }
            let first = raw.dependencies.len();
            raw.links
                .extend(links.into_iter().map(|own| RawLink { dependency: first + own.dependency, ..own }));
            raw.dependencies.extend(others.iter().map(|&other| match link {
                Link::Predecessors => (other, task),
                Link::Successors => (task, other),
            }));
        }
        if !raw.links.is_empty() {
            raw.check_details(row.span())?;
        }
    }
    index.job = "";
    Ok(outline::candidates(scanner.text(), columns, rows, &raw.tasks, &index))
}

/// A task without people, under a summary that has some, is a question.
fn row_of_people(
    columns: &Columns,
    rows: &[Record<'_, '_>],
    hierarchy: &Hierarchy,
    task: TaskId,
    options: &Settings,
) -> Parsed<TaskId> {
    const MAX_DEPTH: usize = 32;
    let people_of = |row: TaskId| Some((row, columns.cell(rows[row.index()], Role::Assignee)?));
    let found =
        std::iter::successors(Some(task), |&row| hierarchy.parent(row)).take(MAX_DEPTH).find_map(people_of);
    let Some((summary, cell)) = found.filter(|(row, _)| *row != task) else { return Ok(task) };
    let question = || {
        format!(
            "a summary has the people {}; do they do those of its tasks that have none?",
            quote(&cell.text)
        )
    };
    Ok(if SUMMARY_PEOPLE.settle(options, cell.span, question)? == "inherit" { summary } else { task })
}

/// Reads the groups, the recorded starts and the delays.
fn read_details<'a>(columns: &Columns, rows: &[TaskRows<'_, 'a>], raw: &mut RawModel<'a>) -> Parsed<()> {
    let tasks = || (0..).map(TaskId).zip(rows);
    let cells_in = |column: Option<usize>| -> Vec<(TaskId, Cell<'a>)> {
        column
            .map(|column| {
                tasks().filter_map(|(task, rows)| Some((task, filled(rows.own, column)?))).collect()
            })
            .unwrap_or_default()
    };
    // A column of parents that are no rows of the table names groups.
    let parents = columns.get(Role::Parent).filter(|_| raw.group_members.is_empty());
    if columns.get(Role::Job).or(columns.get(Role::Route)).is_some()
        && columns.certainty(Role::Group) != Some(Certainty::Chosen)
    {
        (raw.groups, raw.group_members) = Default::default();
        tasks().for_each(|(task, rows)| raw.add_to_group(task, &rows.job));
    } else if let Some(column) = columns.get(Role::Group).or(parents) {
        (raw.groups, raw.group_members) = Default::default();
        cells_in(Some(column))
            .into_iter()
            .for_each(|(task, cell)| raw.add_to_group(task, &tidy_name(&cell.text)));
    }
    if let Some(run) = &mut raw.recorded {
        let start = |(task, cell): (TaskId, Cell<'a>)| Ok((task, preamble::time(&cell.text, cell.span)?));
        run.starts =
            cells_in(columns.get(Role::RecordedStart)).into_iter().map(start).collect::<Parsed<_>>()?;
    }
    add_delays(raw, cells_in(columns.get(Role::Delay)))
}

/// A task's delay holds for every link that leaves it.
fn add_delays<'a>(raw: &mut RawModel<'a>, cells: Vec<(TaskId, Cell<'a>)>) -> Parsed<()> {
    let Some((_, first)) = cells.first() else { return Ok(()) };
    raw.check_details(first.span)?;
    let mut delays = vec![None; raw.tasks.len()];
    for (task, Cell { text, span }) in cells.into_iter().filter(|(_, cell)| !is_filler(&cell.text)) {
        delays[task.index()] = Some(Box::new(RawDuration::new(text, span)));
    }
    let mut typed = std::mem::take(&mut raw.links).into_iter().peekable();
    for (dependency, (from, _)) in raw.dependencies.iter().enumerate() {
        let link = typed.next_if(|link| link.dependency == dependency).unwrap_or_default();
        raw.links.push(RawLink { dependency, delay: delays[from.index()].clone(), ..link });
    }
    Ok(())
}
