//! The line diff of two outputs, byte for byte or ignoring white space.

use std::borrow::Cow;
use std::hash::Hash;
use std::ops::Range;

use imara_diff::{Algorithm, InternedInput};
use serde::Serialize;

use super::normalize::normalize;

/// Equal lines shown on each side of a change.
const CONTEXT: usize = 3;
/// Rows that a diff lists at most; the rest are counted.
const MAX_ROWS: usize = 2000;
/// Rows that one side of one change lists at most, so that later changes are listed too.
const MAX_RUN: usize = 200;
/// Characters of a line that a row holds at most.
const MAX_WIDTH: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum DiffKind {
    Same,
    /// Only in our output.
    Ours,
    /// Only in the expected output.
    Theirs,
    /// Lines that are left out; `text` says how many.
    Gap,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct DiffRow {
    pub kind: DiffKind,
    pub our_line: Option<usize>,
    pub their_line: Option<usize>,
    /// In a strict diff this is the line as it stands, with its line end if it has one.
    pub text: String,
}

/// The changes with some context. It has no rows when nothing differs.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Diff {
    pub rows: Vec<DiffRow>,
    /// Lines that differ, listed or not. A line and the one in its place count once.
    pub changed_lines: usize,
}

/// A line's number and the text that is compared.
type Line<'a> = (usize, Cow<'a, str>);

/// Whether two texts have the same words on the same non-blank lines.
pub fn same_words(ours: &str, theirs: &str) -> bool {
    let (ours, theirs) = (normalize(ours), normalize(theirs));
    lenient_lines(&ours).map(|(_, text)| text).eq(lenient_lines(&theirs).map(|(_, text)| text))
}

/// The diff by Myers' algorithm (1986), with git's heuristics, which keep it near linear on unrelated texts.
pub fn diff(ours: &str, theirs: &str, strict: bool) -> Diff {
    if strict {
        return diff_lines(&strict_lines(ours), &strict_lines(theirs));
    }
    let (ours, theirs) = (normalize(ours), normalize(theirs));
    diff_lines(&lenient_lines(&ours).collect::<Vec<_>>(), &lenient_lines(&theirs).collect::<Vec<_>>())
}

fn strict_lines(text: &str) -> Vec<Line<'_>> {
    (1..).zip(text.split_inclusive('\n').map(Cow::Borrowed)).collect()
}

fn lenient_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines().map(str::trim_ascii)).filter(|(_, line)| !line.is_empty()).map(|(number, line)| {
        if line.contains('\t') || line.contains("  ") {
            (number, Cow::Owned(line.split_ascii_whitespace().collect::<Vec<_>>().join(" ")))
        } else {
            (number, Cow::Borrowed(line))
        }
    })
}

/// The stretches in which two sequences differ, each as its range in the one and in the other.
pub fn changes<T: Eq + Hash + Default>(
    ours: impl Iterator<Item = T>,
    theirs: impl Iterator<Item = T>,
) -> Vec<(Range<usize>, Range<usize>)> {
    let mut input = InternedInput::default();
    input.update_before(ours);
    input.update_after(theirs);
    let widened = |range: Range<u32>| range.start as usize..range.end as usize;
    let diff = imara_diff::Diff::compute(Algorithm::Myers, &input);
    diff.hunks().map(|hunk| (widened(hunk.before), widened(hunk.after))).collect()
}

fn diff_lines(ours: &[Line<'_>], theirs: &[Line<'_>]) -> Diff {
    let mut diff = Diff::default();
    let mut unlisted = 0;
    let mut equal_from = (0, 0);
    for (before, after) in
        changes(ours.iter().map(|(_, text)| &**text), theirs.iter().map(|(_, text)| &**text))
    {
        let (removed, added) = (&ours[before.clone()], &theirs[after.clone()]);
        if diff.rows.len() < MAX_ROWS {
            let lead = if diff.changed_lines == 0 { 0 } else { CONTEXT };
            diff.push_equal(&ours[equal_from.0..before.start], &theirs[equal_from.1..], lead, CONTEXT);
            diff.push_change(removed, added);
        } else {
            unlisted += removed.len().max(added.len());
        }
        diff.changed_lines += removed.len().max(added.len());
        equal_from = (before.end, after.end);
    }
    if unlisted > 0 {
        diff.push_gap(unlisted, "more differing");
    } else if diff.changed_lines > 0 {
        diff.push_equal(&ours[equal_from.0..], &theirs[equal_from.1..], CONTEXT, 0);
    }
    diff
}

impl Diff {
    /// Lists the first `lead` and the last `trail` of a run of equal lines.
    fn push_equal(&mut self, ours: &[Line<'_>], theirs: &[Line<'_>], lead: usize, trail: usize) {
        let hidden = lead..ours.len().saturating_sub(trail);
        for (index, (our, their)) in ours.iter().zip(theirs).enumerate() {
            if !hidden.contains(&index) {
                self.push(DiffKind::Same, Some(our.0), Some(their.0), &our.1);
            } else if index == hidden.start {
                self.push_gap(hidden.len(), "equal");
            }
        }
    }

    /// Lists each line above the one in its place, so that a small pane shows both sides.
    fn push_change(&mut self, ours: &[Line<'_>], theirs: &[Line<'_>]) {
        let length = ours.len().max(theirs.len());
        for index in 0..length.min(MAX_RUN) {
            if let Some((number, text)) = ours.get(index) {
                self.push(DiffKind::Ours, Some(*number), None, text);
            }
            if let Some((number, text)) = theirs.get(index) {
                self.push(DiffKind::Theirs, None, Some(*number), text);
            }
        }
        if length > MAX_RUN {
            self.push_gap(length - MAX_RUN, "more differing");
        }
    }

    fn push_gap(&mut self, lines: usize, which: &str) {
        self.push(
            DiffKind::Gap,
            None,
            None,
            &format!("{lines} {which} line{}", if lines == 1 { "" } else { "s" }),
        );
    }

    fn push(&mut self, kind: DiffKind, our_line: Option<usize>, their_line: Option<usize>, text: &str) {
        let text =
            text.char_indices().nth(MAX_WIDTH).map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]));
        self.rows.push(DiffRow { kind, our_line, their_line, text });
    }
}
