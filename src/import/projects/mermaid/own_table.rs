//! Takes the project table from the comments that `export/writers` puts under a chart.

use super::syntax;
use crate::import::conversion::Converted;
use crate::import::projects::source::{Read, Source};
use crate::text::checksum::checksum;

const MARK: &str = "%% # Topolane project, for the chart ";

/// `None` if there is no such table, or if the bars have been edited since and the user wants those.
pub fn own_table(source: Source<'_>) -> Read<Option<Converted>> {
    let lines = source.text.lines().map(str::trim).skip_while(|line| !line.starts_with(MARK));
    let lines = Vec::from_iter(lines.map_while(|line| line.strip_prefix("%% ")));
    let Some(first) = lines.first() else { return Ok(None) };
    let chart = syntax::parse(source)?;
    let of_bars = chart.bars.iter().flat_map(|bar| {
        [
            bar.name,
            bar.start.unwrap_or_default(),
            bar.end,
            if bar.tags.contains(&"done") { "done" } else { "" },
        ]
    });
    let sum = checksum(chart.excludes.iter().chain(&chart.includes).copied().chain(of_bars));
    let question = || {
        "the bars of this chart have been edited, and the plan in its comments has not; which of the two holds?".into()
    };
    if !first.ends_with(&sum) && source.settle("edited-chart", source.place(first), &question)? == "bars" {
        return Ok(None);
    }
    let places = lines.iter().flat_map(|line| [source.place(line), [0, 0]]).collect();
    Ok(Some(Converted { table: lines.join("\n") + "\n", places }))
}
