//! Writes a report for a terminal, or as Markdown.

use std::fmt::Write;

use crate::text::diagnostic::printable;
use crate::{Difference, Report, RunComparison};

/// From idle to the most tasks that either run had at once.
const LEVELS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// Both forms are these blocks, one after another.
enum Block<'a> {
    /// Only Markdown shows it.
    Heading(&'a str),
    Sentences(&'a str),
    /// Under its headers, which only Markdown shows: a name, a detail and a figure.
    Table([&'a str; 3], Vec<[String; 3]>),
    /// Text of our own, in letters of one width.
    Chart(String),
}

/// `title` says what the input has.
pub fn plain(title: &str, report: &Report) -> String {
    let mut text = format!("{title}\n");
    for block in blocks(report) {
        match block {
            Block::Heading(_) => {}
            Block::Sentences(sentences) => text += &format!("\n{}\n", printable(sentences)),
            Block::Chart(chart) => text += &format!("\n{chart}"),
            Block::Table(_, rows) => {
                let rows: Vec<_> =
                    rows.iter().map(|row| row.each_ref().map(|cell| printable(cell))).collect();
                let [names, details] =
                    [0, 1].map(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0));
                for [name, detail, figure] in &rows {
                    let _ = writeln!(text, "  {name:names$}  {detail:details$}  {figure}");
                }
            }
        }
    }
    text
}

/// A comment is read apart from the terminal, so it has the warnings too.
pub fn markdown(title: &str, report: &Report) -> String {
    let mut text = format!("## {}\n", escaped(title));
    for block in blocks(report) {
        let row = |cells: [&str; 3]| format!("| {} |\n", cells.map(escaped).join(" | "));
        text += &match block {
            Block::Heading(heading) => format!("\n### {heading}\n"),
            Block::Sentences(sentences) => format!("\n{}\n", escaped(sentences)),
            Block::Chart(chart) => format!("\n```text\n{chart}```\n"),
            Block::Table(headers, rows) => {
                let rows: String =
                    rows.iter().map(|cells| row(cells.each_ref().map(String::as_str))).collect();
                format!("\n{}|---|---|--:|\n{rows}", row(headers))
            }
        };
    }
    text.extend(report.warnings.iter().map(|warning| format!("\n> Note: {}\n", escaped(&warning.message))));
    text
}

/// Names stay text: they make no markup, no link and no mention. A backslash does not stop GitHub from linking
/// `@name`, `#1` or an address, but a word joiner does.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).replace("://", ":\u{2060}//").replace("www.", "www\u{2060}.").chars() {
        escaped.extend("\\`*_[]<>|~&$#".contains(c).then_some('\\'));
        escaped.push(c);
        escaped.extend("@#".contains(c).then_some('\u{2060}'));
    }
    escaped
}

fn blocks(report: &Report) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    if let Some(comparison) = &report.against {
        blocks.extend([Block::Heading("Against the earlier run"), Block::Sentences(&comparison.text)]);
        blocks.extend(chart(comparison, report.unit.unwrap_or_default()).map(Block::Chart));
        for (sentence, header, differences) in [
            ("The groups whose work changed most:", "Group", &comparison.groups),
            ("The tasks that changed most:", "Task", &comparison.tasks),
        ] {
            let row = |own: &Difference| [&own.name, &own.detail, &own.change].map(String::clone);
            let table =
                Block::Table([header, "Before and now", "Difference"], differences.iter().map(row).collect());
            blocks
                .extend([Block::Sentences(sentence), table].into_iter().filter(|_| !differences.is_empty()));
        }
    }
    for finding in &report.findings {
        blocks.extend([Block::Heading(finding.heading), Block::Sentences(&finding.text)]);
        let rows = finding.rows.iter().map(|own| [&own.label, &own.detail, &own.figure].map(String::clone));
        blocks.extend((rows.len() > 0).then(|| Block::Table(["Task", "Detail", "Result"], rows.collect())));
        let rows =
            finding.changes.iter().map(|own| [&own.label, &own.detail, &own.effect].map(String::clone));
        blocks.extend((rows.len() > 0).then(|| Block::Table(["Change", "Detail", "Effect"], rows.collect())));
    }
    blocks
}

/// How many tasks ran at each time of the two runs, on one axis.
fn chart(comparison: &RunComparison, unit: &str) -> Option<String> {
    let [before, now] = &comparison.busy[..] else { return None };
    let most = before.iter().chain(now).copied().fold(0.0, f64::max);
    let level = |&busy: &f64| LEVELS[(busy / most * (LEVELS.len() - 1) as f64).ceil() as usize];
    let row =
        |name: &str, busy: &[f64]| format!("  {name:6}  |{}|\n", busy.iter().map(level).collect::<String>());
    let (end, width) = (format!("{:.1} {unit}", comparison.before.max(comparison.after)), now.len() + 1);
    (!before.is_empty() && !now.is_empty() && most > 0.0).then(|| {
        let rows = row("before", before) + &row("now", now);
        format!("  Tasks running, up to {}:\n{rows}          0{end:>width$}\n", most.ceil())
    })
}
