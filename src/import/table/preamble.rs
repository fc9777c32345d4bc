//! The lines above a table that was extracted from a build. They hold what a row cannot.
//!
//! Links and drafts hold such tables, so every later release must read these lines.

use rustc_hash::FxHashMap;

use crate::import::raw_model::RawModel;
use crate::model::time::{Nanos, ONE, decimal};
use crate::model::{Build, BuildTool, Priority, RecordedRun, Shortfall};
use crate::text::csv_writer::unguard_formula;
use crate::text::{MAX_VALUE, ParseError, Parsed, Scanner, Span};

/// The first line starts with this.
pub const MARKER: &str = "# Topolane plan";
const MAX_NOTES: usize = 20;

/// The offset of the table itself.
pub fn table_start(text: &str) -> usize {
    let lines = text.split_inclusive('\n').take_while(|line| line.trim_start_matches('"').starts_with('#'));
    if text.trim_start_matches('"').starts_with(MARKER) { lines.map(str::len).sum() } else { 0 }
}

/// Reads lines such as `# machines: 8`, and skips those that it does not know.
pub fn read<'a>(scanner: &mut Scanner<'a>, raw: &mut RawModel<'a>) -> Parsed<()> {
    let (text, mut notes) = (scanner.text(), 0);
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
                if raw.resources.intern(name, span)? as usize == raw.capacities.len() {
                    raw.capacities.push(count(size)?.into());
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
            _ => {}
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
    Ok(())
}

/// A time of the recorded run.
pub fn time(text: &str, span: Span) -> Parsed<Nanos> {
    let time =
        decimal(&text.trim().replace(',', "."), ONE).filter(|&time| time <= Nanos::from(MAX_VALUE) * ONE);
    time.ok_or_else(|| ParseError::expected(span, "a time of 0 or more, such as 1.5"))
}
