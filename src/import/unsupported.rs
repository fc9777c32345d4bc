//! Recognises formats that are not read, and says how to get their tasks in.

use crate::text::parse_error::Cause;
use crate::text::{ParseError, Parsed, Span};

/// The characters at the top of a text that tell its format.
const HEAD_CHARS: usize = 4096;

const PROJECT: &str = "in Project, use File > Save As > XML Format, and open that file";
const PRIMAVERA: &str =
    "which is not read; in P6, use File > Export > Microsoft Project XML, and open that file";
const BAZEL: &str = "a Bazel profile, which has times but no dependencies; give the output of \
    bazel query 'deps(//target)' --output graph";
/// Those of `--message-format json`, of `--timings=json`, and of the logs of `-Zbuild-analysis`.
const CARGO_LOG_MARKS: [&str; 5] = [
    "\"reason\":\"compiler-",
    "\"reason\":\"build-",
    "\"reason\":\"timing-info",
    "\"reason\":\"unit-",
    "\"reason\":\"resolution-",
];

/// The top of a text, from its first word on.
pub fn head_of(text: &str) -> &str {
    let rest = text.trim_start();
    &rest[..rest.char_indices().nth(HEAD_CHARS).map_or(rest.len(), |(at, _)| at)]
}

/// Refuses a text that is in such a format.
pub fn refuse_known_format(text: &str) -> Parsed<()> {
    let head = head_of(text);
    let has = |mark: &str| head.contains(mark);
    let message = match head.chars().next() {
        Some('<') if has("<APIBusinessObjects") => format!("Primavera's P6 XML, {PRIMAVERA}"),
        _ if head.starts_with("ERMHDR") => format!("Primavera's XER file, {PRIMAVERA}"),
        _ if head.starts_with("MPX") && has("
10") => format!("an MPX file of Microsoft Project, which is not read; {PROJECT}"),
        Some('<') if has("<adag") => "a Pegasus DAX file, which is not read; convert it to DOT with pegasus-graphviz, \
            or a run of it to WfFormat with WfCommons"
            .into(),
        Some('{') if has("\"traceEvents\"") && (has("\"otherData\"") || has("azel")) => BAZEL.into(),
        Some('{') if CARGO_LOG_MARKS.iter().any(|mark| head.replace(": ", ":").contains(mark)) => {
            "a log of cargo in JSON lines, which is not read; give \
            target/cargo-timings/cargo-timing.html, which cargo build --timings writes"
                .into()
        }
        _ if is_mermaid(head) => "a Mermaid diagram other than gantt, which is not read; write it as a table with the columns task, \
            duration and depends_on, or as DOT"
            .into(),
        _ if head.lines().any(|line| line.trim_end() == "jobs:") && (has("runs-on:") || has("uses:")) => {
            "a GitHub Actions workflow, which has no durations and is not read; write its jobs as a table with the \
            columns job, duration and needs"
                .into()
        }
        _ if head.starts_with("pegasus:") || has("\npegasus:") => "a Pegasus workflow, which is not read; convert it \
            to DOT with pegasus-graphviz"
            .into(),
        _ => return Ok(()),
    };
    let start = text.len() - text.trim_start().len();
    Err(refusal(Span::new(start, start + head.lines().next().map_or(0, str::len)), &message))
}

/// Refuses a binary file that was decoded as text.
pub fn refuse_binary(text: &str) -> Parsed<()> {
    let Some(at) = text.find('\0') else { return Ok(()) };
    let span = Span::new(at, at + 1);
    Err(if text.starts_with("PK") {
        refusal(
            span,
            "a workbook or an archive, not text; open it as a file, save it as CSV, or paste its cells",
        )
    } else if text.starts_with('\u{1f}') {
        refusal(span, &format!("a gzip file; unpack it first. It cannot be used if it is {BAZEL}"))
    } else if text[..at].contains('\u{11}') && text[..at].contains('\u{1a}') && at < 20 {
        // The rest of the signature of a compound file depends on the code page that was guessed.
        refusal(
            span,
            &format!(
                "a Microsoft Project file (.mpp), or an old or encrypted workbook, which is not read; {PROJECT}; \
                or save the workbook as .xlsx or CSV"
            ),
        )
    } else if text.starts_with("# ninjadeps") {
        refusal(span, "ninja's .ninja_deps, which is not needed; give .ninja_log and build.ninja")
    } else {
        ParseError::new(span, "a NUL character: this is binary, or UTF-16 read as UTF-8")
    })
}

pub fn refusal(span: Span, what: &str) -> ParseError {
    ParseError::because(span, Cause::UnsupportedFormat(format!("this is {what}")))
}

fn is_mermaid(head: &str) -> bool {
    let is_setting = |line: &str| {
        line == "---" || ["%%", "title:", "displayMode:"].iter().any(|mark| line.starts_with(mark))
    };
    let first =
        head.lines().map(str::trim).find(|line| !line.is_empty() && !is_setting(line)).unwrap_or_default();
    let mut words = first.split([' ', ';']);
    match (words.next(), words.next()) {
        (Some("```mermaid" | "flowchart"), None) => true,
        (Some("flowchart" | "graph"), Some("TD" | "TB" | "BT" | "LR" | "RL")) => !first.ends_with('{'),
        _ => false,
    }
}
