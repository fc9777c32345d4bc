//! What the readers in `projects` and their caller have in common.
//!
//! In a browser they are in two wasm modules. Both compile this file, so it uses nothing else of this crate.

/// A range of bytes in the file.
pub type Place = [u32; 2];

/// A file as a project table.
pub struct Converted {
    pub table: String,
    /// Two for each line of the table: what it was made of, and its duration if that can be edited there.
    pub places: Vec<Place>,
}

/// Why a file gives no table.
#[derive(Debug)]
pub struct Refusal {
    pub place: Place,
    pub message: String,
    /// The name of the doubt, if the message is a question.
    pub doubt: Option<String>,
}

/// The offset of each word `gantt` that opens a Mermaid chart: at the top, or below a fence or Mermaid's settings.
pub fn gantt_charts(text: &str) -> impl Iterator<Item = usize> {
    text.match_indices("gantt").map(|(at, _)| at).filter(|&at| {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let after = text[at + "gantt".len()..].trim_start_matches([' ', '\t', ';']);
        let is_alone = (before.is_empty() || before.ends_with('\n'))
            && (after.is_empty() || after.starts_with(['\n', '%']));
        is_alone && {
            let above = before.trim_end().rsplit('\n').next().unwrap_or_default().trim();
            above.is_empty()
                || above == "---"
                || above.ends_with("%%")
                || ["%%", "```", "~~~", ":::"].iter().any(|mark| above.starts_with(mark))
        }
    })
}
