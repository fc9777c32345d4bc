//! The lines above a table that was extracted from a build or a project file. They hold what a row cannot.
//!
//! Links and drafts hold such tables, so every later release must read these lines.

use rustc_hash::FxHashMap;

use crate::import::doubts::CALENDAR_LINES;
use crate::import::raw_model::RawModel;
use crate::import::requirements::fractional_amount;
use crate::import::tidy_name;
use crate::model::time::{Nanos, ONE, WorkingTime, decimal, figure};
use crate::model::{Build, BuildTool, Priority, RecordedRun, ResourceId, Shortfall};
use crate::options::Settings;
use crate::text::csv_reader::Cell;
use crate::text::csv_writer::unguard_formula;
use crate::text::{MAX_VALUE, ParseError, Parsed, Scanner, Span, lower_case};

/// The first line starts with this.
pub const MARKER: &str = "# Topolane plan";
/// That of a project's table.
pub const PROJECT_MARKER: &str = "# Topolane project";
const MAX_NOTES: usize = 20;

/// The offset of the table itself.
pub fn table_start(text: &str) -> usize {
    let lines = text.split_inclusive('\n').take_while(|line| line.trim_start_matches('"').starts_with('#'));
    if is_project(text) || text.trim_start_matches('"').starts_with(MARKER) {
        lines.map(str::len).sum()
    } else {
        0
    }
}

pub fn is_project(text: &str) -> bool {
    text.trim_start_matches('"').starts_with(PROJECT_MARKER)
}

/// Asks about a comment such as `# start: 2027-03-01`, which would count above the table of a project.
pub fn settle_stray_line(first: &Cell<'_>, options: &Settings) -> Parsed<()> {
    let Some((key, value)) = first.text.strip_prefix('#').and_then(|line| line.split_once(':')) else {
        return Ok(());
    };
    let is_stray = match lower_case(key.trim()).as_str() {
        "workdays" | "calendar" => true,
        "start" | "workday" | "holiday" | "away" | "capacity" | "hours per day" => {
            value.bytes().any(|byte| byte.is_ascii_digit())
        }
        _ => false,
    };
    if is_stray {
        CALENDAR_LINES.settle(options, first.span, || {
            format!("such a line counts only above the table, and under a first line \"{PROJECT_MARKER}\"")
        })?;
    }
    Ok(())
}

/// Reads lines such as `# machines: 8`, and skips those that it does not know. Returns whether they
/// say that the starts in the table hold no task back.
pub fn read<'a>(scanner: &mut Scanner<'a>, raw: &mut RawModel<'a>) -> Parsed<bool> {
    let (text, mut notes, mut are_starts_free) = (scanner.text(), 0, false);
    let (mut order, mut overhead, mut is_partial) = (vec![Priority::Recorded], 0, false);
    let (mut shortfall, mut generator, mut least_jobs) = (None, None, None);
    let unguarded = |text: &str| text.split(',').map(unguard_formula).collect::<Vec<_>>().join(",");
    let pairs = |text: &'a str| text.split(' ').filter_map(|pair| pair.split_once('>'));
    for line in text[..table_start(text)].lines() {
        // A spreadsheet adds quotes and empty cells.
        let Some((key, value)) = line.trim_matches([',', ';', '\t', '"']).split_once(": ") else { continue };
        let span = Span::of_slice(text, value).unwrap_or_default();
        let count = |text: &str| {
            let count = text.trim().parse::<u32>().ok().filter(|&count| count > 0);
            count.ok_or_else(|| ParseError::expected(span, "a whole number of 1 or more"))
        };
        match key {
            "# note" if notes < MAX_NOTES => {
                notes += 1;
                scanner.notice(span, unguarded(value));
            }
            "# machines" => raw.machine_count = Some(count(value)?),
            "# recorded" => {
                raw.recorded = Some(RecordedRun { makespan: time(value, span)?, ..RecordedRun::default() })
            }
            "# capacity" => {
                let (name, size) = value.rsplit_once('=').unwrap_or((value, ""));
                let name = if raw.is_project { tidy_name(&unguarded(name)) } else { name.into() };
                let is_partial = raw.is_project && size.contains('.');
                let resource = if raw.is_project {
                    raw.resources.intern_alike(&name, span)
                } else {
                    raw.resources.intern(&name, span)
                }?;
                if resource as usize == raw.capacities.len() {
                    raw.capacities.push(if is_partial { 1 } else { count(size)?.into() });
                    let share = is_partial.then(|| fractional_amount(size.trim(), span)).transpose()?;
                    raw.partial_capacities.extend(share.map(|share| (ResourceId(resource), share.max(1))));
                }
            }
            "# order" => {
                let named = |word: &str| Priority::ALL.into_iter().find(|known| known.name() == word);
                order = value
                    .split(' ')
                    .map(|word| named(word).unwrap_or(Priority::Recorded))
                    .take(Priority::ALL.len())
                    .collect();
            }
            "# graph" => is_partial = value == "partial",
            "# overhead" => overhead = time(value, span)?,
            "# inferred" => raw.inferred.extend(pairs(value)),
            "# through" => {
                let (links, part) = value.split_once(" via ").unwrap_or((value, ""));
                raw.through.extend(pairs(links).map(|ends| (ends, unguarded(part))));
            }
            "# run" => shortfall = Shortfall::ALL.into_iter().find(|known| known.name() == value),
            "# generator" => generator = Some(value.into()),
            "# least machines" => least_jobs = Some(count(value)?),
            "# assume" => are_starts_free |= value == "starts=free",
            "# hours per day" => {
                let hours = WorkingTime::of_hours(figure(&value.replace(',', ".")).unwrap_or(0.0));
                raw.working_time = Some(hours.map_err(|reason| ParseError::new(span, reason))?);
            }
            _ => raw.project.calendar.read(key.trim_start_matches(['#', ' ']), &unguarded(value), span)?,
        }
    }
    let title = text[..table_start(text)].lines().next().unwrap_or_default();
    let tool = BuildTool::ALL.into_iter().find(|tool| title.contains(&format!("from {}", tool.name())));
    raw.build = tool.map(|tool| Build {
        tool,
        is_partial,
        shortfall,
        generator,
        least_jobs,
        through: FxHashMap::default(),
        order,
        overhead,
        recorded_starts: Vec::new(),
        inferred: Vec::new(),
    });
    if let Some(run) = &mut raw.recorded {
        run.machines = raw.machine_count;
    }
    Ok(are_starts_free)
}

/// A time of the recorded run.
pub fn time(text: &str, span: Span) -> Parsed<Nanos> {
    let time =
        decimal(&text.trim().replace(',', "."), ONE).filter(|&time| time <= Nanos::from(MAX_VALUE) * ONE);
    time.ok_or_else(|| ParseError::expected(span, "a time of 0 or more, such as 1.5"))
}
