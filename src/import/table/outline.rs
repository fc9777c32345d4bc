//! Finds which rows of a table sum up which others: by outline levels, outline numbers, parents, indentation
//! or headings.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::dependency_lists::TaskIndex;
use super::headers::Certainty;
use super::roles::Role;
use crate::graph::{Id, TaskId};
use crate::import::dates::{self, DateOrder};
use crate::import::doubts::SPANS;
use crate::import::raw_model::RawTask;
use crate::import::words::yes_or_no;
use crate::options::Settings;
use crate::text::Parsed;
use crate::text::csv_reader::Record;
use crate::text::diagnostic::quote;

/// A smaller indentation is more often an accident of typing.
const MIN_INDENT: usize = 2;

/// One reading of the rows as a hierarchy.
pub struct Outline {
    /// The summary of each task, if it has one.
    pub parents: Vec<Option<TaskId>>,
    /// Whether the header leaves no doubt. Otherwise the durations and links must fit a hierarchy too.
    pub is_certain: bool,
}

/// The readings in which some row is a summary, the most likely first. `rows` has one for each task.
pub fn candidates(
    text: &str,
    columns: &Columns,
    rows: &[Record<'_, '_>],
    tasks: &[RawTask<'_>],
    index: &TaskIndex<'_>,
) -> Vec<Outline> {
    let by_column = |role: Role, read: &dyn Fn(usize) -> Option<Vec<Option<TaskId>>>| {
        let is_certain = columns.certainty(role)? <= Certainty::Exact;
        Some(Outline { parents: read(columns.get(role)?)?, is_certain })
    };
    let guessed =
        |parents: Option<Vec<Option<TaskId>>>| Some(Outline { parents: parents?, is_certain: false });
    let may_guess = |role: Role| columns.get(role).is_none() && !columns.disabled.contains(&role);
    let parent_in = |row: &Record<'_, '_>, column: usize| index.get(&row.text(column));
    let id_column = columns.get(Role::Id).unwrap_or(columns.name);
    let by_layout = || {
        by_indentation(text, columns, tasks.iter().map(|task| task.span.start))
            .or_else(|| by_indentation(text, columns, rows.iter().map(|row| row.span().start)))
            .or_else(|| by_headings(columns, rows, tasks))
    };
    let found = [
        by_column(Role::Parent, &|column| Some(rows.iter().map(|row| parent_in(row, column)).collect())),
        by_column(Role::Level, &|column| {
            by_depths(rows.iter().map(|row| row.text(column).trim_end_matches(".0").parse().ok()))
                .or_else(|| by_flags(rows.iter().map(|row| yes_or_no(&row.text(column)))))
        }),
        by_column(Role::Outline, &|column| by_numbers(rows, column)),
        guessed(may_guess(Role::Outline).then(|| by_numbers(rows, id_column)).flatten()),
        guessed(may_guess(Role::Level).then(by_layout).flatten()),
    ];
    found.into_iter().flatten().filter(|outline| outline.parents.iter().any(Option::is_some)).collect()
}

/// Some tools export summary rows with no mark. Such a row has no dependency, and its dates are those of the rows
/// below it together. A task may have that too, so it is a question.
pub fn by_dates(
    columns: &Columns,
    rows: &[Record<'_, '_>],
    tasks: &[RawTask<'_>],
    options: &Settings,
) -> Parsed<Option<Outline>> {
    /// The rows below a row that are looked at.
    const MAX_SPANNED: usize = 1000;
    let periods_in = |order| {
        let (start, end) = columns.titled(Role::Start).zip(columns.titled(Role::End))?;
        let day = |row: &Record<'_, '_>, column| Some(dates::read(&row.text(column), order)?.day);
        rows.iter().map(|row| day(row, start).zip(day(row, end))).collect::<Option<Vec<_>>>()
    };
    let periods =
        periods_in(DateOrder::MonthFirst).or_else(|| periods_in(DateOrder::DayFirst)).unwrap_or_default();
    let mut parents = vec![None; rows.len()];
    for (at, &(first, last)) in periods.iter().enumerate() {
        let is_inside = |period: &&(i64, i64)| first <= period.0 && period.1 <= last;
        let inside = || periods[at + 1..].iter().take(MAX_SPANNED).take_while(is_inside);
        let is_spanning = inside().next().is_some_and(|next| next.0 == first && next.1 < last)
            && inside().any(|period| period.1 == last)
            && !rows[at].filled_cells().any(|(column, _)| columns.is_link(column));
        let question =
            || format!("{} spans exactly the rows below it; is it their summary?", quote(&tasks[at].name));
        if is_spanning && SPANS.settle(options, tasks[at].span, question)? == "summaries" {
            parents[at + 1..][..inside().count()].fill(Some(TaskId::new(at)));
        }
    }
    Ok(parents.iter().any(Option::is_some).then_some(Outline { parents, is_certain: true }))
}

/// A row's summary is the nearest row above that is less deep. `None` if some row has no depth.
fn by_depths(depths: impl Iterator<Item = Option<usize>>) -> Option<Vec<Option<TaskId>>> {
    let (mut open, mut parents) = (Vec::<(usize, TaskId)>::new(), Vec::new());
    for (task, depth) in (0..).map(TaskId).zip(depths) {
        let depth = depth?;
        open.truncate(open.partition_point(|&(above, _)| above < depth));
        parents.push(open.last().map(|&(_, parent)| parent));
        open.push((depth, task));
    }
    Some(parents)
}

/// A flag says whether a row is a summary: of the rows up to the next one. Summaries that follow each other nest.
fn by_flags(flags: impl Iterator<Item = Option<bool>>) -> Option<Vec<Option<TaskId>>> {
    let mut summaries_above = 0;
    by_depths(flags.map(|is_summary| {
        summaries_above = if is_summary? { summaries_above + 1 } else { 0 };
        Some(if is_summary? { summaries_above } else { usize::MAX })
    }))
}

/// A heading has only a name, and tasks below it. The table must open with one. A lone one may be a task whose
/// duration was forgotten, unless it is in capitals.
fn by_headings(
    columns: &Columns,
    rows: &[Record<'_, '_>],
    tasks: &[RawTask<'_>],
) -> Option<Vec<Option<TaskId>>> {
    let has_only_name = |row: Record<'_, '_>| {
        row.filled_cells().all(|(at, _)| {
            at == columns.name || !columns.is_used(at) || columns.role_of(at) == Some(Role::Assignee)
        })
    };
    let is_heading = |at: usize| tasks[at].duration.is_none() && has_only_name(rows[at]);
    let first = &tasks.first().filter(|_| is_heading(0))?.name;
    let headings = || (0..tasks.len()).filter(|&at| is_heading(at));
    let is_in_capitals =
        first.chars().filter(|c| c.is_uppercase()).count() > 2 && !first.contains(char::is_lowercase);
    let have_tasks = headings().all(|at| tasks.get(at + 1).is_some_and(|next| next.duration.is_some()));
    (have_tasks && (is_in_capitals || headings().count() > 1)).then_some(())?;
    by_flags((0..tasks.len()).map(|at| Some(is_heading(at))))
}

/// The summary of `2.1.3` is `2.1`, or else `2`. `2.0` stands for `2`.
fn by_numbers(rows: &[Record<'_, '_>], column: usize) -> Option<Vec<Option<TaskId>>> {
    const MAX_DEPTH: usize = 32;
    /// A spreadsheet with decimal commas takes `2.1` for a number, and writes `2,1`.
    const MARKS: [char; 2] = ['.', ','];
    let is_numbered = |row: &Record<'_, '_>| {
        row.text(column).rsplit_once(MARKS).is_some_and(|(_, last)| last.parse::<u32>().is_ok())
    };
    rows.iter().any(is_numbered).then_some(())?;
    let texts: Vec<_> = rows.iter().map(|row| row.text(column)).collect();
    let numbers: Vec<&str> =
        texts.iter().map(|text| text.trim_end_matches('.').trim_end_matches(".0")).collect();
    let task_of: FxHashMap<&str, TaskId> = numbers.iter().copied().zip((0..).map(TaskId)).collect();
    let parent = |number: &&str| {
        number.rmatch_indices(MARKS).take(MAX_DEPTH).find_map(|(at, _)| task_of.get(&number[..at]).copied())
    };
    Some(numbers.iter().map(parent).collect())
}

/// The spaces before or at the start of the cells at these offsets. No row may have fewer than the first.
fn by_indentation(
    text: &str,
    columns: &Columns,
    starts: impl Iterator<Item = usize> + Clone,
) -> Option<Vec<Option<TaskId>>> {
    let indent = |start: usize| {
        let (before, cell) = text.split_at(start);
        let inside = cell.strip_prefix('"').unwrap_or(cell);
        before.len() - before.trim_end_matches(' ').len() + inside.len()
            - inside.trim_start_matches(' ').len()
    };
    let first = starts.clone().next()?;
    // Cells that are padded to line up have spaces before them too.
    let is_padded = text[..first].ends_with("  ")
        && text[..first].trim_end_matches(' ').ends_with(char::from(columns.delimiter));
    let top = indent(first);
    let steps =
        starts.map(|start| indent(start).checked_sub(top).filter(|&step| step == 0 || step >= MIN_INDENT));
    (!is_padded && steps.clone().any(|step| step > Some(0))).then(|| by_depths(steps))?
}

impl Outline {
    pub fn parent(&self, task: TaskId) -> Option<TaskId> {
        self.parents[task.index()]
    }
}
